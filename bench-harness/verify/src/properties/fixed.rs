//! Fixed-point numbers against exact fractions, rounded by the definition of each mode.

use std::cmp::Ordering;

use fixedpoint::{FixedIn, LimbRadix, Round};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::common::{named, thresholds};
use crate::draw::Draw;
use crate::input::Input;
use crate::number::{Number, limb_base, power};
use crate::property::Property;
use crate::trial::{Judgement, Trial, Verdict, automatic, is, same};

pub fn properties<R: LimbRadix>() -> Vec<Property> {
    let oracle = |what, generate, check| {
        Property::oracle(named::<R>(what), thresholds::<R>(128), generate, check)
    };
    vec![
        oracle("fixed-exact", pair::<R>, exact::<R>),
        oracle("fixed-round", rescaled::<R>, rescale::<R>),
        oracle("fixed-div", division::<R>, div::<R>),
        oracle("fixed-sqrt", radicand::<R>, sqrt::<R>),
        oracle("fixed-text", spelled::<R>, text::<R>),
    ]
}

/// `floor` or the next integer, for a value whose `half` is its order against `floor` + 1/2.
fn choose(floor: BigInt, is_exact: bool, half: Ordering, mode: Round) -> BigInt {
    let raises = match mode {
        Round::Floor => false,
        Round::Ceil => true,
        Round::TowardZero => floor.is_negative(),
        Round::AwayFromZero => !floor.is_negative(),
        Round::HalfEven => half.is_gt() || half.is_eq() && floor.is_odd(),
        Round::HalfAway => half.is_gt() || half.is_eq() && !floor.is_negative(),
        _ => panic!("the oracle lacks the mode {mode}"),
    };
    floor + u8::from(raises && !is_exact)
}

pub fn rounded(numerator: &BigInt, denominator: &BigInt, mode: Round) -> BigInt {
    let (floor, rest) = numerator.div_mod_floor(denominator);
    let half = (rest.magnitude() * 2_u8).cmp(denominator.magnitude());
    choose(floor, rest.is_zero(), half, mode)
}

fn scale<R: LimbRadix>(places: u64) -> BigInt {
    power(R::DIGIT_BASE, places)
}

fn places<R: LimbRadix>(draw: &mut Draw) -> u64 {
    draw.digit_count(R::DIGITS, draw.length + 1)
}

type Parts = (Number, u64);

fn parts<R: LimbRadix>(number: FixedIn<R>) -> Parts {
    let (units, places) = number.into_parts();
    (units.into(), places)
}

/// Accepts so many units of the last of so many places.
fn has(units: BigInt, places: u64) -> impl Fn(&Parts) -> Judgement {
    let judge = is(units);
    move |(units, found)| {
        let judged =
            judge(units).and_then(|()| same(found, &places).map_err(|_| format!("{units:?}")));
        judged.map_err(|units| format!("({units}, {places})"))
    }
}

fn operand<R: LimbRadix>(units: &Number, places: u64) -> FixedIn<R> {
    FixedIn::new(units.integer::<R>(), places)
}

fn pair<R: LimbRadix>(draw: &mut Draw) -> Input {
    let input = Input::of(draw.pair(limb_base::<R>()));
    input
        .with("a places", places::<R>(draw))
        .with("b places", places::<R>(draw))
}

fn exact<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a, b], m, n) = (
        input.numbers(),
        input.get("a places"),
        input.get("b places"),
    );
    let (x, y, wider) = (operand::<R>(a, m), operand::<R>(b, n), m.max(n));
    let product = a.big() * b.big();
    let (a, b) = (
        a.big() * scale::<R>(wider - m),
        b.big() * scale::<R>(wider - n),
    );
    trial.check("+", || parts(&x + &y), has(&a + &b, wider))?;
    trial.check("-", || parts(&x - &y), has(&a - &b, wider))?;
    trial.check("*", || parts(&x * &y), has(product, m + n))?;
    trial.expect("comparison", &a.cmp(&b), || x.cmp(&y))
}

pub fn rescaled<R: LimbRadix>(draw: &mut Draw) -> Input {
    let (kept, dropped) = (places::<R>(draw), places::<R>(draw));
    let (units, from) = match draw.up_to(2) {
        0 => (draw.integer(limb_base::<R>(), draw.length), dropped),
        _ => (
            draw.tie(limb_base::<R>(), &(scale::<R>(dropped) / 2)),
            kept + dropped,
        ),
    };
    Input::of([units])
        .with("a places", from)
        .with("places", kept)
}

fn rescale<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a], from, to) = (input.numbers(), input.get("a places"), input.get("places"));
    let x = operand::<R>(a, from);
    let (numerator, denominator) = (a.big() * scale::<R>(to), scale::<R>(from));
    for &mode in Round::ALL {
        trial.check(
            mode,
            || parts(x.rescale(to, mode)),
            has(rounded(&numerator, &denominator, mode), to),
        )?;
    }
    Ok(())
}

