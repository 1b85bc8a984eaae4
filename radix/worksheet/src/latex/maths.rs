//! The strings of a sheet as LaTeX, with their formulas in maths mode.

use super::escape;
use super::symbols::{self, Script};
use crate::marks::{spans, upright};

/// A numeral of up to this many characters fits any column, and is never broken.
const UNBROKEN: usize = 24;
/// Dearer than a break at an operator. The line ends too, as TeX's input buffer is finite.
pub(super) const BREAK: &str = "\\penalty900\n";

/// For a paragraph, in which a long numeral may be broken across lines.
pub(super) fn flowing(text: &str) -> String {
    typeset(text, true)
}

/// For a cell.
pub(super) fn rigid(text: &str) -> String {
    typeset(text, false)
}

fn typeset(text: &str, breakable: bool) -> String {
    let mut out = String::new();
    for (is_formula, span) in spans(text) {
        if !is_formula {
            escape::push(&mut out, span);
            continue;
        }
        // Two dollars in a row would open a display.
        if out.ends_with('$') {
            out.pop();
        } else {
            out.push('$');
        }
        push_formula(&mut out, span, breakable);
        out.push('$');
    }
    out
}

fn push_formula(out: &mut String, mut rest: &str, breakable: bool) {
    while let Some(c) = rest.chars().next() {
        let run = |belongs: &dyn Fn(char) -> bool| {
            rest.split_at(rest.find(|c| !belongs(c)).unwrap_or(rest.len()))
        };
        if in_numeral(c) {
            let numeral;
            (numeral, rest) = run(&in_numeral);
            push_numeral(out, numeral, breakable && numeral.len() > UNBROKEN);
        } else if let Some((script, _)) = Script::of(c) {
            let small;
            (small, rest) = run(&|c| Script::of(c).is_some_and(|(other, _)| other == script));
            out.extend([script.operator(), '{']);
            out.extend(small.chars().filter_map(Script::of).map(|(_, c)| c));
            out.push('}');
        } else if let Some(after) = rest.strip_prefix("√2") {
            out.push_str(r"\sqrt{2}");
            rest = after;
        } else {
            rest = &rest[c.len_utf8()..];
            match symbols::maths(c) {
                Some(sign) if sign.starts_with('\\') && !rest.starts_with(' ') => {
                    out.extend([sign, " "]);
                }
                Some(sign) => out.push_str(sign),
                None if c == '|' && breakable => out.extend(["|", BREAK]),
                None if c == '/' && breakable && rest.starts_with(' ') => out.extend(["/", BREAK]),
                None if c == '…' => out.push_str(r"\ldots "),
                None => out.push(upright(c)),
            }
        }
    }
}

fn in_numeral(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == ':' || c == '.'
}

/// Letters are digits or words, so they stay upright.
fn push_numeral(out: &mut String, numeral: &str, breakable: bool) {
    let (numeral, dots) = match numeral.strip_suffix("...") {
        Some(digits) => (digits, r"\ldots "),
        None => (numeral, ""),
    };
    let pieces: Vec<&str> = match (breakable, numeral.contains(':')) {
        (false, _) => vec![numeral],
        (true, true) => numeral.split_inclusive(':').collect(),
        (true, false) => (0..numeral.len())
            .step_by(4)
            .map(|start| &numeral[start..numeral.len().min(start + 4)])
            .collect(),
    };
    let set = |piece: &str| match piece.contains(|c: char| c.is_ascii_alphabetic()) {
        // Two digits f must not become a ligature.
        true => format!("\\text{{{}}}", piece.replace('f', "f{}")),
        false => piece.replace(':', "{:}"),
    };
    out.push_str(&pieces.into_iter().map(set).collect::<Vec<_>>().join(BREAK));
    out.push_str(dots);
}
