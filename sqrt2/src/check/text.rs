//! Characters, lines and exponents.

use numerals::{Base, Syntax, is_blank};

/// A line's label, its other cells and its header are sought within this many bytes.
pub(super) const ROW_BYTES: usize = 1024;
/// A count has at most this many digits. More of them are places.
pub(super) const COUNT_DIGITS: usize = 12;

/// Separators are harmless: one that replaces a digit shifts all the rest, and that is reported.
pub(super) fn is_separator(c: char) -> bool {
    is_blank(c) || matches!(c, '_' | '\'' | '’' | '"' | '`' | '\\' | ',' | ';' | '|')
}

pub(super) fn is_digit(byte: u8, base: u32) -> bool {
    char::from(byte).is_digit(base)
}

pub(super) fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// The number of the line that holds `offset`, from 1. A line ends with LF, CRLF or CR.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    let before = &text[..offset];
    1 + before.matches('\n').count() + before.matches('\r').count() - before.matches("\r\n").count()
}

/// At most the first `bytes` of `text`.
pub(super) fn prefix_of(text: &str, bytes: usize) -> &str {
    let mut ends = (0..=bytes.min(text.len())).rev();
    ends.find_map(|end| text.get(..end)).unwrap_or_default()
}

/// The line above `offset`, and the part of its own line before it.
pub(super) fn lines_before(text: &str, offset: usize) -> (&str, &str) {
    let from = prefix_of(text, offset.saturating_sub(ROW_BYTES)).len();
    let mut lines = text[from..offset].rsplit(['\n', '\r']);
    let before = lines.next().unwrap_or_default();
    (
        lines.find(|line| !line.is_empty()).unwrap_or_default(),
        before,
    )
}

/// A power of ten as it follows digits.
pub(super) struct Exponent {
    pub value: i64,
    /// In bytes.
    pub len: usize,
}

/// The `e+01`, `D-3` or `× 10^5` that `text` starts with. An `e` before many figures is damage.
pub(super) fn exponent(text: &str) -> Option<Exponent> {
    if !text.starts_with(['e', 'E', 'd', 'D', 'x', '×', '*', '·']) {
        return None;
    }
    let line = prefix_of(text, 16).split(['\n', '\r']).next()?;
    (2..=line.len()).rev().find_map(|len| {
        let typed = line
            .get(..len)
            .filter(|typed| typed.ends_with(char::is_numeric))?;
        let read = numerals::read(&format!("1{typed}"), Syntax::fractional(Base::DECIMAL));
        let value = read.ok()?.exponent();
        let plausible = value.abs() < 100 || typed.contains(['+', '-', '^']);
        (plausible && !text[len..].starts_with(char::is_alphanumeric))
            .then_some(Exponent { value, len })
    })
}

/// How many bytes at the start are decimal digits, in whole blocks, which the compiler vectorises.
pub(super) fn leading_decimals(bytes: &[u8]) -> usize {
    let all_digits = |block: &&[u8; 32]| block.iter().fold(true, |all, b| all & b.is_ascii_digit());
    32 * bytes.as_chunks().0.iter().take_while(all_digits).count()
}

/// Whether `text` is `e0`, `E+00`, `p+0` or the like.
pub(super) fn is_zero_exponent(text: &str) -> bool {
    let exponent = text
        .trim_end_matches(is_separator)
        .strip_prefix(['e', 'E', 'p', 'P']);
    let digits = exponent.map_or("", |signed| signed.trim_start_matches(['+', '-']));
    !digits.is_empty() && digits.bytes().all(|byte| byte == b'0')
}

/// Whether another number such as √2 starts here, which ends the one being read.
pub(super) fn starts_numeral(text: &str) -> bool {
    let prefixed = ["0x", "0X", "0b", "0o"]
        .iter()
        .find_map(|p| text.strip_prefix(p));
    match prefixed.unwrap_or(text).as_bytes() {
        [b'1', b'.'] | [b'1', b'.', b'\n' | b'\r', ..] => true,
        [b'1', b'.' | b',', rest @ ..] => rest
            .get(..4)
            .is_some_and(|places| places.iter().all(u8::is_ascii_alphanumeric)),
        _ => false,
    }
}

pub(super) fn holds_numeral(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '.' && c != ',');
    words.any(starts_numeral)
}
