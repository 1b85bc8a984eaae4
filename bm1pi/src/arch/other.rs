//! A processor that has no kernels of its own.

use super::Kernels;
pub(crate) use crate::decode::masks::decode as decode_fastest;
use crate::{DecodeVariant, Decoder, EncodeVariant, Encoder};

pub(crate) const DECODERS: Kernels<DecodeVariant, Decoder> = Kernels(&[]);
pub(crate) const ENCODERS: Kernels<EncodeVariant, Encoder> = Kernels(&[]);
