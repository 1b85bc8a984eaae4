use std::cell::Cell;

use console::Failure;

use super::simulated::{Machine, doubling, lasting};
use crate::measure::{Settings, Subject, Watcher};
use crate::records::{Records, Stop};
use crate::registry::{TIME, Unit, Variant};

const SIZES: [u64; 4] = [10, 100, 1000, 10_000];

fn sizes(records: &Records, series: &str) -> Vec<u64> {
    let track = records.track("s", series, TIME);
    track.map_or(Vec::new(), |track| track.points.keys().copied().collect())
}

fn endings(records: &Records) -> Vec<Option<(Stop, u64)>> {
    let endings = records.manifest.sweeps[0]
        .series
        .iter()
        .map(|series| series.ending.as_ref());
    endings
        .map(|ending| ending.map(|ending| (ending.stop, ending.size)))
        .collect()
}

#[test]
fn a_slow_variant_stops_before_the_call_that_would_break_the_budget() {
    let machine = Machine::quiet();
    let variants = [
        machine.variant("slow", |n| 1e-8 * n * n),
        machine.variant("fast", |n| 1e-8 * n),
    ];
    let records = machine.measure(doubling(SIZES, variants), &lasting(1.0));
    assert_eq!(sizes(&records, "slow"), [10, 100, 1000]);
    assert_eq!(endings(&records), [Some((Stop::Budget, 10_000)), None]);
    assert!(
        machine
            .0
            .borrow()
            .log
            .iter()
            .all(|call| (call.series, call.size) != ("slow", 10_000))
    );
}

#[test]
fn one_huge_size_is_approached_by_unrecorded_probes() {
    let machine = Machine::quiet();
    let variants = [
        machine.variant("slow", |n| 1e-8 * n * n),
        machine.variant("fast", |n| 1e-10 * n),
    ];
    let settings = Settings {
        sizes: Some(vec![10_000_000]),
        ..lasting(1.0)
    };
    let records = machine.measure(doubling(SIZES, variants), &settings);
    assert_eq!(
        (sizes(&records, "slow"), sizes(&records, "fast")),
        (vec![], vec![10_000_000])
    );
    assert!(
        machine
            .0
            .borrow()
            .log
            .iter()
            .all(|call| call.series == "fast" || call.size < 4000)
    );
}

#[test]
fn every_point_is_sampled_all_through_the_run_and_times_are_per_value() {
    let machine = Machine::quiet();
    let variants = [
        machine.variant("short", |_| 1e-6),
        machine.variant("long", |_| 0.05),
    ];
    let records = machine.measure(doubling(SIZES, variants).values_per_call(10), &lasting(5.0));
    let state = machine.0.borrow();
    assert!((5.0..5.6).contains(&state.now), "{}", state.now);
    for (series, size) in ["short", "long"]
        .into_iter()
        .flat_map(|series| SIZES.map(|size| (series, size)))
    {
        let calls = state
            .log
            .iter()
            .filter(|call| (call.series, call.size) == (series, size));
        let moments: Vec<f64> = calls.map(|call| call.at).chain([state.now]).collect();
        assert!(
            moments.windows(2).all(|pair| pair[1] - pair[0] < 0.6),
            "{series} {size}"
        );
    }
    let samples = &records.track("s", "short", TIME).unwrap().points[&10];
    assert_eq!((samples.len(), samples[100].round), (101, 9));
    assert!(
        samples
            .iter()
            .all(|each| each.calls == 96 && (each.value / 1e-7 - 1.0).abs() < 1e-9)
    );
    // A warming call stands before each sample.
    assert!(
        state
            .log
            .iter()
            .filter(|call| (call.series, call.size) == ("short", 10))
            .count()
            > 202
    );
}

#[test]
fn a_point_gets_its_fewest_samples_however_short_the_time_unless_it_takes_seconds() {
    let machine = Machine::noisy(1);
    let slow = |series, seconds| machine.variant(series, move |_| seconds).budget_factor(1e3);
    let workload = doubling([10], [slow("second", 1.0), slow("minute", 60.0)]).samples(15);
    let records = machine.measure(workload, &lasting(0.1));
    let count = |series| records.track("s", series, TIME).unwrap().points[&10].len();
    assert_eq!((count("second"), count("minute")), (15, 1));
}

