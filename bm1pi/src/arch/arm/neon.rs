//! Vectors of one lane.

use std::arch::aarch64::{uint8x16_t as V, *};

use bytemuck::cast;

use super::batch::Simd;

batch_kernels!(Neon, "neon");

impl Simd for Neon {
    type Vector = V;

    register_operations! {
        fn splat(word: u64) -> V { cast(vdupq_n_u64(word)) }
        fn and(a: V, b: V) -> V { vandq_u8(a, b) }
        fn or(a: V, b: V) -> V { vorrq_u8(a, b) }
        fn xor(a: V, b: V) -> V { veorq_u8(a, b) }
        fn is_zero(a: V) -> bool { vmaxvq_u32(cast(a)) == 0 }
        fn sub(a: V, b: V) -> V { cast(vsubq_u64(cast(a), cast(b))) }
        fn borrow(a: V, b: V) -> V { cast(vcltq_u64(cast(a), cast(b))) }
        fn shift_left(a: V, bits: u32) -> V { cast(vshlq_u64(cast(a), vdupq_n_s64(bits.into()))) }

        fn shift_right(a: V, bits: u32) -> V {
            cast(vshlq_u64(cast(a), vdupq_n_s64(-i64::from(bits))))
        }

        fn select(mask: u64, a: V, b: V) -> V { vbslq_u8(cast(vdupq_n_u64(mask)), a, b) }
        fn shuffle_bytes(a: V, indices: V) -> V { vqtbl1q_u8(a, indices) }
        fn zip_bytes(a: V, b: V) -> [V; 2] { [vzip1q_u8(a, b), vzip2q_u8(a, b)] }

        fn zip_words(a: V, b: V) -> [V; 2] {
            cast([vzip1q_u64(cast(a), cast(b)), vzip2q_u64(cast(a), cast(b))])
        }

        fn look_up(table: &[u8; 64], input: V, state: V) -> V {
            // An index past the table gives zero, so the state's top bits must be clear. They are:
            // every state is zero or an entry, and entries are below 64.
            vqtbl4q_u8(cast(*table), vbslq_u8(vdupq_n_u8(0x0f), input, state))
        }
    }

    #[inline(always)]
    fn splat_lane(self, bytes: [u8; 16]) -> V {
        cast(bytes)
    }

    #[inline(always)]
    fn zip_lanes(self, a: V, b: V) -> [V; 2] {
        [a, b]
    }

    #[inline(always)]
    fn unzip_lanes(self, a: V, b: V) -> [V; 2] {
        [a, b]
    }
}
