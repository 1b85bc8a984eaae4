//! x86-64: the AVX2 and AVX-512 back ends, and what they share.

/// The methods of [`Lanes`](super::Lanes) that differ only in the width of the token's intrinsics.
macro_rules! common_lanes {
    () => {
        #[inline(always)]
        fn splat(self, limb: $crate::Limb) -> Self::Vector {
            self.broadcast(limb as i64)
        }

        #[inline(always)]
        fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            self.plus(a, b)
        }

        #[inline(always)]
        fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            self.minus(a, b)
        }

        #[inline(always)]
        fn mul_halves(self, halves: &[u32], factor: u32) -> Self::Vector {
            let halves = bytemuck::pod_read_unaligned(bytemuck::cast_slice(&halves[..Self::LANES]));
            self.mul_32(self.widen(halves), self.broadcast_half(factor as i32))
        }

        #[inline(always)]
        fn high_halves(self, a: Self::Vector) -> Self::Vector {
            self.shr::<32>(a)
        }
    };
}

mod avx2;
mod avx512;
mod doubles;
#[path = "words/x86.rs"]
pub(super) mod words;

use avx2::Avx2;
use avx512::Avx512;
pub(super) use std::arch::{is_x86_feature_detected as is_detected, x86_64 as intrinsics};

backends!(Avx512, Avx2);

#[inline(always)]
#[allow(unsafe_code)]
pub(super) fn prefetch_line<T>(line: *const T) {
    use intrinsics::{_MM_HINT_T0, _mm_prefetch};
    // Hints for the second level alone were more often dropped.
    // SAFETY: every x86-64 CPU has the instruction, and it reads nothing.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(line.cast()) };
}

impl super::Kernels for Avx2 {}
