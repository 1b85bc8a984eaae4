//! The scheduler and the statistics together, on a simulated machine.

mod machine;
mod noise;
mod schedule;
