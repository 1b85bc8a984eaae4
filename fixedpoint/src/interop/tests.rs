use crate::testing::{config, natural, value};
use crate::{Binary, Decimal, IntegerIn, LimbRadix, NaturalIn};
use num_bigint::{BigInt, BigUint};
use proptest::prelude::*;

fn check<R: LimbRadix>(negative: bool, magnitude: NaturalIn<R>) {
    let unsigned = value(&magnitude);
    assert_eq!(BigUint::from(magnitude.clone()), unsigned);
    assert_eq!(NaturalIn::from(unsigned.clone()), magnitude);

    let signed = BigInt::from(unsigned) * if negative { -1 } else { 1 };
    let integer = IntegerIn::from_parts(negative, magnitude);
    assert_eq!(BigInt::from(integer.clone()), signed);
    assert_eq!(IntegerIn::from(signed.clone()), integer);
    assert_eq!(num_bigint::ToBigInt::to_bigint(&integer), Some(signed));
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn numbers_make_the_round_trip(negative: bool, len in 0..6usize, seed: u64) {
        check::<Binary>(negative, natural(len, seed));
        check::<Decimal>(negative, natural(len, seed));
    }
}
