//! What can fill a panel, and what each puts in the legend.

use super::canvas::{Canvas, Drawn, Frame};
use super::legend::Symbol;
use super::lines::Lines;
use super::style::{GREY, Look, Looks, shade};
use super::{bars, tiles};
use crate::registry::{Scale, Tiles};
use crate::report::curves::{Curve, Curves, Phases};

/// Above this many lines, an overlay's legend lists series and folders apart.
const MOST_PAIRS: usize = 6;

pub(super) enum Plot {
    Lines(Lines),
    Ranking(Curves, Scale),
    Intervals(Curves),
    Phases(Phases),
    Tiles(Tiles),
}

impl Plot {
    pub fn data(&self) -> Option<&Curves> {
        match self {
            Self::Lines(lines) => Some(&lines.data),
            Self::Ranking(data, _) | Self::Intervals(data) => Some(data),
            Self::Phases(phases) => Some(&phases.longest),
            Self::Tiles(_) => None,
        }
    }

    /// The height that it wants, if that depends on its rows.
    pub fn height(&self, width: f64, em: f64) -> Option<f64> {
        let (names, row): (Vec<String>, _) = match self {
            Self::Ranking(data, _) => (data.measured().map(Curve::full_label).collect(), 1.8),
            Self::Intervals(data) => (data.measured().map(Curve::full_label).collect(), 1.2),
            Self::Phases(phases) => (
                phases.rows.iter().map(|(name, _)| name.clone()).collect(),
                1.8,
            ),
            Self::Lines(_) | Self::Tiles(_) => return None,
        };
        Some(bars::height(&names, row, width, em))
    }

    pub fn draw(&self, canvas: &Canvas, cell: Frame, looks: &Looks) -> Drawn {
        match self {
            Self::Lines(lines) => lines.draw(canvas, cell, looks),
            Self::Ranking(data, scale) => bars::draw_ranking(data, *scale, canvas, cell, looks),
            Self::Intervals(data) => bars::draw_intervals(data, canvas, cell),
            Self::Phases(phases) => bars::draw_phases(phases, canvas, cell),
            Self::Tiles(tiles) => tiles::draw(tiles, canvas, cell),
        }
    }
}

pub(super) fn legend_entries(plots: &[(String, Plot)], looks: &Looks) -> Vec<(Symbol, String)> {
    let mut entries = Vec::new();
    let mut add = |symbol, name: &str| {
        let entry = (symbol, name.to_owned());
        if !entries.contains(&entry) {
            entries.push(entry);
        }
    };
    let mut curves: Vec<&Curve> = Vec::new();
    for (_, plot) in plots {
        let swatches: Vec<&String> = match plot {
            Plot::Phases(phases) => phases.names.iter().collect(),
            Plot::Tiles(tiles) => tiles.groups.iter().map(|group| &group.name).collect(),
            _ => Vec::new(),
        };
        for (index, name) in swatches.iter().enumerate() {
            add(Symbol::Swatch(shade(index, swatches.len())), name);
        }
        if let Plot::Lines(lines) = plot {
            curves.extend(lines.data.measured());
        }
    }
    let pairs: std::collections::BTreeSet<_> = curves
        .iter()
        .map(|curve| (&curve.name, &curve.run))
        .collect();
    let is_factored =
        pairs.len() > MOST_PAIRS && pairs.iter().any(|pair| pair.0 != &curves[0].name);
    for curve in &curves {
        match is_factored {
            true => add(Symbol::Series(looks.of_series(&curve.name)), &curve.label),
            false => add(Symbol::Series(looks.of(curve)), &curve.full_label()),
        }
    }
    for (place, name) in curves.iter().map(|curve| &curve.run) {
        if is_factored && !name.is_empty() {
            add(Symbol::Series(Look::plain(GREY).in_run(*place)), name);
        }
    }
    if curves.iter().any(|curve| curve.was_stopped()) {
        add(Symbol::Marker(Look::cross(GREY)), "stopped: too slow");
    }
    let mut points = plots
        .iter()
        .filter_map(|(_, plot)| plot.data())
        .flat_map(Curves::points);
    if points.any(|point| !point.settled) {
        add(Symbol::Query, "did not settle");
    }
    if plots
        .iter()
        .any(|(_, plot)| matches!(plot, Plot::Lines(lines) if !lines.crossovers().is_empty()))
    {
        add(Symbol::Ring, "crossover");
    }
    entries
}
