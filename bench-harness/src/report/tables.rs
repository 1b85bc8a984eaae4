//! The tables of a case: values and exponents, speed-ups, phases, crossovers.

use super::Table;
use crate::records::{Records, SweepRecord, is_file_name};
use crate::registry::{Chart, PHASE_PREFIX, Panel, Scale, Statistic, TIME, Unit, View};
use crate::report::curves::{Curve, Curves, Phases};
use crate::report::statistics::{crossover, exponent};
use crate::report::units::{self, quantity, three_figures};

/// As many sizes as fit across a page.
const SIZES_SHOWN: usize = 5;
const NONE: &str = "–";

#[derive(Debug, Default)]
pub struct Tables {
    /// At a few sizes, for a write-up.
    pub short: Vec<Table>,
    /// At every size.
    pub long: Vec<Table>,
}

impl Tables {
    pub fn new(records: &Records) -> Self {
        let mut tables = Self::default();
        for sweep in &records.manifest.sweeps {
            tables.add_sweep(records, sweep);
        }
        tables.short.retain(|table| !table.rows.is_empty());
        tables.long.retain(|table| !table.rows.is_empty());
        // Names come from the records, so they are made safe and distinct here.
        let mut seen = std::collections::BTreeSet::new();
        for (index, table) in tables.short.iter_mut().enumerate() {
            let case = &records.manifest.case;
            table.name = format!(
                "{case}-{}",
                table
                    .name
                    .replace(|c: char| !c.is_ascii_alphanumeric(), "-")
            );
            if !is_file_name(&table.name) || !seen.insert(table.name.clone()) {
                table.name = format!("{case}_{index}");
            }
        }
        tables
    }

    fn add_sweep(&mut self, records: &Records, sweep: &SweepRecord) {
        let name = &sweep.info.name;
        let panels = records.manifest.charts.iter().flat_map(Chart::panels);
        let panels: Vec<&Panel> = panels.filter(|panel| panel.sweep == *name).collect();
        let statistic = panels
            .first()
            .and_then(|panel| panel.statistic)
            .unwrap_or_default();
        let whole = Panel {
            statistic: Some(statistic),
            ..Panel::new(name)
        };
        let Some(times) = Curves::new(records, &whole) else {
            return;
        };
        self.add_values(&times, TIME, statistic);

        let measured = times.curves.iter().filter(|curve| !curve.points.is_empty());
        let named = measured
            .clone()
            .find(|curve| Some(&curve.series.name) == sweep.info.baseline.as_ref());
        if let Some(baseline) = named
            .or(measured.clone().next())
            .filter(|_| measured.count() > 1)
        {
            let baseline = &baseline.series.name;
            let panel = whole.clone().speed_up_over([baseline]);
            self.short
                .extend(Curves::new(records, &panel).map(|ratios| speed_ups(&ratios, "speed-up")));
        }

        let (mut metrics, mut comparisons) = (vec![TIME], 0);
        for panel in panels {
            if matches!(&panel.view, View::SpeedUpOver(rivals) if rivals.len() > 1) {
                let Some(ratios) = Curves::new(records, panel) else {
                    continue;
                };
                comparisons += 1;
                self.short
                    .push(speed_ups(&ratios, &format!("against-peers-{comparisons}")));
                self.long
                    .push(every_size(&ratios, |ratio, _| times_as_fast(ratio)));
            } else if !panel.metric.starts_with(PHASE_PREFIX)
                && !metrics.contains(&panel.metric.as_str())
            {
                metrics.push(&panel.metric);
                if let Some(values) =
                    Curves::new(records, &whole.clone().metric(&panel.metric, &panel.label))
                {
                    self.add_values(&values, &panel.metric, statistic);
                }
            }
        }
        self.short
            .extend(Phases::new(records, sweep, statistic).map(|each| phases(sweep, &each)));
        self.short.push(crossovers(&times));
    }

