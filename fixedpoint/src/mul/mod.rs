//! Multiplication: one algorithm a file, and the choice between them.

mod detached;
mod karatsuba;
mod peasant;
mod prepared;
mod residual;
pub(crate) mod schoolbook;
mod simd_schoolbook;
#[cfg(test)]
mod tests;
mod transform;

pub use prepared::{GUARD, Prepared};

use crate::{Engine, Limb, LimbRadix, MulAlgorithm, limbs, thresholds};

/// `out = a · b`. Operands may be empty or have high zeros, and the same slice twice is squared.
///
/// # Panics
/// If `out` is not as long as both operands together.
#[inline(always)]
pub(crate) fn mul<R: LimbRadix>(engine: Engine, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
    assert_eq!(out.len(), a.len() + b.len());
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return out.fill(0);
    }
    let algorithm = choose_for::<R>(engine, long.len(), short.len(), std::ptr::eq(a, b));
    step::<R>(engine, algorithm, out, long, short);
}

/// `out = a · b` for two operands of one length, four limbs or more. Only the first step is by
/// `algorithm`, as a threshold would have it; the engine chooses for the smaller products.
pub fn starting_with<R: LimbRadix>(
    engine: Engine,
    algorithm: MulAlgorithm,
    out: &mut [Limb],
    a: &[Limb],
    b: &[Limb],
) {
    assert!(a.len() >= 4 && a.len() == b.len() && out.len() == 2 * a.len());
    step::<R>(engine, algorithm, out, a, b);
}

#[inline(always)]
fn step<R: LimbRadix>(
    engine: Engine,
    algorithm: MulAlgorithm,
    out: &mut [Limb],
    long: &[Limb],
    short: &[Limb],
) {
    match algorithm {
        MulAlgorithm::Peasant => peasant::mul::<R>(engine, out, long, short),
        MulAlgorithm::Auto | MulAlgorithm::Schoolbook => {
            schoolbook::mul::<R>(engine, out, long, short)
        }
        MulAlgorithm::SimdSchoolbook => simd_schoolbook::mul::<R>(engine, out, long, short),
        MulAlgorithm::Karatsuba => karatsuba::mul::<R>(engine, out, long, short),
        MulAlgorithm::Transform => transform::mul::<R>(engine, out, long, short),
    }
}

/// The algorithm for two different operands of `len` limbs.
#[inline]
pub(crate) fn choose<R: LimbRadix>(engine: Engine, len: usize) -> MulAlgorithm {
    choose_for::<R>(engine, len, len, false)
}

#[inline(always)]
fn choose_for<R: LimbRadix>(engine: Engine, long: usize, len: usize, square: bool) -> MulAlgorithm {
    // Asking for the instruction set would take a fifth of the time of so short a product.
    let always_below = match square {
        true => thresholds::ALWAYS_SCHOOLBOOK_SQUARE,
        false => thresholds::ALWAYS_SCHOOLBOOK,
    };
    match engine.mul {
        MulAlgorithm::Auto if long < always_below => MulAlgorithm::Schoolbook,
        MulAlgorithm::Auto => {
            let from = match square {
                true => thresholds::square::<R>(engine.isa()),
                false => thresholds::mul::<R>(engine.isa()),
            };
            if len >= from.transform {
                MulAlgorithm::Transform
            } else if len >= from.karatsuba {
                MulAlgorithm::Karatsuba
            } else if len >= from.simd_schoolbook
                || long >= from.thin_simd && (len - 1) * long >= 3 * from.thin_simd
            {
                MulAlgorithm::SimdSchoolbook
            } else {
                MulAlgorithm::Schoolbook
            }
        }
        MulAlgorithm::Karatsuba if len < thresholds::KARATSUBA_OVER_SCHOOLBOOK => {
            MulAlgorithm::Schoolbook
        }
        named => named,
    }
}

/// Multiplies `long` piece by piece: `product(out, piece)` sets `out` to the piece times the
/// other operand. `out` is as long as both operands together.
fn by_pieces<R: LimbRadix>(
    engine: Engine,
    out: &mut [Limb],
    long: &[Limb],
    piece_len: usize,
    mut product: impl FnMut(&mut [Limb], &[Limb]),
) {
    let overlap = out.len() - long.len();
    limbs::with_buffer(overlap, |saved| {
        for (index, piece) in long.chunks(piece_len).enumerate() {
            let out = &mut out[index * piece_len..][..piece.len() + overlap];
            product(out, piece);
            let carry = limbs::add_assign::<R>(engine, out, saved);
            debug_assert!(!carry);
            saved.copy_from_slice(&out[piece.len()..]);
        }
    });
}
