//! Where a number must end at the latest: before the next copy of √2, or with its cell in a table.

use super::start::Start;
use super::text::{COUNT_DIGITS, ROW_BYTES, is_digit, leading_decimals, lines_before, prefix_of};

const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];
const LINE_ENDS: [char; 2] = ['\n', '\r'];
/// A copy with fewer places on its first line may be just a mention in a sentence.
const MENTION_PLACES: usize = 20;

/// `copies` are the offsets of the numbers that are like √2, in order.
pub(super) fn end(text: &str, start: &Start, copies: &[usize]) -> usize {
    let next = copies.get(copies.partition_point(|&copy| copy < start.body.max(start.offset + 1)));
    let end = match next.and_then(|&next| text.get(start.body..next)) {
        // What stands before that copy on its line is its label.
        Some(between) => start.body + between.rfind(LINE_ENDS).unwrap_or(between.len()),
        None => text.len(),
    };
    cell_end(text, start).map_or(end, |cell| cell.min(end))
}

/// [`end`] for a copy beside the main number. A mention does not run on into what follows it.
pub(super) fn copy_end(text: &str, start: &Start, end: usize) -> usize {
    let places = &text[start.body..end];
    let line = places.split(LINE_ENDS).next().unwrap_or_default();
    if line
        .bytes()
        .filter(|&byte| is_digit(byte, start.base))
        .count()
        >= MENTION_PLACES
    {
        return end;
    }
    if let Some(stray) = line.find(|c: char| !c.is_digit(start.base) && !" _\\".contains(c))
        && !line[stray..].starts_with(char::is_alphanumeric)
    {
        return start.body + stray;
    }
    let blank_lines = ["\n\n", "\n\r\n", "\r\r"]
        .iter()
        .filter_map(|gap| places.find(gap));
    blank_lines.min().map_or(end, |at| start.body + at)
}

/// The end of an unbroken number that has other fields beside it.
fn cell_end(text: &str, start: &Start) -> Option<usize> {
    let places = &text.as_bytes()[start.body..];
    let quick = leading_decimals(places);
    let base = if start.base == 0 {
        16
    } else {
        start.base.max(10)
    };
    let len = quick
        + places[quick..]
            .iter()
            .take_while(|&&byte| is_digit(byte, base))
            .count();
    if !start.has_point || len < 4 {
        return None;
    }
    let end = start.body + len;
    let padding = [' ', '"', '\''];
    let rest = prefix_of(&text[end..], ROW_BYTES).split(LINE_ENDS).next()?;
    let (above, before) = lines_before(text, start.offset);
    let after = rest.trim_start_matches(padding).chars().next();

    let next = rest.trim_start_matches(|c| padding.contains(&c) || DELIMITERS.contains(&c));
    let next_len = next
        .bytes()
        .take_while(|&byte| is_digit(byte, base))
        .count();
    let gap = &rest[..rest.len() - next.len()];
    // A number with its own point is no group of places, unless it could be a damaged one.
    let own_point = next_len > 0 && next[next_len..].starts_with('.') && !gap.is_empty();
    let own_point = own_point
        && next[next_len + 1..].starts_with(|c: char| c.is_ascii_digit())
        && (gap != " " || next.starts_with("0.") || len > COUNT_DIGITS);
    // Mathematica writes the precision after a backtick.
    let precision = rest.starts_with('`') && rest.contains('.');
    let in_table = DELIMITERS.iter().any(|&delimiter| {
        let others = before.matches(delimiter).count() + rest.matches(delimiter).count();
        let header = others > 0
            && above.matches(delimiter).count() == others
            && above.contains(char::is_alphabetic);
        let cell_before = before.trim_end_matches(padding).ends_with(delimiter)
            && before.contains(char::is_alphanumeric);
        match after {
            Some(after) => after == delimiter && next_len != len && (header || cell_before),
            None => cell_before && header,
        }
    });
    (own_point || precision || in_table).then_some(end)
}
