//! A comparison as text, tables and plain numbers.

use serde_json::{Value, json};
use worksheet::{Align, Format, Sheet, Table};

use super::{Basis, Comparison, PointChange, Ratio, SeriesChange, Verdict};
use crate::registry::Unit;
use crate::report::units;

const POINT_COLUMNS: [&str; 9] = [
    "case",
    "sweep",
    "series",
    "verdict",
    "n",
    "old",
    "new",
    "new/old",
    "95% interval",
];
const SERIES_COLUMNS: [&str; 7] = [
    "case",
    "sweep",
    "series",
    "verdict",
    "points",
    "new/old",
    "95% interval",
];

impl Verdict {
    fn word(self) -> &'static str {
        match self {
            Self::Unchanged => "",
            Self::Slower => "slower",
            Self::Faster => "faster",
            Self::Unsure => "unsure",
            Self::TooFewSamples => "too few samples",
        }
    }
}

impl Comparison {
    /// JSON always has every point, in its first table. Other formats open with the series, and
    /// list the points that did not change only if `all`.
    pub fn render(&self, format: Format, all: bool) -> String {
        let mut sheet = Sheet::new("Change in time");
        let is_json = format == Format::Json;
        let listed = self
            .points()
            .filter(|(_, point)| all || is_json || point.verdict.is_change());
        let rows: Vec<Vec<String>> = listed
            .map(|(series, point)| point_cells(series, point))
            .collect();
        if is_json {
            sheet.table(table(&POINT_COLUMNS, rows));
            self.add_numbers(&mut sheet);
        } else {
            sheet.table(table(
                &SERIES_COLUMNS,
                self.series.iter().map(series_cells).collect(),
            ));
            if !rows.is_empty() {
                sheet.text(if all {
                    "Every point:"
                } else {
                    "The points that changed:"
                });
                sheet.table(table(&POINT_COLUMNS, rows));
            }
        }
        sheet.text(self.summary());
        if !self.lost.is_empty() {
            sheet.text(format!(
                "Now failing, or too slow to be timed: {}.",
                self.lost.join("; ")
            ));
        }
        for sentence in self.method() {
            sheet.text(sentence);
        }
        sheet.render(format)
    }

    pub fn percent(&self) -> f64 {
        (self.tolerance * 1e6).round() / 1e4
    }

    fn points(&self) -> impl Iterator<Item = (&SeriesChange, &PointChange)> {
        self.series
            .iter()
            .flat_map(|series| series.points.iter().map(move |point| (series, point)))
    }

    fn summary(&self) -> String {
        let count = |test: fn(&SeriesChange, &PointChange) -> bool| {
            self.points()
                .filter(|(series, point)| test(series, point))
                .count()
        };
        let mut summary = format!(
            "Points compared: {}. Only in the old run: {}. Ours that are slower by more than {}%: {}.",
            count(|_, _| true),
            self.unmatched,
            self.percent(),
            count(|series, point| !series.peer && point.verdict == Verdict::Slower),
        );
        match count(|_, point| !point.settled) {
            0 => {}
            unsettled => summary += &format!(" Not settled in one run or both: {unsettled}."),
        }
        summary
    }

    /// What the ratios allow for, once for each kind of record.
    pub fn method(&self) -> Vec<String> {
        let mut kinds: Vec<(Basis, Vec<&str>)> = Vec::new();
        for (case, basis) in &self.bases {
            match kinds.iter_mut().find(|(kind, _)| kind == basis) {
                Some((_, cases)) => cases.push(case),
                None => kinds.push((*basis, vec![case])),
            }
        }
        let sentence = |(basis, cases): &(Basis, Vec<&str>)| match kinds.len() {
            1 => describe(*basis),
            _ => format!("{}. {}", cases.join(", "), describe(*basis)),
        };
        let is_bare = self
            .points()
            .any(|(_, point)| point.verdict.is_change() && point.ratio.interval().is_none());
        let bare = is_bare
            .then(|| "Single values have no interval, and are judged by their ratio alone.".into());
        let shared = self.has_shared_state.then(|| {
            "Where both runs had samples in one of those two states, these alone were compared."
                .into()
        });
        kinds
            .iter()
            .map(sentence)
            .chain(shared)
            .chain(bare)
            .collect()
    }

