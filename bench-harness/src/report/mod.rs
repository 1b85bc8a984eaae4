//! Everything that is made from records: chart files, tables and pages.

pub mod chart;
pub mod compare;
mod curves;
mod page;
mod statistics;
mod table;
mod tables;
pub mod units;

use std::fs;
use std::path::{Path, PathBuf};

use radix::cli::{Failure, Output};
use rayon::prelude::*;

use self::chart::Picture;
pub use self::table::Table;
use self::tables::Tables;
use crate::records::Records;

/// A kind of output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// charts/NAME.svg
    Svg,
    /// charts/NAME.png
    Png,
    /// charts/NAME.pdf
    Pdf,
    /// tables/NAME.md and tables/NAME.tex
    Tables,
    /// index.html, which stands alone
    Html,
    /// index.md, and the SVG charts that it shows
    Markdown,
}

/// One case's part of the report.
struct Section<'a> {
    records: &'a Records,
    /// One for each of its charts.
    pictures: Vec<Picture>,
    tables: Tables,
}

fn save(path: &Path, bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)
            .map_err(|error| Failure::run(format!("cannot create {folder:?}: {error}")))?;
    }
    Output::new(Some(path))?.write(|out| out.write_all(bytes.as_ref()))
}

fn write_section<'a>(
    records: &'a Records,
    out: &Path,
    formats: &[Format],
    options: chart::Options,
) -> Result<Section<'a>, Failure> {
    let wants = |format| formats.contains(&format);
    let mut pictures = Vec::new();
    for chart in &records.manifest.charts {
        let undrawable = |error| Failure::run(format!("cannot draw {}: {error}", chart.name));
        let path = |extension| {
            out.join("charts")
                .join(&chart.name)
                .with_extension(extension)
        };
        let picture = chart::draw(records, chart, options).map_err(undrawable)?;
        if wants(Format::Svg) || wants(Format::Markdown) {
            save(&path("svg"), &picture.svg)?;
        }
        if wants(Format::Png) {
            save(&path("png"), picture.png().map_err(undrawable)?)?;
        }
        if wants(Format::Pdf) {
            save(&path("pdf"), picture.pdf().map_err(undrawable)?)?;
        }
        pictures.push(picture);
    }
    let tables = Tables::new(records);
    for table in tables.short.iter().filter(|_| wants(Format::Tables)) {
        let path = |extension| {
            out.join("tables")
                .join(&table.name)
                .with_extension(extension)
        };
        save(&path("md"), table.markdown())?;
        save(&path("tex"), table.latex())?;
    }
    Ok(Section {
        records,
        pictures,
        tables,
    })
}

/// Writes `formats` into `out`, and gives the pages and folders that a reader should open.
pub fn write(
    all: &[Records],
    out: &Path,
    formats: &[Format],
    options: chart::Options,
) -> Result<Vec<PathBuf>, Failure> {
    let sections = all
        .par_iter()
        .map(|records| write_section(records, out, formats, options));
    let sections = sections.collect::<Result<Vec<_>, _>>()?;
    if formats.contains(&Format::Html) {
        save(&out.join("index.html"), page::html(&sections))?;
    }
    if formats.contains(&Format::Markdown) {
        save(&out.join("index.md"), page::markdown(&sections))?;
    }
    let places: [(&str, &[Format]); 4] = [
        (
            "charts",
            &[Format::Svg, Format::Png, Format::Pdf, Format::Markdown],
        ),
        ("tables", &[Format::Tables]),
        ("index.md", &[Format::Markdown]),
        ("index.html", &[Format::Html]),
    ];
    let written = places
        .iter()
        .filter(|(_, makers)| makers.iter().any(|format| formats.contains(format)));
    Ok(written.map(|(name, _)| out.join(name)).collect())
}
