//! Charts with a row for each series: bars, stacked bars, and ratios in their intervals.

use plotters::style::{Color, RGBColor, WHITE};

use super::axes::Axes;
use super::canvas::{Canvas, Drawn, Frame, Pen, Point};
use super::ruler::Ruler;
use super::style::{BLUE, GREY, INK, Line, Look, Looks, shade};
use crate::records::Spread;
use crate::registry::{Scale, Unit};
use crate::report::curves::{Curve, Curves, Phases, Role};
use crate::report::{captions, units};

/// The share of a panel's width that names may take, beside their rows.
const NAME_SHARE: f64 = 0.46;
/// The ems that a row needs to have its name above it.
const TWO_LINES: f64 = 2.3;
const WIDEST_LINEAR_RANGE: f64 = 100.0;

fn are_long(names: &[String], width: f64, em: f64) -> bool {
    names
        .iter()
        .any(|name| Pen::new(0.92 * em).width(name) > NAME_SHARE * width)
}

/// The height of a panel whose rows take `row` ems, or more where the names are long.
pub(super) fn height(names: &[String], row: f64, width: f64, em: f64) -> f64 {
    let row = if are_long(names, width, em) {
        TWO_LINES + 0.2
    } else {
        row
    };
    ((names.len() as f64 * row).max(6.0) + Axes::MARGINS.1 + 1.0) * em
}

/// Axes with a name for each row.
struct Rows {
    axes: Axes,
    count: usize,
    /// Half a bar's thickness.
    half: f64,
    /// How far a bar lies below the middle of its row.
    drop: f64,
    pen: Pen,
}

impl Rows {
    /// Draws the grid and the names; a name that is `true` is bold.
    fn new(canvas: &Canvas, cell: Frame, x: Ruler, names: &[(String, bool)]) -> Drawn<Self> {
        let (em, count) = (canvas.em, names.len());
        let pitch = (cell.height() - Axes::MARGINS.1 * em) / count.max(1) as f64;
        let texts: Vec<String> = names.iter().map(|(name, _)| name.clone()).collect();
        let is_above = are_long(&texts, cell.width(), em) && pitch >= 0.8 * TWO_LINES * em;
        let pen = Pen::new((0.92 * em).min(if is_above { 0.42 } else { 0.9 } * pitch));
        let pen_for = |is_bold| if is_bold { pen.bold() } else { pen };
        let widest = names
            .iter()
            .map(|(name, is_bold)| pen_for(*is_bold).width(name))
            .fold(0.0, f64::max);
        let room = if is_above {
            cell.width() - 3.0 * em
        } else {
            widest.min(1.15 * NAME_SHARE * cell.width())
        };

        let mut y = Ruler::linear("", Unit::Count, 0.0, 1.0, 2);
        y.ticks.clear();
        let mut axes = Axes::new(cell, em, x, y);
        axes.indent(cell.left + if is_above { em } else { room + 0.8 * em }, em);
        axes.draw_grid(canvas, false)?;
        let rows = Self {
            axes,
            count,
            half: (if is_above { 0.2 } else { 0.33 } * pitch).min(0.9 * em),
            drop: if is_above { 0.6 * pen.size } else { 0.0 },
            pen,
        };
        for (row, (name, is_bold)) in names.iter().enumerate() {
            let (pen, left) = (pen_for(*is_bold), rows.axes.plot.left);
            let (name, y) = (pen.fit(name, room), rows.at(0.0, row).1);
            let at = match is_above {
                true => (left + 0.3 * em, y - rows.half - 0.65 * pen.size),
                false => (left - 0.5 * em - pen.width(&name), y),
            };
            canvas.text(&name, at, pen)?;
        }
        Ok(rows)
    }

    fn at(&self, value: f64, row: usize) -> Point {
        let (x, y) = self
            .axes
            .at(value, 1.0 - (row as f64 + 0.5) / self.count as f64);
        (x, y + self.drop)
    }

