use crate::natural::FEW;
use crate::testing::{config, natural, value};
use crate::{AddAlgorithm, Binary, Decimal, Engine, LimbRadix, MulAlgorithm, Natural, NaturalIn};
use num_bigint::BigUint;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedRem, CheckedSub, Euclid, MulAdd};
use proptest::prelude::*;
use std::hash::{BuildHasher, RandomState};

/// Mostly lengths about the edge of the straight code.
fn len() -> impl Strategy<Value = usize> {
    prop_oneof![3 => 0..FEW + 3, 1 => 0..130usize]
}

/// A high zero, or two limbs on the heap, would leave the value right and `==` wrong.
#[track_caller]
fn assert_has_its_one_form<R: LimbRadix>(number: &NaturalIn<R>) {
    assert_ne!(number.limbs().last(), Some(&0));
    assert_eq!(number.is_inline(), number.limbs().len() <= 2);
}

/// Checks each form of an operator, on values and references, against the oracle's.
macro_rules! check_operator {
    ($a:ident $operator:tt $b:ident, $assign:tt) => {{
        let expected = value(&$a) $operator value(&$b);
        let (mut by_reference, mut by_value) = ($a.clone(), $a.clone());
        by_reference $assign &$b;
        by_value $assign $b.clone();
        for found in [
            &$a $operator &$b,
            &$a $operator $b.clone(),
            $a.clone() $operator &$b,
            $a.clone() $operator $b.clone(),
            by_reference,
            by_value,
        ] {
            assert_eq!(value(&found), expected, stringify!($operator));
            assert_has_its_one_form(&found);
        }
    }};
}

fn check_operators<R: LimbRadix>(a: NaturalIn<R>, b: NaturalIn<R>) {
    let (x, y) = (value(&a), value(&b));
    assert_eq!((a.cmp(&b), a == b, a < b), (x.cmp(&y), x == y, x < y));
    assert_eq!((a.is_odd(), a.is_even()), (x.bit(0), !x.bit(0)));
    check_operator!(a + b, +=);
    check_operator!(a * b, *=);
    if x >= y {
        check_operator!(a - b, -=);
    }
    if !b.is_zero() {
        check_operator!(a / b, /=);
        check_operator!(a % b, %=);
        assert_eq!(a.div_rem_euclid(&b), (a.div_euclid(&b), a.rem_euclid(&b)));
        assert_eq!(a.try_div_rem(&b), Ok(a.div_rem_euclid(&b)));
    }
    let sum = &a + &b;
    check_operator!(sum - b, -=);
    assert_eq!(value(&a.abs_diff(&b)), (&x).max(&y) - (&x).min(&y));
    assert_eq!(value(&a.square()), &x * &x);
    assert_eq!(
        value(&a.clone().mul_add(b.clone(), a.clone())),
        &x * &y + &x
    );

    let oracle = |found: Option<NaturalIn<R>>| found.as_ref().map(value);
    assert_eq!(oracle(a.checked_add(&b)), x.checked_add(&y));
    assert_eq!(oracle(a.checked_sub(&b)), x.checked_sub(&y));
    assert_eq!(oracle(a.checked_mul(&b)), x.checked_mul(&y));
    assert_eq!(oracle(a.checked_div(&b)), x.checked_div(&y));
    assert_eq!(oracle(a.checked_rem(&b)), (!b.is_zero()).then(|| &x % &y));

    for engine in AddAlgorithm::ALL
        .iter()
        .map(|&add| Engine::auto().with_add(add))
    {
        assert_eq!(a.add_with(&b, engine), sum);
        assert_eq!(sum.sub_with(&b, engine), a);
    }
    for engine in MulAlgorithm::ALL
        .iter()
        .map(|&mul| Engine::auto().with_mul(mul))
    {
        assert_eq!(value(&a.mul_with(&b, engine)), &x * &y);
    }

    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(&sum - &b), hasher.hash_one(&a));
    assert_ne!(hasher.hash_one(&a + 1u8), hasher.hash_one(&a));
    let mut copy = a.clone();
    copy.clone_from(&b);
    assert_eq!(copy.into_limbs(), b.limbs());
}

