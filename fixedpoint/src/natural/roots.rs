//! Square roots of natural numbers.

use super::NaturalIn;
use super::limit::{self, within_memory};
use crate::root::{self, Wanted};
use crate::{Engine, Error, LimbRadix, limbs};

impl<R: LimbRadix> NaturalIn<R> {
    /// The square root, rounded down, in O(M(n)) time.
    #[must_use]
    #[inline]
    pub fn sqrt(&self) -> Self {
        match self.inline_value() {
            Some(value) => root::two_word_root(value).into(),
            None => self.long_root(Engine::auto(), Wanted::Root).0,
        }
    }

    /// The greatest `root` with `root² ≤ self`, and `self - root²`.
    #[must_use]
    #[inline]
    pub fn sqrt_rem(&self) -> (Self, Self) {
        self.sqrt_rem_with(Engine::auto())
    }

    /// [`Self::sqrt_rem`] by the algorithms of `engine`.
    #[must_use]
    #[inline]
    pub fn sqrt_rem_with(&self, engine: Engine) -> (Self, Self) {
        let Some(value) = self.inline_value() else {
            return self.long_root(engine, Wanted::RootAndRest);
        };
        let root = root::two_word_root(value);
        (root.into(), (value - u128::from(root).pow(2)).into())
    }

    /// [`Self::sqrt_rem`], or the reason why not.
    ///
    /// # Errors
    /// If the system refuses the memory.
    pub fn try_sqrt_rem(&self) -> Result<(Self, Self), Error> {
        self.try_sqrt_rem_with(Engine::auto())
    }

    /// [`Self::try_sqrt_rem`] by the algorithms of `engine`.
    ///
    /// # Errors
    /// As [`Self::try_sqrt_rem`].
    #[inline]
    pub fn try_sqrt_rem_with(&self, engine: Engine) -> Result<(Self, Self), Error> {
        let limbs = limit::for_root(self.limbs().len());
        within_memory(limbs, || self.sqrt_rem_with(engine))
    }

    /// For three or more limbs. A remainder that is not wanted is zero.
    #[inline(never)]
    fn long_root(&self, engine: Engine, wanted: Wanted) -> (Self, Self) {
        let len = self.limbs().len().div_ceil(2);
        limbs::with_copy(self.limbs(), |rest| {
            let root = Self::build(len, |root| root::sqrt_rem::<R>(engine, root, rest, wanted));
            match wanted {
                Wanted::Root => (root, Self::ZERO),
                Wanted::RootAndRest => (root, Self::from_valid_limbs(&rest[..=len])),
            }
        })
    }
}
