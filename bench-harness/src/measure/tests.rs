//! The measuring loop, on runners that report made-up times and so need no clock.

use std::cell::RefCell;
use std::rc::Rc;

use super::*;
use crate::records::{Machine, Manifest, Method, Series};
use crate::registry::{Axis, Runner, Sample, Sizes, Variant, Workload, ensure};

type Log = Rc<RefCell<Vec<(&'static str, u64)>>>;

struct Fake {
    name: &'static str,
    size: u64,
    call_seconds: f64,
    log: Log,
}

impl Runner for Fake {
    fn warm_up(&mut self) -> Result<Sample, Fault> {
        self.sample(1)
    }

    fn sample(&mut self, calls: u64) -> Result<Sample, Fault> {
        self.log.borrow_mut().push((self.name, self.size));
        let (seconds, details) = (self.call_seconds * calls as f64, Vec::new());
        Ok(Sample { seconds, details })
    }
}

fn fake(name: &'static str, cost: fn(f64) -> f64, log: &Log) -> Variant<u64, u64> {
    let log = Rc::clone(log);
    Variant::custom(name, move |inputs, _| {
        let (size, call_seconds, log) = (inputs.size, cost(inputs.size as f64), Rc::clone(&log));
        Ok(Box::new(Fake {
            name,
            size,
            call_seconds,
            log,
        }))
    })
}

fn doubling(variants: impl IntoIterator<Item = Variant<u64, u64>>) -> Workload<u64, u64> {
    let sizes = Sizes::always([10, 100, 1000, 10_000]);
    let check = |&n: &u64, &answer: &u64| ensure(answer == 2 * n, "not double");
    Workload::new(
        "s",
        Axis::log("n"),
        sizes,
        |size, rng| size + rng.u64(..2),
        check,
    )
    .variants(variants)
}

fn measured(workload: Workload<u64, u64>, settings: &Settings) -> Records {
    let case = Case::new("test", "").sweep(workload);
    let mut records = Records::new(Manifest::of(
        &case,
        0,
        Method::default(),
        Machine::default(),
    ));
    run(&case, settings, &mut records, |_| Ok(())).unwrap();
    records
}

fn sizes(records: &Records, series: &str) -> Vec<u64> {
    let track = records.track("s", series, TIME);
    track.map_or(Vec::new(), |track| track.points.keys().copied().collect())
}

fn endings(records: &Records) -> Vec<Option<(Stop, u64)>> {
    let ending = |series: &Series| {
        series
            .ending
            .as_ref()
            .map(|ending| (ending.stop, ending.size))
    };
    records.manifest.sweeps[0]
        .series
        .iter()
        .map(ending)
        .collect()
}

#[test]
fn a_slow_variant_stops_before_the_call_that_would_break_the_budget() {
    let log = Log::default();
    let variants = [
        fake("slow", |n| 1e-8 * n * n, &log),
        fake("fast", |n| 1e-8 * n, &log),
    ];
    let records = measured(doubling(variants), &Settings::new(false));
    assert_eq!(sizes(&records, "slow"), [10, 100, 1000]);
    assert_eq!(endings(&records), [Some((Stop::Budget, 10_000)), None]);
    assert!(!log.borrow().contains(&("slow", 10_000)));
}

#[test]
fn one_huge_size_is_approached_by_unrecorded_probes() {
    let log = Log::default();
    let variants = [
        fake("slow", |n| 1e-8 * n * n, &log),
        fake("fast", |n| 1e-10 * n, &log),
    ];
    let mut settings = Settings::new(false);
    settings.sizes = Some(vec![10_000_000]);
    let records = measured(doubling(variants), &settings);
    assert_eq!(
        (sizes(&records, "slow"), sizes(&records, "fast")),
        (vec![], vec![10_000_000])
    );
    assert!(
        log.borrow()
            .iter()
            .all(|&(name, size)| name == "fast" || size < 4000)
    );
}

#[test]
fn variants_take_turns_and_times_are_per_value() {
    let log = Log::default();
    let variants = [fake("a", |_| 1e-6, &log), fake("b", |_| 1e-6, &log)];
    let records = measured(
        doubling(variants).samples(3).values_per_call(10),
        &Settings::new(false),
    );
    let last_turns: String = log
        .borrow()
        .iter()
        .rev()
        .take(6)
        .map(|&(name, _)| name)
        .collect();
    assert_eq!(last_turns, "baabba");
    let samples = &records.track("s", "a", TIME).unwrap().points[&10];
    assert_eq!(samples.len(), 3);
    assert!(samples[0].calls > 1000 && (samples[0].value / 1e-7 - 1.0).abs() < 1e-9);
}

#[test]
fn a_wrong_answer_on_any_input_ends_its_series_alone() {
    let variants = [
        Variant::new("wrong", |&n: &u64| if n == 101 { 0 } else { 2 * n }),
        Variant::missing("absent", "no such unit"),
        Variant::new("right", |&n: &u64| n + n)
            .count("additions", |_| 1)
            .up_to(1000),
    ];
    let records = measured(doubling(variants), &Settings::new(false));
    assert_eq!(
        endings(&records),
        [Some((Stop::Failed, 100)), Some((Stop::Missing, 10)), None]
    );
    assert_eq!(
        (sizes(&records, "wrong"), sizes(&records, "right")),
        (vec![10], vec![10, 100, 1000])
    );
    assert_eq!(
        records.track("s", "right", "additions").unwrap().unit,
        Unit::Count
    );
}

#[test]
fn a_size_that_does_not_fit_in_memory_is_left_out() {
    let mut settings = Settings::new(false);
    settings.memory_bytes = 999;
    let workload = doubling([fake("a", |_| 1e-6, &Log::default())]).bytes_per_size(1);
    assert_eq!(
        endings(&measured(workload, &settings)),
        [Some((Stop::Memory, 1000))]
    );
}
