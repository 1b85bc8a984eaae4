//! Natural numbers of any size: how they are stored and compared.

mod binary;
mod bits;
mod digit_values;
mod digits;
mod float;
mod limit;
mod operators;
mod primitives;
mod products;
mod quotients;
mod roots;
mod store;
mod straight;
mod sums;
#[cfg(test)]
mod tests;
mod text;
mod traits;

pub use limit::MAX_LIMBS;
pub(crate) use limit::{check_size, within_memory};
pub(crate) use straight::FEW;
pub(crate) use text::check_base;

use crate::error::OrPanic;
use crate::{Binary, Decimal, Engine, Error, Limb, LimbRadix, convert, limbs};
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use store::Store;

/// A natural number on binary limbs. Values up to 128 bits need no allocation.
#[doc(alias = "BigUint")]
pub type Natural = NaturalIn<Binary>;

/// A natural number on decimal limbs, which prints and parses in decimal in linear time.
/// Values up to 36 digits need no allocation.
pub type DecimalNatural = NaturalIn<Decimal>;

/// A natural number of any size, on limbs of radix `R`.
///
/// Operators work on values, references and unsigned primitives, and use [`Engine::auto`];
/// the `_with` methods take an engine. What can panic has a `try_` form that returns an
/// [`Error`]. Costs are stated for n limbs, with M(n) the time of a product.
///
/// ```
/// use fixedpoint::Natural;
///
/// let factorial: Natural = (1..=30u32).map(Natural::from).product();
/// assert_eq!(factorial.to_string(), "265252859812191058636308480000000");
///
/// let (root, rest) = factorial.sqrt_rem();
/// assert_eq!(&root * &root + rest, factorial);
/// assert!(root.try_sub(&factorial).is_err());
/// ```
#[derive(PartialEq, Eq)]
pub struct NaturalIn<R: LimbRadix> {
    store: Store,
    radix: PhantomData<R>,
}

impl<R: LimbRadix> NaturalIn<R> {
    /// 0.
    pub const ZERO: Self = Self::inline(0, 0);
    /// 1.
    pub const ONE: Self = Self::inline(1, 0);

    /// The number with these little-endian limbs. High zeros are dropped.
    ///
    /// # Errors
    /// If a limb is not below the base of `R`.
    #[inline]
    pub fn try_from_limbs(limbs: &[Limb]) -> Result<Self, Error> {
        check_limbs::<R>(limbs)?;
        Ok(Self::from_valid_limbs(limbs))
    }

    /// The number with these little-endian limbs, without copying more than a few.
    ///
    /// # Panics
    /// If a decimal limb is not below 10^18; [`Self::try_from_limbs`] returns that error.
    #[must_use]
    #[inline]
    #[track_caller]
    pub fn from_limb_vec(limbs: Vec<Limb>) -> Self {
        check_limbs::<R>(&limbs).or_panic();
        Self::from_store(Store::adopt(limbs))
    }

    /// The little-endian limbs, without high zeros: zero has none.
    #[must_use]
    #[inline]
    pub fn limbs(&self) -> &[Limb] {
        self.store.limbs()
    }

    /// The limbs that [`Self::limbs`] shows, without copying more than a few.
    #[must_use]
    #[doc(alias = "to_u64_digits")]
    pub fn into_limbs(self) -> Vec<Limb> {
        match self.store {
            Store::Inline(_) => self.limbs().to_vec(),
            Store::Heap(limbs) => limbs.into_vec(),
        }
    }

