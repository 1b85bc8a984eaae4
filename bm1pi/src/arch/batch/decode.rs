//! The mask decoder of [`crate::decode::masks`], with one value in each word of a vector.

use num_complex::Complex;

use super::{Simd, load, store};
use crate::decode::masks::{IMAGINARY_MINUS, IMAGINARY_PLUS, REAL_MINUS, REAL_PLUS, Terms};

/// Values in a block of the widest vectors.
const LONGEST_BLOCK: usize = 8;
const EVEN_THEN_ODD_BYTES: [u8; 16] = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];

#[inline(always)]
pub(in super::super) fn decode<S: Simd>(simd: S, bits: &[u128], out: &mut [Complex<i128>]) {
    let block = 2 * S::LANES;
    let mut inputs = bits.chunks_exact(block);
    let mut outputs = out.chunks_exact_mut(block);
    for (bits, out) in (&mut inputs).zip(&mut outputs) {
        decode_block(simd, bits, out);
    }
    let tail = inputs.remainder();
    if !tail.is_empty() {
        let mut padded = [0; LONGEST_BLOCK];
        let mut values = [Complex::new(0, 0); LONGEST_BLOCK];
        padded[..tail.len()].copy_from_slice(tail);
        decode_block(simd, &padded[..block], &mut values[..block]);
        outputs
            .into_remainder()
            .copy_from_slice(&values[..tail.len()]);
    }
}

#[inline(always)]
fn decode_block<S: Simd>(simd: S, bits: &[u128], out: &mut [Complex<i128>]) {
    let [first, second] = load::<S, 2>(bits);
    // The byte shuffle stands for the transpositions of widths 32, 16 and 8.
    let order = simd.splat_lane(EVEN_THEN_ODD_BYTES);
    let mut places = simd.zip_words(
        simd.shuffle_bytes(first, order),
        simd.shuffle_bytes(second, order),
    );
    for width in [4, 2, 1] {
        places = simd.transpose_fields(places, width);
    }
    let re = difference(simd, places, REAL_PLUS, REAL_MINUS);
    let im = difference(simd, places, IMAGINARY_PLUS, IMAGINARY_MINUS);
    store(
        out,
        &[simd.zip_lanes(re[0], im[0]), simd.zip_lanes(re[1], im[1])],
    );
}

/// One part of every value, as an `i128` in the lane that the value was loaded into.
#[inline(always)]
fn difference<S: Simd>(
    simd: S,
    places: [S::Vector; 2],
    plus: Terms,
    minus: Terms,
) -> [S::Vector; 2] {
    let (plus, minus) = (sum(simd, places, plus), sum(simd, places, minus));
    simd.zip_words(simd.sub(plus, minus), simd.borrow(plus, minus))
}

#[inline(always)]
fn sum<S: Simd>(simd: S, [even, odd]: [S::Vector; 2], terms: Terms) -> S::Vector {
    simd.or(
        simd.and(even, simd.splat(terms.even)),
        simd.and(odd, simd.splat(terms.odd)),
    )
}
