//! Crossover marks and slope guides, placed where they cover no data.

use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

use super::axes::Axes;
use super::canvas::{Canvas, Drawn, Frame, Pen, Point};
use super::style::{FAINT, INK, Line, Looks};
use crate::registry::{Guide, View};
use crate::report::crossovers::Crossover;
use crate::report::curves::{Curve, Curves};
use crate::report::units;

/// The size of a label, in ems.
const TEXT: f64 = 0.88;
/// A guide's exponent is set smaller by this factor.
const RAISED: f64 = 0.75;
/// Exponents closer than this count as one slope.
const SAME_SLOPE: f64 = 0.2;

pub(super) struct Marks<'a, 'svg> {
    canvas: &'a Canvas<'svg>,
    axes: &'a Axes,
    /// Dots along everything that has been drawn.
    taken: Vec<Point>,
}

impl<'a, 'svg> Marks<'a, 'svg> {
    pub fn new(canvas: &'a Canvas<'svg>, axes: &'a Axes) -> Self {
        let taken = Vec::new();
        Self {
            canvas,
            axes,
            taken,
        }
    }

    /// Keeps later marks off the line through `points`.
    pub fn avoid(&mut self, points: &[Point]) {
        self.taken.extend(points.last());
        for pair in points.windows(2) {
            let (dx, dy) = (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1);
            let steps = (dx.hypot(dy) / (0.3 * self.canvas.em)).ceil() as usize;
            let share = |step| step as f64 / steps as f64;
            self.taken.extend(
                (0..steps).map(|step| (pair[0].0 + share(step) * dx, pair[0].1 + share(step) * dy)),
            );
        }
    }

    fn avoid_box(&mut self, frame: Frame) {
        let [a, b, c, d] = frame.corners();
        self.avoid(&[a, b, c, d, a]);
    }

    /// How much `frame` would cover, counting a part outside the plot as very much.
    fn cost(&self, frame: Frame) -> usize {
        let plot = self.axes.plot;
        let is_inside =
            plot.holds((frame.left, frame.top)) && plot.holds((frame.right, frame.bottom));
        let frame = frame.grown(0.25 * self.canvas.em);
        self.taken.iter().filter(|&&dot| frame.holds(dot)).count()
            + if is_inside { 0 } else { 1000 }
    }

    /// A ring on the crossing, and its size at the end of a dotted line.
    pub fn crossover(&mut self, crossover: &Crossover) -> Drawn {
        let (em, axes) = (self.canvas.em, self.axes);
        let x = axes.at(crossover.size, 1.0).0;
        let Some(y) = height_at(axes, crossover.challenger, x) else {
            return Ok(());
        };
        let (pen, text) = (
            Pen::new(TEXT * em).align(HPos::Center),
            units::size(crossover.near()),
        );
        let half = pen.width(&text) / 2.0;
        let centre = x
            .max(axes.plot.left + half + 0.2 * em)
            .min(axes.plot.right - half);
        let offsets = (0..14)
            .flat_map(|step| [1.0, -1.0].map(|side| side * (2.2 + 0.7 * f64::from(step)) * em));
        let label = |offset: f64| Frame::around((centre, y + offset), half, 0.45 * em);
        let offset = offsets
            .min_by_key(|&offset| self.cost(label(offset)))
            .unwrap_or(0.0);
        let leader = [
            (x, y + 0.5 * em * offset.signum()),
            (x, y + offset - 0.6 * em * offset.signum()),
        ];
        self.canvas.ring((x, y))?;
        self.canvas.stroke(&leader, INK, 0.05, Line::Dotted)?;
        self.canvas.text(&text, (centre, y + offset), pen)?;
        self.avoid(&leader);
        self.avoid_box(label(offset));
        Ok(())
    }

