//! A look for each series, the same in every chart.
//!
//! Colours are from Okabe and Ito's and Paul Tol's palettes for colour-blind readers. No meaning
//! rests on colour alone: within a chart, marker and line tell the series apart in grey too.

use plotters::style::RGBColor;

use crate::report::curves::{Curve, Role};
use crate::report::study::THREADED;

const VERMILLION: RGBColor = RGBColor(0xd5, 0x5e, 0x00);
pub(super) const BLUE: RGBColor = RGBColor(0x00, 0x72, 0xb2);
const GREEN: RGBColor = RGBColor(0x00, 0x9e, 0x73);
const ORANGE: RGBColor = RGBColor(0xe6, 0x9f, 0x00);
const SKY: RGBColor = RGBColor(0x56, 0xb4, 0xe9);
const PINK: RGBColor = RGBColor(0xcc, 0x79, 0xa7);
const INDIGO: RGBColor = RGBColor(0x33, 0x22, 0x88);
const WINE: RGBColor = RGBColor(0x88, 0x22, 0x55);
const OLIVE: RGBColor = RGBColor(0x99, 0x99, 0x33);
const TEAL: RGBColor = RGBColor(0x44, 0xaa, 0x99);
const FOREST: RGBColor = RGBColor(0x11, 0x77, 0x33);
const PURPLE: RGBColor = RGBColor(0xaa, 0x44, 0x99);
pub(super) const GREY: RGBColor = RGBColor(0x80, 0x80, 0x80);
pub(super) const FAINT: RGBColor = RGBColor(0x59, 0x59, 0x59);
pub(super) const INK: RGBColor = RGBColor(0x1a, 0x1a, 0x1a);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Marker {
    Circle,
    Square,
    Up,
    Down,
    Diamond,
    Left,
    Right,
    Star,
    Plus,
    Dot,
    /// Kept for the last point of a series that was stopped.
    Cross,
}

use Marker::{Circle, Cross, Diamond, Dot, Down, Left, Plus, Right, Square, Star, Up};

/// Names that never meet in one chart share a row.
#[rustfmt::skip]
const KNOWN: &[(RGBColor, Marker, &[&str])] = &[
    (VERMILLION, Circle, &["auto", "auto-batch", "newton", "doubling", "linear", "simd"]),
    (WINE, Down, &["peasant", "bitwise", "plain", "recurrence", "pell", "bit-sum", "trial"]),
    (INDIGO, Square, &["schoolbook", "long", "scalar", "full", "horner", "division", "rows"]),
    (SKY, Diamond, &["simd-schoolbook", "simd-portable", "compact", "newton, portable"]),
    (SKY, Diamond, &["masks", "transducer", "columns", "non-performing"]),
    (ORANGE, Up, &["karatsuba", "recursive", "divide-and-conquer", "symmetric", "restoring"]),
    (ORANGE, Up, &["avx2", "simd-avx2", "newton, avx2", "neon", "simd-neon"]),
    (TEAL, Left, &["auto, avx2"]),
    (PURPLE, Plus, &["simd-avx512"]),
    (PINK, Star, &["transform", "newton-reciprocal", "repeated-multiplication"]),
    (PINK, Star, &["byte-pattern", "non-restoring"]),
    (WINE, Down, &["binary"]),
    (INDIGO, Square, &["euclid"]),
    (SKY, Diamond, &["lehmer", "portable"]),
    (ORANGE, Up, &["half-gcd"]),
    (FOREST, Left, &["sse-matrix", "neon-matrix"]),
    (OLIVE, Right, &["pext"]),
    (BLUE, Plus, &["avx512"]),
    (INK, Dot, &["auto-single"]),
    (GREY, Circle, &["num-bigint"]),
    (BLUE, Square, &["flint"]),
    (INK, Up, &["gmp"]),
    (GREEN, Diamond, &["malachite"]),
    (OLIVE, Down, &["dashu"]),
];

