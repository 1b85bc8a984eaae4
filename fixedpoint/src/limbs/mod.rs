//! Linear-time kernels on little-endian slices of limbs. The kernels never allocate.

mod add;
mod bit_shift;
mod buffer;
mod decimal_text;
mod scale;
mod shift;
mod small_factors;
#[cfg(test)]
mod tests;

pub(crate) use add::*;
pub use add::{add_limb, sub_limb};
pub(crate) use bit_shift::*;
pub(crate) use buffer::*;
pub use decimal_text::write_decimal_limbs;
pub(crate) use scale::*;
pub use shift::double;
pub(crate) use shift::*;
pub use small_factors::{add_times, shift_down};

use crate::Limb;
use std::cmp::Ordering;

/// `limbs` without its high zeros.
#[inline]
pub fn significant(limbs: &[Limb]) -> &[Limb] {
    let len = limbs
        .iter()
        .rposition(|&limb| limb != 0)
        .map_or(0, |top| top + 1);
    &limbs[..len]
}

/// Copies as many limbs of `source` as `out` has, and zeros past its end.
pub(crate) fn copy_padded(out: &mut [Limb], source: &[Limb]) {
    let (low, high) = out.split_at_mut(source.len().min(out.len()));
    low.copy_from_slice(&source[..low.len()]);
    high.fill(0);
}

/// Compares by value; high zeros do not count.
#[inline]
pub(crate) fn compare(a: &[Limb], b: &[Limb]) -> Ordering {
    compare_trimmed(significant(a), significant(b))
}

/// [`compare`] for slices of which a longer one has no high zero.
#[inline]
pub(crate) fn compare_trimmed(a: &[Limb], b: &[Limb]) -> Ordering {
    (a.len().cmp(&b.len())).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}
