use super::*;
use crate::records::tests::{HOSTILE_NAME, sample_records};
use crate::records::{Ending, Stop};
use crate::registry::Tiles;

fn first_chart(records: &Records, options: Options) -> Picture {
    draw(records, &records.manifest.charts[0], options).unwrap()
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
        records.manifest.charts[0].figure =
            Figure::Panels(views.map(|view| Panel::new("s").view(view)).into());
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
fn tiles_are_drawn_a_run_at_a_time() {
    let tiles = Tiles::new("re", "im")
        .group("g", [(1, 0), (0, 0), (-1, 1)])
        .group("none", []);
    assert_eq!(tiles.groups[0].runs, [(0, 0, 2), (-1, 1, 1)]);
    let picture = draw(
        &sample_records(&[]),
        &Chart::tiles("t", "T", tiles),
        Options::default(),
    )
    .unwrap();
    // The background, two runs and two swatches.
    assert_eq!(picture.svg.matches("<rect").count(), 5);
}
