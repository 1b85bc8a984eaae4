//! A pair of numbers on its way down to their greatest common divisor.
//!
//! Every step takes a multiple of one number from the other. So the first pair is a matrix M
//! times the present one, and M has no negative entry and the determinant 1:
//!
//! ```text
//! (a₀)   (m₀₀ m₀₁) (a)        a = m₁₁·a₀ − m₀₁·b₀
//! (b₀) = (m₁₀ m₁₁) (b)        b = m₀₀·b₀ − m₁₀·a₀
//! ```
//!
//! The converse holds too: any such M that leaves a and b positive is a run of Euclid's steps. A
//! matrix that was found from the top digits alone therefore never needs a correction.

use crate::{Engine, Natural};

/// The pair, and the last `ROWS` rows of M: none for a divisor alone, one for a cofactor, and
/// both for the half-gcd.
pub(super) struct Reduction<const ROWS: usize> {
    pub engine: Engine,
    pub pair: [Natural; 2],
    pub rows: [[Natural; 2]; ROWS],
}

impl<const ROWS: usize> Reduction<ROWS> {
    pub fn new(engine: Engine, pair: [Natural; 2], rows: [[Natural; 2]; ROWS]) -> Self {
        Self { engine, pair, rows }
    }

    pub fn shorter_len(&self) -> usize {
        self.pair[0].limbs().len().min(self.pair[1].limbs().len())
    }

    pub fn longer_len(&self) -> usize {
        self.pair[0].limbs().len().max(self.pair[1].limbs().len())
    }

    /// The index of the greater number.
    pub fn greater(&self) -> usize {
        usize::from(self.pair[1] > self.pair[0])
    }

    /// The quotient and remainder of number `index` by the other. Inlined, they stay in registers.
    #[inline(always)]
    pub fn division(&self, index: usize) -> (Natural, Natural) {
        self.pair[index].div_rem_with(&self.pair[1 - index], self.engine)
    }

    /// Records that number `index`, less `multiple` times the other, is `rest`.
    pub fn replace(&mut self, index: usize, multiple: &Natural, rest: Natural) {
        self.pair[index] = rest;
        for row in &mut self.rows {
            let gain = multiple.mul_with(&row[index], self.engine);
            row[1 - index].add_assign_with(&gain, self.engine);
        }
    }
}
