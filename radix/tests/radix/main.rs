//! Tests of the public interface, with num-bigint as the oracle.

mod arithmetic;
#[cfg(feature = "cli")]
mod command;
mod conversion;
mod oracle;
mod paths;
mod steps;
mod traces;
