//! fixedpoint's integers against num-bigint.

use fixedpoint::{Binary, Decimal, Engine, IntegerIn, LimbRadix, MulAlgorithm, kernels};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::common::{named, thresholds};
use super::routes;
use crate::draw::Draw;
use crate::input::Input;
use crate::number::{BINARY, DECIMAL, Number, limb_base, power};
use crate::property::Property;
use crate::trial::{Judgement, Trial, Verdict, are, canonical, holds, is, same};

/// A longer product is compared modulo 7⁹⁰, about 2²⁵³, which takes linear time.
const MULTIPLIED_LIMBS: usize = 1 << 13;

pub fn properties<R: LimbRadix>() -> Vec<Property> {
    let mut transforms = kernels::transform_lengths::<R>(1 << 17);
    transforms.retain(|&limbs| limbs <= 1 << 15 || limbs.is_power_of_two());
    let last_threshold = kernels::threshold_lengths::<R>().pop().unwrap_or(1);
    // Long enough for threads, in the limbs whose operands are cheap to make.
    let longest_divisor = if R::DIGIT_BASE == 2 { 1 << 15 } else { 1 << 13 };
    let oracle = |what, longest, generate, check| {
        Property::oracle(named::<R>(what), thresholds::<R>(longest), generate, check)
    };
    vec![
        oracle("add", 1024, pair::<R>, add::<R>),
        oracle("mul", last_threshold, pair::<R>, mul::<R>),
        Property::oracle(
            named::<R>("transform"),
            transforms,
            filling_pair::<R>,
            transform::<R>,
        ),
        oracle("div", longest_divisor, division::<R>, div::<R>),
        oracle("sqrt", 8192, radicand::<R>, sqrt::<R>),
        oracle("pow", 16, base_and_exponent::<R>, pow::<R>),
        oracle("shift", 256, shifted::<R>, shift::<R>),
        oracle("text", last_threshold, spelled::<R>, text::<R>),
    ]
}

pub fn binary_properties() -> Vec<Property> {
    vec![
        Property::oracle(
            named::<Binary>("bits"),
            thresholds::<Binary>(64),
            pair::<Binary>,
            bits,
        ),
        Property::oracle(
            named::<Binary>("packing"),
            vec![kernels::packing_length()],
            greatest_pair,
            transform::<Binary>,
        )
        .one_in(200),
    ]
}

pub fn pair<R: LimbRadix>(draw: &mut Draw) -> Input {
    Input::of(draw.pair(limb_base::<R>()))
}

/// Operands that together have the length of the case.
fn filling_pair<R: LimbRadix>(draw: &mut Draw) -> Input {
    let half = draw.length / 2;
    let short = if draw.rng.bool() {
        half
    } else {
        half - draw.spread(half)
    };
    Input::of([draw.length - short, short].map(|len| draw.natural(limb_base::<R>(), len)))
}

/// Operands that bring the transform's coefficients to their bound.
fn greatest_pair(draw: &mut Draw) -> Input {
    Input::of(
        [(); 2].map(|()| Number::new(false, BINARY, draw.speckled(BINARY, draw.length, u64::MAX))),
    )
}

pub fn division<R: LimbRadix>(draw: &mut Draw) -> Input {
    Input::of(draw.division(limb_base::<R>()))
}

pub fn radicand<R: LimbRadix>(draw: &mut Draw) -> Input {
    Input::of([draw.radicand(limb_base::<R>())])
}

fn base_and_exponent<R: LimbRadix>(draw: &mut Draw) -> Input {
    let exponent = draw.spread(600 / draw.length.max(1));
    Input::of([draw.integer(limb_base::<R>(), draw.length)]).with("exponent", exponent as u64)
}

fn shifted<R: LimbRadix>(draw: &mut Draw) -> Input {
    let shift = draw.digit_count(R::DIGITS, draw.length + 2);
    Input::of([draw.integer(limb_base::<R>(), draw.length)]).with("shift", shift)
}

