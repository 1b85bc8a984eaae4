//! Arithmetic on whole words, on any processor.

use crate::arch::PortableRows;
use crate::limb_radix::Radix;
use crate::{Binary, Engine, Limb};

/// Whether [`divide_wide`] is one instruction. Here it is a library call.
pub(crate) const HAS_WIDE_DIVIDE: bool = false;

/// `a + b + carry` if `ADDS`, else `a - b - carry`, and the carry or borrow out.
#[inline(always)]
pub(crate) fn carry_step<const ADDS: bool>(a: Limb, b: Limb, carry: bool) -> (Limb, bool) {
    match ADDS {
        true => Binary::add_carry(a, b, carry),
        false => Binary::sub_borrow(a, b, carry),
    }
}

/// The quotient and remainder of `wide`.
///
/// # Panics
/// If the quotient does not fit a word, or `divisor` is zero.
#[inline(always)]
pub(crate) fn divide_wide(wide: u128, divisor: Limb) -> (Limb, Limb) {
    assert!(wide >> 64 < divisor.into());
    let quotient = (wide / u128::from(divisor)) as Limb;
    (
        quotient,
        (wide as Limb).wrapping_sub(quotient.wrapping_mul(divisor)),
    )
}

/// `word`. Here the compiler may reorder the steps around it.
#[inline(always)]
pub(crate) fn opaque(word: Limb) -> Limb {
    word
}

/// `value`, moved however the compiler likes.
#[inline(always)]
pub(crate) fn moved_by_words<T>(value: T) -> T {
    value
}

/// The processor's own rows for binary limbs: there are none.
#[inline(always)]
pub(crate) fn binary_rows(_: Engine) -> Option<PortableRows<Binary>> {
    None
}

/// What [`found_rows`] finds.
pub(crate) type FastestRows = PortableRows<Binary>;

/// The fastest rows.
#[inline(always)]
pub(crate) fn found_rows(_: Engine) -> Option<FastestRows> {
    Some(PortableRows::NEW)
}
