//! Composing figures: the user's choice of charts, panels, series, sizes and names.

mod flags;
mod names;
#[cfg(test)]
mod tests;

use console::Failure;

use super::curves::{Curves, Role};
use super::study::{Run, Study, without_statistic};
use super::units;
use crate::records::{Records, Series, is_file_name};
use crate::registry::{Chart, Figure, Panel, Statistic, View};

pub use self::flags::{Edits, Selection};
use self::names::{Known, label_pair, select};

/// A chart of more series than this would not fit a page, and is split.
const SERIES_A_CHART: usize = 24;

/// The records of one results folder.
#[derive(Clone, Debug)]
pub struct Source {
    /// What the legend calls it, beside others.
    pub name: String,
    pub records: Vec<Records>,
}

/// One study for each case that something is drawn of.
pub fn compose<'a>(
    sources: &'a [Source],
    selection: &Selection,
    edits: &Edits,
) -> Result<Vec<Study<'a>>, Failure> {
    let mut studies = gather(sources);
    choose_charts(&mut studies, &selection.charts)?;
    choose_panels(&mut studies, &selection.panels)?;
    choose_series(&mut studies, &selection.series)?;
    for study in &mut studies {
        edit(study, edits);
    }
    if let Some(range) = edits.range {
        choose_sizes(&mut studies, range)?;
    }
    if !selection.is_everything() {
        for Study { charts, tabled, .. } in &mut studies {
            let panels = charts.iter().flat_map(Chart::panels);
            tabled.retain(|whole| panels.clone().any(|panel| panel.sweep == whole.sweep));
        }
        studies.retain(|study| !study.charts.is_empty());
    }
    relabel(&mut studies, &edits.labels)?;
    if let Some(name) = &selection.name {
        rename(&mut studies, name)?;
    }
    studies.iter_mut().for_each(split_crowded_charts);
    Ok(studies)
}

fn gather(sources: &[Source]) -> Vec<Study<'_>> {
    let mut cases: Vec<Vec<Run>> = Vec::new();
    for (place, source) in sources.iter().enumerate() {
        for records in &source.records {
            let name = if sources.len() > 1 {
                source.name.clone()
            } else {
                String::new()
            };
            let run = Run {
                name,
                place,
                records,
            };
            let is_same = |runs: &&mut Vec<Run>| {
                runs[0].records.manifest.case == records.manifest.case
                    && runs.iter().all(|each| each.place != place)
            };
            match cases.iter_mut().find(is_same) {
                Some(runs) => runs.push(run),
                None => cases.push(vec![run]),
            }
        }
    }
    cases.into_iter().map(Study::new).collect()
}

/// Keeps the panels that `keep` accepts, and the charts that still have one.
fn retain_panels(charts: &mut Vec<Chart>, mut keep: impl FnMut(usize, &mut Panel) -> bool) {
    charts.retain_mut(|chart| {
        let Figure::Panels(panels) = &mut chart.figure else {
            return false;
        };
        let (before, mut indices) = (panels.len(), 0..);
        panels.retain_mut(|panel| keep(indices.next().unwrap_or(0), panel));
        // A lone panel has no heading, so the chart's title takes it over.
        if let [panel] = &panels[..]
            && before > 1
            && !panel.title.is_empty()
        {
            chart.title = format!(
                "{}: {}",
                chart.title,
                super::study::lower_case_first(&panel.title)
            );
        }
        !panels.is_empty()
    });
}

fn choose_charts(studies: &mut Vec<Study>, typed: &[String]) -> Result<(), Failure> {
    if typed.is_empty() {
        return Ok(());
    }
    let charts = studies.iter().flat_map(|study| &study.charts);
    let known: Vec<Known> = charts.map(|chart| Known::new(&chart.name, [])).collect();
    let names = select(typed, &known, "chart")?;
    for study in studies.iter_mut() {
        study.charts.retain(|chart| names.contains(&chart.name));
    }
    studies.retain(|study| !study.charts.is_empty());
    Ok(())
}

fn choose_panels(studies: &mut [Study], typed: &[String]) -> Result<(), Failure> {
    if typed.is_empty() {
        return Ok(());
    }
    let names = |index: usize, panel: &Panel| {
        let letter = char::from(b'a' + index as u8);
        let shown = format!("({letter}) {}", panel.title);
        let others = [
            letter.into(),
            format!("({letter})"),
            (index + 1).to_string(),
            panel.title.clone(),
            panel.sweep.clone(),
        ];
        Known::new(shown.trim_end(), others)
    };
    let charts = studies.iter().flat_map(|study| &study.charts);
    let panels = charts.flat_map(|chart| chart.panels().iter().enumerate());
    let known: Vec<Known> = panels.map(|(index, panel)| names(index, panel)).collect();
    let chosen = select(typed, &known, "panel")?;
    for study in studies {
        retain_panels(&mut study.charts, |index, panel| {
            chosen.contains(&names(index, panel).name)
        });
    }
    Ok(())
}

/// The series of the sweeps that are drawn.
fn known_series(studies: &[Study]) -> Vec<Known> {
    let mut known = Vec::new();
    for study in studies {
        for panel in study.charts.iter().flat_map(Chart::panels) {
            let names = |series: &Series| Known::new(&series.name, [study.public_name(series)]);
            known.extend(study.series(&panel.sweep).into_iter().map(names));
        }
    }
    known
}

