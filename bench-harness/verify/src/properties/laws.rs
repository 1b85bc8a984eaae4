//! The laws of fixedpoint's numbers, which need no oracle.

use fixedpoint::{FixedIn, IntegerIn, LimbRadix, Round};

use super::common::{named, thresholds};
use crate::draw::Draw;
use crate::input::Input;
use crate::number::{Number, limb_base};
use crate::property::Property;
use crate::trial::{Trial, Verdict, equal_sides, holds};

pub fn properties<R: LimbRadix>() -> Vec<Property> {
    vec![
        Property::laws(
            named::<R>("ring"),
            thresholds::<R>(512),
            triple::<R>,
            ring::<R>,
        ),
        Property::laws(
            named::<R>("rounding"),
            thresholds::<R>(64),
            super::fixed::rescaled::<R>,
            rounding::<R>,
        ),
    ]
}

fn triple<R: LimbRadix>(draw: &mut Draw) -> Input {
    let [a, b] = draw.pair(limb_base::<R>());
    Input::of([a, b, draw.integer(limb_base::<R>(), draw.length)]).with_least(
        "base",
        draw.text_base(),
        2,
    )
}

fn ring<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b, c] = &input.numbers().each_ref().map(Number::integer::<R>);
    let base = input.get("base") as u32;
    // Other properties vary the threads, on operands long enough to use them.
    trial.works_on(0);
    trial.law("a + b = b + a", &|e| [a.add_with(b, e), b.add_with(a, e)])?;
    trial.law("(a + b) + c = a + (b + c)", &|e| {
        [
            a.add_with(b, e).add_with(c, e),
            a.add_with(&b.add_with(c, e), e),
        ]
    })?;
    trial.law("(a + b) − b = a", &|e| {
        [a.add_with(b, e).sub_with(b, e), a.clone()]
    })?;
    trial.law("ab = ba", &|e| [a.mul_with(b, e), b.mul_with(a, e)])?;
    trial.law("(ab)c = a(bc)", &|e| {
        [
            a.mul_with(b, e).mul_with(c, e),
            a.mul_with(&b.mul_with(c, e), e),
        ]
    })?;
    trial.law("a(b + c) = ab + ac", &|e| {
        [
            a.mul_with(&b.add_with(c, e), e),
            a.mul_with(b, e).add_with(&a.mul_with(c, e), e),
        ]
    })?;
    trial.law("(a + b)(a − b) = a² − b²", &|e| {
        [
            a.add_with(b, e).mul_with(&a.sub_with(b, e), e),
            a.square_with(e).sub_with(&b.square_with(e), e),
        ]
    })?;
    trial.law("√(c²) = |c|", &|e| {
        [
            c.square_with(e).sqrt_rem_with(e),
            (c.abs(), IntegerIn::ZERO),
        ]
    })?;
    trial.law("parse(print(c)) = c", &|e| {
        [
            IntegerIn::from_str_radix_with(&c.to_str_radix_with(base, e), base, e),
            Ok(c.clone()),
        ]
    })?;
    if b.is_zero() {
        return Ok(());
    }
    trial.law("ab / b = a", &|e| {
        [
            a.mul_with(b, e).div_rem_with(b, e),
            (a.clone(), IntegerIn::ZERO),
        ]
    })
}

fn rounding<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let ([a], from, places) = (input.numbers(), input.get("a places"), input.get("places"));
    let x = FixedIn::<R>::new(a.integer::<R>(), from);
    let to = |mode| x.rescale(places, mode);
    let unit = FixedIn::<R>::new(IntegerIn::ONE, places);
    trial.check(
        "floor ≤ a ≤ ceil ≤ floor + 1",
        || [to(Round::Floor), to(Round::Ceil)],
        |[low, high]| {
            holds(
                *low <= x && x <= *high && *high <= low + &unit,
                "the neighbours of a",
            )
        },
    )?;
    for &mode in Round::ALL {
        let mirrored = match mode {
            Round::Floor => Round::Ceil,
            Round::Ceil => Round::Floor,
            symmetric => symmetric,
        };
        trial.check(
            format_args!("{mode} of −a mirrors that of a"),
            || [(-&x).rescale(places, mode), -to(mirrored)],
            equal_sides,
        )?;
        trial.check(
            format_args!("{mode} twice is {mode} once"),
            || [to(mode).rescale(places, mode), to(mode)],
            equal_sides,
        )?;
        trial.check(
            format_args!("a / 1 is a, {mode}"),
            || [x.div(&FixedIn::ONE, places, mode), to(mode)],
            equal_sides,
        )?;
        trial.check(
            format_args!("√(a²) is |a|, {mode}"),
            || [x.square().sqrt(places, mode), x.abs().rescale(places, mode)],
            equal_sides,
        )?;
    }
    Ok(())
}
