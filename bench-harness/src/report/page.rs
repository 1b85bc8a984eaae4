//! The report as one page, in HTML and in Markdown.

use base64::prelude::{BASE64_STANDARD, Engine};
use radix::sheet::escape_markdown;

use super::table::escape_html;
use super::{Section, Table};
use crate::records::{FORMAT_VERSION, Manifest, Stop};
use crate::report::units;

const TITLE: &str = "Hippasus benchmarks";
const METHOD: [&str; 4] = [
    "At each size every variant gets the same seeded inputs, and is warmed up on each of them. The \
     variants then take turns, one sample at a time. Short calls are batched, and rotate through \
     the inputs. A call of over 5 s is run once. Records imported from criterion follow \
     criterion's method instead.",
    "Answers are checked outside the timed region, and a wrong one fails the run. A series stops, \
     with a cross in its chart, before a call that would exceed its time budget.",
    "Solid lines are Hippasus, dashed lines are other libraries, and dotted lines use all threads. \
     An exponent is the least-squares slope of log time against log size over a series' last \
     factor of 32 in size. A crossover is interpolated between the two sizes around it.",
    "Bands show the spread within one run. Another run, build or machine can differ by more. The \
     raw samples are in the folder named records.",
];

fn words(caption: &str, header: &[&str], rows: Vec<Vec<String>>) -> Table {
    Table {
        caption: caption.into(),
        header: header.iter().map(|&name| name.into()).collect(),
        rows,
        word_columns: header.len(),
        ..Table::default()
    }
}

/// One table for each run that the records come from.
fn machines(sections: &[Section]) -> Vec<Table> {
    let manifests: Vec<&Manifest> = sections
        .iter()
        .map(|section| &section.records.manifest)
        .collect();
    let same_run =
        |a: &&Manifest, b: &&Manifest| (&a.machine, &a.method) == (&b.machine, &b.method);
    let table = |run: &[&Manifest]| {
        let Manifest {
            machine, method, ..
        } = run[0];
        let cases: Vec<&str> = run.iter().map(|manifest| manifest.case.as_str()).collect();
        let peers: Vec<String> = machine
            .peers
            .iter()
            .map(|(name, version)| format!("{name} {version}"))
            .collect();
        let facts = [
            ("CPU", machine.cpu.clone()),
            ("Instruction sets", machine.instruction_sets.join(", ")),
            ("Threads", machine.threads.to_string()),
            ("System", machine.system.clone()),
            (
                "Compiler",
                format!("{}, {} build", machine.compiler, machine.profile),
            ),
            (
                "Hippasus",
                format!("{}, commit {}", machine.hippasus, machine.commit),
            ),
            (
                "Peers",
                if peers.is_empty() {
                    "num-bigint only".into()
                } else {
                    peers.join("; ")
                },
            ),
            (
                "Run",
                format!("{}, {}, seed {}", method.mode, method.date, method.seed),
            ),
            ("Record format", FORMAT_VERSION.to_string()),
        ];
        let caption = if run.len() == manifests.len() {
            String::new()
        } else {
            format!("For {}.", cases.join(", "))
        };
        words(
            &caption,
            &["Item", "Value"],
            facts.map(|(name, value)| vec![name.into(), value]).into(),
        )
    };
    manifests.chunk_by(same_run).map(table).collect()
}

/// The series that did not reach the last size, and why.
fn endings(manifest: &Manifest) -> Option<Table> {
    let mut rows = Vec::new();
    for sweep in &manifest.sweeps {
        for (series, ending) in sweep
            .series
            .iter()
            .filter_map(|each| Some((each, each.ending.as_ref()?)))
        {
            let what = match ending.stop {
                Stop::Missing => "missing".into(),
                Stop::Failed => format!("FAILED at n = {}", units::size(ending.size)),
                _ => format!("stopped at n = {}", units::size(ending.size)),
            };
            rows.push(vec![
                sweep.info.name.clone(),
                series.name.clone(),
                format!("{what}: {}", ending.note),
            ]);
        }
    }
    (!rows.is_empty()).then(|| words("Series that end early.", &["Sweep", "Series", "Why"], rows))
}

pub fn html(sections: &[Section]) -> String {
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=en>\n<head>\n<meta charset=utf-8>\n\
         <meta name=viewport content=\"width=device-width, initial-scale=1\">\n\
         <title>{TITLE}</title>\n<style>\n{}</style>\n</head>\n<body>\n<nav>\n<b>{TITLE}</b>\n",
        include_str!("page.css")
    );
    for section in sections {
        page += &format!(
            "<a href=\"#case-{0}\">{0}</a>\n",
            escape_html(&section.records.manifest.case)
        );
    }
    page += &format!("<a href=\"#method\">Method</a>\n</nav>\n<main>\n<h1>{TITLE}</h1>\n");
    page.extend(machines(sections).iter().map(Table::html));
    for Section {
        records,
        pictures,
        tables,
    } in sections
    {
        let manifest = &records.manifest;
        let (case, summary) = (escape_html(&manifest.case), escape_html(&manifest.summary));
        page += &format!("<h2 id=\"case-{case}\">{case}</h2>\n<p>{summary}</p>\n");
        for (chart, picture) in manifest.charts.iter().zip(pictures) {
            let (title, svg) = (
                escape_html(&chart.title),
                BASE64_STANDARD.encode(&picture.svg),
            );
            page += &format!("<img alt=\"{title}\" src=\"data:image/svg+xml;base64,{svg}\">\n");
        }
        page.extend(
            tables
                .short
                .iter()
                .chain(&endings(manifest))
                .map(Table::html),
        );
        let long: String = tables.long.iter().map(Table::html).collect();
        page += &format!("<details><summary>Every size</summary>\n{long}</details>\n");
    }
    page += "<h2 id=method>Method</h2>\n";
    page.extend(METHOD.map(|paragraph| format!("<p>{}</p>\n", escape_html(paragraph))));
    page + "</main>\n</body>\n</html>\n"
}

pub fn markdown(sections: &[Section]) -> String {
    let links = sections.iter().map(|section| {
        let case = &section.records.manifest.case;
        format!("[{}](#{})", escape_markdown(case), case.to_lowercase())
    });
    let links: Vec<String> = links.chain(["[Method](#method)".into()]).collect();
    let mut blocks = vec![format!("# {TITLE}"), links.join(" · ")];
    blocks.extend(machines(sections).iter().map(Table::markdown));
    for Section {
        records, tables, ..
    } in sections
    {
        let manifest = &records.manifest;
        blocks.push(format!("## {}", escape_markdown(&manifest.case)));
        blocks.push(escape_markdown(&manifest.summary));
        for chart in &manifest.charts {
            blocks.push(format!(
                "![{}](charts/{}.svg)",
                escape_markdown(&chart.title),
                chart.name
            ));
        }
        blocks.extend(
            tables
                .short
                .iter()
                .chain(&endings(manifest))
                .map(Table::markdown),
        );
        blocks.push("<details><summary>Every size</summary>".into());
        blocks.extend(tables.long.iter().map(Table::markdown));
        blocks.push("</details>".into());
    }
    blocks.push("## Method".into());
    blocks.extend(METHOD.map(escape_markdown));
    let blocks: Vec<&str> = blocks.iter().map(|block| block.trim_end()).collect();
    blocks.join("\n\n") + "\n"
}
