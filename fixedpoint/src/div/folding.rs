//! The remainder by one limb, without its quotient.
//!
//! Each limb is multiplied by its weight modulo the divisor. The products do not wait for each
//! other, and their sum, which has the same remainder, stays three words long.

use super::LimbDivisor;
use crate::limb_radix::Radix;
use crate::{Binary, Limb};
use std::marker::PhantomData;

/// The weights, modulo a divisor, for taking `K` limbs at a time.
pub(super) struct Folding<R, const K: usize> {
    divisor: LimbDivisor,
    /// `B^i`, for the limb base B.
    of_limbs: [Limb; K],
    /// `B^K · 2^(64·i)`, for word i of the sum so far.
    of_words: [Limb; 3],
    radix: PhantomData<R>,
}

impl<R: Radix, const K: usize> Folding<R, K> {
    #[inline(always)]
    pub(super) fn new(divisor: LimbDivisor) -> Self {
        let mut weight = divisor.div_rem::<R>(0, 1).1;
        let mut take = |next: fn(LimbDivisor, Limb, Limb) -> (Limb, Limb)| {
            let next = next(divisor, weight, 0).1;
            std::mem::replace(&mut weight, next)
        };
        Self {
            divisor,
            of_limbs: std::array::from_fn(|_| take(LimbDivisor::div_rem::<R>)),
            of_words: std::array::from_fn(|_| take(LimbDivisor::div_rem::<Binary>)),
            radix: PhantomData,
        }
    }

    /// The remainder of `limbs` under the further limb `above`.
    #[inline(always)]
    pub(super) fn rem(&self, above: Limb, limbs: &[Limb]) -> Limb {
        let (blocks, top) = limbs.as_chunks::<K>();
        let mut sum = Sum::default();
        sum.add(top, &self.of_limbs);
        sum.add(&[above], &self.of_limbs[top.len()..]);
        for block in blocks.iter().rev() {
            let words = sum.words();
            sum = Sum(block[0].into(), 0);
            sum.add(&block[1..], &self.of_limbs[1..]);
            sum.add(&words, &self.of_words);
        }
        (sum.words().iter().rev()).fold(0, |rest, &word| {
            self.divisor.div_rem::<Binary>(rest, word).1
        })
    }
}

/// A sum of products, and how often it has overflowed.
#[derive(Default)]
struct Sum(u128, Limb);

impl Sum {
    #[inline(always)]
    fn add(&mut self, limbs: &[Limb], weights: &[Limb]) {
        for (&limb, &weight) in limbs.iter().zip(weights) {
            let overflow;
            (self.0, overflow) = self
                .0
                .overflowing_add(u128::from(limb) * u128::from(weight));
            self.1 += Limb::from(overflow);
        }
    }

    #[inline(always)]
    fn words(&self) -> [Limb; 3] {
        [self.0 as Limb, (self.0 >> 64) as Limb, self.1]
    }
}
