//! Printing in bases 2 to 36.

use super::{FixedIn, Round};
use crate::error::OrPanic;
use crate::natural::{check_base, check_size};
use crate::{Engine, Error, IntegerIn, LimbRadix};
use std::fmt;

/// A number as it is written.
pub(crate) struct Positional {
    negative: bool,
    /// The digits, with at least one before the point, and no point if there are no places.
    unsigned: String,
}

impl Positional {
    pub(crate) fn new<R: LimbRadix>(
        units: &IntegerIn<R>,
        base: u32,
        places: u64,
        engine: Engine,
    ) -> Result<Self, Error> {
        let len = (units.magnitude().log2() / f64::from(base).log2()).max(places as f64);
        // The digits, and a copy with room for the point. A limb is the unit of the limit.
        check_size(len as u64 / 8, 2)?;
        let (mut unsigned, places) = (
            units.magnitude().try_signed_text(false, base, engine)?,
            places as usize,
        );
        if unsigned.len() <= places {
            let mut padded = String::with_capacity(places + 3);
            padded.push_str("0.");
            padded.extend(std::iter::repeat_n('0', places - unsigned.len()));
            unsigned = padded + &unsigned;
        } else if places > 0 {
            unsigned.reserve_exact(2);
            unsigned.insert(unsigned.len() - places, '.');
        }
        let negative = units.is_negative();
        Ok(Self { negative, unsigned })
    }

    /// Drops zeros from the end of the fraction, and the point if nothing is left after it.
    pub(crate) fn trimmed(mut self) -> Self {
        if self.unsigned.contains('.') {
            let len = self
                .unsigned
                .trim_end_matches('0')
                .trim_end_matches('.')
                .len();
            self.unsigned.truncate(len);
        }
        self
    }

    pub(crate) fn into_string(mut self) -> String {
        if self.negative {
            self.unsigned.insert(0, '-');
        }
        self.unsigned
    }
}

impl<R: LimbRadix> FixedIn<R> {
    /// The value in `base`, in lower case, correctly rounded to exactly `places` places. There is
    /// no point for 0 places, and zero never has a sign. O(M(n) log n) time.
    ///
    /// Unlike a precision in `format!`, `places` may be past 65,535.
    ///
    /// # Panics
    /// Where [`Self::try_to_str_radix`] returns an error.
    #[must_use]
    #[track_caller]
    pub fn to_str_radix(&self, base: u32, places: u64, mode: Round) -> String {
        self.try_to_str_radix(base, places, mode).or_panic()
    }

    /// [`Self::to_str_radix`], or the reason why not.
    ///
    /// # Errors
    /// If `base` is not from 2 to 36, or the text is too long.
    pub fn try_to_str_radix(&self, base: u32, places: u64, mode: Round) -> Result<String, Error> {
        Ok(self.rounded_text(base, places, mode)?.into_string())
    }

    /// The exact value in `base`, with the fewest places.
    ///
    /// # Errors
    /// If `base` is not from 2 to 36, the value does not end in it, or the text is too long.
    pub fn to_exact_str_radix(&self, base: u32) -> Result<String, Error> {
        Ok(self.exact_text(base)?.into_string())
    }

    fn rounded_text(&self, base: u32, places: u64, mode: Round) -> Result<Positional, Error> {
        check_base(base)?;
        check_size(places / 8, 2)?;
        let units = match base == R::DIGIT_BASE {
            true => self.try_rescale(places, mode)?.units,
            false => self.ratio().rounded(base, places, mode)?,
        };
        Positional::new(&units, base, places, Engine::auto())
    }

    fn exact_text(&self, base: u32) -> Result<Positional, Error> {
        check_base(base)?;
        let (units, places) = self.trimmed().ratio().exact(base)?;
        Ok(Positional::new(&units, base, places, Engine::auto())?.trimmed())
    }

    fn formatted(&self, base: u32, precision: Option<usize>) -> Result<Positional, Error> {
        match precision {
            Some(places) => self.rounded_text(base, places as u64, Round::HalfEven),
            None if base == R::DIGIT_BASE => {
                Positional::new(&self.units, base, self.places, Engine::auto())
            }
            None => match self.exact_text(base) {
                // A decimal fraction in a power of two: 2^10 > 10^3, so these places are finer.
                Err(Error::Inexact { .. }) => {
                    let places = (10 * self.places).div_ceil(u64::from(3 * base.ilog2()));
                    self.rounded_text(base, places, Round::HalfEven)
                }
                exact => exact,
            },
        }
    }
}

macro_rules! formats {
    ($($trait:ident $base:literal $prefix:literal $upper:literal),+) => {$(
        /// Width, fill, sign, `0` and `#` act as for the primitives. A precision rounds half to
        /// even, as for floats, but zero never has a minus sign.
        ///
        /// Without a precision, a number shows all its places in its own base and its exact value
        /// in any other. A decimal fraction that does not end in binary gets enough places to be
        /// read back to its own.
        impl<R: LimbRadix> fmt::$trait for FixedIn<R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut text = self.formatted($base, f.precision()).or_panic();
                if $upper {
                    text.unsigned.make_ascii_uppercase();
                }
                f.pad_integral(!text.negative, $prefix, &text.unsigned)
            }
        }
    )+};
}

formats!(Debug 10 "" false, Display 10 "" false, Binary 2 "0b" false, Octal 8 "0o" false,
    LowerHex 16 "0x" false, UpperHex 16 "0x" true);
