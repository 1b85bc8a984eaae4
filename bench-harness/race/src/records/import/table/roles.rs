//! Which columns hold the series, the size and the times.

use std::collections::{BTreeSet, HashMap};

use super::cells::{self, is_missing, is_number};
use super::grid::{Grid, Row};
use crate::records::import::source::{Decimal, Options, Size, Source, list, quoted};
use crate::records::import::words::{Heading, Meaning};

pub struct Column {
    pub index: usize,
    /// For messages: its header, or its number.
    pub label: String,
    pub heading: Heading,
    is_numeric: bool,
    is_empty: bool,
}

impl Column {
    pub fn all(grid: &Grid) -> Vec<Self> {
        let column = |(index, header): (usize, &String)| {
            let cells = grid.rows.iter().map(|row| row.cell(index));
            let filled = cells.filter(|cell| !is_missing(cell));
            let (count, numbers) = (
                filled.clone().count(),
                filled.filter(|cell| is_number(cell)).count(),
            );
            Self {
                index,
                label: match header.is_empty() {
                    true => format!("column {}", index + 1),
                    false => header.clone(),
                },
                heading: Heading::new(header),
                is_numeric: numbers > 0 && 2 * numbers >= count,
                is_empty: count == 0,
            }
        };
        grid.headers.iter().enumerate().map(column).collect()
    }

    fn means(&self, meaning: Meaning) -> bool {
        self.heading.meaning == meaning
    }
}

#[derive(Default)]
pub struct Roles<'a> {
    pub series: Vec<&'a Column>,
    pub size: Option<&'a Column>,
    pub times: Vec<&'a Column>,
    pub unit: Option<&'a Column>,
}

/// The columns that have no role yet.
struct Free<'a>(Vec<&'a Column>);

impl<'a> Free<'a> {
    fn take(&mut self, wanted: impl Fn(&Column) -> bool) -> Vec<&'a Column> {
        self.0.extract_if(.., |column| wanted(column)).collect()
    }

    fn take_first(&mut self, wanted: impl Fn(&Column) -> bool) -> Option<&'a Column> {
        self.0.extract_if(.., |column| wanted(column)).next()
    }

    fn has(&self, wanted: impl Fn(&Column) -> bool) -> bool {
        self.0.iter().any(|column| wanted(column))
    }

    /// By its header, its name without the unit, or its number.
    fn take_named(&mut self, name: &str, flag: &str) -> Result<&'a Column, String> {
        let is = |text: &str| text.to_lowercase() == name.trim().to_lowercase();
        let found = (self.take_first(|column| column.label == name))
            .or_else(|| self.take_first(|column| is(&column.label) || is(&column.heading.name)))
            .or_else(|| self.take_first(|column| is(&(column.index + 1).to_string())));
        let name = quoted(name);
        found.ok_or_else(|| format!("{flag} {name} is none of the columns {}", labels(&self.0)))
    }
}

fn labels(columns: &[&Column]) -> String {
    list(&Vec::from_iter(columns.iter().map(|column| &column.label)))
}

