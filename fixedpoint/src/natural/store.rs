//! Where a natural number keeps its limbs.

use crate::Limb;
use crate::arch::{Recycled, moved_by_words, opaque};
use crate::limbs::{copied, significant};
use crate::scratch::zeroed_vec;
use std::hint::select_unpredictable;

/// The most limbs that need no allocation: 256 bits, and a limb for a carry or a whole part.
pub(crate) const INLINE: usize = 5;

/// Each value has one form.
pub(super) enum Store {
    /// The limbs up to the last that is not zero, and zeros above them.
    Inline(Width, [Limb; INLINE]),
    /// More limbs, the top one not zero. They fill about a quarter of the vector, or more.
    Heap(Recycled),
}

/// The length of a number that is inline. The word's other values are the store's tag.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u64)]
pub(super) enum Width {
    /// Up to two limbs, whose arithmetic would take half as long again if it had to count them.
    Pair = 2,
    Three,
    Four,
    Five,
}

impl Width {
    #[inline(always)]
    fn of(limbs: &[Limb; INLINE]) -> Self {
        let widths = limbs[2..].iter().zip([Self::Three, Self::Four, Self::Five]);
        widths.fold(Self::Pair, |below, (&limb, width)| {
            select_unpredictable(limb != 0, width, below)
        })
    }

    #[inline(always)]
    fn len(self, &[low, high, ..]: &[Limb; INLINE]) -> usize {
        match self {
            Self::Pair => usize::from(low | high != 0) + usize::from(high != 0),
            width => width as usize,
        }
    }
}

impl Clone for Store {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn on_the_heap(limbs: &[Limb]) -> Store {
            Store::heap(copied(limbs))
        }
        match *self {
            // As for a move, limbs that were stored lately are best read one by one.
            Self::Inline(width, limbs) => Self::Inline(width, limbs.map(opaque)),
            Self::Heap(ref limbs) => moved_by_words(on_the_heap(limbs)),
        }
    }
}

impl PartialEq for Store {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self.pair(), other.pair()) {
            (None, None) => self.limbs() == other.limbs(),
            (ours, theirs) => ours == theirs,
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

    #[inline(always)]
    pub(super) const fn from_pair(low: Limb, high: Limb) -> Self {
        Self::Inline(Width::Pair, [low, high, 0, 0, 0])
    }

    /// These limbs, and a further one above them.
    #[inline(always)]
    pub(super) fn from_array(limbs: [Limb; INLINE], top: Limb) -> Self {
        if top != 0 {
            let [a, b, c, d, e] = limbs;
            return Self::heap(copied(&[a, b, c, d, e, top]));
        }
        Self::Inline(Width::of(&limbs), limbs)
    }

    /// Replaces a value by what [`Self::from_array`] makes, without a move if that is inline too.
    #[inline(always)]
    pub(super) fn set_array(&mut self, limbs: [Limb; INLINE], top: Limb) {
        match (&mut *self, top) {
            (Self::Inline(width, held), 0) => (*width, *held) = (Width::of(&limbs), limbs),
            _ => *self = Self::from_array(limbs, top),
        }
    }

    /// High zeros are dropped.
    #[inline]
    pub(super) fn from_slice(limbs: &[Limb]) -> Self {
        if limbs.len() > INLINE {
            let limbs = significant(limbs);
            if limbs.len() > INLINE {
                return Self::heap(copied(limbs));
            }
        }
        Self::from_array(
            std::array::from_fn(|i| limbs.get(i).map_or(0, |&limb| limb)),
            0,
        )
    }

    /// High zeros are dropped. Each branch wraps its own result, which then needs no move.
    #[inline(always)]
    pub(super) fn from_vec<T>(mut limbs: Vec<Limb>, wrap: impl Fn(Self) -> T) -> T {
        match drop_high_zero(&mut limbs) {
            true => wrap(Self::heap(limbs)),
            false => wrap(Self::refitted(limbs)),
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
        // Results are given a limb more than they may need.
        let (mut stack, mut heap) = ([0; INLINE + 1], None);
        fill(match stack.get_mut(..len) {
            Some(limbs) => limbs,
            None => heap.insert(zeroed_vec(len)),
        });
        let [limbs @ .., top] = stack;
        match heap {
            Some(limbs) => Self::from_vec(limbs, wrap),
            None => wrap(Self::from_array(limbs, top)),
        }
    }

    /// The value, if it has at most one limb.
    #[inline(always)]
    pub(super) fn word(&self) -> Option<Limb> {
        match *self {
            Self::Inline(Width::Pair, [word, 0, ..]) => Some(word),
            _ => None,
        }
    }

    /// The low and the high limb, if there are no others.
    #[inline(always)]
    pub(super) fn pair(&self) -> Option<[Limb; 2]> {
        match *self {
            Self::Inline(Width::Pair, [low, high, ..]) => Some([low, high]),
            _ => None,
        }
    }

    /// Replaces a value that [`Self::pair`] has shown. The zeros above it stay.
    #[inline(always)]
    pub(super) fn set_pair(&mut self, [low, high]: [Limb; 2]) {
        debug_assert!(self.pair().is_some());
        if let Self::Inline(_, limbs) = self {
            (limbs[0], limbs[1]) = (low, high);
        }
    }

    #[inline(always)]
    pub(super) fn limbs(&self) -> &[Limb] {
        match self {
            Self::Inline(width, limbs) => &limbs[..width.len(limbs)],
            Self::Heap(limbs) => limbs,
        }
    }

    /// A change that may clear the top limb must be followed by [`Self::trim`].
    #[inline(always)]
    pub(super) fn limbs_mut(&mut self) -> &mut [Limb] {
        match self {
            Self::Inline(width, limbs) => {
                let len = width.len(limbs);
                &mut limbs[..len]
            }
            Self::Heap(limbs) => limbs,
        }
    }

    /// Restores the one form after limbs have changed in place, and gives back spare memory.
    #[inline(always)]
    pub(super) fn trim(&mut self) {
        match self {
            Self::Inline(width, limbs) => *width = Width::of(limbs),
            Self::Heap(limbs) => {
                if !drop_high_zero(limbs) {
                    *self = Self::refitted(std::mem::take(limbs));
                }
            }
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
