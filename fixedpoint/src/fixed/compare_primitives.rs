//! `x > 0` and `x == 1`.
//!
//! These are a feature because a second kind of right-hand side stops the compiler from inferring
//! the first, as in `x == "0.3".parse()?`. `0 < x` would do that to every comparison of primitives
//! in a program, and is left out.

use super::FixedIn;
use crate::LimbRadix;
use std::cmp::Ordering;

macro_rules! comparisons {
    ($($primitive:ty)+) => {$(
        impl<R: LimbRadix> PartialEq<$primitive> for FixedIn<R> {
            fn eq(&self, other: &$primitive) -> bool {
                self.cmp(&Self::from(*other)).is_eq()
            }
        }

        impl<R: LimbRadix> PartialOrd<$primitive> for FixedIn<R> {
            fn partial_cmp(&self, other: &$primitive) -> Option<Ordering> {
                Some(self.cmp(&Self::from(*other)))
            }
        }
    )+};
}

comparisons!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
