//! Lehmer's algorithm: Euclid's quotients depend on the top digits alone, so about 35 of them
//! are found in words, and then applied to the long numbers in one pass. O(n²) time.

use super::Reduction;
use super::word_matrix::WordMatrix;
use crate::arch::{Backend, with_backend};
use crate::{Limb, Natural};

/// Takes steps that keep both numbers longer than `floor` limbs, until neither is longer than
/// `enough`, or the top words show no more. Returns whether there were any.
pub(super) fn reduce<const ROWS: usize>(
    reduction: &mut Reduction<ROWS>,
    floor: usize,
    enough: usize,
) -> bool {
    if reduction.longer_len() > reduction.shorter_len() + 1 {
        return false;
    }
    let room = reduction.longer_len() - floor.max(enough) + 1;
    let [mut a, mut b] = take_level(&mut reduction.pair, 0);
    let mut rows = reduction.rows.each_mut().map(|row| take_level(row, room));
    let progressed = with_backend!(reduction.engine.cpu(), cpu => cpu.vectorize(
        #[inline(always)]
        || passes([&mut a, &mut b], &mut rows, floor, enough),
    ));
    reduction.pair = [a, b].map(Natural::from_valid_vec);
    reduction.rows = rows.map(|row| row.map(Natural::from_valid_vec));
    progressed
}

#[inline(always)]
fn passes(
    [mut a, mut b]: [&mut [Limb]; 2],
    rows: &mut [[Vec<Limb>; 2]],
    floor: usize,
    enough: usize,
) -> bool {
    let mut progressed = false;
    while a.len() > enough {
        let len = a.len();
        let zeros = (a[len - 1] | b[len - 1]).leading_zeros();
        if zeros == Limb::BITS {
            (a, b) = (&mut a[..len - 1], &mut b[..len - 1]);
            continue;
        }
        // The floor, in the unit of the top bits. A lower one needs no care.
        let least = match len - floor {
            1 if zeros == 63 => break,
            1 => 1 << (64 + zeros),
            2 => 1 << zeros,
            _ => 0,
        };
        let tops = [top_bits(a, zeros), top_bits(b, zeros)];
        let Some(matrix) = WordMatrix::find(tops, least) else {
            break;
        };
        matrix.reduce(a, b);
        for [left, right] in &mut *rows {
            let carries = matrix.extend(left, right);
            if carries != [0, 0] {
                left.push(carries[0]);
                right.push(carries[1]);
            }
        }
        progressed = true;
    }
    progressed
}

/// The 128 bits after the first `zeros`.
#[inline(always)]
fn top_bits(limbs: &[Limb], zeros: u32) -> u128 {
    let (low, middle, high) = match *limbs {
        [.., low, middle, high] => (low, middle, high),
        [middle, high] => (0, middle, high),
        _ => (0, 0, limbs[0]),
    };
    let window =
        |high: Limb, low: Limb| (u128::from(high) << 64 | u128::from(low)) << (zeros % 64) >> 64;
    window(high, middle) << 64 | window(middle, low)
}

/// Takes out the limbs of two numbers, at equal lengths and with `room` for more.
fn take_level(numbers: &mut [Natural; 2], room: usize) -> [Vec<Limb>; 2] {
    let len = numbers[0].limbs().len().max(numbers[1].limbs().len());
    numbers.each_mut().map(|number| {
        let mut limbs = std::mem::take(number).into_limbs();
        limbs.reserve_exact(len + room - limbs.len());
        limbs.resize(len, 0);
        limbs
    })
}
