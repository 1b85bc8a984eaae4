//! `plot`, and the drawing options that `run` and `import` share.

use std::path::{Path, PathBuf};

use bench_harness::records::{self, Records};
use bench_harness::report::compose::{Edits, Selection, Source, compose};
use bench_harness::report::{Format, Report, chart};
use clap::ValueEnum;
use console::{Failure, Output};

/// As many as have a line and a filling of their own.
const MOST_FOLDERS: usize = 8;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Drawing")]
pub struct Drawing {
    /// What to write besides the records [default: all]
    #[arg(long, value_enum, value_delimiter = ',', value_name = "LIST")]
    formats: Vec<Format>,
    #[command(flatten)]
    pub chart: chart::Options,
    #[command(flatten)]
    edits: Edits,
}

impl Drawing {
    /// Draws every record in `dir` into `out`, and prints where things are.
    pub fn draw(&self, dir: &Path, out: &Path) -> Result<(), Failure> {
        let (name, records) = (String::new(), records::load_all(dir)?);
        self.write(
            &[Source { name, records }],
            &Selection::default(),
            out,
            Format::value_variants(),
        )
    }

    /// Refuses the flags that could not be followed once `planned` has joined the records in `dir`.
    pub fn rehearse(
        &self,
        dir: &Path,
        planned: impl FnOnce() -> Vec<Records>,
    ) -> Result<(), Failure> {
        if self.edits.labels.is_empty() && self.edits.range.is_none() {
            return Ok(());
        }
        let (name, mut records) = (String::new(), planned());
        for earlier in records::load_all(dir).unwrap_or_default() {
            let case = &earlier.manifest.case;
            if records.iter().all(|each| each.manifest.case != *case) {
                records.push(earlier);
            }
        }
        let sources = [Source { name, records }];
        compose(&sources, &Selection::default(), &self.edits).map(drop)
    }

    fn write(
        &self,
        sources: &[Source],
        selection: &Selection,
        out: &Path,
        usual: &[Format],
    ) -> Result<(), Failure> {
        let studies = compose(sources, selection, &self.edits)?;
        let formats = if self.formats.is_empty() {
            usual
        } else {
            &self.formats
        };
        let written = Report {
            out,
            formats,
            options: self.chart,
        }
        .write(&studies)?;
        written.warning.into_iter().for_each(super::note);
        let mut places = written.places.iter();
        Output::stdout()
            .write(|stdout| places.try_for_each(|place| writeln!(stdout, "{}", place.display())))
    }
}

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  bench-harness plot results/local
  bench-harness plot results/reference --size column --no-title --formats pdf,tables --out paper
  bench-harness plot results/local --chart mul --series schoolbook,karatsuba,gmp --range 8..4k \\
      --label gmp=GMP --crossovers --guides n^2,n^1.585 --out paper
  bench-harness plot before after --chart div --series auto --out change")]
pub struct PlotArgs {
    /// Folders that `run` or `import` wrote. Several are overlaid; NAME=DIR names one
    #[arg(required = true, value_name = "DIR")]
    dirs: Vec<PathBuf>,
    /// Where to write [default: DIR, or for several folders, `overlay` in the first]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    drawing: Drawing,
}

pub fn plot(args: &PlotArgs) -> Result<(), Failure> {
    if args.dirs.len() > MOST_FOLDERS {
        return Err(Failure::input(format!(
            "at most {MOST_FOLDERS} folders can be told apart in one chart; give fewer"
        )));
    }
    let folders = name_folders(&args.dirs);
    let load = |(name, dir): &(String, &Path)| {
        Ok(Source {
            name: name.clone(),
            records: records::load_all(dir)?,
        })
    };
    let sources = folders
        .iter()
        .map(load)
        .collect::<Result<Vec<_>, Failure>>()?;
    let home = folders[0].1;
    let beside = if folders.len() > 1 {
        home.join("overlay")
    } else {
        home.into()
    };
    let out = args.out.as_ref().unwrap_or(&beside);
    // A part of a report does not replace the pages of the whole, unless they are asked for.
    let usual = match out == home && !args.selection.is_everything() {
        true => &[Format::Svg, Format::Png, Format::Pdf, Format::Tables],
        false => Format::value_variants(),
    };
    args.drawing.write(&sources, &args.selection, out, usual)
}

/// Each folder with the name that it was given, or else the shortest end of its path that no other has.
fn name_folders(typed: &[PathBuf]) -> Vec<(String, &Path)> {
    fn split(path: &Path) -> (Option<&str>, &Path) {
        let pair = path
            .to_str()
            .filter(|_| !path.exists())
            .and_then(|text| text.split_once('='));
        let pair = pair.filter(|(name, _)| !name.is_empty());
        pair.map_or((None, path), |(name, dir)| (Some(name), Path::new(dir)))
    }
    let parts = |typed: &PathBuf| {
        let path = split(typed).1;
        let path = if path.file_name().is_some() {
            path.into()
        } else {
            path.canonicalize().unwrap_or(path.into())
        };
        let path = path
            .parent()
            .filter(|parent| path.ends_with("records") && parent.file_name().is_some())
            .unwrap_or(&path);
        Vec::from_iter(path.iter().map(|part| part.to_string_lossy().into_owned()))
    };
    let paths: Vec<Vec<String>> = typed.iter().map(parts).collect();
    let name = |(index, own): (usize, &Vec<String>)| {
        let mut ends = (0..own.len()).rev().map(|start| &own[start..]);
        let unique = ends.find(|end| {
            paths
                .iter()
                .all(|other| other == own || !other.ends_with(end))
        });
        let name = unique.unwrap_or(own).join("/");
        let (given, dir) = split(&typed[index]);
        let name = if paths[..index].contains(own) {
            format!("{name} {}", index + 1)
        } else {
            name
        };
        (given.map_or(name, String::from), dir)
    };
    paths.iter().enumerate().map(name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folders_get_distinct_names() {
        let typed = [
            "a/local",
            "b/local/records",
            "c/after/",
            "M1=d/local2",
            "c/after",
        ]
        .map(PathBuf::from);
        let names: Vec<String> = name_folders(&typed)
            .into_iter()
            .map(|(name, _)| name)
            .collect();
        assert_eq!(names, ["a/local", "b/local", "after", "M1", "after 5"]);
    }
}
