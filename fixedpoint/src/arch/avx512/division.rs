//! Long division on 52-bit digits, with the remainder's columns in registers.
//!
//! The multiplier can only add, so the columns hold the remainder's complement. A step moves them
//! up a lane, brings a digit down, and adds `q · divisor`. They are carried once, at the end.
//!
//! Each q is estimated from one word at the remainder's top. The columns would be slow to give it,
//! so it is read two steps early, and the two digits between are taken off in words:
//!
//! ```text
//!   columns ──read──▶ later ──less q₂──▶ next ──less q₁──▶ top ──▶ q₀
//! ```
//!
//! An estimate is never too high, and too low by under 1/128 before it is rounded down. So the
//! remainder stays below 129/128 of the divisor, and what a digit lacks, the next has as a 53rd bit.

use super::digits::{VECTOR_BYTES, vector_count};
use super::{Avx512, LOW_52, V};
use crate::Limb;
use crate::arch::{Backend, Lanes, VectorDivision, divide_wide, seldom};
use bytemuck::{cast, cast_slice_mut};

/// Bounds what a top word lacks: 2 from reading the columns, 1 from each digit taken off, and a
/// little from the columns and the bits that are not read.
const SLACK: u64 = 5;

/// The top of a remainder r, before digit i is found, as `r / 2^(52·(i + 1) + scale)` modulo 2^64.
/// The divisor is `x · 2^scale`, with x from 2^62 to 2^63.
struct Estimates {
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
    fn new(dividend: &[Limb], divisor: &[Limb], scale: usize, places: usize) -> Self {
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
    fn digit(&self) -> u64 {
        high_product(self.top, self.reciprocal) >> 10
    }

    /// Whether the slack has taken a top below zero. [`Self::digit`] then has 53 bits, and is wrong.
    #[inline(always)]
    fn is_negative(&self) -> bool {
        self.top >= SLACK.wrapping_neg()
    }

    /// Takes `digit` off. `later` is the complement of the top two steps on, too low by about 2.
    #[inline(always)]
    fn advance(&mut self, digit: u64, later: u64) {
        let less = |word: u64, [whole, fraction]: [u64; 2]| {
            (word.wrapping_sub(digit.wrapping_mul(whole)))
                .wrapping_sub(high_product(digit, fraction))
        };
        self.top = less(self.next, self.multiples[0]);
        self.next = less(SLACK.wrapping_neg().wrapping_sub(later), self.multiples[1]);
    }

    /// Whether the remainder is surely below the divisor.
    #[inline(always)]
    fn is_reduced(&self) -> bool {
        self.top.wrapping_add(SLACK) < self.multiples[0][0]
    }
}

/// Where a word of the columns' sum lies: in three columns, of which the lowest starts below it.
struct Word {
    lowest: usize,
    /// From 41 to 92.
    offset: u32,
}

impl Word {
    #[inline(always)]
    fn from_bit(bit: usize) -> Self {
        let lowest = (bit - 41) / 52;
        let offset = (bit - 52 * lowest) as u32;
        Self { lowest, offset }
    }

    /// Too low by at most 2, and by what the columns below would carry.
    #[inline(always)]
    fn read(&self, columns: &[u64; 16]) -> u64 {
        let columns = &columns[self.lowest..][..3];
        let low = columns[0] >> self.offset.min(63);
        let middle =
            columns[1] << 52u32.saturating_sub(self.offset) >> self.offset.saturating_sub(52);
        (low.wrapping_add(middle)).wrapping_add(columns[2] << (104 - self.offset))
    }
}

impl Avx512 {
    /// The division by `divisor`, if its columns leave registers to work in.
    #[inline(always)]
    pub(super) fn division(divisor: &[Limb]) -> Option<VectorDivision<Self>> {
        macro_rules! of_lengths {
            ($($lines:literal)+) => {
                match vector_count(divisor) {
                    $($lines => Some(Self::divide::<$lines>),)+
                    _ => None,
                }
            };
        }
        of_lengths!(2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20)
    }

