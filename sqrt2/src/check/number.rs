//! One number of a text, and its comparison with √2.

use std::ops::Range;

use super::reader::Reader;
use super::report::{Mismatch, Report, Verdict};
use super::start::Start;
use super::text::{is_digit, line_at};
use crate::{Digits, Error};

/// Places computed beyond the file's last, to tell which way it would round.
pub(super) const LOOKAHEAD: usize = 64;
/// How many digits a mismatch shows.
const SHOWN: usize = 10;
/// A file that lacks its first digits is looked for in this many places more than it has.
const SEARCHED: usize = 1_000_000;
/// So many bits of agreement are taken not to be chance.
pub(super) const CHANCE_BITS: f64 = 14.0;

/// Gives that many places of √2 and [`LOOKAHEAD`] more, in the number's base.
pub(super) type Compute<'a> = dyn Fn(usize) -> Result<Digits, Error> + 'a;

/// A number as it was read. Its methods take the text that it was read from.
#[derive(Clone, Debug)]
pub(super) struct Number {
    pub start: Start,
    /// What follows the point, or everything if there is none. Damage is kept as a non-digit.
    pub symbols: Vec<u8>,
    /// The text from here on is not its own.
    pub end: usize,
    /// What was passed over before that.
    pub passed: Vec<Range<usize>>,
    exponent: i64,
}

impl Number {
    pub fn read(text: &str, start: Start, end: usize) -> Self {
        let mut reader = Reader::new(&text[..end], &start, start.base);
        Self {
            symbols: reader.symbols(),
            end,
            passed: reader.passed,
            exponent: reader.exponent,
            start,
        }
    }

    fn base(&self) -> u32 {
        self.start.base
    }

    /// The symbols after the integer digit.
    pub fn places(&self) -> &[u8] {
        match self.symbols.split_first() {
            Some((b'1', places)) if !self.start.has_point => places,
            _ => &self.symbols,
        }
    }

    /// How many places are right, by `digits` that are long enough, and whether the number is
    /// then correct, or rounded if it `may_round`. It takes no time for the text before it.
    pub fn agreement(&self, digits: &Digits, may_round: bool) -> (usize, bool) {
        let places = self.places();
        if self.start.has_point && (self.start.integer != "1" || self.exponent != 0) {
            return (0, false);
        }
        let Some(index) = first_difference(digits, 0, places) else {
            return (places.len(), true);
        };
        let wrong = &places[index..];
        let rounded = is_rounded_up(wrong, &expected(digits, index, wrong), self.base());
        (index, may_round && (rounded || self.is_float()))
    }

    /// Whether it is the nearest `f64` or `f32`, which programs print beside their own result.
    fn is_float(&self) -> bool {
        let places = self.places();
        let floats = [std::f64::consts::SQRT_2, std::f32::consts::SQRT_2.into()];
        let prints = |float: &f64| format!("{float:.*}", places.len()).as_bytes()[2..] == *places;
        self.base() == 10 && (1..=100).contains(&places.len()) && floats.iter().any(prints)
    }

    pub fn check(&self, text: &str, compute: &Compute) -> Result<Report, Error> {
        let integer = self.start.integer.as_str();
        let one_in_symbols = !self.start.has_point && self.symbols.first() == Some(&b'1');
        let has_one = one_in_symbols || integer.trim_start_matches('0') == "1";
        if !has_one && !integer.is_empty() {
            return Ok(self.wrong_integer(text, integer));
        }

        // Without a point, only the exponent that puts it after the first digit is right.
        let unmoved = if self.start.has_point {
            0
        } else {
            1 - self.symbols.len() as i64
        };
        if self.exponent != 0 && self.exponent != unmoved {
            let first = if self.start.has_point {
                integer
            } else {
                &self.spelling(text, 0, 1).1
            };
            return Ok(self.wrong_integer(text, &format!("{first}… × 10^{}", self.exponent)));
        }

        let places = self.places();
        let opening = &places[..places.len().min(self.key().len())];
        let first_wrong = first_difference(&compute(opening.len())?, 0, opening);
        // After "1." a wrong second place is a wrong digit, not a sign that the start is lost.
        if first_wrong.is_some_and(|index| index == 0 || integer.is_empty())
            && let Some(before) = self.search(compute)?
        {
            let digits = compute(before + self.symbols.len())?;
            return Ok(self.compare(text, &digits, before, &self.symbols, before + 1));
        }
        let bits = |digits: usize| digits as f64 * f64::from(self.base()).log2();
        let wrong_early = first_wrong.is_some_and(|index| bits(index) < CHANCE_BITS);
        if !has_one && !self.start.has_point && (wrong_early || places.len() < 2) {
            return Ok(self.wrong_integer(text, &self.spelling(text, 0, 1).1));
        }
        let needed = first_wrong.map_or(places.len(), |_| places.len().min(1000));
        let digits = compute(needed)?;
        Ok(self.compare(text, &digits, 0, places, usize::from(!has_one)))
    }

    /// The first digits: enough to make a chance match within √2 negligible.
    fn key(&self) -> &[u8] {
        let len = (80.0 / f64::from(self.base()).log2()) as usize;
        &self.symbols[..self.symbols.len().min(len)]
    }

