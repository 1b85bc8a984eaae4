//! Arithmetic on whole words, in the processor's general registers.

mod carry;
mod divide;

pub(crate) use carry::carry_step;
pub(crate) use divide::{HAS_WIDE_DIVIDE, divide_wide};
