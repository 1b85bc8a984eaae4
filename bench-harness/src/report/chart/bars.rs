//! Horizontal bars, one for each series, at one size.

use plotters::style::{Color, RGBColor, WHITE};

use super::axes::Axes;
use super::canvas::{Canvas, Drawn, Frame, Pen};
use super::ruler::Ruler;
use super::style::{Looks, shade};
use crate::registry::{Scale, Unit};
use crate::report::curves::{Curves, Phases};
use crate::report::units;

struct Bar<'a> {
    name: &'a str,
    segments: Vec<(f64, RGBColor)>,
    /// Outlined, as a peer's marker is.
    hollow: bool,
}

impl Bar<'_> {
    fn total(&self) -> f64 {
        self.segments.iter().map(|&(value, _)| value).sum()
    }
}

pub(super) fn draw_phases(phases: &Phases, canvas: &Canvas, cell: Frame) -> Drawn {
    let shades = (0..phases.names.len()).map(|phase| shade(phase, phases.names.len()));
    let bars = phases.rows.iter().map(|(name, times)| Bar {
        name,
        segments: times.iter().copied().zip(shades.clone()).collect(),
        hollow: false,
    });
    draw(
        &bars.collect::<Vec<_>>(),
        ("Time", Unit::Seconds),
        phases.size,
        canvas,
        cell,
    )
}

pub(super) fn draw_ranking(data: &Curves, canvas: &Canvas, cell: Frame, looks: &Looks) -> Drawn {
    let size = data.sizes().last().copied().unwrap_or(0);
    let bars = data.curves.iter().filter_map(|curve| {
        Some(Bar {
            name: &curve.series.name,
            segments: vec![(curve.at(size)?, looks.of(curve.series).colour)],
            hollow: curve.series.peer,
        })
    });
    let mut bars: Vec<Bar> = bars.collect();
    bars.sort_by(|a, b| a.total().total_cmp(&b.total()));
    draw(&bars, (&data.label, data.unit), size, canvas, cell)
}

fn draw(
    bars: &[Bar],
    (label, unit): (&str, Unit),
    size: u64,
    canvas: &Canvas,
    cell: Frame,
) -> Drawn {
    let em = canvas.em;
    // The extra third is room for the figure at the end of the longest bar.
    let reach: Vec<f64> = bars.iter().map(|bar| 1.35 * bar.total()).collect();
    let label = format!("{label} at n = {}", units::size(size));
    let x = Ruler::new(&label, unit, Scale::Linear, &reach, 5);
    let level = |row: usize| (bars.len() - row) as f64 - 0.4;
    let mut y = Ruler::linear("", Unit::Count, 0.0, bars.len() as f64 + 0.1, 2);
    let names = bars.iter().map(|bar| Pen::new(em).fit(bar.name, 11.0 * em));
    y.ticks = names
        .enumerate()
        .map(|(row, name)| (level(row), name))
        .collect();

    let axes = Axes::new(cell, em, x, y);
    axes.draw_grid(canvas, false)?;
    for (row, bar) in bars.iter().enumerate() {
        let mut start = 0.0;
        for &(value, colour) in &bar.segments {
            let (from, to) = (
                axes.at(start, level(row) + 0.33),
                axes.at(start + value, level(row) - 0.33),
            );
            canvas.block(from, to, colour)?;
            let rim = 0.12 * em;
            if bar.hollow && to.0 - from.0 > 2.0 * rim {
                let (left, top, right, bottom) =
                    (from.0 + rim, from.1 + rim, to.0 - rim, to.1 - rim);
                canvas.fill(
                    &[(left, top), (right, top), (right, bottom), (left, bottom)],
                    WHITE.mix(0.75),
                )?;
            }
            start += value;
        }
        let (x, y) = axes.at(start, level(row));
        canvas.text(
            &units::quantity(start, unit),
            (x + 0.35 * em, y),
            Pen::new(0.88 * em),
        )?;
    }
    axes.draw_rulers(canvas, cell)
}
