//! Finding the length from which one algorithm beats others.

use std::ops::RangeInclusive;

use crate::records::{Records, TrackKey};
use crate::registry::{Axis, Sizes, Sweep, TIME, Variant, Workload};

/// Given a length, makes operands and returns the call to time.
pub(super) type Work = Box<dyn Fn(usize) -> Box<dyn FnMut()>>;

pub(super) struct Contest {
    pub name: &'static str,
    lengths: RangeInclusive<usize>,
    /// The challenger, then the algorithms that it would replace.
    works: Vec<Work>,
}

impl Contest {
    pub(super) fn new(
        name: &'static str,
        lengths: RangeInclusive<usize>,
        challenger: Work,
        holders: impl IntoIterator<Item = Work>,
    ) -> Self {
        let works = [challenger].into_iter().chain(holders).collect();
        Self {
            name,
            lengths,
            works,
        }
    }

    /// Its series are named by their places, the challenger's being 0. Answers are left to `verify`.
    pub(super) fn into_sweep(self, name: &str) -> Sweep {
        let lengths = std::iter::successors(Some(*self.lengths.start()), |len| {
            Some(len + len.div_ceil(12))
        });
        let lengths = lengths.take_while(|len| self.lengths.contains(len));
        let sizes = Sizes::always(lengths.map(|len| len as u64).collect::<Vec<_>>());
        let variant = |(place, work): (usize, Work)| {
            Variant::prepared(
                place,
                move |&len: &usize| work(len),
                |_, call| call(),
                |_, ()| (),
            )
        };
        Workload::new(
            name,
            Axis::log("Limbs"),
            sizes,
            |len, _| len as usize,
            |_, ()| Ok(()),
        )
        .inputs(1)
        .variants(self.works.into_iter().enumerate().map(variant))
        .into()
    }
}

/// Where the challenger of a measured contest takes over. `None` if it gains nothing.
pub(super) fn crossover(records: &Records, sweep: &Sweep) -> Option<usize> {
    let keys: Vec<TrackKey> = (sweep.variants.iter())
        .map(|variant| TrackKey::new(&sweep.info.name, &variant.name, TIME))
        .collect();
    let ratios = records
        .estimates(&keys[0], None)
        .into_iter()
        .filter_map(|(len, challenger)| {
            let holders = keys[1..]
                .iter()
                .filter_map(|key| records.estimate(key, len, None));
            let best = holders
                .map(|holder| holder.spread.centre)
                .reduce(f64::min)?;
            Some((len as usize, challenger.spread.centre / best))
        });
    best_threshold(&ratios.collect::<Vec<_>>())
}

/// The length from which using the challenger gives the least product of time ratios. Unlike
/// the first win, that is not thrown by noise or by a step in one algorithm's cost.
fn best_threshold(ratios: &[(usize, f64)]) -> Option<usize> {
    let (mut product, mut best) = (1.0, (1.0, None));
    for &(len, ratio) in ratios.iter().rev() {
        product *= ratio;
        if product < best.0 {
            best = (product, Some(len));
        }
    }
    best.1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lone_win_or_loss_does_not_move_the_threshold() {
        let ratios = [(1, 0.9), (2, 1.5), (3, 0.8), (4, 1.05), (5, 0.7)];
        assert_eq!(best_threshold(&ratios), Some(3));
        assert_eq!(best_threshold(&ratios[..2]), None);
        assert_eq!(best_threshold(&ratios[4..]), Some(5));
    }
}
