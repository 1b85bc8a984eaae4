//! Scaling by small constants, in vectors and in either radix.

use super::add_assign;
use crate::arch::{Backend, with_backend};
use crate::limb_radix::Radix;
use crate::{Engine, Limb};

/// So many limbs of two numbers stay in the first-level cache.
const PIECE: usize = 1024;

/// `acc += times · addend`, for a few times and in one pass over memory. Returns whether that
/// overflowed.
#[must_use]
pub fn add_times<R: Radix>(engine: Engine, acc: &mut [Limb], addend: &[Limb], times: u32) -> bool {
    let mut overflow = false;
    for (index, piece) in addend.chunks(PIECE).enumerate() {
        for _ in 0..times {
            overflow |= add_assign::<R>(engine, &mut acc[index * PIECE..], piece);
        }
    }
    overflow
}

/// `acc = acc div 2^BITS`, for a power of two that divides the base.
pub fn shift_down<R: Radix, const BITS: u32>(engine: Engine, acc: &mut [Limb]) {
    let unit = const {
        assert!(BITS > 0 && R::BASE.trailing_zeros() >= BITS);
        (R::BASE >> BITS) as Limb
    };
    with_backend!(engine.cpu(), cpu => cpu.vectorize(#[inline(always)] || {
        for above in 1..acc.len() {
            acc[above - 1] = (acc[above - 1] >> BITS) + acc[above] % (1 << BITS) * unit;
        }
    }));
    if let Some(top) = acc.last_mut() {
        *top >>= BITS;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{big, engines, operand, power};
    use crate::{Binary, Decimal, LimbRadix};

    fn check<R: LimbRadix>(engine: Engine, len: usize, seed: u64) {
        let (mut acc, addend) = (operand::<R>(len + 1, seed), operand::<R>(len, seed / 4));
        let sum = big::<R>(&acc) + big::<R>(&addend) * 3u8;
        let overflow = add_times::<R>(engine, &mut acc, &addend, 3);
        assert_eq!(
            big::<R>(&acc) + power::<R>(len + 1) * u8::from(overflow),
            sum
        );
        let eighth = big::<R>(&acc) / 8u8;
        shift_down::<R, 3>(engine, &mut acc);
        assert_eq!(big::<R>(&acc), eighth);
    }

    #[test]
    fn small_multiples_and_fractions_are_exact() {
        for engine in engines() {
            for seed in 0..16 {
                for len in [0, 1, 37, PIECE + 1] {
                    check::<Binary>(engine, len, seed);
                    check::<Decimal>(engine, len, seed);
                }
            }
        }
    }
}
