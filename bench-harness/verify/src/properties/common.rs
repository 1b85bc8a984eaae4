//! The lengths and names that properties of several files use.

use fixedpoint::{LimbRadix, kernels};

pub fn powers_of_two(longest: usize) -> Vec<usize> {
    (0..=longest.ilog2())
        .map(|exponent| 1 << exponent)
        .collect()
}

/// The library's own thresholds and the powers of two, up to `longest` limbs.
pub fn thresholds<R: LimbRadix>(longest: usize) -> Vec<usize> {
    let mut lengths = [kernels::threshold_lengths::<R>(), powers_of_two(longest)].concat();
    lengths.retain(|&length| length <= longest);
    lengths.sort_unstable();
    lengths.dedup();
    lengths
}

/// The name of a property of fixedpoint on limbs of `R`.
pub fn named<R: LimbRadix>(what: &str) -> String {
    let limbs = if R::DIGIT_BASE == 2 {
        "binary"
    } else {
        "decimal"
    };
    format!("fixedpoint/{limbs}-{what}")
}
