//! Sums and differences of natural numbers.
//!
//! Only the cases of a few instructions are inlined into the caller.

use super::{NaturalIn, Store};
use crate::arch::{moved_by_words, room_for};
use crate::limbs::{ADD, SUB, combine_arrays};
use crate::{AddAlgorithm, Engine, Error, Limb, LimbRadix, limbs};

impl<R: LimbRadix> NaturalIn<R> {
    /// `self + rhs` by the algorithms of `engine`, in O(n) time.
    #[must_use]
    #[inline(always)]
    pub fn add_with(&self, rhs: &Self, engine: Engine) -> Self {
        match self.combine_pairs::<ADD>(rhs) {
            Some([low, high]) => Self::inline(low, high),
            None => moved_by_words(self.sum(rhs, engine)),
        }
    }

    /// The sum or difference, if it and the operands are natural numbers of up to two limbs.
    #[inline(always)]
    fn combine_pairs<const ADDS: bool>(&self, rhs: &Self) -> Option<[Limb; 2]> {
        let (a, b) = (self.store.pair()?, rhs.store.pair()?);
        let (pair, overflow) = combine_arrays::<R, ADDS, 2>(a, b, false);
        (!overflow).then_some(pair)
    }

    #[inline]
    fn sum(&self, rhs: &Self, engine: Engine) -> Self {
        match (&self.store, &rhs.store, engine.add) {
            (&Store::Inline(_, a), &Store::Inline(_, b), AddAlgorithm::Auto) => {
                let (sum, carry) = combine_arrays::<R, ADD, _>(a, b, false);
                Self::from_store(Store::from_array(sum, carry.into()))
            }
            _ => Self::sum_of_limbs(self.limbs(), rhs.limbs(), engine),
        }
    }

    #[inline(never)]
    fn sum_of_limbs(a: &[Limb], b: &[Limb], engine: Engine) -> Self {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let mut sum = room_for(long.len() + 1);
        let carry = limbs::combine_onto::<R, ADD>(engine, &mut sum, long, short);
        sum.push(carry.into());
        Self::from_valid_vec(sum)
    }

    /// `self += rhs` by the algorithms of `engine`, in place where it fits.
    #[inline(always)]
    pub fn add_assign_with(&mut self, rhs: &Self, engine: Engine) {
        if let Some(pair) = self.combine_pairs::<ADD>(rhs) {
            self.store.set_pair(pair);
        } else if let (Store::Heap(sum), Some(limb)) = (&mut self.store, rhs.store.word()) {
            if limbs::add_limb::<R>(sum, limb) {
                sum.push(1);
            }
        } else {
            self.add_long(rhs, engine);
        }
    }

    #[inline(never)]
    fn add_long(&mut self, rhs: &Self, engine: Engine) {
        if let (&Store::Inline(_, a), &Store::Inline(_, b), AddAlgorithm::Auto) =
            (&self.store, &rhs.store, engine.add)
        {
            let (sum, carry) = combine_arrays::<R, ADD, _>(a, b, false);
            return self.store.set_array(sum, carry.into());
        }
        let (Store::Heap(sum), term) = (&mut self.store, rhs.limbs()) else {
            return *self = Self::sum_of_limbs(self.limbs(), rhs.limbs(), engine);
        };
        if sum.len() < term.len() {
            sum.resize(term.len(), 0);
        }
        if limbs::add_assign::<R>(engine, sum, term) {
            sum.push(1);
        }
    }

    /// `self - rhs`, in O(n) time.
    ///
    /// # Errors
    /// If `rhs` is greater than `self`.
    #[inline]
    pub fn try_sub(&self, rhs: &Self) -> Result<Self, Error> {
        if self < rhs {
            return Err(Error::NegativeNatural);
        }
        Ok(self.sub_with(rhs, Engine::auto()))
    }

    /// `self - rhs` by the algorithms of `engine`.
    ///
    /// # Panics
    /// If `rhs` is greater than `self`.
    #[must_use]
    #[inline(always)]
    #[track_caller]
    pub fn sub_with(&self, rhs: &Self, engine: Engine) -> Self {
        match self.combine_pairs::<SUB>(rhs) {
            Some([low, high]) => Self::inline(low, high),
            None => moved_by_words(self.difference(rhs, engine)),
        }
    }

    #[inline]
    #[track_caller]
    fn difference(&self, rhs: &Self, engine: Engine) -> Self {
        match (&self.store, &rhs.store, engine.add) {
            (&Store::Inline(_, a), &Store::Inline(_, b), AddAlgorithm::Auto) => {
                match combine_arrays::<R, SUB, _>(a, b, false) {
                    (difference, false) => Self::from_store(Store::from_array(difference, 0)),
                    (_, true) => Error::NegativeNatural.panic(),
                }
            }
            _ => Self::difference_of_limbs(self.limbs(), rhs.limbs(), engine),
        }
    }

