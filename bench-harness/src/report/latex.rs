//! LaTeX that fits its page: tables that need no package, and floats for figures and tables.

use worksheet::escape_latex;

use super::Table;
use super::chart::PageSize;

/// Tables have a fixed size of type, so that they fit in a document of any size of type.
const TYPE_SIZE: f64 = 8.0;
/// In points, between columns.
const GAP: f64 = 6.0;
/// In points. A column of words is wrapped to no less before the figures are set in blocks.
const NARROWEST_WORDS: f64 = 54.0;
/// More lines of a table than this go into another float.
const LINES_A_FLOAT: usize = 40;

/// The points that a table may take: a little under the text of an article in two columns or in
/// one, and of a 4:3 beamer frame.
fn room(size: PageSize) -> f64 {
    match size {
        PageSize::Column => 226.0,
        PageSize::Paper => 340.0,
        PageSize::Slide => 300.0,
    }
}

/// The points that `text` takes in 8-point Computer Modern, erring upwards.
fn width(text: &str) -> f64 {
    let ems = |c: char| match c {
        'i' | 'l' | '.' | ',' | ':' | ';' | '!' | '|' => 0.3,
        ' ' | '-' | 'f' | 'j' => 0.36,
        'r' | 's' | 't' | '(' | ')' | 'I' => 0.425,
        'c' | 'e' | 'z' | '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => 0.48,
        '0'..='9' | 'a' | 'g' | 'o' | '/' | '?' | '–' => 0.535,
        'w' => 0.78,
        'm' | '%' => 0.89,
        'a'..='z' | 'µ' => 0.62,
        'M' | 'W' | '…' | '—' => 1.25,
        '!'..='~' | '×' | 'À'..='ž' => 0.84,
        // What TeX cannot set is spelled out as its code.
        _ if escape_latex(&c.to_string()).contains("U+") => 5.6,
        _ => 1.07,
    };
    TYPE_SIZE * text.chars().map(ems).sum::<f64>()
}

fn column_widths(table: &Table) -> Vec<f64> {
    let rows = table.rows.iter().chain([&table.header]);
    let widest = |column: usize| {
        rows.clone()
            .filter_map(|row| row.get(column))
            .map(|cell| width(cell))
            .fold(0.0, f64::max)
    };
    (0..table.header.len()).map(widest).collect()
}

fn span(widths: &[f64]) -> f64 {
    widths.iter().map(|width| width + GAP).sum::<f64>() - GAP
}

/// Whether the table fits with no cell wrapped.
pub fn fits(table: &Table, size: PageSize) -> bool {
    span(&column_widths(table)) <= room(size)
}

/// A cell for a column of `room` points, in lines that each fit. A long word is cut anywhere.
fn wrapped(text: &str, room: f64) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in text.split_inclusive([' ', '-', '/', '_']) {
        let pieces: Vec<&str> = match width(word.trim_end()) <= room {
            true => vec![word],
            false => word.split_inclusive(|_| true).collect(),
        };
        for piece in pieces {
            match lines.last_mut() {
                Some(line) if line.is_empty() || width(line) + width(piece.trim_end()) <= room => {
                    *line += piece
                }
                _ => lines.push(piece.into()),
            }
        }
    }
    lines
}

/// How a table is made to fit: its columns of words wrap, and if that is not enough, its figures
/// are set in several blocks, one below the other.
struct Layout<'a> {
    table: &'a Table,
    widths: Vec<f64>,
    /// The columns of each block.
    blocks: Vec<Vec<usize>>,
}

