//! How limbs become coefficients, and the bound that makes the transform exact.
//!
//! A coefficient of a product is a sum of `terms` products of digits below `D`, so it is below
//! `terms · D²`. It is recovered exactly if that is at most `p₀p₁p₂`, about 2^147.

use super::primes::PRIMES;
use crate::limb_radix::Radix;
use crate::{Binary, Decimal, Limb};

/// Digits of 60 bits: 16 of them fill 15 binary limbs.
#[derive(Clone, Copy)]
pub(super) struct Base60;

impl Radix for Base60 {
    const MAX: Limb = (1 << 60) - 1;

    #[inline(always)]
    fn split(wide: u128) -> (Limb, Limb) {
        (wide as Limb & Self::MAX, (wide >> 60) as Limb)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Packing {
    /// A binary limb each: just under 2^19 terms.
    Words,
    /// 60 bits each: just under 2^27 terms.
    Bits60,
    /// A decimal limb each: 178 million terms.
    Decimal,
}

const fn max_terms<R: Radix>() -> usize {
    let [p0, p1, p2] = PRIMES;
    (p0.value as u128 * p1.value as u128 / R::BASE * p2.value as u128 / R::BASE) as usize
}

impl Packing {
    /// The densest packing that is exact when the shorter operand has `limbs` limbs.
    pub(super) fn choose<R: Radix>(limbs: usize) -> Option<Self> {
        let candidates: &[Self] = if R::IS_BINARY {
            &[Self::Words, Self::Bits60]
        } else {
            &[Self::Decimal]
        };
        candidates
            .iter()
            .copied()
            .find(|packing| packing.coefficients(limbs) <= packing.max_terms())
    }

    pub(super) const fn max_terms(self) -> usize {
        match self {
            Self::Words => const { max_terms::<Binary>() },
            Self::Bits60 => const { max_terms::<Base60>() },
            Self::Decimal => const { max_terms::<Decimal>() },
        }
    }

    /// How many coefficients hold `limbs` limbs.
    pub(super) fn coefficients(self, limbs: usize) -> usize {
        if self == Self::Bits60 {
            limbs + limbs.div_ceil(15)
        } else {
            limbs
        }
    }

    /// How many whole limbs `coefficients` coefficients hold.
    pub(super) fn limbs(self, coefficients: usize) -> usize {
        if self == Self::Bits60 {
            coefficients - coefficients.div_ceil(16)
        } else {
            coefficients
        }
    }

    /// As many coefficients of `limbs` as `buffer` holds, from number `start`; zeros past the end.
    #[inline(always)]
    pub(super) fn read<'a, const N: usize>(
        self,
        limbs: &'a [Limb],
        start: usize,
        buffer: &'a mut [u64; N],
    ) -> &'a [u64; N] {
        let limbs = limbs.get(self.limbs(start)..).unwrap_or_default();
        if self == Self::Bits60 {
            for (index, digits) in buffer.as_chunks_mut().0.iter_mut().enumerate() {
                let limbs = limbs.get(15 * index..).unwrap_or_default();
                match limbs.first_chunk() {
                    Some(limbs) => unpack(digits, limbs),
                    None => unpack(
                        digits,
                        &std::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0)),
                    ),
                }
            }
        } else if let Some(whole) = limbs.first_chunk() {
            return whole;
        } else {
            buffer[..limbs.len()].copy_from_slice(limbs);
            buffer[limbs.len()..].fill(0);
        }
        buffer
    }
}

#[inline(always)]
fn unpack(digits: &mut [u64; 16], limbs: &[Limb; 15]) {
    let (mut lower, mut upper) = ([0; 16], [0; 16]);
    lower[1..].copy_from_slice(limbs);
    upper[..15].copy_from_slice(limbs);
    for i in 0..16 {
        digits[i] = (lower[i] >> 1 >> (63 - 4 * i) | upper[i] << (4 * i)) & Base60::MAX;
    }
}

/// Packs 60-bit digits into binary limbs.
#[inline(always)]
pub(super) fn pack(limbs: &mut [Limb], digits: &[u64]) {
    for (limbs, digits) in limbs
        .as_chunks_mut::<15>()
        .0
        .iter_mut()
        .zip(digits.as_chunks::<16>().0)
    {
        for i in 0..15 {
            limbs[i] = digits[i] >> (4 * i) | digits[i + 1] << (60 - 4 * i);
        }
    }
}
