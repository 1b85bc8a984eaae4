//! The whole and fractional parts, and conversion to primitive integers.

use super::{FixedIn, Round};
use crate::{Error, IntegerIn, LimbRadix};

/// These act as they do for `f64`. For another mode or count of places, see
/// [`rescale`](Self::rescale).
impl<R: LimbRadix> FixedIn<R> {
    /// The greatest whole number that is no greater, with no places.
    #[must_use]
    pub fn floor(&self) -> Self {
        self.rescale(0, Round::Floor)
    }

    /// The least whole number that is no less, with no places.
    #[must_use]
    pub fn ceil(&self) -> Self {
        self.rescale(0, Round::Ceil)
    }

    /// The nearest whole number, with no places. A tie goes away from zero.
    #[must_use]
    pub fn round(&self) -> Self {
        self.rescale(0, Round::HalfAway)
    }

    /// The part before the point, with no places.
    #[must_use]
    pub fn trunc(&self) -> Self {
        self.rescale(0, Round::TowardZero)
    }

    /// The part after the point, with the sign and places of `self`.
    #[must_use]
    pub fn fract(&self) -> Self {
        let (magnitude, places) = (self.units.magnitude().low_digits(self.places), self.places);
        let units = IntegerIn::from_parts(self.is_negative(), magnitude);
        Self { units, places }
    }

    /// −1, 0 or 1, by the sign, with no places.
    #[must_use]
    pub fn signum(&self) -> Self {
        Self::whole(self.units.signum())
    }
}

macro_rules! try_into_primitives {
    ($($primitive:ty)+) => {$(
        /// Only a whole number converts: round it first, or let `ToPrimitive` cut its fraction.
        impl<R: LimbRadix> TryFrom<&FixedIn<R>> for $primitive {
            type Error = Error;

            fn try_from(value: &FixedIn<R>) -> Result<Self, Error> {
                match value.is_integer() {
                    true => value.to_integer(Round::TowardZero).try_into(),
                    false => Err(Error::NotWhole),
                }
            }
        }

        impl<R: LimbRadix> TryFrom<FixedIn<R>> for $primitive {
            type Error = Error;

            fn try_from(value: FixedIn<R>) -> Result<Self, Error> {
                Self::try_from(&value)
            }
        }
    )+};
}

try_into_primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