    fn add_numbers(&self, sheet: &mut Sheet) {
        let numbers = |series: &SeriesChange, ratio: Ratio, verdict: Verdict, mut more: Value| {
            let (low, high) = ratio.interval().unzip();
            let [case, sweep, name] = &series.place;
            let verdict = if verdict == Verdict::Unchanged {
                "unchanged"
            } else {
                verdict.word()
            };
            let shared = json!({
                "case": case, "sweep": sweep, "series": name, "peer": series.peer,
                "statistic": series.statistic, "ratio": ratio.value(), "low": low, "high": high,
                "verdict": verdict,
            });
            for (key, value) in shared.as_object().into_iter().flatten() {
                more[key] = value.clone();
            }
            more
        };
        let point = |(series, point): (&SeriesChange, &PointChange)| {
            let more = json!({
                "size": point.size, "old_seconds": point.old_seconds, "new_seconds": point.new_seconds,
                "drift": point.drift, "settled": point.settled,
            });
            numbers(series, point.ratio, point.verdict, more)
        };
        let series = |series: &SeriesChange| {
            numbers(
                series,
                series.ratio,
                series.verdict,
                json!({ "points": series.points.len() }),
            )
        };
        sheet.data("points", self.points().map(point).collect::<Value>());
        sheet.data("series", self.series.iter().map(series).collect::<Value>());
        sheet.data("tolerance", self.tolerance);
        sheet.data("regression", self.has_regression());
        sheet.data("lost", self.lost.clone());
    }
}

fn describe(basis: Basis) -> String {
    match basis {
        Basis::Paired => {
            "The two builds took their samples in turn, so the machine's drift cancels.".into()
        }
        Basis::Nothing => {
            "These records share no yardsticks, so new/old includes any drift of the machine, \
            which can exceed the interval."
                .into()
        }
        Basis::Yardsticks(old, new) => {
            let warning = match old.is_disturbed() || new.is_disturbed() {
                true => " That is a disturbed run: measure again on a quieter machine.",
                false => "",
            };
            format!(
                "Drift of the machine: the clock yardstick took {:.3} times as long, and new/old is divided by \
                 that. Beyond it, in each run's calm state the scalar one took {:.3} and the vector one {:.3} times \
                 as long; the memory one took {:.3} times as long. Calm samples: {:.0}%, then {:.0}%.{warning}",
                new.clock / old.clock,
                new.scalar / old.scalar,
                new.vector / old.vector,
                new.memory / old.memory,
                100.0 * old.calm_share,
                100.0 * new.calm_share,
            )
        }
    }
}

fn table(columns: &[&str], rows: Vec<Vec<String>>) -> Table {
    let mut table = Table::new(columns);
    for column in 0..4 {
        table.align(column, Align::Left);
    }
    table.with_rows(rows)
}

fn ratio_cells(ratio: Ratio) -> [String; 2] {
    let value = Some(ratio.value()).filter(|value| value.is_finite());
    [
        value.map_or("–".into(), |value| format!("{value:.3}")),
        ratio
            .interval()
            .map_or("–".into(), |(low, high)| format!("{low:.3} to {high:.3}")),
    ]
}

fn series_cells(series: &SeriesChange) -> Vec<String> {
    let verdict = match series.verdict {
        Verdict::Unchanged if series.points.iter().any(|point| point.verdict.is_change()) => {
            "changed in part"
        }
        Verdict::Unchanged => "unchanged",
        verdict => verdict.word(),
    };
    let figures = [verdict.into(), series.points.len().to_string()];
    [&series.place[..], &figures, &ratio_cells(series.ratio)].concat()
}

fn point_cells(series: &SeriesChange, point: &PointChange) -> Vec<String> {
    let figures = [
        point.verdict.word().into(),
        units::grouped(point.size),
        units::quantity(point.old_seconds, Unit::Seconds),
        units::quantity(point.new_seconds, Unit::Seconds),
    ];
    [&series.place[..], &figures, &ratio_cells(point.ratio)].concat()
}
