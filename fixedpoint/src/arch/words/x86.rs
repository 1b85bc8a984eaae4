//! Arithmetic on whole words, by the instructions of x86-64. `portable.rs` is its twin.

mod adx;
#[cfg(test)]
mod portable;
#[cfg(test)]
mod tests;

use crate::{Engine, Limb};
use adx::Adx;
use std::arch::x86_64::{_addcarry_u64, _subborrow_u64};
use std::mem::MaybeUninit;

/// What [`found_rows`] finds.
pub(crate) type FastestRows = Adx;

/// Whether [`divide_wide`] is one instruction.
pub(crate) const HAS_WIDE_DIVIDE: bool = true;

/// `a + b + carry` if `ADDS`, else `a - b - carry`, and the carry or borrow out. The intrinsics
/// take the incoming carry into the flag too, where `carrying_add` spends four instructions on it.
#[inline(always)]
#[allow(unsafe_code, unused_unsafe)]
pub(crate) fn carry_step<const ADDS: bool>(a: Limb, b: Limb, carry: bool) -> (Limb, bool) {
    let mut word = 0;
    // SAFETY: every x86-64 CPU has both instructions. Later compilers than 1.89 know that.
    let carry = unsafe {
        match ADDS {
            true => _addcarry_u64(carry.into(), a, b, &mut word),
            false => _subborrow_u64(carry.into(), a, b, &mut word),
        }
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

/// `word`, with its origin hidden from the compiler, which then leaves a chain of steps in the
/// order that it was written.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn opaque(word: Limb) -> Limb {
    // SAFETY: the word comes back as it went in.
    unsafe { through_register(MaybeUninit::new(word)).assume_init() }
}

#[inline(always)]
#[allow(unsafe_code)]
fn through_register(mut word: MaybeUninit<Limb>) -> MaybeUninit<Limb> {
    // SAFETY: the assembly is empty.
    unsafe {
        std::arch::asm!(
            "/* {word} */",
            word = inout(reg) word,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    word
}

/// `value`, moved a word at a time.
///
/// The compiler would copy it in vectors. Such a load cannot take its bytes from several narrower
/// stores, and so waits until those of a result that has just been made have reached the cache.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn moved_by_words<T>(value: T) -> T {
    const { assert!(align_of::<T>() == size_of::<Limb>()) };
    let (source, mut copy) = (MaybeUninit::new(value), MaybeUninit::<T>::uninit());
    let from = source.as_ptr().cast::<MaybeUninit<Limb>>();
    let to = copy.as_mut_ptr().cast::<MaybeUninit<Limb>>();
    // SAFETY: `T` is made of whole, aligned words. Each is copied as it is, padding too, and
    // `MaybeUninit` keeps a pointer's provenance. The source is never dropped.
    unsafe {
        for index in 0..size_of::<T>() / size_of::<Limb>() {
            to.add(index)
                .write(through_register(from.add(index).read()));
        }
        copy.assume_init()
    }
}

/// The processor's own rows for binary limbs, unless it lacks them or `engine` is to be portable.
#[inline(always)]
pub(crate) fn binary_rows(engine: Engine) -> Option<Adx> {
    Adx::detect().filter(|_| !engine.names_portable())
}

/// The fastest rows, if they can be had without a call. [`binary_rows`] is the one to look for them.
#[inline(always)]
pub(crate) fn found_rows(engine: Engine) -> Option<FastestRows> {
    Adx::found().filter(|_| !engine.names_portable())
}
