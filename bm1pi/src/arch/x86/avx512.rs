//! Vectors of four lanes.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::batch::Simd;

/// The truth table of "first ? second : third".
const SELECT: i32 = 0xca;

batch_kernels!(Avx512, "avx512f", "avx512bw", "avx512vbmi");

impl Simd for Avx512 {
    type Vector = __m512i;
    const INTERLEAVES: bool = true;

    register_operations! {
        fn splat(word: u64) -> __m512i { _mm512_set1_epi64(word as i64) }
        fn splat_lane(bytes: [u8; 16]) -> __m512i { _mm512_broadcast_i32x4(cast(bytes)) }
        fn and(a: __m512i, b: __m512i) -> __m512i { _mm512_and_si512(a, b) }
        fn or(a: __m512i, b: __m512i) -> __m512i { _mm512_or_si512(a, b) }
        fn xor(a: __m512i, b: __m512i) -> __m512i { _mm512_xor_si512(a, b) }
        fn is_zero(a: __m512i) -> bool { _mm512_test_epi64_mask(a, a) == 0 }
        fn sub(a: __m512i, b: __m512i) -> __m512i { _mm512_sub_epi64(a, b) }

        fn borrow(a: __m512i, b: __m512i) -> __m512i {
            _mm512_maskz_set1_epi64(_mm512_cmplt_epu64_mask(a, b), -1)
        }

        fn shift_left(a: __m512i, bits: u32) -> __m512i {
            _mm512_sll_epi64(a, _mm_cvtsi32_si128(bits as i32))
        }

        fn shift_right(a: __m512i, bits: u32) -> __m512i {
            _mm512_srl_epi64(a, _mm_cvtsi32_si128(bits as i32))
        }

        fn select(mask: u64, a: __m512i, b: __m512i) -> __m512i {
            _mm512_ternarylogic_epi64::<SELECT>(_mm512_set1_epi64(mask as i64), a, b)
        }

        fn shuffle_bytes(a: __m512i, indices: __m512i) -> __m512i {
            _mm512_shuffle_epi8(a, indices)
        }

        fn zip_bytes(a: __m512i, b: __m512i) -> [__m512i; 2] {
            [_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b)]
        }

        fn zip_words(a: __m512i, b: __m512i) -> [__m512i; 2] {
            [_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)]
        }

        fn zip_lanes(a: __m512i, b: __m512i) -> [__m512i; 2] {
            [
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11), b),
                _mm512_permutex2var_epi64(a, _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15), b),
            ]
        }

        fn unzip_lanes(a: __m512i, b: __m512i) -> [__m512i; 2] {
            [
                _mm512_shuffle_i64x2::<0b10_00_10_00>(a, b),
                _mm512_shuffle_i64x2::<0b11_01_11_01>(a, b),
            ]
        }

        fn look_up(table: &[u8; 64], input: __m512i, state: __m512i) -> __m512i {
            let index = _mm512_ternarylogic_epi64::<SELECT>(_mm512_set1_epi8(0x0f), input, state);
            _mm512_permutexvar_epi8(index, cast(*table))
        }
    }
}
