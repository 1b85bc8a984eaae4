//! The textbook algorithms: time and digit operations, against length and against base.

use num_bigint::BigUint;
use num_integer::Integer;
use radix::{Base, ConvertAlgorithm, Counts, Digits, DivAlgorithm, MulAlgorithm};

use crate::registry::{
    Axis, Case, Chart, Guide, Panel, Rng, Scale, Sizes, Variant, Workload, ensure, geometric,
};

const OPERATIONS: &str = "digit-operations";

/// A product, or a quotient and a remainder.
type Answer = Vec<BigUint>;

struct Problem {
    x: Digits,
    y: Digits,
    expected: Answer,
}

/// What the two cases differ in.
#[derive(Clone, Copy)]
struct Operation {
    /// The first operand is this many times as long as the second.
    length_ratio: u64,
    /// The length of the second operand in the sweep over bases.
    bits: u64,
    /// The slopes that its algorithms follow, if they differ.
    guides: &'static [Guide],
    oracle: fn(&BigUint, &BigUint) -> Answer,
    /// The algorithms that accept a base.
    variants: fn(Base) -> Vec<Variant<Problem, Answer>>,
    peer: fn() -> Variant<Problem, Answer>,
}

pub fn mul() -> Case {
    let operation = Operation {
        length_ratio: 1,
        bits: 1024,
        guides: &[Guide::SQUARE, Guide::KARATSUBA],
        oracle: |x, y| vec![x * y],
        variants: |_| {
            MulAlgorithm::ALL
                .iter()
                .copied()
                .map(multiplication)
                .collect()
        },
        peer: || num_bigint(|x, y| x * y, |product| vec![product]),
    };
    let summary = "Multiplication by rows, by columns and by Karatsuba's method, on two operands of \
                   equal length. Bases that are powers of two carry by a shift, and others by a division.";
    operation.case("radix-mul", "Textbook multiplication", summary)
}

pub fn div() -> Case {
    let operation = Operation {
        length_ratio: 2,
        bits: 128,
        guides: &[],
        oracle: |x, y| vec![x / y, x % y],
        variants: |base| {
            let usable = DivAlgorithm::ALL
                .iter()
                .filter(|algorithm| base.get() <= algorithm.max_base());
            usable.copied().map(division).collect()
        },
        peer: || num_bigint(BigUint::div_rem, |(q, r)| vec![q, r]),
    };
    let summary = "Five ways to find a quotient digit. Lengths are the divisor's, and the dividend is \
                   twice as long. Only long division accepts bases above 65,536.";
    operation.case("radix-div", "Textbook division", summary)
}

impl Operation {
    fn case(self, name: &'static str, title: &str, summary: &'static str) -> Case {
        let decimal = Sizes::new(geometric(1, 1000, 2), geometric(1, 3200, 4));
        let words = Sizes::always((0..=9).map(|k| 1 << k).collect::<Vec<_>>());
        let panels = |sweep| {
            let time = Panel::new(sweep).scales(Scale::Log, Scale::Log);
            let counts = time.clone().metric(OPERATIONS, "Digit operations");
            [time.title("Time"), counts.title("Digit operations")]
        };
        let by_length = panels("length").map(|panel| match self.guides {
            [] => panel,
            guides => panel.guides(guides).crossovers(),
        });
        let by_base = format!("{title} of {} bits in any base", self.bits);
        let against_peer = format!("{title} in base 2³², and num-bigint");
        Case::new(name, summary)
            .sweep(self.by_length("length", "Length (decimal digits)", Base::DECIMAL, decimal))
            .sweep(self.by_base())
            .sweep(
                self.by_length("words", "Length (32-bit digits)", Base::MAX, words)
                    .variant((self.peer)())
                    .baseline("num-bigint"),
            )
            .chart(Chart::new(name, title, by_length))
            .chart(Chart::new(
                &format!("{name}-bases"),
                &by_base,
                panels("base"),
            ))
            .chart(Chart::new(
                &format!("{name}-words"),
                &against_peer,
                [Panel::new("words")],
            ))
    }

