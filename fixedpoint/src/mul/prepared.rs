//! A factor made ready for several products, and the partial products of Newton's iterations.

use super::choose;
use super::detached::{Detached, Form};
use crate::arch::Recycled;
use crate::ntt::{self, Operand, Plan, Spectrum};
use crate::scratch::{Reservation, Scratch, zeroed_vec};
use crate::{Engine, Limb, LimbRadix, MulAlgorithm};
use std::borrow::Cow;
use std::iter::repeat_n;
use std::marker::PhantomData;

/// Limbs computed below a high product to absorb the carries that are lost there.
pub const GUARD: usize = 2;

/// A factor that is transformed once, if the engine would use the transform at its length.
/// Otherwise each product is computed whole, by the engine's choice.
pub struct Prepared<'a, R> {
    pub(super) engine: Engine,
    limbs: Cow<'a, [Limb]>,
    pub(super) spectrum: Option<Spectrum>,
    radix: PhantomData<R>,
}

impl<'a, R: LimbRadix> Prepared<'a, R> {
    /// Ready for products with up to `other_len` limbs; longer ones only cost more.
    #[must_use]
    pub fn new(engine: Engine, limbs: Cow<'a, [Limb]>, other_len: usize) -> Self {
        let plan = Self::plan(
            engine,
            limbs.len() + other_len,
            limbs.len().min(other_len),
            limbs.len(),
        );
        Self::with_plan(engine, limbs, plan)
    }

    /// Sets aside working memory for balanced products of `len` limbs, for a caller that holds
    /// `factors` prepared factors and as many results at once. An iteration that grows to that
    /// length then touches each page once, and not again at every size.
    #[must_use]
    pub fn reservation(engine: Engine, len: usize, factors: usize) -> Option<Reservation<'static>> {
        let plan = Self::plan(engine, len, len / 2, len / 2)?;
        let lens = repeat_n(plan.words(), factors + 1).chain(repeat_n(len, factors));
        Some(Reservation::new(lens))
    }

    /// The same, as far as the process keeps idle memory anyway.
    pub fn reserve(engine: Engine, len: usize, factors: usize) {
        drop(Self::reservation(engine, len, factors));
    }

    pub(super) fn plan(
        engine: Engine,
        product_len: usize,
        short: usize,
        terms: usize,
    ) -> Option<Plan> {
        // With a third of the work done or not needed, the transform wins sooner.
        let wins = short > 0 && choose::<R>(engine, short + short / 2) == MulAlgorithm::Transform;
        wins.then(|| Plan::new::<R>(engine, product_len, terms))?
    }

    pub(super) fn with_plan(engine: Engine, limbs: Cow<'a, [Limb]>, plan: Option<Plan>) -> Self {
        let spectrum = plan.map(|plan| Spectrum::new(plan, &limbs));
        Self {
            engine,
            limbs,
            spectrum,
            radix: PhantomData,
        }
    }

    /// The factor itself. Passing this slice as the other factor reuses the transform for both.
    #[must_use]
    pub fn limbs(&self) -> &[Limb] {
        &self.limbs
    }

    /// Keeps only the transform, if there is one.
    #[must_use]
    pub fn detach(self) -> Detached<R> {
        Detached {
            engine: self.engine,
            form: match self.spectrum {
                Some(spectrum) => Form::Spectrum(spectrum),
                None => Form::Limbs(self.limbs.into_owned()),
            },
            radix: PhantomData,
        }
    }

    pub(super) fn operand<'b>(&'b self, spectrum: &'b Spectrum, other: &'b [Limb]) -> Operand<'b> {
        if std::ptr::eq(other, self.limbs()) {
            Operand::Spectrum(spectrum)
        } else {
            Operand::Limbs(other)
        }
    }

    /// Runs the transform for limbs `first..` of the product, if the spectrum is long enough.
    fn transform_into(&self, out: &mut [Limb], other: &[Limb], first: usize) -> bool {
        let len = self.limbs.len() + other.len();
        let Some(spectrum) = self
            .spectrum
            .as_ref()
            .filter(|spectrum| len <= spectrum.plan().limbs())
        else {
            return false;
        };
        let plan = spectrum.plan().shortened(len);
        let usable =
            plan.limbs() <= spectrum.plan().limbs() && plan.is_exact(self.limbs.len(), other.len());
        if usable {
            ntt::product(
                &plan,
                self.operand(spectrum, other),
                Operand::Spectrum(spectrum),
                out,
                first,
            );
        }
        usable
    }

    pub(crate) fn mul_into(&self, out: &mut [Limb], other: &[Limb]) {
        if !self.transform_into(out, other, 0) {
            super::mul::<R>(self.engine, out, &self.limbs, other);
        }
    }

    /// The whole product, as long as both factors together.
    #[must_use]
    pub fn mul(&self, other: &[Limb]) -> Vec<Limb> {
        let mut out = zeroed_vec(self.limbs.len() + other.len());
        self.mul_into(&mut out, other);
        out
    }

    /// The product without its `dropped` low limbs, or one less.
    #[must_use]
    pub fn mul_high(&self, other: &[Limb], dropped: usize) -> Scratch {
        let len = self.limbs.len() + other.len();
        let dropped = dropped.min(len);
        let first = dropped.saturating_sub(GUARD);
        let mut out = Scratch::new(len - first);
        if !self.transform_into(&mut out, other, first) {
            out.copy_from_slice(&Recycled::new(self.mul(other))[first..]);
        }
        out.narrowed(dropped - first..len - first)
    }
}
