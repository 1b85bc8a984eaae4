//! What `bench-harness` and `hippasus-peers` say to each other. Both compile this file.
//!
//! A word is a little-endian `u64`. A message is a word that counts its parts, then each part as
//! a word that counts its bytes, and those bytes. A part is decimal text or little-endian limbs.
//!
//! One process holds the inputs of many points. The harness sends [`Request`]s, and only
//! [`Request::Time`] has a reply: the nanoseconds taken, the index of the last input, and the last
//! answer as a message, which is empty if it equals the answer last sent for that input.

use std::collections::HashMap;
use std::hint::black_box;
use std::io::{self, BufWriter, Read, Write};
use std::time::Instant;

use super::cores;

/// The first line of `hippasus-peers list`. The number changes with the protocol.
pub const GREETING: &str = "hippasus-peers 3";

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

/// Calls on a point's inputs in turn.
#[derive(Clone, Copy, Debug)]
pub struct Batch {
    /// Untimed, just before the others.
    pub warming: u64,
    /// At least one.
    pub timed: u64,
    /// Where to make them.
    pub core: Option<usize>,
}

/// What is asked of a process about one point, which the harness has given a number.
pub enum Request {
    /// Keep these inputs.
    Load(Vec<Message>),
    Time(Batch),
    Forget,
}

impl Request {
    #[allow(dead_code, reason = "only the harness sends requests")]
    pub fn write(&self, point: u64, out: &mut impl Write) -> io::Result<()> {
        let (verb, [first, second], core, inputs) = match self {
            Self::Load(inputs) => (0, [inputs.len() as u64, 0], None, &inputs[..]),
            Self::Time(batch) => (1, [batch.warming, batch.timed], batch.core, &[][..]),
            Self::Forget => (2, [0, 0], None, &[][..]),
        };
        let core = core.map_or(0, |core| core as u64 + 1);
        for word in [point, verb, first, second, core] {
            write_word(out, word)?;
        }
        let mut inputs = inputs.iter();
        inputs.try_for_each(|input| write_message(out, input))
    }

    /// The next point and request. It fails once the harness has gone.
    pub fn read(source: &mut impl Read) -> io::Result<(u64, Self)> {
        let (point, verb) = (read_word(source)?, read_word(source)?);
        let (first, second) = (read_word(source)?, read_word(source)?);
        let core = (read_word(source)? as usize).checked_sub(1);
        let request = match verb {
            0 => {
                let inputs = (0..first).map(|_| read_message(source));
                Self::Load(inputs.collect::<io::Result<_>>()?)
            }
            1 => Self::Time(Batch {
                warming: first,
                timed: second,
                core,
            }),
            2 => Self::Forget,
            _ => return Err(io::ErrorKind::InvalidData.into()),
        };
        Ok((point, request))
    }
}

/// The serving side: times `run` as standard input asks, until that ends.
pub fn answer_requests<I, O>(
    decode: impl Fn(Message) -> I,
    run: impl Fn(&I) -> O,
    encode: impl Fn(O) -> Message,
) -> io::Result<()> {
    struct Point<I> {
        inputs: Vec<I>,
        sent: Vec<Message>,
        next: usize,
    }
    let (mut requests, mut replies) = (io::stdin().lock(), BufWriter::new(io::stdout().lock()));
    let mut points = HashMap::new();
    while let Ok((point, request)) = Request::read(&mut requests) {
        let batch = match request {
            Request::Time(batch) => batch,
            Request::Load(inputs) => {
                let (sent, next) = (vec![Message::new(); inputs.len()], 0);
                let inputs = inputs.into_iter().map(&decode).collect();
                points.insert(point, Point { inputs, sent, next });
                continue;
            }
            Request::Forget => {
                points.remove(&point);
                continue;
            }
        };
        let point = points.get_mut(&point).ok_or(io::ErrorKind::InvalidData)?;
        let (inputs, mut index) = (&point.inputs[..], point.next);
        let count = inputs.len();
        let after = |index: usize| if index + 1 == count { 0 } else { index + 1 };
        let mut repeat = |calls| {
            for _ in 0..calls {
                black_box(&run(black_box(&inputs[index])));
                index = after(index);
            }
        };
        cores::move_to(batch.core);
        repeat(batch.warming);
        let start = Instant::now();
        repeat(batch.timed.saturating_sub(1));
        let last = black_box(run(black_box(&inputs[index])));
        let nanoseconds = start.elapsed().as_nanos() as u64;

        write_word(&mut replies, nanoseconds)?;
        write_word(&mut replies, index as u64)?;
        let answer = encode(last);
        let is_known = answer == point.sent[index];
        write_message(&mut replies, if is_known { &[] } else { &answer })?;
        replies.flush()?;
        (point.sent[index], point.next) = (answer, after(index));
    }
    Ok(())
}