impl<'a> Roles<'a> {
    /// Takes what `options` name, and guesses the rest where that is safe.
    pub fn find(
        grid: &Grid,
        columns: &'a [Column],
        options: &Options,
        source: &mut Source,
    ) -> Result<Self, String> {
        let (mut roles, mut free) = (Self::default(), Free(columns.iter().collect()));
        if let Some(name) = options
            .size_column
            .as_ref()
            .filter(|_| !options.wants_no_size())
        {
            roles.size = Some(free.take_named(name, "--size-column")?);
        }
        for name in &options.time_columns {
            roles.times.push(free.take_named(name, "--time-column")?);
        }
        for name in &options.series_columns {
            roles.series.push(free.take_named(name, "--series-column")?);
        }
        let mut unused = free.take(|column| column.is_empty);
        unused.retain(|column| !grid.headers[column.index].is_empty());
        unused.extend(free.take(|column| column.means(Meaning::Aside)));
        if roles.size.is_some() || is_row_number(grid, &free) {
            unused.extend(free.take_first(|column| is_unnamed_index(grid, column)));
        }
        roles.unit = free.take_first(|column| column.means(Meaning::Unit) && !column.is_numeric);
        if options.series_columns.is_empty() {
            // In `n,old version,new version` these are times.
            let has_times =
                !roles.times.is_empty() || free.has(|column| column.means(Meaning::Time));
            roles.series = free
                .take(|column| column.means(Meaning::Series) && (has_times || !column.is_numeric));
        }
        if options.size_column.is_none() {
            roles.size = free.take_first(|column| column.is_numeric && column.means(Meaning::Size));
            if roles.size.is_none() {
                roles.size = guess_size(grid, &mut free, &roles, source)?;
            }
        }
        unused.extend(free.take(|column| column.means(Meaning::Count)));
        // The columns that are surest to be times, of which there are any.
        let tiers: [fn(&Column) -> bool; 3] = [
            |column| column.means(Meaning::Time),
            |column| {
                column.is_numeric && !column.means(Meaning::Spread) && !column.means(Meaning::Size)
            },
            |column| column.is_numeric && column.means(Meaning::Spread),
        ];
        for tier in tiers {
            if roles.times.is_empty() {
                roles.times = free.take(tier);
            }
        }
        if roles.times.is_empty() {
            let all = labels(&Vec::from_iter(columns));
            return Err(format!(
                "no column holds times; name one of {all} with --time-column"
            ));
        }
        unused.extend(free.take(|column| column.means(Meaning::Spread)));
        unused.extend(roles.keep_apart(grid, free, options)?);
        unused.sort_by_key(|column| column.index);
        let unused: Vec<&str> = unused.iter().map(|column| &*column.label).collect();
        source.note_all(
            "columns are left out, unless --time-column or --series-column names them",
            &unused,
        );
        Ok(roles)
    }

    /// Rows with the same series and size are pooled, so no other column may tell them apart.
    /// Gives the columns that are of no use.
    fn keep_apart(
        &mut self,
        grid: &Grid,
        mut free: Free<'a>,
        options: &Options,
    ) -> Result<Vec<&'a Column>, String> {
        if !options.series_columns.is_empty() {
            return Ok(free.0);
        }
        if self.series.is_empty() && (self.times.len() == 1 || self.size.is_none()) {
            (self.series).extend(free.take_first(|column| !column.is_numeric));
        }
        free.0.sort_by_key(|column| column.is_numeric);
        let mut unused = Vec::new();
        for column in free.0 {
            match self.first_difference(grid, column) {
                Some(_) if !column.is_numeric || options.wants_no_size() => {
                    self.series.push(column)
                }
                Some([first, second]) if options.time_columns.is_empty() => {
                    let label = quoted(&column.label);
                    return Err(format!(
                        "lines {first} and {second} have the same series and size, but differ in {label}; \
                         name each column that tells series apart with --series-column, or name \
                         the times with --time-column to leave {label} out"
                    ));
                }
                _ => unused.push(column),
            }
        }
        Ok(unused)
    }

    /// Two lines that would be pooled, though they differ in `column`.
    fn first_difference(&self, grid: &Grid, column: &Column) -> Option<[u64; 2]> {
        let mut firsts: HashMap<Vec<&str>, &Row> = HashMap::new();
        grid.rows.iter().find_map(|row| {
            let keys = self.series.iter().chain(&self.size);
            let first = firsts
                .entry(keys.map(|key| row.cell(key.index)).collect())
                .or_insert(row);
            (first.cell(column.index) != row.cell(column.index)).then_some([first.line, row.line])
        })
    }
}

/// pandas and R write their index first, with no header.
fn is_unnamed_index(grid: &Grid, column: &Column) -> bool {
    let has_headers = grid.headers.iter().any(|header| !header.is_empty());
    column.index == 0 && column.is_numeric && has_headers && grid.headers[0].is_empty()
}

