//! Two words divided by one.

use crate::Limb;

/// Whether [`divide_wide`] is one instruction. Otherwise it is a library call.
pub(crate) const HAS_WIDE_DIVIDE: bool = cfg!(all(target_arch = "x86_64", not(hippasus_portable)));

/// The quotient and remainder of `wide`.
///
/// # Panics
/// If the quotient does not fit a word, or `divisor` is zero.
#[inline(always)]
pub(crate) fn divide_wide(wide: u128, divisor: Limb) -> (Limb, Limb) {
    let (high, low) = ((wide >> 64) as Limb, wide as Limb);
    assert!(high < divisor);
    #[cfg(all(target_arch = "x86_64", not(hippasus_portable)))]
    #[allow(unsafe_code)]
    {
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
    #[cfg(not(all(target_arch = "x86_64", not(hippasus_portable))))]
    {
        let quotient = (wide / u128::from(divisor)) as Limb;
        (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
    }
}
