//! Word addition and subtraction through the processor's carry flag. On x86-64 the intrinsics
//! take the incoming carry into the flag too, where `carrying_add` spends four instructions on it.

use crate::Limb;

/// `a + b + carry` if `ADDS`, else `a - b - carry`, and the carry or borrow out.
#[inline(always)]
pub(crate) fn carry_step<const ADDS: bool>(a: Limb, b: Limb, carry: bool) -> (Limb, bool) {
    #[cfg(all(target_arch = "x86_64", not(hippasus_portable)))]
    {
        use std::arch::x86_64::{_addcarry_u64, _subborrow_u64};
        let mut word = 0;
        let carry = match ADDS {
            true => _addcarry_u64(carry.into(), a, b, &mut word),
            false => _subborrow_u64(carry.into(), a, b, &mut word),
        };
        (word, carry != 0)
    }
    #[cfg(not(all(target_arch = "x86_64", not(hippasus_portable))))]
    match ADDS {
        true => a.carrying_add(b, carry),
        false => a.borrowing_sub(b, carry),
    }
}
