//! The lines above the values: titles, headers and comments, and the columns that they name.

use std::convert::Infallible;
use std::str::FromStr;

use super::cells::{Row, Separator};

const MISSING: [&str; 8] = [
    "nan", "na", "n/a", "null", "none", "inf", "infinity", "missing",
];
const PATTERNS: [&str; 5] = ["pattern", "patterns", "digits", "bits", "bm1pi"];
const VALUES: [&str; 5] = ["z", "value", "values", "complex", "gaussian"];
const INDICES: [&str; 7] = ["", "#", "id", "index", "row", "no", "nr"];

/// A column as the user names it: by its number, from 1, or by its heading.
#[derive(Clone, Debug)]
pub struct Column(String);

impl FromStr for Column {
    type Err = Infallible;

    fn from_str(typed: &str) -> Result<Self, Infallible> {
        Ok(Self(typed.trim().to_lowercase()))
    }
}

impl Column {
    fn index(&self) -> Option<usize> {
        self.0.parse::<usize>().ok()?.checked_sub(1)
    }
}

/// The text of a comment as NumPy, Octave and gnuplot write them. `#N/A`, `#1` and `###` are cells.
pub fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(' ');
    let text = line.strip_prefix(['#', '%'])?;
    let first_cell = text.split([',', ';', '\t']).next()?;
    let is_prose = first_cell.contains(|c: char| c == ' ' || c.is_lowercase());
    (text.is_empty() || is_prose && !text.starts_with(char::is_numeric)).then_some(text)
}

/// Whether a cell stands for a number that is not there.
pub fn is_missing(cell: &str) -> bool {
    let is_error =
        cell == "-" || cell.len() > 1 && cell.starts_with('#') && comment(cell).is_none();
    let mut parts = cell
        .split(['(', ')', '<', '>', '+', '-'])
        .map(|part| part.trim().trim_end_matches(['i', 'j']));
    cell.len() < 100
        && (is_error
            || parts.any(|part| MISSING.iter().any(|name| part.eq_ignore_ascii_case(name))))
}

/// Whether a row could be a title, a header, its units or the rule under it.
pub fn is_text(row: &Row) -> bool {
    let is_rule = row.line.len() > 2 && row.line.chars().all(|c| "-=_` \t".contains(c));
    let is_unit =
        |cell: &str| cell.starts_with(['(', '[']) && !cell.contains(char::is_alphanumeric);
    is_rule || row.cells().any(|cell| is_words(cell) || is_unit(cell))
}

/// Whether a cell is text, and not a number with a slip in it such as `1O01` or `3+x`.
fn is_words(cell: &str) -> bool {
    // A heading in an 8-bit code page arrives as replacement characters.
    let is_letter = |c: char| c.is_alphabetic() || c == char::REPLACEMENT_CHARACTER;
    let mut words = cell.split(|c| !is_letter(c));
    let figures = cell.chars().filter(|c| c.is_numeric()).count();
    let starts_as_a_name = cell.trim_start_matches(['(', '[']).starts_with(is_letter);
    !is_missing(cell)
        && (words.any(|word| word.chars().count() > 2) || starts_as_a_name && figures < 2)
}

/// Whether this is the header that pandas gives to unnamed columns: `,0,1`.
pub fn counts_columns(row: &Row) -> bool {
    let mut names = row.cells().skip(1).enumerate();
    row.separator != Separator::Spaces
        && row.width() > 1
        && row.cell(0).is_empty()
        && names.all(|(index, name)| name == index.to_string())
}

/// A line above the values, which may be their header.
pub struct Heading {
    pub number: u64,
    pub separator: Separator,
    pub is_comment: bool,
    /// In lower case.
    pub names: Vec<String>,
}

impl Heading {
    pub fn new(number: u64, row: &Row, is_comment: bool) -> Self {
        Self {
            number,
            separator: row.separator,
            is_comment,
            names: row.cells().map(str::to_lowercase).collect(),
        }
    }

    /// Up to its last name.
    pub fn width(&self) -> usize {
        (self.names.iter().rposition(|name| !name.is_empty())).map_or(0, |last| last + 1)
    }

    fn only(&self, matches: impl Fn(&str) -> bool) -> Option<usize> {
        let mut found = (0..self.names.len()).filter(|&column| matches(&self.names[column]));
        found.next().filter(|_| found.next().is_none())
    }

    /// The columns of the real and the imaginary part, if it names one of each.
    pub fn parts(&self) -> Option<Vec<usize>> {
        let named = |letter: &str, short: &[&str], start: &str| {
            self.only(|name| {
                let mut words = name.split(|c: char| !c.is_alphabetic());
                name == letter || words.any(|word| short.contains(&word) || word.starts_with(start))
            })
        };
        let re = named("x", &["re", "réel", "réelle"], "real")?;
        let im = named("y", &["im", "imag"], "imagin")?;
        (re != im).then(|| vec![re, im])
    }

    /// The one column that it names as that of the values, or all but a column of row numbers.
    pub fn values(&self, pairs: bool) -> Option<Vec<usize>> {
        if self.separator == Separator::Spaces {
            return None;
        }
        let known = if pairs { VALUES } else { PATTERNS };
        let named = self.only(|name| known.contains(&name));
        let rest = (1..self.names.len()).filter(|&column| !self.names[column].is_empty());
        let rest = Some(Vec::from_iter(rest))
            .filter(|rest| (1..=1 + usize::from(pairs)).contains(&rest.len()))
            .filter(|_| INDICES.contains(&self.names[0].trim_end_matches('.')));
        named.map(|column| vec![column]).or(rest)
    }
}

/// Where the `wanted` columns are, by this heading if there is one.
pub fn find(wanted: &[Column], heading: Option<&Heading>) -> Option<Vec<usize>> {
    let find = |column: &Column| {
        column
            .index()
            .or_else(|| heading?.only(|name| name == column.0))
    };
    wanted.iter().map(find).collect()
}
