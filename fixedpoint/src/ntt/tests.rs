use super::packing::{Base60, Packing};
use super::*;
use crate::arch::{Modulus, Weights};
use crate::limb_radix::Radix;
use crate::mul::mul;
use crate::testing::{big, engines, operand};
use crate::{Binary, Decimal, Engine, Isa, LimbRadix, MulAlgorithm};
use num_bigint::BigUint;

/// The value modulo a prime that has nothing to do with the transform.
fn checksum<R: Radix>(limbs: &[Limb]) -> u128 {
    const PRIME: u128 = (1 << 61) - 1;
    limbs
        .iter()
        .rev()
        .fold(0, |sum, &limb| (sum * R::BASE + u128::from(limb)) % PRIME)
}

fn check_by_checksum<R: LimbRadix>(engine: Engine, a: &[Limb], b: &[Limb]) {
    let mut out = vec![1; a.len() + b.len()];
    mul::<R>(engine.with_mul(MulAlgorithm::Transform), &mut out, a, b);
    let expected = checksum::<R>(a) * checksum::<R>(b) % ((1 << 61) - 1);
    assert_eq!(
        checksum::<R>(&out),
        expected,
        "{engine:?}, {} by {}",
        a.len(),
        b.len()
    );
    assert!(out.iter().all(|&limb| limb <= R::MAX));
}

/// `(B^n - 1)² = B^2n - 2·B^n + 1` has the greatest coefficients that a length can give.
fn check_greatest_square<R: LimbRadix>(engine: Engine, len: usize) {
    let (a, mut out) = (vec![R::MAX; len], vec![0; 2 * len]);
    mul::<R>(engine, &mut out, &a, &a);
    assert!(
        out[0] == 1 && out[1..len].iter().all(|&limb| limb == 0),
        "{engine:?}"
    );
    assert!(
        out[len] == R::MAX - 1 && out[len + 1..].iter().all(|&limb| limb == R::MAX),
        "{engine:?}"
    );
}

#[test]
fn the_moduli_are_distinct_primes() {
    for Modulus { value, .. } in PRIMES {
        // Proth's theorem: p = k·2^n + 1 with k < 2^n is prime if some a^((p-1)/2) is -1.
        assert!(value >> primes::ROOT_BITS < 1 << primes::ROOT_BITS);
        let (p, half) = (BigUint::from(value), BigUint::from(value / 2));
        assert!((2u32..50).any(|a| BigUint::from(a).modpow(&half, &p) == &p - 1u32));
    }
    assert!(PRIMES.is_sorted_by(|a, b| a.value < b.value));
}

#[test]
fn the_bound_on_terms_is_safe_and_tight() {
    let product: BigUint = PRIMES
        .iter()
        .map(|prime| BigUint::from(prime.value))
        .product();
    for (packing, max) in [
        (Packing::Words, Binary::MAX),
        (Packing::Bits60, Base60::MAX),
        (Packing::Decimal, Decimal::MAX),
    ] {
        let term = BigUint::from(max).pow(2);
        assert!(
            &term * packing.max_terms() < product && &term * (packing.max_terms() + 2) > product
        );
    }
    let longest = Packing::Words.max_terms();
    let plan = Plan::new::<Binary>(Engine::auto(), 2 * longest + 2, longest).unwrap();
    assert!(plan.is_exact(longest, longest + 1) && !plan.is_exact(longest + 1, longest + 1));
    assert!(!plan.cyclic(1 << 19).is_exact(longest, (1 << 19) + 1));
    assert!(Plan::new::<Decimal>(Engine::auto(), 1 << 29, 1 << 28).is_none());
    assert!(Plan::new::<Decimal>(Engine::auto(), (1 << 29) + 1, 1).is_none());
}

