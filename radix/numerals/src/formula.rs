//! Numbers that are written as a calculation: `1/3`, `2^127-1`, `3×2¹⁰⁰+1`.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed }
//! signed  = [ "+" | "-" ] power
//! power   = ( numeral | "(" sum ")" ) [ "^" signed | raised figures ]
//! ```

use std::ops::Range;

use crate::characters::{is_blank, is_minus, is_raised, is_slash, is_times, superscript};
use crate::doubt::{self, Doubt};
use crate::error::Fault;
use crate::scan::{self, DigitValue};
use crate::{Base, Numeral, ParseErrorKind as Kind, Syntax};

/// Bounds the parser's recursion, and the work that a short text can ask for.
pub(crate) const MAX_PARTS: usize = 100;

/// An operation in a [`Formula`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `a + b`
    Add,
    /// `a - b`
    Subtract,
    /// `a * b`
    Multiply,
    /// `a / b`, exactly.
    Divide,
    /// `a ^ b`
    Power,
}

/// A numeral, or a calculation on numerals that its reader works out in arithmetic of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula<D = u8> {
    /// A numeral.
    Numeral(Numeral<D>),
    /// An operation, with its left and right operand. −x is (−1) × x.
    Operation(Operator, Box<[Self; 2]>),
}

impl<D> Formula<D> {
    fn operation(operator: Operator, left: Self, right: Self) -> Self {
        Self::Operation(operator, Box::new([left, right]))
    }
}

/// Reads folded text.
pub(crate) fn read<D: DigitValue>(
    text: &str,
    syntax: Syntax,
) -> Result<(Formula<D>, Vec<Doubt>), Fault> {
    let mut parser = Parser {
        text,
        at: 0,
        syntax,
        parts: 0,
        doubts: Vec::new(),
    };
    let formula = match parser.numeral(0..text.len()) {
        Ok(numeral) => Formula::Numeral(numeral),
        // Sums alone are left out, for they may be dates or lists, and so is the accountant's (5).
        Err(_) if text.contains(|c| is_product_sign(c) || is_power_sign(c)) => parser.whole()?,
        Err(fault) => return Err(fault),
    };
    Ok((formula, parser.doubts))
}

fn is_product_sign(c: char) -> bool {
    is_times(c) || is_slash(c)
}

