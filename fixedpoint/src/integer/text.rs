//! Integers as text, in bases 2 to 36.

use super::IntegerIn;
use crate::impl_macros::forward_formats;
use crate::{Engine, Error, LimbRadix, NaturalIn};

impl<R: LimbRadix> IntegerIn<R> {
    /// A `-` if negative, and the digits in `base`, in lower case.
    ///
    /// # Panics
    /// If `base` is not from 2 to 36.
    #[must_use]
    #[track_caller]
    pub fn to_str_radix(&self, base: u32) -> String {
        self.to_str_radix_with(base, Engine::auto())
    }

    /// A `-` if negative, and the digits in `base`, in lower case.
    ///
    /// # Errors
    /// If `base` is not from 2 to 36, or the system refuses the memory.
    pub fn try_to_str_radix(&self, base: u32) -> Result<String, Error> {
        self.magnitude
            .try_signed_text(self.negative, base, Engine::auto())
    }

    /// [`Self::to_str_radix`] by the algorithms of `engine`.
    #[must_use]
    #[track_caller]
    pub fn to_str_radix_with(&self, base: u32, engine: Engine) -> String {
        self.magnitude.signed_text(self.negative, base, engine)
    }

    /// Reads digits of either case in `base`. A `+` or `-` may come first, and `_` anywhere
    /// after the first digit.
    ///
    /// # Errors
    /// If `base` is not from 2 to 36, there is no digit, or a character is not a digit.
    #[doc(alias = "parse_bytes")]
    pub fn from_str_radix(text: &str, base: u32) -> Result<Self, Error> {
        Self::from_str_radix_with(text, base, Engine::auto())
    }

    /// [`Self::from_str_radix`] by the algorithms of `engine`.
    ///
    /// # Errors
    /// As [`Self::from_str_radix`].
    pub fn from_str_radix_with(text: &str, base: u32, engine: Engine) -> Result<Self, Error> {
        let start = usize::from(text.starts_with(['+', '-']));
        let magnitude = NaturalIn::parse(text, start, base, engine)?;
        Ok(Self::from_parts(text.starts_with('-'), magnitude))
    }

    fn sign_and_magnitude(&self) -> (bool, &NaturalIn<R>) {
        (self.negative, &self.magnitude)
    }
}

forward_formats!(IntegerIn);
