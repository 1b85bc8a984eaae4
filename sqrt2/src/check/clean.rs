//! Takes out of a text what only dresses its numbers. Every line keeps its number.

use std::borrow::Cow;
use std::ops::Range;

use super::locate::HEADER_BYTES;
use super::text::{COUNT_DIGITS, Exponent, exponent, lines_before, prefix_of};

type Edit = (Range<usize>, String);

pub(super) fn clean(text: &str) -> Cow<'_, str> {
    let steps: [fn(&str) -> Vec<Edit>; 5] = [
        terminal_codes,
        line_numbers,
        oeis_fields,
        moved_points,
        squares,
    ];
    steps.iter().fold(numerals::fold(text), |text, step| {
        let edits = step(&text);
        if edits.is_empty() {
            return text;
        }
        let (mut edited, mut at) = (String::with_capacity(text.len()), 0);
        for (range, replacement) in edits {
            edited.extend([&text[at..range.start], &replacement]);
            at = range.end;
        }
        (edited + &text[at..]).into()
    })
}

/// Colours and cursor movements: ECMA-48's control sequences, and the `ESC ( B` of `tput sgr0`.
fn terminal_codes(text: &str) -> Vec<Edit> {
    let code = |(at, _)| {
        let len = match &text.as_bytes()[at..] {
            [_, b'(', b'B', ..] => 3,
            [_, b'[', rest @ ..] => {
                let end = rest.iter().position(|byte| !(b' '..=b'?').contains(byte))?;
                (b'@'..=b'~').contains(&rest[end]).then_some(end + 3)?
            }
            _ => return None,
        };
        Some((at..at + len, String::new()))
    };
    text.match_indices('\u{1b}').filter_map(code).collect()
}

/// The margin of `cat -n` and `nl`: a number in six columns, then a tab. Unless the numbers count
/// up by one, with no other text among their lines, they may be places and so they stay. A title
/// or a prompt may stand above and below.
fn line_numbers(text: &str) -> Vec<Edit> {
    const COLUMNS: usize = 6;
    let (mut edits, mut at, mut last) = (Vec::new(), 0, None);
    let (mut is_framed, mut has_ended) = (false, false);
    for line in text.split_inclusive(['\n', '\r']) {
        let start = at;
        at += line.len();
        if last.is_none() && start > HEADER_BYTES {
            break;
        }
        if line.trim_ascii_start().is_empty() {
            continue;
        }
        let margin = prefix_of(line, COUNT_DIGITS).split_once('\t');
        let margin = margin.map_or("", |(margin, _)| margin);
        let number = margin.trim_ascii_start().parse::<u64>().ok();
        let Some(number) = number.filter(|_| margin.len() >= COLUMNS) else {
            (is_framed, has_ended) = (true, last.is_some());
            continue;
        };
        if has_ended || !last.map_or(margin.starts_with(' '), |last| number == last + 1) {
            return Vec::new();
        }
        last = Some(number);
        edits.push((start..start + margin.len() + 1, String::new()));
    }
    // One number among other lines shows no counting.
    if is_framed && edits.len() == 1 {
        edits.clear();
    }
    edits
}

/// In an OEIS record the terms follow `%S`, `%T` and `%U`, and all other fields are commentary.
fn oeis_fields(text: &str) -> Vec<Edit> {
    let field = |(at, _)| match text.as_bytes()[at..].first_chunk::<10>()? {
        [_, name, b' ', b'A', number @ ..]
            if number.iter().all(u8::is_ascii_digit) && name.is_ascii_alphabetic() =>
        {
            let starts_line = at == 0 || text[..at].ends_with(['\n', '\r']);
            starts_line.then_some((at, b"STU".contains(name)))
        }
        _ => None,
    };
    let fields: Vec<(usize, bool)> = text.match_indices('%').filter_map(field).collect();
    let has_terms = fields.iter().any(|&(_, terms)| terms);
    let edit = |&(at, terms): &(usize, bool)| {
        let line = text[at..].split(['\n', '\r']).next().unwrap_or_default();
        (at..at + if terms { 10 } else { line.len() }, String::new())
    };
    fields.iter().filter(|_| has_terms).map(edit).collect()
}

/// A program that checks itself prints the square, which is no copy of √2.
fn squares(text: &str) -> Vec<Edit> {
    let edit = |(point, _): (usize, _)| {
        let start = point.checked_sub(1)?;
        let number = text.get(start..)?;
        if !number.starts_with("1.999999") && !number.starts_with("2.000000") {
            return None;
        }
        let label = lines_before(text, start).1.to_lowercase();
        let label = label.replace("square root", "").replace("**0.5", "");
        let signs = ["squar", "check", "verif", "^2", "²", "*"];
        let rest = number[2..].trim_start_matches(|c: char| c.is_ascii_digit());
        let apart = !label.ends_with(|c: char| c.is_ascii_digit() || c == '.');
        (apart && signs.iter().any(|sign| label.contains(sign)))
            .then(|| (start..text.len() - rest.len(), "two".to_owned()))
    };
    text.match_indices('.').filter_map(edit).collect()
}

/// Writes `0.1414e1` and `14.14e-1` as `1.414`.
fn moved_points(text: &str) -> Vec<Edit> {
    let mut edited_to = 0;
    let edit = |(point, _)| {
        let before = text.get(edited_to..point)?;
        let start = edited_to + before.trim_end_matches(|c: char| c.is_ascii_digit()).len();
        if &text[start..point] == "1" || text[..start].ends_with(char::is_alphanumeric) {
            return None;
        }
        let in_run = |c: char| c.is_ascii_digit() || c.is_whitespace() || "\\_".contains(c);
        let rest = text[point + 1..].trim_start_matches(in_run);
        let (end, Exponent { value, len }) = (text.len() - rest.len(), exponent(rest)?);
        let number = &text[start..end];
        let first = number.find(|c| ('1'..='9').contains(&c))?;
        let zeros = number[..first].matches('0').count();
        if (point - start) as i64 + value != zeros as i64 + 1
            || number[..first].contains(['\n', '\r'])
        {
            return None;
        }
        let places = number[first + 1..].replace('.', "");
        edited_to = end + len;
        Some((
            start..edited_to,
            format!("{}.{places}", &number[first..=first]),
        ))
    };
    text.match_indices('.').filter_map(edit).collect()
}
