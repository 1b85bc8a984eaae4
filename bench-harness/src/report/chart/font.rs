//! The charts' font, and measuring text in it.

use ttf_parser::Face;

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
}
