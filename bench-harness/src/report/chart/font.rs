//! The charts' font, measuring text in it, and system fonts for the characters that it lacks.

use std::collections::BTreeMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use fontdb::{Database, FaceInfo, Stretch, Style};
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

    fn face(self) -> &'static Face<'static> {
        static FACES: LazyLock<[Face; 2]> = LazyLock::new(|| {
            [Weight::Regular, Weight::Bold]
                .map(|weight| Face::parse(weight.data(), 0).expect("the built-in font is sound"))
        });
        &FACES[self as usize]
    }

    /// Whether `c` needs another font. Selectors and tags show nothing, and need none.
    pub fn lacks(self, c: char) -> bool {
        let is_invisible = matches!(c, '\u{200b}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0000}'..='\u{e0fff}');
        !is_invisible && self.face().glyph_index(c).is_none()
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

/// The plainest installed font that has an outline for `c`. The system is searched only on need.
pub(super) fn system_font(c: char) -> Option<&'static FaceInfo> {
    static SYSTEM: LazyLock<Database> = LazyLock::new(|| {
        let mut fonts = Database::new();
        fonts.load_system_fonts();
        fonts
    });
    static FOUND: Mutex<BTreeMap<char, Option<&FaceInfo>>> = Mutex::new(BTreeMap::new());
    let has_it = |info: &&FaceInfo| {
        let draws = |data: &[u8], index| {
            let face = Face::parse(data, index).ok()?;
            // Only these two kinds of outline can go into a PDF.
            let is_embeddable = face.tables().glyf.is_some() || face.tables().cff.is_some();
            face.glyph_bounding_box(face.glyph_index(c).filter(|_| is_embeddable)?)
        };
        SYSTEM.with_face_data(info.id, draws).flatten().is_some()
    };
    let search = || {
        // macOS has a font that shows a labelled box for every character.
        let faces = SYSTEM
            .faces()
            .filter(|info| !info.post_script_name.contains("LastResort"));
        let mut faces: Vec<&FaceInfo> = faces.collect();
        faces.sort_by_key(|&info| {
            let is_odd =
                (info.style, info.stretch) != (Style::Normal, Stretch::Normal) || info.monospaced;
            let name = &info.post_script_name;
            (
                info.weight.0.abs_diff(400),
                is_odd,
                !name.contains("Sans"),
                name,
            )
        });
        faces.into_iter().find(has_it)
    };
    let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    *found.entry(c).or_insert_with(search)
}
