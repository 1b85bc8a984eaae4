//! The lengths, in limbs, at which one algorithm takes over from another.
//!
//! `bench-harness tune` measures where the methods cross. Most figures are from an AMD Zen 5 and
//! the others from a Zen 4. Runs differ by up to a third where the crossing is shallow.

use crate::arch::HAS_WIDE_DIVIDE;
use crate::limb_radix::Radix;
use crate::{Isa, LimbRadix};

/// Stands for an algorithm that never takes over.
const NEVER: usize = usize::MAX;

/// Vector addition beats the scalar loop from here. No instruction set is sooner than AVX-512.
#[inline]
pub(crate) const fn simd_add<R: Radix>(isa: Isa) -> usize {
    match (isa, R::IS_BINARY) {
        (Isa::Avx512 | Isa::Avx2, false) => 16,
        (Isa::Avx512, true) => 40,
        // Level from 40, but slower there where carries run in chains.
        (Isa::Avx2, true) => 56,
        _ => NEVER,
    }
}

/// A product by one binary limb goes in blocks from here.
pub(crate) const BLOCKED_SCALE: usize = 6;

/// It goes in vectors from here.
#[inline]
pub(crate) const fn simd_scale(isa: Isa) -> usize {
    match isa {
        Isa::Avx512 => 24,
        _ => NEVER,
    }
}

/// From here, computing each cross product of a square once repays the extra pass.
pub(crate) const SYMMETRIC_SQUARE: usize = 6;

/// Named Karatsuba leaves shorter operands to scalar schoolbook.
pub(crate) const KARATSUBA_OVER_SCHOOLBOOK: usize = 32;

/// Where each multiplication starts, by the length of the shorter operand.
#[derive(Clone, Copy)]
pub(crate) struct MulThresholds {
    pub simd_schoolbook: usize,
    /// The same by the longer operand, if the shorter has four limbs. Fewer need more.
    pub thin_simd: usize,
    pub karatsuba: usize,
    pub transform: usize,
}

/// No instruction set leaves scalar schoolbook if both operands are shorter than this.
pub(crate) const ALWAYS_SCHOOLBOOK: usize = 9;

/// The same for a square.
pub(crate) const ALWAYS_SCHOOLBOOK_SQUARE: usize = 11;

#[inline]
pub(crate) const fn mul<R: LimbRadix>(isa: Isa) -> MulThresholds {
    let (simd_schoolbook, thin_simd, karatsuba, transform) = match (isa, R::IS_BINARY) {
        (Isa::Avx512, true) => (9, 11, 162, 280),
        (Isa::Avx512, false) => (16, NEVER, NEVER, 56),
        (Isa::Avx2, true) => (NEVER, NEVER, 30, 180),
        (Isa::Avx2, false) => (15, NEVER, NEVER, 76),
        (Isa::Neon, true) => (NEVER, NEVER, 25, 340),
        (_, true) => (NEVER, NEVER, 25, 580),
        (_, false) => (NEVER, NEVER, 90, 150),
    };
    MulThresholds {
        simd_schoolbook,
        thin_simd,
        karatsuba,
        transform,
    }
}

/// The same for squares, whose base cases on binary limbs make each cross product once.
#[inline]
pub(crate) const fn square<R: LimbRadix>(isa: Isa) -> MulThresholds {
    let (simd_schoolbook, karatsuba, transform) = match (isa, R::IS_BINARY) {
        (Isa::Avx512, true) => (11, 260, 360),
        (Isa::Avx2, true) => (NEVER, 52, 270),
        (Isa::Neon, true) => (NEVER, 44, 340),
        (_, true) => (NEVER, 44, 850),
        (_, false) => return mul::<R>(isa),
    };
    MulThresholds {
        simd_schoolbook,
        thin_simd: NEVER,
        karatsuba,
        transform,
    }
}

/// Bit shifts, and bit operations in place, use the widest vectors from here.
pub(crate) const WIDE_SHIFT: usize = 32;

/// Division by one limb repays a reciprocal from here.
pub(crate) const fn limb_reciprocal<R: Radix>() -> usize {
    match (HAS_WIDE_DIVIDE, R::IS_BINARY) {
        (true, true) => 12,
        (true, false) => 40,
        (false, _) => 3,
    }
}

/// With a reciprocal at hand, binary limbs keep a remainder of two words from here.
pub(crate) const UNREDUCED_DIVISION: usize = 7;

/// Binary limbs are divided by one limb from the low end up from here.
pub(crate) const HENSEL_DIVISION: usize = 96;

