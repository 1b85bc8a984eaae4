//! What can fill a panel: lines, bars or tiles.

use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

use super::axes::Axes;
use super::bars;
use super::canvas::{Canvas, Drawn, Frame, Pen, Point};
use super::legend::Symbol;
use super::ruler::Ruler;
use super::style::{GREY, INK, Line, Look, Looks, Marker, shade};
use crate::records::Stop;
use crate::registry::{Scale, Tiles, Unit};
use crate::report::curves::{Curve, Curves, Phases};
use crate::report::statistics::Spread;

pub(super) enum Plot<'a> {
    Lines(Lines<'a>),
    Ranking(Curves<'a>),
    Phases(Phases),
    Tiles(&'a Tiles),
}

pub(super) struct Lines<'a> {
    pub data: Curves<'a>,
    pub scales: (Scale, Scale),
    /// Marks the level at which neither side of a ratio leads.
    pub is_ratio: bool,
}

/// Whether the curve ends in a cross.
pub(super) fn was_stopped(curve: &Curve) -> bool {
    let stop = curve.ending.map(|ending| ending.stop);
    !curve.points.is_empty() && matches!(stop, Some(Stop::Budget | Stop::TimeLimit))
}

pub(super) fn cross(colour: RGBColor) -> Look {
    Look {
        colour,
        marker: Marker::Cross,
        hollow: false,
        line: Line::Solid,
    }
}

impl Plot<'_> {
    pub fn legend_entries(&self, looks: &Looks) -> Vec<(Symbol, String)> {
        let swatches = |names: Vec<&String>| {
            let swatch = |(index, &name): (usize, &&String)| {
                (Symbol::Swatch(shade(index, names.len())), name.clone())
            };
            names.iter().enumerate().map(swatch).collect()
        };
        match self {
            Self::Lines(lines) => (lines.data.curves.iter())
                .filter(|curve| !curve.points.is_empty())
                .map(|curve| {
                    (
                        Symbol::Series(looks.of(curve.series)),
                        curve.series.name.clone(),
                    )
                })
                .collect(),
            Self::Ranking(_) => Vec::new(),
            Self::Phases(phases) => swatches(phases.names.iter().collect()),
            Self::Tiles(tiles) => swatches(tiles.groups.iter().map(|group| &group.name).collect()),
        }
    }

    pub fn draw(&self, canvas: &Canvas, cell: Frame, looks: &Looks) -> Drawn {
        match self {
            Self::Lines(lines) => lines.draw(canvas, cell, looks),
            Self::Ranking(data) => bars::draw_ranking(data, canvas, cell, looks),
            Self::Phases(phases) => bars::draw_phases(phases, canvas, cell),
            Self::Tiles(tiles) => draw_tiles(tiles, canvas, cell),
        }
    }
}

