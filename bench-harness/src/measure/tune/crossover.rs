//! Finding the length from which one algorithm beats others.

use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

/// Given a length, makes operands and returns the call to time.
pub(super) type Work = Box<dyn Fn(usize) -> Box<dyn FnMut()>>;

/// Rounds in which the algorithms take turns; each keeps its best.
const ROUNDS: usize = 7;
const SAMPLE: Duration = Duration::from_micros(300);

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

    /// `None` if the challenger gains nothing at these lengths.
    pub(super) fn crossover(&self) -> Option<usize> {
        let lengths = std::iter::successors(Some(*self.lengths.start()), |len| {
            Some(len + len.div_ceil(12))
        });
        let ratios: Vec<_> = lengths
            .take_while(|len| self.lengths.contains(len))
            .map(|len| (len, self.ratio(len)))
            .collect();
        best_threshold(&ratios)
    }

    /// The challenger's time over the best of the others'.
    fn ratio(&self, len: usize) -> f64 {
        let mut calls: Vec<_> = self
            .works
            .iter()
            .map(|work| (work(len), f64::INFINITY))
            .collect();
        for _ in 0..ROUNDS {
            for (call, best) in &mut calls {
                *best = best.min(seconds_per_call(call));
            }
        }
        calls[0].1
            / calls[1..]
                .iter()
                .map(|&(_, best)| best)
                .fold(f64::INFINITY, f64::min)
    }
}

fn seconds_per_call(call: &mut dyn FnMut()) -> f64 {
    let (start, mut count) = (Instant::now(), 0);
    // Doubling batches keep the clock's own cost out of short calls.
    while count == 0 || start.elapsed() < SAMPLE {
        (0..=count).for_each(|_| call());
        count = 2 * count + 1;
    }
    start.elapsed().as_secs_f64() / f64::from(count)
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
