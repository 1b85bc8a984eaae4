//! The difference between a product and a number that it is known to be close to.
//!
//! As the high part cancels, a difference of `len` limbs is needed only modulo `B^n - 1` for some
//! `n ≥ len`: a cyclic convolution of about half the product's length. Its length is a power of
//! two, so where `len` is a little more, a short product of the low limbs makes up the rest.

use super::Prepared;
use crate::arch::Recycled;
use crate::ntt::{self, Operand, Plan, Spectrum};
use crate::scratch::Scratch;
use crate::{Engine, Limb, LimbRadix, limbs};
use std::borrow::Cow;

/// The shortest wrap for `len` limbs. Below it the low product costs more than it saves.
fn least_wrap(len: usize) -> usize {
    len - len / 4
}

impl<'a, R: LimbRadix> Prepared<'a, R> {
    /// Ready for [`Self::residual`]s and whole products of up to `len` limbs, with up to
    /// `other_len` limbs.
    #[must_use]
    pub fn for_residuals(
        engine: Engine,
        limbs: Cow<'a, [Limb]>,
        other_len: usize,
        len: usize,
    ) -> Self {
        let len = len.max(limbs.len());
        let plan = Self::plan(engine, len, limbs.len().min(other_len), limbs.len()).map(|whole| {
            let cyclic = whole.cyclic(least_wrap(len));
            if cyclic.limbs() < len { whole } else { cyclic }
        });
        Self::with_plan(engine, limbs, plan)
    }

    /// `minuend · B^shift - self · other` in `len` limbs, given that it is in `0..B^len - 1`.
    #[must_use]
    pub fn residual(&self, other: &[Limb], minuend: &[Limb], shift: usize, len: usize) -> Scratch {
        let cyclic = self.cyclic_plan(other, len);
        let wrap = cyclic.map_or(len, |(_, plan)| plan.limbs());
        let lacking = if wrap < len { len + 1 - wrap } else { 0 };
        let mut out = Scratch::new(wrap + 2 * lacking);
        let (wrapped, low) = out.split_at_mut(wrap);
        match cyclic {
            Some((spectrum, plan)) => self.wrapped_product(wrapped, other, spectrum, &plan),
            None => fold::<R>(self.engine, wrapped, &Recycled::new(self.mul(other))),
        }
        limbs::complement::<R>(wrapped);
        add_wrapping::<R>(self.engine, wrapped, minuend, shift);
        if wrapped.iter().all(|&limb| limb == R::MAX) {
            wrapped.fill(0);
        }
        if lacking > 0 {
            // The residual is `wrapped + t·(B^wrap - 1)` for a `t` below `B^lacking`. Modulo that
            // power, `t = wrapped + self · other - minuend · B^shift`.
            let [a, b] = [self.limbs(), other].map(|factor| &factor[..lacking.min(factor.len())]);
            let (product, zeros) = low.split_at_mut(a.len() + b.len());
            super::mul::<R>(self.engine, product, a, b);
            zeros.fill(0);
            let t = &mut low[..lacking];
            _ = limbs::add_assign::<R>(self.engine, t, &wrapped[..lacking]);
            if let Some(upper) = t.get_mut(shift..) {
                let minuend = &minuend[..minuend.len().min(upper.len())];
                _ = limbs::sub_assign::<R>(self.engine, upper, minuend);
            }
            if limbs::sub_assign::<R>(self.engine, wrapped, t) {
                _ = limbs::sub_limb::<R>(t, 1);
            }
        }
        assert!(
            limbs::significant(&out[..wrap + lacking]).len() <= len,
            "the residual is as short as it was said to be"
        );
        out.narrowed(0..len)
    }

