//! The top layers, truncated so that cost follows length and has no steps at powers of two.
//!
//! This is van der Hoeven's truncated transform on rows of `width` vectors. Only the first
//! `used` rows of the transform are computed; for the inverse, the knowledge that the product's
//! higher coefficients are zero stands in for the rest. Lengths here count vectors.

use super::ahead::Ahead;
use super::butterflies::{Forward, pass};
use super::recursion;
use super::twiddles::Twiddles;
use crate::arch::Residues;
use bytemuck::Zeroable;

/// Replaces each `(x, y)` of two slices by the expression.
macro_rules! update_pairs {
    ($field:ident, $xs:expr, $ys:expr, |$x:ident, $y:ident| $pair:expr) => {{
        let (xs, ys): (&mut [F::Vector], &mut [F::Vector]) = ($xs, $ys);
        $field.vectorize(
            #[inline(always)]
            move || {
                let $field = $field;
                for (x, y) in xs.iter_mut().zip(ys) {
                    let ($x, $y) = (*x, *y);
                    (*x, *y) = $pair;
                }
            },
        )
    }};
}

/// Computes the first `used` of the transform of the first `filled`; the rest count as zero.
pub(super) fn forward<F: Residues>(
    twiddles: &Twiddles<F>,
    data: &mut [F::Vector],
    width: usize,
    node: usize,
    filled: usize,
    used: usize,
    ahead: &mut Ahead,
) {
    let (field, len, half) = (twiddles.field, data.len(), data.len() / 2);
    if used == len && filled > half {
        data[filled..].fill(F::Vector::zeroed());
        return recursion::forward(twiddles, data, (len, width), node, ahead);
    }
    if filled == len && used > half {
        pass::<F, Forward>(twiddles, data, len, 2, node, ahead);
    } else {
        let (paired, [root]) = (filled.saturating_sub(half), *twiddles.forward(node));
        let (left, right) = data.split_at_mut(half);
        update_pairs!(field, &mut left[..paired], right, |x, y| field.butterfly(
            field.reduce(x),
            y,
            root
        ));
        if used > half {
            right[paired..filled.min(half)].copy_from_slice(&left[paired..filled.min(half)]);
        }
    }
    let (left, right) = data.split_at_mut(half);
    forward(
        twiddles,
        left,
        width,
        2 * node,
        filled.min(half),
        used.min(half),
        ahead,
    );
    if used > half {
        forward(
            twiddles,
            right,
            width,
            2 * node + 1,
            filled.min(half),
            used - half,
            ahead,
        );
    }
}

/// From the first `used` of a transform to the first `used` coefficients, times the number of
/// rows. The other coefficients are given in place with that same factor, except at the root,
/// where they are zero and more than half is used.
pub(super) fn inverse<F: Residues>(
    twiddles: &Twiddles<F>,
    data: &mut [F::Vector],
    width: usize,
    node: usize,
    used: usize,
    ahead: &mut Ahead,
) {
    let (field, half) = (twiddles.field, data.len() / 2);
    if used == data.len() {
        return recursion::inverse(twiddles, data, (used, width), node, ahead);
    }
    // The halves of the transform are those of u = x + w·y and v = x - w·y.
    let ([root], one_half) = (*twiddles.forward(node), twiddles.half);
    let (left, right) = data.split_at_mut(half);
    if used < half {
        // Where x and y are known so is u; then x = u - w·y for the rest.
        update_pairs!(field, &mut left[used..], &mut right[used..], |x, y| (
            field.mul(field.add(x, field.mul(y, root)), one_half),
            y
        ));
        inverse(twiddles, left, width, 2 * node, used, ahead);
        return update_pairs!(field, &mut left[..used], right, |u, y| (
            field.reduce(field.sub::<2>(field.add(u, u), field.mul(y, root))),
            y
        ));
    }
    // All of u comes from the left half; where y is known, so are v and x.
    recursion::inverse(twiddles, left, (half, width), 2 * node, ahead);
    let paired = used - half;
    if node == 0 {
        update_pairs!(
            field,
            &mut left[paired..],
            &mut right[paired..],
            |u, _zero| (field.reduce(field.add(u, u)), u)
        );
    } else {
        update_pairs!(field, &mut left[paired..], &mut right[paired..], |u, y| {
            let v = field.sub::<2>(u, field.mul(y, root));
            (field.reduce(field.add(u, v)), field.reduce(v))
        });
    }
    if paired > 0 {
        inverse(twiddles, right, width, 2 * node + 1, paired, ahead);
        let [factor] = *twiddles.inverse(node);
        update_pairs!(field, &mut left[..paired], right, |u, v| (
            field.reduce(field.add(u, v)),
            field.mul(field.sub::<2>(v, u), factor)
        ));
    }
}
