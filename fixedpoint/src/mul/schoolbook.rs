//! Schoolbook multiplication: every limb by every limb.
//!
//! Binary limbs go in strips of up to eight limbs of the shorter operand, whose running sum stays
//! in registers. A decimal carry costs a division, so decimal limbs go column by column and pay for
//! one a column.

use crate::arch::{PortableRows, Rows, STRIP, with_rows};
use crate::takeover::{Takeover, takeover};
use crate::{Binary, Engine, Limb, LimbRadix, MulAlgorithm, thresholds};

/// `out = long · short`, and `short` is not empty.
#[inline(always)]
pub(crate) fn mul<R: LimbRadix>(engine: Engine, out: &mut [Limb], long: &[Limb], short: &[Limb]) {
    if !R::IS_BINARY {
        match *short {
            [factor] => {
                let len = long.len();
                out[len] = PortableRows::<R>::NEW.mul(&mut out[..len], long, factor);
            }
            _ if short.len() as u128 <= (1 << 64) / R::BASE => columns::<R, true>(out, long, short),
            _ => columns::<R, false>(out, long, short),
        }
    } else if short.len() <= 2 || short.len() == 3 && long.len() > STRIP {
        with_rows!(Binary, engine, rows => by_rows(rows, out, long, short));
    } else if short.len() >= thresholds::SYMMETRIC_SQUARE && std::ptr::eq(long, short) {
        with_rows!(Binary, engine, rows => square(rows, out, long));
    } else {
        with_rows!(Binary, engine, rows => by_strips(rows, out, long, short));
    }
}

/// Whether `engine` multiplies a few limbs this way, as its algorithm or as its base case.
#[inline(always)]
pub(crate) fn takes_few_limbs(engine: Engine) -> bool {
    use MulAlgorithm::{Auto, Karatsuba, Schoolbook};
    matches!(engine.mul, Auto | Schoolbook | Karatsuba)
}

pub(crate) const TAKEOVERS: &[Takeover] = &[takeover!(
    "square: by symmetry over strips",
    3..=16,
    |symmetric, engine, out, _, b| {
        let out = &mut out[..2 * b.len()];
        with_rows!(Binary, engine, rows => match symmetric {
            true => square(rows, out, b),
            false => by_strips(rows, out, b, b),
        });
    }
)];

/// Gives `put` the limbs of a product, lowest first, in straight code. The factors are the first
/// `LONG` and `SHORT` binary limbs, which are at most five.
#[inline(always)]
pub(crate) fn of_lengths<const LONG: usize, const SHORT: usize>(
    rows: impl Rows,
    long: &[Limb],
    short: &[Limb],
    mut put: impl FnMut(Limb),
) {
    let (lowest, mut sum) = rows.first_step::<LONG>(long, short[0]);
    put(lowest);
    // A loop around assembly would stay a loop.
    macro_rules! each {
        ($($index:literal)+) => {
            $(if $index + 1 < SHORT { put(rows.step::<LONG>(&mut sum, long, short[$index + 1], 0)) })+
            $(if $index < LONG { put(sum[$index]) })+
        };
    }
    each!(0 1 2 3 4);
}

/// The first strip takes the limbs that are left over from whole ones.
#[inline(never)]
fn by_strips(rows: impl Rows, out: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let first = (short.len() - 1) % STRIP + 1;
    macro_rules! first_strip {
        ($($width:literal)+) => {
            match first {
                $($width => strip::<$width, false>(rows, out, long, short),)+
                _ => by_rows(rows, out, long, &short[..first]),
            }
        };
    }
    first_strip!(3 4 5 6 7 8);
    let mut start = first;
    while start < short.len() {
        strip::<STRIP, true>(rows, &mut out[start..], long, &short[start..]);
        start += STRIP;
    }
}

/// Multiplies `long` by the first `WIDTH` of `factors`. If `ADDS`, as many limbs of `out` as `long`
/// has are added in.
#[inline(always)]
fn strip<const WIDTH: usize, const ADDS: bool>(
    rows: impl Rows,
    out: &mut [Limb],
    long: &[Limb],
    factors: &[Limb],
) {
    let (low, high) = out.split_at_mut(long.len());
    let (factors, mut sum) = (&factors[..WIDTH], [0; STRIP]);
    for (out, &limb) in low.iter_mut().zip(long) {
        *out = rows.step::<WIDTH>(&mut sum, factors, limb, if ADDS { *out } else { 0 });
    }
    flush::<WIDTH>(high, sum);
}

