//! Our numbers for other crates. All but num-integer are behind the feature of their name.

#[cfg(any(feature = "num-bigint", test))]
mod num_bigint;
mod num_integer;
#[cfg(feature = "rand")]
pub(crate) mod rand;
#[cfg(feature = "serde")]
pub(crate) mod serde;
#[cfg(test)]
mod tests;
