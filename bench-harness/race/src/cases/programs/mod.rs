//! Whole programs on short and middling numbers, where calls and allocation count too.

mod listings;

use fixedpoint::Natural;
use num_bigint::BigUint;

use super::numbers::{self, AUTO, NUM_BIGINT, from_big, random, to_big, to_wire};
use crate::registry::process::{Codec, wire};
use crate::registry::{Axis, Case, Chart, Panel, Rng, Sizes, Variant, View, Workload, ensure};
use listings::{Number, SQUARINGS, by_operators};

impl Number for Natural {
    by_operators!();
}

impl Number for BigUint {
    by_operators!();
}

struct Entry {
    name: &'static str,
    title: &'static str,
    axis: &'static str,
    /// A quick run takes only the second.
    sizes: [u64; 4],
    /// The limbs of the random numbers that it starts from, or `None` for as many as its size.
    limbs: Option<u64>,
}

#[rustfmt::skip]
const PROGRAMS: [Entry; 7] = [
    Entry { name: "spigot", title: "A spigot for π", axis: "Digits", sizes: [100, 300, 1000, 3000], limbs: Some(0) },
    Entry { name: "factorial", title: "A factorial loop", axis: "n", sizes: [100, 1000, 3000, 10_000], limbs: Some(0) },
    Entry { name: "fibonacci", title: "A Fibonacci loop", axis: "n", sizes: [300, 3000, 10_000, 100_000], limbs: Some(0) },
    Entry { name: "euclid", title: "Euclid's algorithm", axis: "Operand length (64-bit limbs)", sizes: [4, 16, 64, 128], limbs: None },
    Entry { name: "squarings", title: "Modular squarings", axis: "Modulus length (64-bit limbs)", sizes: [4, 16, 32, 64], limbs: None },
    Entry { name: "logistic", title: "The logistic map in 256 bits", axis: "Steps", sizes: [10, 100, 1000, 10_000], limbs: Some(4) },
    Entry { name: "splitting", title: "Binary splitting for e", axis: "Terms", sizes: [100, 1000, 10_000, 30_000], limbs: Some(0) },
];

struct Input {
    program: &'static str,
    size: u64,
    operands: [Natural; 2],
    expected: Natural,
}

pub fn case() -> Case {
    const { assert!(SQUARINGS == 100, "the summary gives the count") };
    let summary = "Runs one small program on every library: Gibbons's spigot for π, loops for n! and \
        the nth Fibonacci number, Euclid's algorithm, 100 modular squarings, the logistic map in \
        fixed point, and binary splitting for e. GMP and FLINT reuse their variables.";
    // Seven panels would not fit a column.
    let (growing, fixed): (Vec<_>, Vec<_>) =
        PROGRAMS.iter().partition(|entry| entry.limbs == Some(0));
    let chart = |name, title, entries: &[&Entry], panel: fn(&str) -> Panel| {
        let panels = entries
            .iter()
            .map(|entry| panel(entry.name).title(entry.title));
        Chart::new(name, title, Vec::from_iter(panels))
    };
    let speed_up = numbers::against_rivals;
    let times = |sweep: &str| numbers::libraries(Panel::new(sweep)).view(View::Bars);
    (PROGRAMS.iter().map(sweep))
        .fold(Case::new("programs", summary), Case::sweep)
        .chart(chart(
            "programs",
            "Whole programs against the best other library",
            &growing,
            speed_up,
        ))
        .chart(chart(
            "programs-fixed",
            "Programs on numbers of bounded length, against the best other library",
            &fixed,
            speed_up,
        ))
        .chart(chart(
            "programs-times",
            "Whole programs on every library",
            &growing,
            times,
        ))
        .chart(chart(
            "programs-fixed-times",
            "Programs on numbers of bounded length, on every library",
            &fixed,
            times,
        ))
}

fn sweep(entry: &Entry) -> Workload<Input, Natural> {
    let &Entry {
        name, sizes, limbs, ..
    } = entry;
    let ours = listings::find::<Natural>(name).expect("each program has a listing");
    let theirs = listings::find::<BigUint>(name).expect("each program has a listing");
    let generate = move |size, rng: &mut Rng| {
        let operands = [(); 2].map(|()| random(limbs.unwrap_or(size), rng));
        Input {
            program: name,
            size,
            expected: from_big(&theirs(size, &operands.each_ref().map(to_big))),
            operands,
        }
    };
    let check = |input: &Input, answer: &Natural| {
        ensure(*answer == input.expected, "num-bigint's answer differs")
    };
    let codec = || Codec {
        operation: "program",
        encode: |input: &Input| {
            let [a, b] = input.operands.each_ref().map(to_wire);
            vec![a, b, input.program.into(), wire::to_bytes(&[input.size])]
        },
        decode: numbers::one_from_wire,
    };
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        |input: &Input| input.operands.each_ref().map(to_big),
        move |input, operands| theirs(input.size, operands),
        |_, answer| from_big(&answer),
    );
    let planned = Sizes::new([sizes[1]], sizes);
    Workload::new(name, Axis::log(entry.axis), planned, generate, check)
        // Most take quadratic time, and num-bigint runs each input once before any budget applies.
        .allowed_sizes(1..=10 * sizes[3])
        .inputs(if limbs == Some(0) { 1 } else { 4 })
        .baseline(NUM_BIGINT)
        .variant(Variant::new(AUTO, move |input: &Input| {
            ours(input.size, &input.operands)
        }))
        .variant(num_bigint.peer())
        .variants(numbers::peers(codec))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every library runs the same listing, so no comparison of two would see a fault in one.
    #[test]
    fn each_listing_computes_what_it_is_named_for() {
        let run =
            |name, size, operands: [Natural; 2]| listings::find(name).unwrap()(size, &operands);
        let small = |name, size, operands: [u64; 2]| {
            run(name, size, operands.map(Natural::from)).to_string()
        };
        assert_eq!(
            small("spigot", 31, [0; 2]),
            "3141592653589793238462643383279"
        );
        assert_eq!(small("factorial", 21, [0; 2]), "51090942171709440000");
        assert_eq!(small("fibonacci", 100, [0; 2]), "354224848179261915075");
        assert_eq!(small("euclid", 1, [1071, 462]), "21");
        let power =
            BigUint::from(3u8).modpow(&(BigUint::from(1u8) << SQUARINGS), &1_000_003u32.into());
        assert_eq!(small("squarings", 1, [3, 1_000_003]), power.to_string());
        // 1 + 1/2 + 1/6 + 1/24 + 1/120 = 206/120
        assert_eq!(small("splitting", 5, [0; 2]), "206");
        // 1/2 becomes 0.975, and then 0.0950625.
        let x = run("logistic", 2, [Natural::ONE << 255u32, Natural::ZERO]);
        assert_eq!(
            (x * 20_000_000u32 + (Natural::ONE << 255u32)) >> 256u32,
            1_901_250u32.into()
        );
    }
}
