//! The 128-digit kernels.

use bm1pi::{
    BatchError, Complex, DecodeVariant, Decoder, EncodeVariant, Encoder, Overflow, to_bm1pi,
    to_bm1pi_batch, to_cartesian, to_carthesian, to_carthesian_batch,
};
use num_traits::{ToPrimitive, Zero};
use proptest::{collection::vec, prelude::*};
use quickcheck::{Gen, QuickCheck};

use crate::oracle::{
    assert_all_kernels_match, decoders, encoders, pattern_of, seeded, value_of, widen,
};

fn exact_value(bits: u128) -> Complex<i128> {
    let z = value_of(&bits.into());
    Complex::new(z.re.to_i128().unwrap(), z.im.to_i128().unwrap())
}

fn assert_patterns_convert(patterns: &[u128]) {
    let values: Vec<_> = patterns.iter().copied().map(exact_value).collect();
    assert_all_kernels_match(patterns, &values);
}

/// Checks every encoder on `z` alone and at `index` of a batch; returns whether `z` fits.
fn assert_encodes_or_overflows(z: Complex<i128>, index: usize) -> bool {
    const UNTOUCHED: u128 = 0xdead;
    let want = pattern_of(widen(z)).to_u128().ok_or(Overflow);
    let mut batch = [Complex::new(-1, -2); 600];
    batch[index] = z;
    let mut want_out = [0b1110_1001; 600];
    match want {
        Ok(bits) => want_out[index] = bits,
        Err(Overflow) => want_out[index..].fill(UNTOUCHED),
    }
    let want_result = want.map(drop).map_err(|_| BatchError::Overflow { index });
    for (variant, encoder) in encoders() {
        assert_eq!(encoder.encode(z), want, "{variant} on {z}");
        let mut out = [UNTOUCHED; 600];
        assert_eq!(
            encoder.encode_batch(&batch, &mut out),
            want_result,
            "{variant} on {z}"
        );
        assert_eq!(out, want_out, "{variant} on {z}");
    }
    want.is_ok()
}

#[test]
fn known_values() {
    let known: &[(u128, i128, i128)] = &[
        (0, 0, 0),
        (1, 1, 0),
        (1 << 1, -1, 1),
        (1 << 2, 0, -2),
        (1 << 3, 2, 2),
        (1 << 4, -4, 0),
        (1 << 5, 4, -4),
        (1 << 6, 0, 8),
        (1 << 7, -8, -8),
        (1 << 8, 16, 0),
        (0b110, -1, -1),
        (0b111, 0, -1),
        (0b111010, 1, -1),
        (0b11101, -1, 0),
        (0b11, 0, 1),
        (0b1110, 1, 1),
        (0b1001, 3, 2),
        (0b00011101001, -1, -2),
        (u128::MAX, -7378697629483820646, -3689348814741910323),
        (1 << 127, -9223372036854775808, -9223372036854775808),
        (
            0b111010000110011010001110000011101110111011100000111001101110,
            123456789,
            123456789,
        ),
        (
            0b10001110100010000110000001100110011001100000011011100110,
            -123456789,
            -123456789,
        ),
    ];
    let (patterns, values): (Vec<_>, Vec<_>) = known
        .iter()
        .map(|&(bits, re, im)| (bits, Complex::new(re, im)))
        .unzip();
    assert_all_kernels_match(&patterns, &values);
    for (variant, decoder) in decoders() {
        let z = decoder.decode(u128::from_le_bytes([0x92; 16]));
        assert_eq!(z.re, -15987178197214944733, "{variant}");
    }
    assert_eq!(to_cartesian(0b1001), Complex::new(3, 2));
    assert!(!assert_encodes_or_overflows(
        Complex::new(i64::MAX.into(), 0),
        0
    ));
}

#[test]
fn every_pattern_of_twenty_digits() {
    let mut values = vec![Complex::zero()];
    let mut power = Complex::new(1, 0);
    for _ in 0..20 {
        let with_leading_one: Vec<_> = values.iter().map(|z| z + power).collect();
        values.extend(with_leading_one);
        power *= Complex::new(-1, 1);
    }
    let patterns: Vec<u128> = (0..1 << 20).collect();
    assert_all_kernels_match(&patterns, &values);
}

#[test]
fn every_byte_repeated() {
    let patterns: Vec<u128> = (0..=255)
        .map(|byte| u128::from_le_bytes([byte; 16]))
        .collect();
    assert_patterns_convert(&patterns);
}

#[test]
fn every_tail_length() {
    let patterns: Vec<u128> = (1..=580)
        .map(|n| 0x9e37_79b9_u128.wrapping_pow(n + 4))
        .collect();
    let values: Vec<_> = patterns.iter().copied().map(exact_value).collect();
    for len in (0..=135).chain([255, 256, 257, 320, 511, 512, 580]) {
        assert_all_kernels_match(&patterns[..len], &values[..len]);
    }
}

#[test]
fn extreme_parts_never_wrap() {
    let mut parts = vec![0, 1, -1, i128::MAX, i128::MIN];
    for shift in [62, 63, 64, 65, 68, 69, 72, 96, 120, 126] {
        parts.extend(
            [-1, 0, 1]
                .iter()
                .flat_map(|step| [(1 << shift) + step, step - (1 << shift)]),
        );
    }
    for (row, &re) in parts.iter().enumerate() {
        for (column, &im) in parts.iter().enumerate() {
            assert_encodes_or_overflows(Complex::new(re, im), (17 * row + column) % 600);
        }
    }
}

