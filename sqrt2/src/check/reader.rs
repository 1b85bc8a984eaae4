//! Tells the digits of a number from the text around and among them, a line at a time.
//!
//! A line is digits and separators, then perhaps a count or a remark; or it is prose. A stray
//! character among digits is damage: it stays, so that it is reported as a wrong place and
//! cannot pass for the end of the number. Only the text's shape decides, never √2's digits.

use std::ops::Range;

use super::start::Start;
use super::text::{
    COUNT_DIGITS, Exponent, exponent, holds_numeral, is_digit, is_line_end, is_separator,
    is_zero_exponent, leading_decimals, lines_before, prefix_of, starts_numeral,
};

/// A line with more digits than this is never prose. A 512-bit hash has fewer.
const PROSE_DIGITS: usize = 200;
/// No word is longer.
const WORD_BYTES: usize = 24;

/// Iterates over the stretches of text that hold the number, at most one a line.
pub(super) struct Reader<'a> {
    text: &'a str,
    at: usize,
    base: u32,
    /// For each byte, whether it is a digit, and whether it is that or a separator within a line.
    classes: [(bool, bool); 256],
    first_line: bool,
    /// Whether a line has had its count on the left: `51: 8073176679`.
    labelled: bool,
    /// Whether each line is an index and a digit, as in an OEIS b-file.
    indexed: bool,
    previous_len: usize,
    /// What stands before the number on its line. A log repeats it on every line.
    log_prefix: &'a str,
    /// The offset of the first words that were passed over.
    pub ignored: Option<usize>,
    /// All that was passed over.
    pub passed: Vec<Range<usize>>,
    /// The power of ten after the digits, or 0.
    pub exponent: i64,
}

/// What the first character that is neither digit nor separator means for its line.
enum Stray {
    /// The digits end here; a count or mere punctuation follows.
    End(usize),
    /// The digits end here; words follow.
    Remark(usize),
    Damage,
    Prose,
}

impl<'a> Reader<'a> {
    /// Reads the places of the number at `start`.
    pub fn new(text: &'a str, start: &Start, base: u32) -> Self {
        let (at, (_, before)) = (start.body, lines_before(text, start.offset));
        let class = |index: usize| {
            let (byte, digit) = (index as u8, is_digit(index as u8, base));
            let separator = byte.is_ascii() && is_separator(byte.into()) && !is_line_end(byte);
            (digit, digit || separator)
        };
        Self {
            text,
            at,
            base,
            classes: std::array::from_fn(class),
            first_line: true,
            labelled: false,
            indexed: is_indexed(&text[at..]),
            previous_len: 0,
            log_prefix: before,
            ignored: None,
            passed: Vec::new(),
            exponent: 0,
        }
    }

    /// All the digits in lower case. Damage outside ASCII becomes `?`.
    pub fn symbols(&mut self) -> Vec<u8> {
        let mut symbols = Vec::with_capacity(self.text.len() - self.at);
        while let Some(span) = self.next() {
            let (span, start) = (&self.text[span], symbols.len());
            if !span.is_ascii() {
                let kept = span.chars().filter(|&c| !is_separator(c));
                symbols.extend(kept.map(|c| if c.is_ascii() { c as u8 } else { b'?' }));
                continue;
            }
            symbols.extend_from_slice(span.as_bytes());
            let unfiltered = start + leading_decimals(span.as_bytes());
            let mut len = unfiltered;
            for index in unfiltered..symbols.len() {
                let byte = symbols[index];
                let (digit, plain) = self.classes[usize::from(byte)];
                symbols[len] = byte;
                len += usize::from(digit | !plain);
            }
            symbols.truncate(len);
        }
        symbols.make_ascii_lowercase();
        symbols
    }

    /// The offsets of the symbols.
    pub fn offsets(self) -> impl Iterator<Item = usize> {
        let text = self.text;
        let offsets = move |span: Range<usize>| {
            let symbols = text[span.clone()].char_indices();
            let symbols = symbols.filter(|&(_, c)| c.is_ascii_digit() || !is_separator(c));
            symbols.map(move |(index, _)| span.start + index)
        };
        self.flat_map(offsets)
    }

    /// Passes digits and separators. Returns where they end, and how many digits they hold.
    fn pass_digits(&self, mut at: usize) -> (usize, usize) {
        let bytes = self.text.as_bytes();
        let mut digits = 0;
        if self.base >= 10 {
            digits = leading_decimals(&bytes[at..]);
            at += digits;
        }
        loop {
            while let Some(&(digit, true)) = bytes.get(at).map(|&b| &self.classes[usize::from(b)]) {
                digits += usize::from(digit);
                at += 1;
            }
            match self.text[at..].chars().next() {
                Some(c) if !c.is_ascii() && is_separator(c) => at += c.len_utf8(),
                _ => return (at, digits),
            }
        }
    }

    fn line_end(&self, at: usize) -> usize {
        let mut rest = self.text.bytes().skip(at);
        rest.position(is_line_end)
            .map_or(self.text.len(), |len| at + len)
    }

    /// Counts the digits of `text`, decimal ones in any base, and its stray characters.
    fn census(&self, text: &str) -> (usize, usize) {
        let digits = text
            .chars()
            .filter(|c| c.is_digit(self.base.max(10)))
            .count();
        (
            digits,
            text.chars().filter(|&c| !is_separator(c)).count() - digits,
        )
    }

