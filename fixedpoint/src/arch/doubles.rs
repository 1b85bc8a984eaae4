//! Residues as signed doubles, for AVX2 and NEON. Every value is an integer and every step is exact.
//!
//! Only a quotient is ever rounded for good, and any integer quotient gives a right residue;
//! its error decides just the class of the result. Each bound stands beside its step, and rests
//! on nothing but IEEE 754 rounding to nearest, so one proof serves both back ends.

use crate::arch::{Backend, Factor, Field, LEAF, MODULUS_BITS, Residues, TWIG};
use crate::{Isa, Limb};
use bytemuck::{Pod, cast_slice, cast_slice_mut, pod_read_unaligned};

/// Vectors of doubles. Each operation rounds once.
pub(crate) trait Doubles: Backend {
    type Vector: Pod + Send + Sync;
    const ISA: Isa;

    fn float(self, a: f64) -> Self::Vector;
    fn fadd(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn fsub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn fmul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `sum + a · b`.
    fn add_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `sum - a · b`.
    fn sub_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The integer nearest to `a · b`, or to the double nearest to that, for `|a · b| < 2^51`.
    /// The double is off by at most `2^-53·|a · b|`, and by at most 1/8.
    #[inline(always)]
    fn rounded_product(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let rounder = self.float(ROUNDER);
        self.fsub(self.add_product(rounder, a, b), rounder)
    }
    /// `value` in the lanes where `a < 0`, and zero in the others.
    fn where_negative(self, a: Self::Vector, value: Self::Vector) -> Self::Vector;
    /// Exclusive or of the bits.
    fn toggle(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The bits of the integers `limb mod 2^49 + (limb div 2^49) · gap`, one limb to a lane.
    fn folded(self, limbs: &[Limb], gap: u32) -> Self::Vector;
}

/// Adding this to a value below 2^51 in magnitude rounds it to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// Adding this to an integer below 2^52 puts that integer in the low bits.
const UNIT_EXPONENT: f64 = (1u64 << 52) as f64;
/// Adding this to a value below 2^100 in magnitude rounds it to a multiple of 2^49.
const SPLITTER: f64 = (3u128 << 100) as f64;

/// The operands of a twig's leaf products, placed so that no store crosses a cache line.
#[repr(C, align(64))]
struct Lines([f64; TWIG], [f64; 2 * TWIG]);

impl<B: Doubles> Field<B> {
    #[inline(always)]
    fn p(self) -> B::Vector {
        self.cpu.float(self.modulus.value as i64 as f64)
    }

    /// One vector of a leaf product: `Σ a[i] · extended[LEAF - i..][..LANES]`.
    #[inline(always)]
    fn leaf_columns(self, a: &[f64], extended: &[f64]) -> B::Vector {
        let (cpu, splitter) = (self.cpu, self.cpu.float(SPLITTER));
        // Factors are of class 0.51 and 0.75, so `Σ |product| < 3.1·2^98`: `high` keeps its
        // exponent, and differences of its values are exact. Each step rounds away an integer
        // of at most 2^48, which the second multiply-add recovers exactly.
        let (mut high, mut low) = (splitter, cpu.float(-0.0));
        for i in 0..LEAF {
            let (x, y) = (
                cpu.float(a[i]),
                pod_read_unaligned(cast_slice(&extended[LEAF - i..][..Self::LANES])),
            );
            let sum = cpu.add_product(high, x, y);
            low = cpu.fadd(low, cpu.add_product(cpu.fsub(high, sum), x, y));
            high = sum;
        }
        // The quotient is below 3.1·2^49 and off by under 0.9; `low` is of class 4.1.
        self.reduce(cpu.fadd(self.reduce(cpu.fsub(high, splitter)), low))
    }
}

impl<B: Doubles> Residues for Field<B> {
    type Vector = B::Vector;
    const ISA: Isa = B::ISA;
    const LEAF_SHIFT: u32 = 0;

    /// The multiplier of least magnitude: its fraction is below a half, so off by at most 2^-55.
    #[inline(always)]
    fn factor(self, value: u64) -> Factor {
        let (value, p) = (value as i64, self.modulus.value as i64);
        let centred = (if 2 * value > p { value - p } else { value }) as f64;
        [centred.to_bits(), (centred / p as f64).to_bits()]
    }

    #[inline(always)]
    fn residues(self, limbs: &[Limb]) -> B::Vector {
        let (cpu, exponent) = (self.cpu, self.cpu.float(UNIT_EXPONENT));
        let integer = cpu.folded(limbs, ((1 << MODULUS_BITS) - self.modulus.value) as u32);
        cpu.fsub(cpu.toggle(integer, exponent), exponent)
    }

    #[inline(always)]
    fn canonical(self, x: B::Vector) -> B::Vector {
        let x = self.reduce(x);
        self.cpu.fadd(x, self.cpu.where_negative(x, self.p()))
    }

    #[inline(always)]
    fn integers(self, x: B::Vector) -> B::Vector {
        let (cpu, exponent) = (self.cpu, self.cpu.float(UNIT_EXPONENT));
        cpu.toggle(cpu.fadd(x, exponent), exponent)
    }

    #[inline(always)]
    fn add(self, x: B::Vector, y: B::Vector) -> B::Vector {
        self.cpu.fadd(x, y)
    }

    #[inline(always)]
    fn sub<const K: u64>(self, x: B::Vector, y: B::Vector) -> B::Vector {
        self.cpu.fsub(x, y)
    }

    /// With `|x| < 2^52` the quotient is off by at most `1/2 + 2^52·2^-55 + 1/8`: class 0.75.
    /// `high - excess` is the exact product with `|excess| ≤ 2^47`, so `high - quotient·p` is an
    /// integer below 2^50, and exact too.
    #[inline(always)]
    fn mul(self, x: B::Vector, [value, fraction]: Factor) -> B::Vector {
        let (cpu, value) = (self.cpu, self.cpu.float(f64::from_bits(value)));
        let quotient = cpu.rounded_product(x, cpu.float(f64::from_bits(fraction)));
        let high = cpu.fmul(x, value);
        let excess = cpu.sub_product(high, x, value);
        cpu.fsub(cpu.sub_product(high, quotient, self.p()), excess)
    }

    /// The quotient is off by at most `1/2 + 2^-52·|x|/p`: class 0.51.
    #[inline(always)]
    fn reduce(self, x: B::Vector) -> B::Vector {
        let inverse = self.cpu.float(1.0 / self.modulus.value as i64 as f64);
        let quotient = self.cpu.rounded_product(x, inverse);
        self.cpu.sub_product(x, quotient, self.p())
    }

    #[inline(always)]
    fn leaf_products(
        self,
        out: &mut [B::Vector],
        a: &[B::Vector],
        b: &[B::Vector],
        roots: &[Factor; 4],
    ) {
        let (vectors, per_leaf) = (TWIG / Self::LANES, LEAF / Self::LANES);
        let (out, a, b) = (&mut out[..vectors], &a[..vectors], &b[..vectors]);
        // Each leaf of `b` follows its multiple by the root: the terms that wrap past x^8.
        // All are stored before any is read, as a load across two pending stores would stall.
        let Lines(reduced, extended) = &mut Lines([0.0; TWIG], [0.0; 2 * TWIG]);
        let zero = self.cpu.float(0.0);
        for (pair, &root) in roots.iter().enumerate() {
            for i in 0..2 * per_leaf {
                let (index, odd) = (2 * per_leaf * pair + i, i / per_leaf);
                let wrapped = self.mul(b[index], root);
                let wrapped = if odd == 1 {
                    self.cpu.fsub(zero, wrapped)
                } else {
                    wrapped
                };
                let (at, start) = (index * Self::LANES, (2 * pair + odd) * LEAF);
                store(&mut reduced[at..], self.reduce(a[index]));
                store(&mut extended[start + at..], wrapped);
                store(&mut extended[start + at + LEAF..], self.reduce(b[index]));
            }
        }
        let leaves = reduced
            .chunks_exact(LEAF)
            .zip(extended.chunks_exact(2 * LEAF));
        for (out, (a, extended)) in out.chunks_exact_mut(per_leaf).zip(leaves) {
            for (i, out) in out.iter_mut().enumerate() {
                *out = self.leaf_columns(a, &extended[i * Self::LANES..]);
            }
        }
    }
}

#[inline(always)]
fn store<V: Pod>(doubles: &mut [f64], vector: V) {
    cast_slice_mut(doubles)[..size_of::<V>()].copy_from_slice(bytemuck::bytes_of(&vector));
}
