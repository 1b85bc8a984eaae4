//! The report as one page, in HTML and in Markdown.

mod facts;

use base64::prelude::{BASE64_STANDARD, Engine};
use worksheet::escape_markdown;

use super::captions::{paragraph, sentence};
use super::findings::headlines;
use super::table::escape_html;
use super::{Link, Section, Shown, Table};

const TITLE: &str = "Hippasus benchmarks";

/// A part of the page, which each format writes in its own way.
enum Block<'a> {
    /// Its anchor and its text.
    Heading(String, String),
    Paragraph(String),
    /// Each a lead, an anchor that the lead links to, and some sentences.
    Points(Vec<(String, Option<String>, String)>),
    Figure(&'a Shown),
    Table(Table, Vec<Link>),
    /// Hidden until the reader opens it.
    Folded(&'static str, Vec<Block<'a>>),
}

fn title(sections: &[Section]) -> &'static str {
    if sections.iter().all(facts::is_imported) {
        "Benchmarks"
    } else {
        TITLE
    }
}

fn case_heading<'a>(section: &Section) -> Block<'a> {
    let case = &section.study.manifest().case;
    Block::Heading(format!("case-{case}"), case.clone())
}

fn blocks<'a>(sections: &'a [Section], anchor: fn(&str) -> String) -> Vec<Block<'a>> {
    let heading = |text: &str| Block::Heading(text.to_lowercase(), text.into());
    let plain = |table| Block::Table(table, Vec::new());
    let cases: Vec<_> = sections
        .iter()
        .map(|each| (each.study.manifest().case.as_str(), &each.findings[..]))
        .collect();
    let headlines = headlines(&cases);
    let headlines = headlines
        .chunk_by(|a, b| a.1.subject == b.1.subject)
        .map(|same| {
            let (index, first) = same[0];
            let text = paragraph(same.iter().map(|(_, each)| each.text.clone()));
            (first.subject.clone(), Some(anchor(cases[index].0)), text)
        });
    let mut blocks = vec![
        heading("Findings"),
        Block::Points(headlines.collect()),
        Block::Paragraph(facts::origin(sections)),
    ];
    for section in sections {
        let Section {
            study,
            findings,
            figures,
            tables,
            table_links,
        } = section;
        let by_subject = findings
            .chunk_by(|a, b| a.subject == b.subject)
            .map(|same| {
                let text = paragraph(same.iter().map(|each| each.text.clone()));
                (same[0].subject.clone(), None, text)
            });
        blocks.extend([
            case_heading(section),
            Block::Paragraph(study.manifest().summary.clone()),
            Block::Points(by_subject.collect()),
        ]);
        blocks.extend(figures.iter().map(Block::Figure));
        blocks.extend(facts::names(study).map(plain));
        let linked = tables.short.iter().zip(table_links);
        blocks.extend(linked.map(|(table, links)| Block::Table(table.clone(), links.clone())));
        blocks.extend(facts::endings(study).map(plain));
        if !tables.long.is_empty() {
            blocks.push(Block::Folded(
                "Every size",
                tables.long.iter().cloned().map(plain).collect(),
            ));
        }
    }
    blocks.push(heading("Method"));
    blocks.extend(facts::method(sections).into_iter().map(Block::Paragraph));
    blocks.extend(facts::machines(sections).into_iter().map(plain));
    blocks
}

fn html_links(links: &[Link]) -> String {
    let links = links
        .iter()
        .map(|Link { text, path }| format!("<a href=\"{}\">{text}</a>", escape_html(path)));
    Vec::from_iter(links).join(" ")
}

