//! The num-traits traits of natural numbers.

use super::{Natural, NaturalIn};
use crate::LimbRadix;
use crate::impl_macros::shared_traits;
use num_traits::{CheckedSub, Euclid, FromBytes, ToBytes, Unsigned};

shared_traits!(NaturalIn);

impl<R: LimbRadix> Unsigned for NaturalIn<R> {}

impl<R: LimbRadix> CheckedSub for NaturalIn<R> {
    fn checked_sub(&self, rhs: &Self) -> Option<Self> {
        self.try_sub(rhs).ok()
    }
}

impl<R: LimbRadix> Euclid for NaturalIn<R> {
    fn div_euclid(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn rem_euclid(&self, divisor: &Self) -> Self {
        self % divisor
    }

    fn div_rem_euclid(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem(divisor)
    }
}

impl ToBytes for Natural {
    type Bytes = Vec<u8>;

    fn to_be_bytes(&self) -> Vec<u8> {
        self.to_be_bytes()
    }

    fn to_le_bytes(&self) -> Vec<u8> {
        self.to_le_bytes()
    }
}

impl FromBytes for Natural {
    type Bytes = [u8];

    fn from_be_bytes(bytes: &[u8]) -> Self {
        Self::from_be_bytes(bytes)
    }

    fn from_le_bytes(bytes: &[u8]) -> Self {
        Self::from_le_bytes(bytes)
    }
}
