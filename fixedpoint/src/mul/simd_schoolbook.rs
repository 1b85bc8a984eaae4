//! Schoolbook multiplication in vector registers, a vector of columns at a time.
//!
//! Vector units multiply 32-bit numbers, so limbs are cut in half: base 2^32 or 10^9.
//! A back end with a better way, such as the 52-bit multiplier of AVX-512, takes that instead.

use crate::arch::{Kernels, Lanes, MAX_SCHOOLBOOK_LIMBS, with_backend};
use crate::{Engine, Limb, LimbRadix, limbs};

#[inline]
pub(super) fn mul<R: LimbRadix>(engine: Engine, out: &mut [Limb], long: &[Limb], short: &[Limb]) {
    if long.len() > MAX_SCHOOLBOOK_LIMBS {
        return in_pieces::<R>(engine, out, long, short);
    }
    with_backend!(engine.cpu(), cpu => {
        if !cpu.own_schoolbook::<R>(out, long, short) {
            on_halves::<R, _>(cpu, out, long, short);
        }
    });
}

#[inline(never)]
fn in_pieces<R: LimbRadix>(engine: Engine, out: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let piece_len = long
        .len()
        .div_ceil(long.len().div_ceil(MAX_SCHOOLBOOK_LIMBS));
    super::by_pieces::<R>(engine, out, long, piece_len, |out, piece| {
        match piece.len() >= short.len() {
            true => mul::<R>(engine, out, piece, short),
            false => mul::<R>(engine, out, short, piece),
        }
    });
}

const fn half_base<R: LimbRadix>() -> Limb {
    R::BASE.isqrt() as Limb
}

fn cut<R: LimbRadix>(halves: &mut [u32], limbs: &[Limb]) {
    let base = const { half_base::<R>() };
    for (pair, &limb) in halves.chunks_exact_mut(2).zip(limbs) {
        pair.copy_from_slice(&[(limb % base) as u32, (limb / base) as u32]);
    }
}

#[inline(never)]
fn on_halves<R: LimbRadix, L: Lanes>(cpu: L, out: &mut [Limb], long: &[Limb], short: &[Limb]) {
    // Two vectors of columns make one vector of limbs. `long` has that many zeros on each side.
    let width = 2 * L::LANES;
    limbs::with_buffer(out.len() + width, |buffer| {
        let (factors, padded) = bytemuck::cast_slice_mut(buffer).split_at_mut(2 * short.len());
        cut::<R>(factors, short);
        cut::<R>(&mut padded[width..], long);
        cpu.vectorize(
            #[inline(always)]
            || {
                let mut carry = 0;
                for (index, out) in out.chunks_mut(L::LANES).enumerate() {
                    let column = index * width;
                    let (first, end) = (
                        column.saturating_sub(2 * long.len()),
                        factors.len().min(column + width),
                    );
                    let windows = &padded[column + width + 1 - end..column + 2 * width - first];
                    let sums = column_sums(cpu, &factors[first..end], windows);
                    for (out, pair) in out.iter_mut().zip(sums.chunks_exact(2)) {
                        let upper = pair[1] * u128::from(const { half_base::<R>() });
                        (*out, carry) = R::split(pair[0] + upper + u128::from(carry));
                    }
                }
            },
        );
    });
}

/// Sums each factor times its window, the last window first, over two vectors of columns.
#[inline(always)]
fn column_sums<L: Lanes>(cpu: L, factors: &[u32], windows: &[u32]) -> [u128; 16] {
    // The sum of the products' high halves recovers what their wrapping sum loses.
    let (mut wrapped, mut high) = ([cpu.splat(0); 2], [cpu.splat(0); 2]);
    for (&factor, window) in factors.iter().zip(windows.windows(2 * L::LANES).rev()) {
        for i in 0..2 {
            let products = cpu.mul_halves(&window[i * L::LANES..], factor);
            wrapped[i] = cpu.add(wrapped[i], products);
            high[i] = cpu.add(high[i], cpu.high_halves(products));
        }
    }
    let (wrapped, high): (&[u64], &[u64]) =
        (bytemuck::cast_slice(&wrapped), bytemuck::cast_slice(&high));
    let mut sums = [0; 16];
    for (sum, (&wrapped, &high)) in sums.iter_mut().zip(wrapped.iter().zip(high)) {
        *sum = (u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32));
    }
    sums
}
