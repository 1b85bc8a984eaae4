//! A comparison as a chart.

use std::io;

use super::{Basis, Comparison, Ratio, SeriesChange};
use crate::records::Spread;
use crate::registry::Axis;
use crate::report::captions::{self, list, paragraph};
use crate::report::chart::{self, PageSize, Picture, RatioPanel};
use crate::report::curves::{Curve, Point, Role};

/// More sweeps than this are drawn as a row for each series.
const MOST_PANELS: usize = 4;
/// The same for the series of one sweep.
const MOST_LINES: usize = 14;

impl Comparison {
    /// New over old: against size for a few sweeps, or else each series as a whole.
    pub fn chart(&self, size: PageSize) -> io::Result<Picture> {
        let sweeps: Vec<_> = self
            .series
            .chunk_by(|a, b| a.place[..2] == b.place[..2])
            .collect();
        let has_lines = |sweep: &&[SeriesChange]| {
            let has_sizes = !sweep[0].axis.label.is_empty();
            has_sizes && sweep.len() <= MOST_LINES && sweep.iter().any(|each| each.points.len() > 1)
        };
        let is_by_size = (1..=MOST_PANELS).contains(&sweeps.len()) && sweeps.iter().all(has_lines);
        let (panels, drawn) = match is_by_size {
            true => (sweeps.into_iter().map(by_size).collect(), "Bands"),
            false => (
                vec![self.as_wholes()],
                "Each row is a series over all its sizes. Whiskers",
            ),
        };
        let title = match &panels[..] {
            [panel] if is_by_size => format!("Change in time: {}", panel.title),
            _ => "Change in time".into(),
        };
        chart::ratios(&title, &panels, &self.small_print(drawn), size)
    }

    fn as_wholes(&self) -> RatioPanel {
        let row = |series: &SeriesChange| {
            let [case, sweep, name] = &series.place;
            let mut others = self.series.iter().map(|other| &other.place);
            let label = match others.any(|other| other[0] == *case && other[1] != *sweep) {
                true => format!("{case}, {sweep}: {name}"),
                false => format!("{case}: {name}"),
            };
            Curve {
                label,
                ..curve(series, Vec::from_iter(point(1, series.ratio, true)))
            }
        };
        RatioPanel {
            title: String::new(),
            axis: Axis::log(""),
            curves: self.series.iter().map(row).collect(),
        }
    }

    fn small_print(&self, drawn: &str) -> String {
        let statistics = self.series.iter().map(|series| series.statistic);
        let mut statistics: Vec<_> = statistics.map(captions::centres).collect();
        statistics.sort_unstable();
        statistics.dedup();
        let is_paired = self.bases.iter().all(|(_, basis)| *basis == Basis::Paired);
        let mut sentences = vec![
            match is_paired {
                true => "Values are means of the middle half of paired ratios.".into(),
                false => format!("Values are ratios of {}.", list(statistics)),
            },
            format!("Below 1 is faster. {drawn} are 95% intervals."),
        ];
        sentences.extend(self.method());
        if self.machines_differ {
            sentences.push("The two runs differ in CPU, threads or build profile.".into());
        }
        if !self.lost.is_empty() {
            sentences.push(format!(
                "Now failing or too slow: {}.",
                self.lost.join("; ")
            ));
        }
        paragraph(sentences)
    }
}

fn by_size(sweep: &[SeriesChange]) -> RatioPanel {
    let line = |series: &SeriesChange| {
        let points = series.points.iter();
        let points = points.filter_map(|each| point(each.size, each.ratio, each.settled));
        curve(series, points.collect())
    };
    RatioPanel {
        title: sweep[0].place[..2].join(", "),
        axis: sweep[0].axis.clone(),
        curves: sweep.iter().map(line).collect(),
    }
}

fn curve(series: &SeriesChange, points: Vec<Point>) -> Curve {
    Curve {
        name: series.place[2].clone(),
        label: series.place[2].clone(),
        role: if series.peer { Role::Peer } else { Role::Ours },
        points,
        ..Curve::default()
    }
}

/// `None` where a time of zero leaves no ratio.
fn point(size: u64, ratio: Ratio, settled: bool) -> Option<Point> {
    let centre = ratio.value();
    let (low, high) = ratio.interval().unwrap_or((centre, centre));
    (low.is_normal() && high.is_normal()).then_some(Point {
        size,
        spread: Spread { low, centre, high },
        samples: 0,
        settled,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::example::sample_records;

    #[test]
    fn a_sweep_is_drawn_by_size_and_lone_points_as_rows() {
        let svg = |points: &[(u64, f64)]| {
            let doubled = Vec::from_iter(points.iter().map(|&(size, time)| (size, 2.0 * time)));
            let [old, new] = [points, &doubled].map(|points| [sample_records(&[("a", points)])]);
            Comparison::new(&old, &new, None)
                .chart(PageSize::Paper)
                .unwrap()
                .svg
        };
        let (lines, rows) = (svg(&[(1, 1.0), (9, 3.0)]), svg(&[(1, 1.0)]));
        assert!(lines.contains("Length") && !lines.contains("demo: a"));
        assert!(rows.contains("demo: a") && !rows.contains("Length"));
        for svg in [lines, rows] {
            assert!(
                ["new / old", "ratios of medians.", "\n2\n"]
                    .iter()
                    .all(|text| svg.contains(text))
            );
        }
    }
}
