//! Spreads every point's samples over the whole run.

use console::Failure;

use super::allot::{Claim, rates};
use super::point::{Point, Site};
use super::session::Session;
use crate::registry::Statistic;

/// Each round starts from new inputs, at new addresses, and a paired run from new processes.
const ROUNDS: usize = 10;
const PASSES: usize = 100;
/// A paired run looks for far smaller changes.
const PAIRED_PASSES: usize = 400;
const SETTLING_PASSES: usize = 40;
/// The most that settling adds to the time of the passes.
const SETTLING_SHARE: f64 = 0.2;
/// A quick run's survey, passes and settling end by then, if the fewest samples allow it.
const QUICK_RUN_SECONDS: f64 = 77.0;
/// Longer than most slow spells.
const LEAST_SECONDS: f64 = 3.0;
/// Every point gets this long, even where the slow ones' fewest samples take all the time.
const LEAST_POINT_SECONDS: f64 = 0.02;
/// Inputs that take longer to make are made once.
const RENEWED_SECONDS: f64 = 0.005;
/// A visit this long waits for a calm moment, until its next one falls due.
const WAITING_SECONDS: f64 = 0.001;

pub fn sample(session: &mut Session, sites: &mut [Site]) -> Result<(), Failure> {
    let (start, seconds) = (session.now(), duration(session, sites));
    // Staggered, so that each pass has its share of the rare visits.
    for (index, site) in sites.iter_mut().enumerate() {
        for (place, point) in site.points.iter_mut().enumerate() {
            let turn = index + if site.resident { 7 * place } else { 0 };
            point.credit = (turn as f64 * 0.618_034).fract();
        }
    }
    let passes = if session.subjects.len() > 1 {
        PAIRED_PASSES
    } else {
        PASSES
    };
    for site in sites.iter_mut() {
        for index in 0..site.points.len() {
            let afforded = LEAST_POINT_SECONDS / claim(site, &site.points[index], 1).weight;
            let point = &mut site.points[index];
            point.least_visits = point.least_visits.max((afforded as usize).min(PASSES));
        }
    }
    for pass in 0..passes {
        let share = pass as f64 / passes as f64;
        session.watcher.progress("sampling", share);
        if pass % (passes / ROUNDS) == 0 {
            begin_round(session, sites, (pass * ROUNDS / passes) as u32);
        }
        session.wait_until(start + share * seconds);
        let (passes_left, seconds_left) = (passes - pass, start + seconds - session.now());
        let wanted = sites
            .iter()
            .flat_map(|site| &site.points)
            .map(Point::is_repeated)
            .collect();
        run_pass(session, sites, wanted, passes_left, seconds_left)?;
    }
    settle(session, sites, SETTLING_SHARE * seconds)
}

/// The time of the passes.
fn duration(session: &Session, sites: &[Site]) -> f64 {
    let points: usize = sites.iter().map(|site| site.points.len()).sum();
    let points = (points * session.subjects.len()) as f64;
    let seconds = match session.settings.seconds {
        _ if points == 0.0 => return 0.0,
        Some(seconds) => return seconds,
        None if session.settings.full => 0.15 * points,
        None => (0.06 * points).min((QUICK_RUN_SECONDS - session.now()) / (1.0 + SETTLING_SHARE)),
    };
    // A slow survey must not starve the short points, which need little.
    seconds
        .max(0.015 * points)
        .max(LEAST_SECONDS * session.subjects.len() as f64)
}

fn begin_round(session: &mut Session, sites: &mut [Site], round: u32) {
    session.round = round;
    let subjects = session.subjects.iter_mut();
    let restarted = subjects.fold(false, |any, subject| subject.build.begin_round(round) | any);
    for site in sites {
        if restarted || site.opening_seconds < RENEWED_SECONDS {
            site.close();
        }
    }
}

