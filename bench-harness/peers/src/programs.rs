//! The libraries that have a safe interface, as the numbers of the whole programs.

use malachite::base::num::arithmetic::traits::{AddMulAssign, SubMulAssign};

use crate::listings::{Number, by_operators};

impl Number for dashu_int::UBig {
    by_operators!();
}

impl Number for malachite::Natural {
    by_operators!(Self::from);

    fn add_scaled(&mut self, term: &Self, factor: u64) {
        self.add_mul_assign(term, Self::from(factor));
    }

    fn sub_scaled(&mut self, term: &Self, factor: u64) {
        self.sub_mul_assign(term, Self::from(factor));
    }
}

/// An operator on references is only a description here, which `assign` or `+=` runs in place.
#[cfg(feature = "gmp")]
impl Number for rug::Integer {
    fn of(word: u64) -> Self {
        word.into()
    }

    fn word(&self) -> u64 {
        self.to_u64_wrapping()
    }

    fn add(&mut self, term: &Self) {
        *self += term;
    }

    fn multiply(&mut self, factor: &Self) {
        *self *= factor;
    }

    fn scale(&mut self, factor: u64) {
        *self *= factor;
    }

    fn reduce(&mut self, modulus: &Self) {
        *self %= modulus;
    }

    fn add_scaled(&mut self, term: &Self, factor: u64) {
        *self += term * factor;
    }

    fn sub_scaled(&mut self, term: &Self, factor: u64) {
        *self -= term * factor;
    }

    fn set_sum(&mut self, a: &Self, b: &Self) {
        rug::Assign::assign(self, a + b);
    }

    fn set_difference(&mut self, a: &Self, b: &Self) {
        rug::Assign::assign(self, a - b);
    }

    fn set_product(&mut self, a: &Self, b: &Self) {
        rug::Assign::assign(self, a * b);
    }

    fn set_quotient(&mut self, a: &Self, b: &Self) {
        rug::Assign::assign(self, a / b);
    }

    fn set_remainder(&mut self, a: &Self, b: &Self) {
        rug::Assign::assign(self, a % b);
    }

    fn set_shifted_down(&mut self, a: &Self, bits: u32) {
        rug::Assign::assign(self, a >> bits);
    }
}
