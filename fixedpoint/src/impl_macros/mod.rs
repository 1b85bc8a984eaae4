//! Macros that derive trait implementations from the few methods that do the work.

mod operators;
mod primitive;
mod traits;

pub(crate) use operators::*;
pub(crate) use primitive::*;
pub(crate) use traits::*;
