//! Common divisors, modular powers and inverses, and roots and powers of any degree.

use fixedpoint::{Binary, Decimal, Engine, FixedIn, GcdAlgorithm, LimbRadix, Round};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::common::{named, thresholds};
use super::fixed::rounded;
use crate::draw::Draw;
use crate::input::Input;
use crate::number::{Number, limb_base, power};
use crate::property::Property;
use crate::trial::{Judgement, Route, Trial, Verdict, automatic, canonical, holds, is};

/// The most limbs for an algorithm that takes a pass over the numbers for every bit or two.
const BITWISE_LIMBS: usize = 64;

pub fn properties<R: LimbRadix>() -> Vec<Property> {
    let oracle = |what, longest, generate, check| {
        Property::oracle(named::<R>(what), thresholds::<R>(longest), generate, check)
    };
    vec![
        oracle("gcd", 1024, multiples::<R>, gcd::<R>),
        oracle("modpow", 512, modular::<R>, modpow::<R>),
        oracle("modinv", 256, super::integers::pair::<R>, modinv::<R>),
        oracle("nth-root", 64, radicand::<R>, nth_root::<R>),
        oracle("fixed-pow", 8, fixed_base::<R>, fixed_pow::<R>),
        oracle("fixed-root", 8, fixed_radicand::<R>, fixed_root::<R>),
    ]
}

fn gcd_routes(input: &Input) -> Vec<Route> {
    let is_affordable = |gcd: &&GcdAlgorithm| {
        !matches!(gcd, GcdAlgorithm::Euclid | GcdAlgorithm::Binary)
            || input.limbs() <= BITWISE_LIMBS
    };
    let route = |&gcd: &GcdAlgorithm| (format!("{gcd} gcd"), Engine::auto().with_gcd(gcd));
    GcdAlgorithm::ALL
        .iter()
        .filter(is_affordable)
        .map(route)
        .collect()
}

/// Half of the pairs share a factor of any length.
fn multiples<R: LimbRadix>(draw: &mut Draw) -> Input {
    let base = limb_base::<R>();
    let pair = draw.pair(base);
    if draw.rng.bool() {
        return Input::of(pair);
    }
    let len = draw.spread(draw.length).max(1);
    let factor = draw.natural(base, len).big();
    Input::of(pair.map(|number| Number::from_big(base, &(number.big() * &factor))))
}

/// Accepts g, x and y by the definition: a common divisor that is a·x + b·y is the greatest.
fn bezout(a: &BigInt, b: &BigInt) -> impl Fn(&[Number; 3]) -> Judgement {
    move |answers| {
        answers.iter().try_for_each(canonical)?;
        let [g, x, y] = answers.each_ref().map(Number::big);
        let divides = !g.is_negative() && a.is_multiple_of(&g) && b.is_multiple_of(&g);
        let is_least = b.is_zero() || (&x * &g * 2_u8).magnitude() <= b.magnitude();
        holds(
            divides && is_least && a * x + b * y == g,
            "a common divisor g = a·x + b·y, with |x| ≤ |b|/2g",
        )
    }
}

fn gcd<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b] = input.numbers();
    let (x, y, routes) = (a.integer::<R>(), b.integer::<R>(), gcd_routes(input));
    let extended = |engine| {
        let found = x
            .try_extended_gcd_with(&y, engine)
            .expect("the operands are short");
        [found.gcd, found.x, found.y].map(Number::from)
    };
    let (a, b) = (a.big(), b.big());
    trial.on_engines(&routes, &extended, &bezout(&a, &b))?;
    let [proved, ..] = extended(Engine::auto()).map(|number| number.big());
    let lcm = if proved.is_zero() {
        BigInt::ZERO
    } else {
        (a / &proved * b).abs()
    };
    trial.on_engines(
        &routes,
        &|engine| x.gcd_with(&y, engine).into(),
        &is(proved),
    )?;
    trial.check("lcm", || x.lcm(&y).into(), is(lcm))
}

