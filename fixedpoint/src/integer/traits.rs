//! The num-traits traits of integers.

use super::IntegerIn;
use crate::LimbRadix;
use crate::impl_macros::shared_traits;
use num_traits::{CheckedNeg, CheckedSub, Euclid, Signed};

shared_traits!(IntegerIn);

impl<R: LimbRadix> Signed for IntegerIn<R> {
    fn abs(&self) -> Self {
        self.abs()
    }

    fn abs_sub(&self, other: &Self) -> Self {
        (self - other).max(Self::ZERO)
    }

    fn signum(&self) -> Self {
        self.signum()
    }

    fn is_positive(&self) -> bool {
        self.is_positive()
    }

    fn is_negative(&self) -> bool {
        self.is_negative()
    }
}

impl<R: LimbRadix> CheckedSub for IntegerIn<R> {
    fn checked_sub(&self, rhs: &Self) -> Option<Self> {
        Some(self - rhs)
    }
}

impl<R: LimbRadix> CheckedNeg for IntegerIn<R> {
    fn checked_neg(&self) -> Option<Self> {
        Some(-self)
    }
}

impl<R: LimbRadix> Euclid for IntegerIn<R> {
    fn div_euclid(&self, divisor: &Self) -> Self {
        self.div_rem_euclid(divisor).0
    }

    fn rem_euclid(&self, divisor: &Self) -> Self {
        match (self % divisor).into_parts() {
            (true, rest) => (&divisor.magnitude - rest).into(),
            (false, rest) => rest.into(),
        }
    }

    fn div_rem_euclid(&self, divisor: &Self) -> (Self, Self) {
        match self.div_rem(divisor) {
            (quotient, rest) if !rest.negative => (quotient, rest),
            (quotient, rest) if divisor.negative => (quotient + 1u8, rest - divisor),
            (quotient, rest) => (quotient - 1u8, rest + divisor),
        }
    }
}
