//! The charts' font: measuring text, and cutting the font down to what a chart uses.

use std::collections::BTreeSet;

use subsetter::GlyphRemapper;
use ttf_parser::Face;
use write_fonts::FontBuilder;
use write_fonts::read::FontRef;
use write_fonts::tables::cmap::Cmap;
use write_fonts::types::{GlyphId, Tag};

pub(super) const FAMILY: &str = "DejaVu Sans";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Weight {
    Regular,
    Bold,
}

impl Weight {
    pub fn data(self) -> &'static [u8] {
        match self {
            Self::Regular => dejavu::sans::regular(),
            Self::Bold => dejavu::sans::bold(),
        }
    }

    fn face(self) -> Face<'static> {
        Face::parse(self.data(), 0).expect("the built-in font is sound")
    }

    /// The width of `text` in ems. A character that the font lacks is given a whole one.
    pub fn width(self, text: &str) -> f64 {
        let face = self.face();
        let advance = |c| face.glyph_hor_advance(face.glyph_index(c)?);
        let units = text
            .chars()
            .map(|c| f64::from(advance(c).unwrap_or(face.units_per_em())));
        units.sum::<f64>() / f64::from(face.units_per_em())
    }

    /// A TrueType font of `characters` alone: some kilobytes, where the whole has 700.
    pub fn subset(self, characters: &BTreeSet<char>) -> Option<Vec<u8>> {
        let (face, mut glyphs) = (self.face(), GlyphRemapper::new());
        let mapping = |&c: &char| Some((c, GlyphId::from(glyphs.remap(face.glyph_index(c)?.0))));
        let cmap = Cmap::from_mappings(characters.iter().filter_map(mapping)).ok()?;
        let outlines = subsetter::subset(self.data(), 0, &glyphs).ok()?;
        // The subsetter serves PDF, and drops two tables that browsers insist on.
        let metrics = Tag::new(b"OS/2");
        let mut font = FontBuilder::new();
        font.add_table(&cmap).ok()?;
        font.add_raw(
            metrics,
            FontRef::new(self.data())
                .ok()?
                .table_data(metrics)?
                .as_bytes(),
        );
        Some(
            font.copy_missing_tables(FontRef::new(&outlines).ok()?)
                .build(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_subset_is_small_and_maps_its_characters() {
        let data = Weight::Regular.subset(&"√2 µs".chars().collect()).unwrap();
        assert!(data.len() < 20_000);
        let (whole, part) = (Weight::Regular.face(), Face::parse(&data, 0).unwrap());
        let bounds = |face: &Face| face.glyph_bounding_box(face.glyph_index('√').unwrap());
        assert_eq!(bounds(&part), bounds(&whole));
        assert_eq!(part.glyph_index('x'), None);
    }
}
