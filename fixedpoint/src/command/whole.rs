//! The operations on whole numbers.

use super::arithmetic::Arithmetic;
use super::operand::blame;
use super::{Job, refusal};
use crate::fixed::{Ratio, Scale};
use crate::{IntegerIn, LimbRadix};
use console::Failure;

pub(super) fn gcd<R: LimbRadix>(job: &Job, operands: [Ratio<R>; 2]) -> Result<Ratio<R>, Failure> {
    let [a, b] = integers(job, operands)?;
    let [a_bits, b_bits] = [&a, &b].map(|number| number.magnitude().log2());
    job.limits.gcd(job.engine, a_bits, b_bits)?;
    let gcd = a.try_gcd_with(&b, job.engine).map_err(refusal)?;
    Ok(Ratio::new(gcd, Scale::ONE))
}

pub(super) fn modpow<R: LimbRadix>(
    job: &Job,
    operands: [Ratio<R>; 3],
) -> Result<Ratio<R>, Failure> {
    let [base, exponent, modulus] = integers(job, operands)?;
    if modulus.is_zero() {
        return Err(blame(2)(Failure::input("the modulus is 0; give another")));
    }
    // A square for each bit of the exponent, and two more products to reduce it.
    let products = 3.0 * exponent.magnitude().log2();
    (job.limits).products(job.engine, modulus.magnitude().log2(), products)?;
    let power = base.try_modpow_with(&exponent, &modulus, job.engine);
    Ok(Ratio::new(power.map_err(refusal)?, Scale::ONE))
}

fn integers<R: LimbRadix, const N: usize>(
    job: &Job,
    operands: [Ratio<R>; N],
) -> Result<[IntegerIn<R>; N], Failure> {
    let mut integers = [IntegerIn::ZERO; N];
    for (index, operand) in operands.into_iter().enumerate() {
        let whole = Arithmetic::fastest(job).whole(&operand, Scale::ONE);
        let fraction = || Failure::input("it has a fraction; give a whole number");
        integers[index] =
            (whole.and_then(|whole| whole.ok_or_else(fraction))).map_err(blame(index))?;
    }
    Ok(integers)
}
