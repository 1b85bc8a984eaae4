//! Montgomery's product in words: `a·b + q·m`, summed a few columns at a time in registers.
//!
//! ```text
//!   column     k+3     k+2     k+1     k
//!   a[i]    ·  b[j+3]  b[j+2]  b[j+1]  b[j]        i + j = k
//!   q[i]    ·  m[j+3]  m[j+2]  m[j+1]  m[j]        q[k] is what then clears column k
//! ```

use super::montgomery::Multiplier;
use super::word_inverse;
use crate::convert::fields;
use crate::{Limb, Natural};

const DIGIT_BITS: u32 = 59;
const DIGIT_MASK: Limb = (1 << DIGIT_BITS) - 1;

/// How many columns are summed together, which is even. A residue has this many zeros on each
/// side, so that the ends of a column are no special case.
const BAND: usize = 4;

/// A column has two products for each digit, and a carry, in 128 bits.
pub(super) const MOST_LIMBS: usize = ((1 << (127 - 2 * DIGIT_BITS)) - 2) * DIGIT_BITS as usize / 64;

type Sums = [u128; BAND];

pub(super) struct Columns {
    modulus: Vec<Limb>,
    /// −1/m modulo 2⁶⁴.
    inverse: Limb,
    /// The digits of q.
    multiple: Vec<Limb>,
}

impl Columns {
    pub fn new(modulus: &Natural) -> Self {
        assert!(modulus.limbs().len() <= MOST_LIMBS);
        let len = Self::digit_count(modulus);
        Self {
            modulus: padded(fields(modulus.limbs(), DIGIT_BITS), len),
            inverse: word_inverse(modulus.limbs()[0]).wrapping_neg(),
            multiple: vec![0; len],
        }
    }

    /// Reduces the product whose columns from `k` on are `band(k)`.
    #[inline(always)]
    fn reduce(&mut self, out: &mut [Limb], band: impl Fn(usize) -> Sums) {
        let (multiple, modulus) = (&mut self.multiple[..], &self.modulus[..]);
        let (len, lowest) = (multiple.len(), &modulus[BAND..2 * BAND]);
        let (out, mut carry) = (&mut out[BAND..], 0);
        let mut k = 0;
        while k < 2 * len {
            let mut sums = band(k);
            add_products::<1>(&mut sums, &multiple[..k.min(len)], modulus, k);
            for column in 0..BAND {
                sums[column] += carry;
                if let Some(digit) = multiple.get_mut(k + column) {
                    let clearing = (sums[column] as Limb).wrapping_mul(self.inverse) & DIGIT_MASK;
                    for above in column..BAND {
                        sums[above] += wide(clearing, lowest[above - column]);
                    }
                    *digit = clearing;
                } else {
                    out[k + column - len] = sums[column] as Limb & DIGIT_MASK;
                }
                carry = sums[column] >> DIGIT_BITS;
            }
            k += BAND;
        }
    }

    #[inline(never)]
    fn multiply(&mut self, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
        let a = &a[BAND..a.len() - BAND];
        self.reduce(
            out,
            #[inline(always)]
            |k| {
                let mut sums = [0; BAND];
                add_products::<1>(&mut sums, &a[..a.len().min(k + BAND)], b, k);
                sums
            },
        );
    }

    /// Twice the products of a digit by a higher one, and the digits' squares.
    #[inline(never)]
    fn square(&mut self, out: &mut [Limb], a: &[Limb]) {
        self.reduce(
            out,
            #[inline(always)]
            |k| {
                let (mut sums, (lower, upper)) = ([0; BAND], a[BAND..].split_at(k / 2));
                add_products::<2>(&mut sums, lower, a, k);
                let middle = &upper[..BAND];
                for i in 0..BAND / 2 {
                    sums[2 * i] += wide(middle[i], middle[i]);
                    for column in 2 * i + 1..BAND {
                        sums[column] += wide(2 * middle[i], middle[column - i]);
                    }
                }
                sums
            },
        );
    }
}

impl Multiplier for Columns {
    const DIGIT_BITS: u32 = DIGIT_BITS;
    type Residue = Vec<Limb>;

    fn residue(&self, digits: impl Iterator<Item = Limb>) -> Vec<Limb> {
        padded(digits, self.multiple.len())
    }

    fn digits(residue: &Vec<Limb>) -> impl Iterator<Item = Limb> {
        residue[BAND..].iter().copied()
    }

    #[inline]
    fn product(&mut self, out: &mut Vec<Limb>, a: &Vec<Limb>, b: &Vec<Limb>) {
        match std::ptr::eq(a, b) {
            true => self.square(out, a),
            false => self.multiply(out, a, b),
        }
    }
}

fn padded(digits: impl Iterator<Item = Limb>, len: usize) -> Vec<Limb> {
    let zeros = || [0; BAND].into_iter();
    zeros().chain(digits.take(len)).chain(zeros()).collect()
}

#[inline(always)]
fn wide(a: Limb, b: Limb) -> u128 {
    u128::from(a) * u128::from(b)
}

/// Adds what `TIMES · digits · padded` has in the columns from `k` on.
#[inline(always)]
fn add_products<const TIMES: Limb>(sums: &mut Sums, digits: &[Limb], padded: &[Limb], k: usize) {
    // Lower digits meet only zeros.
    let first = (k + 2 * BAND + 1).saturating_sub(padded.len());
    let windows = padded[..k + 2 * BAND - first].windows(BAND).rev();
    for (&digit, window) in digits[first..].iter().zip(windows) {
        for column in 0..BAND {
            sums[column] += wide(TIMES * digit, window[column]);
        }
    }
}
