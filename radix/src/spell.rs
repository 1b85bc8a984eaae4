//! Digits as text.

use crate::slice::trimmed;
use crate::{Base, Digit};

/// One digit: a figure or lower-case letter, or above base 36 a decimal number.
pub(crate) fn digit(base: Base, digit: Digit) -> String {
    sequence(base, [digit])
}

/// Digits in the order given, joined by colons above base 36.
pub(crate) fn sequence(base: Base, digits: impl IntoIterator<Item = Digit>) -> String {
    let digits = digits.into_iter();
    if base.is_alphanumeric() {
        let letter = |digit| char::from_digit(digit, 36).expect("digits lie below the base");
        digits.map(letter).collect()
    } else {
        let numbers: Vec<String> = digits.map(|digit| digit.to_string()).collect();
        numbers.join(":")
    }
}

/// A little-endian number, without its high zeros.
pub(crate) fn number(base: Base, digits: &[Digit]) -> String {
    match trimmed(digits) {
        [] => "0".into(),
        digits => sequence(base, digits.iter().rev().copied()),
    }
}

/// The point and the places after it, the last `repeating_len` in parentheses. Empty if none.
pub(crate) fn fraction(base: Base, places: &[Digit], repeating_len: usize) -> String {
    let (fixed, repeating) = places.split_at(places.len() - repeating_len);
    let [fixed, repeating] = [fixed, repeating].map(|part| sequence(base, part.iter().copied()));
    match (fixed.is_empty(), repeating.is_empty()) {
        (true, true) => String::new(),
        (false, true) => format!(".{fixed}"),
        (false, false) if !base.is_alphanumeric() => format!(".{fixed}:({repeating})"),
        (_, false) => format!(".{fixed}({repeating})"),
    }
}
