//! What the page says beside the figures: names, endings, method and machines.

use crate::records::{Manifest, Stop};
use crate::report::captions::{self, imported_from, paragraph};
use crate::report::curves::{Curves, in_run};
use crate::report::study::Study;
use crate::report::{Section, Table, glossary, units};

const INPUTS: &str = "At each size every series gets the same seeded inputs. Short calls are batched, and \
    rotate through the inputs. Answers are checked outside the timed region, and a wrong one fails \
    the run. A series stops, with a cross in its chart, before a call that would exceed its time budget.";
const WITH_YARDSTICKS: &str = "Each point is sampled in many short passes spread over the whole run, with \
    fixed yardstick loops timed between samples. Its undisturbed time is the lower quartile of the \
    samples that they pass, each scaled to the run's usual clock speed. Whole processes show the median. A question \
    mark stands by a point that did not settle.";
const WITHOUT_YARDSTICKS: &str = "In records without yardsticks, the series took turns at one size, one sample \
    at a time, before the next size began.";
const IMPORTED: &str =
    "Imported records hold the times that their own tool measured, by its method.";
const LINES: &str = "Solid lines are Hippasus, dashed lines are other libraries, dotted lines use all \
    threads, and thick lines are your own code.";
const OVERLAID_LINES: &str =
    "Colour and marker tell the series, and the kind of line tells the folder.";
const DERIVED: &str = "An exponent is the least-squares slope of log time against log size over a \
    series' last factor of 32 in size. A crossover is interpolated between the two sizes around it. \
    In the findings, times within 5% of each other count as level. Bands show the spread within one \
    run; another run, build or machine can differ by more. The raw samples are in the folder named records.";

/// Each run of each case, with the name of its folder.
fn runs<'a>(sections: &'a [Section]) -> impl Iterator<Item = (&'a str, &'a Manifest)> + Clone {
    let runs = sections.iter().flat_map(|section| &section.study.runs);
    runs.map(|run| (run.name.as_str(), &run.records.manifest))
}

pub fn is_imported(section: &Section) -> bool {
    let mut runs = section.study.runs.iter();
    runs.all(|run| imported_from(&run.records.manifest).is_some())
}

/// Where the findings come from, and any reason to doubt them.
pub fn origin(sections: &[Section]) -> String {
    let mut sentences: Vec<String> = Vec::new();
    for Section { study, .. } in sections {
        let times = Vec::from_iter(
            study
                .tabled
                .iter()
                .filter_map(|whole| Curves::new(study, whole)),
        );
        let cautions = captions::cautions(study, &Vec::from_iter(&times));
        for sentence in [captions::machines(study, true)]
            .into_iter()
            .chain(cautions)
        {
            if !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
        }
    }
    paragraph(sentences)
}

pub fn method(sections: &[Section]) -> Vec<String> {
    let measured = runs(sections).filter(|(_, manifest)| imported_from(manifest).is_none());
    let is_measured = measured.clone().next().is_some();
    let is_overlay = runs(sections).any(|(name, _)| !name.is_empty());
    let paragraphs = [
        (is_measured, INPUTS),
        (
            measured
                .clone()
                .any(|(_, manifest)| manifest.yardsticks.is_some()),
            WITH_YARDSTICKS,
        ),
        (
            measured
                .clone()
                .any(|(_, manifest)| manifest.yardsticks.is_none()),
            WITHOUT_YARDSTICKS,
        ),
        (
            runs(sections).any(|(_, manifest)| imported_from(manifest).is_some()),
            IMPORTED,
        ),
        (is_measured && !is_overlay, LINES),
        (is_overlay, OVERLAID_LINES),
        (true, DERIVED),
    ];
    let applying = paragraphs.into_iter().filter(|(applies, _)| *applies);
    applying.map(|(_, text)| text.into()).collect()
}

fn words(caption: &str, header: &[&str], rows: Vec<Vec<String>>) -> Option<Table> {
    (!rows.is_empty()).then(|| Table {
        caption: caption.into(),
        header: header.iter().map(|&name| name.into()).collect(),
        rows,
        word_columns: header.len(),
        ..Table::default()
    })
}

