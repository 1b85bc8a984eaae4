//! Cases that bring their own answers: the known values, and test vectors.

use bm1pi::{Bm1pi, Complex};
use fixedpoint::{Binary, Decimal, Fixed, LimbRadix, Round};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use radix::{MulAlgorithm, SubAlgorithm};

use super::integers::both;
use super::radix::{divisions, signed};
use super::{number_theory, routes};
use crate::input::Input;
use crate::number::{BINARY, Number, limb_base};
use crate::property::Property;
use crate::trial::{Check, Trial, Verdict, are, is, same};

/// The bases in which the textbook algorithms check a claim, and the most limbs for each.
const TEXTBOOK_BASES: [(u128, usize); 2] = [(10, 16), (1 << 32, usize::MAX)];

/// What an input says of its numbers a, b, c and d, and of its parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    /// a + b = c.
    Sum,
    /// ab = c.
    Product,
    /// a / b is c, toward zero, and leaves d.
    Quotient,
    /// a · 2^shift = b.
    LeftShift,
    /// a / 2^shift is b, toward zero.
    RightShift,
    /// a and b have the greatest common divisor c and the least common multiple d.
    Gcd,
    /// a to the power b, modulo c, is d.
    ModularPower,
    /// The inverse of a modulo b is c.
    ModularInverse,
    /// a is Pell number n.
    Pell,
    /// The bits of a are the digits of n in base −1+i.
    Pattern,
    /// The same for −n.
    PatternOfNegative,
    /// a is the real part of the number whose digits are the bits of n.
    RealPart,
    /// The same for the imaginary part.
    ImaginaryPart,
}

impl Claim {
    /// One property for each crate that can check the claim.
    pub fn properties(self, source: &str, inputs: &[Input]) -> Vec<Property> {
        let (what, checks): (&str, &[(&str, Check)]) = match self {
            Self::Sum => (
                "sum",
                &[
                    ("radix", textbook_sum),
                    ("fixedpoint", |i, t| {
                        sum::<Binary>(i, t).and(sum::<Decimal>(i, t))
                    }),
                ],
            ),
            Self::Product => (
                "product",
                &[
                    ("radix", textbook_product),
                    ("fixedpoint", |i, t| {
                        product::<Binary>(i, t).and(product::<Decimal>(i, t))
                    }),
                ],
            ),
            Self::Quotient => (
                "quotient",
                &[
                    ("radix", textbook_quotient),
                    ("fixedpoint", |i, t| {
                        quotient::<Binary>(i, t).and(quotient::<Decimal>(i, t))
                    }),
                ],
            ),
            Self::LeftShift => ("left-shift", &[("fixedpoint", left_shift)]),
            Self::RightShift => ("right-shift", &[("fixedpoint", right_shift)]),
            Self::Gcd => ("gcd", &[("fixedpoint", number_theory::gcd_claim)]),
            Self::ModularPower => ("modpow", &[("fixedpoint", number_theory::modpow_claim)]),
            Self::ModularInverse => ("modinv", &[("fixedpoint", number_theory::modinv_claim)]),
            Self::Pell => ("pell", &[("matrix", pell)]),
            Self::Pattern => ("integers", &[("bm1pi", |i, t| pattern_of_integer(1, i, t))]),
            Self::PatternOfNegative => (
                "negatives",
                &[("bm1pi", |i, t| pattern_of_integer(-1, i, t))],
            ),
            Self::RealPart => ("real-parts", &[("bm1pi", |i, t| part(|z| z.re, i, t))]),
            Self::ImaginaryPart => ("imaginary-parts", &[("bm1pi", |i, t| part(|z| z.im, i, t))]),
        };
        let property = |&(name, check): &(&str, Check)| {
            Property::known(format!("{name}/{source}-{what}"), inputs.to_vec(), check)
        };
        checks.iter().map(property).collect()
    }
}

