//! Arithmetic modulo a power of two, where reducing is dropping bits.

use super::by_division::Reducer;
use super::{windows, word_inverse};
use crate::{Engine, Natural};

struct LowBits {
    engine: Engine,
    bits: u64,
}

impl Reducer for LowBits {
    fn engine(&self) -> Engine {
        self.engine
    }

    fn reduce(&self, product: &Natural) -> Natural {
        product.low_digits(self.bits)
    }
}

/// `base` to the power `exponent`, modulo 2^`bits`.
pub(super) fn power(engine: Engine, base: &Natural, exponent: &Natural, bits: u64) -> Natural {
    let exponent = match base.is_odd() {
        // The odd residues are a group of order 2^(bits − 1).
        true => exponent.low_digits(bits - 1),
        false if *exponent >= Natural::from(bits) => return Natural::ZERO,
        false => exponent.clone(),
    };
    match exponent.is_zero() {
        true => Natural::ONE,
        false => windows::power(LowBits { engine, bits }, &base.low_digits(bits), &exponent),
    }
}

/// The inverse of `odd` modulo 2^`bits`, by Newton's iteration, in O(M(n)) time.
pub(crate) fn inverse(engine: Engine, odd: &Natural, bits: u64) -> Natural {
    if bits <= 64 {
        return Natural::from(word_inverse(odd.limbs()[0])).low_digits(bits);
    }
    // If odd·x = 1 + e, then odd·x·(1 − e) = 1 − e².
    let rough = inverse(engine, odd, bits.div_ceil(2));
    let excess = odd
        .low_digits(bits)
        .mul_with(&rough, engine)
        .low_digits(bits)
        - 1u8;
    let correction = rough.mul_with(&excess, engine).low_digits(bits);
    ((Natural::ONE << bits) + rough - correction).low_digits(bits)
}
