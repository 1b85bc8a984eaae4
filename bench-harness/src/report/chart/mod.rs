//! Charts, from records alone. This file lays out the page.

mod axes;
mod bars;
mod canvas;
mod export;
mod font;
mod legend;
mod notes;
mod plots;
mod ruler;
mod style;
mod subset;
#[cfg(test)]
mod tests;

use std::io;

use plotters::style::RGBColor;

use self::canvas::{Canvas, Drawn, Frame, Pen};
pub use self::export::Picture;
use self::font::Weight;
use self::legend::{Legend, Symbol};
use self::plots::{Lines, Plot};
use self::style::Looks;
use crate::records::Records;
use crate::registry::{Chart, Figure, Panel, Scale, View};
use crate::report::curves::{Curves, Phases};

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

#[derive(Clone, Copy, Debug, Default, clap::Args)]
pub struct Options {
    /// What the charts are sized for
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

/// Draws one of the charts of `records`.
pub fn draw(records: &Records, chart: &Chart, options: Options) -> io::Result<Picture> {
    let plots: Vec<(&str, Plot)> = match &chart.figure {
        Figure::Tiles(tiles) => vec![("", Plot::Tiles(tiles))],
        Figure::Panels(panels) => (panels.iter())
            .filter_map(|panel| Some((panel.title.as_str(), plot(records, panel, options)?)))
            .collect(),
    };
    let looks = Looks::of_chart(&records.manifest, chart);
    let notes = notes::notes(&records.manifest, chart, &plots, !options.no_title);
    let title = if options.no_title { "" } else { &chart.title };
    let page = Page::new(
        options.size,
        title,
        &plots,
        &legend_entries(&plots, &looks),
        &notes,
    );

    let mut svg = String::new();
    let paint = |svg: &mut String| {
        let canvas = Canvas::new(svg, (page.width, page.height), page.em)?;
        page.draw(&canvas, &plots, &looks)?;
        canvas.finish()
    };
    let characters = paint(&mut svg).map_err(io::Error::other)?;
    let dpi = if options.size == PageSize::Slide {
        192.0
    } else {
        300.0
    };
    Picture::new(&svg, (page.width, page.height), &characters, dpi)
}

fn plot<'a>(records: &'a Records, panel: &Panel, options: Options) -> Option<Plot<'a>> {
    let data = Curves::new(records, panel)?;
    if panel.view == View::Phases
        && let Some(phases) = Phases::new(records, data.sweep, panel.statistic.unwrap_or_default())
    {
        return Some(Plot::Phases(phases));
    }
    if panel.view == View::Bars && !data.sizes().is_empty() {
        return Some(Plot::Ranking(data));
    }
    let usual = data.sweep.info.axis.scale;
    let x = options.x_scale.or(panel.x_scale).unwrap_or(usual);
    let y = options.y_scale.or(panel.y_scale).unwrap_or(usual);
    let is_ratio = matches!(panel.view, View::SpeedUpOver(_));
    Some(Plot::Lines(Lines {
        data,
        scales: (x, y),
        is_ratio,
    }))
}

fn legend_entries(plots: &[(&str, Plot)], looks: &Looks) -> Vec<(Symbol, String)> {
    let mut entries = Vec::new();
    for entry in plots
        .iter()
        .flat_map(|(_, plot)| plot.legend_entries(looks))
    {
        if !entries.contains(&entry) {
            entries.push(entry);
        }
    }
    let has_cross = |plot: &Plot| matches!(plot, Plot::Lines(lines) if lines.data.curves.iter().any(plots::was_stopped));
    if plots.iter().any(|(_, plot)| has_cross(plot)) {
        entries.push((
            Symbol::Marker(plots::cross(style::GREY)),
            "stopped: too slow".into(),
        ));
    }
    entries
}

/// Where everything goes, in points.
struct Page {
    width: f64,
    height: f64,
    em: f64,
    title: Vec<String>,
    cells: Vec<Frame>,
    legend: Legend,
    legend_corner: (f64, f64),
    notes: Vec<String>,
}

impl Page {
    /// In ems.
    const MARGIN: f64 = 0.6;
    const TITLE_LINE: f64 = 1.7;
    const NOTE_LINE: f64 = 1.1;

    fn title_pen(em: f64) -> Pen {
        Pen {
            weight: Weight::Bold,
            ..Pen::new(1.15 * em)
        }
    }

