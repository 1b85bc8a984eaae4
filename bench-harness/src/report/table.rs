//! A table of plain text, and its Markdown, LaTeX and HTML.

use worksheet::escape_markdown;

use super::chart::PageSize;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    /// The file's name, without extension.
    pub name: String,
    pub caption: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// How many columns, from the left, hold words. The rest hold figures.
    pub word_columns: usize,
}

pub fn escape_html(text: &str) -> String {
    let text = text
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    text.replace('"', "&quot;").replace(char::is_control, " ")
}

impl Table {
    fn per_column(&self, words: &'static str, figures: &'static str) -> Vec<&'static str> {
        let choose = |column| {
            if column < self.word_columns {
                words
            } else {
                figures
            }
        };
        (0..self.header.len()).map(choose).collect()
    }

    pub fn markdown(&self) -> String {
        let line = |cells: &Vec<String>| {
            let cells: Vec<String> = cells.iter().map(|cell| escape_markdown(cell)).collect();
            format!("| {} |\n", cells.join(" | "))
        };
        let caption = if self.caption.is_empty() {
            String::new()
        } else {
            escape_markdown(&self.caption) + "\n\n"
        };
        let rule = self.per_column(":--", "--:").join("|");
        let rows: String = self.rows.iter().map(line).collect();
        format!("{caption}{}|{rule}|\n{rows}", line(&self.header))
    }

    /// A bare `tabular` that needs no package, to be `\input` inside the writer's own float.
    pub fn latex(&self) -> String {
        super::latex::tabular(self, PageSize::Paper)
    }

    pub fn html(&self) -> String {
        let classes = self.per_column(" class=w", "");
        let line = |tag: &str, cells: &Vec<String>| {
            let cell = |(cell, class): (&String, &&str)| {
                format!("<{tag}{class}>{}</{tag}>", escape_html(cell))
            };
            format!(
                "<tr>{}</tr>\n",
                cells.iter().zip(&classes).map(cell).collect::<String>()
            )
        };
        let rows: String = self.rows.iter().map(|row| line("td", row)).collect();
        format!(
            "<p class=caption>{}</p>\n<div class=scroll><table>\n<thead>{}</thead>\n<tbody>\n{rows}</tbody>\n</table></div>\n",
            escape_html(&self.caption),
            line("th", &self.header),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_stay_text() {
        let table = Table {
            header: vec!["name".into(), "10⁴".into()],
            rows: vec![vec!["<b>a|b&c_%".into(), "1 µs".into()]],
            word_columns: 1,
            ..Table::default()
        };
        assert!(
            table
                .markdown()
                .ends_with("|:--|--:|\n| \\<b\\>a\\|b\\&c\\_% | 1 µs |\n")
        );
        assert!(
            table
                .html()
                .contains("<td class=w>&lt;b&gt;a|b&amp;c_%</td><td>1 µs</td>")
        );
        let cells = table.rows[0]
            .iter()
            .map(|cell| worksheet::escape_latex(cell));
        assert!(table.latex().contains(&Vec::from_iter(cells).join(" & ")));
    }
}
