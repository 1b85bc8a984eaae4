//! Arithmetic on a few limbs in straight code, with one function for each length.
//!
//! Loops, and the comparisons that choose between them, would take most of the time. So a table
//! finds the function. Operands are as [`Store::held`] shows them.
//!
//! The functions are not marked `inline(never)`: a program then gets its own, which reach the
//! thread's idle blocks without a call.

use super::store::padded;
use super::{NaturalIn, Store};
use crate::arch::{FastestRows, found_rows, opaque, room_for};
use crate::limbs::{self, ADD, SUB, combine_arrays};
use crate::mul::schoolbook;
use crate::{AddAlgorithm, Engine, Limb, LimbRadix};

/// The most limbs of an operand: 256 bits, and a limb for a carry or a whole part.
pub(crate) const FEW: usize = 5;

type Sum<R> = fn(&[Limb], &[Limb]) -> NaturalIn<R>;
type Difference<R> = fn(&[Limb], &[Limb]) -> Option<NaturalIn<R>>;
type DistanceInPlace = fn(&mut [Limb], &[Limb]) -> bool;
type Product<R> = fn(FastestRows, &[Limb], &[Limb]) -> NaturalIn<R>;
type Shift<R> = fn(&[Limb], u32) -> NaturalIn<R>;

/// The instances of `$function` by the length, from 2.
macro_rules! row {
    ($function:ident $(, $first:literal)?) => {
        [
            $function::<R, $($first,)? 2>,
            $function::<R, $($first,)? 3>,
            $function::<R, $($first,)? 4>,
            $function::<R, $($first,)? 5>,
        ]
    };
}

/// Its instance for the lengths of `$a` and `$b`.
macro_rules! look_up {
    ($function:ident: $type:ty, $a:ident, $b:ident) => {{
        let table: &[[$type; FEW - 1]; FEW - 1] = const {
            &[
                row!($function, 2),
                row!($function, 3),
                row!($function, 4),
                row!($function, 5),
            ]
        };
        *entry(entry(table, $a)?, $b)?
    }};
}

#[inline(always)]
fn entry<'a, T>(row: &'a [T; FEW - 1], limbs: &[Limb]) -> Option<&'a T> {
    row.get(limbs.len().wrapping_sub(2))
}

/// The function for `a + b`.
#[inline(always)]
pub(super) fn sum<R: LimbRadix>(engine: Engine, a: &[Limb], b: &[Limb]) -> Option<Sum<R>> {
    (engine.add != AddAlgorithm::Simd).then_some(look_up!(add: Sum<R>, a, b))
}

/// The function for `a - b`, which returns `None` if that is negative.
#[inline(always)]
pub(super) fn difference<R: LimbRadix>(
    engine: Engine,
    a: &[Limb],
    b: &[Limb],
) -> Option<Difference<R>> {
    (engine.add != AddAlgorithm::Simd).then_some(look_up!(subtract: Difference<R>, a, b))
}

/// The function for `a = |a - b|`, which returns whether `b` was the greater. `b` is no longer.
#[inline(always)]
pub(super) fn distance_in_place<R: LimbRadix>(a: &[Limb], b: &[Limb]) -> Option<DistanceInPlace> {
    (a.len() >= b.len()).then_some(look_up!(replace_by_distance: DistanceInPlace, a, b))
}

/// The function for `a · b` on binary limbs, and its first argument.
#[inline(always)]
pub(super) fn product<R: LimbRadix>(
    engine: Engine,
    a: &[Limb],
    b: &[Limb],
) -> Option<(Product<R>, FastestRows)> {
    if !R::IS_BINARY || !schoolbook::takes_few_limbs(engine) {
        return None;
    }
    Some((look_up!(multiply: Product<R>, a, b), found_rows(engine)?))
}

/// The function that shifts these binary limbs down by 0 to 63 bits.
#[inline(always)]
pub(super) fn shift<R: LimbRadix>(limbs: &[Limb]) -> Option<Shift<R>> {
    if !R::IS_BINARY {
        return None;
    }
    let row: &[Shift<R>; FEW - 1] = const { &row!(shift_down) };
    entry(row, limbs).copied()
}

fn add<R: LimbRadix, const A: usize, const B: usize>(a: &[Limb], b: &[Limb]) -> NaturalIn<R> {
    if A < B {
        return add::<R, B, A>(b, a);
    }
    let (a, b) = (&a[..A], &b[..B]);
    let (sum, carry) = combine_arrays::<R, ADD, A>(padded(a), padded(b), false);
    NaturalIn::carried((sum, carry.into()))
}

fn subtract<R: LimbRadix, const A: usize, const B: usize>(
    a: &[Limb],
    b: &[Limb],
) -> Option<NaturalIn<R>> {
    let (a, b) = (&a[..A], &b[..B]);
    match combine_arrays::<R, SUB, A>(padded(a), padded(b), false) {
        (difference, false) if A >= B => Some(NaturalIn::from_array(difference)),
        _ => None,
    }
}

fn replace_by_distance<R: LimbRadix, const A: usize, const B: usize>(
    a: &mut [Limb],
    b: &[Limb],
) -> bool {
    assert!(A >= B);
    let (distance, flips) = limbs::array_distance::<R, A>(padded(&a[..A]), padded(&b[..B]));
    a[..A].copy_from_slice(&distance);
    flips
}

fn multiply<R: LimbRadix, const A: usize, const B: usize>(
    rows: FastestRows,
    a: &[Limb],
    b: &[Limb],
) -> NaturalIn<R> {
    if A < B {
        return multiply::<R, B, A>(rows, b, a);
    }
    let (a, b) = (&a[..A], &b[..B]);
    if let (long, &[factor, 0]) | (&[factor, 0], long) = (a, b) {
        return NaturalIn::carried(limbs::mul_limb_array::<R, A>(padded(long), factor, 0));
    }
    let mut product = room_for(A + B);
    schoolbook::of_lengths::<A, B>(
        rows,
        a,
        b,
        #[inline(always)]
        |limb| product.push(limb),
    );
    // Only the top limb may be zero.
    product.truncate(A + B - usize::from(product[A + B - 1] == 0));
    NaturalIn::from_store(Store::heap(product))
}

fn shift_down<R: LimbRadix, const N: usize>(source: &[Limb], bits: u32) -> NaturalIn<R> {
    let limbs: [Limb; N] = padded(&source[..N]);
    let above = |i: usize| limbs.get(i + 1).map_or(0, |&limb| limb);
    let shifted = match bits {
        // Points often lie between limbs, and a shift of two words is several operations.
        0 => limbs.map(opaque),
        _ => std::array::from_fn(|i| limbs::shifted_down(limbs[i], above(i), bits)),
    };
    NaturalIn::from_array(shifted)
}