    /// The shortest cyclic plan that the spectrum serves exactly.
    fn cyclic_plan(&self, other: &[Limb], len: usize) -> Option<(&Spectrum, Plan)> {
        let (spectrum, len) = (self.spectrum.as_ref()?, len.max(other.len()));
        let serves = |plan: &Plan| {
            let other_len = match self.operand(spectrum, other) {
                Operand::Limbs(_) => other.len().min(plan.limbs()),
                _ => other.len(),
            };
            plan.limbs() <= spectrum.plan().limbs() && plan.is_exact(self.limbs().len(), other_len)
        };
        let plans = [least_wrap(len), len].map(|wrap| spectrum.plan().cyclic(wrap));
        Some((spectrum, plans.into_iter().find(serves)?))
    }

    /// `out = self · other` modulo `B^len - 1`.
    fn wrapped_product(&self, out: &mut [Limb], other: &[Limb], own: &Spectrum, plan: &Plan) {
        let mut folded;
        let other = match self.operand(own, other) {
            Operand::Limbs(limbs) if limbs.len() > out.len() => {
                folded = Scratch::new(out.len());
                fold::<R>(self.engine, &mut folded, limbs);
                Operand::Limbs(&folded)
            }
            operand => operand,
        };
        let carry = ntt::product(plan, other, Operand::Spectrum(own), out, 0);
        add_wrapping::<R>(self.engine, out, &<[Limb; 2]>::from(R::split(carry)), 0);
    }
}

/// `out = value` modulo `B^len - 1`.
fn fold<R: LimbRadix>(engine: Engine, out: &mut [Limb], value: &[Limb]) {
    let (low, high) = value.split_at(value.len().min(out.len()));
    limbs::copy_padded(out, low);
    add_wrapping::<R>(engine, out, high, 0);
}

/// `acc += addend · B^shift` modulo `B^len - 1`, in which zero has two forms.
fn add_wrapping<R: LimbRadix>(engine: Engine, acc: &mut [Limb], mut addend: &[Limb], shift: usize) {
    let mut start = shift % acc.len();
    while !addend.is_empty() {
        let (piece, rest) = addend.split_at(addend.len().min(acc.len() - start));
        if limbs::add_assign::<R>(engine, &mut acc[start..], piece) {
            // A sum that overflowed is at most B^len - 2.
            let carry = limbs::add_limb::<R>(acc, 1);
            debug_assert!(!carry);
        }
        (addend, start) = (rest, 0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{big, operand, power};
    use crate::{Binary, Decimal, MulAlgorithm};

    fn check<R: LimbRadix>(len: usize, seed: u64, shift: usize) {
        let engine = Engine::auto().with_mul(MulAlgorithm::Transform);
        let a = operand::<R>(len - 1, seed);
        let b = operand::<R>([1, len / 2, len - 1, len][seed as usize % 4], seed / 4);
        let factor = Prepared::<R>::for_residuals(engine, a.as_slice().into(), len, len);
        for other in [&b, factor.limbs()] {
            let mut sum = factor.mul(other);
            sum.resize(2 * len + 1, 0);
            let mut excess = operand::<R>(len, seed / 16);
            // The greatest residual, B^len - 2, wraps most often.
            excess[0] = excess[0].min(R::MAX - 1);
            excess[shift] |= Limb::from(shift > 0);
            assert!(!limbs::add_assign::<R>(engine, &mut sum, &excess));
            let minuend = &sum[shift..];
            let expected = big::<R>(minuend) * power::<R>(shift) - big::<R>(&a) * big::<R>(other);
            let residual = factor.residual(other, minuend, shift, len);
            assert_eq!(big::<R>(&residual), expected, "{len} limbs, seed {seed}");
        }
    }

    #[test]
    fn residuals_are_exact_on_both_sides_of_a_wrap() {
        for len in [63, 64, 65, 66, 84, 85, 86, 129, 170, 171] {
            for seed in 0..64 {
                for shift in [0, 1, 20] {
                    check::<Binary>(len, seed, shift);
                    check::<Decimal>(len, seed, shift);
                }
            }
        }
    }
}
