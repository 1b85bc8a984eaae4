//! Binary limbs by one limb, with a remainder of two words that is reduced only at the end. O(n) time.
//!
//! For a divisor d with its top bit set and its reciprocal v, B² = (B + v)·d + w, with 1 ≤ w ≤ d.
//! So when a limb x comes down beside the remainder (h, l),
//!
//! ```text
//!   h·B² + l·B + x  =  h·(B + v) · d  +  (h·w + l·B + x).
//! ```
//!
//! The last term is the next remainder. It is below B² + d·B, so it has two words once d·B is
//! taken off on a carry, which adds B to the quotient. A step then waits for one product of the
//! step before, and not for two.

use super::LimbDivisor;
use crate::arch::{carry_step, seldom};
use crate::limb_radix::Radix;
use crate::limbs::{ADD, add_limb, combine_arrays, shifted_up};
use crate::{Binary, Limb};
use std::hint::select_unpredictable;

/// `acc = acc div divisor`; returns the remainder.
#[inline(never)]
pub(super) fn div_assign(acc: &mut [Limb], divisor: LimbDivisor) -> Limb {
    let [.., mut limb, top] = *acc else {
        return divisor.div_assign_by_steps::<Binary>(acc);
    };
    // The dividend is shifted as the divisor is.
    let LimbDivisor { normal, shift, .. } = divisor;
    let mut state = State {
        high: shifted_up(top, 0, shift),
        low: shifted_up(limb, top, shift),
        quotient: [0; 2],
    };
    for place in (1..acc.len() - 1).rev() {
        let below = acc[place - 1];
        let settled = state.bring_down(shifted_up(below, limb, shift), divisor);
        settle(acc, place + 2, settled);
        limb = below;
    }
    settle(acc, 2, state.bring_down(limb << shift, divisor));

    let excess = state.high >= normal;
    let high = select_unpredictable(excess, state.high.wrapping_sub(normal), state.high);
    let (digit, rest) = divisor.normal_step(high, state.low);
    let carry;
    (acc[0], carry) = state.quotient[0].overflowing_add(digit);
    settle(
        acc,
        1,
        (state.quotient[1], Limb::from(carry) + Limb::from(excess)),
    );
    rest >> shift
}

/// The remainder, and the two lowest limbs of the quotient so far.
struct State {
    high: Limb,
    low: Limb,
    quotient: [Limb; 2],
}

impl State {
    /// Returns the limb of the quotient that leaves the state, and what is carried into it.
    #[inline(always)]
    fn bring_down(&mut self, limb: Limb, divisor: LimbDivisor) -> (Limb, Limb) {
        let LimbDivisor {
            normal, reciprocal, ..
        } = divisor;
        let Self {
            high,
            low,
            quotient: [lowest, leaving],
        } = *self;
        let weight = normal.wrapping_mul(reciprocal).wrapping_neg();
        let product = Binary::mul_add(high, weight, 0, 0).into();
        let (rest, overflow) = combine_arrays::<Binary, ADD, 2>(product, [limb, low], false);
        self.low = rest[0];
        self.high = select_unpredictable(overflow, rest[1].wrapping_sub(normal), rest[1]);

        let (sum, first_carry) = carry_step::<ADD>(lowest, high, overflow);
        let (part, upper_part) = Binary::mul_add(high, reciprocal, 0, 0);
        let (sum, second_carry) = sum.overflowing_add(upper_part);
        self.quotient = [part, sum];
        (leaving, Limb::from(first_carry) + Limb::from(second_carry))
    }
}

/// Sets limb `place` of the quotient, if it has one, to `limb + carry`, and carries on from there.
/// The quotient so far never passes the whole one, so nothing is lost above the top.
#[inline(always)]
fn settle(quotient: &mut [Limb], place: usize, (limb, carry): (Limb, Limb)) {
    let Some(slot) = quotient.get_mut(place) else {
        return;
    };
    let overflow;
    (*slot, overflow) = limb.overflowing_add(carry);
    if overflow {
        seldom();
        _ = add_limb::<Binary>(&mut quotient[place + 1..], 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::big;

    /// Runs of ones and zeros in the quotient send carries through limbs that have been stored.
    #[test]
    fn every_short_quotient_of_corner_limbs_is_found() {
        let corners = [0, 1, 1 << 63, Limb::MAX - 1, Limb::MAX];
        let divisors = [
            1,
            3,
            10,
            (1 << 32) + 1,
            1 << 63,
            (1 << 63) + 1,
            Limb::MAX / 7 * 5,
            Limb::MAX,
        ];
        for (len, code) in (0..6).flat_map(|len| (0..5usize.pow(len)).map(move |code| (len, code)))
        {
            let quotient = Vec::from_iter((0..len).map(|i| corners[code / 5usize.pow(i) % 5]));
            for (divisor, rest) in divisors
                .into_iter()
                .flat_map(|d| [(d, 0), (d, d / 2), (d, d - 1)])
            {
                let mut acc = (big::<Binary>(&quotient) * divisor + rest).to_u64_digits();
                assert_eq!(div_assign(&mut acc, LimbDivisor::new(divisor)), rest);
                assert_eq!(big::<Binary>(&acc), big::<Binary>(&quotient));
            }
        }
    }
}
