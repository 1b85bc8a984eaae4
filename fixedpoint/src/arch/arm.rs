//! 64-bit ARM: the NEON back end.

mod doubles;
mod neon;
#[path = "words/portable.rs"]
pub(super) mod words;

use neon::Neon;
pub(super) use std::arch::{aarch64 as intrinsics, is_aarch64_feature_detected as is_detected};

backends!(Neon);

#[inline(always)]
#[allow(unsafe_code)]
pub(super) fn prefetch_line<T>(line: *const T) {
    // SAFETY: every 64-bit ARM CPU has the instruction. It is a hint, which never faults and
    // changes neither memory nor flags.
    unsafe {
        std::arch::asm!(
            "prfm pldl2keep, [{}]",
            in(reg) line,
            options(readonly, nostack, preserves_flags),
        );
    }
}
