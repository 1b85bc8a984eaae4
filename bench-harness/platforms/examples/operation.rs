//! Runs one operation between two marks, for `.ci/model-arm` to cut out of a trace.
//!
//! ```text
//! operation mul|square|add|div LIMBS ISA ALGORITHM     also decimal-mul and so on
//! operation text LIMBS ISA
//! operation sqrt2 PLACES ISA
//! operation decode|encode VALUES VARIANT
//! ```

use std::error::Error;
use std::hint::black_box;

use bm1pi::{Complex, Decoder, Encoder};
use fastrand::Rng;
use fixedpoint::{Binary, Decimal, Engine, LimbRadix, NaturalIn, kernels};

type Outcome = Result<(), Box<dyn Error>>;

/// Limbs below this are digits in both radices.
const DECIMAL_BASE: u64 = 10u64.pow(18);

fn main() -> Outcome {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let [name, len, variant, rest @ ..] = &words[..] else {
        return Err("give an operation, a length, and an instruction set or variant".into());
    };
    let (len, mut rng) = (len.parse()?, Rng::with_seed(1));
    if name == "decode" || name == "encode" {
        return convert(name, (0..len).map(|_| rng.u128(..)).collect(), variant);
    }
    let engine = Engine::auto().single_threaded();
    let engine = engine.with_isa(variant.parse()?)?;
    let algorithm = rest.first().map_or("auto", String::as_str);
    let limbs: Vec<u64> = (0..2 * len).map(|_| rng.u64(1..DECIMAL_BASE)).collect();
    match name.as_str() {
        "sqrt2" => {
            let request = sqrt2::Request::new(len as u64).engine(engine);
            marked(|| request.compute())?;
        }
        "text" => {
            let mut text = vec![0; 18 * len];
            marked(|| kernels::write_decimal_limbs(engine, &limbs[..len], black_box(&mut text)));
        }
        _ => match name.strip_prefix("decimal-") {
            Some(name) => arithmetic::<Decimal>(name, &limbs, engine, algorithm)?,
            None => arithmetic::<Binary>(name, &limbs, engine, algorithm)?,
        },
    }
    Ok(())
}

/// On the two halves of `limbs`, or for a division on the whole and a half.
fn arithmetic<R: LimbRadix>(name: &str, limbs: &[u64], engine: Engine, algorithm: &str) -> Outcome {
    let (low, high) = limbs.split_at(limbs.len() / 2);
    let [whole, a, b] = [limbs, low, high].map(|part| NaturalIn::<R>::from_limb_vec(part.into()));
    let engine = match name {
        "add" => engine.with_add(algorithm.parse()?),
        "div" => engine.with_div(algorithm.parse()?),
        _ => engine.with_mul(algorithm.parse()?),
    };
    match name {
        "add" => marked(|| a.add_with(&b, engine)),
        "mul" => marked(|| a.mul_with(&b, engine)),
        "square" => marked(|| a.square_with(engine)),
        "div" => marked(|| whole.div_rem_with(&a, engine).0),
        _ => return Err(format!("no operation is called {name}").into()),
    };
    Ok(())
}

fn convert(name: &str, mut patterns: Vec<u128>, variant: &str) -> Outcome {
    let mut values: Vec<Complex<i128>> =
        patterns.iter().map(|&p| bm1pi::to_carthesian(p)).collect();
    if name == "decode" {
        let decoder = Decoder::new(variant.parse()?)?;
        marked(|| decoder.decode_batch(&patterns, black_box(&mut values)));
    } else {
        let encoder = Encoder::new(variant.parse()?)?;
        marked(|| encoder.encode_batch(&values, black_box(&mut patterns)))?;
    }
    Ok(())
}

/// A first run, outside the marks, builds the tables and the scratch memory.
fn marked<T>(mut work: impl FnMut() -> T) -> T {
    black_box(work());
    opening_mark();
    let result = black_box(work());
    closing_mark();
    result
}

#[inline(never)]
fn opening_mark() {
    black_box(1);
}

#[inline(never)]
fn closing_mark() {
    black_box(2);
}
