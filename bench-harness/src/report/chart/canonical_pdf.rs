//! One order for a PDF's contents, so that the same chart is always the same bytes.
//!
//! svg2pdf lists resources, and writes and numbers fonts, in the order of its hash maps. This reads
//! only its layout: one table of offsets, and one entry of a dictionary on each line.

use std::collections::BTreeMap;

/// What follows an object's number where another refers to it.
const REFERENCE: &str = " 0 R";

struct Object<'a> {
    /// Its value, in which all references stand.
    value: String,
    /// Its stream, if it has one, and its closing keyword.
    rest: &'a [u8],
}

/// The same document, with its objects numbered and written in the order they are first referred to.
pub(super) fn canonical(pdf: &[u8]) -> Option<Vec<u8>> {
    let body_len = pdf.windows(6).rposition(|part| part == b"\nxref\n")? + 1;
    let (table, end) = str::from_utf8(&pdf[body_len..])
        .ok()?
        .split_once("trailer")?;
    let (trailer, _) = end.split_once("startxref")?;
    let mut starts: Vec<usize> = table
        .lines()
        .filter_map(|line| line.strip_suffix(" 00000 n")?.parse().ok())
        .chain([body_len])
        .collect();
    starts.sort_unstable();
    let objects: BTreeMap<usize, Object> = starts
        .windows(2)
        .map(|ends| numbered_object(pdf.get(ends[0]..ends[1])?))
        .collect::<Option<_>>()?;

    // The old numbers, in the new order.
    let mut order = Vec::new();
    let trailer = renumbered(trailer, &mut order)?;
    let (mut out, mut offsets) = (pdf[..starts[0]].to_vec(), Vec::new());
    while let Some(number) = order.get(offsets.len()) {
        let Object { value, rest } = objects.get(number)?;
        offsets.push(format!("{:010} 00000 n\r\n", out.len()));
        let value = renumbered(value, &mut order)?;
        out.extend(format!("{} 0 obj\n{value}", offsets.len()).bytes());
        out.extend(*rest);
    }
    let (start, size) = (out.len(), offsets.len() + 1);
    let (before, after) = trailer.split_once("/Size ")?;
    let after = after.trim_start_matches(|c: char| c.is_ascii_digit());
    let end = format!(
        "xref\n0 {size}\n0000000000 65535 f\r\n{}trailer{before}/Size {size}{after}startxref\n{start}\n%%EOF",
        offsets.concat()
    );
    out.extend(end.bytes());
    Some(out)
}

fn numbered_object(bytes: &[u8]) -> Option<(usize, Object<'_>)> {
    let ends_value = |part: &[u8]| part == b"\nstream\n" || part == b"\nendobj\n";
    let (text, rest) = bytes.split_at(bytes.windows(8).position(ends_value)?);
    let (number, value) = str::from_utf8(text).ok()?.split_once(" 0 obj\n")?;
    // A resource is named as in `/fo0 5 0 R`; the format's own keys begin with a capital.
    let is_resource = |line: &str| {
        let key = line.trim_start().strip_prefix('/');
        key.is_some_and(|key| key.starts_with(char::is_lowercase) && key.contains(REFERENCE))
    };
    let mut lines: Vec<&str> = value.lines().collect();
    for resources in lines.chunk_by_mut(|a, b| is_resource(a) && is_resource(b)) {
        resources.sort_unstable();
    }
    let value = lines.join("\n");
    Some((number.parse().ok()?, Object { value, rest }))
}

/// Gives each reference its object's place in `order`, which gains those that are new.
fn renumbered(text: &str, order: &mut Vec<usize>) -> Option<String> {
    let (mut rest, mut out) = (text, String::new());
    while let Some((piece, after)) = rest.split_once(REFERENCE) {
        rest = after;
        let before = piece.trim_end_matches(|c: char| c.is_ascii_digit());
        let number = piece[before.len()..].parse().ok()?;
        let place = order.iter().position(|&known| known == number);
        let place = place.unwrap_or_else(|| {
            order.push(number);
            order.len() - 1
        });
        out += &format!("{before}{}{REFERENCE}", place + 1);
    }
    Some(out + rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A document of these numbered objects, whose root is the first.
    fn document(objects: &[(usize, &str)]) -> Vec<u8> {
        let (mut text, mut offsets) = (String::from("%PDF-1.7\n\n"), BTreeMap::new());
        for (number, object) in objects {
            offsets.insert(number, format!("{:010} 00000 n\r\n", text.len()));
            text += &format!("{number} 0 obj\n{object}\nendobj\n\n");
        }
        let (start, size, root) = (text.len(), objects.len() + 1, objects[0].0);
        text += &format!("xref\n0 {size}\n0000000000 65535 f\r\n");
        text.extend(offsets.into_values());
        text += &format!("trailer\n<<\n  /Size {size}\n  /Root {root} 0 R\n>>\n");
        format!("{text}startxref\n{start}\n%%EOF").into_bytes()
    }

    #[test]
    fn objects_are_put_in_order_and_streams_are_left_alone() {
        let stream = "<<\n  /Length 18\n>>\nstream\n4 0 R\nendobj\nxref\n\nendstream";
        let shuffled = document(&[
            (3, "<<\n  /Z 0\n  /fo1 1 0 R\n  /fo0 4 0 R\n  /A 0\n>>"),
            (1, stream),
            (2, "[(unused)]"),
            (4, "[1 0 R 3 0 R]"),
        ]);
        let ordered = document(&[
            (1, "<<\n  /Z 0\n  /fo0 2 0 R\n  /fo1 3 0 R\n  /A 0\n>>"),
            (2, "[3 0 R 1 0 R]"),
            (3, stream),
        ]);
        assert_eq!(canonical(&shuffled), Some(ordered));
        assert_eq!(canonical(&document(&[(1, "[2 0 R]")])), None);
    }
}
