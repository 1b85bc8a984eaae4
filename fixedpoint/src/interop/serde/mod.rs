//! Numbers through serde: their stored forms, and the readers that a field can choose.

mod forms;
mod reader;

use crate::{DecimalFixed, Fixed, IntegerIn, LimbRadix, NaturalIn};
use forms::Stored;
use reader::Reader;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

macro_rules! deserialize {
    ($([$($generics:tt)*] $number:ty,)+) => {$(
        /// Reads the stored form, with its places, or a number in JSON text, exactly. For
        /// untrusted data see [`Limited`], and for floats [`ViaFloat`].
        impl<'de, $($generics)*> Deserialize<'de> for $number {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Reader::new(u64::MAX, false).read(deserializer)
            }
        }
    )+};
}

deserialize!([R: LimbRadix] NaturalIn<R>, [R: LimbRadix] IntegerIn<R>, [] Fixed, [] DecimalFixed,);

/// A number from untrusted data, which is refused if it has more than `MOST` characters, digits
/// or places. It is written as the number is.
///
/// Without a limit a short string can cost much: `"0x1p-4000000000"` is a [`Fixed`] of one bit,
/// but its sum with 1 takes 500 MB.
///
/// ```
/// use fixedpoint::{Fixed, Limited};
///
/// let read = serde_json::from_str::<Limited<Fixed, 1000>>;
/// assert_eq!(read(r#""0xbp-3""#)?.0, Fixed::new(11, 3));
/// assert!(read(r#""0x1p-4000000000""#).is_err());
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Limited<T, const MOST: u64>(pub T);

impl<'de, T: Stored, const MOST: u64> Deserialize<'de> for Limited<T, MOST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Reader::new(MOST, false).read(deserializer).map(Self)
    }
}

impl<T: Serialize, const MOST: u64> Serialize for Limited<T, MOST> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

/// A number that may come as any text format's integer or float, as in TOML, YAML or a
/// `serde_json::Value`, or in its stored form. It is written as the number is.
///
/// A float keeps about 16 digits. A [`Fixed`] takes its exact value, and the other types the
/// shortest decimal that reads back as it.
///
/// ```
/// use fixedpoint::{DecimalFixed, ViaFloat};
/// use serde_json::{from_value, json};
///
/// assert!(from_value::<DecimalFixed>(json!(19.99)).is_err());
/// let ViaFloat::<DecimalFixed>(price) = from_value(json!(19.99))?;
/// assert_eq!(price.to_string(), "19.99");
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ViaFloat<T>(pub T);

impl<'de, T: Stored> Deserialize<'de> for ViaFloat<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Reader::new(u64::MAX, true).read(deserializer).map(Self)
    }
}

impl<T: Serialize> Serialize for ViaFloat<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}
