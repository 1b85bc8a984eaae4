//! The four classic versions: 1 + x(n)/x(n+1) from a power of the Pell matrix, divided bit by bit.

use fixedpoint::{
    AddAlgorithm, Binary, ConvertAlgorithm, DivAlgorithm, Engine, MulAlgorithm, Natural,
};
use matrix::{Compact, Full, PellForm, Powering};

use super::{Approximation, pell_index};
use crate::Error;
use crate::progress::{Phase, Progress};

/// The division reports its progress after each run of this many quotient limbs.
const LIMBS_PER_REPORT: usize = 256;

numerals::named_enum! {
    /// A classic, quadratic way to compute √2, kept to be compared.
    ///
    /// All work in binary limbs on one thread, divide bit by bit and convert by schoolbook, and none
    /// uses anything faster than it names.
    Variant, "variant", Error {
        /// Scalar addition, schoolbook multiplication, full matrices.
        Plain = "plain",
        /// Scalar addition, schoolbook multiplication, compact matrices.
        Compact = "compact",
        /// SIMD addition, Karatsuba multiplication, compact matrices.
        Karatsuba = "karatsuba",
        /// SIMD addition, SIMD schoolbook multiplication, compact matrices.
        Simd = "simd",
    }
}

impl Variant {
    /// This variant's algorithms, on the instruction set of `engine`.
    pub(crate) fn engine(self, engine: Engine) -> Engine {
        let (add, mul) = match self {
            Self::Plain | Self::Compact => (AddAlgorithm::Scalar, MulAlgorithm::Schoolbook),
            Self::Karatsuba => (AddAlgorithm::Simd, MulAlgorithm::Karatsuba),
            Self::Simd => (AddAlgorithm::Simd, MulAlgorithm::SimdSchoolbook),
        };
        engine
            .with_add(add)
            .with_mul(mul)
            .with_div(DivAlgorithm::Bitwise)
            .with_convert(ConvertAlgorithm::Schoolbook)
            .single_threaded()
    }

    /// `engine` is the one from [`Self::engine`].
    pub(crate) fn approximate(
        self,
        fraction_limbs: usize,
        engine: Engine,
        progress: &Progress,
    ) -> Approximation<Binary> {
        progress.begin(Phase::Power);
        // 1 + x(n)/x(n+1) is the convergent H/P of index n + 1.
        let n = pell_index::<Binary>(fraction_limbs) - 1;
        let Full([_, [current, next]]) = self.power(n, &engine);

        progress.begin(Phase::Divide);
        Approximation {
            value: one_plus_ratio(current, &next, fraction_limbs, engine, progress),
            // Under one unit from the convergent, and under one from the floor.
            error: 2,
        }
    }

    fn power(self, n: u64, by: &impl matrix::Arithmetic<Natural>) -> Full<Natural> {
        match self {
            Self::Plain => Full::power(n, Powering::RepeatedSquaring, by),
            _ => Compact::power(n, Powering::RepeatedSquaring, by).into_full(by),
        }
    }
}

/// 1 + `rest`/`divisor` in fixed point, truncated, for `rest < divisor`.
fn one_plus_ratio(
    mut rest: Natural,
    divisor: &Natural,
    fraction_limbs: usize,
    engine: Engine,
    progress: &Progress,
) -> Natural {
    let mut limbs = vec![0; fraction_limbs + 1];
    limbs[fraction_limbs] = 1;
    let mut done = 0;
    for run in limbs[..fraction_limbs].rchunks_mut(LIMBS_PER_REPORT) {
        let quotient;
        (quotient, rest) = (rest.shl_digits(64 * run.len() as u64)).div_rem_with(divisor, engine);
        run[..quotient.limbs().len()].copy_from_slice(quotient.limbs());
        done += run.len();
        progress.advance(done as f64 / fraction_limbs as f64);
    }
    Natural::from_limb_vec(limbs)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use fixedpoint::Isa;

    use super::*;

    #[test]
    fn each_variant_names_all_of_its_algorithms() {
        let portable = Engine::auto().with_isa(Isa::Portable).unwrap();
        let shared = (portable.single_threaded())
            .with_div(DivAlgorithm::Bitwise)
            .with_convert(ConvertAlgorithm::Schoolbook);
        let scalar = shared.with_add(AddAlgorithm::Scalar);
        let simd = shared.with_add(AddAlgorithm::Simd);
        let engines: Vec<_> = Variant::ALL.iter().map(|v| v.engine(portable)).collect();
        let expected = [
            scalar.with_mul(MulAlgorithm::Schoolbook),
            scalar.with_mul(MulAlgorithm::Schoolbook),
            simd.with_mul(MulAlgorithm::Karatsuba),
            simd.with_mul(MulAlgorithm::SimdSchoolbook),
        ];
        assert_eq!(engines, expected);
    }

    struct Counting(Cell<u32>);

    impl matrix::Arithmetic<Natural> for Counting {
        fn add(&self, a: &Natural, b: &Natural) -> Natural {
            a + b
        }

        fn sub(&self, a: &Natural, b: &Natural) -> Natural {
            a - b
        }

        fn mul(&self, a: &Natural, b: &Natural) -> Natural {
            self.0.set(self.0.get() + 1);
            a * b
        }
    }

    #[test]
    fn only_plain_uses_full_matrices() {
        for (variant, products) in Variant::ALL.iter().zip([8, 4, 4, 4]) {
            let counting = Counting(Cell::new(0));
            let power = variant.power(2, &counting);
            assert_eq!(power.0[1], [2u64, 5].map(Natural::from));
            assert_eq!(counting.0.get(), products);
        }
    }
}
