//! Division by a reciprocal from Newton's iteration, a block of quotient limbs at a time.
//!
//! Every approximation here is from below, so no step needs a sign and a quotient is only ever
//! corrected upward. Divisors need no normalising: guard limbs absorb a small top limb.

use crate::arch::zeroed_limbs;
use crate::mul::Prepared;
use crate::scratch::Scratch;
use crate::{DivAlgorithm, Engine, Limb, LimbRadix, limbs};
use std::borrow::Cow;

/// A divisor prepared for division: it and its reciprocal are transformed once.
pub struct Reciprocal<R> {
    engine: Engine,
    divisor: Prepared<'static, R>,
    /// `B^(n + block + 1) / divisor` for `n` divisor limbs, too low by less than 4.
    reciprocal: Prepared<'static, R>,
    /// Quotient limbs found in one step.
    block: usize,
}

impl<R: LimbRadix> Reciprocal<R> {
    /// For one division with about `quotient_len` quotient limbs.
    ///
    /// # Panics
    /// If `divisor` is empty or its top limb is zero.
    #[must_use]
    pub fn new(engine: Engine, divisor: impl Into<Vec<Limb>>, quotient_len: usize) -> Self {
        let divisor = divisor.into();
        // In limbs transformed, b blocks cost about 12·q/b for the reciprocal and 2·n·b for the
        // remainders, which is least at b = √(6q/n).
        let blocks = (6 * quotient_len / divisor.len()).isqrt();
        Self::with_blocks(engine, divisor, quotient_len, blocks)
    }

    /// For many divisions, which repay a reciprocal as long as the quotient or the divisor.
    #[must_use]
    pub fn reusable(engine: Engine, divisor: impl Into<Vec<Limb>>, quotient_len: usize) -> Self {
        Self::with_blocks(engine, divisor.into(), quotient_len, 1)
    }

    /// For a quotient in so many blocks, or more if they would be much longer than the divisor.
    /// Shorter blocks take less memory.
    #[must_use]
    pub fn with_blocks(
        engine: Engine,
        divisor: Vec<Limb>,
        quotient_len: usize,
        blocks: usize,
    ) -> Self {
        assert!(divisor.last().is_some_and(|&top| top != 0));
        let len = divisor.len();
        let block = quotient_len
            .div_ceil(blocks.max(quotient_len / (len + 1)).max(1))
            .max(1);
        let reciprocal = reciprocal::<R>(engine, &divisor, block + 1);
        Self {
            engine,
            reciprocal: Prepared::new(engine, reciprocal.into(), block + 2),
            divisor: Prepared::for_residuals(engine, divisor.into(), block, len + 1),
            block,
        }
    }

    /// The quotient and remainder, which may have high zeros.
    #[must_use]
    pub fn div_rem(&self, dividend: &[Limb]) -> (Vec<Limb>, Vec<Limb>) {
        let (quotient, rest) = self.divide(dividend.into(), 0, true);
        (quotient, rest.as_deref().unwrap_or(dividend).to_vec())
    }

    /// `dividend · B^shift / divisor`, too low by less than 3. It saves the last remainder.
    #[must_use]
    pub fn approximate_quotient(&self, dividend: &[Limb], shift: usize) -> Vec<Limb> {
        self.divide(dividend.into(), shift, false).0
    }

    /// The same, and frees `dividend` as soon as all of it is brought down.
    #[must_use]
    pub fn approximate_quotient_of(&self, dividend: Vec<Limb>, shift: usize) -> Vec<Limb> {
        self.divide(dividend.into(), shift, false).0
    }

    /// The quotient, and the last remainder that was computed.
    fn divide(
        &self,
        mut dividend: Cow<[Limb]>,
        shift: usize,
        exact: bool,
    ) -> (Vec<Limb>, Option<Scratch>) {
        // The top `len - 1` limbs are below the divisor: they are the first remainder.
        let mut end = dividend.len() + shift;
        let mut pending = end.saturating_sub(self.divisor.limbs().len() - 1);
        let (mut quotient, mut rest) = (zeroed_limbs(pending), None::<Scratch>);
        while pending > 0 {
            // Bring the next block down, below the remainder. Its zeros are only counted.
            let start = pending.saturating_sub(self.block);
            let zeros = end.min(shift).saturating_sub(start);
            let next = &dividend[start.saturating_sub(shift)..end.saturating_sub(shift)];
            if let Some(upper) = rest.take_if(|_| !next.is_empty()) {
                let joined = rest.insert(Scratch::new(next.len() + upper.len()));
                joined[..next.len()].copy_from_slice(next);
                joined[next.len()..].copy_from_slice(&upper);
            }
            let window = rest.as_deref().unwrap_or(next);

            let digits = &mut quotient[start..pending];
            self.estimate(digits, window, zeros);
            if exact || start > 0 {
                rest = Some(self.correct(digits, window, zeros));
            }
            if start <= shift {
                dividend = Cow::Borrowed(&[]);
            }
            (pending, end) = (start, start);
        }
        (quotient, rest)
    }

    /// `window · B^zeros / divisor`, too low by less than 3, if that is below `B^block`.
    ///
    /// The window's dropped limbs cost under 1/B, the reciprocal's error under 4/B and the high
    /// product under 2.
    fn estimate(&self, digits: &mut [Limb], window: &[Limb], zeros: usize) {
        let len = self.divisor.limbs().len();
        let dropped = len.saturating_sub(2).max(zeros);
        let top = window.get(dropped - zeros..).unwrap_or_default();
        let estimate = self
            .reciprocal
            .mul_high(top, len + self.block + 1 - dropped);
        let estimate = limbs::significant(&estimate);
        digits[..estimate.len()].copy_from_slice(estimate);
    }

