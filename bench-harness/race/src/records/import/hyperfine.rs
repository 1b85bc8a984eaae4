//! The `results` of `hyperfine --export-json`.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde_json::Value;

use super::source::{Options, Size, Source, Timing, list, quoted, sample};
use super::words::{Heading, Meaning};

/// A template is sought among the subsets of this many places where the size stands.
const MAX_PLACES: usize = 8;

#[derive(Deserialize)]
struct Run {
    command: String,
    /// In seconds, as are all.
    times: Option<Vec<f64>>,
    median: Option<f64>,
    mean: Option<f64>,
    #[serde(default)]
    exit_codes: Vec<Option<i64>>,
    #[serde(default)]
    parameters: BTreeMap<String, Value>,
}

impl Run {
    fn parameter(&self, name: &str) -> Option<String> {
        self.parameters.get(name).map(text)
    }
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), Into::into)
}

pub fn read(results: Value, options: &Options) -> Result<Source, String> {
    let runs: Vec<Run> = serde_json::from_value(results)
        .map_err(|error| format!("its results are not hyperfine's: {error}"))?;
    let mut source = Source::new("hyperfine");
    let axis = size_parameter(&runs, options, &mut source)?;
    let (mut failed, mut summarised, mut empty) = (Vec::new(), Vec::new(), Vec::new());
    for (run, series) in runs.iter().zip(series_names(&runs, axis.as_deref())) {
        let mut times = run.times.clone().unwrap_or_default();
        if times.is_empty() {
            let Some(summary) = run.median.or(run.mean) else {
                empty.push(&run.command);
                continue;
            };
            times.push(summary);
            summarised.push(&run.command);
        }
        if run.exit_codes.iter().any(|&code| code != Some(0)) {
            failed.push(&run.command);
        }
        let bad = |time| format!("{} has the time {time:e}", quoted(&run.command));
        let samples = times
            .iter()
            .map(|&time| sample(1, time).ok_or_else(|| bad(time)));
        let size = axis.as_ref().and_then(|axis| run.parameter(axis));
        source.timings.push(Timing {
            group: None,
            series,
            size: size.and_then(|size| Size::parse(&size)),
            samples: samples.collect::<Result<_, _>>()?,
        });
    }
    source.note_all("kept, though they exited with a failure", &failed);
    source.note_all("only a summary is given, and is one sample", &summarised);
    source.note_all("left out, as they have no times", &empty);
    source.axis = axis.unwrap_or_default();
    Ok(source)
}

/// The parameter that was asked for, or the numeric one that is most like a size.
fn size_parameter(
    runs: &[Run],
    options: &Options,
    source: &mut Source,
) -> Result<Option<String>, String> {
    let mut values: BTreeMap<&str, BTreeSet<Option<Size>>> = BTreeMap::new();
    for (name, value) in runs.iter().flat_map(|run| &run.parameters) {
        let size = Size::parse(&text(value));
        values.entry(name).or_default().insert(size);
    }
    let (numeric, other): (Vec<&str>, Vec<&str>) = values
        .keys()
        .partition(|name| !values[*name].contains(&None));
    match options.size_column.as_deref() {
        _ if options.wants_no_size() => Ok(None),
        Some(name) if numeric.contains(&name) => Ok(Some(name.into())),
        Some(name) if !values.is_empty() => Err(format!(
            "it has no parameter {} whose values are sizes; it has {}",
            quoted(name),
            list(&[numeric, other].concat())
        )),
        _ => {
            let rank = |name: &&&str| {
                let count = values[**name].len();
                (
                    count > 1,
                    Heading::new(name).meaning == Meaning::Size,
                    count,
                )
            };
            let best = numeric.iter().rev().max_by_key(rank);
            if let (Some(best), 2..) = (best, numeric.len()) {
                source.note(format_args!(
                    "the size is the parameter {}, of {}; --size-column chooses another",
                    quoted(best),
                    list(&numeric)
                ));
            }
            Ok(best.map(|&name| name.into()))
        }
    }
}

/// The file has only expanded commands. For each choice of parameters they come in the order in
/// which they were typed, so those of one series can be found, and `{n}` put back.
fn series_names(runs: &[Run], axis: Option<&str>) -> Vec<String> {
    type Others = Vec<(String, String)>;
    let mut seen: BTreeMap<(Others, Option<String>), usize> = BTreeMap::new();
    let mut families: BTreeMap<(Others, usize), Vec<(usize, String)>> = BTreeMap::new();
    let mut names: Vec<(String, Others)> = Vec::new();
    for (index, run) in runs.iter().enumerate() {
        let others = run
            .parameters
            .iter()
            .filter(|(name, _)| Some(name.as_str()) != axis);
        let others: Others = (others.map(|(name, value)| (name.clone(), text(value)))).collect();
        let size = axis.and_then(|axis| run.parameter(axis));
        let typed = seen.entry((others.clone(), size.clone())).or_default();
        let family = families.entry((others.clone(), *typed)).or_default();
        family.extend(size.map(|size| (index, size)));
        *typed += 1;
        names.push((run.command.clone(), others));
    }
    let hole = format!("{{{}}}", axis.unwrap_or_default());
    for family in families.values() {
        let members = family
            .iter()
            .map(|(index, size)| (&*runs[*index].command, &**size));
        let members: Vec<(&str, &str)> = members.collect();
        let shared = template(&members);
        for ((index, _), member) in family.iter().zip(&members) {
            let pieces = shared.clone().or_else(|| template(&[*member]));
            names[*index].0 = pieces.map_or(member.0.into(), |pieces| pieces.join(&hole));
        }
    }
    // A parameter may be used only in --prepare, or be hidden by --command-name.
    let mut settings: BTreeMap<&str, BTreeSet<&Others>> = BTreeMap::new();
    for (name, others) in &names {
        settings.entry(name).or_default().insert(others);
    }
    let complete = |(name, others): &(String, Others)| {
        let others = others
            .iter()
            .map(|(name, value)| format!("{name} = {value}"));
        match settings[name.as_str()].len() {
            1 => name.clone(),
            _ => format!("{name} ({})", Vec::from_iter(others).join(", ")),
        }
    };
    names.iter().map(complete).collect()
}

/// The pieces of text that give each command, when they are joined by its size.
fn template<'a>(members: &[(&'a str, &str)]) -> Option<Vec<&'a str>> {
    let &(command, size) = members.iter().max_by_key(|(_, size)| size.len())?;
    let places = command.match_indices(size).map(|(at, _)| at);
    // One command alone fits every subset, so there the size must be a number of its own.
    let stands_alone = |&at: &usize| {
        let is_digit = |c: char| c.is_ascii_digit();
        !command[..at].ends_with(is_digit) && !command[at + size.len()..].starts_with(is_digit)
    };
    let places = places.filter(|at| members.len() > 1 || stands_alone(at));
    let places: Vec<usize> = places.take(MAX_PLACES).collect();
    (0..1_u32 << places.len()).rev().find_map(|subset| {
        let (mut pieces, mut start) = (Vec::new(), 0);
        for (bit, &at) in places.iter().enumerate() {
            if subset >> bit & 1 == 1 {
                pieces.push(&command[start..at]);
                start = at + size.len();
            }
        }
        pieces.push(&command[start..]);
        let fits = |&(command, size): &(&str, &str)| pieces.join(size) == command;
        members.iter().all(fits).then_some(pieces)
    })
}
