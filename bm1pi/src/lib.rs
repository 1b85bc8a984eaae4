#![doc = include_str!("../README.md")]

mod arch;
mod cartesian;
mod decode;
mod encode;
mod error;
mod fields;
mod number;
mod powers;
mod variant;

pub use cartesian::{ParseGaussianError, format_gaussian, parse_gaussian, parse_part};
pub use decode::{
    Decoder, to_carthesian, to_carthesian as to_cartesian, to_carthesian_batch,
    to_carthesian_batch as to_cartesian_batch,
};
pub use encode::{Encoder, to_bm1pi, to_bm1pi_batch};
pub use error::{BatchError, DivisionByZero, Overflow, ParseDigitsError, VariantError};
pub use num_complex::Complex;
pub use number::{Bm1mi, Bm1pi, ComplexBase, Gaussian, MinusOneMinusI, MinusOnePlusI, NumberIn};
pub use variant::{DecodeVariant, EncodeVariant};
