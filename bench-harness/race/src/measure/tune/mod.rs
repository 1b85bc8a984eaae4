//! `bench-harness tune`: where one algorithm should take over from another on this machine.

mod crossover;

use std::hint::black_box;
use std::io::{self, Write};

use crossover::{Contest, Work, crossover};
use fixedpoint::{
    AddAlgorithm, Binary, ConvertAlgorithm, Decimal, Engine, GcdAlgorithm, Isa, Limb, LimbRadix,
    MulAlgorithm, Natural, NaturalIn, kernels,
};

use kernels::{Division, Side, Takeover};

use super::{Settings, Subject, ThisBuild, Yardsticks};
use crate::records::{Machine, Manifest, Method, Records};
use crate::registry::Case;

/// For the passes over one instruction set's contests.
const SECONDS: f64 = 25.0;

/// Measures the thresholds of each instruction set, and writes them as a table.
pub fn write_table(out: &mut dyn Write, engines: &[Engine]) -> io::Result<()> {
    writeln!(out, "{:10}{:9}{:44}from limbs", "isa", "limbs", "takeover")?;
    for engine in engines.iter().map(|engine| engine.single_threaded()) {
        let binary = contests::<Binary>(engine)
            .into_iter()
            .chain(squares_and_roots(engine))
            .chain(unbalanced_and_gcd(engine))
            .chain(vector_divisions(engine))
            .chain(powers(engine))
            .chain(kernels::takeovers().map(|takeover| within_a_method(engine, takeover)))
            .chain(conversions(engine));
        let rows = binary.map(|contest| ("binary", contest));
        let rows = rows.chain(contests::<Decimal>(engine).map(|contest| ("decimal", contest)));
        let case = rows.fold(Case::new("tune", ""), |case, (radix, contest)| {
            let row = format!("{:10}{radix:9}{:44}", engine.isa(), contest.name);
            case.sweep(contest.into_sweep(&row))
        });
        let records = measure(&case).map_err(io::Error::other)?;
        for sweep in &case.sweeps {
            let from =
                crossover(&records, sweep).map_or("never".to_owned(), |limbs| limbs.to_string());
            writeln!(out, "{}{from:>10}", sweep.info.name)?;
        }
        out.flush()?;
    }
    Ok(())
}

fn measure(case: &Case) -> Result<Records, console::Failure> {
    let settings = Settings {
        seconds: Some(SECONDS),
        ..Settings::new(false)
    };
    let records = Records::new(Manifest::of(case, 0, Method::default(), Machine::default()));
    let mut subjects = [Subject::new(ThisBuild::new(&settings), vec![records])];
    super::run(
        std::slice::from_ref(case),
        &settings,
        &mut subjects,
        &mut Yardsticks::default(),
        &mut (),
    )?;
    Ok(subjects[0].records.remove(0))
}

/// An engine for each instruction set that this CPU has.
#[must_use]
pub fn supported_engines() -> Vec<Engine> {
    Isa::ALL
        .iter()
        .filter_map(|&isa| Engine::auto().with_isa(isa).ok())
        .collect()
}

fn contests<R: LimbRadix>(engine: Engine) -> [Contest; 6] {
    use Division::{Newton, Recursive, Rows};
    use MulAlgorithm::{Karatsuba, Schoolbook, SimdSchoolbook, Transform};
    let mul = |algorithm| products::<R>(engine, algorithm, false);
    let add = |algorithm| {
        let engine = engine.with_add(algorithm);
        on_operands::<R>(1, move |a, b| drop(black_box(a.add_with(b, engine))))
    };
    let div = |division| divisions::<R>(engine, division);
    [
        Contest::new(
            "add: SIMD over scalar",
            4..=256,
            add(AddAlgorithm::Simd),
            [add(AddAlgorithm::Scalar)],
        ),
        Contest::new(
            "mul: SIMD schoolbook over schoolbook",
            4..=128,
            mul(SimdSchoolbook),
            [mul(Schoolbook)],
        ),
        Contest::new(
            "mul: Karatsuba over either schoolbook",
            12..=500,
            mul(Karatsuba),
            [mul(Schoolbook), mul(SimdSchoolbook)],
        ),
        Contest::new(
            "mul: transform over all others",
            24..=1000,
            mul(Transform),
            [mul(Schoolbook), mul(SimdSchoolbook), mul(Karatsuba)],
        ),
        Contest::new(
            "div: recursive over long",
            16..=200,
            div(Recursive),
            [div(Rows)],
        ),
        Contest::new(
            "div: Newton over recursive",
            50..=3000,
            div(Newton),
            [div(Recursive)],
        ),
    ]
}

