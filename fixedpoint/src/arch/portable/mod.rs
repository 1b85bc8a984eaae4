//! The back end for every CPU. Its vectors are the target's baseline: NEON, SSE2 or SIMD128.

mod residues;

use super::{Backend, Lanes};
use crate::Limb;
use wide::{u32x4, u64x4};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Portable;

impl Backend for Portable {
    /// A function of its own, as on the other back ends, keeps each kernel's registers apart.
    #[inline(never)]
    fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}

/// All ones in the lanes that the index has a bit for.
static LANE_MASKS: [[Limb; 4]; 16] = {
    let mut masks = [[0; 4]; 16];
    let mut i = 0;
    while i < 64 {
        masks[i / 4][i % 4] = (((i / 4) >> (i % 4)) as Limb & 1).wrapping_neg();
        i += 1;
    }
    masks
};

/// Spreads the low four bits of `mask` over four lanes.
#[inline(always)]
pub(super) fn lane_mask(mask: u32) -> [Limb; 4] {
    LANE_MASKS[mask as usize % 16]
}

impl Lanes for Portable {
    type Vector = u64x4;

    #[inline(always)]
    fn splat(self, limb: Limb) -> u64x4 {
        u64x4::splat(limb)
    }

    #[inline(always)]
    fn add(self, a: u64x4, b: u64x4) -> u64x4 {
        a + b
    }

    #[inline(always)]
    fn sub(self, a: u64x4, b: u64x4) -> u64x4 {
        a - b
    }

    /// SSE2 has no 64-bit comparison, so this takes the top bit's borrow in `a - b`.
    #[inline(always)]
    fn less(self, a: u64x4, b: u64x4) -> u32 {
        top_bits((!a & b) | (!(a ^ b) & (a - b)))
    }

    #[inline(always)]
    fn equal(self, a: u64x4, b: u64x4) -> u32 {
        a.simd_eq(b).to_bitmask()
    }

    #[inline(always)]
    fn add_where(self, a: u64x4, mask: u32, limb: Limb) -> u64x4 {
        a + (u64x4::from(lane_mask(mask)) & u64x4::splat(limb))
    }

    #[inline(always)]
    fn mul_halves(self, halves: &[u32], factor: u32) -> u64x4 {
        let halves: u32x4 = bytemuck::pod_read_unaligned(bytemuck::cast_slice(&halves[..4]));
        halves.widening_mul(u32x4::splat(factor))
    }

    #[inline(always)]
    fn high_halves(self, a: u64x4) -> u64x4 {
        a >> 32u32
    }
}

/// `to_bitmask` is specified only for lanes of all ones or all zeros.
#[inline(always)]
fn top_bits(a: u64x4) -> u32 {
    (u64x4::splat(0) - (a >> 63u32)).to_bitmask()
}
