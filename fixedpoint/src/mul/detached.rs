//! A prepared factor that no longer holds on to its limbs, so that their memory can serve again.

use crate::ntt::{self, Operand, Spectrum};
use crate::{Engine, Limb, LimbRadix};
use std::marker::PhantomData;

/// A factor in the one form in which it multiplies. [`Prepared::detach`](super::Prepared::detach)
/// makes it, and it takes no longer operands than it was prepared for.
pub struct Detached<R> {
    pub(super) engine: Engine,
    pub(super) form: Form,
    pub(super) radix: PhantomData<R>,
}

pub(super) enum Form {
    Spectrum(Spectrum),
    Limbs(Vec<Limb>),
}

impl<R: LimbRadix> Detached<R> {
    /// Writes all the product's limbs from `first` on. Unless that is 0, carries from below may
    /// be lost, which makes `out` too low by less than `B^GUARD`.
    pub fn mul_from(&self, out: &mut [Limb], other: &[Limb], first: usize) {
        match &self.form {
            Form::Spectrum(spectrum) => {
                let (other, own) = (Operand::Limbs(other), Operand::Spectrum(spectrum));
                ntt::product(&spectrum.plan(), other, own, out, first);
            }
            Form::Limbs(limbs) if first == 0 => super::mul::<R>(self.engine, out, limbs, other),
            Form::Limbs(limbs) => {
                let mut whole = crate::scratch::Scratch::new(first + out.len());
                super::mul::<R>(self.engine, &mut whole, limbs, other);
                out.copy_from_slice(&whole[first..]);
            }
        }
    }

    /// Writes the whole product, which is worked out in this factor's own memory.
    ///
    /// # Panics
    /// If the two were not prepared alike.
    pub fn mul_once(self, out: &mut [Limb], other: &Self) {
        match (self.form, &other.form) {
            (Form::Spectrum(own), Form::Spectrum(other)) => own.multiply(other, out),
            (Form::Limbs(limbs), _) => other.mul_from(out, &limbs, 0),
            (Form::Spectrum(_), Form::Limbs(_)) => panic!("the factors are not prepared alike"),
        }
    }
}