    fn add_values(&mut self, data: &Curves, metric: &str, statistic: Statistic) {
        let mut table = some_sizes(data, metric, quantity);
        table.caption += if statistic == Statistic::Mean {
            " Means."
        } else {
            " Medians."
        };
        if data.sweep.info.grows && data.unit != Unit::Bytes {
            table.header.push("Exponent".into());
            for (row, curve) in table.rows.iter_mut().zip(measured(data)) {
                let points: Vec<_> = curve
                    .points
                    .iter()
                    .map(|(size, spread)| (*size as f64, spread.centre))
                    .collect();
                row.push(exponent(&points).map_or(NONE.into(), |slope| format!("{slope:.2}")));
            }
        }
        self.short.push(table);
        self.long.push(every_size(data, quantity));
    }
}

fn measured<'a>(data: &'a Curves) -> impl Iterator<Item = &'a Curve<'a>> + Clone {
    data.curves.iter().filter(|curve| !curve.points.is_empty())
}

fn caption(what: &str, sweep: &SweepRecord) -> String {
    format!(
        "{what}, in the sweep {}. n: {}.",
        sweep.info.name, sweep.info.axis.label
    )
}

fn times_as_fast(ratio: f64) -> String {
    three_figures(ratio) + "×"
}

/// A few sizes, evenly spread along the axis, with a liking for round ones.
fn choose_sizes(mut sizes: Vec<u64>, scale: Scale) -> Vec<u64> {
    if sizes.len() <= SIZES_SHOWN {
        return sizes;
    }
    sizes.retain(|&size| size > 0);
    let along = |size: u64| {
        if scale == Scale::Log {
            (size as f64).ln()
        } else {
            size as f64
        }
    };
    let (first, last) = (along(sizes[0]), along(sizes[sizes.len() - 1]));
    let step = (last - first) / (SIZES_SHOWN - 1) as f64;
    let nearest = |index: usize| {
        let cost = |size: u64| {
            let figures = size.to_string().trim_end_matches('0').len();
            let liking = if index == SIZES_SHOWN - 1 { 0.0 } else { 0.15 };
            ((along(size) - first) / step - index as f64).abs() + liking * figures as f64
        };
        sizes
            .iter()
            .copied()
            .min_by(|&a, &b| cost(a).total_cmp(&cost(b)))
    };
    let mut chosen: Vec<u64> = (0..SIZES_SHOWN).filter_map(nearest).collect();
    chosen.dedup();
    chosen
}

/// A row for each series.
fn some_sizes(data: &Curves, name: &str, show: fn(f64, Unit) -> String) -> Table {
    let sizes = choose_sizes(data.sizes(), data.sweep.info.axis.scale);
    let row = |curve: &Curve| {
        let cells = sizes.iter().map(|&size| {
            curve
                .at(size)
                .map_or(NONE.into(), |value| show(value, data.unit))
        });
        [curve.series.name.clone()]
            .into_iter()
            .chain(cells)
            .collect()
    };
    Table {
        name: format!("{}-{name}", data.sweep.info.name),
        caption: caption(&data.label, data.sweep),
        header: ["n =".into()]
            .into_iter()
            .chain(sizes.iter().map(|&size| units::size(size)))
            .collect(),
        rows: measured(data).map(row).collect(),
        word_columns: 1,
    }
}

/// A row for each size.
fn every_size(data: &Curves, show: fn(f64, Unit) -> String) -> Table {
    let row = |size: u64| {
        let cells = measured(data).map(|curve| {
            curve
                .at(size)
                .map_or(NONE.into(), |value| show(value, data.unit))
        });
        [units::grouped(size)].into_iter().chain(cells).collect()
    };
    Table {
        caption: caption(&data.label, data.sweep),
        header: ["n".into()]
            .into_iter()
            .chain(measured(data).map(|curve| curve.series.name.clone()))
            .collect(),
        rows: data.sizes().into_iter().map(row).collect(),
        ..Table::default()
    }
}

fn speed_ups(ratios: &Curves, name: &str) -> Table {
    some_sizes(ratios, name, |ratio, _| times_as_fast(ratio))
}

