//! Products and powers of natural numbers.

use super::limit::ALWAYS_AVAILABLE;
use super::store::INLINE;
use super::{NaturalIn, Store, check_size};
use crate::arch::{FastestRows, found_rows, moved_by_words, room_for};
use crate::error::OrPanic;
use crate::mul::schoolbook;
use crate::scratch::fallibly;
use crate::{Engine, Error, Limb, LimbRadix, MulAlgorithm, limbs, mul};

/// A long product and its transforms take at most this many times the memory of the result.
const PRODUCT_COPIES: u64 = 7;

type InlineProduct<R> = fn(FastestRows, &[Limb; INLINE], &[Limb; INLINE]) -> NaturalIn<R>;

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
            None => moved_by_words(self.product(rhs, engine)),
        }
    }

    /// The product, if both factors have at most two limbs.
    #[inline(always)]
    fn short_product(&self, rhs: &Self, engine: Engine) -> Option<Self> {
        if engine.mul != MulAlgorithm::Auto {
            return None;
        }
        let ([a0, a1], [b0, b1]) = (self.store.pair()?, rhs.store.pair()?);
        let (p0, carry) = R::mul_add(a0, b0, 0, 0);
        if a1 | b1 == 0 {
            return Some(Self::inline(p0, carry));
        }
        let (p1, p2) = R::mul_add(a1, b0, carry, 0);
        let (p1, carry) = R::mul_add(a0, b1, p1, 0);
        let (p2, p3) = R::mul_add(a1, b1, p2, carry);
        Some(Self::from_store(Store::from_array([p0, p1, p2, p3, 0], 0)))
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
        if let (Store::Inline(a_width, a), Store::Inline(b_width, b)) = (&self.store, &rhs.store)
            && R::IS_BINARY
            && engine.mul == MulAlgorithm::Auto
            && let Some(rows) = found_rows(engine)
        {
            return Self::BY_WIDTHS[*a_width as usize - 2][*b_width as usize - 2](rows, a, b);
        }
        match (&self.store, &rhs.store) {
            (Store::Heap(a), Store::Heap(b)) => Self::product_of_limbs(a, b, engine),
            _ => self.mixed_product(rhs, engine),
        }
    }

    /// Only chooses, so that each kind of product saves no more registers than it needs.
    #[inline(never)]
    #[track_caller]
    fn mixed_product(&self, rhs: &Self, engine: Engine) -> Self {
        match (self.limbs(), rhs.limbs(), engine.mul) {
            (_, &[factor], MulAlgorithm::Auto) => self.scaled(factor, engine),
            (&[factor], _, MulAlgorithm::Auto) => rhs.scaled(factor, engine),
            (a, b, _) => Self::product_of_limbs(a, b, engine),
        }
    }

    /// Choosing by comparisons would take a fifth of the time of so short a product.
    const BY_WIDTHS: &[[InlineProduct<R>; 4]; 4] = &[
        Self::by_second_width::<2>(),
        Self::by_second_width::<3>(),
        Self::by_second_width::<4>(),
        Self::by_second_width::<5>(),
    ];

    const fn by_second_width<const A: usize>() -> [InlineProduct<R>; 4] {
        [
            Self::inline_product::<A, 2>,
            Self::inline_product::<A, 3>,
            Self::inline_product::<A, 4>,
            Self::inline_product::<A, 5>,
        ]
    }

    /// The product of binary limbs of these widths, in straight code.
    #[inline(never)]
    fn inline_product<const A: usize, const B: usize>(
        rows: FastestRows,
        a: &[Limb; INLINE],
        b: &[Limb; INLINE],
    ) -> Self {
        if A < B {
            return Self::inline_product::<B, A>(rows, b, a);
        }
        if B == 2 && b[1] == 0 {
            return Self::scaled_array(std::array::from_fn(|i| if i < A { a[i] } else { 0 }), b[0]);
        }
        if A + B <= INLINE + 1 {
            let (mut product, mut len) = ([0; INLINE + 1], 0);
            schoolbook::of_lengths::<A, B>(rows, a, b, |limb| {
                (product[len], len) = (limb, len + 1)
            });
            let [limbs @ .., top] = product;
            return Self::from_store(Store::from_array(limbs, top));
        }
        let mut product = room_for(A + B);
        schoolbook::of_lengths::<A, B>(
            rows,
            a,
            b,
            #[inline(always)]
            |limb| product.push(limb),
        );
        // Only the top limb may be zero.
        product.truncate(A + B - usize::from(product[A + B - 1] == 0));
        Self::from_store(Store::heap(product))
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
    fn scaled(&self, factor: Limb, engine: Engine) -> Self {
        let limbs = match &self.store {
            &Store::Inline(_, limbs) => return Self::scaled_array(limbs, factor),
            Store::Heap(limbs) => limbs,
        };
        if limbs.len() + 1 >= ALWAYS_AVAILABLE {
            check_product(limbs, &[factor]).or_panic();
        }
        let mut product = room_for(limbs.len() + 1);
        let carry = limbs::mul_limb_onto::<R>(engine, &mut product, limbs, factor);
        product.push(carry);
        Self::from_valid_vec(product)
    }

    #[inline(always)]
    fn scaled_array(limbs: [Limb; INLINE], factor: Limb) -> Self {
        let (product, carry) = limbs::mul_limb_array::<R, _>(limbs, factor, 0);
        Self::from_store(Store::from_array(product, carry))
    }

    /// `self *= rhs`, in place if `rhs` is one limb.
    #[inline(always)]
    #[track_caller]
    pub(super) fn scale(&mut self, rhs: &Self) {
        match (self.store.word(), rhs.store.word()) {
            (Some(a), Some(b)) => self.store.set_pair(R::mul_add(a, b, 0, 0).into()),
            (_, Some(factor)) => self.scale_by_limb(factor),
            _ => *self = self.mul_with(rhs, Engine::auto()),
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
            &mut Store::Inline(_, limbs) => {
                let (product, carry) = limbs::mul_limb_array::<R, _>(limbs, factor, 0);
                self.store.set_array(product, carry);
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
