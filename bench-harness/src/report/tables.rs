//! The tables of a case: values and exponents, speed-ups, phases, crossovers.

use std::collections::BTreeSet;

use super::captions::{self, paragraph};
use super::chart::PageSize;
use super::crossovers::crossovers;
use super::curves::{Curve, Curves, Phases};
use super::study::{Study, lower_case_first};
use super::units::{self, quantity, three_figures};
use super::{Table, latex};
use crate::records::is_file_name;
use crate::registry::{Chart, PHASE_PREFIX, Panel, Scale, TIME, Unit, View};

/// The most sizes across a table, and the least that a narrow page leaves.
const SIZES_SHOWN: [usize; 3] = [5, 4, 3];
const MOST_CROSSOVERS: usize = 36;
const NONE: &str = "–";

#[derive(Debug, Default)]
pub struct Tables {
    /// At a few sizes, for a write-up.
    pub short: Vec<Table>,
    /// At every size.
    pub long: Vec<Table>,
}

impl Tables {
    pub fn new(study: &Study, size: PageSize) -> Self {
        let mut tables = Self::default();
        for whole in &study.tabled {
            let subject = captions::sentence(&study.subject(&whole.sweep));
            Sweep {
                study,
                whole,
                subject,
                size,
            }
            .add_to(&mut tables);
        }
        tables.short.retain(|table| !table.rows.is_empty());
        tables.long.retain(|table| !table.rows.is_empty());
        // Names come from the records, so they are made safe and distinct here.
        let mut seen = BTreeSet::new();
        for (index, table) in tables.short.iter_mut().enumerate() {
            let (case, name) = (
                &study.name,
                table
                    .name
                    .replace(|c: char| !c.is_ascii_alphanumeric(), "-"),
            );
            table.name = format!("{case}-{name}");
            if !is_file_name(&table.name) || !seen.insert(table.name.clone()) {
                table.name = format!("{case}_{index}");
            }
        }
        tables
    }
}

/// The maker of one sweep's tables.
struct Sweep<'a> {
    study: &'a Study<'a>,
    /// Its series and sizes.
    whole: &'a Panel,
    subject: String,
    size: PageSize,
}

