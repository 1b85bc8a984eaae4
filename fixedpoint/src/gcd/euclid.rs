//! Euclid's algorithm: the greater number gives way to its remainder by the lesser.
//!
//! A division removes 1.7 bits on average, so n limbs take O(n²) time.

use super::Reduction;

/// Goes on until one of the pair is zero.
pub(super) fn reduce<const ROWS: usize>(reduction: &mut Reduction<ROWS>) {
    let mut index = reduction.greater();
    while reduction.shorter_len() > 0 {
        divide(reduction, index);
        // A remainder is less than its divisor.
        index = 1 - index;
    }
}

/// One division, for a pair without a zero.
pub(super) fn step<const ROWS: usize>(reduction: &mut Reduction<ROWS>) {
    divide(reduction, reduction.greater());
}

fn divide<const ROWS: usize>(reduction: &mut Reduction<ROWS>, index: usize) {
    let (quotient, rest) = reduction.division(index);
    reduction.replace(index, &quotient, rest);
}

/// As much of one division as leaves more than `floor` limbs, which both numbers have. Returns
/// whether that is anything.
pub(super) fn step_above<const ROWS: usize>(reduction: &mut Reduction<ROWS>, floor: usize) -> bool {
    let index = reduction.greater();
    let (mut quotient, mut rest) = reduction.division(index);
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
