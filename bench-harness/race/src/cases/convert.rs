//! Conversion between binary limbs and decimal text, both ways.

use fixedpoint::{ConvertAlgorithm, Engine, Natural};
use num_bigint::BigUint;

use super::numbers::{self, NUM_BIGINT, decimal_residue, from_big, residue, to_big, to_wire};
use crate::registry::process::Codec;
use crate::registry::{Axis, Case, Chart, Panel, Rng, Sizes, Variant, Verdict, Workload};
use crate::registry::{View, ensure, geometric};

const CRITERION_LIMIT: u64 = 10_000;

pub fn case() -> Case {
    let both = |panel: fn(&str) -> Panel| {
        [
            panel("print").title("Printing"),
            panel("parse").title("Parsing"),
        ]
    };
    let libraries = both(|sweep| {
        numbers::libraries(
            Panel::new(sweep)
                .view(View::PerSize)
                .label("Time per digit"),
        )
    });
    let algorithms = both(|sweep| Panel::new(sweep).only(ConvertAlgorithm::ALL).crossovers());
    Case::new(
        "convert",
        "Prints a binary number as decimal text, and parses decimal text into one.",
    )
    .sweep(print())
    .sweep(parse())
    .chart(Chart::new(
        "convert",
        "Decimal conversion on one thread",
        libraries,
    ))
    .chart(Chart::new(
        "convert-speed-up",
        "Decimal conversion against other libraries",
        both(numbers::against_rivals),
    ))
    .chart(Chart::new(
        "convert-algorithms",
        "Decimal conversion by each algorithm",
        algorithms,
    ))
}

fn workload<I: 'static, A: 'static>(
    name: &str,
    generate: fn(u64, &mut Rng) -> I,
    check: fn(&I, &A) -> Verdict,
) -> Workload<I, A> {
    let sizes = Sizes::new(geometric(100, 1_000_000, 2), geometric(10, 10_000_000, 2));
    let sizes = sizes.criterion([100, CRITERION_LIMIT, 300_000]);
    let workload = Workload::new(
        name,
        Axis::log("Length (decimal digits)"),
        sizes,
        generate,
        check,
    );
    workload.bytes_per_size(60).baseline(NUM_BIGINT)
}

fn check(number: &Natural, text: &str) -> Verdict {
    let is_numeral = !text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit());
    ensure(is_numeral, "the text is not a plain decimal numeral")?;
    ensure(
        decimal_residue(text.as_bytes()) == residue(number),
        "text and number differ modulo 2⁶⁴ − 59",
    )
}

/// A random number with as many bits as `digits` digits hold.
fn random_number(digits: u64, rng: &mut Rng) -> Natural {
    let bits = (digits as f64 * std::f64::consts::LOG2_10) as u64;
    let mut limbs: Vec<u64> = (0..(bits - 1) / 64).map(|_| rng.u64(..)).collect();
    limbs.push((rng.u64(..) | 1 << 63) >> (bits.wrapping_neg() % 64));
    Natural::from_limb_vec(limbs)
}

fn print() -> Workload<Natural, String> {
    let codec = || Codec {
        operation: "print",
        encode: |number| vec![to_wire(number)],
        decode: |parts| String::from_utf8(parts.concat()).ok(),
    };
    let print = |number: &Natural, engine| number.to_str_radix_with(10, engine);
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        to_big,
        |_, big| big.to_str_radix(10),
        |_, text| text,
    );
    workload("print", random_number, |number, text: &String| {
        check(number, text)
    })
    .variants(numbers::algorithms(
        ConvertAlgorithm::ALL,
        CRITERION_LIMIT,
        Engine::with_convert,
        print,
    ))
    .variants(numbers::kept_to_avx2(print))
    .variant(num_bigint.peer())
    .variants(numbers::peers(codec))
}

fn random_text(digits: u64, rng: &mut Rng) -> String {
    (0..digits)
        .map(|index| rng.char(if index == 0 { '1' } else { '0' }..='9'))
        .collect()
}

fn parse() -> Workload<String, Natural> {
    let codec = || Codec {
        operation: "parse",
        encode: |text: &String| vec![text.clone().into_bytes()],
        decode: numbers::one_from_wire,
    };
    // A refusal counts as zero, which fails the check.
    let parse =
        |text: &String, engine| Natural::from_str_radix_with(text, 10, engine).unwrap_or_default();
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        |_| (),
        |text: &String, ()| BigUint::parse_bytes(text.as_bytes(), 10).unwrap_or_default(),
        |(), number| from_big(&number),
    );
    workload("parse", random_text, |text, number| check(number, text))
        .variants(numbers::algorithms(
            ConvertAlgorithm::ALL,
            CRITERION_LIMIT,
            Engine::with_convert,
            parse,
        ))
        .variants(numbers::kept_to_avx2(parse))
        .variant(num_bigint.peer())
        .variants(numbers::peers(codec))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_check_wants_the_exact_numeral() {
        let number = Natural::from(1234_u32);
        assert!(check(&number, "1234").is_ok());
        for wrong in ["01234", "1235", "1234 ", ""] {
            assert!(check(&number, wrong).is_err(), "{wrong:?}");
        }
    }

    #[test]
    fn random_numbers_have_the_digits_asked_for() {
        for digits in 1..200 {
            let number = random_number(digits, &mut Rng::with_seed(digits));
            assert_eq!(to_big(&number).to_string().len() as u64, digits);
        }
    }
}
