//! Newton's iteration for 1/√2, which needs no division, two steps at a time.
//!
//! With y for twice the iterate, a step is y ← y·(1 + 2s), where s = (2 − y²)/8. Two steps
//! multiplied out agree, up to s³, with the series of the root:
//!
//! ```text
//! √2 = y·(1 − 4s)^(−1/2) = y·(1 + 2s + 6s² + 20s³ + 70s⁴ + …)
//! ```
//!
//! If y has m fraction limbs then s is exact in as many, because the top half of y² is known. So
//! a pass from m limbs to 4m has three products of m limbs by m, all with the factor s:
//!
//! ```text
//!                              ├── m ──┼── m ──┼── m ──┼── m ──┤
//!                              │   y   │
//! u = 2y·s                             │  u₁   │  u₀   │
//! v = u₁·s, taken three times                  │  v₁   │  v₀   │
//! g = (3u₀ + 10v₁)·s                                   │   g   │
//! ```
//!
//! That is 15 transforms of length m, and 5 of the final length in all. Single steps take 7, and
//! their transforms hold twice the memory.
//!
//! **Bound:** only positive terms are left out, so y stays below the root and nothing here has a
//! sign. Let y be under 5 units of its last limb short. Then s < 1.77/B^m, and in units of the
//! new last limb a pass leaves out under 972 for the series from s⁴ on, 32 for 10u₀·s², 18 for
//! 10v₀·s and 2 for the low half of g. The next pass drops a limb or more, which leaves y under
//! 2 units short, and rounds it down to a multiple of 4, which makes that 5. So does the first.

use fixedpoint::kernels::{self, GUARD, Prepared};
use fixedpoint::{Engine, Limb, LimbRadix, NaturalIn};

use super::Approximation;
use crate::progress::{Phase, Progress};

const ERROR: u64 = 972 + 32 + 18 + 2;

/// Limbs below v, so that g and its guard fit where v₀ was.
const SLACK: usize = GUARD + 2;

/// The result has up to three more limbs than were asked for.
pub(crate) fn approximate<R: LimbRadix>(
    fraction_limbs: usize,
    engine: Engine,
    progress: &Progress,
) -> Approximation<R> {
    progress.begin(Phase::Iterate);
    let last = fraction_limbs.div_ceil(4);
    let _memory = Prepared::<R>::reservation(engine, SLACK + 2 * last + 2, 1);

    // y grows downward from the top of one buffer.
    let mut y = kernels::zeroed_vec(4 * last + 1);
    let seed = const { 2 * (R::BASE / 2 * R::BASE).isqrt() };
    y[4 * last - 1..].copy_from_slice(&[(seed - R::BASE) as Limb, 1]);
    converge::<R>(engine, &mut y, &|limbs| {
        progress.advance(limbs / last as f64)
    });
    Approximation {
        value: NaturalIn::from_limb_vec(y),
        error: ERROR,
    }
}

/// Extends y from its seed to all its limbs. `report` is told the work so far, as the m of a pass.
fn converge<R: LimbRadix>(engine: Engine, y: &mut [Limb], report: &impl Fn(f64)) {
    let m = y.len() / 4;
    if m > 1 {
        converge::<R>(engine, &mut y[4 * (m - m / 4 - 1)..], report);
    }
    pass::<R>(engine, y, |done| report((0.25 + 0.75 * done) * m as f64));
}

/// Extends y from the top quarter of its fraction limbs to all of them.
fn pass<R: LimbRadix>(engine: Engine, y: &mut [Limb], report: impl Fn(f64)) {
    let m = y.len() / 4;
    let add = |acc: &mut [Limb], addend: &[Limb], times| {
        let carry = kernels::add_times::<R>(engine, acc, addend, times);
        assert!(!carry, "each term is short of what the root lacks");
    };

    // Then 8 divides y².
    y[3 * m] &= !3;
    let known = Prepared::<R>::new(engine, y[3 * m..].into(), m + 1);
    let mut s = known.residual(known.limbs(), &[2], 2 * m, m + 1);
    kernels::shift_down::<R, 3>(engine, &mut s);
    let known = known.detach();
    let factor = Prepared::<R>::new(engine, (*s).into(), m + 1).detach();
    drop(s);
    report(0.35);

    // Each product reaches a limb or two into the part above, which is set aside meanwhile.
    let above = [y[3 * m], y[3 * m + 1]];
    let u = &mut y[m..3 * m + 2];
    known.mul_once(u, &factor);
    let carry = kernels::double::<R>(u, false);
    debug_assert!(!carry);
    report(0.5);

    let mut work = kernels::Scratch::new(SLACK + 2 * m + 2);
    factor.mul_from(&mut work[SLACK..], &u[m..=2 * m], 0);
    add(&mut y[3 * m..], &above, 1);
    let above = std::mem::take(&mut y[2 * m]);
    y[..m].fill(0);
    add(&mut y[..=2 * m], &work[SLACK..][..=2 * m], 3);
    report(0.75);

    // y now has u₀ + 3v₁ there. The carry from 3v₀ brings in less than the 10v₀ that is left out.
    let (g, w) = work[..=SLACK + 2 * m].split_at_mut(SLACK + m);
    add(w, &y[m..=2 * m], 3);
    let first = m.saturating_sub(GUARD);
    let g = &mut g[..2 * m + 2 - first];
    factor.mul_from(g, w, first);
    add(y, &g[m - first..], 1);
    add(&mut y[2 * m..], &[above], 1);
    report(1.0);
}
