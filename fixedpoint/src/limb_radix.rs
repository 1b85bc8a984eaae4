//! The two bases that a limb can have.

use std::fmt::Debug;
use std::hash::Hash;

/// One digit of a big number, in the base that its [`LimbRadix`] names.
pub type Limb = u64;

/// Single-digit arithmetic in a base of at most 2^64. It cannot be named outside the crate,
/// which seals [`LimbRadix`].
pub trait Radix: Copy + Send + Sync + 'static {
    /// The greatest digit.
    const MAX: Limb;
    /// The base.
    const BASE: u128 = Self::MAX as u128 + 1;
    /// Whether digits fill their word, so that the machine's own carries apply.
    /// Any other base is at most 2^60.
    const IS_BINARY: bool = Self::MAX == Limb::MAX;

    /// Returns `(wide mod BASE, wide div BASE)`, for `wide < BASE · 2^64`.
    fn split(wide: u128) -> (Limb, Limb);

    /// One digit of a sum, and its carry.
    #[inline(always)]
    fn add_carry(a: Limb, b: Limb, carry: bool) -> (Limb, bool) {
        if Self::IS_BINARY {
            let (partial, first) = a.overflowing_add(b);
            let (sum, second) = partial.overflowing_add(carry.into());
            return (sum, first | second);
        }
        let sum = a + b + Limb::from(carry);
        let carry = sum > Self::MAX;
        (if carry { sum - Self::BASE as Limb } else { sum }, carry)
    }

    /// One digit of a difference, and its borrow.
    #[inline(always)]
    fn sub_borrow(a: Limb, b: Limb, borrow: bool) -> (Limb, bool) {
        if Self::IS_BINARY {
            let (partial, first) = a.overflowing_sub(b);
            let (difference, second) = partial.overflowing_sub(borrow.into());
            return (difference, first | second);
        }
        let (difference, borrow) = a.overflowing_sub(b + Limb::from(borrow));
        let lent = if borrow { Self::BASE as Limb } else { 0 };
        (difference.wrapping_add(lent), borrow)
    }

    /// The low and high digit of `a·b + c + d`, which always fits two digits.
    #[inline(always)]
    fn mul_add(a: Limb, b: Limb, c: Limb, d: Limb) -> (Limb, Limb) {
        Self::split(u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d))
    }

    /// [`Self::mul_add`] of two digits `a` and `c`, as `a·factor + c`, for a digit that is the
    /// factor of many products.
    #[inline(always)]
    fn mul_add_by(factor: Limb) -> impl Fn(Limb, Limb) -> (Limb, Limb) {
        move |a, c| Self::mul_add(a, factor, c, 0)
    }

    /// Returns `(wide mod BASE, wide div BASE)` for any `high · 2^128 + wide` with `high < BASE`.
    #[inline(always)]
    fn split_long(high: Limb, wide: u128) -> (Limb, u128) {
        let (rest, upper) = Self::split(u128::from(high) << 64 | wide >> 64);
        let (digit, lower) = Self::split(u128::from(rest) << 64 | u128::from(wide as Limb));
        (digit, u128::from(upper) << 64 | u128::from(lower))
    }
}

/// The base of a number's limbs: [`Binary`] or [`Decimal`].
pub trait LimbRadix: Radix + Debug + Default + Eq + Ord + Hash {
    /// The small base whose digits a limb holds: 2 or 10.
    const DIGIT_BASE: u32;
    /// How many such digits a limb holds: 64 or 18.
    const DIGITS: u32;
}

/// Limbs in base 2^64.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Binary;

/// Limbs in base 10^18, which print in decimal without a conversion.
///
/// A word could hold 19 digits. With 18, sums of several limbs still fit a vector lane, and
/// the transform takes operands a hundred times as long.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decimal;

impl Radix for Binary {
    const MAX: Limb = Limb::MAX;

    #[inline(always)]
    fn split(wide: u128) -> (Limb, Limb) {
        (wide as Limb, (wide >> 64) as Limb)
    }
}

impl LimbRadix for Binary {
    const DIGIT_BASE: u32 = 2;
    const DIGITS: u32 = 64;
}

impl Radix for Decimal {
    const MAX: Limb = 10u64.pow(18) - 1;

    #[inline(always)]
    fn split(wide: u128) -> (Limb, Limb) {
        const BASE: u64 = Decimal::BASE as u64;
        const RECIPROCAL: u128 = (1 << 123) / Decimal::BASE;
        debug_assert!(wide >> 64 < Self::BASE);
        // Dropping 60 bits costs under 2^60/BASE < 1.16, the reciprocal's rounding under 2 and
        // the floors under 2, so the remainder is below 6·BASE and its low word is all of it.
        let estimate = ((((wide >> 60) as u64 as u128 * RECIPROCAL) >> 64) as u64) << 1;
        let rest = (wide as u64).wrapping_sub(estimate.wrapping_mul(BASE));
        (rest % BASE, estimate + rest / BASE)
    }

    /// Shoup's product: the division by the base is made once, for the factor.
    #[inline(always)]
    fn mul_add_by(factor: Limb) -> impl Fn(Limb, Limb) -> (Limb, Limb) {
        debug_assert!(factor <= Self::MAX);
        let ratio = Self::split(u128::from(factor) << 64).1;
        move |a, c| {
            // The ratio's rounding costs under a/2^64 and the floor under 1, so with `c` the
            // remainder is below 3·BASE.
            let estimate = Binary::mul_add(a, ratio, 0, 0).1;
            let multiple = estimate.wrapping_mul(Self::BASE as Limb);
            let rest = a.wrapping_mul(factor).wrapping_sub(multiple) + c;
            let excess = Limb::from(rest > Self::MAX) + Limb::from(rest > 2 * Self::MAX + 1);
            (rest - excess * Self::BASE as Limb, estimate + excess)
        }
    }
}

impl LimbRadix for Decimal {
    const DIGIT_BASE: u32 = 10;
    const DIGITS: u32 = 18;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{arrays, corners};

    #[test]
    fn a_prepared_decimal_factor_gives_the_plain_product() {
        for [a, factor, c] in arrays(&corners::<Decimal>(12)) {
            let plain = Decimal::mul_add(a, factor, c, 0);
            assert_eq!(Decimal::mul_add_by(factor)(a, c), plain, "{a} {factor} {c}");
        }
    }

    #[test]
    fn decimal_split_is_exact_beside_multiples_of_the_base() {
        let base = Decimal::BASE;
        let quotients =
            (0..64).flat_map(|bit| [1 << bit, u64::MAX >> bit, 0xdead_beef_0bad_cafe >> bit]);
        for quotient in quotients.chain([0]) {
            for rest in [0, 1, Decimal::MAX / 2, Decimal::MAX] {
                let wide = u128::from(quotient) * base + u128::from(rest);
                assert_eq!(Decimal::split(wide), (rest, quotient));
            }
        }
    }
}
