//! Readings that are right by the rules, and still likely to be a mistake.

use std::fmt;

use crate::characters::{is_blank, is_invisible, is_minus};
use crate::scan::{self, DigitValue};
use crate::{Base, Comma, Formula, Numeral, Syntax};

/// Lines of fewer characters are more likely a list than one wrapped number.
const MIN_WRAP: usize = 20;

/// A likely mistake. It prints as what was read and how to get the other reading.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// This many lines, which look like a list, were joined.
    Lines(usize),
    /// Parts that look like a list on one line were joined.
    Parts,
    /// The figures after an underscore could name this base.
    BaseSuffix(Base),
    /// `0b` was read as two digits.
    PrefixAsDigits,
    /// A dot was read as the point where a comma is one too.
    DotAsPoint,
    /// The places end in `...`.
    Cut,
    /// An exponent of several digits was read in this base.
    ExponentBase(Base),
    /// `·` was read as a product.
    RaisedDot,
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lines(count) => write!(
                f,
                "its {count} lines were read as one number; if they are a list, give one at a time"
            ),
            Self::Parts => f.write_str(
                "its parts were read as one number, without the spaces; if they are a list, give \
                 one at a time",
            ),
            Self::BaseSuffix(base) => {
                let lowered = |figure: u8| char::from_u32('₀' as u32 + u32::from(figure - b'0'));
                let lowered: String = base.to_string().bytes().filter_map(lowered).collect();
                write!(
                    f,
                    "the {base} after '_' was read as more digits; if it names the base, drop \
                     _{base} or write {lowered} in its place"
                )
            }
            Self::PrefixAsDigits => f.write_str(
                "0b was read as two digits; for a binary number drop it and put ₂ after the digits",
            ),
            Self::DotAsPoint => f.write_str(
                "the dot was read as the point; if it parts thousands, drop it or add ,0 at the end",
            ),
            Self::Cut => f.write_str(
                "the places before the dots were read as exact; places that repeat go in \
                 parentheses, as in 0.1(6)",
            ),
            Self::ExponentBase(base) => write!(
                f,
                "the exponent was read in base {base} too; for a decimal one put ₁₀ after it"
            ),
            Self::RaisedDot => f.write_str("'·' was read as a product; for a point write '.'"),
        }
    }
}

/// The doubts about a numeral that was read from `text`.
pub(crate) fn numeral<D: DigitValue>(
    text: &str,
    numeral: &Numeral<D>,
    syntax: Syntax,
) -> impl Iterator<Item = Doubt> + use<D> {
    let text = text.trim_matches(is_blank);
    let unsigned = text.trim_start_matches(|c| c == '+' || is_minus(c) || is_blank(c));
    let binary = (unsigned.strip_prefix("0b"))
        .is_some_and(|bits| bits.len() > 1 && bits.bytes().all(|b| b"01_".contains(&b)));
    let dot = syntax.comma == Comma::Decimal && may_be_thousands(numeral) && !text.contains(',');
    [
        list(unsigned, numeral.base),
        base_suffix(unsigned, syntax.base).filter(|_| numeral.base == syntax.base),
        (binary && numeral.base != Base::BINARY).then_some(Doubt::PrefixAsDigits),
        dot.then_some(Doubt::DotAsPoint),
    ]
    .into_iter()
    .flatten()
}

pub(crate) fn exponent<D>(exponent: &Formula<D>, syntax: Syntax) -> Option<Doubt> {
    let Formula::Numeral(Numeral { base, digits, .. }) = exponent else {
        return None;
    };
    (*base == syntax.base && *base != Base::DECIMAL && digits.len() > 1)
        .then_some(Doubt::ExponentBase(*base))
}

/// Whether the point stands where a separator of thousands would.
pub(crate) fn may_be_thousands<D: DigitValue>(numeral: &Numeral<D>) -> bool {
    (
        numeral.fraction_len,
        numeral.repeating_len,
        numeral.exponent,
    ) == (3, 0, 0)
        && numeral.base == Base::DECIMAL
        && (4..=6).contains(&numeral.digits.len())
        && numeral.digits[0].into() != 0
}

fn base_suffix(text: &str, base: Base) -> Option<Doubt> {
    let (digits, suffix) = [2, 3].into_iter().find_map(|len| {
        let (digits, suffix) = text.split_at_checked(text.len().checked_sub(len)?)?;
        Some((digits, suffix.strip_prefix('_')?))
    })?;
    let named = suffix
        .parse()
        .ok()
        .filter(|named| (2..=36).contains(named))?;
    let fits = digits.chars().all(|c| c == '.' || c.is_digit(named));
    let named = Base::new(named.into()).ok()?;
    (fits && base.is_alphanumeric() && !suffix.starts_with('0')).then_some(Doubt::BaseSuffix(named))
}

fn list(text: &str, base: Base) -> Option<Doubt> {
    // Most long numerals have no gap, and this loop is vector code.
    let unbroken = |block: &[u8]| block.iter().fold(true, |all, b| all & b.is_ascii_graphic());
    if text.as_bytes().chunks(256).all(unbroken) {
        return None;
    }
    let lines = || {
        let lines = text.split(['\n', '\r']).map(|l| l.trim_matches(is_blank));
        lines.filter(|line| !line.is_empty())
    };
    match lines().count() {
        0 | 1 => odd_gap(text, base).map(|_| Doubt::Parts),
        count => (!is_wrapped(lines(), count)).then_some(Doubt::Lines(count)),
    }
}

/// Whether the lines are those of one number: marked with `\`, below a line that ends in the
/// point, or long and equal with a shorter last one.
fn is_wrapped<'a>(mut lines: impl Iterator<Item = &'a str>, count: usize) -> bool {
    let first = lines.next().unwrap_or_default();
    if first.ends_with(['\\', '.', ':']) {
        return true;
    }
    let pointed = first.contains(['.', ',']);
    let mut width = first.len();
    for (index, line) in (2..).zip(lines) {
        if index == count {
            // A sign or prefix may have been left out of the first line.
            return width >= MIN_WRAP && (line.len() < width || pointed);
        }
        if index > 2 && line.len() != width || line.len().abs_diff(width) > 4 {
            return false;
        }
        width = line.len();
    }
    true
}

/// The offset of a gap in one line that does not part equal groups, counted from the point.
pub(crate) fn odd_gap(text: &str, base: Base) -> Option<usize> {
    let body = text.trim_end_matches(is_blank);
    let is_gap = |c: char| c.is_whitespace();
    let gap = body.find(is_gap).filter(|_| base.is_alphanumeric())?;
    let digits = &body[scan::prefix(body, base).map_or(0, |_| 2)..];
    let digits = match base {
        Base::DECIMAL => digits.split(['e', 'E', 'x', '×', '*', '\\']).next()?,
        _ => digits,
    };
    let (whole, fraction) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
    let len = |group: &str| group.chars().filter(|&c| !is_invisible(c)).count();
    // Bytes are written in pairs of digits.
    let least = if base == Base::DECIMAL { 3 } else { 2 };
    let regular = are_groups(whole.rsplit(is_gap).map(len), least)
        && are_groups(fraction.split(is_gap).map(len), least);
    (!regular || body.contains('\t')).then_some(gap)
}

/// Whether the lengths are all one, and `least` or more, but for a shorter last.
fn are_groups(lengths: impl Iterator<Item = usize>, least: usize) -> bool {
    let mut lengths = lengths.filter(|&len| len > 0);
    let Some(width) = lengths.next() else {
        return true;
    };
    let mut last = width;
    lengths.all(|len| std::mem::replace(&mut last, len) == width && len <= width && width >= least)
}