#[test]
fn every_truncation_is_exact() {
    for engine in engines() {
        for len in [512, 4096, 1 << 15] {
            for rows in 17..=32 {
                let (total, seed) = (len / 32 * rows, rows as u64);
                let short = total / [2, 3, 7][rows % 3];
                check_by_checksum::<Binary>(
                    engine,
                    &operand::<Binary>(total - short, seed),
                    &operand::<Binary>(short, seed / 4),
                );
                check_by_checksum::<Decimal>(
                    engine,
                    &operand::<Decimal>(total - short + 1, seed),
                    &operand::<Decimal>(short, 0),
                );
            }
        }
    }
}

#[test]
fn strips_and_whole_columns_agree_at_every_truncation() {
    let narrow = (9..=16).map(|rows| 128 * rows);
    let tall = (65..=128).step_by(7).map(|rows| 512 * rows);
    for (seed, len) in (0..).zip(narrow.chain(tall)) {
        let engine = engines().nth(seed as usize % engines().count()).unwrap();
        // The last takes 60 bits to a coefficient.
        for short in [len, 1 << 20] {
            let plan = Plan::new::<Binary>(engine, len, short).unwrap();
            let (a, b) = (
                operand::<Binary>(len / 3, seed),
                operand::<Binary>(len - len / 3, 3),
            );
            for in_place in [false, true] {
                let (plan, mut out) = (Plan { in_place, ..plan }, vec![1; len]);
                Spectrum::new(plan, &a).multiply(&Spectrum::new(plan, &b), &mut out);
                let expected = checksum::<Binary>(&a) * checksum::<Binary>(&b) % ((1 << 61) - 1);
                assert_eq!(checksum::<Binary>(&out), expected, "{plan:?}");
            }
        }
    }
}

#[test]
fn thread_counts_do_not_change_products() {
    let (a, b) = (operand::<Decimal>(80_000, 3), operand::<Decimal>(60_001, 1));
    for threads in [1, 2, 5] {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        for engine in engines() {
            pool.install(|| check_by_checksum::<Decimal>(engine, &a, &b));
            pool.install(|| check_greatest_square::<Binary>(engine, 1 << 17));
        }
    }
}

#[test]
fn the_longest_product_of_whole_words_and_the_next_are_exact() {
    let longest = Packing::Words.max_terms();
    for engine in engines() {
        check_greatest_square::<Binary>(engine, longest);
    }
    check_greatest_square::<Binary>(Engine::auto(), longest + 1);
    check_by_checksum::<Binary>(
        Engine::auto(),
        &operand::<Binary>(longest + 9, 0),
        &operand::<Binary>(2 * longest, 3),
    );
}

#[test]
fn sixty_bit_digits_are_exact_at_every_alignment() {
    for engine in engines() {
        for (a, b) in (0..32).map(|n| {
            (
                operand::<Binary>(225 + n, n as u64),
                operand::<Binary>(240 - n / 2, 1),
            )
        }) {
            let plan = Plan::new::<Binary>(engine, a.len() + b.len(), 1 << 20).unwrap();
            let mut out = vec![1; a.len() + b.len()];
            assert_eq!(plan.packing, Packing::Bits60);
            product(&plan, Operand::Limbs(&a), Operand::Limbs(&b), &mut out, 0);
            assert_eq!(big::<Binary>(&out), big::<Binary>(&a) * big::<Binary>(&b));
        }
    }
}

#[test]
#[ignore = "needs 15 GB; run with `cargo test --release -p hippasus-fixedpoint --lib -- --ignored`"]
fn the_longest_transforms_are_exact() {
    check_greatest_square::<Binary>(
        Engine::auto(),
        Packing::Bits60.limbs(Packing::Bits60.max_terms()),
    );
    check_greatest_square::<Decimal>(Engine::auto(), Packing::Decimal.max_terms());
}

