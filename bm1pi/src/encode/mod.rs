//! From a Gaussian integer to 128 digits.

mod division;
pub(crate) mod transducer;

use std::sync::LazyLock;

use num_complex::Complex;

use crate::{BatchError, EncodeVariant, Overflow, VariantError, arch};

/// A vector kernel pads its last block, which costs about as much as this many single values.
const SHORTEST_VECTOR_BATCH: usize = 16;

/// The [`Encoder`] that runs a single-value kernel, inlined, on each value of a batch.
macro_rules! one_by_one {
    ($kernel:expr) => {
        Encoder {
            single: $kernel,
            batch: |zs, out| encode_each(zs, out, $kernel),
        }
    };
}

/// The digits of `z` in base −1+i; bit k is the digit of (−1+i)ᵏ.
///
/// # Errors
/// If `z` needs more than 128 digits, as even 2⁶³ − 1 does. The result never wraps.
///
/// ```
/// use bm1pi::{Complex, Overflow, to_bm1pi};
///
/// assert_eq!(to_bm1pi(Complex::new(3, 2)), Ok(0b1001));
/// assert_eq!(to_bm1pi(Complex::new(i64::MAX.into(), 0)), Err(Overflow));
/// ```
#[inline]
pub fn to_bm1pi(z: Complex<i128>) -> Result<u128, Overflow> {
    transducer::encode(z)
}

/// Encodes every value in `zs` into `out`, with the widest vectors that the CPU has.
///
/// # Errors
/// If the slices differ in length, or at the first value that needs more than 128 digits. The
/// outputs before that value are written and the rest untouched, so the caller can go on after it.
pub fn to_bm1pi_batch(zs: &[Complex<i128>], out: &mut [u128]) -> Result<(), BatchError> {
    Encoder::default().encode_batch(zs, out)
}

fn encode_widest(zs: &[Complex<i128>], out: &mut [u128]) -> Result<(), usize> {
    static WIDEST: LazyLock<Option<Encoder>> = LazyLock::new(|| {
        [
            EncodeVariant::Avx512,
            EncodeVariant::Avx2,
            EncodeVariant::Neon,
        ]
        .into_iter()
        .find_map(|variant| arch::ENCODERS.detect(variant))
    });
    match *WIDEST {
        Some(encoder) if zs.len() >= SHORTEST_VECTOR_BATCH => (encoder.batch)(zs, out),
        _ => encode_each(zs, out, to_bm1pi),
    }
}

/// Encodes slices of equal length; an error is the index of the first value that does not fit.
type BatchKernel = fn(&[Complex<i128>], &mut [u128]) -> Result<(), usize>;

/// An encoding kernel that this CPU can run.
///
/// ```
/// use bm1pi::{Complex, EncodeVariant, Encoder};
///
/// let encoder = Encoder::new(EncodeVariant::Division)?;
/// assert_eq!(encoder.encode(Complex::new(-1, 0)), Ok(0b11101));
/// # Ok::<(), bm1pi::VariantError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Encoder {
    pub(crate) single: fn(Complex<i128>) -> Result<u128, Overflow>,
    pub(crate) batch: BatchKernel,
}

#[inline(always)]
fn encode_each(
    zs: &[Complex<i128>],
    out: &mut [u128],
    kernel: impl Fn(Complex<i128>) -> Result<u128, Overflow>,
) -> Result<(), usize> {
    for (index, (&z, bits)) in zs.iter().zip(out).enumerate() {
        *bits = kernel(z).map_err(|Overflow| index)?;
    }
    Ok(())
}

impl Encoder {
    /// The kernel of that name.
    ///
    /// # Errors
    /// If it needs instructions that the CPU or the build lacks.
    pub fn new(variant: EncodeVariant) -> Result<Self, VariantError> {
        match variant {
            EncodeVariant::Auto => Ok(Self::default()),
            EncodeVariant::Division => Ok(one_by_one!(division::encode)),
            EncodeVariant::Transducer => Ok(one_by_one!(transducer::encode)),
            _ => arch::ENCODERS
                .detect(variant)
                .ok_or(VariantError::Unsupported {
                    name: variant.name(),
                    needs: variant.needs().unwrap_or_default(),
                }),
        }
    }

    /// As [`to_bm1pi`]. A batch kernel runs one whole block for the one value.
    ///
    /// # Errors
    /// If `z` needs more than 128 digits.
    #[inline]
    pub fn encode(&self, z: Complex<i128>) -> Result<u128, Overflow> {
        (self.single)(z)
    }

    /// As [`to_bm1pi_batch`].
    ///
    /// # Errors
    /// If the slices differ in length, or at the first value that needs more than 128 digits.
    pub fn encode_batch(&self, zs: &[Complex<i128>], out: &mut [u128]) -> Result<(), BatchError> {
        let (inputs, outputs) = (zs.len(), out.len());
        if inputs != outputs {
            return Err(BatchError::LengthMismatch { inputs, outputs });
        }
        (self.batch)(zs, out).map_err(|index| BatchError::Overflow { index })
    }
}

impl Default for Encoder {
    /// The fastest kernels that the CPU has.
    fn default() -> Self {
        Self {
            single: to_bm1pi,
            batch: encode_widest,
        }
    }
}
