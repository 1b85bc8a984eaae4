//! Two entries, two multiplications a squaring.
//!
//! With P = x(n) and H = x(n) + x(n−1), (1 + √2)ⁿ = H + P√2 and H² − 2P² = (−1)ⁿ. Squaring the
//! first and using the second gives P(2n) = 2HP and H(2n) = 2H² − (−1)ⁿ.

use crate::arithmetic::{dot, less_sign};
use crate::{Arithmetic, Compact, Entry, Full, Operators, PellForm, Powering};

/// Mⁿ as the convergent H/P of √2, with P = x(n) and H = x(n) + x(n−1).
///
/// |H/P − √2| = 1/(P·(H + P√2)), and H/P is below √2 when n is odd.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Doubling<T> {
    h: T,
    p: T,
    odd: bool,
}

impl<T> Doubling<T> {
    /// Returns `(H, P)`.
    pub fn into_convergent(self) -> (T, T) {
        (self.h, self.p)
    }
}

impl<T: Entry> PellForm<T> for Doubling<T> {
    fn identity() -> Self {
        Self {
            h: T::one(),
            p: T::zero(),
            odd: false,
        }
    }

    fn step(self, by: &impl Arithmetic<T>) -> Self {
        let p = by.add(&self.h, &self.p);
        Self {
            h: by.add(&p, &self.p),
            p,
            odd: !self.odd,
        }
    }

    fn multiply(&self, other: &Self, by: &impl Arithmetic<T>) -> Self {
        Self {
            h: dot([&self.h, &other.h], [&by.double(&self.p), &other.p], by),
            p: dot([&self.h, &other.p], [&self.p, &other.h], by),
            odd: self.odd != other.odd,
        }
    }

    fn square(&self, by: &impl Arithmetic<T>) -> Self {
        let (h, p) = by.square_convergent(&self.h, &self.p, self.odd);
        Self { h, p, odd: false }
    }

    fn into_pell(self) -> T {
        self.p
    }

    fn into_full(self, by: &impl Arithmetic<T>) -> Full<T> {
        let previous = by.sub(&self.h, &self.p);
        let current = self.p;
        Compact { previous, current }.into_full(by)
    }
}

/// The nth Pell number: 0, 1, 2, 5, 12, 29, …
///
/// It has about 1.2716·n bits: `u64` holds it up to n = 51.
#[must_use]
pub fn pell<T: Entry>(n: u64) -> T
where
    Operators: Arithmetic<T>,
{
    pell_with(n, &Operators)
}

/// [`pell`] by the given arithmetic.
pub fn pell_with<T: Entry>(n: u64, by: &impl Arithmetic<T>) -> T {
    // The last doubling is the dearest, and only its P is wanted: one product, not two.
    let half = Doubling::power(n / 2, Powering::RepeatedSquaring, by);
    if n.is_multiple_of(2) {
        return by.double(&by.mul(&half.h, &half.p));
    }
    // x(2k+1) = H(2k) + P(2k) = 2H·(H + P) − (−1)ᵏ.
    let twice_product = by.double(&by.mul(&half.h, &by.add(&half.h, &half.p)));
    less_sign(&twice_product, half.odd, by)
}
