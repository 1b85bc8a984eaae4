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
pub(crate) mod quotient;
mod recursive;
#[cfg(test)]
mod tests;
mod truncated;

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
    let quotient_len = dividend.len() - divisor.len() + 1;
    match choose::<R>(engine, quotient_len, divisor.len()) {
        DivAlgorithm::Bitwise => bit_by_bit::<R>(engine, dividend, divisor),
        DivAlgorithm::Newton => {
            Reciprocal::<R>::new(engine, divisor, quotient_len).div_rem(dividend)
        }
        _ => {
            let (mut quotient, mut rest) = (zeroed_vec(quotient_len), limbs::copied(dividend));
            in_place::<R>(engine, &mut quotient, &mut rest, divisor);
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
    match (
        choose::<R>(engine, rest.len() - divisor.len() + 1, divisor.len()),
        divisor,
    ) {
        (DivAlgorithm::Bitwise | DivAlgorithm::Newton, _) => {
            let results = div_rem::<R>(engine, rest, divisor);
            limbs::copy_padded(quotient, &results.0);
            limbs::copy_padded(rest, &results.1);
        }
        (_, &[limb]) => {
            let left = limb::div_assign::<R>(rest, limb);
            limbs::copy_padded(quotient, rest);
            limbs::copy_padded(rest, &[left]);
        }
        (DivAlgorithm::Recursive, _) => recursive::div_rem::<R>(engine, quotient, rest, divisor),
        (DivAlgorithm::Auto | DivAlgorithm::Long, _) => {
            long::div_rem::<R>(engine, quotient, rest, divisor)
        }
    }
}

/// Whether [`in_place`] needs no more memory than its operands. If not, [`div_rem`] saves copies.
#[inline]
pub(crate) fn works_in_place<R: LimbRadix>(
    engine: Engine,
    dividend: &[Limb],
    divisor: &[Limb],
) -> bool {
    let algorithm = choose::<R>(engine, dividend.len() - divisor.len() + 1, divisor.len());
    !matches!(algorithm, DivAlgorithm::Bitwise | DivAlgorithm::Newton)
}

#[inline]
fn choose<R: LimbRadix>(engine: Engine, quotient_len: usize, divisor_len: usize) -> DivAlgorithm {
    let shorter = quotient_len.min(divisor_len);
    match engine.div {
        DivAlgorithm::Auto if shorter < thresholds::ALWAYS_LONG_DIVISION => DivAlgorithm::Long,
        DivAlgorithm::Auto => {
            let from = thresholds::div::<R>(engine.isa());
            // The many blocks of a long quotient share one reciprocal.
            let shared = quotient_len >= 4 * divisor_len;
            if shorter
                >= if shared {
                    from.shared_reciprocal
                } else {
                    from.newton
                }
            {
                DivAlgorithm::Newton
            } else if divisor_len >= from.recursive {
                DivAlgorithm::Recursive
            } else {
                DivAlgorithm::Long
            }
        }
        named => named,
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