fn html_block(block: &Block) -> String {
    match block {
        Block::Heading(anchor, text) => format!(
            "<h2 id=\"{}\">{}</h2>\n",
            escape_html(anchor),
            escape_html(text)
        ),
        Block::Paragraph(text) => format!("<p>{}</p>\n", escape_html(text)),
        Block::Points(points) => {
            let point = |(lead, anchor, text): &(String, Option<String>, String)| {
                let (lead, text) = (escape_html(&sentence(lead)), escape_html(text));
                match anchor {
                    Some(anchor) => format!(
                        "<li><a href=\"#{}\">{lead}</a> {text}</li>\n",
                        escape_html(anchor)
                    ),
                    None => format!("<li><b>{lead}</b> {text}</li>\n"),
                }
            };
            format!(
                "<ul>\n{}</ul>\n",
                String::from_iter(points.iter().map(point))
            )
        }
        Block::Figure(Shown {
            title,
            caption,
            inline,
            links,
            ..
        }) => {
            let [wide, narrow] = inline
                .each_ref()
                .map(|svg| format!("data:image/svg+xml;base64,{}", BASE64_STANDARD.encode(svg)));
            format!(
                "<figure><picture><source media=\"(max-width: 40em)\" srcset=\"{narrow}\">\
                 <img alt=\"{}\" src=\"{wide}\"></picture>\n<figcaption>{} <span class=files>{}</span></figcaption></figure>\n",
                escape_html(title),
                escape_html(caption),
                html_links(links),
            )
        }
        Block::Table(table, links) if links.is_empty() => table.html(),
        Block::Table(table, links) => {
            format!("{}<p class=files>{}</p>\n", table.html(), html_links(links))
        }
        Block::Folded(summary, blocks) => format!(
            "<details><summary>{summary}</summary>\n{}</details>\n",
            String::from_iter(blocks.iter().map(html_block))
        ),
    }
}

/// The anchor and the text of each heading.
fn contents<'a>(blocks: &'a [Block]) -> impl Iterator<Item = (&'a String, &'a String)> {
    blocks.iter().filter_map(|block| match block {
        Block::Heading(anchor, text) => Some((anchor, text)),
        _ => None,
    })
}

pub fn html(sections: &[Section]) -> String {
    let (title, blocks) = (
        title(sections),
        blocks(sections, |case| format!("case-{case}")),
    );
    let link = |(anchor, text): (&String, &String)| {
        format!(
            "<a href=\"#{}\">{}</a>\n",
            escape_html(anchor),
            escape_html(text)
        )
    };
    format!(
        "<!DOCTYPE html>\n<html lang=en>\n<head>\n<meta charset=utf-8>\n\
         <meta name=viewport content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{}</style>\n</head>\n<body>\n<nav>\n{}</nav>\n\
         <main>\n<h1>{title}</h1>\n{}</main>\n</body>\n</html>\n",
        include_str!("style.css"),
        String::from_iter(contents(&blocks).map(link)),
        String::from_iter(blocks.iter().map(html_block)),
    )
}

fn markdown_block(block: &Block) -> String {
    match block {
        Block::Heading(_, text) => format!("## {}", escape_markdown(text)),
        Block::Paragraph(text) => escape_markdown(text),
        Block::Points(points) => {
            let point = |(lead, anchor, text): &(String, Option<String>, String)| {
                let (lead, text) = (escape_markdown(&sentence(lead)), escape_markdown(text));
                match anchor {
                    Some(anchor) => format!("- [{lead}](#{anchor}) {text}\n"),
                    None => format!("- **{lead}** {text}\n"),
                }
            };
            points.iter().map(point).collect()
        }
        Block::Figure(Shown {
            name,
            title,
            caption,
            ..
        }) => {
            format!(
                "![{}](charts/{name}.svg)\n\n{}",
                escape_markdown(title),
                escape_markdown(caption)
            )
        }
        Block::Table(table, _) => table.markdown(),
        Block::Folded(summary, blocks) => format!(
            "<details><summary>{summary}</summary>\n\n{}\n\n</details>",
            markdown_blocks(blocks)
        ),
    }
}

fn markdown_blocks(blocks: &[Block]) -> String {
    let texts = blocks
        .iter()
        .map(|block| markdown_block(block).trim_end().to_owned());
    Vec::from_iter(texts.filter(|text| !text.is_empty())).join("\n\n")
}

pub fn markdown(sections: &[Section]) -> String {
    let blocks = blocks(sections, str::to_lowercase);
    let links = contents(&blocks)
        .map(|(_, text)| format!("[{}](#{})", escape_markdown(text), text.to_lowercase()));
    format!(
        "# {}\n\n{}\n\n{}\n",
        title(sections),
        Vec::from_iter(links).join(" · "),
        markdown_blocks(&blocks)
    )
}
