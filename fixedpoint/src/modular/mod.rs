//! Powers and inverses modulo a number, on binary limbs.
//!
//! One ladder, in `windows`, runs over whichever [`Ring`] reduces fastest by the modulus.

mod by_division;
mod columns;
mod methods;
mod montgomery;
mod power_of_two;
mod strips;
#[cfg(test)]
mod tests;
mod vector;
mod windows;
mod word;

use crate::arch::{PortableRows, binary_rows, with_backend};
use crate::div::word_inverse;
use crate::{Binary, Engine, MulAlgorithm, Natural, gcd, thresholds};
use by_division::{Barrett, Plain};
use columns::Columns;
use montgomery::Montgomery;
use strips::Strips;
use vector::Vector;

/// The few products of so short an exponent do not repay a change of form.
const PLAIN_EXPONENT_BITS: u64 = 3;

/// The residues of one modulus, in some form that makes their products cheap.
pub(crate) trait Ring {
    type Residue: Clone;

    /// The form of `value`, which is below the modulus.
    fn enter(&mut self, value: &Natural) -> Self::Residue;

    /// The least number that `residue` stands for.
    fn leave(&mut self, residue: Self::Residue) -> Natural;

    fn mul_assign(&mut self, product: &mut Self::Residue, factor: &Self::Residue);

    fn square_assign(&mut self, residue: &mut Self::Residue);
}

/// `base` to the power `exponent`, modulo `modulus`, which is not zero.
fn power(engine: Engine, base: &Natural, exponent: &Natural, modulus: &Natural) -> Natural {
    if exponent.is_zero() {
        return remainder(engine, &Natural::ONE, modulus);
    }
    let base = remainder(engine, base, modulus);
    if base <= Natural::ONE {
        return base;
    }
    let twos = modulus.trailing_zeros().expect("the modulus is not zero");
    if exponent.bit_len() <= PLAIN_EXPONENT_BITS {
        return windows::power(Plain { engine, modulus }, &base, exponent);
    }
    if twos == 0 {
        return odd_power(engine, &base, exponent, modulus);
    }
    // The Chinese remainder theorem joins the powers modulo the odd part and modulo 2^twos.
    let odd = modulus >> twos;
    let by_odd = power(engine, &base, exponent, &odd);
    let by_twos = power_of_two::power(engine, &base, exponent, twos);
    let gap = (by_twos + (Natural::ONE << twos)) - by_odd.low_digits(twos);
    let inverse = power_of_two::inverse(engine, &odd, twos);
    by_odd + odd.mul_with(&gap.mul_with(&inverse, engine).low_digits(twos), engine)
}

fn odd_power(engine: Engine, base: &Natural, exponent: &Natural, modulus: &Natural) -> Natural {
    let len = modulus.limbs().len();
    if len == 1 {
        return windows::power(word::Word::new(modulus.limbs()[0]), base, exponent);
    }
    // Montgomery's form has products of its own, and one that the caller names must be what runs.
    if engine.mul == MulAlgorithm::Auto {
        let short = len < thresholds::montgomery_digits(engine.isa());
        with_backend!(engine.cpu(), cpu => if !short && let Some(vector) = Vector::new(cpu, modulus) {
            return windows::power(Montgomery::new(engine, modulus, vector), base, exponent);
        });
        if len < thresholds::modular_reciprocal(engine.isa()) {
            if let Some(rows) = binary_rows(engine) {
                let strips = Strips::new(engine, rows, modulus);
                return windows::power(Montgomery::new(engine, modulus, strips), base, exponent);
            }
            if short {
                let strips = Strips::new(engine, PortableRows::<Binary>::NEW, modulus);
                return windows::power(Montgomery::new(engine, modulus, strips), base, exponent);
            }
            // The shorter the modulus, the wider its digits may be.
            if let Some(columns) = Columns::<61>::new(modulus) {
                return windows::power(Montgomery::new(engine, modulus, columns), base, exponent);
            }
            if let Some(columns) = Columns::<59>::new(modulus) {
                return windows::power(Montgomery::new(engine, modulus, columns), base, exponent);
            }
        }
    }
    windows::power(Barrett::new(engine, modulus.limbs()), base, exponent)
}

/// The x below `modulus`, which is not zero, with `value·x ≡ 1`, if there is one.
fn inverse(engine: Engine, value: &Natural, modulus: &Natural) -> Option<Natural> {
    let (gcd, cofactor) = gcd::with_cofactor(engine, &remainder(engine, value, modulus), modulus);
    (gcd == Natural::ONE).then(|| match cofactor.into_parts() {
        (true, magnitude) => modulus.sub_with(&magnitude, engine),
        (false, magnitude) => magnitude,
    })
}

fn remainder(engine: Engine, value: &Natural, modulus: &Natural) -> Natural {
    value.div_rem_with(modulus, engine).1
}
