//! Sheets as LaTeX: a whole document, or a fragment for someone else's.

pub(crate) mod document;
mod escape;
mod fit;
pub(crate) mod fragment;
mod maths;
mod symbols;

/// Plain text as LaTeX that prints as it was typed, on one line. It needs no package, and may
/// stand in a caption.
///
/// Latin and Greek letters and the usual signs print. Any other character, for which pdflatex has
/// no font, shows as its code: `(U+4E2D)`.
pub fn escape_latex(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    escape::push(&mut out, text);
    out
}
