//! Names that records can hold, and that stay as distinct as the things that they name.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::source::{Size, Source, Timing, quoted};
use crate::records::Records;

const MAX_NAME_CHARACTERS: usize = 200;
const MAX_SLUG_BYTES: usize = 70;

/// `text` on one line, and of bounded length.
pub fn printable(text: &str) -> String {
    // XML has no place for the last two.
    let text = text.replace(
        |c: char| c.is_control() || c == '\u{fffe}' || c == '\u{ffff}',
        " ",
    );
    let text = text.trim();
    match text.char_indices().nth(MAX_NAME_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// A timing, and the name of its series in the records.
pub type Named<'a> = (String, &'a Timing);

/// Names the timings of one record. If sources share a series' name, each of their series starts
/// with its source's. What would still be pooled gets a number.
pub fn name_series<'a>(
    timings: &[(usize, &'a Timing)],
    sources: &[Source],
    notes: &mut Vec<String>,
) -> Vec<Named<'a>> {
    let mut owners: HashMap<&str, BTreeSet<usize>> = HashMap::new();
    for &(source, timing) in timings {
        owners.entry(&timing.series).or_default().insert(source);
    }
    let shared = owners.values().filter(|owners| owners.len() > 1);
    let prefixed: BTreeSet<usize> = shared.flatten().copied().collect();

    let mut repeats: HashMap<(usize, &str, Option<Size>), usize> = HashMap::new();
    let mut names: HashMap<(usize, &str, usize), String> = HashMap::new();
    let (mut taken, mut numbers) = (HashSet::new(), HashMap::new());
    let mut named = Vec::new();
    for &(source, timing) in timings {
        let repeat = repeats
            .entry((source, &timing.series, timing.size))
            .or_default();
        *repeat += 1;
        let name = names
            .entry((source, &timing.series, *repeat))
            .or_insert_with(|| {
                let (file, series) = (&sources[source].name, printable(&timing.series));
                // One file's series must not depend on its name, or two imports could not be compared.
                let wanted = match (series.is_empty(), sources.len() > 1) {
                    (true, true) if !printable(file).is_empty() => printable(file),
                    (true, _) => "time".into(),
                    _ if prefixed.contains(&source) => printable(&format!("{file}: {series}")),
                    _ => series,
                };
                let (mut name, number) =
                    (wanted.clone(), numbers.entry(wanted.clone()).or_insert(1));
                while !taken.insert(name.clone()) {
                    *number += 1;
                    name = format!("{wanted} ({number})");
                }
                if *number == 2 {
                    let wanted = quoted(&wanted);
                    notes.push(format!(
                        "several series are named {wanted}, so they are numbered"
                    ));
                }
                name
            });
        named.push((name.clone(), timing));
    }
    named
}

/// A file name for each criterion group. It does not depend on the other groups, unless they
/// differ only in case or in the marks between words. Then an `earlier` record keeps its name.
pub fn name_groups<'a>(groups: &[&'a str], earlier: &[Records]) -> BTreeMap<&'a str, String> {
    let slug = |group: &str| -> String {
        let plain = |c: char| if c.is_ascii_alphanumeric() { c } else { '-' };
        group.chars().take(MAX_SLUG_BYTES).map(plain).collect()
    };
    let is_simple = |group: &str| {
        let is_kept = |c: char| c.is_ascii_alphanumeric() || "-_ /".contains(c);
        group.len() <= MAX_SLUG_BYTES && group.chars().all(is_kept)
    };
    let mut rivals: HashMap<String, usize> = HashMap::new();
    for group in groups.iter().filter(|group| is_simple(group)) {
        *rivals.entry(slug(group).to_lowercase()).or_default() += 1;
    }
    let name = |&group: &&'a str| {
        let (slug, folded) = (slug(group), slug(group).to_lowercase());
        let plain = format!("criterion-{slug}");
        // No slug has an underscore.
        let unique = format!("{plain}_{:016x}", fnv(group));
        let manifests = earlier.iter().map(|records| &records.manifest);
        let named =
            |name: &str| (manifests.clone()).find(|each| each.case.eq_ignore_ascii_case(name));
        let is_plain = is_simple(group)
            && named(&unique).is_none()
            && match named(&plain) {
                Some(owner) => owner.criterion_group() == Some(&printable(group)),
                None => rivals[&folded] == 1 || group == folded,
            };
        (group, if is_plain { plain } else { unique })
    };
    groups.iter().map(name).collect()
}

/// FNV-1a, as the hash of `std` may change between releases.
fn fnv(text: &str) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}
