//! Greatest common divisors and modular powers: every algorithm or back end, and the peers.

use fixedpoint::{Engine, GcdAlgorithm, Integer, Isa, Natural};
use num_bigint::BigUint;

use super::numbers::{self, AUTO, CONTENDER, NUM_BIGINT, ONE_THREAD};
use super::numbers::{check_product, from_big, random, to_big, to_wire};
use crate::registry::process::Codec;
use crate::registry::{
    Axis, Case, Chart, Guide, Panel, Rng, Scale, Sizes, Variant, Verdict, Workload,
};
use crate::registry::{ensure, geometric};

/// Two numbers, and their greatest common divisor if it could be proved.
struct Pair {
    numbers: [Natural; 2],
    gcd: Result<Natural, String>,
}

/// Random multiples of a 20-bit number, so that the answer is seldom 1.
fn pair(limbs: u64, rng: &mut Rng) -> Pair {
    let factor = rng.u32(1 << 19..1 << 20);
    let numbers = [(); 2].map(|()| {
        let number = random(limbs, rng) | Natural::from(1_u32 << 20);
        &number - &number % factor
    });
    let gcd = proved_gcd(&numbers);
    Pair { numbers, gcd }
}

/// No oracle is fast enough, so our own arithmetic finds a proof, which residues then check: a
/// number that divides both and is a combination of them is the greatest common divisor.
fn proved_gcd([a, b]: &[Natural; 2]) -> Result<Natural, String> {
    let found = a
        .try_extended_gcd_with(b, ONE_THREAD)
        .map_err(|error| error.to_string())?;
    let gcd = found.gcd.magnitude();
    for number in [a, b] {
        let quotient = number.div_rem_with(gcd, ONE_THREAD).0;
        check_product([&quotient, gcd, &Natural::ZERO], number)?;
    }
    let mut terms: [(&Natural, Integer); 2] = [(a, found.x), (b, found.y)];
    terms.sort_by_key(|(_, cofactor)| cofactor.is_positive());
    let [(taken, down), (given, up)] = terms;
    let total = given.mul_with(up.magnitude(), ONE_THREAD);
    check_product([given, up.magnitude(), &Natural::ZERO], &total)?;
    check_product([taken, down.magnitude(), gcd], &total)?;
    Ok(gcd.clone())
}

fn is_the_gcd(pair: &Pair, answer: &Natural) -> Verdict {
    match &pair.gcd {
        Ok(gcd) => ensure(answer == gcd, "it is not the greatest common divisor"),
        Err(cause) => Err(format!("the extended gcd gave no proof: {cause}")),
    }
}

pub fn gcd() -> Case {
    let codec = || Codec {
        operation: "gcd",
        encode: |pair: &Pair| pair.numbers.iter().map(to_wire).collect(),
        decode: numbers::one_from_wire,
    };
    let ours = |pair: &Pair, engine| pair.numbers[0].gcd_with(&pair.numbers[1], engine);
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        |pair: &Pair| pair.numbers.each_ref().map(to_big),
        |_, [a, b]| num_integer::Integer::gcd(a, b),
        |_, gcd| from_big(&gcd),
    );
    let full = [
        vec![1, 2],
        geometric(4, 10_000, 3),
        geometric(10_000, 100_000, 2),
    ]
    .concat();
    let quick = [1, 4, 10, 32, 100, 320, 1000, 10_000];
    let sizes = Sizes::new(quick, full).criterion([4, 64, 1024]);
    let sweep = Workload::new("random", numbers::operand_length(), sizes, pair, is_the_gcd)
        .bytes_per_size(800)
        // Its branches follow the quotients, which a processor learns by heart from a few inputs.
        .inputs_totalling(2048)
        .baseline(NUM_BIGINT)
        .variants(numbers::algorithms(
            GcdAlgorithm::ALL,
            64,
            Engine::with_gcd,
            ours,
        ))
        .variant(num_bigint.peer().criterion_up_to(64))
        .variants(numbers::peers(codec));
    let algorithms = Panel::new("random")
        .only(["euclid", "binary", "lehmer", "half-gcd", AUTO])
        .guides([Guide::SQUARE]);
    let title = "Greatest common divisor on one thread";
    Case::new(
        "gcd",
        "Finds the greatest common divisor of two random numbers of n limbs.",
    )
    .sweep(sweep)
    .chart(numbers::race_chart(
        "gcd",
        title,
        numbers::time_per_limb("random"),
    ))
    .chart(Chart::new(
        "gcd-algorithms",
        "Greatest common divisor by each algorithm",
        [algorithms],
    ))
}

