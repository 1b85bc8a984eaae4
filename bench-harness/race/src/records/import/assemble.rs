//! From what the readers found to records, with their charts.

use std::collections::{BTreeMap, BTreeSet};

use super::names::{Named, name_groups, name_series, printable};
use super::source::{MAX_RECORD_BYTES, Size, Source, Timing, list, quoted, too_large};
use crate::records::manifest::CRITERION_GROUP;
use crate::records::{Machine, Manifest, Method, Observation, Records};
use crate::records::{Series, SweepRecord, TrackKey};
use crate::registry::{Axis, Case, Chart, Figure, Panel, SweepInfo, TIME, Unit, View};

/// The limit of a record, which must open again.
const MAX_SAMPLES_A_POINT: usize = 10_000;
/// A row of a record, besides its series' name.
const ROW_BYTES: usize = 100;
/// Sizes that span this factor get logarithmic axes, unless they are evenly spaced.
const LOG_SPAN: u64 = 16;

/// Makes one record, named `name`, of all files, and one of each criterion group. A group named
/// `CASE/SWEEP` after one of `cases` gets that case's charts. `earlier` are the records that these
/// will stand beside.
pub fn assemble(
    sources: &[Source],
    name: &str,
    cases: &[Case],
    earlier: &[Records],
    notes: &mut Vec<String>,
) -> Result<Vec<Records>, String> {
    let mut groups: BTreeMap<Option<&str>, Vec<(usize, &Timing)>> = BTreeMap::new();
    for (index, source) in sources.iter().enumerate() {
        for timing in &source.timings {
            let group = groups.entry(timing.group.as_deref()).or_default();
            group.push((index, timing));
        }
    }
    let file_names = name_groups(&Vec::from_iter(groups.keys().flatten().copied()), earlier);
    let mut all: BTreeMap<String, Records> = BTreeMap::new();
    for (group, timings) in &groups {
        let used: BTreeSet<usize> = timings.iter().map(|&(source, _)| source).collect();
        let used: Vec<&Source> = used.into_iter().map(|source| &sources[source]).collect();
        let named = name_series(timings, sources, notes);
        // A case's charts know their series by name, which several sources would change.
        let known = group
            .filter(|_| used.len() == 1)
            .and_then(|group| known_sweep(group, cases));
        if let Some((order, sweep)) = known {
            let manifest = Manifest::of(&cases[order], order, method(&used), Machine::default());
            let records = all
                .entry(manifest.case.clone())
                .or_insert(Records::new(manifest));
            add(records, sweep, &named, 0, notes)?;
            continue;
        }
        let case = group.map_or(name, |group| &file_names[group]);
        let records = plain_record(case, *group, &used, named, notes)?;
        if all.insert(case.into(), records).is_some() {
            return Err(format!(
                "two records would be named {case:?}; give another --name"
            ));
        }
    }
    all.into_values().map(finish).collect()
}

fn known_sweep(group: &str, cases: &[Case]) -> Option<(usize, usize)> {
    let (case, sweep) = group.split_once('/')?;
    let order = cases.iter().position(|each| each.name == case)?;
    let mut sweeps = cases[order].sweeps.iter();
    Some((order, sweeps.position(|each| each.info.name == sweep)?))
}

fn distinct<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = BTreeSet::new();
    (texts.filter(|text| !text.is_empty() && seen.insert(*text))).collect()
}

/// Nothing is said that the sources do not say.
fn method(sources: &[&Source]) -> Method {
    let date = &sources[0].date;
    let is_shared = sources.iter().all(|source| source.date == *date);
    Method {
        mode: distinct(sources.iter().map(|source| source.format)).join(", "),
        date: if is_shared {
            date.clone()
        } else {
            String::new()
        },
        ..Method::default()
    }
}

/// Lines for the timings that have a size, and bars for the others.
fn plain_record(
    case: &str,
    group: Option<&str>,
    sources: &[&Source],
    named: Vec<Named>,
    notes: &mut Vec<String>,
) -> Result<Records, String> {
    let mut records = Records::new(Manifest::new(case, method(sources), Machine::default()));
    let group = group.map(printable);
    records.manifest.summary = match &group {
        Some(group) => format!("{CRITERION_GROUP}{group}."),
        None => format!(
            "Timings imported from {}.",
            list(&Vec::from_iter(
                sources.iter().map(|each| printable(&each.name))
            ))
        ),
    };
    let (sized, bare): (Vec<_>, Vec<_>) =
        named.into_iter().partition(|(_, each)| each.size.is_some());
    let has_lines = !sized.is_empty();
    for (timings, is_sized) in [(sized, true), (bare, false)] {
        if timings.is_empty() {
            continue;
        }
        let sizes: BTreeSet<Size> = timings.iter().filter_map(|(_, each)| each.size).collect();
        let places = places(&sizes);
        let is_second = has_lines && !is_sized;
        let name = match (&group, is_sized) {
            (Some(_), _) if !is_second => "criterion",
            (_, true) => "sizes",
            (_, false) => "bars",
        };
        // Sizes in other units must not meet in `compare`.
        let name = match places {
            0 => name.to_owned(),
            _ => format!("{name}-e-{places}"),
        };
        let axis = match is_sized {
            true => axis(sources, &sizes, places, notes),
            false => Axis::linear(""),
        };
        let view = if sizes.len() > 1 {
            View::Value
        } else {
            View::Bars
        };
        // No group's file name has an underscore and a word.
        let chart = format!("{case}{}", if is_second { "_bars" } else { "" });
        let title = group.clone().unwrap_or_else(|| "Running time".into());
        let manifest = &mut records.manifest;
        (manifest.charts).push(Chart::new(&chart, &title, [Panel::new(&name).view(view)]));
        let info = SweepInfo {
            name,
            axis,
            grows: is_sized,
            values_per_call: 1,
            baseline: None,
        };
        manifest.sweeps.push(SweepRecord {
            info,
            runs: None,
            series: Vec::new(),
        });
        let sweep = manifest.sweeps.len() - 1;
        add(&mut records, sweep, &timings, places, notes)?;
    }
    Ok(records)
}

