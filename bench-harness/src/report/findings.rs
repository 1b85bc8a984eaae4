//! What a run found, in sentences computed from its records.

use super::captions::{self, list};
use super::crossovers::{Crossover, best_of_ours, main_crossovers};
use super::curves::{Curve, Curves, Role, fastest};
use super::study::{Study, THREADED};
use super::units::{quantity, three_figures};
use crate::registry::{Chart, Panel, TIME};

/// Times that differ by less than this factor count as level.
const LEVEL: f64 = 1.05;
/// The findings that open the report.
const MOST_HEADLINES: usize = 8;

/// In the order of interest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    User,
    Overlay,
    Peers,
    Crossovers,
    Exponents,
    Ranking,
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub kind: Kind,
    /// The sweep's subject.
    pub subject: String,
    pub text: String,
}

pub fn findings(study: &Study) -> Vec<Finding> {
    let mut found = Vec::new();
    for whole in &study.tabled {
        let Some(times) = Curves::new(study, whole) else {
            continue;
        };
        let subject = study.subject(&whole.sweep);
        let first_run = times.measured().map(|curve| curve.run.0).min().unwrap_or(0);
        let mut alone = times.clone();
        alone
            .curves
            .retain(|curve| curve.run.0 == first_run && !curve.name.ends_with(THREADED));
        let with = |role| Vec::from_iter(alone.measured().filter(|curve| curve.role == role));
        let (ours, peers) = (with(Role::Ours), with(Role::Peer));
        let flagship = ours
            .iter()
            .copied()
            .find(|curve| curve.name == study.flagship());
        let best = flagship.or(best_of_ours(&alone, first_run));

        let mut texts = Vec::new();
        texts.extend(
            with(Role::User)
                .iter()
                .map(|user| (Kind::User, race(&alone, user, best.as_slice()))),
        );
        texts.push((Kind::Overlay, overlay(&times, first_run)));
        texts.push((
            Kind::Peers,
            best.and_then(|best| race(&alone, best, &peers)),
        ));
        let algorithms = algorithms(study, whole, &alone);
        texts.push((
            Kind::Crossovers,
            overtaking(&algorithms, &main_crossovers(&algorithms, 5)),
        ));
        texts.push((Kind::Exponents, exponents(&algorithms)));
        texts.push((
            Kind::Ranking,
            ranking(&alone, &ours).filter(|_| peers.is_empty()),
        ));
        let finding = |(kind, text): (Kind, Option<String>)| {
            Some(Finding {
                kind,
                subject: subject.clone(),
                text: text?,
            })
        };
        found.extend(texts.into_iter().filter_map(finding));
    }
    found
}

/// Our named algorithms; of them, those of a panel that marks crossovers, if there is one.
fn algorithms(study: &Study, whole: &Panel, times: &Curves) -> Curves {
    let mut panels = study.charts.iter().flat_map(Chart::panels);
    let marked = panels
        .rfind(|panel| panel.crossovers && panel.sweep == whole.sweep && panel.metric == TIME);
    let is_listed =
        |name| marked.is_none_or(|panel| panel.series.is_empty() || panel.series.contains(name));
    let kept = times
        .measured()
        .filter(|curve| curve.role == Role::Ours && curve.name != "auto" && is_listed(&curve.name));
    Curves {
        curves: kept.cloned().collect(),
        ..times.clone()
    }
}

