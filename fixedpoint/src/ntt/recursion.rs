//! Whole transforms of one node, depth first so that each block is finished while in cache.

use super::ahead::Ahead;
use super::butterflies::{Forward, Inverse, block_pass, pass};
use super::twiddles::Twiddles;
use crate::arch::{LEAF, Residues, TWIG};
use bytemuck::cast_slice_mut;

/// Blocks of up to this many coefficients fit the first-level cache, and go layer by layer.
const CACHED: usize = 4096;

/// Shorter blocks are taken together up to this many coefficients, to spare calls.
pub(super) const BATCH: usize = 1024;

/// Splits in eight wherever possible, taking the odd layers first. A pass of one layer costs
/// nearly as much as one of two, so four odd layers go two and two.
fn ways(parts: usize) -> usize {
    match parts.ilog2() % 3 {
        0 => 8,
        1 if parts <= 16 => 2,
        _ => 4,
    }
}

/// Splits each block of `block_len` vectors, the first being `node`, down to parts of `unit`.
pub(super) fn forward<F: Residues>(
    twiddles: &Twiddles<F>,
    data: &mut [F::Vector],
    (mut block_len, unit): (usize, usize),
    mut node: usize,
    ahead: &mut Ahead,
) {
    while block_len > unit {
        let ways = ways(block_len >> unit.ilog2());
        pass::<F, Forward>(twiddles, data, block_len, ways, node, ahead);
        (block_len, node) = (block_len >> ways.ilog2(), node * ways);
        if block_len * F::LANES >= CACHED {
            for (child, node) in data.chunks_exact_mut(block_len).zip(node..) {
                forward(twiddles, child, (block_len, unit), node, ahead);
            }
            return;
        }
    }
}

/// Undoes [`forward`], times the number of parts.
pub(super) fn inverse<F: Residues>(
    twiddles: &Twiddles<F>,
    data: &mut [F::Vector],
    (block_len, mut unit): (usize, usize),
    node: usize,
    ahead: &mut Ahead,
) {
    while unit < block_len {
        let parts = block_len >> unit.ilog2();
        let ways = if parts == 16 { 4 } else { parts.min(8) };
        unit *= ways;
        pass::<F, Inverse>(
            twiddles,
            data,
            unit,
            ways,
            node * (parts >> ways.ilog2()),
            ahead,
        );
    }
}

/// One factor of a product, within one node.
pub(super) enum Source<'a, V> {
    /// In the work area, and still to be split.
    Work,
    /// In the work area, and already split into leaves.
    SplitWork,
    /// Still to be split.
    Fresh(&'a mut [V]),
    /// Already split into leaves.
    Split(&'a [V]),
}

impl<V> Source<'_, V> {
    /// Splits off the first `len` vectors.
    pub(super) fn take(&mut self, len: usize) -> Self {
        let enough = "a factor is as long as the product";
        match self {
            Self::Work => Self::Work,
            Self::SplitWork => Self::SplitWork,
            Self::Fresh(data) => Self::Fresh(data.split_off_mut(..len).expect(enough)),
            Self::Split(data) => Self::Split(data.split_off(..len).expect(enough)),
        }
    }

    #[inline(always)]
    fn read<'a>(&'a self, work: &'a [V]) -> &'a [V] {
        match self {
            Self::Work | Self::SplitWork => work,
            Self::Fresh(data) => data,
            Self::Split(data) => data,
        }
    }
}

/// Sets each block of `len` vectors in `work` to the product of `a` and `b` modulo its node's
/// polynomial, times the number of leaves. The first is `node`. If either factor is in the work
/// area, `a` is.
pub(super) fn multiply<F: Residues>(
    twiddles: &Twiddles<F>,
    work: &mut [F::Vector],
    (a, b): (&mut Source<F::Vector>, &mut Source<F::Vector>),
    len: usize,
    node: usize,
    ahead: &mut Ahead,
) {
    let leaf = LEAF / F::LANES;
    let cached = len * F::LANES < CACHED;
    let part_len = if cached { leaf } else { len / ways(len / leaf) };
    if let Source::Fresh(data) = b {
        forward(twiddles, data, (len, part_len), node, ahead);
    }
    if let Source::Work = a {
        forward(twiddles, work, (len, part_len), node, ahead);
    }
    if cached {
        let first_twig = node * (len * F::LANES / TWIG);
        multiply_twigs(twiddles, work, a, b, first_twig, ahead);
        return inverse(twiddles, work, (len, 8 * leaf), node, ahead);
    }
    let batch_len = part_len.max(BATCH / F::LANES);
    for (index, batch) in work.chunks_exact_mut(batch_len).enumerate() {
        let factors = (&mut a.take(batch_len), &mut b.take(batch_len));
        let first = node * (len / part_len) + index * (batch_len / part_len);
        multiply(twiddles, batch, factors, part_len, first, ahead);
    }
    inverse(twiddles, work, (len, part_len), node, ahead);
}

#[repr(align(64))]
struct Twig([u64; TWIG]);

/// The leaf products, and the first three inverse layers while those are still in registers.
fn multiply_twigs<F: Residues>(
    twiddles: &Twiddles<F>,
    work: &mut [F::Vector],
    a: &Source<F::Vector>,
    b: &Source<F::Vector>,
    first_node: usize,
    ahead: &mut Ahead,
) {
    twiddles.field.vectorize(
        #[inline(always)]
        || {
            let (twiddles, len) = (*twiddles, TWIG / F::LANES);
            let mut buffer = Twig([0; TWIG]);
            let products: &mut [F::Vector] = cast_slice_mut(&mut buffer.0);
            for index in 0..work.len() / len {
                let (node, twig) = (first_node + index, index * len..(index + 1) * len);
                for source in [a, b] {
                    // A spectrum is read only here, so it is fetched only a little before.
                    if let Source::Split(leaves) = source {
                        let soon = leaves
                            .as_ptr()
                            .wrapping_add(twig.start + CACHED / 2 / F::LANES);
                        twiddles.field.prefetch(soon.cast(), TWIG);
                    }
                }
                let (a, b) = (&a.read(work)[twig.clone()], &b.read(work)[twig.clone()]);
                twiddles
                    .field
                    .leaf_products(products, a, b, twiddles.forward(node));
                block_pass::<F, Inverse, 8>(&twiddles, products, node, ahead);
                work[twig].copy_from_slice(products);
            }
        },
    );
}
