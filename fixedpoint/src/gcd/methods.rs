//! Common divisors and multiples, as methods of natural numbers and integers.

use crate::error::OrPanic;
use crate::natural::within_memory;
use crate::{Engine, Error, IntegerIn, LimbRadix, NaturalIn};
use num_integer::ExtendedGcd;

/// A half-gcd or a change of radix works in up to this many times the memory of an operand.
const WORKING_COPIES: u64 = 30;

const AUTO: Engine = Engine::auto();

impl<R: LimbRadix> NaturalIn<R> {
    /// [`Self::try_gcd`] by the algorithms of `engine`.
    pub fn try_gcd_with(&self, other: &Self, engine: Engine) -> Result<Self, Error> {
        within_memory(self.limbs_for_gcd(other), || {
            let (a, b) = (self.as_binary(engine), other.as_binary(engine));
            Self::from_binary(super::gcd(engine, &a, &b), engine)
        })
    }

    /// [`Self::try_lcm`] by the algorithms of `engine`.
    pub fn try_lcm_with(&self, other: &Self, engine: Engine) -> Result<Self, Error> {
        let (long, short) = (self.max(other), self.min(other));
        if short.is_zero() {
            return Ok(Self::ZERO);
        }
        let gcd = self.try_gcd_with(other, engine)?;
        long.try_mul_with(&short.div_rem_with(&gcd, engine).0, engine)
    }

    /// [`Self::try_extended_gcd`] by the algorithms of `engine`.
    pub fn try_extended_gcd_with(
        &self,
        other: &Self,
        engine: Engine,
    ) -> Result<ExtendedGcd<IntegerIn<R>>, Error> {
        within_memory(2 * self.limbs_for_gcd(other), || self.bezout(other, engine))
    }

    fn bezout(&self, other: &Self, engine: Engine) -> ExtendedGcd<IntegerIn<R>> {
        let (a, b) = (self.as_binary(engine), other.as_binary(engine));
        let (gcd, x) = super::with_cofactor(engine, &a, &b);
        let (gcd, (negative, x)) = (Self::from_binary(gcd, engine), x.into_parts());
        let x = Self::from_binary(x, engine);
        // other·y = gcd − self·x
        let product = IntegerIn::from_parts(negative, self.mul_with(&x, engine));
        let (y_negative, multiple) = (IntegerIn::from(gcd.clone()) - product).into_parts();
        let y = match other.is_zero() {
            true => Self::ZERO,
            false => multiple.div_rem_with(other, engine).0,
        };
        let (x, y) = (
            IntegerIn::from_parts(negative, x),
            IntegerIn::from_parts(y_negative, y),
        );
        let gcd = gcd.into();
        ExtendedGcd { gcd, x, y }
    }

    /// The most limbs that a greatest common divisor holds at once.
    pub(crate) fn limbs_for_gcd(&self, other: &Self) -> u64 {
        let (a, b) = (self.limbs().len() as u64, other.limbs().len() as u64);
        // Binary limbs need only a few copies for the first division, which levels the lengths.
        a.max(b) * if R::IS_BINARY { 5 } else { WORKING_COPIES } + a.min(b) * WORKING_COPIES
    }
}

impl<R: LimbRadix> IntegerIn<R> {
    /// [`Self::try_gcd`] by the algorithms of `engine`.
    pub fn try_gcd_with(&self, other: &Self, engine: Engine) -> Result<Self, Error> {
        (self.magnitude().try_gcd_with(other.magnitude(), engine)).map(Self::from)
    }

    /// [`Self::try_lcm`] by the algorithms of `engine`.
    pub fn try_lcm_with(&self, other: &Self, engine: Engine) -> Result<Self, Error> {
        (self.magnitude().try_lcm_with(other.magnitude(), engine)).map(Self::from)
    }

    /// [`Self::try_extended_gcd`] by the algorithms of `engine`.
    pub fn try_extended_gcd_with(
        &self,
        other: &Self,
        engine: Engine,
    ) -> Result<ExtendedGcd<Self>, Error> {
        let ExtendedGcd { gcd, x, y } =
            (self.magnitude()).try_extended_gcd_with(other.magnitude(), engine)?;
        let signed = |cofactor: Self, of: &Self| {
            if of.is_negative() {
                -cofactor
            } else {
                cofactor
            }
        };
        let (x, y) = (signed(x, self), signed(y, other));
        Ok(ExtendedGcd { gcd, x, y })
    }
}

macro_rules! shorter_forms {
    ($($number:ident)+) => {$(
        impl<R: LimbRadix> $number<R> {
            /// The greatest common divisor, in O(M(n) log n) time. It is never negative, and is 0
            /// only for two zeros.
            ///
            /// # Panics
            /// Where [`Self::try_gcd`] returns an error.
            #[must_use]
            #[track_caller]
            pub fn gcd(&self, other: &Self) -> Self {
                self.try_gcd(other).or_panic()
            }

            /// [`Self::gcd`] by the algorithms of `engine`.
            #[must_use]
            #[track_caller]
            pub fn gcd_with(&self, other: &Self, engine: Engine) -> Self {
                self.try_gcd_with(other, engine).or_panic()
            }

            /// The greatest common divisor.
            ///
            /// # Errors
            /// If the working memory is refused.
            pub fn try_gcd(&self, other: &Self) -> Result<Self, Error> {
                self.try_gcd_with(other, AUTO)
            }

            /// The least common multiple, in the time of [`Self::gcd`]. It is never negative, and
            /// is 0 if either number is.
            ///
            /// # Panics
            /// Where [`Self::try_lcm`] returns an error.
            #[must_use]
            #[track_caller]
            pub fn lcm(&self, other: &Self) -> Self {
                self.try_lcm(other).or_panic()
            }

            /// The least common multiple.
            ///
            /// # Errors
            /// If it is past [`MAX_LIMBS`](crate::MAX_LIMBS) or the memory there is.
            pub fn try_lcm(&self, other: &Self) -> Result<Self, Error> {
                self.try_lcm_with(other, AUTO)
            }

            /// The greatest common divisor, with the least x and y for which it is
            /// `self·x + other·y`, in O(M(n) log n) time. Every algorithm gives Euclid's pair.
            ///
            /// ```
            #[doc = concat!("# type Number = fixedpoint::", stringify!($number), "<fixedpoint::Binary>;")]
            /// let found = Number::from(240u32).extended_gcd(&46u32.into());
            /// assert_eq!((found.gcd, found.x, found.y), (2u32.into(), (-9).into(), 47.into()));
            /// ```
            ///
            /// # Panics
            /// Where [`Self::try_extended_gcd`] returns an error.
            #[must_use]
            #[track_caller]
            #[doc(alias = "gcdext", alias = "xgcd")]
            pub fn extended_gcd(&self, other: &Self) -> ExtendedGcd<IntegerIn<R>> {
                self.try_extended_gcd(other).or_panic()
            }

            /// [`Self::extended_gcd`], or the reason why not.
            ///
            /// # Errors
            /// If the working memory is refused.
            pub fn try_extended_gcd(&self, other: &Self) -> Result<ExtendedGcd<IntegerIn<R>>, Error> {
                self.try_extended_gcd_with(other, AUTO)
            }
        }
    )+};
}

shorter_forms!(NaturalIn IntegerIn);
