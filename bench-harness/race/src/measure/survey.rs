//! Finds a run's points: checks every answer once, and stops each series that grows too slow.

use console::{Failure, format_bytes};

use super::build::Place;
use super::forecast::{History, schedule};
use super::point::{Point, SELF_WARMING_SECONDS, Site};
use super::session::Session;
use crate::records::estimate::FEWEST_SAMPLES;
use crate::records::{Observation, Stop, TrackKey};
use crate::registry::{Case, Detail, Fault, PEAK_MEMORY, Trial};

/// Inputs stay in memory while their sweeps' bounds add up to no more than this, or than a
/// quarter of the free memory. The bounds include working memory, so far less is held.
const RESIDENT_BYTES: u64 = 4 << 30;
/// A site that needs less than this share of that may always stay, up to the same sum again, so
/// that one sweep's long operands do not crowd out the next sweep's short ones.
const SMALL_SHARE: u64 = 256;

pub fn survey<'a>(session: &mut Session, cases: &'a [Case]) -> Result<Vec<Site<'a>>, Failure> {
    let settings = session.settings;
    let limit = RESIDENT_BYTES.min(settings.memory_bytes / 4) / session.subjects.len() as u64 / 2;
    let mut room = [limit; 2];
    let mut sites = Vec::new();
    for (case_index, case) in cases.iter().enumerate() {
        let stage = format!("checking {}", case.name);
        session
            .watcher
            .progress(&stage, case_index as f64 / cases.len() as f64);
        for (sweep_index, sweep) in case.sweeps.iter().enumerate() {
            let mut histories = vec![History::default(); sweep.variants.len()];
            for step in schedule(sweep, settings.sizes(sweep)) {
                let (index, size) = ((case_index, sweep_index), step.size);
                let place = Place {
                    case,
                    sweep,
                    index,
                    size,
                };
                let mut site = explore(session, place, step.recorded, &mut histories);
                if !step.recorded || site.points.is_empty() {
                    continue;
                }
                let room = &mut room[usize::from(site.bytes() > limit / SMALL_SHARE)];
                site.resident = site.bytes() <= *room;
                if site.resident {
                    *room -= site.bytes();
                } else {
                    site.close();
                }
                sites.push(site);
                session.keep()?;
            }
        }
    }
    Ok(sites)
}

/// Whether the variant is to run here. If it has to stop here, the records say why.
fn enters(session: &mut Session, place: Place, variant: usize, history: &History) -> bool {
    let (info, settings) = (&place.sweep.variants[variant], session.settings);
    // A peer is the same program in both builds of a paired run.
    let is_left_out = info.peer && session.subjects.len() > 1;
    if is_left_out || session.has_ended(place, variant) || place.size > info.max_size {
        return false;
    }
    let budget = settings.budget_seconds * info.budget_factor;
    let bytes = place.size.saturating_mul(place.sweep.plan.bytes_per_size);
    let (stop, note) =
        if bytes.saturating_mul(session.subjects.len() as u64) > settings.memory_bytes {
            (
                Stop::Memory,
                format!("the next size needs about {}", format_bytes(bytes)),
            )
        } else if place.sweep.info.grows && history.forecast(place.size) > budget {
            let budget = (budget * 1e9).round() / 1e9;
            (Stop::Budget, format!("a call would take over {budget} s"))
        } else {
            return true;
        };
    session.end(place, variant, stop, note);
    false
}

fn explore<'a>(
    session: &mut Session,
    place: Place<'a>,
    recorded: bool,
    histories: &mut [History],
) -> Site<'a> {
    let variants = place.sweep.variants.iter().enumerate();
    let points: Vec<Point> = variants
        .filter(|(_, info)| recorded || info.probed)
        .filter(|&(variant, _)| enters(session, place, variant, &histories[variant]))
        .map(|(variant, _)| Point::new(variant))
        .collect();
    let mut site = Site {
        place,
        points,
        opening_seconds: 0.0,
        resident: false,
    };
    if site.points.is_empty() {
        return site;
    }
    let trial = session.open(&mut site);
    for point in &mut site.points {
        if let Err((subject, fault)) = warm_up(session, place, point, recorded) {
            session.fail(place, point.variant, subject, fault);
            continue;
        }
        if recorded && point.visits == 0 {
            session.visit(place, point);
        }
        histories[point.variant].push(place.size, point.call_seconds);
        if let Some(trial) = trial
            .as_deref()
            .filter(|_| recorded && !session.has_ended(place, point.variant))
        {
            record_counts(session, place, point, trial);
        }
    }
    session.drop_ended(&mut site);
    site
}

/// Checks every subject's answer to every input, and finds the time of a call. A long call
/// counts as the first sample.
fn warm_up(
    session: &mut Session,
    place: Place,
    point: &mut Point,
    recorded: bool,
) -> Result<(), (usize, Fault)> {
    let mut firsts = Vec::new();
    for (subject, runner) in point.runners.iter_mut().enumerate() {
        firsts.push(
            session
                .gauged(|| runner.warm_up())
                .map_err(|fault| (subject, fault))?,
        );
    }
    firsts
        .iter()
        .for_each(|(first, _)| point.saw(first.seconds, 1));
    // A first call may be slow only for being the first, and the clock is too coarse for a short one.
    for _ in 0..3 {
        if point.call_seconds < SELF_WARMING_SECONDS {
            let calls = point.calls();
            let sample = point.runners[0].sample(calls).map_err(|fault| (0, fault))?;
            point.saw(sample.seconds, calls);
        }
    }
    point.least_visits = place.sweep.plan.samples.unwrap_or(FEWEST_SAMPLES);
    // A whole process's first run has its output captured, which slows it.
    point.is_process = firsts[0]
        .0
        .details
        .iter()
        .any(|detail| detail.metric == PEAK_MEMORY);
    if recorded
        && (!point.is_repeated()
            || (point.call_seconds >= SELF_WARMING_SECONDS && !point.is_process))
    {
        point.visits = 1;
        for (subject, first) in firsts.into_iter().enumerate() {
            point.visit_seconds += first.0.seconds;
            session.record(subject, place, point, 1, first);
        }
    }
    Ok(())
}

fn record_counts(session: &mut Session, place: Place, point: &Point, trial: &dyn Trial) {
    for Detail {
        metric,
        value,
        unit,
    } in trial.counts(point.variant).into_iter().flatten()
    {
        let key = TrackKey {
            metric,
            ..point.key(place)
        };
        let records = &mut session.subjects[0].records[place.index.0];
        records.add(key, unit, place.size, Observation::new(1, value));
    }
}
