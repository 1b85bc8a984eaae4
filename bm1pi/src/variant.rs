//! The names of the 128-digit kernels.

use crate::{VariantError, arch};

numerals::named_enum! {
    /// A way to decode 128 digits; [`Decoder::new`](crate::Decoder::new) makes it runnable.
    #[derive(Default)]
    DecodeVariant, "variant", VariantError {
        /// The fastest that the CPU has.
        #[default]
        Auto = "auto",
        /// Adds the power of each digit that is 1.
        BitSum = "bit-sum",
        /// Horner's rule, a digit at a time.
        Horner = "horner",
        /// Sums each byte from eight precomputed powers, and weights it by a power of β⁸ = 16.
        BytePattern = "byte-pattern",
        /// The 8×16 digit matrix times the real and imaginary rows, by `pmaddwd` and `phaddd`.
        SseMatrix = "sse-matrix",
        /// Separates even and odd places by shifts; each part is then a difference of masked words.
        Masks = "masks",
        /// The masks, with the places separated by BMI2's `pext`.
        Pext = "pext",
        /// The masks on 4 values at once.
        Avx2 = "avx2",
        /// The masks on 8 values at once, or with GFNI on 4 by bit matrices.
        Avx512 = "avx512",
        /// The 8×16 digit matrix times the real and imaginary rows, in NEON registers.
        NeonMatrix = "neon-matrix",
        /// The masks on 2 values at once.
        Neon = "neon",
    }
}

numerals::named_enum! {
    /// A way to encode 128 digits; [`Encoder::new`](crate::Encoder::new) makes it runnable.
    #[derive(Default)]
    EncodeVariant, "variant", VariantError {
        /// The fastest that the CPU has.
        #[default]
        Auto = "auto",
        /// Repeated division by β, which stops when the quotient is zero.
        Division = "division",
        /// A four-state transducer that gives eight digits for each table look-up.
        Transducer = "transducer",
        /// The transducer on 32 values at once, by byte shuffles.
        Avx2 = "avx2",
        /// The transducer on 64 values at once, by byte permutations.
        Avx512 = "avx512",
        /// The transducer on 16 values at once, by table look-ups in four registers.
        Neon = "neon",
    }
}

const AVX512_NEEDS: &str = "AVX-512 F, BW and VBMI";

impl DecodeVariant {
    /// Whether this build has the kernel, whatever CPU runs it. Those of another architecture
    /// are not native.
    #[must_use]
    pub fn is_native(self) -> bool {
        self.needs().is_none() || arch::DECODERS.contains(self)
    }

    /// The instruction sets, if the kernel is not for every CPU.
    pub(crate) fn needs(self) -> Option<&'static str> {
        match self {
            Self::Auto | Self::BitSum | Self::Horner | Self::BytePattern | Self::Masks => None,
            Self::SseMatrix => Some("SSSE3"),
            Self::Pext => Some("BMI2"),
            Self::Avx2 => Some("AVX2"),
            Self::Avx512 => Some(AVX512_NEEDS),
            Self::NeonMatrix | Self::Neon => Some("NEON"),
        }
    }
}

impl EncodeVariant {
    /// As [`DecodeVariant::is_native`].
    #[must_use]
    pub fn is_native(self) -> bool {
        self.needs().is_none() || arch::ENCODERS.contains(self)
    }

    /// The instruction sets, if the kernel is not for every CPU.
    pub(crate) fn needs(self) -> Option<&'static str> {
        match self {
            Self::Auto | Self::Division | Self::Transducer => None,
            Self::Avx2 => Some("AVX2"),
            Self::Avx512 => Some(AVX512_NEEDS),
            Self::Neon => Some("NEON"),
        }
    }
}
