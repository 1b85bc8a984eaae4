//! How much input the command takes, and how many threads.

use console::{available_memory, threads_that_fit};
use fixedpoint::kernels;

use super::pattern::Notation;

/// A trace has a row for each digit, and the rows grow with it.
pub const MAX_TRACE_DIGITS: u64 = 1024;
/// Ample for that many digits, and small enough that a long operand is refused at once.
pub const MAX_TRACE_BYTES: u64 = 64 << 10;

/// The most bytes in one operand or line of this notation. The parts of a value are decimal.
pub fn max_bytes(notation: Notation) -> u64 {
    // The value of the longest pattern has 38.6 million decimal digits, so it can be read back.
    // The second figure bounds the peak memory for each byte of input, that of `div` included.
    let (limit, growth) = match notation {
        Notation::Bits => (128_000_000, 6),
        Notation::Decimal | Notation::Hex => (40_000_000, 24),
    };
    available_memory().map_or(limit, |memory| limit.min(memory.bytes / growth))
}

/// Starts as many of the `wanted` threads as fit a quarter of the memory.
pub fn start_threads(wanted: usize) {
    let for_numbers = available_memory().map_or(0, |memory| memory.bytes / 4 * 3);
    kernels::start_threads(threads_that_fit(wanted, for_numbers, kernels::THREAD_BYTES));
}
