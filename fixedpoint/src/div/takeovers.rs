//! The thresholds within the methods of division.

use super::few_limbs::FEW_LIMBS;
use super::folding::Folding;
use super::long::{self, Preparation};
use super::quotient::{self, Savings};
use super::{LimbDivisor, hensel, limb, unreduced};
use crate::arch::with_rows;
use crate::takeover::{Takeover, takeover};
use crate::{Binary, Engine, Limb, limbs};

pub(crate) const TAKEOVERS: &[Takeover] = &[
    takeover!(
        "by a limb: reciprocal over divides",
        2..=40,
        |inverts, _, out, a, b| {
            let acc = copy(out, b);
            out[0] = match inverts {
                true => unreduced::div_assign(acc, LimbDivisor::new(a[0])),
                false => limb::div_assign_by_divides::<Binary>(acc, a[0]),
            };
        }
    ),
    takeover!(
        "by a limb: unreduced over steps",
        2..=24,
        |lazily, _, out, a, b| {
            let (acc, divisor) = (copy(out, b), LimbDivisor::new(a[0]));
            out[0] = match lazily {
                true => unreduced::div_assign(acc, divisor),
                false => divisor.div_assign_by_steps::<Binary>(acc),
            };
        }
    ),
    takeover!(
        "by a limb: Hensel over reciprocal",
        12..=400,
        |from_below, _, out, a, b| {
            let acc = copy(out, b);
            out[0] = match from_below {
                true => hensel::div_assign(acc, a[0]),
                false => unreduced::div_assign(acc, LimbDivisor::new(a[0])),
            };
        }
    ),
    takeover!(
        "remainder: folds over divides",
        4..=64,
        |folds, _, out, a, b| {
            out[0] = match folds {
                true => Folding::<Binary, 4>::new(LimbDivisor::new(a[0])).rem(b),
                false => limb::rem_by_divides::<Binary>(b, a[0]),
            };
        }
    ),
    takeover!(
        "remainder: wide folds over narrow",
        100..=1600,
        |wide, _, out, a, b| {
            out[0] = match wide {
                true => Folding::<Binary, 16>::new(LimbDivisor::new(a[0])).rem(b),
                false => Folding::<Binary, 4>::new(LimbDivisor::new(a[0])).rem(b),
            };
        }
    ),
    takeover!(
        "rows: paired estimates over single",
        2..=24,
        |pairs, engine, out, a, b| {
            let preparation = Preparation {
                pairs,
                ..Preparation::for_places(b.len())
            };
            rows_by_twelve_limbs(engine, preparation, out, a, b.len());
        }
    ),
    takeover!(
        "rows: adding over subtracting",
        2..=48,
        |negates, engine, out, a, b| {
            let preparation = Preparation {
                negates,
                ..Preparation::for_places(b.len())
            };
            rows_by_twelve_limbs(engine, preparation, out, a, b.len());
        }
    ),
    takeover!(
        "quotient: all others over truncated rows",
        4..=300,
        |other, engine, out, a, b| {
            let savings = Savings {
                truncates: !other,
                halves: b.len() >= crate::thresholds::HALVED_QUOTIENT,
            };
            // Shorter divisors stay in registers.
            let len = b.len().max(FEW_LIMBS + 1);
            let (dividend, divisor) = (&a[..b.len() + len - 1], &a[a.len() - len..]);
            quotient::starting_with::<Binary>(
                engine,
                savings,
                &mut out[..b.len()],
                dividend,
                divisor,
            );
        }
    ),
    takeover!(
        "long quotient: halves over a whole",
        8..=120,
        |halves, engine, out, a, b| {
            let savings = Savings {
                truncates: false,
                halves,
            };
            quotient::starting_with::<Binary>(
                engine,
                savings,
                &mut out[..=120],
                &a[..b.len() + 120],
                b,
            );
        }
    ),
];

fn copy<'a>(out: &'a mut [Limb], limbs: &[Limb]) -> &'a mut [Limb] {
    let copy = &mut out[1..=limbs.len()];
    copy.copy_from_slice(limbs);
    copy
}

fn rows_by_twelve_limbs(
    engine: Engine,
    preparation: Preparation,
    out: &mut [Limb],
    a: &[Limb],
    places: usize,
) {
    let (divisor, dividend) = a.split_at(12);
    limbs::with_copy(&dividend[..places + 12], |rest| {
        with_rows!(Binary, engine, rows => {
            long::by_rows::<Binary>(engine, rows, preparation, &mut out[..=places], rest, divisor)
        });
    });
}
