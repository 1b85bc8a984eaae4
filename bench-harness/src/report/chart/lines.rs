//! Lines with bands, against size.

use plotters::style::Color;
use plotters::style::text_anchor::HPos;

use super::Options;
use super::axes::Axes;
use super::canvas::{Canvas, Drawn, Frame, Pen, Point};
use super::marks::Marks;
use super::plots::Plot;
use super::ruler::Ruler;
use super::style::{INK, Line, Look, Looks};
use crate::records::Spread;
use crate::registry::{Guide, Panel, Scale, Unit};
use crate::report::crossovers::{Crossover, main_crossovers};
use crate::report::curves::{Curve, Curves, Role};

/// More crossovers than this would hide the lines.
const MOST_CROSSOVERS: usize = 5;
/// A linear axis turns logarithmic where the user's series and ours are this far apart.
const FLATTENING: f64 = 8.0;

pub(super) struct Lines {
    pub data: Curves,
    pub guides: Vec<Guide>,
    marks_crossovers: bool,
    scales: (Scale, Scale),
    /// What the vertical axis must hold.
    values: Vec<f64>,
}

impl Lines {
    pub fn new(data: Curves, panel: &Panel, options: Options) -> Self {
        let x = options.x_scale.or(panel.x_scale).unwrap_or(data.axis.scale);
        let forced = options
            .y_scale
            .or(is_flattened(&data).then_some(Scale::Log));
        let y = forced.or(panel.y_scale).unwrap_or(data.axis.scale);
        // One wild band is clipped, so that it cannot flatten the lines.
        let ends = |spread: Spread| {
            [
                spread.low.max(spread.centre / 1.3),
                spread.high.min(spread.centre * 1.3),
            ]
        };
        let mut values: Vec<f64> = data.points().flat_map(|point| ends(point.spread)).collect();
        values.extend(if data.is_ratio() {
            &[0.97, 1.03][..]
        } else {
            &[]
        });
        Self {
            guides: if data.is_ratio() {
                Vec::new()
            } else {
                panel.guides.clone()
            },
            marks_crossovers: panel.crossovers,
            scales: (x, y),
            values,
            data,
        }
    }

    /// Those that are marked.
    pub fn crossovers(&self) -> Vec<Crossover<'_>> {
        match self.marks_crossovers {
            true => main_crossovers(&self.data, MOST_CROSSOVERS),
            false => Vec::new(),
        }
    }

    fn axes(&self, cell: Frame, em: f64) -> Axes {
        let Curves {
            axis, label, unit, ..
        } = &self.data;
        let sizes: Vec<f64> = self.data.sizes().iter().map(|&size| size as f64).collect();
        let room = Axes::room(cell, em);
        let x = Ruler::new(&axis.label, Unit::Count, self.scales.0, &sizes, room.0);
        let y = Ruler::new(label, *unit, self.scales.1, &self.values, room.1);
        Axes::new(cell, em, x, y)
    }

    pub fn draw(&self, canvas: &Canvas, cell: Frame, looks: &Looks) -> Drawn {
        let axes = self.axes(cell, canvas.em);
        axes.draw_grid(canvas, true)?;
        axes.draw_rulers(canvas, cell)?;
        if self.data.is_ratio() {
            let level = axes.y.place(1.0);
            let ends = [0.0, 1.0].map(|share| axes.plot.at(share, level));
            canvas.stroke(&ends, INK, 0.07, Line::Solid)?;
        }
        let mut curves: Vec<&Curve> = self.data.measured().collect();
        if curves.is_empty() {
            let pen = Pen::new(canvas.em).faint().align(HPos::Center);
            return canvas.text("No data", axes.plot.at(0.5, 0.5), pen);
        }

        // Peers lie underneath and the user's on top, and every band lies under every line.
        curves.sort_by_key(|curve| curve.role);
        let trace = |curve: &Curve, level: fn(Spread) -> f64| -> Vec<Point> {
            let points = curve.points.iter();
            points
                .map(|point| axes.at(point.size as f64, level(point.spread)))
                .collect()
        };
        for curve in &curves {
            let (mut band, high) = (
                trace(curve, |spread| spread.low),
                trace(curve, |spread| spread.high),
            );
            if band != high {
                band.extend(high.into_iter().rev());
                let colour = looks.of(curve).colour;
                match band.len() {
                    2 => canvas.stroke(&band, colour, 0.07, Line::Solid)?,
                    _ => canvas.fill(&band, colour.mix(0.18))?,
                }
            }
        }
        let mut marks = Marks::new(canvas, &axes);
        for curve in &curves {
            let points = trace(curve, |spread| spread.centre);
            draw_curve(canvas, curve, &points, looks.of(curve))?;
            marks.avoid(&points);
        }
        for crossover in self.crossovers() {
            marks.crossover(&crossover)?;
        }
        self.guides
            .iter()
            .try_for_each(|&guide| marks.guide(guide, &self.data, looks))
    }
}

