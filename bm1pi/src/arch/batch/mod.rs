//! The batch algorithms, written once, and what they ask of an instruction set.

pub(super) mod decode;
pub(super) mod encode;

use bytemuck::Pod;

use crate::fields::lower_fields;

/// Vectors made of 128-bit lanes, each of two 64-bit words.
///
/// A value of an implementing type is proof that the CPU has the instructions. Everything over
/// this trait is `#[inline(always)]` and free of closures, so that it is compiled with the target
/// features of the entry point.
pub(super) trait Simd: Copy {
    type Vector: Pod;
    const LANES: usize = size_of::<Self::Vector>() / 16;
    /// Whether the encoder gains by working on several blocks at once.
    const INTERLEAVES: bool = false;

    fn splat(self, word: u64) -> Self::Vector;
    fn splat_lane(self, bytes: [u8; 16]) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn is_zero(self, a: Self::Vector) -> bool;

    // On each word.
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// All ones where `a < b` as unsigned numbers: the upper word of `a − b`.
    fn borrow(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn shift_left(self, a: Self::Vector, bits: u32) -> Self::Vector;
    fn shift_right(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// The bits of `a` where `mask` has ones, and of `b` elsewhere.
    fn select(self, mask: u64, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    // On each lane.
    fn shuffle_bytes(self, a: Self::Vector, indices: Self::Vector) -> Self::Vector;
    /// a₀ b₀ … a₇ b₇ and a₈ b₈ … a₁₅ b₁₅.
    fn zip_bytes(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// a₀ b₀ and a₁ b₁.
    fn zip_words(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    // Across lanes.
    /// The lanes a₀ b₀ a₁ b₁ …, over two vectors.
    fn zip_lanes(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// The inverse of `zip_lanes`.
    fn unzip_lanes(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// For each byte, the entry indexed by bits 0–3 of `input` and bits 4–5 of `state`.
    fn look_up(self, table: &[u8; 64], input: Self::Vector, state: Self::Vector) -> Self::Vector;

    /// [`crate::fields::transpose`] on each word.
    #[inline(always)]
    fn transpose_fields(self, [a, b]: [Self::Vector; 2], width: u32) -> [Self::Vector; 2] {
        let lower = lower_fields(width);
        [
            self.select(lower, a, self.shift_left(b, width)),
            self.select(lower, self.shift_right(a, width), b),
        ]
    }
}

/// Implements methods of [`Simd`] whose bodies are intrinsics on registers alone.
macro_rules! register_operations {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        #[allow(unsafe_code)]
        fn $name(self, $($argument: $type),*) -> $output {
            // SAFETY: `self` exists only on a CPU with these instructions, and none takes a pointer.
            unsafe { $body }
        }
    )*};
}

/// Defines the proof type `$simd` and the `decoder` and `encoder` that run on it.
macro_rules! batch_kernels {
    ($simd:ident, $($feature:tt),+) => {
        /// Made only inside functions that are compiled for, and so run on, the instruction set.
        #[derive(Clone, Copy)]
        struct $simd(());

        fn is_supported() -> bool {
            $(super::is_detected!($feature))&&+
        }

        $(#[target_feature(enable = $feature)])+
        fn decode_batch(bits: &[u128], out: &mut [num_complex::Complex<i128>]) {
            super::batch::decode::decode($simd(()), bits, out);
        }

        $(#[target_feature(enable = $feature)])+
        fn encode_batch(zs: &[num_complex::Complex<i128>], out: &mut [u128]) -> Result<(), usize> {
            super::batch::encode::encode($simd(()), zs, out)
        }

        #[allow(unsafe_code)]
        pub(crate) fn decoder() -> Option<crate::Decoder> {
            is_supported().then_some(crate::Decoder {
                single: |bits| {
                    let mut out = [num_complex::Complex::new(0, 0)];
                    // SAFETY: this closure is handed out only if the CPU has every feature.
                    unsafe { decode_batch(&[bits], &mut out) };
                    out[0]
                },
                // SAFETY: as above.
                batch: |bits, out| unsafe { decode_batch(bits, out) },
            })
        }

        #[allow(unsafe_code)]
        pub(crate) fn encoder() -> Option<crate::Encoder> {
            is_supported().then_some(crate::Encoder {
                single: |z| {
                    let mut out = [0];
                    // SAFETY: this closure is handed out only if the CPU has every feature.
                    unsafe { encode_batch(&[z], &mut out) }.map_err(|_| crate::Overflow)?;
                    Ok(out[0])
                },
                // SAFETY: as above.
                batch: |zs, out| unsafe { encode_batch(zs, out) },
            })
        }
    };
}

/// The vectors that lie in `values`, which must be exactly `N` vectors long.
#[inline(always)]
fn load<S: Simd, const N: usize>(values: &[impl Pod]) -> [S::Vector; N] {
    bytemuck::pod_read_unaligned(bytemuck::cast_slice(values))
}

/// Overwrites `out`, which must be exactly as many bytes long, with `vectors`.
#[inline(always)]
fn store(out: &mut [impl Pod], vectors: &[impl Pod]) {
    bytemuck::cast_slice_mut::<_, u8>(out).copy_from_slice(bytemuck::cast_slice(vectors));
}
