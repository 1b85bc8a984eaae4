//! The outcome of a check, and its wording.

use std::fmt;

/// What a check found. It prints as a sentence or two.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The base of the number.
    pub base: u32,
    /// Where in √2 the number starts: 0 if it has the integer digit, and otherwise the place of
    /// its first digit, counted from the point.
    pub first_place: u64,
    /// How many of its places are right, up to the first that is not.
    pub correct_places: u64,
    /// Whether the digits that it has are right.
    pub verdict: Verdict,
    /// The first line, from the number's own on, with text that was not taken for digits or a count.
    /// In the log of an iteration, that of the first step.
    pub ignored_line: Option<usize>,
}

/// Whether digits are those of √2.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// They all are.
    Correct,
    /// They are √2 rounded to the nearest, which here differs from truncating it.
    Rounded(Mismatch),
    /// They are not.
    Wrong(Mismatch),
    /// Those that were read are, but the text holds what looks like more of them, or like
    /// another result.
    #[non_exhaustive]
    Unchecked {
        /// The first line with such text, from 1.
        line: usize,
    },
}

/// The first digit that differs from √2's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// Its place, counted from the point. 0 is the integer part.
    pub place: u64,
    /// Its line, from 1.
    pub line: usize,
    /// √2's digits from that place on.
    pub expected: String,
    /// The file's.
    pub found: String,
}

impl Report {
    /// Whether the number is √2 truncated, from its integer digit on.
    #[must_use]
    pub fn is_correct(&self) -> bool {
        self.first_place == 0 && self.verdict == Verdict::Correct
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.first_place {
            0 => {}
            1 => writeln!(
                f,
                "the file lacks its first digit: it starts at place 1, without \"1.\""
            )?,
            place => writeln!(
                f,
                "the file lacks its first digits: it starts at place {place}"
            )?,
        }
        let correct = match self.correct_places {
            1 => format!("1 place is correct in base {}", self.base),
            places => format!("{places} places are correct in base {}", self.base),
        };
        match &self.verdict {
            Verdict::Correct if self.first_place == 0 => f.write_str(&correct),
            Verdict::Correct => write!(f, "from there, {correct}"),
            Verdict::Unchecked { line } => write!(
                f,
                "line {line} looks like more digits or another result, and could not be checked\n\
                 without it, {correct}"
            ),
            Verdict::Wrong(mismatch) if mismatch.place == 0 => {
                write!(f, "the integer part is wrong, {mismatch}")
            }
            Verdict::Wrong(mismatch) => {
                let place = mismatch.place;
                write!(
                    f,
                    "place {place} is wrong, {mismatch}\nbefore it, {correct}"
                )
            }
            Verdict::Rounded(mismatch) => {
                let last = match mismatch.found.len() {
                    1 => "place differs, because it was".to_owned(),
                    count => format!("{count} places differ, because the last was"),
                };
                writeln!(f, "only the last {last} rounded up, not truncated")?;
                let place = mismatch.place;
                write!(f, "place {place}, {mismatch}\nbefore it, {correct}")
            }
        }
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Damage may be a control character, which must not reach a terminal as it is.
        let (line, expected, found) = (self.line, &self.expected, self.found.escape_debug());
        write!(f, "on line {line}: expected {expected}, found {found}")
    }
}
