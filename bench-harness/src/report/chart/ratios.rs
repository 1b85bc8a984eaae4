//! Ratios of new to old times, around a line at 1.

use std::io;

use super::layout::Page;
use super::lines::Lines;
use super::plots::Plot;
use super::style::Looks;
use super::{Options, PageSize, Picture};
use crate::registry::{Axis, Panel, Scale, Unit, View};
use crate::report::curves::{Curve, Curves};

pub struct RatioPanel {
    pub title: String,
    /// If it has no label, each curve is a row that shows its last point.
    pub axis: Axis,
    pub curves: Vec<Curve>,
}

pub fn ratios(
    title: &str,
    panels: &[RatioPanel],
    note: &str,
    size: PageSize,
) -> io::Result<Picture> {
    let plot = |panel: &RatioPanel| {
        let data = Curves {
            axis: panel.axis.clone(),
            grows: false,
            label: "Time, new / old".into(),
            unit: Unit::Count,
            view: View::SpeedUpOver(Vec::new()),
            curves: panel.curves.clone(),
            rivals: Vec::new(),
        };
        let scales = Panel::default().scales(panel.axis.scale, Scale::Log);
        let plot = match data.has_sizes() {
            true => Plot::Lines(Lines::new(data, &scales, Options::default())),
            false => Plot::Intervals(data),
        };
        (panel.title.clone(), plot)
    };
    let mut plots: Vec<_> = panels.iter().map(plot).collect();
    super::lines::share_scales(&mut plots);
    let curves = panels.iter().flat_map(|panel| &panel.curves);
    let names: Vec<_> = curves.map(|curve| (&*curve.name, curve.role)).collect();
    Page::new(size, title, &plots, &Looks::new(&names, &[]), note).draw()
}