fn is_power_sign(c: char) -> bool {
    c == '^' || is_raised(c)
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    syntax: Syntax,
    parts: usize,
    doubts: Vec<Doubt>,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        self.text[self.at..].trim_start_matches(is_blank)
    }

    /// Where the next thing that is not blank starts.
    fn offset(&self) -> usize {
        self.text.len() - self.rest().len()
    }

    fn eat(&mut self, wanted: impl Fn(char) -> bool) -> bool {
        let found = self.rest().chars().next().filter(|&c| wanted(c));
        self.at = self.offset() + found.map_or(0, char::len_utf8);
        found.is_some()
    }

    fn whole<D: DigitValue>(&mut self) -> Result<Formula<D>, Fault> {
        // On a new line, a minus sign is the next number's.
        let start = self.offset();
        if let Some(len) = self.rest().trim_end_matches(is_blank).find(['\n', '\r']) {
            return Err((Kind::FormulaLines, start + len));
        }
        let formula = self.sum()?;
        match self.rest().chars().next() {
            None => Ok(formula),
            Some(c) => Err((Kind::Unexpected(c), self.offset())),
        }
    }

    fn sum<D: DigitValue>(&mut self) -> Result<Formula<D>, Fault> {
        let mut sum = self.product()?;
        loop {
            let operator = if self.eat(|c| c == '+') {
                Operator::Add
            } else if self.eat(is_minus) {
                Operator::Subtract
            } else {
                return Ok(sum);
            };
            sum = Formula::operation(operator, sum, self.product()?);
        }
    }

    fn product<D: DigitValue>(&mut self) -> Result<Formula<D>, Fault> {
        let mut product = self.signed()?;
        let mut divided = false;
        loop {
            let at = self.offset();
            let operator = if self.eat(is_times) {
                Operator::Multiply
            } else if self.eat(is_slash) {
                Operator::Divide
            } else {
                return Ok(product);
            };
            if operator == Operator::Divide && std::mem::replace(&mut divided, true) {
                return Err((Kind::SecondSlash, at));
            }
            // In British print a raised dot between two numerals is the point.
            if self.text[at..].starts_with('·') && matches!(product, Formula::Numeral(_)) {
                self.doubts.push(Doubt::RaisedDot);
            }
            product = Formula::operation(operator, product, self.signed()?);
        }
    }

    fn signed<D: DigitValue>(&mut self) -> Result<Formula<D>, Fault> {
        self.parts += 1;
        if self.parts > MAX_PARTS {
            return Err((Kind::FormulaLength, self.offset()));
        }
        let negative = !self.eat(|c| c == '+') && self.eat(is_minus);
        Ok(match self.power()? {
            Formula::Numeral(numeral) if negative => Formula::Numeral(Numeral {
                negative: !numeral.negative,
                ..numeral
            }),
            power if negative => {
                let minus_one = whole_numeral(true, self.syntax.base, vec![D::from(1)]);
                Formula::operation(Operator::Multiply, minus_one, power)
            }
            power => power,
        })
    }

    fn power<D: DigitValue>(&mut self) -> Result<Formula<D>, Fault> {
        let base = self.primary()?;
        self.at = self.offset();
        let exponent = if self.rest().starts_with(is_raised) {
            self.raised()?
        } else if let Some(sign) = ["^", "**"].iter().find(|s| self.rest().starts_with(**s)) {
            self.at += sign.len();
            let exponent = self.signed()?;
            self.doubts.extend(doubt::exponent(&exponent, self.syntax));
            exponent
        } else {
            return Ok(base);
        };
        Ok(Formula::operation(Operator::Power, base, exponent))
    }

    /// Raised figures are decimal in every base.
    fn raised<D: DigitValue>(&mut self) -> Result<Formula<D>, Fault> {
        let start = self.at;
        let negative = !self.eat(|c| c == '⁺') && self.eat(|c| c == '⁻');
        let mut digits = Vec::new();
        for figure in self.text[self.at..].chars() {
            let Some(value) = superscript(figure) else {
                break;
            };
            digits.push(D::from(value));
            self.at += figure.len_utf8();
        }
        if digits.is_empty() {
            return Err((Kind::Exponent, start));
        }
        Ok(whole_numeral(negative, Base::DECIMAL, digits))
    }

    fn primary<D: DigitValue>(&mut self) -> Result<Formula<D>, Fault> {
        let start = self.offset();
        for (open, close) in [('(', ')'), ('{', '}')] {
            if self.eat(|c| c == open) {
                let inner = self.sum()?;
                return match self.eat(|c| c == close) {
                    true => Ok(inner),
                    false => Err((Kind::Unclosed, start)),
                };
            }
        }
        self.at = start + self.numeral_len();
        let text = &self.text[start..self.at];
        if let Some(gap) = doubt::odd_gap(text, self.syntax.base) {
            return Err((Kind::MissingOperator, start + gap));
        }
        self.numeral(start..self.at).map(Formula::Numeral)
    }

    /// A numeral runs to the next operator, but for its exponent's sign and its repeating part.
    fn numeral_len(&self) -> usize {
        let rest = self.rest();
        let base = scan::prefix(rest, self.syntax.base).unwrap_or(self.syntax.base);
        let exponent_letters: &[char] = match base {
            Base::DECIMAL => &['e', 'E', 'd', 'D'],
            Base::HEXADECIMAL => &['p', 'P'],
            _ => &[],
        };
        let mut repeating = false;
        let end = rest.char_indices().find(|&(at, c)| match c {
            '(' => std::mem::replace(&mut repeating, true),
            ')' => !std::mem::take(&mut repeating),
            _ if c == '+' || is_minus(c) => !rest[..at].ends_with(exponent_letters),
            _ => c == '}' || is_product_sign(c) || is_power_sign(c),
        });
        end.map_or(rest.len(), |(at, _)| at)
    }

    fn numeral<D: DigitValue>(&mut self, range: Range<usize>) -> Result<Numeral<D>, Fault> {
        let typed = &self.text[range.clone()];
        let uncut = (["...", "…"].iter())
            .find_map(|dots| typed.trim_end_matches(is_blank).strip_suffix(dots))
            .filter(|text| text.contains(['.', ',']));
        let text = uncut.unwrap_or(typed);
        let numeral = scan::numeral(text, self.syntax)
            .or_else(|fault| whole_in_other_form(text, self.syntax, fault))
            .map_err(|(kind, offset)| (kind, range.start + offset))?;
        self.doubts.extend(uncut.map(|_| Doubt::Cut));
        self.doubts
            .extend(doubt::numeral(text, &numeral, self.syntax));
        Ok(numeral)
    }
}

/// Where a whole number is wanted, `1e3` and `5.0` may be one. `1.000` stays refused: to half the
/// world it is a thousand.
fn whole_in_other_form<D: DigitValue>(
    text: &str,
    syntax: Syntax,
    fault: Fault,
) -> Result<Numeral<D>, Fault> {
    if syntax.fractional {
        return Err(fault);
    }
    let syntax = Syntax {
        fractional: true,
        ..syntax
    };
    match scan::numeral(text, syntax) {
        Ok(numeral) if doubt::may_be_thousands(&numeral) => Err(fault),
        read => read,
    }
}

fn whole_numeral<D>(negative: bool, base: Base, digits: Vec<D>) -> Formula<D> {
    Formula::Numeral(Numeral {
        negative,
        base,
        digits,
        fraction_len: 0,
        repeating_len: 0,
        exponent: 0,
    })
}
