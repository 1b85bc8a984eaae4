//! Decimal limbs as ASCII digits.

use crate::arch::{Backend, Kernels, Portable, with_backend};
use crate::{Engine, Limb};

const EIGHT_DIGITS: u64 = 100_000_000;

/// Limbs that go through the stages together.
const BATCH: usize = 32;

/// Writes 18 ASCII digits for each little-endian [`Decimal`](crate::Decimal) limb, top limb
/// first and leading zeros included.
///
/// O(n) time, no allocation.
///
/// # Panics
/// If `out` is not 18 bytes for each limb.
#[inline]
pub fn write_decimal_limbs(engine: Engine, limbs: &[Limb], out: &mut [u8]) {
    assert_eq!(out.len(), 18 * limbs.len(), "18 bytes for each limb");
    let out = out.as_chunks_mut().0;
    if limbs.len() < BATCH / 4 {
        return write::<1>(Portable, limbs, out);
    }
    with_backend!(engine.cpu(), cpu => cpu.vectorize(#[inline(always)] || write::<BATCH>(cpu, limbs, out)));
}

#[inline(always)]
fn write<const N: usize>(cpu: impl Kernels, limbs: &[Limb], out: &mut [[u8; 18]]) {
    let mut buffer = [[0; 2]; N];
    for (limbs, out) in limbs.rchunks(N).zip(out.chunks_mut(N)) {
        let eights = &mut buffer[..limbs.len()];
        for ((&limb, eights), text) in limbs.iter().rev().zip(&mut *eights).zip(&mut *out) {
            let (upper, top) = (limb / EIGHT_DIGITS, limb / EIGHT_DIGITS.pow(2));
            *eights = [upper - top * EIGHT_DIGITS, limb - upper * EIGHT_DIGITS];
            text[..2].copy_from_slice(&PAIRS[top as usize]);
        }
        // In a loop of its own, most of the work is vectorised.
        cpu.ascii_digits(eights);
        for (eights, text) in eights.iter().zip(out) {
            text[2..].copy_from_slice(bytemuck::cast_slice(eights));
        }
    }
}

static PAIRS: [[u8; 2]; 100] = {
    let mut pairs = [[0; 2]; 100];
    let mut i = 0;
    while i < 100 {
        pairs[i as usize] = [b'0' + i / 10, b'0' + i % 10];
        i += 1;
    }
    pairs
};
