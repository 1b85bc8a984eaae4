//! Square roots of up to four words, in registers.

use crate::arch::divide_wide;
use crate::limbs::{ADD, combine_arrays};
use crate::{Binary, Limb};

/// The greatest number whose square is at most `value`.
#[inline(always)]
pub(crate) fn two_word_root(value: u128) -> Limb {
    let (high, low) = ((value >> 64) as Limb, value as Limb);
    // Either estimate is right or one too high.
    let estimate = match high {
        // The float is monotonic in `low` and exact for squares.
        0 => Limb::from((low as f64).sqrt() as u32),
        Limb::MAX => Limb::MAX,
        _ => {
            // The float errs by under 2^-51 of the root, so this lies above the root, by under
            // 2^-50 of it and 2. Newton's step stays above, and squares the error.
            let float = (high as f64 * 2f64.powi(64) + low as f64).sqrt();
            let above = ((float * (1.0 + 2.0 * f64::EPSILON)) as Limb).saturating_add(1);
            let quotient = divide_wide(value, above).0;
            ((u128::from(above) + u128::from(quotient)) / 2) as Limb
        }
    };
    estimate - Limb::from(u128::from(estimate).pow(2) > value)
}

/// The root and the remainder of a value of at least 2^254, by one step of Karatsuba's root.
#[inline(always)]
pub(super) fn four_word_root(value: [Limb; 4]) -> ([Limb; 2], [Limb; 3]) {
    let [a0, a1, a2, a3] = value.map(u128::from);
    let high = two_word_root(a3 << 64 | a2);
    let left = (a3 << 64 | a2) - u128::from(high).pow(2);
    // `left` has up to 65 bits, so both sides of the division by 2·high are halved.
    let half = left << 63 | a1 >> 1;
    let (digit, left) = if half >> 64 < high.into() {
        let (digit, left) = divide_wide(half, high);
        (digit, u128::from(left))
    } else {
        (Limb::MAX, half - u128::from(high) * u128::from(Limb::MAX))
    };
    let left = left << 1 | a1 & 1;
    let (lower, borrow) = (left << 64 | a0).overflowing_sub(u128::from(digit).pow(2));
    let (top, negative) = ((left >> 64) as Limb).overflowing_sub(borrow.into());

    // One time in five the digit is one too high: too often for a branch.
    // (root + 1)² - root² = 2·root + 1.
    let (digit, mask) = (
        digit - Limb::from(negative),
        Limb::from(negative).wrapping_neg(),
    );
    let odd = [digit << 1 | 1, high << 1 | digit >> 63, 1].map(|limb| limb & mask);
    let rest = [lower as Limb, (lower >> 64) as Limb, top];
    (
        [digit, high],
        combine_arrays::<Binary, ADD, 3>(rest, odd, false).0,
    )
}
