//! The way out: inverse column transforms, Chinese remaindering and carries, a strip at a time.

use super::ahead::{Ahead, unaligned};
use super::packing::{Base60, Packing, pack};
use super::plan::{Plan, STRIP};
use super::primes::PRIMES;
use super::twiddles::Twiddles;
use super::{tasks, truncated};
use crate::arch::{Factor, LEAF, Residues, Weights, threads};
use crate::limb_radix::Radix;
use crate::scratch::Scratch;
use crate::{Binary, Decimal, Limb};
use bytemuck::{cast_slice, cast_slice_mut};

/// The part of one row that one task writes.
struct Cell<'a> {
    /// The place of `limbs[0]` in the product.
    start: usize,
    limbs: &'a mut [Limb],
    /// What is still to be added, and at which limb.
    carry: (usize, u128),
}

/// Writes the product's limbs from `first` on into `out`, and returns the carry out of them.
/// `matrices` holds the rows of each prime in turn, as [`after_rows`] left them.
pub(super) fn gather<F: Residues>(
    plan: &Plan,
    twiddles: &[Twiddles<F>; 3],
    matrices: &mut [F::Vector],
    out: &mut [Limb],
    first: usize,
) -> u128 {
    let garner = Garner::new(twiddles.map(|twiddles| twiddles.field), plan.len / LEAF);
    let (carry, carries);
    let carries: &[_] = if plan.in_place {
        let mut cell = Cell::new(first, out);
        in_place(plan, &garner, matrices, &mut cell);
        carry = [cell.carry];
        &carry
    } else {
        let task_width = plan.task_width();
        let grid = (plan.used / plan.row_len, plan.row_len / task_width);
        let mut hands = tasks::deal(out, first, grid, plan.packing.limbs(task_width), Cell::new);
        threads::for_each(plan.threads, hands.iter_mut(), |task, cells| {
            by_strips(plan, twiddles, &garner, matrices, cells, task * task_width)
        });
        carries = Vec::from_iter(hands.iter().flatten().map(|cell| cell.carry));
        &carries
    };
    let add = if plan.packing == Packing::Decimal {
        add_wide::<Decimal>
    } else {
        add_wide::<Binary>
    };
    (carries.iter().filter(|&&(_, carry)| carry != 0))
        .filter_map(|&(place, carry)| Some(add(out.get_mut(place - first..)?, carry)))
        .sum()
}

/// Follows the last of one prime's rows. Columns that are transformed in place are joined at once,
/// while their matrix is still in cache.
pub(super) fn after_rows<F: Residues>(
    plan: &Plan,
    twiddles: &Twiddles<F>,
    matrix: &mut [F::Vector],
) {
    if plan.in_place {
        let (width, used, mut ahead) = (
            plan.row_len / F::LANES,
            plan.used / F::LANES,
            Ahead::NOTHING,
        );
        truncated::inverse(twiddles, matrix, width, 0, used, &mut ahead);
    }
}

fn in_place<F: Residues>(
    plan: &Plan,
    garner: &Garner<F>,
    matrices: &mut [F::Vector],
    cell: &mut Cell,
) {
    /// Coefficients that stay in the first-level cache between Garner's loops.
    const RUN: usize = 256;
    let mut thirds = matrices.chunks_exact_mut(plan.len / F::LANES);
    let mut matrices = [(); 3].map(|()| thirds.next().expect("a matrix for each prime"));
    let mut buffer = [0; 2 * RUN];
    for start in (0..plan.used).step_by(RUN) {
        let count = RUN.min(plan.used - start);
        let residues = of_each_prime(&mut matrices, start / F::LANES, count / F::LANES);
        let place = plan.packing.limbs(start);
        cell.write(
            plan.packing,
            garner,
            residues,
            place,
            &mut buffer[..2 * count],
        );
    }
}

