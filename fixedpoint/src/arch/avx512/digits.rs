//! From binary limbs to 52-bit digits, and back from the columns of a sum.
//!
//! Eight digits are 52 bytes, so one byte permutation turns limbs into digits and two turn
//! them back.

use super::{Avx512, LOW_52, V};
use crate::Limb;
use crate::arch::{Lanes, seldom};
use crate::limb_radix::Radix;
use bytemuck::{cast, cast_slice, cast_slice_mut};

pub(super) const VECTOR_BYTES: usize = 52;
/// Odd digits start in the middle of a byte.
const NIBBLE_SHIFTS: [u64; 8] = [0, 4, 0, 4, 0, 4, 0, 4];

/// For each byte of a vector of digits, where it lies among the packed bytes.
const SPREAD: [u8; 64] = {
    let mut indices = [0; 64];
    let mut i = 0;
    while i < 64 {
        indices[i] = (i / 8 * 13 / 2 + i % 8) as u8;
        i += 1;
    }
    indices
};

/// The inverse of `SPREAD` for the even or the odd digits, and which packed bytes they fill.
const fn gather(parity: usize) -> (u64, [u8; 64]) {
    let (mut filled, mut indices) = (0, [0; 64]);
    let mut i = 0;
    while i < 64 {
        if i / 8 % 2 == parity && i % 8 < 7 {
            indices[SPREAD[i] as usize] = i as u8;
            filled |= 1 << SPREAD[i];
        }
        i += 1;
    }
    (filled, indices)
}

#[derive(Clone, Copy)]
struct Base52;

impl Radix for Base52 {
    const MAX: Limb = LOW_52;

    fn split(wide: u128) -> (Limb, Limb) {
        (wide as Limb & LOW_52, (wide >> 52) as Limb)
    }
}

/// What one vector of columns passes to the next.
pub(super) struct Carries {
    high_halves: V,
    overflow: V,
    ripple: u32,
}

/// For one limb or more. `div_ceil` would take twice the instructions.
#[inline(always)]
pub(super) fn vector_count(limbs: &[Limb]) -> usize {
    (size_of_val(limbs) - 1) / VECTOR_BYTES + 1
}

impl Avx512 {
    /// Vector `index` of the digits. Bits above the 52nd are left in: IFMA ignores them.
    #[inline(always)]
    pub(super) fn digits(self, limbs: &[Limb], index: usize) -> V {
        let bytes: &[u8] = cast_slice(limbs);
        let packed = self.load_bytes(&bytes[bytes.len().min(index * VECTOR_BYTES)..]);
        let spread = self.pick_bytes(u64::MAX, cast(SPREAD), packed);
        self.shr_each(spread, cast(NIBBLE_SHIFTS))
    }

    /// The same, counted from digit `start`.
    #[inline(always)]
    pub(super) fn digits_from(self, limbs: &[Limb], start: usize, index: usize) -> V {
        let bytes: &[u8] = cast_slice(limbs);
        let first = bytes.len().min(13 * start / 2 + index * VECTOR_BYTES);
        let spread = self.pick_bytes(u64::MAX, cast(SPREAD), self.load_bytes(&bytes[first..]));
        let shifts = self.plus(cast(NIBBLE_SHIFTS), self.splat(4 * (start as u64 % 2)));
        self.shr_each(spread, shifts)
    }

    #[inline(always)]
    pub(super) fn no_carries(self) -> Carries {
        Carries {
            high_halves: self.splat(0),
            overflow: self.splat(0),
            ripple: 0,
        }
    }

    /// Writes as much of vector `k` of the columns as `out` has, from their low and high halves.
    #[inline(always)]
    pub(super) fn write_column(
        self,
        out: &mut [Limb],
        k: usize,
        [low, high]: [V; 2],
        carries: &mut Carries,
    ) {
        if let Some(bytes @ [_, ..]) = cast_slice_mut::<_, u8>(out).get_mut(k * VECTOR_BYTES..) {
            let columns = self.plus(low, self.delay(high, &mut carries.high_halves));
            // The 12 spare bytes of a store are overwritten by the next.
            self.store_bytes(bytes, self.packed(self.carried(columns, carries)));
        }
    }

    /// The digits of the next vector of columns.
    #[inline(always)]
    pub(super) fn carried(self, columns: V, carries: &mut Carries) -> V {
        let overflow = self.delay(self.shr::<52>(columns), &mut carries.overflow);
        let columns = self.and(columns, self.splat(LOW_52));
        let digits = self.plus(columns, overflow);
        // An overflow has 12 bits, so it seldom carries again.
        if self.less(self.splat(LOW_52), digits) | carries.ripple != 0 {
            seldom();
            return self.add_digits::<Base52>(columns, overflow, &mut carries.ripple);
        }
        digits
    }

    /// The 52 bytes of eight digits, and zeros.
    #[inline(always)]
    pub(super) fn packed(self, digits: V) -> V {
        let digits = self.shl_each(digits, cast(NIBBLE_SHIFTS));
        let (even, odd) = const { (gather(0), gather(1)) };
        self.or(
            self.pick_bytes(even.0, cast(even.1), digits),
            self.pick_bytes(odd.0, cast(odd.1), digits),
        )
    }
}
