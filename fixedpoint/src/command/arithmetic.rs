//! Exact arithmetic on fractions. Each operation is sized, and perhaps refused, before it starts.

use super::{Job, refusal};
use crate::fixed::{Ratio, Scale};
use crate::{Engine, IntegerIn, LimbRadix, NaturalIn};
use console::Failure;

#[derive(Clone, Copy)]
pub(super) struct Arithmetic<'a> {
    job: &'a Job,
    engine: Engine,
}

impl<'a> Arithmetic<'a> {
    /// For the operation itself, by the algorithm that was named.
    pub fn named(job: &'a Job) -> Self {
        let engine = job.engine;
        Self { job, engine }
    }

    /// For the work around it.
    pub fn fastest(job: &'a Job) -> Self {
        let engine = job.auto;
        Self { job, engine }
    }

    /// The sum or difference, as `combine` adds or subtracts.
    pub fn sum<R: LimbRadix>(
        self,
        a: &Ratio<R>,
        b: &Ratio<R>,
        combine: fn(&IntegerIn<R>, &IntegerIn<R>, Engine) -> IntegerIn<R>,
    ) -> Result<Ratio<R>, Failure> {
        let (common, fastest) = (a.scale.common(b.scale), Self::fastest(self.job));
        for term in [a, b] {
            let (bits, scale) = (term.numerator.magnitude().log2(), term.scale / common);
            (self.job.limits).scaled(bits + scale.log2(), multiplier_bits::<R>(scale))?;
        }
        let aligned = |term: &Ratio<R>, other: &Ratio<R>| {
            let scaled = (term.scale / common).times(term.numerator.magnitude());
            let magnitude = fastest.times_denominator(scaled.map_err(refusal)?, other)?;
            Ok::<_, Failure>(IntegerIn::from_parts(
                term.numerator.is_negative(),
                magnitude,
            ))
        };
        let numerator = combine(&aligned(a, b)?, &aligned(b, a)?, self.engine);
        Ok(Ratio {
            denominator: fastest.times_denominator(a.denominator.clone(), b)?,
            ..Ratio::new(numerator, common)
        })
    }

    pub fn product<R: LimbRadix>(self, a: &Ratio<R>, b: &Ratio<R>) -> Result<Ratio<R>, Failure> {
        let negative = a.numerator.is_negative() != b.numerator.is_negative();
        let magnitude = self.times(a.numerator.magnitude(), b.numerator.magnitude())?;
        Ok(Ratio {
            denominator: self.times_denominator(a.denominator.clone(), b)?,
            ..Ratio::new(
                IntegerIn::from_parts(negative, magnitude),
                a.scale * b.scale,
            )
        })
    }

    /// Nothing is divided until the places are known.
    pub fn quotient<R: LimbRadix>(self, a: Ratio<R>, b: Ratio<R>) -> Result<Ratio<R>, Failure> {
        if b.numerator.is_zero() {
            return Err(Failure::input("division by zero; give another divisor"));
        }
        let negative = a.numerator.is_negative() != b.numerator.is_negative();
        let denominator = self.times_denominator(b.numerator.magnitude().clone(), &a)?;
        let magnitude = self.times_denominator(a.numerator.into_parts().1, &b)?;
        Ok(Ratio {
            denominator,
            ..Ratio::new(
                IntegerIn::from_parts(negative, magnitude),
                a.scale / b.scale,
            )
        })
    }

    /// `value` times `factor`, if that is a whole number.
    pub fn whole<R: LimbRadix>(
        self,
        value: &Ratio<R>,
        factor: Scale,
    ) -> Result<Option<IntegerIn<R>>, Failure> {
        if !value.numerator.is_zero() && !value.is_tiny(factor) {
            let (dividend, divisor) = value.log2_parts(factor);
            let by = multiplier_bits::<R>(value.scale * factor).max(divisor);
            self.job.limits.scaled(dividend.max(divisor), by)?;
        }
        let cut = value.truncated(factor, self.job.auto).map_err(refusal)?;
        let negative = value.numerator.is_negative();
        Ok((cut.is_exact()).then(|| IntegerIn::from_parts(negative, cut.whole)))
    }

