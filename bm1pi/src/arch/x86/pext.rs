//! The mask decoder, with even and odd places separated by BMI2's `pext`.

use std::arch::{asm, x86_64::__cpuid};
use std::sync::LazyLock;

use num_complex::Complex;

use crate::decode::{Decoder, decode_each, masks};
use crate::fields::lower_fields;

/// [`masks::separate`] in four instructions.
///
/// This is assembly because the intrinsic cannot be inlined into a caller that is not compiled
/// for BMI2, and a call would cost as much as the whole conversion.
///
/// # Safety
/// The CPU must have BMI2.
#[inline(always)]
#[allow(unsafe_code)]
unsafe fn separate(bits: u128) -> (u64, u64) {
    let pext = |word: u64, mask: u64| {
        let gathered: u64;
        // SAFETY: the caller vouches for BMI2, and the instruction touches only these registers.
        // The block is not `pure`, so that it is never hoisted above the caller's check.
        unsafe {
            asm!(
                "pext {}, {}, {}", lateout(reg) gathered, in(reg) word, in(reg) mask,
                options(nomem, nostack, preserves_flags),
            );
        }
        gathered
    };
    let gather =
        |places: u64| pext(bits as u64, places) + (pext((bits >> 64) as u64, places) << 32);
    (gather(lower_fields(1)), gather(!lower_fields(1)))
}

#[allow(unsafe_code)]
pub(crate) fn decoder() -> Option<Decoder> {
    is_x86_feature_detected!("bmi2").then_some(Decoder {
        // SAFETY: this closure is handed out only if the CPU has BMI2.
        single: |bits| masks::combine(unsafe { separate(bits) }),
        // SAFETY: as above.
        batch: |bits, out| decode_each(bits, out, |bits| masks::combine(unsafe { separate(bits) })),
    })
}

#[inline(always)]
#[allow(unsafe_code, unused_unsafe)]
pub(crate) fn decode_fastest(bits: u128) -> Complex<i128> {
    static HAS_FAST_PEXT: LazyLock<bool> = LazyLock::new(|| {
        // SAFETY: every x86-64 CPU has `cpuid`. Later compilers than 1.89 know that.
        let (vendor, signature) = unsafe { (__cpuid(0).ebx, __cpuid(1).eax) };
        is_x86_feature_detected!("bmi2") && !is_microcoded(vendor, signature)
    });
    masks::combine(if *HAS_FAST_PEXT {
        // SAFETY: the flag is set only if the CPU has BMI2.
        unsafe { separate(bits) }
    } else {
        masks::separate(bits)
    })
}

/// Before Zen 3 (family 0x19), AMD and its licensee Hygon run `pext` a mask bit at a time.
///
/// `vendor` is the first four letters of the vendor's name, and `signature` is EAX of CPUID leaf 1.
fn is_microcoded(vendor: u32, signature: u32) -> bool {
    let family = (signature >> 8 & 0xf) + (signature >> 20 & 0xff);
    matches!(&vendor.to_le_bytes(), b"Auth" | b"Hygo") && family < 0x19
}

#[cfg(test)]
mod tests {
    use super::is_microcoded;

    #[test]
    fn pext_is_avoided_on_amd_before_zen_3() {
        for (vendor, signature, slow) in [
            (b"Auth", 0x0066_0f01, true),  // family 0x15
            (b"Auth", 0x0087_0f10, true),  // family 0x17
            (b"Hygo", 0x0090_0f01, true),  // family 0x18
            (b"Auth", 0x00a0_0f11, false), // family 0x19
            (b"Auth", 0x00b4_0f40, false), // family 0x1a
            (b"Genu", 0x0003_06c3, false), // family 6
        ] {
            assert_eq!(is_microcoded(u32::from_le_bytes(*vendor), signature), slow);
        }
    }
}
