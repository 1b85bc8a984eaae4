//! Short binary numbers to decimal limbs, from a table of the powers of 2^64.
//!
//! Each decimal limb is a sum of independent products and one carry. Horner's rule would pay a
//! division, and wait for it, at every product.

use crate::limb_radix::Radix;
use crate::{Decimal, Limb, thresholds};

/// The most binary limbs that the table covers.
pub(super) const MAX_LEN: usize = thresholds::DECIMAL_TABLE;
const PLACES: usize = decimal_len(MAX_LEN + 1);

/// Decimal limbs enough for `len` binary limbs: 64 / log2(10^18) is below 15/14.
pub(super) const fn decimal_len(len: usize) -> usize {
    len + len.div_ceil(14)
}

/// `POWERS[j][i]` is decimal limb j of 2^(64·i).
static POWERS: [[Limb; MAX_LEN + 1]; PLACES] = {
    let mut powers = [[0; MAX_LEN + 1]; PLACES];
    powers[0][0] = 1;
    let mut i = 1;
    while i <= MAX_LEN {
        let (mut j, mut carry) = (0, 0);
        while j < decimal_len(i + 1) {
            let wide = (powers[j][i - 1] as u128) << 64 | carry;
            (powers[j][i], carry) = ((wide % Decimal::BASE) as Limb, wide / Decimal::BASE);
            j += 1;
        }
        i += 1;
    }
    powers
};

/// Sets `out`, of [`decimal_len`] limbs for one more than `exponent`, to 2^(64·`exponent`).
pub(super) fn write_power(out: &mut [Limb], exponent: usize) {
    for (out, row) in out.iter_mut().zip(&POWERS) {
        *out = row[exponent];
    }
}

/// Sets `out`, of [`decimal_len`] limbs, to the value of at most [`MAX_LEN`] binary limbs.
pub(super) fn to_decimal(out: &mut [Limb], binary: &[Limb]) {
    let mut carry = 0u128;
    for (place, (out, row)) in out.iter_mut().zip(&POWERS).enumerate() {
        // Lower powers do not reach this place.
        let first = (place * 14 / 15).min(binary.len());
        let (mut sum, mut overflows) = (0u128, 0);
        let mut add = |term: u128| {
            let overflow;
            (sum, overflow) = sum.overflowing_add(term);
            overflows += Limb::from(overflow);
        };
        // Four products cannot overflow by themselves.
        let (fours, ones) = binary[first..].as_chunks::<4>();
        let (four_powers, powers) = row[first..].split_at(4 * fours.len());
        let product = |(&limb, &power): (&Limb, &Limb)| u128::from(limb) * u128::from(power);
        for (limbs, powers) in fours.iter().zip(four_powers.as_chunks::<4>().0) {
            add(limbs.iter().zip(powers).map(product).sum());
        }
        // The carry joins last, so that no product waits for it.
        add(ones.iter().zip(powers).map(product).sum::<u128>() + carry);
        (*out, carry) = split_column(overflows, sum);
    }
}

/// [`Radix::split_long`] for a column, which has few overflows.
#[inline(always)]
fn split_column(overflows: Limb, sum: u128) -> (Limb, u128) {
    // The base is 2^18 · 5^18, and without its low 18 bits the upper part fits a word.
    let middle = (sum >> 64) as Limb;
    let upper = (overflows << 46 | middle >> 18) / 5u64.pow(18);
    let rest = middle.wrapping_sub(upper.wrapping_mul(Decimal::BASE as Limb));
    let (digit, lower) = Decimal::split(u128::from(rest) << 64 | u128::from(sum as Limb));
    (digit, u128::from(upper) << 64 | u128::from(lower))
}
