//! The product of operands of up to five vectors of 52-bit digits, with every column in registers.
//!
//! Step s multiplies digit s of each vector of `a` by all of `b`, moved up s lanes:
//!
//! ```text
//!   columns            8(p+j)+7   …   8(p+j)
//!   a[8p+s]    ·       b[8j+7-s]  …   b[8j-s]
//! ```

use super::{Avx512, V};
use crate::Limb;
use crate::arch::{Backend, Lanes};
use bytemuck::{cast, cast_ref};

impl Avx512 {
    /// `out = a · b`, for operands of at most `N` vectors. `COLUMNS` is twice that.
    #[inline(always)]
    pub(super) fn multiply_short<const N: usize, const COLUMNS: usize>(
        self,
        out: &mut [Limb],
        a: &[Limb],
        b: &[Limb],
    ) {
        self.vectorize(
            #[inline(always)]
            move || {
                let zero = self.splat(0);
                let (mut factors, mut digits) = ([zero; N], [zero; N]);
                for index in 0..N {
                    (factors[index], digits[index]) =
                        (self.digits(a, index), self.digits(b, index));
                }
                let (mut low, mut high) = ([zero; COLUMNS], [zero; COLUMNS]);
                let mut lanes: V = cast([8u64, 9, 10, 11, 12, 13, 14, 15]);
                // A constant count would be unrolled, and then sorted into one long chain a column.
                for step in 0..(64 * a.len()).div_ceil(52).min(8) {
                    for j in 0..N + 1 {
                        let lower = if j > 0 { digits[j - 1] } else { zero };
                        let upper = if j < N { digits[j] } else { zero };
                        let window = self.look_up_in_two(lower, lanes, upper);
                        for p in 0..N {
                            let factor = self.splat(cast_ref::<V, [u64; 8]>(&factors[p])[step]);
                            low[p + j] = self.add_low_product(low[p + j], window, factor);
                            high[p + j] = self.add_high_product(high[p + j], window, factor);
                        }
                    }
                    lanes = self.minus(lanes, self.splat(1));
                }
                let mut carries = self.no_carries();
                for k in 0..COLUMNS {
                    self.write_column(out, k, [low[k], high[k]], &mut carries);
                }
            },
        );
    }
}