fn check_digits<R: LimbRadix>(a: NaturalIn<R>, count: u64) {
    let (x, weight) = (value(&a), BigUint::from(R::DIGIT_BASE).pow(count as u32));
    let shifted = a.shl_digits(count);
    assert_eq!(value(&shifted), &x * &weight);
    assert_eq!(a.try_shl_digits(count).as_ref(), Ok(&shifted));
    assert_eq!(value(&a.shr_digits(count)), &x / &weight);
    assert_eq!(value(&a.low_digits(count)), &x % &weight);

    let text = value(&shifted).to_str_radix(R::DIGIT_BASE);
    let text = text.trim_start_matches('0');
    let zeros = text.bytes().rev().position(|digit| digit != b'0');
    assert_eq!(shifted.digit_count(), text.len() as u64);
    assert_eq!(
        shifted.trailing_zero_digits(),
        zeros.map(|zeros| zeros as u64)
    );
}

fn check_power<R: LimbRadix>(a: NaturalIn<R>, zeros: u64, exponent: u32) {
    let a = a.shl_digits(zeros);
    let expected = value(&a).pow(exponent);
    assert_eq!(value(&a.pow(exponent.into())), expected);
    assert_eq!(value(&num_traits::Pow::pow(&a, exponent)), expected);
    assert_eq!(value(&num_traits::Pow::pow(a, exponent)), expected);
}

fn count() -> impl Strategy<Value = u64> {
    prop_oneof![
        0..200u64,
        (0..5u64).prop_map(|limbs| 64 * limbs),
        (0..5u64).prop_map(|limbs| 18 * limbs)
    ]
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn operators_match_the_oracle(lens in (len(), len()), seeds: (u64, u64)) {
        check_operators::<Binary>(natural(lens.0, seeds.0), natural(lens.1, seeds.1));
        check_operators::<Decimal>(natural(lens.0, seeds.0), natural(lens.1, seeds.1));
    }

    #[test]
    fn primitive_operands_match_the_oracle(len in len(), seed: u64, word in 1..=u128::MAX, shift in 0..128u32) {
        let (a, word) = (natural::<Decimal>(len, seed), (word >> shift).max(1));
        let x = value(&a);
        let mut b = a.clone();
        b *= word;
        b += word;
        prop_assert_eq!(value(&b), &x * word + word);
        prop_assert_eq!(value(&(&b - word)), &x * word);
        prop_assert_eq!(value(&(word * &a + word)), value(&b));
        prop_assert_eq!(value(&(&a / word)), &x / word);
        prop_assert_eq!(value(&(word % (a + 1u8))), word % (x + 1u8));
    }

    #[test]
    fn digit_shifts_match_the_oracle(len in len(), seed: u64, count in count()) {
        check_digits::<Binary>(natural(len, seed), count);
        check_digits::<Decimal>(natural(len, seed), count);
    }

    #[test]
    fn powers_match_the_oracle(len in 0..4usize, seed: u64, zeros in 0..30u64, exponent in 0..80u32) {
        check_power::<Binary>(natural(len, seed), zeros, exponent);
        check_power::<Decimal>(natural(len, seed), zeros, exponent);
    }

    #[test]
    fn bit_operations_match_the_oracle(lens in (len(), len()), seeds: (u64, u64), count in count(), bit: bool) {
        let (a, b) = (natural::<Binary>(lens.0, seeds.0), natural::<Binary>(lens.1, seeds.1));
        check_operator!(a & b, &=);
        check_operator!(a | b, |=);
        check_operator!(a ^ b, ^=);
        check_operator!(a ^ a, ^=);

        let mut x = value(&a);
        prop_assert_eq!((a.bit_len(), a.count_ones()), (x.bits(), x.count_ones()));
        prop_assert_eq!((a.bit(count), a.trailing_zeros()), (x.bit(count), x.trailing_zeros()));
        let (mut up, mut down) = (a.clone(), a.clone());
        up <<= count;
        down >>= count as i32;
        prop_assert_eq!([&up, &(&a << count), &(a.clone() << count)].map(value), [0; 3].map(|_| &x << count));
        prop_assert_eq!([&down, &(&a >> count), &(a.clone() >> count)].map(value), [0; 3].map(|_| &x >> count));
        prop_assert_eq!(num_traits::CheckedShl::checked_shl(&a, count as u32), Some(up));
        prop_assert_eq!(num_traits::CheckedShr::checked_shr(&a, count as u32), Some(down));

        let mut a = a;
        for (index, bit) in [(count, bit), (x.bits() + count, true), (x.bits() + count, false)] {
            a.set_bit(index, bit);
            x.set_bit(index, bit);
            prop_assert_eq!(&value(&a), &x);
        }
    }

    #[test]
    fn bytes_match_the_oracle(bytes in proptest::collection::vec(prop_oneof![Just(0), any::<u8>()], 0..50)) {
        use num_traits::{FromBytes, ToBytes};
        let (little, big) = (<Natural as FromBytes>::from_le_bytes(&bytes), <Natural as FromBytes>::from_be_bytes(&bytes));
        prop_assert_eq!(value(&little), BigUint::from_bytes_le(&bytes));
        prop_assert_eq!(value(&big), BigUint::from_bytes_be(&bytes));
        let zeros = |bytes: &mut dyn Iterator<Item = &u8>| bytes.take_while(|&&byte| byte == 0).count();
        prop_assert_eq!(ToBytes::to_le_bytes(&little), &bytes[..bytes.len() - zeros(&mut bytes.iter().rev())]);
        prop_assert_eq!(ToBytes::to_be_bytes(&big), &bytes[zeros(&mut bytes.iter())..]);
    }
}