    fn note_pen(em: f64) -> Pen {
        Pen {
            colour: RGBColor(0x59, 0x59, 0x59),
            ..Pen::new(0.78 * em)
        }
    }

    fn new(
        size: PageSize,
        title: &str,
        plots: &[(&str, Plot)],
        entries: &[(Symbol, String)],
        notes: &str,
    ) -> Self {
        let count = plots.len().max(1);
        let columns = if size == PageSize::Column {
            1
        } else {
            count.min(2)
        };
        let rows = count.div_ceil(columns);
        let (width, em) = match size {
            PageSize::Paper => (468.0, 8.0),
            PageSize::Column => (240.0, 7.0),
            PageSize::Slide => (720.0, [14.0, 12.0, 9.0][(rows + columns - 2).min(2)]),
        };
        let margin = Self::MARGIN * em;
        let inner = width - 2.0 * margin;
        let title = Self::title_pen(em).wrap(title, inner);
        let notes = Self::note_pen(em).wrap(notes, inner);

        // Beside a lone panel the legend is one column; otherwise it runs along the bottom.
        let is_beside = size != PageSize::Column && count == 1 && entries.len() <= 16;
        let legend = Legend::new(entries, if is_beside { 0.0 } else { inner }, em);
        let (legend_width, legend_height) = legend.size();
        let (beside, below) = if is_beside {
            (legend_width + 0.5 * em, 0.0)
        } else {
            (0.0, legend_height + 0.7 * em)
        };
        let top = margin + title.len() as f64 * Self::TITLE_LINE * em;
        let bottom = below + (notes.len() as f64 * Self::NOTE_LINE + 0.4) * em + margin;
        let cell_height = match (size, count) {
            (PageSize::Slide, _) => ((405.0 - top - bottom) / rows as f64).max(10.0 * em),
            (PageSize::Column, _) => 165.0,
            (PageSize::Paper, 1) => 250.0,
            (PageSize::Paper, 2) => 200.0,
            (PageSize::Paper, _) => 175.0,
        };
        let cell_width = (inner - beside) / columns as f64;
        let cell = |index: usize| {
            let left = margin + (index % columns) as f64 * cell_width;
            let top = top + (index / columns) as f64 * cell_height;
            Frame {
                left,
                top: top + if index < columns { 0.5 } else { 1.0 } * em,
                right: left + cell_width
                    - if index % columns + 1 < columns {
                        0.6 * em
                    } else {
                        0.0
                    },
                bottom: top + cell_height,
            }
        };
        let cells_end = top + rows as f64 * cell_height;
        let legend_corner = match is_beside {
            true => (width - margin - legend_width, top + 0.5 * em),
            false => ((width - legend_width) / 2.0, cells_end + 0.6 * em),
        };
        Self {
            width,
            height: (cells_end + bottom).round(),
            em,
            title,
            cells: (0..count).map(cell).collect(),
            legend,
            legend_corner,
            notes,
        }
    }

    fn draw(&self, canvas: &Canvas, plots: &[(&str, Plot)], looks: &Looks) -> Drawn {
        let (em, margin) = (self.em, Self::MARGIN * self.em);
        let paragraph = |lines: &[String], top: f64, line_height: f64, pen| {
            let at = |index: usize| (margin, top + (index as f64 + 0.5) * line_height * em);
            lines
                .iter()
                .enumerate()
                .try_for_each(|(index, line)| canvas.text(line, at(index), pen))
        };
        paragraph(&self.title, margin, Self::TITLE_LINE, Self::title_pen(em))?;
        for (((title, plot), &cell), letter) in plots.iter().zip(&self.cells).zip('a'..) {
            let mut cell = cell;
            if plots.len() > 1 {
                let (pen, indent) = (Pen::new(em), (axes::Axes::MARGINS.0 - 1.0) * em);
                let heading = pen.fit(&format!("({letter}) {title}"), cell.width() - indent);
                canvas.text(&heading, (cell.left + indent, cell.top + 0.5 * em), pen)?;
                cell.top += 1.7 * em;
            }
            plot.draw(canvas, cell, looks)?;
        }
        self.legend.draw(canvas, self.legend_corner)?;
        let notes_top = self.height - margin - self.notes.len() as f64 * Self::NOTE_LINE * em;
        paragraph(&self.notes, notes_top, Self::NOTE_LINE, Self::note_pen(em))
    }
}
