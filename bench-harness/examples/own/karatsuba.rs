//! Karatsuba's multiplication on 64-bit limbs.
//!
//! ```sh
//! rustc -O --edition 2024 --crate-type cdylib karatsuba.rs -o karatsuba.so
//! bench-harness verify --function 'mul:my Karatsuba=./karatsuba.so:karatsuba'
//! ```
//!
//! Compile it with `--cfg plant_bug` to see a failure that random operands would never show.

use std::slice;

/// Shorter operands are multiplied as at school.
const THRESHOLD: usize = 24;

/// # Safety
/// The arrays have `a_len + b_len`, `a_len` and `b_len` limbs, and `out` overlaps neither other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn karatsuba(
    out: *mut u64,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
) {
    // SAFETY: the caller's promise.
    let (out, a, b) = unsafe {
        (
            slice::from_raw_parts_mut(out, a_len + b_len),
            slice::from_raw_parts(a, a_len),
            slice::from_raw_parts(b, b_len),
        )
    };
    multiply(out, a, b);
}

fn multiply(out: &mut [u64], a: &[u64], b: &[u64]) {
    let half = a.len().min(b.len()) / 2;
    if 2 * half < THRESHOLD {
        return schoolbook(out, a, b);
    }
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    let (low, high) = out.split_at_mut(2 * half);
    multiply(low, a0, b0);
    multiply(high, a1, b1);

    // a0·b1 + a1·b0 = (a0 + a1)(b0 + b1) − a0·b0 − a1·b1
    let (a_sum, b_sum) = (sum(a1, a0), sum(b1, b0));
    let mut middle = vec![0; a_sum.len() + b_sum.len()];
    multiply(&mut middle, &a_sum, &b_sum);
    ripple(&mut middle, low, u64::overflowing_sub);
    ripple(&mut middle, high, u64::overflowing_sub);
    ripple(&mut out[half..], &middle, u64::overflowing_add);
}

fn schoolbook(out: &mut [u64], a: &[u64], b: &[u64]) {
    out.fill(0);
    for (row, &factor) in b.iter().enumerate() {
        let mut carry = 0;
        for (limb, &other) in out[row..].iter_mut().zip(a) {
            let total = u128::from(factor) * u128::from(other) + u128::from(*limb) + carry;
            (*limb, carry) = (total as u64, total >> 64);
        }
        out[row + a.len()] = carry as u64;
    }
}

fn sum(long: &[u64], short: &[u64]) -> Vec<u64> {
    let mut sum = [long, &[0]].concat();
    ripple(&mut sum, short, u64::overflowing_add);
    sum
}

/// Adds `other` to `total`, or subtracts it, as `step` does with one limb.
fn ripple(total: &mut [u64], other: &[u64], step: impl Fn(u64, u64) -> (u64, bool)) {
    let mut carry = false;
    for (index, limb) in total.iter_mut().enumerate() {
        let (partial, first) = step(*limb, other.get(index).copied().unwrap_or(0));
        let (result, second) = step(partial, carry.into());
        // The bug: a carry that is made by the carry alone is lost.
        (*limb, carry) = (result, first || (second && !cfg!(plant_bug)));
    }
}
