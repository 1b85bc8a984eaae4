//! Schoolbook multiplication: every limb by every limb.
//!
//! Binary limbs go row by row. A decimal carry costs a division, so decimal limbs go column by
//! column and pay for one a column.

use crate::arch::{Rows, with_rows};
use crate::limbs::{ADD, combine_arrays, with_short_len};
use crate::{Engine, Limb, LimbRadix, thresholds};

#[inline]
pub(super) fn mul<R: LimbRadix>(engine: Engine, out: &mut [Limb], long: &[Limb], short: &[Limb]) {
    if !R::IS_BINARY && short.len() > 1 {
        columns::<R>(out, long, short);
    } else if short.len() >= thresholds::SYMMETRIC_SQUARE && std::ptr::eq(long, short) {
        with_rows!(R, engine, rows => square::<R>(rows, out, long));
    } else {
        with_rows!(R, engine, rows => by_rows(rows, out, long, short));
    }
}

#[inline(never)]
fn by_rows(rows: impl Rows, out: &mut [Limb], long: &[Limb], short: &[Limb]) {
    with_short_len!(long.len(), len: 2 3 4 5 6 7 8 => {
        let long = &long[..len];
        out[len] = rows.mul(&mut out[..len], long, short[0]);
        for (row, &factor) in short.iter().enumerate().skip(1) {
            let window = &mut out[row..][..=len];
            window[len] = rows.add_mul(&mut window[..len], long, factor);
        }
    });
}

fn columns<R: LimbRadix>(out: &mut [Limb], a: &[Limb], b: &[Limb]) {
    let mut sum = 0u128;
    for (column, out) in out.iter_mut().enumerate() {
        let (first, end) = (
            (column + 1).saturating_sub(b.len()),
            a.len().min(column + 1),
        );
        let mut overflows = 0;
        for (&x, &y) in a[first..end]
            .iter()
            .zip(b[..column + 1 - first].iter().rev())
        {
            let overflow;
            (sum, overflow) = sum.overflowing_add(u128::from(x) * u128::from(y));
            overflows += Limb::from(overflow);
        }
        (*out, sum) = R::split_long(overflows, sum);
    }
}

/// Twice the products above the diagonal, plus the diagonal, for two or more binary limbs.
#[inline(never)]
fn square<R: LimbRadix>(rows: impl Rows, out: &mut [Limb], a: &[Limb]) {
    let len = a.len();
    let out = &mut out[..2 * len];
    (out[0], out[2 * len - 1]) = (0, 0);
    out[len] = rows.mul(&mut out[1..len], &a[1..], a[0]);
    // Each row is one limb shorter than the one before, so the last ones have constant lengths.
    macro_rules! row {
        ($row_len:expr) => {{
            let (factor, above) = a[len - 1 - $row_len..][..=$row_len].split_at(1);
            let window = &mut out[2 * (len - $row_len) - 1..][..=$row_len];
            window[$row_len] = rows.add_mul(&mut window[..$row_len], above, factor[0]);
        }};
    }
    for row_len in (8..len - 1).rev() {
        row!(row_len);
    }
    macro_rules! last_rows {
        ($($row_len:literal)+) => { $(if $row_len < len - 1 { row!($row_len) })+ };
    }
    last_rows!(7 6 5 4 3 2 1);

    let (mut top_bit, mut carry) = (0, false);
    for (pair, &limb) in out.as_chunks_mut().0.iter_mut().zip(a) {
        let [low, high] = *pair;
        let doubled = [low << 1 | top_bit, high << 1 | low >> 63];
        top_bit = high >> 63;
        (*pair, carry) =
            combine_arrays::<R, ADD, 2>(doubled, R::mul_add(limb, limb, 0, 0).into(), carry);
    }
}
