//! Bit operations and bytes, for binary limbs.

use super::store::INLINE;
use super::{Natural, Store, check_size};
use crate::arch::{append, extend_within, moved_by_words, room_for};
use crate::error::OrPanic;
use crate::impl_macros::forward_bit_operators;
use crate::{Error, Limb};

impl Natural {
    /// The number of bits up to the highest one: zero has none.
    #[must_use]
    #[inline]
    #[doc(alias = "bits")]
    pub fn bit_len(&self) -> u64 {
        self.digit_count()
    }

    /// How many low bits are zero, or `None` for zero.
    #[must_use]
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u64> {
        self.trailing_zero_digits()
    }

    /// How many bits are one.
    #[must_use]
    #[inline]
    pub fn count_ones(&self) -> u64 {
        let ones = |limb: &Limb| u64::from(limb.count_ones());
        self.limbs().iter().map(ones).sum()
    }

    /// The bit of weight 2^`index`.
    #[must_use]
    #[inline]
    pub fn bit(&self, index: u64) -> bool {
        let place = usize::try_from(index / 64).unwrap_or(usize::MAX);
        let limb = match &self.store {
            Store::Inline(pair) => pair.get(place).map_or(0, |&limb| limb),
            Store::Heap(limbs) => limbs.get(place).map_or(0, |&limb| limb),
        };
        limb >> (index % 64) & 1 == 1
    }

    /// Sets the bit of weight 2^`index`.
    ///
    /// # Panics
    /// Where [`Self::try_set_bit`] returns an error.
    #[inline]
    #[track_caller]
    pub fn set_bit(&mut self, index: u64, value: bool) {
        self.try_set_bit(index, value).or_panic();
    }

    /// Sets the bit of weight 2^`index`.
    ///
    /// # Errors
    /// If the result is past [`MAX_LIMBS`](crate::MAX_LIMBS) or the memory there is. The
    /// number is then unchanged.
    #[inline]
    pub fn try_set_bit(&mut self, index: u64, value: bool) -> Result<(), Error> {
        let held = self.store.held_mut();
        let (place, mask) = (index / 64, 1 << (index % 64));
        if place < held.len() as u64 {
            if value {
                held[place as usize] |= mask;
            } else {
                held[place as usize] &= !mask;
                self.store.trim_seldom();
            }
        } else if value {
            self.push_top(check_size(place + 1, 1)?, mask);
        }
        Ok(())
    }

    /// Lengthens the number to `len` limbs, of which the top one is `top`.
    fn push_top(&mut self, len: usize, top: Limb) {
        let Store::Heap(limbs) = &mut self.store else {
            return *self = Self::build(len, |out| {
                out[..self.limbs().len()].copy_from_slice(self.limbs());
                out[len - 1] = top;
            });
        };
        limbs.pad(len);
        limbs[len - 1] = top;
    }

    /// `self << count`.
    ///
    /// # Errors
    /// If the result is past [`MAX_LIMBS`](crate::MAX_LIMBS) or the memory there is.
    pub fn try_shl(&self, count: u64) -> Result<Self, Error> {
        self.try_shl_digits(count)
    }