#[test]
fn carries_are_exact_for_the_greatest_coefficients() {
    fn check<R: Radix>(field: impl Residues, seed: u64) {
        let [p0, p1, p2] = PRIMES.map(|prime| prime.value);
        let digits = |p: u64, seed| -> Vec<u64> {
            operand::<Binary>(32, seed)
                .iter()
                .map(|&limb| ((u128::from(limb) * u128::from(p)) >> 64) as u64)
                .collect()
        };
        let (v0, v1, v2) = (
            digits(p0, seed),
            digits(p1, seed / 4),
            digits(p2, seed / 16),
        );
        let mut out = [0; 32];
        let carry = field.carry::<R>(&mut out, [&v0, &v1, &v2], &Weights::new::<R>(p0, p1));
        let value = |digit: &dyn Fn(usize) -> BigUint, top: u128| {
            (0..32)
                .rev()
                .fold(BigUint::from(top), |sum, j| sum * R::BASE + digit(j))
        };
        assert!(out.iter().all(|&digit| digit <= R::MAX));
        assert_eq!(
            value(&|j| out[j].into(), carry),
            value(&|j| (BigUint::from(v2[j]) * p1 + v1[j]) * p0 + v0[j], 0)
        );
    }
    for engine in engines() {
        for seed in 0..64 {
            with_backend!(engine.cpu(), cpu => {
                let field = Field { cpu, modulus: PRIMES[0] };
                check::<Binary>(field, seed);
                check::<Base60>(field, seed);
                check::<Decimal>(field, seed);
            });
        }
    }
}

#[test]
fn sums_of_two_products_are_exact_in_every_layout() {
    for (seed, engine) in (0..).zip(engines()) {
        for (len, in_place) in [(20, true), (700, true), (700, false), (3000, false)] {
            let plan = Plan::new::<Binary>(engine, 2 * len + 1, 2 * len).unwrap();
            let [a, b, c, d] = [1, 1, seed, 3].map(|seed| operand::<Binary>(len, seed));
            let spectrum = |limbs: &Vec<Limb>| Spectrum::new(Plan { in_place, ..plan }, limbs);
            let mut out = vec![1; 2 * len + 1];
            dot(&[&a, &c].map(spectrum), &[&b, &d].map(spectrum), &mut out);
            let [a, b, c, d] = [a, b, c, d].map(|limbs| big::<Binary>(&limbs));
            assert_eq!(big::<Binary>(&out), a * b + c * d, "{plan:?}");
        }
    }
}

#[test]
fn high_products_lose_under_two_limbs_in_every_layout() {
    let (a, b) = (operand::<Binary>(1500, 0), operand::<Binary>(1400, 1));
    let whole = big::<Binary>(&a) * big::<Binary>(&b);
    for short in [1400, 1 << 20] {
        let plan = Plan::new::<Binary>(Engine::auto(), 2900, short).unwrap();
        for (in_place, threads) in [(true, 1), (false, 1), (false, 2)] {
            let plan = Plan {
                in_place,
                threads,
                ..plan
            };
            for first in [1, 60, 64, 257, 1450, 2899] {
                let mut out = vec![1; 2900 - first];
                product(
                    &plan,
                    Operand::Limbs(&a),
                    Operand::Limbs(&b),
                    &mut out,
                    first,
                );
                let lost = (&whole >> (64 * first)) - big::<Binary>(&out);
                assert!(lost.bits() <= 128, "from {first} by {plan:?}");
            }
        }
    }
}

/// Products stay exact only within these bounds, and random ones seldom come near them.
#[test]
fn residues_as_doubles_keep_their_classes() {
    fn check<F: Residues>(field: F, p: i128) {
        let vector = |x: i128| cast_slice::<f64, u8>(&vec![x as f64; F::LANES]).to_vec();
        let lane = |x: F::Vector| {
            bytemuck::pod_read_unaligned::<f64>(&bytemuck::bytes_of(&x)[..8]) as i128
        };
        let edges = [0, 1, p / 4, p / 2, p / 2 + 1, p - 1];
        let random = operand::<Binary>(40, 0)
            .into_iter()
            .map(|limb| i128::from(limb) % p);
        let residues: Vec<i128> = random.chain(edges).collect();
        for x in residues.iter().flat_map(|&x| [x, x + 7 * p, x - 8 * p]) {
            let lanes = bytemuck::pod_read_unaligned(&vector(x));
            let reduced = lane(field.reduce(lanes));
            assert!((x - reduced) % p == 0 && 100 * reduced.abs() <= 51 * p);
            assert_eq!(lane(field.canonical(lanes)), x.rem_euclid(p));
            for &y in &residues {
                let factor = field.factor(y as u64);
                let product = lane(field.mul(lanes, factor));
                assert!(2.0 * f64::from_bits(factor[0]).abs() < p as f64);
                assert!((x * y - product) % p == 0 && 4 * product.abs() <= 3 * p);
            }
        }
    }
    for engine in engines().filter(|engine| matches!(engine.isa(), Isa::Avx2 | Isa::Neon)) {
        for modulus in PRIMES {
            with_backend!(engine.cpu(), cpu => check(Field { cpu, modulus }, modulus.value.into()));
        }
    }
}

