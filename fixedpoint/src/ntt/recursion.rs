//! Whole transforms of one node, depth first so that each block is finished while in cache.

use super::butterflies::{Forward, Inverse, block_pass, pass};
use super::twiddles::Twiddles;
use crate::arch::{LEAF, Residues, TWIG};
use bytemuck::cast_slice_mut;

/// Blocks of up to this many coefficients fit the first-level cache, and go layer by layer.
const CACHED: usize = 4096;

/// Splits in eight wherever possible, taking the odd layers first.
fn ways(parts: usize) -> usize {
    [8, 2, 4][parts.ilog2() as usize % 3]
}

/// Splits `data`, which belongs to `node`, down to parts of `unit` vectors.
pub(super) fn forward<F: Residues>(
    twiddles: &Twiddles<F>,
    data: &mut [F::Vector],
    unit: usize,
    mut node: usize,
) {
    let mut block_len = data.len();
    while block_len > unit {
        let ways = ways(block_len >> unit.ilog2());
        pass::<F, Forward>(twiddles, data, block_len, ways, node);
        (block_len, node) = (block_len >> ways.ilog2(), node * ways);
        if block_len * F::LANES >= CACHED {
            let children = data.chunks_exact_mut(block_len).zip(node..);
            return children.for_each(|(child, node)| forward(twiddles, child, unit, node));
        }
    }
}

/// Undoes [`forward`], times the number of parts.
pub(super) fn inverse<F: Residues>(
    twiddles: &Twiddles<F>,
    data: &mut [F::Vector],
    mut unit: usize,
    node: usize,
) {
    while unit < data.len() {
        let ways = (data.len() >> unit.ilog2()).min(8);
        unit *= ways;
        pass::<F, Inverse>(
            twiddles,
            data,
            unit,
            ways,
            node * (data.len() >> unit.ilog2()),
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

/// Sets `work` to the product of `a` and `b` modulo `node`'s polynomial, times the number of
/// leaves. If either factor is in the work area, `a` is. `next_row` is the distance to the row
/// that is to be fetched meanwhile.
pub(super) fn multiply<F: Residues>(
    twiddles: &Twiddles<F>,
    work: &mut [F::Vector],
    a: &mut Source<F::Vector>,
    b: &mut Source<F::Vector>,
    node: usize,
    next_row: Option<usize>,
) {
    let (len, leaf) = (work.len(), LEAF / F::LANES);
    let cached = len * F::LANES < CACHED;
    let part_len = if cached { leaf } else { len / ways(len / leaf) };
    if let Source::Fresh(data) = b {
        forward(twiddles, data, part_len, node);
    }
    if let Source::Work = a {
        forward(twiddles, work, part_len, node);
    }
    if cached {
        multiply_twigs(
            twiddles,
            work,
            a,
            b,
            node * (len * F::LANES / TWIG),
            next_row,
        );
        return inverse(twiddles, work, 8 * leaf, node);
    }
    for (index, part) in work.chunks_exact_mut(part_len).enumerate() {
        multiply(
            twiddles,
            part,
            &mut a.take(part_len),
            &mut b.take(part_len),
            node * (len / part_len) + index,
            next_row,
        );
    }
    inverse(twiddles, work, part_len, node);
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
    next_row: Option<usize>,
) {
    twiddles.field.vectorize(
        #[inline(always)]
        || {
            let (twiddles, len) = (*twiddles, TWIG / F::LANES);
            let mut buffer = Twig([0; TWIG]);
            let products: &mut [F::Vector] = cast_slice_mut(&mut buffer.0);
            for index in 0..work.len() / len {
                let (node, twig) = (first_node + index, index * len..(index + 1) * len);
                if let Some(next_row) = next_row {
                    for source in [a, b] {
                        // A spectrum is read only here, so it is wanted sooner.
                        let distance = match source {
                            Source::Split(_) => CACHED / 2 / F::LANES,
                            _ => next_row,
                        };
                        (twiddles.field)
                            .prefetch_beyond(&source.read(work)[twig.clone()], distance);
                    }
                }
                let (a, b) = (&a.read(work)[twig.clone()], &b.read(work)[twig.clone()]);
                twiddles
                    .field
                    .leaf_products(products, a, b, twiddles.forward(node));
                block_pass::<F, Inverse, 8>(&twiddles, products, node);
                work[twig].copy_from_slice(products);
            }
        },
    );
}