    /// A short line beside the series whose slope is nearest to the guide's. Other lines may lie
    /// between them, so if the slopes agree, the label has that series' colour.
    pub fn guide(&mut self, guide: Guide, data: &Curves, looks: &Looks) -> Drawn {
        let (em, axes) = (self.canvas.em, self.axes);
        let power = guide.power - f64::from(data.view == View::PerSize);
        let shape = |n: f64| n.powf(power) * if guide.log { n.max(2.0).ln() } else { 1.0 };
        let misfit = |curve: &Curve| {
            let last = curve
                .points
                .last()
                .map_or(1.0, |point| point.size.max(1) as f64);
            let slope = (shape(last) / shape(last / 2.0)).log2();
            curve
                .exponent()
                .map_or(f64::MAX, |exponent| (exponent - slope).abs())
        };
        let Some(nearest) = data
            .measured()
            .min_by(|a, b| misfit(a).total_cmp(&misfit(b)))
        else {
            return Ok(());
        };
        let end = nearest
            .points
            .last()
            .map_or(1.0, |point| axes.x.place(point.size as f64));
        let colour = if misfit(nearest) < SAME_SLOPE {
            looks.of(nearest).colour
        } else {
            FAINT
        };
        let name = Name::of(guide, em, colour);

        let place = |(back, offset): (f64, f64)| {
            let (right, span) = (end - back, 0.27_f64.min(end - back - 0.05));
            let y = height_at(axes, nearest, axes.plot.at(right, 0.0).0)? + offset * em;
            let value = axes.y.value((axes.plot.bottom - y) / axes.plot.height());
            let point = |step: u8| {
                let share = right - span * f64::from(step) / 24.0;
                let value = value * shape(axes.x.value(share)) / shape(axes.x.value(right));
                axes.plot.at(share, axes.y.reach(value))
            };
            let line: Vec<Point> = (0..=24).map(point).collect();
            // The label is on the side away from the series: left if above it, and right if below.
            let (side, rises) = (
                offset.signum(),
                if line[0].1 <= line[24].1 { 1.0 } else { -1.0 },
            );
            let centre = (
                line[9].0 + side * rises * (name.width / 2.0 + 0.1 * em),
                line[9].1 + side * 0.75 * em,
            );
            let label = Frame::around(centre, name.width / 2.0, 0.5 * em);
            let dots = line
                .iter()
                .map(|&dot| self.cost(Frame::around(dot, 0.2 * em, 0.2 * em)));
            let is_drawable = span > 0.05 && line.iter().all(|&dot| axes.plot.holds(dot));
            let cost = dots.sum::<usize>() + 3 * self.cost(label);
            is_drawable.then_some((cost, line, label))
        };
        let offsets = [1.0, 1.5, 2.1, 2.8, 3.6, 4.6, 6.0, 8.0]
            .into_iter()
            .flat_map(|offset| [offset, -offset]);
        let places =
            offsets.flat_map(|offset| [0.03, 0.1, 0.18, 0.28, 0.4].map(|back| (back, offset)));
        let Some((_, line, label)) = places.filter_map(place).min_by_key(|(cost, ..)| *cost) else {
            return Ok(());
        };
        self.canvas.stroke(&line, FAINT, 0.06, Line::Solid)?;
        name.draw(self.canvas, (label.left, (label.top + label.bottom) / 2.0))?;
        self.avoid(&line);
        self.avoid_box(label);
        Ok(())
    }
}

/// Where the drawn line of `curve` is at `x`.
fn height_at(axes: &Axes, curve: &Curve, x: f64) -> Option<f64> {
    let points = curve
        .points
        .iter()
        .map(|point| axes.at(point.size as f64, point.spread.centre));
    let (from, to) = points
        .clone()
        .zip(points.skip(1))
        .find(|(from, to)| from.0 <= x && x <= to.0 && from.0 < to.0)?;
    Some(from.1 + (to.1 - from.1) * (x - from.0) / (to.0 - from.0))
}

/// A guide's formula, in pieces, each with its pen and its rise.
struct Name {
    pieces: Vec<(String, Pen, f64)>,
    width: f64,
}

impl Name {
    fn of(Guide { power, log }: Guide, em: f64, colour: RGBColor) -> Self {
        let pen = |scale: f64| Pen {
            colour,
            ..Pen::new(scale * TEXT * em)
        };
        let whole = match (power, log) {
            (0.0, false) => "1",
            (0.0, true) => "log n",
            (1.0, false) => "n",
            (1.0, true) => "n log n",
            (2.0, false) => "n²",
            _ => "",
        };
        let mut pieces = vec![(whole.to_owned(), pen(1.0), 0.0)];
        if whole.is_empty() {
            pieces = vec![
                ("n".into(), pen(1.0), 0.0),
                (power.to_string(), pen(RAISED), 0.3 * em),
            ];
            pieces.extend(log.then(|| ("\u{a0}log n".into(), pen(1.0), 0.0)));
        }
        let width = pieces.iter().map(|(text, pen, _)| pen.width(text)).sum();
        Self { pieces, width }
    }

    fn draw(&self, canvas: &Canvas, (mut x, y): Point) -> Drawn {
        for (text, pen, rise) in &self.pieces {
            canvas.text(text, (x, y - rise), *pen)?;
            x += pen.width(text);
        }
        Ok(())
    }
}