    /// Judges the stray character at `stray`, which follows `seen` digits of `line`.
    fn judge(&self, line: Range<usize>, stray: usize, seen: usize) -> Stray {
        let (head, rest) = (&self.text[line.start..stray], &self.text[stray..line.end]);
        let (digits_after, strays) = self.census(rest);
        if rest.starts_with(':') && strays == 1 && digits_after <= COUNT_DIGITS {
            return Stray::End(stray);
        }
        let bracketed = rest.starts_with(['(', '[', '#']) && digits_after <= COUNT_DIGITS;
        let wordless = !rest.contains(char::is_alphabetic);
        if wordless && (digits_after == 0 || bracketed) || is_zero_exponent(rest) {
            return Stray::End(stray);
        }

        // In a base with letters, the first few of a word pass for digits.
        let letters = head.bytes().rev().take_while(u8::is_ascii_alphabetic);
        let word_start = stray - letters.take(WORD_BYTES).count();
        let from_word = &self.text[word_start..line.end];
        let word = from_word.split(is_separator).next().unwrap_or("");
        let detached = !self.text[line.start..word_start].ends_with(char::is_alphanumeric);
        let is_word = detached && (self.census(word).1 > 1 || !word.contains(char::is_numeric));
        let is_mark = !rest.starts_with(char::is_alphanumeric)
            && !rest.chars().nth(1).is_some_and(char::is_alphanumeric);
        let is_remark = (is_word || is_mark || rest.starts_with(['(', '[', '<', '#']))
            && (digits_after <= COUNT_DIGITS || digits_after < strays)
            && (strays > 1 || digits_after == 0);

        let digits = seen + digits_after;
        let like_the_last = line.len() == self.previous_len && digits > strays;
        let leads = is_word && seen <= COUNT_DIGITS && (is_remark || self.census(word).1 > 1);
        let is_prose = leads || !is_remark && digits <= 4 * strays;
        if is_prose && !self.first_line && !like_the_last && digits <= PROSE_DIGITS {
            Stray::Prose
        } else if is_remark {
            Stray::Remark(if is_word { word_start } else { stray })
        } else {
            Stray::Damage
        }
    }

    fn ignore(&mut self, mut range: Range<usize>) {
        if holds_numeral(&self.text[range.clone()]) {
            (self.at, range.end) = (self.text.len(), self.text.len());
        }
        self.ignored.get_or_insert(range.start);
        self.passed.push(range);
    }

    /// Whether the line at `self.at` starts as the first did, but for the figures of a time.
    fn repeats_prefix(&self) -> bool {
        let alike = |(a, b): (u8, u8)| a == b || a.is_ascii_digit() && b.is_ascii_digit();
        let line = self.text[self.at..].get(..self.log_prefix.len());
        !self.first_line
            && self
                .log_prefix
                .contains(|c: char| c.is_alphabetic() || "[#%/>".contains(c))
            && line.is_some_and(|line| line.bytes().zip(self.log_prefix.bytes()).all(alike))
    }

    /// Reads the line at `self.at` and moves past it.
    fn line(&mut self) -> Range<usize> {
        let mut start = self.at
            + if self.repeats_prefix() {
                self.log_prefix.len()
            } else {
                0
            };
        // Mathematica goes on after a backslash with `>`.
        let continued = || self.text[..start].trim_end().ends_with('\\');
        start += usize::from(self.text[start..].starts_with('>') && continued());
        let opening = self.text[start..].trim_start_matches([' ', '\t']);
        if !self.first_line && starts_numeral(opening) {
            self.ignore(start..self.text.len());
            return start..start;
        }
        if let Some(len) = self.label_len(opening) {
            self.labelled = true;
            start = self.text.len() - opening.len() + len;
        }
        let (stray, seen) = self.pass_digits(start);
        let end = self.line_end(stray);
        self.at = end + 1;
        if stray == end {
            return start..end;
        }
        if let Some(Exponent { value, len }) = exponent(&self.text[stray..end])
            && self.base == 10
            && seen > 0
        {
            self.exponent = self.exponent.saturating_add(value);
            if self.text[stray + len..end].contains(char::is_alphanumeric) {
                self.ignore(stray + len..end);
            }
            return start..stray;
        }
        match self.judge(start..end, stray, seen) {
            Stray::End(at) => start..at,
            Stray::Remark(at) => {
                self.ignore(at..end);
                start..at
            }
            Stray::Damage => start..end,
            Stray::Prose => {
                self.ignore(start..end);
                start..start
            }
        }
    }

    /// The length of the count or index that `line` starts with, if it has one.
    fn label_len(&self, line: &str) -> Option<usize> {
        let len = line.bytes().take(9).take_while(u8::is_ascii_digit).count();
        if self.first_line || len == 0 {
            return None;
        }
        if self.indexed {
            return Some(len);
        }
        // In "41: 52" the count could be either. It is the first if it is the shorter by far.
        let rest = line[len..].strip_prefix(':')?;
        let on_the_line = rest.bytes().take_while(|&byte| !is_line_end(byte));
        let long = on_the_line
            .filter(u8::is_ascii_alphanumeric)
            .nth(9)
            .is_some();
        (long || self.labelled && rest.starts_with(' ')).then_some(len + 1)
    }
}

impl Iterator for Reader<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        if self.at >= self.text.len() {
            return None;
        }
        let span = self.line();
        self.first_line = false;
        if !span.is_empty() {
            self.previous_len = span.len();
        }
        Some(span)
    }
}

/// Whether the three lines after this one hold consecutive indices, each with one digit.
fn is_indexed(text: &str) -> bool {
    let index = |line: &str| {
        let (index, digit) = line.trim().split_once([' ', '\t'])?;
        index
            .parse::<u32>()
            .ok()
            .filter(|_| digit.trim().len() == 1)
    };
    let opening = prefix_of(text, 64);
    let indices: Vec<u32> = opening.lines().skip(1).take(3).map_while(index).collect();
    indices == [2, 3, 4] || indices == [1, 2, 3]
}
