//! Newton's iteration for 1/√2, which needs no division: x ← x + x·(1/2 − x²).
//!
//! Let δ = 1/√2 − x ≥ 0. A step turns it into δ²·(3/√2 − δ), which lies in [0, 2.13·δ²], and
//! rounding the correction down adds less than two units. So x stays below the root, and
//! nothing here has a sign.
//!
//! **Bound:** x is always less than 5 units of its last limb short. The seed is less than 1
//! short, and going from one limb to two leaves less than 2.13 + 2. Every later step goes from
//! m limbs to at most 2m − 1, which leaves less than 2.13·25/B + 2.
//!
//! A step to n limbs transforms x once, for both its products. It needs x² only modulo about
//! B^(n/2) − 1, as the top half is known. That is 3.5 transforms of length n, and 7 in all.

use fixedpoint::raw::{self, GUARD, Prepared};
use fixedpoint::{Engine, Limb, LimbRadix, NaturalIn};

use super::Approximation;
use crate::progress::{Phase, Progress};

/// Twice the bound on x, as √2 is twice x.
const ERROR: u64 = 10;

/// Limbs below x in which a correction can land before it is moved into place.
const SLACK: usize = GUARD + 1;

pub(crate) fn approximate<R: LimbRadix>(
    fraction_limbs: usize,
    engine: Engine,
    progress: &Progress,
) -> Approximation<R> {
    progress.begin(Phase::Iterate);
    let previous = |&limbs: &usize| (limbs > 1).then(|| (limbs / 2 + 1).min(limbs - 1));
    let precisions: Vec<usize> = std::iter::successors(Some(fraction_limbs), previous).collect();
    if let Some(&last) = precisions.get(1) {
        Prepared::<R>::reserve(engine, 2 * last + 1, 1);
    }

    // x grows downward from the top of one buffer.
    let mut x = raw::zeroed_limbs(SLACK + fraction_limbs);
    x[SLACK + fraction_limbs - 1] = (R::BASE / 2 * R::BASE).isqrt() as Limb;
    for pair in precisions.windows(2).rev() {
        let (limbs, known) = (pair[0], pair[1]);
        step::<R>(engine, &mut x[fraction_limbs - limbs..], known);
        progress.advance(limbs as f64 / fraction_limbs as f64);
    }

    x.drain(..SLACK);
    let whole = raw::double::<R>(&mut x, false);
    x.push(whole.into());
    Approximation {
        value: NaturalIn::from_limb_vec(x),
        error: ERROR,
    }
}

/// Extends x from the top `m` limbs of `buffer` to all but the slack.
fn step<R: LimbRadix>(engine: Engine, buffer: &mut [Limb], m: usize) {
    let new = buffer.len() - SLACK - m;
    let (correction, known) = buffer.split_at_mut(SLACK + new);
    {
        let x = Prepared::<R>::new(engine, (&*known).into(), m + 1);
        // B^2m·(1/2 − x²) is positive and below 5·√2·B^m.
        let residual = x.residual(x.limbs(), &[(R::BASE / 2) as Limb], 2 * m - 1, m + 1);
        // The product has 3m fraction limbs, of which m + new are wanted, and the guard.
        let first = (2 * m - new).saturating_sub(GUARD);
        x.mul_from(
            &mut correction[SLACK + new - (2 * m + 1 - first)..],
            &residual,
            first,
        );
    }
    // The correction's top limb belongs under the last known limb.
    let carry = raw::add_limb::<R>(known, correction[SLACK + new - 1]);
    debug_assert!(!carry);
    correction.copy_within(GUARD..GUARD + new, SLACK);
}
