//! From an approximation to digits that are proved.
//!
//! A method computes guard digits beyond the last place. √2 lies strictly within `error` of the
//! approximation, so the places stand if neither taking `error` from the guard borrows nor
//! adding it carries. Otherwise the work is done again with a longer guard. √2 is irrational,
//! so this ends.

use fixedpoint::{Binary, Engine, Limb, LimbRadix, Natural};

use crate::methods::Approximation;
use crate::progress::{Phase, Progress};

/// Returns limbs of about √2·B^f, the integer limb on top, whose first `digits` fraction digits
/// of the limbs' own base are exact. `approximate` is given the least f. The first guard is the
/// rest of the last limb and `guard_limbs` more.
pub(crate) fn in_own_base<R: LimbRadix>(
    digits: usize,
    guard_limbs: usize,
    progress: &Progress,
    approximate: impl Fn(usize) -> Approximation<R>,
) -> Vec<Limb> {
    let per_limb = R::DIGITS as usize;
    extending(guard_limbs, |guard_limbs| {
        let approximation = approximate(digits.div_ceil(per_limb) + guard_limbs);
        progress.begin(Phase::Certify);
        let guard_digits = approximation.fraction_limbs() * per_limb - digits;
        let Approximation { value, error } = approximation;
        absorbs::<R>(value.limbs(), guard_digits, error.into()).then(|| value.into_limbs())
    })
}

/// Returns ⌊√2·`scale`⌋ exactly.
pub(crate) fn scaled(
    scale: &Natural,
    guard_limbs: usize,
    engine: Engine,
    progress: &Progress,
    approximate: impl Fn(usize) -> Approximation<Binary>,
) -> Natural {
    let scale_limbs = scale.limbs().len();
    extending(guard_limbs, |guard_limbs| {
        let approximation = approximate(scale_limbs + guard_limbs);
        let fraction_limbs = approximation.fraction_limbs();
        let Approximation { value, error } = approximation;
        progress.begin(Phase::Convert);
        let product = value.mul_with(scale, engine);
        progress.begin(Phase::Certify);
        // Scaling multiplies the error by less than B^scale_limbs. Dropping that many limbs
        // divides it again, and adds less than one.
        let (limbs, error) = (product.limbs(), u128::from(error) + 1);
        let guard_bits = 64 * (fraction_limbs - scale_limbs);
        absorbs::<Binary>(&limbs[scale_limbs..], guard_bits, error)
            .then(|| Natural::from_limbs(&limbs[fraction_limbs..]))
    })
}

fn extending<T>(mut guard_limbs: usize, attempt: impl Fn(usize) -> Option<T>) -> T {
    loop {
        if let Some(certain) = attempt(guard_limbs) {
            return certain;
        }
        guard_limbs = 2 * guard_limbs + 1;
    }
}

