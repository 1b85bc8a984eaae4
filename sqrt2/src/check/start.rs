//! What stands before the places of a number.

use numerals::is_minus;

/// The start of a number.
#[derive(Clone, Debug)]
pub(super) struct Start {
    pub offset: usize,
    /// Where the places start, or the digits if there is no point.
    pub body: usize,
    pub has_point: bool,
    /// What stands before the point.
    pub integer: String,
    pub base: u32,
}

impl Start {
    /// Splits off the sign, prefix, integer part and point. Base 0 stands for one not yet known.
    pub fn at(text: &str, offset: usize, base: Option<u32>) -> Self {
        let prefixed = match &text.as_bytes()[offset..] {
            [b'0', letter, b'1', ..]
                if !base.is_some_and(|base| char::from(*letter).is_digit(base)) =>
            {
                match letter.to_ascii_lowercase() {
                    b'x' => Some(16),
                    b'o' => Some(8),
                    b'b' => Some(2),
                    _ => None,
                }
            }
            _ => None,
        };
        let first = offset + prefixed.map_or(0, |_| 2);
        let rest = &text[first..];
        let len = rest.bytes().take(3).take_while(u8::is_ascii_digit).count();
        let has_point = rest[len..].starts_with('.') || len == 1 && rest[len..].starts_with(',');
        let unsigned = text[..offset].strip_suffix(is_minus);
        let negative = unsigned.is_some_and(|before| !before.ends_with(is_minus));
        let sign = if negative { "-" } else { "" };
        let (body, integer) = match has_point {
            true => (first + len + 1, format!("{sign}{}", &rest[..len])),
            false => (first, String::new()),
        };
        Self {
            offset,
            body,
            has_point,
            integer,
            base: prefixed.or(base).unwrap_or(0),
        }
    }
}
