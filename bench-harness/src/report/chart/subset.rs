//! Cutting the font down to what a chart uses, in a form that browsers accept.
//!
//! The subsetter serves PDF, and so drops two tables that browsers insist on: `cmap` and `OS/2`.
//! The layouts are those of the OpenType specification.

use std::collections::{BTreeMap, BTreeSet};

use subsetter::GlyphRemapper;
use ttf_parser::{Face, RawFace, Tag};

/// A TrueType font of `characters` alone: some kilobytes, where the whole has 700.
pub(super) fn subset(font: &[u8], characters: &BTreeSet<char>) -> Option<Vec<u8>> {
    let (face, mut glyphs) = (Face::parse(font, 0).ok()?, GlyphRemapper::new());
    let mapping = |&c: &char| Some((c, glyphs.remap(face.glyph_index(c)?.0)));
    let cmap = character_map(&Vec::from_iter(characters.iter().filter_map(mapping)));
    let outlines = subsetter::subset(font, 0, &glyphs).ok()?;
    let outlines = RawFace::parse(&outlines, 0).ok()?;
    let metrics = face.raw_face().table(Tag::from_bytes(b"OS/2"))?;
    let mut tables = BTreeMap::from([(*b"cmap", &cmap[..]), (*b"OS/2", metrics)]);
    for record in outlines.table_records {
        tables.insert(record.tag.to_bytes(), outlines.table(record.tag)?);
    }
    Some(assemble(&tables))
}

fn big_endian(words: &[u32]) -> impl Iterator<Item = u8> {
    words.iter().flat_map(|word| word.to_be_bytes())
}

/// One subtable for all of Unicode (platform 3, encoding 10, format 12), a group a character.
fn character_map(glyphs: &[(char, u16)]) -> Vec<u8> {
    let count = glyphs.len() as u32;
    let mut words = vec![1, 3 << 16 | 10, 12, 12 << 16, 16 + 12 * count, 0, count];
    for &(c, glyph) in glyphs {
        words.extend([u32::from(c), u32::from(c), u32::from(glyph)]);
    }
    big_endian(&words).collect()
}

fn checksum(padded: &[u8]) -> u32 {
    let words = padded.as_chunks().0.iter().copied().map(u32::from_be_bytes);
    words.fold(0, u32::wrapping_add)
}

/// The directory, sorted by tag, and then the tables, each padded to four bytes.
fn assemble(tables: &BTreeMap<[u8; 4], &[u8]>) -> Vec<u8> {
    /// What a whole font sums to, by way of the third word of its `head`.
    const WHOLE_SUM: u32 = 0xb1b0_afba;
    let count = tables.len() as u32;
    let (levels, searched) = (count.ilog2(), 16 << count.ilog2());
    let mut directory = vec![
        0x1_0000,
        count << 16 | searched,
        levels << 16 | (16 * count - searched),
    ];
    let (mut body, mut adjustment) = (Vec::new(), 0..0);
    for (tag, table) in tables {
        let start = body.len();
        body.extend_from_slice(table);
        body.resize(body.len().next_multiple_of(4), 0);
        if tag == b"head" {
            adjustment = start + 8..start + 12;
            body[adjustment.clone()].fill(0);
        }
        let (sum, offset) = (checksum(&body[start..]), 12 + 16 * count + start as u32);
        directory.extend([u32::from_be_bytes(*tag), sum, offset, table.len() as u32]);
    }
    let directory: Vec<u8> = big_endian(&directory).collect();
    let sum = checksum(&directory).wrapping_add(checksum(&body));
    body[adjustment].copy_from_slice(&WHOLE_SUM.wrapping_sub(sum).to_be_bytes());
    [directory, body].concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_subset_is_small_and_maps_its_characters() {
        let font = dejavu::sans::regular();
        let data = subset(font, &"√2 µs名".chars().collect()).unwrap();
        assert!(data.len() < 20_000);
        assert_eq!(checksum(&data), 0xb1b0_afba);
        let [whole, part] = [font, &data].map(|data| Face::parse(data, 0).unwrap());
        let bounds = |face: &Face| face.glyph_bounding_box(face.glyph_index('√').unwrap());
        assert_eq!(bounds(&part), bounds(&whole));
        assert_eq!(part.glyph_index('x'), None);
        assert!(part.tables().os2.is_some());
    }
}
