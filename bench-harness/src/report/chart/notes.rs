//! The small print under a chart, and its caption.

use super::bars::ranked_size;
use super::plots::Plot;
use crate::records::Stop;
use crate::registry::Chart;
use crate::report::captions::{self, paragraph, sentence};
use crate::report::curves::{Curve, Curves, Phases};
use crate::report::findings::overtaking;
use crate::report::study::{Study, lower_case_first};

/// Each is some sentences, or empty.
#[derive(Default)]
pub(super) struct Notes {
    title: String,
    panels: String,
    /// What dominates the time.
    dominant: String,
    marks: String,
    statistic: String,
    method: String,
    machine: String,
    machine_in_full: String,
    /// What a reader must know with or without a caption: rivals, cautions and absences.
    essentials: String,
}

impl Notes {
    pub fn new(study: &Study, chart: &Chart, plots: &[(String, Plot)]) -> Self {
        let title = sentence(&chart.title);
        let data: Vec<&Curves> = plots.iter().filter_map(|(_, plot)| plot.data()).collect();
        if data.is_empty() {
            return Self {
                title,
                ..Self::default()
            };
        }
        let lines = plots.iter().filter_map(|(_, plot)| match plot {
            Plot::Lines(lines) => Some(lines),
            _ => None,
        });
        let has_bars = plots
            .iter()
            .any(|(_, plot)| matches!(plot, Plot::Ranking(..)));
        let spread = lines
            .clone()
            .next()
            .map(|_| "bands")
            .or(has_bars.then_some("whiskers"));
        let heading = |((title, _), letter): (&(String, Plot), char)| {
            format!("({letter}) {}", lower_case_first(title))
        };
        let headings = plots
            .iter()
            .zip('a'..)
            .filter(|((title, _), _)| plots.len() > 1 && !title.is_empty());
        let crossovers = lines
            .clone()
            .rev()
            .find_map(|lines| overtaking(&lines.data, &lines.crossovers()));
        let has_guides = lines.clone().any(|lines| !lines.guides.is_empty());
        let guides = has_guides.then(|| "Thin grey lines are slope guides, not data.".into());
        let phases = chart
            .panels()
            .iter()
            .find_map(|panel| Phases::new(study, panel));
        let essentials = [captions::rivals(&data)]
            .into_iter()
            .chain(captions::cautions(study, &data));
        Self {
            title,
            panels: match captions::list(headings.map(heading)) {
                listed if listed.is_empty() => listed,
                listed => format!("The panels show {listed}."),
            },
            dominant: phases
                .as_ref()
                .map(captions::dominant_phase)
                .unwrap_or_default(),
            marks: paragraph(crossovers.into_iter().chain(guides)),
            statistic: captions::method(&data, None),
            method: captions::method(&data, spread),
            machine: captions::machines(study, false),
            machine_in_full: captions::machines(study, true),
            essentials: paragraph(essentials.chain(captions::absences(absent(plots).into_iter()))),
        }
    }

    /// Without `captioned`, the figure is to get a caption of its own.
    pub fn small_print(&self, captioned: bool) -> String {
        let parts: &[&String] = match captioned {
            true => &[
                &self.dominant,
                &self.method,
                &self.machine,
                &self.essentials,
            ],
            false => &[&self.statistic, &self.essentials],
        };
        paragraph(parts.iter().map(|&part| part.clone()))
    }

    pub fn caption(self) -> String {
        paragraph([
            self.title,
            self.panels,
            self.dominant,
            self.marks,
            self.method,
            self.machine_in_full,
            self.essentials,
        ])
    }
}

/// The curves whose end the picture does not explain.
fn absent(plots: &[(String, Plot)]) -> Vec<&Curve> {
    let mut absent = Vec::new();
    for (_, plot) in plots {
        match plot {
            Plot::Lines(lines) => absent.extend(
                lines
                    .data
                    .curves
                    .iter()
                    .filter(|curve| !curve.was_stopped()),
            ),
            Plot::Ranking(data, _) => absent.extend(
                data.curves
                    .iter()
                    .filter(|curve| curve.point(ranked_size(data)).is_none()),
            ),
            Plot::Intervals(_) | Plot::Phases(_) | Plot::Tiles(_) => {}
        }
        // A missing rival counts too: without it, a speed-up means less.
        let rivals = plot.data().into_iter().flat_map(|data| &data.rivals);
        absent.extend(
            rivals.filter(|rival| matches!(rival.stop, Some(Stop::Missing | Stop::Failed))),
        );
    }
    absent
}
