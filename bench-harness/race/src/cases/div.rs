//! Division and square root, each with its remainder.

use fixedpoint::{DivAlgorithm, Engine, Natural};
use num_bigint::BigUint;
use num_integer::Integer;

use super::numbers::{self, AUTO, LONG_LIMBS, NUM_BIGINT, UNBALANCED};
use super::numbers::{check_product, from_big, random, to_big, to_wire};
use crate::registry::process::Codec;
use crate::registry::{Axis, Case, Chart, Guide, Panel, Rng, Sizes, Variant, Workload};
use crate::registry::{ensure, function, geometric};

type Pair = [Natural; 2];

fn sizes() -> Sizes {
    let full = [geometric(1, 10_000, 3), geometric(10_000, 1_000_000, 2)].concat();
    Sizes::new(geometric(1, 100_000, 2), full).criterion([16, 256, 16_384])
}

/// With our series `ours`, and every peer.
fn division(
    name: &str,
    sizes: Sizes,
    dividend_limbs: fn(u64) -> u64,
    ours: Vec<Variant<Pair, Pair>>,
) -> Workload<Pair, Pair> {
    let codec = || Codec {
        operation: "div",
        encode: |operands: &Pair| operands.iter().map(to_wire).collect(),
        decode: numbers::two_from_wire,
    };
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        |operands: &Pair| operands.each_ref().map(to_big),
        |_, [a, b]| a.div_rem(b),
        |_, (quotient, rest)| [from_big(&quotient), from_big(&rest)],
    );
    Workload::new(
        name,
        Axis::log("Divisor length (64-bit limbs)"),
        sizes,
        move |limbs, rng: &mut Rng| [random(dividend_limbs(limbs), rng), random(limbs, rng)],
        |[a, b], [quotient, rest]: &Pair| {
            ensure(rest < b, "the remainder is not below the divisor")?;
            check_product([quotient, b, rest], a)
        },
    )
    .baseline(NUM_BIGINT)
    .variants(ours)
    .takes(function::div(|operands| operands))
    .variant(num_bigint.peer())
    .variants(numbers::peers(codec))
}

pub fn div() -> Case {
    let summary = "Divides a random number by one of n limbs, for the quotient and the remainder. \
        The dividend has 2n limbs, or 1,000.";
    let divide = |[a, b]: &Pair, engine| Pair::from(a.div_rem_with(b, engine));
    let mut ours = numbers::algorithms(DivAlgorithm::ALL, 256, Engine::with_div, divide);
    ours.extend(numbers::kept_to_avx2(divide));
    let algorithms = Panel::new("balanced")
        .only(["bitwise", "long", "recursive", "newton-reciprocal", AUTO])
        .guides([Guide::SQUARE, Guide::N_LOG_N])
        .crossovers();
    Case::new("div", summary)
        .sweep(division("balanced", sizes(), |limbs| 2 * limbs, ours).bytes_per_size(800))
        .sweep(
            division(
                UNBALANCED,
                numbers::unbalanced_sizes(),
                |_| LONG_LIMBS,
                numbers::automatic(divide),
            )
            .parameter(),
        )
        .chart(numbers::race_chart(
            "div",
            "Division on one thread",
            numbers::time_per_limb("balanced"),
        ))
        .chart(Chart::new(
            "div-algorithms",
            "Division by each algorithm",
            [algorithms],
        ))
        .chart(numbers::race_chart(
            "div-unbalanced",
            "Dividing 1,000 limbs by a shorter number",
            Panel::new(UNBALANCED),
        ))
}

pub fn sqrt() -> Case {
    let codec = || Codec {
        operation: "sqrt",
        encode: |number| vec![to_wire(number)],
        decode: numbers::two_from_wire,
    };
    let ours = numbers::automatic(|number: &Natural, engine| number.sqrt_rem_with(engine).into());
    // It has no root with remainder, so its remainder is found outside the timed region.
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        to_big,
        |_, number| BigUint::sqrt(number),
        |number, root| [from_big(&root), from_big(&(number - &root * &root))],
    );
    let sweep = Workload::new(
        "random",
        Axis::log("Root length (64-bit limbs)"),
        sizes(),
        |limbs, rng| random(2 * limbs, rng),
        |number, [root, rest]: &[Natural; 2]| {
            ensure(to_big(rest) <= to_big(root) << 1, "the root is too low")?;
            check_product([root, root, rest], number)
        },
    )
    .bytes_per_size(800)
    .baseline(NUM_BIGINT)
    .variants(ours)
    .variant(num_bigint.peer())
    .variants(numbers::peers(codec));
    Case::new(
        "sqrt",
        "Takes the square root of a random number of 2n limbs, with its remainder.",
    )
    .sweep(sweep)
    .chart(numbers::race_chart(
        "sqrt",
        "Square root on one thread",
        numbers::time_per_limb("random"),
    ))
}