/// Only binary limbs have base cases of their own for these.
fn squares_and_roots(engine: Engine) -> [Contest; 4] {
    use MulAlgorithm::{Karatsuba, Schoolbook, SimdSchoolbook, Transform};
    let square = |algorithm| products::<Binary>(engine, algorithm, true);
    let root = |recurses| -> Work {
        Box::new(move |len| {
            let pairs = operands::<Binary>(len, 1);
            let (mut root, mut rest) = (vec![0; len.div_ceil(2)], vec![0; len]);
            Box::new(move || {
                for (value, _) in &pairs {
                    rest.copy_from_slice(value.limbs());
                    kernels::sqrt_starting_with(engine, recurses, black_box(&mut root), &mut rest);
                }
            })
        })
    };
    [
        Contest::new(
            "square: SIMD schoolbook over schoolbook",
            4..=48,
            square(SimdSchoolbook),
            [square(Schoolbook)],
        ),
        Contest::new(
            "square: Karatsuba over either schoolbook",
            24..=500,
            square(Karatsuba),
            [square(Schoolbook), square(SimdSchoolbook)],
        ),
        Contest::new(
            "square: transform over all others",
            80..=1000,
            square(Transform),
            [square(SimdSchoolbook), square(Karatsuba)],
        ),
        Contest::new(
            "root: recursive over long",
            40..=400,
            root(true),
            [root(false)],
        ),
    ]
}

fn unbalanced_and_gcd(engine: Engine) -> [Contest; 2] {
    let thin = |algorithm| {
        let (engine, short) = (
            engine.with_mul(algorithm),
            operands::<Binary>(4, 1).remove(0).0,
        );
        on_operands::<Binary>(1, move |a, _| drop(black_box(a.mul_with(&short, engine))))
    };
    let gcd = |algorithm| {
        let engine = engine.with_gcd(algorithm);
        on_operands::<Binary>(1, move |a, b| drop(black_box(a.gcd_with(b, engine))))
    };
    [
        Contest::new(
            "by four limbs: SIMD over schoolbook",
            6..=64,
            thin(MulAlgorithm::SimdSchoolbook),
            [thin(MulAlgorithm::Schoolbook)],
        ),
        Contest::new(
            "gcd: half-gcd over Lehmer",
            100..=1000,
            gcd(GcdAlgorithm::HalfGcd),
            [gcd(GcdAlgorithm::Lehmer)],
        ),
    ]
}

/// Only some back ends have such a kernel, and only for these lengths.
fn vector_divisions(engine: Engine) -> impl Iterator<Item = Contest> {
    use Division::{Recursive, Rows, Vectors};
    let div = |division| divisions::<Binary>(engine, division);
    let contests = [
        Contest::new("div: vectors over long", 7..=40, div(Vectors), [div(Rows)]),
        Contest::new(
            "div: recursive over vectors",
            40..=130,
            div(Recursive),
            [div(Vectors)],
        ),
    ];
    kernels::divides_in_vectors(engine, &[1; 130])
        .then_some(contests)
        .into_iter()
        .flatten()
}

fn within_a_method(engine: Engine, takeover: &Takeover) -> Contest {
    let [challenger, holder] = takeover.sides.map(|side: Side| -> Work {
        Box::new(move |len| {
            let longer = operands::<Binary>(4 * len + 150, 1)
                .into_iter()
                .map(|pair| pair.0);
            let pairs: Vec<_> = longer.zip(operands::<Binary>(len, 1)).collect();
            let mut out = vec![0; 4 * len + 150];
            Box::new(move || {
                for (a, (b, _)) in &pairs {
                    side(engine, black_box(&mut out), a.limbs(), b.limbs());
                }
            })
        })
    });
    Contest::new(
        takeover.name,
        takeover.lengths.clone(),
        challenger,
        [holder],
    )
}

