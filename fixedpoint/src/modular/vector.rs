//! Montgomery's product by a back end's vector kernel.

use super::montgomery::Multiplier;
use super::word_inverse;
use crate::arch::{DIGIT_BITS, DigitLine, DigitModulus, DigitProduct, Kernels};
use crate::convert::fields;
use crate::{Limb, Natural};

pub(super) struct Vector<B> {
    cpu: B,
    kernel: DigitProduct<B>,
    modulus: DigitModulus,
}

impl<B: Kernels> Vector<B> {
    /// `None` if the back end has no kernel for this length.
    pub fn new(cpu: B, modulus: &Natural) -> Option<Self> {
        let digits = Self::digit_count(modulus);
        Some(Self {
            cpu,
            kernel: B::digit_product(digits.div_ceil(8))?,
            modulus: DigitModulus {
                lines: lines(fields(modulus.limbs(), DIGIT_BITS), digits),
                digits,
                inverse: word_inverse(modulus.limbs()[0]).wrapping_neg(),
            },
        })
    }
}

impl<B: Kernels> Multiplier for Vector<B> {
    const DIGIT_BITS: u32 = DIGIT_BITS;
    type Residue = Vec<DigitLine>;

    fn residue(&self, digits: impl Iterator<Item = Limb>) -> Self::Residue {
        lines(digits, self.modulus.digits)
    }

    fn digits(residue: &Self::Residue) -> impl Iterator<Item = Limb> {
        residue.iter().flat_map(|line| line.0)
    }

    #[inline]
    fn product(&mut self, out: &mut Self::Residue, a: &Self::Residue, b: &Self::Residue) {
        (self.kernel)(self.cpu, out, [a, b], &self.modulus);
    }
}

fn lines(mut digits: impl Iterator<Item = Limb>, count: usize) -> Vec<DigitLine> {
    let line = |_| DigitLine(std::array::from_fn(|_| digits.next().unwrap_or(0)));
    (0..count.div_ceil(8)).map(line).collect()
}
