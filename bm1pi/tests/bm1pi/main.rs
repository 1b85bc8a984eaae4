//! Tests through the public API and the command.

mod cartesian;
#[cfg(feature = "cli")]
mod command;
mod kernels;
mod number;
mod oeis;
mod oracle;
#[cfg(feature = "cli")]
mod tables;
