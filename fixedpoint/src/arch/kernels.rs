//! Whole loops that a back end may replace with its own.

use super::{Backend, Pass, Portable};
use crate::Limb;
use crate::limb_radix::Radix;

/// Longer operands are cut into pieces for a vector schoolbook product. That bounds its column
/// sums, and keeps its work in the first-level cache.
pub(crate) const MAX_SCHOOLBOOK_LIMBS: usize = 1024;

/// Takes a quotient, a remainder as long as the divisor, a dividend at least as long, and
/// the divisor, whose top limb is not zero. All are binary, and the results keep their low limbs.
/// The quotient has at most one limb more than the dividend has over the divisor.
///
/// Returns true if the quotient is right. If not, it is right or one too low, and the remainder
/// that goes with it is within 1/128 of the divisor.
pub(crate) type VectorDivision<K> = fn(K, &mut [Limb], &mut [Limb], &[Limb], &[Limb]) -> bool;

/// Each method's default is what a back end with no kernel of its own does.
pub(crate) trait Kernels: Backend {
    /// Sets `out = long · short` and returns true, if the back end has a schoolbook product of its
    /// own. The operands have from 1 to [`MAX_SCHOOLBOOK_LIMBS`] limbs, and may be the same slice.
    #[inline(always)]
    fn own_schoolbook<R: Radix>(self, _out: &mut [Limb], _long: &[Limb], _short: &[Limb]) -> bool {
        false
    }

    /// Multiplies some low binary limbs of `pass` by `factor` and adds `carry`. Returns how many
    /// they were, and the limb carried out of them. The caller is vectorised.
    #[inline(always)]
    fn scale_vectors(self, _pass: &mut impl Pass, _factor: Limb, carry: Limb) -> (usize, Limb) {
        (0, carry)
    }

    /// Replaces each value, which is below 10^8, by its eight ASCII digits in memory order.
    #[inline(always)]
    fn ascii_digits(self, pairs: &mut [[u64; 2]]) {
        for eight in pairs.as_flattened_mut() {
            *eight = eight_digits(*eight as u32).to_le();
        }
    }

    /// Long division by `divisor`, if the back end has one for its length.
    #[inline(always)]
    fn vector_division(self, _divisor: &[Limb]) -> Option<VectorDivision<Self>> {
        None
    }

    /// Montgomery's product for residues of this many lines, if the back end has one.
    fn digit_product(_lines: usize) -> Option<super::DigitProduct<Self>> {
        None
    }
}

impl Kernels for Portable {}

/// Splits `value < 10^8` into halves, quarters and ASCII digits, side by side in one word.
#[inline(always)]
fn eight_digits(value: u32) -> u64 {
    // These multipliers divide by 10^4 below 10^8, by 100 below 10^4, and by 10 below 100.
    let high = (u64::from(value) * 109_951_163) >> 40;
    let fours = high | ((u64::from(value) - 10_000 * high) << 32);
    let hundreds = ((fours * 5243) >> 19) & 0x0000_007f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((twos - 10 * tens) << 8) | 0x3030_3030_3030_3030
}
