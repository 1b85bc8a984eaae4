//! Sentences on how figures were measured, where, and what they leave out.

use std::collections::BTreeSet;

use super::curves::{Curve, Curves, Phases};
use super::study::{Run, Study, lower_case_first};
use super::units;
use crate::records::{Manifest, Stop};
use crate::registry::{Axis, Statistic, Unit};

/// "a", "a and b", "a, b and c"; with semicolons if an item has a comma.
pub fn list(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.as_ref().into()).collect();
    let has_comma = items.iter().any(|item| item.contains(", "));
    match &items[..] {
        [earlier @ .., last] if has_comma && !earlier.is_empty() => {
            format!("{}; and {last}", earlier.join("; "))
        }
        [earlier @ .., last] if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
        _ => items.concat(),
    }
}

/// The sentences that are not empty, as a paragraph.
pub fn paragraph(sentences: impl IntoIterator<Item = String>) -> String {
    let sentences = sentences
        .into_iter()
        .filter(|sentence| !sentence.is_empty());
    Vec::from_iter(sentences).join(" ")
}

/// A title with a full stop.
pub fn sentence(title: &str) -> String {
    let is_closed = title.is_empty() || title.ends_with(['.', '?', '!']);
    format!("{title}{}", if is_closed { "" } else { "." })
}

/// One size or a range of them, as "64 limbs" where the axis counts things, or else "n = 64".
pub fn sizes(axis: &Axis, from: u64, to: u64) -> String {
    let span = match from == to {
        true => units::size(from),
        false => format!("{} to {}", units::size(from), units::size(to)),
    };
    let is_counted = |noun: &&str| {
        axis.label
            .trim_end_matches(')')
            .ends_with(&format!("{noun}s"))
    };
    match ["limb", "digit", "place", "conversion"]
        .into_iter()
        .find(is_counted)
    {
        Some(noun) => format!("{span} {noun}{}", if to == 1 { "" } else { "s" }),
        None => format!("n = {span}"),
    }
}

/// ", where n is the operand length in 64-bit limbs", or nothing for results without a size.
pub fn where_n_is(axis: &Axis) -> String {
    let label = lower_case_first(axis.label.trim_end_matches(" n"));
    let (name, unit) = label
        .strip_suffix(')')
        .and_then(|label| label.rsplit_once(" ("))
        .unwrap_or((&label, ""));
    match (name, unit) {
        ("" | "n", "") => String::new(),
        ("decimal places" | "repetitions", _) => format!(", where n is the number of {name}"),
        (_, "") => format!(", where n is the {name}"),
        _ => format!(", where n is the {name} in {unit}"),
    }
}

pub fn centres(statistic: Statistic) -> &'static str {
    match statistic {
        Statistic::Undisturbed => "undisturbed times (lower quartile of calm samples)",
        Statistic::Least => "the least samples",
        Statistic::Median => "medians",
        Statistic::Mean => "means",
    }
}

/// The statistic, and with `spread` (such as "bands") what is drawn around it.
pub fn method(panels: &[&Curves], spread: Option<&str>) -> String {
    type Members<'a> = Vec<(&'a Curves, &'a Curve)>;
    let curves = panels
        .iter()
        .flat_map(|data| data.measured().map(move |curve| (*data, curve)));
    let mut groups: Vec<(Statistic, Members)> = Vec::new();
    for (data, curve) in curves {
        match groups
            .iter_mut()
            .find(|(statistic, _)| *statistic == curve.statistic)
        {
            Some((_, members)) => members.push((data, curve)),
            None => groups.push((curve.statistic, vec![(data, curve)])),
        }
    }
    let describe = |(index, (statistic, members)): (usize, &(Statistic, Members))| {
        let points = members.iter().flat_map(|(_, curve)| &curve.points);
        let counts: BTreeSet<usize> = points.map(|point| point.samples).collect();
        let band = match statistic {
            Statistic::Undisturbed => "from the lowest decile to the median",
            Statistic::Least => "",
            Statistic::Median => "between the quartiles",
            Statistic::Mean => "of one standard deviation",
        };
        let (centres, band) = match (statistic, &Vec::from_iter(counts)[..]) {
            (_, [1]) => ("single measurements".into(), ""),
            (Statistic::Mean, [count]) => (format!("means of {count} runs"), band),
            _ => (centres(*statistic).into(), band),
        };
        // A later statistic says what it is for: a quantity if that has no other, or else series.
        let is_alone = |data: &Curves| data.measured().all(|curve| curve.statistic == *statistic);
        let name = |&(data, curve): &(&Curves, &Curve)| {
            if is_alone(data) {
                lower_case_first(&data.label)
            } else {
                curve.label.clone()
            }
        };
        let scope = match index {
            0 => "Values".into(),
            _ => format!(
                "Those for {}",
                list(members.iter().map(name).collect::<BTreeSet<_>>())
            ),
        };
        match spread.filter(|_| !band.is_empty()) {
            Some(spread) => format!("{scope} are {centres}, with {spread} {band}."),
            None => format!("{scope} are {centres}."),
        }
    };
    paragraph(groups.iter().enumerate().map(describe))
}

