//! Residues as they are, reduced after each product.

use super::Ring;
use crate::div::newton::Reciprocal;
use crate::{Binary, Engine, Limb, Natural};

/// A ring whose residues are plain numbers.
pub(super) trait Reducer {
    fn engine(&self) -> Engine;

    fn reduce(&self, product: &Natural) -> Natural;
}

impl<T: Reducer> Ring for T {
    type Residue = Natural;

    fn enter(&mut self, value: &Natural) -> Natural {
        value.clone()
    }

    fn leave(&mut self, residue: Natural) -> Natural {
        residue
    }

    fn mul_assign(&mut self, product: &mut Natural, factor: &Natural) {
        *product = self.reduce(&product.mul_with(factor, self.engine()));
    }

    fn square_assign(&mut self, residue: &mut Natural) {
        *residue = self.reduce(&residue.square_with(self.engine()));
    }
}

/// A whole division each time, with nothing to prepare.
pub(super) struct Plain<'a> {
    pub engine: Engine,
    pub modulus: &'a Natural,
}

impl Reducer for Plain<'_> {
    fn engine(&self) -> Engine {
        self.engine
    }

    fn reduce(&self, product: &Natural) -> Natural {
        super::remainder(self.engine, product, self.modulus)
    }
}

/// Barrett's reduction: one reciprocal serves every division. O(M(n)) time a product.
pub(super) struct Barrett {
    engine: Engine,
    reciprocal: Reciprocal<Binary>,
}

impl Barrett {
    pub fn new(engine: Engine, modulus: &[Limb]) -> Self {
        let reciprocal = Reciprocal::reusable(engine, modulus, modulus.len() + 1);
        Self { engine, reciprocal }
    }
}

impl Reducer for Barrett {
    fn engine(&self) -> Engine {
        self.engine
    }

    fn reduce(&self, product: &Natural) -> Natural {
        Natural::from_valid_vec(self.reciprocal.div_rem(product.limbs()).1)
    }
}
