//! What can follow the digits: `e-3`, `×10⁻³` and their kin in base 10, and `p-3` in base 16.

use super::{DigitValue, Fault, Kind, Scanner};
use crate::Base;
use crate::characters::{is_raised, is_times, superscript};

const MAX_EXPONENT: i64 = 10_i64.pow(18);

impl<D: DigitValue> Scanner<'_, D> {
    /// The power of the base that the digits are to be multiplied by.
    pub(super) fn exponent(&mut self, repeats: bool) -> Result<i64, Fault> {
        if !self.syntax.fractional || self.digits.is_empty() {
            return Ok(0);
        }
        let (start, base) = (self.at, self.syntax.base);
        let exponent = match base {
            Base::DECIMAL if self.exponent_letter() => self.signed_figures(),
            Base::DECIMAL if self.times_ten() => self.power(),
            Base::HEXADECIMAL if !repeats && self.eat(|c| matches!(c, 'p' | 'P')) => {
                self.signed_figures().map(|bits| self.shift(bits))
            }
            _ => Some(0),
        };
        exponent.ok_or((Kind::Exponent, start))
    }

    /// `e`, Mathematica's `*^`, or Fortran's `D`, which has a sign and so is no stray hex digit.
    fn exponent_letter(&mut self) -> bool {
        let len = match self.rest().as_bytes() {
            [b'e' | b'E', ..] | [b'd' | b'D', b'+' | b'-', ..] => 1,
            [b'*', b'^', ..] => 2,
            _ => 0,
        };
        self.at += len;
        len > 0
    }

    fn eat_text(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    /// Takes `×10` if a power follows.
    fn times_ten(&mut self) -> bool {
        let start = self.at;
        self.skip_blanks();
        if self.eat(|c| is_times(c) || matches!(c, 'x' | 'X'))
            || self.eat_text("\\times")
            || self.eat_text("\\cdot")
        {
            self.skip_blanks();
            if self.eat_text("10")
                && (self.eat_text("^") || self.eat_text("**") || self.rest().starts_with(is_raised))
            {
                return true;
            }
        }
        self.at = start;
        false
    }

    /// `⁻³`, `-3`, `(-3)` or `{-3}`.
    fn power(&mut self) -> Option<i64> {
        if self.rest().starts_with(is_raised) {
            let negative = !self.eat_text("⁺") && self.eat_text("⁻");
            return self.figures(negative, superscript);
        }
        let mut brackets = [("(", ")"), ("{", "}"), ("", "")].into_iter();
        let (_, close) = brackets.find(|(open, _)| self.eat_text(open))?;
        self.signed_figures().filter(|_| self.eat_text(close))
    }

    fn signed_figures(&mut self) -> Option<i64> {
        let negative = self.sign();
        self.figures(negative, |c| c.to_digit(10).map(|value| value as u8))
    }

    fn figures(&mut self, negative: bool, value: fn(char) -> Option<u8>) -> Option<i64> {
        let start = self.at;
        while self.eat(|c| value(c).is_some() || c == '_') {}
        let mut figures = self.text[start..self.at].chars().filter_map(value);
        let first = i64::from(figures.next()?);
        let size = figures.try_fold(first, |size, figure| {
            let size = size.checked_mul(10)?.checked_add(figure.into())?;
            (size <= MAX_EXPONENT).then_some(size)
        })?;
        Some(if negative { -size } else { size })
    }

    /// Multiplies hexadecimal digits by 2^(`bits` mod 4), and returns the power of 16 that is left.
    fn shift(&mut self, bits: i64) -> i64 {
        let mut carry = 0;
        for digit in self.digits.iter_mut().rev() {
            let shifted = (*digit).into() << bits.rem_euclid(4) | carry;
            (*digit, carry) = (D::from(shifted as u8 & 15), shifted >> 4);
        }
        if carry > 0 {
            self.digits.insert(0, D::from(carry as u8));
        }
        bits.div_euclid(4)
    }
}
