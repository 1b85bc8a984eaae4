//! One pass over the text of a numeral.

mod exponent;
mod marks;

use self::marks::{Mark, Marks, Point, find_point};
use crate::characters::{is_blank, is_minus, subscript};
use crate::error::Fault;
use crate::{Base, Numeral, ParseErrorKind as Kind, Syntax};

/// The digit that each byte stands for, or 255.
const DIGIT_VALUES: [u8; 256] = {
    let mut values = [u8::MAX; 256];
    let mut byte = 0;
    while byte < values.len() {
        if let Some(value) = (byte as u8 as char).to_digit(36) {
            values[byte] = value as u8;
        }
        byte += 1;
    }
    values
};

/// The type of a digit: `u8` for bases to 256, and `u32` for all.
pub trait DigitValue: Copy + From<u8> + Into<u32> + TryFrom<u64> {}
impl DigitValue for u8 {}
impl DigitValue for u32 {}

struct Scanner<'a, D> {
    text: &'a str,
    at: usize,
    syntax: Syntax,
    digits: Vec<D>,
    dots: Marks,
    commas: Marks,
}

pub(crate) fn numeral<D: DigitValue>(text: &str, syntax: Syntax) -> Result<Numeral<D>, Fault> {
    let mut scanner = Scanner {
        text,
        at: 0,
        syntax,
        digits: Vec::new(),
        dots: Marks::default(),
        commas: Marks::default(),
    };
    scanner.skip_blanks();
    let negative = scanner.sign();
    scanner.skip_blanks();
    scanner.base()?;
    scanner.digits_and_marks(true)?;
    let fixed_len = scanner.digits.len();
    let point = scanner.point()?;
    if point.is_some() && syntax.repeating {
        scanner.repeating_part()?;
    }
    let len = scanner.digits.len();
    let exponent = scanner.exponent(len > fixed_len)?;
    scanner.end()?;
    Ok(Numeral {
        negative,
        base: scanner.syntax.base,
        digits: scanner.digits,
        fraction_len: len - point.unwrap_or(len),
        repeating_len: len - fixed_len,
        exponent,
    })
}

/// The base that a prefix at the start of `text` names, unless its letter is a digit of `base`.
pub(crate) fn prefix(text: &str, base: Base) -> Option<Base> {
    let &[b'0', letter, ..] = text.as_bytes() else {
        return None;
    };
    let named = match letter.to_ascii_lowercase() {
        b'x' => Base::HEXADECIMAL,
        b'o' => Base::OCTAL,
        b'b' => Base::BINARY,
        _ => return None,
    };
    (!starts_digit(letter, base)).then_some(named)
}

fn starts_digit(byte: u8, base: Base) -> bool {
    if base.is_alphanumeric() {
        u64::from(DIGIT_VALUES[usize::from(byte)]) < base.get()
    } else {
        byte.is_ascii_digit()
    }
}

