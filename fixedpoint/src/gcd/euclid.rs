//! Euclid's algorithm: the greater number gives way to its remainder by the lesser.
//!
//! A division removes 1.7 bits on average, so n limbs take O(n²) time.

use super::Reduction;

/// Goes on until one of the pair is zero.
pub(super) fn reduce<const ROWS: usize>(reduction: &mut Reduction<ROWS>) {
    while reduction.shorter_len() > 0 {
        step(reduction);
    }
}

/// One division, for a pair without a zero.
pub(super) fn step<const ROWS: usize>(reduction: &mut Reduction<ROWS>) {
    let (index, quotient, rest) = reduction.division();
    reduction.replace(index, &quotient, rest);
}

/// As much of one division as leaves more than `floor` limbs, which both numbers have. Returns
/// whether that is anything.
pub(super) fn step_above<const ROWS: usize>(reduction: &mut Reduction<ROWS>, floor: usize) -> bool {
    let (index, mut quotient, mut rest) = reduction.division();
    if rest.limbs().len() <= floor {
        quotient -= 1u8;
        if quotient.is_zero() {
            return false;
        }
        rest.add_assign_with(&reduction.pair[1 - index], reduction.engine);
    }
    reduction.replace(index, &quotient, rest);
    true
}
