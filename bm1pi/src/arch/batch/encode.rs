//! The transducer of [`crate::encode::transducer`], with one value in each byte of a vector.
//!
//! A block is 16 rows, and each lane of a row is one value. Transposing the 16×16 bytes of every
//! lane puts the same byte of all values into one vector. A step then takes two bits of each part
//! and gives four digits, so that input and carry make a six-bit index: a table in one register.

use bytemuck::Zeroable;
use num_complex::Complex;

use super::{Simd, load, store};
use crate::fields::lower_fields;
use crate::powers::byte_value;

const ROWS: usize = 16;
/// Values in a block of the widest vectors.
const LONGEST_BLOCK: usize = 4 * ROWS;
/// How many blocks go side by side.
const GROUP: usize = 4;
/// Where each byte of the state keeps the carry of a part.
const REAL_CARRY: u64 = u64::from_le_bytes([0x10; 8]);
const IMAGINARY_CARRY: u64 = u64::from_le_bytes([0x20; 8]);

/// The steps for the lower and the upper four digits of a byte; β⁴ = −4 gives the sign.
const LOWER_STEPS: [u8; 64] = steps(1);
const UPPER_STEPS: [u8; 64] = steps(-1);

/// From re + 4·im + 16·(carry of re) + 32·(carry of im) to the digits and the next carries.
///
/// Four digits have parts in −3..=3, so a sum in 0..=4 leaves a multiple of four in −3..=7.
const fn steps(sign: i16) -> [u8; 64] {
    let mut table = [0; 64];
    let mut case: i16 = 0;
    while case < 64 * 16 {
        let (index, digits) = (case / 16, case % 16);
        let value = byte_value(digits as u8);
        let re = index % 4 + index / 16 % 2 - sign * value.re;
        let im = index / 4 % 4 + index / 32 - sign * value.im;
        if re % 4 == 0 && im % 4 == 0 {
            table[index as usize] = (digits + 16 * (re / 4) + 32 * (im / 4)) as u8;
        }
        case += 1;
    }
    table
}

/// An error is the index of the first value that does not fit; `out` is untouched from there on.
#[inline(always)]
pub(in super::super) fn encode<S: Simd>(
    simd: S,
    zs: &[Complex<i128>],
    out: &mut [u128],
) -> Result<(), usize> {
    let block = ROWS * S::LANES;
    let done = if S::INTERLEAVES {
        encode_groups(simd, zs, out)
    } else {
        0
    };
    let mut padded;
    let blocks = zs[done..].chunks(block).zip(out[done..].chunks_mut(block));
    for (number, (zs, out)) in blocks.enumerate() {
        let mut whole = zs;
        if zs.len() < block {
            padded = [Complex::new(0, 0); LONGEST_BLOCK];
            padded[..zs.len()].copy_from_slice(zs);
            whole = &padded;
        }
        let (rows, fits) = encode_block(simd, &whole[..block]);
        if fits && out.len() == block {
            store(out, &rows);
        } else {
            keep_fitting(zs, bytemuck::cast_slice(&{ rows }), out, fits)
                .map_err(|index| done + number * block + index)?;
        }
    }
    Ok(())
}

/// Encodes whole groups of blocks up to the first that fails, and returns how many values they are.
/// A step waits for the one before, so the blocks of a group take theirs in turn.
#[inline(always)]
fn encode_groups<S: Simd>(simd: S, zs: &[Complex<i128>], out: &mut [u128]) -> usize {
    let (zero, block, mut done) = (S::Vector::zeroed(), ROWS * S::LANES, 0);
    if zs.len() < GROUP * block {
        return 0;
    }
    let [mut bytes, mut rows] = [[[zero; ROWS]; GROUP]; 2];
    for (zs, out) in (zs.chunks_exact(GROUP * block)).zip(out.chunks_exact_mut(GROUP * block)) {
        let (mut signs, mut states, mut faults) = ([zero; GROUP], [zero; GROUP], zero);
        for (number, zs) in zs.chunks_exact(block).enumerate() {
            (bytes[number], signs[number]) = gather(simd, zs, &mut faults);
        }
        for byte in 0..8 {
            for number in 0..GROUP {
                step_bytes(
                    simd,
                    &bytes[number],
                    byte,
                    &mut rows[number],
                    &mut states[number],
                );
            }
        }
        for number in 0..GROUP {
            faults = simd.or(faults, uncancelled(simd, states[number], signs[number]));
        }
        if !simd.is_zero(faults) {
            break;
        }
        for (rows, out) in rows.iter().zip(out.chunks_exact_mut(block)) {
            store(out, &transpose(simd, *rows));
        }
        done += zs.len();
    }
    done
}

