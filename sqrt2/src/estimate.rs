//! What a computation will cost, known before it starts.
//!
//! Costs are per decimal place; a place of another base counts for log₁₀ of that base.

use fixedpoint::kernels::THREAD_BYTES;

use crate::methods::{Method, Route, Variant};

/// Peak bytes of address space a place, at the least favourable lengths.
const NEWTON_BYTES: f64 = 2.4;
const PELL_BYTES: f64 = 5.2;
const CLASSIC_BYTES: f64 = 3.0;
/// Peak bytes a place when binary limbs are converted, besides the text.
const CONVERSION_BYTES: f64 = 15.0;
/// What each doubling of the threads adds to that: one more level of halves is converted at once.
const DOUBLING_BYTES: f64 = 1.6;
/// Peak bytes a place to square the digits, besides the text.
const VERIFY_BYTES: f64 = 9.0;
/// Tables, buffers and the allocator's slack.
const FIXED_BYTES: f64 = 24e6;

/// Seconds a place, on one core of a desktop CPU.
const NEWTON_SECONDS: f64 = 1e-8;
const PELL_SECONDS: f64 = 2e-8;
const CONVERSION_SECONDS: f64 = 1e-7;
/// Seconds for each square of the places. Dividing bit by bit is nearly all of it.
const SCALAR_SECONDS: f64 = 1e-10;
const SIMD_SECONDS: f64 = 0.7e-10;

/// The rough cost of a computation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// Memory at the peak, on one thread unless [`with_threads`](Self::with_threads) says otherwise.
    pub bytes: u64,
    /// Time on one core of a desktop CPU: an order of magnitude.
    pub seconds: f64,
    bytes_per_doubling: u64,
}

impl Estimate {
    /// The cost of [`verify`](crate::verify), besides the text that it is given.
    #[must_use]
    pub fn verifying(places: u64, base: u32) -> Self {
        let size = decimal_places(places, base);
        if needs_conversion(base) {
            return Self::converting(places, size, 0.0);
        }
        Self::new(VERIFY_BYTES * size + places as f64, PELL_SECONDS * size)
    }

    /// The cost on `threads` threads, from that on one. Only the memory changes.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        let others = THREAD_BYTES.saturating_mul(threads.saturating_sub(1) as u64);
        let halves = self.bytes_per_doubling as f64 * (threads.max(1) as f64).log2();
        let bytes = self
            .bytes
            .saturating_add(others)
            .saturating_add(halves as u64);
        Self { bytes, ..self }
    }

    fn new(bytes: f64, seconds: f64) -> Self {
        let bytes = (bytes + FIXED_BYTES) as u64;
        Self {
            bytes,
            seconds,
            bytes_per_doubling: 0,
        }
    }

    /// A change of base, after work of `seconds` for each of `size` decimal places.
    fn converting(places: u64, size: f64, seconds: f64) -> Self {
        let bytes = CONVERSION_BYTES * size + places as f64;
        Self {
            bytes_per_doubling: (DOUBLING_BYTES * size) as u64,
            ..Self::new(bytes, (seconds + CONVERSION_SECONDS) * size)
        }
    }
}

pub(crate) fn computing(places: u64, base: u32, route: Route) -> Estimate {
    let size = decimal_places(places, base);
    let text = places as f64;
    let (bytes, seconds) = match route {
        Route::Fast(Method::Newton) => (NEWTON_BYTES, NEWTON_SECONDS),
        Route::Fast(Method::Pell) => (PELL_BYTES, PELL_SECONDS),
        Route::Classic(variant) => {
            let seconds = match variant {
                Variant::Plain | Variant::Compact => SCALAR_SECONDS,
                Variant::Karatsuba | Variant::Simd => SIMD_SECONDS,
            };
            return Estimate::new(CLASSIC_BYTES * size + text, seconds * size * size);
        }
    };
    if needs_conversion(base) {
        return Estimate::converting(places, size, seconds);
    }
    Estimate::new(bytes * size, seconds * size)
}

fn decimal_places(places: u64, base: u32) -> f64 {
    places as f64 * f64::from(base.max(2)).log10()
}

fn needs_conversion(base: u32) -> bool {
    base != 10 && !base.is_power_of_two()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Request;

    #[test]
    fn memory_follows_the_information_and_the_route() {
        let billion = Request::new(1_000_000_000);
        let per_place = |estimate: Estimate| (estimate.bytes as f64 - FIXED_BYTES) / 1e9;
        let close = |estimate, bytes: f64| assert!((per_place(estimate) - bytes).abs() < 0.01);
        close(billion.estimate(), NEWTON_BYTES);
        close(billion.method(Method::Pell).estimate(), PELL_BYTES);
        close(billion.base(2).estimate(), NEWTON_BYTES * 0.301);
        close(billion.base(3).estimate(), CONVERSION_BYTES * 0.477 + 1.0);
        close(
            billion.variant(Variant::Simd).estimate(),
            CLASSIC_BYTES + 1.0,
        );
        close(Estimate::verifying(1_000_000_000, 10), VERIFY_BYTES + 1.0);
        assert_eq!(Request::new(u64::MAX).estimate().bytes, u64::MAX);
    }

    #[test]
    fn every_further_thread_is_counted() {
        let one = Request::new(1000).estimate();
        assert_eq!([0, 1].map(|threads| one.with_threads(threads)), [one; 2]);
        assert_eq!(one.with_threads(64).bytes, one.bytes + 63 * THREAD_BYTES);
        assert!(one.with_threads(usize::MAX).bytes > u64::from(u32::MAX));
    }

    #[test]
    fn a_conversion_on_threads_is_estimated_above_its_measured_peak() {
        let one = Request::new(30_000_000).base(7).estimate();
        for (threads, megabytes) in [(1, 398), (2, 429), (4, 464), (8, 505), (64, 534)] {
            assert!(one.with_threads(threads).bytes > megabytes * 1_050_000);
        }
    }

    #[test]
    fn time_is_linear_for_methods_and_quadratic_for_variants() {
        let growth = |at: fn(u64) -> Estimate| (at(10_000).seconds / at(1000).seconds).round();
        assert_eq!(growth(|n| Request::new(n).estimate()), 10.0);
        assert_eq!(growth(|n| Request::new(n).base(7).estimate()), 10.0);
        assert_eq!(growth(|n| Estimate::verifying(n, 7)), 10.0);
        let plain = |n| Request::new(n).variant(Variant::Plain).estimate();
        assert_eq!(growth(plain), 100.0);
    }
}
