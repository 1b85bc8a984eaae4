//! Worked steps. The result under a trace is the one that the traced run found.
//!
//! The library computes in limbs, so its first step already has 18 places. A traced run takes the
//! same steps in single digits, so that they can be followed, and is checked against the library.

mod newton;
mod pell;
mod powers;

use console::Failure;
use fixedpoint::Natural;
use sqrt2::{Method, Variant};
use worksheet::{Sheet, superscript};

pub use powers::pell_number;

/// The most digits in a traced result.
const MAX_DIGITS: u64 = 10_000;
/// A longer number in the working is shown by its ends.
const MAX_SHOWN: usize = 72;

/// The working for √2 by the method or variant, or by each method if neither is named.
/// Returns the digits too.
pub fn root(
    places: u64,
    base: u32,
    method: Option<Method>,
    variant: Option<Variant>,
) -> Result<(Sheet, String), Failure> {
    check_length(places, "places")?;
    let (algorithm, title) = match (method, variant) {
        (_, Some(variant)) => (variant.name(), format!("the {variant} variant")),
        (Some(Method::Pell), None) => (Method::Pell.name(), "the Pell matrix".into()),
        (Some(method), None) => (method.name(), "Newton's iteration".into()),
        (None, None) => ("pell, newton", "two methods".into()),
    };
    let base = Base(base);
    let mut sheet = base.sheet(&format!("$√2$ to {} by {title}", counted(places, "place")));
    let mut results = Vec::new();
    if method != Some(Method::Newton) {
        results.push(pell::work(&mut sheet, places, base, variant));
    }
    if method != Some(Method::Pell) && variant.is_none() {
        results.push(newton::work(&mut sheet, places, base));
    }

    let certified = sqrt2::Request::new(places).base(base.0).compute();
    let digits = certified.map_err(Failure::input)?.to_string();
    if results
        .iter()
        .any(|found| base.point(found, places) != digits)
    {
        return Err(Failure::run(
            "the traced run and the certified digits differ; this is a fault in the program",
        ));
    }
    sheet
        .text(format!("$√2 = {digits}…$"))
        .data("operation", "sqrt2")
        .data("algorithm", algorithm)
        .data("places", places)
        .data("result", [digits.clone()]);
    Ok((sheet, digits))
}

fn check_length(count: u64, unit: &str) -> Result<(), Failure> {
    if count > MAX_DIGITS {
        return Err(Failure::input(format_args!(
            "too long to trace: the limit is {MAX_DIGITS} {unit}; ask for fewer, or drop --trace"
        )));
    }
    Ok(())
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The base of the working.
#[derive(Clone, Copy)]
struct Base(u32);

impl Base {
    fn sheet(self, title: &str) -> Sheet {
        let mut sheet = Sheet::working(title);
        if self.0 != 10 {
            sheet.text(format!(
                "Values are in base {}. Counts, powers and the constants of formulas are decimal.",
                self.0
            ));
        }
        sheet.data("base", self.0);
        sheet
    }

    fn pow(self, exponent: u64) -> Natural {
        Natural::from(self.0).pow(exponent)
    }

    /// The least count of digits whose unit is at most 1/`factor`.
    fn digits_for(self, factor: u32) -> u64 {
        u64::from((factor - 1).ilog(self.0)) + 1
    }

    /// The unit of the last of `places` places.
    fn unit(self, places: u64) -> String {
        format!("{}{}", self.0, superscript(-(places as i64)))
    }

    /// All the digits of a count of such units.
    fn point(self, units: &Natural, places: u64) -> String {
        let mut digits = units.to_str_radix(self.0);
        let places = places as usize;
        digits.insert_str(0, &"0".repeat((places + 1).saturating_sub(digits.len())));
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        }
        digits
    }

    /// [`point`](Self::point), with the middle of a long number left out.
    fn show(self, units: &Natural, places: u64) -> String {
        let digits = self.point(units, places);
        match digits.len() {
            ..=MAX_SHOWN => digits,
            len => format!("{}…{}", &digits[..12], &digits[len - 12..]),
        }
    }

    /// The `places` that two bounds with `guard` more places share, if they share them all.
    fn settled(self, [low, high]: &[Natural; 2], guard: u64) -> Option<Natural> {
        let [low, high] = [low, high].map(|bound| bound / &self.pow(guard));
        (low == high).then_some(low)
    }

    fn conclusion(self, [low, high]: &[Natural; 2], places: u64, guard: u64) -> String {
        let [low, high] = [low, high].map(|bound| self.show(bound, places + guard));
        let shared = match places {
            0 => "whole part".into(),
            _ => format!("first {}", counted(places, "place")),
        };
        format!("${low} < √2 < {high}$, and both bounds have the same {shared}.")
    }
}
