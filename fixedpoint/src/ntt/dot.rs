//! A sum of two products, which needs one inverse transform as a single product does.

use super::ahead::Ahead;
use super::butterflies::{Inverse, block_pass};
use super::twiddles::Twiddles;
use super::{Spectrum, gather, recursion, with_twiddles};
use crate::Limb;
use crate::arch::{LEAF, Residues, TWIG, threads, with_backend};
use crate::scratch::Scratch;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

/// Writes `left[0] · right[0] + left[1] · right[1]`, which `out` must hold. All four spectra
/// have one plan.
///
/// # Panics
/// If the plan is not exact for the sum.
pub(crate) fn dot(left: &[Spectrum; 2], right: &[Spectrum; 2], out: &mut [Limb]) {
    let plan = &left[0].plan;
    let terms = [0, 1].map(|i| {
        assert!(left[i].limbs + right[i].limbs <= plan.limbs());
        plan.packing.coefficients(left[i].limbs.min(right[i].limbs))
    });
    assert!(terms[0] + terms[1] <= plan.max_terms() && out.len() <= plan.limbs());
    let carry = with_backend!(plan.engine.cpu(), cpu => with_twiddles(cpu, plan, |twiddles| {
        let mut residues = Scratch::new(plan.words());
        for (prime, work) in residues.chunks_exact_mut(plan.matrix_len()).enumerate() {
            let factors = [&left[0], &right[0], &left[1], &right[1]];
            let factors = factors.map(|spectrum| spectrum.prefix::<Limb>(plan, prime));
            let rows = work[..plan.used].chunks_exact_mut(plan.row_len);
            threads::for_each(plan.threads, rows, |node, row| {
                let factors = factors.map(|all| cast_slice(&all[node * row.len()..][..row.len()]));
                dot_row(&twiddles[prime], cast_slice_mut(row), factors, node)
            });
            gather::after_rows(plan, &twiddles[prime], cast_slice_mut(work));
        }
        gather::gather(plan, twiddles, cast_slice_mut(&mut residues), out, 0)
    }));
    debug_assert_eq!(carry, 0);
}

/// Sets `row` to `a·b + c·d` modulo `node`'s polynomial, times the number of leaves.
fn dot_row<F: Residues>(
    twiddles: &Twiddles<F>,
    row: &mut [F::Vector],
    [a, b, c, d]: [&[F::Vector]; 4],
    node: usize,
) {
    let (len, mut ahead) = (TWIG / F::LANES, Ahead::NOTHING);
    let first_twig = node * (row.len() / len);
    twiddles.field.vectorize(
        #[inline(always)]
        || {
            let (twiddles, field) = (*twiddles, twiddles.field);
            let mut products = [[F::Vector::zeroed(); TWIG]; 2];
            for (index, sums) in row.chunks_exact_mut(len).enumerate() {
                let (node, at) = (first_twig + index, index * len);
                for (product, (x, y)) in products.iter_mut().zip([(a, b), (c, d)]) {
                    field.leaf_products(product, &x[at..], &y[at..], twiddles.forward(node));
                }
                for (i, sum) in sums.iter_mut().enumerate() {
                    *sum = field.reduce(field.add(products[0][i], products[1][i]));
                }
                block_pass::<F, Inverse, 8>(&twiddles, sums, node, &mut ahead);
            }
        },
    );
    recursion::inverse(
        twiddles,
        row,
        (row.len(), 8 * LEAF / F::LANES),
        node,
        &mut ahead,
    );
}
