//! Montgomery's form for an odd modulus of one word, in registers.

use super::{Ring, word_inverse};
use crate::arch::divide_wide;
use crate::{Limb, Natural};

pub(super) struct Word {
    modulus: Limb,
    inverse: Limb,
}

impl Word {
    pub fn new(modulus: Limb) -> Self {
        let inverse = word_inverse(modulus);
        Self { modulus, inverse }
    }

    /// `wide / 2⁶⁴`, for `wide` below the modulus times 2⁶⁴.
    #[inline]
    fn reduce(&self, wide: u128) -> Limb {
        // This multiple of the modulus has the same low word.
        let multiple =
            u128::from((wide as Limb).wrapping_mul(self.inverse)) * u128::from(self.modulus);
        match ((wide >> 64) as Limb).overflowing_sub((multiple >> 64) as Limb) {
            (negative, true) => negative.wrapping_add(self.modulus),
            (rest, false) => rest,
        }
    }
}

impl Ring for Word {
    type Residue = Limb;

    fn enter(&mut self, value: &Natural) -> Limb {
        let word = value.limbs().first().copied().unwrap_or(0);
        divide_wide(u128::from(word) << 64, self.modulus).1
    }

    fn leave(&mut self, residue: Limb) -> Natural {
        self.reduce(residue.into()).into()
    }

    #[inline]
    fn mul_assign(&mut self, product: &mut Limb, factor: &Limb) {
        *product = self.reduce(u128::from(*product) * u128::from(*factor));
    }

    #[inline]
    fn square_assign(&mut self, residue: &mut Limb) {
        *residue = self.reduce(u128::from(*residue).pow(2));
    }
}
