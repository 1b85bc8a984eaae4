//! Big entries under named algorithms.

use fixedpoint::kernels::{self, Prepared};
use fixedpoint::{Engine, Limb, LimbRadix, NaturalIn};

use crate::Arithmetic;
use crate::arithmetic::square_convergent;

/// No engine transforms fewer limbs by choice, so shorter entries have nothing to share.
const SHARED_FROM: usize = 36;

/// ```
/// use fixedpoint::{Engine, MulAlgorithm, Natural};
///
/// let engine = Engine::auto().with_mul(MulAlgorithm::Karatsuba);
/// let pell: Natural = matrix::pell_with(100, &engine);
/// assert_eq!(pell.to_string(), "66992092050551637663438906713182313772");
/// ```
impl<R: LimbRadix> Arithmetic<NaturalIn<R>> for Engine {
    #[inline]
    fn add(&self, a: &NaturalIn<R>, b: &NaturalIn<R>) -> NaturalIn<R> {
        a.add_with(b, *self)
    }

    #[inline]
    fn sub(&self, a: &NaturalIn<R>, b: &NaturalIn<R>) -> NaturalIn<R> {
        a.sub_with(b, *self)
    }

    #[inline]
    fn mul(&self, a: &NaturalIn<R>, b: &NaturalIn<R>) -> NaturalIn<R> {
        a.mul_with(b, *self)
    }

    #[inline]
    fn square(&self, a: &NaturalIn<R>) -> NaturalIn<R> {
        a.square_with(*self)
    }

    #[inline(always)]
    fn square_convergent(
        &self,
        h: &NaturalIn<R>,
        p: &NaturalIn<R>,
        odd: bool,
    ) -> (NaturalIn<R>, NaturalIn<R>) {
        match h.limbs().len() < SHARED_FROM {
            true => square_convergent(h, p, odd, self),
            false => square_on_one_transform(*self, h.limbs(), p.limbs(), odd),
        }
    }
}

/// On one transform of H, and with no copy of a product.
#[inline(never)]
fn square_on_one_transform<R: LimbRadix>(
    engine: Engine,
    h: &[Limb],
    p: &[Limb],
    odd: bool,
) -> (NaturalIn<R>, NaturalIn<R>) {
    let factor = Prepared::<R>::new(engine, h.into(), h.len());
    let (mut square, product) = (factor.mul(h), factor.mul(p));
    // 2H² + 1 is a doubling that shifts in a one, and 2H² − 1 is that of H² − 1.
    let borrow = !odd && kernels::sub_limb::<R>(&mut square, 1);
    assert!(!borrow, "no convergent has H = 0");
    let doubled = |mut limbs: Vec<_>, bit| {
        if kernels::double::<R>(&mut limbs, bit) {
            limbs.reserve_exact(1);
            limbs.push(1);
        }
        NaturalIn::from_limb_vec(limbs)
    };
    (doubled(square, true), doubled(product, false))
}

#[cfg(test)]
mod tests {
    use fixedpoint::{DecimalNatural, MulAlgorithm, Natural};
    use num_bigint::BigUint;

    use super::*;
    use crate::{pell, pell_with};

    #[test]
    fn both_limb_radices_agree_with_num_bigint() {
        for n in (0..200).chain([5000, 60_001]) {
            let expected = pell::<BigUint>(n).to_string();
            let binary: Natural = pell_with(n, &Engine::auto());
            let decimal: DecimalNatural = pell_with(n, &Engine::auto());
            assert_eq!(binary.to_string(), expected);
            assert_eq!(decimal.to_string(), expected);
            assert_eq!(pell::<Natural>(n), binary);
        }
    }

    #[test]
    fn a_shared_transform_doubles_either_parity_and_carries_out_of_its_top() {
        for engine in [
            Engine::auto(),
            Engine::auto().with_mul(MulAlgorithm::Transform),
        ] {
            for bits in [
                64 * SHARED_FROM - 64,
                64 * SHARED_FROM - 1,
                64 * SHARED_FROM,
            ] {
                let power = Natural::ONE << bits;
                let (greatest, p) = (&power - 1u8, &power - 3u8);
                for (h, odd) in [(&greatest, true), (&greatest, false), (&power, false)] {
                    assert_eq!(
                        engine.square_convergent(h, &p, odd),
                        square_convergent(h, &p, odd, &crate::Operators)
                    );
                }
            }
        }
    }
}
