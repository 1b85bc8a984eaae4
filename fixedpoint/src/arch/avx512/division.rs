//! Long division on 52-bit digits, with the remainder's columns in registers.
//!
//! The multiplier can only add, so the columns hold the remainder's complement. A step moves them
//! up a lane, brings a digit down, and adds `q · divisor`. They are carried once, at the end.
//!
//! An estimate of q is never too high, and too low by under 1/128 before it is rounded down. So the
//! remainder stays below 129/128 of the divisor, and what a digit lacks, the next has as a 53rd bit.

use super::digits::{VECTOR_BYTES, vector_count};
use super::estimates::{Estimates, Word};
use super::{Avx512, LOW_52, V};
use crate::Limb;
use crate::arch::kernels::VectorDivision;
use crate::arch::{Backend, Lanes, seldom};
use bytemuck::{cast, cast_slice_mut};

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

    /// A column gains at most three digits a step, and leaves within 160 steps: it stays below 2^61.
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
                if let [.., top] = quotient {
                    *top = 0;
                }
                if let [.., next, _] = quotient {
                    *next = 0;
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
                for (line, &columns) in columns.iter().enumerate() {
                    let digits = self.minus(most, self.carried(columns, &mut carries));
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