    fn by_length(
        self,
        sweep: &str,
        label: &str,
        base: Base,
        sizes: Sizes,
    ) -> Workload<Problem, Answer> {
        let generate = move |len, rng: &mut Rng| self.problem(base, len, rng);
        workload(sweep, label, sizes, generate)
            .allowed_sizes(1..=20_000)
            .variants((self.variants)(base))
    }

    /// Numbers of one size, so that a greater base means fewer digits.
    fn by_base(self) -> Workload<Problem, Answer> {
        let powers = |bits: &[u32]| bits.iter().map(|bits| 1 << bits).collect::<Vec<u64>>();
        let quick = powers(&[1, 2, 4, 8, 12, 16, 24, 32]);
        let full = powers(&[1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32]);
        let generate = move |base, rng: &mut Rng| {
            let base = Base::new(base).expect("the sizes are bases");
            let Problem { x, y, expected } = self.problem(Base::MAX, self.bits / 32, rng);
            let [x, y] = [x, y].map(|number| number.to_base(base, ConvertAlgorithm::Horner, ()));
            Problem { x, y, expected }
        };
        workload("base", "Base", Sizes::new(quick, full), generate)
            .parameter()
            .allowed_sizes(2..=Base::MAX.get())
            .variants((self.variants)(Base::BINARY))
    }

    fn problem(self, base: Base, len: u64, rng: &mut Rng) -> Problem {
        let [x, y] = [self.length_ratio * len, len].map(|len| {
            let digit = |position| rng.u32(u32::from(position == len)..=base.max_digit());
            Digits::new(base, (1..=len).map(digit).collect()).expect("the digits are in range")
        });
        let expected = (self.oracle)(&value(&x), &value(&y));
        Problem { x, y, expected }
    }
}

fn workload(
    sweep: &str,
    label: &str,
    sizes: Sizes,
    generate: impl Fn(u64, &mut Rng) -> Problem + 'static,
) -> Workload<Problem, Answer> {
    let check = |problem: &Problem, answer: &Answer| {
        ensure(*answer == problem.expected, "differs from num-bigint")
    };
    Workload::new(sweep, Axis::log(label), sizes, generate, check)
}

fn value(number: &Digits) -> BigUint {
    let base = number.base().get();
    let digits = number.as_slice().iter().rev();
    digits.fold(BigUint::ZERO, |value, &digit| value * base + digit)
}

fn multiplication(algorithm: MulAlgorithm) -> Variant<Problem, Answer> {
    let run = move |problem: &Problem, _: &mut ()| problem.x.mul(&problem.y, algorithm, ());
    // An error gives an empty answer, which fails the check.
    Variant::prepared(
        algorithm,
        |_| (),
        run,
        |(), product| product.iter().map(value).collect(),
    )
    .count(OPERATIONS, move |problem| {
        total(|counts| problem.x.mul(&problem.y, algorithm, counts))
    })
}

fn division(algorithm: DivAlgorithm) -> Variant<Problem, Answer> {
    let run = move |problem: &Problem, _: &mut ()| problem.x.div_rem(&problem.y, algorithm, ());
    Variant::prepared(
        algorithm,
        |_| (),
        run,
        |(), pair| pair.iter().flat_map(|(q, r)| [q, r]).map(value).collect(),
    )
    .count(OPERATIONS, move |problem| {
        total(|counts| problem.x.div_rem(&problem.y, algorithm, counts))
    })
    .up_to(algorithm.max_base())
}

fn total<T>(run: impl FnOnce(&mut Counts) -> T) -> u64 {
    let mut counts = Counts::default();
    run(&mut counts);
    counts.total()
}

fn num_bigint<T: 'static>(
    run: fn(&BigUint, &BigUint) -> T,
    answer: fn(T) -> Answer,
) -> Variant<Problem, Answer> {
    let prepare = |problem: &Problem| (value(&problem.x), value(&problem.y));
    Variant::prepared(
        "num-bigint",
        prepare,
        move |_, (x, y)| run(x, y),
        move |_, result| answer(result),
    )
    .peer()
}
