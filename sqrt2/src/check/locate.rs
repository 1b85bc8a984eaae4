//! Finds where the number starts, and its base.
//!
//! A title has numbers too, perhaps even "1.41421". So every number near the top is weighed, by
//! its length first of all: a long wrong number must beat a short right one, or a wrong file
//! would pass.

use numerals::is_blank;

use super::extent;
use super::opening::{Opening, UNMISTAKABLE, likeliest_base, proof};
use super::reader::Reader;
use super::start::Start;
use super::text::{COUNT_DIGITS, is_digit, is_separator, prefix_of};
use crate::Error;

/// The number must start within this many bytes.
pub(super) const HEADER_BYTES: usize = 1 << 18;
/// How much text is read to judge a number's first digits, and to measure its length.
const OPENING_BYTES: usize = 512;
const MEASURED_BYTES: usize = 1 << 14;
/// A title's number may run on into the real one, so this many starts within it are tried.
const TRIES_WITHIN: usize = 100;
/// Numbers of this many digits count as equally long.
const LONG: usize = 1000;

/// Bits of likeness to √2 that single out a number within prose, and that make it a copy of √2.
const LIKELY: f64 = 6.0;
const COPY: f64 = 12.0;
/// What "1." and a line of its own add to a number's weight, where a digit or a bit adds one.
const POINT_WEIGHT: f64 = 16.0;
const OWN_LINE_WEIGHT: f64 = 12.0;

struct Candidate {
    start: Start,
    weight: f64,
    end: usize,
    is_long: bool,
}

/// The start of the likeliest number, and the offsets of all copies of √2, which it may be among.
/// Its base is the given one unless it has a prefix.
pub(super) fn find(text: &str, base: Option<u32>) -> Result<(Start, Vec<usize>), Error> {
    let openings = Opening::all(base);
    let copies = copies(text, base, &openings);
    let late = copies.first().is_some_and(|&first| first >= HEADER_BYTES);
    match likeliest(text, base, &openings, &copies) {
        Some(best) if best.is_long || !late => Ok((best.start, copies)),
        None if text.len() <= HEADER_BYTES => Err(Error::NoDigits),
        _ => Err(Error::NoDigitsWithin(HEADER_BYTES)),
    }
}

/// The number at `offset`, if it is much like √2 in some base.
pub(super) fn copy_at(
    text: &str,
    offset: usize,
    base: Option<u32>,
    openings: &[Opening],
) -> Option<Start> {
    let mut start = Start::at(text, offset, base);
    let opening = prefix_of(text, start.body + 80);
    let symbols = Reader::new(opening, &start, 36).symbols();
    let places = match start.has_point {
        true => &symbols,
        false => symbols.strip_prefix(b"1")?,
    };
    let best = likeliest_base(places, start.base, openings);
    start.base = best.0;
    (proof(best) >= if start.has_point { COPY } else { UNMISTAKABLE }).then_some(start)
}

/// Among the digits of one long number no copy may be seen, so each needs a point or a label.
fn copies(text: &str, base: Option<u32>, openings: &[Opening]) -> Vec<usize> {
    let before_point = |(point, mark): (usize, &str)| {
        let (before, after) = (&text.as_bytes()[..point], &text.as_bytes()[point + 1..]);
        let len = match before {
            [.., b'0', b'x' | b'X' | b'o' | b'b', b'1'] => 3,
            [.., b'1'] => 1,
            [.., b'0'..=b'9'] if mark == "." => 1,
            _ => return None,
        };
        let joined = before[..point - len].last().is_some_and(|&byte| {
            byte.is_ascii_alphanumeric() || byte == b'.' || mark.as_bytes() == [byte]
        });
        let unbroken = after
            .first_chunk::<4>()
            .is_some_and(|c| c.iter().all(u8::is_ascii_alphanumeric));
        (!joined && (mark == "." || unbroken)).then_some(point - len)
    };
    let after_label = |(sign, _): (usize, &str)| {
        let labelled = text[..sign]
            .trim_end_matches(' ')
            .ends_with(char::is_alphabetic);
        let number = text[sign + 1..].trim_start_matches(' ');
        (labelled && number.starts_with('1')).then_some(text.len() - number.len())
    };
    let pointed = ['.', ','].map(|mark| text.match_indices(mark).filter_map(before_point));
    let labelled = [':', '='].map(|sign| text.match_indices(sign).filter_map(after_label));
    let mut copies: Vec<usize> = (pointed.into_iter().flatten())
        .chain(labelled.into_iter().flatten())
        .filter(|&offset| copy_at(text, offset, base, openings).is_some())
        .collect();
    copies.sort_unstable();
    copies.dedup();
    copies
}