/// Those that open the report, each with the index of its case: the user's own work, the first
/// sweep of the leading cases, and the crossovers and exponents of multiplication if it was run.
pub fn headlines<'a>(cases: &[(&str, &'a [Finding])]) -> Vec<(usize, &'a Finding)> {
    let of_kind = |kind: Kind| {
        let cases = cases.iter().enumerate();
        cases.filter_map(move |(index, (_, found))| {
            Some((index, found.iter().find(|each| each.kind == kind)?))
        })
    };
    let leading = |kind| of_kind(kind).min_by_key(|&(index, _)| cases[index].0 != "mul");
    let closing: Vec<_> = [Kind::Crossovers, Kind::Exponents]
        .into_iter()
        .filter_map(leading)
        .collect();
    let all = cases
        .iter()
        .enumerate()
        .flat_map(|(index, (_, found))| found.iter().map(move |each| (index, each)));
    let users = all.filter(|(_, each)| each.kind == Kind::User);
    let others = of_kind(Kind::Overlay)
        .take(3)
        .chain(of_kind(Kind::Peers))
        .chain(of_kind(Kind::Ranking));
    let mut chosen: Vec<_> = users
        .chain(others)
        .take(MOST_HEADLINES - closing.len())
        .collect();
    chosen.extend(closing);
    // What is found of one sweep stands together.
    let subjects: Vec<&String> = chosen.iter().map(|(_, each)| &each.subject).collect();
    chosen.sort_by_key(|(_, each)| {
        subjects
            .iter()
            .position(|subject| **subject == each.subject)
    });
    chosen
}

fn factor(ratio: f64) -> String {
    if ratio < 9.95 {
        format!("{ratio:.1}")
    } else {
        three_figures(ratio.round()).replace(".0", "")
    }
}

/// "2.1 to 3.4", for ratios of at least 1.
fn factors(ratios: impl Iterator<Item = f64> + Clone) -> String {
    let [least, greatest] =
        [f64::min, f64::max].map(|pick| factor(ratios.clone().reduce(pick).unwrap_or(1.0)));
    if least == greatest {
        least
    } else {
        format!("{least} to {greatest}")
    }
}

/// How `curve` fares against the fastest of `rivals` at each size.
fn race(data: &Curves, curve: &Curve, rivals: &[&Curve]) -> Option<String> {
    let speed_up =
        |size| Some(fastest(rivals.iter().copied(), size)?.spread.centre / curve.at(size)?);
    let ratios = curve
        .points
        .iter()
        .filter_map(|point| Some((point.size, speed_up(point.size)?)));
    let ratios: Vec<(u64, f64)> = ratios.filter(|(_, ratio)| ratio.is_normal()).collect();
    let rival = match rivals {
        [rival] => rival.full_label(),
        _ => format!(
            "the fastest of {}",
            list(rivals.iter().map(|rival| &rival.label))
        ),
    };
    // 1 is ahead, 0 level and −1 behind.
    let side = |ratio: f64| i8::from(ratio >= LEVEL) - i8::from(ratio <= 1.0 / LEVEL);
    let verdict = |same: &[(u64, f64)]| {
        let ratios = same.iter().map(|&(_, ratio)| ratio);
        match side(same[0].1) {
            0 => "is level".into(),
            1 => format!("is {} times as fast", factors(ratios)),
            _ => format!("takes {} times as long", factors(ratios.map(f64::recip))),
        }
    };
    let span = |same: &[(u64, f64)]| captions::sizes(&data.axis, same[0].0, same[same.len() - 1].0);
    let stretches: Vec<_> = ratios.chunk_by(|a, b| side(a.1) == side(b.1)).collect();
    let outcome = match stretches.len() {
        0 => return None,
        _ if !data.has_sizes() => verdict(&ratios),
        1..=3 => list(
            stretches
                .iter()
                .map(|same| format!("{} at {}", verdict(same), span(same))),
        ),
        _ => {
            let count = |wanted| {
                let same: Vec<_> = ratios
                    .iter()
                    .copied()
                    .filter(|each| side(each.1) == wanted)
                    .collect();
                let plural = if same.len() == 1 { "" } else { "s" };
                (!same.is_empty())
                    .then(|| format!("{} at {} size{plural}", verdict(&same), same.len()))
            };
            format!(
                "{}, in a range of {}",
                list([1, 0, -1].into_iter().filter_map(count)),
                span(&ratios)
            )
        }
    };
    Some(format!(
        "Against {rival}, {} {outcome}.",
        curve.full_label()
    ))
}

