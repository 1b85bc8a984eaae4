//! Decimal text, 32 digits at a time.
//!
//! NEON cannot multiply 64-bit lanes, so each split by a power of ten moves to narrower ones.

use super::{Neon, V};
use bytemuck::cast;
use std::arch::aarch64::{int16x8_t as Shorts, int32x4_t as Ints};

impl Neon {
    intrinsics! {
        fn even_ints(a: Ints, b: Ints) -> Ints = vuzp1q_s32;
        fn ints_over_2_31(a: Ints, factor: i32) -> Ints = vqdmulhq_n_s32;
        fn ints_shr<const BITS: i32>(a: Ints) -> Ints = vshrq_n_s32;
        fn ints_less_scaled(a: Ints, b: Ints, factor: i32) -> Ints = vmlsq_n_s32;
        fn ints_insert<const AT: i32>(low: Ints, high: Ints) -> Ints = vsliq_n_s32;
        fn shorts_over_2_15(a: Shorts, factor: i16) -> Shorts = vqdmulhq_n_s16;
        fn shorts_shr<const BITS: i32>(a: Shorts) -> Shorts = vshrq_n_s16;
        fn shorts_less_scaled(a: Shorts, b: Shorts, factor: i16) -> Shorts = vmlsq_n_s16;
        fn shorts_insert<const AT: i32>(low: Shorts, high: Shorts) -> Shorts = vsliq_n_s16;
        fn zip_lower(a: Shorts, b: Shorts) -> Shorts = vzip1q_s16;
        fn zip_upper(a: Shorts, b: Shorts) -> Shorts = vzip2q_s16;
    }

    /// Replaces each value, which is below 10^8, by its eight ASCII digits.
    #[inline(always)]
    pub(super) fn spell_pairs(self, pairs: &mut [[u64; 2]]) {
        let (fours, rest) = pairs.as_chunks_mut();
        for four in fours {
            *four = self.spell_four(*four);
        }
        for pair in rest {
            *pair = self.spell_four([*pair; 2])[0];
        }
    }

    /// The multipliers divide by 10^4 below 10^8, by 100 below 10^4, and by 10 below 100.
    #[inline(always)]
    fn spell_four(self, [first, second]: [[u64; 2]; 2]) -> [[u64; 2]; 2] {
        let eights = self.even_ints(cast(first), cast(second));
        let high = self.ints_shr::<9>(self.ints_over_2_31(eights, 109_951_163));
        let low = self.ints_less_scaled(eights, high, 10_000);
        let fours = cast(self.ints_insert::<16>(high, low));
        let high = self.shorts_shr::<4>(self.shorts_over_2_15(fours, 5243));
        let low = self.shorts_less_scaled(fours, high, 100);
        [self.zip_lower(high, low), self.zip_upper(high, low)].map(|twos| {
            let tens = self.shorts_over_2_15(twos, 3277);
            let ones = self.shorts_less_scaled(twos, tens, 10);
            let digits: V = cast(self.shorts_insert::<8>(tens, ones));
            cast(self.xor(digits, cast([b'0'; 16])))
        })
    }
}
