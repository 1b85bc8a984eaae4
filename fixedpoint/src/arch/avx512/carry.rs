//! From mixed-radix coefficients `v₀ + p₀·v₁ + p₀p₁·v₂` to digits, eight at a time.

use super::{Avx512, LOW_52, V};
use crate::arch::{Lanes, Weights, seldom};
use crate::limb_radix::Radix;
use crate::{Binary, Limb};
use bytemuck::cast;

#[inline(always)]
fn lane(vector: V, index: usize) -> u128 {
    cast::<V, [u64; 8]>(vector)[index].into()
}

/// Each vector of `out` with its three vectors of digits.
#[inline(always)]
fn vectors<'a>(
    out: &'a mut [Limb],
    digits: [&'a [u64]; 3],
) -> impl Iterator<Item = (&'a mut [Limb], [V; 3])> {
    let [v0, v1, v2] = digits.map(|digits| digits.as_chunks::<8>().0);
    let digits = v0
        .iter()
        .zip(v1)
        .zip(v2)
        .map(|((&v0, &v1), &v2)| cast([v0, v1, v2]));
    out.chunks_exact_mut(8).zip(digits)
}

impl Avx512 {
    /// Base 2^64: each coefficient becomes three words, and the three rows are added.
    #[inline(always)]
    pub(super) fn carry_words(
        self,
        out: &mut [Limb],
        digits: [&[u64]; 3],
        weights: &Weights,
    ) -> u128 {
        let [p0, low, high] = weights.values;
        let (p0, low, high) = (
            self.splat(p0),
            self.splat(low),
            self.splat(high << 12 | low >> 52),
        );
        let (zero, mask) = (self.splat(0), self.splat(LOW_52));
        let (mut last_middle, mut last_top, mut last_small, mut carry) = (zero, zero, zero, 0);
        for (out, [v0, v1, v2]) in vectors(out, digits) {
            // The coefficient in base 2^52.
            let e0 = self.add_low_product(self.add_low_product(v0, v1, p0), v2, low);
            let e1 = self.add_high_product(self.add_high_product(zero, v1, p0), v2, low);
            let e1 = self.add_low_product(self.plus(e1, self.shr::<52>(e0)), v2, high);
            let e2 = self.add_high_product(self.shr::<52>(e1), v2, high);

            let bottom = self.or(self.and(e0, mask), self.shl::<52>(e1));
            let middle = self.or(self.shr::<12>(self.and(e1, mask)), self.shl::<40>(e2));
            let top = self.shr::<24>(e2);
            let sum = self.plus(bottom, self.delay(middle, &mut last_middle));
            // A carry from that sum has the weight of the top word before, which has room for it.
            let top = self.delay(top, &mut last_top);
            let small = self.add_where(top, self.less(sum, bottom), 1);
            let small = self.delay(small, &mut last_small);
            let mut total = self.plus(sum, small);
            if self.less(total, small) != 0 || carry != 0 {
                seldom();
                total = self.add_digits::<Binary>(sum, small, &mut carry);
            }
            self.store(out, total);
        }
        (lane(last_top, 7) << 64) + lane(last_small, 7) + lane(last_middle, 7) + u128::from(carry)
    }

    /// A base between 2^59 and 2^60: each column is divided by an estimated quotient.
    #[inline(always)]
    pub(super) fn carry_digits<R: Radix>(
        self,
        out: &mut [Limb],
        digits: [&[u64]; 3],
        weights: &Weights,
    ) -> u128 {
        let (zero, base) = (self.splat(0), R::BASE as Limb);
        let (mut last_v2, mut last_quotient, mut last_excess, mut carry) = (zero, zero, zero, 0);
        for (out, [v0, v1, v2]) in vectors(out, digits) {
            let terms = [v1, v2, self.delay(v2, &mut last_v2)];
            let (mut column, mut quotient) = (v0, zero);
            for (i, term) in terms.into_iter().enumerate() {
                column = self.plus(column, self.mul_64(term, self.splat(weights.values[i])));
                quotient = self.add_high_product(quotient, term, self.splat(weights.fractions[i]));
            }
            // Each term's quotient is short by under 1 + 2^49/2^52. With `v0` and the last
            // column's quotient, both below 2^51, what is left is below four times the base.
            let rest = self.minus(column, self.mul_64(quotient, self.splat(base)));
            let (mut rest, mut excess) = (
                self.plus(rest, self.delay(quotient, &mut last_quotient)),
                zero,
            );
            for bases in [2, 1] {
                let over = self.less(self.splat(bases * base - 1), rest);
                rest = self.add_where(rest, over, (bases * base).wrapping_neg());
                excess = self.add_where(excess, over, bases);
            }
            self.store(
                out,
                self.add_digits::<R>(rest, self.delay(excess, &mut last_excess), &mut carry),
            );
        }
        lane(last_v2, 7) * u128::from(weights.values[2])
            + lane(last_quotient, 7)
            + lane(last_excess, 7)
            + u128::from(carry)
    }
}
