use super::flags::{parse_guide, parse_range};
use super::*;
use crate::records::example::sample_records;
use crate::registry::Guide;

const POINTS: &[(u64, f64)] = &[(1, 1.0), (10, 2.0), (100, 4.0)];

/// A chart of times, and of `auto` against two peers, which take `slower` and 9 times as long.
fn source(name: &str, slower: f64) -> Source {
    let scaled =
        |factor: f64| Vec::from_iter(POINTS.iter().map(|&(size, time)| (size, factor * time)));
    let mut records = sample_records(&[
        ("auto", POINTS),
        ("auto, all threads", POINTS),
        ("-O3=fast", POINTS),
        ("gmp", &scaled(slower)),
        ("dashu", &scaled(9.0)),
    ]);
    records.manifest.sweeps[0].series[3..]
        .iter_mut()
        .for_each(|series| series.peer = true);
    let panels = [
        Panel::new("s").title("Time").only(["auto", "gmp"]),
        Panel::new("s")
            .title("Gain")
            .only(["auto"])
            .speed_up_over(["gmp", "dashu"]),
    ];
    records.manifest.charts = vec![
        Chart::new("race", "Race", panels),
        Chart::new("other", "Other", [Panel::new("s")]),
    ];
    Source {
        name: name.into(),
        records: vec![records],
    }
}

#[derive(clap::Parser)]
struct Flags {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    edits: Edits,
}

/// The panels that are drawn, or the complaint.
fn panels(sources: &[Source], line: &str) -> Result<Vec<Curves>, String> {
    let flags: Flags = clap::Parser::parse_from(shlex::split(&format!("plot {line}")).unwrap());
    let studies =
        compose(sources, &flags.selection, &flags.edits).map_err(|failure| failure.to_string())?;
    let panels = studies[0].charts.iter().flat_map(Chart::panels);
    Ok(panels
        .map(|panel| Curves::new(&studies[0], panel).unwrap())
        .collect())
}

fn labels(data: &Curves) -> Vec<String> {
    data.curves.iter().map(|curve| curve.full_label()).collect()
}

#[test]
fn series_are_chosen_ordered_renamed_and_cut_to_a_range() {
    let line = "--chart race --panel a --series '-O3=fast,auto, all threads,Hippasus' --series GMP \
                --label '-O3=fast=a=b' --label auto=Ours --range 10..";
    let [data] = &panels(&[source("", 2.0)], line).unwrap()[..] else {
        panic!()
    };
    assert_eq!(labels(data), ["a=b", "Ours, all threads", "Ours", "gmp"]);
    assert_eq!(data.sizes(), [10, 100]);
}

#[test]
fn ours_is_hippasus_only_beside_other_libraries() {
    let of = |series| {
        labels(
            &panels(
                &[source("", 2.0)],
                &format!("--chart other --series {series}"),
            )
            .unwrap()[0],
        )
    };
    assert_eq!(of("auto,gmp"), ["Hippasus", "gmp"]);
    assert_eq!(of("auto"), ["auto"]);
}

#[test]
fn a_speed_up_names_its_rival_and_each_folder_has_its_own() {
    let sources = [source("before", 2.0), source("after", 3.0)];
    let data = &panels(&sources, "--chart race --panel gain --label after=new").unwrap()[0];
    assert_eq!(labels(data), ["Hippasus (before)", "Hippasus (new)"]);
    assert_eq!(
        [0, 1].map(|run| data.curves[run].at(10)),
        [Some(2.0), Some(3.0)]
    );
    assert_eq!(data.label, "Speed-up over gmp");
    let data = &panels(&sources, "--chart race --panel 2 --series auto,dashu").unwrap()[0];
    assert_eq!(
        (&*data.label, data.curves[0].at(10)),
        ("Speed-up over dashu", Some(9.0))
    );
}

#[test]
fn the_users_series_is_in_every_panel_unless_series_are_listed() {
    let mut sources = [source("", 2.0)];
    sources[0].records[0].manifest.sweeps[0].series[2].own = true;
    let shows = |data: &Curves| labels(data).contains(&"-O3=fast".into());
    assert!(panels(&sources, "").unwrap().iter().all(shows));
    assert!(!panels(&sources, "--series auto").unwrap().iter().any(shows));
}

#[test]
fn an_unknown_name_lists_the_known_ones() {
    let complaints = [
        (
            "--chart rase",
            r#"no chart "rase"; choose from "race", "other""#,
        ),
        (
            "--chart race --panel c",
            r#"choose from "(a) Time", "(b) Gain""#,
        ),
        (
            "--series auto,flint",
            r#"no series "flint"; choose from "auto", "auto, all threads""#,
        ),
        ("--label flint=FLINT", r#""gmp", "dashu""#),
        ("--label gmp", "OLD=NEW"),
        ("--range 200..300", "from 1 to 100"),
        ("--name mine", "--chart"),
        ("--chart race --name ../up", "letters, digits"),
        ("--chart race --panel b --series gmp", "add one"),
    ];
    for (line, expected) in complaints {
        let complaint = panels(&[source("", 2.0)], line).unwrap_err();
        assert!(complaint.contains(expected), "{line}: {complaint}");
    }
}

#[test]
fn a_crowded_chart_is_split_and_loses_no_series() {
    let names: Vec<String> = (0..50).map(|index| index.to_string()).collect();
    let records = vec![sample_records(&Vec::from_iter(
        names.iter().map(|name| (&**name, POINTS)),
    ))];
    let parts = panels(
        &[Source {
            name: String::new(),
            records,
        }],
        "",
    )
    .unwrap();
    assert_eq!(parts.len(), 3);
    assert_eq!(Vec::from_iter(parts.iter().flat_map(labels)), names);
}

#[test]
fn ranges_and_guides_are_read_as_people_write_them() {
    assert_eq!(parse_range("1k..1e6"), Ok((1000, 1_000_000)));
    assert_eq!(parse_range("..8"), Ok((0, 8)));
    assert!(parse_range("9..2").unwrap_err().contains("2..9") && parse_range("8").is_err());
    let guides = [
        ("n²", Guide::SQUARE),
        ("2", Guide::SQUARE),
        ("n^1.585", Guide::KARATSUBA),
        ("n*log(n)", Guide::N_LOG_N),
    ];
    for (typed, guide) in guides {
        assert_eq!(parse_guide(typed), Ok(Some(guide)));
    }
    assert_eq!(parse_guide("none"), Ok(None));
    assert!(
        ["", "nan", "2^n", "n^99"]
            .iter()
            .all(|typed| parse_guide(typed).is_err())
    );
}
