//! A part of a Gaussian integer: a whole number, however a program or a person writes it.

use fixedpoint::{Integer, Natural};
use numerals::{Base, Formula, Numeral, Operator, ParseError, ParseErrorKind, Syntax};

/// The most bits that an exponent may ask for, so that a short text makes no vast number.
pub(super) const MAX_POWER_BITS: u64 = 1 << 20;
/// Up to here a `double` holds every whole number.
const EXACT_BITS: u64 = 53;

pub(super) enum Flaw {
    Numeral(ParseError),
    Integer(fixedpoint::Error),
    NotWhole,
    /// `3.000`
    MayBeThousands,
    Rounded,
    TooLong,
}

/// Reads digits, `3.0000`, `3,0`, `3.0e+00`, `1e3` or `2^127`.
pub(super) fn read(text: &str) -> Result<Integer, Flaw> {
    let whole = Syntax::integer(Base::DECIMAL).any_prefix();
    // As a whole number 3,000 would be thousands, and to a spreadsheet it may be 3.
    let (syntax, plain_error) = match text.contains(',') {
        true => (Syntax::fractional(Base::DECIMAL), None),
        false => match numerals::read(text, whole) {
            Ok(numeral) => return value(&numeral),
            Err(error) => (whole, Some(error).filter(|_| !text.contains('^'))),
        },
    };
    let or_else = |flaw| plain_error.clone().map_or(flaw, Flaw::Numeral);
    let formula = match numerals::read_formula(text, syntax) {
        Ok((formula, doubts)) if doubts.is_empty() => formula,
        Ok(_) => return Err(or_else(Flaw::NotWhole)),
        Err(error) if text.ends_with(".000") && *error.kind() == ParseErrorKind::Fraction => {
            return Err(Flaw::MayBeThousands);
        }
        Err(error) => return Err(or_else(Flaw::Numeral(error))),
    };
    // Programs write a plus in an exponent, and round to as many digits as they show.
    let is_printed = text.contains("e+") || text.contains("E+");
    match (&formula, worked_out(&formula)) {
        (Formula::Numeral(numeral), Ok(value))
            if is_printed && (numeral.scale() > 0 || value.magnitude().bit_len() > EXACT_BITS) =>
        {
            Err(Flaw::Rounded)
        }
        (_, Err(Flaw::NotWhole)) => Err(or_else(Flaw::NotWhole)),
        (_, outcome) => outcome,
    }
}

fn value(numeral: &Numeral) -> Result<Integer, Flaw> {
    let (digits, base) = (numeral.digits(), numeral.base().max_digit() + 1);
    let places = usize::try_from(-numeral.scale()).unwrap_or(0);
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
    if fraction.iter().any(|&digit| digit != 0) {
        return Err(Flaw::NotWhole);
    }
    let mut magnitude = Natural::from_digits(if whole.is_empty() { &[0] } else { whole }, base)
        .map_err(Flaw::Integer)?;
    if let Ok(zeros @ 1..) = u64::try_from(numeral.scale()) {
        magnitude *= power(&base.into(), zeros)?;
    }
    Ok(Integer::from_parts(numeral.is_negative(), magnitude))
}

fn power(base: &Natural, exponent: u64) -> Result<Natural, Flaw> {
    match base.bit_len().saturating_mul(exponent) {
        ..=MAX_POWER_BITS => Ok(base.pow(exponent)),
        _ => Err(Flaw::TooLong),
    }
}

/// A quotient is refused even if it is whole: in a table, `4/2` is a date.
fn worked_out(formula: &Formula) -> Result<Integer, Flaw> {
    let (operator, a, b) = match formula {
        Formula::Numeral(numeral) => return value(numeral),
        Formula::Operation(operator, pair) => {
            (operator, worked_out(&pair[0])?, worked_out(&pair[1])?)
        }
    };
    match operator {
        Operator::Add => Ok(a + b),
        Operator::Subtract => Ok(a - b),
        Operator::Multiply
            if a.magnitude().bit_len() + b.magnitude().bit_len() > MAX_POWER_BITS =>
        {
            Err(Flaw::TooLong)
        }
        Operator::Multiply => Ok(a * b),
        Operator::Power if !b.is_negative() => {
            let exponent = u64::try_from(&b).map_err(|_| Flaw::TooLong)?;
            Ok(Integer::from_parts(
                a.is_negative() && b.is_odd(),
                power(a.magnitude(), exponent)?,
            ))
        }
        Operator::Power | Operator::Divide => Err(Flaw::NotWhole),
    }
}
