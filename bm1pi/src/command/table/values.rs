//! From a row to its value.

use super::cells::{Row, Separator};
use super::{Cells, Choice, Doubt, Table, heading};

const UNITS: [char; 4] = ['i', 'j', 'I', 'J'];

impl Table {
    /// A short way for the usual rows of a long list: a bare value, or two bare parts.
    pub(super) fn usual<C: Cells>(&self, line: &str, cells: &C) -> Option<C::Value> {
        if !self.started || !self.unfinished.is_empty() {
            return None;
        }
        let Some((_, shape)) = &self.shape else {
            // This loop is vector code.
            let is_bare =
                |all: bool, b: u8| all & (b.is_ascii_alphanumeric() | (b == b'+') | (b == b'-'));
            return line
                .bytes()
                .fold(true, is_bare)
                .then(|| cells.one(line).ok())?;
        };
        let is_in_order = match &self.choice {
            Some(choice) => choice.columns == [0, 1],
            None => self.settled.contains(&Doubt::Thousands),
        };
        let (re, im) = line.split_once([',', ';', '\t', ' '])?;
        let is_bare = |part: &str| part.bytes().all(|b| b.is_ascii_digit() || b == b'-');
        let is_usual = *shape == (0..2) && is_bare(re) && is_bare(im) && !im.starts_with('0');
        (is_usual && is_in_order).then(|| cells.pair([re, im]).ok())?
    }

    pub(super) fn value<C: Cells>(&mut self, line: &str, cells: &C) -> Result<C::Value, String> {
        let Some(Choice { columns, header }) = &self.choice else {
            if self.wanted.is_empty() {
                return self.whole_row(&Row::new(line, Separator::of(line)), cells);
            }
            let headers = self
                .headings
                .iter()
                .filter(|heading| !heading.is_comment)
                .chain(self.headings.last());
            let names = headers
                .max_by_key(|heading| heading.names.len())
                .map(|heading| &heading.names);
            return Err(self.blame(match names {
                Some(names) => {
                    format!("--column must name one of each of {names:?}, or count from 1")
                }
                None => "no header stands above it; give --column a number, from 1".into(),
            }));
        };
        let header = header.map(|index| &self.headings[index]);
        // A cell of text may hold any other separator.
        let separator = match header.map(|header| header.separator) {
            Some(Separator::Mark(mark)) if line.contains(mark) => Separator::Mark(mark),
            _ => Separator::of(line),
        };
        let row = Row::new(line, separator);
        if let Some(header) = header.filter(|header| row.filled().end > header.width()) {
            return Err(self.blame(format!(
                "it has {} cells, and the header on line {} has {}; put quotes round a cell that \
                 holds a separator",
                row.filled().end,
                header.number,
                header.width()
            )));
        }
        // Spaces keep no place for an empty cell, so those after it have moved.
        let width = self
            .shape
            .get_or_insert((self.number, 0..row.width()))
            .1
            .end;
        let has_moved = match separator {
            Separator::Spaces => {
                row.width() != width && columns.iter().all(|&column| column < row.width())
            }
            Separator::Mark(_) => header.is_none() && row.filled().end > width,
        };
        if has_moved {
            return Err(self.blame(format!(
                "the first row has {width} cells, and this has {}; fill each, and put quotes round \
                 one that holds a separator",
                row.width()
            )));
        }
        self.read(&row, columns, cells)
    }

    pub(super) fn empty_cell(&self, column: usize) -> String {
        format!(
            "line {} has an empty cell, in column {}; fill it, or choose with --column",
            self.number,
            column + 1
        )
    }

    fn read<C: Cells>(&self, row: &Row, columns: &[usize], cells: &C) -> Result<C::Value, String> {
        if let Some(&column) = columns.iter().find(|&&column| row.cell(column).is_empty()) {
            return Err(self.empty_cell(column));
        }
        let read = |text: &dyn Fn(usize) -> String| match *columns {
            [re, im] => {
                let mut parts = [text(re), text(im)];
                // Alone, 3.000 may be thousands. Not so where commas part the cells and all end alike.
                let has_points = matches!(row.separator, Separator::Mark(',') | Separator::Spaces);
                if has_points && parts.iter().all(|part| part.ends_with(".000")) {
                    parts.iter_mut().for_each(|part| part.push('0'));
                }
                cells.pair([&parts[0], &parts[1]])
            }
            _ => cells.one(&text(columns[0])),
        };
        (read(&|column| row.cell(column).into()))
            .or_else(|_| read(&|column| row.in_place(column)))
            .map_err(|cause| self.unreadable(columns.iter().map(|&column| row.cell(column)), cause))
    }

