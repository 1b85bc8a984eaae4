//! The JSON of Google Benchmark.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use serde::Deserialize;
use serde_json::Value;

use super::source::{Options, Size, Source, Timing, quoted, sample};
use super::words::TimeUnit;
use crate::records::Observation;

/// Parts of a name that say how long it was run, and not what was run.
const EFFORT: [&str; 4] = ["iterations", "repeats", "min_time", "min_warmup_time"];
/// Fields of a row that are no figures of the user's.
const BOOKKEEPING: [&str; 4] = ["repetitions", "repetition_index", "threads", "complexity_n"];

#[derive(Deserialize)]
struct Row {
    name: String,
    run_name: Option<String>,
    family_index: Option<u64>,
    per_family_instance_index: Option<u64>,
    aggregate_name: Option<String>,
    iterations: Option<f64>,
    real_time: Option<f64>,
    cpu_time: Option<f64>,
    time_unit: Option<String>,
    error_occurred: Option<bool>,
    error_message: Option<String>,
    skipped: Option<bool>,
    skip_message: Option<String>,
    #[serde(flatten)]
    counters: BTreeMap<String, Value>,
}

/// All the rows of one benchmark with one choice of arguments.
#[derive(Default)]
struct Instance {
    name: String,
    repetitions: Vec<Observation>,
    median: Option<Observation>,
    mean: Option<Observation>,
}

pub fn read(mut document: Value, options: &Options) -> Result<Source, String> {
    let rows: Vec<Row> = serde_json::from_value(document["benchmarks"].take())
        .map_err(|error| format!("its benchmarks are not Google Benchmark's: {error}"))?;
    let mut source = Source::new("google-benchmark");
    let date = document["context"]["date"].as_str().unwrap_or_default();
    source.date = date.chars().filter(|c| !c.is_control()).take(40).collect();
    let is_cpu_time = match &options.time_columns[..] {
        [] => false,
        [name] if name == "real_time" || name == "cpu_time" => name == "cpu_time",
        _ => return Err("for Google Benchmark, --time-column is real_time or cpu_time".into()),
    };
    let instances = gather(&rows, is_cpu_time, &mut source)?;
    let sizes = size_positions(&instances, options, &mut source)?;
    let (mut summarised, mut empty, mut labels) = (Vec::new(), Vec::new(), BTreeSet::new());
    for instance in &instances {
        let mut samples = instance.repetitions.clone();
        if samples.is_empty() {
            let Some(summary) = instance.median.or(instance.mean) else {
                empty.push(&instance.name);
                continue;
            };
            samples.push(summary);
            summarised.push(&instance.name);
        }
        let mut parts = parts(&instance.name);
        let position = sizes.get(&shape(&parts));
        let size = position.and_then(|&position| argument(parts.remove(position)));
        labels.extend(size.map(|(label, _)| label));
        source.timings.push(Timing {
            group: None,
            series: parts.join("/"),
            size: size.map(|(_, size)| Size::whole(size)),
            samples,
        });
    }
    source.note_all(
        "only aggregates are given, so the median is one sample",
        &summarised,
    );
    source.note_all("left out, as they have no times", &empty);
    source.axis = match Vec::from_iter(labels)[..] {
        [label] if !label.is_empty() => label.into(),
        _ => "Argument".into(),
    };
    Ok(source)
}

fn gather(rows: &[Row], is_cpu_time: bool, source: &mut Source) -> Result<Vec<Instance>, String> {
    let (mut instances, mut places) = (Vec::<Instance>::new(), HashMap::new());
    let (mut skipped, mut fits, mut counters) = (Vec::new(), Vec::new(), BTreeSet::new());
    let mut aggregates = 0;
    for row in rows {
        let aggregate = row.aggregate_name.as_deref();
        if row.error_occurred == Some(true) || row.skipped == Some(true) {
            let reason = row.error_message.as_ref().or(row.skip_message.as_ref());
            skipped.push(format!("{}: {}", row.name, reason.map_or("", |text| text)));
            continue;
        }
        if ["big_o", "rms"]
            .iter()
            .any(|&key| row.counters.contains_key(key))
        {
            fits.push(&row.name);
            continue;
        }
        let figures = row.counters.iter().filter(|(_, value)| value.is_number());
        let figures = figures.map(|(name, _)| name.as_str());
        counters.extend(figures.filter(|name| !BOOKKEEPING.contains(name)));

        let name = row.run_name.as_ref().unwrap_or(&row.name);
        let key = (row.family_index, row.per_family_instance_index, name);
        let place = *places.entry(key).or_insert(instances.len());
        if place == instances.len() {
            let name = name.clone();
            instances.push(Instance {
                name,
                ..Instance::default()
            });
        }
        let instance = &mut instances[place];
        aggregates += usize::from(aggregate.is_some() && !instance.repetitions.is_empty());
        match aggregate {
            None => (instance.repetitions).push(time(row, is_cpu_time, row.iterations)?),
            Some("median") => instance.median = Some(time(row, is_cpu_time, None)?),
            Some("mean") => instance.mean = Some(time(row, is_cpu_time, None)?),
            Some(_) => {}
        }
    }
    skipped.dedup();
    source.note_all("left out, as they were skipped", &skipped);
    source.note_all(
        "complexity rows are left out, as the report makes its own fits",
        &fits,
    );
    source.note_all("counters are left out", &Vec::from_iter(counters));
    if aggregates > 0 {
        source.note(format_args!(
            "{aggregates} aggregate rows are left out, as their repetitions are there"
        ));
    }
    Ok(instances)
}

