//! The rounding modes, and the one place where a result is rounded.
//!
//! Every inexact operation finds the whole part of its magnitude and where the rest lies against
//! one half. Both are exact, so one result serves every mode.

use crate::arch::moved_by_words;
use crate::{Engine, Error, IntegerIn, LimbRadix, NaturalIn};
use std::cmp::Ordering;

numerals::named_enum! {
    /// Which neighbour a result becomes when it falls between two.
    ///
    /// | Mode | 2.5 | 3.5 | 2.4 | −2.5 | −2.6 |
    /// |---|---|---|---|---|---|
    /// | `toward-zero` | 2 | 3 | 2 | −2 | −2 |
    /// | `away-from-zero` | 3 | 4 | 3 | −3 | −3 |
    /// | `floor` | 2 | 3 | 2 | −3 | −3 |
    /// | `ceil` | 3 | 4 | 3 | −2 | −2 |
    /// | `half-even` | 2 | 4 | 2 | −2 | −3 |
    /// | `half-away` | 3 | 4 | 2 | −3 | −3 |
    Round, "rounding mode", Error {
        /// The one nearer to zero: further digits are cut off.
        TowardZero = "toward-zero",
        /// The one farther from zero.
        AwayFromZero = "away-from-zero",
        /// The lesser.
        Floor = "floor",
        /// The greater.
        Ceil = "ceil",
        /// The nearer; in a tie, the one that is an even number of units of the last place.
        HalfEven = "half-even",
        /// The nearer; in a tie, the one farther from zero.
        HalfAway = "half-away",
    }
}

impl Round {
    /// Whether a magnitude with this `rest` and parity goes up.
    #[inline]
    pub(super) fn raises(self, negative: bool, rest: Rest, odd: bool) -> bool {
        match self {
            _ if rest == Rest::Zero => false,
            Self::TowardZero => false,
            Self::AwayFromZero => true,
            Self::Floor => negative,
            Self::Ceil => !negative,
            Self::HalfEven => rest == Rest::AboveHalf || rest == Rest::Half && odd,
            Self::HalfAway => rest != Rest::BelowHalf,
        }
    }
}

/// All that rounding needs to know of a fraction from 0 up to 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rest {
    Zero,
    BelowHalf,
    Half,
    AboveHalf,
}

/// A magnitude, cut at its point.
#[derive(Debug)]
pub(crate) struct Truncated<R: LimbRadix> {
    pub(crate) whole: NaturalIn<R>,
    pub(crate) rest: Rest,
}

impl<R: LimbRadix> Truncated<R> {
    /// `value` times the digit base to the power `shift`.
    pub(crate) fn shifted(value: &NaturalIn<R>, shift: i128) -> Result<Self, Error> {
        let count = u64::try_from(shift.unsigned_abs()).unwrap_or(u64::MAX);
        Ok(match shift {
            0.. => Self {
                whole: value.try_shl_digits(count)?,
                rest: Rest::Zero,
            },
            _ => Self::cut(value, count),
        })
    }

    /// `units` without its low `count` digits, rounded.
    #[inline(always)]
    pub(super) fn round_off(units: &IntegerIn<R>, count: u64, mode: Round) -> IntegerIn<R> {
        #[inline]
        fn by_rest<R: LimbRadix>(units: &IntegerIn<R>, count: u64, mode: Round) -> IntegerIn<R> {
            Truncated::cut(units.magnitude(), count).rounded(units.is_negative(), mode)
        }

        // Most iterations drop places after every product. If the greatest rest would not raise
        // the result, no rest needs to be looked at.
        let negative = units.is_negative();
        match count > 0 && mode.raises(negative, Rest::AboveHalf, true) {
            true => moved_by_words(by_rest(units, count, mode)),
            false => IntegerIn::from_parts(negative, units.magnitude().shr_digits(count)),
        }
    }

    /// `value` without its low `count` digits, which are one or more.
    #[inline(always)]
    fn cut(value: &NaturalIn<R>, count: u64) -> Self {
        Self {
            rest: rest_of_digits(value, count),
            whole: value.shr_digits(count),
        }
    }

    pub(crate) fn divided(self, divisor: &NaturalIn<R>, engine: Engine) -> Result<Self, Error> {
        let (quotient, remainder) = self.whole.try_div_rem_with(divisor, engine)?;
        Ok(Self::quotient(quotient, &remainder, self.rest, divisor))
    }

    /// The outcome of a division whose dividend had the fraction `below`.
    pub(crate) fn quotient(
        whole: NaturalIn<R>,
        remainder: &NaturalIn<R>,
        below: Rest,
        divisor: &NaturalIn<R>,
    ) -> Self {
        // The rest is (remainder + below)/divisor. So `below`, which is under 1, can carry it to
        // one half only when twice the remainder is one short of the divisor.
        let twice = remainder + remainder;
        let rest = match (twice.cmp(divisor), below) {
            (_, Rest::Zero) if remainder.is_zero() => Rest::Zero,
            (Ordering::Equal, Rest::Zero) => Rest::Half,
            (Ordering::Equal | Ordering::Greater, _) => Rest::AboveHalf,
            (Ordering::Less, Rest::Half | Rest::AboveHalf) if &twice + 1u32 == *divisor => below,
            (Ordering::Less, _) => Rest::BelowHalf,
        };
        Self { whole, rest }
    }

    /// Half the square root. Given 4x this is √x, and the bit that halving drops says on which
    /// side of one half its rest lies.
    pub(crate) fn half_root(self, engine: Engine) -> Result<Self, Error> {
        let (root, remainder) = self.whole.try_sqrt_rem_with(engine)?;
        Ok(Self::halved(
            root,
            remainder.is_zero() && self.rest == Rest::Zero,
        ))
    }

    /// Half of a number that is `twice` if `exact`, and else between that and the next.
    pub(super) fn halved(mut twice: NaturalIn<R>, exact: bool) -> Self {
        let rest = match (twice.is_odd(), exact) {
            (false, true) => Rest::Zero,
            (false, false) => Rest::BelowHalf,
            (true, true) => Rest::Half,
            (true, false) => Rest::AboveHalf,
        };
        match R::IS_BINARY {
            true => twice.shr_bits_assign(1),
            false => twice /= 2u32,
        }
        Self { whole: twice, rest }
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.rest == Rest::Zero
    }

    #[inline(always)]
    pub(crate) fn rounded(self, negative: bool, mode: Round) -> IntegerIn<R> {
        let Self { mut whole, rest } = self;
        if mode.raises(negative, rest, whole.is_odd()) {
            whole += 1u32;
        }
        IntegerIn::from_parts(negative, moved_by_words(whole))
    }
}

/// The low `count` digits of `value`, read as a fraction.
#[inline]
fn rest_of_digits<R: LimbRadix>(value: &NaturalIn<R>, count: u64) -> Rest {
    let Some(zeros) = value.trailing_zero_digits().filter(|&zeros| zeros < count) else {
        return Rest::Zero;
    };
    let (first, base, per_limb) = (count - 1, u64::from(R::DIGIT_BASE), u64::from(R::DIGITS));
    let limb = usize::try_from(first / per_limb).map_or(None, |index| value.limbs().get(index));
    let digit = limb.map_or(0, |limb| match R::IS_BINARY {
        true => limb >> (first % per_limb) & 1,
        false => limb / base.pow((first % per_limb) as u32) % base,
    });
    match digit.cmp(&(base / 2)) {
        Ordering::Less => Rest::BelowHalf,
        Ordering::Equal if zeros == first => Rest::Half,
        _ => Rest::AboveHalf,
    }
}
