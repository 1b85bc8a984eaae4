use super::montgomery::Multiplier;
use super::{Columns, Strips, Vector, windows};
use crate::arch::{PortableRows, STRIP, with_backend};
use crate::convert::{fields, from_fields};
use crate::testing::{big, config, engines, natural, operand, value};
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

/// Residues may be up to twice the modulus, and powers seldom meet the greatest or the sparsest.
fn check_products<M: Multiplier>(mut multiplier: M, modulus: &Natural) {
    let shift = M::digit_count(modulus) * M::DIGIT_BITS as usize;
    let (twice, len) = (modulus + modulus, modulus.limbs().len());
    assert!(value(&twice).bits() < shift as u64);
    let power = Natural::ONE << shift;
    let edges = [
        Natural::ZERO,
        Natural::ONE,
        modulus.clone(),
        &twice - 1u8,
        power % modulus,
    ];
    let runs = [1, 2, 3, 7].map(|seed| natural(len, seed) % &twice);
    let numbers = [&edges[..], &runs].concat();
    let residue = |number: &Natural| multiplier.residue(fields(number.limbs(), M::DIGIT_BITS));
    let residues: Vec<_> = numbers.iter().map(residue).collect();
    let mut out = residues[3].clone();
    for (a, x) in residues.iter().zip(&numbers) {
        for (b, y) in residues.iter().zip(&numbers) {
            multiplier.product(&mut out, a, b);
            assert!(M::digits(&out).all(|digit| digit >> M::DIGIT_BITS == 0));
            let product = from_fields(M::digits(&out), M::DIGIT_BITS);
            assert!(product < twice && (product << shift) % modulus == x * y % modulus);
        }
    }
}

#[test]
fn montgomery_products_hold_for_extreme_residues() {
    for bits in [65, 102, 103, 120, 121, 414, 415, 830, 1889, 1890, 2500u32] {
        let power = Natural::ONE << bits;
        for modulus in [&power - 1u8, (power >> 1u8) + 1u8] {
            let wide = Columns::<61>::new(&modulus);
            assert_eq!(wide.is_some(), bits + 2 <= 31 * 61);
            if let Some(columns) = wide {
                check_products(columns, &modulus);
            }
            check_products(Columns::<59>::new(&modulus).unwrap(), &modulus);
            for engine in engines() {
                with_backend!(engine.cpu(), cpu => match Vector::new(cpu, &modulus) {
                    Some(vector) => check_products(vector, &modulus),
                    None => assert_ne!(engine.isa(), Isa::Avx512),
                });
            }
        }
    }
}

#[test]
fn windows_are_as_wide_as_needs_the_fewest_products() {
    let ones = |bits: u32| (Natural::ONE << bits) - 1u8;
    let widths = [1, 3, 4, 40, 200, 600, 1500, 100_000].map(|bits| windows::width(&ones(bits)));
    assert_eq!(widths, [1, 1, 2, 3, 4, 5, 6, windows::WIDEST]);
    assert_eq!(windows::width(&((Natural::ONE << 1000u32) + 1u8)), 1);
}

/// An even base vanishes from one exponent on, and an odd one has a period.
#[test]
fn powers_modulo_a_power_of_two_hold_beside_their_short_cuts() {
    for bits in (1..20).chain([63, 64, 65, 128, 129u32]) {
        let period = Natural::ONE << (bits - 1);
        let vanishing = [bits - 1, bits, bits + 1].map(Natural::from);
        let periodic = [&period >> 1u8, &period >> 2u8, &period + 8u8, period];
        for exponent in vanishing.iter().chain(&periodic) {
            for (base, odd) in [(2u8, 1u8), (3, 1), (6, 5), (7, 5)] {
                check(&base.into(), exponent, &(Natural::from(odd) << bits));
            }
        }
    }
}

#[test]
fn every_reduction_gives_one_power_and_starts_at_its_threshold() {
    use super::{Reduction, choose, power_by};

    for engine in engines() {
        for len in [2, 3, 4, 5, 6, 7, 8, 9, 15, 16, 17, 33] {
            let modulus = natural::<Binary>(len, 4) | Natural::ONE;
            let (base, exponent) = (&modulus / 3u8, Natural::from(0xb5u32));
            let expected = value(&base).modpow(&value(&exponent), &value(&modulus));
            for reduction in [Reduction::Limbs, Reduction::Digits, Reduction::Reciprocal] {
                let found = power_by(engine, reduction, &base, &exponent, &modulus);
                assert_eq!(value(&found), expected, "{reduction:?} on {len} limbs");
            }
        }
        let reciprocal = thresholds::modular_reciprocal(engine.isa());
        let digits = thresholds::montgomery_digits(engine.isa()).min(reciprocal);
        assert_eq!(choose(engine, digits - 1), Reduction::Limbs);
        assert!(digits == reciprocal || choose(engine, digits) == Reduction::Digits);
        assert_ne!(choose(engine, reciprocal - 1), Reduction::Reciprocal);
        assert_eq!(choose(engine, reciprocal), Reduction::Reciprocal);
        assert_eq!(
            choose(engine.with_mul(MulAlgorithm::Schoolbook), 2),
            Reduction::Reciprocal
        );
    }
}

/// On whole limbs a residue may be any number as long as the modulus.
#[test]
fn products_by_strips_hold_for_extreme_residues() {
    for len in 2..=2 * STRIP + 1 {
        let numbers = [0, 1, 2, 3].map(|seed| operand::<Binary>(len, seed));
        let least = (Natural::ONE << (64 * len - 64)) + 1u8;
        for modulus in [natural(len, 1), natural(len, 4) | Natural::ONE, least] {
            let rows = PortableRows::<Binary>::NEW;
            let mut strips = Strips::new(Engine::auto(), rows, &modulus);
            let (m, mut out) = (value(&modulus), vec![7; len]);
            for (a, b) in numbers
                .iter()
                .flat_map(|a| numbers.iter().map(move |b| (a, b)))
            {
                strips.product(&mut out, a, b);
                let [product, a, b] = [&out, a, b].map(|limbs| big::<Binary>(limbs));
                assert_eq!((product << (64 * len)) % &m, a * b % &m, "{len} limbs");
            }
        }
    }
}
