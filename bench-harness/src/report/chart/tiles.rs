//! Unit squares of the integer plane.

use super::axes::Axes;
use super::canvas::{Canvas, Drawn, Frame, Point};
use super::ruler::Ruler;
use super::style::shade;
use crate::registry::{Tiles, Unit};

pub(super) fn draw(tiles: &Tiles, canvas: &Canvas, cell: Frame) -> Drawn {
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
