//! Base −1+i against its definition, Σ digit·(−1+i)ᵏ, on num-bigint.

use bm1pi::{BatchError, Complex, ComplexBase, MinusOneMinusI, MinusOnePlusI, NumberIn, Overflow};
use fixedpoint::Binary;
use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::common::powers_of_two;
use crate::draw::Draw;
use crate::input::Input;
use crate::number::{BINARY, Number};
use crate::property::Property;
use crate::trial::{Trial, Verdict, are, canonical, equal_sides, holds, is, same};
use race::registry::function::oracle;

type Big = Complex<BigInt>;

pub fn properties() -> Vec<Property> {
    vec![
        Property::oracle("bm1pi/batches", powers_of_two(512), batch, batches),
        Property::oracle(
            "bm1pi/overflow",
            powers_of_two(512),
            batch_and_outlier,
            overflow,
        ),
        Property::oracle(
            "bm1pi/arithmetic",
            powers_of_two(8),
            triple,
            arithmetic::<MinusOnePlusI, 1>,
        ),
        Property::oracle(
            "bm1pi/arithmetic-minus-i",
            powers_of_two(8),
            triple,
            arithmetic::<MinusOneMinusI, -1>,
        ),
        Property::laws("bm1pi/ring", powers_of_two(256), triple, ring),
    ]
}

/// Horner's rule in base −1 + `sign`·i.
fn value_of(pattern: &Number, sign: i8) -> Big {
    let pattern = pattern.big();
    let step =
        |z: Big, place| Complex::new(u8::from(pattern.bit(place)) - &z.re - &z.im, z.re - z.im);
    let z = (0..pattern.bits()).rev().fold(Big::zero(), step);
    Complex::new(z.re, z.im * sign)
}

/// Each two limbs are one pattern, and the length of the case counts patterns.
fn batch(draw: &mut Draw) -> Input {
    Input::of([draw.natural(BINARY, 2 * draw.length)])
}

fn patterns(batch: &Number) -> Vec<u128> {
    let join = |pair: &[u64]| {
        pair.iter()
            .rfold(0, |high, &limb| high << 64 | u128::from(limb))
    };
    batch.limbs.chunks(2).map(join).collect()
}

/// Most outliers are near the rim of the 128-digit values, on either side of it.
fn batch_and_outlier(draw: &mut Draw) -> Input {
    let inside = draw.natural(BINARY, 2);
    let near = value_of(&inside, 1);
    let parts = [near.re, near.im].map(|part| match draw.up_to(7) {
        0 => Number::from_big(BINARY, &(draw.integer(BINARY, 2).big() / 2)),
        1 => draw.integer(BINARY, 1),
        _ => Number::from_big(BINARY, &(part + draw.rng.i8(-2..=2))),
    });
    let mut input = batch(draw).with("index", draw.up_to(draw.length) as u64);
    input.numbers.extend(parts);
    input
}

fn triple(draw: &mut Draw) -> Input {
    Input::of([draw.length, draw.other_length(), draw.length].map(|len| draw.natural(BINARY, len)))
}

/// Every decoder gives `values` and every encoder `patterns`, singly and in one batch.
pub fn kernels(patterns: &[u128], values: &[Complex<i128>], trial: &mut Trial) -> Verdict {
    let (all_patterns, all_values) = (patterns.to_vec(), values.to_vec());
    for (name, decoder) in &trial.backends.decoders {
        trial.expect(format_args!("decoder {name}"), &all_values, || {
            patterns.iter().map(|&bits| decoder.decode(bits)).collect()
        })?;
        trial.expect(format_args!("batch decoder {name}"), &all_values, || {
            let mut out = vec![Complex::new(i128::MIN, i128::MIN); patterns.len()];
            decoder.decode_batch(patterns, &mut out);
            out
        })?;
    }
    let expected = Ok(all_patterns);
    for (name, encoder) in &trial.backends.encoders {
        trial.expect(format_args!("encoder {name}"), &expected, || {
            values.iter().map(|&z| encoder.encode(z)).collect()
        })?;
        trial.expect(format_args!("batch encoder {name}"), &expected, || {
            let mut out: Vec<u128> = patterns.iter().map(|bits| !bits).collect();
            encoder
                .encode_batch(values, &mut out)
                .map(|()| out)
                .map_err(|_| Overflow)
        })?;
    }
    Ok(())
}

fn batches(input: &Input, trial: &mut Trial) -> Verdict {
    let patterns = patterns(&input.numbers[0]);
    let values: Vec<_> = patterns.iter().copied().map(oracle::value_of).collect();
    kernels(&patterns, &values, trial)
}