/// One task's columns, from `first_column` on.
fn by_strips<F: Residues>(
    plan: &Plan,
    twiddles: &[Twiddles<F>; 3],
    garner: &Garner<F>,
    matrices: &[F::Vector],
    cells: &mut [Cell],
    first_column: usize,
) {
    let (field, width) = (twiddles[0].field, STRIP / F::LANES);
    let (row_len, height) = (plan.row_len / F::LANES, plan.len / plan.row_len);
    let all: *const Limb = matrices.as_ptr().cast();
    let matrices = matrices.chunks_exact(plan.used / F::LANES);
    let mut scratch = [height * STRIP; 3].map(Scratch::new);
    let mut strips = (scratch.each_mut()).map(|strip| cast_slice_mut::<_, F::Vector>(strip));
    let mut buffer = [0; 2 * STRIP];
    for column in (first_column..first_column + plan.task_width()).step_by(STRIP) {
        // The butterflies fetch the next strips of two primes, and the rows below that of the third.
        let next = [0, 1, 2].map(|prime| all.wrapping_add(prime * plan.used + column + STRIP));
        let mut ahead = Ahead::pair([next[0], next[1]], plan.row_len, cells.len());
        let primes = matrices.clone().zip(twiddles);
        for (strip, (matrix, twiddles)) in strips.iter_mut().zip(primes) {
            field.vectorize(
                #[inline(always)]
                || {
                    let (rows, width) = (matrix.chunks_exact(row_len), STRIP / F::LANES);
                    for (part, row) in strip.chunks_exact_mut(width).zip(rows) {
                        part.copy_from_slice(&row[column / F::LANES..][..width]);
                    }
                },
            );
            truncated::inverse(twiddles, strip, width, 0, cells.len() * width, &mut ahead);
        }
        for (row, cell) in cells.iter_mut().enumerate() {
            let start = row * plan.row_len + column;
            let residues = of_each_prime(&mut strips, row * width, width);
            cell.write(
                plan.packing,
                garner,
                residues,
                plan.packing.limbs(start),
                &mut buffer,
            );
            ahead.fetch(field);
            ahead.fetch(field);
            field.prefetch(next[2].wrapping_add(row * plan.row_len), STRIP);
            let place = plan.packing.limbs(start + STRIP).checked_sub(cell.start);
            if let Some(place) = place.filter(|&place| place < cell.limbs.len()) {
                field.prefetch(unaligned(cell.limbs, place), STRIP);
            }
        }
    }
}

/// The `len` vectors from `start` on, of each prime.
#[inline]
fn of_each_prime<'a, V>(data: &'a mut [&mut [V]; 3], start: usize, len: usize) -> [&'a mut [V]; 3] {
    data.each_mut().map(|part| &mut part[start..][..len])
}

impl<'a> Cell<'a> {
    fn new(start: usize, limbs: &'a mut [Limb]) -> Self {
        Self {
            start,
            limbs,
            carry: (0, 0),
        }
    }

    /// Writes whatever the cell holds of the strip of limbs that starts at `place`.
    fn write<F: Residues>(
        &mut self,
        packing: Packing,
        garner: &Garner<F>,
        residues: [&mut [F::Vector]; 3],
        place: usize,
        buffer: &mut [Limb],
    ) {
        let (digits, spare) = buffer.split_at_mut(buffer.len() / 2);
        let len = packing.limbs(digits.len());
        let (from, to) = (
            place.max(self.start),
            (place + len).min(self.start + self.limbs.len()),
        );
        if from >= to {
            return;
        }
        let wanted = &mut self.limbs[from - self.start..to - self.start];
        let whole = wanted.len() == len;
        let limbs = if whole {
            &mut *wanted
        } else {
            &mut spare[..len]
        };
        let carry = match packing {
            Packing::Words => garner.digits::<Binary>(limbs, residues, self.carry.1),
            Packing::Decimal => garner.digits::<Decimal>(limbs, residues, self.carry.1),
            Packing::Bits60 => {
                let carry = garner.digits::<Base60>(digits, residues, self.carry.1);
                garner.fields[0].vectorize(
                    #[inline(always)]
                    || pack(limbs, digits),
                );
                carry
            }
        };
        self.carry = (place + len, carry);
        if !whole {
            wanted.copy_from_slice(&spare[from - place..to - place]);
        }
    }
}

