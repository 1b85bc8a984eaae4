//! `sqrt2 pell N`.

use std::f64::consts::SQRT_2;

use console::Failure;
use fixedpoint::{Binary, Decimal, Engine, LimbRadix, NaturalIn};
use matrix::Arithmetic;
use sqrt2::{MAX_PLACES, Method, Request};

use super::arguments::{Machine, Pell};
use super::bar::Bar;
use super::{resources, trace};

/// Peak bytes for each decimal digit of the last product.
const PRODUCT_BYTES: u64 = 6;

pub fn run(pell: &Pell, machine: &Machine) -> Result<(), Failure> {
    let Pell { n, base, .. } = *pell;
    let digits = digit_count(n, base);
    if let Some(format) = pell.working.trace {
        let _ = resources::engine(machine)?;
        let output = pell.output.open()?;
        let text = trace::pell_number(n, base, digits)?.render(format);
        return output.write(|out| out.write_all(text.as_bytes()));
    }
    // The Pell method takes about as long for as many places, and converts at the same cost.
    let estimate = Request::new(digits)
        .base(base)
        .method(Method::Pell)
        .estimate();
    let product_bytes = digit_count(n, 10).saturating_mul(PRODUCT_BYTES);
    let beyond = (product_bytes.saturating_sub(estimate.bytes)).saturating_add(digits);
    let bytes = |threads| estimate.with_threads(threads).bytes.saturating_add(beyond);
    let engine = resources::admit(format_args!("Pell number {n}"), bytes, true, machine)?;
    if digits > MAX_PLACES {
        return Err(Failure::input(format_args!(
            "Pell number {n} has about {digits} digits; the limit is {MAX_PLACES}"
        )));
    }
    let output = pell.output.open()?;

    let bar = Bar::new(estimate.seconds);
    let text = match base {
        10 => text::<Decimal>(n, base, engine, &bar),
        _ => text::<Binary>(n, base, engine, &bar),
    };
    drop(bar);
    output.write(|out| writeln!(out, "{text}"))
}

fn text<R: LimbRadix>(n: u64, base: u32, engine: Engine, bar: &Bar) -> String {
    let digits = digit_count(n, R::DIGIT_BASE);
    let watched = Watched {
        engine,
        bar,
        digits,
    };
    let pell: NaturalIn<R> = matrix::pell_with(n, &watched);
    bar.show("convert", 0.0);
    pell.to_str_radix_with(base, engine)
}

/// The length of Pell number `n`, to within a digit or two.
fn digit_count(n: u64, base: u32) -> u64 {
    (n as f64 * (1.0 + SQRT_2).log(base.into())) as u64
}

/// An engine that takes the length of its products for the progress towards `digits` digits.
struct Watched<'a> {
    engine: Engine,
    bar: &'a Bar,
    digits: u64,
}

impl Watched<'_> {
    fn show<R: LimbRadix>(&self, product: &NaturalIn<R>) {
        (self.bar).show("power", product.digit_count() as f64 / self.digits as f64);
    }
}

impl<R: LimbRadix> Arithmetic<NaturalIn<R>> for Watched<'_> {
    fn add(&self, a: &NaturalIn<R>, b: &NaturalIn<R>) -> NaturalIn<R> {
        self.engine.add(a, b)
    }

    fn sub(&self, a: &NaturalIn<R>, b: &NaturalIn<R>) -> NaturalIn<R> {
        self.engine.sub(a, b)
    }

    fn mul(&self, a: &NaturalIn<R>, b: &NaturalIn<R>) -> NaturalIn<R> {
        let product = self.engine.mul(a, b);
        self.show(&product);
        product
    }

    fn square(&self, a: &NaturalIn<R>) -> NaturalIn<R> {
        self.engine.square(a)
    }

    fn square_convergent(
        &self,
        h: &NaturalIn<R>,
        p: &NaturalIn<R>,
        odd: bool,
    ) -> (NaturalIn<R>, NaturalIn<R>) {
        let (h, p) = self.engine.square_convergent(h, p, odd);
        self.show(&p);
        (h, p)
    }
}
