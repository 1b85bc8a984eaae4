//! Sheets as Markdown with pipe tables.

use crate::{Block, Sheet, Table, plain};

pub(super) fn render(sheet: &Sheet) -> String {
    let mut out = format!("### {}\n", escape(&sheet.title));
    for block in &sheet.blocks {
        out.push('\n');
        match block {
            Block::Text(text) => out.push_str(&(paragraph(text) + "\n")),
            Block::Equation(terms) => {
                out.push_str(&format!("```text\n{}```\n", plain::equation(terms)));
            }
            Block::Table(table) => push_table(&mut out, table),
        }
    }
    out
}

fn push_table(out: &mut String, table: &Table) {
    let mut push_row = |cells: Vec<String>| out.push_str(&format!("| {} |\n", cells.join(" | ")));
    let columns = 0..table.columns();
    let heading = |column| table.header.get(column).map_or("", String::as_str);
    let alignment = |column| if table.is_left(column) { ":--" } else { "--:" };
    push_row(columns.clone().map(heading).map(escape).collect());
    push_row(columns.map(alignment).map(String::from).collect());
    for row in &table.rows {
        // Markdown has no rule inside a table, so the row below one is bold.
        let style = |cell: &String| match escape(cell.trim()) {
            text if text.is_empty() => text,
            text if row.small => format!("*{text}*"),
            text if row.rule_above => format!("**{text}**"),
            text => text,
        };
        push_row(row.cells.iter().map(style).collect());
    }
}

/// Also escapes what would start a list.
fn paragraph(text: &str) -> String {
    let mut text = escape(text.trim());
    let marker = text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    if let [b'-' | b'+' | b'.' | b')', b' ', ..] | [b'-', b'-', ..] = text.as_bytes()[marker..] {
        text.insert(marker, '\\');
    }
    text
}

pub(super) fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if "\\`*_[]<>|#&~$".contains(c) {
            out.push('\\');
        }
        out.push(if c.is_control() { ' ' } else { c });
    }
    out
}
