//! Products and powers of natural numbers.

use super::limit::ALWAYS_AVAILABLE;
use super::{NaturalIn, Store, check_size, straight};
use crate::arch::{moved_by_words, room_for};
use crate::error::OrPanic;
use crate::mul::schoolbook;
use crate::scratch::fallibly;
use crate::{Engine, Error, Limb, LimbRadix, MulAlgorithm, limbs, mul};

/// A long product and its transforms take at most this many times the memory of the result.
const PRODUCT_COPIES: u64 = 7;

impl<R: LimbRadix> NaturalIn<R> {
    /// `self · rhs`, in M(n) = O(n log n) time.
    ///
    /// # Errors
    /// If the product is past [`MAX_LIMBS`](crate::MAX_LIMBS) or the memory there is.
    #[inline]
    pub fn try_mul(&self, rhs: &Self) -> Result<Self, Error> {
        self.try_mul_with(rhs, Engine::auto())
    }

    /// [`Self::try_mul`] by the algorithms of `engine`.
    ///
    /// # Errors
    /// As [`Self::try_mul`].
    #[inline]
    pub fn try_mul_with(&self, rhs: &Self, engine: Engine) -> Result<Self, Error> {
        match self.short_product(rhs, engine) {
            Some(product) => Ok(product),
            None => self.checked_product(rhs, engine).map(moved_by_words),
        }
    }

    /// `self · rhs` by the algorithms of `engine`.
    ///
    /// # Panics
    /// Where [`Self::try_mul`] returns an error.
    #[must_use]
    #[inline(always)]
    #[track_caller]
    pub fn mul_with(&self, rhs: &Self, engine: Engine) -> Self {
        match self.short_product(rhs, engine) {
            Some(product) => product,
            None => self.product(rhs, engine),
        }
    }

    /// The product, if both factors have at most one limb.
    #[inline(always)]
    fn short_product(&self, rhs: &Self, engine: Engine) -> Option<Self> {
        if !schoolbook::takes_few_limbs(engine) {
            return None;
        }
        let (low, high) = R::mul_add(self.store.word()?, rhs.store.word()?, 0, 0);
        Some(Self::inline(low, high))
    }

    fn checked_product(&self, rhs: &Self, engine: Engine) -> Result<Self, Error> {
        let len = self.limbs().len() + rhs.limbs().len();
        if len < ALWAYS_AVAILABLE {
            return Ok(self.product(rhs, engine));
        }
        check_product(self.limbs(), rhs.limbs())?;
        fallibly(|| self.product(rhs, engine))
    }

    #[inline(always)]
    #[track_caller]
    fn product(&self, rhs: &Self, engine: Engine) -> Self {
        moved_by_words(match (&self.store, &rhs.store) {
            (Store::Heap(a), Store::Heap(b)) => match straight::product(engine, a, b) {
                Some((product, rows)) => product(rows, a, b),
                None => Self::product_of_limbs(a, b, engine),
            },
            _ => self.mixed_product(rhs, engine),
        })
    }

    /// For factors of which one at least is inline.
    #[inline(never)]
    #[track_caller]
    fn mixed_product(&self, rhs: &Self, engine: Engine) -> Self {
        let (a, b) = (self.store.held(), rhs.store.held());
        if let Some((product, rows)) = straight::product(engine, a, b) {
            return product(rows, a, b);
        }
        match (&self.store, &rhs.store, schoolbook::takes_few_limbs(engine)) {
            (&Store::Inline(pair), &Store::Inline([factor, 0]), true)
            | (&Store::Inline([factor, 0]), &Store::Inline(pair), true) => {
                Self::carried(limbs::mul_limb_array::<R, _>(pair, factor, 0))
            }
            (&Store::Inline([a0, a1]), &Store::Inline([b0, b1]), true) => {
                let (p0, carry) = R::mul_add(a0, b0, 0, 0);
                let (p1, p2) = R::mul_add(a1, b0, carry, 0);
                let (p1, carry) = R::mul_add(a0, b1, p1, 0);
                let (p2, p3) = R::mul_add(a1, b1, p2, carry);
                Self::from_array([p0, p1, p2, p3])
            }
            // One row may run in vectors, which the scalar algorithms must not.
            (Store::Heap(long), &Store::Inline([factor, 0]), _)
            | (&Store::Inline([factor, 0]), Store::Heap(long), _)
                if engine.mul == MulAlgorithm::Auto =>
            {
                Self::scaled(long, factor, engine)
            }
            _ => Self::product_of_limbs(self.limbs(), rhs.limbs(), engine),
        }
    }

    #[inline(never)]
    #[track_caller]
    fn product_of_limbs(a: &[Limb], b: &[Limb], engine: Engine) -> Self {
        if a.len() + b.len() >= ALWAYS_AVAILABLE {
            check_product(a, b).or_panic();
        }
        Self::build(
            a.len() + b.len(),
            #[inline(always)]
            |out| mul::mul::<R>(engine, out, a, b),
        )
    }

    #[inline(never)]
    #[track_caller]
    fn scaled(limbs: &[Limb], factor: Limb, engine: Engine) -> Self {
        if limbs.len() + 1 >= ALWAYS_AVAILABLE {
            check_product(limbs, &[factor]).or_panic();
        }
        let mut product = room_for(limbs.len() + 1);
        let carry = limbs::mul_limb_onto::<R>(engine, &mut product, limbs, factor);
        product.push(carry);
        Self::from_valid_vec(product)
    }

