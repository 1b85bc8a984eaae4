//! Montgomery's form for an odd modulus m: x is kept as x·R, for a power of two R.
//!
//! A product then has one factor R too many. Adding the multiple q·m that clears its low digits
//! makes that a shift, so nothing is ever divided. With R above 4m, a product of residues below 2m
//! is below (4m² + Rm)/R < 2m, so nothing is compared or subtracted either. O(n²) time a product.
//!
//! Long moduli take digits that are shorter than words, so that a column of products adds up
//! without a carry. `strips` keeps whole limbs, and has a bound of its own.

use super::{Ring, remainder};
use crate::convert::{fields, from_fields};
use crate::{Engine, Limb, Natural};

/// A way to multiply residues, made for one modulus.
pub(super) trait Multiplier {
    const DIGIT_BITS: u32;
    type Residue: Clone;

    /// R is the digits' base to this power.
    fn digit_count(modulus: &Natural) -> usize {
        (modulus.bit_len() + 2).div_ceil(Self::DIGIT_BITS.into()) as usize
    }

    /// Takes what it needs of `digits`, which end in endless zeros.
    fn residue(&self, digits: impl Iterator<Item = Limb>) -> Self::Residue;

    fn digits(residue: &Self::Residue) -> impl Iterator<Item = Limb>;

    /// `out = a·b/R`. The same residue twice may be squared.
    fn product(&mut self, out: &mut Self::Residue, a: &Self::Residue, b: &Self::Residue);
}

pub(super) struct Montgomery<'a, M: Multiplier> {
    engine: Engine,
    modulus: &'a Natural,
    multiplier: M,
    /// Where the next product goes.
    spare: M::Residue,
}

impl<'a, M: Multiplier> Montgomery<'a, M> {
    pub fn new(engine: Engine, modulus: &'a Natural, multiplier: M) -> Self {
        Self {
            engine,
            modulus,
            spare: multiplier.residue(std::iter::repeat(0)),
            multiplier,
        }
    }

    fn residue(&self, value: &Natural) -> M::Residue {
        (self.multiplier).residue(fields(value.limbs(), M::DIGIT_BITS))
    }
}

impl<M: Multiplier> Ring for Montgomery<'_, M> {
    type Residue = M::Residue;

    fn enter(&mut self, value: &Natural) -> M::Residue {
        let shift = M::digit_count(self.modulus) * M::DIGIT_BITS as usize;
        self.residue(&remainder(self.engine, &(value << shift), self.modulus))
    }

    fn leave(&mut self, mut residue: M::Residue) -> Natural {
        self.mul_assign(&mut residue, &self.residue(&Natural::ONE));
        let value = from_fields(M::digits(&residue), M::DIGIT_BITS);
        remainder(self.engine, &value, self.modulus)
    }

    #[inline]
    fn mul_assign(&mut self, product: &mut M::Residue, factor: &M::Residue) {
        self.multiplier.product(&mut self.spare, product, factor);
        std::mem::swap(product, &mut self.spare);
    }

    #[inline]
    fn square_assign(&mut self, residue: &mut M::Residue) {
        self.multiplier.product(&mut self.spare, residue, residue);
        std::mem::swap(residue, &mut self.spare);
    }
}
