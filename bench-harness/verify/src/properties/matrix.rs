//! Every form of the Pell matrix under every way to raise it.

use fixedpoint::{Binary, Decimal, Engine, LimbRadix, Natural, NaturalIn};
use matrix::{Compact, Doubling, Full, PellForm, Powering, Symmetric};
use num_bigint::BigInt;

use super::common::powers_of_two;
use super::routes;
use crate::draw::Draw;
use crate::input::Input;
use crate::number::{BINARY, Number};
use crate::property::Property;
use crate::trial::{Judgement, Trial, Verdict, are, automatic, is};

/// The greatest index for the powerings that take one step for each.
const STEPWISE_INDEX: u64 = 130;
/// Each step of the index adds 1.27 bits.
const STEPS_A_LIMB: u64 = 50;

pub fn properties() -> Vec<Property> {
    vec![
        Property::oracle(
            "matrix/binary-pell",
            powers_of_two(1 << 15),
            index,
            power::<Binary>,
        ),
        Property::oracle(
            "matrix/decimal-pell",
            powers_of_two(1 << 15),
            index,
            power::<Decimal>,
        ),
        Property::oracle("matrix/product", powers_of_two(64), two_matrices, product),
        Property::laws(
            "matrix/identities",
            powers_of_two(1 << 20),
            two_indices,
            identities,
        )
        .one_in(4),
    ]
}

fn index(draw: &mut Draw) -> Input {
    Input::default().with("n", draw.length as u64)
}

fn two_indices(draw: &mut Draw) -> Input {
    index(draw).with("m", draw.spread(draw.length) as u64)
}

fn two_matrices(draw: &mut Draw) -> Input {
    Input::of([(); 8].map(|()| {
        let len = draw.other_length();
        draw.natural(BINARY, len)
    }))
}

/// x(n−1) and x(n), from (1 + √2)ⁿ = (x(n−1) + x(n)) + x(n)·√2.
fn neighbours(n: u64) -> (BigInt, BigInt) {
    let (mut h, mut p) = (BigInt::from(1), BigInt::ZERO);
    for bit in (0..u64::BITS - n.leading_zeros()).rev() {
        (h, p) = (&h * &h + &p * &p * 2, h * p * 2);
        if n >> bit & 1 == 1 {
            (h, p) = (&h + &p * 2, h + p);
        }
    }
    (h - &p, p)
}

fn entries<R: LimbRadix>(Full([[a, b], [c, d]]): Full<NaturalIn<R>>) -> [Number; 4] {
    [a, b, c, d].map(Number::from)
}

/// Mⁿ in every form, by every powering that can be afforded.
pub fn all_forms<R: LimbRadix>(
    n: u64,
    trial: &mut Trial,
    judge: &dyn Fn(&[Number; 4]) -> Judgement,
) -> Verdict {
    fn raise<R: LimbRadix, F: PellForm<NaturalIn<R>>>(
        n: u64,
        powering: Powering,
        by: Engine,
    ) -> [Number; 4] {
        entries(F::power(n, powering, &by).into_full(&by))
    }
    type Raise = fn(u64, Powering, Engine) -> [Number; 4];
    let forms: [(&str, Raise); 4] = [
        ("full", raise::<R, Full<_>>),
        ("symmetric", raise::<R, Symmetric<_>>),
        ("compact", raise::<R, Compact<_>>),
        ("doubling", raise::<R, Doubling<_>>),
    ];
    trial.works_on((n / STEPS_A_LIMB) as usize);
    for (form, raise) in forms {
        for &powering in Powering::ALL {
            if powering == Powering::RepeatedSquaring || n <= STEPWISE_INDEX {
                let route = automatic(format_args!("{form} form by {}", powering.name()));
                trial.on_engines(&route, &|engine| raise(n, powering, engine), judge)?;
            }
        }
    }
    Ok(())
}

fn power<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let n = input.get("n");
    let (previous, current) = neighbours(n);
    let next = &current * 2 + &previous;
    all_forms::<R>(
        n,
        trial,
        &are([previous, current.clone(), current.clone(), next]),
    )?;
    let routes = routes::of(
        "Pell number",
        routes::mul((n / STEPS_A_LIMB).pow(2) as usize),
    );
    trial.on_engines(
        &routes,
        &|engine| matrix::pell_with::<NaturalIn<R>>(n, &engine).into(),
        &is(current),
    )
}

fn product(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b, c, d, e, f, g, h] = input.numbers().each_ref().map(Number::natural::<Binary>);
    let (left, right) = (Full([[a, b], [c, d]]), Full([[e, f], [g, h]]));
    let [a, b, c, d, e, f, g, h] = &input.numbers().each_ref().map(Number::big);
    let judge = are([a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h]);
    trial.on_engines(
        &automatic("product"),
        &|engine| entries(left.multiply(&right, &engine)),
        &judge,
    )?;
    trial.check("*", || entries(&left * &right), judge)
}

fn identities(input: &Input, trial: &mut Trial) -> Verdict {
    let (n, m) = (input.get("n"), input.get("m"));
    let raise = |n, by: Engine| Compact::<Natural>::power(n, Powering::RepeatedSquaring, &by);
    trial.works_on((n / STEPS_A_LIMB) as usize);
    trial.law("MⁿMᵐ = Mⁿ⁺ᵐ", &|by| {
        [raise(n, by).multiply(&raise(m, by), &by), raise(n + m, by)]
            .map(|power| entries(power.into_full(&by)))
    })?;
    trial.law("H² − 2P² = (−1)ⁿ", &|by| {
        let (h, p) =
            Doubling::<Natural>::power(n, Powering::RepeatedSquaring, &by).into_convergent();
        let (h, p) = (h.square_with(by), p.square_with(by).shl_digits(1));
        [h + Natural::from(n % 2), p + Natural::from(1 - n % 2)].map(Number::from)
    })
}
