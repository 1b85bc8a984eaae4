//! Random natural numbers and integers: uniform in a range, or by bits.

use crate::error::OrPanic;
use crate::natural::check_size;
use crate::{Engine, IntegerIn, Limb, LimbRadix, Natural, NaturalIn};
use rand::distr::Distribution;
use rand::distr::uniform::{Error, SampleBorrow, SampleUniform, UniformSampler};
use rand::{Rng, RngExt};

/// Uniform over the numbers whose magnitude is below 2 to a count of bits.
///
/// ```
/// use fixedpoint::{Integer, Natural, RandomBits};
/// use rand::{RngExt, SeedableRng, rngs::SmallRng};
///
/// let mut rng = SmallRng::seed_from_u64(1);
/// let modulus: Natural = rng.sample(RandomBits::new(2048));
/// assert!(rng.random_range(Natural::ZERO..modulus.clone()) < modulus);
/// assert!(rng.sample::<Integer, _>(RandomBits::new(100)).bit_len() <= 100);
/// ```
///
/// # Panics
/// Sampling panics if the numbers are past [`MAX_LIMBS`](crate::MAX_LIMBS) or the memory there is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(alias = "RandBigInt", alias = "gen_biguint", alias = "gen_bigint")]
pub struct RandomBits(u64);

impl RandomBits {
    /// Of up to `bits` bits.
    #[must_use]
    pub const fn new(bits: u64) -> Self {
        Self(bits)
    }
}

impl<R: LimbRadix> Distribution<NaturalIn<R>> for RandomBits {
    fn sample<G: Rng + ?Sized>(&self, rng: &mut G) -> NaturalIn<R> {
        let len = check_size(self.0.div_ceil(64), 1).or_panic();
        let number = Natural::build(len, |limbs| {
            limbs.fill_with(|| rng.next_u64());
            if let Some(top) = limbs.last_mut() {
                *top >>= self.0.wrapping_neg() % 64;
            }
        });
        NaturalIn::from_binary(number, Engine::auto())
    }
}

impl<R: LimbRadix> Distribution<IntegerIn<R>> for RandomBits {
    fn sample<G: Rng + ?Sized>(&self, rng: &mut G) -> IntegerIn<R> {
        loop {
            // Zero has two signs, and must not come twice as often.
            let (negative, magnitude): (bool, NaturalIn<R>) = (rng.random(), self.sample(rng));
            if !(negative && magnitude.is_zero()) {
                return IntegerIn::from_parts(negative, magnitude);
            }
        }
    }
}

/// Uniform from 0 to `greatest`. At least half of the draws are kept.
fn up_to<R: LimbRadix, G: Rng + ?Sized>(greatest: &NaturalIn<R>, rng: &mut G) -> NaturalIn<R> {
    let Some((&top, low)) = greatest.limbs().split_last() else {
        return NaturalIn::ZERO;
    };
    // `Uniform` has no bias, where `random_range` may have a slight one.
    let range = |most: Limb| rand::distr::Uniform::new_inclusive(0, most).expect("0 is least");
    let (any_limb, top_limb) = (range(R::MAX), range(top));
    loop {
        let draw = NaturalIn::build(low.len() + 1, |limbs| {
            limbs[..low.len()].fill_with(|| any_limb.sample(rng));
            limbs[low.len()] = top_limb.sample(rng);
        });
        if draw <= *greatest {
            return draw;
        }
    }
}

/// What `Uniform` and `random_range` use: the least number, and how far above it the greatest is.
#[derive(Clone, Debug)]
pub struct Span<T> {
    low: T,
    width: T,
}

macro_rules! uniform {
    ($($number:ident |$width:ident| $magnitude:expr,)+) => {$(
        impl<R: LimbRadix> SampleUniform for $number<R> {
            type Sampler = Span<Self>;
        }

        impl<R: LimbRadix> UniformSampler for Span<$number<R>> {
            type X = $number<R>;

            fn new<L, H>(low: L, high: H) -> Result<Self, Error>
            where
                L: SampleBorrow<Self::X>,
                H: SampleBorrow<Self::X>,
            {
                match low.borrow() < high.borrow() {
                    true => Self::new_inclusive(low, high.borrow() - 1u8),
                    false => Err(Error::EmptyRange),
                }
            }

            fn new_inclusive<L, H>(low: L, high: H) -> Result<Self, Error>
            where
                L: SampleBorrow<Self::X>,
                H: SampleBorrow<Self::X>,
            {
                let (low, high) = (low.borrow(), high.borrow());
                match low <= high {
                    true => Ok(Self { low: low.clone(), width: high - low }),
                    false => Err(Error::EmptyRange),
                }
            }

            fn sample<G: Rng + ?Sized>(&self, rng: &mut G) -> Self::X {
                let $width = &self.width;
                $number::from(up_to($magnitude, rng)) + &self.low
            }
        }
    )+};
}

uniform!(
    NaturalIn | width | width,
    IntegerIn | width | width.magnitude(),
);