fn overflow(input: &Input, trial: &mut Trial) -> Verdict {
    let [batch, re, im] = input.numbers();
    let narrow = |part: &Number| part.big().to_i128().expect("a part below 2^127");
    let outlier = Complex::new(narrow(re), narrow(im));
    let pattern = oracle::pattern_of(outlier);
    let mut written = patterns(batch);
    let index = written.len().min(input.get("index") as usize);
    let mut values: Vec<_> = written.iter().copied().map(oracle::value_of).collect();
    values.insert(index, outlier);
    written.insert(index, pattern.unwrap_or(0));
    const UNTOUCHED: u128 = 0x5a5a;
    if pattern.is_none() {
        written[index..].fill(UNTOUCHED);
    }
    let expected = (
        pattern.map(|_| ()).ok_or(BatchError::Overflow { index }),
        written,
    );
    for (name, encoder) in &trial.backends.encoders {
        trial.expect(
            format_args!("encoder {name}"),
            &pattern.ok_or(Overflow),
            || encoder.encode(outlier),
        )?;
        trial.expect(format_args!("batch encoder {name}"), &expected, || {
            let mut out = vec![UNTOUCHED; values.len()];
            (encoder.encode_batch(&values, &mut out), out)
        })?;
    }
    Ok(())
}

fn number<B: ComplexBase>(pattern: &Number) -> NumberIn<B> {
    NumberIn::from_pattern(pattern.natural::<Binary>())
}

fn arithmetic<B: ComplexBase, const SIGN: i8>(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b] = input.numbers();
    let (x, y, u, v) = (
        number::<B>(a),
        number::<B>(b),
        value_of(a, SIGN),
        value_of(b, SIGN),
    );
    let digits = |number: NumberIn<B>| Number::from(number.pattern().clone());
    let worth = |z: Big| {
        move |found: &Number| {
            canonical(found)?;
            same(&value_of(found, SIGN), &z).map_err(|_| format!("the digits of {z}"))
        }
    };
    let decode = || {
        let z = x.to_gaussian();
        [z.re.into(), z.im.into()]
    };
    trial.check("decoding", decode, are([u.re.clone(), u.im.clone()]))?;
    let [re, im] = [&u.re, &u.im].map(|part| Number::from_big(BINARY, part).integer());
    trial.expect("encoding", a, || {
        digits(NumberIn::from_gaussian(&Complex::new(re, im)))
    })?;
    trial.check("+", || digits(&x + &y), worth(&u + &v))?;
    trial.check("-", || digits(&x - &y), worth(&u - &v))?;
    trial.check("*", || digits(&x * &y), worth(&u * &v))?;
    trial.check("negation", || digits(-&x), worth(-&u))?;
    trial.check("conjugate", || digits(x.conj()), worth(u.conj()))?;
    trial.check("norm", || x.norm().into(), is(u.norm_sqr()))?;
    if b.is_zero() {
        return trial.expect("refusing zero", &true, || x.div_rem(&y).is_err());
    }
    let divide = || <[_; 2]>::from(x.div_rem(&y).expect("a quotient")).map(digits);
    trial.check("division", divide, |[q, r]| {
        let (q, r) = (value_of(q, SIGN), value_of(r, SIGN));
        holds(
            r.norm_sqr() * 2 <= v.norm_sqr() && q * &v + r == u,
            "[q, r] with a = q·b + r and 2·N(r) ≤ N(b)",
        )
    })
}

fn ring(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b, c] = &input.numbers().each_ref().map(number::<MinusOnePlusI>);
    trial.check(
        "(a + b) + c = a + (c + b)",
        || [a + b + c, a + (c + b)],
        equal_sides,
    )?;
    trial.check("(a + b) − b = a", || [a + b - b, a.clone()], equal_sides)?;
    trial.check("a·1 = a", || [a * NumberIn::one(), a.clone()], equal_sides)?;
    trial.check("(ab)c = a(cb)", || [a * b * c, a * (c * b)], equal_sides)?;
    trial.check(
        "a(b + c) = ab + ac",
        || [a * (b + c), a * b + a * c],
        equal_sides,
    )?;
    trial.check(
        "conj(ab) = conj(a)·conj(b)",
        || [(a * b).conj(), a.conj() * b.conj()],
        equal_sides,
    )?;
    trial.check(
        "N(ab) = N(a)·N(b)",
        || [(a * b).norm(), a.norm() * b.norm()],
        equal_sides,
    )?;
    trial.check(
        "parse(print(a)) = a",
        || [a.to_string().parse(), Ok(a.clone())],
        equal_sides,
    )?;
    let cartesian = || bm1pi::parse_gaussian(&bm1pi::format_gaussian(&a.to_gaussian())).ok();
    trial.check(
        "the same as re + im·i",
        || [cartesian(), Some(a.to_gaussian())],
        equal_sides,
    )
}
