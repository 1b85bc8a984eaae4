//! Modular powers and inverses, as methods of natural numbers and integers.

use crate::error::OrPanic;
use crate::natural::within_memory;
use crate::{Engine, Error, IntegerIn, LimbRadix, NaturalIn};

/// Beside its table, a power works in up to this many times the memory of the modulus.
const WORKING_COPIES: u64 = 40;

const AUTO: Engine = Engine::auto();

impl<R: LimbRadix> NaturalIn<R> {
    /// [`Self::try_modpow`] by the algorithms of `engine`.
    pub fn try_modpow_with(
        &self,
        exponent: &Self,
        modulus: &Self,
        engine: Engine,
    ) -> Result<Self, Error> {
        if modulus.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let exponent = within_memory(exponent.limbs_for_gcd(&Self::ONE), || {
            exponent.as_binary(engine)
        })?;
        let table = 1 << (super::windows::width(&exponent) - 1);
        let limbs =
            self.limbs_for_gcd(modulus) + (WORKING_COPIES + table) * modulus.limbs().len() as u64;
        within_memory(limbs, || {
            let (base, modulus) = (self.as_binary(engine), modulus.as_binary(engine));
            Self::from_binary(super::power(engine, &base, &exponent, &modulus), engine)
        })
    }

    /// [`Self::try_modinv`] by the algorithms of `engine`.
    pub fn try_modinv_with(&self, modulus: &Self, engine: Engine) -> Result<Self, Error> {
        if modulus.is_zero() {
            return Err(Error::DivisionByZero);
        }
        within_memory(2 * self.limbs_for_gcd(modulus), || {
            let inverse =
                super::inverse(engine, &self.as_binary(engine), &modulus.as_binary(engine));
            Ok(Self::from_binary(
                inverse.ok_or(Error::NotInvertible)?,
                engine,
            ))
        })?
    }
}

impl<R: LimbRadix> IntegerIn<R> {
    /// [`Self::try_modpow`] by the algorithms of `engine`.
    pub fn try_modpow_with(
        &self,
        exponent: &Self,
        modulus: &Self,
        engine: Engine,
    ) -> Result<Self, Error> {
        let inverse;
        let base = match exponent.is_negative() {
            true => {
                inverse = self
                    .magnitude()
                    .try_modinv_with(modulus.magnitude(), engine)?;
                &inverse
            }
            false => self.magnitude(),
        };
        let power = base.try_modpow_with(exponent.magnitude(), modulus.magnitude(), engine)?;
        Ok(modulus.residue(self.is_negative() && exponent.is_odd(), power))
    }

    /// [`Self::try_modinv`] by the algorithms of `engine`.
    pub fn try_modinv_with(&self, modulus: &Self, engine: Engine) -> Result<Self, Error> {
        let inverse = self
            .magnitude()
            .try_modinv_with(modulus.magnitude(), engine)?;
        Ok(modulus.residue(self.is_negative(), inverse))
    }

    /// ±`magnitude`, which is below this modulus's, as a residue with this modulus's sign.
    fn residue(&self, negative: bool, magnitude: NaturalIn<R>) -> Self {
        let magnitude = match negative == self.is_negative() || magnitude.is_zero() {
            true => magnitude,
            false => self.magnitude() - magnitude,
        };
        Self::from_parts(self.is_negative(), magnitude)
    }
}

macro_rules! shorter_forms {
    ($($number:ident $signs:literal $errors:literal,)+) => {$(
        impl<R: LimbRadix> $number<R> {
            /// `self` to the power `exponent`, modulo `modulus`, in O(M(n)) time for each bit of
            /// the exponent. The time depends on the bits, so this is not for secret keys.
            #[doc = $signs]
            ///
            /// # Panics
            /// Where [`Self::try_modpow`] returns an error.
            #[must_use]
            #[track_caller]
            #[doc(alias = "pow_mod", alias = "powm")]
            pub fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
                self.try_modpow(exponent, modulus).or_panic()
            }

            /// [`Self::modpow`] by the algorithms of `engine`.
            #[must_use]
            #[track_caller]
            pub fn modpow_with(&self, exponent: &Self, modulus: &Self, engine: Engine) -> Self {
                self.try_modpow_with(exponent, modulus, engine).or_panic()
            }

            /// [`Self::modpow`], or the reason why not.
            ///
            /// # Errors
            /// If `modulus` is zero, or the working memory is refused.
            #[doc = $errors]
            pub fn try_modpow(&self, exponent: &Self, modulus: &Self) -> Result<Self, Error> {
                self.try_modpow_with(exponent, modulus, AUTO)
            }

            /// The residue whose product with `self` is 1 modulo `modulus`, as [`Self::modpow`]
            /// would give it, or `None` if the two share a factor. O(M(n) log n) time.
            ///
            /// # Panics
            /// If `modulus` is zero, or the working memory is refused.
            #[must_use]
            #[track_caller]
            #[doc(alias = "invert", alias = "mod_inverse")]
            pub fn modinv(&self, modulus: &Self) -> Option<Self> {
                match self.try_modinv(modulus) {
                    Err(Error::NotInvertible) => None,
                    outcome => Some(outcome.or_panic()),
                }
            }

            /// [`Self::modinv`], or the reason why not.
            ///
            /// # Errors
            /// If `modulus` is zero or shares a factor with `self`, or the working memory is refused.
            pub fn try_modinv(&self, modulus: &Self) -> Result<Self, Error> {
                self.try_modinv_with(modulus, AUTO)
            }
        }
    )+};
}

shorter_forms!(
    NaturalIn "" "",
    IntegerIn "The result has the sign of the modulus, and a negative exponent raises the inverse."
        "If the exponent is negative and `self` has no inverse.",
);