fn time(row: &Row, is_cpu_time: bool, calls: Option<f64>) -> Result<Observation, String> {
    let bad = |what| format!("{} has no valid {what}", quoted(&row.name));
    let unit = row
        .time_unit
        .as_ref()
        .and_then(|unit| unit.parse::<TimeUnit>().ok());
    let unit = unit.ok_or_else(|| bad("time_unit"))?;
    let (field, time) = match is_cpu_time {
        true => ("cpu_time", row.cpu_time),
        false => ("real_time", row.real_time),
    };
    let calls = calls.map_or(1, |calls| calls as u64).max(1);
    (time.and_then(|time| sample(calls, time * unit.seconds))).ok_or_else(|| bad(field))
}

/// The function's name, and then its arguments and settings.
fn parts(name: &str) -> Vec<&str> {
    let is_effort = |part: &str| {
        part.split_once(':')
            .is_some_and(|(key, _)| EFFORT.contains(&key))
    };
    name.split('/').filter(|part| !is_effort(part)).collect()
}

/// The label and the value of `1024` or `n:1024`.
fn argument(part: &str) -> Option<(&str, u64)> {
    let (label, value) = part.rsplit_once(':').unwrap_or(("", part));
    Some((label, value.parse().ok()?))
}

/// A name with `None` for each argument: what the instances of one family share.
type Shape<'a> = Vec<Option<&'a str>>;

fn shape<'a>(parts: &[&'a str]) -> Shape<'a> {
    let blanked =
        |(at, &part): (usize, &&'a str)| (at == 0 || argument(part).is_none()).then_some(part);
    parts.iter().enumerate().map(blanked).collect()
}

/// For each family that has a size, the part of its names that is the size: the argument that was
/// asked for, or the one with the most values.
fn size_positions<'a>(
    instances: &'a [Instance],
    options: &Options,
    source: &mut Source,
) -> Result<BTreeMap<Shape<'a>, usize>, String> {
    let mut families: BTreeMap<Shape, BTreeMap<usize, (&str, BTreeSet<u64>)>> = BTreeMap::new();
    for instance in instances.iter().filter(|_| !options.wants_no_size()) {
        let parts = parts(&instance.name);
        let family = families.entry(shape(&parts)).or_default();
        for (at, part) in parts.iter().enumerate().skip(1) {
            if let Some((label, value)) = argument(part) {
                let (_, values) = family.entry(at).or_insert((label, BTreeSet::new()));
                values.insert(value);
            }
        }
    }
    let asked = (options.size_column.as_deref()).filter(|_| !options.wants_no_size());
    let (mut positions, mut guessed, mut was_found) = (BTreeMap::new(), Vec::new(), false);
    for (shape, arguments) in families {
        let is_asked =
            |number: usize, label| asked == Some(label) || asked == Some(&number.to_string());
        let mut numbered = (1..).zip(&arguments);
        let named = numbered.find(|&(number, (_, (label, _)))| is_asked(number, label));
        was_found |= named.is_some();
        let own: Vec<_> = (arguments
            .iter()
            .filter(|(_, (label, _))| *label != "threads"))
        .collect();
        let widest = own.iter().rev().max_by_key(|(_, (_, values))| values.len());
        if named.is_none() && own.len() > 1 {
            guessed.push(shape[0].unwrap_or_default());
        }
        let chosen = named.map(|(_, chosen)| chosen).or(widest.copied());
        positions.extend(chosen.map(|(&at, _)| (shape, at)));
    }
    if let Some(asked) = asked.filter(|_| !was_found) {
        return Err(format!(
            "no benchmark has an argument {}; give --size-column an argument's name or number",
            quoted(asked)
        ));
    }
    source.note_all(
        "the size is the argument with the most values, unless --size-column chooses another",
        &guessed,
    );
    Ok(positions)
}
