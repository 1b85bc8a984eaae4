//! Residues in 52-bit digits, for a back end that has a Montgomery product on them.

/// The bits in a digit.
pub(crate) const DIGIT_BITS: u32 = 52;

/// Eight digits, the least significant first, in one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct DigitLine(pub [u64; 8]);

/// An odd modulus m, and the power R = 2^(52·`digits`) of Montgomery's form, which is above 4m.
#[allow(dead_code, reason = "only AVX-512 reads it all")]
pub(crate) struct DigitModulus {
    pub lines: Vec<DigitLine>,
    pub digits: usize,
    /// −1/m modulo 2⁶⁴.
    pub inverse: u64,
}

/// Sets its slice to the product of two residues, divided by R. All three are below 2m, and as
/// long as the modulus.
pub(crate) type DigitProduct<B> = fn(B, &mut [DigitLine], [&[DigitLine]; 2], &DigitModulus);
