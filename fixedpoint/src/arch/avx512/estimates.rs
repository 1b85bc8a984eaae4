//! The digits of a vector division, each estimated from one word at the remainder's top.
//!
//! The columns would be slow to give that word. So it is read two steps early, and the two digits
//! between are taken off in words:
//!
//! ```text
//!   columns ──read──▶ later ──less q₂──▶ next ──less q₁──▶ top ──▶ q₀
//! ```

use crate::Limb;
use crate::arch::divide_wide;

/// Is taken off a top word, which would else be too high: by up to 2 from reading the columns, 1
/// from each digit taken off, and a little from the columns and the bits that are not read.
const SLACK: u64 = 5;

/// The top of a remainder r, before digit i is found, as `r / 2^(52·(i + 1) + scale)` modulo 2^64.
/// The divisor is `x · 2^scale`, with x from 2^62 to 2^63.
pub(super) struct Estimates {
    /// x, and then `x · 2^52`, each as 64 bits on either side of its point.
    multiples: [[u64; 2]; 2],
    /// `2^126 / x`, too low by less than 5.
    reciprocal: u64,
    /// For the coming digit, and for the one after. Both are too low, by at most [`SLACK`].
    top: u64,
    next: u64,
}

impl Estimates {
    /// For a quotient of at most `places` digits.
    #[inline(always)]
    pub(super) fn new(dividend: &[Limb], divisor: &[Limb], scale: usize, places: usize) -> Self {
        let [whole, fraction, finer] = words_from(divisor, scale - 128);
        let [top, next] = words_from(dividend, 52 * places + scale - 64);
        let raised = |high: u64, low: u64| high << 52 | low >> 12;
        Self {
            multiples: [
                [whole, fraction],
                [raised(whole, fraction), raised(fraction, finer)],
            ],
            reciprocal: divide_wide(u128::MAX >> 2, whole + 1).0,
            top: top.wrapping_sub(SLACK - 1),
            next: raised(top, next).wrapping_sub(SLACK - 1),
        }
    }

    /// `top · 2^52 / x`. The slack costs it under 5/1024, and the reciprocal under 3/1024.
    #[inline(always)]
    pub(super) fn digit(&self) -> u64 {
        high_product(self.top, self.reciprocal) >> 10
    }

    /// Whether the slack has taken a top below zero. [`Self::digit`] then overflows, and is wrong.
    #[inline(always)]
    pub(super) fn is_negative(&self) -> bool {
        self.top >= SLACK.wrapping_neg()
    }

    /// Takes `digit` off. `later` is the complement of the top two steps on, too low by about 2.
    #[inline(always)]
    pub(super) fn advance(&mut self, digit: u64, later: u64) {
        let less = |word: u64, [whole, fraction]: [u64; 2]| {
            (word.wrapping_sub(digit.wrapping_mul(whole)))
                .wrapping_sub(high_product(digit, fraction))
        };
        self.top = less(self.next, self.multiples[0]);
        self.next = less(SLACK.wrapping_neg().wrapping_sub(later), self.multiples[1]);
    }

    /// Whether the remainder is surely below the divisor.
    #[inline(always)]
    pub(super) fn is_reduced(&self) -> bool {
        self.top.wrapping_add(SLACK) < self.multiples[0][0]
    }
}

/// Where a word of the columns' sum lies: in three columns, of which the lowest starts below it.
pub(super) struct Word {
    lowest: usize,
    /// From 41 to 92.
    offset: u32,
}

impl Word {
    #[inline(always)]
    pub(super) fn from_bit(bit: usize) -> Self {
        let lowest = (bit - 41) / 52;
        let offset = (bit - 52 * lowest) as u32;
        Self { lowest, offset }
    }

    /// For columns below 2^63. Too low by at most 2, and by what those under it would carry.
    #[inline(always)]
    pub(super) fn read(&self, columns: &[u64; 16]) -> u64 {
        let columns = &columns[self.lowest..][..3];
        let low = columns[0] >> self.offset.min(63);
        let middle =
            columns[1] << 52u32.saturating_sub(self.offset) >> self.offset.saturating_sub(52);
        (low.wrapping_add(middle)).wrapping_add(columns[2] << (104 - self.offset))
    }
}

/// Up to three words from `bit` up, highest first.
#[inline(always)]
fn words_from<const N: usize>(limbs: &[Limb], bit: usize) -> [u64; N] {
    let limb = |index: usize| limbs.get(bit / 64 + index).map_or(0, |&limb| limb.into());
    let padded: [u128; 4] = std::array::from_fn(limb);
    let mut words = [0; N];
    for index in 0..N {
        words[N - 1 - index] = ((padded[index + 1] << 64 | padded[index]) >> (bit % 64)) as u64;
    }
    words
}

#[inline(always)]
fn high_product(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Binary;
    use crate::testing::{big, operand};
    use num_bigint::BigUint;

    fn word(value: BigUint) -> u64 {
        value.iter_u64_digits().next().unwrap_or(0)
    }

    #[test]
    fn a_word_is_read_from_every_bit() {
        for (bit, seed) in (41..760).flat_map(|bit| (0..4).map(move |seed| (bit, seed))) {
            let limbs = operand::<Binary>(16, seed + 4 * bit as u64);
            let columns: [u64; 16] = std::array::from_fn(|i| limbs[i] >> 3);
            let sum: BigUint = (columns.iter().zip(0..))
                .map(|(&column, i)| BigUint::from(column) << (52 * i))
                .sum();
            let lack = word(sum >> bit).wrapping_sub(Word::from_bit(bit).read(&columns));
            assert!(lack <= 2, "{bit}");
        }
    }

    /// A division forgives a broken bound on nearly all operands.
    #[test]
    fn tops_and_digits_keep_their_bounds() {
        for seed in 0..400 {
            let mut divisor = operand::<Binary>(7, seed);
            divisor[6] = (divisor[6] >> (seed / 4 % 64)).max(1);
            let dividend = operand::<Binary>(20, seed / 4);
            let (d, mut rest) = (big::<Binary>(&divisor), big::<Binary>(&dividend));
            let (scale, places) = (d.bits() as usize - 63, 19);
            let mut estimates = Estimates::new(&dividend, &divisor, scale, places);
            for place in (0..places).rev() {
                let top = word(&rest >> (52 * (place + 1) + scale));
                assert!(top.wrapping_sub(estimates.top) <= SLACK);
                assert_eq!(estimates.is_negative(), estimates.top > top);
                assert!(!estimates.is_reduced() || &rest >> (52 * (place + 1)) < d);
                let digit = if estimates.is_negative() {
                    0
                } else {
                    estimates.digit()
                };
                let later = !word(&rest >> (52 * place + scale - 52));
                estimates.advance(digit, later.wrapping_sub(seed % 2));
                rest -= (&d * digit) << (52 * place);
                assert!(&rest * 128u8 < (&d * 129u8) << (52 * place));
            }
        }
    }
}