impl<'a> Layout<'a> {
    fn new(table: &'a Table, room: f64) -> Self {
        let mut widths = column_widths(table);
        let words = table.word_columns.min(widths.len());
        // A table with no words has its sizes in the first column, which every block repeats.
        let repeated = words.max(1).min(widths.len());
        for width in &mut widths[words..] {
            *width = width.min(0.4 * room);
        }
        let mut cap = room;
        let is_enough = |widths: &[f64], cap: f64| {
            // Blocks need room for one column of figures beside the words.
            let widest = widths[words..].iter().copied().fold(0.0, f64::max);
            let are_long = widths[..words]
                .iter()
                .zip(&column_widths(table))
                .any(|(now, was)| 3.0 * now < *was);
            let has_room = span(&widths[..words]) + GAP + widest <= room;
            span(widths) <= room
                || (has_room && (cap <= NARROWEST_WORDS || (are_long && cap <= 0.5 * room)))
        };
        while cap > 2.0 * TYPE_SIZE && !is_enough(&widths, cap) {
            cap -= 2.0;
            widths[..words]
                .iter_mut()
                .for_each(|width| *width = width.min(cap));
        }
        // Blocks share the columns of one tabular, so each column counts as the widest.
        let widest = widths[repeated..].iter().copied().fold(1.0, f64::max);
        let figures: Vec<usize> = (repeated..widths.len()).collect();
        let most = match span(&widths) <= room {
            true => figures.len(),
            false => ((room - span(&widths[..repeated])) / (widest + GAP)) as usize,
        };
        let each = figures
            .len()
            .div_ceil(figures.len().div_ceil(most.max(1)).max(1));
        let block = |figures: &[usize]| (0..repeated).chain(figures.iter().copied()).collect();
        let mut blocks: Vec<Vec<usize>> = figures.chunks(each.max(1)).map(block).collect();
        if blocks.is_empty() {
            blocks.push(block(&[]));
        }
        Self {
            table,
            widths,
            blocks,
        }
    }

    /// One row of the table, which may take several lines.
    fn lines(&self, row: &[String], block: &[usize]) -> Vec<String> {
        let cell = |&column: &usize| {
            wrapped(
                row.get(column).map_or("", String::as_str),
                self.widths[column] + 0.01,
            )
        };
        let cells: Vec<Vec<String>> = block.iter().map(cell).collect();
        let line = |index: usize| {
            let parts = cells
                .iter()
                .map(|lines| escape_latex(lines.get(index).map_or("", |line| line.trim_end())));
            Vec::from_iter(parts).join(" & ") + " \\\\\n"
        };
        (0..cells.iter().map(Vec::len).max().unwrap_or(0))
            .map(line)
            .collect()
    }

    fn tabular(&self, rows: &[Vec<String>]) -> String {
        let align = |&column: &usize| {
            if column < self.table.word_columns {
                'l'
            } else {
                'r'
            }
        };
        let mut text = format!(
            "{{\\fontsize{{{TYPE_SIZE}}}{{10}}\\selectfont\\setlength{{\\tabcolsep}}{{{}pt}}\\renewcommand{{\\arraystretch}}{{1.05}}%\n\
             \\begin{{tabular}}{{@{{}}{}@{{}}}}\n\\hline\n",
            GAP / 2.0,
            String::from_iter(self.blocks[0].iter().map(align)),
        );
        for block in &self.blocks {
            text.extend(self.lines(&self.table.header, block));
            text += "\\hline\n";
            text.extend(rows.iter().flat_map(|row| self.lines(row, block)));
            text += "\\hline\n";
        }
        text + "\\end{tabular}}"
    }
}

/// A bare `tabular`, to be `\input` inside the writer's own float.
pub fn tabular(table: &Table, size: PageSize) -> String {
    let caption = escape_latex(&table.caption).replace('\n', " ");
    format!(
        "% {caption}\n{}\n",
        Layout::new(table, room(size)).tabular(&table.rows)
    )
}

fn caption(text: &str, size: PageSize) -> String {
    // TeX may break a long name, such as a path, where it could not otherwise.
    let word = |word: &str| match width(word) > 100.0 {
        true => Vec::from_iter(wrapped(word, 25.0).iter().map(|piece| escape_latex(piece)))
            .join("\\hspace{0pt plus 1em}"),
        false => escape_latex(word),
    };
    let text = Vec::from_iter(text.split_whitespace().map(word)).join(" ");
    let font = if size == PageSize::Slide {
        "\\setbeamerfont{caption}{size=\\tiny}"
    } else {
        ""
    };
    let font = if font.is_empty() {
        String::new()
    } else {
        format!("\\ifdefined\\setbeamerfont{font}\\fi\n")
    };
    format!("{font}\\sloppy\\caption{{{text}}}")
}

