//! Sheets as LaTeX to `\input`, which needs only amsmath and defines nothing that outlasts it.
//!
//! A table is a bare `\halign`. Its rows join the page one by one, so it breaks across columns and
//! frames, where `tabular` cannot break and `longtable` cannot stand. The width of the line is
//! known only to TeX, which takes the largest type in which a table fits. A table that may fit in
//! none comes with a second form: as several tables of fewer columns, or else as paragraphs.

use super::fit::{self, COLUMN, GAP};
use super::maths::{BREAK, flowing, rigid};
use crate::marks::unmarked;
use crate::table::Table;
use crate::{Block, Sheet, Term};

const OPENING: &str = r"% Worked steps, to be read by \input. They need amsmath.
\par\addvspace{\medskipamount}\begingroup
\normalfont\raggedright\parskip=.5ex plus.5ex\relax
\def\hippasustry#1{\ifdim\wd0>\linewidth
  \setbox0\vbox{#1\offinterlineskip\hippasusrows}\fi}
\long\def\hippasustable#1#2{\par\vskip.8ex plus.5ex{\def\hippasusrows{#1}%
  \setbox0\hbox to\maxdimen{\hss}\hippasustry{}\hippasustry\small
  \hippasustry\footnotesize\hippasustry\scriptsize
  \ifdim\wd0>\linewidth #2\fi\unvbox0}\vskip.8ex plus.5ex\relax}
\def\hippasusindent{\tabskip\csname @totalleftmargin\endcsname}
\def\hippasusblank{\mkern2mu{\cdot}\mkern2mu}
";
const CLOSING: &str = "\\par\\endgroup\\addvspace{\\medskipamount}\n";

/// A table up to this wide fits every usual column, even if the estimate is low.
const SURELY_FITS: usize = COLUMN * 9 / 10;
/// A table wider than this fits no usual page.
const NEVER_FITS: usize = 7500;
/// A table of up to this many rows is not broken. It fits a slide.
const UNBROKEN_ROWS: usize = 11;
/// TeX holds a whole table in its fixed memory, so one with more cells is set in parts.
const MAX_CELLS: usize = 12_000;

const NO_BREAK: &str = "\\noalign{\\nobreak}";

pub(crate) fn render(sheet: &Sheet) -> String {
    let title = flowing(&sheet.title);
    let mut out = format!("{OPENING}\n{{\\bfseries\\boldmath {title}\\par}}\\nobreak\n");
    for block in &sheet.blocks {
        out.push('\n');
        match block {
            Block::Text(text) => out.push_str(&(flowing(text) + "\n")),
            Block::Equation(terms) => out.push_str(&equation(terms)),
            Block::Table(table) => {
                for part in table.parts(MAX_CELLS) {
                    push_table(&mut out, &part);
                }
            }
        }
    }
    out + CLOSING
}

/// A paragraph that may break before any of its terms.
pub(super) fn equation(terms: &[Term]) -> String {
    let term = |term: &Term| match term {
        Term::Formula(formula) => rigid(formula),
        Term::Matrix(rows) => {
            let row = |row: &Vec<String>| {
                let cells: Vec<String> = row.iter().map(|cell| rigid(cell)).collect();
                cells.join("&").replace('$', "")
            };
            let columns = vec!["r"; rows.first().map_or(1, Vec::len)].join(r"@{\mkern7mu}");
            let rows: Vec<String> = rows.iter().map(row).collect();
            format!(
                "{{\\footnotesize$\\left(\\begin{{array}}{{@{{}}{columns}@{{}}}}\n{}\n\
                 \\end{{array}}\\right)$}}",
                rows.join("\\\\\n")
            )
        }
    };
    let terms: Vec<String> = terms.iter().map(term).collect();
    format!("{{\\lineskip1ex {}\\par}}\n", terms.join("\n"))
}

fn push_table(out: &mut String, table: &Table) {
    let (width, rows, paragraphs): (_, _, fn(&Table) -> String) = if table.is_grid() {
        let (width, rows) = grid_rows(table);
        (width, rows, grid_paragraphs)
    } else {
        let (width, rows) = table_rows(table);
        (width, rows, table_paragraphs)
    };
    let narrower = || {
        let fits = |band: &Table| fit::wrapped(band).width <= COLUMN;
        let bands = (!table.is_grid()).then(|| table.bands(fits)).flatten();
        let Some(bands) = bands.filter(|bands| bands.len() > 1) else {
            return format!(
                "\\footnotesize\\parskip=.3ex plus.3ex\n{}",
                paragraphs(table)
            );
        };
        let mut out = String::new();
        bands.iter().for_each(|band| push_table(&mut out, band));
        out
    };
    let otherwise = match width {
        ..=SURELY_FITS => r"\hippasustry\tiny".to_owned(),
        NEVER_FITS.. => return out.push_str(&format!("{{{}}}\\medskip\n", narrower())),
        _ => format!("\\setbox0\\vbox{{}}{}", narrower()),
    };
    // The rows become the body of a macro, where the # of a template is written twice.
    out.push_str(&format!(
        "\\hippasustable{{\\hippasusindent\\halign{{{rows}}}}}{{{otherwise}}}\n"
    ));
}

/// Whether a page may end before this row. It leaves no row alone, nor a result without its sum.
fn may_break(table: &Table, row: usize) -> bool {
    let rows = &table.rows;
    let before_rule = |row: usize| rows.get(row).is_some_and(|row| row.rule_above);
    rows.len() > UNBROKEN_ROWS
        && (2..rows.len() - 1).contains(&row)
        && !(table.is_grid()
            && (before_rule(row) || before_rule(row + 1) && !rows[row - 1].rule_above))
}

fn template(table: &Table, gap: impl Fn(usize) -> usize) -> String {
    let centred = table.is_grid() && !has_wide_digits(table);
    let column = |column: usize| {
        let cell = match (table.is_left(column), centred) {
            (true, _) => r"##\hfil",
            (false, true) => r"\hfil##\hfil",
            (false, false) => r"\hfil##",
        };
        let last = column + 1 == table.columns();
        let gap = if last { 0 } else { gap(column) };
        format!("{cell}\\tabskip{}em", gap as f64 / 100.0)
    };
    let columns: Vec<String> = (0..table.columns()).map(column).collect();
    format!("\\strut{}\\cr\n", columns.join("\n&"))
}

fn line(cells: impl Iterator<Item = String>) -> String {
    let cells: Vec<String> = cells.collect();
    format!("{}\\cr\n", cells.join("&").trim_end_matches('&'))
}

/// A rule under the given columns.
fn rule(span: std::ops::Range<usize>) -> String {
    let skipped = "\\omit&".repeat(span.start);
    let columns = span.len();
    format!(
        "{skipped}\\multispan{{{columns}}}\\hrulefill\\cr\\noalign{{\\nobreak\\kern.2ex\\nobreak}}\n"
    )
}

fn table_rows(table: &Table) -> (usize, String) {
    let wrapped = fit::wrapped(table);
    let lines = |lines: &[Vec<String>]| {
        let each = lines
            .iter()
            .map(|cells| line(cells.iter().map(|cell| rigid(cell))));
        each.collect::<Vec<_>>().join(NO_BREAK)
    };
    let mut out = template(table, |_| GAP) + &lines(&wrapped.header);
    for (index, row) in wrapped.rows.iter().enumerate() {
        out.push_str(if may_break(table, index) {
            ""
        } else {
            NO_BREAK
        });
        if index == 0 || table.rows[index].rule_above {
            out.push_str(&rule(0..table.columns()));
        }
        out.push_str(&lines(row));
    }
    (wrapped.width, out)
}

fn grid_rows(table: &Table) -> (usize, String) {
    let widest = fit::widest_cells(table);
    let digits = (0..table.columns()).filter(|&column| !table.is_left(column));
    let wide_digits = has_wide_digits(table);
    // Columns close up as there are more of them, but digits of several figures must stay apart.
    let spacing = match digits.count() {
        _ if wide_digits => 45,
        ..=12 => 35,
        13..=20 => 18,
        _ => 4,
    };
    let gap = |column: usize| match (table.is_left(column), table.is_left(column + 1)) {
        (true, _) if widest[column].is_empty() => 30,
        (true, _) => 45,
        (_, true) => GAP,
        _ => spacing,
    };
    let column_width = |(column, cell): (usize, &&str)| match table.is_left(column) {
        false if !wide_digits && is_sign(cell) => 50 + gap(column),
        _ => fit::width(cell) + gap(column),
    };
    let width = widest.iter().enumerate().map(column_width).sum();

    let mut out = template(table, gap);
    for (index, row) in table.rows.iter().enumerate() {
        out.push_str(if may_break(table, index) {
            ""
        } else {
            NO_BREAK
        });
        if row.rule_above {
            out.push_str(&rule(table.rule_span(index)));
        }
        let cell = |(column, cell): (usize, &String)| match rigid(cell) {
            text if text.is_empty() || table.is_left(column) => text,
            // A sign is wider than a digit, and would set its column apart.
            text if is_sign(cell) => format!("\\hbox to.5em{{\\hss{text}}}"),
            text if row.small => text.replacen('$', r"$\scriptstyle ", 1),
            text => text,
        };
        out.push_str(&line(row.cells.iter().enumerate().map(cell)));
    }
    (width, out)
}

fn is_sign(cell: &str) -> bool {
    matches!(unmarked(cell).as_str(), "+" | "−")
}

fn has_wide_digits(table: &Table) -> bool {
    let mut cells = table
        .rows
        .iter()
        .flat_map(|row| row.cells.iter().enumerate());
    cells.any(|(column, cell)| !table.is_left(column) && unmarked(cell).chars().count() > 1)
}

/// A paragraph a row, in which each cell follows its heading.
fn table_paragraphs(table: &Table) -> String {
    let mut out = String::new();
    for row in &table.rows {
        let filled = table.header.iter().zip(&row.cells);
        let named: Vec<String> = filled
            .filter(|(_, cell)| !cell.is_empty())
            .map(|(heading, cell)| format!("\\textit{{{}}}:~{}", flowing(heading), flowing(cell)))
            .collect();
        out.push_str(&format!("\\hangindent1em {}\\par\n", named.join(";\n")));
    }
    out
}

/// A paragraph a line, flush right and with a dot for each blank place, so that places still count
/// from the right. The note comes first.
fn grid_paragraphs(table: &Table) -> String {
    let between = match has_wide_digits(table) {
        true => format!("{{:}}{BREAK}"),
        false => BREAK.to_owned(),
    };
    let mut out = String::from("\\raggedleft\n");
    for row in &table.rows {
        if row.rule_above {
            out.push_str("\\nobreak\\kern.4ex\\hrule\\nobreak\\kern.4ex\\nobreak\n");
        }
        let cells = |left: bool| {
            let cells = row.cells.iter().enumerate();
            cells.filter_map(move |(column, cell)| (table.is_left(column) == left).then_some(cell))
        };
        for margin in cells(true).rev().filter(|cell| !cell.is_empty()) {
            out.push_str(&format!("{}\\quad\n", flowing(margin)));
        }
        let mut digits = cells(false).skip_while(|cell| cell.is_empty()).peekable();
        let digit = |cell: &String| match cell.is_empty() {
            true => r"\hippasusblank".to_owned(),
            false => rigid(cell).replace('$', ""),
        };
        let sign = digits.next_if(|cell| is_sign(cell)).map(digit);
        let digits: Vec<String> = digits.map(digit).collect();
        out.push_str(&format!(
            "$\\relax {}{}$\\par\n",
            sign.unwrap_or_default(),
            digits.join(&between)
        ));
    }
    out
}
