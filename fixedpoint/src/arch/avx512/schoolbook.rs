//! The base-case product of binary limbs, on 52-bit digits.
//!
//! Eight columns of the product are summed in registers and carried once:
//!
//! ```text
//!   column       8k+7   …   8k+1    8k
//!   a[8p]     ·  b[8j+7] …  b[8j+1] b[8j]          j = k - p
//!   a[8p+1]   ·  b[8j+6] …  b[8j]   b[8j-1]        each window is cut from two vectors of b
//!   …
//! ```

use super::digits::{VECTOR_BYTES, vector_count};
use super::{Avx512, V};
use crate::Limb;
use crate::arch::{Backend, Lanes, MAX_SCHOOLBOOK_LIMBS, filled};
use bytemuck::{cast, cast_ref};
use std::mem::MaybeUninit;

/// The digits of an operand, and a vector of zeros at each end.
const MAX_VECTORS: usize = (8 * MAX_SCHOOLBOOK_LIMBS).div_ceil(VECTOR_BYTES) + 2;

// A column holds two 52-bit halves for each digit of the shorter operand, in 64 bits.
const _: () = assert!(2 * 8 * MAX_VECTORS < 1 << 12);

/// The low and the high halves of products, in enough sums to hide the multiplier's latency.
type Sums = [[V; 4]; 2];

impl Avx512 {
    /// `out = long · short`. The same slice twice is squared.
    #[inline(never)]
    pub(super) fn schoolbook(self, out: &mut [Limb], long: &[Limb], short: &[Limb]) {
        let (vectors, is_square) = (vector_count(long), std::ptr::eq(long, short));
        // Operands of nearly one length fill the registers; a longer square saves more by symmetry.
        match (vectors, vectors - vector_count(short), is_square) {
            (..=2, _, _) => self.multiply_short::<2, 4>(out, long, short),
            (3, ..=1, _) => self.multiply_short::<3, 6>(out, long, short),
            (4, ..=1, _) => self.multiply_short::<4, 8>(out, long, short),
            (5, ..=1, false) => self.multiply_short::<5, 10>(out, long, short),
            (_, _, true) => self.square(out, long),
            (_, _, false) => match short.len() {
                ..=2 => self.multiply_thin::<3>(out, long, short),
                3 => self.multiply_thin::<4>(out, long, short),
                4 => self.multiply_thin::<5>(out, long, short),
                5 | 6 => self.multiply_thin::<8>(out, long, short),
                _ => self.multiply(out, long, short),
            },
        }
    }

    #[inline(always)]
    fn multiply(self, out: &mut [Limb], long: &[Limb], short: &[Limb]) {
        self.vectorize(
            #[inline(always)]
            move || {
                let mut room = [MaybeUninit::uninit(); 2 * MAX_VECTORS];
                let (a, b) = room.split_at_mut(MAX_VECTORS);
                let (a, b) = (self.spread(a, short), self.spread_between_zeros(b, long));
                // The last vector of `a` is often at most half full.
                let whole = ((64 * short.len()).div_ceil(52) + 3) / 8;
                self.write_columns(
                    out,
                    #[inline(always)]
                    |k| {
                        let first = (k + 2).saturating_sub(b.len());
                        let mut sums = self.sum_products(&a[..whole.min(k + 1)], first, b, k);
                        if whole < a.len() && (first..=k).contains(&whole) {
                            let [lower, _] = self.windows(b[k - whole], b[k - whole + 1]);
                            self.add_products(&mut sums, lower, &halves(&a[whole])[0]);
                        }
                        self.totals(sums)
                    },
                );
            },
        );
    }

