//! Operators, conversions with integers, and the num-traits traits.

use super::{FixedIn, Round};
use crate::error::OrPanic;
use crate::impl_macros::{balanced_product, forward_operator, operator, primitive_operands};
use crate::{IntegerIn, LimbRadix, NaturalIn};
use num_traits::{
    CheckedAdd, CheckedMul, CheckedRem, CheckedSub, ConstOne, ConstZero, FromPrimitive, One,
    ToPrimitive, Zero,
};
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

/// Implements every form of an operator that works on the units, once their places agree.
macro_rules! aligned_operator {
    ($trait:ident $method:ident $fallible:ident, $assign_trait:ident $assign:ident $($commutative:ident)?) => {
        operator!(FixedIn, $trait $method, $assign_trait $assign,
            |a, b| match a.places == b.places {
                true => FixedIn { units: (&a.units).$method(&b.units), places: a.places },
                false => a.$fallible(b).or_panic(),
            },
            a.align_assign(b, |a, b| a.$assign(b)));
        forward_operator!([R: LimbRadix] FixedIn<R>, $trait $method, $assign_trait $assign $(, $commutative)?);
        primitive_operands!(FixedIn, $trait $method, $assign_trait $assign:
            u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    };
}

aligned_operator!(Add add try_add, AddAssign add_assign commutative);
aligned_operator!(Sub sub try_sub, SubAssign sub_assign);
aligned_operator!(Rem rem try_rem, RemAssign rem_assign);

operator!(FixedIn, Mul mul, MulAssign mul_assign,
    |a, b| FixedIn { places: a.product_places(b), units: &a.units * &b.units },
    a.places = { let places = a.product_places(b); a.units *= &b.units; places });
forward_operator!([R: LimbRadix] FixedIn<R>, Mul mul, MulAssign mul_assign, commutative);
primitive_operands!(FixedIn, Mul mul, MulAssign mul_assign:
    u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl<R: LimbRadix> FixedIn<R> {
    #[inline]
    #[track_caller]
    fn product_places(&self, rhs: &Self) -> u64 {
        let places = self.places + rhs.places;
        Self::check_places(places).or_panic();
        places
    }
}

impl<R: LimbRadix> Neg for FixedIn<R> {
    type Output = Self;

    fn neg(self) -> Self {
        let (units, places) = (-self.units, self.places);
        Self { units, places }
    }
}

impl<R: LimbRadix> Neg for &FixedIn<R> {
    type Output = FixedIn<R>;

    fn neg(self) -> FixedIn<R> {
        -self.clone()
    }
}

impl<R: LimbRadix, T> Sum<T> for FixedIn<R>
where
    Self: Add<T, Output = Self>,
{
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl<R: LimbRadix, T> Product<T> for FixedIn<R>
where
    Self: Mul<T, Output = Self>,
{
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        let len = |part: &Self| part.units.magnitude().limbs().len();
        balanced_product(factors, Self::ONE, len, |a, b| a.try_mul(b).or_panic())
    }
}

macro_rules! from_whole {
    ($($whole:ty),+) => {$(
        impl<R: LimbRadix> From<$whole> for FixedIn<R> {
            fn from(value: $whole) -> Self {
                Self::whole(value.into())
            }
        }
    )+};
}

from_whole!(
    u8,
    u16,
    u32,
    u64,
    u128,
    usize,
    i8,
    i16,
    i32,
    i64,
    i128,
    isize,
    NaturalIn<R>,
    IntegerIn<R>
);

impl<R: LimbRadix> Zero for FixedIn<R> {
    fn zero() -> Self {
        Self::ZERO
    }

    fn is_zero(&self) -> bool {
        self.is_zero()
    }
}

impl<R: LimbRadix> One for FixedIn<R> {
    fn one() -> Self {
        Self::ONE
    }
}

impl<R: LimbRadix> ConstZero for FixedIn<R> {
    const ZERO: Self = Self::ZERO;
}

impl<R: LimbRadix> ConstOne for FixedIn<R> {
    const ONE: Self = Self::ONE;
}

impl<R: LimbRadix> CheckedAdd for FixedIn<R> {
    fn checked_add(&self, rhs: &Self) -> Option<Self> {
        self.try_add(rhs).ok()
    }
}

impl<R: LimbRadix> CheckedSub for FixedIn<R> {
    fn checked_sub(&self, rhs: &Self) -> Option<Self> {
        self.try_sub(rhs).ok()
    }
}

impl<R: LimbRadix> CheckedMul for FixedIn<R> {
    fn checked_mul(&self, rhs: &Self) -> Option<Self> {
        self.try_mul(rhs).ok()
    }
}

impl<R: LimbRadix> CheckedRem for FixedIn<R> {
    fn checked_rem(&self, rhs: &Self) -> Option<Self> {
        self.try_rem(rhs).ok()
    }
}

/// As `as` does for floats, conversions to integers round toward zero.
impl<R: LimbRadix> ToPrimitive for FixedIn<R> {
    fn to_i64(&self) -> Option<i64> {
        self.to_integer(Round::TowardZero).to_i64()
    }

    fn to_u64(&self) -> Option<u64> {
        self.to_integer(Round::TowardZero).to_u64()
    }

    fn to_i128(&self) -> Option<i128> {
        self.to_integer(Round::TowardZero).to_i128()
    }

    fn to_u128(&self) -> Option<u128> {
        self.to_integer(Round::TowardZero).to_u128()
    }

    fn to_f32(&self) -> Option<f32> {
        Some(self.to_f32())
    }

    fn to_f64(&self) -> Option<f64> {
        Some(self.to_f64())
    }
}

/// Every conversion is exact.
impl<R: LimbRadix> FromPrimitive for FixedIn<R> {
    fn from_i64(value: i64) -> Option<Self> {
        Some(value.into())
    }

    fn from_u64(value: u64) -> Option<Self> {
        Some(value.into())
    }

    fn from_i128(value: i128) -> Option<Self> {
        Some(value.into())
    }

    fn from_u128(value: u128) -> Option<Self> {
        Some(value.into())
    }

    fn from_f64(value: f64) -> Option<Self> {
        value.try_into().ok()
    }
}