    #[inline(never)]
    #[track_caller]
    fn difference_of_limbs(a: &[Limb], b: &[Limb], engine: Engine) -> Self {
        let mut difference = room_for(a.len());
        if a.len() < b.len() || limbs::combine_onto::<R, SUB>(engine, &mut difference, a, b) {
            Error::NegativeNatural.panic();
        }
        Self::from_valid_vec(difference)
    }

    /// `self -= rhs` by the algorithms of `engine`, in place.
    ///
    /// # Panics
    /// If `rhs` is greater than `self`, which is then unchanged.
    #[inline(always)]
    #[track_caller]
    pub fn sub_assign_with(&mut self, rhs: &Self, engine: Engine) {
        if let Some(pair) = self.combine_pairs::<SUB>(rhs) {
            self.store.set_pair(pair);
        } else if !self.sub_if_greater(rhs, engine) {
            Error::NegativeNatural.panic();
        }
    }

    /// `self -= rhs` unless `rhs` is the greater; returns whether it has subtracted.
    #[inline(never)]
    fn sub_if_greater(&mut self, rhs: &Self, engine: Engine) -> bool {
        if let (&Store::Inline(_, a), &Store::Inline(_, b), AddAlgorithm::Auto) =
            (&self.store, &rhs.store, engine.add)
        {
            let (difference, borrow) = combine_arrays::<R, SUB, _>(a, b, false);
            if !borrow {
                self.store.set_array(difference, 0);
            }
            return !borrow;
        }
        if *self < *rhs {
            return false;
        }
        let Store::Heap(difference) = &mut self.store else {
            *self = Self::difference_of_limbs(self.limbs(), rhs.limbs(), engine);
            return true;
        };
        let borrow = limbs::sub_assign::<R>(engine, difference, rhs.limbs());
        debug_assert!(!borrow);
        self.store.trim();
        true
    }

    /// `self = |self - rhs|`, in place where it fits; returns whether `rhs` was the greater.
    #[inline(always)]
    pub(crate) fn sub_assign_abs(&mut self, rhs: &Self) -> bool {
        if let Some(pair) = self.combine_pairs::<SUB>(rhs) {
            self.store.set_pair(pair);
        } else if let Some(pair) = rhs.combine_pairs::<SUB>(self) {
            self.store.set_pair(pair);
            return true;
        } else if !self.sub_if_greater(rhs, Engine::auto()) {
            self.sub_from_assign(rhs);
            return true;
        }
        false
    }

    /// `self = minuend - self`, for `self ≤ minuend`, in place where it fits.
    #[inline(never)]
    pub(crate) fn sub_from_assign(&mut self, minuend: &Self) {
        match (&mut self.store, minuend.limbs()) {
            (Store::Heap(difference), minuend) if minuend.len() <= difference.capacity() => {
                difference.resize(minuend.len(), 0);
                let borrow = limbs::sub_from::<R>(Engine::auto(), difference, minuend);
                debug_assert!(!borrow);
                self.store.trim();
            }
            _ => *self = minuend.difference(self, Engine::auto()),
        }
    }

    /// The distance between `self` and `other`.
    #[must_use]
    pub fn abs_diff(&self, other: &Self) -> Self {
        self.distance(other, Engine::auto()).0
    }

    /// `|self - rhs|`, and whether `rhs` is the greater.
    #[inline(always)]
    pub(crate) fn distance(&self, rhs: &Self, engine: Engine) -> (Self, bool) {
        if let (Some(a), Some(b)) = (self.store.pair(), rhs.store.pair()) {
            let ([low, high], flips) = distance_of_arrays::<R, 2>(a, b);
            return (Self::inline(low, high), flips);
        }
        let mut flips = false;
        let distance = moved_by_words(self.long_distance(rhs, engine, &mut flips));
        (distance, flips)
    }

    /// Returns the number alone, so that it is built where the caller wants it.
    #[inline]
    fn long_distance(&self, rhs: &Self, engine: Engine, flips: &mut bool) -> Self {
        if let (&Store::Inline(_, a), &Store::Inline(_, b), AddAlgorithm::Auto) =
            (&self.store, &rhs.store, engine.add)
        {
            let distance;
            (distance, *flips) = distance_of_arrays::<R, _>(a, b);
            return Self::from_store(Store::from_array(distance, 0));
        }
        *flips = self < rhs;
        let (greater, less) = if *flips { (rhs, self) } else { (self, rhs) };
        Self::difference_of_limbs(greater.limbs(), less.limbs(), engine)
    }
}

/// `|a - b|` in registers, and whether `b` is the greater.
#[inline(always)]
fn distance_of_arrays<R: LimbRadix, const N: usize>(
    a: [Limb; N],
    b: [Limb; N],
) -> ([Limb; N], bool) {
    match combine_arrays::<R, SUB, N>(a, b, false) {
        (wrapped, true) => (combine_arrays::<R, SUB, N>([0; N], wrapped, false).0, true),
        positive => positive,
    }
}