fn likeliest(
    text: &str,
    base: Option<u32>,
    openings: &[Opening],
    copies: &[usize],
) -> Option<Candidate> {
    let bytes = text.as_bytes();
    let mut best: Option<Candidate> = None;
    let (mut read_to, mut tries) = (0, 0);
    for offset in 0..bytes.len().min(HEADER_BYTES) {
        let passed = |best: &Candidate| best.is_long && offset > best.start.body + MEASURED_BYTES;
        if best.as_ref().is_some_and(passed) {
            break;
        }
        let previous = offset.checked_sub(1).map_or(b' ', |before| bytes[before]);
        let starts = match bytes[offset] {
            b'.' => bytes.get(offset + 1).is_some_and(u8::is_ascii_alphanumeric),
            byte => is_digit(byte, base.unwrap_or(16)) && previous != b'.',
        };
        let within = offset < read_to && copies.binary_search(&offset).is_err();
        if !starts || previous.is_ascii_alphanumeric() || within && bytes[offset] > b'1' {
            continue;
        }
        tries = if within { tries + 1 } else { 0 };
        if tries > TRIES_WITHIN {
            continue;
        }
        let start = Start::at(text, offset, base);
        let measured = prefix_of(text, start.body + MEASURED_BYTES);
        let measured = &measured[..extent::end(measured, &start, copies)];
        if let Some(candidate) = weigh(measured, start, openings, within) {
            read_to = read_to.max(candidate.end);
            if best
                .as_ref()
                .is_none_or(|best| candidate.weight > best.weight)
            {
                best = Some(candidate);
            }
        }
    }
    best
}

/// `None` if the number is just part of some prose, or `within` one that was weighed before.
fn weigh(text: &str, mut start: Start, openings: &[Opening], within: bool) -> Option<Candidate> {
    let reader = |bytes, base| Reader::new(prefix_of(text, start.body + bytes), &start, base);
    let symbols = reader(OPENING_BYTES, 36).symbols();
    let (places, has_one) = match symbols.split_first() {
        Some((b'1', places)) if !start.has_point => (places, true),
        _ => (&symbols[..], start.integer == "1"),
    };
    let (base, likeness) = likeliest_base(places, start.base, openings);
    if within && !(has_one && likeness >= UNMISTAKABLE) {
        return None;
    }

    let mut opening = reader(OPENING_BYTES, base);
    let first_line = &text[opening.next().unwrap_or_default()];
    let symbols = first_line.chars().filter(|&c| !is_separator(c));
    let digits = symbols.clone().filter(|c| c.is_digit(base)).count();
    let strays = symbols.count() - digits;
    let before = text[..start.offset].trim_end_matches(|c| is_blank(c) && c != '\n' && c != '\r');
    let mut on_its_line = before.chars().rev().take_while(|&c| c != '\n' && c != '\r');
    let own_line = !on_its_line.any(char::is_alphanumeric)
        && opening.ignored.is_none()
        && (!start.integer.is_empty() || digits > 0 && 4 * strays <= digits);
    let announced = start.has_point && before.ends_with(['=', ':', '≈']);
    let many = digits > COUNT_DIGITS && 4 * strays <= digits;
    if !(own_line || announced || many || likeness >= LIKELY && (has_one || digits > 3)) {
        return None;
    }

    let len = reader(MEASURED_BYTES, base).symbols().len();
    let end = reader(MEASURED_BYTES, base)
        .last()
        .map_or(start.body, |span| span.end);
    let bonus = |earned: bool, weight: f64| if earned { weight } else { 0.0 };
    let weight = len.min(LONG) as f64
        + likeness
        + bonus(has_one && start.has_point, POINT_WEIGHT)
        + bonus(own_line, OWN_LINE_WEIGHT);
    start.base = base;
    Some(Candidate {
        start,
        weight,
        end,
        is_long: len >= LONG,
    })
}