#[test]
fn a_carry_runs_through_any_stretch_of_full_words() {
    let [p0, p1, _] = PRIMES.map(|prime| prime.value);
    let weights = Weights::new::<Binary>(p0, p1);
    for (start, len) in (0..16).flat_map(|start| [1, 7, 16, 30].map(|len| (start, len))) {
        // A top word, or a middle word that overflows, meets the first full word.
        for (first, second) in [
            (BigUint::from(1u8) << 128, 0u8),
            (BigUint::from(Limb::MAX) << 64, 1),
        ] {
            let mut columns = vec![BigUint::ZERO; 32];
            (columns[start], columns[start + 1]) = (first, second.into());
            for column in columns[start + 2..].iter_mut().take(len) {
                *column = Limb::MAX.into();
            }
            let digits = |digit: &dyn Fn(&BigUint) -> BigUint| {
                Vec::from_iter(columns.iter().map(|x| u64::try_from(digit(x)).unwrap()))
            };
            let v = [
                digits(&|x| x % p0),
                digits(&|x| x / p0 % p1),
                digits(&|x| x / p0 / p1),
            ];
            let expected = columns
                .iter()
                .rfold(BigUint::ZERO, |sum, x| (sum << 64) + x);
            for engine in engines() {
                let mut out = [0; 32];
                let carry = with_backend!(engine.cpu(), cpu => {
                    let field = Field { cpu, modulus: PRIMES[0] };
                    field.carry::<Binary>(&mut out, [&v[0], &v[1], &v[2]], &weights)
                });
                let sum = big::<Binary>(&out) + (BigUint::from(carry) << 2048);
                assert_eq!(sum, expected, "{len} words after {start}");
            }
        }
    }
}

#[test]
fn long_transforms_take_more_rows_and_stay_exact() {
    let plan = |len| Plan::new::<Decimal>(Engine::auto().single_threaded(), len, 1).unwrap();
    let rows = [15, 16, 22, 23, 24, 25].map(|bits| (1 << bits) / plan(1 << bits).row_len);
    assert_eq!(rows, [16, 128, 128, 256, 512, 512]);
    for (index, rows) in [512, 129, 257, 389, 256].into_iter().enumerate() {
        let engine = engines().nth(index % engines().count()).unwrap();
        let (len, row_len) = (64 * rows, 64);
        let plan = Plan {
            engine,
            used: len,
            row_len,
            in_place: false,
            ..plan(len)
        };
        let (a, b) = (operand::<Decimal>(len - 999, 0), operand::<Decimal>(999, 1));
        let mut out = vec![1; len];
        product(&plan, Operand::Limbs(&a), Operand::Limbs(&b), &mut out, 0);
        let expected = checksum::<Decimal>(&a) * checksum::<Decimal>(&b) % ((1 << 61) - 1);
        assert_eq!(checksum::<Decimal>(&out), expected, "{plan:?}");
    }
}

#[test]
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
fn a_product_leaves_no_longer_a_table_than_it_needs() {
    crate::testing::alone(|| {
        let engine = Engine::auto();
        for len in [1 << 12, 1 << 14] {
            check_greatest_square::<Binary>(engine, len / 2);
            let table = crate::scratch::table(engine.isa(), 0, |_, _| ());
            assert_eq!(table.as_slice().len() / (len / LEAF), PRIMES.len());
        }
    });
}
