//! Measuring and comparing, on a simulated machine.

use bench_harness::measure::simulated::{Machine, doubling, lasting};
use bench_harness::records::{Records, TrackKey};
use bench_harness::registry::{Statistic, TIME, Workload, linear};
use bench_harness::report::compare::{Comparison, Verdict};

fn quadratic(n: f64) -> f64 {
    1e-9 * n * n
}

/// Two rising curves, each `factors` times its usual cost.
fn curves(machine: &Machine, [a, b]: [f64; 2]) -> Workload<u64, u64> {
    let variants = [
        machine.variant("a", move |n| a * quadratic(n)),
        machine.variant("b", move |n| b * 1e-7 * n),
    ];
    doubling(linear(100, 300, 10), variants)
}

fn noisy_run(seed: u64, drift: f64, factors: [f64; 2]) -> Records {
    let machine = Machine::noisy(seed);
    machine.0.borrow_mut().drift = drift;
    machine.measure(curves(&machine, factors), &lasting(15.0))
}

fn compared(old: Records, new: Records, tolerance: Option<f64>) -> Comparison {
    Comparison::new(&[old], &[new], tolerance)
}

fn verdicts(comparison: &Comparison) -> Vec<Verdict> {
    comparison
        .series
        .iter()
        .map(|series| series.verdict)
        .collect()
}

fn key() -> TrackKey {
    TrackKey::new("s", "a", TIME)
}

#[test]
fn the_undisturbed_time_is_found_through_spells_interrupts_and_a_wandering_clock() {
    for seed in 0..4 {
        let records = noisy_run(seed, 1.0, [1.0; 2]);
        assert_eq!(records.usual_statistic(&key()), Statistic::Undisturbed);
        for (size, estimate) in records.estimates(&key(), None) {
            let ratio = estimate.spread.centre / quadratic(size as f64);
            assert!(
                (0.97..1.03).contains(&ratio) && estimate.settled,
                "{seed} {size} {estimate:?}"
            );
        }
    }
}

#[test]
fn a_mean_is_over_exactly_the_runs_asked_for_that_the_yardsticks_pass() {
    let machine = Machine::noisy(1);
    let records = machine.measure(curves(&machine, [1.0; 2]).samples(15), &lasting(15.0));
    for (size, estimate) in records.estimates(&key(), Some(Statistic::Mean)) {
        let ratio = estimate.spread.centre / quadratic(size as f64);
        assert!(
            (0.95..1.05).contains(&ratio) && estimate.samples == 15,
            "{size} {estimate:?}"
        );
    }
}

fn busy_run(busy_share: f64, is_steady: bool, factor: f64) -> Records {
    let machine = Machine::noisy(3);
    let mut state = machine.0.borrow_mut();
    (state.busy_share, state.is_steady) = (busy_share, is_steady);
    drop(state);
    let records = machine.measure(curves(&machine, [factor; 2]), &lasting(150.0));
    assert!(machine.0.borrow().now < 181.0);
    records
}

#[test]
fn a_run_with_no_common_state_says_so() {
    assert!(busy_run(0.95, false, 1.0).is_disturbed());
    assert!(!noisy_run(3, 1.0, [1.0; 2]).is_disturbed());
}

#[test]
fn a_rare_fast_state_is_passed_over_and_runs_are_compared_in_a_state_that_both_saw() {
    let shared = busy_run(0.9, true, 1.0);
    for (size, estimate) in shared.estimates(&key(), None) {
        let ratio = estimate.spread.centre / quadratic(size as f64);
        assert!((1.45..1.55).contains(&ratio), "{size} {estimate:?}");
    }
    for factor in [1.0, 1.15] {
        let comparison = compared(shared.clone(), busy_run(0.4, true, factor), Some(0.1));
        assert!(comparison.has_shared_state);
        assert_eq!(comparison.has_regression(), factor > 1.0);
        assert!((comparison.series[0].ratio.value() / factor - 1.0).abs() < 0.01);
    }
}

#[test]
fn a_point_in_doubt_is_sampled_on_and_marked() {
    let (machine, turn) = (Machine::quiet(), std::cell::Cell::new(0));
    // Every round's inputs take another time.
    let fickle = machine.variant("b", move |_| {
        1e-5 * 1.3_f64.powi(turn.replace(turn.get() + 1))
    });
    let workload = doubling([10], [machine.variant("a", |_| 1e-5), fickle]);
    let records = machine.measure(workload, &lasting(5.0));
    let outcome = |series| {
        let key = TrackKey::new("s", series, TIME);
        let settled = records.estimate(&key, 10, None).unwrap().settled;
        (settled, records.tracks[&key].points[&10].len() > 110)
    };
    assert_eq!([outcome("a"), outcome("b")], [(true, false), (false, true)]);
    assert!(machine.0.borrow().now < 6.1);
}

#[test]
fn drift_of_the_machine_is_no_regression() {
    let comparison = compared(
        noisy_run(1, 1.0, [1.0; 2]),
        noisy_run(2, 1.3, [1.0; 2]),
        Some(0.0),
    );
    assert!(!comparison.has_regression());
    for point in comparison.series.iter().flat_map(|series| &series.points) {
        assert!(
            (point.drift - 1.3).abs() < 0.02 && (point.ratio.value() - 1.0).abs() < 0.01,
            "{point:?}"
        );
    }
}

#[test]
fn a_slowdown_of_one_series_or_of_all_fails_the_gate_though_the_machine_got_faster() {
    use Verdict::{Slower, Unchanged};
    for (factors, expected) in [([1.15, 1.0], [Slower, Unchanged]), ([1.15; 2], [Slower; 2])] {
        let comparison = compared(
            noisy_run(1, 1.0, [1.0; 2]),
            noisy_run(2, 0.85, factors),
            Some(0.1),
        );
        assert!(comparison.has_regression());
        assert_eq!(verdicts(&comparison), expected);
    }
}

#[test]
fn a_paired_run_finds_three_percent_and_no_more() {
    use Verdict::{Slower, Unchanged};
    for seed in 0..2 {
        let machine = Machine::noisy(seed);
        let [old, new] = machine.pair(curves(&machine, [1.0; 2]), curves(&machine, [1.03, 1.0]));
        let comparison = compared(old, new, None);
        assert_eq!(verdicts(&comparison), [Slower, Unchanged]);
        assert!((comparison.series[0].ratio.value() - 1.03).abs() < 0.003);
        assert!(
            comparison.series[1]
                .points
                .iter()
                .all(|point| !point.verdict.is_change())
        );
    }
}