/// Writes `WIDTH` limbs of `sum`, one by one: a copy of a slice would force it out of its registers.
#[inline(always)]
pub(crate) fn flush<const WIDTH: usize>(out: &mut [Limb], sum: [Limb; STRIP]) {
    let out = &mut out[..WIDTH];
    macro_rules! write {
        ($($index:literal)+) => { $(if let Some(slot) = out.get_mut($index) { *slot = sum[$index] })+ };
    }
    write!(0 1 2 3 4 5 6 7);
}

/// Too narrow a strip would not repay its steps.
#[inline(never)]
fn by_rows(rows: impl Rows, out: &mut [Limb], long: &[Limb], short: &[Limb]) {
    let len = long.len();
    out[len] = rows.mul(&mut out[..len], long, short[0]);
    for (row, &factor) in short.iter().enumerate().skip(1) {
        let window = &mut out[row..][..=len];
        window[len] = rows.add_mul(&mut window[..len], long, factor);
    }
}

/// A column is `LOW` if it has under 2^64/B terms. With its carry it is then below 2^64·B, and one
/// division finds the next carry.
fn columns<R: LimbRadix, const LOW: bool>(out: &mut [Limb], a: &[Limb], b: &[Limb]) {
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
        (*out, sum) = match LOW {
            true => {
                let (limb, carry) = R::split(sum);
                (limb, carry.into())
            }
            false => R::split_long(overflows, sum),
        };
    }
}

/// Twice the products above the diagonal, plus the diagonal.
#[inline(never)]
fn square(rows: impl Rows, out: &mut [Limb], a: &[Limb]) {
    // With a constant length, there is no call and no bound to check.
    macro_rules! in_straight_code {
        ($($len:literal)+) => {$(
            if a.len() == $len {
                let (out, a) = (&mut out[..2 * $len], &a[..$len]);
                out[..$len].fill(0);
                strip_above_diagonal(rows, out, a);
                if a.len() > STRIP {
                    strip_above_diagonal(rows, &mut out[2 * STRIP..], &a[STRIP..]);
                }
                return add_diagonal(rows, out, a);
            }
        )+};
    }
    in_straight_code!(6 7 8 9 10);
    out[..a.len()].fill(0);
    for start in (0..a.len()).step_by(STRIP) {
        any_strip_above_diagonal(rows, &mut out[2 * start..], &a[start..]);
    }
    add_diagonal(rows, out, a);
}

/// Doubles `out`, and adds the square of each limb of `a`.
#[inline(always)]
fn add_diagonal(rows: impl Rows, out: &mut [Limb], a: &[Limb]) {
    let (mut start, mut carry) = (0, 0);
    macro_rules! diagonal {
        ($($len:literal)+) => {$(
            while a.len() - start >= $len {
                carry = rows.add_diagonal::<$len>(&mut out[2 * start..], &a[start..], carry);
                start += $len;
            }
        )+};
    }
    diagonal!(4 1);
    debug_assert_eq!(carry, 0);
}

/// In a function of its own, the strip has every register.
#[inline(never)]
fn any_strip_above_diagonal(rows: impl Rows, out: &mut [Limb], a: &[Limb]) {
    strip_above_diagonal(rows, out, a);
}

/// Multiplies each limb of `a` by those of the first strip that are below it, and adds in as many
/// limbs of `out` as `a` has.
#[inline(always)]
fn strip_above_diagonal(rows: impl Rows, out: &mut [Limb], a: &[Limb]) {
    let (low, high) = out[..2 * a.len()].split_at_mut(a.len());
    let mut sum = [0; STRIP];
    macro_rules! widen {
        ($($width:literal)+) => {$(
            if a.len() <= $width {
                return flush::<$width>(high, sum);
            }
            low[$width] = rows.step::<$width>(&mut sum, a, a[$width], low[$width]);
        )+};
    }
    widen!(1 2 3 4 5 6 7);
    for (out, &limb) in low[STRIP..].iter_mut().zip(&a[STRIP..]) {
        *out = rows.step::<STRIP>(&mut sum, a, limb, *out);
    }
    flush::<STRIP>(high, sum);
}