#[test]
fn sums_and_products_of_many_terms_match_the_oracle() {
    for end in [0, 1, 30, 3000u32] {
        let terms: Vec<Natural> = (1..=end).map(Natural::from).collect();
        assert_eq!(terms.iter().sum::<Natural>(), (end * (end + 1) / 2).into());
        let factorial: BigUint = (1..=end).product();
        assert_eq!(value(&terms.iter().product::<Natural>()), factorial);
        assert_eq!(value(&(1..=end).product::<NaturalIn<Decimal>>()), factorial);
    }
    assert!((0..3000u32).rev().product::<Natural>().is_zero());
}

#[test]
fn sparse_and_full_operands_square_exactly() {
    let power = Natural::ONE << 100_000u32;
    assert!(power.square() == Natural::ONE << 200_000u32);
    assert!((&power - 1u8).square() == power.square() - (&power << 1u8) + 1u8);
}

#[test]
fn a_number_that_shrinks_gives_its_memory_back() {
    let long = natural::<Binary>(1000, 0);
    let short = (&long + natural(5, 0)) - &long;
    assert!(short.into_limbs().capacity() < 20);
}

#[test]
fn limb_vectors_move_without_a_copy() {
    let limbs = vec![1, 2, 3, 4, 5, 6, 0];
    let address = limbs.as_ptr();
    let limbs = Natural::from_limb_vec(limbs).into_limbs();
    assert_eq!(
        (limbs.as_ptr(), &limbs[..]),
        (address, &[1, 2, 3, 4, 5, 6][..])
    );
    assert_eq!(
        Natural::from_limbs(&[7, 1, 0, 0]),
        ((1u128 << 64) + 7).into()
    );
    assert_eq!(Natural::default(), Natural::from_limbs(&[0]));
}

