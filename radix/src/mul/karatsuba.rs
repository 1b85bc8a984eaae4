//! Karatsuba's multiplication, all the way down to a factor of one digit.
//!
//! ```text
//!   x = x₁·Bᵏ + x₀      low    = x₀y₀
//!   y = y₁·Bᵏ + y₀      high   = x₁y₁
//!                       middle = (x₀ + x₁)(y₀ + y₁) − low − high
//!   xy = high·B²ᵏ + middle·Bᵏ + low
//! ```

use super::scaled;
use crate::add::{add_assign, sum};
use crate::alu::Alu;
use crate::slice::{split, trimmed};
use crate::sub::sub_assign;
use crate::{Digit, Observer, Step};

/// The product, perhaps with high zeros.
pub(super) fn mul<O: Observer>(x: &[Digit], y: &[Digit], alu: &mut Alu<O>) -> Vec<Digit> {
    let (x, y) = (trimmed(x), trimmed(y));
    match (x, y) {
        ([], _) | (_, []) => return Vec::new(),
        (long, &[digit]) | (&[digit], long) => return scaled(long, digit, &mut alu.quiet()),
        _ => {}
    }
    let at = x.len().max(y.len()).div_ceil(2);
    alu.report(Step::Split { x, y, at });
    let ((x0, x1), (y0, y1)) = (split(x, at), split(y, at));

    let low = mul(x0, y0, alu);
    let high = mul(x1, y1, alu);
    // A sum may be as long as its operand, but for the longer one it is smaller, so this ends.
    let (x_sum, y_sum) = (sum(x0, x1, &mut alu.quiet()), sum(y0, y1, &mut alu.quiet()));
    let cross = mul(&x_sum, &y_sum, alu);
    let (low, high, cross) = (trimmed(&low), trimmed(&high), trimmed(&cross));

    // Nothing is borrowed or carried out: the middle is x₀y₁ + x₁y₀, and the product has room.
    let mut middle = cross.to_vec();
    sub_assign(&mut middle, low, &mut alu.quiet());
    sub_assign(&mut middle, high, &mut alu.quiet());
    let middle = trimmed(&middle);

    let mut product = vec![0; x.len() + y.len()];
    product[..low.len()].copy_from_slice(low);
    product[2 * at..][..high.len()].copy_from_slice(high);
    add_assign(&mut product[at..], middle, false, &mut alu.quiet());
    alu.report(Step::Join {
        low,
        high,
        cross,
        middle,
        product: &product,
    });
    product
}
