//! Everything that is made from records: chart files, tables, LaTeX floats and pages.
//!
//! ```text
//! folders ─ compose ─ study ─ curves ─┬─ chart ──── SVG, PNG, PDF ─┐
//!                                     ├─ tables ─── latex ─────────┼─ page
//!                                     └─ captions, findings ───────┘
//! ```

mod captions;
pub mod chart;
pub mod compare;
pub mod compose;
mod crossovers;
mod curves;
mod exponent;
mod files;
mod findings;
mod glossary;
mod latex;
mod page;
mod study;
mod table;
mod tables;
pub mod units;

use std::path::{Path, PathBuf};

use console::Failure;
use rayon::prelude::*;

use self::chart::{PageSize, Sketch};
use self::files::save;
use self::findings::Finding;
use self::study::Study;
pub use self::table::Table;
use self::tables::Tables;
use crate::registry::Chart;

/// A kind of output.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// charts/NAME.svg
    Svg,
    /// charts/NAME.png
    Png,
    /// charts/NAME.pdf, and a LaTeX float in snippets/figure-NAME.tex
    Pdf,
    /// tables/NAME.md and tables/NAME.tex, and a LaTeX float in snippets/table-NAME.tex
    Tables,
    /// index.html, which stands alone
    Html,
    /// index.md, and the SVG charts that it shows
    Markdown,
}

/// A file that was written.
#[derive(Clone)]
struct Link {
    text: &'static str,
    /// From the report's folder.
    path: String,
}

/// A chart on the page.
struct Shown {
    name: String,
    title: String,
    caption: String,
    /// As SVG for a wide screen and for a phone, if the HTML page is wanted.
    inline: [String; 2],
    links: Vec<Link>,
    undrawable: Vec<char>,
}

/// One case's part of the report.
struct Section<'a> {
    study: &'a Study<'a>,
    findings: Vec<Finding>,
    figures: Vec<Shown>,
    tables: Tables,
    /// For each short table.
    table_links: Vec<Vec<Link>>,
}

/// What is written, where and how.
pub struct Report<'a> {
    pub out: &'a Path,
    pub formats: &'a [Format],
    pub options: chart::Options,
}

/// What a reader should open, and should know.
pub struct Written {
    pub places: Vec<PathBuf>,
    pub warning: Option<String>,
}

impl Report<'_> {
    fn wants(&self, format: Format) -> bool {
        self.formats.contains(&format)
    }

    fn save(&self, text: &'static str, path: String, content: String) -> Result<Link, Failure> {
        save(&self.out.join(&path), content)?;
        Ok(Link { text, path })
    }

    fn figure(&self, study: &Study, chart: &Chart) -> Result<Shown, Failure> {
        let (name, size) = (&chart.name, self.options.size);
        let mut sketch = Sketch::new(study, chart, self.options);
        let draw = |sketch: &Sketch, size| {
            sketch
                .draw(size)
                .map_err(|error| Failure::run(format!("cannot draw {name}: {error}")))
        };
        let picture = draw(&sketch, size)?;
        let kinds = [
            (
                "SVG",
                self.wants(Format::Svg) || self.wants(Format::Markdown),
            ),
            ("PNG", self.wants(Format::Png)),
            ("PDF", self.wants(Format::Pdf)),
        ];
        let mut links = Vec::new();
        for (text, _) in kinds.into_iter().filter(|&(_, is_wanted)| is_wanted) {
            let path = format!("charts/{name}.{}", text.to_lowercase());
            picture.save(&self.out.join(&path))?;
            links.push(Link { text, path });
        }
        if self.wants(Format::Pdf) {
            let float = latex::figure_float(name, &sketch.caption, size);
            links.push(self.save("LaTeX", format!("snippets/figure-{name}.tex"), float)?);
        }
        let inline = match self.wants(Format::Html) {
            true => {
                sketch.put_on_page(&chart.title);
                [
                    draw(&sketch, PageSize::Paper)?.svg,
                    draw(&sketch, PageSize::Column)?.svg,
                ]
            }
            false => Default::default(),
        };
        Ok(Shown {
            name: name.clone(),
            title: chart.title.clone(),
            caption: sketch.caption,
            undrawable: picture.undrawable().collect(),
            inline,
            links,
        })
    }

    fn section<'a>(&self, study: &'a Study) -> Result<Section<'a>, Failure> {
        let figures = study
            .charts
            .par_iter()
            .map(|chart| self.figure(study, chart));
        let (size, machine) = (self.options.size, captions::machines(study, true));
        let tables = Tables::new(study, size);
        let write = |table: &Table| {
            let name = &table.name;
            let files = self.wants(Format::Tables).then(|| {
                [
                    ("Markdown", format!("tables/{name}.md"), table.markdown()),
                    (
                        "LaTeX tabular",
                        format!("tables/{name}.tex"),
                        latex::tabular(table, size),
                    ),
                    (
                        "LaTeX float",
                        format!("snippets/table-{name}.tex"),
                        latex::table_float(table, &machine, size),
                    ),
                ]
            });
            files
                .into_iter()
                .flatten()
                .map(|(text, path, content)| self.save(text, path, content))
                .collect()
        };
        Ok(Section {
            study,
            findings: findings::findings(study),
            figures: figures.collect::<Result<_, _>>()?,
            table_links: tables.short.iter().map(write).collect::<Result<_, _>>()?,
            tables,
        })
    }

    pub fn write(&self, studies: &[Study]) -> Result<Written, Failure> {
        let sections = studies.par_iter().map(|study| self.section(study));
        let sections = sections.collect::<Result<Vec<_>, _>>()?;
        if self.wants(Format::Html) {
            save(&self.out.join("index.html"), page::html(&sections))?;
        }
        if self.wants(Format::Markdown) {
            save(&self.out.join("index.md"), page::markdown(&sections))?;
        }
        let places: [(&str, &[Format]); 5] = [
            (
                "charts",
                &[Format::Svg, Format::Png, Format::Pdf, Format::Markdown],
            ),
            ("tables", &[Format::Tables]),
            ("snippets", &[Format::Pdf, Format::Tables]),
            ("index.md", &[Format::Markdown]),
            ("index.html", &[Format::Html]),
        ];
        let written = places
            .iter()
            .filter(|(_, makers)| makers.iter().any(|&format| self.wants(format)));
        let mut figures = sections.iter().flat_map(|section| &section.figures);
        Ok(Written {
            places: written
                .map(|(name, _)| self.out.join(name))
                .filter(|place| place.exists())
                .collect(),
            warning: figures.find_map(|figure| font_warning(&figure.undrawable, &figure.name)),
        })
    }
}

/// For the characters of a chart that no font has.
pub fn font_warning(undrawable: &[char], chart: &str) -> Option<String> {
    const MOST_LISTED: usize = 8;
    let listed = undrawable.iter().take(MOST_LISTED);
    let listed: Vec<_> = listed
        .map(|&c| format!("{c} (U+{:04X})", u32::from(c)))
        .collect();
    let more = if undrawable.len() > MOST_LISTED {
        " and more"
    } else {
        ""
    };
    (!listed.is_empty()).then(|| format!(
        "warning: no font here has {}{more}, so the chart {chart} shows boxes; install a font for that script, or use another name",
        listed.join(", "),
    ))
}