#[test]
fn slow_points_do_not_starve_the_short_ones() {
    let machine = Machine::quiet();
    let variants = [
        machine.variant("slow", |_| 2.0),
        machine.variant("short", |_| 1e-6),
    ];
    let records = machine.measure(doubling([10], variants), &lasting(0.1));
    let count = |series| records.track("s", series, TIME).unwrap().points[&10].len();
    assert!(count("slow") == 3 && count("short") >= 50);
}

#[test]
fn a_quick_run_of_many_points_ends_in_time() {
    let machine = Machine::noisy(2);
    let sizes: Vec<u64> = (1..=1500).collect();
    let workload = doubling(sizes, [machine.variant("a", |n| 1e-8 * 1.01_f64.powf(n))]);
    machine.measure(workload, &Settings::new(false));
    let seconds = machine.0.borrow().now;
    assert!((60.0..80.0).contains(&seconds), "{seconds}");
}

#[test]
fn a_wrong_answer_on_any_input_ends_its_series_alone() {
    let calls = Cell::new(0);
    let tiring = move |&n: &u64| {
        calls.set(calls.get() + u64::from(n >= 1000));
        if calls.get() > 100_000 && n / 10 == 100 {
            0
        } else {
            2 * n
        }
    };
    let variants = [
        Variant::new("wrong", |&n: &u64| if n == 101 { 0 } else { 2 * n }),
        Variant::missing("absent", "no such unit"),
        Variant::new("right", |&n: &u64| n + n)
            .count("additions", |_| 1)
            .up_to(1000),
        Variant::new("wrong later", tiring),
    ];
    let records = Machine::quiet().measure(doubling(SIZES, variants), &lasting(1.0));
    assert_eq!(
        endings(&records),
        [
            Some((Stop::Failed, 100)),
            Some((Stop::Missing, 10)),
            None,
            Some((Stop::Failed, 1000))
        ]
    );
    assert_eq!(sizes(&records, "wrong"), [10]);
    assert_eq!(sizes(&records, "right"), [10, 100, 1000]);
    assert_eq!(sizes(&records, "wrong later"), [10, 100]);
    assert_eq!(
        records.track("s", "right", "additions").unwrap().unit,
        Unit::Count
    );
    let rows = records
        .tracks
        .values()
        .flat_map(|track| track.points.values().map(Vec::len));
    assert_eq!(rows.sum::<usize>(), records.manifest.rows);
}

#[test]
fn a_size_that_does_not_fit_in_memory_is_left_out() {
    let (machine, settings) = (
        Machine::quiet(),
        Settings {
            memory_bytes: 999,
            ..lasting(1.0)
        },
    );
    let workload = doubling(SIZES, [machine.variant("a", |_| 1e-6)]).bytes_per_size(1);
    assert_eq!(
        endings(&machine.measure(workload, &settings)),
        [Some((Stop::Memory, 1000))]
    );
}

#[test]
fn inputs_beyond_the_memory_bound_are_made_again_for_each_visit() {
    let (machine, settings) = (
        Machine::quiet(),
        Settings {
            memory_bytes: 8000,
            ..lasting(2.0)
        },
    );
    let sizes: Vec<u64> = (300..340).collect();
    let workload = doubling(sizes, [machine.variant("a", |_| 1e-6)]).bytes_per_size(1);
    let records = machine.measure(workload, &settings);
    assert!(machine.0.borrow().most_live_sizes <= 2000);
    assert!(
        records
            .track("s", "a", TIME)
            .unwrap()
            .points
            .values()
            .all(|samples| samples.len() > 90)
    );
}

#[test]
fn what_is_kept_midway_has_every_point() {
    struct Copies(Vec<Records>);
    impl Watcher for Copies {
        fn keep(&mut self, subjects: &[Subject]) -> Result<(), Failure> {
            self.0.push(subjects[0].records[0].clone());
            Ok(())
        }
    }
    let (machine, mut copies) = (Machine::quiet(), Copies(Vec::new()));
    machine.watch(
        doubling(SIZES, [machine.variant("a", |_| 1e-6)]),
        &lasting(5.0),
        &mut copies,
    );
    let (midway, last) = (&copies.0[2], copies.0.last().unwrap());
    assert_eq!(sizes(midway, "a"), SIZES);
    assert!(
        midway.manifest.yardsticks.is_some() && !midway.manifest.finished && last.manifest.finished
    );
}
