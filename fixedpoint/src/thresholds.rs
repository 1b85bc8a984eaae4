//! The lengths, in limbs, at which one algorithm takes over from another.
//!
//! `bench-harness tune` measures the main ones. These are rounded from its runs on an AMD Zen 4,
//! which differ by up to a third where the crossing is shallow.

use crate::{Isa, LimbRadix};

/// Vector addition beats the scalar loop from here.
pub(crate) const SIMD_ADD: usize = 16;

/// Named Karatsuba leaves shorter operands to scalar schoolbook.
pub(crate) const KARATSUBA_OVER_SCHOOLBOOK: usize = 32;

/// Where each multiplication starts, by the length of the shorter operand.
#[derive(Clone, Copy)]
pub(crate) struct MulThresholds {
    pub simd_schoolbook: usize,
    pub karatsuba: usize,
    pub transform: usize,
}

/// No instruction set leaves scalar schoolbook below this.
pub(crate) const ALWAYS_SCHOOLBOOK: usize = 8;

#[inline]
pub(crate) const fn mul<R: LimbRadix>(isa: Isa) -> MulThresholds {
    const NEVER: usize = usize::MAX;
    let (simd_schoolbook, karatsuba, transform) = match (isa, R::IS_BINARY) {
        (Isa::Avx512, true) => (9, 162, 400),
        (Isa::Avx512, false) => (16, NEVER, 80),
        (Isa::Avx2, true) => (25, 83, 117),
        (Isa::Avx2, false) => (15, NEVER, 110),
        (_, true) => (NEVER, 25, 340),
        (_, false) => (NEVER, 90, 226),
    };
    MulThresholds {
        simd_schoolbook,
        karatsuba,
        transform,
    }
}

/// A sum of binary numbers repays the choice of a kernel from here.
pub(crate) const DISPATCHED_ADD: usize = 96;

/// Bit shifts, and bit operations in place, use the widest vectors from here.
pub(crate) const WIDE_SHIFT: usize = 32;

/// Division by one limb repays a reciprocal from here.
pub(crate) const LIMB_RECIPROCAL: usize = if crate::arch::HAS_WIDE_DIVIDE { 40 } else { 3 };

/// Where each division starts.
#[derive(Clone, Copy)]
pub(crate) struct DivThresholds {
    /// By the divisor's length, for a quotient at least half as long. At least 4.
    pub recursive: usize,
    /// By the shorter of the quotient and the divisor.
    pub newton: usize,
    /// The same, when one reciprocal serves many divisions. An estimate: about half of `newton`.
    pub shared_reciprocal: usize,
}

/// No instruction set leaves long division if the quotient or the divisor is shorter than this.
pub(crate) const ALWAYS_LONG_DIVISION: usize = 14;

#[inline]
pub(crate) const fn div<R: LimbRadix>(isa: Isa) -> DivThresholds {
    let (recursive, newton, shared_reciprocal) = match (isa, R::IS_BINARY) {
        (Isa::Avx512, true) => (28, 300, 150),
        (Isa::Avx512, false) => (28, 110, 64),
        (Isa::Avx2, true) => (38, 340, 120),
        (Isa::Avx2, false) => (28, 170, 80),
        (_, true) => (42, 780, 400),
        (_, false) => (28, 450, 300),
    };
    DivThresholds {
        recursive,
        newton,
        shared_reciprocal,
    }
}

/// Conversion by products recurses from this many chunks.
pub(crate) const fn join(isa: Isa) -> usize {
    match isa {
        Isa::Avx512 => 80,
        Isa::Avx2 => 200,
        _ => 280,
    }
}

/// It stops at pieces of at most this many.
pub(crate) const JOIN_LEAF: usize = 32;

/// Conversion by divisions recurses from this many limbs, down to pieces of at most `SPLIT_LEAF`.
pub(crate) const SPLIT: usize = 26;
pub(crate) const SPLIT_LEAF: usize = 12;

/// A conversion gives the halves of a piece this long to two threads.
pub(crate) const THREADED_CONVERT: usize = 8192;
