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

use crate::arch::{with_backend, with_rows};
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
    power_by(engine, choose(engine, len), base, exponent, modulus)
}

/// The ways to reduce by an odd modulus of two limbs or more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reduction {
    /// Montgomery's, on whole limbs.
    Limbs,
    /// Montgomery's, on shorter digits: in vectors where the back end has them, or else in columns.
    Digits,
    /// Barrett's.
    Reciprocal,
}

fn choose(engine: Engine, len: usize) -> Reduction {
    // Montgomery's form has products of its own, and one that the caller names must be what runs.
    if engine.mul != MulAlgorithm::Auto || len >= thresholds::modular_reciprocal(engine.isa()) {
        Reduction::Reciprocal
    } else if len >= thresholds::montgomery_digits(engine.isa()) {
        Reduction::Digits
    } else {
        Reduction::Limbs
    }
}

/// `base`, which is below the odd `modulus`, to the power `exponent`, which is not zero. Digits
/// give way to a reciprocal where their columns would overflow.
pub fn power_by(
    engine: Engine,
    reduction: Reduction,
    base: &Natural,
    exponent: &Natural,
    modulus: &Natural,
) -> Natural {
    macro_rules! by_montgomery {
        ($multiplier:expr) => {
            windows::power(
                Montgomery::new(engine, modulus, $multiplier),
                base,
                exponent,
            )
        };
    }
    if reduction == Reduction::Limbs {
        return with_rows!(Binary, engine, rows => by_montgomery!(Strips::new(engine, rows, modulus)));
    }
    if reduction == Reduction::Digits {
        with_backend!(engine.cpu(), cpu => if let Some(vector) = Vector::new(cpu, modulus) {
            return by_montgomery!(vector);
        });
        // The shorter the modulus, the wider its digits may be.
        if let Some(columns) = Columns::<61>::new(modulus) {
            return by_montgomery!(columns);
        }
        if let Some(columns) = Columns::<59>::new(modulus) {
            return by_montgomery!(columns);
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
