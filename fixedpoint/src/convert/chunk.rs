//! One word's worth of digits, to and from ASCII.

use crate::div::LimbDivisor;
use crate::limb_radix::Radix;
use crate::{Binary, Limb};

const DIGITS: &[u8; 36] = b"0123456789abcdefghijklmnopqrstuvwxyz";

/// A one in each byte of a word.
pub(super) const BYTES: u64 = u64::MAX / 255;

/// The digit for a value below 36. Unlike a look into the table, this vectorises.
#[inline(always)]
pub(crate) fn digit_letter(value: u8) -> u8 {
    value + if value < 10 { b'0' } else { b'a' - 10 }
}

/// The value of a digit of either case, and at least 36 for any other byte.
#[inline(always)]
pub(crate) fn digit_value(byte: u8) -> u8 {
    let (digit, letter) = (byte.wrapping_sub(b'0'), (byte | 0x20).wrapping_sub(b'a'));
    if digit < 10 {
        digit
    } else {
        letter.saturating_add(10)
    }
}

/// The value of valid digits that fit a word.
#[inline(always)]
pub(super) fn read(digits: &[u8], base: u32) -> Limb {
    let base = Limb::from(base);
    let (head, eights) = digits.as_rchunks();
    let head = (head.iter()).fold(0, |value, &byte| {
        value * base + Limb::from(digit_value(byte))
    });
    (eights.iter()).fold(head, |value, &eight| {
        value * base.pow(8) + read_eight(eight, base)
    })
}

/// Joins eight valid digits into pairs, fours and one value, side by side in one word.
#[inline(always)]
pub(super) fn read_eight(digits: [u8; 8], base: Limb) -> Limb {
    let word = u64::from_le_bytes(digits);
    // The low five bits are 16 + the value for a figure, and the value - 9 for a letter.
    let ones = (word & (0x1f * BYTES)) + 25 * (word >> 6 & BYTES) - 16 * BYTES;
    let join = |word: u64, width: u32, mask: u64, weight: u64| {
        (word & mask) * weight + (word >> width & mask)
    };
    let twos = join(ones, 8, 0x00ff_00ff_00ff_00ff, base);
    let fours = join(twos, 16, 0x0000_ffff_0000_ffff, base.pow(2));
    join(fours, 32, 0xffff_ffff, base.pow(4))
}

/// How the digits of a base are grouped into words.
pub(super) struct Chunking {
    base: Limb,
    /// The digits in a chunk.
    pub digits: usize,
    /// `base^digits`, the greatest such power below 2^64.
    pub power: Limb,
    pub divisor: LimbDivisor,
}

static CHUNKINGS: [Chunking; 35] = {
    let mut all = [const { Chunking::new(2) }; 35];
    let mut index = 0;
    while index < all.len() {
        all[index] = Chunking::new(index as Limb + 2);
        index += 1;
    }
    all
};

impl Chunking {
    pub(super) const fn new(base: Limb) -> Self {
        let digits = Limb::MAX.ilog(base);
        let power = base.pow(digits);
        Self {
            base,
            digits: digits as usize,
            power,
            divisor: LimbDivisor::new(power),
        }
    }

    #[inline]
    pub(super) fn of(base: u32) -> &'static Self {
        &CHUNKINGS[base as usize - 2]
    }

    /// Chunks enough for `len` binary limbs.
    pub(super) fn count_for(&self, len: usize) -> usize {
        (64 * len as u64).div_ceil(self.power.ilog2().into()) as usize
    }

    /// The digits of `chunks`, whose top one is not zero.
    pub(super) fn text(&self, chunks: &[Limb]) -> Vec<u8> {
        let mut text = vec![b'0'; chunks.len() * self.digits];
        for (out, &chunk) in text.chunks_exact_mut(self.digits).zip(chunks.iter().rev()) {
            // The fraction chunk/power, rounded up by at most 2^-64 < 1/power, has the same digits.
            // Each product by the base lifts the next one above the point.
            let mut fraction = self.divisor.div_rem::<Binary>(chunk, 0).0 + 1;
            for out in out {
                let digit;
                (fraction, digit) = Binary::mul_add(fraction, self.base, 0, 0);
                *out = DIGITS[digit as usize];
            }
        }
        let zeros = text.iter().take_while(|&&digit| digit == b'0').count();
        text.drain(..zeros);
        text
    }
}
