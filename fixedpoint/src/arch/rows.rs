//! A row of a schoolbook product: every limb of a number by one limb.

use super::{Overwrite, Pass};
use crate::Limb;
use crate::limb_radix::Radix;
use std::marker::PhantomData;

/// The most limbs of a running sum that [`Rows::step`] keeps in registers.
pub(crate) const STRIP: usize = 8;

/// A row takes two slices of one length, and returns the limb that leaves the top. Rows are
/// inlined, so a length that is a constant gives straight code.
pub(crate) trait Rows: Copy {
    /// Multiplies the operand of a fresh `pass` by `factor`, and adds `carry`.
    #[must_use]
    fn scale(self, pass: impl Pass, factor: Limb, carry: Limb) -> Limb;

    /// `out = a · factor`.
    #[must_use]
    #[inline(always)]
    fn mul(self, out: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
        debug_assert_eq!(out.len(), a.len());
        self.scale(Overwrite(&mut out[..a.len()], a), factor, 0)
    }

    /// `acc += a · factor`.
    #[must_use]
    fn add_mul(self, acc: &mut [Limb], a: &[Limb], factor: Limb) -> Limb;

    /// `acc -= a · factor`.
    #[must_use]
    fn sub_mul(self, acc: &mut [Limb], a: &[Limb], factor: Limb) -> Limb;

    /// Adds `a · factor + addend` to `sum`, and shifts out its lowest limb, which is returned.
    /// Only the first `WIDTH` limbs of `sum` and `a` take part.
    #[must_use]
    fn step<const WIDTH: usize>(
        self,
        sum: &mut [Limb; STRIP],
        a: &[Limb],
        factor: Limb,
        addend: Limb,
    ) -> Limb;

    /// The limb and the sum that [`Self::step`] leaves, from no sum and no addend. `WIDTH` is
    /// from 2 to 5.
    #[must_use]
    #[inline(always)]
    fn first_step<const WIDTH: usize>(self, a: &[Limb], factor: Limb) -> (Limb, [Limb; STRIP]) {
        let mut sum = [0; STRIP];
        (self.step::<WIDTH>(&mut sum, a, factor, 0), sum)
    }

    /// Doubles `2·N` limbs of `out`, and adds `carry` and the squares of `N` limbs of `a`, one to
    /// each pair. Returns what leaves the top. `N` is from 1 to 8.
    #[must_use]
    fn add_diagonal<const N: usize>(self, out: &mut [Limb], a: &[Limb], carry: Limb) -> Limb;
}

/// Evaluates `$body` with `$rows` bound to the fastest [`Rows`] that `$engine` allows on limbs of
/// radix `$radix`.
macro_rules! with_rows {
    ($radix:ty, $engine:expr, $rows:ident => $body:expr) => {
        if <$radix as $crate::limb_radix::Radix>::IS_BINARY
            && let Some($rows) = $crate::arch::binary_rows($engine)
        {
            $body
        } else {
            let $rows = $crate::arch::PortableRows::<$radix>::NEW;
            $body
        }
    };
}
pub(crate) use with_rows;

/// Rows in either radix, on any processor.
#[derive(Clone, Copy)]
pub(crate) struct PortableRows<R>(PhantomData<R>);

impl<R: Radix> PortableRows<R> {
    pub(crate) const NEW: Self = Self(PhantomData);

    /// [`Rows::scale`] for a pass that has come as far as limb `start`.
    #[inline(always)]
    pub(crate) fn scale_from(
        self,
        mut pass: impl Pass,
        start: usize,
        factor: Limb,
        mut carry: Limb,
    ) -> Limb {
        for index in start..pass.source().len() {
            let low;
            (low, carry) = R::mul_add(pass.source()[index], factor, carry, 0);
            pass.put(index, &[low]);
        }
        carry
    }

    /// `acc += b · factor + carry`, where each limb of `b` is `change` of that of `a`.
    #[inline(always)]
    fn add_products(
        acc: &mut [Limb],
        a: &[Limb],
        change: impl Fn(Limb) -> Limb,
        factor: Limb,
        mut carry: Limb,
    ) -> Limb {
        debug_assert_eq!(acc.len(), a.len());
        let mul_add = R::mul_add_by(factor);
        for (acc, &a) in acc.iter_mut().zip(a) {
            // The carry joins last, so that the next limb waits for an addition and not a product.
            let (low, high) = mul_add(change(a), *acc);
            let overflow;
            (*acc, overflow) = R::add_carry(low, carry, false);
            carry = high + Limb::from(overflow);
        }
        carry
    }
}

impl<R: Radix> Rows for PortableRows<R> {
    #[inline(always)]
    fn scale(self, pass: impl Pass, factor: Limb, carry: Limb) -> Limb {
        self.scale_from(pass, 0, factor, carry)
    }

    #[inline(always)]
    fn add_mul(self, acc: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
        Self::add_products(acc, a, |limb| limb, factor, 0)
    }

    /// `-a = (Bⁿ - 1 - a) + 1 - Bⁿ`, and a limb of a sum has one carry where a difference has two.
    #[inline(always)]
    fn sub_mul(self, acc: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
        factor - Self::add_products(acc, a, |limb| R::MAX - limb, factor, factor)
    }

    #[inline(always)]
    fn step<const WIDTH: usize>(
        self,
        sum: &mut [Limb; STRIP],
        a: &[Limb],
        factor: Limb,
        addend: Limb,
    ) -> Limb {
        let a = &a[..WIDTH];
        let (lowest, mut carry) = R::mul_add(a[0], factor, sum[0], addend);
        for index in 1..WIDTH {
            (sum[index - 1], carry) = R::mul_add(a[index], factor, sum[index], carry);
        }
        sum[WIDTH - 1] = carry;
        lowest
    }

    #[inline(always)]
    fn add_diagonal<const N: usize>(self, out: &mut [Limb], a: &[Limb], mut carry: Limb) -> Limb {
        for (pair, &limb) in out[..2 * N].as_chunks_mut().0.iter_mut().zip(&a[..N]) {
            let [low, high]: [u128; 2] = (*pair).map(u128::from);
            let square = R::mul_add(limb, limb, carry, 0);
            let (first, middle) = R::split(2 * low + u128::from(square.0));
            let second;
            (second, carry) = R::split(2 * high + u128::from(square.1) + u128::from(middle));
            *pair = [first, second];
        }
        carry
    }
}
