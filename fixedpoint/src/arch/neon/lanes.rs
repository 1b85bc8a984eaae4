//! Eight limbs in four registers.
//!
//! NEON has no instruction that gathers a bit from each lane. Narrowing and summing across a
//! register does that, and four registers share the one slow sum.

use super::{Neon, V};
use crate::Limb;
use crate::arch::Lanes;
use bytemuck::{cast, cast_slice, pod_read_unaligned};
use std::arch::aarch64::{uint16x8_t, uint32x2_t, uint32x4_t};
use std::array::from_fn;

/// The bit of a mask that stands for each lane.
const LANE_BITS: [u16; 8] = [1, 2, 4, 8, 16, 32, 64, 128];

impl Neon {
    intrinsics! {
        fn minus(a: V, b: V) -> V = vsubq_u64;
        fn below(a: V, b: V) -> V = vcltq_u64;
        fn same(a: V, b: V) -> V = vceqq_u64;
        fn share_bits(a: V, b: V) -> V = vtstq_u64;
        fn scaled(a: uint32x2_t, factor: u32) -> V = vmull_n_u32;
        fn low_halves(a: uint32x4_t, b: uint32x4_t) -> uint32x4_t = vuzp1q_u32;
        fn low_quarters(a: uint16x8_t, b: uint16x8_t) -> uint16x8_t = vuzp1q_u16;
        fn window<const START: i32>(lower: V, upper: V) -> V = vextq_u64;
        fn or(a: V, b: V) -> V = vorrq_u64;
        fn max_across(a: uint32x4_t) -> u32 = vmaxvq_u32;
        fn sum_across(a: uint16x8_t) -> u16 = vaddvq_u16;
    }

    /// The mask of the lanes that are all ones, where the others are zero.
    #[inline(always)]
    fn mask(self, [a, b, c, d]: [V; 4]) -> u32 {
        let halves = |a: V, b: V| cast(self.low_halves(cast(a), cast(b)));
        let quarters = self.low_quarters(halves(a, b), halves(c, d));
        let bits = self.and(cast(quarters), cast(LANE_BITS));
        self.sum_across(cast(bits)).into()
    }
}

impl Lanes for Neon {
    type Vector = [V; 4];

    #[inline(always)]
    fn splat(self, limb: Limb) -> [V; 4] {
        [self.broadcast(limb); 4]
    }

    #[inline(always)]
    fn add(self, a: [V; 4], b: [V; 4]) -> [V; 4] {
        from_fn(|i| self.plus(a[i], b[i]))
    }

    #[inline(always)]
    fn sub(self, a: [V; 4], b: [V; 4]) -> [V; 4] {
        from_fn(|i| self.minus(a[i], b[i]))
    }

    #[inline(always)]
    fn less(self, a: [V; 4], b: [V; 4]) -> u32 {
        self.mask(from_fn(|i| self.below(a[i], b[i])))
    }

    #[inline(always)]
    fn equal(self, a: [V; 4], b: [V; 4]) -> u32 {
        self.mask(from_fn(|i| self.same(a[i], b[i])))
    }

    #[inline(always)]
    fn add_where(self, a: [V; 4], mask: u32, limb: Limb) -> [V; 4] {
        let bits: [V; 4] = cast(LANE_BITS.map(u64::from));
        let (mask, limb) = (self.broadcast(mask.into()), self.broadcast(limb));
        from_fn(|i| self.plus(a[i], self.and(self.share_bits(mask, bits[i]), limb)))
    }

    #[inline(always)]
    fn mul_halves(self, halves: &[u32], factor: u32) -> [V; 4] {
        let halves: [uint32x2_t; 4] = pod_read_unaligned(cast_slice(&halves[..8]));
        from_fn(|i| self.scaled(halves[i], factor))
    }

    #[inline(always)]
    fn high_halves(self, a: [V; 4]) -> [V; 4] {
        from_fn(|i| self.shr::<32>(a[i]))
    }

    #[inline(always)]
    fn combine_unless_chained<const ADDS: bool>(
        self,
        a: [V; 4],
        b: [V; 4],
        carries: &mut [V; 4],
    ) -> Option<[V; 4]> {
        let (partial, passing) = match ADDS {
            true => (self.add(a, b), self.broadcast(Limb::MAX)),
            false => (self.sub(a, b), self.broadcast(0)),
        };
        let [w, x, y, z] = partial.map(|pair| self.same(pair, passing));
        if self.max_across(cast(self.or(self.or(w, x), self.or(y, z)))) != 0 {
            return None;
        }
        // A comparison gives -1 for a carry.
        let made: [V; 4] = from_fn(|i| match ADDS {
            true => self.below(partial[i], a[i]),
            false => self.below(a[i], b[i]),
        });
        let entering = self.minus(self.broadcast(0), carries[3]);
        carries[3] = self.shr::<63>(made[3]);
        let below = [entering, made[0], made[1], made[2]];
        let taken = from_fn(|i| self.window::<1>(below[i], made[i]));
        Some(match ADDS {
            true => self.sub(partial, taken),
            false => self.add(partial, taken),
        })
    }
}
