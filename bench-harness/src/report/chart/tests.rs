use super::*;
use crate::records::example::{HOSTILE_NAME, sample_records};
use crate::records::{Ending, Levels, Readings, Records, Stop};
use crate::registry::{Guide, Statistic, Tiles};

fn first_chart(records: &Records, options: Options) -> Picture {
    let sketch = Sketch::new(&Study::of(records), &records.manifest.charts[0], options);
    sketch.draw(options.size).unwrap()
}

#[test]
fn empty_single_point_and_zero_series_draw_at_every_size_and_scale() {
    let shapes: [&[(u64, f64)]; 5] = [
        &[],
        &[(10, 1e-3)],
        &[(0, 0.0)],
        &[(1, 0.0), (2, 0.0)],
        &[(0, 1.0), (9, 0.0), (u64::MAX, 1e30)],
    ];
    for points in shapes {
        let mut records = sample_records(&[("a", points), ("b", &[])]);
        let views = [
            View::Value,
            View::PerSize,
            View::SpeedUpOver(vec!["a".into()]),
            View::Bars,
            View::Phases,
        ];
        records.manifest.charts[0].figure = Figure::Panels(
            views
                .map(|view| {
                    Panel::new("s")
                        .view(view)
                        .crossovers()
                        .guides([Guide::N_LOG_N])
                })
                .into(),
        );
        for size in [PageSize::Paper, PageSize::Column, PageSize::Slide] {
            for scale in [Scale::Linear, Scale::Log].map(Some) {
                let options = Options {
                    size,
                    x_scale: scale,
                    y_scale: scale,
                    no_title: false,
                };
                let svg = first_chart(&records, options).svg;
                assert!(svg.contains("Length") && svg.ends_with("</svg>\n"));
                assert!(!points.is_empty() || svg.contains("No data"));
            }
        }
    }
}

#[test]
fn names_stay_text_in_every_format() {
    let records = sample_records(&[
        (HOSTILE_NAME, &[(1, 1.0), (2, 4.0)]),
        ("名\u{1}", &[(1, 2.0)]),
    ]);
    let picture = first_chart(&records, Options::default());
    assert!(picture.svg.contains("=&lt;b&gt;&amp;") && !picture.svg.contains("<b>"));
    assert!(picture.svg.contains("data:font/ttf;base64,"));
    assert!(picture.png().unwrap().starts_with(b"\x89PNG"));
    let pdf = picture.pdf().unwrap();
    let pdf = String::from_utf8_lossy(&pdf);
    assert!(
        pdf.contains("/FontFile2")
            && pdf.contains("/MediaBox [0 0 468 ")
            && !pdf.contains("/Subtype /Image")
    );
}

#[test]
fn the_same_records_give_the_same_pdf() {
    let records = sample_records(&[("a", &[(1, 1.0), (2, 4.0)]), ("b", &[(1, 2.0)])]);
    let pdf = || first_chart(&records, Options::default()).pdf().unwrap();
    let first = pdf();
    // With two fonts, chance alone would repeat an order half of the time or less.
    assert_eq!(
        String::from_utf8_lossy(&first)
            .matches("/FontFile2")
            .count(),
        2
    );
    assert!((0..12).all(|_| pdf() == first));
}

#[test]
fn a_chart_says_what_stopped_and_what_is_missing() {
    let mut records = sample_records(&[("slow", &[(1, 1.0)]), ("gone", &[])]);
    assert!(
        !first_chart(&records, Options::default())
            .svg
            .contains("stopped")
    );
    for (series, stop) in records.manifest.sweeps[0]
        .series
        .iter_mut()
        .zip([Stop::Budget, Stop::Missing])
    {
        series.ending = Some(Ending {
            stop,
            size: 2,
            note: String::new(),
        });
    }
    let svg = first_chart(
        &records,
        Options {
            no_title: true,
            ..Options::default()
        },
    )
    .svg;
    assert!(svg.contains("stopped: too slow") && svg.contains("Missing: gone."));
    assert!(!svg.contains("A title"));
}

#[test]
fn a_chart_warns_of_scattered_samples() {
    let warns = |points: &[(u64, f64)]| {
        first_chart(&sample_records(&[("a", points)]), Options::default())
            .svg
            .contains("scatter")
    };
    assert!(warns(&[(1, 1.0), (1, 3.0)]) && !warns(&[(1, 1.0), (1, 1.2)]));
}

#[test]
fn a_disturbed_run_says_so_and_an_unsettled_point_is_marked() {
    let small_print = |calm_share, points: &[(u64, f64)]| {
        let mut records = sample_records(&[("a", points)]);
        let tracks = records.tracks.values_mut();
        for sample in tracks.flat_map(|track| track.points.values_mut()).flatten() {
            sample.readings = Some(Readings {
                clock: 1,
                scalar: 1,
                vector: 1,
                memory: 1,
            });
        }
        records.manifest.yardsticks = Some(Levels {
            loops: 1,
            clock: 1.0,
            scalar: 1.0,
            vector: 1.0,
            memory: 1.0,
            calm_share,
        });
        let options = Options {
            no_title: true,
            ..Options::default()
        };
        texts(&records, options).join(" ")
    };
    let calm = small_print(0.9, &[(1, 1.0)]);
    assert!(calm.contains("undisturbed times") && !calm.contains('?'));
    assert!(small_print(0.01, &[(1, 1.0)]).contains("The run was disturbed"));
    let scattered = [1.0, 2.0, 3.0, 4.0, 5.0].map(|time| (1, time));
    assert!(small_print(0.9, &scattered).contains("? did not settle"));
}

