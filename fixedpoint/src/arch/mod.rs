//! Everything that knows an instruction set or an operating system, and the only `unsafe`.
//!
//! A back end is a token that can only be made by detecting its CPU features. Intrinsics are
//! methods of the token, so no safe code can reach an instruction that the CPU lacks.
//!
//! The processor is asked for once, below. Each `target` declares its own modules and back ends.

#[macro_use]
mod token;

#[cfg(all(
    target_arch = "x86_64",
    target_pointer_width = "64",
    not(hippasus_portable)
))]
#[path = "x86.rs"]
mod target;
#[cfg(all(
    target_arch = "aarch64",
    target_endian = "little",
    not(hippasus_portable)
))]
#[path = "arm.rs"]
mod target;
#[cfg(any(
    hippasus_portable,
    not(any(
        all(target_arch = "x86_64", target_pointer_width = "64"),
        all(target_arch = "aarch64", target_endian = "little")
    ))
))]
#[path = "other.rs"]
mod target;

mod blocks;
mod digit_lines;
mod kernels;
mod lanes;
pub(crate) mod memory;
mod modulus;
mod pass;
mod portable;
mod residues;
mod rows;
mod stack;
pub(crate) mod threads;

pub(crate) use blocks::{MAX_BLOCK, Recycled, copied, release_blocks, room_for, zeroed_block};
pub(crate) use digit_lines::{DIGIT_BITS, DigitLine, DigitModulus, DigitProduct};
pub(crate) use kernels::{Kernels, MAX_SCHOOLBOOK_LIMBS};
pub(crate) use lanes::Lanes;
pub(crate) use memory::with_capacity;
pub(crate) use memory::zeroed_limbs;
pub(crate) use modulus::{MODULUS_BITS, Modulus};
pub(crate) use pass::{InPlace, Overwrite, Pass, append};
pub(crate) use portable::Portable;
pub(crate) use residues::{Factor, Field, LEAF, Residues, TWIG, Weights};
pub(crate) use rows::{PortableRows, Rows, STRIP, with_rows};
pub(crate) use stack::{copied_into, extend_within, filled};
pub(crate) use target::words::{
    FastestRows, HAS_WIDE_DIVIDE, binary_rows, carry_step, divide_wide, found_rows, moved_by_words,
    opaque,
};
pub(crate) use target::{Cpu, with_backend};

use crate::Limb;
use std::sync::OnceLock;

/// Proof that the CPU has an instruction set.
pub(crate) trait Backend: Copy + Send + Sync {
    /// Runs `work` in a function compiled for the instruction set. For its intrinsics to be
    /// inlined, `work` and all that it calls must be `#[inline(always)]`.
    fn vectorize<T>(self, work: impl FnOnce() -> T) -> T;

    /// Hints that a cache line will be wanted soon. There need be no memory at that address.
    #[inline(always)]
    fn prefetch_line(self, _line: *const Limb) {}

    /// The same for `len` limbs from `start`.
    #[inline(always)]
    fn prefetch(self, start: *const Limb, len: usize) {
        for line in 0..len / 8 {
            self.prefetch_line(start.wrapping_add(8 * line));
        }
    }
}

/// Marks a branch as rare, so that it stays a branch and costs the common path no latency.
#[cold]
#[inline(always)]
pub(crate) fn seldom() {}

impl Cpu {
    #[inline]
    pub(crate) fn best() -> Self {
        static BEST: OnceLock<Cpu> = OnceLock::new();
        *BEST.get_or_init(|| {
            let found = Self::NATIVE.iter().find_map(|&isa| Self::detect(isa));
            found.unwrap_or(Self::Portable(Portable))
        })
    }
}
