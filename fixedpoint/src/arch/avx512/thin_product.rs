//! The product of a long operand by at most one vector of 52-bit digits.
//!
//! Those digits stay in registers, and the long operand passes by them once, with no copy.

use super::Avx512;
use super::digits::vector_count;
use crate::Limb;
use crate::arch::{Backend, Lanes};
use bytemuck::cast;

impl Avx512 {
    /// `out = long · short`, where `short` has at most `DIGITS` digits, and those are at most 8.
    #[inline(always)]
    pub(super) fn multiply_thin<const DIGITS: usize>(
        self,
        out: &mut [Limb],
        long: &[Limb],
        short: &[Limb],
    ) {
        self.vectorize(
            #[inline(always)]
            move || {
                let factors: [u64; 8] = cast(self.digits(short, 0));
                let (mut lower, mut carries) = (self.splat(0), self.no_carries());
                for k in 0..vector_count(out) {
                    let upper = self.digits(long, k);
                    let windows = self.windows(lower, upper);
                    let [mut low, mut high] = [self.splat(0); 2];
                    for digit in 0..DIGITS {
                        let (window, factor) =
                            (windows[digit / 4][digit % 4], self.splat(factors[digit]));
                        low = self.add_low_product(low, window, factor);
                        high = self.add_high_product(high, window, factor);
                    }
                    self.write_column(out, k, [low, high], &mut carries);
                    lower = upper;
                }
            },
        );
    }
}
