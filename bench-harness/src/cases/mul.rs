//! Multiplication: every algorithm, and the peers.

use fixedpoint::{Engine, MulAlgorithm, Natural};

use super::numbers::{self, AUTO, CONTENDER, NUM_BIGINT, from_big, random, to_big, to_wire};
use crate::registry::process::{Codec, Peer};
use crate::registry::{Case, Chart, Panel, Scale, Sizes, Variant, Workload, geometric, linear};

const AUTO_THREADED: &str = "auto, all threads";
/// The longest operands of the linear chart.
const CLASSIC_LIMBS: u64 = 256;

pub fn case() -> Case {
    let summary = "Multiplies two random numbers of equal length into a newly allocated product. \
        The lengths include awkward ones, just past a power of two or three times one.";
    let ours = MulAlgorithm::ALL.iter().map(|algorithm| algorithm.name());
    let one_thread = Panel::new("balanced").only(ours.chain(numbers::rivals()));
    let classic = Panel::new("balanced")
        .only([
            "schoolbook",
            "simd-schoolbook",
            "karatsuba",
            "transform",
            NUM_BIGINT,
        ])
        .sizes(1, CLASSIC_LIMBS)
        .scales(Scale::Linear, Scale::Linear);
    let threaded = [AUTO_THREADED, Peer::FLINT_THREADED.series];
    let libraries = [AUTO].into_iter().chain(numbers::rivals()).chain(threaded);
    let peer_panels = [
        numbers::time_per_limb("balanced")
            .title("Time per limb")
            .only(libraries),
        numbers::against_rivals("balanced", &[AUTO]).title("One thread, against the peers"),
    ];
    Case::new("mul", summary)
        .sweep(sweep())
        .chart(Chart::new(
            "mul",
            "Multiplication on one thread",
            [one_thread],
        ))
        .chart(Chart::new(
            "mul-classic",
            "Multiplication in the classic range",
            [classic],
        ))
        .chart(Chart::new(
            "mul-peers",
            "Multiplication against other libraries",
            peer_panels,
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

fn codec() -> Codec<[Natural; 2], Natural> {
    Codec {
        operation: "mul",
        encode: |operands| operands.iter().map(to_wire).collect(),
        decode: numbers::one_from_wire,
    }
}

fn sweep() -> Workload<[Natural; 2], Natural> {
    let multiply = |[a, b]: &[Natural; 2], engine| a.mul_with(b, engine);
    let threaded = Variant::new(AUTO_THREADED, move |operands| {
        multiply(operands, Engine::auto())
    });
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        |operands: &[Natural; 2]| operands.each_ref().map(to_big),
        |_, [a, b]| &*a * &*b,
        |_, product| from_big(&product),
    );
    Workload::new(
        "balanced",
        numbers::operand_length(),
        sizes(),
        |limbs, rng| [random(limbs, rng), random(limbs, rng)],
        |[a, b], product| numbers::check_product([a, b, &Natural::ZERO], product),
    )
    .bytes_per_size(800)
    .baseline(NUM_BIGINT)
    .variants(numbers::algorithms(
        MulAlgorithm::ALL,
        2048,
        Engine::with_mul,
        multiply,
    ))
    .variant(threaded.budget_factor(CONTENDER))
    .variant(num_bigint.peer())
    .variants(numbers::peers(codec))
    .variant(
        Peer::FLINT_THREADED
            .operation(codec())
            .budget_factor(CONTENDER),
    )
}