/// A base, an exponent and a modulus, and num-bigint's power.
struct Power {
    numbers: [Natural; 3],
    expected: Natural,
}

fn power(bits: u64, rng: &mut Rng, odd: bool) -> Power {
    let [base, exponent, mut modulus] = [(); 3].map(|()| {
        let mut number = random(bits.div_ceil(64), rng).low_digits(bits);
        number.set_bit(bits - 1, true);
        number
    });
    modulus.set_bit(0, odd);
    let numbers = [base % &modulus, exponent, modulus];
    let [base, exponent, modulus] = numbers.each_ref().map(to_big);
    let expected = from_big(&base.modpow(&exponent, &modulus));
    Power { numbers, expected }
}

fn back_ends() -> impl Iterator<Item = Isa> {
    Isa::ALL.iter().copied().filter(|isa| isa.is_native())
}

fn powers(
    name: &'static str,
    generate: fn(u64, &mut Rng) -> Power,
    sizes: Sizes,
) -> Workload<Power, Natural> {
    let codec = || Codec {
        operation: "modpow",
        encode: |power: &Power| power.numbers.iter().map(to_wire).collect(),
        decode: numbers::one_from_wire,
    };
    let ours = |name: &str, engine: Engine| {
        Variant::new(
            name,
            move |Power {
                      numbers: [base, exponent, modulus],
                      ..
                  }: &Power| { base.modpow_with(exponent, modulus, engine) },
        )
    };
    let on = |isa: Isa| match ONE_THREAD.with_isa(isa) {
        Ok(engine) => ours(isa.name(), engine).budget_factor(CONTENDER),
        Err(lack) => Variant::missing(isa, lack),
    };
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        |power: &Power| power.numbers.each_ref().map(to_big),
        |_, [base, exponent, modulus]| BigUint::modpow(base, exponent, modulus),
        |_, power| from_big(&power),
    );
    let check = |power: &Power, answer: &Natural| {
        ensure(*answer == power.expected, "it is not num-bigint's power")
    };
    Workload::new(
        name,
        Axis::log("Modulus and exponent (bits)"),
        sizes,
        generate,
        check,
    )
    // The expected answer takes cubic time.
    .allowed_sizes(2..=32_768)
    .inputs(2)
    .baseline(NUM_BIGINT)
    .variants(back_ends().map(on))
    .variant(ours(AUTO, ONE_THREAD).budget_factor(CONTENDER))
    .variant(num_bigint.peer().budget_factor(CONTENDER))
    .variants(numbers::peers(codec))
}

pub fn modpow() -> Case {
    let full = [
        64, 128, 256, 512, 768, 1024, 1536, 2048, 3072, 4096, 6144, 8192,
    ];
    let odd = Sizes::new([64, 256, 512, 1024, 2048, 4096, 8192], full).criterion([256, 1024, 2048]);
    let even = Sizes::new([64, 256, 1024, 2048], [64, 256, 1024, 2048, 4096]).criterion([1024]);
    let back_ends = Panel::new("odd")
        .only(back_ends().map(Isa::name))
        .speed_up_over([NUM_BIGINT])
        .scales(Scale::Log, Scale::Linear);
    Case::new(
        "modpow",
        "Raises a random number to a power modulo a third, all of n bits.",
    )
    .sweep(powers("odd", |bits, rng| power(bits, rng, true), odd))
    .sweep(powers("even", |bits, rng| power(bits, rng, false), even))
    .chart(numbers::race_chart(
        "modpow",
        "Modular power on one thread",
        Panel::new("odd"),
    ))
    .chart(numbers::race_chart(
        "modpow-even",
        "Modular power with an even modulus",
        Panel::new("even"),
    ))
    .chart(Chart::new(
        "modpow-back-ends",
        "Modular power on each back end",
        [back_ends],
    ))
}
