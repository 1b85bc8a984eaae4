//! The textbook algorithms, in bases from 2 to 2³².

use num_bigint::BigInt;
use num_integer::Integer;
use radix::{
    Base, ConvertAlgorithm, Digits, DivAlgorithm, Expansion, MulAlgorithm, Signed, SubAlgorithm,
    Tail,
};

use super::common::powers_of_two;
use super::integers::{both, product, quotient};
use crate::draw::Draw;
use crate::input::Input;
use crate::number::{Number, power};
use crate::property::Property;
use crate::trial::{Trial, Verdict, equal_sides, is};

/// The most digit operations for a division that takes up to B steps a digit.
const SLOW_DIVISION_WORK: u128 = 1 << 20;

pub fn properties() -> Vec<Property> {
    vec![
        Property::oracle("radix/add", powers_of_two(64), pair, add),
        Property::oracle("radix/mul", powers_of_two(64), pair, mul),
        Property::oracle("radix/div", powers_of_two(32), division, div),
        Property::oracle("radix/convert", powers_of_two(32), converted, convert),
        Property::oracle("radix/fraction", powers_of_two(8), fraction, expand),
        Property::laws("radix/ring", powers_of_two(16), triple, ring),
    ]
}

fn any_base(draw: &mut Draw) -> u128 {
    let (small, any) = (draw.rng.u64(2..300), draw.rng.u64(2..=1 << 32));
    draw.pick(&[
        2,
        3,
        10,
        16,
        60,
        1 << 16,
        (1 << 32) - 1,
        1 << 32,
        small,
        small,
        any,
    ])
    .into()
}

fn base(base: impl TryInto<u64>) -> Base {
    let base = base.try_into().ok().and_then(|base| Base::new(base).ok());
    base.expect("a base from 2 to 2^32")
}

pub fn signed(number: &Number) -> Signed {
    let digits = number.limbs.iter().map(|&digit| digit as u32).collect();
    Signed::new(
        number.negative,
        Digits::new(base(number.base), digits).expect("digits below the base"),
    )
}

/// The divisions that can be afforded on `a` and `b`.
pub fn divisions(a: &Number, b: &Number) -> impl Iterator<Item = DivAlgorithm> {
    let (base, work) = (a.base, a.base * (a.len() * b.len()) as u128);
    DivAlgorithm::ALL.iter().copied().filter(move |&algorithm| {
        algorithm == DivAlgorithm::Long
            || base <= algorithm.max_base().into() && work <= SLOW_DIVISION_WORK
    })
}

fn pair(draw: &mut Draw) -> Input {
    let base = any_base(draw);
    Input::of(draw.pair(base))
}

fn triple(draw: &mut Draw) -> Input {
    let mut input = pair(draw);
    input
        .numbers
        .push(draw.integer(input.numbers[0].base, draw.length));
    input
}

fn division(draw: &mut Draw) -> Input {
    let base = any_base(draw);
    Input::of(draw.division(base))
}

fn converted(draw: &mut Draw) -> Input {
    let (from, to) = (any_base(draw), any_base(draw));
    Input::of([draw.integer(from, draw.length)]).with_least("to base", to as u64, 2)
}

fn fraction(draw: &mut Draw) -> Input {
    converted(draw)
        .with("a places", draw.rng.u64(..8))
        .with("places", draw.rng.u64(..60))
}

fn add(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b] = input.numbers();
    let (x, y, a, b) = (signed(a), signed(b), a.big(), b.big());
    trial.check(
        "addition",
        || x.add(&y, ()).expect("a sum").into(),
        is(&a + &b),
    )?;
    for &algorithm in SubAlgorithm::ALL {
        trial.check(
            algorithm,
            || x.sub(&y, algorithm, ()).expect("a difference").into(),
            is(&a - &b),
        )?;
    }
    trial.expect("comparison", &Ok(a.cmp(&b)), || x.compare(&y, ()))
}

fn mul(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b] = input.numbers();
    let (x, y) = (signed(a), signed(b));
    MulAlgorithm::ALL.iter().try_for_each(|&algorithm| {
        trial.check(
            algorithm,
            || x.mul(&y, algorithm, ()).expect("a product").into(),
            product(a, b),
        )
    })
}

fn div(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b] = input.numbers();
    let (x, y) = (signed(a), signed(b));
    divisions(a, b).try_for_each(|algorithm| {
        let divide = || x.div_rem(&y, algorithm, ());
        if b.is_zero() {
            return trial.expect("refusing zero", &true, || divide().is_err());
        }
        trial.check(
            algorithm,
            || both(divide().expect("a quotient")),
            quotient(a, b),
        )
    })
}