    /// `out = a²`: twice the products of a digit by a higher one, and the digits' squares.
    #[inline(always)]
    fn square(self, out: &mut [Limb], a: &[Limb]) {
        const ALL: u64 = u64::MAX;
        const EVEN: [u64; 8] = [ALL, 0, ALL, 0, ALL, 0, ALL, 0];
        // Digit 4k + u meets itself in lane 2u of vector k, and higher digits above that.
        const ABOVE: [[u64; 8]; 4] = [
            [0, ALL, ALL, ALL, ALL, ALL, ALL, ALL],
            [0, 0, 0, ALL, ALL, ALL, ALL, ALL],
            [0, 0, 0, 0, 0, ALL, ALL, ALL],
            [0, 0, 0, 0, 0, 0, 0, ALL],
        ];
        const DIAGONAL: [[u64; 8]; 2] = [[0, 0, 1, 1, 2, 2, 3, 3], [4, 4, 5, 5, 6, 6, 7, 7]];
        self.vectorize(
            #[inline(always)]
            move || {
                let mut room = [MaybeUninit::uninit(); MAX_VECTORS];
                let b = self.spread_between_zeros(&mut room, a);
                let a = &b[1..];
                self.write_columns(
                    out,
                    #[inline(always)]
                    |k| {
                        let (first, last) = ((k + 2).saturating_sub(b.len()), k / 2);
                        let mut sums = self.sum_products(&a[..last], first, b, k);
                        let [mut windows, upper] = self.windows(b[k - last], b[k - last + 1]);
                        if k % 2 == 1 {
                            self.add_products(&mut sums, windows, &halves(&a[last])[0]);
                            windows = upper;
                        }
                        for (window, above) in windows.iter_mut().zip(ABOVE) {
                            *window = self.and(*window, cast(above));
                        }
                        self.add_products(&mut sums, windows, &halves(&a[last])[k % 2]);
                        let [low, high] = self.totals(sums);
                        let digits = self.look_up(cast(DIAGONAL[k % 2]), a[last]);
                        let once = self.and(digits, cast(EVEN));
                        [
                            self.add_low_product(self.plus(low, low), digits, once),
                            self.add_high_product(self.plus(high, high), digits, once),
                        ]
                    },
                );
            },
        );
    }

    #[inline(always)]
    fn spread<'a>(self, room: &'a mut [MaybeUninit<V>], limbs: &[Limb]) -> &'a [V] {
        let room = &mut room[..vector_count(limbs)];
        filled(
            room,
            #[inline(always)]
            |index| self.digits(limbs, index),
        )
    }

    /// The zeros make the ends of a column no special case.
    #[inline(always)]
    fn spread_between_zeros<'a>(self, room: &'a mut [MaybeUninit<V>], limbs: &[Limb]) -> &'a [V] {
        let count = vector_count(limbs);
        filled(
            &mut room[..count + 2],
            #[inline(always)]
            |index| match index.wrapping_sub(1) {
                index if index < count => self.digits(limbs, index),
                _ => self.splat(0),
            },
        )
    }

    /// `upper` moved up by 0 to 7 lanes, after the top lanes of `lower`.
    #[inline(always)]
    pub(super) fn windows(self, lower: V, upper: V) -> [[V; 4]; 2] {
        macro_rules! from {
            ($start:literal) => {
                self.window::<$start>(upper, lower)
            };
        }
        [
            [upper, from!(7), from!(6), from!(5)],
            [from!(4), from!(3), from!(2), from!(1)],
        ]
    }

    #[inline(always)]
    fn add_products(self, [low, high]: &mut Sums, windows: [V; 4], factors: &[u64; 4]) {
        for i in 0..4 {
            let factor = self.splat(factors[i]);
            low[i] = self.add_low_product(low[i], windows[i], factor);
            high[i] = self.add_high_product(high[i], windows[i], factor);
        }
    }

    /// What the vectors of `a` from `first` on bring to vector `k` of the columns.
    #[inline(always)]
    fn sum_products(self, a: &[V], first: usize, b: &[V], k: usize) -> Sums {
        let mut sums = [[self.splat(0); 4]; 2];
        if first < a.len() {
            let pairs = b[k + 1 - a.len()..k + 2 - first].windows(2).rev();
            for (factors, pair) in a[first..].iter().zip(pairs) {
                let [lower, upper] = self.windows(pair[0], pair[1]);
                self.add_products(&mut sums, lower, &halves(factors)[0]);
                self.add_products(&mut sums, upper, &halves(factors)[1]);
            }
        }
        sums
    }

    #[inline(always)]
    fn totals(self, [low, high]: Sums) -> [V; 2] {
        [
            self.plus(self.plus(low[0], low[1]), self.plus(low[2], low[3])),
            self.plus(self.plus(high[0], high[1]), self.plus(high[2], high[3])),
        ]
    }

    /// Fills `out` from `sums(k)`, the low and high halves summed in vector `k` of the columns.
    #[inline(always)]
    fn write_columns(self, out: &mut [Limb], sums: impl Fn(usize) -> [V; 2]) {
        let mut carries = self.no_carries();
        for k in 0..vector_count(out) {
            self.write_column(out, k, sums(k), &mut carries);
        }
    }
}

#[inline(always)]
fn halves(digits: &V) -> &[[u64; 4]; 2] {
    cast_ref(digits)
}
