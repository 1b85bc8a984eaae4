//! The small print under a chart: what the lines are, what is absent, and the machine.

use std::collections::BTreeSet;

use super::plots::{Plot, was_stopped};
use crate::records::{Ending, Manifest, Series, Stop};
use crate::registry::{Chart, Statistic, View};
use crate::report::curves::Curve;

/// Notes on what is absent are always given; the rest only if `captioned`.
pub(super) fn notes(
    manifest: &Manifest,
    chart: &Chart,
    plots: &[(&str, Plot)],
    captioned: bool,
) -> String {
    let lines = plots.iter().filter_map(|(_, plot)| match plot {
        Plot::Lines(lines) => Some(lines),
        _ => None,
    });
    let mut notes = Vec::new();
    if let Some(panel) = chart.panels().first().filter(|_| captioned) {
        let (centres, bands) = match panel.statistic.unwrap_or_default() {
            Statistic::Undisturbed => ("Undisturbed times", ""),
            Statistic::Least => ("Least times", ""),
            Statistic::Median => ("Medians", ", with bands between the quartiles"),
            Statistic::Mean => ("Means", ", with bands of one standard deviation"),
        };
        let bands = if lines.clone().next().is_some() {
            bands
        } else {
            ""
        };
        notes.push(format!("{centres}{bands}."));
        let machine = &manifest.machine;
        let best = machine.instruction_sets.last().map_or("", String::as_str);
        notes.push(format!(
            "Machine: {}, {best}, {}-thread.",
            machine.cpu, machine.threads
        ));
    }
    if !chart.panels().is_empty() && manifest.machine.profile == "debug" {
        notes.push("Debug build: these times say little.".into());
    }
    if !chart.panels().is_empty() && !manifest.finished {
        notes.push("The run was interrupted.".into());
    }
    if lines.clone().any(|lines| lines.is_noisy()) {
        notes.push("The samples scatter widely: was the machine busy?".into());
    }
    if lines.clone().any(|lines| lines.hides_zero()) {
        notes.push("A log axis cannot show the points at zero.".into());
    }

    // A missing rival counts too: without it, "the fastest peer" means less.
    let mut absent: Vec<(&Series, &Ending)> = Vec::new();
    for (panel, (_, plot)) in chart.panels().iter().zip(plots) {
        let data = match plot {
            Plot::Lines(lines) => &lines.data,
            Plot::Ranking(data) => data,
            Plot::Phases(_) | Plot::Tiles(_) => continue,
        };
        let has_cross = |curve: &Curve| matches!(plot, Plot::Lines(_)) && was_stopped(curve);
        let shown = data.curves.iter().filter(|curve| !has_cross(curve));
        absent.extend(shown.filter_map(|curve| Some((curve.series, curve.ending?))));
        if let View::SpeedUpOver(names) = &panel.view {
            let rivals = data
                .sweep
                .series
                .iter()
                .filter(|series| names.contains(&series.name));
            let endings = rivals.filter_map(|series| Some((series, series.ending.as_ref()?)));
            absent.extend(
                endings.filter(|(_, ending)| matches!(ending.stop, Stop::Missing | Stop::Failed)),
            );
        }
    }
    let groups = [
        (Stop::Missing, "Missing"),
        (Stop::Failed, "Failed"),
        (Stop::Memory, "Stopped for lack of memory"),
        (Stop::Budget, "Too slow for the time budget"),
        (Stop::TimeLimit, "Ended at the time limit"),
    ];
    for (stop, heading) in groups {
        let group = absent.iter().filter(|(_, ending)| ending.stop == stop);
        let names: BTreeSet<&str> = group.map(|(series, _)| series.name.as_str()).collect();
        if !names.is_empty() {
            notes.push(format!("{heading}: {}.", Vec::from_iter(names).join("; ")));
        }
    }
    notes.join(" ")
}
