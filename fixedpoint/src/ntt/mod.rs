//! Exact convolution by number-theoretic transforms over three primes.
//!
//! ```text
//!  limbs ─scatter─▶ rows ─split─▶ leaves ─┐
//!                                          ×  leaves ─join─▶ rows ─gather─▶ limbs
//!  limbs ─scatter─▶ rows ─split─▶ leaves ─┘
//! ```
//!
//! A polynomial modulo `x^n - 1` is split by halves down to residues of eight coefficients, in
//! place and with no reordering. `scatter` and `gather` do the top layers, on strips of columns
//! if the array is long, and are the only passes over all of it; each row is then finished in cache.
//! `packing` holds the bound that makes the result exact, and every product checks it.

mod ahead;
mod butterflies;
mod dot;
mod gather;
mod packing;
mod plan;
mod primes;
mod recursion;
mod scatter;
mod tasks;
#[cfg(test)]
mod tests;
mod truncated;
mod twiddles;

pub(crate) use dot::dot;
pub(crate) use plan::Plan;

use crate::Limb;
use crate::arch::{Backend, Field, LEAF, Residues, threads, with_backend};
use crate::scratch::Scratch;
use ahead::Ahead;
use bytemuck::{cast_slice, cast_slice_mut};
use primes::PRIMES;
use recursion::Source;
use twiddles::Twiddles;

/// A number's transform, kept for several products.
///
/// A shorter transform is a prefix of a longer one, so a spectrum also serves the plans that
/// [`Plan::shortened`] and [`Plan::cyclic`] derive from its own.
pub(crate) struct Spectrum {
    plan: Plan,
    limbs: usize,
    /// The rows of each prime in turn.
    residues: Scratch,
}

impl Spectrum {
    pub(crate) fn new(plan: Plan, limbs: &[Limb]) -> Self {
        let mut residues = Scratch::new(plan.words());
        with_backend!(plan.engine.cpu(), cpu => with_twiddles(cpu, &plan, |twiddles| {
            for (residues, twiddles) in residues.chunks_exact_mut(plan.matrix_len()).zip(twiddles) {
                transform(&plan, twiddles, cast_slice_mut(residues), limbs);
            }
        }));
        Self {
            plan,
            limbs: limbs.len(),
            residues,
        }
    }

    pub(crate) fn plan(&self) -> Plan {
        self.plan
    }

    /// Writes the whole product with `other`, and takes no more memory for it.
    pub(crate) fn multiply(mut self, other: &Self, out: &mut [Limb]) {
        assert!(out.len() == self.limbs + other.limbs);
        let factors = (Operand::InPlace(self.limbs), Operand::Spectrum(other));
        product_in(&mut self.residues, &self.plan, factors, out, 0);
    }
}

/// A factor of a product.
#[derive(Clone, Copy)]
pub(crate) enum Operand<'a> {
    Limbs(&'a [Limb]),
    Spectrum(&'a Spectrum),
    /// A first factor of so many limbs, whose spectrum is in the work area.
    InPlace(usize),
}

impl Operand<'_> {
    fn len(self) -> usize {
        match self {
            Self::Limbs(limbs) => limbs.len(),
            Self::Spectrum(spectrum) => spectrum.limbs,
            Self::InPlace(limbs) => limbs,
        }
    }
}

/// Writes the limbs of `a · b` from `first` on into `out`.
///
/// Unless `first` is 0, carries from below it may be lost, so `out` must then run to the top of
/// the product, and is too low by less than two limbs' worth. If `out` is the whole of a cyclic
/// product, the result is the carry that is still to be wrapped round.
///
/// # Panics
/// If the plan is not exact for these operands.
pub(crate) fn product(plan: &Plan, a: Operand, b: Operand, out: &mut [Limb], first: usize) -> u128 {
    product_in(&mut Scratch::new(plan.words()), plan, (a, b), out, first)
}

