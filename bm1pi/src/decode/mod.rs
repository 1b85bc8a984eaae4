//! From 128 digits to a Gaussian integer.

pub(crate) mod masks;
mod textbook;

use std::sync::LazyLock;

use num_complex::Complex;

use crate::{DecodeVariant, VariantError, arch};

/// The [`Decoder`] that runs a single-value kernel, inlined, on each value of a batch.
macro_rules! one_by_one {
    ($kernel:expr) => {
        Decoder {
            single: $kernel,
            batch: |bits, out| decode_each(bits, out, $kernel),
        }
    };
}

/// The value of 128 digits in base −1+i; bit k is the digit of (−1+i)ᵏ.
///
/// Each part is below 2⁶⁴ in magnitude, but need not fit `i64`.
///
/// ```
/// assert_eq!(bm1pi::to_carthesian(0b1001), bm1pi::Complex::new(3, 2));
/// ```
#[inline(always)]
#[must_use]
pub fn to_carthesian(bits: u128) -> Complex<i128> {
    arch::decode_fastest(bits)
}

/// Decodes every pattern in `bits` into `out`, with the widest vectors that the CPU has.
///
/// # Panics
/// If the slices differ in length.
pub fn to_carthesian_batch(bits: &[u128], out: &mut [Complex<i128>]) {
    static WIDEST: LazyLock<Decoder> = LazyLock::new(|| {
        [
            DecodeVariant::Avx512,
            DecodeVariant::Avx2,
            DecodeVariant::Neon,
        ]
        .into_iter()
        .find_map(|variant| arch::DECODERS.detect(variant))
        .unwrap_or(one_by_one!(to_carthesian))
    });
    WIDEST.decode_batch(bits, out);
}

/// A decoding kernel that this CPU can run.
///
/// ```
/// use bm1pi::{Complex, DecodeVariant, Decoder};
///
/// let decoder = Decoder::new(DecodeVariant::BytePattern)?;
/// assert_eq!(decoder.decode(0b11101), Complex::new(-1, 0));
/// # Ok::<(), bm1pi::VariantError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Decoder {
    pub(crate) single: fn(u128) -> Complex<i128>,
    /// Given slices of equal length.
    pub(crate) batch: fn(&[u128], &mut [Complex<i128>]),
}

#[inline(always)]
pub(crate) fn decode_each(
    bits: &[u128],
    out: &mut [Complex<i128>],
    kernel: impl Fn(u128) -> Complex<i128>,
) {
    for (&pattern, z) in bits.iter().zip(out) {
        *z = kernel(pattern);
    }
}

impl Decoder {
    /// The kernel of that name.
    ///
    /// # Errors
    /// If it needs instructions that the CPU or the build lacks.
    pub fn new(variant: DecodeVariant) -> Result<Self, VariantError> {
        match variant {
            DecodeVariant::Auto => Ok(Self::default()),
            DecodeVariant::BitSum => Ok(one_by_one!(textbook::bit_sum)),
            DecodeVariant::Horner => Ok(one_by_one!(textbook::horner)),
            DecodeVariant::BytePattern => Ok(one_by_one!(textbook::byte_pattern)),
            DecodeVariant::Masks => Ok(one_by_one!(masks::decode)),
            _ => arch::DECODERS
                .detect(variant)
                .ok_or(VariantError::Unsupported {
                    name: variant.name(),
                    needs: variant.needs().unwrap_or_default(),
                }),
        }
    }

    /// As [`to_carthesian`]. A batch kernel runs one whole vector for the one value.
    #[inline]
    #[must_use]
    pub fn decode(&self, bits: u128) -> Complex<i128> {
        (self.single)(bits)
    }

    /// As [`to_carthesian_batch`].
    ///
    /// # Panics
    /// If the slices differ in length.
    pub fn decode_batch(&self, bits: &[u128], out: &mut [Complex<i128>]) {
        assert_eq!(bits.len(), out.len(), "one output for each pattern");
        (self.batch)(bits, out);
    }
}

impl Default for Decoder {
    /// The fastest kernels that the CPU has.
    fn default() -> Self {
        Self {
            single: to_carthesian,
            batch: to_carthesian_batch,
        }
    }
}
