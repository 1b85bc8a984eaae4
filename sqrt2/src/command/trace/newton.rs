//! Newton's iteration for 1/√2, iterate by iterate.
//!
//! Each iterate is less than 2 units of its last place short. A step turns an error δ into at most
//! 2.13·δ², which is under one unit of the new last place, and truncation adds less than one.

use fixedpoint::Natural;
use worksheet::{Sheet, Table};

use super::{Base, counted};

/// Above 2.13·2²: a step doubles the places, less those that this factor takes.
const GROWTH: u32 = 9;

/// An iterate, as a count of units of its last place.
struct Iterate {
    units: Natural,
    places: u64,
}

/// Writes the working, and returns √2 in units of its last place.
pub(super) fn work(sheet: &mut Sheet, places: u64, base: Base) -> Natural {
    let mut guard = base.digits_for(32);
    let (iterates, bounds, root) = loop {
        let iterates = iterate(places + guard, base);
        let doubled = &iterates[iterates.len() - 1].units << 1u32;
        let bounds = [doubled.clone(), doubled + Natural::from(4u32)];
        match base.settled(&bounds, guard) {
            Some(root) => break (iterates, bounds, root),
            None => guard *= 2,
        }
    };

    let mut table = Table::new(["step", "places", "correct", "$𝑥$"]).keyed_by(1);
    for (step, x) in iterates.iter().enumerate() {
        let counts = [step as u64, x.places, correct_places(x, base)].map(|n| n.to_string());
        table.row(counts.into_iter().chain([base.show(&x.units, x.places)]));
    }
    sheet
        .text(
            "Newton's iteration $𝑥 ← 𝑥 + 𝑥(1/2 − 𝑥²)$ rises to $1/√2$ with no division. Each step \
             about doubles the correct places, and keeps only that many.",
        )
        .table(table)
        .text(format!(
            "The last $𝑥$ has {} to spare, and is less than $2 × {}$ short. Doubling it gives {}",
            counted(guard, "place"),
            base.unit(places + guard),
            base.conclusion(&bounds, places, guard)
        ));
    root
}

/// From a seed to `places`, which are more than a step loses.
fn iterate(places: u64, base: Base) -> Vec<Iterate> {
    let lost = base.digits_for(GROWTH);
    let before = |&after: &u64| Some((after + lost).div_ceil(2)).filter(|&before| before < after);
    let mut lengths: Vec<u64> = std::iter::successors(Some(places), before).collect();
    let places = lengths.pop().expect("there is a last length");
    let units = truncated_root(places, base);
    let mut iterates = vec![Iterate { units, places }];
    for places in lengths.into_iter().rev() {
        iterates.push(step(&iterates[iterates.len() - 1], places, base));
    }
    iterates
}

/// x + x·(1/2 − x²), truncated to `places`.
fn step(x: &Iterate, places: u64, base: Base) -> Iterate {
    // The residual 1/2 − x² is s/(2·one).
    let one = base.pow(2 * x.places);
    let s = &one - (x.units.square() << 1u32);
    let twice_one = one << 1u32;
    let units = &x.units * (&twice_one + s) * base.pow(places - x.places) / twice_one;
    Iterate { units, places }
}

/// 1/√2 in units of its last place, by the integer square root.
fn truncated_root(places: u64, base: Base) -> Natural {
    (base.pow(2 * places) >> 1u32).sqrt()
}

fn correct_places(x: &Iterate, base: Base) -> u64 {
    let [ours, root] = [&x.units, &truncated_root(x.places, base)].map(|n| base.point(n, x.places));
    let same = ours.bytes().zip(root.bytes()).take_while(|(a, b)| a == b);
    (same.count() - "0.".len()) as u64
}
