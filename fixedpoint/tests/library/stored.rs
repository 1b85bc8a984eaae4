//! The forms that other programs read: 32-bit words and serde.

use crate::oracle::big;
use crate::values::{check, number};
use fixedpoint::{Binary, Fixed};

#[test]
fn words_are_little_endian_and_keep_their_places() {
    check(500, (number::<Binary>(), 0..3usize), |(a, high_zeros)| {
        let (negative, mut words, bits) = a.to_words();
        assert_eq!(words, big(a.units()).magnitude().to_u32_digits());
        words.extend(std::iter::repeat_n(0, high_zeros));
        assert_eq!(
            Fixed::from_words(negative, &words, bits)
                .unwrap()
                .into_parts(),
            a.into_parts()
        );
    });
    assert!(!Fixed::from_words(true, &[0], 7).unwrap().is_negative());
    assert!(Fixed::from_words(false, &[1], u64::MAX).is_err());
}

#[cfg(feature = "serde")]
mod serde {
    use super::*;
    use fixedpoint::{Decimal, DecimalFixed, DecimalInteger, Integer, Limited, Natural, ViaFloat};
    use serde_json::{from_str, from_value, json, to_value};

    #[test]
    fn the_stored_forms_never_change() {
        assert_eq!(json!(Fixed::new(-11, 3)), "-0xbp-3");
        assert_eq!(json!(Fixed::ZERO), "0x0p-0");
        assert_eq!(json!(DecimalFixed::new(-150, 2)), "-1.50");
        assert_eq!(json!(DecimalFixed::from(7)), "7");
        let numbers = (
            Natural::ONE << 64u8,
            Integer::from(-7),
            DecimalInteger::ZERO,
        );
        let text = r#"["18446744073709551616","-7","0"]"#;
        assert_eq!(serde_json::to_string(&numbers).unwrap(), text);
        assert_eq!(from_str(text).ok(), Some(numbers));
    }

    #[test]
    fn a_sample_of_version_1_opens_whole() {
        fn holds<T, const N: usize>(name: &str, expected: [T; N])
        where
            T: ::serde::de::DeserializeOwned + ::serde::Serialize + PartialEq,
        {
            let sample = include_str!("stored-version-1.json");
            let strings = &from_str::<serde_json::Value>(sample).unwrap()[name];
            let numbers: Vec<T> = from_str(&strings.to_string()).unwrap();
            assert!(numbers == expected && json!(numbers) == *strings, "{name}");
        }
        let long = Natural::from(3u8).pow(200);
        let negative = -Integer::from(long.clone());
        let decimal = DecimalInteger::from(&negative);
        holds("Natural", [Natural::ZERO, Natural::ONE << 64u8, long]);
        holds("Integer", [Integer::ZERO, (-7).into(), negative.clone()]);
        holds(
            "Integer",
            [DecimalInteger::ZERO, (-7).into(), decimal.clone()],
        );
        let [a, b, c, d] =
            [(0, 2), (7, 0), (-150, 2), (1, 40)].map(|(n, at)| DecimalFixed::new(n, at));
        holds("DecimalFixed", [a, b, c, d, DecimalFixed::new(decimal, 50)]);
        let [a, b, c, d] =
            [(0, 0), (-11, 3), (16, 4), (1, 4_000_000_000)].map(|(n, at)| Fixed::new(n, at));
        holds("Fixed", [a, b, c, d, Fixed::new(negative, 50)]);
    }

    #[test]
    fn value_and_places_come_back() {
        check(200, (number::<Binary>(), number::<Decimal>()), |(a, b)| {
            let back: (Fixed, DecimalFixed) = from_value(to_value((&a, &b)).unwrap()).unwrap();
            assert_eq!(
                (back.0.into_parts(), back.1.into_parts()),
                (a.into_parts(), b.into_parts())
            );
        });
    }

    #[test]
    fn other_forms_are_refused() {
        for text in [
            "1.5",
            "0x1",
            "0xp-1",
            "0x1p-",
            "0x-1p-1",
            "0x1p-99999999999999999",
        ] {
            assert!(from_value::<Fixed>(json!(text)).is_err(), "{text}");
        }
        for text in ["0xbp-3", "1e9", "1E9", ""] {
            assert!(from_value::<DecimalFixed>(json!(text)).is_err(), "{text}");
        }
        let message = |json| from_str::<Natural>(json).unwrap_err().to_string();
        assert!(message(r#""-7""#).starts_with("'-' at position 1 is not a digit"));
        assert!(message("[7]").contains("sequence, expected a whole number as a string"));
        assert!(message("7.5").contains("has a fraction") && message("-7").contains("negative"));
        assert!(message("1e10000").contains("exponent is past"));
    }

    #[test]
    fn json_numbers_keep_every_digit() {
        let long = "-123456789012345678901234567890.10000000000000000000010";
        let text = format!(r#"[{long}, 1e30, 0.375, 7.0, "\u0034"]"#);
        type Row = (DecimalFixed, Natural, Fixed, Integer, Option<Natural>);
        let from_reader: Row = serde_json::from_reader(text.as_bytes()).unwrap();
        for row in [from_str::<Row>(&text).unwrap(), from_reader] {
            assert_eq!(
                (row.0.to_string().as_str(), row.1),
                (long, Natural::from(10u8).pow(30))
            );
            assert_eq!(
                (row.2, row.3, row.4),
                (Fixed::new(3, 3), 7.into(), Some(4u8.into()))
            );
        }
        assert!(from_str::<Fixed>("0.1").is_err());
        let keys: std::collections::BTreeMap<Integer, u8> = from_str(r#"{"-5": 1}"#).unwrap();
        assert_eq!(keys[&Integer::from(-5)], 1);
    }

    #[test]
    fn floats_are_read_only_on_request() {
        assert_eq!(from_value::<Integer>(json!(-7)).unwrap(), (-7).into());
        let refusal = from_value::<DecimalFixed>(json!(0.1)).unwrap_err();
        assert!(refusal.to_string().contains("ViaFloat"));
        let (ViaFloat::<DecimalFixed>(short), ViaFloat::<Fixed>(exact)) =
            from_value(json!([0.1, 0.1])).unwrap();
        assert_eq!((short, exact.places()), (DecimalFixed::new(1, 1), 55));
        assert_eq!(json!(ViaFloat(Integer::ONE)), "1");
    }

    /// Asked what it holds, CSV would call these floats.
    #[test]
    fn stored_strings_open_from_a_format_without_types() {
        let record =
            csv::StringRecord::from(vec!["1.50", "340282366920938463463374607431768211457"]);
        let (price, count): (DecimalFixed, Natural) = record.deserialize(None).unwrap();
        assert_eq!(
            (price.to_string().as_str(), count),
            ("1.50", Natural::from(u128::MAX) + 2u8)
        );
    }

    #[test]
    fn a_limit_refuses_short_text_for_a_long_number() {
        let tiny = r#""0x1p-4000000000""#;
        assert_eq!(from_str::<Fixed>(tiny).unwrap().places(), 4_000_000_000);
        let refusal = from_str::<Limited<Fixed, 99>>(tiny)
            .unwrap_err()
            .to_string();
        assert!(refusal.contains("4000000000 places, and the limit is 99"));
        for (text, fits) in [
            ("1e3", true),
            ("1e4", false),
            ("1e-5", false),
            (r#""12345""#, false),
        ] {
            assert_eq!(
                from_str::<Limited<DecimalFixed, 4>>(text).is_ok(),
                fits,
                "{text}"
            );
        }
    }
}
