//! Comparison, from the top digit down.

use std::cmp::Ordering;

use crate::alu::Alu;
use crate::slice::trimmed;
use crate::{Digit, Digits, Error, Observer, Step};

/// The longer number is the greater; otherwise the first digits that differ decide.
pub(crate) fn compare(x: &[Digit], y: &[Digit], alu: &mut Alu<impl Observer>) -> Ordering {
    let (x, y) = (trimmed(x), trimmed(y));
    if x.len() != y.len() {
        return x.len().cmp(&y.len());
    }
    for (position, (&x, &y)) in x.iter().zip(y).enumerate().rev() {
        alu.report(Step::Compare { position, x, y });
        let order = alu.compare(x, y);
        if order.is_ne() {
            return order;
        }
    }
    Ordering::Equal
}

impl Digits {
    /// Compares from the top digit down. O(n).
    pub fn compare(&self, other: &Self, observer: impl Observer) -> Result<Ordering, Error> {
        let alu = &mut Alu::new(self.common_base(other)?, observer);
        Ok(compare(self.as_slice(), other.as_slice(), alu))
    }
}
