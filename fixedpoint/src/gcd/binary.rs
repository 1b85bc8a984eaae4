//! Stein's binary algorithm: the difference of two odd numbers is even, and its factors of 2 are
//! no part of their divisor.
//!
//! It never divides. A subtraction removes 1.4 bits from each number on average, so n limbs take
//! O(n²) time.

use crate::{Engine, Integer, Natural};
use std::mem::swap;

pub(super) fn gcd(engine: Engine, mut a: Natural, mut b: Natural) -> Natural {
    let (Some(a_zeros), Some(b_zeros)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return a.max(b);
    };
    a >>= a_zeros;
    b >>= b_zeros;
    let odd = loop {
        if let (Some(a), Some(b)) = (a.inline_value(), b.inline_value()) {
            break of_odd_pairs(a, b).into();
        }
        if a < b {
            swap(&mut a, &mut b);
        }
        a.sub_assign_with(&b, engine);
        match a.trailing_zeros() {
            Some(zeros) => a >>= zeros,
            None => break b,
        }
    };
    odd << a_zeros.min(b_zeros)
}

/// For odd numbers of two words.
#[inline]
fn of_odd_pairs(mut a: u128, mut b: u128) -> u128 {
    while (a | b) >> 64 != 0 {
        let (difference, lesser) = (a.abs_diff(b), a.min(b));
        (a, b) = match (a as u64).wrapping_sub(b as u64) {
            0 if difference == 0 => return a,
            0 => (difference >> difference.trailing_zeros(), lesser),
            low => (difference >> low.trailing_zeros(), lesser),
        };
    }
    of_odd_words(a as u64, b as u64).into()
}

#[inline]
fn of_odd_words(mut a: u64, mut b: u64) -> u64 {
    while a != b {
        // The zeros do not wait for the sign: a number and its negative have as many.
        let zeros = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.abs_diff(b) >> zeros, a.min(b));
    }
    a
}

/// The greatest common divisor g, and some x with `a·x ≡ g` modulo `b`, which is not zero.
pub(super) fn with_cofactor(engine: Engine, a: &Natural, b: &Natural) -> (Natural, Integer) {
    let (Some(a_zeros), Some(b_zeros)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return (b.clone(), Integer::ZERO);
    };
    let shared = a_zeros.min(b_zeros);
    let (a, b) = (a >> shared, b >> shared);
    if b.is_odd() {
        let (gcd, x) = modulo_odd(engine, a, &b);
        return (gcd << shared, x.into());
    }
    let (gcd, y) = modulo_odd(engine, b.clone(), &a);
    let multiple = Integer::from(gcd.clone()).sub_with(&b.mul_with(&y, engine).into(), engine);
    (gcd << shared, multiple.div_rem_with(&a.into(), engine).0)
}

/// Each number is `a` times its cofactor, modulo the odd `modulus`, where halving is possible.
fn modulo_odd(engine: Engine, a: Natural, modulus: &Natural) -> (Natural, Natural) {
    let (mut any, mut odd) = ((a, Natural::ONE), (modulus.clone(), Natural::ZERO));
    while let Some(zeros) = any.0.trailing_zeros() {
        any.0 >>= zeros;
        for _ in 0..zeros {
            if any.1.is_odd() {
                any.1.add_assign_with(modulus, engine);
            }
            any.1 >>= 1u8;
        }
        if any.0 < odd.0 {
            swap(&mut any, &mut odd);
        }
        any.0.sub_assign_with(&odd.0, engine);
        if any.1 < odd.1 {
            any.1.add_assign_with(modulus, engine);
        }
        any.1.sub_assign_with(&odd.1, engine);
    }
    odd
}
