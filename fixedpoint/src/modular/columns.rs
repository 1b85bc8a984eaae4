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

/// How many columns are summed together, which is even. A residue has this many zeros below it
/// and one fewer above, so that the ends of a column are no special case.
const BAND: usize = 4;

type Sums = [u128; BAND];

/// On digits of `BITS` bits.
pub(super) struct Columns<const BITS: u32> {
    modulus: Vec<Limb>,
    /// −1/m modulo 2⁶⁴.
    inverse: Limb,
    /// The digits of q, the highest first.
    multiple: Vec<Limb>,
    /// Those of one factor, likewise.
    factor: Vec<Limb>,
}

impl<const BITS: u32> Columns<BITS> {
    const MASK: Limb = (1 << BITS) - 1;

    /// `None` if a column, with two products for each digit and a carry, may not fit 128 bits.
    pub fn new(modulus: &Natural) -> Option<Self> {
        let len = Self::digit_count(modulus);
        (len < 1 << (127 - 2 * BITS)).then(|| Self {
            modulus: padded(fields(modulus.limbs(), BITS), len),
            inverse: word_inverse(modulus.limbs()[0]).wrapping_neg(),
            multiple: vec![0; len],
            factor: vec![0; len],
        })
    }

    /// Reduces the product whose columns from `k` on are `band(factor, k)`, where `factor` has
    /// the digits of `TIMES · a`, the highest first.
    #[inline(always)]
    fn reduce<const TIMES: Limb>(
        &mut self,
        out: &mut [Limb],
        a: &[Limb],
        band: impl Fn(&[Limb], usize) -> Sums,
    ) {
        let len = self.multiple.len();
        let (multiple, factor) = (&mut self.multiple[..], &mut self.factor[..len]);
        for (slot, &digit) in factor.iter_mut().rev().zip(&a[BAND..]) {
            *slot = TIMES * digit;
        }
        let modulus = &self.modulus[..len + 2 * BAND - 1];
        let lowest: [Limb; BAND] = std::array::from_fn(|i| modulus[BAND + i]);
        let (out, mut carry, mut k) = (&mut out[BAND..][..len + BAND - 1], 0, 0);
        while k < 2 * len {
            let mut sums = band(factor, k);
            add_products(&mut sums, multiple, k.min(len), modulus, k);
            for column in 0..BAND {
                sums[column] += carry;
                if k + column < len {
                    let clearing = (sums[column] as Limb).wrapping_mul(self.inverse) & Self::MASK;
                    for above in column..BAND {
                        sums[above] += wide(clearing, lowest[above - column]);
                    }
                    multiple[len - 1 - (k + column)] = clearing;
                } else {
                    out[k + column - len] = sums[column] as Limb & Self::MASK;
                }
                carry = sums[column] >> BITS;
            }
            k += BAND;
        }
    }

    #[inline(never)]
    fn multiply(&mut self, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
        self.reduce::<1>(
            out,
            a,
            #[inline(always)]
            |a, k| {
                let mut sums = [0; BAND];
                add_products(&mut sums, a, a.len().min(k + BAND), b, k);
                sums
            },
        );
    }

    /// Twice the products of a digit by a higher one, and the digits' squares.
    #[inline(never)]
    fn square(&mut self, out: &mut [Limb], a: &[Limb]) {
        self.reduce::<2>(
            out,
            a,
            #[inline(always)]
            |twice, k| {
                let (mut sums, middle) = ([0; BAND], &a[BAND + k / 2..][..BAND]);
                for i in 0..BAND / 2 {
                    sums[2 * i] += wide(middle[i], middle[i]);
                    for column in 2 * i + 1..BAND {
                        sums[column] += wide(2 * middle[i], middle[column - i]);
                    }
                }
                add_products(&mut sums, twice, k / 2, a, k);
                sums
            },
        );
    }
}

impl<const BITS: u32> Multiplier for Columns<BITS> {
    const DIGIT_BITS: u32 = BITS;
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
    let below = [0; BAND].into_iter();
    below.chain(digits.take(len)).chain([0; BAND - 1]).collect()
}

#[inline(always)]
fn wide(a: Limb, b: Limb) -> u128 {
    u128::from(a) * u128::from(b)
}

/// Adds what the `count` lowest of `reversed`, times `padded`, have in the columns from `k` on.
#[inline(always)]
fn add_products(sums: &mut Sums, reversed: &[Limb], count: usize, padded: &[Limb], k: usize) {
    let windows = padded[k + BAND + 1 - count..].windows(BAND);
    for (&digit, window) in reversed[reversed.len() - count..].iter().zip(windows) {
        for column in 0..BAND {
            sums[column] += wide(digit, window[column]);
        }
    }
}
