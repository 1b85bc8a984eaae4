//! Conversion at any length, in linear time.
//!
//! β¹²⁸ = 2⁶⁴, so 128 digits correspond to one limb of each part, and a small carry links them.

use std::iter;

use fixedpoint::kernels::zeroed_vec;
use fixedpoint::{Integer, Natural};
use num_complex::Complex;

use super::Gaussian;
use crate::encode::transducer::{Carry, encode_limbs};
use crate::to_carthesian;

/// The value in base −1+i of the digits in `pattern`.
pub(super) fn decode(pattern: &Natural) -> Gaussian {
    let blocks = pattern.limbs().chunks(2);
    let (mut re, mut im) = (zeroed_vec(blocks.len()), zeroed_vec(blocks.len()));
    let mut carry = Complex::new(0, 0);
    for ((block, re), im) in blocks.zip(&mut re).zip(&mut im) {
        let high = block.get(1).copied().unwrap_or(0);
        let sum = carry + to_carthesian(u128::from(block[0]) + (u128::from(high) << 64));
        (*re, *im) = (sum.re as u64, sum.im as u64);
        carry = Complex::new(sum.re >> 64, sum.im >> 64);
    }
    Complex::new(signed(re, carry.re < 0), signed(im, carry.im < 0))
}

/// A limb of a number's negative, and whether any limb so far is not zero.
#[inline]
fn negated(limb: u64, borrow: bool) -> (u64, bool) {
    let (partial, first) = 0_u64.overflowing_sub(limb);
    let (difference, second) = partial.overflowing_sub(borrow.into());
    (difference, first | second)
}

/// The integer with these limbs in two's complement.
///
/// A part of k blocks is a difference of two k-limb numbers, so its last carry is 0 or −1, and
/// its magnitude fits k limbs.
fn signed(mut limbs: Vec<u64>, negative: bool) -> Integer {
    if negative {
        let mut borrow = false;
        for limb in &mut limbs {
            (*limb, borrow) = negated(*limb, borrow);
        }
    }
    Integer::from_parts(negative, Natural::from_limb_vec(limbs))
}

/// The digits in base −1+i of `z`, or of its conjugate.
pub(super) fn encode(z: &Gaussian, conjugate: bool) -> Natural {
    // After the longer part the rest is in −1..=1 in each part, which one more block holds.
    let len = |part: &Integer| part.magnitude().limbs().len();
    let blocks = len(&z.re).max(len(&z.im)) + 1;
    let mut limbs = zeroed_vec(2 * blocks);
    let mut carry = Carry::default();
    let parts = twos_complement(&z.re, false).zip(twos_complement(&z.im, conjugate));
    for (out, (re, im)) in limbs.as_chunks_mut().0.iter_mut().zip(parts) {
        let block = encode_limbs(re, im, &mut carry);
        *out = [block as u64, (block >> 64) as u64];
    }
    Natural::from_limb_vec(limbs)
}

/// The limbs of `n`, or of −`n`, in two's complement, with the sign extended for ever.
fn twos_complement(n: &Integer, negate: bool) -> impl Iterator<Item = u64> {
    let negative = n.is_negative() != negate;
    let mut borrow = false;
    let magnitude = n.magnitude().limbs().iter().copied().chain(iter::repeat(0));
    magnitude.map(move |mut limb| {
        if negative {
            (limb, borrow) = negated(limb, borrow);
        }
        limb
    })
}
