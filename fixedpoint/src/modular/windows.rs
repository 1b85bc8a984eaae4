//! A power by sliding windows: one squaring for each bit of the exponent, and one product for
//! each window of bits that starts and ends with a one.
//!
//! ```text
//! 1 0 1 | 0 0 | 1 1 | 0 | 1 1 1        the factors are x⁵, x³ and x⁷, from a table of odd powers
//! ```

use super::Ring;
use crate::Natural;

/// The table has at most 2^(this − 1) residues.
pub(super) const WIDEST: u64 = 7;

/// `base`, which is below the modulus, to the power `exponent`, which is not zero.
pub(super) fn power<G: Ring>(mut ring: G, base: &Natural, exponent: &Natural) -> Natural {
    let width = width(exponent);
    let mut table = vec![ring.enter(base)];
    if width > 1 {
        let mut square = table[0].clone();
        ring.square_assign(&mut square);
        for index in 1..1 << (width - 1) {
            let mut next = table[index - 1].clone();
            ring.mul_assign(&mut next, &square);
            table.push(next);
        }
    }

    let (first, mut left) = window(exponent, exponent.bit_len(), width);
    let mut power = table[first / 2].clone();
    while left > 0 {
        let (digit, rest) = match exponent.bit(left - 1) {
            true => window(exponent, left, width),
            false => (0, left - 1),
        };
        for _ in rest..left {
            ring.square_assign(&mut power);
        }
        if digit != 0 {
            ring.mul_assign(&mut power, &table[digit / 2]);
        }
        left = rest;
    }
    ring.leave(power)
}

/// The width that needs the fewest products, for the table and the windows together.
pub(super) fn width(exponent: &Natural) -> u64 {
    let (bits, ones) = (exponent.bit_len(), exponent.count_ones());
    let products = |width: &u64| (1 << (width - 1)) + ones.min(bits / (width + 1));
    let best = (2..=WIDEST).min_by_key(products);
    best.filter(|width| products(width) < ones).unwrap_or(1)
}

/// The odd number in at most `width` bits below bit `end`, and where it starts.
#[inline]
fn window(exponent: &Natural, end: u64, width: u64) -> (usize, u64) {
    let start = end.saturating_sub(width);
    let digit = (start..end).rfold(0, |digit, bit| 2 * digit + usize::from(exponent.bit(bit)));
    let zeros = digit.trailing_zeros();
    (digit >> zeros, start + u64::from(zeros))
}
