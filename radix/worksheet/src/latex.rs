//! Sheets as a LaTeX document that needs only the packages of a basic installation.

use super::{Block, SUBSCRIPTS, SUPERSCRIPTS, Sheet, Table};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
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

pub(super) fn render(sheet: &Sheet) -> String {
    let mut out = String::from(PREAMBLE);
    let width = |block: &Block| match block {
        Block::Text(_) => 0,
        Block::Table(table) => table_width(table),
    };
    // A wide table gets wide paper, so that no digit is cut off or shrunk.
    if let Some(widest) = sheet
        .blocks
        .iter()
        .map(width)
        .max()
        .filter(|&w| w > TEXT_WIDTH)
    {
        let paper = (widest + 120).min(MAX_PAPER_WIDTH);
        out.push_str(&format!("\\geometry{{paperwidth={paper}pt}}\n"));
    }
    out.push_str("\\begin{document}\n\\raggedright\n");
    out.push_str(&format!("\\textbf{{{}}}\n", escape(&sheet.title, true)));
    for block in &sheet.blocks {
        out.push('\n');
        match block {
            Block::Text(text) => out.push_str(&(escape(text, true) + "\n")),
            Block::Table(table) => push_table(&mut out, table),
        }
    }
    out + "\\end{document}\n"
}

/// Points of space on each side of a cell.
fn padding(table: &Table) -> usize {
    if table.is_grid() { 3 } else { 6 }
}

/// A bound on the points across `text` in 10-point Computer Modern.
fn text_width(text: &str) -> usize {
    let points = |c: char| match c {
        '0'..='9' => 5,
        ' ' | ':' | '.' | ',' => 4,
        'm' | 'w' => 9,
        'a'..='z' => 6,
        _ => 10,
    };
    text.chars().map(points).sum()
}

fn widest_cells(table: &Table) -> Vec<String> {
    let widest = |column: usize| {
        let cells = table
            .rows
            .iter()
            .map(|row| &row.cells[column])
            .chain(table.header.get(column));
        cells
            .max_by_key(|cell| text_width(cell))
            .cloned()
            .unwrap_or_default()
    };
    (0..table.columns()).map(widest).collect()
}

fn table_width(table: &Table) -> usize {
    let column = |cell: &String| text_width(cell) + 2 * padding(table);
    widest_cells(table).iter().map(column).sum()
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
        out.push_str(&line(&widest_cells(table), false, "\\kill"));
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

fn line(cells: &[String], small: bool, end: &str) -> String {
    let cell = |cell: &String| match escape(cell, false) {
        text if small && !text.is_empty() => format!("{{\\scriptsize {text}}}"),
        text => text,
    };
    let cells: Vec<String> = cells.iter().map(cell).collect();
    format!("{} {end}\n", cells.join(" & "))
}

/// Plain text as LaTeX. If `breakable`, a long number may be broken across lines.
pub(super) fn escape(text: &str, breakable: bool) -> String {
    let mut out = String::with_capacity(text.len());
    let mut unbroken = 0;
    for c in text.chars() {
        unbroken = if c == ' ' { 0 } else { unbroken + 1 };
        if breakable && unbroken > 20 && unbroken % 10 == 1 {
            // The line ends here too, as TeX's input buffer is finite.
            out.push_str("\\allowbreak\n");
        }
        if let Some(figure) = SUPERSCRIPTS.iter().position(|&s| s == c) {
            push_math(&mut out, &format!("{{}}^{{{figure}}}"));
        } else if let Some(figure) = SUBSCRIPTS.iter().position(|&s| s == c) {
            push_math(&mut out, &format!("{{}}_{{{figure}}}"));
        } else if let Some(symbol) = math_symbol(c) {
            push_math(&mut out, symbol);
        } else {
            match c {
                '#' | '%' | '&' | '_' => out.extend(['\\', c]),
                '$' => out.push_str(r"\char36{}"),
                // After the `\\` that ends a row these would be read as its options.
                '[' | '*' => out.extend(['{', c, '}']),
                '^' | '~' => out.extend(['\\', c, '{', '}']),
                '…' => out.push_str(r"\dots{}"),
                '–' => out.push_str("--"),
                '’' => out.push('\''),
                ' '..='~' => out.push(c),
                // The accented letters that the default font encoding has.
                'À'..='ÿ' if !"ÐÞðþ".contains(c) => out.push(c),
                _ if c.is_whitespace() => out.push(' '),
                _ => out.push_str(&format!("(U+{:04X})", u32::from(c))),
            }
        }
    }
    out
}

/// Appends a formula, inside the one before if they touch. The braces keep TeX from adding
/// space of its own around an operator.
fn push_math(out: &mut String, formula: &str) {
    if out.ends_with('$') {
        out.pop();
    } else {
        out.push('$');
    }
    out.push_str(&format!("{{{formula}}}$"));
}

fn math_symbol(c: char) -> Option<&'static str> {
    Some(match c {
        '−' => "-",
        '<' => "<",
        '>' => ">",
        '|' => "|",
        '{' => r"\{",
        '}' => r"\}",
        '\\' => r"\backslash",
        '×' => r"\times",
        '·' => r"\cdot",
        '÷' => r"\div",
        '±' => r"\pm",
        '≤' => r"\le",
        '≥' => r"\ge",
        '≠' => r"\ne",
        '≈' => r"\approx",
        '→' => r"\to",
        '←' => r"\gets",
        '√' => r"\surd",
        '⌊' => r"\lfloor",
        '⌋' => r"\rfloor",
        'β' => r"\beta",
        'µ' => r"\mu",
        'Σ' => r"\Sigma",
        '′' => "{}'",
        '⁻' => "{}^{-}",
        '⁺' => "{}^{+}",
        'ⁿ' => "{}^{n}",
        'ⁱ' => "{}^{i}",
        'ᵏ' => "{}^{k}",
        '₋' => "{}_{-}",
        _ => return None,
    })
}
