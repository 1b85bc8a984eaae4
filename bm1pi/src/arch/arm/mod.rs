//! The kernels for 64-bit ARM.

#[macro_use]
#[path = "../batch/mod.rs"]
mod batch;

mod neon;
mod neon_matrix;

use std::arch::is_aarch64_feature_detected as is_detected;

use super::Kernels;
pub(crate) use crate::decode::masks::decode as decode_fastest;
use crate::{DecodeVariant, Decoder, EncodeVariant, Encoder};

pub(crate) const DECODERS: Kernels<DecodeVariant, Decoder> = Kernels(&[
    (DecodeVariant::NeonMatrix, neon_matrix::decoder),
    (DecodeVariant::Neon, neon::decoder),
]);

pub(crate) const ENCODERS: Kernels<EncodeVariant, Encoder> =
    Kernels(&[(EncodeVariant::Neon, neon::encoder)]);