/// A `table` float, or several if the table is taller than a page.
pub fn table_float(table: &Table, machine: &str, size: PageSize) -> String {
    let layout = Layout::new(table, room(size));
    let height = |row: &Vec<String>| {
        layout
            .blocks
            .iter()
            .map(|block| layout.lines(row, block).len())
            .sum::<usize>()
    };
    let (mut floats, mut rest) = (String::new(), &table.rows[..]);
    while !rest.is_empty() {
        let mut lines = height(&table.header);
        let fitting = rest.iter().take_while(|row| {
            lines += height(row);
            lines <= LINES_A_FLOAT
        });
        let (rows, later) = rest.split_at(fitting.count().max(1));
        let heading = match floats.is_empty() {
            true => format!(
                "{}\\label{{tab:{}}}",
                caption(&format!("{} {machine}", table.caption), size),
                table.name
            ),
            false => caption("The table before, continued.", size),
        };
        floats += &format!(
            "\\begin{{table}}\n{heading}\n\\centering\\smallskip\n{}\n\\end{{table}}\n",
            layout.tabular(rows)
        );
        rest = later;
    }
    floats
}

/// A `figure` float for `charts/NAME.pdf`, to be kept in the folder `snippets` beside it.
pub fn figure_float(name: &str, text: &str, size: PageSize) -> String {
    let (environment, height) = match size {
        PageSize::Paper => ("figure*", 0.8),
        PageSize::Column => ("figure", 0.8),
        PageSize::Slide => ("figure", 0.63),
    };
    let (caption, width) = (caption(text, size), size.width());
    format!(
        "% Needs \\usepackage{{graphicx}}. When this file is \\input, it finds the chart from its own folder.\n\
         \\begin{{{environment}}}\n\
         \\centerline{{\\includegraphics[width=\\ifdim\\linewidth<{width}bp\\linewidth\\else{width}bp\\fi,\n  \
         height={height}\\textheight,keepaspectratio]%\n  \
         {{\\ifx\\CurrentFilePath\\empty\\else\\CurrentFilePath/../\\fi charts/{name}.pdf}}}}\n\
         {caption}\\label{{fig:{name}}}\n\\end{{{environment}}}\n"
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(name: &str, figures: usize, rows: usize) -> Table {
        let row = |first: &str, cell: &str| {
            [vec![first.to_owned()], vec![cell.to_owned(); figures]].concat()
        };
        Table {
            header: row("n =", "10⁴"),
            rows: vec![row(name, "1.23 ms"); rows],
            word_columns: 1,
            ..Table::default()
        }
    }

    #[test]
    fn a_wide_table_wraps_and_stacks_until_it_fits_and_loses_nothing() {
        for (name, figures) in [
            ("short", 3),
            ("short", 12),
            (&"W".repeat(200), 5),
            ("./sort --fast -n input_of_some_length.txt", 4),
        ] {
            let table = table(name, figures, 2);
            let layout = Layout::new(&table, room(PageSize::Column));
            for block in &layout.blocks {
                assert!(
                    span(&Vec::from_iter(
                        block.iter().map(|&column| layout.widths[column])
                    )) <= 226.0
                );
            }
            assert_eq!(wrapped(name, layout.widths[0]).concat(), name);
            assert_eq!(
                layout.tabular(&table.rows).matches("1.23 ms").count(),
                2 * figures
            );
        }
    }

    #[test]
    fn a_tall_table_takes_several_floats() {
        let floats = table_float(&table("a", 1, 100), "", PageSize::Column);
        assert_eq!(floats.matches("\\begin{table}").count(), 3);
        assert_eq!(floats.matches("1.23 ms").count(), 100);
    }
}
