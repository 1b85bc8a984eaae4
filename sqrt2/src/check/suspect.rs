//! Finds what looks like more of the digits in text that was passed over. A file that has any
//! is never called correct.

use super::text::COUNT_DIGITS;

/// No 64-bit count or `f64` has more digits.
const MACHINE_DIGITS: usize = 20;
/// A number 1.… with as many places as the checked one, and at least these, is a rival result.
const RIVAL_PLACES: usize = 6;
/// So many digits in a row are places, unless something explains them.
const RUN_DIGITS: usize = 8;
/// One of these words explains a machine number on its line.
const MEASURES: &str = "addition allocation b build byte call clock count cycle date duration elapsed \
    epoch id instruction iteration job kb kib mem memory microsecond millisecond ms multiplication \
    nano nanosecond ns op operation peak pid precision rss seed size step tick time timestamp took \
    total us version";
/// And one of these a number of any length.
const HASHES: &str = "checksum commit crc digest hash md sha";

/// The offset of a failed result, or of a rival to a number of `places`.
pub(super) fn other_result(text: &str, places: usize) -> Option<usize> {
    let is_result = |word: &str| {
        let word = word.trim_end_matches('.');
        let is_rival =
            |rival: &str| rival.len() == places && rival.bytes().all(|b| b.is_ascii_digit());
        ["nan", "NaN", "inf", "Infinity"].contains(&word.trim_end_matches(char::is_numeric))
            || places >= RIVAL_PLACES && word.strip_prefix("1.").is_some_and(is_rival)
    };
    words(text)
        .find(|(_, word)| is_result(word))
        .map(|(at, _)| at)
}

/// The offset of the first line with a run of digits that nothing explains, after a number of
/// `places`.
pub(super) fn long_run(text: &str, base: u32, places: usize) -> Option<usize> {
    let is_suspect = |line: &str| {
        let names = |known: &str| {
            let words = line.split(|c: char| !c.is_ascii_alphabetic());
            let mut forms = words.flat_map(|word| [word, word.trim_end_matches(['s', 'S'])]);
            forms.any(|form| known.split(' ').any(|name| name.eq_ignore_ascii_case(form)))
        };
        match longest_run(line, base.max(10)) {
            ..RUN_DIGITS => false,
            ..=COUNT_DIGITS if holds_count(line, places) => false,
            len => !(names(HASHES) || len <= MACHINE_DIGITS && names(MEASURES)),
        }
    };
    pieces(text, |c| c == '\n' || c == '\r')
        .find(|(_, line)| is_suspect(line))
        .map(|(at, _)| at)
}

/// Whether the line has a round number, or the count of the `places` or of all digits.
fn holds_count(line: &str, places: usize) -> bool {
    let line = line.replace([',', '_'], "");
    let mut numbers = (line.split(|c: char| !c.is_ascii_digit())).flat_map(str::parse::<u64>);
    numbers.any(|n| n > 0 && n % 1000 == 0 || (places as u64..=places as u64 + 1).contains(&n))
}

/// The offset of a word that starts with `next`, the places that follow those checked.
pub(super) fn continuation(text: &str, next: &[u8]) -> Option<usize> {
    let continues = |word: &str| {
        word.as_bytes()
            .get(..next.len())
            .is_some_and(|s| s.eq_ignore_ascii_case(next))
    };
    words(text)
        .find(|(_, word)| continues(word))
        .map(|(at, _)| at)
}

/// The most digits in a row. Equal groups count as one run, and a short decimal as none.
fn longest_run(line: &str, base: u32) -> usize {
    let (mut longest, mut run, mut width) = (0, 0, 0);
    for word in line
        .split([' ', '\t', ',', '_'])
        .filter(|word| !word.is_empty())
    {
        let parts = word.split(|c: char| !c.is_digit(base));
        let len = parts.map(str::len).max().unwrap_or(0);
        let has_point = word.trim_end_matches('.').contains('.');
        if !word.contains(char::is_numeric) || has_point && len <= MACHINE_DIGITS {
            (run, width) = (0, 0);
            continue;
        }
        run = if len <= width && 2 * len > word.len() {
            run + len
        } else {
            len
        };
        (longest, width) = (longest.max(run), len);
    }
    longest
}

fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    pieces(text, |c| !c.is_alphanumeric() && c != '.')
}

fn pieces(text: &str, parts: fn(char) -> bool) -> impl Iterator<Item = (usize, &str)> {
    let offset = |piece: &str| piece.as_ptr().addr() - text.as_ptr().addr();
    text.split(parts).map(move |piece| (offset(piece), piece))
}
