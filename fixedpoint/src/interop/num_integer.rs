//! The num-integer traits, on which `Ratio` and `binomial` are built.

use crate::{ExtendedGcd, IntegerIn, LimbRadix, NaturalIn};
use num_integer::{Integer, Roots};

macro_rules! whole_number {
    ($number:ident { $($own:item)+ }) => {
        impl<R: LimbRadix> Integer for $number<R> {
            $($own)+

            fn gcd(&self, other: &Self) -> Self {
                self.gcd(other)
            }

            fn lcm(&self, other: &Self) -> Self {
                self.lcm(other)
            }

            fn is_multiple_of(&self, other: &Self) -> bool {
                self.is_zero() || !other.is_zero() && (self % other).is_zero()
            }

            fn is_even(&self) -> bool {
                self.is_even()
            }

            fn is_odd(&self) -> bool {
                self.is_odd()
            }

            fn div_rem(&self, other: &Self) -> (Self, Self) {
                self.div_rem(other)
            }

            fn dec(&mut self) {
                *self -= 1u8;
            }

            fn inc(&mut self) {
                *self += 1u8;
            }
        }

        impl<R: LimbRadix> Roots for $number<R> {
            fn nth_root(&self, degree: u32) -> Self {
                self.nth_root(degree)
            }

            fn sqrt(&self) -> Self {
                self.sqrt()
            }
        }
    };
}

whole_number!(NaturalIn {
    fn div_floor(&self, other: &Self) -> Self {
        self / other
    }

    fn mod_floor(&self, other: &Self) -> Self {
        self % other
    }

    fn div_mod_floor(&self, other: &Self) -> (Self, Self) {
        self.div_rem(other)
    }

    fn gcd_lcm(&self, other: &Self) -> (Self, Self) {
        let gcd = self.gcd(other);
        let lcm = multiple(self, other, &gcd);
        (gcd, lcm)
    }
});

whole_number!(IntegerIn {
    fn div_floor(&self, other: &Self) -> Self {
        match self.is_negative() == other.is_negative() {
            true => self / other,
            false => self.div_mod_floor(other).0,
        }
    }

    fn mod_floor(&self, other: &Self) -> Self {
        let rest = self % other;
        if opposes(&rest, other) { rest + other } else { rest }
    }

    fn div_mod_floor(&self, other: &Self) -> (Self, Self) {
        match self.div_rem(other) {
            (quotient, rest) if opposes(&rest, other) => (quotient - 1u8, rest + other),
            floor => floor,
        }
    }

    fn gcd_lcm(&self, other: &Self) -> (Self, Self) {
        let (gcd, lcm) = self.magnitude().gcd_lcm(other.magnitude());
        (gcd.into(), lcm.into())
    }

    fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
        self.extended_gcd(other)
    }

    fn extended_gcd_lcm(&self, other: &Self) -> (ExtendedGcd<Self>, Self) {
        let found = self.extended_gcd(other);
        let lcm = multiple(self.magnitude(), other.magnitude(), found.gcd.magnitude());
        (found, lcm.into())
    }
});

/// The least common multiple, given the greatest common divisor.
fn multiple<R: LimbRadix>(a: &NaturalIn<R>, b: &NaturalIn<R>, gcd: &NaturalIn<R>) -> NaturalIn<R> {
    if gcd.is_zero() {
        NaturalIn::ZERO
    } else {
        a / gcd * b
    }
}

/// Whether a remainder has the sign that the divisor does not.
fn opposes<R: LimbRadix>(rest: &IntegerIn<R>, divisor: &IntegerIn<R>) -> bool {
    !rest.is_zero() && rest.is_negative() != divisor.is_negative()
}
