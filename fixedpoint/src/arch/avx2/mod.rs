//! The AVX2 and FMA back end.

use super::doubles::Doubles;
use crate::arch::portable::lane_mask;
use crate::arch::{Lanes, MODULUS_BITS};
use crate::{Isa, Limb};
use bytemuck::cast;
use std::arch::x86_64::{__m128i, __m256d as D, __m256i as V, _CMP_LT_OQ};

token! {
    /// Proof that the CPU has AVX2, FMA and BMI2.
    struct Avx2: "avx2", "fma", "bmi1", "bmi2", "lzcnt";
    fn broadcast(a: i64) -> V = _mm256_set1_epi64x;
    fn broadcast_half(a: i32) -> V = _mm256_set1_epi32;
    fn plus(a: V, b: V) -> V = _mm256_add_epi64;
    fn minus(a: V, b: V) -> V = _mm256_sub_epi64;
    fn and(a: V, b: V) -> V = _mm256_and_si256;
    fn xor(a: V, b: V) -> V = _mm256_xor_si256;
    fn shr<const BITS: i32>(a: V) -> V = _mm256_srli_epi64;
    fn greater_signed(a: V, b: V) -> V = _mm256_cmpgt_epi64;
    fn same(a: V, b: V) -> V = _mm256_cmpeq_epi64;
    fn halves<const WHICH: i32>(a: V, b: V) -> V = _mm256_permute2x128_si256;
    fn window<const BYTES: i32>(high: V, low: V) -> V = _mm256_alignr_epi8;
    fn top_bits(a: D) -> i32 = _mm256_movemask_pd;
    fn widen(a: __m128i) -> V = _mm256_cvtepu32_epi64;
    fn mul_32(a: V, b: V) -> V = _mm256_mul_epu32;
    fn mul_add(a: D, b: D, c: D) -> D = _mm256_fmadd_pd;
    fn neg_mul_add(a: D, b: D, c: D) -> D = _mm256_fnmadd_pd;
    fn compare<const HOW: i32>(a: D, b: D) -> D = _mm256_cmp_pd;
}

impl Avx2 {
    /// All ones where `a < b`. AVX2 compares only signed lanes; flipping the top bits turns that
    /// into unsigned order.
    #[inline(always)]
    fn below(self, a: V, b: V) -> V {
        let top = self.broadcast(i64::MIN);
        self.greater_signed(self.xor(b, top), self.xor(a, top))
    }
}

impl Lanes for Avx2 {
    type Vector = V;

    common_lanes!();

    #[inline(always)]
    fn less(self, a: V, b: V) -> u32 {
        self.top_bits(cast(self.below(a, b))) as u32
    }

    #[inline(always)]
    fn equal(self, a: V, b: V) -> u32 {
        self.top_bits(cast(self.same(a, b))) as u32
    }

    #[inline(always)]
    fn add_where(self, a: V, mask: u32, limb: Limb) -> V {
        self.plus(a, self.and(cast(lane_mask(mask)), self.splat(limb)))
    }

    #[inline(always)]
    fn combine_unless_chained<const ADDS: bool>(self, a: V, b: V, carries: &mut V) -> Option<V> {
        let (partial, passing, wraps) = if ADDS {
            let sum = self.plus(a, b);
            (sum, Limb::MAX, self.below(sum, a))
        } else {
            (self.minus(a, b), 0, self.below(a, b))
        };
        if self.equal(partial, self.splat(passing)) != 0 {
            return None;
        }
        // A window slides only within each half, so each is first given the half below it.
        let outgoing = self.shr::<63>(wraps);
        let incoming = self.window::<8>(outgoing, self.halves::<0x21>(*carries, outgoing));
        *carries = outgoing;
        Some(match ADDS {
            true => self.plus(partial, incoming),
            false => self.minus(partial, incoming),
        })
    }
}

impl Doubles for Avx2 {
    type Vector = D;
    const ISA: Isa = Isa::Avx2;

    intrinsics! {
        fn float(a: f64) -> D = _mm256_set1_pd;
        fn fadd(a: D, b: D) -> D = _mm256_add_pd;
        fn fsub(a: D, b: D) -> D = _mm256_sub_pd;
        fn fmul(a: D, b: D) -> D = _mm256_mul_pd;
        fn toggle(a: D, b: D) -> D = _mm256_xor_pd;
    }

    #[inline(always)]
    fn add_product(self, sum: D, a: D, b: D) -> D {
        self.mul_add(a, b, sum)
    }

    #[inline(always)]
    fn sub_product(self, sum: D, a: D, b: D) -> D {
        self.neg_mul_add(a, b, sum)
    }

    #[inline(always)]
    fn where_negative(self, a: D, value: D) -> D {
        let negative = self.compare::<_CMP_LT_OQ>(a, self.float(0.0));
        cast(self.and(cast(negative), cast(value)))
    }

    #[inline(always)]
    fn folded(self, limbs: &[Limb], gap: u32) -> D {
        let limbs = self.load(limbs);
        let top = self.shr::<{ MODULUS_BITS as i32 }>(limbs);
        let low = self.and(limbs, self.splat((1 << MODULUS_BITS) - 1));
        cast(self.plus(low, self.mul_32(top, self.splat(gap.into()))))
    }
}
