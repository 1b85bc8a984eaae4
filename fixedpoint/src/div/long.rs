//! Long division, one quotient limb at a time (Knuth 4.3.1 D; Handbook of Applied
//! Cryptography 14.20). O(m·n) time for m quotient limbs and n divisor limbs.

use super::estimate::small_quotient;
use super::{Digits, few_limbs};
use crate::arch::{Rows, with_rows};
use crate::{Engine, Limb, LimbRadix, limbs, thresholds};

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
    if R::IS_BINARY && divisor.len() <= few_limbs::FEW_LIMBS {
        return few_limbs::in_place(quotient, rest, divisor);
    }
    let preparation = Preparation::for_places(rest.len() - divisor.len());
    with_rows!(R, engine, rows => by_rows::<R>(engine, rows, preparation, quotient, rest, divisor));
}

/// Work on a divisor of binary limbs, which many rows repay.
#[derive(Clone, Copy)]
pub(super) struct Preparation {
    pub pairs: bool,
    pub negates: bool,
}

impl Preparation {
    #[inline(always)]
    pub(super) fn for_places(places: usize) -> Self {
        Self {
            pairs: places >= thresholds::PAIRED_DIGITS,
            negates: places >= thresholds::NEGATED_DIVISOR,
        }
    }
}

#[inline(never)]
pub(super) fn by_rows<R: LimbRadix>(
    engine: Engine,
    rows: impl Rows,
    preparation: Preparation,
    quotient: &mut [Limb],
    rest: &mut [Limb],
    divisor: &[Limb],
) {
    let len = divisor.len();
    // Euclid's steps have one small digit, which would not repay a reciprocal.
    if R::IS_BINARY
        && let Some(digit) = small_quotient(rest, divisor)
    {
        let (window, above) = rest.split_at_mut(len);
        let borrow = rows.sub_mul(window, divisor, digit);
        debug_assert_eq!(borrow, above.first().map_or(0, |&limb| limb));
        above.iter_mut().take(1).for_each(|limb| *limb = 0);
        return (quotient.iter_mut().zip([digit, 0])).for_each(|(slot, limb)| *slot = limb);
    }
    // A window is `len` limbs of `rest` under `leading`, and is below `divisor · B`.
    let (mut places, mut leading) = (rest.len() - len + 1, 0);
    if rest[rest.len() - 1] < divisor[len - 1] {
        places -= 1;
        if let Some(digit) = quotient.get_mut(places) {
            *digit = 0;
        }
        if places == 0 {
            return;
        }
        leading = std::mem::take(&mut rest[places + len - 1]);
    }
    let digits = Digits::<R>::of(divisor, preparation.pairs);
    let rest = &mut rest[..places + len - 1];
    if R::IS_BINARY && preparation.negates {
        return by_adding(engine, rows, digits, quotient, rest, leading, divisor);
    }
    steps(
        engine,
        digits,
        quotient,
        rest,
        leading,
        divisor,
        #[inline(always)]
        |window, digit| rows.sub_mul(window, divisor, digit),
    );
}

/// A row adds in fewer instructions than it subtracts, and many rows repay a negated divisor:
/// `window - digit·divisor = window + digit·(Bⁿ - divisor) - digit·Bⁿ`.
#[inline(never)]
fn by_adding<R: LimbRadix>(
    engine: Engine,
    rows: impl Rows,
    digits: Digits<R>,
    quotient: &mut [Limb],
    rest: &mut [Limb],
    leading: Limb,
    divisor: &[Limb],
) {
    limbs::with_copy(divisor, |negated| {
        limbs::complement::<R>(negated);
        let overflow = limbs::add_limb::<R>(negated, 1);
        debug_assert!(!overflow);
        let negated = &negated[..divisor.len()];
        steps(
            engine,
            digits,
            quotient,
            rest,
            leading,
            divisor,
            #[inline(always)]
            |window, digit| digit - rows.add_mul(window, negated, digit),
        );
    });
}

/// Divides `leading` and `rest` below it. `subtract` takes a multiple of the divisor from a window,
/// and returns the limb that it borrows.
#[inline(always)]
fn steps<R: LimbRadix>(
    engine: Engine,
    mut digits: Digits<R>,
    quotient: &mut [Limb],
    mut rest: &mut [Limb],
    mut leading: Limb,
    divisor: &[Limb],
    subtract: impl Fn(&mut [Limb], Limb) -> Limb,
) {
    loop {
        let place = rest.len() - divisor.len();
        let mut digit = digits.next(rest, leading);
        let window = &mut rest[place..];
        if subtract(window, digit) > leading {
            digit = add_back::<R>(engine, window, divisor, digit);
            digits.lower();
        }
        if let Some(slot) = quotient.get_mut(place) {
            *slot = digit;
        }
        match rest {
            [lower @ .., top] if place > 0 => (leading, rest) = (std::mem::take(top), lower),
            _ => return,
        }
    }
}

/// For a window that has lost `divisor` once too often. Returns the right digit.
#[cold]
fn add_back<R: LimbRadix>(
    engine: Engine,
    window: &mut [Limb],
    divisor: &[Limb],
    digit: Limb,
) -> Limb {
    let carry = limbs::add_assign::<R>(engine, window, divisor);
    debug_assert!(carry);
    digit - 1
}