/// One table for each run that the records come from. What was not recorded is left out.
pub fn machines(sections: &[Section]) -> Vec<Table> {
    let mut groups: Vec<(&str, Vec<&Manifest>)> = Vec::new();
    for (name, manifest) in runs(sections) {
        let is_same = |(other, run): &&mut (&str, Vec<&Manifest>)| {
            (*other, &run[0].machine, &run[0].method) == (name, &manifest.machine, &manifest.method)
        };
        match groups.iter_mut().find(is_same) {
            Some((_, run)) => run.push(manifest),
            None => groups.push((name, vec![manifest])),
        }
    }
    let table = |(name, run): &(&str, Vec<&Manifest>)| {
        let Manifest {
            machine, method, ..
        } = run[0];
        let join = |parts: &[(&str, &str, &str)]| {
            let known = parts
                .iter()
                .filter(|(_, value, _)| !["", "0"].contains(value));
            Vec::from_iter(known.map(|(before, value, after)| format!("{before}{value}{after}")))
                .join(", ")
        };
        let peers = machine
            .peers
            .iter()
            .map(|(name, version)| format!("{name} {version}"));
        let facts = [
            ("CPU", machine.cpu.clone()),
            ("Instruction sets", machine.instruction_sets.join(", ")),
            ("Threads", join(&[("", &machine.threads.to_string(), "")])),
            ("System", machine.system.clone()),
            (
                "Compiler",
                join(&[
                    ("", &machine.compiler, ""),
                    ("", &machine.profile, " build"),
                ]),
            ),
            (
                "Hippasus",
                join(&[
                    ("", &machine.hippasus, ""),
                    ("commit ", &machine.commit, ""),
                ]),
            ),
            ("Peers", Vec::from_iter(peers).join("; ")),
            (
                "Run",
                join(&[
                    ("", &method.mode, ""),
                    ("", &method.date, ""),
                    ("seed ", &method.seed.to_string(), ""),
                ]),
            ),
        ];
        let cases = captions::list(run.iter().map(|manifest| &manifest.case));
        let caption = match (*name, groups.len()) {
            ("", 1) => "This is how the records were made.".into(),
            ("", _) => format!("This is how the records of {cases} were made."),
            (name, _) => format!("This is how the records of {cases} in {name} were made."),
        };
        let known = facts.into_iter().filter(|(_, value)| !value.is_empty());
        words(
            &caption,
            &["Item", "Value"],
            known
                .map(|(name, value)| vec![name.into(), value])
                .collect(),
        )
    };
    groups.iter().filter_map(table).collect()
}

/// What each series is, with its name in the records where that differs.
pub fn names(study: &Study) -> Option<Table> {
    let mut rows = Vec::new();
    for whole in &study.tabled {
        let all = study.series(&whole.sweep);
        let against_peers = all.iter().any(|series| series.peer && !series.own);
        for series in all
            .iter()
            .filter(|series| whole.series.is_empty() || whole.series.contains(&series.name))
        {
            let name = match study.label(series, against_peers) {
                label if label == series.name => label,
                label => format!("{label} ({})", series.name),
            };
            let row = glossary::meaning(study, series).map(|meaning| vec![name, meaning]);
            rows.extend(row.filter(|row| !rows.contains(row)));
        }
    }
    words(
        "This is what the names stand for.",
        &["Series", "Meaning"],
        rows,
    )
}

/// The series that did not reach the last size, and why.
pub fn endings(study: &Study) -> Option<Table> {
    let mut rows = Vec::new();
    for (run, sweep) in study
        .tabled
        .iter()
        .flat_map(|whole| study.sweeps(&whole.sweep))
    {
        for series in &sweep.series {
            let Some(ending) = &series.ending else {
                continue;
            };
            let what = match ending.stop {
                Stop::Missing => "missing".into(),
                Stop::Failed => format!("FAILED at n = {}", units::size(ending.size)),
                _ => format!("stopped at n = {}", units::size(ending.size)),
            };
            let name = in_run(&study.label(series, false), &run.name);
            rows.push(vec![
                sweep.info.name.clone(),
                name,
                format!("{what}: {}", ending.note),
            ]);
        }
    }
    words("These series end early.", &["Sweep", "Series", "Why"], rows)
}
