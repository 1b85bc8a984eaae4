//! Drawing in points, on a plotters surface.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io;

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::font::{FAMILY, Weight};
use super::style::{FAINT, INK, Line, Look, Marker};

/// plotters rounds to whole pixels, so a point is this many of them.
pub(super) const PIXELS_PER_POINT: f64 = 20.0;

pub(super) type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<io::Error>>;
pub(super) type Point = (f64, f64);

/// A rectangle, in points from the top left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Frame {
    pub fn around((x, y): Point, half_width: f64, half_height: f64) -> Self {
        Self {
            left: x - half_width,
            top: y - half_height,
            right: x + half_width,
            bottom: y + half_height,
        }
    }

    pub fn grown(self, by: f64) -> Self {
        Self::around(
            self.at(0.5, 0.5),
            self.width() / 2.0 + by,
            self.height() / 2.0 + by,
        )
    }

    pub fn corners(self) -> [Point; 4] {
        [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(|(x, y)| self.at(x, y))
    }

    pub fn holds(self, (x, y): Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    /// The point at these shares of the width and the height, from the bottom left.
    pub fn at(self, x: f64, y: f64) -> Point {
        (
            self.left + x * self.width(),
            self.bottom - y * self.height(),
        )
    }
}

/// How text is set.
#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub size: f64,
    pub weight: Weight,
    pub colour: RGBColor,
    pub align: HPos,
    pub upward: bool,
}

impl Pen {
    pub fn new(size: f64) -> Self {
        Self {
            size,
            weight: Weight::Regular,
            colour: INK,
            align: HPos::Left,
            upward: false,
        }
    }

    pub fn align(self, align: HPos) -> Self {
        Self { align, ..self }
    }

    pub fn bold(self) -> Self {
        Self {
            weight: Weight::Bold,
            ..self
        }
    }

    pub fn faint(self) -> Self {
        Self {
            colour: FAINT,
            ..self
        }
    }

    pub fn width(self, text: &str) -> f64 {
        self.weight.width(text) * self.size
    }

    /// `text`, with an ellipsis for its middle if it is wider than `width`. Long names that
    /// belong together tend to differ at one end.
    pub fn fit(self, text: &str, width: f64) -> String {
        if self.width(text) <= width + 0.01 {
            return text.into();
        }
        let take = |characters: &mut dyn Iterator<Item = char>| -> Vec<char> {
            let mut room = (width - self.size) / 2.0;
            let fits = |c: &char| {
                room -= self.width(c.encode_utf8(&mut [0; 4]));
                room >= 0.0
            };
            characters.take(300).take_while(fits).collect()
        };
        let (head, tail) = (take(&mut text.chars()), take(&mut text.chars().rev()));
        head.iter().chain(&['…']).chain(tail.iter().rev()).collect()
    }

    /// `text` in lines of at most `width`.
    pub fn wrap(self, text: &str, width: f64) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split_whitespace().take(200) {
            match lines.last_mut() {
                Some(line) if self.width(&format!("{line} {word}")) <= width => {
                    line.extend([" ", word])
                }
                _ => lines.push(self.fit(word, width)),
            }
        }
        lines
    }
}

pub(super) struct Canvas<'a> {
    area: DrawingArea<SVGBackend<'a>, Shift>,
    /// The size of ordinary text, which all other lengths follow.
    pub em: f64,
    characters: RefCell<BTreeMap<Weight, BTreeSet<char>>>,
}

fn pixels(length: f64) -> i32 {
    (length * PIXELS_PER_POINT).round() as i32
}

fn pixel((x, y): Point) -> (i32, i32) {
    (pixels(x), pixels(y))
}

impl<'a> Canvas<'a> {
    pub fn new(svg: &'a mut String, size: Point, em: f64) -> Drawn<Self> {
        let (width, height) = pixel(size);
        let area = SVGBackend::with_string(svg, (width as u32, height as u32)).into_drawing_area();
        area.fill(&WHITE)?;
        let characters = RefCell::default();
        Ok(Self {
            area,
            em,
            characters,
        })
    }

