//! What a matrix needs of its entries.

use std::ops::{Add, Mul, Sub};

use num_traits::{One, Zero};

/// Anything with a zero and a one. Multiplication must commute.
pub trait Entry: Clone + Zero + One {}

impl<T: Clone + Zero + One> Entry for T {}

/// A way to do arithmetic on entries of type `T`.
///
/// It is a value, not a property of `T`, so that one type can be raced under several
/// algorithms: a [`fixedpoint::Engine`] is one, and [`Operators`] is another.
pub trait Arithmetic<T> {
    /// Returns `a + b`.
    fn add(&self, a: &T, b: &T) -> T;

    /// Returns `a − b`. The matrices never ask for a negative result.
    fn sub(&self, a: &T, b: &T) -> T;

    /// Returns `a · b`.
    fn mul(&self, a: &T, b: &T) -> T;

    /// Returns `a²`.
    fn square(&self, a: &T) -> T {
        self.mul(a, a)
    }

    /// Returns `2a`, without a multiplication.
    fn double(&self, a: &T) -> T {
        self.add(a, a)
    }

    /// From the convergent H/P of index n, returns that of index 2n: `(2H² − (−1)ⁿ, 2HP)`.
    ///
    /// Both products have the factor H, so an arithmetic may share work between them.
    fn square_convergent(&self, h: &T, p: &T, odd: bool) -> (T, T)
    where
        T: Entry,
    {
        square_convergent(h, p, odd, self)
    }
}

/// The entries' own `+`, `-` and `*`. Primitive entries overflow as those operators do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Operators;

impl<T> Arithmetic<T> for Operators
where
    T: Clone + for<'a> Add<&'a T, Output = T> + for<'a> Sub<&'a T, Output = T>,
    T: for<'a> Mul<&'a T, Output = T>,
{
    fn add(&self, a: &T, b: &T) -> T {
        a.clone() + b
    }

    fn sub(&self, a: &T, b: &T) -> T {
        a.clone() - b
    }

    fn mul(&self, a: &T, b: &T) -> T {
        a.clone() * b
    }
}

/// Returns `a·b + c·d`.
pub(crate) fn dot<T>([a, b]: [&T; 2], [c, d]: [&T; 2], by: &impl Arithmetic<T>) -> T {
    by.add(&by.mul(a, b), &by.mul(c, d))
}

/// [`Arithmetic::square_convergent`] by two separate products.
#[inline]
pub(crate) fn square_convergent<T: Entry>(
    h: &T,
    p: &T,
    odd: bool,
    by: &(impl Arithmetic<T> + ?Sized),
) -> (T, T) {
    let twice_square = by.double(&by.square(h));
    (less_sign(&twice_square, odd, by), by.double(&by.mul(h, p)))
}

/// Returns `value` − (−1)ⁿ, given whether n is odd.
#[inline]
pub(crate) fn less_sign<T: Entry>(value: &T, odd: bool, by: &(impl Arithmetic<T> + ?Sized)) -> T {
    if odd {
        by.add(value, &T::one())
    } else {
        by.sub(value, &T::one())
    }
}

/// The Pell recurrence: returns `2·current + previous`.
pub(crate) fn next_term<T>(previous: &T, current: &T, by: &impl Arithmetic<T>) -> T {
    by.add(&by.double(current), previous)
}
