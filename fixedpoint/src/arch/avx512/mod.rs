//! The AVX-512 back end, built on the 52-bit multiply-add instructions (IFMA).

mod carry;
mod digits;
mod division;
mod estimates;
mod montgomery;
mod residues;
mod scale;
mod schoolbook;
mod short_product;
mod thin_product;

use crate::Limb;
use crate::arch::{Kernels, Lanes, Pass};
use crate::limb_radix::Radix;
use std::arch::x86_64::{__m256i, __m512i as V, _mm512_mask_storeu_epi8, _mm512_maskz_loadu_epi8};

/// The bits of a lane that IFMA reads.
const LOW_52: u64 = (1 << 52) - 1;

token! {
    /// Proof that the CPU has AVX-512 with IFMA and VBMI.
    struct Avx512: "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512ifma", "avx512vbmi", "bmi1", "bmi2", "lzcnt";
    fn broadcast(a: i64) -> V = _mm512_set1_epi64;
    fn broadcast_half(a: i32) -> V = _mm512_set1_epi32;
    fn plus(a: V, b: V) -> V = _mm512_add_epi64;
    fn minus(a: V, b: V) -> V = _mm512_sub_epi64;
    fn masked_plus(otherwise: V, mask: u8, a: V, b: V) -> V = _mm512_mask_add_epi64;
    fn and(a: V, b: V) -> V = _mm512_and_si512;
    fn and_not(negated: V, b: V) -> V = _mm512_andnot_si512;
    fn or(a: V, b: V) -> V = _mm512_or_si512;
    fn min(a: V, b: V) -> V = _mm512_min_epu64;
    fn shl<const BITS: u32>(a: V) -> V = _mm512_slli_epi64;
    fn shr<const BITS: u32>(a: V) -> V = _mm512_srli_epi64;
    fn shl_each(a: V, bits: V) -> V = _mm512_sllv_epi64;
    fn shr_each(a: V, bits: V) -> V = _mm512_srlv_epi64;
    fn below(a: V, b: V) -> u8 = _mm512_cmplt_epu64_mask;
    fn same(a: V, b: V) -> u8 = _mm512_cmpeq_epu64_mask;
    fn window<const START: i32>(upper: V, lower: V) -> V = _mm512_alignr_epi64;
    fn look_up(indices: V, table: V) -> V = _mm512_permutexvar_epi64;
    fn look_up_in_two(lower: V, indices: V, upper: V) -> V = _mm512_permutex2var_epi64;
    fn logic<const TABLE: i32>(a: V, b: V, c: V) -> V = _mm512_ternarylogic_epi64;
    fn pick_bytes(keep: u64, indices: V, bytes: V) -> V = _mm512_maskz_permutexvar_epi8;
    fn widen(a: __m256i) -> V = _mm512_cvtepu32_epi64;
    fn mul_32(a: V, b: V) -> V = _mm512_mul_epu32;
    fn mul_64(a: V, b: V) -> V = _mm512_mullo_epi64;
    fn add_low_product(sum: V, a: V, b: V) -> V = _mm512_madd52lo_epu64;
    fn add_high_product(sum: V, a: V, b: V) -> V = _mm512_madd52hi_epu64;
}

/// The mask of the first `len` bytes of a vector, or of all 64.
#[inline(always)]
fn byte_mask(len: usize) -> u64 {
    if len < 64 { (1 << len) - 1 } else { u64::MAX }
}

#[allow(unsafe_code)]
impl Avx512 {
    /// Up to 64 bytes, padded with zeros.
    #[inline(always)]
    fn load_bytes(self, bytes: &[u8]) -> V {
        if let Some(&whole) = bytes.first_chunk::<64>() {
            return bytemuck::cast(whole);
        }
        // SAFETY: the token proves AVX-512BW, and the mask keeps the load inside `bytes`.
        unsafe { _mm512_maskz_loadu_epi8(byte_mask(bytes.len()), bytes.as_ptr().cast()) }
    }

    /// Stores as much of `vector` as fits.
    #[inline(always)]
    fn store_bytes(self, bytes: &mut [u8], vector: V) {
        if let Some(whole) = bytes.first_chunk_mut::<64>() {
            return *whole = bytemuck::cast(vector);
        }
        // SAFETY: the token proves AVX-512BW, and the mask keeps the store inside `bytes`.
        unsafe {
            _mm512_mask_storeu_epi8(bytes.as_mut_ptr().cast(), byte_mask(bytes.len()), vector)
        }
    }
}

impl Avx512 {
    #[inline(always)]
    fn store(self, limbs: &mut [Limb], vector: V) {
        limbs[..Self::LANES].copy_from_slice(bytemuck::cast_slice(&[vector]));
    }

    /// `vector` moved up one lane, after the top lane of `previous`, which it then replaces.
    #[inline(always)]
    fn delay(self, vector: V, previous: &mut V) -> V {
        self.window::<7>(vector, std::mem::replace(previous, vector))
    }
}

impl Lanes for Avx512 {
    type Vector = V;

    common_lanes!();

    #[inline(always)]
    fn less(self, a: V, b: V) -> u32 {
        self.below(a, b).into()
    }

    #[inline(always)]
    fn equal(self, a: V, b: V) -> u32 {
        self.same(a, b).into()
    }

    #[inline(always)]
    fn add_where(self, a: V, mask: u32, limb: Limb) -> V {
        self.masked_plus(a, mask as u8, a, self.splat(limb))
    }

    /// A mask is slow to reach the scalar registers and to come back, so the carries stay in a
    /// vector, and move up one lane.
    #[inline(always)]
    fn combine_unless_chained<const ADDS: bool>(self, a: V, b: V, carries: &mut V) -> Option<V> {
        // The top bit carries by the majority of a, b and the result's complement, and borrows by
        // that of b, the result and the complement of a.
        let (partial, passing, top_bits) = if ADDS {
            let sum = self.plus(a, b);
            (sum, Limb::MAX, self.logic::<0xd4>(a, b, sum))
        } else {
            let difference = self.minus(a, b);
            (difference, 0, self.logic::<0x8e>(a, b, difference))
        };
        if self.same(partial, self.splat(passing)) != 0 {
            return None;
        }
        let carries = self.delay(self.shr::<63>(top_bits), carries);
        Some(match ADDS {
            true => self.plus(partial, carries),
            false => self.minus(partial, carries),
        })
    }
}

impl Kernels for Avx512 {
    fn digit_product(lines: usize) -> Option<crate::arch::DigitProduct<Self>> {
        Self::montgomery(lines)
    }

    #[inline(always)]
    fn vector_division(
        self,
        divisor: &[Limb],
    ) -> Option<crate::arch::kernels::VectorDivision<Self>> {
        Self::division(divisor)
    }

    #[inline(always)]
    fn own_schoolbook<R: Radix>(self, out: &mut [Limb], long: &[Limb], short: &[Limb]) -> bool {
        if R::IS_BINARY {
            self.schoolbook(out, long, short);
        }
        R::IS_BINARY
    }

    #[inline(always)]
    fn scale_vectors(self, pass: &mut impl Pass, factor: Limb, carry: Limb) -> (usize, Limb) {
        self.scale(pass, factor, carry)
    }
}