/// A third are a power of the text's base or beside one, so that the text has the long runs.
fn spelled<R: LimbRadix>(draw: &mut Draw) -> Input {
    let (base, limbs) = (draw.text_base(), limb_base::<R>());
    let number = if draw.up_to(2) == 0 {
        let digits = draw.length as f64 * (limbs as f64).log(base as f64);
        Number::from_big(
            limbs,
            &(power(base, digits as u64) + draw.pick(&[-1, 0, 1])),
        )
    } else {
        draw.integer(limbs, draw.length)
    };
    Input::of([number]).with_least("base", base, 2)
}

fn add<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b] = input.numbers();
    let (x, y) = (a.integer::<R>(), b.integer::<R>());
    let (a, b) = (a.big(), b.big());
    let judge = are([&a + &b, &a - &b]);
    let run = |engine| [x.add_with(&y, engine), x.sub_with(&y, engine)].map(Number::from);
    trial.on_engines(&routes::add(), &run, &judge)?;
    trial.check("+ and -", || [&x + &y, &x - &y].map(Number::from), &judge)?;
    trial.check(
        "+ and - in place",
        || [x.clone() + &y, x.clone() - y.clone()].map(Number::from),
        &judge,
    )?;
    trial.expect("comparison", &a.cmp(&b), || x.cmp(&y))
}

/// Accepts the product of `a` and `b`.
pub fn product<'a>(a: &'a Number, b: &'a Number) -> impl Fn(&Number) -> Judgement + 'a {
    move |answer| {
        if a.len() + b.len() <= MULTIPLIED_LIMBS {
            return is(a.big() * b.big())(answer);
        }
        canonical(answer)?;
        let modulus = BigUint::from(7_u8).pow(90);
        let excess = a.modulo(&modulus) * b.modulo(&modulus) - answer.modulo(&modulus);
        holds(excess.is_multiple_of(&modulus.into()), "a·b, modulo 7^90")
    }
}

fn mul<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b] = input.numbers();
    let (x, y) = (a.integer::<R>(), b.integer::<R>());
    trial.on_engines(
        &routes::mul(a.len() * b.len()),
        &|engine| x.mul_with(&y, engine).into(),
        &product(a, b),
    )?;
    trial.check("*", || (&x * &y).into(), product(a, b))?;
    let (short, x) = if a.len() <= b.len() { (a, x) } else { (b, y) };
    let squarings = routes::of("the shorter one's square", routes::mul(short.len().pow(2)));
    trial.on_engines(
        &squarings,
        &|engine| x.square_with(engine).into(),
        &product(short, short),
    )
}

fn transform<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b] = input.numbers();
    let (x, y) = (a.integer::<R>(), b.integer::<R>());
    let engine = Engine::auto().with_mul(MulAlgorithm::Transform);
    trial.on_engines(
        &[("product".into(), engine)],
        &|engine| x.mul_with(&y, engine).into(),
        &product(a, b),
    )?;
    if a.len() != b.len() {
        return Ok(());
    }
    trial.on_engines(
        &[("square of a".into(), engine)],
        &|engine| x.square_with(engine).into(),
        &product(a, a),
    )
}

/// Accepts the quotient toward zero and its remainder, by their definition: num-bigint multiplies
/// much faster than it divides.
pub fn quotient<'a>(a: &'a Number, b: &'a Number) -> impl Fn(&[Number; 2]) -> Judgement + 'a {
    move |[q, r]| {
        canonical(q).and(canonical(r))?;
        let signs_agree = r.is_zero() || r.negative == a.negative;
        let (b, r) = (b.big(), r.big());
        let is_right = signs_agree && r.magnitude() < b.magnitude() && q.big() * b + r == a.big();
        holds(
            is_right,
            "[q, r] with a = q·b + r, |r| < |b|, and r of the sign of a",
        )
    }
}

pub fn both<T: Into<Number>>((first, second): (T, T)) -> [Number; 2] {
    [first.into(), second.into()]
}

