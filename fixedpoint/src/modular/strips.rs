//! Montgomery's product on whole limbs: the product, and then q·m, a strip of q at a time.
//!
//! A limb of q clears one low limb, so a strip is found against as many low limbs of m. The rest of
//! m then passes the whole strip, as in schoolbook multiplication.
//!
//! R is only above m here, and residues are below R. A result is below (R² + R·m)/R, so taking m
//! off one that overflows is enough.

use super::montgomery::Multiplier;
use super::word_inverse;
use crate::arch::{Rows, STRIP};
use crate::limbs::{ADD, SUB, combine_arrays};
use crate::mul::schoolbook;
use crate::{Binary, Engine, Limb, MulAlgorithm, Natural, limbs, mul};
use std::array::from_fn;

pub(super) struct Strips<'a, W> {
    engine: Engine,
    rows: W,
    modulus: &'a [Limb],
    /// −1/m modulo 2⁶⁴.
    inverse: Limb,
    by_schoolbook: bool,
    /// Room for a product.
    wide: Vec<Limb>,
}

impl<'a, W: Rows> Strips<'a, W> {
    pub fn new(engine: Engine, rows: W, modulus: &'a Natural) -> Self {
        let modulus = modulus.limbs();
        Self {
            engine,
            rows,
            modulus,
            inverse: word_inverse(modulus[0]).wrapping_neg(),
            by_schoolbook: mul::choose::<Binary>(engine, modulus.len()) == MulAlgorithm::Schoolbook,
            wide: vec![0; 2 * modulus.len()],
        }
    }

    /// The limbs of q that clear `low`, and what leaves the top as they meet the low limbs of m.
    #[inline(always)]
    fn clear<const WIDTH: usize>(&self, low: &[Limb]) -> ([Limb; WIDTH], [Limb; STRIP]) {
        let (low, mut sum, mut multiple) = (&low[..WIDTH], [0 as Limb; STRIP], [0; WIDTH]);
        for (digit, &limb) in multiple.iter_mut().zip(low) {
            *digit = sum[0].wrapping_add(limb).wrapping_mul(self.inverse);
            let cleared = (self.rows).step::<WIDTH>(&mut sum, self.modulus, *digit, limb);
            debug_assert_eq!(cleared, 0);
        }
        (multiple, sum)
    }

    /// A modulus of `N` limbs is one strip, and needs no memory.
    #[inline(never)]
    fn in_registers<const N: usize>(&self, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
        let (mut low, mut high) = ([0; N], [0; STRIP]);
        for (slot, &limb) in low.iter_mut().zip(&a[..N]) {
            *slot = self.rows.step::<N>(&mut high, b, limb, 0);
        }
        let above = self.clear::<N>(&low).1;
        let (sum, overflow) =
            combine_arrays::<Binary, ADD, N>(from_fn(|i| high[i]), from_fn(|i| above[i]), false);
        let (mask, modulus) = (Limb::from(overflow).wrapping_neg(), &self.modulus[..N]);
        let reduced =
            combine_arrays::<Binary, SUB, N>(sum, from_fn(|i| modulus[i] & mask), false).0;
        out[..N].copy_from_slice(&reduced);
    }

    /// Clears `WIDTH` limbs of the product from `start`. In their place go the top limbs of what
    /// was added, which belong as many places up as m has limbs, and no later strip needs.
    #[inline(never)]
    fn strip<const WIDTH: usize>(&mut self, start: usize) {
        let (multiple, mut sum) = self.clear::<WIDTH>(&self.wide[start..]);
        let (low, upper) = self.wide[start..].split_at_mut(WIDTH);
        for (slot, &limb) in upper.iter_mut().zip(&self.modulus[WIDTH..]) {
            *slot = self.rows.step::<WIDTH>(&mut sum, &multiple, limb, *slot);
        }
        schoolbook::flush::<WIDTH>(low, sum);
    }

    #[inline(never)]
    fn in_memory(&mut self, out: &mut [Limb], a: &[Limb], b: &[Limb]) {
        let (engine, len) = (self.engine, self.modulus.len());
        match self.by_schoolbook {
            true => schoolbook::mul::<Binary>(engine, &mut self.wide, a, b),
            false => mul::mul::<Binary>(engine, &mut self.wide, a, b),
        }
        macro_rules! narrow_strip {
            ($($width:literal)+) => {
                match len % STRIP {
                    $($width => self.strip::<$width>(0),)+
                    _ => {}
                }
            };
        }
        narrow_strip!(1 2 3 4 5 6 7);
        for start in (len % STRIP..len).step_by(STRIP) {
            self.strip::<STRIP>(start);
        }
        let (low, high) = self.wide.split_at(len);
        if limbs::add_into::<Binary>(engine, out, high, low) {
            let borrow = limbs::sub_assign::<Binary>(engine, out, self.modulus);
            debug_assert!(borrow);
        }
    }
}

impl<W: Rows> Multiplier for Strips<'_, W> {
    const DIGIT_BITS: u32 = Limb::BITS;
    type Residue = Vec<Limb>;

    fn digit_count(modulus: &Natural) -> usize {
        modulus.limbs().len()
    }

    fn residue(&self, digits: impl Iterator<Item = Limb>) -> Vec<Limb> {
        digits.take(self.modulus.len()).collect()
    }

    fn digits(residue: &Vec<Limb>) -> impl Iterator<Item = Limb> {
        residue.iter().copied()
    }

    #[inline(always)]
    fn product(&mut self, out: &mut Vec<Limb>, a: &Vec<Limb>, b: &Vec<Limb>) {
        match self.modulus.len() {
            2 => self.in_registers::<2>(out, a, b),
            3 => self.in_registers::<3>(out, a, b),
            4 => self.in_registers::<4>(out, a, b),
            5 => self.in_registers::<5>(out, a, b),
            6 => self.in_registers::<6>(out, a, b),
            _ => self.in_memory(out, a, b),
        }
    }
}
