//! What all Hippasus commands share. Not a stable interface.
//!
//! Without the feature `cli` it holds only the decoders of text files.

#[cfg(feature = "cli")]
mod command;
mod encoding;

#[cfg(feature = "cli")]
pub use command::*;
pub use encoding::{Utf8Reader, decode, decode_vec};