    /// Whether this is 0.
    #[must_use]
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.store.word() == Some(0)
    }

    /// Whether this is odd.
    #[must_use]
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.store.held()[0] % 2 == 1
    }

    /// Whether this is even.
    #[must_use]
    #[inline]
    pub fn is_even(&self) -> bool {
        !self.is_odd()
    }

    /// The same value on limbs of radix `To`, in O(M(n) log n) time.
    #[must_use]
    pub fn to_limb_radix<To: LimbRadix>(&self) -> NaturalIn<To> {
        self.to_limb_radix_with(Engine::auto())
    }

    /// [`Self::to_limb_radix`] by the algorithms of `engine`.
    #[must_use]
    pub fn to_limb_radix_with<To: LimbRadix>(&self, engine: Engine) -> NaturalIn<To> {
        match self.inline_value() {
            Some(value) => value.into(),
            None => convert::change_radix::<R, To>(engine, self.limbs()),
        }
    }

    #[inline]
    const fn inline(low: Limb, high: Limb) -> Self {
        Self::from_pair([low, high])
    }

    #[inline(always)]
    const fn from_pair(pair: [Limb; 2]) -> Self {
        Self::from_store(Store::Inline(pair))
    }

    #[inline(always)]
    const fn from_store(store: Store) -> Self {
        let radix = PhantomData;
        Self { store, radix }
    }

    /// Whether there is no memory here that an operation in place could reuse.
    #[inline(always)]
    pub(crate) fn is_inline(&self) -> bool {
        matches!(self.store, Store::Inline(_))
    }

    /// The value, if it has at most two limbs.
    #[inline]
    pub(crate) fn inline_value(&self) -> Option<u128> {
        self.store.pair().map(Self::value_of_pair)
    }

    #[inline(always)]
    fn value_of_pair([low, high]: [Limb; 2]) -> u128 {
        u128::from(high) * R::BASE + u128::from(low)
    }

    /// For limbs known to be below the base.
    #[inline]
    pub(crate) fn from_valid_limbs(limbs: &[Limb]) -> Self {
        Self::from_store(Store::from_slice(limbs))
    }

    /// For limbs known to be below the base.
    #[inline(always)]
    pub(crate) fn from_valid_vec(limbs: Vec<Limb>) -> Self {
        Store::from_vec(limbs, Self::from_store)
    }

    /// Two or more limbs from registers.
    #[inline(always)]
    fn from_array<const N: usize>(limbs: [Limb; N]) -> Self {
        Self::from_store(Store::from_array(limbs, None))
    }

    /// The same, and a further limb above them.
    #[inline(always)]
    fn carried<const N: usize>((limbs, top): ([Limb; N], Limb)) -> Self {
        Self::from_store(Store::from_array(limbs, Some(top)))
    }

    /// The number that `fill` writes over `len` zero limbs.
    #[inline(always)]
    pub(crate) fn build(len: usize, fill: impl FnOnce(&mut [Limb])) -> Self {
        Store::build(len, fill, Self::from_store)
    }
}

impl Natural {
    /// The number with these little-endian limbs. High zeros are dropped.
    #[must_use]
    #[inline]
    pub fn from_limbs(limbs: &[Limb]) -> Self {
        Self::from_valid_limbs(limbs)
    }
}

#[inline]
fn check_limbs<R: LimbRadix>(limbs: &[Limb]) -> Result<(), Error> {
    match limbs.iter().position(|&limb| limb > R::MAX) {
        None => Ok(()),
        Some(index) => Err(Error::DigitOutOfRange {
            index,
            digit: limbs[index],
            base: R::BASE as u64,
        }),
    }
}

impl<R: LimbRadix> Clone for NaturalIn<R> {
    #[inline]
    fn clone(&self) -> Self {
        Self::from_store(self.store.clone())
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.store.clone_from(&source.store);
    }
}

impl<R: LimbRadix> Default for NaturalIn<R> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<R: LimbRadix> Hash for NaturalIn<R> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.limbs().hash(state);
    }
}

impl<R: LimbRadix> Ord for NaturalIn<R> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.store, &other.store) {
            (Store::Inline(a), Store::Inline(b)) => (a[1], a[0]).cmp(&(b[1], b[0])),
            (Store::Inline(_), Store::Heap(_)) => Ordering::Less,
            (Store::Heap(_), Store::Inline(_)) => Ordering::Greater,
            (Store::Heap(a), Store::Heap(b)) => limbs::compare_trimmed(a, b),
        }
    }
}

impl<R: LimbRadix> PartialOrd for NaturalIn<R> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<&Natural> for DecimalNatural {
    fn from(value: &Natural) -> Self {
        value.to_limb_radix()
    }
}

impl From<&DecimalNatural> for Natural {
    fn from(value: &DecimalNatural) -> Self {
        value.to_limb_radix()
    }
}
