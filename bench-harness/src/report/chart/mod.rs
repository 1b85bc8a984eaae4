//! Charts, from records alone.

mod axes;
mod bars;
mod canonical_pdf;
mod canvas;
mod export;
mod font;
mod layout;
mod legend;
mod lines;
mod marks;
mod notes;
mod plots;
mod ratios;
mod ruler;
mod style;
mod subset;
#[cfg(test)]
mod tests;
mod tiles;

use std::io;

pub use self::export::Picture;
use self::layout::Page;
use self::lines::Lines;
use self::notes::Notes;
use self::plots::Plot;
pub(super) use self::ratios::{RatioPanel, ratios};
use self::style::Looks;
use super::curves::{Curves, Phases, Role};
use super::study::Study;
use crate::registry::{Chart, Figure, Panel, Scale, View};

/// What a chart is sized for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum PageSize {
    /// 6.5 inches wide, with 8-point text
    #[default]
    Paper,
    /// 3.33 inches wide, for one of two columns, with panels stacked
    Column,
    /// 16:9, with large text
    Slide,
}

impl PageSize {
    /// In points of 1/72 inch.
    pub fn width(self) -> f64 {
        match self {
            Self::Paper => 468.0,
            Self::Column => 240.0,
            Self::Slide => 720.0,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, clap::Args)]
#[group(id = "chart-options")]
pub struct Options {
    /// What the charts and the LaTeX tables are sized for
    #[arg(long, value_enum, default_value_t)]
    pub size: PageSize,
    /// Overrides each chart's horizontal scale
    #[arg(long, value_enum, value_name = "SCALE")]
    pub x_scale: Option<Scale>,
    /// Overrides each chart's vertical scale
    #[arg(long, value_enum, value_name = "SCALE")]
    pub y_scale: Option<Scale>,
    /// Leaves out the title and the line on method and machine, for a figure with its own caption
    #[arg(long)]
    pub no_title: bool,
}

/// A chart's content, ready to be drawn at any size.
pub(super) struct Sketch {
    title: String,
    /// Each with its heading.
    plots: Vec<(String, Plot)>,
    looks: Looks,
    small_print: String,
    /// Sentences that stand under the figure in a paper.
    pub caption: String,
}

impl Sketch {
    pub fn new(study: &Study, chart: &Chart, options: Options) -> Self {
        let mut plots: Vec<(String, Plot)> = match &chart.figure {
            Figure::Tiles(tiles) => vec![(String::new(), Plot::Tiles(tiles.clone()))],
            Figure::Panels(panels) => (panels.iter())
                .filter_map(|panel| Some((panel.title.clone(), plot(study, panel, options)?)))
                .collect(),
        };
        lines::share_scales(&mut plots);
        let notes = Notes::new(study, chart, &plots);
        let series = chart
            .panels()
            .iter()
            .flat_map(|panel| study.series(&panel.sweep));
        let series: Vec<_> = series
            .map(|series| (series.name.as_str(), Role::of(series)))
            .collect();
        let shown = plots
            .iter()
            .filter_map(|(_, plot)| plot.data())
            .flat_map(Curves::measured);
        Self {
            title: if options.no_title {
                String::new()
            } else {
                chart.title.clone()
            },
            looks: Looks::new(&series, &Vec::from_iter(shown)),
            small_print: notes.small_print(!options.no_title),
            caption: notes.caption(),
            plots,
        }
    }

    /// A web page sets the caption in its own type, so its pictures have a title and no small print.
    pub fn put_on_page(&mut self, title: &str) {
        (self.title, self.small_print) = (title.into(), String::new());
    }

    pub fn draw(&self, size: PageSize) -> io::Result<Picture> {
        Page::new(
            size,
            &self.title,
            &self.plots,
            &self.looks,
            &self.small_print,
        )
        .draw()
    }
}

fn plot(study: &Study, panel: &Panel, options: Options) -> Option<Plot> {
    if panel.view == View::Phases
        && let Some(phases) = Phases::new(study, panel)
    {
        return Some(Plot::Phases(phases));
    }
    let data = Curves::new(study, panel)?;
    if (panel.view == View::Bars || !data.has_sizes()) && data.measured().next().is_some() {
        let scale = options
            .y_scale
            .or(options.x_scale)
            .unwrap_or_else(|| bars::usual_scale(&data));
        return Some(Plot::Ranking(data, scale));
    }
    Some(Plot::Lines(Lines::new(data, panel, options)))
}