    /// A column gains two 52-bit halves and seldom a digit a step, so 64 bits hold 1,000 steps'.
    fn divide<const LINES: usize>(
        self,
        quotient: &mut [Limb],
        remainder: &mut [Limb],
        dividend: &[Limb],
        divisor: &[Limb],
    ) -> bool {
        self.vectorize(
            #[inline(always)]
            move || {
                assert!((13 * LINES - 11) / 2 <= divisor.len() && divisor.len() <= 13 * LINES / 2);
                let remainder = &mut remainder[..divisor.len()];
                // The digits cover all the other limbs.
                for limb in quotient.iter_mut().rev().take(2) {
                    *limb = 0;
                }
                let scale = bit_len(divisor) - 63;
                let mut places = (bit_len(dividend) + 52).saturating_sub(scale + 63) / 52;
                let mut estimates = Estimates::new(dividend, divisor, scale, places);
                let word = Word::from_bit(scale - 104 - 416 * (LINES - 2));

                let (zero, most) = (self.splat(0), self.splat(LOW_52));
                let (mut digits, mut columns) = ([zero; LINES], [zero; LINES]);
                for line in 0..LINES {
                    digits[line] = self.digits(divisor, line);
                    columns[line] = self.complement(self.digits_from(dividend, places, line));
                }
                while places > 0 {
                    let block = (places - 1) / 8;
                    let below: [u64; 8] = cast(self.complement(self.digits(dividend, block)));
                    let mut found = zero;
                    for &brought in below[..places - 8 * block].iter().rev() {
                        let later = word.read(&cast([columns[LINES - 2], columns[LINES - 1]]));
                        let mut digit = estimates.digit();
                        if digit > LOW_52 {
                            seldom();
                            if estimates.is_negative() {
                                digit = 0;
                            } else {
                                for line in 0..LINES {
                                    columns[line] = self.add_low_product(
                                        columns[line],
                                        self.splat(1),
                                        digits[line],
                                    );
                                }
                            }
                        }
                        estimates.advance(digit, later);
                        let (q, mut lower) = (self.splat(digit), self.splat(brought));
                        for line in 0..LINES {
                            let high = self.add_high_product(columns[line], q, digits[line]);
                            columns[line] =
                                self.add_low_product(self.delay(high, &mut lower), q, digits[line]);
                        }
                        found = self.window::<7>(found, q);
                    }
                    self.write_quotient(quotient, block, found);
                    places = 8 * block;
                }

                let mut carries = self.no_carries();
                for line in 0..LINES {
                    let digits = self.minus(most, self.carried(columns[line], &mut carries));
                    self.store_bytes(
                        &mut cast_slice_mut(remainder)[line * VECTOR_BYTES..],
                        self.packed(digits),
                    );
                }
                estimates.is_reduced()
            },
        )
    }

    /// The complements of the lanes' low 52 bits.
    #[inline(always)]
    fn complement(self, digits: V) -> V {
        self.and_not(digits, self.splat(LOW_52))
    }

    /// Writes as much of vector `block` of the digits as `quotient` has, under those written so far.
    #[inline(always)]
    fn write_quotient(self, quotient: &mut [Limb], block: usize, digits: V) {
        let most = self.splat(LOW_52);
        let Some(bytes @ [_, ..]) =
            cast_slice_mut::<_, u8>(quotient).get_mut(block * VECTOR_BYTES..)
        else {
            return;
        };
        let len = bytes.len().min(VECTOR_BYTES);
        self.store_bytes(&mut bytes[..len], self.packed(self.and(digits, most)));
        let mut overflows = self.less(most, digits);
        while overflows != 0 {
            seldom();
            add_bit(
                quotient,
                52 * (8 * block + overflows.trailing_zeros() as usize + 1),
            );
            overflows &= overflows - 1;
        }
    }
}

/// Adds `2^bit`, and drops what leaves the top.
#[inline(always)]
fn add_bit(limbs: &mut [Limb], bit: usize) {
    let mut term = 1 << (bit % 64);
    for limb in limbs.iter_mut().skip(bit / 64) {
        *limb = limb.wrapping_add(term);
        if *limb >= term {
            return;
        }
        term = 1;
    }
}

/// With a top limb that is zero, the bits of the others.
#[inline(always)]
fn bit_len(limbs: &[Limb]) -> usize {
    64 * limbs.len() - limbs[limbs.len() - 1].leading_zeros() as usize
}

/// The `N` words from `bit` up, highest first.
#[inline(always)]
fn words_from<const N: usize>(limbs: &[Limb], bit: usize) -> [u64; N] {
    let mut padded = [0; 4];
    for index in 0..N + 1 {
        padded[index] = limbs
            .get(bit / 64 + index)
            .map_or(0, |&limb| u128::from(limb));
    }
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
