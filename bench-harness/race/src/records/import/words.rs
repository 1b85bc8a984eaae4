//! What the words of a header say: a unit, and what the column holds.

use std::fmt;
use std::str::FromStr;

/// A unit of time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimeUnit {
    pub seconds: f64,
}

const UNITS: [(f64, &str); 7] = [
    (1e-12, "ps psec picosecond picoseconds"),
    (1e-9, "ns nsec nsecs nanos nanosec nanosecond nanoseconds"),
    (
        1e-6,
        "us µs μs usec usecs µsec μsec micros microsec microsecond microseconds",
    ),
    (
        1e-3,
        "ms msec msecs millis millisec millisecond milliseconds",
    ),
    (1.0, "s sec secs second seconds"),
    (60.0, "min mins minute minutes"),
    (3600.0, "h hour hours"),
];

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|each| each == word)
}

impl FromStr for TimeUnit {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let word = text.trim().to_lowercase();
        let unit = UNITS.iter().find(|(_, names)| is_among(names, &word));
        let unit = unit.map(|&(seconds, _)| Self { seconds });
        unit.ok_or("give ns, us, ms, s, min or h")
    }
}

impl fmt::Display for TimeUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = UNITS.iter().find(|(seconds, _)| *seconds == self.seconds);
        f.write_str(
            unit.and_then(|(_, names)| names.split(' ').next())
                .unwrap_or_default(),
        )
    }
}

/// What a header says of its column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Size,
    Series,
    Time,
    /// The unit of each row's time.
    Unit,
    /// Such as a standard deviation or a minimum.
    Spread,
    /// The number of a run, or how many there were.
    Count,
    /// A remark, or a figure that is no time.
    Aside,
    Unknown,
}

const TIME: &str = "time times t runtime walltime duration elapsed latency";
const TIME_QUALIFIERS: &str = "mean median avg average wall real total cpu per op call in";
const SIZE: &str = "n size sizes length len limbs digits bits words places elements items input x";
const SIZE_QUALIFIERS: &str = "num number of problem array operand parameter param arg count";
const SERIES: &str = "series name algorithm algo alg variant method impl implementation benchmark \
    function library lib label command version program variable";
const SPREAD: &str = "std stddev stdev sd sem err error stderr var variance ci iqr mad deviation \
    min max minimum maximum lower upper q1 q3";
const COUNT: &str = "run runs rep reps repeat repeats repetition repetitions trial trials \
    iteration iterations iter iters sample samples";
const ASIDE: &str = "seed id index unnamed date timestamp comment comments note notes \
    host mem memory rss kb mb kib mib cycles instructions speedup ratio throughput checksum";

/// A header, taken apart.
#[derive(Clone, Debug, PartialEq)]
pub struct Heading {
    /// Without the unit. Empty if it says no more than "time".
    pub name: String,
    pub unit: Option<TimeUnit>,
    pub meaning: Meaning,
}

/// The words of `text` and where they start. `timeMs` has two, and `Newton's` one.
fn words(text: &str) -> Vec<(usize, &str)> {
    let is_letter = |c: char| c.is_alphanumeric() || c == '\'' || c == '’';
    let (mut words, mut start, mut previous) = (Vec::new(), None, ' ');
    for (at, next) in text.char_indices().chain([(text.len(), ' ')]) {
        let is_hump = previous.is_ascii_lowercase() && next.is_ascii_uppercase();
        if let Some(start) = start.take_if(|_| is_hump || !is_letter(next)) {
            words.push((start, &text[start..at]));
        }
        if is_letter(next) {
            start.get_or_insert(at);
        }
        previous = next;
    }
    words
}