/// The modulus has the length of the case, and a long one has a short exponent.
fn modular<R: LimbRadix>(draw: &mut Draw) -> Input {
    let base = limb_base::<R>();
    let (base_len, exponent_len) = (draw.spread(2 * draw.length), draw.spread(8));
    let mut exponent = draw.natural(base, exponent_len).big();
    if draw.length > 16 {
        exponent %= 1 << 10;
    }
    let mut modulus = draw.integer(base, draw.length).big();
    modulus = match draw.up_to(3) {
        0 => modulus << draw.spread(200),
        _ => modulus | BigInt::one(),
    };
    let numbers = [draw.integer(base, base_len).big(), exponent, modulus];
    Input::of(numbers.map(|number| Number::from_big(base, &number)))
}

fn power_is<R: LimbRadix>(input: &Input, trial: &mut Trial, expected: BigInt) -> Verdict {
    let [a, e, m] = (input.numbers().each_ref())
        .map(|number| Number::from_big(limb_base::<R>(), &number.big()).integer::<R>());
    let run = |engine| a.modpow_with(&e, &m, engine).into();
    trial.on_engines(&automatic("modpow"), &run, &is(expected))
}

fn modpow<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, e, m] = input.numbers().each_ref().map(Number::big);
    if m.is_zero() || e.is_negative() {
        return Ok(());
    }
    power_is::<R>(input, trial, a.modpow(&e, &m))
}

fn modinv<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, m] = input.numbers();
    if m.is_zero() {
        return Ok(());
    }
    let (x, y) = (a.integer::<R>(), m.integer::<R>());
    let (a, m) = (a.big(), m.big());
    let judge = |inverse: &Option<Number>| match inverse {
        None => holds(!a.gcd(&m).is_one(), "an inverse"),
        Some(inverse) => {
            let residue = inverse.big().mod_floor(&m);
            holds(
                (&a * &residue - 1_u8).is_multiple_of(&m),
                "an x with a·x ≡ 1",
            )?;
            is(residue)(inverse)
        }
    };
    let run = |engine| x.try_modinv_with(&y, engine).ok().map(Number::from);
    trial.on_engines(&gcd_routes(input), &run, &judge)
}

/// A power of `root`, or a number beside one.
fn beside_power(draw: &mut Draw, base: u128, root: &BigInt, degree: u32) -> Input {
    let value = root.pow(degree) + draw.pick(&[-1, 0, 0, 1]);
    Input::of([Number::from_big(base, &value)]).with_least("degree", degree.into(), 1)
}

fn radicand<R: LimbRadix>(draw: &mut Draw) -> Input {
    let base = limb_base::<R>();
    let degree = 1 + draw.spread(200 / draw.length.max(1)) as u32;
    if draw.rng.bool() {
        let value = draw.integer(base, draw.length);
        return Input::of([value]).with_least("degree", degree.into(), 1);
    }
    let root = draw.integer(base, draw.length).big() >> draw.up_to(63);
    beside_power(draw, base, &root, degree)
}

fn nth_root<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a], degree) = (input.numbers(), input.get("degree") as u32);
    let (x, a) = (a.integer::<R>(), a.big());
    let judge = |root: &Option<Number>| match root {
        _ if a.is_negative() && degree.is_even() => holds(root.is_none(), "an error"),
        Some(root) => is(a.nth_root(degree))(root),
        None => Err("a root".into()),
    };
    let run = |engine| x.try_nth_root_with(degree, engine).ok().map(Number::from);
    trial.on_engines(&automatic("nth_root"), &run, &judge)
}

/// Checks the `units` of a result in every mode against `numerator / denominator`.
fn in_every_mode<R: LimbRadix>(
    trial: &mut Trial,
    [numerator, denominator]: [BigInt; 2],
    run: impl Fn(Round) -> FixedIn<R>,
) -> Verdict {
    Round::ALL.iter().try_for_each(|&mode| {
        let units = || run(mode).into_parts().0.into();
        trial.check(mode, units, is(rounded(&numerator, &denominator, mode)))
    })
}

