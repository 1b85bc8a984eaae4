//! Conversion between integers and primitives.

use super::IntegerIn;
use crate::{LimbRadix, NaturalIn};
use num_traits::{FromPrimitive, ToPrimitive};

macro_rules! from_primitives {
    ($($unsigned:ty)+; $($signed:ty)+) => {
        $(impl<R: LimbRadix> From<$unsigned> for IntegerIn<R> {
            #[inline]
            fn from(value: $unsigned) -> Self {
                NaturalIn::from(value).into()
            }
        })+

        $(impl<R: LimbRadix> From<$signed> for IntegerIn<R> {
            #[inline]
            fn from(value: $signed) -> Self {
                Self { negative: value < 0, magnitude: value.unsigned_abs().into() }
            }
        })+
    };
}

from_primitives!(bool u8 u16 u32 u64 u128 usize; i8 i16 i32 i64 i128 isize);
crate::impl_macros::try_into_primitives!(IntegerIn);

impl<R: LimbRadix> ToPrimitive for IntegerIn<R> {
    #[inline]
    fn to_u128(&self) -> Option<u128> {
        self.magnitude.to_u128().filter(|_| !self.negative)
    }

    #[inline]
    fn to_i128(&self) -> Option<i128> {
        match self.negative {
            true => 0i128.checked_sub_unsigned(self.magnitude.to_u128()?),
            false => self.magnitude.to_i128(),
        }
    }

    #[inline]
    fn to_u64(&self) -> Option<u64> {
        self.magnitude.to_u64().filter(|_| !self.negative)
    }

    #[inline]
    fn to_i64(&self) -> Option<i64> {
        match self.negative {
            true => 0i64.checked_sub_unsigned(self.magnitude.to_u64()?),
            false => self.magnitude.to_i64(),
        }
    }

    /// Rounds to nearest, ties to even, and to infinity past the greatest `f32`.
    #[inline]
    fn to_f32(&self) -> Option<f32> {
        (self.magnitude.to_f32()).map(|value| if self.negative { -value } else { value })
    }

    /// Rounds to nearest, ties to even, and to infinity past the greatest `f64`.
    #[inline]
    fn to_f64(&self) -> Option<f64> {
        (self.magnitude.to_f64()).map(|value| if self.negative { -value } else { value })
    }
}

impl<R: LimbRadix> FromPrimitive for IntegerIn<R> {
    fn from_u64(value: u64) -> Option<Self> {
        Some(value.into())
    }

    fn from_u128(value: u128) -> Option<Self> {
        Some(value.into())
    }

    fn from_i64(value: i64) -> Option<Self> {
        Some(value.into())
    }

    fn from_i128(value: i128) -> Option<Self> {
        Some(value.into())
    }

    /// Rounds toward zero.
    fn from_f64(value: f64) -> Option<Self> {
        let magnitude = NaturalIn::from_f64(value.abs())?;
        Some(Self::from_parts(value.is_sign_negative(), magnitude))
    }
}
