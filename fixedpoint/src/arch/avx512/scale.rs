//! Binary limbs by one limb, eight at a time.
//!
//! With `a = a₀ + a₁·2⁵²` and `f = f₀ + f₁·2⁵²`, the product has three columns of 52 bits:
//!
//! ```text
//!   bottom = low(a₀f₀)
//!   middle = high(a₀f₀) + low(a₁f₀) + low(a₀f₁)
//!   top    =              high(a₁f₀) + high(a₀f₁) + a₁f₁
//! ```

use super::{Avx512, V};
use crate::Limb;
use crate::arch::{Lanes, Pass};
use bytemuck::cast;

impl Avx512 {
    /// Multiplies the whole vectors of `pass`, or those below the first in which a carry would run
    /// through a limb. Returns how many limbs they are, and the carry.
    #[inline(always)]
    pub(super) fn scale(self, pass: &mut impl Pass, factor: Limb, carry: Limb) -> (usize, Limb) {
        let (f0, f1) = (self.splat(factor), self.splat(factor >> 52));
        let (zero, mut last_high, mut ripple) = (self.splat(0), self.splat(carry), self.splat(0));
        let (mut start, len) = (0, pass.source().len());
        while len - start >= 8 {
            let a0 = self.load(&pass.source()[start..]);
            let a1 = self.shr::<52>(a0);
            let mut middle = self.add_high_product(zero, a0, f0);
            middle = self.add_low_product(middle, a1, f0);
            let mut top = self.add_high_product(zero, a1, f0);
            if factor >> 52 != 0 {
                middle = self.add_low_product(middle, a0, f1);
                top = self.add_low_product(self.add_high_product(top, a0, f1), a1, f1);
            }
            let low = self.add_low_product(self.shl::<52>(middle), a0, f0);
            let high = self.plus(self.shr::<12>(middle), self.shl::<40>(top));
            let below = self.window::<7>(high, last_high);
            let Some(limbs) = self.combine_unless_chained::<true>(low, below, &mut ripple) else {
                break;
            };
            last_high = high;
            pass.put(start, &cast::<V, [Limb; 8]>(limbs));
            start += 8;
        }
        (start, self.top_lane(self.plus(last_high, ripple)))
    }
}
