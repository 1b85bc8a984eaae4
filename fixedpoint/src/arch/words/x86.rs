//! Arithmetic on whole words, by the instructions of x86-64. `portable.rs` is its twin.

mod adx;
#[cfg(test)]
mod portable;
#[cfg(test)]
mod tests;

use crate::{Engine, Limb};
use adx::Adx;
use std::arch::x86_64::{_addcarry_u64, _subborrow_u64};

/// Whether [`divide_wide`] is one instruction.
pub(crate) const HAS_WIDE_DIVIDE: bool = true;

/// `a + b + carry` if `ADDS`, else `a - b - carry`, and the carry or borrow out. The intrinsics
/// take the incoming carry into the flag too, where `carrying_add` spends four instructions on it.
#[inline(always)]
pub(crate) fn carry_step<const ADDS: bool>(a: Limb, b: Limb, carry: bool) -> (Limb, bool) {
    let mut word = 0;
    let carry = match ADDS {
        true => _addcarry_u64(carry.into(), a, b, &mut word),
        false => _subborrow_u64(carry.into(), a, b, &mut word),
    };
    (word, carry != 0)
}

/// The quotient and remainder of `wide`.
///
/// # Panics
/// If the quotient does not fit a word, or `divisor` is zero.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn divide_wide(wide: u128, divisor: Limb) -> (Limb, Limb) {
    let (high, low) = ((wide >> 64) as Limb, wide as Limb);
    assert!(high < divisor);
    let (quotient, rest);
    // SAFETY: every x86-64 CPU has `div`, and it touches only the registers named here. It
    // faults only on a zero divisor or an overflowing quotient, which `high < divisor` excludes.
    unsafe {
        std::arch::asm!(
            "div {divisor}",
            divisor = in(reg) divisor,
            inout("rdx") high => rest,
            inout("rax") low => quotient,
            options(nomem, nostack),
        );
    }
    (quotient, rest)
}

/// The processor's own rows for binary limbs, unless it lacks them or `engine` is to be portable.
#[inline(always)]
pub(crate) fn binary_rows(engine: Engine) -> Option<Adx> {
    Adx::detect().filter(|_| !engine.names_portable())
}