fn draw_curve(canvas: &Canvas, curve: &Curve, points: &[Point], look: Look) -> Drawn {
    let Some((&last, earlier)) = points.split_last() else {
        return Ok(());
    };
    if !earlier.is_empty() {
        canvas.line(points, look)?;
    }
    canvas.marker(
        last,
        if curve.was_stopped() {
            Look::cross(look.colour)
        } else {
            look
        },
    )?;
    // Markers that would overlap are left out; the line still passes through every point.
    let mut marked = last;
    for &point in earlier.iter().rev() {
        if (point.0 - marked.0).hypot(point.1 - marked.1) > 0.85 * canvas.em {
            canvas.marker(point, look)?;
            marked = point;
        }
    }
    let mut unsettled = points
        .iter()
        .zip(&curve.points)
        .filter(|(_, point)| !point.settled);
    unsettled.try_for_each(|(&(x, y), _)| canvas.query((x, y - 0.8 * canvas.em), look.colour))
}

/// Whether a linear axis would press a user's series, or all of ours, against its floor.
fn is_flattened(data: &Curves) -> bool {
    let top = |curve: &Curve| {
        curve
            .points
            .iter()
            .map(|point| point.spread.centre)
            .fold(0.0, f64::max)
    };
    let (users, others): (Vec<_>, Vec<_>) =
        data.measured().partition(|curve| curve.role == Role::User);
    let others = others
        .into_iter()
        .map(top)
        .chain(data.is_ratio().then_some(1.0));
    let (least, greatest) = others.fold((f64::MAX, 0.0), |(low, high): Point, top| {
        (low.min(top), high.max(top))
    });
    // The slowest of ours may flatten the fastest by design, so the user's is held to both.
    let is_far = |user: f64| {
        user > FLATTENING * greatest
            || (user > greatest && user > 4.0 * FLATTENING * least)
            || 4.0 * FLATTENING * user < greatest
    };
    greatest > 0.0 && users.into_iter().map(top).any(is_far)
}

/// Gives one vertical axis to panels that invite comparison: speed-ups, or the same quantity against
/// the same sizes. A panel that enlarges some series of another keeps its own.
pub(super) fn share_scales(plots: &mut [(String, Plot)]) {
    let panels = plots.iter_mut().filter_map(|(_, plot)| match plot {
        Plot::Lines(lines) => Some(lines),
        _ => None,
    });
    let mut panels: Vec<&mut Lines> = panels.collect();
    let is_compared = |a: &Lines, b: &Lines| {
        let (x, y) = (&a.data, &b.data);
        let names =
            |data: &Curves| Vec::from_iter(data.curves.iter().map(|curve| curve.name.clone()));
        let is_alike = (x.is_ratio() && y.is_ratio())
            || ((&x.label, &x.view, &x.axis) == (&y.label, &y.view, &y.axis)
                && a.scales.0 == b.scales.0
                && names(x) == names(y));
        is_alike && (x.unit, a.scales.1) == (y.unit, b.scales.1)
    };
    let pooled = |panel: &&mut Lines| {
        let compared = panels.iter().filter(|other| is_compared(panel, other));
        compared.flat_map(|other| other.values.clone()).collect()
    };
    let pooled: Vec<Vec<f64>> = panels.iter().map(pooled).collect();
    for (panel, values) in panels.iter_mut().zip(pooled) {
        panel.values = values;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::example::sample_records;
    use crate::registry::Axis;
    use crate::report::study::Study;

    #[test]
    fn speed_ups_share_a_scale_whatever_their_sizes_are_and_times_do_not() {
        let speed_up = Panel::new("s").only(["a"]).speed_up_over(["b"]);
        for (panel, is_shared) in [(speed_up, true), (Panel::new("s"), false)] {
            let mut plots = [("Digits", 2.0), ("Terms", 9.0)].map(|(label, rival)| {
                let mut records = sample_records(&[("a", &[(1, 1.0)]), ("b", &[(1, rival)])]);
                records.manifest.sweeps[0].info.axis = Axis::log(label);
                let data = Curves::new(&Study::of(&records), &panel).unwrap();
                let lines = Lines::new(data, &panel, Options::default());
                (String::new(), Plot::Lines(lines))
            });
            share_scales(&mut plots);
            assert!(matches!(
                &plots[0].1,
                Plot::Lines(first) if first.values.contains(&9.0) == is_shared
            ));
        }
    }
}