#[test]
fn tiles_are_drawn_a_run_at_a_time() {
    let tiles = Tiles::new("re", "im")
        .group("g", [(1, 0), (0, 0), (-1, 1)])
        .group("none", []);
    assert_eq!(tiles.groups[0].runs, [(0, 0, 2), (-1, 1, 1)]);
    let mut records = sample_records(&[]);
    records.manifest.charts[0] = Chart::tiles("t", "T", tiles);
    let picture = first_chart(&records, Options::default());
    // The background, two runs and two swatches.
    assert_eq!(picture.svg.matches("<rect").count(), 5);
}

/// The chart's texts, in the order of drawing.
fn texts(records: &Records, options: Options) -> Vec<String> {
    let svg = first_chart(records, options).svg;
    let lines: Vec<&str> = svg.lines().collect();
    let texts = lines.windows(2).filter(|pair| pair[1] == "</text>");
    texts.map(|pair| pair[0].into()).collect()
}

fn has(texts: &[String], text: &str) -> bool {
    texts.iter().any(|each| each == text)
}

#[test]
fn crossovers_and_guides_are_labelled() {
    let series = |cost: fn(f64) -> f64| [1, 10, 100, 1000].map(|n| (n, 1e-9 * cost(n as f64)));
    let mut records = sample_records(&[
        ("square", &series(|n| n * n)),
        ("line", &series(|n| 47.0 * n)),
    ]);
    let marks = ["47", "crossover", "n²", "1.585", "n log n"];
    assert!(
        !marks
            .iter()
            .any(|mark| has(&texts(&records, Options::default()), mark))
    );
    let panel =
        Panel::new("s")
            .crossovers()
            .guides([Guide::SQUARE, Guide::KARATSUBA, Guide::N_LOG_N]);
    records.manifest.charts[0] = Chart::new("c", "C", [panel]);
    for scale in [Scale::Linear, Scale::Log].map(Some) {
        let texts = texts(
            &records,
            Options {
                x_scale: scale,
                y_scale: scale,
                ..Options::default()
            },
        );
        assert!(marks.iter().all(|mark| has(&texts, mark)), "{texts:?}");
    }
}

#[test]
fn a_chart_names_its_statistic_even_without_a_title() {
    let records = sample_records(&[("a", &[(1, 1.0), (1, 1.2)])]);
    let mut study = Study::of(&records);
    let options = Options {
        no_title: true,
        ..Options::default()
    };
    for (statistic, note) in [
        (None, "Values are medians."),
        (Some(Statistic::Mean), "Values are means of 6 runs."),
    ] {
        study.statistic = statistic;
        assert_eq!(
            Sketch::new(&study, &study.charts[0], options).small_print,
            note
        );
    }
}

#[test]
fn single_imported_results_without_a_size_are_bare_bars() {
    let mut records = sample_records(&[("fast", &[(1, 0.0)]), ("slow", &[(1, 2.0)])]);
    records.manifest.sweeps[0].info.axis.label.clear();
    records.manifest.method.mode = "hyperfine".into();
    let samples = records
        .tracks
        .values_mut()
        .flat_map(|track| track.points.values_mut());
    samples.for_each(|samples| samples.truncate(1));
    let texts = texts(&records, Options::default());
    for text in [
        "0 ns",
        "2.00 s",
        "Time (s)",
        "Values are single measurements. The data were imported from hyperfine.",
    ] {
        assert!(has(&texts, text), "{texts:?}");
    }
}

#[test]
fn bars_that_would_vanish_get_a_log_axis() {
    let is_log = |slowest: f64| {
        let mut records = sample_records(&[("fast", &[(1, 1e-3)]), ("slow", &[(1, slowest)])]);
        records.manifest.sweeps[0].info.axis.label.clear();
        !has(&texts(&records, Options::default()), "0")
    };
    assert!(is_log(1.0) && !is_log(0.05));
}

#[test]
fn a_far_slower_user_turns_a_linear_axis_logarithmic() {
    let ours: &[_] = &[(1, 1.0), (2, 2.0)];
    let is_log = |slowness: f64| {
        let mut records = sample_records(&[
            ("ours", ours),
            ("mine", &[(1, slowness), (2, 2.0 * slowness)]),
        ]);
        records.manifest.sweeps[0].series[1].own = true;
        records.manifest.charts[0] = Chart::new(
            "c",
            "C",
            [Panel::new("s").scales(Scale::Log, Scale::Linear)],
        );
        !has(&texts(&records, Options::default()), "0")
    };
    assert!(is_log(1000.0) && !is_log(3.0));
}

#[test]
fn a_column_figure_is_no_taller_than_a_page() {
    let mut records = sample_records(&[("a", &[(1, 1.0)])]);
    records.manifest.charts[0] = Chart::new("c", "C", vec![Panel::new("s"); 6]);
    let svg = first_chart(
        &records,
        Options {
            size: PageSize::Column,
            ..Options::default()
        },
    )
    .svg;
    assert!(svg.contains("width=\"240pt\" height=\"450pt\""));
}

#[test]
fn a_character_that_no_font_has_is_reported() {
    let picture = first_chart(
        &sample_records(&[("ł名\u{10fffd}", &[(1, 1.0)])]),
        Options::default(),
    );
    let undrawable: Vec<char> = picture.undrawable().collect();
    assert!(undrawable.contains(&'\u{10fffd}') && !undrawable.contains(&'ł'));
    assert_eq!(
        undrawable.contains(&'名'),
        font::system_font('名').is_none()
    );
}
