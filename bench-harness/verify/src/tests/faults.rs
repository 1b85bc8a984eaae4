//! Wrong implementations, to show that the suite can fail.

use fixedpoint::{Binary, Engine, Round, kernels};
use num_bigint::BigInt;

use super::{BACKENDS, named, verdict};
use crate::draw::Draw;
use crate::input::Input;
use crate::number::{BINARY, DECIMAL, Number, power};
use crate::properties::{fixed, integers};
use crate::report::Failure;
use crate::trial::{Check, automatic, is};
use crate::{Extent, Plan, Property};

/// Runs `check` on the inputs of a real property. It must fail, and again when repeated.
#[track_caller]
fn caught(name: &str, check: Check) -> (Failure, String) {
    let wrong = [Property {
        check,
        ..named(name)
    }];
    let run = |extent| Plan { seed: 5, extent }.run(&wrong, &BACKENDS, &|_, _| {});
    let mut report = run(Extent::Cases(300));
    assert_eq!(report.failures(), 1, "the wrong implementation passed");
    let text = report.render(None, &[]);
    let failure = report.outcomes.remove(0).failure.unwrap();
    let repeated = run(Extent::OneCase(failure.case))
        .outcomes
        .remove(0)
        .failure
        .unwrap();
    assert_eq!(
        (&repeated.input, &repeated.fault),
        (&failure.input, &failure.fault)
    );
    assert!(
        text.contains(&format!(
            "bench-harness verify {name} --seed 5 --only-case {}\n",
            failure.case + 1
        )),
        "{text}"
    );
    (failure, text)
}

#[test]
fn a_carry_that_is_lost_in_nines_is_caught_and_shrunk() {
    let (failure, text) = caught("fixedpoint/decimal-add", |input, trial| {
        let [a, b] = input
            .numbers()
            .each_ref()
            .map(|number| Number::new(false, DECIMAL, number.limbs.clone()));
        let limb = |number: &Number, at| u128::from(number.limbs.get(at).copied().unwrap_or(0));
        // Each limb takes the carry that its neighbour makes, but passes none on.
        let carry = |at: usize| {
            at.checked_sub(1)
                .map_or(0, |below| (limb(&a, below) + limb(&b, below)) / DECIMAL)
        };
        let sum = (0..=a.len().max(b.len()))
            .map(|at| ((limb(&a, at) + limb(&b, at) + carry(at)) % DECIMAL) as u64);
        trial.check(
            "short carry",
            || Number::new(false, DECIMAL, sum.collect()),
            is(a.big() + b.big()),
        )
    });
    assert!(failure.input.limbs() <= 4, "{text}");
    assert!(
        text.contains("FAILED fixedpoint/decimal-add") && text.contains("0 passed, 1 failed"),
        "{text}"
    );
}

#[test]
fn a_division_that_never_adds_back_is_caught() {
    caught("fixedpoint/binary-div", |input, trial| {
        let [a, b] = input.numbers();
        if b.len() < 4 {
            return Ok(());
        }
        // The last limb of the quotient comes from three limbs of the divisor, unchecked.
        let dropped = power(BINARY, b.len() as u64 - 3);
        let high = a.big() / b.big() / BINARY * BINARY;
        let left = a.big() - &high * b.big();
        let estimate: BigInt = high + (left / &dropped) / (b.big() / &dropped);
        let rest = a.big() - &estimate * b.big();
        trial.check(
            "estimate",
            || [estimate, rest].map(|each| Number::from_big(BINARY, &each)),
            integers::quotient(a, b),
        )
    });
}

#[test]
fn a_root_that_is_too_high_below_a_square_is_caught() {
    caught("fixedpoint/binary-sqrt", |input, trial| {
        let [a] = input.numbers();
        let root = (a.big() + u8::from(a.len() > 3)).sqrt();
        let rest = a.big() - &root * &root;
        trial.check(
            "root",
            || [root, rest].map(|each| Number::from_big(BINARY, &each)),
            integers::root(a),
        )
    });
}

#[test]
fn a_tie_that_goes_the_wrong_way_is_caught() {
    caught("fixedpoint/decimal-fixed-round", |input, trial| {
        let (from, to) = (input.get("a places"), input.get("places"));
        let round = |mode| {
            fixed::rounded(
                &(input.numbers[0].big() * power(10, to)),
                &power(10, from),
                mode,
            )
        };
        let mode = if from > to + 20 {
            Round::HalfAway
        } else {
            Round::HalfEven
        };
        trial.expect("half-even", &round(Round::HalfEven), || round(mode))
    });
}

#[test]
fn a_panic_just_above_a_threshold_is_caught() {
    let (failure, text) = caught("fixedpoint/binary-mul", |input, trial| {
        let length = kernels::threshold_lengths::<Binary>()[5] + 1;
        trial.expect("fragile", &(), || {
            assert!(
                input.numbers.iter().all(|each| each.len() != length),
                "no room"
            )
        })
    });
    assert_eq!(
        failure.input.limbs(),
        kernels::threshold_lengths::<Binary>()[5] + 1
    );
    assert!(
        text.contains(": fragile\n") && text.contains("no room"),
        "{text}"
    );
}

#[test]
fn one_wrong_bit_on_one_thread_count_is_caught_in_a_long_product() {
    let input = Input::of([3, 4].map(|seed| Draw::new(seed, 0).natural(BINARY, 4200)));
    let fault = verdict(
        |input, trial| {
            let [a, b] = input.numbers();
            let run = |engine: Engine| {
                let mut product =
                    Number::from(a.natural::<Binary>().mul_with(&b.natural(), engine));
                product.limbs[4000] ^= u64::from(engine.threads() == 3);
                product
            };
            trial.on_engines(&automatic("racy"), &run, &integers::product(a, b))
        },
        &input,
    );
    assert_eq!(fault.unwrap_err().variant, "racy on portable, 3 threads");
}

#[test]
fn an_answer_in_the_wrong_form_is_refused() {
    let number = |negative, limbs: &[u64]| Number {
        negative,
        base: 10,
        limbs: limbs.to_vec(),
    };
    assert_eq!(is(12.into())(&number(false, &[2, 1])), Ok(()));
    assert!(is(12.into())(&number(false, &[12])).is_err());
    assert!(is(12.into())(&number(false, &[2, 1, 0])).is_err());
    assert!(is(BigInt::ZERO)(&number(true, &[])).is_err());
}