fn choose_series(studies: &mut [Study], typed: &[String]) -> Result<(), Failure> {
    if typed.is_empty() {
        return Ok(());
    }
    let chosen = select(typed, &known_series(studies), "series")?;
    for study in studies.iter_mut() {
        let whole = study.clone();
        let choose = |panel: &mut Panel| {
            let all = whole.series(&panel.sweep);
            let present = chosen
                .iter()
                .filter_map(|name| all.iter().find(|series| series.name == *name));
            let mut present: Vec<&&Series> = present.collect();
            // Against a field of other libraries, those that are named are the field.
            if let View::SpeedUpOver(rivals) = &mut panel.view
                && rivals.len() > 1
            {
                let peers = present.extract_if(.., |series| Role::of(series) == Role::Peer);
                let peers: Vec<String> = peers.map(|series| series.name.clone()).collect();
                if !peers.is_empty() {
                    *rivals = peers;
                }
            }
            panel.series = present.iter().map(|series| series.name.clone()).collect();
            !panel.series.is_empty()
        };
        retain_panels(&mut study.charts, |_, panel| choose(panel));
        study.tabled.retain_mut(choose);
        study.is_selected = true;
    }
    match studies.iter().all(|study| study.charts.is_empty()) {
        true => Err(Failure::input(
            "a speed-up needs a series that is no other library; add one, such as Hippasus, to --series",
        )),
        false => Ok(()),
    }
}

fn choose_sizes(studies: &mut Vec<Study>, range: (u64, u64)) -> Result<(), Failure> {
    let mut measured = Vec::new();
    for study in studies.iter_mut() {
        let whole = study.clone();
        let mut choose = |panel: &mut Panel| {
            panel.size_range = None;
            let data = Curves::new(&whole, panel).filter(Curves::has_sizes);
            let sizes = data.map(|data| data.sizes()).unwrap_or_default();
            panel.size_range = Some(range);
            measured.extend_from_slice(&sizes);
            sizes.iter().any(|size| (range.0..=range.1).contains(size))
        };
        retain_panels(&mut study.charts, |_, panel| choose(panel));
        study.tabled.retain_mut(choose);
    }
    studies.retain(|study| !study.charts.is_empty());
    match measured.iter().min().zip(measured.iter().max()) {
        _ if !studies.is_empty() => Ok(()),
        None => Err(Failure::input(
            "these results have no sizes; leave out --range",
        )),
        Some((&least, &greatest)) => Err(Failure::input(format!(
            "--range holds no measured size; they run from {} to {}",
            units::grouped(least),
            units::grouped(greatest)
        ))),
    }
}

fn edit(study: &mut Study, edits: &Edits) {
    study.statistic = edits.statistic;
    study.x_label.clone_from(&edits.x_label);
    for chart in &mut study.charts {
        if let Some(title) = &edits.title {
            chart.title.clone_from(title);
        } else if edits
            .statistic
            .is_some_and(|statistic| statistic != Statistic::Mean)
        {
            chart.title = without_statistic(&chart.title).into();
        }
        let panels = match &mut chart.figure {
            Figure::Panels(panels) => panels,
            Figure::Tiles(tiles) => {
                for (label, edit) in [
                    (&mut tiles.x_label, &edits.x_label),
                    (&mut tiles.y_label, &edits.y_label),
                ] {
                    *label = edit.as_ref().unwrap_or(label).clone();
                }
                continue;
            }
        };
        for panel in panels {
            if let Some(label) = &edits.y_label {
                panel.label.clone_from(label);
            }
            if !edits.guides.is_empty() {
                panel.guides = edits.guides.iter().flatten().copied().collect();
            }
            panel.crossovers = edits.crossovers || (panel.crossovers && !edits.no_crossovers);
        }
    }
}

fn relabel(studies: &mut [Study], typed: &[String]) -> Result<(), Failure> {
    let mut known = known_series(studies);
    let runs = studies.iter().flat_map(|study| &study.runs);
    known.extend(
        runs.filter(|run| !run.name.is_empty())
            .map(|run| Known::new(&run.name, [])),
    );
    let labels = typed.iter().map(|pair| label_pair(pair, &known));
    let labels = labels.collect::<Result<Vec<_>, _>>()?.concat();
    for study in studies {
        for run in &mut study.runs {
            if let Some((_, new)) = labels.iter().rfind(|(old, _)| *old == run.name) {
                run.name.clone_from(new);
            }
        }
        study.labels.clone_from(&labels);
    }
    Ok(())
}

fn rename(studies: &mut [Study], name: &str) -> Result<(), Failure> {
    if !is_file_name(name) {
        return Err(Failure::input(format!(
            "--name {name:?} names files, so it must be 1 to 100 letters, digits, - and _"
        )));
    }
    match studies {
        [study] if study.charts.len() == 1 => {
            (study.name, study.charts[0].name) = (name.into(), name.into());
            Ok(())
        }
        _ => Err(Failure::input(
            "--name serves one chart, and several are drawn; choose one with --chart",
        )),
    }
}

/// Later parts are named `CHART_2`, `CHART_3` and so on.
fn split_crowded_charts(study: &mut Study) {
    for chart in std::mem::take(&mut study.charts) {
        let series = match chart.panels() {
            [panel] if panel.series.is_empty() => study
                .series(&panel.sweep)
                .iter()
                .map(|each| each.name.clone())
                .collect(),
            [panel] => panel.series.clone(),
            _ => Vec::new(),
        };
        let parts = series
            .len()
            .div_ceil((SERIES_A_CHART / study.runs.len()).max(6));
        if parts <= 1 {
            study.charts.push(chart);
            continue;
        }
        for (part, series) in (1..).zip(series.chunks(series.len().div_ceil(parts))) {
            let name = if part == 1 {
                chart.name.clone()
            } else {
                format!("{}_{part}", chart.name)
            };
            let title = format!("{}, part {part}", chart.title);
            study.charts.push(Chart::new(
                &name,
                &title,
                [chart.panels()[0].clone().only(series)],
            ));
        }
    }
}
