//! Where a natural number keeps its limbs.

use crate::Limb;
use crate::arch::{Recycled, append, copied, moved_by_words, opaque, room_for, seldom};
use crate::limbs::significant;
use crate::scratch::zeroed_vec;
use std::hint::select_unpredictable;

/// The most limbs that need no allocation. More would lengthen every number, and slow a table of
/// small ones by as much.
pub(crate) const INLINE: usize = 2;

/// The first `N` limbs, with zeros for those that are lacking.
#[inline(always)]
pub(super) fn padded<const N: usize>(limbs: &[Limb]) -> [Limb; N] {
    std::array::from_fn(|i| limbs.get(i).map_or(0, |&limb| limb))
}

/// Each value has one form.
pub(super) enum Store {
    /// Low and high; either may be zero.
    Inline([Limb; INLINE]),
    /// More limbs, the top one not zero. They fill about a quarter of the vector, or more.
    Heap(Recycled),
}

impl Clone for Store {
    #[inline(always)]
    fn clone(&self) -> Self {
        match *self {
            Self::Inline(limbs) => Self::Inline(limbs),
            Self::Heap(ref limbs) => {
                // So the call takes no registers from a loop over pairs.
                seldom();
                Self::heap(copied(limbs))
            }
        }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        match (&mut *self, source) {
            (Self::Inline(pair), Self::Inline(source)) => *pair = *source,
            (Self::Heap(limbs), Self::Heap(source)) if fits(source.len(), limbs.capacity()) => {
                limbs.clear();
                append(limbs, source, |pass| pass.copy());
            }
            _ => self.replace_by_copy(source),
        }
    }
}

impl PartialEq for Store {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            // A vector would wait for limbs that were stored lately: see `moved_by_words`.
            (Self::Inline(a), Self::Inline(b)) => opaque(a[0]) == b[0] && a[1] == b[1],
            (Self::Heap(a), Self::Heap(b)) => a[..] == b[..],
            _ => false,
        }
    }
}

impl Eq for Store {}

impl Store {
    /// For limbs that are as [`Self::Heap`] has them.
    #[inline(always)]
    pub(super) fn heap(limbs: Vec<Limb>) -> Self {
        Self::Heap(Recycled::new(limbs))
    }

    #[inline(never)]
    fn replace_by_copy(&mut self, source: &Self) {
        *self = source.clone();
    }

    /// Two or more limbs from registers, and perhaps a further one above them.
    #[inline(always)]
    pub(super) fn from_array<const N: usize>(limbs: [Limb; N], top: Option<Limb>) -> Self {
        const { assert!(INLINE <= N) };
        let longer = |len, i| select_unpredictable(limbs[i] != 0, i + 1, len);
        let len = (INLINE..N).fold(INLINE, longer);
        let len = select_unpredictable(top.unwrap_or(0) != 0, N + 1, len);
        if len == INLINE {
            return Self::Inline([limbs[0], limbs[1]]);
        }
        let room = N + usize::from(top.is_some());
        let mut held = room_for(room);
        for limb in limbs {
            held.push(limb);
        }
        if let Some(top) = top {
            held.push(top);
        }
        held.truncate(len);
        Self::heap(held)
    }

    /// High zeros are dropped.
    #[inline]
    pub(super) fn from_slice(limbs: &[Limb]) -> Self {
        match *significant(limbs) {
            [] => Self::Inline([0, 0]),
            [low] => Self::Inline([low, 0]),
            [low, high] => Self::Inline([low, high]),
            ref limbs => Self::heap(copied(limbs)),
        }
    }

    /// For a caller's vector, which seldom has high zeros. One of up to two limbs is freed, as no
    /// number could reuse it.
    #[inline]
    pub(super) fn adopt(limbs: Vec<Limb>) -> Self {
        match limbs[..] {
            [] | [_] | [_, _] => Self::Inline(padded(&limbs)),
            [.., top] if top != 0 && is_snug(&limbs) => Self::heap(limbs),
            _ => Self::refitted(limbs),
        }
    }

    /// High zeros are dropped. Each branch wraps its own result, which then needs no move.
    #[inline(always)]
    pub(super) fn from_vec<T>(mut limbs: Vec<Limb>, wrap: impl Fn(Self) -> T) -> T {
        match drop_high_zero(&mut limbs) {
            true => wrap(Self::heap(limbs)),
            false => wrap(Self::refitted(limbs)),
        }
    }

    /// For a vector with no room to spare, whose top limb is seldom zero.
    #[inline(always)]
    pub(super) fn from_full_vec<T>(limbs: Vec<Limb>, wrap: impl Fn(Self) -> T) -> T {
        debug_assert_eq!(limbs.len(), limbs.capacity());
        match limbs[..] {
            [_, _, .., 1..=Limb::MAX] => wrap(Self::heap(limbs)),
            _ => wrap(Self::refitted(limbs)),
        }
    }

