//! Bit operations on the two's complement, for binary limbs.
//!
//! The two's complement of −m is the complement of m − 1, with ones for ever above it.

use super::Integer;
use crate::arch::room_for;
use crate::error::OrPanic;
use crate::impl_macros::forward_bit_operators;
use crate::{Binary, Error, Limb, Natural, limbs};
use std::ops::Not;

impl Integer {
    /// The number of bits in the magnitude: zero has none.
    #[must_use]
    #[inline]
    #[doc(alias = "bits")]
    pub fn bit_len(&self) -> u64 {
        self.magnitude.bit_len()
    }

    /// The bit of weight 2^`index` in the two's complement.
    #[must_use]
    #[inline]
    pub fn bit(&self, index: u64) -> bool {
        // Negation flips the bits above the lowest one.
        self.magnitude.bit(index) != self.shift_rounds_away(index)
    }

    /// Sets the bit of weight 2^`index` in the two's complement.
    ///
    /// # Panics
    /// Where [`Self::try_set_bit`] returns an error.
    #[inline]
    #[track_caller]
    pub fn set_bit(&mut self, index: u64, value: bool) {
        self.try_set_bit(index, value).or_panic();
    }

    /// Sets the bit of weight 2^`index` in the two's complement.
    ///
    /// # Errors
    /// If the result is past [`MAX_LIMBS`](crate::MAX_LIMBS) or the memory there is. The
    /// number is then unchanged.
    #[inline]
    pub fn try_set_bit(&mut self, index: u64, value: bool) -> Result<(), Error> {
        if !self.negative || self.shift_rounds_away(index) {
            return self.magnitude.try_set_bit(index, value != self.negative);
        }
        self.magnitude -= 1u8;
        let outcome = self.magnitude.try_set_bit(index, !value);
        self.magnitude += 1u8;
        outcome
    }

    /// How many low bits are zero, or `None` for zero.
    #[must_use]
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u64> {
        self.magnitude.trailing_zeros()
    }

    /// `self << count`.
    ///
    /// # Errors
    /// If the result is past [`MAX_LIMBS`](crate::MAX_LIMBS) or the memory there is.
    pub fn try_shl(&self, count: u64) -> Result<Self, Error> {
        self.try_shl_digits(count)
    }

    #[inline]
    #[track_caller]
    fn shl_bits_assign(&mut self, count: u64) {
        self.magnitude.shl_bits_assign(count);
    }

    #[inline]
    fn shr_bits_assign(&mut self, count: u64) {
        let rounds_away = self.shift_rounds_away(count);
        self.magnitude.shr_bits_assign(count);
        if rounds_away {
            self.magnitude += 1u8;
        }
    }

    /// Applies a symmetric `operation` to the two's complements, limb by limb.
    #[inline]
    fn bitwise(&self, rhs: &Self, operation: impl Fn(Limb, Limb) -> Limb) -> Self {
        let negative = operation(self.sign_limb(), rhs.sign_limb()) != 0;
        if let (Some(a), Some(b)) = (self.magnitude.inline_value(), rhs.magnitude.inline_value()) {
            let signed = |value: u128, negative| {
                if negative {
                    value.wrapping_neg()
                } else {
                    value
                }
            };
            let (a, b) = (signed(a, self.negative), signed(b, rhs.negative));
            let half = |shift: u32| {
                u128::from(operation((a >> shift) as Limb, (b >> shift) as Limb)) << shift
            };
            let bits = half(0) | half(64);
            // A negative result with no low bit set is −2^128, which is not inline.
            if bits != 0 || !negative {
                return Self {
                    negative,
                    magnitude: signed(bits, negative).into(),
                };
            }
        }
        Self {
            negative,
            magnitude: self.bitwise_magnitude(rhs, operation),
        }
    }

    #[inline]
    fn bitwise_assign(&mut self, rhs: &Self, operation: impl Fn(Limb, Limb) -> Limb) {
        if self.negative || rhs.negative {
            *self = self.bitwise(rhs, operation);
        } else {
            self.magnitude.bitwise_assign(&rhs.magnitude, operation);
        }
    }

    fn bitwise_magnitude(&self, rhs: &Self, operation: impl Fn(Limb, Limb) -> Limb) -> Natural {
        let (long, short) = if self.limbs().len() >= rhs.limbs().len() {
            (self, rhs)
        } else {
            (rhs, self)
        };
        let (long_sign, short_sign) = (long.sign_limb(), short.sign_limb());
        let sign = operation(long_sign, short_sign);
        // Takes limbs of m or m − 1, as the operand's sign says, and gives the same of the result.
        let combine = |a: Limb, b: Limb| operation(a ^ long_sign, b ^ short_sign) ^ sign;
        let (body, tail) = long.limbs().split_at(short.limbs().len());
        let tail = if combine(1, 0) == 0 { &[] } else { tail };

        let mut out = room_for(body.len() + tail.len() + 1);
        out.extend(body.iter().zip(short.limbs()).map(|(&a, &b)| combine(a, b)));
        if !tail.is_empty() {
            out.extend_from_slice(tail);
        }
        // That took m for m − 1. They differ as far as the borrows run.
        let mut borrows = (long.negative, short.negative);
        for (index, out) in out.iter_mut().enumerate() {
            if borrows == (false, false) {
                break;
            }
            let (a, b) = (
                long.limbs()[index],
                short.limbs().get(index).copied().unwrap_or(0),
            );
            let (a, b) = (
                a.overflowing_sub(borrows.0.into()),
                b.overflowing_sub(borrows.1.into()),
            );
            (*out, borrows) = (combine(a.0, b.0), (a.1, b.1));
        }
        if sign != 0 && limbs::add_limb::<Binary>(&mut out, 1) {
            out.push(1);
        }
        Natural::from_valid_vec(out)
    }

    /// The limbs of the two's complement above the magnitude.
    #[inline]
    fn sign_limb(&self) -> Limb {
        Limb::from(self.negative).wrapping_neg()
    }
}

forward_bit_operators!(Integer);

impl Not for Integer {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        match self.into_parts() {
            (true, magnitude) => (magnitude - 1u8).into(),
            (false, magnitude) => Self {
                negative: true,
                magnitude: magnitude + 1u8,
            },
        }
    }
}

impl Not for &Integer {
    type Output = Integer;

    #[inline]
    fn not(self) -> Integer {
        match self.negative {
            true => (&self.magnitude - 1u8).into(),
            false => Integer {
                negative: true,
                magnitude: &self.magnitude + 1u8,
            },
        }
    }
}
