//! Subtraction with a rippling borrow, and by the B's complement.

use crate::add::add_assign;
use crate::alu::Alu;
use crate::slice::digit_at;
use crate::{Digit, Digits, Error, Observer, Step, SubAlgorithm};

/// Takes `y` from all the digits of `rest`, and returns the borrow out of the top.
/// After a borrow, `rest` is the negative difference in B's complement.
#[inline]
pub(crate) fn sub_assign(rest: &mut [Digit], y: &[Digit], alu: &mut Alu<impl Observer>) -> bool {
    debug_assert!(y.len() <= rest.len());
    let mut borrow = false;
    for (position, place) in rest.iter_mut().enumerate() {
        let (x, y, borrow_in) = (*place, digit_at(y, position), borrow);
        (*place, borrow) = alu.sub(x, y, borrow_in);
        alu.report(Step::Subtract {
            position,
            x,
            y,
            borrow_in,
            digit: *place,
            borrow_out: borrow,
        });
    }
    borrow
}

/// The same by x − y = x + (Bⁿ − 1 − y) + 1 − Bⁿ. The bracket needs no borrows, and the carry
/// out of the top is the Bⁿ to drop: if there is none, the difference is negative.
fn add_complement(rest: &mut [Digit], y: &[Digit], alu: &mut Alu<impl Observer>) -> bool {
    let top = alu.base().max_digit();
    let complement: Vec<Digit> = (0..rest.len())
        .map(|position| alu.sub(top, digit_at(y, position), false).0)
        .collect();
    alu.report(Step::Complement {
        y,
        complement: &complement,
    });
    !add_assign(rest, &complement, true, alu)
}

impl Digits {
    /// The difference, or [`Error::Negative`] if `other` is the greater. O(n).
    pub fn sub(
        &self,
        other: &Self,
        algorithm: SubAlgorithm,
        observer: impl Observer,
    ) -> Result<Self, Error> {
        let width = self.as_slice().len().max(other.as_slice().len());
        match self.sub_fixed(other, width, algorithm, observer)? {
            (difference, false) => Ok(difference),
            (_, true) => Err(Error::Negative),
        }
    }

    /// The difference modulo B^`width`, and the borrow out of the top digit. O(width).
    ///
    /// An operand of more than `width` digits is an error.
    pub fn sub_fixed(
        &self,
        other: &Self,
        width: usize,
        algorithm: SubAlgorithm,
        observer: impl Observer,
    ) -> Result<(Self, bool), Error> {
        let alu = &mut Alu::new(self.common_base(other)?, observer);
        let mut rest = self.register(other, width)?;
        let borrow = match algorithm {
            SubAlgorithm::Borrow => sub_assign(&mut rest, other.as_slice(), alu),
            SubAlgorithm::Complement => add_complement(&mut rest, other.as_slice(), alu),
        };
        Ok((self.with_digits(rest), borrow))
    }

    /// The B's complement in `width` digits: B^`width` − x, and 0 for 0.
    pub fn complement(&self, width: usize) -> Result<Self, Error> {
        let zero = Self::zero(self.base());
        Ok(zero.sub_fixed(self, width, SubAlgorithm::Complement, ())?.0)
    }
}