/// Each later folder against the first, over all points that they share.
fn overlay(times: &Curves, first_run: usize) -> Option<String> {
    let runs: std::collections::BTreeSet<_> = times.measured().map(|curve| &curve.run).collect();
    let (_, first) = runs.first()?;
    let against_first = |run: &&(usize, String)| {
        let mut logs = Vec::new();
        for curve in times
            .measured()
            .filter(|curve| curve.run == **run && curve.role != Role::Peer)
        {
            let old = times
                .measured()
                .filter(|old| old.run.0 == first_run && old.name == curve.name);
            let ratio = |size| Some(curve.at(size)? / fastest(old.clone(), size)?.spread.centre);
            let ratios = curve.points.iter().filter_map(|point| ratio(point.size));
            logs.extend(ratios.filter(|ratio| ratio.is_normal()).map(f64::ln));
        }
        let mean = (logs.iter().sum::<f64>() / logs.len() as f64).exp();
        (!logs.is_empty()).then(|| format!("{} takes {mean:.2} times as long as {first}", run.1))
    };
    let clauses: Vec<String> = runs.iter().skip(1).filter_map(against_first).collect();
    (!clauses.is_empty()).then(|| {
        format!(
            "In geometric mean, and leaving other libraries out, {}.",
            list(clauses)
        )
    })
}

pub fn overtaking(data: &Curves, crossovers: &[Crossover]) -> Option<String> {
    let clause = |each: &Crossover| {
        let near = captions::sizes(&data.axis, each.near(), each.near());
        format!(
            "{} overtakes {} near {near}",
            each.challenger.full_label(),
            each.holder.label
        )
    };
    (!crossovers.is_empty())
        .then(|| format!("As n grows, {}.", list(crossovers.iter().map(clause))))
}

fn exponents(data: &Curves) -> Option<String> {
    let clause = |curve: &Curve| Some(format!("{:.2} for {}", curve.exponent()?, curve.label));
    let clauses: Vec<String> = data.measured().filter_map(clause).collect();
    (data.grows && (1..=8).contains(&clauses.len()))
        .then(|| format!("Time grows with an exponent of {}.", list(clauses)))
}

/// The fastest and the slowest, at the largest size that most reached.
fn ranking(data: &Curves, curves: &[&Curve]) -> Option<String> {
    let reached = |size: &u64| {
        curves
            .iter()
            .filter(|curve| curve.point(*size).is_some())
            .count()
    };
    let size = data.sizes().into_iter().max_by_key(reached)?;
    let mut times: Vec<_> = curves
        .iter()
        .filter_map(|curve| Some((curve.at(size)?, curve.full_label())))
        .collect();
    times.sort_by(|a, b| a.0.total_cmp(&b.0));
    let start = match data.has_sizes() {
        true => format!("At {}, ", captions::sizes(&data.axis, size, size)),
        false => "Of these, ".into(),
    };
    let shown = |time| quantity(time, data.unit);
    Some(match &times[..] {
        [] => return None,
        [(time, only)] => format!("{start}{only} takes {}.", shown(*time)),
        [(least, first), .., (greatest, last)] => format!(
            "{start}{first} is the fastest, with {}, and {last} the slowest, with {}.",
            shown(*least),
            shown(*greatest)
        ),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::records::example::sample_records;

    #[test]
    fn findings_follow_the_samples() {
        let series = |cost: fn(f64) -> f64| [1, 10, 100, 1000].map(|n| (n, 1e-9 * cost(n as f64)));
        let (square, line, steep) = (
            series(|n| n * n),
            series(|n| 50.0 * n),
            series(|n| 150.0 * n),
        );
        let mut records = sample_records(&[
            ("square", &square),
            ("line", &line),
            ("auto", &line),
            ("gmp", &square),
            ("mine", &steep),
        ]);
        records.manifest.sweeps[0].series[3].peer = true;
        records.manifest.sweeps[0].series[4].own = true;
        let texts: Vec<String> = findings(&Study::of(&records))
            .into_iter()
            .map(|each| each.text)
            .collect();
        assert_eq!(
            texts,
            [
                "Against Hippasus, mine takes 3.0 times as long at n = 1 to 1,000.",
                "Against gmp, Hippasus takes 5.0 to 50 times as long at n = 1 to 10 and is 2.0 to 20 times as fast at n = 100 to 1,000.",
                "As n grows, line overtakes square near n = 50.",
                "Time grows with an exponent of 2.00 for square and 1.00 for line.",
            ]
        );
    }
}