impl Lines<'_> {
    /// Whether a log axis has to leave out a zero.
    pub fn hides_zero(&self) -> bool {
        let points = self.data.curves.iter().flat_map(|curve| &curve.points);
        let hides = |scale, is_zero: &dyn Fn(u64, f64) -> bool| {
            let zeros = points
                .clone()
                .filter(|(size, spread)| is_zero(*size, spread.centre))
                .count();
            scale == Scale::Log && (1..points.clone().count()).contains(&zeros)
        };
        hides(self.scales.0, &|size, _| size == 0) || hides(self.scales.1, &|_, value| value == 0.0)
    }

    /// Whether a quarter of the times have a band that is half as wide as the time itself.
    pub fn is_noisy(&self) -> bool {
        let spreads = self.data.curves.iter().flat_map(|curve| &curve.points);
        let wide = spreads
            .clone()
            .filter(|(_, each)| each.high - each.low > 0.5 * each.centre);
        self.data.unit == Unit::Seconds && 4 * wide.count() > spreads.count()
    }

    fn axes(&self, cell: Frame, em: f64) -> Axes {
        let Curves {
            sweep,
            label,
            unit,
            curves,
        } = &self.data;
        let sizes: Vec<f64> = self.data.sizes().iter().map(|&size| size as f64).collect();
        let spreads = curves.iter().flat_map(|curve| &curve.points);
        // One wild band is clipped, so that it cannot flatten the lines.
        let mut values: Vec<f64> = spreads
            .flat_map(|(_, each)| {
                [
                    each.low.max(each.centre / 1.3),
                    each.high.min(each.centre * 1.3),
                ]
            })
            .collect();
        values.extend(self.is_ratio.then_some(1.0));
        let room = Axes::room(cell, em);
        let x = Ruler::new(
            &sweep.info.axis.label,
            Unit::Count,
            self.scales.0,
            &sizes,
            room.0,
        );
        Axes::new(
            cell,
            em,
            x,
            Ruler::new(label, *unit, self.scales.1, &values, room.1),
        )
    }

    fn draw(&self, canvas: &Canvas, cell: Frame, looks: &Looks) -> Drawn {
        let axes = self.axes(cell, canvas.em);
        axes.draw_grid(canvas, true)?;
        axes.draw_rulers(canvas, cell)?;
        if self.is_ratio {
            let level = axes.y.place(1.0);
            canvas.stroke(
                &[axes.plot.at(0.0, level), axes.plot.at(1.0, level)],
                INK,
                0.07,
                Line::Solid,
            )?;
        }
        if self.data.curves.iter().all(|curve| curve.points.is_empty()) {
            let pen = Pen {
                colour: GREY,
                ..Pen::new(canvas.em).align(HPos::Center)
            };
            return canvas.text("No data", axes.plot.at(0.5, 0.5), pen);
        }

        // Peers lie underneath, and every band lies under every line.
        let mut curves: Vec<&Curve> = self.data.curves.iter().collect();
        curves.sort_by_key(|curve| !curve.series.peer);
        let trace = |curve: &Curve, level: fn(&Spread) -> f64| -> Vec<Point> {
            let points = curve
                .points
                .iter()
                .map(|(size, spread)| (*size as f64, spread));
            let shown =
                points.filter(|(size, spread)| axes.x.shows(*size) && axes.y.shows(spread.centre));
            shown
                .map(|(size, spread)| axes.at(size, level(spread)))
                .collect()
        };
        for curve in &curves {
            let mut band = trace(curve, |spread| spread.low);
            band.extend(trace(curve, |spread| spread.high).into_iter().rev());
            let colour = looks.of(curve.series).colour;
            match band.len() {
                0 => {}
                2 => canvas.stroke(&band, colour, 0.07, Line::Solid)?,
                _ => canvas.fill(&band, colour.mix(0.18))?,
            }
        }
        for curve in &curves {
            let (look, points) = (looks.of(curve.series), trace(curve, |spread| spread.centre));
            let Some((&last, earlier)) = points.split_last() else {
                continue;
            };
            if !earlier.is_empty() {
                canvas.line(&points, look)?;
            }
            canvas.marker(
                last,
                if was_stopped(curve) {
                    cross(look.colour)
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
        }
        Ok(())
    }
}

fn draw_tiles(tiles: &Tiles, canvas: &Canvas, cell: Frame) -> Drawn {
    let corners = |&(x, y, n): &(i32, i32, u16)| {
        let (left, bottom) = (f64::from(x) - 0.5, f64::from(y) - 0.5);
        [(left, bottom + 1.0), (left + f64::from(n), bottom)]
    };
    let all = tiles
        .groups
        .iter()
        .flat_map(|group| &group.runs)
        .flat_map(corners);
    let extent = |coordinate: fn(Point) -> f64| {
        let widen = |(low, high): Point, value: f64| (low.min(value), high.max(value));
        let (low, high) = all.clone().map(coordinate).fold((-0.5, 0.5), widen);
        ((low + high) / 2.0, (high - low) * 1.06)
    };
    let ((centre_x, width), (centre_y, height)) =
        (extent(|point| point.0), extent(|point| point.1));
    let room = Axes::room(cell, canvas.em);
    let axes_over = |width: f64, height: f64| {
        let ruler = |label, centre: f64, span: f64, room| {
            Ruler::linear(
                label,
                Unit::Count,
                centre - span / 2.0,
                centre + span / 2.0,
                room,
            )
        };
        let (x, y) = (
            ruler(&tiles.x_label, centre_x, width, room.0),
            ruler(&tiles.y_label, centre_y, height, room.1),
        );
        Axes::new(cell, canvas.em, x, y)
    };
    // The shorter range grows until both axes have one scale.
    let plot = axes_over(width, height).plot;
    let per_point = (width / plot.width()).max(height / plot.height());
    let axes = axes_over(per_point * plot.width(), per_point * plot.height());

    axes.draw_grid(canvas, true)?;
    for (index, group) in tiles.groups.iter().enumerate() {
        for [from, to] in group.runs.iter().map(corners) {
            canvas.block(
                axes.at(from.0, from.1),
                axes.at(to.0, to.1),
                shade(index, tiles.groups.len()),
            )?;
        }
    }
    axes.draw_rulers(canvas, cell)
}
