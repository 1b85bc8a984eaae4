//! Certified digits of √2 in any base, and a checker for digit files.
//!
//! Digits are truncated, never rounded, and each is proved by an error bound.
//!
//! ```
//! use sqrt2::{Engine, Method, Request};
//!
//! assert_eq!(sqrt2::digits(20)?, "1.41421356237309504880");
//!
//! let hex = Request::new(10).base(16).method(Method::Pell).compute()?.to_string();
//! assert_eq!(hex, "1.6a09e667f3");
//! assert!(sqrt2::verify(&hex, 16, Engine::auto()));
//!
//! let report = sqrt2::check("sqrt(2) = 1.41421 35623 73095")?;
//! assert!(report.is_correct());
//! assert_eq!(report.correct_places, 15);
//! # Ok::<(), sqrt2::Error>(())
//! ```

mod certify;
mod check;
mod digits;
mod error;
mod estimate;
mod layout;
mod methods;
mod progress;
mod request;
#[cfg(test)]
mod testing;
mod verify;

use std::fmt::Write;

pub use check::{DigitFile, Mismatch, Report, Verdict, check};
pub use digits::Digits;
pub use error::Error;
pub use estimate::Estimate;
pub use fixedpoint::Engine;
pub use layout::Layout;
pub use methods::{Method, Variant};
pub use progress::{Observer, Phase};
pub use request::{MAX_PLACES, Request};
pub use verify::verify;

/// √2 to `places` decimal places, by the fastest method. [`Request`] has the other choices.
///
/// # Errors
/// If `places` is above [`MAX_PLACES`], or memory is refused.
pub fn digits(places: u64) -> Result<String, Error> {
    let (digits, mut text) = (Request::new(places).compute()?, String::new());
    let bytes = places + 2;
    (text.try_reserve_exact(bytes as usize)).map_err(|_| Error::OutOfMemory { bytes })?;
    write!(text, "{digits}").expect("a string takes any text");
    Ok(text)
}
