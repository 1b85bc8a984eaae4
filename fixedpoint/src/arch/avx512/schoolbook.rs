//! The base-case product of binary limbs, on 52-bit digits.
//!
//! Eight digits are 52 bytes, so one byte permutation turns limbs into digits and two turn
//! them back. Eight columns of the product are summed in registers and carried once:
//!
//! ```text
//!   column       8k+7   …   8k+1    8k
//!   a[8p]     ·  b[8j+7] …  b[8j+1] b[8j]          j = k - p
//!   a[8p+1]   ·  b[8j+6] …  b[8j]   b[8j-1]        each window is cut from two vectors of b
//!   …
//! ```

use super::{Avx512, LOW_52, V};
use crate::Limb;
use crate::arch::{Backend, Lanes, MAX_SCHOOLBOOK_LIMBS, filled, seldom};
use crate::limb_radix::Radix;
use bytemuck::{cast, cast_ref, cast_slice, cast_slice_mut};
use std::mem::MaybeUninit;

const VECTOR_BYTES: usize = 52;
/// The digits of an operand, and a vector of zeros at each end.
const MAX_VECTORS: usize = (8 * MAX_SCHOOLBOOK_LIMBS).div_ceil(VECTOR_BYTES) + 2;
/// Odd digits start in the middle of a byte.
const NIBBLE_SHIFTS: [u64; 8] = [0, 4, 0, 4, 0, 4, 0, 4];

// A column holds two 52-bit halves for each digit of the shorter operand, in 64 bits.
const _: () = assert!(2 * 8 * MAX_VECTORS < 1 << 12);

/// For each byte of a vector of digits, where it lies among the packed bytes.
const SPREAD: [u8; 64] = {
    let mut indices = [0; 64];
    let mut i = 0;
    while i < 64 {
        indices[i] = (i / 8 * 13 / 2 + i % 8) as u8;
        i += 1;
    }
    indices
};

/// The inverse of `SPREAD` for the even or the odd digits, and which packed bytes they fill.
const fn gather(parity: usize) -> (u64, [u8; 64]) {
    let (mut filled, mut indices) = (0, [0; 64]);
    let mut i = 0;
    while i < 64 {
        if i / 8 % 2 == parity && i % 8 < 7 {
            indices[SPREAD[i] as usize] = i as u8;
            filled |= 1 << SPREAD[i];
        }
        i += 1;
    }
    (filled, indices)
}

#[derive(Clone, Copy)]
struct Base52;

impl Radix for Base52 {
    const MAX: Limb = LOW_52;

    fn split(wide: u128) -> (Limb, Limb) {
        (wide as Limb & LOW_52, (wide >> 52) as Limb)
    }
}

/// The low and the high halves of products, in enough sums to hide the multiplier's latency.
type Sums = [[V; 4]; 2];

/// What one vector of columns passes to the next.
pub(super) struct Carries {
    high_halves: V,
    overflow: V,
    ripple: u32,
}

#[inline(always)]
fn vector_count(limbs: &[Limb]) -> usize {
    size_of_val(limbs).div_ceil(VECTOR_BYTES)
}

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
            (_, _, false) => self.multiply(out, long, short),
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

    /// Vector `index` of the digits. Bits above the 52nd are left in: IFMA ignores them.
    #[inline(always)]
    pub(super) fn digits(self, limbs: &[Limb], index: usize) -> V {
        let bytes: &[u8] = cast_slice(limbs);
        let packed = self.load_bytes(&bytes[bytes.len().min(index * VECTOR_BYTES)..]);
        let spread = self.pick_bytes(u64::MAX, cast(SPREAD), packed);
        self.shr_each(spread, cast(NIBBLE_SHIFTS))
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
    fn windows(self, lower: V, upper: V) -> [[V; 4]; 2] {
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

    #[inline(always)]
    pub(super) fn no_carries(self) -> Carries {
        Carries {
            high_halves: self.splat(0),
            overflow: self.splat(0),
            ripple: 0,
        }
    }

    /// Writes as much of vector `k` of the columns as `out` has.
    #[inline(always)]
    pub(super) fn write_column(
        self,
        out: &mut [Limb],
        k: usize,
        sums: [V; 2],
        carries: &mut Carries,
    ) {
        if let Some(bytes @ [_, ..]) = cast_slice_mut::<_, u8>(out).get_mut(k * VECTOR_BYTES..) {
            // The 12 spare bytes of a store are overwritten by the next.
            self.store_bytes(bytes, self.carry_and_pack(sums, carries));
        }
    }

    #[inline(always)]
    fn carry_and_pack(self, [low, high]: [V; 2], carries: &mut Carries) -> V {
        let columns = self.plus(low, self.delay(high, &mut carries.high_halves));
        let overflow = self.delay(self.shr::<52>(columns), &mut carries.overflow);
        let columns = self.and(columns, self.splat(LOW_52));
        let mut digits = self.plus(columns, overflow);
        // An overflow has 12 bits, so it seldom carries again.
        if self.less(self.splat(LOW_52), digits) | carries.ripple != 0 {
            seldom();
            digits = self.add_digits::<Base52>(columns, overflow, &mut carries.ripple);
        }
        let digits = self.shl_each(digits, cast(NIBBLE_SHIFTS));
        let (even, odd) = const { (gather(0), gather(1)) };
        self.or(
            self.pick_bytes(even.0, cast(even.1), digits),
            self.pick_bytes(odd.0, cast(odd.1), digits),
        )
    }
}

#[inline(always)]
fn halves(digits: &V) -> &[[u64; 4]; 2] {
    cast_ref(digits)
}