fn convert(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a], to) = (input.numbers(), input.get("to base"));
    let x = signed(a);
    let expected = Number::from_big(to.into(), &a.big().magnitude().clone().into());
    for &algorithm in ConvertAlgorithm::ALL {
        trial.expect(algorithm, &expected, || {
            x.magnitude().to_base(base(to), algorithm, ()).into()
        })?;
    }
    let text = spell(a, 0);
    trial.expect("printing", &text, || x.to_string())?;
    trial.expect("parsing", &Ok(a.clone()), || {
        Signed::parse(&text, base(a.base)).map(Number::from)
    })
}

/// `units` with a point before its last `places` digits.
fn spell(units: &Number, places: usize) -> String {
    let mut digits = units.limbs.clone();
    digits.resize(digits.len().max(places + 1), 0);
    let run = |digits: &[u64]| match units.base {
        ..=36 => digits
            .iter()
            .rev()
            .filter_map(|&digit| char::from_digit(digit as u32, 36))
            .collect(),
        _ => digits
            .iter()
            .rev()
            .map(u64::to_string)
            .collect::<Vec<_>>()
            .join(":"),
    };
    let (sign, point) = (
        if units.negative { "-" } else { "" },
        if places > 0 { "." } else { "" },
    );
    format!(
        "{sign}{}{point}{}",
        run(&digits[places..]),
        run(&digits[..places])
    )
}

/// The places of `rest`/`denominator`: they repeat from where a remainder comes again.
fn places_of(mut rest: BigInt, denominator: &BigInt, base: u64, most: usize) -> (Vec<u32>, Tail) {
    let (mut places, mut rests) = (Vec::new(), Vec::new());
    while rest != BigInt::ZERO {
        if let Some(first) = rests.iter().position(|earlier| *earlier == rest) {
            return (places, Tail::Repeats(rests.len() - first));
        }
        if places.len() == most {
            return (places, Tail::Cut);
        }
        let (digit, next) = (&rest * base).div_rem(denominator);
        places.push(digit.try_into().expect("a digit"));
        rests.push(std::mem::replace(&mut rest, next));
    }
    (places, Tail::Ends)
}

fn expand(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a], from, to) = (input.numbers(), input.get("a places"), input.get("to base"));
    let (most, denominator) = (input.get("places") as usize, power(a.base, from));
    let (whole, rest) = BigInt::from(a.big().magnitude().clone()).div_rem(&denominator);
    let expected = (
        Number::from_big(to.into(), &whole),
        places_of(rest, &denominator, to, most),
    );
    ConvertAlgorithm::ALL.iter().try_for_each(|&algorithm| {
        trial.expect(algorithm, &expected, || {
            let typed =
                Expansion::parse(&spell(a, from as usize), base(a.base)).expect("a numeral");
            let found = typed.to_base(base(to), most, algorithm, ());
            (
                found.whole().clone().into(),
                (found.places().to_vec(), found.tail()),
            )
        })
    })
}

fn ring(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b, c] = &input.numbers().each_ref().map(signed);
    let add = |x: &Signed, y: &Signed| x.add(y, ()).expect("a sum");
    trial.check(
        "(a + b) + c = a + (c + b)",
        || [add(&add(a, b), c), add(a, &add(c, b))],
        equal_sides,
    )?;
    for &by in SubAlgorithm::ALL {
        trial.check(
            format_args!("(a + b) − b = a, by {by}"),
            || [add(a, b).sub(b, by, ()), Ok(a.clone())],
            equal_sides,
        )?;
    }
    for &by in MulAlgorithm::ALL {
        let mul = |x: &Signed, y: &Signed| x.mul(y, by, ()).expect("a product");
        trial.check(
            format_args!("(ab)c = a(cb), by {by}"),
            || [mul(&mul(a, b), c), mul(a, &mul(c, b))],
            equal_sides,
        )?;
        trial.check(
            format_args!("a(b + c) = ab + ac, by {by}"),
            || [mul(a, &add(b, c)), add(&mul(a, b), &mul(a, c))],
            equal_sides,
        )?;
        if !b.magnitude().is_zero() {
            let undone = || {
                mul(a, b)
                    .div_rem(b, DivAlgorithm::Long, ())
                    .map(|(quotient, _)| quotient)
            };
            trial.check(
                format_args!("ab / b = a, by {by}"),
                || [undone(), Ok(a.clone())],
                equal_sides,
            )?;
        }
    }
    Ok(())
}
