//! Binary limbs by one limb, from the low end up (Hensel's division). O(n) time.
//!
//! With its remainder taken off, a number divides exactly. Each quotient limb is then a product by
//! the divisor's inverse modulo B, and needs no correction. What is carried into a limb is the
//! remainder of the limbs from there up, which folding finds quickly. So three parts of the
//! dividend are divided side by side, and none waits for another.

use super::LimbDivisor;
use super::folding::Folding;
use crate::{Binary, Limb, limbs};

/// `acc = acc div divisor`, for one limb or more; returns the remainder.
#[inline(never)]
pub(super) fn div_assign(acc: &mut [Limb], divisor: Limb) -> Limb {
    // Only an odd divisor has an inverse.
    let zeros = divisor.trailing_zeros();
    let (odd, low_bits) = (divisor >> zeros, acc[0] & ((1 << zeros) - 1));
    if zeros > 0 {
        limbs::shr_assign(acc, zeros);
    }
    let len = acc.len() / 3;
    let (low, upper) = acc.split_at_mut(len);
    let (middle, high) = upper.split_at_mut(len);

    let folding = Folding::<Binary, 4>::new(LimbDivisor::new(odd));
    let [mut high_carry, mut middle_carry, rest] = folding.running_rems([high, middle, low]);

    let (inverse, mut low_carry) = (word_inverse(odd), rest);
    let step = |limb: &mut Limb, carry: &mut Limb| {
        let (left, borrow) = limb.overflowing_sub(*carry);
        *limb = left.wrapping_mul(inverse);
        *carry = ((u128::from(*limb) * u128::from(odd)) >> 64) as Limb + Limb::from(borrow);
    };
    for ((low, middle), high) in low.iter_mut().zip(middle).zip(&mut *high) {
        step(low, &mut low_carry);
        step(middle, &mut middle_carry);
        step(high, &mut high_carry);
    }
    for limb in &mut high[len..] {
        step(limb, &mut high_carry);
    }
    rest << zeros | low_bits
}

/// The inverse of an odd word modulo 2^64.
#[inline]
pub(crate) fn word_inverse(odd: Limb) -> Limb {
    // 3·odd xor 2 is right in five bits, and each of Newton's steps doubles them.
    (0..4).fold(odd.wrapping_mul(3) ^ 2, |inverse, _| {
        inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)))
    })
}
