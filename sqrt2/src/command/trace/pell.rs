//! √2 from a power of the Pell matrix: the convergent, its error bound and the division.

use std::f64::consts::SQRT_2;

use fixedpoint::Natural;
use matrix::{Compact, Doubling, Full};
use sqrt2::Variant;
use worksheet::Sheet;

use super::powers::Powers;
use super::{Base, counted};

/// Writes the working, and returns √2 in units of its last place.
pub(super) fn work(
    sheet: &mut Sheet,
    places: u64,
    base: Base,
    variant: Option<Variant>,
) -> Natural {
    let mut guard = base.digits_for(32);
    loop {
        let fraction = places + guard;
        // P(n) ≥ (1 + √2)^(n−2), so this n makes P² more than base^fraction.
        let n = (fraction as f64 / 2.0 / (1.0 + SQRT_2).log(base.0.into())).ceil() as u64 + 2;
        let powers = match variant {
            None => Powers::of::<Doubling<Natural>>(n),
            Some(Variant::Plain) => Powers::of::<Full<Natural>>(n - 1),
            Some(_) => Powers::of::<Compact<Natural>>(n - 1),
        };
        let Full([[previous, current], [_, next]]) = powers.last();
        let (h, p) = match variant {
            None => (previous + current, current),
            Some(_) => (current + next, next),
        };
        let quotient = &h * base.pow(fraction) / p;
        let bounds = [
            &quotient - Natural::from(1u32),
            &quotient + Natural::from(2u32),
        ];
        let Some(root) = base.settled(&bounds, guard) else {
            guard *= 2;
            continue;
        };

        powers.write(sheet, base);
        let named = match variant {
            None => "𝐻/𝑃",
            Some(_) => "𝐻/𝑃 = 1 + 𝑥(𝑛)/𝑥(𝑛+1)",
        };
        let [h, p] = [&h, p].map(|number| base.show(number, 0));
        sheet
            .text(format!("The convergent is ${named} = {h} / {p}$."))
            .text(format!(
                "Its error is $|𝐻/𝑃 − √2| = 1/(𝑃(𝐻 + 𝑃√2)) < 1/𝑃² < {}$.",
                base.unit(fraction)
            ))
            .text(format!(
                "The division, with {} to spare, gives ${h} ÷ {p} = {}…$",
                counted(guard, "place"),
                base.show(&quotient, fraction)
            ))
            .text(format!("So {}", base.conclusion(&bounds, places, guard)));
        return root;
    }
}
