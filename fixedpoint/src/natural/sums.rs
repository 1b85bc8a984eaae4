//! Sums and differences of natural numbers.
//!
//! Pairs of limbs are combined in the caller, a few limbs by [`straight`] code, and more by loops.
//! A single limb changes a copy of the other operand, as far as its carry goes.

use super::{NaturalIn, Store, straight};
use crate::arch::{append, moved_by_words, room_for};
use crate::limbs::{ADD, SUB, combine_arrays};
use crate::{AddAlgorithm, Engine, Error, Limb, LimbRadix, limbs};

impl<R: LimbRadix> NaturalIn<R> {
    /// `self + rhs` by the algorithms of `engine`, in O(n) time.
    #[must_use]
    #[inline(always)]
    pub fn add_with(&self, rhs: &Self, engine: Engine) -> Self {
        match self.combine_pairs::<ADD>(rhs) {
            Some(pair) => Self::from_pair(pair),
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

    /// `long ± limb`, for limbs that are as [`Store::Heap`] has them.
    #[inline(never)]
    fn combine_limb<const ADDS: bool>(long: &[Limb], limb: Limb) -> Self {
        let may_carry = ADDS && long.last() == Some(&R::MAX);
        let mut result = room_for(long.len() + usize::from(may_carry));
        append(&mut result, long, |pass| pass.copy());
        if !ADDS {
            let borrow = limbs::sub_limb::<R>(&mut result, limb);
            debug_assert!(!borrow);
        } else if limbs::add_limb::<R>(&mut result, limb) {
            append(&mut result, &[1], |pass| pass.copy());
        }
        match ADDS {
            true => Self::from_store(Store::heap(result)),
            false => Store::from_full_vec(result, Self::from_store),
        }
    }

    /// For numbers whose sum has three limbs or more. Out of line, so that a caller who adds pairs
    /// stays small enough to be inlined in turn.
    #[inline(never)]
    fn sum(&self, rhs: &Self, engine: Engine) -> Self {
        let (a, b) = (self.store.held(), rhs.store.held());
        match (a, b) {
            (long @ [_, _, _, ..], &[limb, 0]) | (&[limb, 0], long @ [_, _, _, ..]) => {
                Self::combine_limb::<ADD>(long, limb)
            }
            _ => match straight::sum(engine, a, b) {
                Some(sum) => sum(a, b),
                None if limbs::is_short::<R>(engine, b) => Self::short_sum(a, b),
                None => Self::any_sum(a, b, engine),
            },
        }
    }

    /// With no choice of kernel, the vector stays in registers.
    #[inline(never)]
    fn short_sum(a: &[Limb], b: &[Limb]) -> Self {
        Self::sum_of_limbs(a, b, Engine::auto().with_add(AddAlgorithm::Scalar))
    }

    #[inline(never)]
    fn any_sum(a: &[Limb], b: &[Limb], engine: Engine) -> Self {
        Self::sum_of_limbs(a, b, engine)
    }

    #[inline(always)]
    fn sum_of_limbs(a: &[Limb], b: &[Limb], engine: Engine) -> Self {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let mut sum = room_for(long.len() + 1);
        let carry = limbs::combine_onto::<R, ADD>(engine, &mut sum, long, short);
        append(&mut sum, &[carry.into()], |pass| pass.copy());
        // The top limb of `long` is not zero, or else the sum of two pairs has carried.
        sum.truncate(long.len() + usize::from(carry));
        Self::from_store(Store::heap(sum))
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

    #[inline]
    fn add_long(&mut self, rhs: &Self, engine: Engine) {
        let (Store::Heap(sum), term) = (&mut self.store, rhs.store.held()) else {
            return self.replace_by_sum(rhs, engine);
        };
        sum.pad(term.len());
        if limbs::add_assign::<R>(engine, sum, term) {
            sum.push(1);
        }
    }

    #[inline(never)]
    fn replace_by_sum(&mut self, rhs: &Self, engine: Engine) {
        *self = moved_by_words(self.sum(rhs, engine));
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
        if let Some(pair) = self.combine_pairs::<SUB>(rhs) {
            return Self::from_pair(pair);
        }
        match (&self.store, rhs.store.word()) {
            (Store::Heap(long), Some(limb)) => {
                moved_by_words(Self::combine_limb::<SUB>(long, limb))
            }
            _ => self.difference(rhs, engine),
        }
    }

    #[inline(always)]
    #[track_caller]
    fn difference(&self, rhs: &Self, engine: Engine) -> Self {
        let (a, b) = (self.store.held(), rhs.store.held());
        let difference = moved_by_words(match straight::difference(engine, a, b) {
            Some(difference) => difference(a, b),
            None => Self::difference_of_limbs(a, b, engine),
        });
        match difference {
            Some(difference) => difference,
            None => Error::NegativeNatural.panic(),
        }
    }

    #[inline(never)]
    fn difference_of_limbs(a: &[Limb], b: &[Limb], engine: Engine) -> Option<Self> {
        let mut difference = room_for(a.len());
        if a.len() < b.len() || limbs::combine_onto::<R, SUB>(engine, &mut difference, a, b) {
            return None;
        }
        Store::from_full_vec(difference, |store| Some(Self::from_store(store)))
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
        } else if !self.take_limb(rhs) && !self.take_smaller(rhs, engine) {
            Error::NegativeNatural.panic();
        }
    }

    /// `self -= rhs`, if `self` is long and `rhs` is one limb; returns whether they are.
    #[inline(always)]
    fn take_limb(&mut self, rhs: &Self) -> bool {
        let (Store::Heap(long), Some(limb)) = (&mut self.store, rhs.store.word()) else {
            return false;
        };
        let borrow = limbs::sub_limb::<R>(long, limb);
        debug_assert!(!borrow);
        self.store.trim_seldom();
        true
    }

    /// `self -= rhs`, if `self` is long and `rhs` is no greater; returns whether they are.
    #[inline]
    fn take_smaller(&mut self, rhs: &Self, engine: Engine) -> bool {
        let (Store::Heap(long), term) = (&mut self.store, rhs.store.held()) else {
            return false;
        };
        if limbs::compare_trimmed(long, term).is_lt() {
            return false;
        }
        let borrow = limbs::sub_assign::<R>(engine, long, term);
        debug_assert!(!borrow);
        self.store.trim_seldom();
        true
    }

    /// `self = |self - rhs|`, in place where it fits; returns whether `rhs` was the greater.
    #[inline(always)]
    pub(crate) fn sub_assign_abs(&mut self, rhs: &Self) -> bool {
        let Some((pair, flips)) = self.pair_distance(rhs) else {
            return !self.take_limb(rhs) && self.long_sub_assign_abs(rhs);
        };
        self.store.set_pair(pair);
        flips
    }

    /// [`Self::distance`], if both numbers have up to two limbs.
    #[inline(always)]
    fn pair_distance(&self, rhs: &Self) -> Option<([Limb; 2], bool)> {
        let (a, b) = (self.store.pair()?, rhs.store.pair()?);
        Some(limbs::array_distance::<R, 2>(a, b))
    }

    /// For numbers that are not both pairs.
    #[inline(never)]
    fn long_sub_assign_abs(&mut self, rhs: &Self) -> bool {
        if let Store::Heap(a) = &mut self.store
            && let Some(distance) = straight::distance_in_place::<R>(a, rhs.store.held())
        {
            let flips = distance(a, rhs.store.held());
            self.store.trim();
            return flips;
        }
        let flips = !self.take_smaller(rhs, Engine::auto());
        if flips {
            self.sub_from_assign(rhs);
        }
        flips
    }

    /// `self = minuend - self`, for `self ≤ minuend`, in place where it fits.
    #[inline(never)]
    pub(crate) fn sub_from_assign(&mut self, minuend: &Self) {
        match (&mut self.store, minuend.limbs()) {
            (Store::Heap(difference), minuend) if minuend.len() <= difference.capacity() => {
                difference.pad(minuend.len());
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
        if let Some((pair, flips)) = self.pair_distance(rhs) {
            return (Self::from_pair(pair), flips);
        }
        let flips = self < rhs;
        let (greater, less) = if flips { (rhs, self) } else { (self, rhs) };
        (greater.difference(less, engine), flips)
    }
}
