//! Lets GMP choose its Zen kernels on AMD processors that are newer than it is.
//!
//! GMP 6.3 picks its kernels by the processor's family. For one past 0x19 it falls back to generic
//! C, which would flatter every rival of GMP and of FLINT. The linker sends its question here.

use std::arch::x86_64::__cpuid;

/// The family and model of a Zen 3, as leaf 1 gives them.
const ZEN_3: u32 = 0x00a0_0f11;

/// Answers as GMP's own function does: it returns `eax`, and writes `ebx`, `edx` and `ecx`.
///
/// # Safety
/// `registers` has room for twelve bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap___gmpn_cpuid(registers: *mut [u32; 3], leaf: u32) -> i64 {
    // SAFETY: every x86-64 processor has the instruction, which older Rust marks as unsafe.
    #[allow(unused_unsafe)]
    let (answer, vendor) = unsafe { (__cpuid(leaf), __cpuid(0).ebx) };
    // SAFETY: the caller gives the room, which need not be aligned.
    unsafe { registers.write_unaligned([answer.ebx, answer.edx, answer.ecx]) };
    let family = (answer.eax >> 8 & 0xf) + (answer.eax >> 20 & 0xff);
    let is_amd = vendor.to_le_bytes() == *b"Auth";
    match leaf == 1 && is_amd && family > 0x19 {
        true => ZEN_3.into(),
        false => answer.eax.into(),
    }
}
