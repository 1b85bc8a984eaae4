//! A processor that has no kernels of its own.

#[path = "words/portable.rs"]
pub(super) mod words;

backends!();
