//! The exact result of an operation, and its one rounding.

use super::arithmetic::{Arithmetic, multiplier_bits};
use super::operand::blame;
use super::{Job, Operation, refusal, whole};
use crate::fixed::{Positional, Ratio, Scale, Truncated};
use crate::nth_root::check_degree;
use crate::{IntegerIn, LimbRadix};
use console::Failure;

/// The places of a result that does not end, unless others are asked for.
const DEFAULT_PLACES: u64 = 50;
/// An exact power of fewer bits costs next to nothing.
const SHORT_POWER_BITS: f64 = 1e4;

/// A fraction with the result's sign, and what is still to be done to its magnitude.
pub(super) struct Exact<R: LimbRadix> {
    pub ratio: Ratio<R>,
    pending: Pending<R>,
}

/// What is worked out only to the places that are printed.
enum Pending<R: LimbRadix> {
    Nothing,
    Root(u32),
    Power(IntegerIn<R>),
}

/// A result as it is printed.
pub(super) struct Answer {
    pub text: String,
    pub exact: bool,
}

impl<R: LimbRadix> From<Ratio<R>> for Exact<R> {
    fn from(ratio: Ratio<R>) -> Self {
        let pending = Pending::Nothing;
        Self { ratio, pending }
    }
}

impl<R: LimbRadix> Exact<R> {
    pub fn of(job: &Job, operands: Vec<Ratio<R>>) -> Result<Self, Failure> {
        let work = Arithmetic::named(job);
        let mut operands = operands.into_iter();
        let mut next = || operands.next().expect("clap has counted the operands");
        let a = next();
        let ratio = match job.operation {
            Operation::Add => work.sum(&a, &next(), IntegerIn::add_with)?,
            Operation::Sub => work.sum(&a, &next(), IntegerIn::sub_with)?,
            Operation::Mul => work.product(&a, &next())?,
            Operation::Div => work.quotient(a, next()).map_err(blame(1))?,
            Operation::Gcd => whole::gcd(job, [a, next()])?,
            Operation::Modpow => whole::modpow(job, [a, next(), next()])?,
            Operation::Convert | Operation::Root(1) => a,
            Operation::Root(degree) => return Self::root(a, degree),
            Operation::Pow => {
                let exponent = work.exponent(&a, &next()).map_err(blame(1))?;
                return Self::power(job, a, exponent);
            }
        };
        Ok(ratio.into())
    }

    fn root(ratio: Ratio<R>, degree: u32) -> Result<Self, Failure> {
        check_degree(degree, ratio.numerator.is_negative())
            .map_err(|cause| Failure::Input(format!("the operand: {cause}; give 0 or more")))?;
        let pending = Pending::Root(degree);
        Ok(Self { ratio, pending })
    }

    /// The exact power if it is not much longer than the result, or is to be printed whole.
    fn power(job: &Job, mut base: Ratio<R>, exponent: IntegerIn<R>) -> Result<Self, Failure> {
        let exactly = |base| {
            Arithmetic::named(job)
                .power(base, &exponent)
                .map(Self::from)
        };
        if base.numerator.is_zero() || exponent.is_zero() {
            return exactly(&base);
        }
        let (above, below) = base.log2_parts(Scale::ONE);
        let (terms, log2) = (above.max(below), base.log2());
        // A power that vanishes needs no digits, not even those of its base.
        let shrinks = (log2 < 0.0) != exponent.is_negative();
        if !shrinks || log2.abs() < job.places_bits() + 4.0 {
            job.limits.scaled(terms, above.min(below))?;
        }
        let result = base.power_log2(&exponent) + job.places_bits();
        if terms * exponent.magnitude().log2().exp2() <= SHORT_POWER_BITS.max(2.0 * result) {
            return exactly(&base);
        }
        job.limits.number(result)?;
        if job.options.places.is_none() && ends(job, &base, exponent.is_negative())? {
            return exactly(&base).map_err(|failure| {
                Failure::Input(format!(
                    "{failure}\nhint: this power ends, so all its places were to be printed; with \
                     --places N only N are computed"
                ))
            });
        }
        let (negative, magnitude) = base.numerator.into_parts();
        base.numerator = IntegerIn::from_parts(negative && exponent.is_odd(), magnitude);
        let (ratio, pending) = (base, Pending::Power(exponent));
        Ok(Self { ratio, pending })
    }

