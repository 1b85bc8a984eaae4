//! Numbers as spreadsheets, pandas and `printf` write them.

use crate::records::import::source::{Decimal, Size};
use crate::records::import::words::TimeUnit;

const MISSING: [&str; 19] = [
    "", "-", "–", "—", "?", "na", "n/a", "nan", "-nan", "<na>", "null", "none", "inf", "timeout",
    "dnf", "oom", "#n/a", "#div/0!", "#value!",
];
const SPACES: [char; 7] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’', '_'];

/// Whether the cell says that there is no value.
pub fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// The cell as Rust reads a number, if it is one where `decimal` comes before the fraction.
pub fn plain(cell: &str, decimal: Decimal) -> Option<String> {
    let (point, group) = match decimal {
        Decimal::Point => ('.', ','),
        Decimal::Comma => (',', '.'),
    };
    let (sign, cell) = match cell.strip_prefix(['-', '−']) {
        Some(rest) => ("-", rest),
        None => ("", cell.strip_prefix('+').unwrap_or(cell)),
    };
    let (mantissa, exponent) = cell.split_once(['e', 'E']).unwrap_or((cell, "0"));
    let (whole, fraction) = mantissa.split_once(point).unwrap_or((mantissa, ""));
    let groups: Vec<&str> = whole.split(|c| c == group || SPACES.contains(&c)).collect();
    let (first, rest) = groups.split_first()?;
    // Threes, or the twos of 12,34,567.
    let is_grouped = rest.last().is_none_or(|last| {
        (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && last.len() == 3
            && rest.iter().all(|group| (2..=3).contains(&group.len()))
    });
    let whole = groups.concat();
    let mut digits = whole.bytes().chain(fraction.bytes()).peekable();
    let is_number = digits.peek().is_some() && digits.all(|byte| byte.is_ascii_digit());
    let exponent: i16 = exponent.parse().ok()?;
    (is_number && is_grouped).then(|| match fraction.trim_end_matches('0') {
        "" if exponent == 0 => format!("{sign}0{whole}"),
        fraction => format!("{sign}0{whole}.{fraction}e{exponent}"),
    })
}

/// The number and the word after it, as in `12.5 ms` and `4k`.
fn split_suffix(cell: &str) -> (&str, &str) {
    let number = cell.trim_end_matches(char::is_alphabetic);
    (number.trim_end(), &cell[number.len()..])
}

/// A number, and its unit if it has one.
pub fn time(cell: &str, decimal: Decimal) -> Option<(f64, Option<TimeUnit>)> {
    let (number, unit) = match split_suffix(cell) {
        (number, "") => (number, None),
        (number, unit) => (number, Some(unit.parse().ok()?)),
    };
    Some((plain(number, decimal)?.parse().ok()?, unit))
}

/// Also `4k`, `1M` and `2^10`.
pub fn size(cell: &str, decimal: Decimal) -> Option<Size> {
    if let Some((base, exponent)) = cell.split_once('^') {
        let power = base
            .parse::<u64>()
            .ok()?
            .checked_pow(exponent.parse().ok()?);
        return power.map(Size::whole);
    }
    let (number, suffix) = split_suffix(cell);
    let factor = match suffix {
        "" => 1,
        "k" | "K" => 1000,
        "M" => 1_000_000,
        "G" => 1_000_000_000,
        _ => return None,
    };
    Some(Size(Size::parse(&plain(number, decimal)?)?.0 * factor))
}

/// Whether the cell is a time or a size, with either decimal mark.
pub fn is_number(cell: &str) -> bool {
    let is_number = |decimal| time(cell, decimal).is_some() || size(cell, decimal).is_some();
    is_number(Decimal::Point) || is_number(Decimal::Comma)
}

/// What some cells say of their decimal mark.
#[derive(Default)]
pub struct Evidence<'a> {
    /// A cell that only a decimal point explains.
    pub point: Option<&'a str>,
    pub comma: Option<&'a str>,
    /// A cell such as `1,234`, which has two readings.
    pub ambiguous: Option<&'a str>,
}

impl<'a> Evidence<'a> {
    pub fn of(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut evidence = Self::default();
        for cell in cells.filter(|cell| cell.contains(['.', ','])) {
            let number = split_suffix(cell).0;
            let slot = match [Decimal::Point, Decimal::Comma].map(|mark| plain(number, mark)) {
                [Some(_), None] => &mut evidence.point,
                [None, Some(_)] => &mut evidence.comma,
                [Some(_), Some(_)] => &mut evidence.ambiguous,
                [None, None] => continue,
            };
            slot.get_or_insert(cell);
        }
        evidence
    }
}

#[cfg(test)]
mod tests {
    use super::Decimal::{Comma, Point};
    use super::*;

    #[test]
    fn numbers_are_read_under_one_decimal_mark() {
        for (cell, decimal, expected) in [
            ("1,234.5", Point, Some(1234.5)),
            ("1.234,5", Comma, Some(1234.5)),
            ("1\u{a0}234,5", Comma, Some(1234.5)),
            ("12,34,567", Point, Some(1_234_567.0)),
            ("1,5E-03", Comma, Some(0.0015)),
            (".5", Point, Some(0.5)),
            ("1,5", Point, None),
            ("0,123", Point, None),
            ("1.2.3", Comma, None),
            ("e5", Point, None),
        ] {
            assert_eq!(
                time(cell, decimal).map(|(time, _)| time),
                expected,
                "{cell}"
            );
        }
    }

    #[test]
    fn sizes_are_exact() {
        for (cell, whole) in [
            ("18446744073709551615.0", u64::MAX),
            ("1e+06", 1_000_000),
            ("1.5k", 1500),
            ("2^10", 1024),
            ("0", 0),
        ] {
            assert_eq!(size(cell, Point), Some(Size::whole(whole)), "{cell}");
        }
        assert_eq!([size("-1", Point), size("1e30", Point)], [None, None]);
    }
}
