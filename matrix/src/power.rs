//! Powers of the Pell matrix, in any form.

use crate::{Arithmetic, Entry, Full};

/// How to reach the nth power.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Powering {
    /// n steps of the recurrence, with no multiplication.
    Recurrence,
    /// n general matrix products.
    RepeatedMultiplication,
    /// ⌊log₂ n⌋ squarings, and a step of the recurrence for each one bit of n.
    RepeatedSquaring,
}

impl Powering {
    /// Every way.
    pub const ALL: &'static [Self] = &[
        Self::Recurrence,
        Self::RepeatedMultiplication,
        Self::RepeatedSquaring,
    ];

    /// The name that records use.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Recurrence => "recurrence",
            Self::RepeatedMultiplication => "repeated-multiplication",
            Self::RepeatedSquaring => "repeated-squaring",
        }
    }
}

/// A way to store a power Mⁿ of the Pell matrix.
pub trait PellForm<T: Entry>: Sized {
    /// M⁰.
    fn identity() -> Self;

    /// Multiplies by M, with doublings and additions only.
    #[must_use]
    fn step(self, by: &impl Arithmetic<T>) -> Self;

    /// Multiplies by another power of M.
    #[must_use]
    fn multiply(&self, other: &Self, by: &impl Arithmetic<T>) -> Self;

    /// Goes from Mⁿ to M²ⁿ.
    #[must_use]
    fn square(&self, by: &impl Arithmetic<T>) -> Self {
        self.multiply(self, by)
    }

    /// The Pell number x(n).
    fn into_pell(self) -> T;

    /// All four entries.
    fn into_full(self, by: &impl Arithmetic<T>) -> Full<T>;

    /// Mⁿ.
    #[inline]
    fn power(n: u64, powering: Powering, by: &impl Arithmetic<T>) -> Self {
        match powering {
            Powering::Recurrence => (0..n).fold(Self::identity(), |power, _| power.step(by)),
            Powering::RepeatedMultiplication => {
                let matrix = Self::identity().step(by);
                (0..n).fold(Self::identity(), |power, _| power.multiply(&matrix, by))
            }
            Powering::RepeatedSquaring if n == 0 => Self::identity(),
            Powering::RepeatedSquaring => by_squaring(
                n,
                Self::identity().step(by),
                |power| power.square(by),
                |power| power.step(by),
            ),
        }
    }
}

/// The nth power of `base`, for n > 0. Taking the bits of n from the top means that every
/// product but the squarings has the small `base` as one factor.
#[inline]
pub(crate) fn by_squaring<M>(
    n: u64,
    base: M,
    square: impl Fn(&M) -> M,
    times_base: impl Fn(M) -> M,
) -> M {
    let mut power = base;
    for bit in (0..n.ilog2()).rev() {
        power = square(&power);
        if n >> bit & 1 == 1 {
            power = times_base(power);
        }
    }
    power
}
