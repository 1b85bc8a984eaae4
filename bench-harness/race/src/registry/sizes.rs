//! The sizes that a sweep visits.

/// Ascending sizes for each kind of run.
#[derive(Clone, Debug)]
pub struct Sizes {
    pub quick: Vec<u64>,
    pub full: Vec<u64>,
    /// Few, as criterion spends about a second on each point.
    pub criterion: Vec<u64>,
}

impl Sizes {
    /// Criterion gets three sizes from the lower two thirds of `quick`.
    pub fn new(quick: impl Into<Vec<u64>>, full: impl Into<Vec<u64>>) -> Self {
        let quick = ascending(quick.into());
        let thirds = (0..3).filter_map(|third| quick.get(third * quick.len() / 3).copied());
        Self {
            criterion: ascending(thirds.collect()),
            quick,
            full: ascending(full.into()),
        }
    }

    /// The same sizes in quick and full runs.
    pub fn always(sizes: impl Into<Vec<u64>>) -> Self {
        let sizes = sizes.into();
        Self::new(sizes.clone(), sizes)
    }

    pub fn criterion(self, sizes: impl Into<Vec<u64>>) -> Self {
        Self {
            criterion: ascending(sizes.into()),
            ..self
        }
    }
}

fn ascending(mut sizes: Vec<u64>) -> Vec<u64> {
    sizes.sort_unstable();
    sizes.dedup();
    sizes
}

/// `first` to `last` with `per_decade` sizes to each factor of ten, rounded to two figures.
pub fn geometric(first: u64, last: u64, per_decade: u32) -> Vec<u64> {
    let size = |step: u32| {
        let exact = first.max(1) as f64 * 10_f64.powf(f64::from(step) / f64::from(per_decade));
        let grain = 10_f64.powf((exact.log10().floor() - 1.0).max(0.0));
        ((exact / grain).round() * grain) as u64
    };
    // A size just short of the last would be measured twice over.
    let below = (0..).map(size).take_while(|&size| size + size / 8 < last);
    ascending(below.chain([last]).collect())
}

/// `first`, `first + step`, … up to `last`.
pub fn linear(first: u64, last: u64, step: usize) -> Vec<u64> {
    (first..=last).step_by(step).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn geometric_sizes_are_round_and_reach_the_end() {
        assert_eq!(geometric(1, 1000, 2), [1, 3, 10, 32, 100, 320, 1000]);
        assert_eq!(geometric(10, 50, 1), [10, 50]);
    }

    #[test]
    fn sizes_are_sorted_and_criterion_gets_three() {
        let sizes = Sizes::always([6, 5, 4, 3, 2, 1, 1]);
        assert_eq!(sizes.full, [1, 2, 3, 4, 5, 6]);
        assert_eq!(sizes.criterion, [1, 3, 5]);
    }
}
