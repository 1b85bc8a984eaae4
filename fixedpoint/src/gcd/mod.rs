//! Greatest common divisors: one algorithm a file, and the choice between them.
//!
//! All work on binary limbs. A change of radix costs a small part of any of them.

mod binary;
mod euclid;
mod half;
mod lehmer;
mod matrix_product;
mod methods;
mod reduction;
#[cfg(test)]
mod tests;
mod word_matrix;

pub(crate) use matrix_product::TAKEOVERS;

use crate::{Engine, GcdAlgorithm, Integer, Natural, thresholds};
use reduction::Reduction;

/// The greatest common divisor, which is 0 for two zeros.
fn gcd(engine: Engine, a: &Natural, b: &Natural) -> Natural {
    if engine.gcd == GcdAlgorithm::Binary {
        return binary::gcd(engine, a.clone(), b.clone());
    }
    let mut reduction = Reduction::new(engine, [a.clone(), b.clone()], []);
    // Once a number fits two words, one division and the binary algorithm are the fastest.
    let short = if engine.gcd == GcdAlgorithm::Auto {
        2
    } else {
        0
    };
    reduce(&mut reduction, short);
    let [a, b] = reduction.pair;
    let (long, short) = if a >= b { (a, b) } else { (b, a) };
    if short.is_zero() {
        return long;
    }
    let rest = match long.limbs().len() {
        ..=2 => long,
        _ => long.div_rem_with(&short, engine).1,
    };
    binary::gcd(engine, rest, short)
}

/// The greatest common divisor g, and the x with `a·x ≡ g` modulo `b` that Euclid's algorithm
/// finds: `−b/2g < x ≤ b/2g`, or 1 if `b` is zero.
pub(crate) fn with_cofactor(engine: Engine, a: &Natural, b: &Natural) -> (Natural, Integer) {
    if b.is_zero() {
        return (a.clone(), Integer::ONE);
    }
    // Cofactors repeat with the period b/g, and this one is at most one period from zero.
    let (gcd, negative, cofactor, period) = if engine.gcd == GcdAlgorithm::Binary {
        let (gcd, cofactor) = binary::with_cofactor(engine, a, b);
        let period = b.div_rem_with(&gcd, engine).0;
        let (negative, cofactor) = cofactor.into_parts();
        (
            gcd,
            negative,
            cofactor.div_rem_with(&period, engine).1,
            period,
        )
    } else {
        let lower_row = [Natural::ZERO, Natural::ONE];
        let mut reduction = Reduction::new(engine, [a.clone(), b.clone()], [lower_row]);
        reduce(&mut reduction, 0);
        let ([first, second], [[left, right]]) = (reduction.pair, reduction.rows);
        match second.is_zero() {
            true => (first, false, right, left),
            false => (second, true, left, right),
        }
    };
    let opposite = period.sub_with(&cofactor, engine);
    let cofactor = match opposite < cofactor || opposite == cofactor && negative {
        true => Integer::from_parts(!negative, opposite),
        false => Integer::from_parts(negative, cofactor),
    };
    (gcd, cofactor)
}

/// Goes on until one of the pair has at most `len` limbs.
fn reduce<const ROWS: usize>(reduction: &mut Reduction<ROWS>, len: usize) {
    let engine = reduction.engine;
    let half_from = match engine.gcd {
        GcdAlgorithm::Euclid => return euclid::reduce(reduction),
        GcdAlgorithm::Lehmer => usize::MAX,
        GcdAlgorithm::HalfGcd => thresholds::HALF_GCD_OVER_LEHMER,
        _ if reduction.shorter_len() < thresholds::HALF_GCD_OVER_LEHMER => usize::MAX,
        _ => thresholds::half_gcd(engine.isa()),
    };
    while reduction.shorter_len() > len {
        let progressed = match reduction.shorter_len() >= half_from {
            true => half::reduce_by_top(reduction, reduction.longer_len() / 2),
            false => lehmer::reduce(reduction, 0, len),
        };
        if !progressed {
            euclid::step(reduction);
        }
    }
}
