//! Long division, one quotient limb at a time (Knuth 4.3.1 D; Handbook of Applied
//! Cryptography 14.20). O(m·n) time for m quotient limbs and n divisor limbs.

use super::Digits;
use super::estimate::small_digit;
use crate::arch::{Rows, with_rows};
use crate::{Engine, Limb, LimbRadix, limbs, thresholds};

/// Evaluates `$body` with `$len` bound to `$value`. Each length that is listed gets a copy of its
/// own, in which `$len` is a constant and the inlined rows are straight code.
macro_rules! with_short_len {
    ($value:expr, $len:ident: $($short:literal)+ => $body:expr) => {
        match $value {
            $($short => {
                let $len = $short;
                $body
            })+
            $len => $body,
        }
    };
}

/// Leaves the remainder in the low limbs of `rest`, with zeros above, and sets as many low limbs
/// of the quotient as `quotient` has: at most one more than `rest` has over `divisor`.
///
/// `divisor` has two or more limbs, the top one not zero, and `rest` has at least as many.
#[inline]
pub(super) fn div_rem<R: LimbRadix>(
    engine: Engine,
    quotient: &mut [Limb],
    rest: &mut [Limb],
    divisor: &[Limb],
) {
    with_rows!(R, engine, rows => by_rows::<R>(engine, rows, quotient, rest, divisor));
}

#[inline(never)]
fn by_rows<R: LimbRadix>(
    engine: Engine,
    rows: impl Rows,
    quotient: &mut [Limb],
    rest: &mut [Limb],
    divisor: &[Limb],
) {
    let len = divisor.len();
    let third = len.checked_sub(3).map_or(0, |index| divisor[index]);
    let top = [third, divisor[len - 2], divisor[len - 1]];
    // A window is `len` limbs of `rest` under `leading`, and is below `divisor · B`.
    let (mut places, mut leading) = (rest.len() - len + 1, 0);
    if rest[rest.len() - 1] < top[2] {
        places -= 1;
        if let Some(digit) = quotient.get_mut(places) {
            *digit = 0;
        }
        if places == 0 {
            return;
        }
        leading = std::mem::take(&mut rest[places + len - 1]);
    }
    // Euclid's steps have one small digit, which would not repay a reciprocal.
    if places == 1
        && let Some(digit) = small_digit::<R>(top, [rest[len - 2], rest[len - 1], leading])
    {
        let digit = subtract::<R>(engine, rows, &mut rest[..len], leading, divisor, digit);
        return quotient.iter_mut().take(1).for_each(|slot| *slot = digit);
    }
    let mut digits = Digits::<R>::new(top);
    if R::IS_BINARY && places >= thresholds::PAIRED_DIGITS {
        let fourth = len.checked_sub(4).map_or(0, |index| divisor[index]);
        digits.pair_up([fourth, top[0], top[1], top[2]]);
    }
    with_short_len!(len, len: 2 3 4 5 6 8 => {
        for place in (0..places).rev() {
            let estimate = digits.next(&rest[..place + len], leading);
            let window = &mut rest[place..][..len];
            let digit = subtract::<R>(engine, rows, window, leading, &divisor[..len], estimate);
            if digit != estimate {
                digits.lower();
            }
            if let Some(slot) = quotient.get_mut(place) {
                *slot = digit;
            }
            leading = std::mem::take(&mut window[len - 1]);
        }
    });
    rest[len - 1] = leading;
}

/// Takes `divisor` from the window `digit` times, or once less if that is too many, and says which.
#[inline(always)]
fn subtract<R: LimbRadix>(
    engine: Engine,
    rows: impl Rows,
    window: &mut [Limb],
    leading: Limb,
    divisor: &[Limb],
    digit: Limb,
) -> Limb {
    if rows.sub_mul(window, divisor, digit) > leading {
        add_back::<R>(engine, window, divisor);
        return digit - 1;
    }
    digit
}

#[cold]
fn add_back<R: LimbRadix>(engine: Engine, window: &mut [Limb], divisor: &[Limb]) {
    let carry = limbs::add_assign::<R>(engine, window, divisor);
    debug_assert!(carry);
}
