//! Conversion to and from num-bigint's types, in linear time for binary limbs.

use crate::{Binary, IntegerIn, LimbRadix, Natural, NaturalIn};
use num_bigint::{BigInt, BigUint, Sign, ToBigInt, ToBigUint};

impl<R: LimbRadix> From<&BigUint> for NaturalIn<R> {
    fn from(value: &BigUint) -> Self {
        match R::IS_BINARY {
            true => Self::from_valid_vec(value.to_u64_digits()),
            false => Natural::from(value).to_limb_radix(),
        }
    }
}

impl<R: LimbRadix> From<&NaturalIn<R>> for BigUint {
    fn from(value: &NaturalIn<R>) -> Self {
        if !R::IS_BINARY {
            return Self::from(&value.to_limb_radix::<Binary>());
        }
        let halves = |&limb: &u64| [limb as u32, (limb >> 32) as u32];
        Self::new(value.limbs().iter().flat_map(halves).collect())
    }
}

impl<R: LimbRadix> From<&BigInt> for IntegerIn<R> {
    fn from(value: &BigInt) -> Self {
        Self::from_parts(value.sign() == Sign::Minus, value.magnitude().into())
    }
}

impl<R: LimbRadix> From<&IntegerIn<R>> for BigInt {
    fn from(value: &IntegerIn<R>) -> Self {
        let sign = if value.is_negative() {
            Sign::Minus
        } else {
            Sign::Plus
        };
        Self::from_biguint(sign, value.magnitude().into())
    }
}

macro_rules! from_values {
    ($($from:ty => $to:ty),+) => {$(
        impl<R: LimbRadix> From<$from> for $to {
            fn from(value: $from) -> Self {
                Self::from(&value)
            }
        }
    )+};
}

from_values!(
    BigUint => NaturalIn<R>, NaturalIn<R> => BigUint, BigInt => IntegerIn<R>, IntegerIn<R> => BigInt
);

// num-rational asks for these to turn a `Ratio` into a float.

impl<R: LimbRadix> ToBigUint for NaturalIn<R> {
    fn to_biguint(&self) -> Option<BigUint> {
        Some(self.into())
    }
}

impl<R: LimbRadix> ToBigInt for NaturalIn<R> {
    fn to_bigint(&self) -> Option<BigInt> {
        Some(BigUint::from(self).into())
    }
}

impl<R: LimbRadix> ToBigInt for IntegerIn<R> {
    fn to_bigint(&self) -> Option<BigInt> {
        Some(self.into())
    }
}
