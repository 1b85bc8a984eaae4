//! The digits of √2 by every method, and the two checkers of digits.

use fixedpoint::Engine;
use num_bigint::BigInt;
use sqrt2::{DigitFile, Layout, Method, Request, Variant};

use super::common::powers_of_two;
use super::fixed::spell;
use crate::draw::Draw;
use crate::input::Input;
use crate::number::power;
use crate::property::Property;
use crate::trial::{Judgement, Trial, Verdict, automatic, holds, same};

/// The most limbs for the classic variants, which divide bit by bit.
const CLASSIC_LIMBS: usize = 70;

/// Places, their base, and the digits that end there.
const ENDINGS: [(u64, u64, &str); 6] = [
    (50, 10, "7187537694"),
    (10, 16, "1.6a09e667f3"),
    (10_000, 10, "5873258351"),
    (158_815, 10, "0000000"),
    (1_000_000, 10, "9048412043"),
    (1_740_101, 2, "1111111111111111111111"),
];

/// The places that the longest early runs of zeros and of ones follow: a guard that is too short
/// gives a wrong last digit there.
const BEFORE_RUNS: [(u64, u64); 2] = [(158_808, 10), (1_740_079, 2)];

pub fn properties() -> Vec<Property> {
    let ending = |(row, (places, base, _)): (usize, &(u64, u64, &str))| {
        request(*places, *base).with("row", row as u64)
    };
    vec![
        Property::oracle("sqrt2/digits", powers_of_two(1024), any_request, digits),
        Property::oracle(
            "sqrt2/checkers",
            powers_of_two(64),
            damaged_request,
            checkers,
        ),
        Property::laws(
            "sqrt2/prefixes",
            powers_of_two(1 << 14),
            two_requests,
            prefixes,
        )
        .one_in(5),
        Property::known(
            "sqrt2/known-endings",
            ENDINGS.iter().enumerate().map(ending),
            endings,
        ),
        Property::known(
            "sqrt2/known-runs",
            BEFORE_RUNS.map(|(places, base)| request(places, base)),
            digits,
        ),
    ]
}

fn request(places: u64, base: u64) -> Input {
    Input::default()
        .with("places", places)
        .with_least("base", base, 2)
}

/// Places that fill the limbs of the case, or nearly.
fn any_request(draw: &mut Draw) -> Input {
    let base = draw.text_base();
    let a_limb = if base == 10 {
        18.0
    } else {
        64.0 / (base as f64).log2()
    };
    let fewer = [0, 1, draw.rng.u64(..a_limb as u64)];
    request(
        ((draw.length as f64 * a_limb) as u64).saturating_sub(draw.pick(&fewer)),
        base,
    )
}

fn damaged_request(draw: &mut Draw) -> Input {
    let input = any_request(draw);
    let from_end = draw.spread(input.get("places") as usize) as u64;
    input
        .with("from end", from_end)
        .with("group", draw.rng.u64(..12))
        .with("line", draw.pick(&[0, 50, 64, 100]))
}

fn two_requests(draw: &mut Draw) -> Input {
    any_request(draw).with("more", draw.spread(draw.length + 40) as u64)
}

fn places_and_base(input: &Input) -> (u64, u32) {
    (input.get("places"), input.get("base") as u32)
}

fn limbs(places: u64, base: u32) -> usize {
    (places as f64 * f64::from(base).log2() / 64.0) as usize
}

fn compute(request: Request, engine: Engine) -> String {
    request
        .engine(engine)
        .compute()
        .expect("digits")
        .to_string()
}

fn every_method(input: &Input, trial: &mut Trial, judge: &dyn Fn(&String) -> Judgement) -> Verdict {
    let (places, base) = places_and_base(input);
    let request = Request::new(places).base(base);
    trial.works_on(limbs(places, base));
    for &method in Method::ALL {
        trial.on_engines(
            &automatic(method),
            &|engine| compute(request.method(method), engine),
            judge,
        )?;
    }
    for &variant in Variant::ALL
        .iter()
        .filter(|_| limbs(places, base) <= CLASSIC_LIMBS)
    {
        trial.on_engines(
            &automatic(variant),
            &|engine| compute(request.variant(variant), engine),
            judge,
        )?;
    }
    Ok(())
}

/// By the definition, which takes two squarings where a root would take many divisions.
fn digits(input: &Input, trial: &mut Trial) -> Verdict {
    let (places, base) = places_and_base(input);
    let twice = power(base, 2 * places) * 2_u8;
    every_method(input, trial, &|text| {
        let units =
            BigInt::parse_bytes(text.replacen('.', "", 1).as_bytes(), base).unwrap_or_default();
        let square = &units * &units;
        let is_floor = square <= twice && twice <= square + &units * 2_u8;
        holds(
            is_floor && *text == spell(&units, base, places),
            "the greatest such number whose square is below 2",
        )
    })
}

fn endings(input: &Input, trial: &mut Trial) -> Verdict {
    let (places, base, ending) = ENDINGS[input.get("row") as usize];
    let judge = |text: &String| {
        holds(
            text.len() as u64 == places + 2 && text.ends_with(ending),
            &format!("…{ending}"),
        )
    };
    if base == 10 {
        let digits = || sqrt2::digits(places).unwrap_or_else(|error| error.to_string());
        trial.check("sqrt2::digits", digits, judge)?;
    }
    every_method(input, trial, &judge)
}

/// Both checkers accept the oracle's digits, and find one that is changed.
fn checkers(input: &Input, trial: &mut Trial) -> Verdict {
    let (places, base) = places_and_base(input);
    let places = places.max(1);
    let right = spell(&(power(base, 2 * places) * 2_u8).sqrt(), base, places);
    let place = places - input.get("from end").min(places - 1);
    let mut wrong = right.clone();
    let at = place as usize + 1;
    wrong.replace_range(
        at..=at,
        if right[at..].starts_with('0') {
            "1"
        } else {
            "0"
        },
    );
    let check = |text: &str, engine| {
        let report =
            DigitFile::read(text, Some(base)).and_then(|file| file.check(engine, &|_, _| {}));
        report
            .ok()
            .map(|report| (report.is_correct(), report.correct_places))
    };
    let verify = |engine| [&right, &wrong].map(|text| sqrt2::verify(text, base, engine));
    trial.on_engines(&automatic("verify"), &verify, &|found| {
        same(found, &[true, false])
    })?;
    let expected = [Some((true, places)), Some((false, place - 1))];
    trial.on_engines(
        &automatic("check"),
        &|engine| [check(&right, engine), check(&wrong, engine)],
        &|found| same(found, &expected),
    )?;
    trial.expect("check of a layout", &expected[0], || {
        let layout = Layout::new()
            .group(input.get("group") as usize)
            .line(input.get("line") as usize);
        let mut text = Vec::new();
        let digits = Request::new(places).base(base).compute().expect("digits");
        digits
            .write_to(&mut text, layout)
            .expect("memory takes any write");
        check(&String::from_utf8_lossy(&text), Engine::auto())
    })
}

fn prefixes(input: &Input, trial: &mut Trial) -> Verdict {
    let ((places, base), more) = (places_and_base(input), input.get("more"));
    trial.works_on(limbs(places, base));
    trial.law("newton's digits begin pell's longer ones", &|engine| {
        let short = compute(
            Request::new(places).base(base).method(Method::Newton),
            engine,
        );
        let mut long = compute(
            Request::new(places + more).base(base).method(Method::Pell),
            engine,
        );
        long.truncate(short.len());
        [short, long]
    })
}
