//! The x86-64 kernels.

#[macro_use]
#[path = "../batch/mod.rs"]
mod batch;

mod avx2;
mod avx512;
mod gfni;
mod pext;
mod sse_matrix;

use std::arch::is_x86_feature_detected as is_detected;

use super::Kernels;
use crate::{DecodeVariant, Decoder, EncodeVariant, Encoder};
pub(crate) use pext::decode_fastest;

pub(crate) const DECODERS: Kernels<DecodeVariant, Decoder> = Kernels(&[
    (DecodeVariant::SseMatrix, sse_matrix::decoder),
    (DecodeVariant::Pext, pext::decoder),
    (DecodeVariant::Avx2, avx2::decoder),
    (DecodeVariant::Avx512, gfni::decoder),
]);

pub(crate) const ENCODERS: Kernels<EncodeVariant, Encoder> = Kernels(&[
    (EncodeVariant::Avx2, avx2::encoder),
    (EncodeVariant::Avx512, avx512::encoder),
]);