/// A power's exponent is one limb, which is enough to hide the change of form.
fn powers(engine: Engine) -> [Contest; 2] {
    use kernels::Reduction::{Digits, Limbs, Reciprocal};
    let power = |reduction| -> Work {
        Box::new(move |len| {
            let (a, b) = operands::<Binary>(len, 1).remove(0);
            let (modulus, exponent) = (a | Natural::ONE, b.low_digits(64));
            let base = b % &modulus;
            Box::new(move || {
                black_box(kernels::modpow_by(
                    engine, reduction, &base, &exponent, &modulus,
                ));
            })
        })
    };
    [
        Contest::new(
            "modpow: short digits over whole limbs",
            3..=48,
            power(Digits),
            [power(Limbs)],
        ),
        Contest::new(
            "modpow: reciprocal over Montgomery",
            64..=450,
            power(Reciprocal),
            [power(Limbs), power(Digits)],
        ),
    ]
}

/// Printing in base 7 divides; parsing multiplies, on chunks of 19 decimal digits.
fn conversions(engine: Engine) -> [Contest; 2] {
    use ConvertAlgorithm::{DivideAndConquer, Schoolbook};
    let print = |algorithm| {
        let engine = engine.with_convert(algorithm);
        on_operands::<Binary>(1, move |a, _| {
            drop(black_box(a.to_str_radix_with(7, engine)))
        })
    };
    let parse = |algorithm| -> Work {
        let engine = engine.with_convert(algorithm);
        Box::new(move |len| {
            let text = operands::<Binary>(len, 1)[0].0.to_string();
            Box::new(move || drop(black_box(Natural::from_str_radix_with(&text, 10, engine))))
        })
    };
    [
        Contest::new(
            "print: divide and conquer over schoolbook",
            12..=400,
            print(DivideAndConquer),
            [print(Schoolbook)],
        ),
        Contest::new(
            "parse: divide and conquer over schoolbook",
            24..=800,
            parse(DivideAndConquer),
            [parse(Schoolbook)],
        ),
    ]
}

/// A threshold decides only the first step of a product; the smaller ones stay automatic.
fn products<R: LimbRadix>(engine: Engine, algorithm: MulAlgorithm, squares: bool) -> Work {
    Box::new(move |len| {
        let (pairs, mut out) = (operands::<R>(len, 1), vec![0; 2 * len]);
        Box::new(move || {
            for (a, b) in &pairs {
                kernels::mul_starting_with::<R>(
                    engine,
                    algorithm,
                    black_box(&mut out),
                    a.limbs(),
                    if squares { a } else { b }.limbs(),
                );
            }
        })
    })
}

/// The same for a division of 2n limbs by n.
fn divisions<R: LimbRadix>(engine: Engine, division: Division) -> Work {
    on_operands::<R>(2, move |a, b| {
        black_box(kernels::div_starting_with::<R>(
            engine,
            division,
            a.limbs(),
            b.limbs(),
        ));
    })
}

fn on_operands<R: LimbRadix>(
    ratio: usize,
    operation: impl Fn(&NaturalIn<R>, &NaturalIn<R>) + Clone + 'static,
) -> Work {
    Box::new(move |len| {
        let (pairs, operation) = (operands::<R>(len, ratio), operation.clone());
        Box::new(move || pairs.iter().for_each(|(a, b)| operation(a, b)))
    })
}

/// Several seeded pairs, so that the branch predictor cannot learn one. The first of each is
/// `ratio` times as long as the second.
fn operands<R: LimbRadix>(len: usize, ratio: usize) -> Vec<(NaturalIn<R>, NaturalIn<R>)> {
    let mut rng = fastrand::Rng::with_seed(len as u64);
    let max = (u128::from(R::DIGIT_BASE).pow(R::DIGITS) - 1) as Limb;
    let mut number = |len| NaturalIn::from_limb_vec((0..len).map(|_| rng.u64(1..=max)).collect());
    (0..4).map(|_| (number(ratio * len), number(len))).collect()
}
