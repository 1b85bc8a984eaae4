//! The frame of a panel: grid, ticks, labels and titles.

use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

use super::canvas::{Canvas, Drawn, Frame, Pen, Point};
use super::ruler::Ruler;
use super::style::{INK, Line};

const GRID: RGBColor = RGBColor(0xe3, 0xe3, 0xe3);
const TICK_SIZE: f64 = 0.92;
/// Ems below the plot, for tick labels and the axis title.
const BELOW: f64 = 3.3;
const RIGHT: f64 = 1.0;

/// Two rulers around a plotting area.
pub(super) struct Axes {
    pub plot: Frame,
    pub x: Ruler,
    pub y: Ruler,
}

fn widest_label(ruler: &Ruler, em: f64) -> f64 {
    let widths = ruler
        .ticks
        .iter()
        .map(|(_, label)| Pen::new(TICK_SIZE * em).width(label));
    widths.fold(0.0, f64::max)
}

impl Axes {
    /// The ems that [`Axes::new`] leaves beside and below the plot, for short labels.
    pub const MARGINS: Point = (4.4 + RIGHT, BELOW);

    /// How many labels fit along the bottom of `cell`, and up its side.
    pub fn room(cell: Frame, em: f64) -> (usize, usize) {
        let (width, height) = (
            cell.width() / em - Self::MARGINS.0,
            cell.height() / em - BELOW,
        );
        (
            ((width / 2.6) as usize).clamp(2, 10),
            ((height / 1.9) as usize).clamp(3, 10),
        )
    }

    /// Fits the plot into `cell`, inside its labels.
    pub fn new(cell: Frame, em: f64, x: Ruler, y: Ruler) -> Self {
        let title = if y.title.is_empty() { 0.0 } else { 1.6 * em };
        let plot = Frame {
            left: cell.left + (title + widest_label(&y, em) + 0.7 * em).max(4.4 * em),
            right: cell.right - RIGHT * em,
            bottom: cell.bottom - BELOW * em,
            top: cell.top,
        };
        let mut axes = Self { plot, x, y };
        axes.indent(plot.left, em);
        axes
    }

    /// Moves the plot's left edge. Labels that would touch are thinned out, and their ticks stay.
    pub fn indent(&mut self, left: f64, em: f64) {
        self.plot.left = left;
        let x = &mut self.x;
        let needed = (widest_label(x, em) + 0.4 * em) / self.plot.width();
        while x.ticks.len() > 2
            && x.ticks
                .windows(2)
                .any(|pair| x.place(pair[1].0) - x.place(pair[0].0) < needed)
        {
            x.minor_ticks
                .extend(x.ticks.iter().map(|&(value, _)| value));
            x.ticks = x.ticks.iter().step_by(2).cloned().collect();
        }
    }

    pub fn at(&self, x: f64, y: f64) -> Point {
        self.plot.at(self.x.place(x), self.y.place(y))
    }

    /// Draws what lies under the data. Horizontal grid lines are left out of a bar chart.
    pub fn draw_grid(&self, canvas: &Canvas, horizontal: bool) -> Drawn {
        let line = |from, to| canvas.stroke(&[from, to], GRID, 0.06, Line::Solid);
        for x in self.x.ticks.iter().map(|&(value, _)| self.x.place(value)) {
            line(self.plot.at(x, 0.0), self.plot.at(x, 1.0))?;
        }
        for y in self
            .y
            .ticks
            .iter()
            .filter(|_| horizontal)
            .map(|&(value, _)| self.y.place(value))
        {
            line(self.plot.at(0.0, y), self.plot.at(1.0, y))?;
        }
        Ok(())
    }

    pub fn draw_rulers(&self, canvas: &Canvas, cell: Frame) -> Drawn {
        let (em, plot) = (canvas.em, self.plot);
        let line = |points: &[Point]| canvas.stroke(points, INK, 0.07, Line::Solid);
        line(&[plot.at(0.0, 1.0), plot.at(0.0, 0.0), plot.at(1.0, 0.0)])?;
        let below = |value, ems: f64| (plot.at(self.x.place(value), 0.0).0, plot.bottom + ems * em);
        let beside = |value, ems: f64| (plot.left - ems * em, plot.at(0.0, self.y.place(value)).1);
        type Outside<'a> = &'a dyn Fn(f64, f64) -> Point;
        let rulers: [(&Ruler, Outside, f64, HPos); 2] = [
            (&self.x, &below, 1.15, HPos::Center),
            (&self.y, &beside, 0.6, HPos::Right),
        ];
        for (ruler, outside, label_distance, align) in rulers {
            for &value in &ruler.minor_ticks {
                canvas.stroke(
                    &[outside(value, 0.0), outside(value, 0.2)],
                    INK,
                    0.04,
                    Line::Solid,
                )?;
            }
            for (value, label) in &ruler.ticks {
                line(&[outside(*value, 0.0), outside(*value, 0.38)])?;
                let pen = Pen::new(TICK_SIZE * em).align(align);
                let (x, y) = outside(*value, label_distance);
                // The last label of a row may not run off the panel.
                let overhang = if matches!(align, HPos::Center) {
                    x + pen.width(label) / 2.0 - cell.right - 0.4 * em
                } else {
                    0.0
                };
                canvas.text(label, (x - overhang.max(0.0), y), pen)?;
            }
        }

        let breaks = [
            self.x.gap().map(|x| plot.at(x, 0.0)),
            self.y.gap().map(|y| plot.at(0.0, y)),
        ];
        for ((x, y), (dx, dy)) in breaks
            .into_iter()
            .zip([(0.13, 0.0), (0.0, 0.13)])
            .filter_map(|(at, along)| at.zip(Some(along)))
        {
            for side in [-em, em] {
                let (x, y) = (x + side * dx, y + side * dy);
                line(&[
                    (x - 0.25 * em, y + 0.25 * em),
                    (x + 0.25 * em, y - 0.25 * em),
                ])?;
            }
        }

        let centre = plot.at(0.5, 0.5);
        let titles = [
            (
                &self.x.title,
                (centre.0, plot.bottom + 2.6 * em),
                plot.width() + 2.0 * em,
                false,
            ),
            (
                &self.y.title,
                (cell.left + 0.6 * em, centre.1),
                plot.height() + 2.0 * em,
                true,
            ),
        ];
        for (title, at, room, upward) in titles.into_iter().filter(|(title, ..)| !title.is_empty())
        {
            // A long title shrinks a little before it is cut.
            let size = em * (room / Pen::new(em).width(title)).clamp(0.7, 1.0);
            let pen = Pen {
                upward,
                ..Pen::new(size).align(HPos::Center)
            };
            canvas.text(&pen.fit(title, room), at, pen)?;
        }
        Ok(())
    }
}
