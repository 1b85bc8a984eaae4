//! The mask decoder of [`crate::decode::masks`], with its four sums made by bit matrices.
//!
//! Eight digits give one nibble of each sum, and each bit of that nibble is one digit or none. So a
//! matrix takes a byte of digits to a nibble: the lower one for an even byte, the upper for an odd.
//! A vector has eight words, each with a matrix of its own: both parts of four values.

use std::arch::x86_64::*;

use bytemuck::cast;
use num_complex::Complex;

use crate::decode::masks::{IMAGINARY_MINUS, IMAGINARY_PLUS, REAL_MINUS, REAL_PLUS, Terms};

/// The value whose part each word holds. The even words then make the first two results, and the
/// odd words the others. Lanes take the real and the imaginary part in turn.
const VALUES: [usize; 8] = [0, 2, 0, 2, 1, 3, 1, 3];

/// For each word, the even or the odd bytes of its value.
const fn bytes(parity: usize) -> [u8; 64] {
    let (mut indices, mut index) = ([0; 64], 0);
    while index < 64 {
        indices[index] = (16 * VALUES[index / 8] + 2 * (index % 8) + parity) as u8;
        index += 1;
    }
    indices
}

/// From a byte of that parity to its nibble of a sum. Byte 7 − i of a matrix selects for bit i.
const fn matrix(terms: Terms, parity: usize) -> u64 {
    let (mut matrix, mut bit) = (0, 0);
    while bit < 4 {
        let digits = (terms.even >> bit & 1) | (terms.odd >> bit & 1) << 1;
        matrix |= digits << (2 * bit) << (8 * (7 - bit - 4 * parity));
        bit += 1;
    }
    matrix
}

const fn matrices(real: Terms, imaginary: Terms, parity: usize) -> [u64; 8] {
    let (re, im) = (matrix(real, parity), matrix(imaginary, parity));
    [re, re, im, im, re, re, im, im]
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,gfni")]
#[inline]
fn decode_four(bits: &[u128; 4]) -> [Complex<i128>; 4] {
    const PLUS: [[u64; 8]; 2] = [
        matrices(REAL_PLUS, IMAGINARY_PLUS, 0),
        matrices(REAL_PLUS, IMAGINARY_PLUS, 1),
    ];
    const MINUS: [[u64; 8]; 2] = [
        matrices(REAL_MINUS, IMAGINARY_MINUS, 0),
        matrices(REAL_MINUS, IMAGINARY_MINUS, 1),
    ];
    let even = _mm512_permutexvar_epi8(cast(const { bytes(0) }), cast(*bits));
    let odd = _mm512_permutexvar_epi8(cast(const { bytes(1) }), cast(*bits));
    let sum = |[lower, upper]: [[u64; 8]; 2]| {
        _mm512_or_si512(
            _mm512_gf2p8affine_epi64_epi8::<0>(even, cast(lower)),
            _mm512_gf2p8affine_epi64_epi8::<0>(odd, cast(upper)),
        )
    };
    let (plus, minus) = (sum(PLUS), sum(MINUS));
    let low = _mm512_sub_epi64(plus, minus);
    let high = _mm512_maskz_set1_epi64(_mm512_cmplt_epu64_mask(plus, minus), -1);
    cast([
        _mm512_unpacklo_epi64(low, high),
        _mm512_unpackhi_epi64(low, high),
    ])
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,gfni")]
fn decode_batch(bits: &[u128], out: &mut [Complex<i128>]) {
    let ((blocks, tail), (outputs, last)) = (bits.as_chunks(), out.as_chunks_mut());
    for (bits, out) in blocks.iter().zip(outputs) {
        *out = decode_four(bits);
    }
    for (&bits, out) in tail.iter().zip(last) {
        *out = decode_four(&[bits; 4])[0];
    }
}

/// With GFNI, which all but the first processors with VBMI have, a quicker kernel for batches.
#[allow(unsafe_code)]
pub(super) fn decoder() -> Option<crate::Decoder> {
    let mut decoder = super::avx512::decoder()?;
    if super::is_detected!("gfni") {
        // SAFETY: the CPU has GFNI, and the other features or there would be no decoder.
        decoder.batch = |bits, out| unsafe { decode_batch(bits, out) };
    }
    Some(decoder)
}