/// Whether every number less than `error` away from `limbs` has the same digits above the lowest
/// `guard_digits`. Reads only the guard.
fn absorbs<R: LimbRadix>(limbs: &[Limb], guard_digits: usize, error: u128) -> bool {
    let whole_limbs = guard_digits / R::DIGITS as usize;
    let top_base = Limb::from(R::DIGIT_BASE).pow((guard_digits % R::DIGITS as usize) as u32);

    // The guard and its complement. Saturation only understates them.
    let mut below = u128::from(limbs[whole_limbs] % top_base);
    let mut above = u128::from(top_base - 1) - below;
    for &limb in limbs[..whole_limbs].iter().rev() {
        let append = |high: u128, low: u128| high.saturating_mul(R::BASE).saturating_add(low);
        below = append(below, limb.into());
        above = append(above, R::BASE - 1 - u128::from(limb));
    }
    error <= below && error <= above.saturating_add(1)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use fixedpoint::{Decimal, NaturalIn};

    use super::*;
    use crate::Method;
    use crate::testing::floor_of_scaled_root;

    #[test]
    fn a_guard_absorbs_exactly_the_errors_that_cannot_carry() {
        for value in 1000..1300u64 {
            for error in 1..60 {
                // The open interval's whole parts run from value − error to value + error − 1.
                let same = |unit| (value - error) / unit == (value + error - 1) / unit;
                assert_eq!(absorbs::<Decimal>(&[value], 2, error.into()), same(100));
                assert_eq!(absorbs::<Binary>(&[value], 6, error.into()), same(64));
            }
        }
    }

    #[test]
    fn a_guard_of_many_limbs_is_read_whole() {
        let nines = 10u64.pow(18) - 1;
        assert!(absorbs::<Decimal>(&[5, 0, 0, 0, 700], 74, 5));
        assert!(!absorbs::<Decimal>(&[5, 0, 0, 0, 700], 74, 6));
        assert!(absorbs::<Decimal>(&[5, 0, 0, 0, 710], 74, u64::MAX.into()));
        assert!(absorbs::<Decimal>(&[nines - 4, nines, 799], 38, 5));
        assert!(!absorbs::<Decimal>(&[nines - 4, nines, 799], 38, 6));
        assert!(absorbs::<Binary>(&[u64::MAX - 4, u64::MAX, 1], 128, 5));
        assert!(!absorbs::<Binary>(&[u64::MAX - 4, u64::MAX, 1], 128, 6));
        assert!(absorbs::<Binary>(&[u64::MAX, u64::MAX - 1, 1], 128, 6));
    }

    /// An approximation that is pushed 1000 units off, and says so.
    fn pushed<R: LimbRadix>(limbs: usize, up: bool, attempts: &Cell<u32>) -> Approximation<R> {
        attempts.set(attempts.get() + 1);
        let Approximation { value, error } =
            Method::Pell.approximate(limbs, Engine::auto(), &Progress::silent());
        let push = NaturalIn::<R>::from(1000u64);
        Approximation {
            value: if up { value + push } else { value - push },
            error: error + 1000,
        }
    }

    /// The last limb that holds a place, and how many attempts it took.
    fn last_limb<R: LimbRadix>(digits: usize, up: bool) -> (Limb, u32) {
        let attempts = Cell::new(0);
        let approximate = |limbs| pushed::<R>(limbs, up, &attempts);
        let limbs = in_own_base(digits, 0, &Progress::silent(), approximate);
        let index = limbs.len() - 1 - digits.div_ceil(R::DIGITS as usize);
        (limbs[index], attempts.get())
    }

    #[test]
    fn the_guard_is_extended_at_the_seven_zeros() {
        // The first guard is six of the zeros, so an approximation from below ends in nines.
        let (limb, attempts) = last_limb::<Decimal>(158_808, false);
        assert_eq!((limb % 1_000_000, attempts), (0, 2));
        assert_eq!(last_limb::<Decimal>(158_807, false).1, 1);
    }

    #[test]
    fn the_guard_is_extended_at_the_22_ones() {
        // The first guard is 17 of the ones, so an approximation from above carries.
        let (limb, attempts) = last_limb::<Binary>(1_740_079, true);
        assert_eq!((limb % (1 << 18), attempts), ((1 << 17) - 1, 2));
        assert_eq!(last_limb::<Binary>(1_740_078, true).1, 1);
    }

    #[test]
    fn a_scale_that_lands_beside_a_whole_number_extends_the_guard() {
        // P·√2 is within 1/(2P) of H, on alternating sides.
        for n in [400, 401] {
            for up in [false, true] {
                let (scale, attempts) = (matrix::pell::<Natural>(n), Cell::new(0));
                let approximate = |limbs| pushed(limbs, up, &attempts);
                let floor = scaled(&scale, 1, Engine::auto(), &Progress::silent(), approximate);
                let expected = floor_of_scaled_root(&matrix::pell(n));
                assert_eq!(floor.limbs(), expected.to_u64_digits());
                assert_eq!(attempts.get(), 4);
            }
        }
    }
}
