#![doc = include_str!("../README.md")]

mod algorithm;
mod arch;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod command;
mod convert;
mod div;
mod engine;
mod error;
mod fixed;
mod impl_macros;
mod integer;
mod interop;
mod isa;
#[doc(hidden)]
pub mod kernels;
mod landmarks;
mod limb_radix;
mod limbs;
mod mul;
mod natural;
mod ntt;
mod root;
mod scratch;
#[cfg(test)]
mod testing;
mod thresholds;

pub use algorithm::{AddAlgorithm, ConvertAlgorithm, DivAlgorithm, MulAlgorithm};
pub use engine::Engine;
pub use error::Error;
pub use fixed::{DecimalFixed, Fixed, FixedIn, Round};
use impl_macros as forward;
pub use integer::{DecimalInteger, Integer, IntegerIn};
pub use isa::Isa;
#[doc(hidden)]
pub use kernels as raw;
pub use limb_radix::{Binary, Decimal, Limb, LimbRadix};
pub use natural::{DecimalNatural, MAX_LIMBS, Natural, NaturalIn};
pub use scratch::release_scratch;
