//! Sheets as aligned text.

use crate::{Block, Sheet, Table, Term};

pub(super) fn render(sheet: &Sheet) -> String {
    let mut out = format!("{}\n", sheet.title);
    for block in &sheet.blocks {
        out.push('\n');
        match block {
            Block::Text(text) => push_line(&mut out, text),
            Block::Equation(terms) => out.push_str(&equation(terms)),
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

/// The terms side by side, centred on one line.
pub(super) fn equation(terms: &[Term]) -> String {
    let lines_of = |term: &Term| match term {
        Term::Formula(formula) => vec![formula.clone()],
        Term::Matrix(rows) => {
            let widths = Table::grid().with_rows(rows.clone()).widths();
            let cell = |(cell, &width): (&String, &usize)| format!("{cell:>width$}");
            let line = |row: &Vec<String>| {
                let cells: Vec<String> = row.iter().zip(&widths).map(cell).collect();
                format!("[{}]", cells.join(" "))
            };
            rows.iter().map(line).collect()
        }
    };
    let terms: Vec<Vec<String>> = terms.iter().map(lines_of).collect();
    let height = terms.iter().map(Vec::len).max().unwrap_or(0);
    let mut out = String::new();
    for line in 0..height {
        let piece = |lines: &Vec<String>| {
            let own = line.checked_sub((height - lines.len()) / 2);
            let blank = || " ".repeat(lines.first().map_or(0, |first| first.chars().count()));
            own.and_then(|own| lines.get(own).cloned())
                .unwrap_or_else(blank)
        };
        push_line(
            &mut out,
            &terms.iter().map(piece).collect::<Vec<_>>().join(" "),
        );
    }
    out
}
