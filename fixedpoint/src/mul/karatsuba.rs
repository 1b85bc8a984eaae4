//! Karatsuba's multiplication: three half-size products in place of four.
//!
//! ```text
//!   a = a₁·Bʰ + a₀        b = b₁·Bʰ + b₀
//!
//!   |     a₁b₁     |     a₀b₀     |
//!   +       |  a₁b₀ + a₀b₁ |          = a₀b₀ + a₁b₁ − (a₀ − a₁)(b₀ − b₁)
//! ```
//!
//! Differences of halves, unlike their sums, never need a further limb.

use crate::{Engine, Limb, LimbRadix, limbs, thresholds};

// One limb has no halves.
const _: () =
    assert!(thresholds::KARATSUBA_OVER_SCHOOLBOOK >= 2 && thresholds::ALWAYS_SCHOOLBOOK >= 2);

#[inline(never)]
pub(super) fn mul<R: LimbRadix>(engine: Engine, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let half = a.len().div_ceil(2);
    if b.len() <= half {
        // Too unbalanced to split both: cut `a` into pieces as long as `b`.
        return super::by_pieces::<R>(engine, out, a, b.len(), |out, piece| {
            super::mul::<R>(engine, out, piece, b)
        });
    }
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    limbs::with_buffer(2 * half, |middle| {
        // The differences wait where the low product will be.
        let (low, high) = out.split_at_mut(2 * half);
        let (a_gap, b_gap) = low.split_at_mut(half);
        let a_rises = distance::<R>(engine, a_gap, a0, a1);
        let (b_rises, b_gap) = match std::ptr::eq(a, b) {
            true => (a_rises, &*a_gap),
            false => (distance::<R>(engine, b_gap, b0, b1), &*b_gap),
        };
        super::mul::<R>(engine, middle, a_gap, b_gap);
        super::mul::<R>(engine, low, a0, b0);
        super::mul::<R>(engine, high, a1, b1);

        // The middle term is not negative, so a borrow here is repaid by a carry.
        let (carry, borrow) = match a_rises == b_rises {
            true => (false, limbs::sub_from::<R>(engine, middle, low)),
            false => (limbs::add_assign::<R>(engine, middle, low), false),
        };
        let top = Limb::from(limbs::add_assign::<R>(engine, middle, high)) + Limb::from(carry)
            - Limb::from(borrow);
        let overflow = limbs::add_assign::<R>(engine, &mut out[half..], middle)
            | limbs::add_limb::<R>(&mut out[3 * half..], top);
        debug_assert!(!overflow);
    });
}

/// `out = |low - high|`, as long as `low`; returns whether `high` is the greater.
fn distance<R: LimbRadix>(engine: Engine, out: &mut [Limb], low: &[Limb], high: &[Limb]) -> bool {
    let rises = limbs::compare(low, high).is_lt();
    let (greater, less) = match rises {
        true => (high, &low[..high.len()]),
        false => (low, high),
    };
    let (out, above) = out.split_at_mut(greater.len());
    above.iter_mut().for_each(|limb| *limb = 0);
    let borrow = limbs::sub_into::<R>(engine, out, greater, less);
    debug_assert!(!borrow);
    rises
}
