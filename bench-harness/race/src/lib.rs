//! What `bench-harness` times, how it does so, and the records that it keeps.
//!
//! This is a crate of its own so that it is fully optimised, while drawing need not be. It is not a
//! stable interface.

#[cfg(feature = "cli")]
mod arch;
#[doc(hidden)]
pub mod cases;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod measure;
#[cfg(feature = "records")]
#[doc(hidden)]
pub mod records;
#[doc(hidden)]
pub mod registry;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod work;