/// Digits in base −1+i, and the parts of their value.
const PATTERNS: [(u128, i128, i128); 15] = [
    (0b110, -1, -1),
    (0b111, 0, -1),
    (0b111010, 1, -1),
    (0b11101, -1, 0),
    (0b0, 0, 0),
    (0b1, 1, 0),
    (0b10, -1, 1),
    (0b11, 0, 1),
    (0b1110, 1, 1),
    (0b1001, 3, 2),
    (0b11101001, -1, -2),
    (u128::MAX, -7378697629483820646, -3689348814741910323),
    (1 << 127, -9223372036854775808, -9223372036854775808),
    (
        0b111010000110011010001110000011101110111011100000111001101110,
        123456789,
        123456789,
    ),
    (
        0b10001110100010000110000001100110011001100000011011100110,
        -123456789,
        -123456789,
    ),
];

/// A quotient in binary places, cut off: dividend, divisor, places and its units.
const BINARY_QUOTIENTS: [[u64; 4]; 2] = [[5, 12, 5, 0b01101], [11, 8, 3, 0b1011]];

pub fn known_values() -> Vec<Property> {
    fn row<T: Into<BigInt>, const N: usize>(values: [T; N]) -> Input {
        Input::of(values.map(|value| Number::from_big(BINARY, &value.into())))
    }
    let hex =
        |digits: &str| BigInt::parse_bytes(digits.as_bytes(), 16).expect("hexadecimal digits");
    let two_to = |exponent: u32| BigInt::from(1) << exponent;
    // Its first estimate of a quotient limb overflows the limb.
    let dividend = hex(
        "2b6c385a05be027f5c22005b63c42a1165b79ff510e1706b39f8489c1d28e57bb5ba4ef9fd9387a3e344402c0a453381",
    );
    let divisor = hex("2b6c385a05be027f5c22005b63c42a1165b79ff510e1706c");
    let quotient: BigInt = two_to(192) - 5;
    let remainder = &dividend - &quotient * &divisor;
    let products = [
        row([123, 456, 56088]),
        row([two_to(100_000), two_to(100_000), two_to(200_000)]),
    ];
    let pells = [(0, 0), (1, 1), (2, 2), (5, 29), (10, 2378)].map(|(n, x)| row([x]).with("n", n));
    let patterns = PATTERNS.map(|(bits, re, im)| row([BigInt::from(bits), re.into(), im.into()]));
    let fractions =
        BINARY_QUOTIENTS.map(|[a, b, places, units]| row([a, b, units]).with("places", places));
    [
        Claim::Sum.properties("known", &[row([999, 1, 1000]), row([1000, -1, 999])]),
        Claim::Product.properties("known", &products),
        Claim::Quotient.properties("known", &[row([dividend, divisor, quotient, remainder])]),
        Claim::Pell.properties("known", &pells),
        vec![
            Property::known("fixedpoint/known-fraction", fractions, fraction),
            Property::known("bm1pi/known-patterns", patterns, pattern),
        ],
    ]
    .concat()
}

fn in_base<const N: usize>(input: &Input, base: u128) -> [Number; N] {
    input
        .numbers()
        .each_ref()
        .map(|number| Number::from_big(base, &number.big()))
}

fn textbook<const N: usize>(input: &Input) -> impl Iterator<Item = [Number; N]> {
    let bases = TEXTBOOK_BASES
        .into_iter()
        .filter(|&(_, most)| input.limbs() <= most);
    bases.map(|(base, _)| in_base(input, base))
}

fn textbook_sum(input: &Input, trial: &mut Trial) -> Verdict {
    textbook(input).try_for_each(|[a, b, c]| {
        trial.expect("addition", &Ok(c.clone()), || {
            signed(&a).add(&signed(&b), ()).map(Number::from)
        })?;
        SubAlgorithm::ALL.iter().try_for_each(|&by| {
            trial.expect(by, &Ok(a.clone()), || {
                signed(&c).sub(&signed(&b), by, ()).map(Number::from)
            })
        })
    })
}

fn textbook_product(input: &Input, trial: &mut Trial) -> Verdict {
    textbook(input).try_for_each(|[a, b, c]| {
        MulAlgorithm::ALL.iter().try_for_each(|&by| {
            trial.expect(by, &Ok(c.clone()), || {
                signed(&a).mul(&signed(&b), by, ()).map(Number::from)
            })
        })
    })
}

fn textbook_quotient(input: &Input, trial: &mut Trial) -> Verdict {
    textbook(input).try_for_each(|[a, b, c, d]| {
        let expected = Ok([c, d]);
        divisions(&a, &b).try_for_each(|by| {
            trial.expect(by, &expected, || {
                signed(&a).div_rem(&signed(&b), by, ()).map(both)
            })
        })
    })
}