/// The tools that the records were imported from, if they were.
pub fn imported_from(manifest: &Manifest) -> Option<String> {
    let tool = |mode| match mode {
        "csv" | "tsv" => Some("a table"),
        "google-benchmark" => Some("Google Benchmark"),
        "hyperfine" | "criterion" => Some(mode),
        _ => None,
    };
    let tools: Option<Vec<&str>> = manifest.method.mode.split(", ").map(tool).collect();
    tools.map(list)
}

/// Where each run was measured. In `full`, also with which compiler.
pub fn machines(study: &Study, full: bool) -> String {
    let origin = |run: &Run| {
        let machine = &run.records.manifest.machine;
        let threads = format!(
            "{} thread{}",
            machine.threads,
            if machine.threads == 1 { "" } else { "s" }
        );
        let compiler = machine
            .compiler
            .split(" (")
            .next()
            .filter(|&name| name != "unknown");
        let facts = [
            machine.instruction_sets.last().map(String::as_str),
            Some(&*threads).filter(|_| machine.threads > 0),
            Some(&*machine.system).filter(|_| full),
            compiler.filter(|_| full),
        ];
        let facts: Vec<&str> = facts
            .into_iter()
            .flatten()
            .filter(|fact| !fact.is_empty())
            .collect();
        let facts = if facts.is_empty() {
            String::new()
        } else {
            format!(" ({})", facts.join(", "))
        };
        match (imported_from(&run.records.manifest), machine.cpu.as_str()) {
            (Some(tools), "") => format!("imported from {tools}"),
            (None, "") => "measured on an unrecorded machine".into(),
            (Some(tools), cpu) => format!("measured by {tools} on {cpu}{facts}"),
            (None, cpu) => format!("measured on {cpu}{facts}"),
        }
    };
    let origins: Vec<String> = study.runs.iter().map(origin).collect();
    if origins.iter().all(|origin| *origin == origins[0]) {
        return format!("The data were {}.", origins[0]);
    }
    let named = |(run, origin): (&Run, &String)| format!("The run {} was {origin}.", run.name);
    paragraph(study.runs.iter().zip(&origins).map(named))
}

/// Which library a speed-up is over, where that changes with the size.
pub fn rivals(panels: &[&Curves]) -> String {
    let contested = panels.iter().filter(|data| data.winning_rivals().len() > 1);
    let names: BTreeSet<&str> = contested
        .clone()
        .flat_map(|data| data.winning_rivals())
        .collect();
    let winner = |data: &Curves, size| {
        let mut rivals = data.rivals.iter();
        rivals
            .find(|rival| rival.point(size).is_some())
            .map(|rival| rival.label.clone())
    };
    if let [data] = Vec::from_iter(contested)[..]
        && data
            .rivals
            .iter()
            .all(|rival| rival.run == data.rivals[0].run)
    {
        let winners: Vec<_> = data
            .sizes()
            .into_iter()
            .filter_map(|size| Some((size, winner(data, size)?)))
            .collect();
        let stretch = |same: &[(u64, String)]| {
            format!(
                "{} at {}",
                same[0].1,
                sizes(&data.axis, same[0].0, same[same.len() - 1].0)
            )
        };
        let stretches: Vec<String> = winners.chunk_by(|a, b| a.1 == b.1).map(stretch).collect();
        if stretches.len() <= 3 {
            return format!("The fastest peer is {}.", list(stretches));
        }
    }
    match names.is_empty() {
        true => String::new(),
        false => format!("The fastest peer at each size is one of {}.", list(names)),
    }
}

