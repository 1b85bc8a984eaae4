//! Whole loops that a back end may replace with its own.

use super::{Backend, Portable};

/// Each method's default is what a back end with no kernel of its own does.
#[allow(dead_code)]
pub(crate) trait Kernels: Backend {
    /// Replaces each value, which is below 10^8, by its eight ASCII digits in memory order.
    #[inline(always)]
    fn ascii_digits(self, pairs: &mut [[u64; 2]]) {
        for eight in pairs.as_flattened_mut() {
            *eight = eight_digits(*eight as u32).to_le();
        }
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
