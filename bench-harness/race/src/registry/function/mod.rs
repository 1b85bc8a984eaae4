//! A user's own function, from a shared library with the C ABI.
//!
//! It never runs in the harness. Each [`Function`] has one child process, which holds the inputs
//! of all its points, times the calls itself, and checks the guards around their arrays.
//!
//! ```text
//! race, examine ── loaded ── child ══ pipes (job) ══ host ── guards ── arch
//! ```

mod child;
mod examine;
#[cfg(feature = "cli")]
mod guards;
#[cfg(feature = "cli")]
pub mod host;
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
mod job;
mod kind;
mod loaded;
pub mod oracle;
mod race;
mod socket;
mod spec;

pub use examine::{Finding, convert_all, examine_closely};
pub use job::HOST;
pub use kind::{HEADER, Kind};
pub use loaded::Function;
pub(super) use race::variant;
pub use socket::{
    Socket, add, all_ones, all_ones_to_bm1pi, arguments, div, mul, to_bm1pi, to_carthesian,
};
pub use spec::Spec;
