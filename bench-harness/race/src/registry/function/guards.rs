//! A job's arrays in the child, laid out so that a stray write shows.

use std::io;
use std::ops::Range;

use super::job::{Job, Layout, Reply};
use super::kind::{Kind, WIDE_BYTES};
use super::oracle::UNWRITTEN;
use crate::arch::{Arena, Calls, Entry};
use crate::registry::process::wire::{Batch, Message};

const LINE_BYTES: usize = 64;
/// On each side of each array.
const GUARD_BYTES: usize = 2 * LINE_BYTES;

pub struct Guarded {
    job: Job,
    kind: Kind,
    limb_bytes: usize,
    arena: Arena,
    /// For each input, where its operands lie, and then its outputs.
    frames: Vec<Vec<Range<usize>>>,
    /// For each input, the answer that the harness has seen.
    sent: Vec<Message>,
    next: usize,
}

/// It differs between arrays, so that a copy from beyond one to beyond another shows.
fn guard_byte(array: usize) -> u8 {
    0xc3 + 8 * array as u8
}

/// The guards before and after an array. A fenced array has the end of the arena after it.
fn guards(array: &Range<usize>, arena_bytes: usize) -> [Range<usize>; 2] {
    let after = array.end..arena_bytes.min(array.end + GUARD_BYTES);
    [array.start - GUARD_BYTES..array.start, after]
}

/// Places arrays of these lengths from `end` on, and moves `end` past them.
fn lay_out(lengths: &[usize], layout: Layout, unit: usize, end: &mut usize) -> Vec<Range<usize>> {
    let mut order: Vec<usize> = (0..lengths.len()).collect();
    order.sort_by_key(|&array| layout == Layout::Fenced(array));
    let mut frame = vec![0..0; lengths.len()];
    for array in order {
        let (free, length) = (*end + GUARD_BYTES, lengths[array]);
        let is_fenced = layout == Layout::Fenced(array);
        let start = match layout {
            _ if is_fenced => (free + length).next_multiple_of(LINE_BYTES) - length,
            Layout::Aligned | Layout::Watched => free,
            _ => free + unit,
        };
        frame[array] = start..start + length;
        let guard = if is_fenced { 0 } else { GUARD_BYTES };
        *end = (start + length + guard).next_multiple_of(LINE_BYTES);
    }
    frame
}

impl Guarded {
    pub fn new(job: Job, kind: Kind, limb_bytes: usize) -> io::Result<Self> {
        let mut end = 0;
        let frame = |operands: &Message| {
            let mut lengths: Vec<usize> = operands.iter().map(Vec::len).collect();
            lengths.extend(kind.output_bytes(operands, limb_bytes));
            lay_out(&lengths, job.layout, unit(kind, limb_bytes), &mut end)
        };
        let frames: Vec<_> = job.inputs.iter().map(frame).collect();
        let mut arena = Arena::new(end)?;
        let bytes = arena.bytes();
        for (frame, operands) in frames.iter().zip(&job.inputs) {
            for (array, place) in frame.iter().enumerate() {
                for guard in guards(place, end) {
                    bytes[guard].fill(guard_byte(array));
                }
            }
            for (place, operand) in frame.iter().zip(operands) {
                bytes[place.clone()].copy_from_slice(operand);
            }
        }
        Ok(Self {
            sent: vec![Message::new(); frames.len()],
            job,
            kind,
            limb_bytes,
            arena,
            frames,
            next: 0,
        })
    }

    /// Times the calls, and then looks at all that they were given.
    pub fn time(&mut self, entry: &Entry, batch: Batch) -> Reply {
        let calls = batch.warming + batch.timed;
        let (first, count) = (self.next, self.frames.len());
        let used = (0..calls.min(count as u64) as usize).map(|step| (first + step) % count);
        let operands = self.kind.inputs().len();
        // An answer left from an earlier sample must not pass for a new one.
        let fill = if self.job.zeroed { 0 } else { UNWRITTEN };
        for input in used.clone() {
            for output in &self.frames[input][operands..] {
                self.arena.bytes()[output.clone()].fill(fill);
            }
        }
        let job = Calls {
            kind: self.kind,
            limb_bytes: self.limb_bytes,
            frames: &self.frames,
            first,
            batch,
            conversions: self.job.conversions,
        };
        let mut reply = Reply::default();
        if self.job.layout != Layout::Watched {
            reply.nanoseconds = entry.time(&mut self.arena, &job).as_nanos() as u64;
        } else if let Some(register) = entry.call_watched(&mut self.arena, &job) {
            reply.complaint = format!("it changed the register {register}, which it must restore");
        }
        self.next = (first + (calls % count as u64) as usize) % count;
        for input in used {
            if let Some(complaint) = self.damage(input) {
                (reply.input, reply.complaint) = (input, complaint);
                break;
            }
            let bytes = &*self.arena.bytes();
            let outputs = self.frames[input][operands..].iter();
            let outputs = outputs.map(|output| &bytes[output.clone()]);
            if reply.outputs.is_empty() && !outputs.clone().eq(&self.sent[input]) {
                self.sent[input] = outputs.map(<[u8]>::to_vec).collect();
                (reply.input, reply.outputs) = (input, self.sent[input].clone());
            }
        }
        reply
    }

    /// What the calls on `input` wrote that they should not have.
    fn damage(&mut self, input: usize) -> Option<String> {
        let (kind, unit) = (self.kind, unit(self.kind, self.limb_bytes));
        let (bytes, frame) = (&*self.arena.bytes(), &self.frames[input]);
        let name = |array: usize| [kind.inputs(), kind.outputs()].concat()[array];
        // Ends before starts: a long overrun reaches the guard before the next array.
        for side in [1, 0] {
            for (array, place) in frame.iter().enumerate() {
                let mut guard = guards(place, bytes.len())[side].clone();
                let is_changed = |&at: &usize| bytes[at] != guard_byte(array);
                let (at, place_name) = match side {
                    1 => (guard.find(is_changed), "past the end of"),
                    _ => (guard.rfind(is_changed), "before the start of"),
                };
                let Some(at) = at else { continue };
                let index = (at as isize - place.start as isize).div_euclid(unit as isize);
                let name = name(array);
                return Some(match kind.has_limbs() {
                    true => format!("it wrote {place_name} {name}, to {name}[{index}]"),
                    false => format!("it wrote {place_name} *{name}"),
                });
            }
        }
        for (array, (place, operand)) in frame.iter().zip(&self.job.inputs[input]).enumerate() {
            let now = &bytes[place.clone()];
            if now != operand {
                let intact = now.iter().zip(operand).take_while(|(a, b)| a == b).count();
                let name = name(array);
                return Some(format!("it changed its input {name}[{}]", intact / unit));
            }
        }
        None
    }
}

/// The bytes of an element of the arrays.
fn unit(kind: Kind, limb_bytes: usize) -> usize {
    if kind.has_limbs() {
        limb_bytes
    } else {
        WIDE_BYTES
    }
}
