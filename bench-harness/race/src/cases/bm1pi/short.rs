//! The 128-digit kernels.

use std::hint::black_box;

use bm1pi::{Complex, DecodeVariant, Decoder, EncodeVariant, Encoder};

use crate::registry::{Axis, Rng, Sizes, Sweep, Variant, Workload, ensure, function, linear};

pub const SWEEP: &str = "kernels";
pub const ALL_ONES: &str = "repetitions";
/// The crate's own functions: a call for each value, and one for all.
pub const AUTOMATIC: [&str; 2] = ["auto-single", "auto-batch"];

const VALUES: usize = 4096;
/// Copies of the 128 ones in one call: whole vectors, within the first-level cache.
const COPIES: usize = 256;

type Value = Complex<i128>;

/// No pattern has this value, so an output that was never written fails its check.
const UNWRITTEN: Value = Complex::new(i128::MAX, 0);

/// The value of 128 ones.
const ONES: Value = Complex::new(-7_378_697_629_483_820_646, -3_689_348_814_741_910_323);

struct Batch {
    patterns: Vec<u128>,
    values: Vec<Value>,
}

/// Random patterns of exactly `digits` digits, with their values by the definition.
fn batch(digits: u64, rng: &mut Rng) -> Batch {
    let pattern = |_| (rng.u128(..) | 1 << 127) >> (128 - digits);
    let patterns: Vec<u128> = (0..VALUES).map(pattern).collect();
    let value = |bits: &u128| {
        (0..digits).rev().fold(Value::default(), |z, place| {
            z * Complex::new(-1, 1) + (bits >> place & 1) as i128
        })
    };
    let values = patterns.iter().map(value).collect();
    Batch { patterns, values }
}

fn workload<T: PartialEq + 'static>(expected: fn(&Batch) -> &[T]) -> Workload<Batch, Vec<T>> {
    let sizes = Sizes::new([8, 32, 64, 96, 128], linear(8, 128, 8)).criterion([128]);
    let check = move |batch: &Batch, answer: &Vec<T>| {
        ensure(
            answer == expected(batch),
            "a value differs from the sum of powers",
        )
    };
    Workload::new(SWEEP, Axis::linear("Length (digits)"), sizes, batch, check)
        .allowed_sizes(1..=128)
        .values_per_call(VALUES as u64)
        .inputs(1)
}

/// A variant that fills a buffer made beforehand.
fn filling<T: Copy + 'static>(
    name: &str,
    unwritten: T,
    fill: impl Fn(&Batch, &mut [T]) + 'static,
) -> Variant<Batch, Vec<T>> {
    let run = move |batch: &Batch, out: &mut Vec<T>| fill(batch, out);
    Variant::prepared(
        name,
        move |_| vec![unwritten; VALUES],
        run,
        |out, ()| out.clone(),
    )
}

/// A series for each named decoder, reported as missing where the CPU cannot run it.
fn decoders<I: 'static, A: 'static>(
    series: impl Fn(&str, Decoder) -> Variant<I, A>,
) -> impl Iterator<Item = Variant<I, A>> {
    let named = DecodeVariant::ALL
        .iter()
        .filter(|&&variant| variant != DecodeVariant::Auto && variant.is_native());
    named.map(move |&variant| match Decoder::new(variant) {
        Ok(decoder) => series(variant.name(), decoder),
        Err(error) => Variant::missing(variant, error),
    })
}

/// A series for each named encoder, reported as missing where the CPU cannot run it.
fn encoders<I: 'static, A: 'static>(
    series: impl Fn(&str, Encoder) -> Variant<I, A>,
) -> impl Iterator<Item = Variant<I, A>> {
    let named = EncodeVariant::ALL
        .iter()
        .filter(|&&variant| variant != EncodeVariant::Auto && variant.is_native());
    named.map(move |&variant| match Encoder::new(variant) {
        Ok(encoder) => series(variant.name(), encoder),
        Err(error) => Variant::missing(variant, error),
    })
}

