//! Residues in the low 52 bits of a lane, multiplied by Shoup's method on IFMA.
//!
//! The multiplier ignores the 12 bits above, so they are left to fill with rubbish. That saves
//! a mask on every product, and lets a product accumulate onto the other input of a butterfly.

use super::{Avx512, LOW_52, V};
use crate::arch::{Factor, Field, LEAF, Lanes, MODULUS_BITS, Residues, TWIG, Weights};
use crate::limb_radix::Radix;
use crate::{Isa, Limb};
use bytemuck::{cast, cast_slice};
use std::arch::x86_64::{_mm_sfence, _mm512_stream_si512};

/// Leaves multiplied side by side, to hide the multiplier's latency.
const INTERLEAVED: usize = 4;

impl Field<Avx512> {
    #[inline(always)]
    fn multiple(self, k: u64) -> V {
        self.cpu.splat(k * self.modulus.value)
    }

    /// `x - quotient · p`.
    #[inline(always)]
    fn take_multiple(self, x: V, quotient: V) -> V {
        self.cpu.add_low_product(
            x,
            quotient,
            self.cpu.splat(self.modulus.value.wrapping_neg()),
        )
    }

    /// `sum + x · factor`. The quotient is short by under `1 + x/2^52`, so the product is in `0..2p`.
    #[inline(always)]
    fn add_product(self, sum: V, x: V, [value, fraction]: Factor) -> V {
        let cpu = self.cpu;
        let quotient = cpu.add_high_product(cpu.splat(0), x, cpu.splat(fraction));
        self.take_multiple(cpu.add_low_product(sum, x, cpu.splat(value)), quotient)
    }

    /// Class 2, from lanes in which all 64 bits count.
    #[inline(always)]
    fn fold(self, x: V) -> V {
        self.take_multiple(x, self.cpu.shr::<MODULUS_BITS>(x))
    }

    /// `(high · 2^52 + low) / 2^52` by Montgomery's method, for clean lanes.
    #[inline(always)]
    fn shift_down(self, low: V, high: V) -> V {
        let (cpu, zero) = (self.cpu, self.cpu.splat(0));
        let multiple = cpu.add_low_product(zero, low, cpu.splat(self.modulus.inverse));
        let upper = cpu.plus(high, cpu.shr::<52>(low));
        self.fold(self.sub::<1>(
            upper,
            cpu.add_high_product(zero, multiple, self.multiple(1)),
        ))
    }
}

impl Residues for Field<Avx512> {
    type Vector = V;
    const ISA: Isa = Isa::Avx512;
    const LEAF_SHIFT: u32 = 52;
    const HOLDS_TWO_COLUMNS: bool = true;

    #[inline(always)]
    fn factor(self, value: u64) -> Factor {
        let (p, estimate) = (self.modulus.value, self.modulus.fraction(value) >> 12);
        let rest = (value << 52).wrapping_sub(estimate.wrapping_mul(p));
        [value, estimate + u64::from(rest >= p)]
    }

    #[inline(always)]
    fn residues(self, limbs: &[Limb]) -> V {
        self.fold(self.cpu.load(limbs))
    }

    #[inline(always)]
    fn canonical(self, x: V) -> V {
        let x = self.cpu.and(self.reduce(x), self.cpu.splat(LOW_52));
        self.cpu.min(x, self.cpu.minus(x, self.multiple(1)))
    }

    #[inline(always)]
    fn add(self, x: V, y: V) -> V {
        self.cpu.plus(x, y)
    }

    #[inline(always)]
    fn sub<const K: u64>(self, x: V, y: V) -> V {
        self.cpu.minus(self.cpu.plus(x, self.multiple(K)), y)
    }

    #[inline(always)]
    fn mul(self, x: V, factor: Factor) -> V {
        self.add_product(self.cpu.splat(0), x, factor)
    }

    /// Bits 49 to 51 pick the multiple of `p` to take away, which leaves the multiplier free.
    #[inline(always)]
    fn reduce(self, x: V) -> V {
        let cpu = self.cpu;
        let multiples = cpu.mul_64(cast([0u64, 1, 2, 3, 4, 5, 6, 7]), self.multiple(1));
        cpu.minus(x, cpu.look_up(cpu.shr::<MODULUS_BITS>(x), multiples))
    }

    #[inline(always)]
    fn tame(self, x: V) -> V {
        self.reduce(x)
    }

    #[inline(always)]
    fn butterfly(self, x: V, y: V, factor: Factor) -> (V, V) {
        let sum = self.add_product(x, y, factor);
        (sum, self.sub::<2>(self.add(x, x), sum))
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    fn stream<'a>(self, pairs: impl Iterator<Item = (&'a mut [V], &'a [V])>) {
        /// Orders the stores before all later ones, even if `pairs` panics.
        struct Fence;
        impl Drop for Fence {
            #[inline(always)]
            fn drop(&mut self) {
                // SAFETY: every x86-64 CPU has the instruction.
                unsafe { _mm_sfence() }
            }
        }
        let _fence = Fence;
        for (to, from) in pairs {
            for (to, &from) in to.iter_mut().zip(from) {
                // SAFETY: the token proves AVX-512F, and a reference is aligned. It is ours for
                // all of this call, so nothing touches that memory again before the fence.
                unsafe { _mm512_stream_si512(to, from) }
            }
        }
    }

    #[inline(always)]
    fn leaf_products(self, out: &mut [V], a: &[V], b: &[V], roots: &[Factor; 4]) {
        let (cpu, zero) = (self.cpu, self.cpu.splat(0));
        let (out, a, b): (_, &[u64], _) = (&mut out[..8], &cast_slice(a)[..TWIG], &b[..8]);
        for group in 0..8 / INTERLEAVED {
            let first = group * INTERLEAVED;
            let (a, b) = (&a[first * LEAF..], &b[first..]);
            // Terms that wrap past x^8 come back times the root.
            let mut wrapped = [zero; INTERLEAVED];
            for k in 0..INTERLEAVED {
                let product = self.mul(b[k], roots[(first + k) / 2]);
                wrapped[k] = if k % 2 == 0 {
                    product
                } else {
                    self.sub::<2>(zero, product)
                };
            }
            // Sums of eight 52-bit halves fit their lanes, whatever the class of the factors.
            let (mut low, mut high) = ([zero; INTERLEAVED], [zero; INTERLEAVED]);
            macro_rules! add_terms {
                ($($i:literal: $shifted:expr),+) => {$(
                    for k in 0..INTERLEAVED {
                        let (x, y) = (cpu.splat(a[k * LEAF + $i]), $shifted(cpu, b[k], wrapped[k]));
                        (low[k], high[k]) = (cpu.add_low_product(low[k], y, x), cpu.add_high_product(high[k], y, x));
                    }
                )+};
            }
            add_terms!(
                0: |_, b, _| b, 1: Avx512::window::<7>, 2: Avx512::window::<6>, 3: Avx512::window::<5>,
                4: Avx512::window::<4>, 5: Avx512::window::<3>, 6: Avx512::window::<2>, 7: Avx512::window::<1>
            );
            for k in 0..INTERLEAVED {
                out[first + k] = self.shift_down(low[k], high[k]);
            }
        }
    }

    #[inline(always)]
    fn carry<R: Radix>(self, out: &mut [Limb], digits: [&[u64]; 3], weights: &Weights) -> u128 {
        if R::IS_BINARY {
            self.cpu.carry_words(out, digits, weights)
        } else {
            self.cpu.carry_digits::<R>(out, digits, weights)
        }
    }
}
