//! The instruction sets that the kernels are written for.

use crate::Error;
use crate::arch::Cpu;

numerals::named_enum! {
    /// An instruction set. The CPU's feature flags decide at run time which ones are there.
    Isa, "instruction set", Error {
        /// Any CPU. Its SIMD variants use the target's baseline vectors, such as NEON or SSE2.
        Portable = "portable",
        /// x86-64 with AVX2, FMA, BMI1, BMI2 and LZCNT.
        Avx2 = "avx2",
        /// x86-64 with AVX-512 F, BW, DQ, VL, VBMI and IFMA, and BMI1, BMI2 and LZCNT.
        Avx512 = "avx512",
        /// 64-bit ARM, whose every CPU has NEON.
        Neon = "neon",
    }
}

impl Isa {
    /// The fastest instruction set that this CPU has.
    #[must_use]
    pub fn best() -> Self {
        Cpu::best().isa()
    }

    /// Whether this build has the instruction set's kernels, whatever CPU runs it. Those of
    /// another architecture are not native.
    #[must_use]
    pub fn is_native(self) -> bool {
        Cpu::NATIVE.contains(&self)
    }

    /// Whether this CPU has the instruction set, and this build has its kernels.
    #[must_use]
    pub fn is_supported(self) -> bool {
        Cpu::detect(self).is_some()
    }
}