/// For other names.
const SPARE_COLOURS: [RGBColor; 12] = [
    BLUE, VERMILLION, GREEN, ORANGE, PURPLE, SKY, WINE, INDIGO, OLIVE, PINK, FOREST, TEAL,
];
const SPARE_MARKERS: [Marker; 9] = [Left, Right, Plus, Star, Down, Diamond, Up, Square, Circle];
/// For the user's own series, and no other.
const USER_LOOKS: [(RGBColor, Marker); 4] = [
    (RGBColor(0xe6, 0x00, 0x7e), Diamond),
    (RGBColor(0x6a, 0x1f, 0xe0), Square),
    (RGBColor(0x00, 0x80, 0x80), Up),
    (RGBColor(0x7a, 0x4a, 0x00), Circle),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Line {
    Solid,
    Dashed,
    Dotted,
    LongDashed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Look {
    pub colour: RGBColor,
    pub marker: Marker,
    pub hollow: bool,
    pub line: Line,
    /// Thick, with large markers: the user's own.
    pub heavy: bool,
}

impl Look {
    pub fn plain(colour: RGBColor) -> Self {
        Self::new("", Role::Ours, (colour, Circle))
    }

    pub fn cross(colour: RGBColor) -> Self {
        Self::new("", Role::Ours, (colour, Cross))
    }

    /// Ours are solid and filled, and peers dashed and hollow. A series on all threads is dotted,
    /// and otherwise like its namesake.
    fn new(name: &str, role: Role, (colour, marker): (RGBColor, Marker)) -> Self {
        let line = match (name.ends_with(THREADED), role) {
            (true, _) => Line::Dotted,
            (false, Role::Peer) => Line::Dashed,
            (false, _) => Line::Solid,
        };
        let (hollow, heavy) = (
            (role == Role::Peer) != (line == Line::Dotted),
            role == Role::User,
        );
        Self {
            colour,
            marker,
            hollow,
            line,
            heavy,
        }
    }

    /// In an overlay, line and filling tell the folder instead.
    pub fn in_run(self, place: usize) -> Self {
        let line = [Line::Solid, Line::Dashed, Line::Dotted, Line::LongDashed][place % 4];
        let hollow = (place + place / 4) % 2 == 1;
        Self {
            line,
            hollow,
            ..self
        }
    }

    fn is_like(self, other: Self) -> bool {
        (self.marker, self.line) == (other.marker, other.line)
    }
}

/// The looks of the series of one chart.
pub(super) struct Looks {
    by_name: Vec<(String, Look)>,
    is_overlay: bool,
    /// An overlay of one series has colours to spare for its folders.
    colours_runs: bool,
}

impl Looks {
    /// Known names get their own look. Any other gets the colour and marker least in use, those
    /// that are `shown` first if there are too many to go round.
    pub fn new(series: &[(&str, Role)], shown: &[&Curve]) -> Self {
        let is_overlay = shown.iter().any(|curve| !curve.run.1.is_empty());
        let mut looks = Self {
            by_name: Vec::new(),
            is_overlay,
            colours_runs: is_overlay && shown.iter().all(|curve| curve.name == shown[0].name),
        };
        let mut series = series.to_vec();
        if series.len() > SPARE_COLOURS.len() {
            series.sort_by_key(|(name, _)| shown.iter().all(|curve| curve.name != *name));
        }
        let mut user_looks = USER_LOOKS.into_iter().cycle();
        for &(name, role) in &series {
            if looks.find(name).is_some() {
                continue;
            }
            let namesake = if is_overlay {
                name
            } else {
                name.trim_end_matches(THREADED)
            };
            let row = KNOWN.iter().find(|(.., names)| names.contains(&namesake));
            let known = row.map(|&(colour, marker, _)| Look::new(name, role, (colour, marker)));
            let is_free = |look: &Look| {
                looks
                    .by_name
                    .iter()
                    .all(|(_, other)| other.heavy || !other.is_like(*look))
            };
            let look = match role {
                Role::User => user_looks.next().map(|pair| Look::new("", role, pair)),
                _ => known.filter(is_free),
            };
            looks.by_name.extend(look.map(|look| (name.into(), look)));
        }
        for &(name, role) in &series {
            if looks.find(name).is_none() {
                let uses = |is_used: &dyn Fn(&Look) -> bool| {
                    looks
                        .by_name
                        .iter()
                        .filter(|(_, look)| is_used(look))
                        .count()
                };
                let crowding = |colour| {
                    (
                        uses(&|look| look.colour == colour),
                        uses(&|look| are_near(look.colour, colour)),
                    )
                };
                let colour = SPARE_COLOURS.into_iter().min_by_key(|&each| crowding(each));
                let marker = SPARE_MARKERS
                    .into_iter()
                    .min_by_key(|&each| uses(&|look| look.marker == each));
                let look = Look::new(
                    name,
                    role,
                    (colour.unwrap_or(GREY), marker.unwrap_or(Circle)),
                );
                looks.by_name.push((name.into(), look));
            }
        }
        looks
    }

    fn find(&self, name: &str) -> Option<Look> {
        let found = self.by_name.iter().find(|(each, _)| each == name);
        found.map(|&(_, look)| look)
    }

    /// In the first folder, if there are several.
    pub fn of_series(&self, name: &str) -> Look {
        let look = self.find(name).unwrap_or(Look::plain(GREY));
        if self.is_overlay {
            look.in_run(0)
        } else {
            look
        }
    }

    pub fn of(&self, curve: &Curve) -> Look {
        let (look, place) = (self.of_series(&curve.name), curve.run.0);
        let colour = match self.colours_runs {
            true => [BLUE, VERMILLION, GREEN, PURPLE, ORANGE, SKY, WINE, OLIVE][place % 8],
            false => look.colour,
        };
        if self.is_overlay {
            Look {
                colour,
                ..look.in_run(place)
            }
        } else {
            look
        }
    }
}

/// Whether two colours are easily confused in a thin line.
fn are_near(RGBColor(r, g, b): RGBColor, other: RGBColor) -> bool {
    let gaps = [(r, other.0), (g, other.1), (b, other.2)].map(|(a, b)| u32::from(a.abs_diff(b)));
    gaps.iter().map(|gap| gap * gap).sum::<u32>() < 100 * 100
}

impl Marker {
    /// The corners, for a marker about as heavy as a circle of radius 1. y points down.
    pub fn outline(self) -> Vec<(f64, f64)> {
        let (corners, radii, turn): (u32, &[f64], f64) = match self {
            Circle => (16, &[1.0], 0.0),
            Dot => (12, &[0.65], 0.0),
            Square => (4, &[1.25], 45.0),
            Diamond => (4, &[1.3], 0.0),
            Up => (3, &[1.4], -90.0),
            Down => (3, &[1.4], 90.0),
            Left => (3, &[1.4], 180.0),
            Right => (3, &[1.4], 0.0),
            Star => (10, &[1.55, 0.7], -90.0),
            Plus => return arms(1.3, 0.42, 0.0),
            Cross => return arms(2.0, 0.36, 45.0),
        };
        let angle = |corner| turn + 360.0 * f64::from(corner) / f64::from(corners);
        let corner = |(corner, &radius)| rotate((radius, 0.0), angle(corner));
        (0..corners).zip(radii.iter().cycle()).map(corner).collect()
    }
}

fn arms(length: f64, half_width: f64, turn: f64) -> Vec<(f64, f64)> {
    let arm = [
        (length, -half_width),
        (length, half_width),
        (half_width, half_width),
    ];
    let turned = |quarter: f64| arm.map(|corner| rotate(corner, turn + quarter));
    [0.0, 90.0, 180.0, 270.0].map(turned).concat()
}

fn rotate((x, y): (f64, f64), degrees: f64) -> (f64, f64) {
    let (sin, cos) = degrees.to_radians().sin_cos();
    (x * cos - y * sin, x * sin + y * cos)
}

/// Colour `index` of `count`, along a ramp that lightens steadily and so survives grey print.
pub(super) fn shade(index: usize, count: usize) -> RGBColor {
    const STOPS: [RGBColor; 6] = [
        RGBColor(0x22, 0x12, 0x5e),
        RGBColor(0x2b, 0x5a, 0x9c),
        RGBColor(0x21, 0x96, 0x96),
        RGBColor(0x74, 0xc8, 0x6a),
        RGBColor(0xf7, 0xe0, 0x4a),
        RGBColor(0xf7, 0xe0, 0x4a),
    ];
    let position = 4.0 * index as f64 / (count.max(2) - 1) as f64;
    let (from, to) = (STOPS[position as usize], STOPS[position as usize + 1]);
    let mix =
        |a: u8, b: u8| (f64::from(a) + (f64::from(b) - f64::from(a)) * position.fract()) as u8;
    RGBColor(mix(from.0, to.0), mix(from.1, to.1), mix(from.2, to.2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_has_one_colour_everywhere_and_a_chart_has_no_two_alike() {
        let mut colours = std::collections::BTreeMap::new();
        for case in crate::cases::all() {
            for chart in &case.charts {
                let is_drawn =
                    |name: &String| chart.panels().iter().any(|panel| panel.sweep == *name);
                let sweeps = case
                    .sweeps
                    .iter()
                    .filter(|sweep| is_drawn(&sweep.info.name));
                let role = |peer| if peer { Role::Peer } else { Role::Ours };
                let variants = sweeps.flat_map(|sweep| &sweep.variants);
                let series: Vec<_> = variants
                    .map(|each| (each.name.as_str(), role(each.peer)))
                    .collect();
                let looks = Looks::new(&series, &[]).by_name;
                for (index, (name, look)) in looks.iter().enumerate() {
                    let first = *colours.entry(name.clone()).or_insert(look.colour);
                    assert_eq!(
                        first, look.colour,
                        "{name} in {}: give it a row in KNOWN",
                        case.name
                    );
                    let twin = looks[..index]
                        .iter()
                        .find(|(_, other)| other.is_like(*look));
                    assert_eq!(twin, None, "{name} in {}", case.name);
                }
            }
        }
    }
}
