//! Roots of any degree n of whole numbers, by Newton's step on the root of the top digits.
//!
//! ```text
//! x ← ((n − 1)·x + value / xⁿ⁻¹) / n
//! ```
//!
//! From an x that is too high by e, the step lands above the root by less than n·e²/root. So a
//! root of just over half the digits leaves at most one unit to correct. The lengths halve, and
//! the whole takes O(M(len)) time.

use crate::error::OrPanic;
use crate::natural::within_memory;
use crate::{Engine, Error, IntegerIn, LimbRadix, NaturalIn};

/// A root works in up to this many times the memory of its operand.
const WORKING_COPIES: u64 = 20;

/// A logarithm in an `f64` gives a root of up to this many bits to within one. A longer root has
/// digits to drop at any degree.
const FLOAT_BITS: f64 = 44.0;

/// The root of `value`, which is at least 1, rounded down.
fn floor_root<R: LimbRadix>(engine: Engine, value: &NaturalIn<R>, degree: u64) -> NaturalIn<R> {
    let bits = value.log2() / degree as f64;
    let mut root = if bits <= FLOAT_BITS {
        // The margin is more than the estimate's error, so it is right or one too high.
        NaturalIn::from((bits.exp2() * (1.0 + 3e-14)) as u64)
    } else {
        let spare_bits = bits - (degree as f64).log2() - 1.0;
        let dropped = (spare_bits / 2.0 / f64::from(R::DIGIT_BASE).log2()) as u64;
        let top = floor_root(engine, &value.shr_digits(degree * dropped), degree) + 1u8;
        let dividend = value.shr_digits((degree - 1) * dropped);
        let quotient = dividend
            .div_rem_with(&top.pow_with(degree - 1, engine), engine)
            .0;
        ((top * (degree - 1)).shl_digits(dropped) + quotient) / degree
    };
    while root.pow_with(degree, engine) > *value {
        root -= 1u8;
    }
    root
}

impl<R: LimbRadix> NaturalIn<R> {
    /// [`Self::try_nth_root`] by the algorithms of `engine`.
    pub fn try_nth_root_with(&self, degree: u32, engine: Engine) -> Result<Self, Error> {
        within_memory(
            WORKING_COPIES * self.limbs().len() as u64,
            || match degree {
                0 => Err(Error::ZeroDegree),
                _ if degree == 1 || self.is_zero() => Ok(self.clone()),
                2 => Ok(self.sqrt_rem_with(engine).0),
                _ => Ok(floor_root(engine, self, degree.into())),
            },
        )?
    }
}

impl<R: LimbRadix> IntegerIn<R> {
    /// [`Self::try_nth_root`] by the algorithms of `engine`.
    pub fn try_nth_root_with(&self, degree: u32, engine: Engine) -> Result<Self, Error> {
        check_degree(degree, self.is_negative())?;
        let root = self.magnitude().try_nth_root_with(degree, engine)?;
        Ok(Self::from_parts(self.is_negative(), root))
    }
}

/// Whether a number of this sign has a real root of `degree`.
pub(crate) fn check_degree(degree: u32, negative: bool) -> Result<(), Error> {
    match degree {
        0 => Err(Error::ZeroDegree),
        2 if negative => Err(Error::NegativeRoot),
        _ if negative && degree.is_multiple_of(2) => Err(Error::NegativeEvenRoot),
        _ => Ok(()),
    }
}

macro_rules! shorter_forms {
    ($($number:ident)+) => {$(
        impl<R: LimbRadix> $number<R> {
            /// The root of `degree`, rounded toward zero, in O(M(n)) time.
            ///
            /// # Panics
            /// Where [`Self::try_nth_root`] returns an error.
            #[must_use]
            #[track_caller]
            pub fn nth_root(&self, degree: u32) -> Self {
                self.try_nth_root(degree).or_panic()
            }

            /// The root of `degree`, rounded toward zero.
            ///
            /// # Errors
            /// If `degree` is zero, or is even for a negative number, or the working memory is
            /// refused.
            pub fn try_nth_root(&self, degree: u32) -> Result<Self, Error> {
                self.try_nth_root_with(degree, Engine::auto())
            }

            /// The cube root, rounded toward zero: [`Self::nth_root`] of degree 3.
            #[must_use]
            #[track_caller]
            pub fn cbrt(&self) -> Self {
                self.nth_root(3)
            }
        }
    )+};
}

shorter_forms!(NaturalIn IntegerIn);
