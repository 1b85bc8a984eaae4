//! Verifies, measures and plots the Hippasus algorithms and their peers.
//!
//! The product is the `bench-harness` command and its record format. The modules are shared with
//! the criterion benches and are not a stable interface.
//!
//! ```
//! use bench_harness::registry::Context;
//!
//! // Every case in the registry can be run and checked by anyone who reads it.
//! for case in bench_harness::cases::all().iter().filter(|case| case.name == "mul") {
//!     let trial = case.sweeps[0].trial(8, 1);
//!     let mut peasant = trial.runner(0, &Context::default())?;
//!     peasant.warm_up()?;
//!     assert!(peasant.sample(10)?.seconds > 0.0);
//! }
//! # Ok::<(), bench_harness::registry::Fault>(())
//! ```

#[cfg(feature = "records")]
#[doc(hidden)]
pub use race::records;
#[doc(hidden)]
pub use race::{cases, registry};

// The three wings. They meet only at the registry and the records.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use race::measure;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub use verify;
