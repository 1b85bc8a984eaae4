//! The NEON back end.

mod digits;
mod lanes;

use super::doubles::Doubles;
use crate::arch::{Kernels, MODULUS_BITS};
use crate::{Isa, Limb};
use bytemuck::{cast, cast_slice, pod_read_unaligned};
use std::arch::aarch64::{float64x2_t as D, uint32x2_t, uint64x2_t as V};

token! {
    /// Proof that the CPU has NEON.
    struct Neon: "neon";
    fn broadcast(a: u64) -> V = vdupq_n_u64;
    fn plus(a: V, b: V) -> V = vaddq_u64;
    fn and(a: V, b: V) -> V = vandq_u64;
    fn xor(a: V, b: V) -> V = veorq_u64;
    fn shr<const BITS: i32>(a: V) -> V = vshrq_n_u64;
    fn narrow(a: V) -> uint32x2_t = vmovn_u64;
    fn add_scaled(sum: V, a: uint32x2_t, factor: u32) -> V = vmlal_n_u32;
    fn nearest_integer(a: D) -> D = vrndnq_f64;
    fn below_zero(a: D) -> V = vcltzq_f64;
}

impl Kernels for Neon {
    #[inline(always)]
    fn ascii_digits(self, pairs: &mut [[u64; 2]]) {
        self.spell_pairs(pairs);
    }
}

impl Doubles for Neon {
    type Vector = D;
    const ISA: Isa = Isa::Neon;

    intrinsics! {
        fn float(a: f64) -> D = vdupq_n_f64;
        fn fadd(a: D, b: D) -> D = vaddq_f64;
        fn fsub(a: D, b: D) -> D = vsubq_f64;
        fn fmul(a: D, b: D) -> D = vmulq_f64;
        fn add_product(sum: D, a: D, b: D) -> D = vfmaq_f64;
        fn sub_product(sum: D, a: D, b: D) -> D = vfmsq_f64;
    }

    /// A multiply-add overwrites its addend, so adding a constant would take a copy of it first.
    #[inline(always)]
    fn rounded_product(self, a: D, b: D) -> D {
        self.nearest_integer(self.fmul(a, b))
    }

    #[inline(always)]
    fn where_negative(self, a: D, value: D) -> D {
        cast(self.and(self.below_zero(a), cast(value)))
    }

    #[inline(always)]
    fn toggle(self, a: D, b: D) -> D {
        cast(self.xor(cast(a), cast(b)))
    }

    #[inline(always)]
    fn folded(self, limbs: &[Limb], gap: u32) -> D {
        let limbs = pod_read_unaligned(cast_slice(&limbs[..2]));
        let top = self.narrow(self.shr::<{ MODULUS_BITS as i32 }>(limbs));
        let low = self.and(limbs, self.broadcast((1 << MODULUS_BITS) - 1));
        cast(self.add_scaled(low, top, gap))
    }
}