/// Long division and the long root estimate two binary limbs at once from this many.
pub(crate) const PAIRED_DIGITS: usize = 4;

/// Long division adds multiples of a negated divisor for a quotient this long.
pub(crate) const NEGATED_DIVISOR: usize = 14;

/// The remainder alone is found by folding from here, and in wider folds from `WIDE_FOLDS`.
pub(crate) const FOLDED_REMAINDER: usize = if HAS_WIDE_DIVIDE { 13 } else { 6 };
pub(crate) const WIDE_FOLDS: usize = 400;

/// A bare quotient that is shorter than this goes by truncated rows.
pub(crate) const fn truncated_quotient(isa: Isa) -> usize {
    match isa {
        Isa::Avx512 => 9,
        _ => 116,
    }
}

/// From a divisor this long, a bare quotient spares the remainder of its lower half. At least 8.
pub(crate) const HALVED_QUOTIENT: usize = 24;

/// A square root recurses from a value of this many binary limbs. At least 5.
pub(crate) const fn karatsuba_root(isa: Isa) -> usize {
    match isa {
        Isa::Avx512 => 56,
        _ => 100,
    }
}

/// Where each division starts.
#[derive(Clone, Copy)]
pub(crate) struct DivThresholds {
    /// By the divisor's length, for as many products as a quotient of that length would make.
    pub vectors: usize,
    /// Longer divisors are split, or are past the kernels.
    pub vectors_end: usize,
    /// By the divisor's length, for a quotient of at least `recursive_quotient`. At least 4.
    pub recursive: usize,
    pub recursive_quotient: usize,
    /// By the shorter of the quotient and the divisor.
    pub newton: usize,
    /// The same, when one reciprocal serves many divisions. An estimate: about half of `newton`.
    pub shared_reciprocal: usize,
}

/// No instruction set leaves long division on limbs if the quotient is shorter than this.
pub(crate) const ALWAYS_ROWS: usize = 3;

#[inline]
pub(crate) const fn div<R: LimbRadix>(isa: Isa) -> DivThresholds {
    let (recursive, recursive_quotient, newton, shared_reciprocal) = match (isa, R::IS_BINARY) {
        (Isa::Avx512, true) => (30, 6, 830, 400),
        (Isa::Avx512, false) => (28, 14, 110, 64),
        (Isa::Avx2, true) => (60, 30, 340, 200),
        (Isa::Avx2, false) => (28, 14, 170, 80),
        (_, true) => (50, 25, 780, 400),
        (_, false) => (28, 14, 450, 300),
    };
    let (vectors, vectors_end) = match (isa, R::IS_BINARY) {
        (Isa::Avx512, true) => (9, 131),
        _ => (NEVER, NEVER),
    };
    DivThresholds {
        vectors,
        vectors_end,
        recursive,
        recursive_quotient,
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

/// Up to this many binary limbs become decimal by a table, alone or as such a piece.
pub(crate) const DECIMAL_TABLE: usize = 128;

/// Conversion by divisions recurses from this many limbs, down to pieces of at most `SPLIT_LEAF`.
pub(crate) const SPLIT: usize = 26;
pub(crate) const SPLIT_LEAF: usize = 12;

/// A conversion gives the halves of a piece this long to two threads.
pub(crate) const THREADED_CONVERT: usize = 8192;

/// The half-gcd leaves shorter pairs to Lehmer's algorithm.
pub(crate) const HALF_GCD_OVER_LEHMER: usize = 100;

/// A greatest common divisor starts with the half-gcd from here.
pub(crate) const fn half_gcd(isa: Isa) -> usize {
    match isa {
        Isa::Avx512 => 200,
        _ => 600,
    }
}

/// A product of matrices transforms each entry once from here, by the shorter entries.
pub(crate) const fn shared_transform(isa: Isa) -> usize {
    match isa {
        Isa::Avx512 => 200,
        Isa::Avx2 => 100,
        _ => 160,
    }
}

/// Montgomery's form leaves whole limbs for shorter digits from here.
pub(crate) const fn montgomery_digits(isa: Isa) -> usize {
    match isa {
        Isa::Avx512 => 8,
        Isa::Avx2 => NEVER,
        _ => 14,
    }
}

/// A modular power reduces by a reciprocal, and not in Montgomery's form, from here. In AVX-512,
/// that is where the vector product ends.
pub(crate) const fn modular_reciprocal(isa: Isa) -> usize {
    match isa {
        Isa::Avx512 => 130,
        Isa::Avx2 => 160,
        _ => 300,
    }
}
