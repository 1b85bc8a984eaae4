use crate::testing::{config, engines, natural, value};
use crate::{Binary, Decimal, Error, Integer, IntegerIn, Isa, LimbRadix, Natural, thresholds};
use crate::{Engine, MulAlgorithm};
use num_bigint::BigInt;
use proptest::prelude::*;

#[track_caller]
fn check(base: &Natural, exponent: &Natural, modulus: &Natural) {
    let expected = value(base).modpow(&value(exponent), &value(modulus));
    let named = Engine::auto().with_mul(MulAlgorithm::Karatsuba);
    for engine in engines().chain([named]) {
        let found = value(&base.modpow_with(exponent, modulus, engine));
        assert!(
            found == expected,
            "{} limbs on {}",
            modulus.limbs().len(),
            engine.isa()
        );
    }
}

fn signs_follow_the_oracle<R: LimbRadix>(operands: [(bool, usize, u64); 3]) {
    let [base, exponent, modulus] = operands
        .map(|(negative, len, seed)| IntegerIn::<R>::from_parts(negative, natural(len, seed)));
    if modulus.is_zero() {
        assert_eq!(
            base.try_modpow(&exponent, &modulus),
            Err(Error::DivisionByZero)
        );
        return assert_eq!(base.try_modinv(&modulus), Err(Error::DivisionByZero));
    }
    let big_modulus = BigInt::from(&modulus);
    // The oracle takes 0 for a residue with no sign of its own.
    let inverse = (BigInt::from(&base).modinv(&big_modulus)).map(|inverse| inverse % &big_modulus);
    assert_eq!(base.modinv(&modulus).map(BigInt::from), inverse);
    let raised = if exponent.is_negative() {
        inverse
    } else {
        Some(BigInt::from(&base))
    };
    let expected = raised.map(|base| base.modpow(&exponent.abs().into(), &big_modulus));
    let found = base.try_modpow(&exponent, &modulus).map(BigInt::from);
    assert_eq!(found, expected.ok_or(Error::NotInvertible));
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn integers_of_either_sign_agree_with_the_oracle(
        operands in proptest::array::uniform3((any::<bool>(), 0..4usize, any::<u64>())),
    ) {
        signs_follow_the_oracle::<Binary>(operands);
        signs_follow_the_oracle::<Decimal>(operands);
    }

    #[test]
    fn moduli_may_have_any_power_of_two(
        len in 0..12usize,
        seeds: [u64; 3],
        twos in prop_oneof![0..3u32, 0..300u32],
        exponent_bits in 0..150u64,
    ) {
        let modulus = (natural(len, seeds[0]) | Natural::ONE) << twos;
        let exponent = natural::<Binary>(3, seeds[1]).low_digits(exponent_bits);
        check(&natural(len + 2, seeds[2]), &exponent, &modulus);
    }
}

/// Moduli of all ones leave the least room above a residue, and −1 has the longest carries.
#[test]
fn every_length_and_ring_agrees_with_the_oracle() {
    let changes = Isa::ALL
        .iter()
        .map(|&isa| thresholds::modular_reciprocal(isa));
    for len in (1..32)
        .chain((32..164).step_by(6))
        .chain(changes.flat_map(|len| [len - 1, len]))
    {
        let exponent = Natural::from(0xb5u32 + len as u32);
        let spares = [(0, 0), (1, 0), (1, 1), (1, 2), (1, 31), (1, 34), (3, 0)];
        for (seed, spare) in spares.into_iter().take(if len < 32 { 7 } else { 2 }) {
            let modulus = (natural::<Binary>(len, 4 * len as u64 + seed) >> spare) | Natural::ONE;
            check(&natural(len, 8), &exponent, &modulus);
            check(&(&modulus - 1u8), &exponent, &modulus);
        }
    }
}

#[test]
fn fermats_little_theorem_holds_at_every_window_width() {
    for bits in [7u32, 31, 61, 127, 521, 1279, 2203] {
        let prime = (Natural::ONE << bits) - 1u8;
        assert_eq!(
            Natural::from(3u8).modpow(&(&prime - 1u8), &prime),
            Natural::ONE
        );
    }
    // A power of a factor reaches zero, which Montgomery's form may hold as the modulus.
    let power = Natural::from(3u8).pow(900);
    assert!(Natural::from(3u8).modpow(&900u32.into(), &power).is_zero());
    assert_eq!(
        Integer::ZERO.modpow(&Integer::ZERO, &5.into()),
        Integer::ONE
    );
}
