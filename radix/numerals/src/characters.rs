//! Which characters stand for the same thing.

use std::borrow::Cow;

/// Whether `c` is a minus sign: the hyphen, U+2212, or a dash that word processors put in.
pub const fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '\u{2010}'..='\u{2013}' | '﹣' | '－')
}

/// Whether `c` is white space of any kind, or shows as nothing: a byte-order mark, a zero-width
/// space, a soft hyphen or a direction mark.
pub const fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

/// U+202E is left out: it shows digits in the reverse of the order in which they are read.
pub(crate) const fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{ad}'
            | '\u{61c}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202d}'
            | '\u{2060}'
            | '\u{2066}'..='\u{2069}'
            | '\u{feff}'
    )
}

/// The zeros of the Arabic-Indic, Persian, Devanagari, Bengali and Thai digits.
const ZEROS: [char; 5] = ['\u{660}', '\u{6f0}', '\u{966}', '\u{9e6}', '\u{e50}'];

/// The ASCII character that a full-width one, or a digit of another script, stands for.
/// Any other stays.
pub fn fold_char(c: char) -> char {
    let above = |first: char| (c as u32).wrapping_sub(first as u32);
    match c {
        ..'\u{660}' => c,
        '！'..='～' => char::from(b'!' + above('！') as u8),
        // The Arabic point and separator of thousands.
        '\u{66b}' => '.',
        '\u{66c}' => '\'',
        _ => (ZEROS.iter())
            .find_map(|&zero| char::from_digit(above(zero), 10))
            .unwrap_or(c),
    }
}

/// [`fold_char`] on each character, so that lines and columns stay as they were.
pub fn fold(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || text.chars().all(|c| fold_char(c) == c) {
        return Cow::Borrowed(text);
    }
    text.chars().map(fold_char).collect()
}

/// The value of a raised figure.
pub(crate) fn superscript(c: char) -> Option<u8> {
    let value = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|figure| figure == c)?;
    Some(value as u8)
}

/// Whether `c` can start a raised exponent.
pub(crate) fn is_raised(c: char) -> bool {
    matches!(c, '⁻' | '⁺') || superscript(c).is_some()
}

/// The value of a lowered figure.
pub(crate) fn subscript(c: char) -> Option<u8> {
    matches!(c, '₀'..='₉').then(|| (c as u32 - '₀' as u32) as u8)
}

pub(crate) const fn is_times(c: char) -> bool {
    matches!(c, '*' | '×' | '⋅' | '·' | '∗')
}

pub(crate) const fn is_slash(c: char) -> bool {
    matches!(c, '/' | '÷' | '⁄' | '∕')
}