#[test]
fn the_first_of_several_overflows_is_named() {
    let mut batch = [Complex::zero(); 200];
    for index in [199, 130, 71, 70] {
        batch[index].im = i128::MIN;
        for (variant, encoder) in encoders() {
            let result = encoder.encode_batch(&batch, &mut [0; 200]);
            assert_eq!(result, Err(BatchError::Overflow { index }), "{variant}");
        }
    }
}

#[test]
fn encoding_into_a_slice_of_another_length_fails() {
    let mut out = [7; 3];
    let mismatch = BatchError::LengthMismatch {
        inputs: 2,
        outputs: 3,
    };
    assert_eq!(
        to_bm1pi_batch(&[Complex::zero(); 2], &mut out),
        Err(mismatch)
    );
    assert_eq!(out, [7; 3]);
}

#[test]
#[should_panic(expected = "one output for each pattern")]
fn decoding_into_a_slice_of_another_length_panics() {
    to_carthesian_batch(&[0; 2], &mut [Complex::zero(); 3]);
}

#[test]
fn variants_parse_from_their_names() {
    for variant in DecodeVariant::ALL {
        assert_eq!(variant.to_string().parse(), Ok(*variant));
    }
    for variant in EncodeVariant::ALL {
        assert_eq!(variant.to_string().parse(), Ok(*variant));
    }
    let message = "pext".parse::<EncodeVariant>().unwrap_err().to_string();
    assert!(
        message.ends_with("auto, division, transducer, avx2, avx512, neon"),
        "{message}"
    );
}

/// The other tests pass over a kernel that cannot run, so this one pins which those are.
#[test]
fn a_variant_is_missing_only_if_its_instructions_are() {
    let built_for = |arch| std::env::consts::ARCH == arch && !cfg!(hippasus_portable);
    let native = |name: &str| match name {
        "sse-matrix" | "pext" | "avx2" | "avx512" => built_for("x86_64"),
        "neon-matrix" | "neon" => built_for("aarch64"),
        _ => true,
    };
    #[cfg(target_arch = "x86_64")]
    let has = |name: &str| match name {
        "sse-matrix" => is_x86_feature_detected!("ssse3"),
        "pext" => is_x86_feature_detected!("bmi2"),
        "avx2" => is_x86_feature_detected!("avx2"),
        "avx512" => is_x86_feature_detected!("avx512bw") && is_x86_feature_detected!("avx512vbmi"),
        _ => true,
    };
    #[cfg(not(target_arch = "x86_64"))]
    let has = |_: &str| true;
    let decoders = (DecodeVariant::ALL.iter())
        .map(|&each| (each.name(), each.is_native(), Decoder::new(each).is_ok()));
    let encoders = (EncodeVariant::ALL.iter())
        .map(|&each| (each.name(), each.is_native(), Encoder::new(each).is_ok()));
    for (name, is_native, runs) in decoders.chain(encoders) {
        assert_eq!(is_native, native(name), "{name}");
        assert_eq!(runs, native(name) && has(name), "{name}");
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn kernels_agree_with_the_definition(patterns in vec((any::<u128>(), 0..160_u32), 0..140)) {
        let shorten = |&(bits, shift): &(u128, u32)| bits >> shift.saturating_sub(32);
        assert_patterns_convert(&patterns.iter().map(shorten).collect::<Vec<_>>());
    }

    /// Bisects between a value that fits and one that does not, down to two neighbours.
    #[test]
    fn neighbours_across_the_edge_of_the_range(
        inner: u128,
        outer: u128,
        outer_top in 1..256_u128,
        index in 0..600_usize,
    ) {
        let mut inside = exact_value(inner);
        let mut outside = exact_value(outer) + exact_value(outer_top).scale(1 << 64);
        while (outside - inside).l1_norm() > 2 {
            let middle = inside + (outside - inside).unscale(2);
            *(if to_bm1pi(middle).is_ok() { &mut inside } else { &mut outside }) = middle;
        }
        prop_assert!(assert_encodes_or_overflows(inside, index));
        prop_assert!(!assert_encodes_or_overflows(outside, index));
        for step in 0..9 {
            assert_encodes_or_overflows(inside + Complex::new(step % 3 - 1, step / 3 - 1), index);
        }
    }

    #[test]
    fn any_pair_encodes_or_overflows(re: i128, im: i128, shift in 0..70_u32, index in 0..600_usize) {
        assert_encodes_or_overflows(Complex::new(re >> shift, im >> 64), index);
        assert_encodes_or_overflows(Complex::new(re >> 64, im >> shift), index);
    }
}

#[test]
fn laws_hold_under_quickcheck() {
    fn all_kernels_round_trip(patterns: Vec<u128>) {
        let values: Vec<_> = patterns.iter().copied().map(to_carthesian).collect();
        assert_all_kernels_match(&patterns, &values);
    }
    fn values_round_trip(re: i64, im: i64) -> bool {
        // The 128-digit range holds every value with parts up to 2⁶⁰.
        let z = Complex::new(i128::from(re >> 3), i128::from(im >> 3));
        to_bm1pi(z).map(to_carthesian) == Ok(z)
    }
    fn a_shift_multiplies_by_the_base(bits: u128) -> bool {
        to_carthesian(bits & !1) == to_carthesian(bits >> 1) * Complex::new(-1, 1)
    }
    let check = || QuickCheck::new().rng(Gen::from_size_and_seed(200, 0x1001));
    check().quickcheck(all_kernels_round_trip as fn(_));
    check().quickcheck(values_round_trip as fn(_, _) -> _);
    check().quickcheck(a_shift_multiplies_by_the_base as fn(_) -> _);
}