    /// `typed` as an exponent for `base`. For 0, 1 and −1 only its sign and parity are kept.
    pub fn exponent<R: LimbRadix>(
        self,
        base: &Ratio<R>,
        typed: &Ratio<R>,
    ) -> Result<IntegerIn<R>, Failure> {
        let negative = typed.numerator.is_negative();
        if base.numerator.is_zero() && negative {
            return Err(Failure::input(
                "a negative power of 0 is a division by zero; give 0 or more",
            ));
        }
        let trivial = base.numerator.is_zero() || base.log2_parts(Scale::ONE) == (0.0, 0.0);
        // One factor 2 of a long exponent's scale tells the parity as well as all do.
        let mut factor = Scale::ONE;
        if trivial && typed.denominator == NaturalIn::ONE && typed.scale.denominator() == factor {
            factor = typed.scale.common(Scale::power(2, 1)) / typed.scale;
        }
        let exponent = self.whole(typed, factor)?.ok_or_else(|| {
            Failure::input("the exponent has a fraction; give a whole number, or use sqrt or root")
        })?;
        Ok(match trivial && !exponent.is_zero() {
            true => (2 - u8::from(exponent.is_odd())).into(),
            false => exponent,
        })
    }

    /// The exact power, for an exponent that [`Self::exponent`] gave.
    pub fn power<R: LimbRadix>(
        self,
        base: &Ratio<R>,
        exponent: &IntegerIn<R>,
    ) -> Result<Ratio<R>, Failure> {
        let one = Ratio::new(IntegerIn::ONE, Scale::ONE);
        if exponent.is_zero() {
            return Ok(one);
        }
        let (job, times) = (self.job, exponent.magnitude().log2().exp2());
        if !base.numerator.is_zero() {
            // The later stages are sized now, so that a refusal does not wait for the power.
            let (above, below) = base.log2_parts(Scale::ONE);
            let longest = above.max(below) * times + job.places_bits();
            job.limits.scaled(longest, longest)?;
            let growth = (above - below)
                * if exponent.is_negative() {
                    -times
                } else {
                    times
                };
            let result = growth + job.places_bits();
            job.limits
                .conversion::<R>(self.engine, result, job.options.to)?;
            let half = base.numerator.magnitude().max(&base.denominator).log2() * times / 2.0;
            job.limits.product(self.engine, half, half)?;
        }
        let times = u64::try_from(exponent.magnitude().clone()).map_err(refusal)?;
        let numerator = base.numerator.try_pow_with(times, self.engine);
        let raised = Ratio {
            denominator: (base.denominator.try_pow_with(times, self.engine)).map_err(refusal)?,
            ..Ratio::new(numerator.map_err(refusal)?, base.scale.pow(times.into()))
        };
        match exponent.is_negative() {
            true => self.quotient(one, raised),
            false => Ok(raised),
        }
    }

    fn times<R: LimbRadix>(
        self,
        a: &NaturalIn<R>,
        b: &NaturalIn<R>,
    ) -> Result<NaturalIn<R>, Failure> {
        self.job.limits.product(self.engine, a.log2(), b.log2())?;
        a.try_mul_with(b, self.engine).map_err(refusal)
    }

    fn times_denominator<R: LimbRadix>(
        self,
        number: NaturalIn<R>,
        of: &Ratio<R>,
    ) -> Result<NaturalIn<R>, Failure> {
        match of.denominator == NaturalIn::ONE {
            true => Ok(number),
            false => self.times(&number, &of.denominator),
        }
    }
}

/// The bits of the part of `scale` that takes a product, and not only a shift.
pub(super) fn multiplier_bits<R: LimbRadix>(scale: Scale) -> f64 {
    scale.without_power_of(R::DIGIT_BASE).0.numerator().log2()
}
