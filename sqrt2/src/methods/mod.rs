//! The ways to approximate √2. Each states its error, and `certify` does the rest.

mod classic;
mod newton;
mod pell;

use fixedpoint::{Engine, LimbRadix, NaturalIn};

pub use classic::Variant;

use crate::Error;
use crate::progress::Progress;

/// √2 in fixed point: |`value` − √2·B^f| < `error`, for the limbs' base B and f fraction limbs.
pub(crate) struct Approximation<R: LimbRadix> {
    pub value: NaturalIn<R>,
    pub error: u64,
}

impl<R: LimbRadix> Approximation<R> {
    /// All limbs but the top one: as many as were asked for, or more.
    pub fn fraction_limbs(&self) -> usize {
        self.value.limbs().len() - 1
    }
}

/// An n for which the convergent H(n)/P(n) is within one unit of the last fraction limb.
///
/// |H/P − √2| < 1/P², and P(n) ≥ (1 + √2)^(n−2).
fn pell_index<R: LimbRadix>(fraction_limbs: usize) -> u64 {
    // The steps of n that one digit takes, in millionths, rounded up: ln(base) / 2·ln(1 + √2).
    let millionths = if R::DIGIT_BASE == 2 {
        393_220
    } else {
        1_306_249
    };
    (fraction_limbs as u64 * u64::from(R::DIGITS) * millionths).div_ceil(1_000_000) + 2
}

/// A method or a variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    Fast(Method),
    Classic(Variant),
}

numerals::named_enum! {
    /// A fast way to compute √2. The two share no formula, so each checks the other.
    #[derive(Default)]
    Method, "method", Error {
        /// Newton's iteration for 1/√2, which needs no division. The fastest.
        #[default]
        Newton = "newton",
        /// A power of the Pell matrix, then one division.
        Pell = "pell",
    }
}

impl Method {
    pub(crate) fn approximate<R: LimbRadix>(
        self,
        fraction_limbs: usize,
        engine: Engine,
        progress: &Progress,
    ) -> Approximation<R> {
        match self {
            Self::Newton => newton::approximate(fraction_limbs, engine, progress),
            Self::Pell => pell::approximate(fraction_limbs, engine, progress),
        }
    }
}

#[cfg(test)]
mod tests {
    use fixedpoint::{Binary, Decimal};
    use num_bigint::BigUint;

    use super::*;
    use crate::Phase;

    /// Asserts (value − error)² < 2·B^(2f) < (value + error)².
    fn assert_bound<R: LimbRadix>(approximation: Approximation<R>, wanted: usize) {
        let fraction_limbs = approximation.fraction_limbs();
        assert!((wanted..wanted + 4).contains(&fraction_limbs));
        let base = BigUint::from(R::DIGIT_BASE).pow(R::DIGITS);
        let limbs = approximation.value.limbs().iter().rev();
        let value = limbs.fold(BigUint::ZERO, |high, &limb| high * &base + limb);
        let two = base.pow(2 * fraction_limbs as u32) * 2u8;
        let error = approximation.error;
        assert!((&value - error).pow(2) < two, "{fraction_limbs} limbs");
        assert!((&value + error).pow(2) > two, "{fraction_limbs} limbs");
    }

    #[test]
    fn every_method_keeps_its_error_bound() {
        let (engine, progress) = (Engine::auto(), Progress::silent());
        for limbs in (1..150).chain([255, 256, 257, 511, 513, 1000, 2049, 4097]) {
            for method in Method::ALL {
                assert_bound::<Binary>(method.approximate(limbs, engine, &progress), limbs);
                assert_bound::<Decimal>(method.approximate(limbs, engine, &progress), limbs);
            }
        }
    }

    #[test]
    fn every_variant_keeps_its_error_bound() {
        for limbs in (1..40).chain([129, 300]) {
            for variant in Variant::ALL {
                let engine = variant.engine(Engine::auto());
                assert_bound(
                    variant.approximate(limbs, engine, &Progress::silent()),
                    limbs,
                );
            }
        }
    }

    #[test]
    fn progress_rises_to_the_end_of_a_methods_longest_phase() {
        for (method, phase) in [
            (Method::Newton, Phase::Iterate),
            (Method::Pell, Phase::Power),
        ] {
            let seen = std::sync::Mutex::new(Vec::new());
            let observer = |at, done| seen.lock().unwrap().extend((at == phase).then_some(done));
            method.approximate::<Binary>(1024, Engine::auto(), &Progress::new(&observer));
            let seen = seen.into_inner().unwrap();
            assert!(
                seen.len() > 4 && seen.is_sorted_by(|a, b| a < b),
                "{seen:?}"
            );
            assert_eq!((seen[0], seen[seen.len() - 1]), (0.0, 1.0));
            assert!(seen[1] < 0.1 && seen[seen.len() - 2] >= 0.5, "{seen:?}");
        }
    }

    #[test]
    fn names_read_back() {
        for &method in Method::ALL {
            assert_eq!(method.to_string().parse(), Ok(method));
        }
        for &variant in Variant::ALL {
            assert_eq!(variant.to_string().parse(), Ok(variant));
        }
        assert_eq!(
            "heron".parse::<Method>().unwrap_err().to_string(),
            "there is no method called \"heron\"; choose from newton, pell"
        );
    }
}
