//! Two sets of records, point by point.

use crate::records::{Records, Stop};
use crate::registry::{TIME, Unit};
use crate::report::statistics::{median, ratio_interval};
use crate::report::units;

/// One point that both sets timed.
#[derive(Clone, Debug)]
pub struct Change {
    /// The case, the sweep and the series.
    pub place: [String; 3],
    pub size: u64,
    pub old_seconds: f64,
    pub new_seconds: f64,
    /// For new / old, at 95%.
    pub interval: Option<(f64, f64)>,
    /// A peer's change shows how the machine drifted, and is never our regression.
    pub peer: bool,
}

impl Change {
    pub const HEADER: [&str; 9] = [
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

    /// Whether the whole interval lies more than the share `tolerance` above 1.
    pub fn is_slower(&self, tolerance: f64) -> bool {
        self.interval.is_some_and(|(low, _)| low > 1.0 + tolerance)
    }

    pub fn cells(&self, tolerance: f64) -> Vec<String> {
        let verdict = match self.interval {
            None => "too few samples",
            Some(_) if self.is_slower(tolerance) => "slower",
            Some((_, high)) if high < 1.0 / (1.0 + tolerance) => "faster",
            Some(_) => "",
        };
        let ratio = self.new_seconds / self.old_seconds;
        let figures = [
            verdict.into(),
            units::grouped(self.size),
            units::quantity(self.old_seconds, Unit::Seconds),
            units::quantity(self.new_seconds, Unit::Seconds),
            if ratio.is_finite() {
                format!("{ratio:.3}")
            } else {
                "–".into()
            },
            self.interval
                .map_or("–".into(), |(low, high)| format!("{low:.3} to {high:.3}")),
        ];
        [&self.place[..], &figures].concat()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Comparison {
    pub changes: Vec<Change>,
    /// Points of the old records' shared cases that the new ones lack.
    pub unmatched: usize,
    /// Our series that the old records timed, and that now fail or are too slow to be timed.
    pub lost: Vec<String>,
    pub machines_differ: bool,
}

pub fn compare(old: &[Records], new: &[Records]) -> Comparison {
    let mut comparison = Comparison::default();
    for new in new {
        let case = &new.manifest.case;
        let Some(old) = old.iter().find(|old| old.manifest.case == *case) else {
            continue;
        };
        let (before, now) = (&old.manifest.machine, &new.manifest.machine);
        comparison.machines_differ |=
            (&before.cpu, before.threads, &before.profile) != (&now.cpu, now.threads, &now.profile);
        for sweep in &new.manifest.sweeps {
            for series in &sweep.series {
                let samples = |records: &Records| -> std::collections::BTreeMap<u64, Vec<f64>> {
                    let track = records.track(&sweep.info.name, &series.name, TIME);
                    track.into_iter().flat_map(|track| track.values()).collect()
                };
                let (old_samples, new_samples) = (samples(old), samples(new));
                for (&size, old) in &old_samples {
                    let Some(new) = new_samples.get(&size) else {
                        comparison.unmatched += 1;
                        continue;
                    };
                    comparison.changes.push(Change {
                        place: [case, &sweep.info.name, &series.name].map(String::clone),
                        size,
                        old_seconds: median(old),
                        new_seconds: median(new),
                        interval: ratio_interval(old, new),
                        peer: series.peer,
                    });
                }
                // A series that still has points shows its slowdown in them.
                let is_lost = series
                    .ending
                    .as_ref()
                    .is_some_and(|ending| match ending.stop {
                        Stop::Failed => true,
                        Stop::Budget | Stop::TimeLimit => {
                            new_samples.is_empty() && old_samples.contains_key(&ending.size)
                        }
                        Stop::Memory | Stop::Missing => false,
                    });
                if is_lost && !series.peer && !old_samples.is_empty() {
                    comparison.lost.push(format!("{case}: {}", series.name));
                }
            }
        }
    }
    comparison
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::Ending;
    use crate::records::tests::sample_records;

    #[test]
    fn shared_points_are_compared_and_the_rest_accounted_for() {
        let old = sample_records(&[("a", &[(1, 1.0), (2, 1.0), (3, 1.0)]), ("b", &[(1, 1.0)])]);
        let mut new = sample_records(&[("a", &[(1, 1.2), (2, 0.5), (4, 1.0)]), ("b", &[])]);
        new.manifest.sweeps[0].series[1].ending = Some(Ending {
            stop: Stop::Budget,
            size: 1,
            note: String::new(),
        });
        let Comparison {
            changes,
            unmatched,
            lost,
            ..
        } = compare(&[old], &[new]);
        assert_eq!(
            (changes.len(), unmatched, lost),
            (2, 2, vec!["demo: b".to_owned()])
        );
        assert!(changes[0].is_slower(0.1) && !changes[0].is_slower(0.25));
        assert_eq!(
            changes[1].cells(0.1)[3..],
            ["faster", "2", "1.00 s", "500 ms", "0.500", "0.500 to 0.500"]
        );
    }
}