    /// Closes the picture, and gives the characters that each weight needs.
    pub fn finish(self) -> Drawn<BTreeMap<Weight, BTreeSet<char>>> {
        self.area.present()?;
        Ok(self.characters.take())
    }

    /// Sets `text` with the middle of its capitals at the height of the point.
    pub fn text(&self, text: &str, (x, y): Point, pen: Pen) -> Drawn {
        // XML has no way to write most control characters.
        let is_unwritable = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
        let text = text.replace(is_unwritable, " ");
        self.characters
            .borrow_mut()
            .entry(pen.weight)
            .or_default()
            .extend(text.chars());
        let style = if pen.weight == Weight::Bold {
            FontStyle::Bold
        } else {
            FontStyle::Normal
        };
        // The SVG back end divides sizes by 1.24, and centres on the small letters.
        let size = (pen.size * PIXELS_PER_POINT).round() * 1.24;
        let drop = 0.09 * pen.size;
        let (at, transform) = match pen.upward {
            true => ((x + drop, y), FontTransform::Rotate270),
            false => ((x, y + drop), FontTransform::None),
        };
        let font = FontDesc::new(FontFamily::Name(FAMILY), size, style).transform(transform);
        let style = font
            .color(&pen.colour)
            .pos(Pos::new(pen.align, VPos::Center));
        self.area.draw_text(&text, &style, pixel(at))
    }

    /// A line through `points`, `ems` wide.
    pub fn stroke(&self, points: &[Point], colour: RGBColor, ems: f64, line: Line) -> Drawn {
        let style = colour.stroke_width(pixels(ems * self.em) as u32);
        let points: Vec<_> = points.iter().copied().map(pixel).collect();
        let (dash, gap) = match line {
            Line::Solid => return self.area.draw(&PathElement::new(points, style)),
            Line::Dashed => (0.6, 0.3),
            Line::Dotted => (0.16, 0.2),
            Line::LongDashed => (1.3, 0.3),
        };
        let (dash, gap) = (pixels(dash * self.em), pixels(gap * self.em));
        self.area
            .draw(&DashedPathElement::new(points, dash, gap, style))
    }

    pub fn fill(&self, corners: &[Point], colour: RGBAColor) -> Drawn {
        let corners: Vec<_> = corners.iter().copied().map(pixel).collect();
        self.area.draw(&Polygon::new(corners, colour.filled()))
    }

    pub fn block(&self, corner: Point, opposite: Point, colour: RGBColor) -> Drawn {
        self.area.draw(&Rectangle::new(
            [pixel(corner), pixel(opposite)],
            colour.filled(),
        ))
    }

    pub fn line(&self, points: &[Point], look: Look) -> Drawn {
        let ems = match look.line {
            _ if look.heavy => 0.27,
            Line::Dashed => 0.11,
            _ => 0.14,
        };
        self.stroke(points, look.colour, ems, look.line)
    }

    /// Marks a crossover.
    pub fn ring(&self, (x, y): Point) -> Drawn {
        let (outline, radius) = (Marker::Circle.outline(), 0.5 * self.em);
        let corners = outline
            .iter()
            .chain(&outline[..2])
            .map(|(dx, dy)| (x + radius * dx, y + radius * dy));
        self.stroke(&Vec::from_iter(corners), INK, 0.07, Line::Solid)
    }

    /// Marks a point that did not settle.
    pub fn query(&self, at: Point, colour: RGBColor) -> Drawn {
        let pen = Pen::new(0.8 * self.em).bold().align(HPos::Center);
        self.text("?", at, Pen { colour, ..pen })
    }

    pub fn marker(&self, (x, y): Point, look: Look) -> Drawn {
        let outline = look.marker.outline();
        let scaled = |ems: f64| -> Vec<Point> {
            let radius = ems * self.em * if look.heavy { 1.45 } else { 1.0 };
            outline
                .iter()
                .map(|(dx, dy)| (x + radius * dx, y + radius * dy))
                .collect()
        };
        self.fill(&scaled(0.27), look.colour.into())?;
        if look.hollow {
            self.fill(&scaled(0.155), WHITE.into())?;
        }
        Ok(())
    }
}
