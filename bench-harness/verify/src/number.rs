//! Numbers as bare limbs, which pass between the code under test and num-bigint without running
//! any of that code's arithmetic.

use std::fmt;

use fixedpoint::{IntegerIn, LimbRadix, NaturalIn};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

pub const BINARY: u128 = 1 << 64;
pub const DECIMAL: u128 = 10_u128.pow(18);

/// Below this many limbs, conversion goes a limb at a time.
const LEAF: usize = 16;

pub fn limb_base<R: LimbRadix>() -> u128 {
    u128::from(R::DIGIT_BASE).pow(R::DIGITS)
}

pub fn power(base: impl Into<BigInt>, exponent: u64) -> BigInt {
    num_traits::Pow::pow(base.into(), exponent)
}

#[derive(Clone, PartialEq, Eq)]
pub struct Number {
    pub negative: bool,
    pub base: u128,
    /// Least significant first.
    pub limbs: Vec<u64>,
}

impl Number {
    /// Drops high zeros, and the sign of zero.
    pub fn new(negative: bool, base: u128, mut limbs: Vec<u64>) -> Self {
        while limbs.last() == Some(&0) {
            limbs.pop();
        }
        let negative = negative && !limbs.is_empty();
        Self {
            negative,
            base,
            limbs,
        }
    }

    pub fn from_big(base: u128, value: &BigInt) -> Self {
        let magnitude = value.magnitude();
        let limbs = if base == BINARY {
            magnitude.to_u64_digits()
        } else {
            let mut limbs = vec![0; magnitude.bits() as usize / base.ilog2() as usize + 1];
            split(base, magnitude, &mut limbs);
            limbs
        };
        Self::new(value.is_negative(), base, limbs)
    }

    pub fn big(&self) -> BigInt {
        self.signed(join(self.base, &self.limbs))
    }

    /// A value that is congruent to this one, in linear time.
    pub fn modulo(&self, modulus: &BigUint) -> BigInt {
        let shift = BigUint::from(self.base).pow(LEAF as u32);
        let step = |high, chunk| (high * &shift + join(self.base, chunk)) % modulus;
        self.signed(self.limbs.chunks(LEAF).rfold(BigUint::ZERO, step))
    }

    fn signed(&self, magnitude: BigUint) -> BigInt {
        let value = BigInt::from(magnitude);
        if self.negative { -value } else { value }
    }

    pub fn len(&self) -> usize {
        self.limbs.len()
    }

    pub fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    /// Whether each limb is below the base, the top one is not zero, and zero has no sign.
    pub fn is_canonical(&self) -> bool {
        self.limbs.iter().all(|&limb| u128::from(limb) < self.base)
            && self.limbs.last().map_or(!self.negative, |&top| top != 0)
    }

    pub fn natural<R: LimbRadix>(&self) -> NaturalIn<R> {
        NaturalIn::from_limb_vec(self.limbs.clone())
    }

    pub fn integer<R: LimbRadix>(&self) -> IntegerIn<R> {
        IntegerIn::from_parts(self.negative, self.natural())
    }
}

impl<R: LimbRadix> From<NaturalIn<R>> for Number {
    fn from(natural: NaturalIn<R>) -> Self {
        let (base, limbs) = (limb_base::<R>(), natural.limbs().to_vec());
        Self {
            negative: false,
            base,
            limbs,
        }
    }
}

impl<R: LimbRadix> From<IntegerIn<R>> for Number {
    fn from(integer: IntegerIn<R>) -> Self {
        let (negative, magnitude) = integer.into_parts();
        Self {
            negative,
            ..magnitude.into()
        }
    }
}

impl From<radix::Digits> for Number {
    fn from(digits: radix::Digits) -> Self {
        let limbs = digits
            .as_slice()
            .iter()
            .map(|&digit| digit.into())
            .collect();
        Self {
            negative: false,
            base: digits.base().get().into(),
            limbs,
        }
    }
}

impl From<radix::Signed> for Number {
    fn from(signed: radix::Signed) -> Self {
        Self {
            negative: signed.is_negative(),
            ..signed.magnitude().clone().into()
        }
    }
}

fn join(base: u128, limbs: &[u64]) -> BigUint {
    if base == BINARY {
        let halves = limbs
            .iter()
            .flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
        return BigUint::new(halves.collect());
    }
    if limbs.len() <= LEAF {
        return limbs
            .iter()
            .rfold(BigUint::ZERO, |high, &limb| high * base + limb);
    }
    let (low, high) = limbs.split_at(limbs.len() / 2);
    join(base, high) * BigUint::from(base).pow(low.len() as u32) + join(base, low)
}

/// Writes `value` into `limbs`, which are zero and enough.
fn split(base: u128, value: &BigUint, limbs: &mut [u64]) {
    if value.is_zero() {
        return;
    }
    if let [limb] = limbs {
        return *limb = value.try_into().expect("the value fits its limbs");
    }
    let (low, high) = limbs.split_at_mut(limbs.len() / 2);
    let (above, below) = value.div_rem(&BigUint::from(base).pow(low.len() as u32));
    split(base, &above, high);
    split(base, &below, low);
}

/// As the commands read it, with a mark between limbs.
impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.negative { "-" } else { "" })?;
        let (top, rest) = self.limbs.split_last().unwrap_or((&0, &[]));
        let mut rest = rest.iter().rev();
        match self.base {
            BINARY => {
                write!(f, "{top:#x}").and(rest.try_for_each(|limb| write!(f, "_{limb:016x}")))
            }
            DECIMAL => write!(f, "{top}").and(rest.try_for_each(|limb| write!(f, "_{limb:018}"))),
            base => {
                write!(f, "{top}")?;
                rest.try_for_each(|limb| write!(f, ":{limb}"))?;
                write!(f, " in base {base}")
            }
        }
    }
}
