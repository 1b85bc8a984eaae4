//! Where a chart's title, panels, legend and small print go.

use std::io;

use super::PageSize;
use super::axes::Axes;
use super::canvas::{Canvas, Drawn, Frame, Pen, Point};
use super::export::Picture;
use super::legend::Legend;
use super::plots::{Plot, legend_entries};
use super::style::Looks;

/// In ems.
const MARGIN: f64 = 0.6;
const GUTTER: f64 = 0.6;
const TITLE_LINE: f64 = 1.7;
const NOTE_LINE: f64 = 1.1;
/// In points. An article's text is 550 high, and the caption needs some of that.
const TALLEST: f64 = 450.0;
const SLIDE_HEIGHT: f64 = 405.0;

/// All lengths are in points.
pub(super) struct Page<'a> {
    size: PageSize,
    height: f64,
    em: f64,
    title: Vec<String>,
    plots: &'a [(String, Plot)],
    looks: &'a Looks,
    cells: Vec<Frame>,
    legend: Legend,
    legend_corner: Point,
    notes: Vec<String>,
}

fn title_pen(em: f64) -> Pen {
    Pen::new(1.15 * em).bold()
}

fn note_pen(em: f64) -> Pen {
    Pen::new(0.78 * em).faint()
}

impl<'a> Page<'a> {
    pub fn new(
        size: PageSize,
        title: &str,
        plots: &'a [(String, Plot)],
        looks: &'a Looks,
        notes: &str,
    ) -> Self {
        let count = plots.len().max(1);
        let columns = if size == PageSize::Column {
            1
        } else {
            count.min(2)
        };
        let rows = count.div_ceil(columns);
        let em = match size {
            PageSize::Paper => 8.0,
            PageSize::Column => 7.0,
            PageSize::Slide => [14.0, 12.0, 9.0][(rows + columns - 2).min(2)],
        };
        let (width, margin) = (size.width(), MARGIN * em);
        let inner = width - 2.0 * margin;
        let title = title_pen(em).wrap(title, inner);
        let notes = note_pen(em).wrap(notes, inner);

        // Beside a lone panel a small legend is one column; otherwise it runs along the bottom.
        let entries = legend_entries(plots, looks);
        let upright = Legend::upright(&entries, inner, em);
        let is_beside = size != PageSize::Column
            && count == 1
            && entries.len() <= 14
            && upright.size().0 < 0.34 * inner;
        let legend = if is_beside {
            upright
        } else {
            Legend::flat(&entries, inner, em)
        };
        let (legend_width, legend_height) = legend.size();
        let (beside, below) = match is_beside {
            _ if entries.is_empty() => (0.0, 0.0),
            true => (legend_width + 0.5 * em, 0.0),
            false => (0.0, legend_height + 0.7 * em),
        };
        let top = margin + title.len() as f64 * TITLE_LINE * em;
        let bottom = below + (notes.len() as f64 * NOTE_LINE + 0.4) * em + margin;
        let cell_width = (inner - beside) / columns as f64;

        let usual = match (size, count) {
            (PageSize::Column, 1) => 165.0,
            (PageSize::Column, _) => 150.0,
            (_, 1) => 250.0,
            (_, 2) => 200.0,
            _ => 175.0,
        };
        let heading = if count > 1 { 2.2 * em } else { 0.0 };
        let wanted = plots.iter().map(|(_, plot)| {
            plot.height(cell_width - GUTTER * em, em)
                .map_or(usual, |height| height + heading)
        });
        let wanted = wanted.reduce(f64::max).unwrap_or(usual);
        let room = |height: f64| ((height - top - bottom) / rows as f64).max(9.0 * em);
        let cell_height = match (size, plots) {
            // A comparison has a row for every series, however many.
            (_, [(_, Plot::Intervals(_))]) => wanted,
            (PageSize::Slide, _) => room(SLIDE_HEIGHT),
            _ => wanted.min(room(if size == PageSize::Paper {
                1.2 * TALLEST
            } else {
                TALLEST
            })),
        };
        let cell = |index: usize| {
            let left = margin + (index % columns) as f64 * cell_width;
            let top = top + (index / columns) as f64 * cell_height;
            let gap = if index % columns + 1 < columns {
                GUTTER * em
            } else {
                0.0
            };
            Frame {
                left,
                top: top + 0.5 * em,
                right: left + cell_width - gap,
                bottom: top + cell_height,
            }
        };
        let cells_end = top + rows as f64 * cell_height;
        let legend_corner = match is_beside {
            true => (width - margin - legend_width, top + 0.5 * em),
            false => ((width - legend_width) / 2.0, cells_end + 0.6 * em),
        };
        Self {
            size,
            height: (cells_end + bottom).round(),
            em,
            title,
            plots,
            looks,
            cells: (0..count).map(cell).collect(),
            legend,
            legend_corner,
            notes,
        }
    }

    pub fn draw(&self) -> io::Result<Picture> {
        let (mut svg, extent) = (String::new(), (self.size.width(), self.height));
        let paint = |svg: &mut String| {
            let canvas = Canvas::new(svg, extent, self.em)?;
            self.paint(&canvas)?;
            canvas.finish()
        };
        let characters = paint(&mut svg).map_err(io::Error::other)?;
        let dpi = if self.size == PageSize::Slide {
            192.0
        } else {
            300.0
        };
        Picture::new(&svg, extent, &characters, dpi)
    }

    fn paint(&self, canvas: &Canvas) -> Drawn {
        let (em, margin) = (self.em, MARGIN * self.em);
        let paragraph = |lines: &[String], top: f64, line_height: f64, pen| {
            let at = |index: usize| (margin, top + (index as f64 + 0.5) * line_height * em);
            let mut lines = lines.iter().enumerate();
            lines.try_for_each(|(index, line)| canvas.text(line, at(index), pen))
        };
        paragraph(&self.title, margin, TITLE_LINE, title_pen(em))?;
        for (((title, plot), &cell), letter) in self.plots.iter().zip(&self.cells).zip('a'..) {
            let mut cell = cell;
            if self.plots.len() > 1 {
                let (pen, indent) = (Pen::new(em), (Axes::MARGINS.0 - 1.0) * em);
                let heading = pen.fit(&format!("({letter}) {title}"), cell.width() - indent);
                canvas.text(&heading, (cell.left + indent, cell.top + 0.5 * em), pen)?;
                cell.top += 1.7 * em;
            }
            plot.draw(canvas, cell, self.looks)?;
        }
        self.legend.draw(canvas, self.legend_corner)?;
        let notes_top = self.height - margin - self.notes.len() as f64 * NOTE_LINE * em;
        paragraph(&self.notes, notes_top, NOTE_LINE, note_pen(em))
    }
}
