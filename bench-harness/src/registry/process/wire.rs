//! What `bench-harness` and `hippasus-peers` say to each other. Both compile this file.
//!
//! A word is a little-endian `u64`. A message is a word that counts its parts, then each part as
//! a word that counts its bytes, and those bytes. A part is decimal text or little-endian limbs.
//!
//! The harness sends a word that counts the inputs, then each input as a message. After that,
//! each word that it sends asks for so many calls, on the inputs in turn. The reply is the
//! nanoseconds taken, the index of the last input, and the last answer as a message: an empty
//! one if it equals the answer last sent for that input.

use std::io::{self, Read, Write};

/// The first line of `hippasus-peers list`. The number changes with the protocol.
pub const GREETING: &str = "hippasus-peers 1";

pub type Message = Vec<Vec<u8>>;

pub fn write_word(out: &mut impl Write, word: u64) -> io::Result<()> {
    out.write_all(&word.to_le_bytes())
}

pub fn read_word(source: &mut impl Read) -> io::Result<u64> {
    let mut bytes = [0; 8];
    source.read_exact(&mut bytes)?;
    Ok(u64::from_le_bytes(bytes))
}

pub fn write_message(out: &mut impl Write, parts: &[Vec<u8>]) -> io::Result<()> {
    write_word(out, parts.len() as u64)?;
    for part in parts {
        write_word(out, part.len() as u64)?;
        out.write_all(part)?;
    }
    Ok(())
}

pub fn read_message(source: &mut impl Read) -> io::Result<Message> {
    let parts = read_word(source)?;
    let read_part = |_| {
        let len = read_word(source)?;
        let mut part = Vec::new();
        part.try_reserve_exact(len as usize)?;
        if source.by_ref().take(len).read_to_end(&mut part)? as u64 == len {
            Ok(part)
        } else {
            Err(io::ErrorKind::UnexpectedEof.into())
        }
    };
    (0..parts).map(read_part).collect()
}

pub fn to_bytes(limbs: &[u64]) -> Vec<u8> {
    let words: Vec<[u8; 8]> = limbs.iter().map(|limb| limb.to_le_bytes()).collect();
    words.into_flattened()
}

pub fn to_limbs(bytes: &[u8]) -> Vec<u64> {
    let (words, _) = bytes.as_chunks();
    words.iter().copied().map(u64::from_le_bytes).collect()
}
