//! Division by one limb, in O(n) time.
//!
//! A short dividend uses the processor's divide. A long one repays a reciprocal, which makes
//! each step two products: Möller and Granlund's division by an invariant integer. A step waits
//! for the one before, so binary limbs keep an [`unreduced`] remainder, and many go by [`hensel`].

use super::folding::Folding;
use super::{hensel, unreduced};
use crate::arch::{divide_wide, opaque, seldom};
use crate::limb_radix::Radix;
use crate::{Limb, thresholds};

/// `acc = acc div divisor`; returns the remainder.
#[inline]
pub(crate) fn div_assign<R: Radix>(acc: &mut [Limb], divisor: Limb) -> Limb {
    if acc.len() >= thresholds::limb_reciprocal::<R>() {
        return div_assign_by_reciprocal::<R>(acc, divisor);
    }
    div_assign_by_divides::<R>(acc, divisor)
}

#[inline(always)]
pub(super) fn div_assign_by_divides<R: Radix>(acc: &mut [Limb], divisor: Limb) -> Limb {
    // A top limb that is below the divisor is its own remainder.
    let (acc, mut rest) = match acc {
        [low @ .., top] if *top < divisor => (low, std::mem::take(top)),
        all => (all, 0),
    };
    for limb in acc.iter_mut().rev() {
        (*limb, rest) = divide_wide(u128::from(rest) * R::BASE + u128::from(*limb), divisor);
    }
    rest
}

/// The same for two limbs, of which the high one is often too small to need a division.
#[inline(always)]
pub(crate) fn divide_pair<R: Radix>([low, high]: &mut [Limb; 2], divisor: Limb) -> Limb {
    let mut rest;
    (*high, rest) = match *high < divisor {
        true => (0, *high),
        false => (*high / divisor, *high % divisor),
    };
    (*low, rest) = divide_wide(u128::from(rest) * R::BASE + u128::from(*low), divisor);
    rest
}

/// `dividend mod divisor`.
#[inline]
pub(crate) fn rem<R: Radix>(dividend: &[Limb], divisor: Limb) -> Limb {
    if dividend.len() >= thresholds::FOLDED_REMAINDER {
        return rem_by_folding::<R>(dividend, divisor);
    }
    rem_by_divides::<R>(dividend, divisor)
}

#[inline(always)]
pub(super) fn rem_by_divides<R: Radix>(dividend: &[Limb], divisor: Limb) -> Limb {
    (dividend.iter().rev()).fold(0, |rest, &limb| {
        divide_wide(u128::from(rest) * R::BASE + u128::from(limb), divisor).1
    })
}

#[inline(never)]
fn div_assign_by_reciprocal<R: Radix>(acc: &mut [Limb], divisor: Limb) -> Limb {
    LimbDivisor::new(divisor).div_assign::<R>(acc)
}

#[inline(never)]
fn rem_by_folding<R: Radix>(dividend: &[Limb], divisor: Limb) -> Limb {
    let divisor = LimbDivisor::new(divisor);
    match dividend.len() {
        ..thresholds::WIDE_FOLDS => Folding::<R, 4>::new(divisor).rem(dividend),
        _ => Folding::<R, 16>::new(divisor).rem(dividend),
    }
}

/// A divisor of one word, prepared for many divisions.
#[derive(Clone, Copy)]
pub(crate) struct LimbDivisor {
    /// The divisor, shifted up until its top bit is set.
    pub(super) normal: Limb,
    pub(super) shift: u32,
    /// (2^128 - 1) div `normal`, less 2^64.
    pub(super) reciprocal: Limb,
}

impl LimbDivisor {
    /// # Panics
    /// If `divisor` is zero.
    #[inline]
    pub(crate) const fn new(divisor: Limb) -> Self {
        let shift = divisor.leading_zeros();
        let normal = divisor << shift;
        let numerator = (!normal as u128) << 64 | Limb::MAX as u128;
        let reciprocal = (numerator / normal as u128) as Limb;
        Self {
            normal,
            shift,
            reciprocal,
        }
    }

    /// The quotient and remainder of `high · BASE + low`, for `high` below the divisor.
    #[inline(always)]
    pub(crate) fn div_rem<R: Radix>(self, high: Limb, low: Limb) -> (Limb, Limb) {
        let (quotient, rest) = self.step::<R>(high << self.shift, low);
        (quotient, rest >> self.shift)
    }

    /// `acc = acc div self`; returns the remainder. O(n) time.
    #[inline]
    pub(crate) fn div_assign<R: Radix>(self, acc: &mut [Limb]) -> Limb {
        if !R::IS_BINARY || acc.len() < thresholds::UNREDUCED_DIVISION {
            self.div_assign_by_steps::<R>(acc)
        } else if acc.len() < thresholds::HENSEL_DIVISION {
            unreduced::div_assign(acc, self)
        } else {
            hensel::div_assign(acc, self.normal >> self.shift)
        }
    }

    #[inline(always)]
    pub(super) fn div_assign_by_steps<R: Radix>(self, acc: &mut [Limb]) -> Limb {
        let mut rest = 0;
        for limb in acc.iter_mut().rev() {
            (*limb, rest) = self.step::<R>(rest, *limb);
        }
        rest >> self.shift
    }

    /// Brings `limb` down. The remainders, in and out, are shifted as the divisor is.
    #[inline(always)]
    fn step<R: Radix>(self, rest: Limb, limb: Limb) -> (Limb, Limb) {
        let wide = u128::from(rest) * R::BASE + (u128::from(limb) << (self.shift % 64));
        self.normal_step((wide >> 64) as Limb, wide as Limb)
    }

    /// Divides two words by `normal`, which is above the high one.
    #[inline(always)]
    pub(super) fn normal_step(self, high: Limb, low: Limb) -> (Limb, Limb) {
        let wide = u128::from(high) << 64 | u128::from(low);
        let estimate = u128::from(self.reciprocal) * u128::from(high) + wide;
        // One more than this is right, one too high (often) or one too low (seldom).
        let quotient = opaque((estimate >> 64) as Limb);
        let product = quotient.wrapping_mul(self.normal);
        let raised = opaque(low.wrapping_sub(product));
        let rest = opaque(opaque(low.wrapping_sub(self.normal)).wrapping_sub(product));
        let is_right = rest <= estimate as Limb;
        let quotient = quotient.wrapping_add(is_right.into());
        let rest = std::hint::select_unpredictable(is_right, rest, raised);
        if rest >= self.normal {
            seldom();
            return (quotient + 1, rest - self.normal);
        }
        (quotient, rest)
    }
}
