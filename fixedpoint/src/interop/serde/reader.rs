//! Reading a stored form, or a JSON number from its own digits.
//!
//! Only JSON is asked what it holds. Other formats are asked for a string: some cannot say, and
//! CSV would guess that the stored `1.50` is a float. serde has no way to tell a format but by its
//! types' names. If those ever fail to match, strings are still read.

use super::forms::Stored;
use crate::DecimalFixed;
use serde::Deserializer;
use serde::de::{self, MapAccess, Unexpected, Visitor};
use std::any::type_name;
use std::fmt;
use std::marker::PhantomData;

/// Under this name serde_json lends a value's text, as to its `RawValue`.
const RAW_TEXT: &str = "$serde_json::private::RawValue";
/// Under this name it lends a number's text, if its `arbitrary_precision` feature is on.
const NUMBER_TEXT: &str = "$serde_json::private::Number";

/// The greatest exponent of a JSON number, so that short text makes no long number. It is past
/// those of all common floats.
const MAX_EXPONENT: u16 = 9999;

pub(super) struct Reader<T> {
    /// The most characters in the text, and the most places in the number.
    limit: u64,
    takes_floats: bool,
    number: PhantomData<T>,
}

impl<T: Stored> Reader<T> {
    pub fn new(limit: u64, takes_floats: bool) -> Self {
        let number = PhantomData;
        Self {
            limit,
            takes_floats,
            number,
        }
    }

    pub fn read<'de, D: Deserializer<'de>>(self, from: D) -> Result<T, D::Error> {
        if self.takes_floats && from.is_human_readable() {
            from.deserialize_any(self)
        } else if type_name::<D::Error>() != type_name::<serde_json::Error>() {
            from.deserialize_string(self)
        } else if type_name::<D>().contains("serde_json::de::Deserializer<") {
            from.deserialize_newtype_struct(RAW_TEXT, self)
        } else {
            // A `Value`, or what serde has buffered, in which a fraction is a float already.
            from.deserialize_any(self)
        }
    }

    fn admit<E: de::Error>(&self, count: u64, things: &str) -> Result<(), E> {
        let limit = self.limit;
        match count <= limit {
            true => Ok(()),
            false => Err(E::custom(format_args!(
                "the number has {count} {things}, and the limit is {limit}"
            ))),
        }
    }

    fn decimal<E: de::Error>(self, value: DecimalFixed) -> Result<T, E> {
        let digits = value.units().magnitude().digit_count();
        self.admit(digits.max(value.places()), "digits")?;
        T::from_decimal(value).map_err(E::custom)
    }

    fn json<E: de::Error>(self, text: &str) -> Result<T, E> {
        if !text.starts_with(|first: char| first == '-' || first.is_ascii_digit()) {
            return match serde_json::from_str::<String>(text) {
                Ok(form) => self.visit_str(&form),
                Err(_) => Err(E::invalid_type(Unexpected::Other(json_kind(text)), &self)),
            };
        }
        self.admit(text.len() as u64, "characters")?;
        if let Some((_, exponent)) = text.split_once(['e', 'E'])
            && !(exponent.parse::<i16>()).is_ok_and(|size| size.unsigned_abs() <= MAX_EXPONENT)
        {
            return Err(E::custom(format_args!(
                "the exponent is past ±{MAX_EXPONENT}; write all the digits"
            )));
        }
        self.decimal(text.parse().map_err(E::custom)?)
    }
}

fn json_kind(text: &str) -> &'static str {
    match text.as_bytes().first() {
        Some(b'[') => "sequence",
        Some(b'{') => "map",
        Some(b'n') => "null",
        Some(b'"') => "malformed string",
        _ => "boolean",
    }
}

macro_rules! visit_integers {
    ($($method:ident $primitive:ty,)+) => {$(
        fn $method<E: de::Error>(self, value: $primitive) -> Result<T, E> {
            self.decimal(value.into())
        }
    )+};
}

impl<'de, T: Stored> Visitor<'de> for Reader<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(T::EXPECTED)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        self.admit(text.len() as u64, "characters")?;
        let number = T::from_form(text)?;
        self.admit(number.places(), "places")?;
        Ok(number)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<T, E> {
        match str::from_utf8(bytes) {
            Ok(text) => self.visit_str(text),
            Err(_) => Err(E::invalid_value(Unexpected::Bytes(bytes), &self)),
        }
    }

    visit_integers!(visit_i64 i64, visit_u64 u64, visit_i128 i128, visit_u128 u128,);

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<T, E> {
        match self.takes_floats {
            true => T::from_float(value).map_err(E::custom),
            false => Err(E::custom(format_args!(
                "{value:?} has been read as a float, which may have lost digits; write it as a \
                 string, or accept floats with fixedpoint::ViaFloat"
            ))),
        }
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, from: D) -> Result<T, D::Error> {
        from.deserialize_any(self)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<T, A::Error> {
        match map.next_key::<String>()?.as_deref() {
            Some(RAW_TEXT | NUMBER_TEXT) => self.json(&map.next_value::<String>()?),
            _ => Err(de::Error::invalid_type(Unexpected::Map, &self)),
        }
    }
}
