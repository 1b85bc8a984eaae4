//! Montgomery's product on 52-bit digits, with all its columns in registers.
//!
//! Step i adds `a[i]·b` and the multiple `q·m` that clears the lowest column, and then moves the
//! columns down a lane. The next q waits for that column alone, so it is kept in a word too:
//!
//! ```text
//!   vectors    … c₃ c₂ c₁ c₀       c₁ is read before q reaches it, and the word adds q's part
//!   word               └─▶ c₀ ─▶ q
//! ```

use super::{Avx512, LOW_52, V};
use crate::arch::{Backend, DigitLine, DigitModulus, DigitProduct, Lanes};
use bytemuck::cast;

impl Avx512 {
    /// The product for residues of `lines` vectors, if they leave registers to work in.
    pub(super) fn montgomery(lines: usize) -> Option<DigitProduct<Self>> {
        macro_rules! of_lengths {
            ($($lines:literal)+) => {
                match lines {
                    $($lines => Some(Self::montgomery_product::<$lines>),)+
                    _ => None,
                }
            };
        }
        of_lengths!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24)
    }

    /// A column gains four 52-bit halves a step, so 64 bits hold those of 1,000 steps.
    fn montgomery_product<const LINES: usize>(
        self,
        out: &mut [DigitLine],
        [a, b]: [&[DigitLine]; 2],
        modulus: &DigitModulus,
    ) {
        self.vectorize(
            #[inline(always)]
            move || {
                let (a, b, m) = (&a[..LINES], &b[..LINES], &modulus.lines[..LINES]);
                let (zero, [m0, m1, ..]) = (self.splat(0), m[0].0);
                // With one factor at the top of its word, a product's halves fall in two words.
                let halves = |raised: u64, digit: u64| {
                    let product = u128::from(raised) * u128::from(digit);
                    (product as u64 >> 12, (product >> 64) as u64)
                };
                let (raised_b0, raised_inverse) = (b[0].0[0] << 12, modulus.inverse << 12);

                let mut factor = self.splat(a[0].0[0]);
                let mut columns = [zero; LINES];
                for line in 0..LINES {
                    columns[line] = self.add_low_product(zero, factor, cast(b[line].0));
                }
                let (mut lowest, mut high) = halves(raised_b0, a[0].0[0]);
                for next in 1..=modulus.digits {
                    let digit = a.get(next / 8).map_or(0, |line| line.0[next % 8]);
                    let (low, next_high) = halves(raised_b0, digit);
                    let raised_q = lowest.wrapping_mul(raised_inverse);
                    // Clearing the column rounds it up.
                    let known = ((lowest + LOW_52) >> 52) + low + high;
                    let from_q = halves(raised_q, m0).1 + halves(raised_q, m1).0;
                    (lowest, high) = (
                        known + from_q + cast::<V, [u64; 8]>(columns[0])[1],
                        next_high,
                    );

                    let (q, next_factor) = (self.splat(raised_q >> 12), self.splat(digit));
                    let mut lower = self.add_low_product(columns[0], q, cast(m[0].0));
                    for line in 0..LINES {
                        let upper = match line + 1 < LINES {
                            true => self.add_low_product(columns[line + 1], q, cast(m[line + 1].0)),
                            false => zero,
                        };
                        let gain = self.add_high_product(zero, factor, cast(b[line].0));
                        let gain = self.add_low_product(gain, next_factor, cast(b[line].0));
                        let gain = self.add_high_product(gain, q, cast(m[line].0));
                        columns[line] = self.plus(self.window::<1>(upper, lower), gain);
                        lower = upper;
                    }
                    factor = next_factor;
                }
                columns[0] = self.masked_plus(columns[0], 1, zero, self.splat(lowest));

                while self.carry_once(&mut columns) {}
                for (out, digits) in out[..LINES].iter_mut().zip(columns) {
                    out.0 = cast(digits);
                }
            },
        );
    }

    /// Moves each column's overflow up a lane. Returns whether one overflows again, which is rare.
    #[inline(always)]
    fn carry_once(self, columns: &mut [V]) -> bool {
        let (mut overflow, mut bits, most) = (self.splat(0), self.splat(0), self.splat(LOW_52));
        for column in columns {
            let carries = self.delay(self.shr::<52>(*column), &mut overflow);
            *column = self.plus(self.and(*column, most), carries);
            bits = self.or(bits, *column);
        }
        self.less(most, bits) != 0
    }
}
