//! Decoding as a matrix product in NEON registers.
//!
//! Column k of the 8×16 digit matrix is byte k, so each row fills one register. The real and the
//! imaginary row of β⁰ … β⁷ times that matrix are the parts of the 16 byte values, and byte k has
//! weight 16ᵏ.

use std::arch::aarch64::*;

use bytemuck::cast;
use num_complex::Complex;

use super::is_detected;
use crate::decode::{Decoder, decode_each};
use crate::powers::{IMAGINARY_ROW, REAL_ROW};

/// The digits at one place of all 16 bytes.
#[inline]
#[target_feature(enable = "neon")]
fn digit_row(bits: u128, place: usize) -> int8x16_t {
    let shifted = vshlq_s8(cast(bits), vdupq_n_s8(-(place as i8)));
    vandq_s8(shifted, vdupq_n_s8(1))
}

/// Σ `bytes[k]` · 16ᵏ. Each step weights neighbours and adds them in elements twice as wide.
#[inline]
#[target_feature(enable = "neon")]
fn weighted_sum(bytes: int8x16_t) -> i128 {
    let weights: int8x16_t = cast([[1i8, 16]; 8]);
    let lower = vmull_s8(vget_low_s8(bytes), vget_low_s8(weights));
    let twos = vpaddq_s16(lower, vmull_high_s8(bytes, weights));
    let weights: int16x8_t = cast([[1i16, 256]; 4]);
    let lower = vmull_s16(vget_low_s16(twos), vget_low_s16(weights));
    let fours = vpaddq_s32(lower, vmull_high_s16(twos, weights));
    let weights: int32x4_t = cast([[1i32, 1 << 16]; 2]);
    let lower = vmull_s32(vget_low_s32(fours), vget_low_s32(weights));
    let [low, high]: [i64; 2] = cast(vpaddq_s64(lower, vmull_high_s32(fours, weights)));
    i128::from(low) + (i128::from(high) << 32)
}

#[inline]
#[target_feature(enable = "neon")]
fn decode(bits: u128) -> Complex<i128> {
    // Every sum of entries of a row is in −14..=11, and so fits a byte.
    let (mut re, mut im) = (vdupq_n_s8(0), vdupq_n_s8(0));
    for place in 0..8 {
        let digits = digit_row(bits, place);
        re = vmlaq_s8(re, digits, vdupq_n_s8(REAL_ROW[place] as i8));
        im = vmlaq_s8(im, digits, vdupq_n_s8(IMAGINARY_ROW[place] as i8));
    }
    Complex::new(weighted_sum(re), weighted_sum(im))
}

#[target_feature(enable = "neon")]
fn decode_batch(bits: &[u128], out: &mut [Complex<i128>]) {
    decode_each(bits, out, |pattern| decode(pattern));
}

#[allow(unsafe_code)]
pub(crate) fn decoder() -> Option<Decoder> {
    is_detected!("neon").then_some(Decoder {
        // SAFETY: this closure is handed out only if the CPU has NEON.
        single: |bits| unsafe { decode(bits) },
        // SAFETY: as above.
        batch: |bits, out| unsafe { decode_batch(bits, out) },
    })
}