    /// Raises `digits` to the exact quotient, and returns the remainder.
    fn correct(&self, digits: &mut [Limb], window: &[Limb], zeros: usize) -> Scratch {
        let divisor = self.divisor.limbs();
        let mut rest = self
            .divisor
            .residual(digits, window, zeros, divisor.len() + 1);
        for _ in 0..2 {
            if limbs::compare(&rest, divisor).is_ge() {
                let overflow = limbs::sub_assign::<R>(self.engine, &mut rest, divisor)
                    | limbs::add_limb::<R>(digits, 1);
                debug_assert!(!overflow);
            }
        }
        assert!(
            limbs::compare(&rest, divisor).is_lt(),
            "an estimate is within 2 of the quotient"
        );
        rest.narrowed(0..divisor.len())
    }
}

/// `B^(n + k) / divisor` in `k + 1` limbs, too low by less than 4.
///
/// Only `top`, the divisor's top `k + 2` limbs, is used. Inverting `top + 1` keeps the result
/// below the truth, by at most 1. From `v` at precision `h` the step is `v + v·(1 - v·d)`: it
/// squares a relative error of `4/B^h`, which for `2h ≥ k + 2` leaves under `16/B`. The dropped
/// limbs of the residual cost under `1/B`, and the high product under 2.
fn reciprocal<R: LimbRadix>(engine: Engine, divisor: &[Limb], k: usize) -> Vec<Limb> {
    let Some(dropped) = divisor.len().checked_sub(k + 2) else {
        return reciprocal::<R>(
            engine,
            &[&vec![0; k + 2 - divisor.len()], divisor].concat(),
            k,
        );
    };
    let (top, h) = (&divisor[dropped..], k.div_ceil(2) + 1);
    if h >= k || engine.div == DivAlgorithm::Auto && k < SEED_LIMBS {
        return seed::<R>(engine, top, k);
    }
    let v =
        Prepared::<R>::for_residuals(engine, reciprocal::<R>(engine, top, h).into(), k + 2, k + 4);
    let mut residual = v.residual(top, &[1], h + k + 2, k + 3);
    let borrow = limbs::sub_assign::<R>(engine, &mut residual, v.limbs());
    let mut next = zeroed_limbs(k + 1);
    next[..k - h + 2].copy_from_slice(&v.mul_high(&residual[h..], h + 2));
    let carry = limbs::add_assign::<R>(engine, &mut next[k - h..], v.limbs());
    debug_assert!(!borrow && !carry);
    next
}

/// Unless Newton's division is asked for by name, its iteration starts from this precision.
const SEED_LIMBS: usize = 24;

/// `B^(2k + 2) div (top + 1)` by long division.
fn seed<R: LimbRadix>(engine: Engine, top: &[Limb], k: usize) -> Vec<Limb> {
    let (mut power, mut divisor) = (vec![0; 2 * k + 2], top.to_vec());
    power.push(1);
    if limbs::add_limb::<R>(&mut divisor, 1) {
        divisor.push(1);
    }
    let mut quotient = super::div_rem::<R>(engine.with_div(DivAlgorithm::Long), &power, &divisor).0;
    quotient.resize(k + 1, 0);
    quotient
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{big, config, operand, power};
    use crate::{Binary, Decimal};
    use proptest::prelude::*;

    fn check<R: LimbRadix>(lens: (usize, usize), seeds: (u64, u64), shift: usize) {
        let (a, mut d) = (operand::<R>(lens.0, seeds.0), operand::<R>(lens.1, seeds.1));
        d[lens.1 - 1] = d[lens.1 - 1].max(1);
        let (x, y) = (big::<R>(&a), big::<R>(&d));
        for engine in [
            Engine::auto(),
            Engine::auto().with_div(DivAlgorithm::Newton),
        ] {
            let k = lens.0 / 2 + 1;
            let shortfall =
                power::<R>(d.len() + k) / &y - big::<R>(&reciprocal::<R>(engine, &d, k));
            assert!(shortfall < 4u32.into());
            for prepare in [Reciprocal::<R>::new, Reciprocal::<R>::reusable] {
                let divisor = prepare(engine, d.clone(), lens.0.saturating_sub(lens.1) + 1);
                let (quotient, rest) = divisor.div_rem(&a);
                assert_eq!((big::<R>(&quotient), big::<R>(&rest)), (&x / &y, &x % &y));
                let shortfall = &x * power::<R>(shift) / &y
                    - big::<R>(&divisor.approximate_quotient(&a, shift));
                assert!(shortfall < 3u32.into());
                assert_eq!(
                    divisor.approximate_quotient_of(a.clone(), shift),
                    divisor.approximate_quotient(&a, shift)
                );
            }
        }
    }

    proptest! {
        #![proptest_config(config(150))]

        #[test]
        fn short_divisions_keep_their_bounds(lens in (0..40usize, 1..20usize), seeds: (u64, u64), shift in 0..30usize) {
            check::<Binary>(lens, seeds, shift);
            check::<Decimal>(lens, seeds, shift);
        }

        #[test]
        fn long_divisions_keep_their_bounds(lens in (500..1500usize, 1..700usize), seeds: (u64, u64), shift in 0..3usize) {
            check::<Binary>(lens, seeds, shift);
            check::<Decimal>(lens, seeds, shift);
        }
    }
}
