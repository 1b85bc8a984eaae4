//! What to compute, and how.

use fixedpoint::{Binary, Decimal, Engine, Natural};

use crate::digits::Store;
use crate::error::{check_base, within_memory};
use crate::methods::Route;
use crate::progress::Progress;
use crate::{Digits, Error, Estimate, Method, Observer, Phase, Variant, certify, estimate};

/// The most places that a [`Request`] takes. Memory usually runs out first.
pub const MAX_PLACES: u64 = if usize::BITS < 64 {
    100_000_000
} else {
    20_000_000_000
};

/// With an error of a thousand units, one limb leaves a chance of about 10⁻¹⁵ of a second attempt.
const GUARD_LIMBS: usize = 1;

/// A computation of √2, ready to be sized up or run.
///
/// ```
/// use sqrt2::{Request, Variant};
///
/// let request = Request::new(12).base(2).variant(Variant::Karatsuba);
/// assert!(request.estimate().bytes < 100_000_000);
/// assert_eq!(request.compute()?.to_string(), "1.011010100000");
/// # Ok::<(), sqrt2::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Request {
    places: u64,
    base: u32,
    route: Route,
    engine: Engine,
}

impl Request {
    /// `places` decimal places, by the fastest method and arithmetic.
    pub fn new(places: u64) -> Self {
        Self {
            places,
            base: 10,
            route: Route::Fast(Method::default()),
            engine: Engine::auto(),
        }
    }

    /// Counts places in `base`, from 2 to 36.
    pub const fn base(self, base: u32) -> Self {
        Self { base, ..self }
    }

    /// Uses a fast method, in place of any variant.
    pub const fn method(self, method: Method) -> Self {
        let route = Route::Fast(method);
        Self { route, ..self }
    }

    /// Uses a classic variant, in place of any method.
    pub const fn variant(self, variant: Variant) -> Self {
        let route = Route::Classic(variant);
        Self { route, ..self }
    }

    /// Does the arithmetic by `engine`. A variant takes only its instruction set.
    pub const fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Roughly what [`compute`](Self::compute) would cost under the automatic engine, on one
    /// thread. [`Estimate::with_threads`] counts more.
    #[must_use]
    pub fn estimate(&self) -> Estimate {
        estimate::computing(self.places, self.base, self.route)
    }

    /// Computes and certifies the digits.
    ///
    /// A system that grants memory which it does not have may kill the process later, so consult
    /// [`estimate`](Self::estimate) before a large request.
    ///
    /// # Errors
    /// If the base is not from 2 to 36, the places are above [`MAX_PLACES`], or memory is refused.
    pub fn compute(&self) -> Result<Digits, Error> {
        self.compute_observed(&|_, _| {})
    }

    /// [`compute`](Self::compute), telling `observer` how far it is.
    ///
    /// # Errors
    /// As for `compute`.
    pub fn compute_observed(&self, observer: Observer) -> Result<Digits, Error> {
        check_base(self.base)?;
        if self.places > MAX_PLACES {
            return Err(Error::TooManyPlaces(self.places));
        }
        let progress = Progress::new(observer);
        let store = within_memory(|| self.certified(&progress))?;
        Ok(Digits {
            store,
            places: self.places as usize,
            base: self.base,
            engine: self.engine,
            timings: progress.finish(),
        })
    }

