//! The way in: from limbs, through the column transforms, to the rows of one prime.

use super::plan::Plan;
use super::twiddles::Twiddles;
use super::{clip, tasks, truncated};
use crate::Limb;
use crate::arch::{Residues, threads};
use crate::scratch::Scratch;
use bytemuck::cast_slice_mut;

pub(super) fn scatter<F: Residues>(
    plan: &Plan,
    twiddles: &Twiddles<F>,
    rows: &mut [F::Vector],
    limbs: &[Limb],
) {
    let (task_width, width) = (plan.task_width(), plan.strip / F::LANES);
    let coefficients = plan.packing.coefficients(limbs.len());
    assert!(
        coefficients <= plan.used,
        "the operand is longer than the transform"
    );
    let grid = (plan.used / plan.row_len, plan.row_len / task_width);
    let mut hands = tasks::deal(rows, 0, grid, task_width / F::LANES, |_, cell| cell);
    threads::for_each(plan.threads, hands.iter_mut(), |task, cells| {
        let mut scratch = Scratch::new((plan.len / plan.row_len + 1) * plan.strip);
        let (buffer, strip) = scratch.split_at_mut(plan.strip);
        let strip: &mut [F::Vector] = cast_slice_mut(strip);
        for offset in (0..task_width).step_by(plan.strip) {
            let column = task * task_width + offset;
            let filled = coefficients
                .saturating_sub(column)
                .div_ceil(plan.row_len)
                .max(1)
                * width;
            twiddles.field.vectorize(
                #[inline(always)]
                || {
                    let field = twiddles.field;
                    for (row, residues) in strip[..filled].chunks_exact_mut(width).enumerate() {
                        let digits = plan
                            .packing
                            .read(limbs, row * plan.row_len + column, buffer);
                        for (residue, digits) in
                            residues.iter_mut().zip(digits.chunks_exact(F::LANES))
                        {
                            *residue = field.residues(digits);
                        }
                        if plan.prefetches {
                            let next = row * plan.row_len + column + plan.strip;
                            field.prefetch(clip(limbs, plan.packing.limbs(next), plan.strip));
                        }
                    }
                },
            );
            truncated::forward(twiddles, strip, width, 0, filled, cells.len() * width);
            for (cell, row) in cells.iter_mut().zip(strip.chunks_exact(width)) {
                cell[offset / F::LANES..][..width].copy_from_slice(row);
                if plan.prefetches {
                    twiddles
                        .field
                        .prefetch(clip(cell, offset / F::LANES + width, width));
                }
            }
        }
    });
}
