//! Whole numbers from base to base.

use crate::alu::Alu;
use crate::div::divide_by_digit;
use crate::mul::scale;
use crate::slice::trim;
use crate::{Base, ConvertAlgorithm, Digit, Digits, Observer, Step};

/// Each division by the new base leaves one new digit as its remainder, the lowest first.
fn by_division(x: &[Digit], to: Base, alu: &mut Alu<impl Observer>) -> Vec<Digit> {
    let mut quotient = x.to_vec();
    let mut digits = Vec::new();
    while !quotient.is_empty() {
        let digit = divide_by_digit(&mut quotient, to.get(), &mut alu.quiet());
        trim(&mut quotient);
        digits.push(digit);
        alu.report(Step::DivideByBase {
            quotient: &quotient,
            digit,
        });
    }
    digits
}

/// (…(xₙ·B + xₙ₋₁)·B + …)·B + x₀, worked out in the new base.
fn by_horner(x: &[Digit], from: Base, alu: &mut Alu<impl Observer>) -> Vec<Digit> {
    let mut value = Vec::new();
    for &digit in x.iter().rev() {
        let mut carry = u128::from(scale(
            &mut value,
            from.get(),
            digit.into(),
            &mut alu.quiet(),
        ));
        while carry != 0 {
            let (low, rest) = alu.split_wide(carry);
            value.push(low);
            carry = rest;
        }
        alu.report(Step::Horner {
            digit,
            value: &value,
        });
    }
    value
}

impl Digits {
    /// The same number in another base. O(n²).
    pub fn to_base(
        &self,
        base: Base,
        algorithm: ConvertAlgorithm,
        observer: impl Observer,
    ) -> Self {
        let (x, from) = (self.as_slice(), self.base());
        let digits = match algorithm {
            ConvertAlgorithm::Division => by_division(x, base, &mut Alu::new(from, observer)),
            ConvertAlgorithm::Horner => by_horner(x, from, &mut Alu::new(base, observer)),
        };
        Self::from_valid(base, digits)
    }
}
