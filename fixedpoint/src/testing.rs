//! Operands that aim at weak spots, and the oracle, for this crate's unit tests.

use crate::limb_radix::Radix;
use crate::{Engine, Isa, Limb};
use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Seeded, so that a failure repeats.
pub(crate) fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// An engine for each back end that this CPU has.
pub(crate) fn engines() -> impl Iterator<Item = Engine> {
    Isa::ALL
        .iter()
        .filter_map(|&isa| Engine::auto().with_isa(isa).ok())
}

/// `len` limbs: by `seed` mod 4, random, all greatest, sparse, or long runs of each.
pub(crate) fn operand<R: Radix>(len: usize, seed: u64) -> Vec<Limb> {
    let mut state = seed;
    let mut random = move || {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (state ^ (state >> 31)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed ^ (mixed >> 29)
    };
    let mut run = 0;
    let limb = |_| {
        let limb = (u128::from(random()) % R::BASE) as Limb;
        if random() % 11 == 0 {
            run = random() % 3;
        }
        match seed % 4 {
            0 => limb,
            1 => R::MAX,
            2 => Limb::from(limb.is_multiple_of(16)),
            _ => [0, R::MAX, limb][run as usize],
        }
    };
    (0..len).map(limb).collect()
}

pub(crate) fn big<R: Radix>(limbs: &[Limb]) -> BigUint {
    assert!(
        limbs.iter().all(|&limb| limb <= R::MAX),
        "a limb is out of range"
    );
    if R::IS_BINARY || limbs.len() < 2 {
        return BigUint::from_bytes_le(
            &limbs
                .iter()
                .flat_map(|limb| limb.to_le_bytes())
                .collect::<Vec<_>>(),
        );
    }
    let (low, high) = limbs.split_at(limbs.len() / 2);
    big::<R>(high) * power::<R>(low.len()) + big::<R>(low)
}

/// The limb base to the power `len`.
pub(crate) fn power<R: Radix>(len: usize) -> BigUint {
    BigUint::from(R::BASE).pow(len as u32)
}

/// The number that [`operand`] gives.
pub(crate) fn natural<R: crate::LimbRadix>(len: usize, seed: u64) -> crate::NaturalIn<R> {
    crate::NaturalIn::from_limb_vec(operand::<R>(len, seed))
}

/// The oracle's form of `number`, after checking that it is stored in its one form.
#[track_caller]
pub(crate) fn value<R: crate::LimbRadix>(number: &crate::NaturalIn<R>) -> BigUint {
    let rebuilt = crate::NaturalIn::try_from_limbs(number.limbs());
    assert!(
        rebuilt.as_ref() == Ok(number),
        "{:?} is stored untrimmed",
        number.limbs()
    );
    assert_eq!(number.is_inline(), number.limbs().len() <= 2);
    big::<R>(number.limbs())
}

/// The limbs at which carries and estimates turn, and `random` others.
pub(crate) fn corners<R: Radix>(random: usize) -> Vec<Limb> {
    let half = R::MAX / 2;
    let mut limbs = vec![0, 1, half, half + 1, R::MAX - 1, R::MAX];
    limbs.extend(operand::<R>(random, 0));
    limbs
}

/// Every array of `N` of `limbs`.
pub(crate) fn arrays<const N: usize>(limbs: &[Limb]) -> impl Iterator<Item = [Limb; N]> {
    let count = limbs.len();
    (0..count.pow(N as u32))
        .map(move |code| std::array::from_fn(|place| limbs[code / count.pow(place as u32) % count]))
}

/// Runs `test` in a process of its own, where no other test takes or releases kept memory.
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
pub(crate) fn alone(test: impl FnOnce()) {
    const ALONE: &str = "HIPPASUS_TEST_ALONE";
    if std::env::var_os(ALONE).is_some() {
        return test();
    }
    let run = std::process::Command::new(std::env::current_exe().unwrap())
        .args(["--exact", std::thread::current().name().unwrap()])
        .env(ALONE, "1")
        .output()
        .unwrap();
    let report = String::from_utf8_lossy(&run.stdout);
    assert!(report.contains("ok. 1 passed"), "{report}");
}
