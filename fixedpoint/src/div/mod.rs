//! Division: one algorithm a file, and the choice between them.

pub(crate) mod bitwise;
mod digits;
mod estimate;
pub(crate) mod few_limbs;
mod folding;
mod hensel;
pub(crate) mod limb;
mod long;
pub(crate) mod newton;
mod quotient;
mod recursive;
pub(crate) mod takeovers;
#[cfg(test)]
mod tests;
mod truncated;
mod unreduced;
pub(crate) mod vector;

pub(crate) use digits::Digits;
pub(crate) use estimate::small_quotient;
pub(crate) use hensel::word_inverse;
pub(crate) use limb::LimbDivisor;
pub(crate) use quotient::quotient_into;

use crate::scratch::zeroed_vec;
use crate::{
    Binary, ConvertAlgorithm, DivAlgorithm, Engine, Limb, LimbRadix, NaturalIn, limbs, thresholds,
};
use newton::Reciprocal;

/// How a division takes its first step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Division {
    /// One quotient bit at a time.
    Bitwise,
    /// Long division on limbs.
    Rows,
    /// Long division by the back end's own kernel, which it must have for the divisor.
    Vectors,
    /// Burnikel and Ziegler's.
    Recursive,
    /// By a reciprocal.
    Newton,
}

impl Division {
    /// Whether it needs no more memory than its operands. If not, [`div_rem`] saves copies.
    #[inline]
    pub(crate) fn works_in_place(self) -> bool {
        !matches!(self, Self::Bitwise | Self::Newton)
    }
}

/// The quotient and remainder, which may have high zeros.
///
/// # Panics
/// If `divisor` is empty or its top limb is zero.
pub(crate) fn div_rem<R: LimbRadix>(
    engine: Engine,
    dividend: &[Limb],
    divisor: &[Limb],
) -> (Vec<Limb>, Vec<Limb>) {
    assert!(divisor.last().is_some_and(|&top| top != 0));
    if dividend.len() < divisor.len() {
        return (Vec::new(), dividend.to_vec());
    }
    let division = choose::<R>(engine, dividend.len() - divisor.len() + 1, divisor.len());
    div_rem_by::<R>(engine, division, dividend, divisor)
}

/// The same under [`DivAlgorithm::Auto`], for a longer dividend and a divisor of four limbs or
/// more. Only the first step is by `division`, as a threshold would have it.
pub fn starting_with<R: LimbRadix>(
    engine: Engine,
    division: Division,
    dividend: &[Limb],
    divisor: &[Limb],
) -> (Vec<Limb>, Vec<Limb>) {
    assert!(engine.div == DivAlgorithm::Auto && (R::IS_BINARY || division != Division::Vectors));
    assert!((4..dividend.len()).contains(&divisor.len()) && divisor[divisor.len() - 1] != 0);
    div_rem_by::<R>(engine, division, dividend, divisor)
}

/// [`div_rem`] once the division is chosen, for a dividend at least as long as the divisor.
pub(crate) fn div_rem_by<R: LimbRadix>(
    engine: Engine,
    division: Division,
    dividend: &[Limb],
    divisor: &[Limb],
) -> (Vec<Limb>, Vec<Limb>) {
    let quotient_len = dividend.len() - divisor.len() + 1;
    match division {
        Division::Bitwise => bit_by_bit::<R>(engine, dividend, divisor),
        Division::Newton => Reciprocal::<R>::new(engine, divisor, quotient_len).div_rem(dividend),
        _ => {
            let (mut quotient, mut rest) =
                (zeroed_vec(quotient_len), crate::arch::copied(dividend));
            in_place_by::<R>(engine, division, &mut quotient, &mut rest, divisor);
            rest.truncate(divisor.len());
            (quotient, rest)
        }
    }
}

/// Leaves the remainder in the low limbs of `rest`, with zeros above, and sets as many low limbs
/// of the quotient as `quotient` has: none, or up to one more than `rest` has over `divisor`.
///
/// The top limb of `divisor` is not zero, and `rest` has at least as many limbs.
#[inline]
pub(crate) fn in_place<R: LimbRadix>(
    engine: Engine,
    quotient: &mut [Limb],
    rest: &mut [Limb],
    divisor: &[Limb],
) {
    let division = choose::<R>(engine, rest.len() - divisor.len() + 1, divisor.len());
    in_place_by::<R>(engine, division, quotient, rest, divisor);
}

/// The same, once the division is chosen.
#[inline]
pub(crate) fn in_place_by<R: LimbRadix>(
    engine: Engine,
    division: Division,
    quotient: &mut [Limb],
    rest: &mut [Limb],
    divisor: &[Limb],
) {
    match (division, divisor) {
        (Division::Bitwise | Division::Newton, _) => {
            let results = div_rem_by::<R>(engine, division, rest, divisor);
            limbs::copy_padded(quotient, &results.0);
            limbs::copy_padded(rest, &results.1);
        }
        (_, &[limb]) => {
            let left = limb::div_assign::<R>(rest, limb);
            limbs::copy_padded(quotient, rest);
            limbs::copy_padded(rest, &[left]);
        }
        (Division::Rows, _) => long::div_rem::<R>(engine, quotient, rest, divisor),
        (Division::Vectors, _) => vector::in_place(engine, quotient, rest, divisor),
        (Division::Recursive, _) => recursive::div_rem::<R>(engine, quotient, rest, divisor),
    }
}

#[inline(always)]
pub(crate) fn choose<R: LimbRadix>(engine: Engine, quotient_len: usize, len: usize) -> Division {
    let from = match engine.div {
        DivAlgorithm::Bitwise => return Division::Bitwise,
        DivAlgorithm::Newton => return Division::Newton,
        DivAlgorithm::Long => return Division::Rows,
        _ if quotient_len < thresholds::ALWAYS_ROWS => return Division::Rows,
        DivAlgorithm::Auto | DivAlgorithm::Recursive => thresholds::div::<R>(engine.isa()),
    };
    if engine.div == DivAlgorithm::Auto {
        if (from.vectors..from.vectors_end).contains(&len)
            && quotient_len.saturating_mul(len) >= from.vectors.pow(2)
        {
            return Division::Vectors;
        }
        // The many blocks of a long quotient share one reciprocal.
        let shared = quotient_len >= 4 * len;
        if quotient_len.min(len)
            >= if shared {
                from.shared_reciprocal
            } else {
                from.newton
            }
        {
            return Division::Newton;
        }
    }
    match len >= from.recursive && quotient_len >= from.recursive_quotient {
        true => Division::Recursive,
        false => Division::Rows,
    }
}

/// Decimal limbs have no bits to bring down, so they pass through binary by Horner's rule.
fn bit_by_bit<R: LimbRadix>(
    engine: Engine,
    dividend: &[Limb],
    divisor: &[Limb],
) -> (Vec<Limb>, Vec<Limb>) {
    let engine = engine.with_convert(ConvertAlgorithm::Schoolbook);
    let binary = |limbs| NaturalIn::<R>::from_valid_limbs(limbs).to_limb_radix_with(engine);
    let back = |limbs| {
        NaturalIn::<Binary>::from_valid_vec(limbs)
            .to_limb_radix_with::<R>(engine)
            .into_limbs()
    };
    let (quotient, rest) =
        bitwise::div_rem(engine, &binary(dividend), &binary(divisor), |_, _, _| {});
    (back(quotient), back(rest))
}
