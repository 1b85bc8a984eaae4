//! Exact fractions, to work out an operand that is typed as `1/3`, `2^127-1` or `1e3`.

use console::Failure;
use numerals::{Formula, Numeral, Operator};
use radix::{Base, ConvertAlgorithm, Digits, DivAlgorithm, Expansion, MulAlgorithm, Signed, Tail};

use super::limits;

/// Not in lowest terms.
pub struct Fraction {
    pub numerator: Signed,
    /// Never zero.
    pub denominator: Digits,
}

impl Fraction {
    /// The value of `formula`, in digits of `base` whatever its numerals are in.
    pub fn of(formula: Formula<u32>, base: Base) -> Result<Self, Failure> {
        let (operator, [a, b]) = match formula {
            Formula::Numeral(numeral) => return Self::typed(numeral)?.in_base(base),
            Formula::Operation(operator, pair) => (operator, *pair),
        };
        let (a, b) = (Self::of(a, base)?, Self::of(b, base)?);
        match operator {
            Operator::Add => a.plus(&b),
            Operator::Subtract => a.plus(&b.negated()),
            Operator::Multiply => a.times(&b),
            Operator::Divide => a.times(&b.inverse()?),
            Operator::Power => a.power(&b),
        }
    }

    /// x = 0.1(6) gives 100x − 10x = 16 − 1.
    fn typed(numeral: Numeral<u32>) -> Result<Self, Failure> {
        let x = expansion(numeral)?;
        let base = x.whole().base();
        let shifted = |places: &[u32]| {
            let low = places.iter().rev();
            let numerator = low.chain(x.whole().as_slice()).copied().collect();
            let unit = places.iter().map(|_| 0).chain([1]).collect();
            [numerator, unit].map(|digits| Digits::new(base, digits).expect("digits of this base"))
        };
        let [mut numerator, mut denominator] = shifted(x.places());
        if let Tail::Repeats(period) = x.tail() {
            let [fixed, unit] = shifted(&x.places()[..x.places().len() - period]);
            let less = |a: &Digits, b| a.sub(b, Default::default(), ()).map_err(Failure::input);
            (numerator, denominator) = (less(&numerator, &fixed)?, less(&denominator, &unit)?);
        }
        Ok(Self {
            numerator: Signed::new(x.is_negative(), numerator),
            denominator,
        })
    }

    pub fn in_base(self, base: Base) -> Result<Self, Failure> {
        let magnitude = in_base(self.numerator.magnitude().clone(), base)?;
        Ok(Self {
            numerator: Signed::new(self.numerator.is_negative(), magnitude),
            denominator: in_base(self.denominator, base)?,
        })
    }

    /// The value, if it is whole.
    pub fn whole(&self) -> Result<Option<Signed>, Failure> {
        let long = DivAlgorithm::Long;
        limits::quotient(self.numerator.magnitude(), &self.denominator, long)?;
        let division = (self.numerator).div_rem(&self.denominator.clone().into(), long, ());
        let (quotient, remainder) = division.map_err(Failure::input)?;
        Ok(remainder.magnitude().is_zero().then_some(quotient))
    }

    /// Its first `places`, or fewer if it ends or repeats.
    pub fn expansion(&self, places: usize) -> Result<Expansion, Failure> {
        limits::expansion(self.numerator.magnitude(), &self.denominator, places)?;
        Expansion::quotient(&self.numerator, &self.denominator, places).map_err(Failure::input)
    }

    fn negated(self) -> Self {
        let magnitude = self.numerator.magnitude().clone();
        Self {
            numerator: Signed::new(!self.numerator.is_negative(), magnitude),
            ..self
        }
    }

    fn inverse(self) -> Result<Self, Failure> {
        if self.numerator.magnitude().is_zero() {
            return Err(Failure::input(radix::Error::DivisionByZero));
        }
        Ok(Self {
            numerator: Signed::new(self.numerator.is_negative(), self.denominator),
            denominator: self.numerator.magnitude().clone(),
        })
    }

    fn plus(&self, other: &Self) -> Result<Self, Failure> {
        let aligned = |a: &Self, b: &Self| {
            let magnitude = product(a.numerator.magnitude(), &b.denominator)?;
            Ok::<_, Failure>(Signed::new(a.numerator.is_negative(), magnitude))
        };
        let sum = aligned(self, other)?.add(&aligned(other, self)?, ());
        Ok(Self {
            numerator: sum.map_err(Failure::input)?,
            denominator: product(&self.denominator, &other.denominator)?,
        })
    }

    fn times(&self, other: &Self) -> Result<Self, Failure> {
        let (a, b) = (&self.numerator, &other.numerator);
        let magnitude = product(a.magnitude(), b.magnitude())?;
        Ok(Self {
            numerator: Signed::new(a.is_negative() != b.is_negative(), magnitude),
            denominator: product(&self.denominator, &other.denominator)?,
        })
    }

    fn power(self, exponent: &Self) -> Result<Self, Failure> {
        let exponent = (exponent.whole()?)
            .ok_or_else(|| Failure::input("an exponent has a fraction; give a whole number"))?;
        let base = match exponent.is_negative() {
            true => self.inverse()?,
            false => self,
        };
        let times = limits::exponent(exponent.magnitude())?;
        let magnitude = power(base.numerator.magnitude(), times)?;
        Ok(Self {
            numerator: Signed::new(base.numerator.is_negative() && times % 2 == 1, magnitude),
            denominator: power(&base.denominator, times)?,
        })
    }
}

/// The numeral with its exponent written out.
pub fn expansion(numeral: Numeral<u32>) -> Result<Expansion, Failure> {
    limits::length(
        "it",
        numeral.digits().len() as u64,
        limits::FIXEDPOINT_INSTEAD,
    )?;
    Expansion::try_from(numeral)
        .map_err(|error| Failure::Input(format!("{error}; {}", limits::CONVERT_INSTEAD)))
}

pub fn in_base(number: Digits, base: Base) -> Result<Digits, Failure> {
    if number.base() == base {
        return Ok(number);
    }
    limits::conversion(number.digit_count(), 0, number.base(), base, 0)?;
    Ok(number.to_base(base, ConvertAlgorithm::Horner, ()))
}

fn product(x: &Digits, y: &Digits) -> Result<Digits, Failure> {
    limits::product(x, y, MulAlgorithm::Rows)?;
    x.mul(y, MulAlgorithm::Rows, ()).map_err(Failure::input)
}

fn power(x: &Digits, times: u64) -> Result<Digits, Failure> {
    limits::power(x, times)?;
    let mut bits = (0..u64::BITS - times.leading_zeros()).rev();
    bits.try_fold(Digits::from_u128(x.base(), 1), |power, bit| {
        let square = product(&power, &power)?;
        match times >> bit & 1 {
            1 => product(&square, x),
            _ => Ok(square),
        }
    })
}
