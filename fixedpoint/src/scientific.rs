//! `{:e}` and `{:E}`, which act as they do for the primitives: all the significant digits, or a
//! precision to which they are rounded half to even.

use crate::error::OrPanic;
use crate::{Decimal, DecimalFixed, FixedIn, IntegerIn, LimbRadix, NaturalIn, Round};
use std::fmt::{self, Write};

fn write(f: &mut fmt::Formatter<'_>, value: DecimalFixed, letter: char) -> fmt::Result {
    let (units, places) = value.into_parts();
    let after_first = units.magnitude().digit_count().saturating_sub(1);
    let mut exponent = match units.is_zero() {
        true => 0,
        false => i128::from(after_first) - i128::from(places),
    };
    let mantissa = DecimalFixed::new(units, after_first);
    let mut mantissa = match f.precision() {
        Some(places) => mantissa.rescale(places as u64, Round::HalfEven),
        None => mantissa.trimmed(),
    };
    if mantissa.units().magnitude().digit_count() > mantissa.places() + 1 {
        // It was rounded up to 10.
        mantissa = DecimalFixed::new(mantissa.units() / 10, mantissa.places());
        exponent += 1;
    }
    let mut text = mantissa.abs().to_string();
    write!(text, "{letter}{exponent}")?;
    f.pad_integral(!mantissa.is_negative(), "", &text)
}

macro_rules! formats {
    ($($number:ident |$value:ident| $decimal:expr,)+) => {$(
        formats!($number, LowerExp 'e', |$value| $decimal);
        formats!($number, UpperExp 'E', |$value| $decimal);
    )+};
    ($number:ident, $trait:ident $letter:literal, |$value:ident| $decimal:expr) => {
        /// All the significant decimal digits, or a precision, rounded half to even.
        impl<R: LimbRadix> fmt::$trait for $number<R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let $value = self;
                write(f, $decimal, $letter)
            }
        }
    };
}

formats!(
    NaturalIn | value | value.to_limb_radix::<Decimal>().into(),
    IntegerIn | value | value.to_limb_radix::<Decimal>().into(),
    FixedIn | value | value.to_limb_radix::<Decimal>().or_panic(),
);