    /// The number with these bytes, least significant first.
    #[must_use]
    #[doc(alias = "from_bytes_le")]
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        let (whole, rest) = bytes.as_chunks();
        Self::from_words(
            whole.iter().map(|&word| Limb::from_le_bytes(word)),
            rest.iter().rev(),
        )
    }

    /// The number with these bytes, most significant first.
    #[must_use]
    #[doc(alias = "from_bytes_be")]
    pub fn from_be_bytes(bytes: &[u8]) -> Self {
        let (rest, whole) = bytes.as_rchunks();
        Self::from_words(
            whole.iter().rev().map(|&word| Limb::from_be_bytes(word)),
            rest.iter(),
        )
    }

    /// From whole limbs, lowest first, and the bytes of a last one, highest first.
    #[inline]
    fn from_words<'a>(
        whole: impl ExactSizeIterator<Item = Limb>,
        top: impl Iterator<Item = &'a u8>,
    ) -> Self {
        let top = top.fold(0, |limb, &byte| limb << 8 | Limb::from(byte));
        if whole.len() < 2 * INLINE {
            let mut words = whole.chain([top]);
            return Self::from_array([(); 2 * INLINE].map(|()| words.next().unwrap_or(0)));
        }
        let mut limbs = room_for(whole.len() + 1);
        limbs.extend(whole);
        limbs.push(top);
        Self::from_valid_vec(limbs)
    }

    /// The bytes, least significant first, without high zeros: zero has none.
    #[must_use]
    #[doc(alias = "to_bytes_le")]
    pub fn to_le_bytes(&self) -> Vec<u8> {
        let words: Vec<[u8; 8]> = self.limbs().iter().map(|limb| limb.to_le_bytes()).collect();
        let mut bytes = words.into_flattened();
        bytes.truncate(self.bit_len().div_ceil(8) as usize);
        bytes
    }

    /// The bytes, most significant first, without high zeros: zero has none.
    #[must_use]
    #[doc(alias = "to_bytes_be")]
    pub fn to_be_bytes(&self) -> Vec<u8> {
        let mut bytes = self.to_le_bytes();
        bytes.reverse();
        bytes
    }

    /// Applies a symmetric `operation` limb by limb.
    #[inline]
    fn bitwise(&self, rhs: &Self, operation: impl Fn(Limb, Limb) -> Limb) -> Self {
        match (&self.store, &rhs.store) {
            (Store::Inline(a), Store::Inline(b)) => {
                Self::inline(operation(a[0], b[0]), operation(a[1], b[1]))
            }
            _ => moved_by_words(Self::bitwise_limbs(self.limbs(), rhs.limbs(), operation)),
        }
    }

    #[inline(never)]
    fn bitwise_limbs(a: &[Limb], b: &[Limb], operation: impl Fn(Limb, Limb) -> Limb) -> Self {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let keeps_tail = operation(1, 0) == 1;
        let tail = if keeps_tail {
            &long[short.len()..]
        } else {
            &[]
        };
        if !keeps_tail && short.len() <= INLINE {
            return Self::build(short.len(), |out| {
                for (out, (&a, &b)) in out.iter_mut().zip(long.iter().zip(short)) {
                    *out = operation(a, b);
                }
            });
        }
        let mut limbs = room_for(short.len() + tail.len());
        let combined = long.iter().zip(short).map(|(&a, &b)| operation(a, b));
        extend_within(&mut limbs, combined);
        if !tail.is_empty() {
            append(&mut limbs, tail, |pass| pass.copy());
        }
        Store::from_full_vec(limbs, Self::from_store)
    }

    #[inline(always)]
    pub(crate) fn bitwise_assign(&mut self, rhs: &Self, operation: impl Fn(Limb, Limb) -> Limb) {
        let limbs = match (&mut self.store, &rhs.store) {
            (Store::Heap(limbs), _) => limbs,
            (Store::Inline(a), Store::Inline(b)) => {
                return *a = [operation(a[0], b[0]), operation(a[1], b[1])];
            }
            (Store::Inline(_), Store::Heap(_)) => return self.replace_by_bitwise(rhs, operation),
        };
        let rhs = rhs.store.held();
        let (pairs, operation) = (limbs.iter_mut().zip(rhs), &operation);
        crate::limbs::widely(
            pairs.len(),
            #[inline(always)]
            move || {
                for (limb, &other) in pairs {
                    *limb = operation(*limb, other);
                }
            },
        );
        match rhs.get(limbs.len()..) {
            None if operation(1, 0) == 0 => self.store.trim_to(rhs.len()),
            Some(tail @ [_, ..]) if operation(1, 0) == 1 => limbs.extend_from_slice(tail),
            _ => self.store.trim_seldom(),
        }
    }

    #[inline(never)]
    fn replace_by_bitwise(&mut self, rhs: &Self, operation: impl Fn(Limb, Limb) -> Limb) {
        *self = Self::bitwise_limbs(self.limbs(), rhs.limbs(), operation);
    }
}

forward_bit_operators!(Natural);