    /// How many places of √2 come before the file's first digits, if they are in it at all.
    fn search(&self, compute: &Compute) -> Result<Option<usize>, Error> {
        let key = self.key();
        if !key.iter().all(|&byte| is_digit(byte, self.base())) {
            return Ok(None);
        }
        // Looking no further than this keeps a chance match below one in 2^14.
        let bits = key.len() as f64 * f64::from(self.base()).log2();
        let reach = ((bits - CHANCE_BITS).exp2() as usize).min(self.symbols.len() + SEARCHED);
        let digits = compute(reach + key.len())?;
        let mut window = Vec::new();
        for before in (0..reach).step_by(1 << 16) {
            window.resize((reach - before).min(1 << 16) + key.len() - 1, 0);
            digits.fill(before, &mut window);
            let matches = |stretch: &[u8]| stretch[0] == key[0] && stretch == key;
            if let Some(index) = window.windows(key.len()).position(matches) {
                return Ok(Some(before + index));
            }
        }
        Ok(None)
    }

    /// Compares `places`, a tail of the symbols, with those of `digits` after the first `before`.
    fn compare(
        &self,
        text: &str,
        digits: &Digits,
        before: usize,
        places: &[u8],
        first_place: usize,
    ) -> Report {
        let compared = places.len().min(digits.places - LOOKAHEAD - before);
        let Some(index) = first_difference(digits, before, &places[..compared]) else {
            return self.report(text, first_place, places.len(), Verdict::Correct);
        };
        let wrong = &places[index..];
        let expected = expected(digits, before + index, wrong);

        let (offset, found) = self.spelling(text, self.symbols.len() - wrong.len(), SHOWN);
        let mismatch = Mismatch {
            place: (before + index + 1) as u64,
            line: line_at(text, offset),
            expected: String::from_utf8_lossy(&expected[..SHOWN]).into_owned(),
            found,
        };
        let verdict = if is_rounded_up(wrong, &expected, self.base()) {
            Verdict::Rounded(mismatch)
        } else {
            Verdict::Wrong(mismatch)
        };
        self.report(text, first_place, index, verdict)
    }

    fn wrong_integer(&self, text: &str, found: &str) -> Report {
        let mismatch = Mismatch {
            place: 0,
            line: line_at(text, self.start.offset),
            expected: "1".to_owned(),
            found: found.to_owned(),
        };
        self.report(text, 0, 0, Verdict::Wrong(mismatch))
    }

    fn report(
        &self,
        text: &str,
        first_place: usize,
        correct_places: usize,
        verdict: Verdict,
    ) -> Report {
        Report {
            base: self.base(),
            first_place: first_place as u64,
            correct_places: correct_places as u64,
            verdict,
            ignored_line: (self.passed.first()).map(|range| line_at(text, range.start)),
        }
    }

    /// Where symbol `first` stands in the text, and how the file spells `len` symbols from there.
    fn spelling(&self, text: &str, first: usize, len: usize) -> (usize, String) {
        let reader = Reader::new(&text[..self.end], &self.start, self.base());
        let offsets: Vec<usize> = reader.offsets().skip(first).take(len).collect();
        let symbol = |&offset: &usize| text[offset..].chars().next();
        let start = offsets.first().copied().unwrap_or(self.start.body);
        (start, offsets.iter().filter_map(symbol).collect())
    }
}

/// √2's places after the first `before`: enough to tell whether `found` is them rounded.
fn expected(digits: &Digits, before: usize, found: &[u8]) -> Vec<u8> {
    let mut expected = vec![0; found.len().min(LOOKAHEAD / 2) + LOOKAHEAD / 2];
    digits.fill(before, &mut expected);
    expected
}

/// The index of the first of `found` that differs from the places after the first `before`.
fn first_difference(digits: &Digits, before: usize, found: &[u8]) -> Option<usize> {
    let compared = digits.try_for_each_piece(before, before + found.len(), |at, expected| {
        let found = &found[at - before..][..expected.len()];
        if found == expected {
            return Ok(());
        }
        let same = found.iter().zip(expected).take_while(|(a, b)| a == b);
        Err(at - before + same.count())
    });
    compared.err()
}

/// Whether `found`, the end of the file, is `expected` rounded up to the nearest, carries included.
fn is_rounded_up(found: &[u8], expected: &[u8], base: u32) -> bool {
    if found.len() >= expected.len() || !found.iter().all(|&byte| is_digit(byte, base)) {
        return false;
    }
    let values = |text: &[u8]| -> Vec<u32> {
        let value = |&byte: &u8| char::from(byte).to_digit(base);
        text.iter().filter_map(value).collect()
    };
    let (found, expected) = (values(found), values(expected));
    let (kept, dropped) = expected.split_at(found.len());
    // One half is base/2 in an even base, and that digit for ever in an odd one.
    let mut half = vec![base / 2 * (base % 2); dropped.len()];
    half[0] = base / 2;
    dropped >= &half[..]
        && found[0] == kept[0] + 1
        && found[1..].iter().all(|&digit| digit == 0)
        && kept[1..].iter().all(|&digit| digit == base - 1)
}