/// Copies the digits of a short or failed block, up to the first value that does not fit.
#[cold]
fn keep_fitting(
    zs: &[Complex<i128>],
    digits: &[u128],
    out: &mut [u128],
    all_fit: bool,
) -> Result<(), usize> {
    for (index, (&z, &bits)) in zs.iter().zip(digits).enumerate() {
        if !all_fit && crate::to_carthesian(bits) != z {
            return Err(index);
        }
        out[index] = bits;
    }
    Ok(())
}

/// The lowest 128 digits of each value, and whether those are all the digits of all the values.
#[inline(always)]
fn encode_block<S: Simd>(simd: S, zs: &[Complex<i128>]) -> ([S::Vector; ROWS], bool) {
    let zero = S::Vector::zeroed();
    let (mut rows, mut state, mut faults) = ([zero; ROWS], zero, zero);
    let (bytes, signs) = gather(simd, zs, &mut faults);
    for byte in 0..8 {
        step_bytes(simd, &bytes, byte, &mut rows, &mut state);
    }
    let faults = simd.or(faults, uncancelled(simd, state, signs));
    (transpose(simd, rows), simd.is_zero(faults))
}

/// The last carries that differ from those that the upper words call for.
#[inline(always)]
fn uncancelled<S: Simd>(simd: S, state: S::Vector, signs: S::Vector) -> S::Vector {
    simd.and(
        simd.xor(state, signs),
        simd.splat(REAL_CARRY + IMAGINARY_CARRY),
    )
}

/// The bytes of a block's lower words, and the last carries that its upper words call for.
///
/// A value fits if the upper word of each part is minus that carry. One that is neither 0 nor −1
/// leaves a bit in `faults`.
#[inline(always)]
fn gather<S: Simd>(
    simd: S,
    zs: &[Complex<i128>],
    faults: &mut S::Vector,
) -> ([S::Vector; ROWS], S::Vector) {
    let zero = S::Vector::zeroed();
    let (mut rows, mut signs, mut upper_plus_one) = ([zero; ROWS], [zero; 2], zero);
    for byte in 0..8 {
        for (signs, row) in signs.iter_mut().zip([byte, 8 + byte]) {
            let [first, second] = load::<S, 2>(&zs[row * S::LANES..][..S::LANES]);
            let [re, im] = simd.unzip_lanes(first, second);
            let [lower, upper] = simd.zip_words(re, im);
            rows[row] = lower;
            upper_plus_one = simd.or(upper_plus_one, simd.sub(upper, simd.splat(u64::MAX)));
            *signs = simd.select(0xff << (8 * byte), upper, *signs);
        }
    }
    *faults = simd.or(*faults, simd.shift_right(upper_plus_one, 1));
    let [re_signs, im_signs] = simd.zip_words(signs[0], signs[1]);
    (
        transpose(simd, rows),
        simd.select(REAL_CARRY, re_signs, im_signs),
    )
}

/// Two rows of digits, from byte number `byte` of both parts.
#[inline(always)]
fn step_bytes<S: Simd>(
    simd: S,
    bytes: &[S::Vector; ROWS],
    byte: usize,
    rows: &mut [S::Vector; ROWS],
    state: &mut S::Vector,
) {
    let [even, odd] = simd.transpose_fields([bytes[byte], bytes[8 + byte]], 2);
    rows[2 * byte] = step_byte(simd, even, odd, state);
    let (even, odd) = (simd.shift_right(even, 4), simd.shift_right(odd, 4));
    rows[2 * byte + 1] = step_byte(simd, even, odd, state);
}

/// Eight digits of every value, from two inputs in the low nibbles of `first` and `second`.
#[inline(always)]
fn step_byte<S: Simd>(
    simd: S,
    first: S::Vector,
    second: S::Vector,
    state: &mut S::Vector,
) -> S::Vector {
    let lower = simd.look_up(&LOWER_STEPS, first, *state);
    *state = simd.look_up(&UPPER_STEPS, second, lower);
    simd.select(lower_fields(4), lower, simd.shift_left(*state, 4))
}

/// Each zip rotates a byte's eight-bit address (row, column) by one bit, so four transpose.
#[inline(always)]
fn transpose<S: Simd>(simd: S, rows: [S::Vector; ROWS]) -> [S::Vector; ROWS] {
    zip_rows(simd, zip_rows(simd, zip_rows(simd, zip_rows(simd, rows))))
}

#[inline(always)]
fn zip_rows<S: Simd>(simd: S, rows: [S::Vector; ROWS]) -> [S::Vector; ROWS] {
    let mut zipped = rows;
    for row in 0..ROWS / 2 {
        [zipped[2 * row], zipped[2 * row + 1]] = simd.zip_bytes(rows[row], rows[ROWS / 2 + row]);
    }
    zipped
}