    #[inline(never)]
    fn refitted(mut limbs: Vec<Limb>) -> Self {
        /// A long block that is cut in place may still hold a page.
        const PAGE_LIMBS: usize = 512;
        limbs.truncate(significant(&limbs).len());
        if !is_snug(&limbs) {
            if limbs.len() < PAGE_LIMBS {
                return Self::from_slice(&Recycled::new(limbs));
            }
            limbs.shrink_to_fit();
        }
        Self::heap(limbs)
    }

    /// The number that `fill` writes over `len` zero limbs.
    #[inline(always)]
    pub(super) fn build<T>(
        len: usize,
        fill: impl FnOnce(&mut [Limb]),
        wrap: impl Fn(Self) -> T,
    ) -> T {
        // A result that is inline may have been given twice the room.
        let (mut stack, mut heap) = ([0; 2 * INLINE], None);
        fill(match stack.get_mut(..len) {
            Some(limbs) => limbs,
            None => heap.insert(zeroed_vec(len)),
        });
        let [limbs @ .., top] = stack;
        match heap {
            Some(limbs) => Self::from_vec(limbs, wrap),
            None => wrap(Self::from_array(limbs, Some(top))),
        }
    }

    /// The value, if it has at most one limb.
    #[inline(always)]
    pub(super) fn word(&self) -> Option<Limb> {
        match *self {
            Self::Inline([word, 0]) => Some(word),
            _ => None,
        }
    }

    /// The low and the high limb, if there are no others.
    #[inline(always)]
    pub(super) fn pair(&self) -> Option<[Limb; 2]> {
        match *self {
            Self::Inline(pair) => Some(pair),
            Self::Heap(_) => None,
        }
    }

    /// Replaces a value that [`Self::pair`] has shown.
    #[inline(always)]
    pub(super) fn set_pair(&mut self, pair: [Limb; 2]) {
        debug_assert!(self.pair().is_some());
        if let Self::Inline(limbs) = self {
            *limbs = pair;
        }
    }

    #[inline(always)]
    pub(super) fn limbs(&self) -> &[Limb] {
        match self {
            Self::Inline(limbs) => &limbs[..pair_len(*limbs)],
            Self::Heap(limbs) => limbs,
        }
    }

    /// At least two limbs, which spares counting them. Only those two may be high zeros.
    #[inline(always)]
    pub(super) fn held(&self) -> &[Limb] {
        match self {
            Self::Inline(limbs) => limbs,
            Self::Heap(limbs) => limbs,
        }
    }

    /// The limbs of [`Self::held`]. A change that may clear the top one needs a [`Self::trim`].
    #[inline(always)]
    pub(super) fn held_mut(&mut self) -> &mut [Limb] {
        match self {
            Self::Inline(limbs) => limbs,
            Self::Heap(limbs) => limbs,
        }
    }

    /// Restores the one form after limbs have changed in place, and gives back spare memory.
    #[inline(always)]
    pub(super) fn trim(&mut self) {
        if let Self::Heap(limbs) = self
            && !drop_high_zero(limbs)
        {
            self.refit();
        }
    }

    #[inline(never)]
    fn refit(&mut self) {
        // Zero stands in, so that a refused allocation leaves a number.
        *self = match moved_by_words(std::mem::replace(self, Self::Inline([0, 0]))) {
            Self::Heap(limbs) => moved_by_words(Self::refitted(limbs.into_vec())),
            pair => pair,
        };
    }

    /// [`Self::trim`] after a change that kept the length, and has seldom cleared the top limb.
    #[inline(always)]
    pub(super) fn trim_seldom(&mut self) {
        if matches!(self, Self::Heap(limbs) if limbs.last() == Some(&0)) {
            seldom();
            self.trim();
        }
    }

    /// [`Self::trim`] for limbs that are zero from `len` on.
    #[inline(always)]
    pub(super) fn trim_to(&mut self, len: usize) {
        if let Self::Heap(limbs) = self {
            limbs.truncate(len);
        }
        self.trim();
    }
}

#[inline(always)]
fn pair_len([low, high]: [Limb; 2]) -> usize {
    usize::from(low | high != 0) + usize::from(high != 0)
}

/// Drops the top limb if it is zero, which is too often so for a branch. Returns whether the
/// limbs are then as [`Store::Heap`] has them.
#[inline(always)]
fn drop_high_zero(limbs: &mut Vec<Limb>) -> bool {
    let [.., next, top] = limbs[..] else {
        return false;
    };
    limbs.truncate(limbs.len() - usize::from(top == 0));
    next | top != 0 && is_snug(limbs)
}

#[inline(always)]
fn is_snug(limbs: &Vec<Limb>) -> bool {
    limbs.len() > INLINE && limbs.len() >= limbs.capacity() / 4
}

/// Whether a vector of this capacity holds `len` limbs without too much room to spare.
#[inline(always)]
fn fits(len: usize, capacity: usize) -> bool {
    (capacity / 4..=capacity).contains(&len)
}
