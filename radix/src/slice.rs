//! Digits in slices, least significant first.

/// One digit, in any base up to 2³².
pub type Digit = u32;

/// Digit `k`, with zeros above the top.
#[inline(always)]
pub(crate) fn digit_at(digits: &[Digit], k: usize) -> Digit {
    digits.get(k).copied().unwrap_or(0)
}

/// The digits below position `k`, and the rest.
pub(crate) fn split(digits: &[Digit], k: usize) -> (&[Digit], &[Digit]) {
    digits.split_at(k.min(digits.len()))
}

#[inline]
pub(crate) fn trimmed(digits: &[Digit]) -> &[Digit] {
    let top = digits.iter().rposition(|&digit| digit != 0);
    &digits[..top.map_or(0, |top| top + 1)]
}

#[inline]
pub(crate) fn trim(digits: &mut Vec<Digit>) {
    digits.truncate(trimmed(digits).len());
}
