//! Rows of cells.

/// Where a cell sits in its column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    /// For words.
    Left,
    /// For numbers.
    Right,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub cells: Vec<String>,
    pub rule_above: bool,
    pub small: bool,
}

/// Rows of cells. Short rows are padded with empty cells.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// Empty in a grid.
    pub(crate) header: Vec<String>,
    left_aligned: Vec<usize>,
    pub(crate) rows: Vec<Row>,
    rule_pending: bool,
    keys: usize,
}

impl Table {
    /// A table with a header. Columns are right-aligned until told otherwise.
    pub fn new(header: impl IntoIterator<Item = impl ToString>) -> Self {
        Self {
            header: strings(header),
            ..Self::default()
        }
    }

    /// A table with no header and tight columns, for one digit a cell as on squared paper.
    pub fn grid() -> Self {
        Self::default()
    }

    /// Aligns a column, counted from 0.
    pub fn align(&mut self, column: usize, align: Align) -> &mut Self {
        self.left_aligned.retain(|&other| other != column);
        self.left_aligned
            .extend((align == Align::Left).then_some(column));
        self
    }

    /// Says that the first `count` columns name a row. Where the table is too wide and is set
    /// as several, each has them.
    #[must_use]
    pub fn keyed_by(self, count: usize) -> Self {
        Self {
            keys: count,
            ..self
        }
    }

    /// Adds a row.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        self.push(strings(cells), false)
    }

    /// The table with these rows added.
    #[must_use]
    pub fn with_rows(mut self, rows: Vec<impl IntoIterator<Item = impl ToString>>) -> Self {
        for cells in rows {
            self.row(cells);
        }
        self
    }

    /// Adds a row in small type where the format has it, as for carries.
    pub fn small_row(&mut self, cells: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        self.push(strings(cells), true)
    }

    /// Draws a line above the next row.
    pub fn rule(&mut self) -> &mut Self {
        self.rule_pending = true;
        self
    }

    fn push(&mut self, cells: Vec<String>, small: bool) -> &mut Self {
        let rule_above = std::mem::take(&mut self.rule_pending);
        self.rows.push(Row {
            cells,
            rule_above,
            small,
        });
        self
    }

    pub(crate) fn is_grid(&self) -> bool {
        self.header.is_empty()
    }

    pub(crate) fn is_left(&self, column: usize) -> bool {
        self.left_aligned.contains(&column)
    }

    pub(crate) fn columns(&self) -> usize {
        let lengths = self.rows.iter().map(|row| row.cells.len());
        lengths.fold(self.header.len(), usize::max)
    }

    /// Gives every row, and the header if there is one, a cell in each column.
    pub(crate) fn pad(&mut self) {
        let columns = self.columns();
        for row in &mut self.rows {
            row.cells.resize(columns, String::new());
        }
        if !self.is_grid() {
            self.header.resize(columns, String::new());
        }
    }

    /// Rewrites each heading and each cell that is not empty. `change` is told which are the
    /// cells of right-aligned columns.
    pub(crate) fn rewrite(&mut self, change: impl Fn(&str, bool) -> String) {
        for heading in &mut self.header {
            *heading = change(heading, false);
        }
        for row in &mut self.rows {
            for (column, cell) in row.cells.iter_mut().enumerate() {
                if !cell.is_empty() {
                    *cell = change(cell, !self.left_aligned.contains(&column));
                }
            }
        }
    }

    /// The table cut into tables of about `max_cells`, each with the header. No cut parts a rule
    /// from the row above it.
    pub(crate) fn parts(&self, max_cells: usize) -> Vec<Self> {
        let max_rows = (max_cells / self.columns()).max(1);
        let mut parts: Vec<Self> = Vec::new();
        for row in &self.rows {
            match parts.last_mut() {
                Some(part) if part.rows.len() < max_rows || row.rule_above => {
                    part.rows.push(row.clone());
                }
                _ => parts.push(Self {
                    header: self.header.clone(),
                    left_aligned: self.left_aligned.clone(),
                    rows: vec![row.clone()],
                    rule_pending: false,
                    keys: self.keys,
                }),
            }
        }
        parts
    }

    /// The table as several of its columns each, which are as wide as `fits` allows.
    /// `None` if a column does not fit even alone beside the keys.
    pub(crate) fn bands(&self, fits: impl Fn(&Self) -> bool) -> Option<Vec<Self>> {
        let (mut bands, mut start) = (Vec::new(), self.keys);
        while start < self.columns() {
            let band = |end| self.only(&Vec::from_iter((0..self.keys).chain(start..end)));
            let widest = (start + 1..=self.columns())
                .map(band)
                .take_while(&fits)
                .last()?;
            start += widest.columns() - self.keys;
            bands.push(widest);
        }
        Some(bands)
    }

    fn only(&self, columns: &[usize]) -> Self {
        let pick = |cells: &[String]| columns.iter().map(|&c| cells[c].clone()).collect();
        let row = |row: &Row| Row {
            cells: pick(&row.cells),
            ..*row
        };
        Self {
            header: pick(&self.header),
            left_aligned: (0..columns.len())
                .filter(|&c| self.is_left(columns[c]))
                .collect(),
            rows: self.rows.iter().map(row).collect(),
            ..*self
        }
    }

    /// The width of each column, in characters.
    pub(crate) fn widths(&self) -> Vec<usize> {
        let mut widths = vec![0; self.columns()];
        for cells in self.rows.iter().map(|row| &row.cells).chain([&self.header]) {
            for (width, cell) in widths.iter_mut().zip(cells) {
                *width = cell.chars().count().max(*width);
            }
        }
        widths
    }

    /// The columns that the rule above `row` spans. In a grid these are the digits of that row
    /// and of those above it, back to the previous rule.
    pub(crate) fn rule_span(&self, row: usize) -> std::ops::Range<usize> {
        let previous_rule = self.rows[..row].iter().rposition(|row| row.rule_above);
        let neighbours = &self.rows[previous_rule.unwrap_or(0)..=row];
        let has_digit = |&column: &usize| {
            let mut cells = neighbours.iter().filter_map(|row| row.cells.get(column));
            !self.is_left(column) && cells.any(|cell| !cell.is_empty())
        };
        let columns = 0..self.columns();
        match (
            columns.clone().find(has_digit),
            columns.clone().rfind(has_digit),
        ) {
            (Some(first), Some(last)) if self.is_grid() => first..last + 1,
            _ => columns,
        }
    }
}

fn strings(items: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}