    pub fn answer(&self, job: &Job) -> Result<Answer, Failure> {
        if let Some(places) = job.options.places {
            return self.written(job, self.truncated(job, places)?, places);
        }
        // One division both tells whether the result ends and gives its digits.
        let own = || self.ratio.places_to_end(job.options.to);
        let enough = match self.pending {
            Pending::Nothing => own(),
            Pending::Root(degree) => own().div_ceil(degree.into()),
            // One that ends has been worked out.
            Pending::Power(_) => 0,
        };
        if enough > DEFAULT_PLACES {
            let truncated = self.truncated(job, enough)?;
            if truncated.is_exact() {
                return self.written(job, truncated, enough);
            }
        }
        self.written(job, self.truncated(job, DEFAULT_PLACES)?, DEFAULT_PLACES)
    }

    /// Rounds a magnitude that was cut after `places`, and writes it out.
    pub fn written(
        &self,
        job: &Job,
        truncated: Truncated<R>,
        places: u64,
    ) -> Result<Answer, Failure> {
        let (base, exact) = (job.options.to, truncated.is_exact());
        job.limits.number(places as f64 * f64::from(base).log2())?;
        let units = truncated.rounded(self.ratio.numerator.is_negative(), job.options.round);
        let text = Positional::new(&units, base, places, job.text_engine()).map_err(refusal)?;
        let text = match job.options.places {
            None if exact => text.trimmed().into_string(),
            _ => text.into_string(),
        };
        Ok(Answer { text, exact })
    }

    fn truncated(&self, job: &Job, places: u64) -> Result<Truncated<R>, Failure> {
        let (ratio, shift) = (&self.ratio, Scale::power(job.options.to, places));
        let dividing = job.auto.with_div(job.engine.div);
        // The result has `bits`. It takes `products` of its own length, and numbers up to `longest`.
        let admit = |bits: f64, products: f64, longest: f64| {
            if bits < -4.0 {
                return Ok(());
            }
            job.limits
                .conversion::<R>(job.engine, bits, job.options.to)?;
            job.limits.scaled(longest, bits)?;
            job.limits
                .products(job.engine, bits + products / 2.0, products)
        };
        let truncated = match self.pending {
            Pending::Nothing => {
                self.admit_quotient(job, shift, false)?;
                ratio.truncated(shift, dividing)
            }
            Pending::Root(2) => {
                let factor = (shift * Scale::power(2, 1)).pow(2);
                self.admit_quotient(job, factor, true)?;
                (ratio.truncated(factor, job.auto)).and_then(|cut| cut.half_root(dividing))
            }
            Pending::Root(degree) => {
                let bits = ratio.log2() / f64::from(degree) + shift.log2();
                let (above, below) = ratio.log2_parts(Scale::ONE);
                // Up to degree 4, the root is proved by its exact power.
                let longest = above.max(below) + bits * if degree > 4 { 2.0 } else { 4.0 };
                admit(bits, 6.0 * f64::from(degree).log2(), longest)?;
                job.limits.division(job.engine, bits, bits)?;
                ratio.truncated_root(degree, shift, dividing)
            }
            Pending::Power(ref exponent) => {
                let bits = ratio.power_log2(exponent) + shift.log2();
                admit(bits, 2.0 * exponent.magnitude().log2(), 2.0 * bits)?;
                ratio.truncated_power(exponent, shift, job.engine)
            }
        };
        truncated.map_err(refusal)
    }

    /// Admits the fraction times `factor`, or its square `root`.
    fn admit_quotient(&self, job: &Job, factor: Scale, root: bool) -> Result<(), Failure> {
        if self.ratio.numerator.is_zero() || self.ratio.is_tiny(factor) {
            return Ok(());
        }
        let (limits, engine) = (&job.limits, job.engine);
        let (dividend, divisor) = self.ratio.log2_parts(factor);
        let quotient = dividend - divisor;
        let (by, result) = match root {
            true => (quotient, quotient / 2.0),
            false => (multiplier_bits::<R>(self.ratio.scale * factor), quotient),
        };
        limits.scaled(dividend.max(divisor), by.max(divisor))?;
        limits.conversion::<R>(engine, result, job.options.to)?;
        // The last step of a root divides half its operand by a quarter.
        match root {
            true => limits.division(engine, quotient / 4.0, quotient / 4.0),
            false => limits.division(engine, quotient, divisor),
        }
    }
}

/// Whether `value`, or else its `inverse`, ends in the base of the result, as its powers then do.
fn ends<R: LimbRadix>(job: &Job, value: &Ratio<R>, inverse: bool) -> Result<bool, Failure> {
    let (work, base) = (Arithmetic::fastest(job), job.options.to);
    let value = match inverse {
        true => work.quotient(Ratio::new(IntegerIn::ONE, Scale::ONE), value.clone())?,
        false => value.clone(),
    };
    let factor = Scale::power(base, value.places_to_end(base));
    Ok(work.whole(&value, factor)?.is_some())
}
