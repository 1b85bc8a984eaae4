//! The square root with its remainder: one algorithm a file, and the choice between them.

mod karatsuba;
mod long;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use words::two_word_root;

use crate::limb_radix::Radix;
use crate::{Binary, DivAlgorithm, Engine, Limb, LimbRadix, limbs, thresholds};

/// Which results a caller wants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    Root,
    RootAndRest,
}

/// Sets `root` to the greatest number whose square is at most `rest`. If it is wanted, the
/// difference is left in the low limbs of `rest`, one more than `root` has.
///
/// `rest` has three or more limbs, the top one not zero, and `root` has half as many, rounded up.
#[inline]
pub(crate) fn sqrt_rem<R: LimbRadix>(
    engine: Engine,
    root: &mut [Limb],
    rest: &mut [Limb],
    wanted: Wanted,
) {
    debug_assert_eq!(root.len(), rest.len().div_ceil(2));
    // The long root makes its own quotient limbs, so a named division passes it by.
    let long = rest.len() < karatsuba::MIN_LEN
        || R::IS_BINARY
            && engine.div == DivAlgorithm::Auto
            && rest.len() < thresholds::karatsuba_root(engine.isa());
    match (long, R::IS_BINARY) {
        (false, _) => karatsuba::sqrt_rem::<R>(engine, root, rest, wanted),
        (true, true) => long::sqrt_rem(engine, root, rest, wanted),
        (true, false) => through_binary::<R>(engine, root, rest),
    }
}

/// `sqrt_rem` of five or more binary limbs. The first step `recurses` or not, as a threshold would
/// have it; the engine chooses for the shorter roots.
pub fn starting_with(engine: Engine, recurses: bool, root: &mut [Limb], rest: &mut [Limb]) {
    assert!(rest.len() >= karatsuba::MIN_LEN && root.len() == rest.len().div_ceil(2));
    assert!(rest[rest.len() - 1] != 0);
    match recurses {
        true => karatsuba::sqrt_rem::<Binary>(engine, root, rest, Wanted::RootAndRest),
        false => long::sqrt_rem(engine, root, rest, Wanted::RootAndRest),
    }
}

/// The root of three or four decimal limbs.
fn through_binary<R: Radix>(engine: Engine, root: &mut [Limb], rest: &mut [Limb]) {
    let mut words = (rest.iter().rev()).fold([0; 4], |words, &limb| {
        limbs::mul_limb_array::<Binary, 4>(words, R::BASE as Limb, limb).0
    });
    let joined = |words: &[Limb]| u128::from(words[1]) << 64 | u128::from(words[0]);
    let (value, left) = match limbs::significant(&words).len() {
        ..=2 => {
            let value = u128::from(two_word_root(joined(&words)));
            (value, joined(&words) - value * value)
        }
        len => {
            let mut value = [0; 2];
            long::sqrt_rem(engine, &mut value, &mut words[..len], Wanted::RootAndRest);
            (joined(&value), joined(&words))
        }
    };
    (root[0], root[1]) = R::split(value);
    let (low, upper) = R::split(left);
    (rest[0], (rest[1], rest[2])) = (low, R::split(upper.into()));
}