impl<'a, D: DigitValue> Scanner<'a, D> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn fault<T>(&self, kind: Kind, offset: usize) -> Result<T, Fault> {
        Err((kind, offset))
    }

    fn eat(&mut self, wanted: impl Fn(char) -> bool) -> bool {
        let found = self.rest().chars().next().filter(|&c| wanted(c));
        self.at += found.map_or(0, char::len_utf8);
        found.is_some()
    }

    /// Skips blanks, and the backslash with which `bc` ends a wrapped line.
    fn skip_blanks(&mut self) {
        loop {
            if let [b'\\', b'\n' | b'\r', ..] = self.rest().as_bytes() {
                self.at += 1;
            }
            if !self.eat(is_blank) {
                return;
            }
        }
    }

    fn sign(&mut self) -> bool {
        !self.eat(|c| c == '+') && self.eat(is_minus)
    }

    /// Settles the base, which a subscript or a prefix may name.
    fn base(&mut self) -> Result<(), Fault> {
        let by_subscript = self.subscript()?;
        let by_prefix = prefix(self.rest(), self.syntax.base);
        if let Some(named) = by_prefix {
            if named != self.syntax.base && (by_subscript || !self.syntax.any_prefix) {
                return self.fault(Kind::OtherBase(named), self.at);
            }
            self.syntax.base = named;
            self.at += 2;
            self.eat(|c| c == '_');
        }
        match D::try_from(self.syntax.base.max_digit().into()) {
            Ok(_) => Ok(()),
            Err(_) if by_subscript => self.fault(Kind::Subscript, self.text.len()),
            Err(_) => self.fault(Kind::BaseTooWide, 0),
        }
    }

    /// Takes a subscript off the end of the text, with the parentheses of `(1011)₂`.
    fn subscript(&mut self) -> Result<bool, Fault> {
        let rest = self.rest().trim_end_matches(is_blank);
        let body = rest.trim_end_matches(|c| subscript(c).is_some());
        if body.len() == rest.len() {
            return Ok(false);
        }
        let end = self.at + body.len();
        let figures = rest[body.len()..].chars().filter_map(subscript);
        let named = figures.fold(0_u64, |n, f| n.saturating_mul(10).saturating_add(f.into()));
        let named = Base::new(named).or(Err((Kind::Subscript, end)))?;
        if named != self.syntax.base && !self.syntax.any_prefix {
            return self.fault(Kind::OtherBase(named), end);
        }
        self.syntax.base = named;
        let parenthesised = body.ends_with(')') && self.eat(|c| c == '(');
        self.text = &self.text[..end - usize::from(parenthesised)];
        Ok(true)
    }

    fn at_digit(&self) -> bool {
        (self.rest().bytes().next()).is_some_and(|byte| starts_digit(byte, self.syntax.base))
    }

    /// Reads digits and whatever may stand between them, up to the first thing that is neither.
    fn digits_and_marks(&mut self, marks_allowed: bool) -> Result<(), Fault> {
        let alphanumeric = self.syntax.base.is_alphanumeric();
        if alphanumeric {
            self.digits.reserve(self.rest().len());
        }
        loop {
            self.skip_blanks();
            if self.at_digit() {
                if alphanumeric {
                    self.digit_run();
                    self.skip_separators();
                } else {
                    self.wide_digit()?;
                    self.colon()?;
                }
                continue;
            }
            let marks = match self.rest().as_bytes() {
                [b'.', ..] if marks_allowed => &mut self.dots,
                // Above base 36 a comma more likely parts two digits, so it is never guessed at.
                [b',', ..] if marks_allowed && alphanumeric => &mut self.commas,
                _ => return Ok(()),
            };
            marks.push(Mark {
                digits_before: self.digits.len(),
                offset: self.at,
            });
            self.at += 1;
        }
    }

    /// Skips underscores and apostrophes, if a digit follows them.
    fn skip_separators(&mut self) {
        let start = self.at;
        self.skip_blanks();
        while self.eat(|c| matches!(c, '_' | '\'' | '’')) {
            self.skip_blanks();
        }
        if !self.at_digit() {
            self.at = start;
        }
    }

    /// Reads an unbroken run of one-character digits.
    fn digit_run(&mut self) {
        let base = self.syntax.base.get() as u8;
        let bytes = self.rest().as_bytes();
        // Blocks of plain figures have no branch per byte, so these loops become vector code.
        let figures = |block: &&[u8; 32]| {
            let values = block.iter().map(|byte| byte.wrapping_sub(b'0'));
            values.fold(0, u8::max) < base.min(10)
        };
        let blocks = bytes.as_chunks().0.iter().take_while(figures).count();
        let (head, tail) = bytes.split_at(32 * blocks);
        let value = |byte: &u8| DIGIT_VALUES[usize::from(*byte)];
        let tail = &tail[..tail.iter().take_while(|byte| value(byte) < base).count()];
        self.digits.extend(head.iter().map(|b| D::from(b - b'0')));
        self.digits.extend(tail.iter().map(|b| D::from(value(b))));
        self.at += head.len() + tail.len();
    }

    /// Reads one digit written as a decimal number. A wrapped line may break it; a space may not,
    /// or `12 0 59` would pass for the single digit 12059.
    fn wide_digit(&mut self) -> Result<(), Fault> {
        let start = self.at;
        let mut value = 0_u64;
        while let Some(figure) = self.rest().chars().next().and_then(|c| c.to_digit(10)) {
            value = value.saturating_mul(10).saturating_add(figure.into());
            self.at += 1;
            let gap_start = self.at;
            self.skip_separators();
            let gap = &self.text[gap_start..self.at];
            if gap.contains(char::is_whitespace) && !gap.contains(['\n', '\r']) {
                return self.fault(Kind::MissingColon, self.at);
            }
        }
        let base = self.syntax.base;
        match D::try_from(value) {
            Ok(digit) if value < base.get() => self.digits.push(digit),
            _ => {
                let figures = self.text[start..self.at].matches(|c: char| c.is_ascii_digit());
                let mut digit: String = figures.take(21).collect();
                if digit.len() > 20 {
                    digit.replace_range(20.., "…");
                }
                return self.fault(Kind::InvalidDigit { digit, base }, start);
            }
        }
        Ok(())
    }

    fn colon(&mut self) -> Result<(), Fault> {
        self.skip_blanks();
        let colon = self.at;
        if self.eat(|c| c == ':') {
            self.skip_blanks();
            if !self.at_digit() && !self.rest().starts_with('(') {
                return self.fault(Kind::Unexpected(':'), colon);
            }
        } else if self.rest().starts_with(',') {
            return self.fault(Kind::MissingColon, colon + 1);
        }
        Ok(())
    }

    /// The number of digits before the point, if there is one.
    fn point(&self) -> Result<Option<usize>, Fault> {
        let leading_zero = self.digits.first().is_some_and(|&d| d.into() == 0);
        let len = self.digits.len();
        let spell = |digits: &[D]| -> String {
            (digits.iter())
                .filter_map(|&d| char::from_digit(d.into(), 36))
                .collect()
        };
        let (kind, offset) =
            match find_point(&self.dots, &self.commas, len, leading_zero, self.syntax) {
                Ok(Point::At(None)) => return Ok(None),
                Ok(Point::At(Some(mark))) if self.syntax.fractional => {
                    return Ok(Some(mark.digits_before));
                }
                Ok(Point::At(Some(mark))) => (Kind::Fraction, mark.offset),
                Ok(Point::Ambiguous(mark)) => {
                    let (before, after) = self.digits.split_at(mark.digits_before);
                    let (before, after) = (spell(before), spell(after));
                    (Kind::AmbiguousComma { before, after }, mark.offset)
                }
                Err(fault) => fault,
            };
        // A bad digit cuts a group short, and is then the real cause.
        if kind == Kind::Grouping && !self.rest().starts_with(['e', 'E', '(', '×', '*']) {
            self.end()?;
        }
        self.fault(kind, offset)
    }

    fn repeating_part(&mut self) -> Result<(), Fault> {
        let (open, len) = (self.at, self.digits.len());
        if self.eat(|c| c == '(') {
            self.digits_and_marks(false)?;
            if self.rest().starts_with(char::is_alphanumeric) {
                self.end()?;
            }
            if self.digits.len() == len || !self.eat(|c| c == ')') {
                return self.fault(Kind::Repeating, open);
            }
        }
        Ok(())
    }

    /// Succeeds if there were digits and only blanks are left.
    fn end(&self) -> Result<(), Fault> {
        let rest = self.rest().trim_start_matches(is_blank);
        let base = self.syntax.base;
        let kind = match rest.chars().next() {
            None if self.digits.is_empty() => Kind::Empty,
            None => return Ok(()),
            Some(c) if c.is_ascii_alphanumeric() && !starts_digit(c as u8, base) => {
                let digit = c.to_string();
                Kind::InvalidDigit { digit, base }
            }
            Some(c) => Kind::Unexpected(c),
        };
        self.fault(kind, self.text.len() - rest.len())
    }
}
