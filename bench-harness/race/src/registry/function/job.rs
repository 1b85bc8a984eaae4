//! What passes between the harness and the process that holds a function.
//!
//! Requests are those of [`wire`]. The child's standard output and error are one pipe, in which
//! each [`Reply`] follows [`MARK`]. So whatever else comes is the function's printing, and it is
//! known which request it belongs to.

use crate::registry::process::wire::{self, Message};

/// The first argument that makes `bench-harness` hold a function.
pub const HOST: &str = "__function";
/// No text has it, and its first byte does not come again.
pub const MARK: &[u8] = b"\xfe\0hippasus\x01\xff";

/// Where a call's arrays lie. Each has guard bytes on both sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// On cache lines, for timing.
    Aligned,
    /// The same, for one call that is seen to preserve the registers of its caller.
    Watched,
    /// Aligned only as the signature promises.
    Awkward,
    /// The array of this number, counting operands first, ends where no access is allowed.
    Fenced(usize),
}

/// The calls of one point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Job {
    /// The operands of each input, as little-endian bytes. A conversion's are arrays of values.
    pub inputs: Vec<Message>,
    /// How many conversions make one timed call. They go through the values again and again.
    pub conversions: u64,
    pub layout: Layout,
    /// Whether the outputs start as zeros, which no function may rely on.
    pub zeroed: bool,
}

impl Job {
    /// One call.
    pub fn single(operands: &[Vec<u8>], layout: Layout) -> Self {
        Self {
            inputs: vec![operands.to_vec()],
            conversions: 1,
            layout,
            zeroed: false,
        }
    }

    pub fn encode(mut self) -> Vec<Message> {
        let layout = match self.layout {
            Layout::Aligned => 0,
            Layout::Awkward => 1,
            Layout::Watched => 2,
            Layout::Fenced(array) => 3 + array as u64,
        };
        let settings = [self.conversions, layout, self.zeroed.into()];
        self.inputs.push(vec![wire::to_bytes(&settings)]);
        self.inputs
    }

    pub fn decode(mut inputs: Vec<Message>) -> Option<Self> {
        let [conversions, layout, zeroed] = wire::to_limbs(inputs.pop()?.first()?)[..] else {
            return None;
        };
        Some(Self {
            inputs,
            conversions,
            layout: match layout {
                0 => Layout::Aligned,
                1 => Layout::Awkward,
                2 => Layout::Watched,
                _ => Layout::Fenced(layout as usize - 3),
            },
            zeroed: zeroed != 0,
        })
    }
}

/// The child sends one when it has loaded the function, and one for each timing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reply {
    pub nanoseconds: u64,
    /// The input that the rest is about.
    pub input: usize,
    /// What went wrong, if anything.
    pub complaint: String,
    /// Empty if every answer equals the one last sent for its input.
    pub outputs: Message,
}

impl Reply {
    pub fn encode(mut self) -> Message {
        let words = wire::to_bytes(&[self.nanoseconds, self.input as u64]);
        self.outputs.extend([self.complaint.into_bytes(), words]);
        self.outputs
    }

    pub fn decode(mut outputs: Message) -> Option<Self> {
        let [nanoseconds, input] = wire::to_limbs(&outputs.pop()?)[..] else {
            return None;
        };
        Some(Self {
            nanoseconds,
            input: input as usize,
            complaint: String::from_utf8(outputs.pop()?).ok()?,
            outputs,
        })
    }
}
