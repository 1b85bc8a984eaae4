//! A finished chart as SVG, PNG and PDF, each with its font inside.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use console::Failure;
use resvg::{tiny_skia, usvg};

use super::canonical_pdf::canonical;
use super::canvas::{PIXELS_PER_POINT, Point};
use super::font::{FAMILY, Weight, system_font};
use super::subset::subset;
use crate::report::files::save;

/// The pixels to an inch that SVG assumes.
const SVG_DPI: f32 = 96.0;

#[derive(Clone, Debug)]
pub struct Picture {
    pub svg: String,
    png_dpi: f32,
    /// The characters that the built-in font lacks.
    foreign: BTreeSet<char>,
    /// Setting the text is the slowest step, so PNG and PDF share it.
    parsed: OnceCell<usvg::Tree>,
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
        let mut foreign = BTreeSet::new();
        for (&weight, characters) in characters {
            foreign.extend(characters.iter().filter(|&&c| weight.lacks(c)));
            // A subset cannot join Arabic letters, so those are left to the viewer's fonts.
            let is_arabic = |c: &char| ('\u{600}'..='\u{8ff}').contains(c);
            let characters = &characters
                .iter()
                .copied()
                .filter(|c| !is_arabic(c))
                .collect();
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
        Ok(Self {
            svg,
            png_dpi,
            foreign,
            parsed: OnceCell::new(),
        })
    }

    /// The characters that no font here has, and that PNG and PDF show as boxes.
    pub fn undrawable(&self) -> impl Iterator<Item = char> {
        self.foreign
            .iter()
            .copied()
            .filter(|&c| system_font(c).is_none())
    }

    /// The extension of `path`, if [`Picture::save`] knows it.
    pub fn check_path(path: &Path) -> Result<&'static str, Failure> {
        let is_named = |kind: &&str| {
            path.extension()
                .is_some_and(|extension| extension.eq_ignore_ascii_case(kind))
        };
        let kind = ["svg", "png", "pdf"].into_iter().find(is_named);
        kind.ok_or_else(|| {
            Failure::input(format!(
                "{path:?} is no chart's name; end it in .svg, .png or .pdf"
            ))
        })
    }

    /// Writes the format that the extension names.
    pub fn save(&self, path: &Path) -> Result<(), Failure> {
        let bytes = match Self::check_path(path)? {
            "png" => self.png(),
            "pdf" => self.pdf(),
            _ => Ok(self.svg.clone().into_bytes()),
        };
        save(
            path,
            bytes.map_err(|error| Failure::run(format!("cannot draw {path:?}: {error}")))?,
        )
    }

    fn tree(&self) -> io::Result<&usvg::Tree> {
        if let Some(tree) = self.parsed.get() {
            return Ok(tree);
        }
        let tree = self.parse()?;
        Ok(self.parsed.get_or_init(|| tree))
    }

    fn parse(&self) -> io::Result<usvg::Tree> {
        let mut options = usvg::Options::default();
        for weight in [Weight::Regular, Weight::Bold] {
            let source = usvg::fontdb::Source::Binary(std::sync::Arc::new(weight.data()));
            options.fontdb_mut().load_font_source(source);
        }
        // Each stretch of foreign characters names its font, as the renderer's own search gives
        // up where two fonts join letters differently.
        let (mut svg, mut families) = (String::new(), BTreeMap::new());
        let font = |c: &char| self.foreign.get(c).and_then(|&c| system_font(c));
        let characters: Vec<_> = self.svg.chars().map(|c| (c, font(&c))).collect();
        for stretch in
            characters.chunk_by(|a, b| a.1.map(|font| font.id) == b.1.map(|font| font.id))
        {
            let text: String = stretch.iter().map(|&(c, _)| c).collect();
            let Some(font) = stretch[0].1 else {
                svg += &text;
                continue;
            };
            let unused = format!("system{}", families.len());
            let family = families.entry(font.id).or_insert_with(|| {
                let families = vec![(unused.clone(), fontdb::Language::English_UnitedStates)];
                options.fontdb_mut().push_face_info(fontdb::FaceInfo {
                    families,
                    ..font.clone()
                });
                unused
            });
            svg += &format!("<tspan font-family=\"{family}\">{text}</tspan>");
        }
        usvg::Tree::from_str(&svg, &options).map_err(io::Error::other)
    }

    pub fn png(&self) -> io::Result<Vec<u8>> {
        let (tree, scale) = (self.tree()?, self.png_dpi / SVG_DPI);
        let [width, height] =
            [tree.size().width(), tree.size().height()].map(|side| (side * scale).round() as u32);
        let mut pixmap = tiny_skia::Pixmap::new(width, height)
            .ok_or_else(|| io::Error::other("the chart is too large"))?;
        pixmap.fill(tiny_skia::Color::WHITE);
        resvg::render(
            tree,
            tiny_skia::Transform::from_scale(scale, scale),
            &mut pixmap.as_mut(),
        );
        pixmap.encode_png().map_err(io::Error::other)
    }

    pub fn pdf(&self) -> io::Result<Vec<u8>> {
        let page = svg2pdf::PageOptions { dpi: SVG_DPI };
        let pdf = svg2pdf::to_pdf(self.tree()?, svg2pdf::ConversionOptions::default(), page);
        let pdf = pdf.map_err(|error| io::Error::other(error.to_string()))?;
        // In a layout that is unknown to us, it is still the right picture.
        Ok(canonical(&pdf).unwrap_or(pdf))
    }
}
