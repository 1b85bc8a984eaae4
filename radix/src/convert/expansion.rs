//! Numbers with a point.

use std::fmt;

use super::fraction::Fraction;
use crate::alu::Alu;
use crate::text::{self, Numeral, Syntax};
use crate::{Base, ConvertAlgorithm, Digit, Digits, DivAlgorithm, Error, Observer, Signed, spell};

/// What follows the last place of an [`Expansion`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tail {
    /// Nothing: the places are exact.
    Ends,
    /// This many of the last places repeat for ever. They print in parentheses.
    Repeats(usize),
    /// More places, which were not worked out. They print as `...`.
    Cut,
}

/// A signed number with a point, such as `-0.1(6)`. Equality goes by the written form.
///
/// ```
/// use radix::{Base, ConvertAlgorithm, Expansion};
///
/// let tenth = Expansion::parse("0.1", Base::DECIMAL)?;
/// let binary = tenth.to_base(Base::BINARY, 100, ConvertAlgorithm::Division, ());
/// assert_eq!(binary.to_string(), "0.0(0011)");
/// # Ok::<(), radix::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Expansion {
    negative: bool,
    whole: Digits,
    /// Most significant first.
    places: Vec<Digit>,
    tail: Tail,
}

impl Expansion {
    /// The greatest exponent, either way, that is written out as digits.
    pub const MAX_EXPONENT: u64 = 1_000_000;

    /// Reads a number in any of the forms that [`text`] lists.
    pub fn parse(text: &str, base: Base) -> Result<Self, Error> {
        text::read_wide(text, Syntax::fractional(base).repeating())?.try_into()
    }

    /// `dividend` / `divisor` in their base, in its shortest form, or cut after `max_places` as
    /// [`to_base`](Self::to_base) cuts it. O(n·(n + places)) time, O(n + places) memory.
    ///
    /// ```
    /// use radix::{Base, Digits, Expansion, Signed};
    ///
    /// let one = Signed::parse("1", Base::DECIMAL)?;
    /// let six = Digits::parse("6", Base::DECIMAL)?;
    /// assert_eq!(Expansion::quotient(&one, &six, 100)?.to_string(), "0.1(6)");
    /// # Ok::<(), radix::Error>(())
    /// ```
    pub fn quotient(dividend: &Signed, divisor: &Digits, max_places: usize) -> Result<Self, Error> {
        let divide = |dividend: &Digits| dividend.div_rem(divisor, DivAlgorithm::Long, ());
        let next = |rest: &Digits| divide(&rest.with_digits([&[0], rest.as_slice()].concat()));
        let (whole, first) = divide(dividend.magnitude())?;
        let (mut places, mut last) = (Vec::new(), first.clone());
        while places.len() < max_places && !last.is_zero() {
            let (digit, rest) = next(&last)?;
            places.push(digit.digit(0));
            last = rest;
        }

        // The places repeat if the last remainder came before. A second pass keeps none in memory.
        let mut tail = if last.is_zero() {
            Tail::Ends
        } else {
            Tail::Cut
        };
        let mut rest = first;
        for period in (1..=places.len()).rev() {
            if rest == last {
                tail = Tail::Repeats(period);
            }
            rest = next(&rest)?.1;
        }
        if let Tail::Repeats(period) = tail {
            while places.len() > period && places.last() == places.iter().nth_back(period) {
                places.pop();
            }
        }
        Ok(Self {
            negative: dividend.is_negative(),
            whole,
            places,
            tail,
        })
    }

    /// Whether this is below zero.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The digits before the point.
    pub fn whole(&self) -> &Digits {
        &self.whole
    }

    /// The digits after the point, most significant first, with one copy of those that repeat.
    pub fn places(&self) -> &[Digit] {
        &self.places
    }

    /// What follows the last place.
    pub fn tail(&self) -> Tail {
        self.tail
    }

    pub(crate) fn repeating_len(&self) -> usize {
        match self.tail {
            Tail::Repeats(len) => len,
            Tail::Ends | Tail::Cut => 0,
        }
    }

    /// The same number in another base, in its shortest form.
    ///
    /// If that has more than `max_places` places, counting the repeating ones once, they are
    /// truncated and the tail is [`Tail::Cut`]. A number that was cut is taken to be the places
    /// it has. `algorithm` is for the whole part. O(n·(n + places)) time, O(n + places) memory.
    pub fn to_base(
        &self,
        base: Base,
        max_places: usize,
        algorithm: ConvertAlgorithm,
        mut observer: impl Observer,
    ) -> Self {
        let from = self.whole.base();
        let mut fraction = Fraction {
            digits: self.places.iter().rev().copied().collect(),
            repeating_len: self.repeating_len(),
        };
        // Multiplying by 1 turns a tail of nines into a carry.
        let carry = fraction.multiply(1, &mut Alu::new(from, ()));
        let whole = (self.whole.add(&Digits::from_u128(from, carry.into()), ()))
            .expect("the bases are the same")
            .to_base(base, algorithm, &mut observer);
        let (places, tail) = fraction.expand(base, max_places, &mut Alu::new(from, observer));
        Self {
            negative: self.negative,
            whole,
            places,
            tail,
        }
    }
}

/// Moves the point by the numeral's exponent, which must be within [`Expansion::MAX_EXPONENT`].
impl TryFrom<Numeral<Digit>> for Expansion {
    type Error = Error;

    fn try_from(numeral: Numeral<Digit>) -> Result<Self, Error> {
        let (base, exponent, period) =
            (numeral.base(), numeral.exponent(), numeral.repeating_len());
        if exponent.unsigned_abs() > Self::MAX_EXPONENT {
            return Err(Error::ExponentTooLarge(exponent));
        }
        let negative = numeral.is_negative() && numeral.digits().iter().any(|&digit| digit != 0);
        let point = (numeral.digits().len() - numeral.fraction_len()) as i64 + exponent;
        let zeros_in_front = usize::try_from(-point).unwrap_or(0);
        let point = usize::try_from(point).unwrap_or(0);

        let mut whole = vec![0; zeros_in_front];
        whole.extend(numeral.into_digits());
        while whole.len() < point + period {
            whole.push(if period == 0 {
                0
            } else {
                whole[whole.len() - period]
            });
        }
        let places = whole.split_off(point);
        whole.reverse();
        Ok(Self {
            negative,
            whole: Digits::from_valid(base, whole),
            places,
            tail: if period == 0 {
                Tail::Ends
            } else {
                Tail::Repeats(period)
            },
        })
    }
}

impl fmt::Display for Expansion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fraction = spell::fraction(self.whole.base(), &self.places, self.repeating_len());
        let more = if self.tail == Tail::Cut { "..." } else { "" };
        f.pad_integral(
            !self.negative,
            "",
            &format!("{}{fraction}{more}", self.whole),
        )
    }
}
