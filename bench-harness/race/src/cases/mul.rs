//! Multiplication: every algorithm, and the peers.

use fixedpoint::{Engine, MulAlgorithm, Natural};

use super::numbers::{self, AUTO, CONTENDER, LONG_LIMBS, NUM_BIGINT, UNBALANCED};
use super::numbers::{from_big, random, to_big, to_wire};
use crate::registry::process::{Codec, Peer};
use crate::registry::{Axis, Case, Chart, Guide, Panel, Rng, Scale, Sizes, Variant, Workload};
use crate::registry::{function, geometric, linear};

type Pair = [Natural; 2];

const BALANCED: &str = "balanced";
const SQUARE: &str = "square";
const AUTO_THREADED: &str = "auto, all threads";
/// The longest operands of the linear chart.
const CLASSIC_LIMBS: u64 = 256;

pub fn case() -> Case {
    let summary = "Multiplies two random numbers into a newly allocated product: two of equal length, \
        1,000 limbs by fewer, and a number by itself. The lengths include awkward ones, just past a power of two or three times one.";
    let algorithms = Panel::new(BALANCED)
        .only(MulAlgorithm::ALL.iter().map(|algorithm| algorithm.name()))
        .guides([Guide::SQUARE, Guide::KARATSUBA, Guide::N_LOG_N])
        .crossovers();
    let classic = Panel::new(BALANCED).only(["schoolbook", "simd-schoolbook", "karatsuba"]);
    let classic = [
        (classic
            .clone()
            .title("Short operands")
            .sizes(1, CLASSIC_LIMBS))
        .scales(Scale::Linear, Scale::Linear),
        (classic
            .title("Growth and crossovers")
            .guides([Guide::SQUARE, Guide::KARATSUBA]))
        .crossovers(),
    ];
    let per_limb = || numbers::time_per_limb(BALANCED);
    let threads = per_limb().only([AUTO, AUTO_THREADED, "flint", Peer::FLINT_THREADED.series]);
    Case::new("mul", summary)
        .sweep(balanced())
        .sweep(unbalanced())
        .sweep(squares())
        .chart(Chart::new(
            "mul",
            "Multiplication on one thread",
            [algorithms],
        ))
        .chart(Chart::new(
            "mul-classic",
            "Scalar, SIMD and Karatsuba multiplication",
            classic,
        ))
        .chart(numbers::race_chart(
            "mul-peers",
            "Multiplication against other libraries",
            per_limb(),
        ))
        .chart(Chart::new(
            "mul-threads",
            "Multiplication on one thread and on all",
            [threads],
        ))
        .chart(numbers::race_chart(
            "mul-unbalanced",
            "Multiplying 1,000 limbs by a shorter number",
            Panel::new(UNBALANCED),
        ))
        .chart(numbers::race_chart(
            "mul-square",
            "Squaring against other libraries",
            numbers::time_per_limb(SQUARE),
        ))
}

fn sizes() -> Sizes {
    let short = [vec![1, 2, 4, 8, 16], linear(32, CLASSIC_LIMBS, 32)].concat();
    let quick = [
        &short[..],
        &[513, 4097, 65_537],
        &geometric(1000, 1_000_000, 2),
    ]
    .concat();
    // A transform's cost can step up just past 2ᵏ or 3·2ᵏ.
    let awkward = [
        385, 513, 769, 1537, 2049, 6145, 8193, 16_385, 49_153, 65_537, 196_609, 524_289, 2_097_153,
    ];
    let round = [
        3, 6, 12, 24, 48, 1000, 3200, 10_000, 32_000, 100_000, 320_000, 1_000_000, 4_000_000,
        10_000_000,
    ];
    Sizes::new(quick, [&short[..], &awkward, &round].concat()).criterion([16, 256, 2048, 65_536])
}

fn codec() -> Codec<Pair, Natural> {
    Codec {
        operation: "mul",
        encode: |operands| operands.iter().map(to_wire).collect(),
        decode: numbers::one_from_wire,
    }
}

/// With our series `ours`, and every peer on one thread.
fn sweep(
    name: &str,
    axis: Axis,
    sizes: Sizes,
    generate: fn(u64, &mut Rng) -> Pair,
    ours: Vec<Variant<Pair, Natural>>,
) -> Workload<Pair, Natural> {
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        |operands: &Pair| operands.each_ref().map(to_big),
        |_, [a, b]| &*a * &*b,
        |_, product| from_big(&product),
    );
    let check =
        |[a, b]: &Pair, product: &Natural| numbers::check_product([a, b, &Natural::ZERO], product);
    Workload::new(name, axis, sizes, generate, check)
        .takes(function::mul(|operands| operands))
        .baseline(NUM_BIGINT)
        .variants(ours)
        .variant(num_bigint.peer())
        .variants(numbers::peers(codec))
}

fn balanced() -> Workload<Pair, Natural> {
    let multiply = |[a, b]: &Pair, engine| a.mul_with(b, engine);
    let mut ours = numbers::algorithms(MulAlgorithm::ALL, 2048, Engine::with_mul, multiply);
    ours.extend(numbers::kept_to_avx2(multiply));
    let threaded = Variant::new(AUTO_THREADED, move |operands| {
        multiply(operands, Engine::auto())
    });
    ours.push(threaded.budget_factor(CONTENDER));
    let generate = |limbs, rng: &mut Rng| [random(limbs, rng), random(limbs, rng)];
    sweep(BALANCED, numbers::operand_length(), sizes(), generate, ours)
        .bytes_per_size(800)
        .variant(
            Peer::FLINT_THREADED
                .operation(codec())
                .budget_factor(CONTENDER),
        )
}

fn unbalanced() -> Workload<Pair, Natural> {
    let ours = numbers::automatic(|[a, b]: &Pair, engine| a.mul_with(b, engine));
    let generate = |limbs, rng: &mut Rng| [random(LONG_LIMBS, rng), random(limbs, rng)];
    let axis = Axis::log("Shorter length (64-bit limbs)");
    sweep(
        UNBALANCED,
        axis,
        numbers::unbalanced_sizes(),
        generate,
        ours,
    )
    .parameter()
}

fn squares() -> Workload<Natural, Natural> {
    let codec = || Codec {
        operation: "square",
        encode: |number| vec![to_wire(number)],
        decode: numbers::one_from_wire,
    };
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        to_big,
        |_, a| &*a * &*a,
        |_, square| from_big(&square),
    );
    let check =
        |a: &Natural, square: &Natural| numbers::check_product([a, a, &Natural::ZERO], square);
    let short = (0..8).map(|power| 1 << power);
    let full = Vec::from_iter(short.chain(geometric(320, 100_000, 2)));
    let sizes = Sizes::new(geometric(1, 10_000, 1), full).criterion([16, 256]);
    Workload::new(SQUARE, numbers::operand_length(), sizes, random, check)
        .bytes_per_size(800)
        .baseline(NUM_BIGINT)
        .variants(numbers::automatic(Natural::square_with))
        .variant(num_bigint.peer())
        .variants(numbers::peers(codec))
}
