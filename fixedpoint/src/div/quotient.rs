//! A quotient without its remainder, from the operands' top limbs.
//!
//! Let the quotient have at most m limbs. Cutting both operands where the divisor keeps m + 2
//! moves their ratio by less than 1/B. Only a ratio about that close to a whole number needs the
//! dropped limbs, and then one product settles it.

use super::few_limbs::FEW_LIMBS;
use super::newton::Reciprocal;
use super::{Division, choose, in_place, in_place_by, truncated, vector};
use crate::arch::with_rows;
use crate::{DivAlgorithm, Engine, Limb, LimbRadix, limbs, mul, thresholds};

/// Sets `quotient`, which has one limb more than `dividend` has over `divisor`. The top limb of
/// `divisor` is not zero.
pub(crate) fn quotient_into<R: LimbRadix>(
    engine: Engine,
    quotient: &mut [Limb],
    dividend: &[Limb],
    divisor: &[Limb],
) {
    let truncates = engine.div == DivAlgorithm::Auto
        && divisor.len() > FEW_LIMBS
        && quotient.len() < thresholds::truncated_quotient(engine.isa());
    let halves = divisor.len() >= thresholds::HALVED_QUOTIENT;
    starting_with::<R>(
        engine,
        Savings { truncates, halves },
        quotient,
        dividend,
        divisor,
    );
}

/// Which savings the first step may try.
#[derive(Clone, Copy)]
pub(super) struct Savings {
    pub truncates: bool,
    /// For a divisor of eight limbs or more.
    pub halves: bool,
}

pub(super) fn starting_with<R: LimbRadix>(
    engine: Engine,
    Savings { truncates, halves }: Savings,
    quotient: &mut [Limb],
    dividend: &[Limb],
    divisor: &[Limb],
) {
    let len = quotient.len();
    let dropped = divisor.len().saturating_sub(len + 2);
    let tops = (&dividend[dropped..], &divisor[dropped..]);
    // With tops a = q·d + r, q is never too low, and r ≥ q gives q·(d + 1) ≤ a: not too high.
    let is_sure = |q: &[Limb], r: &[Limb]| dropped == 0 || limbs::compare(r, q).is_ge();
    let truncated = truncates.then(
        || with_rows!(R, engine, rows => truncated::quotient::<R>(rows, quotient, dividend, divisor)),
    );
    let sure =
        truncated
            .flatten()
            .unwrap_or_else(|| match choose::<R>(engine, len, tops.1.len()) {
                Division::Vectors => limbs::with_buffer(tops.1.len(), |rest| {
                    vector::div_rem(engine, quotient, rest, tops.0, tops.1);
                    is_sure(quotient, rest)
                }),
                Division::Newton => {
                    let (estimate, sure) = by_reciprocal::<R>(engine, tops.0, tops.1, len);
                    match limbs::significant(&estimate) {
                        estimate if estimate.len() > len => quotient.fill(R::MAX),
                        estimate => limbs::copy_padded(quotient, estimate),
                    }
                    sure
                }
                _ if dropped == 0 && halves => {
                    by_halves::<R>(engine, quotient, dividend, divisor);
                    true
                }
                division => limbs::with_copy(tops.0, |rest| {
                    in_place_by::<R>(engine, division, quotient, rest, tops.1);
                    is_sure(quotient, &rest[..tops.1.len()])
                }),
            });
    if !sure {
        let too_high = limbs::with_buffer(len + divisor.len(), |product| {
            mul::mul::<R>(engine, product, quotient, divisor);
            limbs::compare(product, dividend).is_gt()
        });
        let borrow = limbs::sub_limb::<R>(quotient, too_high.into());
        debug_assert!(!borrow);
    }
}

/// Only the upper limbs need their remainder. The lowest are then short, and cut.
fn by_halves<R: LimbRadix>(
    engine: Engine,
    quotient: &mut [Limb],
    dividend: &[Limb],
    divisor: &[Limb],
) {
    let low_len = quotient.len().min(divisor.len()) / 2;
    limbs::with_copy(dividend, |rest| {
        in_place::<R>(
            engine,
            &mut quotient[low_len..],
            &mut rest[low_len..],
            divisor,
        );
        let first = std::mem::take(&mut quotient[low_len]);
        let rest = &rest[..divisor.len() + low_len];
        quotient_into::<R>(engine, &mut quotient[..=low_len], rest, divisor);
        quotient[low_len] = first;
    });
}

/// A quotient that is right or one too high, and whether it is surely right.
fn by_reciprocal<R: LimbRadix>(
    engine: Engine,
    dividend: &[Limb],
    divisor: &[Limb],
    len: usize,
) -> (Vec<Limb>, bool) {
    // One guard limb, under 1 too high and under 4 too low. Adding 4 makes it never too low.
    let mut guarded =
        Reciprocal::<R>::new(engine, divisor, len + 1).approximate_quotient(dividend, 1);
    if limbs::add_limb::<R>(&mut guarded, 4) {
        guarded.push(1);
    }
    let guard = guarded.remove(0);
    (guarded, guard >= 5)
}
