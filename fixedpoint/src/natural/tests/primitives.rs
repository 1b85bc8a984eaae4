use crate::testing::{config, natural, value};
use crate::{Binary, Decimal, DecimalNatural, Error, Integer, LimbRadix, Natural, NaturalIn};
use num_bigint::BigUint;
use num_traits::{FromPrimitive, ToPrimitive};
use proptest::prelude::*;
use std::fmt::Write;
use std::hint::black_box;

/// The standard library reads decimal text with correct rounding.
fn check_floats<R: LimbRadix>(number: &NaturalIn<R>) {
    let text = value(number).to_string();
    assert_eq!(number.to_f64(), text.parse().ok(), "{text}");
    assert_eq!(number.to_f32(), text.parse().ok(), "{text}");
}

fn check_words<R: LimbRadix>(word: u128) {
    let number = NaturalIn::<R>::from(word);
    assert_eq!(value(&number), word.into());
    assert_eq!(
        value(&NaturalIn::<R>::from(word as u64)),
        (word as u64).into()
    );
    assert_eq!(NaturalIn::from_u128(word).as_ref(), Some(&number));
    assert_eq!(
        NaturalIn::<R>::from_u64(word as u64),
        Some((word as u64).into())
    );
    assert_eq!(
        NaturalIn::<R>::from_i128(word as i128),
        word.to_i128().map(|_| word.into())
    );
    assert_eq!(
        NaturalIn::<R>::from_i64(word as i64),
        (word as i64).to_u64().map(Into::into)
    );
    assert_eq!(u128::try_from(&number), Ok(word));
    assert_eq!(i128::try_from(&number).ok(), word.to_i128());
    assert_eq!(u64::try_from(&number).ok(), word.to_u64());
    assert_eq!(i64::try_from(&number).ok(), word.to_i64());
    assert_eq!(u8::try_from(number.clone()).ok(), word.to_u8());
    crate::release_scratch();
    let beyond = number + u128::MAX + 1u8;
    assert_eq!(
        u128::try_from(beyond),
        Err(Error::DoesNotFit { target: "u128" })
    );
}

macro_rules! assert_formats_alike {
    ($a:expr, $b:expr, $($format:literal)+) => {
        $(assert_eq!(format!($format, $a), format!($format, $b), "{}", $format);)+
    };
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn words_make_the_round_trip(word: u128, shift in 0..128u32) {
        for word in [word >> shift, u128::MAX >> shift, 1 << shift, 10u128.pow(shift % 39)] {
            check_words::<Binary>(word);
            check_words::<Decimal>(word);
        }
    }

    #[test]
    fn floats_are_correctly_rounded(len in prop_oneof![0..4usize, 0..21usize], seed: u64, dropped in 0..64u64) {
        check_floats(&natural::<Binary>(len, seed).shr_digits(dropped));
        check_floats(&natural::<Decimal>(len, seed).shr_digits(dropped % 18));
    }

    #[test]
    fn floats_are_truncated_exactly(float in prop_oneof![any::<f64>(), -2.0..2.0, 1e15..1e20]) {
        let expected = BigUint::from_f64(float);
        prop_assert_eq!(&Natural::from_f64(float).as_ref().map(value), &expected);
        prop_assert_eq!(&DecimalNatural::from_f64(float).as_ref().map(value), &expected);
    }

    #[test]
    fn formats_match_the_primitives(word: u128, shift in 0..=128u32) {
        let word = word.unbounded_shr(shift);
        assert_formats_alike!(Natural::from(word), word,
            "{}" "{:?}" "{:+}" "{:30}" "{:*<30}" "{:^+31}" "{:+030}" "{:.3}" "{:8.3}"
            "{:x}" "{:#X}" "{:#030x}" "{:>+#140b}" "{:b}" "{:#o}");
        assert_formats_alike!(DecimalNatural::from(word), word, "{}" "{:+030}" "{:#X}" "{:b}");
    }

    #[test]
    fn long_formats_match_the_oracle(len in 3..6usize, seed: u64) {
        let number = natural::<Binary>(len, seed);
        assert_formats_alike!(number, value(&number), "{}" "{:+0130}" "{:#x}" "{:#X}" "{:#b}" "{:o}");
    }
}

