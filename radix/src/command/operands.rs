//! From arguments to numbers.

use console::{Failure, Operand, spinner};
use numerals::{Formula, Syntax};
use radix::{Digits, Signed};

use super::arguments::Pair;
use super::fraction::Fraction;
use super::limits;

pub const NAMES: [&str; 2] = ["first operand", "second operand"];

/// Reads an operand and hands it to `work_out`, whose failure is blamed on it.
pub fn read<T>(
    name: &str,
    argument: &str,
    syntax: Syntax,
    mend: &str,
    work_out: impl FnOnce(Formula<u32>) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let operand = Operand::load_or_advise(name, argument, limits::MAX_BYTES, mend)?;
    let formula = operand.formula(syntax.any_prefix().repeating())?;
    spinner::during(|| work_out(formula)).map_err(|failure| operand.blame(failure))
}

/// Integers in the base of the calculation, even if a prefix names another.
pub fn integers(pair: &Pair) -> Result<(Signed, Signed), Failure> {
    let syntax = Syntax::integer(pair.base).comma(pair.comma);
    let integer = |name, argument| {
        read(
            name,
            argument,
            syntax,
            limits::FIXEDPOINT_INSTEAD,
            |formula| {
                (Fraction::of(formula, pair.base)?.whole()?).ok_or_else(|| {
                    Failure::input("it has a fraction; give a whole number, or use `fixedpoint`")
                })
            },
        )
    };
    Ok((integer(NAMES[0], &pair.a)?, integer(NAMES[1], &pair.b)?))
}

/// The operands of fixed-width work, and the width.
pub fn naturals(pair: &Pair, width: u64) -> Result<(Digits, Digits, usize), Failure> {
    let width = limits::length("--width", width, "choose a smaller one")?;
    if width == 0 {
        return Err(Failure::input("--width must be at least 1"));
    }
    let natural = |name: &str, number: Signed| {
        Digits::try_from(number).map_err(|_| {
            Failure::Input(format!(
                "{name}: fixed-width numbers have no sign; drop the sign or --width"
            ))
        })
    };
    let (x, y) = integers(pair)?;
    Ok((natural(NAMES[0], x)?, natural(NAMES[1], y)?, width))
}
