//! Worked steps as paragraphs, tables and sums on paper, written as text, Markdown, LaTeX or JSON.
//! Not a stable interface.
//!
//! All strings are plain text, and each format escapes them. Unicode such as `−`, `×`, `≤`, `β`,
//! `B²` and `a₁` becomes proper LaTeX.
//!
//! ```
//! use worksheet::{Format, Sheet};
//!
//! let mut sheet = Sheet::working("A square");
//! sheet.text("So $𝑥² = ff$.");
//! assert_eq!(sheet.render(Format::Text), "A square\n\nSo x² = ff.\n");
//! assert!(sheet.render(Format::LatexFragment).contains(r"So $x^{2} = \text{f{}f{}}$."));
//! ```
#![forbid(unsafe_code)]

mod json;
mod latex;
mod markdown;
mod marks;
pub mod paper;
mod plain;
mod script;
mod table;
#[cfg(test)]
mod tests;

use serde_json::{Map, Value};

pub use latex::escape_latex;
use marks::TOGGLE;
pub use script::{subscript, superscript};
pub use table::{Align, Table};

/// How a sheet is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// Aligned plain text
    Text,
    /// Markdown with pipe tables
    Markdown,
    /// A whole document for pdflatex
    Latex,
    /// One JSON object
    Json,
    /// LaTeX to \input into an article or a beamer frame; needs only amsmath
    LatexFragment,
}

/// A part of an equation between matrices.
#[derive(Clone, Debug)]
pub enum Term {
    /// A sign, or a short formula.
    Formula(String),
    /// Rows of equal length.
    Matrix(Vec<Vec<String>>),
}

impl Term {
    fn rewrite(&mut self, change: impl Fn(&str) -> String) {
        match self {
            Self::Formula(formula) => *formula = change(formula),
            Self::Matrix(rows) => (rows.iter_mut().flatten()).for_each(|cell| *cell = change(cell)),
        }
    }
}

#[derive(Clone, Debug)]
enum Block {
    Text(String),
    Table(Table),
    Equation(Vec<Term>),
}

/// A titled page.
#[derive(Clone, Debug)]
pub struct Sheet {
    title: String,
    blocks: Vec<Block>,
    data: Map<String, Value>,
    has_formulas: bool,
}

impl Sheet {
    /// An empty sheet on which every character stands for itself, so that it may hold users' text.
    pub fn new(title: impl Into<String>) -> Self {
        Self::titled(&title.into(), false)
    }

    /// An empty sheet of mathematics. On it, `$` starts or ends a formula. A right-aligned cell
    /// starts as a formula, so words there stand between dollars.
    ///
    /// The ASCII letters of a formula are digits or words. A variable is written in Unicode's
    /// mathematical italics, `𝑥`, which the formats other than LaTeX turn into `x`.
    pub fn working(title: impl Into<String>) -> Self {
        Self::titled(&title.into(), true)
    }

    fn titled(title: &str, has_formulas: bool) -> Self {
        let mut sheet = Self {
            title: String::new(),
            blocks: Vec::new(),
            data: Map::new(),
            has_formulas,
        };
        sheet.title = sheet.marked(title, false);
        sheet
    }

    fn marked(&self, text: &str, is_formula: bool) -> String {
        let text = text.replace(TOGGLE, " ");
        match (self.has_formulas, is_formula) {
            (false, _) => text,
            (true, false) => text.replace('$', &TOGGLE.to_string()),
            (true, true) => self.marked(&format!("${text}$"), false),
        }
    }

    /// Adds a paragraph.
    pub fn text(&mut self, text: impl Into<String>) -> &mut Self {
        let text = self.marked(&text.into(), false);
        self.blocks.push(Block::Text(text));
        self
    }

    /// Adds a table, unless it has no rows.
    pub fn table(&mut self, mut table: Table) -> &mut Self {
        table.pad();
        table.rewrite(|cell, is_figure| self.marked(cell, is_figure));
        if table.columns() > 0 && !table.rows.is_empty() {
            self.blocks.push(Block::Table(table));
        }
        self
    }

    /// Adds an equation between matrices, each narrow enough for a column.
    pub fn equation(&mut self, mut terms: Vec<Term>) -> &mut Self {
        for term in &mut terms {
            term.rewrite(|text| self.marked(text, true));
        }
        self.blocks.push(Block::Equation(terms));
        self
    }

    /// Adds a top-level field that only JSON shows, such as the result.
    pub fn data(&mut self, key: &str, value: impl Into<Value>) -> &mut Self {
        self.data.insert(key.to_owned(), value.into());
        self
    }

    /// The whole sheet, ending in a newline.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => plain::render(&self.unmarked()),
            Format::Markdown => markdown::render(&self.unmarked()),
            Format::Json => json::render(&self.unmarked()),
            Format::Latex => latex::document::render(self),
            Format::LatexFragment => latex::fragment::render(self),
        }
    }

    fn unmarked(&self) -> Self {
        let mut sheet = self.clone();
        sheet.title = marks::unmarked(&self.title);
        for block in &mut sheet.blocks {
            match block {
                Block::Text(text) => *text = marks::unmarked(text),
                Block::Table(table) => table.rewrite(|cell, _| marks::unmarked(cell)),
                Block::Equation(terms) => {
                    (terms.iter_mut()).for_each(|term| term.rewrite(marks::unmarked));
                }
            }
        }
        sheet
    }
}

/// Plain text as Markdown, on one line.
pub fn escape_markdown(text: &str) -> String {
    markdown::escape(text)
}