fn limbs_of<R: LimbRadix>() -> &'static str {
    if R::DIGIT_BASE == 2 {
        "binary limbs"
    } else {
        "decimal limbs"
    }
}

fn sum<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b, c] = in_base(input, limb_base::<R>());
    let run = |engine| {
        both((
            a.integer::<R>().add_with(&b.integer(), engine),
            c.integer().sub_with(&b.integer(), engine),
        ))
    };
    trial.on_engines(
        &routes::of(limbs_of::<R>(), routes::add()),
        &run,
        &are([c.big(), a.big()]),
    )
}

fn product<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b, c] = in_base(input, limb_base::<R>());
    let (x, y) = (a.integer::<R>(), b.integer());
    let routes = routes::of(limbs_of::<R>(), routes::mul(a.len() * b.len()));
    trial.on_engines(
        &routes,
        &|engine| x.mul_with(&y, engine).into(),
        &is(c.big()),
    )?;
    if a != b {
        return Ok(());
    }
    trial.on_engines(
        &routes::of("square", routes),
        &|engine| x.square_with(engine).into(),
        &is(c.big()),
    )
}

fn quotient<R: LimbRadix>(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b, c, d] = in_base(input, limb_base::<R>());
    let routes = routes::of(limbs_of::<R>(), routes::div(a.len() * b.len()));
    let run = |engine| both(a.integer::<R>().div_rem_with(&b.integer(), engine));
    trial.on_engines(&routes, &run, &are([c.big(), d.big()]))
}

fn left_shift(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b] = input.numbers();
    trial.expect("<<", b, || {
        (a.integer::<Binary>() << input.get("shift")).into()
    })
}

fn right_shift(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b] = input.numbers();
    trial.expect(">>", b, || {
        let magnitude = Number::from(a.natural::<Binary>() >> input.get("shift"));
        Number {
            negative: a.negative && !magnitude.is_zero(),
            ..magnitude
        }
    })
}

fn fraction(input: &Input, trial: &mut Trial) -> Verdict {
    let [a, b, units] = input.numbers();
    let whole = |number: &Number| Fixed::new(number.integer::<Binary>(), 0);
    let divide = || whole(a).div(&whole(b), input.get("places"), Round::TowardZero);
    trial.expect("division", units, || divide().into_parts().0.into())
}

fn pell(input: &Input, trial: &mut Trial) -> Verdict {
    let judge = is(input.numbers[0].big());
    super::matrix::all_forms::<Binary>(input.get("n"), trial, &|entries| judge(&entries[1]))
}

fn pattern(input: &Input, trial: &mut Trial) -> Verdict {
    let [digits, re, im] = input.numbers();
    let z = Complex::new(re.integer(), im.integer());
    trial.expect("encoding at any length", digits, || {
        Bm1pi::from_gaussian(&z).pattern().clone().into()
    })?;
    trial.expect("decoding at any length", &z, || {
        Bm1pi::from_pattern(digits.natural::<Binary>()).to_gaussian()
    })?;
    match (
        digits.big().to_u128(),
        re.big().to_i128(),
        im.big().to_i128(),
    ) {
        (Some(bits), Some(re), Some(im)) => {
            super::bm1pi::kernels(&[bits], &[Complex::new(re, im)], trial)
        }
        _ => Ok(()),
    }
}

fn pattern_of_integer(sign: i8, input: &Input, trial: &mut Trial) -> Verdict {
    let [re, im] = [BigInt::from(input.get("n")) * sign, BigInt::ZERO]
        .map(|part| Number::from_big(BINARY, &part));
    pattern(&Input::of([input.numbers[0].clone(), re, im]), trial)
}

fn part(of: fn(Complex<i128>) -> i128, input: &Input, trial: &mut Trial) -> Verdict {
    let expected = input.numbers[0].big();
    trial
        .backends
        .decoders
        .iter()
        .try_for_each(|(name, decoder)| {
            let decode = || BigInt::from(of(decoder.decode(input.get("n").into())));
            trial.check(format_args!("decoder {name}"), decode, |found| {
                same(found, &expected)
            })
        })
}
