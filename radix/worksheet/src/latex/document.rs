//! Sheets as a LaTeX document that needs only the packages of a basic installation.

use super::maths::{flowing, rigid};
use super::{fit, fragment};
use crate::table::Table;
use crate::{Block, Sheet};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath}
\usepackage{longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{2ex}
\setlength{\LTleft}{0pt}
\pagestyle{empty}
";

/// A table of up to this many rows is kept on one page.
const UNBROKEN_ROWS: usize = 30;
/// Points of text across a letter or A4 page.
const TEXT_WIDTH: usize = 480;
/// TeX has no length above 16,383 points.
const MAX_PAPER_WIDTH: usize = 16_000;

pub(crate) fn render(sheet: &Sheet) -> String {
    let mut out = String::from(PREAMBLE);
    let points = |block: &Block| match block {
        // An em is ten points. A twentieth more covers the estimate's error.
        Block::Table(table) => fit::table_width(table, 20 * padding(table)) * 21 / 200 + 12,
        _ => 0,
    };
    // A wide table gets wide paper, so that no digit is cut off or shrunk.
    let widest = sheet.blocks.iter().map(points).max().unwrap_or(0);
    if widest > TEXT_WIDTH {
        let paper = (widest + 120).min(MAX_PAPER_WIDTH);
        out.push_str(&format!("\\geometry{{paperwidth={paper}pt}}\n"));
    }
    out.push_str("\\begin{document}\n\\raggedright\n");
    out.push_str(&format!(
        "\\textbf{{\\boldmath {}}}\n",
        flowing(&sheet.title)
    ));
    for block in &sheet.blocks {
        out.push('\n');
        match block {
            Block::Text(text) => out.push_str(&(flowing(text) + "\n")),
            Block::Equation(terms) => out.push_str(&fragment::equation(terms)),
            Block::Table(table) => push_table(&mut out, table),
        }
    }
    out + "\\end{document}\n"
}

/// Points of space on each side of a cell.
fn padding(table: &Table) -> usize {
    if table.is_grid() { 3 } else { 6 }
}

fn push_table(out: &mut String, table: &Table) {
    let column = |column: usize| match (table.is_left(column), table.is_grid()) {
        (true, _) => "l",
        (false, true) => "c",
        (false, false) => "r",
    };
    let columns: String = (0..table.columns()).map(column).collect();
    out.push_str(&format!(
        "{{\\setlength{{\\tabcolsep}}{{{}pt}}\n",
        padding(table)
    ));
    let long = table.rows.len() > UNBROKEN_ROWS;
    let environment = if long { "longtable" } else { "tabular" };
    out.push_str(&format!("\\begin{{{environment}}}{{{columns}}}\n"));
    if long {
        // An unprinted row of the widest cells aligns all pages in the first pass.
        out.push_str(&line(&fit::widest_cells(table), false, "\\kill"));
    }
    if !table.is_grid() {
        out.push_str(&line(&table.header, false, r"\\ \hline"));
        out.push_str(if long { "\\endhead\n" } else { "" });
    }
    for (index, row) in table.rows.iter().enumerate() {
        if row.rule_above {
            let span = table.rule_span(index);
            out.push_str(&format!("\\cline{{{}-{}}}\n", span.start + 1, span.end));
        }
        out.push_str(&line(&row.cells, row.small, r"\\"));
    }
    out.push_str(&format!("\\end{{{environment}}}}}\n"));
}

fn line(cells: &[impl AsRef<str>], small: bool, end: &str) -> String {
    let cell = |cell: &str| match rigid(cell) {
        text if small && !text.is_empty() => format!("{{\\scriptsize {text}}}"),
        text => text,
    };
    let cells: Vec<String> = cells.iter().map(|text| cell(text.as_ref())).collect();
    format!("{} {end}\n", cells.join(" & "))
}
