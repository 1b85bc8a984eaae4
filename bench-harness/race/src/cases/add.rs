//! Addition: a rippling carry against carry look-ahead in each vector unit.

use fixedpoint::{AddAlgorithm, Isa, Natural};

use super::numbers::{
    NUM_BIGINT, ONE_THREAD, from_big, operand_length, random, time_per_limb, to_big,
};
use crate::registry::function;
use crate::registry::{Case, Chart, Rng, Sizes, Variant, Workload, ensure, geometric};

struct Sum {
    operands: [Natural; 2],
    expected: Natural,
}

pub fn case() -> Case {
    let panels = [
        time_per_limb("random")
            .title("Random operands")
            .crossovers(),
        time_per_limb("carry-chain")
            .title("A carry through every limb")
            .crossovers(),
    ];
    Case::new(
        "add",
        "Adds two numbers of equal length into a newly allocated sum.",
    )
    .sweep(sweep("random", |limbs, rng| {
        [random(limbs, rng), random(limbs, rng)]
    }))
    .sweep(sweep("carry-chain", carry_chain))
    .chart(Chart::new("add", "Addition", panels))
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
    let adding = |engine| {
        move |Sum {
                  operands: [a, b], ..
              }: &Sum| a.add_with(b, engine)
    };
    let simd = |&isa: &Isa| match ONE_THREAD.with_isa(isa) {
        Ok(engine) => Variant::new(
            format!("simd-{isa}"),
            adding(engine.with_add(AddAlgorithm::Simd)),
        ),
        Err(error) => Variant::missing(format!("simd-{isa}"), error),
    };
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        |sum: &Sum| sum.operands.each_ref().map(to_big),
        |_, [a, b]| &*a + &*b,
        |_, sum| from_big(&sum),
    );
    let sizes = Sizes::new(geometric(10, 100_000, 2), geometric(10, 1_000_000, 3));
    Workload::new(name, operand_length(), sizes, generate, check)
        .inputs(2)
        .takes(function::add(|sum: &Sum| &sum.operands))
        .variant(Variant::new(
            "scalar",
            adding(ONE_THREAD.with_add(AddAlgorithm::Scalar)),
        ))
        .variants(Isa::ALL.iter().filter(|isa| isa.is_native()).map(simd))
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