/// The phase that takes most of the time, if one does in every series.
pub fn dominant_phase(phases: &Phases) -> String {
    let share =
        |(_, times): &(String, Vec<f64>)| (100.0 * times[0] / times.iter().sum::<f64>()).floor();
    let shares = phases.rows.iter().map(share);
    let (least, greatest) = (
        shares.clone().fold(100.0, f64::min),
        shares.fold(0.0, f64::max),
    );
    if !(50.0..=greatest).contains(&least) {
        return String::new();
    }
    let share = if least == greatest {
        format!("{least}%")
    } else {
        format!("{least}% to {greatest}%")
    };
    let size = sizes(&phases.longest.axis, phases.size, phases.size);
    format!(
        "At {size}, the {} phase dominates: it takes {share} of each series' time.",
        phases.names[0]
    )
}

/// Why the figures may mislead.
pub fn cautions(study: &Study, panels: &[&Curves]) -> Vec<String> {
    let mut cautions = Vec::new();
    for run in study.runs.iter().filter(|_| !panels.is_empty()) {
        let manifest = &run.records.manifest;
        let curves = panels
            .iter()
            .flat_map(|data| &data.curves)
            .filter(|curve| curve.run.0 == run.place);
        let points = curves.flat_map(|curve| &curve.points);
        let is_unsettled =
            4 * points.clone().filter(|point| !point.settled).count() > points.count();
        let the_run = format!("The run {}", run.name);
        let faults = [
            (
                manifest.machine.profile == "debug",
                "was a debug build: its times say little",
            ),
            (!manifest.finished, "was interrupted"),
            (
                run.records.is_disturbed(),
                "was disturbed: was the machine busy?",
            ),
            (
                is_unsettled && !run.records.is_disturbed(),
                "left many points unsettled: was it disturbed?",
            ),
        ];
        let faults = faults.iter().filter(|(holds, _)| *holds);
        cautions
            .extend(faults.map(|(_, fault)| sentence(&format!("{} {fault}", the_run.trim_end()))));
    }
    // Without yardsticks, only the bands can tell.
    let times = panels
        .iter()
        .filter(|data| data.unit == Unit::Seconds)
        .flat_map(|data| data.points());
    let wide = times
        .clone()
        .filter(|point| point.spread.high - point.spread.low > 0.5 * point.spread.centre);
    let has_yardsticks = study
        .runs
        .iter()
        .any(|run| run.records.manifest.yardsticks.is_some());
    if !has_yardsticks && 4 * wide.count() > times.count() {
        cautions.push("The samples scatter widely: was the machine busy?".into());
    }
    cautions
}

/// The series among `curves` that are absent or end early, by cause.
pub fn absences<'a>(curves: impl Iterator<Item = &'a Curve> + Clone) -> Vec<String> {
    let causes = [
        (Stop::Missing, "Missing"),
        (Stop::Failed, "Failed"),
        (Stop::Memory, "Stopped for lack of memory"),
        (Stop::Budget, "Too slow for the time budget"),
        (Stop::TimeLimit, "Ended at the time limit"),
    ];
    let note = |(stop, heading)| {
        let group = curves.clone().filter(|curve| curve.stop == Some(stop));
        let names: BTreeSet<String> = group.map(Curve::full_label).collect();
        (!names.is_empty()).then(|| format!("{heading}: {}.", Vec::from_iter(names).join("; ")))
    };
    causes.into_iter().filter_map(note).collect()
}
