//! Conversion between natural numbers and primitives.

use super::NaturalIn;
use crate::{Error, Limb, LimbRadix};
use num_traits::{FromPrimitive, ToPrimitive};

impl<R: LimbRadix> From<u128> for NaturalIn<R> {
    #[inline]
    fn from(value: u128) -> Self {
        if R::IS_BINARY || value < R::BASE.saturating_mul(R::BASE) {
            let (low, high) = R::split(value);
            return Self::inline(low, high);
        }
        let (low, upper) = R::split_long(0, value);
        let (middle, high) = R::split(upper);
        Self::from_valid_limbs(&[low, middle, high])
    }
}

impl<R: LimbRadix> ToPrimitive for NaturalIn<R> {
    #[inline]
    fn to_u128(&self) -> Option<u128> {
        let append = |high: u128, &limb: &Limb| high.checked_mul(R::BASE)?.checked_add(limb.into());
        match self.inline_value() {
            None if !R::IS_BINARY => self.limbs().iter().rev().try_fold(0, append),
            value => value,
        }
    }

    #[inline]
    fn to_i128(&self) -> Option<i128> {
        self.to_u128()?.to_i128()
    }

    #[inline]
    fn to_u64(&self) -> Option<u64> {
        self.inline_value()?.to_u64()
    }

    #[inline]
    fn to_i64(&self) -> Option<i64> {
        self.inline_value()?.to_i64()
    }

    /// Rounds to nearest, ties to even, and to infinity past the greatest `f32`.
    #[inline]
    fn to_f32(&self) -> Option<f32> {
        Some(self.nearest_f32())
    }

    /// Rounds to nearest, ties to even, and to infinity past the greatest `f64`.
    #[inline]
    fn to_f64(&self) -> Option<f64> {
        Some(self.nearest_f64())
    }
}

impl<R: LimbRadix> FromPrimitive for NaturalIn<R> {
    fn from_u64(value: u64) -> Option<Self> {
        Some(value.into())
    }

    fn from_u128(value: u128) -> Option<Self> {
        Some(value.into())
    }

    fn from_i64(value: i64) -> Option<Self> {
        value.try_into().ok()
    }

    fn from_i128(value: i128) -> Option<Self> {
        value.try_into().ok()
    }

    /// Rounds toward zero.
    fn from_f64(value: f64) -> Option<Self> {
        Self::truncate_f64(value)
    }
}

macro_rules! from_unsigned {
    ($($primitive:ty)+) => {$(
        impl<R: LimbRadix> From<$primitive> for NaturalIn<R> {
            #[inline]
            fn from(value: $primitive) -> Self {
                let value = value as Limb;
                match Limb::try_from(R::BASE) {
                    Ok(base) => Self::inline(value % base, value / base),
                    Err(_) => Self::inline(value, 0),
                }
            }
        }
    )+};
}

macro_rules! from_signed {
    ($($primitive:ty)+) => {$(
        impl<R: LimbRadix> TryFrom<$primitive> for NaturalIn<R> {
            type Error = Error;

            #[inline]
            fn try_from(value: $primitive) -> Result<Self, Error> {
                match value {
                    0.. => Ok(value.unsigned_abs().into()),
                    _ => Err(Error::NegativeNatural),
                }
            }
        }
    )+};
}

from_unsigned!(bool u8 u16 u32 u64 usize);
from_signed!(i8 i16 i32 i64 i128 isize);
crate::impl_macros::try_into_primitives!(NaturalIn);
