//! Property-based checks of the five arithmetic crates.
//!
//! A [`Property`] is a source of inputs and a check that runs every variant on one of them. The
//! command and `cargo test` share the one [`catalogue`]. This is not a stable interface.
#![allow(missing_docs)]

mod backends;
mod draw;
mod function;
mod input;
mod number;
mod properties;
mod property;
mod report;
mod run;
mod shrink;
#[cfg(test)]
mod tests;
mod trial;
pub mod vectors;

pub use backends::Backends;
pub use function::{kinds_named, property_of};
pub use properties::catalogue;
pub use property::{CRATES, Property};
pub use report::Report;
pub use run::{Extent, Plan};
