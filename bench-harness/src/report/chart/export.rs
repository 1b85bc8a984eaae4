//! A finished chart as SVG, PNG and PDF, each with its font inside.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use base64::prelude::{BASE64_STANDARD, Engine};
use resvg::{tiny_skia, usvg};

use super::canvas::{PIXELS_PER_POINT, Point};
use super::font::{FAMILY, Weight};
use super::subset::subset;

/// The pixels to an inch that SVG assumes.
const SVG_DPI: f32 = 96.0;

#[derive(Clone, Debug)]
pub struct Picture {
    pub svg: String,
    png_dpi: f32,
}

impl Picture {
    /// Gives plotters' SVG its true size in points, and its fonts.
    pub(super) fn new(
        drawn: &str,
        (width, height): Point,
        characters: &BTreeMap<Weight, BTreeSet<char>>,
        png_dpi: f32,
    ) -> io::Result<Self> {
        let mut style =
            String::from("polyline{stroke-linejoin:round}rect{shape-rendering:crispEdges}\n");
        for (&weight, characters) in characters {
            let font = subset(weight.data(), characters)
                .ok_or_else(|| io::Error::other("cannot embed the font"))?;
            let (font, weight) = (
                BASE64_STANDARD.encode(font),
                if weight == Weight::Bold { 700 } else { 400 },
            );
            style += &format!(
                "@font-face{{font-family:'{FAMILY}';font-weight:{weight};src:url(data:font/ttf;base64,{font})}}\n"
            );
        }
        let [view_width, view_height] =
            [width, height].map(|length| (length * PIXELS_PER_POINT).round());
        let body = drawn
            .split_once('\n')
            .map_or("", |(_, body)| body)
            .replace(" opacity=\"1\"", "");
        let svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}pt\" height=\"{height}pt\" \
             viewBox=\"0 0 {view_width} {view_height}\">\n<style>\n{style}</style>\n{body}"
        );
        Ok(Self { svg, png_dpi })
    }

    fn tree(&self) -> io::Result<usvg::Tree> {
        let mut options = usvg::Options::default();
        for weight in [Weight::Regular, Weight::Bold] {
            let source = usvg::fontdb::Source::Binary(std::sync::Arc::new(weight.data()));
            options.fontdb_mut().load_font_source(source);
        }
        usvg::Tree::from_str(&self.svg, &options).map_err(io::Error::other)
    }

    pub fn png(&self) -> io::Result<Vec<u8>> {
        let (tree, scale) = (self.tree()?, self.png_dpi / SVG_DPI);
        let [width, height] =
            [tree.size().width(), tree.size().height()].map(|side| (side * scale).round() as u32);
        let mut pixmap = tiny_skia::Pixmap::new(width, height)
            .ok_or_else(|| io::Error::other("the chart is too large"))?;
        pixmap.fill(tiny_skia::Color::WHITE);
        resvg::render(
            &tree,
            tiny_skia::Transform::from_scale(scale, scale),
            &mut pixmap.as_mut(),
        );
        pixmap.encode_png().map_err(io::Error::other)
    }

    pub fn pdf(&self) -> io::Result<Vec<u8>> {
        let page = svg2pdf::PageOptions { dpi: SVG_DPI };
        let pdf = svg2pdf::to_pdf(&self.tree()?, svg2pdf::ConversionOptions::default(), page);
        pdf.map_err(|error| io::Error::other(error.to_string()))
    }
}
