//! Vectors of two lanes.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::batch::Simd;

batch_kernels!(Avx2, "avx2");

impl Simd for Avx2 {
    type Vector = __m256i;

    register_operations! {
        fn splat(word: u64) -> __m256i { _mm256_set1_epi64x(word as i64) }
        fn splat_lane(bytes: [u8; 16]) -> __m256i { _mm256_broadcastsi128_si256(cast(bytes)) }
        fn and(a: __m256i, b: __m256i) -> __m256i { _mm256_and_si256(a, b) }
        fn or(a: __m256i, b: __m256i) -> __m256i { _mm256_or_si256(a, b) }
        fn xor(a: __m256i, b: __m256i) -> __m256i { _mm256_xor_si256(a, b) }
        fn is_zero(a: __m256i) -> bool { _mm256_testz_si256(a, a) == 1 }
        fn sub(a: __m256i, b: __m256i) -> __m256i { _mm256_sub_epi64(a, b) }

        fn borrow(a: __m256i, b: __m256i) -> __m256i {
            // AVX2 compares only signed words; flipping the top bit keeps the order.
            let top = _mm256_set1_epi64x(i64::MIN);
            _mm256_cmpgt_epi64(_mm256_xor_si256(b, top), _mm256_xor_si256(a, top))
        }

        fn shift_left(a: __m256i, bits: u32) -> __m256i {
            _mm256_sll_epi64(a, _mm_cvtsi32_si128(bits as i32))
        }

        fn shift_right(a: __m256i, bits: u32) -> __m256i {
            _mm256_srl_epi64(a, _mm_cvtsi32_si128(bits as i32))
        }

        fn select(mask: u64, a: __m256i, b: __m256i) -> __m256i {
            let mask = _mm256_set1_epi64x(mask as i64);
            _mm256_or_si256(_mm256_and_si256(mask, a), _mm256_andnot_si256(mask, b))
        }

        fn shuffle_bytes(a: __m256i, indices: __m256i) -> __m256i {
            _mm256_shuffle_epi8(a, indices)
        }

        fn zip_bytes(a: __m256i, b: __m256i) -> [__m256i; 2] {
            [_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)]
        }

        fn zip_words(a: __m256i, b: __m256i) -> [__m256i; 2] {
            [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)]
        }

        fn zip_lanes(a: __m256i, b: __m256i) -> [__m256i; 2] {
            [_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b)]
        }

        fn look_up(table: &[u8; 64], input: __m256i, state: __m256i) -> __m256i {
            // A shuffle reaches 16 entries: look up all four states, then blend on the state's bits.
            let [row0, row1, row2, row3]: [__m128i; 4] = cast(*table);
            let input = _mm256_and_si256(input, _mm256_set1_epi8(0x0f));
            let (bit4, bit5) = (_mm256_slli_epi64::<3>(state), _mm256_slli_epi64::<2>(state));
            let lower = _mm256_blendv_epi8(
                _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(row0), input),
                _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(row1), input),
                bit4,
            );
            let upper = _mm256_blendv_epi8(
                _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(row2), input),
                _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(row3), input),
                bit4,
            );
            _mm256_blendv_epi8(lower, upper, bit5)
        }
    }

    /// With two lanes, zipping is its own inverse.
    #[inline(always)]
    fn unzip_lanes(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        self.zip_lanes(a, b)
    }
}
