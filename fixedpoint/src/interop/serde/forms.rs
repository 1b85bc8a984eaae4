//! The stored forms: one string, the same in every format, which keeps the value and its places.
//! A string passes whole through readers that would round a long number to a float.
//!
//! | Type | Form | Example |
//! |---|---|---|
//! | naturals and integers | decimal digits | `"-42"` |
//! | `DecimalFixed` | decimal digits with all their places | `"-1.375"` |
//! | `Fixed` | the units in hexadecimal, then `p-` and the places, as C reads it | `"-0xbp-3"` |
//!
//! The last can be far shorter than a sum with it is: see [`Limited`](super::Limited).

use crate::{DecimalFixed, Error, Fixed, Integer, IntegerIn, LimbRadix, Natural, NaturalIn, Round};
use serde::de::{self, Unexpected};
use serde::{Serialize, Serializer};

/// A number that serde can read. It cannot be named outside the crate.
pub trait Stored: Sized {
    /// What a reader expects, for its errors.
    const EXPECTED: &'static str;

    /// Reads the stored form.
    fn from_form<E: de::Error>(text: &str) -> Result<Self, E>;

    /// Exactly the value of a number that a format has.
    fn from_decimal(value: DecimalFixed) -> Result<Self, Error>;

    /// What a float is taken to mean.
    fn from_float(value: f64) -> Result<Self, Error> {
        Self::from_decimal(DecimalFixed::from_f64_shortest(value)?)
    }

    /// How many digits stand after the point.
    fn places(&self) -> u64 {
        0
    }
}

impl<R: LimbRadix> Stored for IntegerIn<R> {
    const EXPECTED: &'static str = "a whole number as a string of decimal digits, such as \"42\"";

    fn from_form<E: de::Error>(text: &str) -> Result<Self, E> {
        text.parse().map_err(E::custom)
    }

    fn from_decimal(value: DecimalFixed) -> Result<Self, Error> {
        match value.is_integer() {
            true => Ok(value.to_integer(Round::TowardZero).to_limb_radix()),
            false => Err(Error::NotWhole),
        }
    }
}

impl<R: LimbRadix> Stored for NaturalIn<R> {
    const EXPECTED: &'static str = Integer::EXPECTED;

    fn from_form<E: de::Error>(text: &str) -> Result<Self, E> {
        text.parse().map_err(E::custom)
    }

    fn from_decimal(value: DecimalFixed) -> Result<Self, Error> {
        IntegerIn::from_decimal(value)?.try_into()
    }
}

impl Stored for DecimalFixed {
    const EXPECTED: &'static str =
        "a decimal number as a string without an exponent, such as \"-1.375\"";

    fn from_form<E: de::Error>(text: &str) -> Result<Self, E> {
        if text.contains(['e', 'E']) {
            return Err(E::invalid_value(Unexpected::Str(text), &Self::EXPECTED));
        }
        text.parse().map_err(E::custom)
    }

    fn from_decimal(value: DecimalFixed) -> Result<Self, Error> {
        Ok(value)
    }

    fn places(&self) -> u64 {
        self.places()
    }
}

impl Stored for Fixed {
    const EXPECTED: &'static str = "hexadecimal units and a count of places, such as \"-0xbp-3\"";

    fn from_form<E: de::Error>(text: &str) -> Result<Self, E> {
        let refusal = || E::invalid_value(Unexpected::Str(text), &Self::EXPECTED);
        let (units, places) = binary_parts(text).ok_or_else(refusal)?;
        Self::try_new(units, places).map_err(E::custom)
    }

    fn from_decimal(value: DecimalFixed) -> Result<Self, Error> {
        value.to_limb_radix()
    }

    fn from_float(value: f64) -> Result<Self, Error> {
        value.try_into()
    }

    fn places(&self) -> u64 {
        self.places()
    }
}

fn binary_parts(text: &str) -> Option<(Integer, u64)> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (digits, places) = unsigned.strip_prefix("0x")?.split_once("p-")?;
    let magnitude = Natural::from_str_radix(digits, 16).ok()?;
    let units = Integer::from_parts(text.starts_with('-'), magnitude);
    Some((units, places.parse().ok()?))
}

/// Writes a string of decimal digits. This form is stable.
impl<R: LimbRadix> Serialize for NaturalIn<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Writes a string of decimal digits, after a `-` if negative. This form is stable.
impl<R: LimbRadix> Serialize for IntegerIn<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Writes a string with all the places, such as `"-1.50"`. This form is stable.
impl Serialize for DecimalFixed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Writes a string of the units in hexadecimal and the places: −11/8 is `"-0xbp-3"`. This form
/// is stable.
impl Serialize for Fixed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{:#x}p-{}", self.units(), self.places()))
    }
}
