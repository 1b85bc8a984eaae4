//! Plain text as LaTeX that prints what was typed: under pdflatex, in the OT1 or the T1 font
//! encoding, with no package, and inside a caption.

use super::symbols::{self, Script};

/// Latin letters and quotes that LaTeX has only in the T1 encoding, which is always loaded.
const ONLY_IN_T1: &str = "ÐÞðþĄąĐđĘęĮįŊŋŲųǪǫ«»‹›„‚";
/// The gaps in LaTeX's own table of Latin Extended-A.
const NOT_IN_LATEX: &str = "ĦħĸĿŀŉŦŧſ";

/// Appends `text`. A character that no font of a basic installation has becomes `(U+4E2D)`.
pub(super) fn push(out: &mut String, text: &str) {
    let mut rest = text.chars().peekable();
    let mut previous = ' ';
    while let Some(c) = rest.next() {
        let next = rest.peek().copied().unwrap_or(' ');
        if let Some(accent) = accent(next).filter(|_| c.is_ascii_alphabetic()) {
            rest.next();
            let letter = if c == 'i' {
                r"\i".into()
            } else {
                c.to_string()
            };
            out.push_str(&format!("\\{accent}{{{letter}}}"));
        } else if let Some((script, figure)) = Script::of(c) {
            push_maths(out, &format!("{{}}{}{{{figure}}}", script.operator()));
        } else if let Some(symbol) = symbols::maths(c) {
            push_maths(out, symbol);
        } else if c == '\'' && previous.is_alphabetic() && next.is_alphabetic() {
            out.push(c);
        } else {
            push_character(out, c);
            // TeX would make one sign of two hyphens, commas or quotes.
            if "-,–‘’!?".contains(c) && "-,–—‘’".contains(next) {
                out.push_str(r"\kern0pt{}");
            }
        }
        previous = c;
    }
}

fn push_character(out: &mut String, c: char) {
    let command = match c {
        '#' | '%' | '&' => return out.extend(['\\', c]),
        // After the `\\` that ends a row these would be read as its options.
        '[' | '*' => return out.extend(['{', c, '}']),
        // Of the OT1 fonts, only the typewriter has these at their ASCII places.
        '"' | '_' | '^' | '~' => return out.push_str(&format!("\\texttt{{\\char{}}}", c as u8)),
        '\'' => r"{\usefont{OT1}{cmtt}{m}{n}\char13}",
        '`' => r"{\usefont{OT1}{cmtt}{m}{n}\char18}",
        '$' => r"\textup{\char36}",
        '<' => r"\textless{}",
        '>' => r"\textgreater{}",
        '|' => r"\textbar{}",
        '{' => r"\textbraceleft{}",
        '}' => r"\textbraceright{}",
        '\\' => r"\textbackslash{}",
        '…' => r"\dots{}",
        '‐' | '‑' => "-",
        '–' => "--",
        '—' => "---",
        '‘' => "`",
        '’' => "'",
        '“' => r"\textquotedblleft{}",
        '”' => r"\textquotedblright{}",
        '\u{a0}' => "~",
        '\u{2009}' | '\u{202f}' => r"\,",
        '\u{200b}'..='\u{200f}' | '\u{feff}' | '\u{ad}' => "",
        _ if c.is_whitespace() || c.is_control() => " ",
        _ if ONLY_IN_T1.contains(c) => {
            return out.push_str(&format!("{{\\fontencoding{{T1}}\\selectfont {c}}}"));
        }
        ' '..='ž' | 'Ș'..='ț' | '€' | '™' | '†' | '‡' | '‰' if !NOT_IN_LATEX.contains(c) =>
        {
            return out.push(c);
        }
        _ => match symbols::latin_twin(c) {
            Some(twin) => return out.push(twin),
            None => &format!("(U+{:04X})", u32::from(c)),
        },
    };
    out.push_str(command);
}

/// The command for a combining mark, as in the names of files on macOS.
fn accent(mark: char) -> Option<char> {
    let marks =
        "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{327}";
    let mut commands = marks.chars().zip("`'^~=u.\"rHvc".chars());
    commands.find(|&(known, _)| known == mark).map(|(_, c)| c)
}

/// Appends a formula, inside the one before if they touch. The braces keep TeX from adding
/// space of its own around an operator.
fn push_maths(out: &mut String, formula: &str) {
    if out.ends_with('$') {
        out.pop();
    } else {
        out.push('$');
    }
    out.push_str(&format!("{{{formula}}}$"));
}