impl Sweep<'_> {
    fn add_to(&self, tables: &mut Tables) -> Option<()> {
        let (study, whole) = (self.study, self.whole);
        let times = Curves::new(study, whole)?;
        let mut add = |data: &Curves, name: &str, at_every_size: bool| {
            tables.short.push(self.some_sizes(data, name));
            tables
                .long
                .extend((at_every_size && data.has_sizes()).then(|| self.every_size(data)));
        };
        add(&times, TIME, true);

        let baseline = &study.sweeps(&whole.sweep).next()?.1.info.baseline;
        let named = times
            .measured()
            .find(|curve| Some(&curve.name) == baseline.as_ref());
        let baseline = &named.or(times.measured().next())?.name;
        if times.measured().any(|curve| curve.name != *baseline) {
            add(
                &Curves::new(study, &whole.clone().speed_up_over([baseline]))?,
                "speed-up",
                false,
            );
        }

        let (mut metrics, mut comparisons) = (vec![TIME], 0);
        let panels = study.charts.iter().flat_map(Chart::panels);
        for panel in panels.filter(|panel| panel.sweep == whole.sweep) {
            if matches!(&panel.view, View::SpeedUpOver(rivals) if rivals.len() > 1) {
                comparisons += 1;
                add(
                    &Curves::new(study, panel)?,
                    &format!("against-peers-{comparisons}"),
                    true,
                );
            } else if !panel.metric.starts_with(PHASE_PREFIX) && !metrics.contains(&&*panel.metric)
            {
                metrics.push(&panel.metric);
                add(
                    &Curves::new(study, &whole.clone().metric(&panel.metric, &panel.label))?,
                    &panel.metric,
                    true,
                );
            }
        }
        tables
            .short
            .extend(Phases::new(study, whole).map(|phases| self.phases(&phases)));
        tables.short.push(self.crossovers(&times));
        Some(())
    }

    fn table(&self, name: &str, data: &Curves, what: &str, remark: &str) -> Table {
        let is_unsettled = data.points().any(|point| !point.settled);
        let sentences = [
            self.subject.clone(),
            format!(
                "The table gives {what}{}.",
                captions::where_n_is(&data.axis)
            ),
            remark.into(),
            captions::rivals(&[data]),
            captions::method(&[data], None),
            if is_unsettled && name != "crossovers" {
                "A question mark follows a figure that did not settle."
            } else {
                ""
            }
            .into(),
        ];
        Table {
            name: format!("{}-{name}", self.whole.sweep),
            caption: paragraph(
                sentences
                    .into_iter()
                    .chain(captions::cautions(self.study, &[data])),
            ),
            word_columns: 1,
            ..Table::default()
        }
    }

    /// A row for each series, at as many sizes as fit.
    fn some_sizes(&self, data: &Curves, name: &str) -> Table {
        let can_grow = data.grows && data.unit != Unit::Bytes && !data.is_ratio();
        let has_exponent = can_grow && data.measured().any(|curve| curve.exponent().is_some());
        let remark = if has_exponent {
            "The exponent is fitted to the largest sizes."
        } else {
            ""
        };
        let with = |count| {
            let sizes = choose_sizes(data.sizes(), data.axis.scale, count);
            let row = |curve: &Curve| {
                let mut row = vec![curve.full_label()];
                row.extend(sizes.iter().map(|&size| cell(data, curve, size)));
                row.extend(has_exponent.then(|| {
                    curve
                        .exponent()
                        .map_or(NONE.into(), |slope| format!("{slope:.2}"))
                }));
                row
            };
            let mut header = vec![if data.has_sizes() { "n =" } else { "Series" }.to_owned()];
            let heading = |&size| {
                if data.has_sizes() {
                    units::size(size)
                } else if data.is_ratio() {
                    "Speed-up".into()
                } else {
                    data.label.clone()
                }
            };
            header.extend(sizes.iter().map(heading));
            header.extend(has_exponent.then(|| "Exponent".into()));
            let rows = data.measured().map(row).collect();
            Table {
                header,
                rows,
                ..self.table(name, data, &quantity_of(data), remark)
            }
        };
        let mut tables = SIZES_SHOWN.into_iter().map(with);
        tables
            .find(|table| latex::fits(table, self.size))
            .unwrap_or_else(|| with(if self.size == PageSize::Column { 3 } else { 4 }))
    }

    /// A row for each size.
    fn every_size(&self, data: &Curves) -> Table {
        let row = |size: u64| {
            let cells = data.measured().map(|curve| cell(data, curve, size));
            [units::grouped(size)].into_iter().chain(cells).collect()
        };
        Table {
            header: ["n".into()]
                .into_iter()
                .chain(data.measured().map(Curve::full_label))
                .collect(),
            rows: data.sizes().into_iter().map(row).collect(),
            word_columns: 0,
            ..self.table("", data, &quantity_of(data), "")
        }
    }

    fn phases(&self, phases: &Phases) -> Table {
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
        let what = format!("the time of each phase at n = {}", units::size(phases.size));
        Table {
            header: ["Series".into()]
                .into_iter()
                .chain(phases.names.iter().cloned())
                .collect(),
            rows: phases.rows.iter().map(row).collect(),
            ..self.table("phases", &phases.longest, &what, "")
        }
    }

    fn crossovers(&self, times: &Curves) -> Table {
        let found = crossovers(times);
        let rows = found.iter().take(MOST_CROSSOVERS);
        let rows = rows.map(|each| {
            vec![
                each.challenger.full_label(),
                each.holder.label.clone(),
                units::grouped(each.near()),
            ]
        });
        let remark = match found.len() > MOST_CROSSOVERS {
            true => format!("These are the first {MOST_CROSSOVERS} of {}.", found.len()),
            false => String::new(),
        };
        Table {
            header: ["Series", "Overtakes", "Near n ="].map(String::from).into(),
            rows: rows.collect(),
            word_columns: 2,
            ..self.table(
                "crossovers",
                times,
                "the interpolated n from which one series stays ahead of another",
                &remark,
            )
        }
    }
}

fn quantity_of(data: &Curves) -> String {
    format!("the {}", lower_case_first(&data.label))
}

fn cell(data: &Curves, curve: &Curve, size: u64) -> String {
    let Some(point) = curve.point(size) else {
        return NONE.into();
    };
    let figure = match data.is_ratio() {
        true => three_figures(point.spread.centre) + "×",
        false => quantity(point.spread.centre, data.unit),
    };
    figure + if point.settled { "" } else { "?" }
}

/// A few sizes, evenly spread along the axis, with a liking for round ones.
fn choose_sizes(mut sizes: Vec<u64>, scale: Scale, count: usize) -> Vec<u64> {
    if sizes.len() <= count {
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
    let step = (last - first) / (count - 1) as f64;
    let nearest = |index: usize| {
        let cost = |size: u64| {
            let figures = size.to_string().trim_end_matches('0').len();
            let liking = if index == count - 1 { 0.0 } else { 0.15 };
            ((along(size) - first) / step - index as f64).abs() + liking * figures as f64
        };
        sizes
            .iter()
            .copied()
            .min_by(|&a, &b| cost(a).total_cmp(&cost(b)))
    };
    let mut chosen: Vec<u64> = (0..count).filter_map(nearest).collect();
    chosen.dedup();
    chosen
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::example::sample_records;

    #[test]
    fn exponents_speed_ups_and_crossovers_follow_the_samples() {
        let series = |cost: fn(f64) -> f64| [1, 10, 100, 1000].map(|n| (n, 1e-9 * cost(n as f64)));
        let (square, line) = (series(|n| n * n), series(|n| 50.0 * n));
        let tables = Tables::new(
            &Study::of(&sample_records(&[
                ("square", &square),
                ("line", &line),
                ("none", &[]),
            ])),
            PageSize::Paper,
        )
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
        assert_eq!(
            choose_sizes(sizes, Scale::Log, 5),
            [1, 10, 100, 1000, 10_001]
        );
    }
}
