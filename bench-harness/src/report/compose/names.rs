//! Matching typed names against known ones, which may themselves hold commas and `=`.

use console::Failure;

const MOST_LISTED: usize = 120;

/// Something that can be chosen.
pub(super) struct Known {
    pub name: String,
    aliases: Vec<String>,
}

impl Known {
    pub fn new<const N: usize>(name: &str, aliases: [String; N]) -> Self {
        let (name, aliases) = (name.into(), aliases.into());
        Self { name, aliases }
    }
}

/// The names that `typed` stands for. Case counts only where some name has it as typed.
fn matches(typed: &str, known: &[Known]) -> Vec<String> {
    let find = |is_same: &dyn Fn(&String) -> bool| -> Vec<String> {
        let found = known
            .iter()
            .filter(|each| is_same(&each.name) || each.aliases.iter().any(is_same));
        found.map(|each| each.name.clone()).collect()
    };
    let (exact, loose) = (
        find(&|name| !name.is_empty() && name == typed),
        typed.trim().to_lowercase(),
    );
    if exact.is_empty() {
        find(&|name| !name.is_empty() && name.to_lowercase() == loose)
    } else {
        exact
    }
}

fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}

fn unknown(typed: &str, known: &[Known], what: &str) -> Failure {
    let names = distinct(known.iter().map(|each| &each.name));
    let mut listed: Vec<String> = names
        .iter()
        .take(MOST_LISTED)
        .map(|name| format!("{name:?}"))
        .collect();
    if names.len() > MOST_LISTED {
        listed.push(format!("and {} more", names.len() - MOST_LISTED));
    }
    Failure::input(match listed.is_empty() {
        true => format!("there is no {what} {typed:?}; this chart has none"),
        false => format!(
            "there is no {what} {typed:?}; choose from {}",
            listed.join(", ")
        ),
    })
}

/// The names in lists that commas separate, in order. The longest known name is taken first.
pub(super) fn select(
    lists: &[String],
    known: &[Known],
    what: &str,
) -> Result<Vec<String>, Failure> {
    let mut chosen = Vec::new();
    for list in lists {
        let pieces: Vec<&str> = list.split(',').collect();
        let mut rest = &pieces[..];
        while let [first, ..] = rest {
            let lengths = (1..=rest.len().min(64)).rev();
            let mut tries =
                lengths.map(|length| (length, matches(&rest[..length].join(","), known)));
            let found = tries.find(|(_, names)| !names.is_empty());
            let (length, names) = found.ok_or_else(|| unknown(first, known, what))?;
            chosen.extend(names);
            rest = &rest[length..];
        }
    }
    Ok(distinct(chosen))
}

/// `OLD=NEW`, split after the longest known name, for each name that `OLD` stands for.
pub(super) fn label_pair(typed: &str, known: &[Known]) -> Result<Vec<(String, String)>, Failure> {
    let Some((first, _)) = typed.split_once('=') else {
        return Err(Failure::input(format!(
            "--label {typed:?} has no =; write it as OLD=NEW"
        )));
    };
    let splits = typed
        .rmatch_indices('=')
        .map(|(at, _)| (matches(&typed[..at], known), &typed[at + 1..]));
    match splits.into_iter().find(|(names, _)| !names.is_empty()) {
        None => Err(unknown(first, known, "series or folder")),
        Some((_, new)) if new.trim().is_empty() => Err(Failure::input(format!(
            "--label {typed:?} has no new name after the ="
        ))),
        Some((names, new)) => Ok(names.into_iter().map(|old| (old, new.into())).collect()),
    }
}
