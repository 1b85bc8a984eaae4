//! From the bytes of a file to text.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The encoding that the first bytes show, and the length of its byte-order mark.
/// Unmarked UTF-16 shows itself by the zero half of an ASCII character.
fn sniff(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=255, 0, ..] | [0x12, 0x22, _, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, ..] | [0x22, 0x12, 0, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    })
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, which is dropped.
///
/// Anything else is taken as Windows-1252. Digits are the same in every code page, so this guess
/// cannot change one.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let (encoding, mark_len) = sniff(bytes);
    match encoding.decode_without_bom_handling(&bytes[mark_len..]) {
        (_, true) if encoding == UTF_8 && mark_len == 0 => {
            WINDOWS_1252.decode_without_bom_handling(bytes).0
        }
        (text, _) => text,
    }
}

/// [`decode`], without a copy when the bytes are plain UTF-8.
pub fn decode_vec(bytes: Vec<u8>) -> String {
    if sniff(&bytes) != (UTF_8, 0) {
        return decode(&bytes).into_owned();
    }
    String::from_utf8(bytes).unwrap_or_else(|error| decode(error.as_bytes()).into_owned())
}

/// Decodes a stream of UTF-8 or UTF-16 into valid UTF-8, in constant memory.
///
/// A byte-order mark is dropped and malformed bytes become U+FFFD.
pub struct Utf8Reader<R> {
    source: R,
    decoder: Option<Decoder>,
    raw: Vec<u8>,
    decoded: String,
    consumed: usize,
    ended: bool,
}

impl<R: Read> Utf8Reader<R> {
    /// Wraps `source`, which needs no buffer of its own.
    pub fn new(source: R) -> Self {
        Self {
            source,
            decoder: None,
            raw: vec![0; 1 << 16],
            decoded: String::new(),
            consumed: 0,
            ended: false,
        }
    }

    fn refill(&mut self) -> io::Result<()> {
        // Two bytes settle the encoding, and a typed line has that many.
        let wanted = if self.decoder.is_none() { 2 } else { 1 };
        let mut len = 0;
        while len < wanted && !self.ended {
            match self.source.read(&mut self.raw[len..]) {
                Ok(0) => self.ended = true,
                Ok(count) => len += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        let raw = &self.raw[..len];
        let decoder = (self.decoder).get_or_insert_with(|| sniff(raw).0.new_decoder());
        self.decoded.clear();
        self.consumed = 0;
        let room = decoder.max_utf8_buffer_length(len);
        self.decoded.reserve(room.expect("the buffer is small"));
        let (_, read, _) = decoder.decode_to_string(raw, &mut self.decoded, self.ended);
        debug_assert_eq!(read, len);
        Ok(())
    }
}

impl<R: Read> BufRead for Utf8Reader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed == self.decoded.len() && !self.ended {
            self.refill()?;
        }
        Ok(&self.decoded.as_bytes()[self.consumed..])
    }

    fn consume(&mut self, amount: usize) {
        self.consumed = (self.consumed + amount).min(self.decoded.len());
    }
}

impl<R: Read> Read for Utf8Reader<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(out)?;
        self.consume(count);
        Ok(count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Hands out one byte at a time, with an interruption before each.
    struct Trickle<'a>(&'a [u8], bool);

    impl Read for Trickle<'_> {
        fn read(&mut self, out: &mut [u8]) -> std::io::Result<usize> {
            self.1 = !self.1;
            match self.1 {
                true => Err(std::io::ErrorKind::Interrupted.into()),
                false => self.0.read(&mut out[..1]),
            }
        }
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        for text in ["12−3\r\n", "7\n"] {
            for marked in [text.to_owned(), format!("\u{feff}{text}")] {
                let utf16 =
                    |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
                for bytes in [
                    marked.clone().into_bytes(),
                    utf16(u16::to_le_bytes),
                    utf16(u16::to_be_bytes),
                ] {
                    assert_eq!(decode(&bytes), text);
                    let trickled = std::io::read_to_string(Utf8Reader::new(Trickle(&bytes, false)));
                    assert_eq!(trickled.unwrap(), text);
                    assert_eq!(decode_vec(bytes), text);
                }
            }
        }
        assert_eq!(decode(b"\x12\x225\0"), "−5");
        assert_eq!(decode(b"\x22\x12\x005"), "−5");
        assert_eq!(decode_vec(b"1\xa0000".to_vec()), "1\u{a0}000");
        assert_eq!(decode(b"\xef\xbb\xbf1\xa0"), "1\u{fffd}");
        assert_eq!(decode(b"1\0\0\xd8"), "1\u{fffd}");
        let long = "−1\n".repeat(50_000);
        assert_eq!(
            std::io::read_to_string(Utf8Reader::new(long.as_bytes())).unwrap(),
            long
        );
    }
}
