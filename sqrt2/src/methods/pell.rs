//! √2 as H/P, from a power of the Pell matrix in its doubling form.
//!
//! **Bound:** |H/P − √2| = 1/(P·(H + P√2)) < 1/P², which is under one unit once P² ≥ B^f.
//! The quotient is too low by less than 3 units.

use fixedpoint::kernels::{Prepared, Reciprocal};
use fixedpoint::{Engine, LimbRadix, NaturalIn};
use matrix::{Doubling, PellForm, Powering};

use super::{Approximation, pell_index};
use crate::progress::{Phase, Progress};

const ERROR: u64 = 4;

/// The exponent is rounded up to this many leading bits, at a cost of 0.2% in length. All the
/// long steps are then plain squarings.
const EXPONENT_BITS: u32 = 10;

/// Three blocks of quotient cost as much time as four, but four keep every product as short as P.
const BLOCKS: usize = 4;

pub(crate) fn approximate<R: LimbRadix>(
    fraction_limbs: usize,
    engine: Engine,
    progress: &Progress,
) -> Approximation<R> {
    progress.begin(Phase::Power);
    let half = fraction_limbs.div_ceil(2);
    let least = pell_index::<R>(2 * half);
    let squarings = least.ilog2().saturating_sub(EXPONENT_BITS - 1);
    let leading = least.div_ceil(1 << squarings);

    let mut power = Doubling::<NaturalIn<R>>::power(leading, Powering::RepeatedSquaring, &engine);
    // The division keeps two factors and two remainders, which wrap at up to 3/2 of P's length.
    let _memory = Prepared::<R>::reservation(engine, (half + half / 128 + 4) / 2 * 3, 2);
    for left in (0..squarings).rev() {
        power = power.square(&engine);
        progress.advance(0.5f64.powi(left as i32));
    }
    let (h, p) = power.into_convergent();
    let (h, p) = (h.into_limbs(), p.into_limbs());
    assert!(p.len() > half, "the bound needs P² ≥ B^f");

    progress.begin(Phase::Divide);
    let quotient_len = h.len() + fraction_limbs + 1 - p.len();
    let quotient = Reciprocal::<R>::with_blocks(engine, p, quotient_len, BLOCKS)
        .approximate_quotient_of(h, fraction_limbs);
    Approximation {
        value: NaturalIn::from_limb_vec(quotient),
        error: ERROR,
    }
}
