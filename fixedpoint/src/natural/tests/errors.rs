use crate::natural::check_size;
use crate::{DecimalNatural, Error, Integer, MAX_LIMBS, Natural};
use std::fmt::Debug;
use std::panic::{UnwindSafe, catch_unwind};

#[track_caller]
fn message<T: Debug>(result: Result<T, Error>) -> String {
    result.unwrap_err().to_string()
}

#[track_caller]
fn panic_message<T: Debug>(work: impl FnOnce() -> T + UnwindSafe) -> String {
    let payload = catch_unwind(work).unwrap_err();
    let fixed = payload.downcast_ref::<&str>().map(|&text| text.to_owned());
    fixed.unwrap_or_else(|| *payload.downcast().unwrap())
}

#[test]
fn huge_powers_and_shifts_are_errors() {
    let too_large = |result: Result<Natural, Error>| matches!(result, Err(Error::TooLarge { .. }));
    let (three, limit_bits) = (Natural::from(3u8), 64 * MAX_LIMBS as u64);
    assert!(too_large(three.try_pow(u64::MAX)));
    assert!(too_large(three.try_pow(limit_bits * 64 / 100)));
    assert!(too_large(Natural::from(2u8).try_pow(limit_bits)));
    assert!(too_large((&three << 6400u32).try_pow(u64::MAX)));
    assert!(too_large((&three << 6400u32).try_pow(limit_bits / 6400)));
    assert!(too_large(three.try_shl(limit_bits)));
    assert!(too_large(three.try_shl(u64::MAX)));
    assert!(DecimalNatural::from(10u8).try_pow(10u64.pow(14)).is_err());
    assert!(Integer::from(-3).try_pow(u64::MAX).is_err());
    assert!(Integer::from(-3).try_shl(u64::MAX).is_err());

    let (mut natural, mut integer) = (three.clone(), Integer::from(-3));
    assert!(natural.try_set_bit(u64::MAX, true).is_err());
    assert!(integer.try_set_bit(u64::MAX, false).is_err());
    assert_eq!((natural, integer), (three, Integer::from(-3)));
}

#[test]
fn huge_counts_with_small_results_are_fine() {
    assert_eq!(Natural::ONE.pow(u64::MAX), Natural::ONE);
    assert_eq!(Natural::ZERO.pow(u64::MAX), Natural::ZERO);
    assert_eq!(Integer::from(-1).pow(u64::MAX), Integer::from(-1));
    assert_eq!(Natural::ZERO << u128::MAX, Natural::ZERO);
    for number in [Natural::ONE, Natural::ONE << 500u32] {
        assert_eq!(&number >> u128::MAX, Natural::ZERO);
        assert_eq!(number.low_digits(u64::MAX), number);
        assert!(!number.bit(u64::MAX));
        assert_eq!(-Integer::from(number) >> u64::MAX, Integer::from(-1));
    }
}

#[test]
fn the_size_check_asks_the_allocator() {
    let limit = MAX_LIMBS as u64;
    assert_eq!(check_size(1 << 20, 2), Ok(1 << 20));
    assert_eq!(
        check_size(limit + 1, 1),
        Err(Error::TooLarge { limbs: limit + 1 })
    );
    // No address space holds 2^60 bytes.
    assert_eq!(
        check_size(limit, (1 << 57) / limit),
        Err(Error::OutOfMemory {
            bytes: (1 << 60) + (256 << 20)
        })
    );
    assert_eq!(
        Error::OutOfMemory { bytes: 5 << 30 }.to_string(),
        "the result needs about 5120 MiB of memory, which the system refuses"
    );
}