/// Whether such an index only numbers the rows. Otherwise it holds the sizes.
fn is_row_number(grid: &Grid, free: &Free) -> bool {
    let counts_from = |first: usize| {
        let mut numbered = (first..).zip(&grid.rows);
        numbered.all(|(number, row)| row.cell(0) == number.to_string())
    };
    free.has(|column| column.means(Meaning::Size) || !column.is_numeric)
        || counts_from(0)
        || counts_from(1)
}

/// The whole numbers of a column, if it has nothing else.
fn whole_sizes(grid: &Grid, column: &Column) -> Option<Vec<Size>> {
    let size = |row: &Row| {
        let marks = [Decimal::Point, Decimal::Comma].into_iter();
        let mut readings = marks.filter_map(|mark| cells::size(row.cell(column.index), mark));
        readings.next().filter(|size| size.is_whole())
    };
    grid.rows.iter().map(size).collect()
}

/// Whether a column has the numbers from 0 or 1 on, or only one number.
fn numbers_runs(grid: &Grid, column: &Column) -> bool {
    let sizes = BTreeSet::from_iter(whole_sizes(grid, column).unwrap_or_default());
    let counts_from = |first| (first..).map(Size::whole).zip(&sizes).all(|(a, &b)| a == b);
    sizes.len() < 2 || counts_from(0) || counts_from(1)
}

/// Whether two rows agree in the columns `same` and not in `other`.
fn varies(grid: &Grid, same: &[&Column], other: &[&Column]) -> bool {
    let mut firsts = HashMap::new();
    grid.rows.iter().any(|row| {
        let cells = |of: &[&Column]| Vec::from_iter(of.iter().map(|each| row.cell(each.index)));
        *firsts.entry(cells(same)).or_insert_with(|| cells(other)) != cells(other)
    })
}

/// The first column of numbers, if others can be the times and it does not look like times itself.
fn guess_size<'a>(
    grid: &Grid,
    free: &mut Free<'a>,
    roles: &Roles,
    source: &mut Source,
) -> Result<Option<&'a Column>, String> {
    let mut names = roles.series.clone();
    names.extend(free.0.iter().filter(|column| !column.is_numeric));
    // A size changes within a series.
    let is_swept = |column: &Column| names.is_empty() || varies(grid, &names, &[column]);
    let is_open = |column: &Column| match column.heading.meaning {
        Meaning::Unknown => true,
        // In `repetitions,plain,simd` they are the amount of work.
        Meaning::Count => !numbers_runs(grid, column) && is_swept(column),
        _ => false,
    };
    let numeric = free.0.iter().copied().filter(|column| column.is_numeric);
    let Some(first) = numeric.clone().find(|column| is_open(column)) else {
        return Ok(None);
    };
    let has_times = !roles.times.is_empty() || free.has(|column| column.means(Meaning::Time));
    let mut others = numeric.filter(|column| column.index != first.index);
    let may_have_times = has_times || others.clone().any(|column| !column.means(Meaning::Count));
    if !may_have_times || !is_swept(first) {
        return Ok(None);
    }
    let follows_runs = others.any(|other| other.means(Meaning::Count) && other.index < first.index);
    let is_likely = whole_sizes(grid, first).is_some_and(|sizes| {
        let is_shared = varies(grid, &[first], &names);
        has_times
            || first.means(Meaning::Count)
            || is_shared
            || (sizes.is_sorted() && !follows_runs)
    });
    let label = quoted(&first.label);
    if !is_likely {
        return Err(format!(
            "is {label} the size? Say so with --size-column {}, or give --size-column none for bars",
            first.index + 1
        ));
    }
    source.note(format_args!(
        "{label} is taken as the size; --size-column names another column, or none"
    ));
    Ok(free.take_first(|column| column.index == first.index))
}
