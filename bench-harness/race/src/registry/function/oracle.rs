//! The right answers, by the definitions and num-bigint, and how values are shown.

use bm1pi::Complex;
use num_bigint::BigUint;
use num_integer::Integer;

use super::kind::{Kind, WIDE_BYTES};
use crate::registry::process::wire::Message;

/// Every byte of an output before a call.
pub const UNWRITTEN: u8 = 0xa5;
/// This many equal limbs are shown as one.
const SHORTEST_RUN: usize = 5;

/// Σ digit·(−1+i)ᵏ by Horner's rule. The parts are below 2⁶⁵.
pub fn value_of(pattern: u128) -> Complex<i128> {
    let step = |z, place: u32| z * Complex::new(-1, 1) + (pattern >> place & 1) as i128;
    (0..128).rev().fold(Complex::new(0, 0), step)
}

/// The digits of `z` by repeated division, if 128 are enough.
pub fn pattern_of(Complex { mut re, mut im }: Complex<i128>) -> Option<u128> {
    if re.unsigned_abs().max(im.unsigned_abs()) >> 65 != 0 {
        return None;
    }
    let mut pattern = 0;
    for place in 0..128 {
        let digit = (re ^ im) & 1;
        pattern |= (digit as u128) << place;
        re -= digit;
        (re, im) = ((im - re) / 2, -(re + im) / 2);
    }
    (re == 0 && im == 0).then_some(pattern)
}

pub fn wide_bytes(values: impl IntoIterator<Item = u128>) -> Vec<u8> {
    values.into_iter().flat_map(u128::to_le_bytes).collect()
}

pub fn wide_values(bytes: &[u8]) -> impl Iterator<Item = u128> {
    let (values, _) = bytes.as_chunks::<WIDE_BYTES>();
    values.iter().copied().map(u128::from_le_bytes)
}

/// The real parts, and the imaginary ones.
pub fn part_bytes(values: &[Complex<i128>]) -> Message {
    let part =
        |part: fn(&Complex<i128>) -> i128| wide_bytes(values.iter().map(|z| part(z) as u128));
    vec![part(|z| z.re), part(|z| z.im)]
}

pub fn part_values(parts: &[Vec<u8>]) -> impl Iterator<Item = Complex<i128>> {
    let pairs = wide_values(&parts[0]).zip(wide_values(&parts[1]));
    pairs.map(|(re, im)| Complex::new(re as i128, im as i128))
}

/// The outputs that `operands` must give.
pub fn expected(kind: Kind, limb_bytes: usize, operands: &[Vec<u8>]) -> Message {
    let big = |operand: usize| BigUint::from_bytes_le(&operands[operand]);
    let numbers = match kind {
        Kind::ToCarthesian => {
            return part_bytes(&Vec::from_iter(wide_values(&operands[0]).map(value_of)));
        }
        Kind::ToBm1pi => {
            let pattern = |z| pattern_of(z).expect("a function is given only values that fit");
            return vec![wide_bytes(part_values(operands).map(pattern))];
        }
        Kind::Add => vec![big(0) + big(1)],
        Kind::Mul => vec![big(0) * big(1)],
        Kind::Div => <[_; 2]>::from(big(0).div_rem(&big(1))).into(),
    };
    let padded = |(number, length): (BigUint, usize)| {
        let mut bytes = number.to_bytes_le();
        bytes.resize(length, 0);
        bytes
    };
    let lengths = kind.output_bytes(operands, limb_bytes);
    numbers.into_iter().zip(lengths).map(padded).collect()
}

/// A limb or a 128-bit value.
pub fn element(bytes: &[u8]) -> u128 {
    (bytes.iter()).rfold(0, |high, &byte| high << 8 | u128::from(byte))
}

/// An argument of one call. Limbs are shown as a C array, with at most `shown` limbs or runs.
pub fn show(name: &str, bytes: &[u8], limb_bytes: usize, shown: usize) -> String {
    match name {
        "real" | "imag" => return (element(bytes) as i128).to_string(),
        "digits" => return format!("{0:#x} ({0:b} in base −1+i)", element(bytes)),
        _ => {}
    }
    let limbs: Vec<u128> = bytes.chunks(limb_bytes).map(element).collect();
    let spell = |run: &[u128]| match run.len() {
        ..SHORTEST_RUN => vec![format!("{:#x}", run[0]); run.len()],
        times => vec![format!("{:#x} ({times} times)", run[0])],
    };
    let mut items: Vec<String> = limbs.chunk_by(|a, b| a == b).flat_map(spell).collect();
    if items.len() > shown {
        items.splice(shown / 2..items.len() - shown / 2, ["…".into()]);
    }
    match limbs.len() {
        1 => format!("{{{}}}", items[0]),
        count => format!("{{{}}} ({count} limbs)", items.join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limb_between_long_runs_stays_in_sight() {
        let bytes = [vec![0; 20], vec![7, 7], vec![0xff; 9]].concat();
        let shown = "{0x0 (20 times), 0x7, 0x7, 0xff (9 times)} (31 limbs)";
        assert_eq!(show("a", &bytes, 1, 4), shown);
        assert_eq!(show("a", &[1, 2, 3], 1, 2), "{0x1, …, 0x3} (3 limbs)");
    }

    #[test]
    fn the_two_conversions_give_known_values() {
        let ones = Complex::new(-7_378_697_629_483_820_646, -3_689_348_814_741_910_323);
        for (pattern, z) in [(0b1001, Complex::new(3, 2)), (u128::MAX, ones)] {
            assert_eq!((value_of(pattern), pattern_of(z)), (z, Some(pattern)));
        }
        // (−1+i)¹²⁸ = 2⁶⁴ has 129 digits.
        assert_eq!(pattern_of(Complex::new(1 << 64, 0)), None);
        assert_eq!(pattern_of(Complex::new(i128::MIN, i128::MAX)), None);
    }
}