    /// A line from one end of `spread` to the other, if they differ.
    fn whisker(&self, canvas: &Canvas, spread: Spread, row: usize, colour: RGBColor) -> Drawn {
        let ((from, y), (to, _), cap) = (
            self.at(spread.low, row),
            self.at(spread.high, row),
            0.45 * self.half,
        );
        let outline = [
            (from, y - cap),
            (from, y + cap),
            (from, y),
            (to, y),
            (to, y - cap),
            (to, y + cap),
        ];
        if from < to {
            canvas.stroke(&outline, colour, 0.07, Line::Solid)
        } else {
            Ok(())
        }
    }
}

struct Bar {
    name: String,
    role: Role,
    segments: Vec<(f64, RGBColor)>,
    look: Look,
    /// Of the whole bar.
    spread: Spread,
    settled: bool,
}

pub(super) fn draw_phases(phases: &Phases, canvas: &Canvas, cell: Frame) -> Drawn {
    let shades = (0..phases.names.len()).map(|phase| shade(phase, phases.names.len()));
    let bars = phases.rows.iter().map(|(name, times)| {
        let total = times.iter().sum();
        Bar {
            name: name.clone(),
            role: Role::Ours,
            segments: times.iter().copied().zip(shades.clone()).collect(),
            look: Look::plain(GREY),
            spread: Spread {
                low: total,
                centre: total,
                high: total,
            },
            settled: true,
        }
    });
    draw(
        &Vec::from_iter(bars),
        &phases.longest,
        phases.size,
        Scale::Linear,
        canvas,
        cell,
    )
}

/// The size of a ranking: the largest, or else the largest that the user's series reached.
pub(super) fn ranked_size(data: &Curves) -> u64 {
    let last = |curve: &Curve| Some(curve.points.last()?.size);
    let users = data.curves.iter().filter(|curve| curve.role == Role::User);
    users
        .filter_map(last)
        .min()
        .or(data.sizes().last().copied())
        .unwrap_or(0)
}

/// Linear, unless the shortest bar would vanish beside the longest.
pub(super) fn usual_scale(data: &Curves) -> Scale {
    let size = ranked_size(data);
    let values = data.curves.iter().filter_map(|curve| curve.at(size));
    let values = values.filter(|&value| value > 0.0);
    let (least, greatest) = (
        values.clone().fold(f64::MAX, f64::min),
        values.fold(0.0, f64::max),
    );
    if greatest / least > WIDEST_LINEAR_RANGE {
        Scale::Log
    } else {
        Scale::Linear
    }
}

pub(super) fn draw_ranking(
    data: &Curves,
    scale: Scale,
    canvas: &Canvas,
    cell: Frame,
    looks: &Looks,
) -> Drawn {
    let size = ranked_size(data);
    let bars = data.curves.iter().filter_map(|curve| {
        let (point, look) = (curve.point(size)?, looks.of(curve));
        Some(Bar {
            name: curve.full_label(),
            role: curve.role,
            segments: vec![(point.spread.centre, look.colour)],
            look,
            spread: point.spread,
            settled: point.settled,
        })
    });
    let mut bars: Vec<Bar> = bars.collect();
    bars.sort_by(|a, b| a.spread.centre.total_cmp(&b.spread.centre));
    draw(&bars, data, size, scale, canvas, cell)
}

impl Bar {
    /// With a wild whisker clipped.
    fn shown(&self) -> Spread {
        let Spread { low, centre, high } = self.spread;
        Spread {
            low,
            centre,
            high: high.min(1.3 * centre),
        }
    }

    fn draw_blocks(&self, canvas: &Canvas, rows: &Rows, row: usize) -> Drawn {
        let mut start = 0.0;
        for &(value, colour) in &self.segments {
            let ((left, y), (right, _)) = (rows.at(start, row), rows.at(start + value, row));
            // The shortest bar stays visible beside one that is far longer.
            let least = if start == 0.0 && value > 0.0 {
                0.15 * canvas.em
            } else {
                0.0
            };
            let (right, top, bottom) = (right.max(left + least), y - rows.half, y + rows.half);
            canvas.block((left, top), (right, bottom), colour)?;
            // A peer's bar is outlined, as its marker is.
            let inner = Frame {
                left,
                top,
                right,
                bottom,
            }
            .grown(-0.12 * canvas.em);
            if self.role == Role::Peer && inner.width() > 0.0 {
                canvas.fill(&inner.corners(), WHITE.mix(0.75))?;
            }
            start += value;
        }
        Ok(())
    }
}

