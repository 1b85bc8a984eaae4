//! From arguments to numbers.

use super::Job;
use super::arithmetic::Arithmetic;
use crate::convert::digit_letter;
use crate::fixed::{Ratio, Scale};
use crate::{IntegerIn, LimbRadix, convert};
use console::{Failure, Operand};
use numerals::{Base, Formula, Numeral, Operator, Syntax};

const NAMES: [&str; 3] = ["first operand", "second operand", "third operand"];
const ONLY_NAME: &str = "the operand";

/// An operand, or a part of one that is typed as a calculation.
pub(super) enum Term {
    Number(Typed),
    Operation(Operator, Box<[Self; 2]>),
}

/// The number ±`digits` × `base`^`exponent`. If the exponent is negative, the last digit is not
/// zero: so a whole number has no negative exponent, and 1 has only one form.
pub(super) struct Typed {
    pub negative: bool,
    /// In ASCII, without leading zeros: zero has none.
    pub digits: Vec<u8>,
    pub base: u32,
    pub exponent: i64,
}

pub(super) fn read_all(arguments: &[String], job: &Job) -> Result<Vec<Term>, Failure> {
    let base = Base::new(job.options.from.into()).map_err(Failure::input)?;
    let syntax = match job.operation.is_on_integers() {
        true => Syntax::integer(base),
        false => Syntax::fractional(base),
    };
    let syntax = syntax.any_prefix().repeating().comma(job.options.comma);
    let read = |(name, argument): (&&str, &String)| {
        let mend = "longer operands need a regular @FILE, and six times its size in memory";
        let operand =
            Operand::load_or_advise(name, argument, job.limits.operand_bytes(argument), mend)?;
        Term::new(operand.formula(syntax)?).map_err(|cause| operand.blame(cause))
    };
    names(arguments).iter().zip(arguments).map(read).collect()
}

/// Runs `work_out` on each operand, and names the one that fails.
pub(super) fn each<T>(
    operands: Vec<Term>,
    work_out: impl Fn(Term) -> Result<T, Failure>,
) -> Result<Vec<T>, Failure> {
    let named = names(&operands).iter().zip(operands);
    named
        .map(|(name, term)| work_out(term).map_err(|cause| blamed(name, cause)))
        .collect()
}

/// Puts a failure down to one of several operands.
pub(super) fn blame(index: usize) -> impl Fn(Failure) -> Failure {
    move |cause| blamed(NAMES[index], cause)
}

fn blamed(name: &str, cause: Failure) -> Failure {
    Failure::Input(format!("{name}: {cause}"))
}

fn names<T>(operands: &[T]) -> &'static [&'static str] {
    match operands {
        [_] => &[ONLY_NAME],
        _ => &NAMES,
    }
}

impl Term {
    fn new(formula: Formula) -> Result<Self, String> {
        match formula {
            Formula::Numeral(numeral) if numeral.base().is_alphanumeric() => Ok(numeral.into()),
            Formula::Numeral(numeral) => Err(format!(
                "base {} is above 36; the `radix` command takes larger ones",
                numeral.base()
            )),
            Formula::Operation(operator, pair) => {
                let [a, b] = *pair;
                Ok(Self::operation(operator, Self::new(a)?, Self::new(b)?))
            }
        }
    }

    fn operation(operator: Operator, a: Self, b: Self) -> Self {
        Self::Operation(operator, Box::new([a, b]))
    }

    pub fn value<R: LimbRadix>(self, job: &Job) -> Result<Ratio<R>, Failure> {
        let (operator, [a, b]) = match self {
            Self::Number(number) => return number.value(job),
            Self::Operation(operator, pair) => (operator, *pair),
        };
        let (a, b, work) = (a.value(job)?, b.value(job)?, Arithmetic::fastest(job));
        match operator {
            Operator::Add => work.sum(&a, &b, IntegerIn::add_with),
            Operator::Subtract => work.sum(&a, &b, IntegerIn::sub_with),
            Operator::Multiply => work.product(&a, &b),
            Operator::Divide => work.quotient(a, b),
            Operator::Power => work.power(&a, &work.exponent(&a, &b)?),
        }
    }

    /// Its digits, which a trace starts from.
    pub fn written_out(self, job: &Job) -> Result<Typed, Failure> {
        if let Self::Number(number) = self {
            return Ok(number);
        }
        let (value, base) = (self.value::<crate::Binary>(job)?, job.options.from);
        let places = value.places_to_end(base);
        let units = Arithmetic::fastest(job).whole(&value, Scale::power(base, places))?;
        let (Some(units), Ok(places)) = (units, i64::try_from(places)) else {
            return Err(Failure::Input(format!(
                "it does not end in base {base}, and a trace starts from all its digits; give \
                 some of its places, or drop --trace"
            )));
        };
        let digits = units.magnitude().to_str_radix(base).into_bytes();
        Ok(Typed::new(units.is_negative(), digits, base, -places))
    }
}

impl From<Numeral> for Term {
    /// 0.1(6) is 0.1 + 0.6/9.
    fn from(numeral: Numeral) -> Self {
        let (negative, base) = (numeral.is_negative(), numeral.base().get() as u32);
        let period = numeral.repeating_len();
        let exponent = numeral.scale() + period as i64;
        let mut digits = numeral.into_digits();
        for digit in &mut digits {
            *digit = digit_letter(*digit);
        }
        let repeated = digits.split_off(digits.len() - period);
        let number = |digits| Self::Number(Typed::new(negative, digits, base, exponent));
        if period == 0 {
            return number(digits);
        }
        let nines = Typed::new(false, vec![digit_letter(base as u8 - 1); period], base, 0);
        let tail = Self::operation(Operator::Divide, number(repeated), Self::Number(nines));
        Self::operation(Operator::Add, number(digits), tail)
    }
}

impl Typed {
    fn new(negative: bool, mut digits: Vec<u8>, base: u32, mut exponent: i64) -> Self {
        digits.drain(..digits.iter().take_while(|&&digit| digit == b'0').count());
        while exponent < 0 && digits.pop_if(|digit| *digit == b'0').is_some() {
            exponent += 1;
        }
        Self {
            negative: negative && !digits.is_empty(),
            exponent: if digits.is_empty() { 0 } else { exponent },
            digits,
            base,
        }
    }

    pub fn value<R: LimbRadix>(&self, job: &Job) -> Result<Ratio<R>, Failure> {
        let bits = self.digits.len() as f64 * f64::from(self.base).log2();
        job.limits.conversion::<R>(job.engine, bits, self.base)?;
        let magnitude = convert::from_text(job.text_engine(), &self.digits, self.base);
        let numerator = IntegerIn::from_parts(self.negative, magnitude);
        Ok(Ratio::new(
            numerator,
            Scale::power(self.base, self.exponent),
        ))
    }
}
