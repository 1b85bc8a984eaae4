//! The exact result of an operation, and its one rounding.

use super::arithmetic::{Arithmetic, multiplier_bits};
use super::operand::blame;
use super::{Job, Operation, refusal};
use crate::fixed::{Positional, Ratio, Scale, Truncated};
use crate::{Error, IntegerIn, LimbRadix};
use console::Failure;

/// The places of a result that does not end, unless others are asked for.
const DEFAULT_PLACES: u64 = 50;

/// A fraction, or its square root.
pub(super) struct Exact<R: LimbRadix> {
    pub ratio: Ratio<R>,
    pub root: bool,
}

/// A result as it is printed.
pub(super) struct Answer {
    pub text: String,
    pub exact: bool,
}

impl<R: LimbRadix> Exact<R> {
    pub fn of(job: &Job, operands: Vec<Ratio<R>>) -> Result<Self, Failure> {
        let work = Arithmetic::named(job);
        let mut operands = operands.into_iter();
        let mut next = || operands.next().expect("clap has counted the operands");
        let a = next();
        let root = job.operation == Operation::Sqrt;
        if root && a.numerator.is_negative() {
            let cause = Error::NegativeRoot;
            return Err(Failure::Input(format!(
                "the operand: {cause}; give 0 or more"
            )));
        }
        let ratio = match job.operation {
            Operation::Add => work.sum(&a, &next(), IntegerIn::add_with)?,
            Operation::Sub => work.sum(&a, &next(), IntegerIn::sub_with)?,
            Operation::Mul => work.product(&a, &next())?,
            Operation::Div => work.quotient(a, next()).map_err(blame(1))?,
            Operation::Pow => {
                let exponent = work.exponent(&a, &next()).map_err(blame(1))?;
                work.power(&a, &exponent)?
            }
            Operation::Sqrt | Operation::Convert => a,
        };
        Ok(Self { ratio, root })
    }

    pub fn answer(&self, job: &Job) -> Result<Answer, Failure> {
        if let Some(places) = job.options.places {
            return self.written(job, self.truncated(job, places)?, places);
        }
        // One division both tells whether the result ends and gives its digits.
        let degree = if self.root { 2 } else { 1 };
        let enough = self.ratio.places_to_end(job.options.to).div_ceil(degree);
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
        let shift = Scale::power(job.options.to, places);
        let factor = match self.root {
            true => (shift * Scale::power(2, 1)).pow(2),
            false => shift,
        };
        if !self.ratio.numerator.is_zero() && !self.ratio.is_tiny(factor) {
            let (dividend, divisor) = self.ratio.log2_parts(factor);
            let quotient = dividend - divisor;
            let by = match self.root {
                true => quotient.max(divisor),
                false => multiplier_bits::<R>(self.ratio.scale * factor).max(divisor),
            };
            job.limits.scaled(dividend.max(divisor), by)?;
            let result = if self.root { quotient / 2.0 } else { quotient };
            job.limits
                .conversion::<R>(job.engine, result, job.options.to)?;
            // The last step of a root divides half its operand by a quarter.
            match self.root {
                true => job
                    .limits
                    .division(job.engine, quotient / 4.0, quotient / 4.0)?,
                false => job.limits.division(job.engine, quotient, divisor)?,
            }
        }
        let dividing = job.auto.with_div(job.engine.div);
        let truncated = match self.root {
            true => {
                (self.ratio.truncated(factor, job.auto)).and_then(|cut| cut.half_root(dividing))
            }
            false => self.ratio.truncated(factor, dividing),
        };
        truncated.map_err(refusal)
    }
}