#[test]
fn a_far_low_bit_breaks_a_tie() {
    for precision in [24u32, 53] {
        for shift in (0..200).chain(960..975u32) {
            for mantissa in [
                1 << precision,
                (1 << precision) + 2,
                (2u64 << precision) - 2,
            ] {
                let tie = Natural::from(mantissa + 1) << shift;
                for number in [&tie - 1u8, &tie + 1u8, tie] {
                    check_floats(&number);
                    check_floats(&DecimalNatural::from(&number));
                }
            }
        }
    }
    for float in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, -1.0] {
        assert_eq!(Natural::from_f64(float), None);
    }
}

#[test]
fn values_up_to_128_bits_never_allocate() {
    let mut text = String::with_capacity(1000);
    let decimal = u128::MAX.to_string();
    let binary = format!("000{:b}", u128::MAX);
    let allocations = allocation_counter::measure(|| {
        let (a, b) = black_box((Natural::from(u128::MAX), Natural::from((1u128 << 64) + 5)));
        let (c, d) = (Integer::from(i128::MIN), -Integer::from(b.clone()));
        black_box((
            &a - &b + &b,
            &b * 12345u32,
            b.clone() * &(&b >> 2u8),
            a.abs_diff(&b),
        ));
        black_box((
            a.div_rem(&b),
            &a / 7u8,
            &a % 7u8,
            &a / &b,
            a.clone() % &b,
            a.sqrt_rem(),
        ));
        black_box((
            &a & &b,
            &a | &b,
            a.clone() ^ &b,
            &b << 63u8,
            &a >> 70u8,
            a.low_digits(70),
        ));
        black_box(
            (
                Natural::from(3u8).pow(80),
                Natural::from(2u8).pow(127),
                Natural::ONE.try_shl(127),
            )
                .0,
        );
        black_box((
            &c + &d,
            &d - &c,
            &c / &d,
            &c & &d,
            &c ^ &d,
            !&c,
            &c >> 3u8,
            &d * -9,
            -&c,
        ));
        black_box((
            a.to_f64(),
            Natural::from_f64(1e38),
            Natural::from_le_bytes(&[255; 16]),
            Natural::from_le_bytes(&[0; 31]),
        ));
        black_box((
            Natural::from_limbs(&[1, 2, 0]),
            (1..=34u8).product::<Natural>(),
        ));
        assert_eq!(decimal.parse().as_ref(), Ok(&a));
        assert_eq!(Natural::from_str_radix(&binary, 2).as_ref(), Ok(&a));
        write!(text, "{a} {a:#b} {a:X} {c}").unwrap();
    });
    assert_eq!(allocations.count_total, 0);
}

#[test]
fn a_number_takes_three_words() {
    assert!(size_of::<Option<Natural>>() <= 24);
}

#[test]
fn values_of_a_few_limbs_reuse_their_memory() {
    let (a, b) = black_box((
        Natural::from_limbs(&[u64::MAX; 5]),
        Natural::from_limbs(&[7, 8, 9]),
    ));
    let work = || {
        black_box((&a - &b + &b, &b * &b, &b * 12345u32));
        black_box((&a + 1u8, &b + 1u8, &a - 1u8));
        black_box((&b << 128u8, &a >> 3u8, &a ^ &b));
        black_box((a.div_rem(&b), &a / &b));
        black_box((a.clone() % &b, &a / 7u8));
        black_box(a.sqrt_rem());
    };
    crate::arch::release_blocks();
    assert!(allocation_counter::measure(work).count_total > 0);
    work();
    assert_eq!(allocation_counter::measure(work).count_total, 0);
}

#[test]
fn a_few_limbs_give_one_answer_with_idle_blocks_and_without() {
    use crate::testing::{natural, value};
    let operations: [fn(&Natural, &Natural) -> Natural; 4] = [
        |a, b| a + b,
        |a, b| a.abs_diff(b),
        |a, b| a * b,
        |a, b| a >> (37 * b.limbs().len()),
    ];
    for (a, b) in (0..7).flat_map(|a| (0..7).map(move |b| (a, b))) {
        for (seed, operation) in
            (0..16).flat_map(|seed| operations.map(|operation| (seed, operation)))
        {
            let (a, b) = (natural(a, seed % 4), natural(b, seed / 4 + 4));
            crate::arch::release_blocks();
            let fresh = value(&operation(&a, &b));
            for len in 3..14 {
                drop(crate::arch::Recycled::new(vec![u64::MAX; len]));
            }
            assert_eq!(value(&operation(&a, &b)), fresh);
        }
    }
}
