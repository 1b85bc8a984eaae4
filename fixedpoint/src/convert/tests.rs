use crate::testing::{config, engines, natural, value};
use crate::{Binary, ConvertAlgorithm, Decimal, DecimalNatural, DivAlgorithm, Engine, LimbRadix};
use crate::{Natural, NaturalIn, thresholds};
use proptest::prelude::*;

fn every_algorithm() -> impl Iterator<Item = Engine> {
    (ConvertAlgorithm::ALL.iter()).map(|&convert| Engine::auto().with_convert(convert))
}

fn check_text<R: LimbRadix>(number: &NaturalIn<R>, text: &str, base: u32, engine: Engine) {
    assert!(
        number.to_str_radix_with(base, engine) == text,
        "base {base}, {engine:?}"
    );
    let parsed = NaturalIn::from_str_radix_with(text, base, engine);
    assert!(parsed.as_ref() == Ok(number), "base {base}, {engine:?}");
}

fn check<R: LimbRadix>(number: &NaturalIn<R>, base: u32) {
    let text = value(number).to_str_radix(base);
    every_algorithm().for_each(|engine| check_text(number, &text, base, engine));
    let padded = format!("+000{}", text.to_uppercase());
    assert!(NaturalIn::from_str_radix(&padded, base).as_ref() == Ok(number));

    let digits = value(number).to_radix_be(base);
    assert!(NaturalIn::from_digits(&digits, base).as_ref() == Ok(number));
    assert_eq!(number.to_digits(base), Ok(digits));
}

fn check_radices<From: LimbRadix, To: LimbRadix>(number: &NaturalIn<From>) {
    for engine in every_algorithm() {
        let changed = number.to_limb_radix_with::<To>(engine);
        assert_eq!(value(&changed), value(number));
        assert!(changed.to_limb_radix_with::<From>(engine) == *number);
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn text_matches_the_oracle(
        len in prop_oneof![0..6usize, 0..140usize],
        seed: u64,
        base in prop_oneof![3 => 2..=36u32, 1 => Just(10), 1 => (1..=5u32).prop_map(|bits| 1 << bits)],
        dropped in 0..64u64,
    ) {
        check(&natural::<Binary>(len, seed).shr_digits(dropped), base);
        check(&natural::<Decimal>(len, seed).shr_digits(dropped % 18), base);
    }

    #[test]
    fn limb_radices_agree(len in prop_oneof![0..6usize, 0..140usize], seed: u64) {
        check_radices::<Binary, Decimal>(&natural(len, seed));
        check_radices::<Decimal, Binary>(&natural(len, seed));
        check_radices::<Decimal, Decimal>(&natural(len, seed));
        let binary = natural::<Binary>(len, seed);
        prop_assert_eq!(Natural::from(&DecimalNatural::from(&binary)), binary);
    }
}

/// Powers of the base leave whole pieces zero, and the numbers below them fill every piece.
fn check_powers<R: LimbRadix>(base: u32, len: usize, engine: Engine) {
    let power = NaturalIn::<R>::from(base).pow(len as u64);
    let greatest = char::from_digit(base - 1, base).unwrap().to_string();
    check_text(&(&power - 1u8), &greatest.repeat(len), base, engine);
    check_text(
        &(&power + 1u8),
        &format!("1{}1", "0".repeat(len - 1)),
        base,
        engine,
    );
    check_text(&power, &format!("1{}", "0".repeat(len)), base, engine);
}

#[test]
fn every_base_holds_beside_its_powers() {
    for base in 2..=36 {
        for len in (1..=70).chain([127, 128, 129, 500, 1300]) {
            check_powers::<Binary>(base, len, Engine::auto());
            check_powers::<Decimal>(base, len, Engine::auto());
        }
    }
}

#[test]
fn the_greatest_number_of_each_length_has_room() {
    for len in (0..=3 * thresholds::JOIN_LEAF).chain(
        (1..=2).flat_map(|n| n * thresholds::DECIMAL_TABLE - 1..n * thresholds::DECIMAL_TABLE + 3),
    ) {
        let number = natural::<Binary>(len, 1);
        [3, 10, 36]
            .into_iter()
            .for_each(|base| check(&number, base));
    }
}

#[test]
fn long_numbers_convert_on_every_back_end_and_thread_count() {
    let number = natural::<Binary>(thresholds::THREADED_CONVERT + 300, 3);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(3)
        .build()
        .unwrap();
    for base in [7, 10, 12] {
        let text = value(&number).to_str_radix(base);
        let newton = Engine::auto().with_div(DivAlgorithm::Newton);
        for engine in engines().chain([newton, Engine::auto().single_threaded()]) {
            pool.install(|| check_text(&number, &text, base, engine));
        }
        check_powers::<Binary>(base, text.len(), Engine::auto());
    }
}

#[test]
fn long_numbers_are_never_converted_in_quadratic_time_unless_asked() {
    let choices = |len| every_algorithm().map(move |engine| super::recurses(engine, len, 100));
    assert!(choices(99).eq([false, false, true]));
    assert!(choices(100).eq([true, false, true]));
}

#[test]
fn a_million_digits_make_the_round_trip() {
    let text = "9081726354".repeat(100_000);
    let number: Natural = text.parse().unwrap();
    let modulus = 1_000_000_007;
    let residue = (text.bytes()).fold(0, |sum, digit| {
        (sum * 10 + u64::from(digit - b'0')) % modulus
    });
    assert_eq!(&number % modulus, Natural::from(residue));
    assert!(number.to_string() == text);
}

#[test]
fn a_single_threaded_engine_keeps_long_halves_on_its_thread() {
    let caller = std::thread::current().id();
    let half = || assert_eq!(std::thread::current().id(), caller);
    super::both(Engine::auto().single_threaded(), usize::MAX, half, half);
}

#[test]
fn digit_values_hold_in_every_base_beyond_text() {
    for base in 37..=256 {
        for len in [0, 1, 2, 7, thresholds::SPLIT + base as usize % 2] {
            let number = natural::<Binary>(len, base.into()) >> (base % 64);
            let digits = value(&number).to_radix_be(base);
            assert_eq!(number.to_digits(base).as_ref(), Ok(&digits));
            assert_eq!(Natural::from_digits(&digits, base), Ok(number));
        }
    }
}
