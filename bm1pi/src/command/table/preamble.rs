//! From the top of a table to its first value: what is passed over, and which columns are read.

use super::cells::{Row, Separator};
use super::heading::{self, Heading};
use super::{Cells, Choice, Doubt, MAX_TEXT_LINES, Table};

impl Table {
    /// NumPy writes its header as a comment, and Octave the shape of its matrix.
    pub(super) fn comment(&mut self, text: &str) -> Result<(), String> {
        match text.trim().split_once(": ") {
            Some(("ndims", _)) => {
                let cause = "Octave has saved this array as one column, after its sizes; save it with csvwrite";
                return Err(self.blame(cause.into()));
            }
            Some(("columns", count)) if count.parse::<u64>().is_ok() => {
                self.spaces_part = count != "1"
            }
            Some(("name", _)) if self.started => self.doubt(
                Doubt::Variables,
                "another variable starts, and is read as more rows; save parts as one matrix",
            ),
            _ if self.started => self.doubt(Doubt::Comments, "it was passed over as a comment"),
            _ => {
                // Any number of comments may come first, and only the last can be a header.
                self.headings.pop_if(|heading| heading.is_comment);
                let row = Row::new(text, Separator::of(text));
                self.headings.push(Heading::new(self.number, &row, true));
            }
        }
        Ok(())
    }

    /// Takes a line that is no value for a title or header, unless it looks like a bad value.
    pub(super) fn heading<C: Cells>(
        &mut self,
        row: &Row,
        fault: String,
        cells: &C,
    ) -> Result<(), String> {
        if !heading::is_text(row) || self.headings.len() >= MAX_TEXT_LINES {
            return Err(self.suspect.take().unwrap_or(fault));
        }
        let has_figure = |cell: &str| cell.contains(char::is_numeric);
        let is_number =
            |cell: &str| has_figure(cell) && cells.one(cell).is_ok() || heading::is_missing(cell);
        // Under a header, a row of units has neither figures nor gaps in the chosen columns.
        let is_row = self.choice.as_ref().is_some_and(|choice| {
            let mut chosen = choice.columns.iter().map(|&column| row.cell(column));
            chosen.any(|cell| has_figure(cell) || cell.is_empty() && choice.header.is_some())
        });
        // `Rows,3` is a title if a header follows, and else a bad row. `Run 3` is a title anyway.
        if is_row || row.cells().any(is_number) && row.separator != Separator::Spaces {
            self.suspect.get_or_insert(fault);
        } else {
            self.suspect = None;
            self.first_fault.get_or_insert(fault);
        }
        self.headings.push(Heading::new(self.number, row, false));
        Ok(())
    }

    /// The columns to read if `row` is the first of the values.
    pub(super) fn choose(&self, row: &Row, pairs: bool) -> Option<Choice> {
        // A title has spaces too, so they make a header only over as many cells.
        let fits = |(_, heading): &(usize, &Heading)| match heading.separator {
            Separator::Spaces => heading.names.len() == row.width(),
            Separator::Mark(_) => true,
        };
        let mut headers = self.headings.iter().enumerate().rev().filter(fits);
        let choice = |columns: Option<Vec<usize>>, header| {
            Some(Choice {
                columns: columns?,
                header,
            })
        };
        if !self.wanted.is_empty() {
            let by =
                |(index, heading)| choice(heading::find(&self.wanted, Some(heading)), Some(index));
            return choice(heading::find(&self.wanted, None), None)
                .or_else(|| headers.find_map(by));
        }
        let parts = |(index, heading): (usize, &Heading)| choice(heading.parts(), Some(index));
        let values = |(index, heading): (usize, &Heading)| {
            let is_over_row =
                heading.names.len() == row.width() && heading.width() >= row.filled().end;
            choice(heading.values(pairs).filter(|_| is_over_row), Some(index))
        };
        (headers.clone().find_map(parts).filter(|_| pairs)).or_else(|| headers.find_map(values))
    }

    /// Says what was passed over to reach the first value, which is in `row`.
    pub(super) fn start(&mut self, row: &Row) -> Result<(), String> {
        if let Some(fault) = self.suspect.take() {
            return Err(fault);
        }
        let is_numbered = row.cell(0) == "0" || !self.wanted.is_empty() && !row.cell(0).is_empty();
        if let Some(fault) = self.first_fault.take_if(|_| self.counted && !is_numbered) {
            return Err(fault);
        }
        self.started = true;
        if self.number == 1 && row.line == "0,1" {
            self.notes.push(
                "line 1 was read as a value; if it is the header of pandas, save with header=False"
                    .into(),
            );
        }
        let header = self.choice.as_ref().and_then(|choice| choice.header);
        let titles = self.headings.iter().enumerate();
        let mut titles =
            titles.filter(|&(index, heading)| Some(index) != header && !heading.is_comment);
        if let Some((_, first)) = titles.next() {
            let lines = match titles.next_back() {
                Some((_, last)) => format!("lines {} to {} were", first.number, last.number),
                None => format!("line {} was", first.number),
            };
            self.notes
                .push(format!("{lines} passed over as a title or header"));
        }
        if let Some(Choice { columns, .. }) =
            self.choice.as_ref().filter(|_| self.wanted.is_empty())
        {
            let names = header.map_or(&[][..], |index| &self.headings[index].names);
            let is_left = |column: usize| {
                !(columns.contains(&column)
                    || names[column].is_empty() && row.cell(column).is_empty())
            };
            if (0..names.len()).any(is_left) {
                let numbers: Vec<String> = columns
                    .iter()
                    .map(|column| (column + 1).to_string())
                    .collect();
                self.notes.push(format!(
                    "the header chose --column {}, and the other columns are passed over",
                    numbers.join(",")
                ));
            }
        }
        Ok(())
    }
}