fn settle(session: &mut Session, sites: &mut [Site], seconds: f64) -> Result<(), Failure> {
    let start = session.now();
    for pass in 0..SETTLING_PASSES {
        let share = pass as f64 / SETTLING_PASSES as f64;
        session.watcher.progress("settling", share);
        let seconds_left = start + seconds - session.now();
        let points = sites
            .iter()
            .flat_map(|site| site.points.iter().map(move |point| (site, point)));
        let wanted: Vec<bool> = points
            .map(|(site, point)| {
                let is_affordable =
                    point.is_repeated() && claim(site, point, 1).weight < seconds_left;
                is_affordable && !is_settled(session, site, point)
            })
            .collect();
        if !wanted.contains(&true) {
            break;
        }
        // These too are spread out, or they would all fall into one slow spell.
        session.wait_until(start + share * seconds);
        run_pass(session, sites, wanted, SETTLING_PASSES - pass, seconds_left)?;
    }
    Ok(())
}

/// In every statistic that is shown of it.
fn is_settled(session: &Session, site: &Site, point: &Point) -> bool {
    let (place, key) = (site.place, point.key(site.place));
    let panels = place.case.charts.iter().flat_map(|chart| chart.panels());
    let shown = panels
        .filter(|panel| panel.sweep == key.sweep)
        .map(|panel| panel.statistic);
    let statistics: Vec<Option<Statistic>> = shown.filter(Option::is_some).chain([None]).collect();
    session.subjects.iter().all(|subject| {
        let records = &subject.records[place.index.0];
        let mut estimates = statistics
            .iter()
            .filter_map(|&each| records.estimate(&key, place.size, each));
        estimates.all(|estimate| estimate.settled)
    })
}

fn claim(site: &Site, point: &Point, passes_left: usize) -> Claim {
    let owed = point.least_visits.saturating_sub(point.visits) as f64;
    let least_rate = if owed > 0.0 {
        (owed - point.credit + 1e-9) / passes_left as f64
    } else {
        0.0
    };
    let (cost, weight) = if site.resident {
        (point.visit_seconds, point.visit_seconds)
    } else {
        // Its points go together, so that their inputs are made once for all.
        let visits: f64 = site.points.iter().map(|point| point.visit_seconds).sum();
        let opening = site.opening_seconds;
        (
            point.visit_seconds + opening / site.points.len() as f64,
            visits + opening,
        )
    };
    Claim {
        cost,
        weight,
        least_rate,
    }
}

/// Visits those of the `wanted` points whose turn it is.
fn run_pass(
    session: &mut Session,
    sites: &mut [Site],
    wanted: Vec<bool>,
    passes_left: usize,
    seconds_left: f64,
) -> Result<(), Failure> {
    session.level();
    let claims = sites.iter().flat_map(|site| {
        site.points
            .iter()
            .map(|point| claim(site, point, passes_left))
    });
    let claims: Vec<Claim> = claims
        .zip(&wanted)
        .filter_map(|(claim, &wanted)| wanted.then_some(claim))
        .collect();
    // Visits that were put off for a calmer moment have yet to be paid for.
    let points = sites.iter().flat_map(|site| &site.points);
    let postponed: f64 = points
        .map(|point| point.credit.floor().max(0.0) * point.visit_seconds)
        .sum();
    let mut rates = rates(&claims, (seconds_left - postponed) / passes_left as f64).into_iter();
    let mut wanted = wanted.into_iter();
    for site in sites {
        for point in &mut site.points {
            if wanted.next() == Some(true) {
                point.credit += rates.next().unwrap_or(0.0);
            }
        }
        session.drop_ended(site);
        visit_site(session, site, passes_left);
    }
    session.keep()
}

fn visit_site(session: &mut Session, site: &mut Site, passes_left: usize) {
    let is_due = |point: &Point| point.credit >= 1.0;
    if site
        .points
        .iter()
        .any(|point| is_due(point) && point.runners.is_empty())
    {
        session.open(site);
    }
    for point in site.points.iter_mut().filter(|point| is_due(point)) {
        let may_wait = site.resident
            && point.visit_seconds > WAITING_SECONDS
            && point.credit < 2.0
            && passes_left > point.least_visits.saturating_sub(point.visits).max(1);
        if !may_wait || session.is_calm() {
            point.credit -= 1.0;
            session.visit(site.place, point);
        }
    }
    if !site.resident {
        site.close();
    }
}
