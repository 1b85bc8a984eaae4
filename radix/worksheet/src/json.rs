//! Sheets as one JSON object.

use serde_json::{Value, json};

use crate::{Block, Sheet, Term};

/// Raised when a field changes its meaning or goes away.
const VERSION: u32 = 1;

pub(super) fn render(sheet: &Sheet) -> String {
    let mut object = sheet.data.clone();
    object.insert("version".into(), VERSION.into());
    object.insert("title".into(), sheet.title.as_str().into());
    object.insert("blocks".into(), sheet.blocks.iter().map(block).collect());
    format!("{}\n", Value::Object(object))
}

fn block(block: &Block) -> Value {
    match block {
        Block::Text(text) => json!({ "type": "text", "text": text }),
        Block::Equation(terms) => {
            let term = |term: &Term| match term {
                Term::Formula(formula) => json!(formula),
                Term::Matrix(rows) => json!(rows),
            };
            json!({ "type": "equation", "terms": terms.iter().map(term).collect::<Vec<_>>() })
        }
        Block::Table(table) => {
            let rows = || table.rows.iter();
            let ruled = rows().enumerate().filter(|(_, row)| row.rule_above);
            json!({
                "type": if table.is_grid() { "grid" } else { "table" },
                "header": table.header,
                "rows": rows().map(|row| &row.cells).collect::<Vec<_>>(),
                "rules_above": ruled.map(|(index, _)| index).collect::<Vec<_>>(),
            })
        }
    }
}