impl Heading {
    pub fn new(header: &str) -> Self {
        let words = words(header);
        let mut lower: Vec<String> = words.iter().map(|(_, word)| word.to_lowercase()).collect();
        let (mut name, mut unit, mut is_rate) = (header.to_owned(), None, false);
        for (index, &(at, word)) in words.iter().enumerate().rev() {
            let Ok(found) = word.parse::<TimeUnit>() else {
                continue;
            };
            let (before, after) = (header[..at].trim_end(), &header[at + word.len()..]);
            let is_bracketed = before.ends_with(['(', '[']);
            let previous = index.checked_sub(1).map_or("", |index| &lower[index]);
            // `ops/s` is a rate, and `t/s` a time in seconds.
            is_rate = previous == "per"
                || (before.ends_with('/') && word == "s" && !is_among(TIME, previous));
            let is_unit = match lower[index].as_str() {
                // Mostly a minimum, and a label.
                "min" | "h" => is_bracketed && is_among(TIME, previous),
                "s" | "second" => is_bracketed || (after.is_empty() && (index > 0 || word == "s")),
                _ => index > 0 || word == lower[index],
            };
            if is_unit && !is_rate {
                (name, unit) = (without_unit(before, after, is_bracketed), Some(found));
                lower.remove(index);
            }
            if is_unit || is_rate {
                break;
            }
        }
        let any = |list| lower.iter().any(|word| is_among(list, word));
        let only = |lists: &[&str]| {
            let is_listed = |word: &String| lists.iter().any(|list| is_among(list, word));
            lower.iter().all(is_listed)
        };
        let last = lower.last().map_or("", String::as_str);
        let is_time = any(TIME) || (any("mean median avg average") && only(&[TIME_QUALIFIERS]));
        let meaning = match () {
            () if is_rate => Meaning::Aside,
            () if is_among("unit units", last) => Meaning::Unit,
            // `std::sort` and `min heap` are series.
            () if is_among(SPREAD, last) && !header.contains("::") => Meaning::Spread,
            () if any(SPREAD) && only(&[SPREAD, TIME, "dev"]) => Meaning::Spread,
            () if unit.is_some() || is_time => Meaning::Time,
            () if any(COUNT) && only(&[COUNT, SIZE_QUALIFIERS, "n no id index"]) => Meaning::Count,
            () if any(ASIDE) && only(&[ASIDE, SIZE_QUALIFIERS, "0 peak bytes no"]) => {
                Meaning::Aside
            }
            () if any(SIZE) && only(&[SIZE, SIZE_QUALIFIERS, "bytes bit 32 64"]) => Meaning::Size,
            () if is_among(SERIES, last) => Meaning::Series,
            () => Meaning::Unknown,
        };
        if meaning == Meaning::Time && only(&[TIME, "per op call in"]) {
            name.clear();
        }
        Self {
            name,
            unit,
            meaning,
        }
    }
}

/// Joins the text on both sides of a unit, less the marks that held it.
fn without_unit(before: &str, after: &str, is_bracketed: bool) -> String {
    let is_joint = |c: char| c.is_whitespace() || "_-./,:".contains(c);
    let (before, after) = match is_bracketed {
        true => (
            &before[..before.len() - 1],
            after.split_once([')', ']']).map_or(after, |(_, rest)| rest),
        ),
        false => (before, after),
    };
    let before = before.trim_end_matches(is_joint);
    let before = before.strip_suffix(" in").unwrap_or(before);
    let name = format!("{before} {}", after.trim_start_matches(is_joint));
    name.trim().to_owned()
}

#[cfg(test)]
mod tests {
    use super::Meaning::*;
    use super::*;

    #[test]
    fn headers_give_their_names_units_and_meanings() {
        for (header, name, seconds, meaning) in [
            ("time_ms", "", Some(1e-3), Time),
            ("Time (µs)", "", Some(1e-6), Time),
            ("TIME_NS", "", Some(1e-9), Time),
            ("timeMs", "", Some(1e-3), Time),
            ("t/s", "", Some(1.0), Time),
            ("ns/op", "", Some(1e-9), Time),
            ("Time in seconds", "", Some(1.0), Time),
            ("Time (min)", "", Some(60.0), Time),
            ("my SIMD (v2) [ms]", "my SIMD (v2)", Some(1e-3), Time),
            ("std::sort_us", "std::sort", Some(1e-6), Time),
            ("time_min", "time_min", None, Spread),
            ("stddev_ms", "stddev", Some(1e-3), Spread),
            ("MB/s", "MB/s", None, Aside),
            ("Unnamed: 0", "Unnamed: 0", None, Aside),
            ("Input size", "Input size", None, Size),
            ("Newton's", "Newton's", None, Unknown),
            ("second try", "second try", None, Unknown),
            ("min heap", "min heap", None, Unknown),
            ("MS", "MS", None, Unknown),
        ] {
            let heading = Heading::new(header);
            let unit = heading.unit.map(|unit| unit.seconds);
            assert_eq!(
                (&*heading.name, unit, heading.meaning),
                (name, seconds, meaning)
            );
        }
    }
}
