//! The catalogue, seeded and short.

mod faults;
mod vectors;

use std::collections::BTreeSet;
use std::sync::LazyLock;

use fixedpoint::{Decimal, kernels};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use quickcheck::{Arbitrary, Gen, QuickCheck, TestResult};

use super::draw::Draw;
use super::input::Input;
use super::number::DECIMAL;
use super::property::{Against, Generator, Source};
use super::trial::{Check, Tally, Trial, Verdict};
use super::{Backends, CRATES, Property, catalogue, shrink};

static BACKENDS: LazyLock<Backends> = LazyLock::new(Backends::detect);

/// Longer cases are left to the command.
const LONGEST: usize = 420;

fn drawn(against: Against) -> Vec<(Property, Generator)> {
    let with_generator = |property: Property| match property.source.clone() {
        Source::Drawn(generator) if property.against == against => Some((property, generator)),
        _ => None,
    };
    catalogue(Vec::new())
        .into_iter()
        .filter_map(with_generator)
        .collect()
}

fn named(name: &str) -> Property {
    catalogue(Vec::new())
        .into_iter()
        .find(|property| property.name == name)
        .unwrap()
}

fn short_lengths(generator: &Generator) -> Vec<usize> {
    let landmarks = generator
        .landmarks
        .iter()
        .filter(|&&landmark| landmark <= LONGEST);
    landmarks
        .flat_map(|&landmark| landmark - 1..=landmark + 1)
        .chain(0..4)
        .collect()
}

fn verdict(check: Check, input: &Input) -> Verdict {
    Trial::run(check, input, &BACKENDS, &mut Tally::default())
}

#[test]
fn answers_agree_with_the_oracle() {
    for (property, generator) in drawn(Against::Oracle) {
        let config = Config {
            cases: 32,
            rng_seed: RngSeed::Fixed(8),
            failure_persistence: None,
            ..Config::default()
        };
        let inputs = (
            prop::sample::select(short_lengths(&generator)),
            any::<u64>(),
        )
            .prop_map(|(length, seed)| (generator.generate)(&mut Draw::new(seed, length)));
        let result = TestRunner::new(config).run(&inputs, |input| {
            prop_assert_eq!(verdict(property.check, &input), Ok(()));
            Ok(())
        });
        assert_eq!(result, Ok(()), "{}", property.name);
    }
}

#[derive(Clone, Debug)]
struct LawCase {
    check: Check,
    input: Input,
}

impl Arbitrary for LawCase {
    fn arbitrary(source: &mut Gen) -> Self {
        thread_local!(static LAWS: Vec<(Property, Generator)> = drawn(Against::Laws));
        let (property, generator) = LAWS.with(|laws| source.choose(laws).cloned()).unwrap();
        let length = *source.choose(&short_lengths(&generator)).unwrap();
        let input = (generator.generate)(&mut Draw::new(u64::arbitrary(source), length));
        Self {
            check: property.check,
            input,
        }
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let check = self.check;
        Box::new(shrink::candidates(&self.input).map(move |input| Self { check, input }))
    }
}

#[test]
fn laws_hold() {
    let holds: fn(LawCase) -> TestResult = |case| match verdict(case.check, &case.input) {
        Ok(()) => TestResult::passed(),
        Err(fault) => TestResult::error(format!("{fault:?}")),
    };
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(100, 8))
        .tests(240)
        .quickcheck(holds);
}

#[test]
fn short_known_values_hold() {
    let is_short = |input: &&Input| {
        input.limbs() <= LONGEST && input.parameters.iter().all(|each| each.value <= 10_000)
    };
    let mut checked = 0;
    for property in catalogue(Vec::new()) {
        let Source::Listed(inputs) = &property.source else {
            continue;
        };
        for input in inputs.iter().filter(is_short) {
            assert_eq!(verdict(property.check, input), Ok(()), "{}", property.name);
            checked += 1;
        }
    }
    assert!(checked >= 30);
}

#[test]
fn a_long_product_runs_on_every_back_end_and_thread_count() {
    let input =
        Input::of([1, 2].map(|seed| Draw::new(seed, 0).natural(DECIMAL, 17_000 + seed as usize)));
    let mut tally = Tally::default();
    assert_eq!(
        Trial::run(
            named("fixedpoint/decimal-transform").check,
            &input,
            &BACKENDS,
            &mut tally
        ),
        Ok(())
    );
    assert_eq!(tally.variants.len(), 4 * BACKENDS.isas.len());
}

#[test]
fn each_crate_has_each_kind_and_names_are_unique() {
    let all = catalogue(Vec::new());
    for name in CRATES {
        for against in [Against::Oracle, Against::Laws, Against::KnownValues] {
            assert!(
                all.iter()
                    .any(|each| each.is_named(name) && each.against == against),
                "{name}"
            );
        }
    }
    assert_eq!(
        all.iter()
            .map(|each| &each.name)
            .collect::<BTreeSet<_>>()
            .len(),
        all.len()
    );
}

#[test]
fn lengths_lie_beside_every_threshold() {
    let property = named("fixedpoint/decimal-mul");
    let inputs = (0..500).filter_map(|case| property.input(1, case));
    let lengths: BTreeSet<usize> = inputs
        .flat_map(|input| input.numbers)
        .map(|number| number.len())
        .collect();
    for threshold in kernels::threshold_lengths::<Decimal>() {
        assert!(
            (threshold - 1..=threshold + 1).all(|length| lengths.contains(&length)),
            "{threshold}"
        );
    }
}
