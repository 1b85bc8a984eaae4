//! Quotients and remainders of natural numbers.

use super::limit::{self, within_memory};
use super::{NaturalIn, Store};
use crate::arch::{append, moved_by_words, room_for};
use crate::div::Division;
use crate::div::few_limbs::{self, FEW_LIMBS};
use crate::scratch::zeroed_vec;
use crate::{DivAlgorithm, Engine, Error, Limb, LimbRadix, div, limbs};

impl<R: LimbRadix> NaturalIn<R> {
    /// The quotient, rounded down, and the remainder, in O(M(n)) time.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[must_use]
    #[inline(always)]
    #[track_caller]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem_with(divisor, Engine::auto())
    }

    /// The quotient, rounded down, and the remainder.
    ///
    /// # Errors
    /// If `divisor` is zero, or the system refuses the memory.
    #[inline]
    pub fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        self.try_div_rem_with(divisor, Engine::auto())
    }

    /// [`Self::try_div_rem`] by the algorithms of `engine`.
    ///
    /// # Errors
    /// As [`Self::try_div_rem`].
    #[inline]
    pub fn try_div_rem_with(&self, divisor: &Self, engine: Engine) -> Result<(Self, Self), Error> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let limbs = limit::for_division(self.limbs().len(), divisor.limbs().len());
        within_memory(limbs, || self.div_rem_with(divisor, engine))
    }

    /// [`Self::div_rem`] by the algorithms of `engine`.
    #[must_use]
    #[inline(always)]
    #[track_caller]
    pub fn div_rem_with(&self, divisor: &Self, engine: Engine) -> (Self, Self) {
        match (self.store.pair(), divisor.store.word(), engine.div) {
            (Some(mut pair), Some(limb @ 1..), DivAlgorithm::Auto) => {
                let rest = div::limb::divide_pair::<R>(&mut pair, limb);
                (Self::from_pair(pair), Self::inline(rest, 0))
            }
            _ => moved_by_words(self.long_div_rem(divisor, engine)),
        }
    }

    #[inline]
    #[track_caller]
    fn long_div_rem(&self, divisor: &Self, engine: Engine) -> (Self, Self) {
        divisor.check_divisor();
        match (&self.store, &divisor.store, engine.div) {
            (_, &Store::Inline([limb, 0]), DivAlgorithm::Auto) => self.div_rem_limb(limb),
            (&Store::Inline(a), &Store::Inline(b), DivAlgorithm::Auto) => Self::div_rem_pairs(a, b),
            _ => Self::divide(self.limbs(), divisor.limbs(), engine),
        }
    }

    #[inline(never)]
    fn div_rem_limb(&self, divisor: Limb) -> (Self, Self) {
        let mut rest = 0;
        (
            self.divided_by_limb(divisor, &mut rest),
            Self::inline(rest, 0),
        )
    }

    /// For a divisor of two limbs, which leaves a quotient of one.
    #[inline(always)]
    fn div_rem_pairs(dividend: [Limb; 2], divisor: [Limb; 2]) -> (Self, Self) {
        let [a, b] = [dividend, divisor].map(Self::value_of_pair);
        let (quotient, rest) = few_limbs::div_rem_wide(a, b);
        (
            Self::inline(quotient, 0),
            Self::from_pair(R::split(rest).into()),
        )
    }

    #[inline(always)]
    #[track_caller]
    fn check_divisor(&self) {
        if self.is_zero() {
            Error::DivisionByZero.panic();
        }
    }

    #[inline(never)]
    fn divide(dividend: &[Limb], divisor: &[Limb], engine: Engine) -> (Self, Self) {
        if limbs::compare_trimmed(dividend, divisor).is_lt() {
            return (Self::ZERO, Self::from_valid_limbs(dividend));
        }
        let places = dividend.len() - divisor.len() + 1;
        if engine.div == DivAlgorithm::Auto && Self::is_few(dividend, divisor) {
            let mut rest = [0; FEW_LIMBS];
            let quotient = Self::build(places, |quotient| {
                rest = few_limbs::div_rem(quotient, dividend, divisor);
            });
            return (quotient, Self::from_valid_limbs(&rest[..divisor.len()]));
        }
        match div::choose::<R>(engine, places, divisor.len()) {
            Division::Vectors => {
                let mut rest = zeroed_vec(divisor.len());
                let quotient = Self::build(places, |quotient| {
                    div::vector::div_rem(engine, quotient, &mut rest, dividend, divisor);
                });
                (quotient, Self::from_valid_vec(rest))
            }
            division if division.works_in_place() => limbs::with_copy(dividend, |rest| {
                let quotient = Self::build(places, |quotient| {
                    div::in_place_by::<R>(engine, division, quotient, rest, divisor);
                });
                (quotient, Self::from_valid_limbs(&rest[..divisor.len()]))
            }),
            division => {
                let (quotient, rest) = div::div_rem_by::<R>(engine, division, dividend, divisor);
                (Self::from_valid_vec(quotient), Self::from_valid_vec(rest))
            }
        }
    }

    /// Whether the remainder by `divisor` is kept in registers, so that the dividend needs no copy.
    #[inline(always)]
    fn is_few(dividend: &[Limb], divisor: &[Limb]) -> bool {
        R::IS_BINARY && (2..=FEW_LIMBS.min(dividend.len())).contains(&divisor.len())
    }

    /// Returns the quotient alone, so that it is built where the caller wants it and not moved.
    #[inline(always)]
    fn divided_by_limb(&self, divisor: Limb, rest: &mut Limb) -> Self {
        match self.store {
            Store::Inline(mut pair) => {
                *rest = div::limb::divide_pair::<R>(&mut pair, divisor);
                Self::from_pair(pair)
            }
            Store::Heap(ref limbs) => {
                let mut quotient = room_for(limbs.len());
                append(&mut quotient, limbs, |pass| pass.copy());
                *rest = div::limb::div_assign::<R>(&mut quotient, divisor);
                Self::from_valid_vec(quotient)
            }
        }
    }

    /// Returns the remainder.
    #[inline(never)]
    fn divide_by_limb(&mut self, divisor: Limb) -> Limb {
        let rest = match &mut self.store {
            Store::Inline(pair) => return div::limb::divide_pair::<R>(pair, divisor),
            Store::Heap(limbs) => div::limb::div_assign::<R>(limbs, divisor),
        };
        self.store.trim();
        rest
    }

    /// `self / divisor`, without the work that only the remainder needs.
    #[inline(always)]
    #[track_caller]
    pub(super) fn quotient(&self, divisor: &Self) -> Self {
        match (self.store.pair(), divisor.store.word()) {
            (Some(mut pair), Some(limb @ 1..)) => {
                div::limb::divide_pair::<R>(&mut pair, limb);
                Self::from_pair(pair)
            }
            _ => moved_by_words(self.long_quotient(divisor)),
        }
    }

    #[inline(never)]
    #[track_caller]
    fn long_quotient(&self, divisor: &Self) -> Self {
        divisor.check_divisor();
        if let Some(limb) = divisor.store.word() {
            return self.divided_by_limb(limb, &mut 0);
        }
        if let (Some(a), Some(b)) = (self.store.pair(), divisor.store.pair()) {
            return Self::div_rem_pairs(a, b).0;
        }
        let (a, b) = (self.limbs(), divisor.limbs());
        if R::IS_BINARY
            && let Some(quotient) = div::small_quotient(a, b)
        {
            return Self::inline(quotient, 0);
        }
        match (a.len() + 1).saturating_sub(b.len()) {
            0 => Self::ZERO,
            len if Self::is_few(a, b) => Self::build(len, |out| _ = few_limbs::div_rem(out, a, b)),
            len => Self::build(len, |out| {
                div::quotient_into::<R>(Engine::auto(), out, a, b)
            }),
        }
    }

    /// `self /= divisor`, in place if the divisor is one limb.
    #[inline]
    #[track_caller]
    pub(super) fn divide_assign(&mut self, divisor: &Self) {
        divisor.check_divisor();
        match (self.store.word(), divisor.store.word()) {
            (Some(a), Some(b)) => self.store.set_pair([a / b, 0]),
            (_, Some(limb)) => _ = self.divide_by_limb(limb),
            (_, None) => *self = moved_by_words(self.long_quotient(divisor)),
        }
    }

    /// `self % divisor`, without keeping a quotient.
    #[inline(always)]
    #[track_caller]
    pub(super) fn remainder(&self, divisor: &Self) -> Self {
        match (self.store.word(), divisor.store.word()) {
            (Some(a), Some(b @ 1..)) => Self::inline(a % b, 0),
            (_, Some(0)) => Error::DivisionByZero.panic(),
            (_, Some(limb)) => Self::inline(div::limb::rem::<R>(self.limbs(), limb), 0),
            (_, None) => moved_by_words(self.long_remainder(divisor)),
        }
    }

    #[inline(never)]
    fn long_remainder(&self, divisor: &Self) -> Self {
        if let (Some(a), Some(b)) = (self.store.pair(), divisor.store.pair()) {
            return Self::div_rem_pairs(a, b).1;
        }
        let (engine, a, b) = (Engine::auto(), self.limbs(), divisor.limbs());
        if limbs::compare_trimmed(a, b).is_lt() {
            return self.clone();
        }
        if Self::is_few(a, b) {
            return Self::from_valid_limbs(&few_limbs::div_rem(&mut [], a, b)[..b.len()]);
        }
        match div::choose::<R>(engine, a.len() - b.len() + 1, b.len()) {
            Division::Vectors => Self::build(b.len(), |rest| {
                div::vector::div_rem(engine, &mut [], rest, a, b);
            }),
            division if division.works_in_place() => limbs::with_copy(a, |rest| {
                div::in_place_by::<R>(engine, division, &mut [], rest, b);
                Self::from_valid_limbs(&rest[..b.len()])
            }),
            _ => Self::divide(a, b, engine).1,
        }
    }

    /// `self %= divisor`, in place.
    #[inline]
    #[track_caller]
    pub(super) fn rem_assign_by(&mut self, divisor: &Self) {
        divisor.check_divisor();
        match (self.store.word(), divisor.store.word()) {
            (Some(a), Some(b)) => self.store.set_pair([a % b, 0]),
            _ => self.reduce(divisor),
        }
    }

    #[inline(never)]
    fn reduce(&mut self, divisor: &Self) {
        match (self.store.pair(), divisor.store.pair(), divisor.limbs()) {
            (_, _, &[limb]) => *self = Self::inline(div::limb::rem::<R>(self.limbs(), limb), 0),
            (Some(a), Some(b), _) => *self = Self::div_rem_pairs(a, b).1,
            (_, _, divisor) if limbs::compare_trimmed(self.limbs(), divisor).is_lt() => {}
            (_, _, divisor) if Self::is_few(self.limbs(), divisor) => {
                let rest = few_limbs::div_rem(&mut [], self.limbs(), divisor);
                *self = Self::from_valid_limbs(&rest[..divisor.len()]);
            }
            (_, _, divisor) => {
                div::in_place::<R>(Engine::auto(), &mut [], self.store.held_mut(), divisor);
                self.store.trim_to(divisor.len());
            }
        }
    }
}