fn product_in(
    residues: &mut [Limb],
    plan: &Plan,
    (a, b): (Operand, Operand),
    out: &mut [Limb],
    first: usize,
) -> u128 {
    assert!(plan.is_exact(a.len(), b.len()) && first + out.len() <= plan.limbs());
    assert!(first == 0 || first + out.len() == a.len() + b.len());
    with_backend!(plan.engine.cpu(), cpu => with_twiddles(cpu, plan, |twiddles| {
        let mut fresh = None;
        for (prime, work) in residues.chunks_exact_mut(plan.matrix_len()).enumerate() {
            convolve(plan, &twiddles[prime], prime, cast_slice_mut(work), (a, b), &mut fresh);
        }
        gather::gather(plan, twiddles, cast_slice_mut(residues), out, first)
    }))
}

fn with_twiddles<B: Backend, T>(
    cpu: B,
    plan: &Plan,
    work: impl FnOnce(&[Twiddles<Field<B>>; 3]) -> T,
) -> T
where
    Field<B>: Residues,
{
    let fields = PRIMES.map(|modulus| Field { cpu, modulus });
    let table = twiddles::table(fields, plan.len / LEAF / 2);
    work(&[0, 1, 2].map(|prime| Twiddles::new(fields[prime], prime, table.as_slice())))
}

fn transform<F: Residues>(
    plan: &Plan,
    twiddles: &Twiddles<F>,
    data: &mut [F::Vector],
    limbs: &[Limb],
) {
    scatter::scatter(plan, twiddles, data, limbs);
    let (len, rows) = (plan.row_len / F::LANES, plan.rows_in_batch());
    let batches = data[..plan.used / F::LANES].chunks_mut(rows * len);
    threads::for_each(plan.threads, batches, |index, batch| {
        let ahead = &mut Ahead::rows(plan, batch, None);
        recursion::forward(twiddles, batch, (len, LEAF / F::LANES), index * rows, ahead)
    });
}

/// Sets `work` to the rows of the product modulo one prime. `fresh` keeps the room for a second
/// factor from one prime to the next.
fn convolve<F: Residues>(
    plan: &Plan,
    twiddles: &Twiddles<F>,
    prime: usize,
    work: &mut [F::Vector],
    (a, b): (Operand, Operand),
    fresh: &mut Option<Scratch>,
) {
    let mut left = match a {
        Operand::Spectrum(spectrum) => Source::Split(spectrum.prefix(plan, prime)),
        Operand::Limbs(limbs) => {
            scatter::scatter(plan, twiddles, work, limbs);
            Source::Work
        }
        Operand::InPlace(_) => Source::SplitWork,
    };
    let mut right = match (a, b) {
        (_, Operand::Spectrum(spectrum)) => Source::Split(spectrum.prefix(plan, prime)),
        (Operand::Limbs(a), Operand::Limbs(b)) if std::ptr::eq(a, b) => Source::Work,
        (_, Operand::Limbs(limbs)) => {
            let fresh = fresh.get_or_insert_with(|| Scratch::new(plan.matrix_len()));
            scatter::scatter(plan, twiddles, cast_slice_mut(fresh), limbs);
            Source::Fresh(cast_slice_mut(fresh))
        }
        (_, Operand::InPlace(_)) => unreachable!("the work area holds the first factor"),
    };
    let (len, rows) = (plan.row_len / F::LANES, plan.rows_in_batch());
    let batches = work[..plan.used / F::LANES].chunks_mut(rows * len);
    let batches = batches.map(|batch| (left.take(batch.len()), right.take(batch.len()), batch));
    threads::for_each(plan.threads, batches, |index, (mut a, mut b, batch)| {
        let fresh = match &b {
            Source::Fresh(fresh) => Some(&**fresh),
            _ => None,
        };
        let ahead = &mut Ahead::rows(plan, batch, fresh);
        recursion::multiply(twiddles, batch, (&mut a, &mut b), len, index * rows, ahead)
    });
    gather::after_rows(plan, twiddles, work);
}

impl Spectrum {
    fn prefix<V: bytemuck::Pod>(&self, plan: &Plan, prime: usize) -> &[V] {
        assert!(plan.packing == self.plan.packing && plan.engine == self.plan.engine);
        cast_slice(&self.residues[prime * self.plan.matrix_len()..][..self.plan.used][..plan.used])
    }
}