/// Each of the shortest lengths has code of its own.
#[test]
fn operators_hold_at_every_pair_of_short_lengths() {
    fn numbers<R: LimbRadix>() -> impl Iterator<Item = NaturalIn<R>> {
        (0..FEW + 4).flat_map(|len| {
            let least = NaturalIn::ONE.shl_digits(len as u64 * u64::from(R::DIGITS));
            [natural(len, 4 * len as u64), natural(len, 1), least]
        })
    }
    fn check<R: LimbRadix>() {
        for (a, b) in numbers::<R>().flat_map(|a| numbers().map(move |b| (a.clone(), b))) {
            let (mut distance, mut difference) = (a.clone(), a.clone());
            assert_eq!(distance.sub_assign_abs(&b), a < b);
            assert_eq!(distance, a.abs_diff(&b));
            difference.sub_from_assign(&(&a + &b));
            assert_eq!(value(&difference), value(&b));
            for &add in AddAlgorithm::ALL {
                let (engine, mut sum) = (Engine::auto().with_add(add), a.clone());
                sum.add_assign_with(&b, engine);
                assert_eq!(value(&sum), value(&a) + value(&b));
                sum.sub_assign_with(&b, engine);
                assert_eq!(value(&sum), value(&a));
            }
            check_operators(a, b);
        }
    }
    check::<Binary>();
    check::<Decimal>();
    for (a, b) in numbers::<Binary>().flat_map(|a| numbers().map(move |b| (a.clone(), b))) {
        check_operator!(a & b, &=);
        check_operator!(a | b, |=);
        check_operator!(a ^ b, ^=);
    }
}

#[test]
fn shifts_hold_at_every_short_length() {
    for len in 0..FEW + 6 {
        let counts = (0..=len as u64 + 1).flat_map(|limbs| [0, 1, 31, 63].map(|n| 64 * limbs + n));
        for count in counts {
            for spare in [0, 1, 31, 63u8] {
                let a = natural::<Binary>(len, count % 2) >> spare;
                let (x, mut up, mut down) = (value(&a), a.clone(), a.clone());
                up <<= count;
                down >>= count;
                assert_eq!((value(&up), value(&down)), (&x << count, &x >> count));
                assert_eq!((&(a.clone() << count), &(a.clone() >> count)), (&up, &down));
                [up, down].iter().for_each(assert_has_its_one_form);
                check_digits(a, count);
            }
            check_digits(natural::<Decimal>(len, 1), count / 64 * 18 + count % 64);
        }
    }
}

#[test]
fn work_in_place_keeps_its_limbs_where_they_are() {
    let changes: [fn(&mut Natural, &Natural); 13] = [
        |number, other| *number += other,
        |number, other| *number -= other,
        |number, other| number.sub_from_assign(&(&*number + other)),
        |number, other| *number %= other,
        |number, other| *number ^= other,
        |number, other| number.clone_from(other),
        |number, _| *number += 1u8,
        |number, _| *number -= 1u8,
        |number, _| *number = std::mem::take(number) >> 1u8,
        |number, _| *number *= 3u8,
        |number, _| *number /= 3u8,
        |number, _| *number <<= 1u8,
        |number, _| *number >>= 65u8,
    ];
    for (index, change) in changes.into_iter().enumerate() {
        let mut number = natural::<Binary>(20, 0) >> 8u8;
        let address = number.limbs().as_ptr();
        change(&mut number, &natural(15, 4));
        assert_eq!(number.limbs().as_ptr(), address, "change {index}");
    }
}

#[test]
fn a_copy_into_a_fixed_point_number_keeps_its_limbs_and_takes_sign_and_places() {
    let fixed = |negative, len, places| {
        crate::Fixed::new(
            crate::Integer::from_parts(negative, natural(len, 4)),
            places,
        )
    };
    let (mut copy, source) = (fixed(false, 20, 7), fixed(true, 15, 9));
    let address = copy.units().magnitude().limbs().as_ptr();
    copy.clone_from(&source);
    assert_eq!((copy.units(), copy.places()), (source.units(), 9));
    assert_eq!(copy.units().magnitude().limbs().as_ptr(), address);
}
