//! Digits as values and not as text, in bases 2 to 256, most significant first.

use super::chunk::Chunking;
use super::{from_chunks, recurses, schoolbook, split};
use crate::{Engine, Limb, LimbRadix, Natural, NaturalIn, limbs, thresholds};

/// The digits of `number`: one zero for zero.
pub(crate) fn to_values(engine: Engine, number: &Natural, base: u32) -> Vec<u8> {
    let mut digits = Vec::new();
    if base.is_power_of_two() {
        let count = number.bit_len().div_ceil(base.ilog2().into()) as usize;
        digits.extend((fields(number.limbs(), base.ilog2()).take(count)).map(|digit| digit as u8));
    } else {
        let (chunking, value) = (Chunking::new(base.into()), number.limbs());
        let mut chunks = vec![0; chunking.count_for(value.len())];
        if recurses(engine, value.len(), thresholds::SPLIT) {
            split::to_chunks(engine, &mut chunks, value, &chunking);
        } else {
            schoolbook::to_chunks(&mut chunks, value, &chunking);
        }
        for mut chunk in limbs::significant(&chunks).iter().copied() {
            for _ in 0..chunking.digits {
                digits.push((chunk % Limb::from(base)) as u8);
                chunk /= Limb::from(base);
            }
        }
    }
    let len = digits.iter().rposition(|&digit| digit != 0).unwrap_or(0) + 1;
    digits.resize(len, 0);
    digits.reverse();
    digits
}

/// The number with these digits, which are below `base`.
pub(crate) fn from_values<R: LimbRadix>(engine: Engine, digits: &[u8], base: u32) -> NaturalIn<R> {
    let chunking = Chunking::new(base.into());
    let append = |high: Limb, &digit: &u8| high * Limb::from(base) + Limb::from(digit);
    let chunks = (digits.rchunks(chunking.digits)).map(|digits| digits.iter().fold(0, append));
    if !base.is_power_of_two() {
        return from_chunks(engine, &chunks.collect::<Vec<_>>(), chunking.power.into());
    }
    NaturalIn::from_binary(from_fields(chunks, chunking.power.ilog2()), engine)
}

/// The digits in base 2^`bits`, least significant first, and then endless zeros. `bits` is at most 64.
pub(crate) fn fields(limbs: &[Limb], bits: u32) -> impl Iterator<Item = Limb> {
    let (mut limbs, mut pending, mut pending_bits) = (limbs.iter(), 0u128, 0);
    std::iter::repeat_with(move || {
        if pending_bits < bits {
            pending |= u128::from(limbs.next().copied().unwrap_or(0)) << pending_bits;
            pending_bits += 64;
        }
        let field = pending as Limb & (Limb::MAX >> (Limb::BITS - bits));
        (pending, pending_bits) = (pending >> bits, pending_bits - bits);
        field
    })
}

/// The number with these [`fields`].
pub(crate) fn from_fields(fields: impl Iterator<Item = Limb>, bits: u32) -> Natural {
    let mut limbs = Vec::with_capacity(fields.size_hint().0 + 1);
    let (mut pending, mut pending_bits) = (0u128, 0);
    for field in fields {
        pending |= u128::from(field) << pending_bits;
        pending_bits += bits;
        if pending_bits >= 64 {
            limbs.push(pending as Limb);
            (pending, pending_bits) = (pending >> 64, pending_bits - 64);
        }
    }
    limbs.push(pending as Limb);
    Natural::from_valid_vec(limbs)
}
