//! Raised and lowered figures.

pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub(crate) const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// An exponent in raised figures: `superscript(-12)` is `⁻¹²`.
pub fn superscript(exponent: i64) -> String {
    script(exponent, SUPERSCRIPTS, '⁻')
}

/// An index in lowered figures.
pub fn subscript(index: i64) -> String {
    script(index, SUBSCRIPTS, '₋')
}

fn script(number: i64, figures: [char; 10], minus: char) -> String {
    let figure = |c: char| c.to_digit(10).map_or(minus, |d| figures[d as usize]);
    number.to_string().chars().map(figure).collect()
}