/// `acc += carry`, for a carry below 2^100; returns what does not fit.
#[inline]
fn add_wide<R: Radix>(acc: &mut [Limb], mut carry: u128) -> u128 {
    for limb in acc {
        if carry == 0 {
            break;
        }
        let high;
        (*limb, high) = R::split(carry + u128::from(*limb));
        carry = high.into();
    }
    carry
}

/// Garner's form of Chinese remaindering: a coefficient is `v₀ + p₀·v₁ + p₀p₁·v₂`, and each
/// `vᵢ` is a combination, modulo `pᵢ`, of its own residue and the digits before it.
#[derive(Clone, Copy)]
struct Garner<F> {
    fields: [F; 3],
    /// The weights of the residues, which also remove the transform's scale.
    own: [Factor; 3],
    /// The weights of `v₀` in `v₁`, of `v₀` in `v₂` and of `v₁` in `v₂`.
    earlier: [Factor; 3],
}

impl<F: Residues> Garner<F> {
    fn new(fields: [F; 3], leaves: usize) -> Self {
        const P0: u64 = PRIMES[0].value;
        const INVERSES: [u64; 3] = [
            1,
            PRIMES[1].invert(P0),
            PRIMES[2].invert(PRIMES[2].mul(P0, PRIMES[1].value)),
        ];
        let own = std::array::from_fn(|i| {
            let prime = PRIMES[i];
            // `leaves` divides p - 1, so (p - 1)/leaves is minus its inverse.
            let scale = prime.mul(prime.value - (prime.value >> leaves.ilog2()), INVERSES[i]);
            let root_of_shift = 1 << (F::LEAF_SHIFT / 2);
            fields[i].factor(prime.mul(scale, prime.mul(root_of_shift, root_of_shift)))
        });
        let negated = |i: usize, value: u64| fields[i].factor(PRIMES[i].value - value);
        let earlier = [
            negated(1, INVERSES[1]),
            negated(2, INVERSES[2]),
            negated(2, PRIMES[2].mul(P0, INVERSES[2])),
        ];
        Self {
            fields,
            own,
            earlier,
        }
    }

    /// Writes the digits of the coefficients plus `carry`, and returns the carry out.
    fn digits<R: Radix>(
        &self,
        out: &mut [Limb],
        [x0, x1, x2]: [&mut [F::Vector]; 3],
        carry: u128,
    ) -> u128 {
        let carry_out = self.fields[0].vectorize(
            #[inline(always)]
            || {
                let Self {
                    fields: [f0, f1, f2],
                    own,
                    earlier,
                } = *self;
                // One short loop a digit lets the processor overlap their long chains.
                for x0 in x0.iter_mut() {
                    *x0 = f0.canonical(f0.mul(*x0, own[0]));
                }
                for (x1, v0) in x1.iter_mut().zip(x0.iter()) {
                    *x1 = f1.canonical(f1.add(f1.mul(*x1, own[1]), f1.mul(*v0, earlier[0])));
                }
                for ((x2, v1), v0) in x2.iter_mut().zip(x1.iter_mut()).zip(x0.iter_mut()) {
                    let before = f2.add(f2.mul(*v0, earlier[1]), f2.mul(*v1, earlier[2]));
                    let v2 = f2.canonical(f2.add(f2.mul(*x2, own[2]), before));
                    (*v0, *v1, *x2) = (f0.integers(*v0), f1.integers(*v1), f2.integers(v2));
                }
                let weights = const { &Weights::new::<R>(PRIMES[0].value, PRIMES[1].value) };
                f0.carry::<R>(
                    out,
                    [cast_slice(x0), cast_slice(x1), cast_slice(x2)],
                    weights,
                )
            },
        );
        carry_out + add_wide::<R>(out, carry)
    }
}
