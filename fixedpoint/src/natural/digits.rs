//! Counting and shifting by digits of the limbs' own base: bits, or decimal digits.

use super::store::{INLINE, padded};
use super::{FEW, NaturalIn, Store, check_size, straight};
use crate::arch::{append, moved_by_words, room_for};
use crate::error::OrPanic;
use crate::{Decimal, Error, Limb, LimbRadix, div, limbs};

/// Splits a count of digits into whole limbs, at most `usize::MAX`, and the digits left over.
#[inline]
fn limbs_and_digits<R: LimbRadix>(count: u64) -> (usize, u32) {
    let per_limb = u64::from(R::DIGITS);
    let whole = usize::try_from(count / per_limb).unwrap_or(usize::MAX);
    (whole, (count % per_limb) as u32)
}

/// The weight of digit `place` within a limb.
#[inline]
fn weight<R: LimbRadix>(place: u32) -> Limb {
    const POWERS_OF_TEN: [Limb; Decimal::DIGITS as usize] = {
        let (mut powers, mut place) = ([1; _], 1);
        while place < powers.len() {
            powers[place] = 10 * powers[place - 1];
            place += 1;
        }
        powers
    };
    match R::IS_BINARY {
        true => 1 << place,
        false => POWERS_OF_TEN[place as usize],
    }
}

impl<R: LimbRadix> NaturalIn<R> {
    /// The number of digits in base [`R::DIGIT_BASE`](LimbRadix::DIGIT_BASE): zero has none.
    #[must_use]
    #[inline]
    pub fn digit_count(&self) -> u64 {
        let digits = |limb: Limb| match R::IS_BINARY {
            true => Limb::BITS - limb.leading_zeros(),
            false => limb.checked_ilog10().map_or(0, |place| place + 1),
        };
        let (below, top) = match &self.store {
            &Store::Inline([top, 0]) => (0, top),
            &Store::Inline([_, top]) => (1, top),
            Store::Heap(limbs) => (limbs.len() as u64 - 1, limbs[limbs.len() - 1]),
        };
        below * u64::from(R::DIGITS) + u64::from(digits(top))
    }

    /// How many low digits are zero, or `None` for zero.
    #[must_use]
    #[inline]
    pub fn trailing_zero_digits(&self) -> Option<u64> {
        let mut limbs = self.store.held().iter().enumerate();
        let (index, &limb) = limbs.find(|&(_, &limb)| limb != 0)?;
        let zeros = if R::IS_BINARY {
            limb.trailing_zeros()
        } else {
            let divides = |&place: &u32| limb.is_multiple_of(weight::<R>(place));
            (1..R::DIGITS).take_while(divides).count() as u32
        };
        Some(index as u64 * u64::from(R::DIGITS) + u64::from(zeros))
    }

    /// Appends `count` zero digits: multiplies by 2^`count` or 10^`count`, in O(n) time.
    ///
    /// # Panics
    /// Where [`Self::try_shl_digits`] returns an error.
    #[must_use]
    #[inline(always)]
    #[track_caller]
    pub fn shl_digits(&self, count: u64) -> Self {
        if let Some(value) = self.inline_value()
            && R::IS_BINARY
            && count < value.leading_zeros().into()
        {
            return (value << count).into();
        }
        moved_by_words(self.long_shl(count))
    }

    #[inline(never)]
    #[track_caller]
    fn long_shl(&self, count: u64) -> Self {
        self.check_shift(count).or_panic();
        self.shifted_up(count)
    }

    /// Appends `count` zero digits.
    ///
    /// # Errors
    /// If the result is past [`MAX_LIMBS`](crate::MAX_LIMBS) or the memory there is.
    pub fn try_shl_digits(&self, count: u64) -> Result<Self, Error> {
        self.check_shift(count)?;
        Ok(self.shifted_up(count))
    }

    #[inline]
    fn check_shift(&self, count: u64) -> Result<usize, Error> {
        match self.limbs().len() as u64 {
            0 => Ok(0),
            len => check_size(len + count / u64::from(R::DIGITS) + 1, 1),
        }
    }

    #[inline(always)]
    fn shifted_up(&self, count: u64) -> Self {
        let (whole, digits) = limbs_and_digits::<R>(count);
        if let (Some(pair), 0) = (self.store.pair(), whole) {
            return Self::carried(limbs::mul_limb_array::<R, _>(pair, weight::<R>(digits), 0));
        }
        if self.is_zero() {
            return Self::ZERO;
        }
        let source = self.limbs();
        Self::build(whole + source.len() + 1, |out| {
            let (body, top) = out[whole..].split_at_mut(source.len());
            top[0] = match digits {
                0 => return body.copy_from_slice(source),
                _ if R::IS_BINARY => limbs::shl_into(body, source, digits),
                _ => limbs::mul_limb_into::<R>(body, source, weight::<R>(digits)),
            };
        })
    }

