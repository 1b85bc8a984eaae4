//! Sheets as aligned text.

use super::{Block, Sheet, Table};

pub(super) fn render(sheet: &Sheet) -> String {
    let mut out = format!("{}\n", sheet.title);
    for block in &sheet.blocks {
        out.push('\n');
        match block {
            Block::Text(text) => push_line(&mut out, text),
            Block::Table(table) => push_table(&mut out, table),
        }
    }
    out
}

fn push_line(out: &mut String, line: &str) {
    out.push_str(line.trim_end());
    out.push('\n');
}

fn push_table(out: &mut String, table: &Table) {
    let widths = table.widths();
    let gap = if table.is_grid() { " " } else { "  " };
    let line = |cells: &[String]| {
        let padded = cells.iter().enumerate().map(|(column, cell)| {
            let padding = " ".repeat(widths[column] - cell.chars().count());
            match (table.is_left(column), table.is_grid() && column > 0) {
                (true, true) => format!("  {cell}{padding}"),
                (true, false) => format!("{cell}{padding}"),
                (false, _) => format!("{padding}{cell}"),
            }
        });
        padded.collect::<Vec<_>>().join(gap)
    };
    let extent = |widths: &[usize]| widths.iter().map(|width| width + gap.len()).sum::<usize>();
    if !table.is_grid() {
        push_line(out, &line(&table.header));
    }
    for (index, row) in table.rows.iter().enumerate() {
        if row.rule_above || (index == 0 && !table.is_grid()) {
            let span = table.rule_span(index);
            out.push_str(&" ".repeat(extent(&widths[..span.start])));
            push_line(out, &"-".repeat(extent(&widths[span]) - gap.len()));
        }
        push_line(out, &line(&row.cells));
    }
}