    /// `self *= rhs`, in place if `rhs` is one limb.
    #[inline(always)]
    #[track_caller]
    pub(super) fn scale(&mut self, rhs: &Self) {
        match (self.store.word(), rhs.store.word()) {
            (Some(a), Some(b)) => self.store.set_pair(R::mul_add(a, b, 0, 0).into()),
            (_, Some(factor)) => self.scale_by_limb(factor),
            _ => *self = self.product(rhs, Engine::auto()),
        }
    }

    #[inline(never)]
    fn scale_by_limb(&mut self, factor: Limb) {
        match &mut self.store {
            Store::Heap(_) if factor == 0 => *self = Self::ZERO,
            Store::Heap(product) => {
                let carry = limbs::mul_limb_assign::<R>(product, factor, 0);
                if carry != 0 {
                    product.push(carry);
                }
            }
            &mut Store::Inline(limbs) => {
                *self = Self::carried(limbs::mul_limb_array::<R, _>(limbs, factor, 0))
            }
        }
    }

    /// `self²`, which is cheaper than a general product.
    ///
    /// # Panics
    /// Where [`Self::try_mul`] returns an error.
    #[must_use]
    #[inline]
    pub fn square(&self) -> Self {
        self.square_with(Engine::auto())
    }

    /// [`Self::square`] by the algorithms of `engine`.
    #[must_use]
    #[inline]
    pub fn square_with(&self, engine: Engine) -> Self {
        self.mul_with(self, engine)
    }

    /// `self` to the power `exponent`, in O(M(n)) time for a result of n limbs. 0⁰ is 1.
    ///
    /// # Panics
    /// Where [`Self::try_pow`] returns an error.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: u64) -> Self {
        self.pow_with(exponent, Engine::auto())
    }

    /// [`Self::pow`] by the algorithms of `engine`.
    #[must_use]
    #[track_caller]
    pub fn pow_with(&self, exponent: u64, engine: Engine) -> Self {
        self.try_pow_with(exponent, engine).or_panic()
    }

    /// `self` to the power `exponent`.
    ///
    /// # Errors
    /// If the power is past [`MAX_LIMBS`](crate::MAX_LIMBS) or the memory there is, which is
    /// checked before any work.
    pub fn try_pow(&self, exponent: u64) -> Result<Self, Error> {
        self.try_pow_with(exponent, Engine::auto())
    }

    /// [`Self::try_pow`] by the algorithms of `engine`.
    ///
    /// # Errors
    /// As [`Self::try_pow`].
    pub fn try_pow_with(&self, exponent: u64, engine: Engine) -> Result<Self, Error> {
        if exponent == 0 {
            return Ok(Self::ONE);
        }
        if exponent == 1 || *self <= Self::ONE {
            return Ok(self.clone());
        }
        let bound = exponent.saturating_mul(self.limbs().len() as u64);
        if bound < SHORT_POWER {
            let multiply = |a: &Self, b: &Self| Ok(a.mul_with(b, engine));
            return self.square_and_multiply(exponent, multiply);
        }
        // Low zero digits only shift the result.
        let zeros = self.trailing_zero_digits().unwrap_or(0);
        let core = self.shr_digits(zeros);
        check_size(self.power_len(exponent), 1)?;
        check_size(core.power_len(exponent), PRODUCT_COPIES + 1)?;
        // Each product asks again: what was free at the start may be gone.
        let power = core.square_and_multiply(exponent, |a, b| a.try_mul_with(b, engine))?;
        match zeros {
            0 => Ok(power),
            _ => power.try_shl_digits(zeros * exponent),
        }
    }

    /// At least the limbs of `self` to the power `exponent`, and close to it.
    fn power_len(&self, exponent: u64) -> u64 {
        let (low, top) = self.limbs().split_at(self.limbs().len().saturating_sub(2));
        let base = R::BASE as f64;
        let top = (top.iter().rev()).fold(0.0, |sum, &limb| sum * base + limb as f64);
        let logarithm = low.len() as f64 + top.log(base);
        // Two more limbs cover rounding, and the spare top limb of the last product.
        (logarithm * exponent as f64 + 3.0) as u64
    }

    /// From the top bit of `exponent` down, so that one factor is always the short `self`.
    #[inline]
    fn square_and_multiply(
        &self,
        exponent: u64,
        multiply: impl Fn(&Self, &Self) -> Result<Self, Error>,
    ) -> Result<Self, Error> {
        let mut power: Option<Self> = None;
        for bit in (0..exponent.ilog2()).rev() {
            let root = power.as_ref().unwrap_or(self);
            let square = multiply(root, root)?;
            power = Some(match exponent >> bit & 1 {
                0 => square,
                _ => multiply(&square, self)?,
            });
        }
        Ok(power.unwrap_or_else(|| self.clone()))
    }
}

/// A power of fewer limbs than this is computed without looking at its size or low zeros.
const SHORT_POWER: u64 = 64;

#[inline]
fn check_product(a: &[Limb], b: &[Limb]) -> Result<usize, Error> {
    // A far longer operand is taken piece by piece, in under 64 times the memory of the shorter.
    let (len, short) = ((a.len() + b.len()) as u64, a.len().min(b.len()) as u64);
    check_size(len, if 64 * short < len { 2 } else { PRODUCT_COPIES })
}