pub fn decoding() -> Sweep {
    workload(|batch| &batch.values)
        .takes(function::to_carthesian(|batch: &Batch| &batch.patterns))
        .variants(decoders(|name, decoder| {
            filling(name, UNWRITTEN, move |batch, out| {
                decoder.decode_batch(&batch.patterns, out)
            })
        }))
        .variant(filling(AUTOMATIC[0], UNWRITTEN, |batch, out| {
            for (bits, z) in batch.patterns.iter().zip(out) {
                *z = bm1pi::to_carthesian(*black_box(bits));
            }
        }))
        .variant(filling(AUTOMATIC[1], UNWRITTEN, |batch, out| {
            bm1pi::to_carthesian_batch(&batch.patterns, out);
        }))
        .baseline(DecodeVariant::Horner.name())
        .into()
}

/// No pattern here is zero, so a false overflow leaves an output that fails its check.
pub fn encoding() -> Sweep {
    workload(|batch| &batch.patterns)
        .takes(function::to_bm1pi(|batch: &Batch| &batch.values))
        .variants(encoders(|name, encoder| {
            filling(name, 0, move |batch, out| {
                let _ = encoder.encode_batch(&batch.values, out);
            })
        }))
        .variant(filling(AUTOMATIC[0], 0, |batch, out| {
            for (z, bits) in batch.values.iter().zip(out) {
                *bits = bm1pi::to_bm1pi(*black_box(z)).unwrap_or(0);
            }
        }))
        .variant(filling(AUTOMATIC[1], 0, |batch, out| {
            let _ = bm1pi::to_bm1pi_batch(&batch.values, out);
        }))
        .into()
}

/// One conversion, whose answer is `expected`, as many times as the size says.
fn repetitions<T: PartialEq + 'static>(expected: T) -> Workload<usize, Vec<T>> {
    let sizes = Sizes::new(linear(2000, 10_000, 2000), linear(10_000, 100_000, 10_000));
    let check = move |_: &usize, answer: &Vec<T>| {
        ensure(
            answer.iter().all(|each| *each == expected),
            "that is not the answer for 128 ones",
        )
    };
    let axis = Axis::linear("Repetitions (conversions)");
    Workload::new(
        ALL_ONES,
        axis,
        sizes.criterion([10_000]),
        |size, _| size as usize,
        check,
    )
    .samples(15)
    .inputs(1)
    .bytes_per_size(0)
}

/// A variant that converts `input` again and again. The optimiser sees neither side.
fn repeating<I: Copy + 'static, T: Copy + 'static>(
    name: &str,
    input: I,
    unwritten: T,
    convert: impl Fn(&[I], &mut [T]) + 'static,
) -> Variant<usize, Vec<T>> {
    let copies = [input; COPIES];
    let run = move |&repetitions: &usize, out: &mut Vec<T>| {
        for done in (0..repetitions).step_by(COPIES) {
            let len = COPIES.min(repetitions - done);
            convert(black_box(&copies[..len]), black_box(&mut out[..len]));
        }
    };
    let prepare = move |&repetitions: &usize| vec![unwritten; COPIES.min(repetitions)];
    Variant::prepared(name, prepare, run, |out, ()| out.clone())
}

pub fn all_ones() -> Sweep {
    let series = |name: &str, decoder: Decoder| {
        repeating(name, u128::MAX, UNWRITTEN, move |patterns, out| {
            decoder.decode_batch(patterns, out)
        })
    };
    repetitions(ONES)
        .takes(function::all_ones(COPIES))
        .variants(decoders(series))
        .into()
}

pub fn all_ones_encoded() -> Sweep {
    let series = |name: &str, encoder: Encoder| {
        repeating(name, ONES, 0, move |values, out| {
            let _ = encoder.encode_batch(values, out);
        })
    };
    repetitions(u128::MAX)
        .takes(function::all_ones_to_bm1pi(COPIES, ONES))
        .variants(encoders(series))
        .into()
}
