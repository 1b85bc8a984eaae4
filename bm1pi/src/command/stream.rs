//! One value from each line of a stream, in constant memory.

use std::io::{BufRead, Read, Write};

use console::{Failure, Utf8Reader, format_bytes, note};

use super::convert::Converter;
use super::table::Table;

/// Converts each row of the `table`. Lines end in LF, CRLF or CR.
///
/// The lines of one read make one batch, and are answered before the next read. So a typed line is
/// answered at once, and all lines before a bad one are written.
pub fn convert_lines(
    source: impl Read,
    table: Table,
    out: &mut impl Write,
    converter: &mut impl Converter,
    max_bytes: u64,
) -> Result<(), Failure> {
    let mut reader = Utf8Reader::new(source);
    let mut lines = Lines {
        table,
        number: 1,
        partial: Vec::new(),
        after_return: false,
        max_bytes,
    };
    loop {
        let unreadable = |error| Failure::Input(format!("cannot read standard input: {error}"));
        let chunk = reader.fill_buf().map_err(unreadable)?;
        let len = chunk.len();
        // The end of the stream ends its last line.
        let outcome = lines.feed(if len == 0 { b"\n" } else { chunk }, converter);
        converter.drain(out)?;
        out.flush()?;
        lines.table.notes.drain(..).for_each(note);
        outcome.map_err(Failure::Input)?;
        if len == 0 {
            return lines.table.finish().map_err(Failure::Input);
        }
        reader.consume(len);
    }
}

struct Lines {
    table: Table,
    /// Of the line that is being read, from 1.
    number: u64,
    partial: Vec<u8>,
    /// Whether the last byte was CR, after which LF ends no further line.
    after_return: bool,
    max_bytes: u64,
}

impl Lines {
    fn feed(&mut self, mut chunk: &[u8], converter: &mut impl Converter) -> Result<(), String> {
        while let Some(end) = memchr::memchr2(b'\n', b'\r', chunk) {
            self.extend(&chunk[..end])?;
            if !(self.after_return && chunk[end] == b'\n') {
                let line = str::from_utf8(&self.partial).map_err(|error| error.to_string())?;
                if let Some(value) = self.table.line(line, converter)? {
                    converter.push(value);
                }
                self.partial.clear();
                self.number += 1;
            }
            self.after_return = chunk[end] == b'\r';
            chunk = &chunk[end + 1..];
        }
        self.extend(chunk)
    }

    fn extend(&mut self, piece: &[u8]) -> Result<(), String> {
        if (self.partial.len() + piece.len()) as u64 > self.max_bytes {
            let limit = format_bytes(self.max_bytes);
            return Err(format!(
                "line {}: it is longer than the limit of {limit}; give one value a line",
                self.number
            ));
        }
        self.after_return &= piece.is_empty();
        self.partial.extend_from_slice(piece);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use bm1pi::Decoder;

    use super::super::{arguments::Base, convert::Decoding, pattern::Notation};
    use super::*;

    /// Converts `text`, which arrives in two reads, with lines of at most four bytes.
    fn convert(text: &str, split: usize) -> (String, Result<(), Failure>) {
        let (first, second) = text.as_bytes().split_at(split);
        let mut decoding = Decoding::new(Decoder::default(), Base::default(), Notation::Bits);
        let mut out = Vec::new();
        let outcome = convert_lines(
            first.chain(second),
            Table::default(),
            &mut out,
            &mut decoding,
            4,
        );
        (String::from_utf8(out).unwrap(), outcome)
    }

    #[test]
    fn lines_are_counted_wherever_a_read_ends() {
        let text = "1001\r\n\r\n11\r1\n\n10101\n1";
        for split in 0..=text.len() {
            let (out, outcome) = convert(text, split);
            assert_eq!(out, "3+2i\n0+1i\n1+0i\n");
            let message = outcome.unwrap_err().to_string();
            assert!(message.starts_with("line 6: it is longer"), "{message}");
        }
    }

    #[test]
    fn the_last_line_needs_no_line_break() {
        for text in ["1\r10", "1\n10\r", "1\n10\n"] {
            assert_eq!(convert(text, 3), ("1+0i\n-1+1i\n".to_owned(), Ok(())));
        }
    }
}