    fn certified(&self, progress: &Progress) -> Store {
        let places = self.places as usize;
        let engine = match self.route {
            Route::Fast(_) => self.engine,
            Route::Classic(variant) => variant.engine(self.engine),
        };
        if let (Route::Fast(method), 10) = (self.route, self.base) {
            let decimal = |limbs| method.approximate::<Decimal>(limbs, engine, progress);
            return Store::Decimal(certify::in_own_base(places, GUARD_LIMBS, progress, decimal));
        }

        let binary = |limbs| match self.route {
            Route::Fast(method) => method.approximate::<Binary>(limbs, engine, progress),
            Route::Classic(variant) => variant.approximate(limbs, engine, progress),
        };
        if self.base.is_power_of_two() {
            let bits = places * self.base.ilog2() as usize;
            return Store::Binary(certify::in_own_base(bits, GUARD_LIMBS, progress, binary));
        }

        progress.begin(Phase::Convert);
        let scale = Natural::from(self.base).pow_with(self.places, engine);
        let scaled = certify::scaled(&scale, GUARD_LIMBS, engine, progress, binary);
        drop(scale);
        progress.begin(Phase::Convert);
        Store::Text(scaled.to_str_radix_with(self.base, engine))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use fixedpoint::Isa;
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::testing::expected;

    fn every_route(request: Request) -> impl Iterator<Item = Request> {
        let methods = Method::ALL.iter().map(move |&each| request.method(each));
        methods.chain(Variant::ALL.iter().map(move |&each| request.variant(each)))
    }

    fn text(request: Request) -> String {
        request.compute().unwrap().to_string()
    }

    #[test]
    fn every_route_gives_every_short_length_in_every_base() {
        for base in 2..=36 {
            for places in 0..=66 {
                let expected = expected(places, base);
                for request in every_route(Request::new(places as u64).base(base)) {
                    assert_eq!(text(request), expected, "{request:?}");
                }
            }
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(2), ..Default::default() })]

        #[test]
        fn every_route_agrees_with_the_oracle(
            places in 0..4000usize,
            base in prop_oneof![Just(10), 2..=36u32],
            isa in select(Isa::ALL.iter().copied().filter(|isa| isa.is_supported()).collect::<Vec<_>>()),
        ) {
            let engine = Engine::auto().with_isa(isa).unwrap();
            let expected = expected(places, base);
            for request in every_route(Request::new(places as u64).base(base).engine(engine)) {
                prop_assert_eq!(&text(request), &expected);
            }
        }
    }

    #[test]
    fn the_known_digits_match() {
        let known = [
            (50, "7187537694"),
            (10_000, "5873258351"),
            (1_000_000, "9048412043"),
        ];
        for (places, last) in known {
            for &method in Method::ALL {
                let text = text(Request::new(places).method(method));
                assert_eq!(
                    (text.len() as u64, &text[text.len() - 10..]),
                    (places + 2, last)
                );
            }
        }
    }

    #[test]
    #[ignore = "slow without --release"]
    fn the_known_digits_match_to_a_hundred_million_places() {
        for (places, last) in [(10_000_000, "7213158971"), (100_000_000, "2328949711")] {
            for &method in Method::ALL {
                assert!(text(Request::new(places).method(method)).ends_with(last));
            }
        }
    }

    #[test]
    fn places_before_the_known_runs_are_not_disturbed() {
        for (base, place, run) in [(10, 158_808, "0".repeat(7)), (2, 1_740_079, "1".repeat(22))] {
            let longer = text(Request::new(place + 30).base(base));
            assert!(longer[place as usize + 2..].starts_with(&run));
            for &method in Method::ALL {
                let text = text(Request::new(place).base(base).method(method));
                assert!(longer.starts_with(&text));
            }
        }
    }

    #[test]
    fn bad_requests_are_errors() {
        for base in [0, 1, 37] {
            let error = Request::new(5).base(base).compute().unwrap_err();
            assert_eq!(error, Error::Base(base));
        }
        let too_many = MAX_PLACES + 1;
        assert_eq!(crate::digits(too_many), Err(Error::TooManyPlaces(too_many)));
    }

    #[test]
    fn phases_are_observed_and_timed() {
        let seen = Mutex::new(Vec::new());
        let observer = |phase, fraction| seen.lock().unwrap().push((phase, fraction));
        let request = Request::new(20_000).variant(Variant::Compact);
        let digits = request.compute_observed(&observer).unwrap();
        let names: Vec<_> = digits.timings().iter().map(|t| t.0.to_string()).collect();
        assert_eq!(names, ["power", "divide", "certify", "convert"]);

        let seen = seen.into_inner().unwrap();
        let dividing = seen.iter().filter(|(phase, _)| *phase == Phase::Divide);
        let fractions: Vec<f64> = dividing.map(|&(_, fraction)| fraction).collect();
        assert!(fractions.len() > 2 && fractions.is_sorted_by(|a, b| a < b));
        assert_eq!((fractions[0], fractions[fractions.len() - 1]), (0.0, 1.0));
    }
}
