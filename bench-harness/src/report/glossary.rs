//! What each series' name means.

use super::captions::imported_from;
use super::curves::Role;
use super::study::{Study, THREADED};
use crate::records::Series;

/// The start of a case's name, a series, and its meaning. The first row that matches counts.
#[rustfmt::skip]
const MEANINGS: &[(&str, &str, &str)] = &[
    ("", "num-bigint", "The Rust library num-bigint."),
    ("", "gmp", "The C library GMP."),
    ("", "flint", "The C library FLINT."),
    ("", "malachite", "The Rust library malachite."),
    ("", "dashu", "The Rust library dashu."),
    ("", "auto", "The algorithm that Hippasus chooses for the size, as its operators do."),
    ("", "auto, avx2", "The same choice, kept to AVX2: what an x86 processor without AVX-512 runs."),

    ("sqrt2-peers", "newton", "Newton's iteration for 1/√2, in decimal limbs: the default method."),
    ("sqrt2-peers", "pell", "A power of the Pell matrix, and one division."),
    ("sqrt2-peers", "newton, avx2", "Newton's iteration, kept to AVX2."),
    ("sqrt2-peers", "newton, portable", "Newton's iteration, kept to code that runs on any processor."),
    ("sqrt2-variants", "plain", "Scalar addition, schoolbook multiplication and full matrices."),
    ("sqrt2-variants", "compact", "Scalar addition, schoolbook multiplication and compact matrices."),
    ("sqrt2-variants", "karatsuba", "SIMD addition, Karatsuba multiplication and compact matrices."),
    ("sqrt2-variants", "simd", "SIMD addition, SIMD schoolbook multiplication and compact matrices."),

    ("add", "scalar", "One limb at a time, rippling the carry."),
    ("add", "simd-portable", "Carry look-ahead in the vectors that every processor of the target has."),
    ("add", "simd-avx2", "Carry look-ahead in AVX2 vectors of 256 bits."),
    ("add", "simd-avx512", "Carry look-ahead in AVX-512 vectors of 512 bits."),
    ("add", "simd-neon", "Carry look-ahead in NEON vectors of 128 bits."),
    ("mul", "peasant", "Halves one operand and doubles the other: one addition a bit."),
    ("mul", "schoolbook", "Every limb by every limb, in scalar code."),
    ("mul", "simd-schoolbook", "Every digit by every digit, in vector registers."),
    ("mul", "karatsuba", "Three half-size products, down to scalar schoolbook."),
    ("mul", "transform", "An exact number-theoretic transform."),
    ("div", "bitwise", "One quotient bit at a time: double, compare, subtract."),
    ("div", "long", "One quotient limb at a time."),
    ("div", "recursive", "Long division on digits half a divisor long, each found recursively."),
    ("div", "newton-reciprocal", "Multiplies by a reciprocal from Newton's iteration."),
    ("convert", "schoolbook", "Repeated division to print, and Horner's rule to parse."),
    ("convert", "divide-and-conquer", "Splits the number at a power of ten, and recurses."),
    ("gcd", "euclid", "One division a step."),
    ("gcd", "binary", "Stein's algorithm: subtracts, and shifts out the factors of 2."),
    ("gcd", "lehmer", "A word's worth of Euclid's steps at a time, found from the top two words."),
    ("gcd", "half-gcd", "Euclid's steps, found recursively from the top half."),
    ("modpow", "avx512", "Montgomery's product on 52-bit digits, in AVX-512."),
    ("modpow", "avx2", "Kept to AVX2, where Montgomery's product works in words."),
    ("modpow", "neon", "Kept to NEON, where Montgomery's product works in words."),
    ("modpow", "portable", "Montgomery's product in words, as on any processor."),

    ("matrix", "recurrence", "One step of the Pell recurrence at a time."),
    ("matrix", "repeated-multiplication", "One multiplication by the matrix at a time."),
    ("matrix", "full", "Squares all four entries, in 8 multiplications."),
    ("matrix", "symmetric", "Squares a symmetric matrix, in 5 multiplications."),
    ("matrix", "compact", "Squares the compact form, in 4 multiplications."),
    ("matrix", "doubling", "Doubles the index by Pell identities, in 2 multiplications."),

    ("to-", "auto-single", "The library's function, called once for each value."),
    ("to-", "auto-batch", "The library's function for many values at once."),
    ("to-", "linear", "The library's conversion of one long number, in linear time."),
    ("to-carthesian", "bit-sum", "Adds the power of each digit that is 1."),
    ("to-carthesian", "horner", "Horner's rule, a digit at a time."),
    ("to-carthesian", "byte-pattern", "Scalar: sums each byte from eight powers, and weights it by a power of 16."),
    ("to-carthesian", "sse-matrix", "SIMD: the 8×16 matrix of digits times the rows of powers, in SSE."),
    ("to-carthesian", "neon-matrix", "SIMD: the 8×16 matrix of digits times the rows of powers, in NEON."),
    ("to-carthesian", "masks", "Separates even and odd places by shifts; each part is a difference of masked words."),
    ("to-carthesian", "pext", "The masks, with the places separated by the instruction pext."),
    ("to-carthesian", "avx2", "The masks on several values at once, in AVX2."),
    ("to-carthesian", "avx512", "The masks on several values at once, in AVX-512."),
    ("to-carthesian", "neon", "Several values at once, in NEON."),
    ("to-bm1pi", "division", "Repeated division by −1+i."),
    ("to-bm1pi", "transducer", "A four-state transducer that gives eight digits for each table look-up."),
    ("to-bm1pi", "avx2", "The transducer on many values at once, in AVX2."),
    ("to-bm1pi", "avx512", "The transducer on many values at once, in AVX-512."),
    ("to-bm1pi", "neon", "Many values at once, in NEON."),

    ("radix-mul", "rows", "One row of partial products for each digit, as on paper."),
    ("radix-mul", "columns", "Sums each column of digit products, and then carries."),
    ("radix-mul", "karatsuba", "Three half-size products in place of four."),
    ("radix-div", "trial", "Finds each quotient digit by trying multiples of the divisor."),
    ("radix-div", "non-performing", "Compares first, and subtracts only while the divisor fits."),
    ("radix-div", "restoring", "Subtracts until the remainder is negative, and adds the divisor back."),
    ("radix-div", "non-restoring", "Lets the remainder go negative, and adds in the next place."),
    ("radix-div", "long", "Estimates each quotient digit from the leading digits, and corrects it."),
];

fn look_up(case: &str, name: &str) -> Option<String> {
    if let Some(namesake) = name.strip_suffix(THREADED) {
        return Some(look_up(case, namesake)? + " On all threads.");
    }
    let row = MEANINGS
        .iter()
        .find(|row| case.starts_with(row.0) && row.1 == name);
    row.map(|row| row.2.into())
}

/// `None` for a name from someone else's benchmark.
pub fn meaning(study: &Study, series: &Series) -> Option<String> {
    let manifest = study.manifest();
    let is_foreign = imported_from(manifest).is_some() && manifest.machine.hippasus.is_empty();
    match Role::of(series) {
        Role::User => Some("Your own code.".into()),
        _ if is_foreign => None,
        _ => look_up(&manifest.case, &series.name),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_series_is_explained() {
        for case in crate::cases::all() {
            for variant in case.sweeps.iter().flat_map(|sweep| &sweep.variants) {
                let (case, name) = (case.name, &variant.name);
                assert!(
                    super::look_up(case, name).is_some(),
                    "give {name} in {case} a row in MEANINGS"
                );
            }
        }
    }
}
