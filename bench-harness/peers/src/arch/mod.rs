//! What speaks to C: the only `unsafe` here.

#[cfg(feature = "flint")]
pub mod flint;
#[cfg(wraps_cpuid)]
mod gmp_cpuid;
