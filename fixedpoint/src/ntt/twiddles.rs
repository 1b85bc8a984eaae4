//! The table of multipliers, one for each node of the splitting tree.
//!
//! Node `i` splits `x^2m - w[i]²` into `x^m - w[i]` (node `2i`) and `x^m + w[i]` (node `2i + 1`).
//! `w[i]` does not depend on `m`, so one table serves every layer and every length.

use super::primes::{PRIMES, ROOTS};
use crate::Limb;
use crate::arch::{Factor, Residues};
use crate::scratch::{self, Table};

/// Entries in a run share their high bits, so each costs one product.
const RUN: usize = 64;

/// Factors before `w[0]`: the inverse's for the first nodes, which have no mirrored place.
const PREFACE: usize = 4;

/// At least `len` factors, a power of two, for each prime in turn.
pub(super) fn table<F: Residues>(fields: [F; 3], len: usize) -> Table {
    let limbs = 2 * (PREFACE + len.max(RUN));
    scratch::table(F::ISA, 3 * limbs, |known, table| {
        for (prime, part) in table.chunks_exact_mut(limbs).enumerate() {
            extend(fields[prime], prime, part_of(known, prime), part);
        }
    })
}

#[inline]
fn part_of(table: &[Limb], prime: usize) -> &[Limb] {
    &table[prime * (table.len() / 3)..][..table.len() / 3]
}

/// `w[i]` is the product, over the set bits `k` of `i`, of the root of order `2^(k + 2)`.
fn root(prime: usize, index: usize) -> u64 {
    let roots = ROOTS[prime][2..]
        .iter()
        .enumerate()
        .filter(|(bit, _)| index >> bit & 1 == 1);
    roots.fold(1, |product, (_, &root)| PRIMES[prime].mul(product, root))
}

fn extend<F: Residues>(field: F, prime: usize, known: &[Limb], table: &mut [Limb]) {
    table[..known.len()].copy_from_slice(known);
    let first_run: [u64; RUN] = std::array::from_fn(|index| root(prime, index));
    let (preface, entries) = table.as_chunks_mut().0.split_at_mut(PREFACE);
    let minus_one = PRIMES[prime].value - 1;
    let inverses = [first_run[2], first_run[3], first_run[1], minus_one];
    preface.copy_from_slice(&inverses.map(|value| field.factor(value)));
    let runs = entries.chunks_exact_mut(RUN).enumerate();
    for (index, run) in runs.skip(known.len() / 2 / RUN) {
        let high = root(prime, index * RUN);
        for (entry, &low) in run.iter_mut().zip(&first_run) {
            *entry = field.factor(PRIMES[prime].mul(high, low));
        }
    }
}

/// One prime's field and table.
#[derive(Clone, Copy)]
pub(super) struct Twiddles<'a, F> {
    pub field: F,
    table: &'a [Factor],
    pub half: Factor,
}

impl<'a, F: Residues> Twiddles<'a, F> {
    pub(super) fn new(field: F, prime: usize, table: &'a [Limb]) -> Self {
        let p = PRIMES[prime].value;
        Self {
            field,
            table: part_of(table, prime).as_chunks().0,
            half: field.factor(p.div_ceil(2)),
        }
    }

    /// The factors of the `N` nodes that descend from `node` at one depth.
    #[inline(always)]
    pub(super) fn forward<const N: usize>(&self, node: usize) -> &'a [Factor; N] {
        self.run(PREFACE + node * N)
    }

    /// `-1/w` for the same nodes, last first. That is the entry at the mirrored place between the
    /// same two powers of two, so the inverse needs no table of its own.
    #[inline(always)]
    pub(super) fn inverse<const N: usize>(&self, node: usize) -> &'a [Factor; N] {
        match node.checked_ilog2() {
            Some(depth) => self.forward(node ^ ((1 << depth) - 1)),
            None => self.run(PREFACE - N),
        }
    }

    #[inline(always)]
    fn run<const N: usize>(&self, start: usize) -> &'a [Factor; N] {
        let run = self.table.get(start..).and_then(<[_]>::first_chunk);
        run.expect("the table is as long as the transform")
    }
}
