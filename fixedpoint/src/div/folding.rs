//! The remainder by one limb, without its quotient.
//!
//! Each limb is multiplied by its weight modulo the divisor. The products do not wait for each
//! other, and their sum, which has the same remainder, stays three words long.

use super::LimbDivisor;
use crate::limb_radix::Radix;
use crate::limbs::{ADD, combine_arrays};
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

    /// The remainder of `limbs`.
    #[inline(always)]
    pub(super) fn rem(&self, limbs: &[Limb]) -> Limb {
        let (blocks, top) = limbs.as_chunks::<K>();
        let mut sum = Sum::default();
        sum.add(top, &self.of_limbs);
        self.reduce(self.fold(sum, blocks))
    }

    /// A sum with the remainder of `blocks` under `sum`.
    #[inline(always)]
    fn fold(&self, mut sum: Sum, blocks: &[[Limb; K]]) -> Sum {
        for block in blocks.iter().rev() {
            let words = sum.0;
            sum = Sum([block[0], 0, 0]);
            sum.add(&block[1..], &self.of_limbs[1..]);
            sum.add(&words, &self.of_words);
        }
        sum
    }

    #[inline(always)]
    fn reduce(&self, sum: Sum) -> Limb {
        (sum.0.iter().rev()).fold(0, |rest, &word| {
            self.divisor.div_rem::<Binary>(rest, word).1
        })
    }
}

impl Folding<Binary, 4> {
    /// The remainders of the first part, of the second under it, and of the third under those.
    /// None waits for the one before.
    #[inline(always)]
    pub(super) fn running_rems(&self, parts: [&[Limb]; 3]) -> [Limb; 3] {
        let ([a, b, c, d], [e, f, g]) = (self.of_limbs, self.of_words);
        let (weights, mut sum) = ([a, b, c, d, e, f, g], Sum::default());
        let mut rems = [0; 3];
        for (rem, part) in rems.iter_mut().zip(parts) {
            let ((blocks, top), words) = (part.as_chunks(), sum.0);
            sum = Sum::default();
            sum.add(top, &weights);
            sum.add(&words, &weights[top.len()..][..3]);
            sum = self.fold(sum, blocks);
            *rem = self.reduce(sum);
        }
        rems
    }
}

/// A sum of products, in three words.
#[derive(Clone, Copy, Default)]
struct Sum([Limb; 3]);

impl Sum {
    #[inline(always)]
    fn add(&mut self, limbs: &[Limb], weights: &[Limb]) {
        for (&limb, &weight) in limbs.iter().zip(weights) {
            let (low, high) = Binary::mul_add(limb, weight, 0, 0);
            self.0 = combine_arrays::<Binary, ADD, 3>(self.0, [low, high, 0], false).0;
        }
    }
}