/// A tie is an odd multiple of half the divisor, with as many places as the quotient is to have.
fn division<R: LimbRadix>(draw: &mut Draw) -> Input {
    let (base, kept, n) = (limb_base::<R>(), places::<R>(draw), places::<R>(draw));
    let (numbers, m) = if draw.rng.bool() {
        (draw.division(base), places::<R>(draw))
    } else {
        let half = draw.integer(base, draw.length).big();
        (
            [draw.tie(base, &half), Number::from_big(base, &(half * 2))],
            kept + n,
        )
    };
    Input::of(numbers)
        .with("a places", m)
        .with("b places", n)
        .with("places", kept)
}

fn div<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a, b], m, n) = (
        input.numbers(),
        input.get("a places"),
        input.get("b places"),
    );
    let (x, y, places) = (operand::<R>(a, m), operand::<R>(b, n), input.get("places"));
    if b.is_zero() {
        return trial.expect("refusing zero", &true, || {
            x.try_div(&y, places, Round::Floor).is_err()
        });
    }
    let (numerator, denominator) = (a.big() * scale::<R>(n + places), b.big() * scale::<R>(m));
    for &mode in Round::ALL {
        let run = |engine| {
            parts(
                x.try_div_with(&y, places, mode, engine)
                    .expect("a quotient"),
            )
        };
        trial.on_engines(
            &automatic(mode),
            &run,
            &has(rounded(&numerator, &denominator, mode), places),
        )?;
    }
    Ok(())
}

/// A tie is the square of a root that ends in a half, one place beyond those that are kept.
fn radicand<R: LimbRadix>(draw: &mut Draw) -> Input {
    let (base, kept) = (limb_base::<R>(), places::<R>(draw));
    let (units, from) = match draw.up_to(2) {
        0 => (draw.radicand(base), places::<R>(draw)),
        1 => (draw.radicand(base), 2 * kept),
        _ => {
            let root = (draw.natural(base, draw.length).big() * 2_u8 + 1_u8) * (R::DIGIT_BASE / 2);
            (
                Number::from_big(base, &(root.pow(2) + draw.pick(&[0, 0, 1, -1]))),
                2 * kept + 2,
            )
        }
    };
    Input::of([units])
        .with("a places", from)
        .with("places", kept)
}

fn sqrt<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a], from, places) = (input.numbers(), input.get("a places"), input.get("places"));
    let x = operand::<R>(a, from);
    let (numerator, denominator) = (a.big() * scale::<R>(2 * places), scale::<R>(from));
    let floor = (&numerator / &denominator).sqrt();
    let is_exact = floor.pow(2) * &denominator == numerator;
    let half = (numerator * 4_u8).cmp(&((&floor * 2_u8 + 1_u8).pow(2) * denominator));
    for &mode in Round::ALL {
        let run = |engine| parts(x.try_sqrt_with(places, mode, engine).expect("a root"));
        trial.on_engines(
            &automatic(mode),
            &run,
            &has(choose(floor.clone(), is_exact, half, mode), places),
        )?;
    }
    Ok(())
}

fn spelled<R: LimbRadix>(draw: &mut Draw) -> Input {
    rescaled::<R>(draw).with_least("base", draw.text_base(), 2)
}

/// `units` of the last of `places` places, written out.
pub fn spell(units: &BigInt, base: u32, places: u64) -> String {
    let digits = units.magnitude().to_str_radix(base);
    let mut text = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
    if places > 0 {
        text.insert(text.len() - places as usize, '.');
    }
    if units.is_negative() {
        format!("-{text}")
    } else {
        text
    }
}

fn text<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a], from, places) = (input.numbers(), input.get("a places"), input.get("places"));
    let (x, base) = (operand::<R>(a, from), input.get("base") as u32);
    let (numerator, denominator) = (a.big() * power(base, places), scale::<R>(from));
    // For reading, the same units are taken to be in the text's base.
    let typed = spell(&a.big(), base, from);
    let (typed_numerator, typed_denominator) = (a.big() * scale::<R>(places), power(base, from));
    for &mode in Round::ALL {
        let printed = spell(&rounded(&numerator, &denominator, mode), base, places);
        trial.expect(format_args!("printing, {mode}"), &printed, || {
            x.to_str_radix(base, places, mode)
        })?;
        let read = || {
            parts(
                FixedIn::<R>::from_str_radix_rounded(&typed, base, places, mode).expect("a number"),
            )
        };
        let units = rounded(&typed_numerator, &typed_denominator, mode);
        trial.check(format_args!("parsing, {mode}"), read, has(units, places))?;
    }
    // The standard library's parser rounds correctly, and a binary fraction ends in decimal.
    let decimal = spell(&(a.big() * power(10 / R::DIGIT_BASE, from)), 10, from);
    trial.expect("to f64", &decimal.parse(), || Ok(x.to_f64()))
}
