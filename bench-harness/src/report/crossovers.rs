//! Where one series overtakes another.

use std::collections::BTreeSet;

use super::curves::{Curve, Curves, Role};
use super::study::THREADED;

/// So many lines leave room to mark all their crossovers.
const FEW_LINES: usize = 4;

#[derive(Clone, Copy, Debug)]
pub struct Crossover<'a> {
    pub challenger: &'a Curve,
    pub holder: &'a Curve,
    /// Interpolated between two measured sizes.
    pub size: f64,
}

impl Crossover<'_> {
    /// The size to two figures.
    pub fn near(&self) -> u64 {
        let grain = 10_f64.powf((self.size.log10().floor() - 1.0).max(0.0));
        ((self.size / grain).round() * grain) as u64
    }
}

/// Pairs of a size, and the challenger's time over the holder's.
type Ratios = [(f64, f64)];

/// Where a ratio of times falls below 1 for good, by interpolation in logarithms.
///
/// Each side must lead by a tenth
/// somewhere, so that noise between two equals is no crossover. A method that recurses down to
/// the other is never behind it, but level: that one crosses where it pulls ahead by a twentieth,
/// if it was level at three sizes and goes on to lead by a third.
fn crossing(ratios: &Ratios) -> Option<f64> {
    let falls_through = |level: f64, was_behind: fn(&Ratios) -> bool, lead: f64| {
        let last_behind = ratios.iter().rposition(|&(_, ratio)| ratio >= level)?;
        let (before, after) = ratios.split_at(last_behind + 1);
        let is_clear = was_behind(before) && after.iter().any(|&(_, ratio)| ratio < 1.0 / lead);
        is_clear.then(|| {
            let ((x0, r0), (x1, r1)) = (before[last_behind], after[0]);
            x0 * (x1 / x0).powf((r0 / level).ln() / (r0 / r1).ln())
        })
    };
    let trailed = |before: &Ratios| before.iter().any(|&(_, ratio)| ratio > 1.1);
    let was_level = |before: &Ratios| {
        let level = before
            .iter()
            .filter(|(_, ratio)| (0.95..=1.1).contains(ratio));
        level.count() >= (before.len() / 2).max(3)
    };
    falls_through(1.0, trailed, 1.1).or_else(|| falls_through(0.95, was_level, 4.0 / 3.0))
}

/// The one of our series that meets the peers and the user's: the automatic choice, or else the
/// fastest of those that go furthest.
pub fn best_of_ours(data: &Curves, run: usize) -> Option<&Curve> {
    let ours = (data.measured()).filter(|curve| {
        curve.role == Role::Ours && curve.run.0 == run && !curve.name.ends_with(THREADED)
    });
    let sign = if data.is_ratio() { 1.0 } else { -1.0 };
    let reach = |curve: &Curve| {
        curve
            .points
            .last()
            .map(|last| (last.size, sign * last.spread.centre))
    };
    let furthest = || {
        ours.clone()
            .reduce(|a, b| if reach(b) > reach(a) { b } else { a })
    };
    ours.clone()
        .find(|curve| curve.name == "auto")
        .or_else(furthest)
}

/// By ascending size: among our algorithms, and between any other series and the best of ours.
pub fn crossovers(data: &Curves) -> Vec<Crossover<'_>> {
    let alone = data
        .measured()
        .filter(|curve| !curve.name.ends_with(THREADED));
    let has_choice = alone
        .clone()
        .filter(|curve| curve.role == Role::Ours)
        .count()
        > 2;
    let mut found = Vec::new();
    for challenger in alone.clone() {
        let best = best_of_ours(data, challenger.run.0).map(|best| &best.name);
        for holder in alone
            .clone()
            .filter(|holder| holder.run.0 == challenger.run.0)
        {
            let names = [&challenger.name, &holder.name];
            let is_wanted = match (challenger.role, holder.role) {
                // The automatic choice is one of the others at every size.
                (Role::Ours, Role::Ours) => !has_choice || names.iter().all(|name| *name != "auto"),
                (Role::User, _) | (_, Role::User) => true,
                _ => best.is_none_or(|best| names.contains(&best)),
            };
            let ratios = challenger.points.iter().filter_map(|point| {
                let ratio = point.spread.centre / holder.at(point.size)?;
                let ratio = if data.is_ratio() { 1.0 / ratio } else { ratio };
                (point.size > 0 && ratio.is_normal()).then_some((point.size as f64, ratio))
            });
            // To be behind at the size 1 alone is no crossover.
            if is_wanted
                && let Some(size) = crossing(&Vec::from_iter(ratios)).filter(|&size| size >= 1.5)
            {
                found.push(Crossover {
                    challenger,
                    holder,
                    size,
                });
            }
        }
    }
    found.sort_by(|a, b| a.size.total_cmp(&b.size));
    found
}

/// At most `most` of them, by ascending size. Those between the fastest series come first. Among
/// many lines, each gets one, and only where it takes first or second place.
pub fn main_crossovers(data: &Curves, most: usize) -> Vec<Crossover<'_>> {
    let series_ahead = |each: &Crossover| {
        let after = each
            .challenger
            .points
            .iter()
            .find(|point| point.size as f64 > each.size);
        let others = data
            .measured()
            .filter(|curve| curve.name != "auto" && curve.run == each.challenger.run);
        let leads = |curve: &&Curve| {
            let times = after.and_then(|after| Some((curve.at(after.size)?, after.spread.centre)));
            times.is_some_and(|(other, own)| other != own && (other < own) != data.is_ratio())
        };
        others.filter(leads).count()
    };
    let mut found = crossovers(data);
    found.sort_by_key(series_ahead);
    if data.measured().count() > FEW_LINES {
        let mut marked = BTreeSet::new();
        found.retain(|each| {
            let Curve {
                name, run, role, ..
            } = each.challenger;
            (*role == Role::User || series_ahead(each) <= 1) && marked.insert((name, run))
        });
    }
    found.truncate(most);
    found.sort_by(|a, b| a.size.total_cmp(&b.size));
    // To pass two lines that lie on each other is one crossing.
    found.dedup_by(|b, a| std::ptr::eq(a.challenger, b.challenger) && b.size < 1.2 * a.size);
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crossover_is_the_last_clear_crossing() {
        let at = crossing(&[(1.0, 3.0), (2.0, 0.9), (10.0, 2.0), (1000.0, 0.5)]);
        assert!((at.unwrap() - 100.0).abs() < 1e-9);
        assert_eq!(crossing(&[(1.0, 1.03), (2.0, 0.5)]), None);
        assert_eq!(crossing(&[(1.0, 2.0), (2.0, 0.97)]), None);
        assert_eq!(crossing(&[(1.0, 0.5), (2.0, 2.0)]), None);
    }

    #[test]
    fn a_method_crosses_its_own_base_case_where_it_pulls_ahead() {
        let mut ratios = vec![
            (4.0, 1.0),
            (8.0, 0.94),
            (16.0, 1.01),
            (32.0, 0.97),
            (48.0, 0.86),
        ];
        assert_eq!(crossing(&ratios), None);
        ratios.push((128.0, 0.44));
        assert!((32.0..48.0).contains(&crossing(&ratios).unwrap()));
    }
}
