//! Generators that aim at the weak spots. Uniformly random operands almost never carry far, add
//! back, tie or come near a square.

use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::number::{Number, power};

/// The randomness of one case, and the length that it is to have.
pub struct Draw {
    pub rng: Rng,
    /// In limbs.
    pub length: usize,
}

impl Draw {
    pub fn new(seed: u64, length: usize) -> Self {
        Self {
            rng: Rng::with_seed(seed),
            length,
        }
    }

    /// From 0 to `most`. It is the same on 32-bit targets.
    pub fn up_to(&mut self, most: usize) -> usize {
        self.rng.u64(..=most as u64) as usize
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.up_to(choices.len() - 1)]
    }

    /// From 0 to `most`, with every order of magnitude about as likely.
    pub fn spread(&mut self, most: usize) -> usize {
        let halvings = self.up_to(most.max(1).ilog2() as usize);
        self.up_to(most >> halvings)
    }

    /// The length of a second operand: the same, next to it, shorter, or several times longer.
    pub fn other_length(&mut self) -> usize {
        let length = self.length;
        match self.up_to(7) {
            0..=2 => length,
            3 => length + 1,
            4 => self.spread(length),
            // Where the oracle's quadratic work allows it.
            _ if length > 1024 => length + self.up_to(64),
            5 => length + self.up_to(length),
            _ => self.pick(&[2, 4, 5]) * length + self.up_to(2),
        }
    }

    fn limb(&mut self, base: u128) -> u64 {
        self.rng.u64(..=(base - 1) as u64)
    }

    /// A limb at which carries and estimates go wrong.
    fn edge_limb(&mut self, base: u128) -> u64 {
        let (top, half) = ((base - 1) as u64, (base / 2) as u64);
        // Ones or nines that end, or begin, inside the limb.
        let digit: u128 = if base.is_multiple_of(10) { 10 } else { 2 };
        let step = digit.pow(self.rng.u32(..base.ilog(digit))) as u64;
        self.pick(&[
            0,
            0,
            top,
            top,
            1,
            top - 1,
            half,
            half - 1,
            step,
            step - 1,
            top - step + 1,
        ])
    }

    /// `len` limbs: random, all greatest, sparse, edge values, or long runs of one value.
    pub fn limbs(&mut self, base: u128, len: usize) -> Vec<u64> {
        let top = (base - 1) as u64;
        match self.up_to(7) {
            0 | 1 => (0..len).map(|_| self.limb(base)).collect(),
            2 => vec![top; len],
            3 => self.speckled(base, len, 0),
            4 => self.speckled(base, len, top),
            5 => (0..len).map(|_| self.edge_limb(base)).collect(),
            _ => {
                let mut limbs = Vec::new();
                while limbs.len() < len {
                    let run = self.pick(&[0, top]);
                    limbs.resize(limbs.len() + self.spread(len), run);
                    let ends = [self.limb(base), self.edge_limb(base)];
                    limbs.push(self.pick(&ends));
                }
                limbs.truncate(len);
                limbs
            }
        }
    }

    /// `len` limbs of `ground`, but for up to three.
    pub fn speckled(&mut self, base: u128, len: usize, ground: u64) -> Vec<u64> {
        let mut limbs = vec![ground; len];
        for _ in 0..self.up_to(len.min(3)) {
            limbs[self.up_to(len - 1)] = self.edge_limb(base);
        }
        limbs
    }

    /// A number of exactly `len` limbs.
    pub fn natural(&mut self, base: u128, len: usize) -> Number {
        let mut limbs = self.limbs(base, len);
        if let Some(top) = limbs.last_mut() {
            *top = (*top).max(1);
        }
        Number::new(false, base, limbs)
    }

    pub fn integer(&mut self, base: u128, len: usize) -> Number {
        let magnitude = self.natural(base, len);
        self.any_sign(magnitude)
    }

    pub fn any_sign(&mut self, number: Number) -> Number {
        Number::new(self.rng.bool(), number.base, number.limbs)
    }

    /// Two integers, which at times share their high limbs or all of them.
    pub fn pair(&mut self, base: u128) -> [Number; 2] {
        let first = self.integer(base, self.length);
        let second = if self.up_to(5) == 0 {
            let mut limbs = first.limbs.clone();
            let differing = self.spread(self.length);
            limbs[..differing].copy_from_slice(&self.limbs(base, differing));
            Number::new(self.rng.bool(), base, limbs)
        } else {
            let len = self.other_length();
            self.integer(base, len)
        };
        if self.rng.bool() {
            [first, second]
        } else {
            [second, first]
        }
    }

    /// A dividend and a divisor. Half the dividends lie on or just below a multiple of the
    /// divisor: the top limbs then promise one more than the low limbs allow, and force an add-back.
    pub fn division(&mut self, base: u128) -> [Number; 2] {
        let mut lengths = [self.length, self.other_length()];
        if self.rng.bool() {
            lengths.reverse();
        }
        let [divisor_len, quotient_len] = lengths;
        let divisor = self.integer(base, divisor_len);
        if self.rng.bool() {
            return [
                self.integer(base, (divisor_len + quotient_len).saturating_sub(1)),
                divisor,
            ];
        }
        // The add-back comes at this limb of the quotient.
        let at = if self.rng.bool() {
            0
        } else {
            self.up_to(quotient_len / 2)
        };
        let multiple = self.natural(base, quotient_len - at).big() * divisor.big().abs();
        let dividend: BigInt = multiple * power(base, at as u64) - self.pick(&[0, 1, 1, 2]);
        [self.any_sign(Number::from_big(base, &dividend)), divisor]
    }

    /// A radicand whose root has the length of the case. Most are a square or beside one.
    pub fn radicand(&mut self, base: u128) -> Number {
        if self.up_to(2) == 0 {
            let len = (2 * self.length).saturating_sub(self.up_to(1));
            return self.natural(base, len);
        }
        let root = self.natural(base, self.length).big();
        let offsets = [
            &BigInt::from(-1),
            &BigInt::ZERO,
            &1.into(),
            &root,
            &(&root * 2),
        ];
        Number::from_big(base, &(&root * &root + self.pick(&offsets)).abs())
    }

    /// A signed number that is an odd multiple of `unit`, or beside one: a tie if `unit` is half
    /// of the last place.
    pub fn tie(&mut self, base: u128, unit: &BigInt) -> Number {
        let odd = self.natural(base, self.length).big() * 2 + 1;
        let offset = if unit.is_zero() {
            0
        } else {
            self.pick(&[0, 0, 1, -1])
        };
        self.any_sign(Number::from_big(base, &(odd * unit + offset)))
    }

    /// A count of digits up to `limbs` limbs, often on or beside a whole number of them.
    pub fn digit_count(&mut self, digits_a_limb: u32, limbs: usize) -> u64 {
        let digits = u64::from(digits_a_limb);
        let within = [0, 1, digits - 1, self.rng.u64(..digits)];
        self.spread(limbs) as u64 * digits + self.pick(&within)
    }

    /// A base for text.
    pub fn text_base(&mut self) -> u64 {
        let any = self.rng.u64(2..=36);
        self.pick(&[2, 10, 10, 16, any, any, any])
    }
}
