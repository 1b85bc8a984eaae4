//! Addition with a rippling carry.

use crate::alu::Alu;
use crate::slice::digit_at;
use crate::{Digit, Digits, Error, Observer, Step};

/// Adds `y` and `carry` into all the digits of `sum`, and returns the carry out of the top.
#[inline]
pub(crate) fn add_assign(
    sum: &mut [Digit],
    y: &[Digit],
    mut carry: bool,
    alu: &mut Alu<impl Observer>,
) -> bool {
    debug_assert!(y.len() <= sum.len());
    for (position, place) in sum.iter_mut().enumerate() {
        let (x, y, carry_in) = (*place, digit_at(y, position), carry);
        (*place, carry) = alu.add(x, y, carry_in);
        alu.report(Step::Add {
            position,
            x,
            y,
            carry_in,
            digit: *place,
            carry_out: carry,
        });
    }
    carry
}

/// x + y, one digit longer if the last column carries.
pub(crate) fn sum(x: &[Digit], y: &[Digit], alu: &mut Alu<impl Observer>) -> Vec<Digit> {
    let width = x.len().max(y.len());
    let mut sum = Vec::with_capacity(width + 1);
    sum.extend_from_slice(x);
    sum.resize(width, 0);
    if add_assign(&mut sum, y, false, alu) {
        sum.push(1);
    }
    sum
}

/// Adds a `carry` below 2³² into `digits`, and returns what is left of it above the top.
pub(crate) fn add_carry(digits: &mut [Digit], mut carry: u64, alu: &mut Alu<impl Observer>) -> u64 {
    for place in digits {
        if carry == 0 {
            break;
        }
        (*place, carry) = alu.accumulate((*place).into(), carry);
    }
    carry
}

impl Digits {
    /// The sum, as long as it needs to be. O(n).
    pub fn add(&self, other: &Self, observer: impl Observer) -> Result<Self, Error> {
        let alu = &mut Alu::new(self.common_base(other)?, observer);
        Ok(self.with_digits(sum(self.as_slice(), other.as_slice(), alu)))
    }

    /// The sum modulo B^`width`, and the carry out of the top digit. O(width).
    ///
    /// An operand of more than `width` digits is an error.
    pub fn add_fixed(
        &self,
        other: &Self,
        width: usize,
        observer: impl Observer,
    ) -> Result<(Self, bool), Error> {
        let alu = &mut Alu::new(self.common_base(other)?, observer);
        let mut sum = self.register(other, width)?;
        let carry = add_assign(&mut sum, other.as_slice(), false, alu);
        Ok((self.with_digits(sum), carry))
    }
}
