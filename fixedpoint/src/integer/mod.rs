//! Integers of any size: a sign and a natural number.

mod arithmetic;
mod bits;
mod bytes;
mod primitives;
#[cfg(test)]
mod tests;
mod text;
mod traits;

use crate::{Binary, Decimal, Engine, Error, Limb, LimbRadix, NaturalIn};
use std::cmp::Ordering;

/// An integer on binary limbs. Magnitudes up to 128 bits need no allocation.
#[doc(alias = "BigInt")]
pub type Integer = IntegerIn<Binary>;

/// An integer on decimal limbs, which prints and parses in decimal in linear time.
pub type DecimalInteger = IntegerIn<Decimal>;

/// An integer of any size, on limbs of radix `R`.
///
/// It acts as the signed primitives do: `/` rounds toward zero, `%` takes the dividend's sign,
/// `>>` rounds down, and `& | ^ !` work on the two's complement. Unlike them it prints a minus
/// sign in every base. Costs and limits are those of [`NaturalIn`].
///
/// ```
/// use fixedpoint::Integer;
///
/// let x: Integer = "-1_000_000_000_000_000_000_000_007".parse()?;
/// assert_eq!(&x % 10, Integer::from(-7));
/// assert_eq!(format!("{:#x}", x >> 64), "-0xd3c3");
/// # Ok::<(), fixedpoint::Error>(())
/// ```
#[derive(Default, PartialEq, Eq, Hash)]
pub struct IntegerIn<R: LimbRadix> {
    /// Never set for zero.
    negative: bool,
    magnitude: NaturalIn<R>,
}

impl<R: LimbRadix> IntegerIn<R> {
    /// 0.
    pub const ZERO: Self = Self {
        negative: false,
        magnitude: NaturalIn::ZERO,
    };
    /// 1.
    pub const ONE: Self = Self {
        negative: false,
        magnitude: NaturalIn::ONE,
    };

    /// The integer with this sign and magnitude. There is no negative zero.
    #[must_use]
    #[inline]
    #[doc(alias = "from_biguint")]
    pub fn from_parts(negative: bool, magnitude: NaturalIn<R>) -> Self {
        let negative = negative & !magnitude.is_zero();
        Self {
            negative,
            magnitude,
        }
    }

    /// Whether this is below zero, and its magnitude.
    #[must_use]
    #[inline]
    pub fn into_parts(self) -> (bool, NaturalIn<R>) {
        (self.negative, self.magnitude)
    }

    /// The absolute value, as a natural number.
    #[must_use]
    #[inline]
    pub fn magnitude(&self) -> &NaturalIn<R> {
        &self.magnitude
    }

    /// Whether this is below zero.
    #[must_use]
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// Whether this is above zero.
    #[must_use]
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.negative && !self.is_zero()
    }

    /// Whether this is 0.
    #[must_use]
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.magnitude.is_zero()
    }

    /// Whether this is odd.
    #[must_use]
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.magnitude.is_odd()
    }

    /// Whether this is even.
    #[must_use]
    #[inline]
    pub fn is_even(&self) -> bool {
        self.magnitude.is_even()
    }

    /// The absolute value.
    #[must_use]
    #[inline]
    pub fn abs(&self) -> Self {
        self.magnitude.clone().into()
    }

    /// −1, 0 or 1, by the sign.
    #[must_use]
    #[inline]
    #[doc(alias = "sign")]
    pub fn signum(&self) -> Self {
        Self::from_parts(self.negative, (!self.is_zero()).into())
    }

    /// The same value on limbs of radix `To`, in O(M(n) log n) time.
    #[must_use]
    pub fn to_limb_radix<To: LimbRadix>(&self) -> IntegerIn<To> {
        self.to_limb_radix_with(Engine::auto())
    }

    /// [`Self::to_limb_radix`] by the algorithms of `engine`.
    #[must_use]
    pub fn to_limb_radix_with<To: LimbRadix>(&self, engine: Engine) -> IntegerIn<To> {
        IntegerIn::from_parts(self.negative, self.magnitude.to_limb_radix_with(engine))
    }

    #[inline]
    fn limbs(&self) -> &[Limb] {
        self.magnitude.limbs()
    }
}

impl<R: LimbRadix> Clone for IntegerIn<R> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            magnitude: self.magnitude.clone(),
            ..*self
        }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.magnitude.clone_from(&source.magnitude);
        self.negative = source.negative;
    }
}

impl<R: LimbRadix> Ord for IntegerIn<R> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.magnitude.cmp(&other.magnitude),
            (true, true) => other.magnitude.cmp(&self.magnitude),
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
        }
    }
}

impl<R: LimbRadix> PartialOrd for IntegerIn<R> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<R: LimbRadix> From<NaturalIn<R>> for IntegerIn<R> {
    #[inline]
    fn from(magnitude: NaturalIn<R>) -> Self {
        Self {
            negative: false,
            magnitude,
        }
    }
}

impl<R: LimbRadix> TryFrom<IntegerIn<R>> for NaturalIn<R> {
    type Error = Error;

    #[inline]
    fn try_from(value: IntegerIn<R>) -> Result<Self, Error> {
        match value.into_parts() {
            (false, magnitude) => Ok(magnitude),
            (true, _) => Err(Error::NegativeNatural),
        }
    }
}

impl<R: LimbRadix> TryFrom<&IntegerIn<R>> for NaturalIn<R> {
    type Error = Error;

    #[inline]
    #[doc(alias = "to_biguint")]
    fn try_from(value: &IntegerIn<R>) -> Result<Self, Error> {
        match value.negative {
            false => Ok(value.magnitude.clone()),
            true => Err(Error::NegativeNatural),
        }
    }
}

impl From<&Integer> for DecimalInteger {
    fn from(value: &Integer) -> Self {
        value.to_limb_radix()
    }
}

impl From<&DecimalInteger> for Integer {
    fn from(value: &DecimalInteger) -> Self {
        value.to_limb_radix()
    }
}
