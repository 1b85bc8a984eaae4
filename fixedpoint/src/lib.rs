#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod algorithm;
mod arch;
mod boundary_lengths;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod command;
mod convert;
mod div;
mod engine;
mod error;
mod fixed;
mod gcd;
mod impl_macros;
mod integer;
mod interop;
mod isa;
#[doc(hidden)]
pub mod kernels;
mod limb_radix;
mod limbs;
mod modular;
mod mul;
mod natural;
mod nth_root;
mod ntt;
mod root;
mod scientific;
mod scratch;
mod takeover;
#[cfg(test)]
mod testing;
mod thresholds;

pub use algorithm::{AddAlgorithm, ConvertAlgorithm, DivAlgorithm, GcdAlgorithm, MulAlgorithm};
pub use engine::Engine;
pub use error::Error;
pub use fixed::{DecimalFixed, Fixed, FixedIn, Round};
pub use integer::{DecimalInteger, Integer, IntegerIn};
#[cfg(feature = "rand")]
pub use interop::rand::RandomBits;
#[cfg(feature = "serde")]
pub use interop::serde::{Limited, ViaFloat};
pub use isa::Isa;
#[doc(hidden)]
pub use kernels as raw;
pub use limb_radix::{Binary, Decimal, Limb, LimbRadix};
pub use natural::{DecimalNatural, MAX_LIMBS, Natural, NaturalIn};
#[doc(no_inline)]
pub use num_integer::ExtendedGcd;
pub use scratch::release_scratch;
