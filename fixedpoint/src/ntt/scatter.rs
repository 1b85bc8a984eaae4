//! The way in: from limbs, through the column transforms, to the rows of one prime.

use super::plan::{Plan, STRIP};
use super::twiddles::Twiddles;
use super::{clip, tasks, truncated};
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
        let mut buffer = Scratch::new(plan.row_len);
        return transform_columns(plan, twiddles, matrix, limbs, 0, &mut buffer);
    }
    let (task_width, width) = (plan.task_width(), STRIP / F::LANES);
    let grid = (plan.used / plan.row_len, plan.row_len / task_width);
    let mut hands = tasks::deal(matrix, 0, grid, task_width / F::LANES, |_, cell| cell);
    threads::for_each(plan.threads, hands.iter_mut(), |task, cells| {
        let mut scratch = Scratch::new((plan.len / plan.row_len + 1) * STRIP);
        let (buffer, strip) = scratch.split_at_mut(STRIP);
        let strip: &mut [F::Vector] = cast_slice_mut(strip);
        for offset in (0..task_width / F::LANES).step_by(width) {
            let column = task * task_width + offset * F::LANES;
            transform_columns(plan, twiddles, strip, limbs, column, buffer);
            twiddles.field.vectorize(
                #[inline(always)]
                || {
                    let width = STRIP / F::LANES;
                    for (cell, row) in cells.iter_mut().zip(strip.chunks_exact(width)) {
                        let part = &mut cell[offset..][..width];
                        part.copy_from_slice(row);
                        twiddles.field.prefetch_beyond(part, width);
                    }
                },
            );
        }
    });
}

/// Sets `strip` to the transforms of the columns from `column` on, as many as `buffer` is long.
fn transform_columns<F: Residues>(
    plan: &Plan,
    twiddles: &Twiddles<F>,
    strip: &mut [F::Vector],
    limbs: &[Limb],
    column: usize,
    buffer: &mut [Limb],
) {
    let (field, packing, width) = (twiddles.field, plan.packing, buffer.len() / F::LANES);
    let rest = packing.coefficients(limbs.len()).saturating_sub(column);
    let filled = rest.div_ceil(plan.row_len).max(1) * width;
    field.vectorize(
        #[inline(always)]
        || {
            for (row, residues) in strip[..filled].chunks_exact_mut(width).enumerate() {
                let start = row * plan.row_len + column;
                let digits = packing.read(limbs, start, buffer);
                for (residue, digits) in residues.iter_mut().zip(digits.chunks_exact(F::LANES)) {
                    *residue = field.residues(digits);
                }
                if !plan.in_place {
                    field.prefetch(clip(limbs, packing.limbs(start + STRIP), STRIP));
                }
            }
        },
    );
    let used = plan.used / plan.row_len * width;
    truncated::forward(twiddles, strip, width, 0, filled, used);
}
