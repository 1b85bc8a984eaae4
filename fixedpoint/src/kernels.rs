//! Slice-level kernels for the other Hippasus crates. Not part of the stable interface.

pub use crate::arch::threads::{THREAD_BYTES, start_threads};
pub use crate::arch::zeroed_limbs;
pub use crate::boundary_lengths::{packing_length, threshold_lengths, transform_lengths};
pub use crate::div::newton::Reciprocal;
pub use crate::div::quotient::starting_with as quotient_starting_with;
pub use crate::div::{Division, starting_with as div_starting_with};
pub use crate::limbs::{add_limb, double, significant, sub_limb, write_decimal_limbs};
pub use crate::limbs::{add_times, shift_down};
pub use crate::modular::{Reduction, power_by as modpow_by};
pub use crate::mul::{GUARD, Prepared, starting_with as mul_starting_with};
pub use crate::root::starting_with as sqrt_starting_with;
pub use crate::scratch::{Reservation, Scratch, fallibly};