/// A length means nothing on a log axis, so there each bar is a marker at the end of a leader.
fn draw(
    bars: &[Bar],
    data: &Curves,
    size: u64,
    scale: Scale,
    canvas: &Canvas,
    cell: Frame,
) -> Drawn {
    let em = canvas.em;
    let ends = bars
        .iter()
        .flat_map(|bar| [bar.spread.centre, bar.shown().high]);
    let least = ends
        .clone()
        .filter(|&end| end > 0.0)
        .fold(f64::MAX, f64::min);
    // Beyond the longest is room for its figure.
    let stretch = 1.0 + (11.0 * em / cell.width()).min(0.6);
    let beyond = |end: f64| match scale {
        Scale::Linear => stretch * end,
        Scale::Log => 1.2 * least * (end / least).powf(stretch),
    };
    let reach: Vec<f64> = ends.flat_map(|end| [end / 1.3, beyond(end)]).collect();
    let label = match data.has_sizes() {
        true => format!(
            "{} at {}",
            data.label,
            captions::sizes(&data.axis, size, size)
        ),
        false => data.label.clone(),
    };
    let x = Ruler::new(&label, data.unit, scale, &reach, 5);
    let names: Vec<_> = bars
        .iter()
        .map(|bar| (bar.name.clone(), bar.role == Role::User))
        .collect();
    let rows = Rows::new(canvas, cell, x, &names)?;
    for (row, bar) in bars.iter().enumerate() {
        let (spread, at) = (bar.shown(), rows.at(bar.spread.centre, row));
        if scale == Scale::Log {
            canvas.stroke(&[(rows.axes.plot.left, at.1), at], GREY, 0.06, Line::Dotted)?;
            rows.whisker(canvas, spread, row, INK)?;
            canvas.marker(at, bar.look)?;
        } else {
            bar.draw_blocks(canvas, &rows, row)?;
            rows.whisker(canvas, spread, row, INK)?;
        }
        let figure =
            units::quantity(spread.centre, data.unit) + if bar.settled { "" } else { " ?" };
        let x = rows.at(spread.high, row).0 + 0.6 * em;
        canvas.text(&figure, (x, at.1), Pen::new(0.95 * rows.pen.size))?;
    }
    rows.axes.draw_rulers(canvas, cell)
}

pub(super) fn draw_intervals(data: &Curves, canvas: &Canvas, cell: Frame) -> Drawn {
    let last = |curve: &Curve| curve.points.last().map(|point| (curve.role, point.spread));
    let spreads: Vec<_> = data.curves.iter().filter_map(last).collect();
    let ends = spreads
        .iter()
        .flat_map(|(_, spread)| [spread.low, spread.high]);
    let values: Vec<f64> = ends.chain([0.95, 1.05]).collect();
    let x = Ruler::new(&data.label, Unit::Count, Scale::Log, &values, 7);
    let names: Vec<_> = data
        .measured()
        .map(|curve| (curve.full_label(), false))
        .collect();
    let rows = Rows::new(canvas, cell, x, &names)?;
    let level = [0.0, 1.0].map(|share| rows.axes.at(1.0, share));
    canvas.stroke(&level, INK, 0.07, Line::Solid)?;
    for (row, &(role, spread)) in spreads.iter().enumerate() {
        let hollow = role == Role::Peer;
        let look = Look {
            hollow,
            ..Look::plain(if hollow { GREY } else { BLUE })
        };
        rows.whisker(canvas, spread, row, look.colour)?;
        canvas.marker(rows.at(spread.centre, row), look)?;
    }
    rows.axes.draw_rulers(canvas, cell)
}
