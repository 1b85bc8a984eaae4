//! How like √2 the first digits of a number are, and in which base.

use super::text::is_digit;

/// Bits of likeness that single out a number within another.
pub(super) const UNMISTAKABLE: f64 = 24.0;

/// A few wrong decimal digits are right in some rare base by chance, so it needs more likeness.
pub(super) fn proof((base, likeness): (u32, f64)) -> f64 {
    match base {
        10 => likeness,
        2 => likeness - 3.5,
        16 => likeness - 6.0,
        _ => likeness - 12.0,
    }
}

/// The base in which `places` are most like √2's, and how like. `known` is 0 or that base.
pub(super) fn likeliest_base(places: &[u8], known: u32, openings: &[Opening]) -> (u32, f64) {
    let best = (openings.iter())
        .filter(|opening| known == 0 || opening.base == known)
        .map(|opening| (opening.base, opening.likeness(places)))
        .max_by(|a, b| proof(*a).total_cmp(&proof(*b)))
        .unwrap_or((known, 0.0));
    if known != 0 || best.1 >= UNMISTAKABLE {
        return best;
    }
    // The digits may be from far into √2, so that only their alphabet tells.
    let sample = &places[..places.len().min(64)];
    let all_in = |base| sample.len() >= 20 && sample.iter().all(|&byte| is_digit(byte, base));
    let letters = sample.iter().filter(|b| b.is_ascii_alphabetic()).count();
    if all_in(2) {
        (2, 0.0)
    } else if all_in(16) && 8 * letters >= sample.len() {
        (16, 0.0)
    } else {
        best
    }
}

/// √2's first places in one base. They only find the number: the check uses certified digits.
pub(super) struct Opening {
    base: u32,
    places: Vec<u8>,
}

impl Opening {
    pub fn all(base: Option<u32>) -> Vec<Self> {
        base.map_or(2..=36, |base| base..=base)
            .map(Self::new)
            .collect()
    }

    fn new(base: u32) -> Self {
        const ONE: u128 = 1 << 63;
        let mut value = (2 * ONE * ONE).isqrt();
        let next_place = |_| {
            value = value % ONE * u128::from(base);
            char::from_digit((value / ONE) as u32, base).map(|digit| digit as u8)
        };
        let len = (56.0 / f64::from(base).log2()) as usize;
        let places = (0..len).filter_map(next_place).collect();
        Self { base, places }
    }

    /// The score of the best prefix, where a right digit earns its bits and a wrong one costs 4.
    fn likeness(&self, places: &[u8]) -> f64 {
        let bits = f64::from(self.base).log2();
        let (mut score, mut best) = (0.0, 0.0_f64);
        for (found, expected) in places.iter().zip(&self.places) {
            score += if found == expected { bits } else { -4.0 };
            best = best.max(score);
        }
        best
    }
}
