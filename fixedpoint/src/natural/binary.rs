//! The way to binary limbs and back, for algorithms that cost far more than the change.

use super::{Natural, NaturalIn};
use crate::{Engine, LimbRadix};
use std::any::Any;
use std::borrow::Cow;

impl<R: LimbRadix> NaturalIn<R> {
    pub(crate) fn as_binary(&self, engine: Engine) -> Cow<'_, Natural> {
        match (self as &dyn Any).downcast_ref() {
            Some(binary) => Cow::Borrowed(binary),
            None => Cow::Owned(self.to_limb_radix_with(engine)),
        }
    }

    pub(crate) fn from_binary(mut value: Natural, engine: Engine) -> Self {
        match (&mut value as &mut dyn Any).downcast_mut() {
            Some(own) => std::mem::take(own),
            None => value.to_limb_radix_with(engine),
        }
    }
}
