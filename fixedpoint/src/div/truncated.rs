//! Long division for the quotient alone, without the products that only the remainder needs.
//!
//! ```text
//!   rest       r r r r r r r | r r r r        Of a divisor of n limbs, no row goes below
//!   row 3      d d d d d d d |                column n − 3. So the lowest has three limbs,
//!   row 2        d d d d d d | d              and m rows cost about m²/2 products.
//!   …                      … | …
//! ```
//!
//! Each row leaves out less than B^(n−2), so the true remainder is below the computed one by less
//! than m·B^(n−2), which is less than the divisor. If every row clears its leading limb and the
//! computed remainder is below the divisor, the quotient is therefore right or one too high.

use super::Digits;
use crate::arch::Rows;
use crate::{Limb, LimbRadix, limbs, thresholds};

/// Sets `quotient`, which has one limb more than `dividend` has over `divisor`, and returns whether
/// it is surely right and not one too high. Returns `None` in the rare case that an estimate fails.
///
/// `divisor` has three or more limbs, the top one not zero.
#[inline(never)]
pub(super) fn quotient<R: LimbRadix>(
    rows: impl Rows,
    quotient: &mut [Limb],
    dividend: &[Limb],
    divisor: &[Limb],
) -> Option<bool> {
    let &[low, middle, high] = divisor.last_chunk()?;
    let mut digits = Digits::<R>::of(divisor, quotient.len() >= thresholds::PAIRED_DIGITS);
    limbs::with_copy(&dividend[divisor.len() - 3..], |rest| {
        let (mut places, mut leading) = (quotient.len(), 0);
        if rest[places + 1] < high {
            places -= 1;
            (quotient[places], leading) = (0, rest[places + 2]);
        }
        for (place, slot) in quotient[..places].iter_mut().enumerate().rev() {
            let below = &mut rest[..place + 3];
            // The remainder may outgrow the divisor, by a little if this holds. An estimate that
            // then goes wrong does not clear the leading limb.
            if leading > high {
                return None;
            }
            *slot = digits.next(below, leading);
            let len = divisor.len().min(below.len());
            let window = &mut below[place + 3 - len..];
            if rows.sub_mul(window, &divisor[divisor.len() - len..], *slot) != leading {
                return None;
            }
            leading = below[place + 2];
        }
        let left = [rest[2], rest[1], rest[0]];
        (left < [high, middle, low]).then_some(left >= [0, places as Limb, 0])
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arch::PortableRows;
    use crate::testing::{big, natural, value};
    use crate::{Binary, Decimal, NaturalIn};

    fn check<R: LimbRadix>(lens: (usize, usize), seeds: (u64, u64)) {
        let (expected, divisor) = (
            natural::<R>(lens.0, seeds.0) + 1u8,
            natural::<R>(lens.1, seeds.1),
        );
        if divisor.limbs().len() < 4 {
            return;
        }
        let outcomes = [&divisor / 3u8, NaturalIn::ZERO, &divisor - 1u8].map(|rest| {
            let dividend = &expected * &divisor + rest;
            let (a, b) = (dividend.limbs(), divisor.limbs());
            let mut found = vec![7; a.len() + 1 - b.len()];
            let sure = quotient::<R>(PortableRows::<R>::NEW, &mut found, a, b)?;
            let excess = big::<R>(&found) - value(&expected);
            assert!(excess <= u8::from(!sure).into(), "{a:x?} by {b:x?}");
            Some(sure)
        });
        // Other routes would hide a failure on ordinary operands.
        if (seeds.0 | seeds.1).is_multiple_of(4) {
            assert_eq!(outcomes[..2], [Some(true), Some(false)]);
        }
    }

    #[test]
    fn quotients_are_right_when_sure_and_at_most_one_too_high() {
        for lens in (1..20).flat_map(|places| [4, 5, 9, 18].map(|len| (places, len))) {
            for seed in 0..32 {
                check::<Binary>(lens, (seed, seed / 4 + 8 * lens.0 as u64));
                check::<Decimal>(lens, (seed, seed / 4 + 8 * lens.0 as u64));
            }
        }
    }
}