/// Half of the bases are beside a short number, whose powers are exact or ties.
fn fixed_base<R: LimbRadix>(draw: &mut Draw) -> Input {
    let base = limb_base::<R>();
    let (zeros, places) = (
        draw.digit_count(R::DIGITS, draw.length),
        draw.digit_count(R::DIGITS, 3),
    );
    let units = match draw.rng.bool() {
        true => draw.integer(base, draw.length).big(),
        false => power(R::DIGIT_BASE, zeros) * draw.rng.i8(-25..=25) + draw.pick(&[-1, 0, 1]),
    };
    Input::of([Number::from_big(base, &units)])
        .with("a places", zeros + draw.up_to(1) as u64)
        .with("places", places)
        .with("exponent", draw.spread(100) as u64)
}

fn fixed_pow<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a], from, to) = (input.numbers(), input.get("a places"), input.get("places"));
    let (x, exponent) = (FixedIn::new(a.integer::<R>(), from), input.get("exponent"));
    let (above, below) = (
        a.big().pow(exponent as u32),
        power(R::DIGIT_BASE, from * exponent),
    );
    let unit = power(R::DIGIT_BASE, to);
    let exact = [&above * &unit, below.clone()];
    in_every_mode(trial, exact, |mode| {
        x.pow_rounded(exponent as i64, to, mode)
    })?;
    if above.is_zero() {
        return Ok(());
    }
    in_every_mode(trial, [below * unit, above], |mode| {
        x.pow_rounded(-(exponent as i64), to, mode)
    })
}

/// Half of the roots are on or beside a whole or half unit of the last place.
fn fixed_radicand<R: LimbRadix>(draw: &mut Draw) -> Input {
    let (base, degree) = (limb_base::<R>(), 1 + draw.spread(30) as u32);
    let places = draw.digit_count(R::DIGITS, draw.length);
    let root = draw.integer(base, draw.length).big() * (R::DIGIT_BASE / 2);
    let from = match draw.rng.bool() {
        true => (places + 1) * u64::from(degree),
        false => draw.digit_count(R::DIGITS, draw.length * degree as usize),
    };
    beside_power(draw, base, &root, degree)
        .with("a places", from)
        .with("places", places)
}

fn fixed_root<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a], from, to) = (input.numbers(), input.get("a places"), input.get("places"));
    let (x, degree) = (
        FixedIn::new(a.integer::<R>(), from),
        input.get("degree") as u32,
    );
    if a.negative && degree.is_even() {
        return trial.expect("an even root", &true, || {
            x.try_nth_root(degree, to, Round::Floor).is_err()
        });
    }
    // The root in quarter units, made odd if it is inexact, rounds as the root does.
    let scaled = a.big() * (power(R::DIGIT_BASE, to) * 2_u8).pow(degree);
    let divisor = power(R::DIGIT_BASE, from);
    let halves = (&scaled / &divisor).nth_root(degree);
    let sticky = (scaled - halves.pow(degree) * divisor).signum();
    in_every_mode(trial, [halves * 2 + sticky, 4.into()], |mode| {
        x.nth_root(degree, to, mode)
    })
}

/// Checks that a and b have the greatest common divisor c and the least common multiple d.
pub fn gcd_claim(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b, gcd, lcm] = input.numbers();
    let (x, y, routes) = (a.integer::<Binary>(), b.integer(), gcd_routes(input));
    trial.on_engines(
        &routes,
        &|engine| x.gcd_with(&y, engine).into(),
        &is(gcd.big()),
    )?;
    let (x, y) = (x.to_limb_radix::<Decimal>(), y.to_limb_radix());
    trial.check("lcm on decimal limbs", || x.lcm(&y).into(), is(lcm.big()))
}

/// Checks that a to the power b, modulo c, is d.
pub fn modpow_claim(input: &Input, trial: &mut Trial) -> Verdict {
    let [.., power] = input.numbers::<4>();
    power_is::<Binary>(input, trial, power.big())?;
    power_is::<Decimal>(input, trial, power.big())
}

/// Checks that the inverse of a modulo b is c.
pub fn modinv_claim(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, m, inverse] = input.numbers();
    let (x, y) = (a.integer::<Binary>(), m.integer());
    let run = |engine| x.try_modinv_with(&y, engine).ok().map(Number::from);
    let judge = |found: &Option<Number>| match found {
        Some(found) => is(inverse.big())(found),
        None => Err(format!("{inverse:?}")),
    };
    trial.on_engines(&gcd_routes(input), &run, &judge)
}
