use super::machine::{Machine, doubling, lasting};
use crate::records::{Records, TrackKey};
use crate::registry::{Statistic, TIME, Workload, linear};
use crate::report::compare::{Comparison, Verdict};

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

#[test]
fn a_run_that_is_hardly_ever_calm_says_so_and_samples_on() {
    let machine = Machine::noisy(3);
    machine.0.borrow_mut().busy_share = 0.9;
    let records = machine.measure(curves(&machine, [1.0; 2]), &lasting(150.0));
    assert!(records.is_disturbed() && !noisy_run(3, 1.0, [1.0; 2]).is_disturbed());
    assert!(
        records.tracks[&key()]
            .points
            .values()
            .any(|samples| samples.len() > 101)
    );
    assert!(machine.0.borrow().now < 181.0);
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
