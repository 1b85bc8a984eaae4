//! How a stored string says which of its parts are formulas.

/// Stands where a formula starts or ends.
pub(crate) const TOGGLE: char = '\u{1}';

/// The parts that are not empty, each with whether it is a formula.
pub(crate) fn spans(text: &str) -> impl Iterator<Item = (bool, &str)> {
    let parts = text.split(TOGGLE).enumerate();
    parts.filter_map(|(index, part)| (!part.is_empty()).then_some((index % 2 == 1, part)))
}

/// The ASCII letter of a variable, which is written in Unicode's mathematical italics.
pub(crate) fn upright(c: char) -> char {
    match c {
        '𝐴'..='𝑍' => char::from(b'A' + (c as u32 - '𝐴' as u32) as u8),
        '𝑎'..='𝑧' => char::from(b'a' + (c as u32 - '𝑎' as u32) as u8),
        _ => c,
    }
}

/// The text for a format that has no maths mode.
pub(crate) fn unmarked(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for (is_formula, span) in spans(text) {
        out.extend(
            span.chars()
                .map(|c| if is_formula { upright(c) } else { c }),
        );
    }
    out
}
