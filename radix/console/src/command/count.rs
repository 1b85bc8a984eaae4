//! Counts as people type them.

use numerals::{Base, Comma, Formula, Numeral, Operator, Syntax};

const NOT_WHOLE: &str = "a count must be a whole number";

/// Reads `1000000`, `1_000_000`, `1,000,000`, `1e6`, `10^6`, `2^20-1`, `1M` or `2.5k`. A clap value
/// parser.
pub fn parse_count(typed: &str) -> Result<u64, String> {
    let typed = &*numerals::fold(typed);
    let simple = || match typed.split_once('^') {
        None => scaled(typed),
        Some((base, exponent)) => {
            let exponent = u32::try_from(scaled(exponent)?).map_err(|_| too_large())?;
            scaled(base)?.checked_pow(exponent).ok_or_else(too_large)
        }
    };
    simple().or_else(|error| {
        match numerals::read_formula(typed, Syntax::integer(Base::DECIMAL).any_prefix()) {
            Ok((formula, doubts)) if doubts.is_empty() => count(worked_out(&formula)?),
            _ => Err(error),
        }
    })
}

/// Reads a base, written as any count: `60`, `2^32`. A clap value parser.
pub fn parse_base(typed: &str) -> Result<Base, String> {
    let base = parse_count(typed).map_err(|_| "a base is a whole number from 2 to 4294967296")?;
    Base::new(base).map_err(|error| error.to_string())
}

/// Reads a base whose digits are figures and letters. A clap value parser.
pub fn parse_base_to_36(typed: &str) -> Result<u32, &'static str> {
    match parse_count(typed) {
        Ok(base @ 2..=36) => Ok(base as u32),
        _ => Err("choose a base from 2 to 36; the `radix` command takes larger ones"),
    }
}

fn too_large() -> String {
    "the number is too large: it does not fit 64 bits".into()
}

fn scaled(typed: &str) -> Result<u64, String> {
    let typed = typed.trim_end();
    let (number, suffix_power) = [("kK", 3), ("mM", 6), ("gG", 9), ("tT", 12)]
        .into_iter()
        .find_map(|(letters, power)| Some((typed.strip_suffix(|c| letters.contains(c))?, power)))
        .unwrap_or((typed, 0));
    // A bare count is whole, so 1,500 has one reading; 1,500k has two.
    let bare = suffix_power == 0 && !number.contains(['e', 'E']);
    let comma = if bare { Comma::Thousands } else { Comma::Auto };
    let numeral = numerals::read(number, Syntax::fractional(Base::DECIMAL).comma(comma))
        .map_err(|error| format!("{error} (counts look like 1000000, 1e6 or 1M)"))?;
    if bare && numeral.fraction_len() == 3 {
        return Err("a point before three digits is ambiguous; write a count without it".into());
    }
    count(value(&numeral, suffix_power)?)
}

fn count(value: i128) -> Result<u64, String> {
    match value {
        ..0 => Err("a count cannot be negative; give 0 or more".into()),
        _ => value.try_into().map_err(|_| too_large()),
    }
}

/// The numeral times its base to the `power`.
fn value(numeral: &Numeral, power: i64) -> Result<i128, String> {
    let Some(last) = numeral.digits().iter().rposition(|&digit| digit != 0) else {
        return Ok(0);
    };
    let (significant, zeros) = numeral.digits().split_at(last + 1);
    let power = numeral.scale() + power + zeros.len() as i64;
    if power < 0 {
        return Err(NOT_WHOLE.into());
    }
    let base = i128::from(numeral.base().get());
    let append = |value: i128, &digit: &u8| value.checked_mul(base)?.checked_add(digit.into());
    (significant.iter().try_fold(0, append))
        .and_then(|value| value.checked_mul(base.checked_pow(power.try_into().ok()?)?))
        .map(|value| if numeral.is_negative() { -value } else { value })
        .ok_or_else(too_large)
}

/// Every step must be whole.
fn worked_out(formula: &Formula) -> Result<i128, String> {
    let (operator, a, b) = match formula {
        Formula::Numeral(numeral) => return value(numeral, 0),
        Formula::Operation(operator, pair) => {
            (operator, worked_out(&pair[0])?, worked_out(&pair[1])?)
        }
    };
    let value = match operator {
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
        Operator::Divide if a.checked_rem(b) == Some(0) => a.checked_div(b),
        Operator::Power if b >= 0 => b.try_into().ok().and_then(|b| a.checked_pow(b)),
        Operator::Divide | Operator::Power => return Err(NOT_WHOLE.into()),
    };
    value.ok_or_else(too_large)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_million() {
        for typed in [
            "1000000",
            "1_000_000",
            "1,000,000",
            "1e6",
            "10^6",
            "1M",
            "1,0m",
            "1000k",
            ".001G",
            "0.000001T ",
            "１Ｍ",
            "10⁶",
            "10**6",
            "1×10^6",
            "0.1x10^7",
            "0xf4240",
            "2^20-48576",
            "2e6/2",
            "1k^2",
        ] {
            assert_eq!(parse_count(typed), Ok(1_000_000), "{typed}");
        }
        assert_eq!(parse_count("1,500"), Ok(1500));
        assert_eq!(parse_count("1.234e3"), Ok(1234));
        assert_eq!(parse_count("0e99"), Ok(0));
        assert_eq!(parse_count("18446744073709551615"), Ok(u64::MAX));
        assert_eq!(parse_base("2^32"), Ok(Base::MAX));
    }

    #[test]
    fn bad_counts_say_why() {
        for (typed, cause) in [
            ("", "empty"),
            ("ten", "not a digit"),
            ("−5", "negative"),
            ("1.5", "whole"),
            ("1.000", "ambiguous"),
            ("1,500k", "ambiguous"),
            ("18446744073709551616", "too large"),
            ("2e19", "too large"),
            ("1e99999999999", "too large"),
            ("2^64", "too large"),
            ("1/3", "whole"),
            ("1/0", "whole"),
            ("10^-1", "whole"),
        ] {
            let error = parse_count(typed).unwrap_err();
            assert!(error.contains(cause), "{typed}: {error}");
        }
    }
}
