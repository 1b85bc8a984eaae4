//! Both sides of a threshold, for the tuner to time.

use crate::{Engine, Limb};
use std::ops::RangeInclusive;

/// Does one side's work at the length n of `b`, which is random limbs, as are the `4·n + 150` of
/// `a`. It may write over as many in `out`.
pub type Side = fn(engine: Engine, out: &mut [Limb], a: &[Limb], b: &[Limb]);

/// A method on binary limbs, and the one that it replaces from some length on.
pub struct Takeover {
    /// The work, the challenger and the holder.
    pub name: &'static str,
    /// Where the threshold may lie.
    pub lengths: RangeInclusive<usize>,
    /// The challenger, and then the holder.
    pub sides: [Side; 2],
}

/// The [`Takeover`] whose sides evaluate `$work`, with `$challenges` true and then false.
macro_rules! takeover {
    ($name:literal, $lengths:expr, |$challenges:ident, $($argument:pat_param),+| $work:expr) => {
        $crate::takeover::Takeover {
            name: $name,
            lengths: $lengths,
            sides: [
                |$($argument),+| { let $challenges = true; $work },
                |$($argument),+| { let $challenges = false; $work },
            ],
        }
    };
}
pub(crate) use takeover;
