//! The properties, crate by crate.

mod bm1pi;
pub mod claims;
mod common;
pub mod fixed;
pub mod integers;
mod laws;
mod matrix;
mod number_theory;
mod radix;
mod routes;
mod sqrt2;

use fixedpoint::{Binary, Decimal};

use super::property::{CRATES, Property};

/// Every property, with `more` of them, in the order of the crates.
pub fn catalogue(more: Vec<Property>) -> Vec<Property> {
    let mut all = [
        radix::properties(),
        integers::properties::<Binary>(),
        integers::properties::<Decimal>(),
        integers::binary_properties(),
        fixed::properties::<Binary>(),
        fixed::properties::<Decimal>(),
        number_theory::properties::<Binary>(),
        number_theory::properties::<Decimal>(),
        laws::properties::<Binary>(),
        laws::properties::<Decimal>(),
        bm1pi::properties(),
        matrix::properties(),
        sqrt2::properties(),
        claims::known_values(),
        more,
    ]
    .concat();
    all.sort_by_key(|property| CRATES.iter().position(|name| property.is_named(name)));
    all
}
