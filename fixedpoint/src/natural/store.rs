//! Where a natural number keeps its limbs.

use crate::Limb;
use crate::limbs::{copied, significant};
use crate::scratch::zeroed_vec;
use std::hint::select_unpredictable;

/// The most limbs that need no allocation: 256 bits, and a limb for a carry or a whole part.
pub(super) const INLINE: usize = 5;

/// Each value has one form, so the derived equality goes by value.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Store {
    /// The limbs up to the last that is not zero, and zeros above them.
    Inline(Len, [Limb; INLINE]),
    /// More limbs, the top one not zero. They fill about a quarter of the vector, or more.
    Heap(Vec<Limb>),
}

/// A length of up to [`INLINE`]. The word's other values are the store's tag.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u64)]
pub(super) enum Len {
    Zero,
    One,
    Two,
    Three,
    Four,
    Five,
}

impl Len {
    #[inline(always)]
    fn of(limbs: &[Limb; INLINE]) -> Self {
        let lens = [Self::One, Self::Two, Self::Three, Self::Four, Self::Five];
        (limbs.iter().zip(lens)).fold(Self::Zero, |below, (&limb, len)| {
            select_unpredictable(limb != 0, len, below)
        })
    }
}

impl Store {
    #[inline(always)]
    pub(super) const fn from_pair(low: Limb, high: Limb) -> Self {
        let len = match (low, high) {
            (0, 0) => Len::Zero,
            (_, 0) => Len::One,
            _ => Len::Two,
        };
        Self::Inline(len, [low, high, 0, 0, 0])
    }

    /// These limbs, and a further one above them.
    #[inline(always)]
    pub(super) fn from_array(limbs: [Limb; INLINE], top: Limb) -> Self {
        if top != 0 {
            let [a, b, c, d, e] = limbs;
            return Self::Heap(vec![a, b, c, d, e, top]);
        }
        Self::Inline(Len::of(&limbs), limbs)
    }

    /// High zeros are dropped.
    #[inline]
    pub(super) fn from_slice(limbs: &[Limb]) -> Self {
        if limbs.len() > INLINE {
            let limbs = significant(limbs);
            if limbs.len() > INLINE {
                return Self::Heap(copied(limbs));
            }
        }
        Self::from_array(
            std::array::from_fn(|i| limbs.get(i).map_or(0, |&limb| limb)),
            0,
        )
    }

    /// High zeros are dropped.
    #[inline(always)]
    pub(super) fn from_vec(mut limbs: Vec<Limb>) -> Self {
        match drop_high_zero(&mut limbs) {
            true => Self::Heap(limbs),
            false => Self::refitted(limbs),
        }
    }

    #[inline(never)]
    fn refitted(mut limbs: Vec<Limb>) -> Self {
        /// A long block that is cut in place may still hold a page.
        const PAGE_LIMBS: usize = 512;
        limbs.truncate(significant(&limbs).len());
        if !is_snug(&limbs) {
            if limbs.len() < PAGE_LIMBS {
                return Self::from_slice(&limbs);
            }
            limbs.shrink_to_fit();
        }
        Self::Heap(limbs)
    }

    /// The number that `fill` writes over `len` zero limbs.
    #[inline(always)]
    pub(super) fn build(len: usize, fill: impl FnOnce(&mut [Limb])) -> Self {
        // Results are given a limb more than they may need.
        let (mut stack, mut heap) = ([0; INLINE + 1], None);
        fill(match stack.get_mut(..len) {
            Some(limbs) => limbs,
            None => heap.insert(zeroed_vec(len)),
        });
        let [limbs @ .., top] = stack;
        match heap {
            Some(limbs) => Self::from_vec(limbs),
            None => Self::from_array(limbs, top),
        }
    }

    /// The value, if it has at most one limb.
    #[inline(always)]
    pub(super) fn word(&self) -> Option<Limb> {
        match *self {
            Self::Inline(Len::Zero | Len::One, [word, ..]) => Some(word),
            _ => None,
        }
    }

    /// The low and the high limb, if there are no others.
    #[inline(always)]
    pub(super) fn pair(&self) -> Option<[Limb; 2]> {
        match *self {
            Self::Inline(Len::Zero | Len::One | Len::Two, [low, high, ..]) => Some([low, high]),
            _ => None,
        }
    }

    /// Replaces a value that [`Self::pair`] has shown. The zeros above it stay.
    #[inline(always)]
    pub(super) fn set_pair(&mut self, [low, high]: [Limb; 2]) {
        debug_assert!(self.pair().is_some());
        if let (Self::Inline(len, limbs), Self::Inline(new, _)) =
            (self, &Self::from_pair(low, high))
        {
            (*len, limbs[0], limbs[1]) = (*new, low, high);
        }
    }

    #[inline(always)]
    pub(super) fn limbs(&self) -> &[Limb] {
        match self {
            Self::Inline(len, limbs) => &limbs[..*len as usize],
            Self::Heap(limbs) => limbs,
        }
    }

    /// A change that may clear the top limb must be followed by [`Self::trim`].
    #[inline(always)]
    pub(super) fn limbs_mut(&mut self) -> &mut [Limb] {
        match self {
            Self::Inline(len, limbs) => &mut limbs[..*len as usize],
            Self::Heap(limbs) => limbs,
        }
    }

    /// Restores the one form after limbs have changed in place, and gives back spare memory.
    #[inline(always)]
    pub(super) fn trim(&mut self) {
        match self {
            Self::Inline(len, limbs) => *len = Len::of(limbs),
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
