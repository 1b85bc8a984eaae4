//! The half-gcd: Lehmer's idea with a recursion in place of the words. O(M(n) log n) time.
//!
//! ```text
//! | top: t limbs          | low: p limbs |     the top alone gives a matrix of t/2 limbs,
//!            | t/2 limbs  | low: p limbs |     which takes as many off the whole pair
//! ```
//!
//! With the limb base B, the top is reduced only while both of its numbers stay at least B^s,
//! for s = ⌊t/2⌋ + 1. The matrix's entries are then below B^(t−s) ≤ B^(s−1). The low limbs move
//! each result by less than an entry times B^p, so the whole pair stays above B^(p+s−1).

use super::matrix_product::matrix_product;
use super::{Reduction, euclid, lehmer};
use crate::{Limb, Natural, thresholds};

/// Takes the steps that the top `len` limbs decide. Returns whether there were any.
pub(super) fn reduce_by_top<const ROWS: usize>(
    reduction: &mut Reduction<ROWS>,
    len: usize,
) -> bool {
    let (engine, dropped) = (reduction.engine, reduction.longer_len() - len);
    if reduction.shorter_len() <= dropped + len / 2 + 1 {
        return false;
    }
    let [a, b] = (reduction.pair.each_ref()).map(|number| number.limbs().split_at(dropped));
    let identity = [[Natural::ONE, Natural::ZERO], [Natural::ZERO, Natural::ONE]];
    let mut top = Reduction::new(engine, [a.1, b.1].map(Natural::from_limbs), identity);
    halve(&mut top);
    let [[m00, m01], [m10, m11]] = &top.rows;
    if m01.is_zero() && m10.is_zero() {
        return false;
    }

    reduction.pair = lift(&top, [a.0, b.0]);
    if ROWS == 2 && reduction.rows[0][1].is_zero() && reduction.rows[1][0].is_zero() {
        reduction.rows.swap_with_slice(&mut top.rows);
    } else if ROWS > 0 {
        let rows = (reduction.rows.each_ref()).map(|row| row.each_ref().map(Natural::limbs));
        let columns = [[m00.limbs(), m10.limbs()], [m01.limbs(), m11.limbs()]];
        let mut entries = matrix_product(engine, &rows, &columns);
        reduction
            .rows
            .as_flattened_mut()
            .swap_with_slice(&mut entries);
    }
    true
}

/// Takes every step that leaves both numbers more than half of the longer one's limbs.
fn halve(reduction: &mut Reduction<2>) {
    let whole = reduction.longer_len();
    let floor = whole / 2 + 1;
    loop {
        // A top of twice the limbs that are still to go keeps the pair above the floor.
        let top = (2 * (reduction.longer_len() - floor)).min(whole.div_ceil(2));
        let recurses = whole >= thresholds::HALF_GCD_OVER_LEHMER && top >= LAST_LIMBS;
        let progressed = match recurses {
            true => reduce_by_top(reduction, top),
            false => lehmer::reduce(reduction, floor, floor),
        };
        if !progressed && !euclid::step_above(reduction, floor) {
            return;
        }
    }
}

/// Two halves leave a few limbs to go, which do not repay a third product of matrices.
const LAST_LIMBS: usize = 8;

/// The whole pair after the steps of `top`, from the limbs below it.
fn lift(top: &Reduction<2>, [a, b]: [&[Limb]; 2]) -> [Natural; 2] {
    let (engine, shift) = (top.engine, 64 * a.len() as u64);
    let [[m00, m01], [m10, m11]] = &top.rows;
    // With c = B^p − b in place of b, both results are sums of products:
    //   m₁₁·a − m₀₁·b = (m₁₁·a + m₀₁·c) − m₀₁·B^p      m₀₀·b − m₁₀·a = m₀₀·B^p − (m₁₀·a + m₀₀·c)
    let c = (Natural::ONE << shift).sub_with(&Natural::from_limbs(b), engine);
    let rows = [[m11.limbs(), m01.limbs()], [m10.limbs(), m00.limbs()]];
    let sums = matrix_product(engine, &rows, &[[a, c.limbs()]]);
    let mut pair = [
        top.pair[0].sub_with(m01, engine) << shift,
        top.pair[1].add_with(m00, engine) << shift,
    ];
    pair[0].add_assign_with(&sums[0], engine);
    pair[1].sub_assign_with(&sums[1], engine);
    pair
}