    /// Drops the low `count` digits: divides by 2^`count` or 10^`count`, rounding down, in
    /// O(n) time.
    #[must_use]
    #[inline(always)]
    pub fn shr_digits(&self, count: u64) -> Self {
        let (whole, digits) = limbs_and_digits::<R>(count);
        let source = match &self.store {
            &Store::Inline(pair) => return Self::from_pair(Self::pair_shifted_down(pair, count)),
            Store::Heap(limbs) if whole < limbs.len() => &limbs[whole..],
            Store::Heap(_) => return Self::ZERO,
        };
        moved_by_words(match straight::shift(source) {
            Some(shift) => shift(source, digits),
            None => Self::limbs_shifted_down(source, digits),
        })
    }

    #[inline(always)]
    fn pair_shifted_down([low, high]: [Limb; 2], count: u64) -> [Limb; 2] {
        if R::IS_BINARY {
            let value = u128::from(high) << 64 | u128::from(low);
            return R::split(value.unbounded_shr(count.min(128) as u32)).into();
        }
        let (mut pair, digits) = match limbs_and_digits::<R>(count) {
            (0, digits) => ([low, high], digits),
            (1, digits) => ([high, 0], digits),
            _ => return [0, 0],
        };
        div::limb::divide_pair::<R>(&mut pair, weight::<R>(digits));
        pair
    }

    #[inline(never)]
    fn limbs_shifted_down(source: &[Limb], digits: u32) -> Self {
        if source.len() <= INLINE {
            return Self::from_pair(Self::pair_shifted_down(padded(source), digits.into()));
        }
        if digits == 0 {
            return Self::from_valid_limbs(source);
        }
        let mut shifted = room_for(source.len());
        if R::IS_BINARY {
            limbs::shr_onto(&mut shifted, source, digits);
        } else {
            append(&mut shifted, source, |pass| pass.copy());
            div::limb::div_assign::<R>(&mut shifted, weight::<R>(digits));
        }
        Self::from_valid_vec(shifted)
    }

    /// Keeps the low `count` digits: the remainder that [`Self::shr_digits`] drops.
    #[must_use]
    #[inline]
    pub fn low_digits(&self, count: u64) -> Self {
        let (source, (whole, digits)) = (self.store.held(), limbs_and_digits::<R>(count));
        let Some(&top) = source.get(whole) else {
            return self.clone();
        };
        let top = top % weight::<R>(digits);
        match source[..whole] {
            [] => Self::inline(top, 0),
            [low] => Self::inline(low, top),
            ref lower => Self::build(whole + 1, |out| {
                out[..whole].copy_from_slice(lower);
                out[whole] = top;
            }),
        }
    }

    /// Shifts binary limbs up, in place where that moves no whole limb.
    #[inline(always)]
    #[track_caller]
    pub(crate) fn shl_bits_assign(&mut self, count: u64) {
        debug_assert!(R::IS_BINARY);
        match self.inline_value() {
            Some(value) if count < value.leading_zeros().into() => {
                self.store.set_pair(R::split(value << count).into());
            }
            _ => self.long_shl_assign(count),
        }
    }

    #[inline]
    #[track_caller]
    fn long_shl_assign(&mut self, count: u64) {
        match (&mut self.store, count) {
            (_, 0) => {}
            (Store::Heap(limbs), 1..64) => {
                let carry = limbs::shl_assign(limbs, count as u32);
                if carry != 0 {
                    limbs.push(carry);
                }
            }
            (&mut Store::Inline(mut limbs), 1..64) => {
                let carry = limbs::shl_assign(&mut limbs, count as u32);
                *self = Self::carried((limbs, carry));
            }
            _ => *self = self.shl_digits(count),
        }
    }

    /// Shifts binary limbs down, in place.
    #[inline(always)]
    pub(crate) fn shr_bits_assign(&mut self, count: u64) {
        debug_assert!(R::IS_BINARY);
        match &mut self.store {
            Store::Inline(pair) => *pair = Self::pair_shifted_down(*pair, count),
            Store::Heap(_) => self.long_shr_assign(count),
        }
    }

    #[inline]
    fn long_shr_assign(&mut self, count: u64) {
        match (&mut self.store, count) {
            (_, 0) => {}
            (Store::Heap(limbs), 1..64) => {
                limbs::shr_assign(limbs, count as u32);
                self.store.trim_seldom();
            }
            _ => self.shr_whole_limbs(count),
        }
    }

    #[inline(never)]
    fn shr_whole_limbs(&mut self, count: u64) {
        let (whole, bits) = limbs_and_digits::<R>(count);
        match &mut self.store {
            Store::Heap(limbs) if limbs.len().saturating_sub(whole) > FEW => {
                limbs.drain(..whole);
                if bits > 0 {
                    limbs::shr_assign(limbs, bits);
                }
                self.store.trim();
            }
            _ => *self = self.shr_digits(count),
        }
    }
}