#[test]
fn operators_panic_with_the_errors_message() {
    for number in [Natural::ONE, Natural::ONE << 100u32, Natural::ONE << 500u32] {
        let by_zero = message(number.try_div_rem(&Natural::ZERO));
        assert_eq!(panic_message(|| &number / 0u8), by_zero);
        assert_eq!(panic_message(|| &number % 0u8), by_zero);
        assert_eq!(panic_message(|| number.clone() / 0u8), by_zero);
        assert_eq!(panic_message(|| number.clone() % 0u8), by_zero);
        assert_eq!(panic_message(|| number.div_rem(&Natural::ZERO)), by_zero);
        for greater in [&number + 1u8, &number << 200u32] {
            let negative = message(number.try_sub(&greater));
            assert_eq!(panic_message(|| &number - &greater), negative);
            assert_eq!(panic_message(|| number.clone() - &greater), negative);
        }
        assert_eq!(
            panic_message(|| &number << u64::MAX),
            message(number.try_shl(u64::MAX))
        );
        assert_eq!(
            panic_message(|| number.to_str_radix(37)),
            message(number.try_to_str_radix(37))
        );
        assert!(panic_message(|| &number >> -1).contains("negative"));
    }
    let negative = Integer::from(-4);
    assert_eq!(
        panic_message(|| negative.sqrt()),
        message(negative.try_sqrt_rem())
    );
    assert_eq!(
        negative.try_div_rem(&Integer::ZERO),
        Err(Error::DivisionByZero)
    );
    assert_eq!(negative.try_to_str_radix(1), Err(Error::InvalidBase(1)));
}

#[test]
#[cfg(target_pointer_width = "64")]
fn the_limit_is_stated() {
    assert_eq!(
        message(Natural::ONE.try_shl(1 << 40)),
        "the result is too large: it needs 128 GiB or more, and the limit is 32 GiB"
    );
}

#[test]
fn bad_text_names_its_cause_and_position() {
    assert_eq!(
        message(Integer::from_str_radix("-12_8é", 8)),
        "'8' at position 5 is not a digit of base 8; use 0 to 7"
    );
    for (text, character, position) in [
        ("-1", '-', 1),
        ("++1", '+', 2),
        ("_1", '_', 1),
        ("+_", '_', 2),
        (" 1", ' ', 1),
        ("1\n", '\n', 2),
        ("1.0", '.', 2),
        ("0x1", 'x', 2),
        ("1٣", '٣', 2),
    ] {
        assert_eq!(
            text.parse::<Natural>(),
            Err(Error::InvalidDigit {
                character,
                position,
                base: 10
            })
        );
    }
    for text in ["", "+", "-"] {
        assert_eq!(text.parse::<Integer>(), Err(Error::NoDigits));
    }
    for base in [0, 1, 37, u32::MAX] {
        assert_eq!(
            Natural::from_str_radix("0", base),
            Err(Error::InvalidBase(base))
        );
    }
    for base in [0, 1, 257, u32::MAX] {
        assert_eq!(
            Natural::from_digits(&[0], base),
            Err(Error::InvalidBase(base))
        );
        assert_eq!(Natural::ONE.to_digits(base), Err(Error::InvalidBase(base)));
    }
    assert_eq!("1_000__0_".parse(), Ok(Natural::from(10_000u32)));
}

#[test]
fn exactly_the_digits_of_a_base_are_read() {
    for base in 2..=36 {
        for character in ('\0'..='\u{17f}').filter(|&character| character != '_') {
            let expected = character
                .to_digit(base)
                .map(|digit| Natural::from(digit + base));
            assert_eq!(
                Natural::from_str_radix(&format!("1{character}"), base).ok(),
                expected
            );
        }
    }
}

#[test]
fn digits_and_limbs_must_be_below_their_base() {
    assert_eq!(
        message(Natural::from_digits(&[6, 7], 7)),
        "the digit 7 at index 1 is not below its base, 7"
    );
    let limbs = [10u64.pow(18) - 1, 0, 10u64.pow(18)];
    let expected = message(DecimalNatural::try_from_limbs(&limbs));
    assert!(expected.contains("at index 2"));
    assert_eq!(
        panic_message(|| DecimalNatural::from_limb_vec(limbs.to_vec())),
        expected
    );
    assert_eq!(Natural::from_digits(&[], 7), Ok(Natural::ZERO));
}
