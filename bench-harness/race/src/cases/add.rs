//! Addition: a rippling carry against carry look-ahead in each vector unit, and the peers.

use fixedpoint::{AddAlgorithm, Engine, Isa, Natural};

use super::numbers::{self, NUM_BIGINT, ONE_THREAD};
use super::numbers::{from_big, operand_length, random, time_per_limb, to_big, to_wire};
use crate::registry::function;
use crate::registry::process::Codec;
use crate::registry::{Case, Chart, Rng, Sizes, Variant, Workload, ensure, geometric};

struct Sum {
    operands: [Natural; 2],
    expected: Natural,
}

const SCALAR: &str = "scalar";

pub fn case() -> Case {
    let kernels = |sweep, title| {
        let simd = instruction_sets().map(simd_name);
        let series = [SCALAR.into()].into_iter().chain(simd);
        let panel = time_per_limb(sweep).only(series.chain([NUM_BIGINT.into()]));
        panel.title(title).crossovers()
    };
    let panels = [
        kernels("random", "Random operands"),
        kernels("carry-chain", "A carry through every limb"),
    ];
    Case::new(
        "add",
        "Adds two numbers of equal length into a newly allocated sum.",
    )
    .sweep(against_peers())
    .sweep(sweep("carry-chain", carry_chain))
    .chart(Chart::new("add", "Addition", panels))
    .chart(numbers::race_chart(
        "add-peers",
        "Addition against other libraries",
        time_per_limb("random"),
    ))
}

fn instruction_sets() -> impl Iterator<Item = Isa> {
    Isa::ALL.iter().copied().filter(|isa| isa.is_native())
}

fn simd_name(isa: Isa) -> String {
    format!("simd-{isa}")
}

#[inline]
fn add(sum: &Sum, engine: Engine) -> Natural {
    let [a, b] = &sum.operands;
    a.add_with(b, engine)
}

fn against_peers() -> Workload<Sum, Natural> {
    let codec = || Codec {
        operation: "add",
        encode: |sum: &Sum| sum.operands.iter().map(to_wire).collect(),
        decode: numbers::one_from_wire,
    };
    sweep("random", |limbs, rng| {
        [random(limbs, rng), random(limbs, rng)]
    })
    .variants(numbers::automatic(add))
    .variants(numbers::peers(codec))
}

/// The lowest limbs make a carry, and every other pair of limbs sums to all ones.
fn carry_chain(limbs: u64, rng: &mut Rng) -> [Natural; 2] {
    let a: Vec<u64> = (0..limbs).map(|_| rng.u64(1..u64::MAX)).collect();
    let mut b: Vec<u64> = a.iter().map(|limb| !limb).collect();
    b[0] += 1;
    [a, b].map(Natural::from_limb_vec)
}

fn sweep(name: &str, operands: fn(u64, &mut Rng) -> [Natural; 2]) -> Workload<Sum, Natural> {
    let generate = move |limbs, rng: &mut Rng| {
        let operands = operands(limbs, rng);
        let expected = from_big(&(to_big(&operands[0]) + to_big(&operands[1])));
        Sum { operands, expected }
    };
    let check =
        |sum: &Sum, answer: &Natural| ensure(*answer == sum.expected, "num-bigint's sum differs");
    let adding = |engine| move |sum: &Sum| add(sum, engine);
    let simd = |isa: Isa| match ONE_THREAD.with_isa(isa) {
        Ok(engine) => Variant::new(simd_name(isa), adding(engine.with_add(AddAlgorithm::Simd))),
        Err(error) => Variant::missing(simd_name(isa), error),
    };
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        |sum: &Sum| sum.operands.each_ref().map(to_big),
        |_, [a, b]| &*a + &*b,
        |_, sum| from_big(&sum),
    );
    let sizes = Sizes::new(geometric(1, 100_000, 2), geometric(1, 1_000_000, 3));
    let sizes = sizes.criterion([10, 320, 10_000]);
    Workload::new(name, operand_length(), sizes, generate, check)
        .inputs(2)
        .takes(function::add(|sum: &Sum| &sum.operands))
        .variant(Variant::new(
            SCALAR,
            adding(ONE_THREAD.with_add(AddAlgorithm::Scalar)),
        ))
        .variants(instruction_sets().map(simd))
        .variant(num_bigint.peer())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_carry_runs_through_every_limb() {
        let [a, b] = carry_chain(4, &mut Rng::with_seed(1));
        assert_eq!((a + b).limbs(), [0, 0, 0, 0, 1]);
    }
}