/// Records have whole sizes, so those with fractions are counted in units of 10^−`places`.
fn places(sizes: &BTreeSet<Size>) -> u32 {
    let suffice = |&places: &u32| {
        let unit = 10_u128.pow(Size::PLACES - places);
        sizes.iter().all(|size| size.0.is_multiple_of(unit))
    };
    (0..Size::PLACES).find(suffice).unwrap_or(Size::PLACES)
}

fn axis(sources: &[&Source], sizes: &BTreeSet<Size>, places: u32, notes: &mut Vec<String>) -> Axis {
    let labels = distinct(sources.iter().map(|source| source.axis.as_str()));
    if labels.len() > 1 {
        notes.push(format!("these sizes share one axis: {}", list(&labels)));
    }
    let label = labels.first().map(|label| printable(label));
    let mut label = (label.filter(|label| !label.is_empty())).unwrap_or_else(|| "Size".into());
    if places > 0 {
        let unit = format!("0.{:0>1$}", 1, places as usize);
        notes.push(format!(
            "sizes have fractions, so they are counted in units of {unit}"
        ));
        label += &format!(" (in units of {unit})");
    }
    let sizes: Vec<u128> = sizes.iter().map(|size| size.0).collect();
    let is_even = sizes.len() > 2 && sizes.windows(3).all(|run| run[0] + run[2] == 2 * run[1]);
    let mut positive = sizes.iter().filter(|&&size| size > 0);
    let span = positive.next().zip(positive.next_back());
    match span.is_some_and(|(least, greatest)| greatest / least >= LOG_SPAN.into()) && !is_even {
        true => Axis::log(&label),
        false => Axis::linear(&label),
    }
}

fn add(
    records: &mut Records,
    sweep: usize,
    timings: &[Named],
    places: u32,
    notes: &mut Vec<String>,
) -> Result<(), String> {
    let series = &mut records.manifest.sweeps[sweep].series;
    let ours = series.iter().map(|series| series.name.clone());
    let mut listed: BTreeSet<String> = ours.collect();
    for (name, _) in timings {
        if listed.insert(name.clone()) {
            let name = name.clone();
            series.push(Series {
                name,
                ..Series::default()
            });
        }
    }
    let info = records.manifest.sweeps[sweep].info.clone();
    let (mut bytes, mut thinned) = (0, Vec::new());
    for (name, timing) in timings {
        let size = timing
            .size
            .map_or(1, |size| size.0 / 10_u128.pow(Size::PLACES - places));
        let size = u64::try_from(size).map_err(|_| {
            format!(
                "{} has a size too large to keep beside fractions",
                quoted(name)
            )
        })?;
        let samples = thin(&timing.samples);
        if samples.len() < timing.samples.len() {
            thinned.push(name);
        }
        // A quotation mark is doubled in a record.
        bytes += samples.len() * (ROW_BYTES + name.len() + name.matches('"').count());
        if bytes > MAX_RECORD_BYTES {
            return Err(too_large());
        }
        for mut sample in samples {
            sample.value /= info.values_per_call as f64;
            records.add(
                TrackKey::new(&info.name, name, TIME),
                Unit::Seconds,
                size,
                sample,
            );
        }
    }
    thinned.dedup();
    if !thinned.is_empty() {
        notes.push(format!(
            "a point keeps at most {MAX_SAMPLES_A_POINT} samples, so evenly spaced quantiles were kept of {}",
            list(&thinned)
        ));
    }
    Ok(())
}

fn thin(samples: &[Observation]) -> Vec<Observation> {
    let mut samples = samples.to_vec();
    if samples.len() <= MAX_SAMPLES_A_POINT {
        return samples;
    }
    samples.sort_by(|a, b| a.value.total_cmp(&b.value));
    let (last, steps) = (samples.len() as u64 - 1, MAX_SAMPLES_A_POINT as u64 - 1);
    let quantile = |step| samples[(step * last / steps) as usize];
    (0..=steps).map(quantile).collect()
}

/// Drops the panels that have no data, such as a case's memory and counts.
fn finish(mut records: Records) -> Result<Records, String> {
    let has_data = |panel: &Panel| {
        let in_panel = |key: &TrackKey| (&key.sweep, &key.metric) == (&panel.sweep, &panel.metric);
        panel.view != View::Phases && records.tracks.keys().any(in_panel)
    };
    let manifest = &mut records.manifest;
    manifest.charts.retain_mut(|chart| match &mut chart.figure {
        Figure::Panels(panels) => {
            panels.retain(has_data);
            !panels.is_empty()
        }
        Figure::Tiles(_) => true,
    });
    manifest.finished = true;
    let refused = |cause| format!("the record {}: {cause}", manifest.case);
    manifest.validate().map_err(refused)?;
    Ok(records)
}
