//! The way in: from limbs, through the column transforms, to the rows of one prime.

use super::ahead::{Ahead, unaligned};
use super::plan::{Plan, STRIP};
use super::twiddles::Twiddles;
use super::{tasks, truncated};
use crate::Limb;
use crate::arch::{Residues, threads};
use crate::scratch::Scratch;
use bytemuck::cast_slice_mut;

pub(super) fn scatter<F: Residues>(
    plan: &Plan,
    twiddles: &Twiddles<F>,
    matrix: &mut [F::Vector],
    limbs: &[Limb],
) {
    assert!(
        plan.packing.coefficients(limbs.len()) <= plan.used,
        "the operand is longer than the transform"
    );
    if plan.in_place {
        let mut ahead = Ahead::NOTHING;
        return transform_columns(plan, twiddles, matrix, limbs, (0, plan.row_len), &mut ahead);
    }
    let (task_width, width) = (plan.task_width(), STRIP / F::LANES);
    let grid = (plan.used / plan.row_len, plan.row_len / task_width);
    let row_limbs = plan.packing.limbs(plan.row_len);
    let mut hands = tasks::deal(matrix, 0, grid, task_width / F::LANES, |_, cell| cell);
    threads::for_each(plan.threads, hands.iter_mut(), |task, cells| {
        let mut strip = Scratch::new(plan.len / plan.row_len * STRIP);
        let strip: &mut [F::Vector] = cast_slice_mut(&mut strip);
        for offset in (0..task_width / F::LANES).step_by(width) {
            let column = task * task_width + offset * F::LANES;
            let next = unaligned(limbs, plan.packing.limbs(column + STRIP));
            let mut ahead = Ahead::single(next, row_limbs, limbs.len().div_ceil(row_limbs));
            transform_columns(plan, twiddles, strip, limbs, (column, STRIP), &mut ahead);
            twiddles.field.vectorize(
                #[inline(always)]
                || {
                    let (field, width) = (twiddles.field, STRIP / F::LANES);
                    let parts = cells.iter_mut().map(|cell| {
                        ahead.fetch(field);
                        &mut cell[offset..][..width]
                    });
                    field.stream(parts.zip(strip.chunks_exact(width)));
                },
            );
        }
    });
}

/// Sets `strip` to the transforms of `columns` columns, from `column` on.
fn transform_columns<F: Residues>(
    plan: &Plan,
    twiddles: &Twiddles<F>,
    strip: &mut [F::Vector],
    limbs: &[Limb],
    (column, columns): (usize, usize),
    ahead: &mut Ahead,
) {
    let (packing, width) = (plan.packing, columns / F::LANES);
    let rest = packing.coefficients(limbs.len()).saturating_sub(column);
    let filled = rest.div_ceil(plan.row_len).max(1) * width;
    // Whole rows lie end to end in the limbs.
    let step = if plan.in_place { STRIP } else { plan.row_len };
    twiddles.field.vectorize(
        #[inline(always)]
        || {
            let (field, mut buffer) = (twiddles.field, [0; STRIP]);
            let pieces = strip[..filled].chunks_exact_mut(STRIP / F::LANES);
            for (index, residues) in pieces.enumerate() {
                let digits = packing.read(limbs, column + index * step, &mut buffer);
                for (residue, digits) in residues.iter_mut().zip(digits.chunks_exact(F::LANES)) {
                    *residue = field.residues(digits);
                }
            }
        },
    );
    let used = plan.used / plan.row_len * width;
    truncated::forward(twiddles, strip, width, 0, filled, used, ahead);
}