    fn unreadable<'a>(&self, mut cells: impl Iterator<Item = &'a str>, cause: String) -> String {
        self.blame(match cells.find(|cell| heading::is_missing(cell)) {
            Some(cell) => {
                format!("{cell:?} stands for no number; fill the cell, or remove the row")
            }
            None => cause,
        })
    }

    /// Reads a row of which every cell counts.
    fn whole_row<C: Cells>(&mut self, row: &Row, cells: &C) -> Result<C::Value, String> {
        let filled = row.filled();
        let is_real = |text: &str| !text.contains(UNITS) && !text.contains([',', ';']);
        if row.separator == Separator::Spaces && (row.width() == 1 || !self.spaces_part) {
            match cells.one(row.line) {
                Ok(value) => {
                    if !C::PAIRS && row.width() > 1 {
                        let remark = "its digits were read as one pattern, without the spaces; \
                                      if these part columns, choose one with --column";
                        self.doubt(Doubt::Spaces, remark);
                    }
                    let follows_pairs = self
                        .shape
                        .as_ref()
                        .is_some_and(|(_, shape)| shape.len() == 2);
                    if follows_pairs && is_real(row.line) {
                        let remark = "it has one cell where rows above have two, and was read as a \
                                      real number; --column 1,2 refuses such rows";
                        self.doubt(Doubt::ShortRow, remark);
                    }
                    return Ok(value);
                }
                Err(cause) if row.width() == 1 => return Err(self.unreadable(row.cells(), cause)),
                Err(_) => {}
            }
        }

        let are_parts =
            C::PAIRS && filled.len() == 2 && !row.cells().any(|cell| cell.contains(UNITS));
        if filled.len() > 1 && !are_parts {
            let or_two = if C::PAIRS {
                ", or two parts with --column N,M"
            } else {
                ""
            };
            let cause = format!(
                "it has {} cells; choose one with --column N{or_two}",
                filled.len()
            );
            return Err(self.blame(cause));
        }
        if filled.len() == 1 && C::PAIRS && is_real(row.cell(filled.start)) {
            // Beside an empty cell, a real number may be either part.
            match &self.shape {
                Some((_, shape)) if shape.len() == 1 => {}
                None if row.width() > 2 => {}
                Some((_, shape)) => {
                    let empty = shape.clone().find(|column| !filled.contains(column));
                    return Err(self.empty_cell(empty.unwrap_or(0)));
                }
                None => return Err(self.empty_cell(usize::from(filled.start == 0))),
            }
        }
        let (first, shape) = self
            .shape
            .get_or_insert((self.number, filled.clone()))
            .clone();
        if let Some(column) = shape.clone().find(|column| !filled.contains(column)) {
            return Err(self.empty_cell(column));
        }
        if let Some(column) = filled.clone().find(|column| !shape.contains(column)) {
            let cause = format!(
                "it fills column {}, where line {first} has an empty cell",
                column + 1
            );
            return Err(self.blame(cause + "; fill that, or choose with --column"));
        }
        if are_parts {
            self.check_thousands(row)?;
        }
        self.read(row, &Vec::from_iter(filled), cells)
    }

    /// `12,345` and `12 345` are two parts, as is clear once a row is no number with thousands.
    fn check_thousands(&mut self, row: &Row) -> Result<(), String> {
        let (head, group) = (row.cell(0).trim_start_matches(['-', '−']), row.cell(1));
        let are_figures = |text: &str| text.bytes().all(|b| b.is_ascii_digit());
        let may_group = matches!(row.separator, Separator::Mark(',') | Separator::Spaces)
            && (1..=3).contains(&head.len())
            && group.len() == 3
            && are_figures(head)
            && are_figures(group);
        if !may_group {
            self.settle(Doubt::Thousands);
        } else if group.starts_with('0') {
            let cause = format!(
                "{head} and {group} may be one number; write thousands as 1_000, and parts without leading zeros"
            );
            return Err(self.blame(cause));
        } else {
            let remark = "it was read as a real and an imaginary part; write thousands as 12_345";
            self.doubt(Doubt::Thousands, remark);
        }
        Ok(())
    }
}
