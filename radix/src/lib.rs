//! Textbook multiple-precision algorithms in any base from 2 to 2³², with worked steps.
//!
//! Each algorithm is written once and tells an [`Observer`] what it does. Pass `()` for the
//! answer alone, or [`Counts`] to count digit operations; [`Trace`] lays the steps out as on paper.
//!
//! ```
//! use radix::{Base, Counts, Digits, DivAlgorithm, Format, MulAlgorithm, Signed, Trace};
//!
//! let x = Digits::parse("123", Base::DECIMAL)?;
//! let y = Digits::parse("456", Base::DECIMAL)?;
//! let mut counts = Counts::default();
//! let product = x.mul(&y, MulAlgorithm::Columns, &mut counts)?;
//! assert_eq!(product.to_string(), "56088");
//! assert_eq!(counts.multiplications, 9);
//!
//! let sixty = Base::new(60)?;
//! let day = Signed::parse("24:0:0", sixty)?;
//! let seven = Signed::parse("7", sixty)?;
//! let (share, left) = day.div_rem(&seven, DivAlgorithm::Long, ())?;
//! assert_eq!(format!("{share}, {left} left"), "3:25:42, 6 left");
//!
//! let trace = Trace::div_rem(&day, &seven, DivAlgorithm::Restoring)?;
//! println!("{}", trace.render(Format::Latex));
//! # Ok::<(), radix::Error>(())
//! ```
//!
//! [`Digits`] is a natural number, [`Signed`] adds a sign, and [`Expansion`] a fraction.
//! The module [`text`] reads typed numerals. "HAC" is the Handbook of Applied Cryptography, and
//! "Knuth" is The Art of Computer Programming.
#![forbid(unsafe_code)]

mod add;
mod algorithm;
mod alu;
mod compare;
mod convert;
mod digits;
mod div;
mod error;
mod mul;
mod observer;
mod signed;
mod slice;
mod spell;
mod step;
mod sub;
mod trace;

pub use algorithm::{ConvertAlgorithm, DivAlgorithm, MulAlgorithm, SubAlgorithm};
pub use convert::{Expansion, Tail};
pub use digits::Digits;
pub use error::Error;
pub use numerals::{Base, BaseError};
pub use observer::{Counts, Observer, Operation};
pub use signed::Signed;
pub use slice::Digit;
pub use step::{Adjustment, Step};
pub use trace::Trace;
pub use worksheet::Format;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use console as cli;
#[doc(hidden)]
pub use worksheet as sheet;

/// The reader of typed numerals, whose forms [`numerals`] lists, and the decoders of text files.
pub mod text {
    pub use console::{Utf8Reader, decode, decode_vec};
    pub use numerals::{
        Comma, Numeral, ParseError, ParseErrorKind, Position, Syntax, is_blank, is_minus, read,
        read_wide,
    };
}