fn div<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b] = input.numbers();
    let (x, y) = (a.integer::<R>(), b.integer::<R>());
    if b.is_zero() {
        return trial.expect("refusing zero", &true, || x.try_div_rem(&y).is_err());
    }
    let work = (a.len() + 1).saturating_sub(b.len()) * b.len();
    trial.on_engines(
        &routes::div(work),
        &|engine| both(x.div_rem_with(&y, engine)),
        &quotient(a, b),
    )?;
    trial.check("/ and %", || both((&x / &y, &x % &y)), quotient(a, b))
}

pub fn root(a: &Number) -> impl Fn(&[Number; 2]) -> Judgement + '_ {
    move |[s, r]| {
        canonical(s).and(canonical(r))?;
        let (s, r) = (s.big(), r.big());
        let is_right = !r.is_negative() && r <= &s * 2 && &s * &s + r == a.big();
        holds(is_right, "[s, r] with a = s² + r and 0 ≤ r ≤ 2s")
    }
}

fn sqrt<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let [a] = input.numbers();
    let x = a.natural::<R>();
    let routes = routes::of("root", routes::div((a.len() / 2).pow(2)));
    trial.on_engines(&routes, &|engine| both(x.sqrt_rem_with(engine)), &root(a))?;
    let alone = |s: &Number| {
        root(a)(&[
            s.clone(),
            Number::from_big(s.base, &(a.big() - s.big().pow(2))),
        ])
    };
    trial.check("root without remainder", || x.sqrt().into(), alone)
}

fn pow<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a], exponent) = (input.numbers(), input.get("exponent"));
    let (x, half) = (a.integer::<R>(), a.len() * exponent as usize / 2);
    let run = |engine| x.pow_with(exponent, engine).into();
    trial.on_engines(
        &routes::mul(half * half),
        &run,
        &is(power(a.big(), exponent)),
    )
}

fn shift<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a], shift) = (input.numbers(), input.get("shift"));
    let (x, a, scale) = (a.integer::<R>(), a.big(), power(R::DIGIT_BASE, shift));
    trial.check("left", || x.shl_digits(shift).into(), is(&a * &scale))?;
    trial.check(
        "right",
        || x.shr_digits(shift).into(),
        is(a.div_floor(&scale)),
    )?;
    trial.check(
        "low digits",
        || x.magnitude().low_digits(shift).into(),
        is(a.abs() % scale),
    )?;
    let digits = if a.is_zero() {
        0
    } else {
        a.magnitude().to_radix_le(R::DIGIT_BASE).len()
    };
    trial.expect("digit count", &(digits as u64), || {
        x.magnitude().digit_count()
    })
}

fn text<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a], base) = (input.numbers(), input.get("base") as u32);
    let (x, value) = (a.integer::<R>(), a.big());
    let text = value.to_str_radix(base);
    let routes = |operation| routes::of(operation, routes::convert(a.len()));
    trial.on_engines(
        &routes("printing"),
        &|engine| x.to_str_radix_with(base, engine),
        &|found| same(found, &text),
    )?;
    let parse = |engine| IntegerIn::<R>::from_str_radix_with(&text, base, engine).map(Number::from);
    trial.on_engines(&routes("parsing"), &parse, &|found| {
        same(found, &Ok(a.clone()))
    })?;
    let convert = |engine| match a.base {
        DECIMAL => x.to_limb_radix_with::<Binary>(engine).into(),
        _ => x.to_limb_radix_with::<Decimal>(engine).into(),
    };
    trial.on_engines(&routes("the other limbs"), &convert, &is(value))
}

fn bits(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b] = input.numbers();
    let (x, y) = (a.integer::<Binary>(), b.integer::<Binary>());
    let (a, b): (BigInt, BigInt) = (a.big(), b.big());
    trial.check("and", || (&x & &y).into(), is(&a & &b))?;
    trial.check("or", || (&x | &y).into(), is(&a | &b))?;
    trial.check("xor", || (&x ^ &y).into(), is(&a ^ &b))?;
    trial.check("not", || (!&x).into(), is(!&a))?;
    trial.expect("trailing zeros", &a.trailing_zeros(), || x.trailing_zeros())?;
    trial.expect("ones", &a.magnitude().count_ones(), || {
        x.magnitude().count_ones()
    })
}