fn phases(sweep: &SweepRecord, phases: &Phases) -> Table {
    let row = |(series, times): &(String, Vec<f64>)| {
        let total = times.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let cell = |&time: &f64| {
            format!(
                "{} ({:.1}%)",
                quantity(time, Unit::Seconds),
                100.0 * time / total
            )
        };
        [series.clone()]
            .into_iter()
            .chain(times.iter().map(cell))
            .collect()
    };
    Table {
        name: format!("{}-phases", sweep.info.name),
        caption: caption(
            &format!("Time by phase at n = {}", units::size(phases.size)),
            sweep,
        ),
        header: ["Series".into()]
            .into_iter()
            .chain(phases.names.iter().cloned())
            .collect(),
        rows: phases.rows.iter().map(row).collect(),
        word_columns: 1,
    }
}

/// Among our own series, and between each peer and the best of ours on one thread.
fn crossovers(times: &Curves) -> Table {
    let alone = measured(times).filter(|curve| !curve.series.name.ends_with("all threads"));
    let reach = |curve: &Curve| {
        curve
            .points
            .last()
            .map_or((0, 0.0), |(size, spread)| (*size, -spread.centre))
    };
    let own = alone.clone().filter(|curve| !curve.series.peer);
    let is_auto = |curve: &&Curve| curve.series.name == "auto";
    let best = own.clone().find(is_auto).or_else(|| {
        own.clone().max_by(|a, b| {
            reach(a)
                .0
                .cmp(&reach(b).0)
                .then(reach(a).1.total_cmp(&reach(b).1))
        })
    });
    let is_best = |curve: &Curve| best.is_some_and(|best| best.series == curve.series);

    let mut found = Vec::new();
    for (challenger, holder) in alone
        .clone()
        .flat_map(|a| alone.clone().map(move |b| (a, b)))
    {
        let is_wanted = match (challenger.series.peer, holder.series.peer) {
            (false, false) => !is_auto(&challenger) && !is_auto(&holder),
            _ => is_best(challenger) || is_best(holder) || best.is_none(),
        };
        let ratio =
            |&(size, _): &(u64, _)| Some((size as f64, challenger.at(size)? / holder.at(size)?));
        let ratios = challenger.points.iter().filter_map(ratio);
        let ratios: Vec<_> = ratios
            .filter(|&(size, ratio)| size > 0.0 && ratio.is_normal())
            .collect();
        if let Some(size) = crossover(&ratios).filter(|_| is_wanted) {
            found.push((size, &challenger.series.name, &holder.series.name));
        }
    }
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    let row = |(size, challenger, holder): (f64, &String, &String)| {
        // Two figures: the size is interpolated between measured ones.
        let grain = 10_f64.powf((size.log10().floor() - 1.0).max(0.0));
        vec![
            challenger.clone(),
            holder.clone(),
            units::grouped(((size / grain).round() * grain) as u64),
        ]
    };
    Table {
        name: format!("{}-crossovers", times.sweep.info.name),
        caption: caption("Crossovers", times.sweep),
        header: ["Series", "Overtakes", "Near n ="].map(String::from).into(),
        rows: found.into_iter().map(row).collect(),
        word_columns: 2,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::tests::sample_records;

    #[test]
    fn exponents_speed_ups_and_crossovers_follow_the_samples() {
        let series = |cost: fn(f64) -> f64| [1, 10, 100, 1000].map(|n| (n, 1e-9 * cost(n as f64)));
        let (square, line) = (series(|n| n * n), series(|n| 50.0 * n));
        let tables = Tables::new(&sample_records(&[
            ("square", &square),
            ("line", &line),
            ("none", &[]),
        ]))
        .short;
        let names: Vec<_> = tables.iter().map(|table| &table.name).collect();
        assert_eq!(
            names,
            ["demo-s-time", "demo-s-speed-up", "demo-s-crossovers"]
        );
        assert_eq!(
            tables[0].rows[0],
            ["square", "1.00 ns", "100 ns", "10.0 µs", "1.00 ms", "2.00"]
        );
        assert_eq!(
            tables[1].rows[1],
            ["line", "0.0200×", "0.200×", "2.00×", "20.0×"]
        );
        assert_eq!(tables[2].rows, [["line", "square", "50"]]);
    }

    #[test]
    fn chosen_sizes_are_round_and_end_with_the_largest() {
        let sizes = vec![1, 3, 10, 33, 100, 129, 1000, 4097, 10_001];
        assert_eq!(choose_sizes(sizes, Scale::Log), [1, 10, 100, 1000, 10_001]);
    }
}
