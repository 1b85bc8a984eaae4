//! Traits that natural numbers and integers implement alike.

/// Implements the num-traits traits that natural numbers and integers define alike.
macro_rules! shared_traits {
    ($number:ident) => {
        impl<R: LimbRadix> num_traits::Zero for $number<R> {
            #[inline]
            fn zero() -> Self {
                Self::ZERO
            }

            #[inline]
            fn is_zero(&self) -> bool {
                self.is_zero()
            }
        }

        impl<R: LimbRadix> num_traits::One for $number<R> {
            #[inline]
            fn one() -> Self {
                Self::ONE
            }
        }

        impl<R: LimbRadix> num_traits::ConstZero for $number<R> {
            const ZERO: Self = Self::ZERO;
        }

        impl<R: LimbRadix> num_traits::ConstOne for $number<R> {
            const ONE: Self = Self::ONE;
        }

        impl<R: LimbRadix> num_traits::Num for $number<R> {
            type FromStrRadixErr = $crate::Error;

            fn from_str_radix(text: &str, base: u32) -> Result<Self, $crate::Error> {
                Self::from_str_radix(text, base)
            }
        }

        impl<R: LimbRadix> std::str::FromStr for $number<R> {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, $crate::Error> {
                Self::from_str_radix(text, 10)
            }
        }

        impl<R: LimbRadix> num_traits::CheckedAdd for $number<R> {
            fn checked_add(&self, rhs: &Self) -> Option<Self> {
                Some(self + rhs)
            }
        }

        impl<R: LimbRadix> num_traits::CheckedMul for $number<R> {
            fn checked_mul(&self, rhs: &Self) -> Option<Self> {
                self.try_mul(rhs).ok()
            }
        }

        impl<R: LimbRadix> num_traits::CheckedDiv for $number<R> {
            fn checked_div(&self, rhs: &Self) -> Option<Self> {
                (!rhs.is_zero()).then(|| self / rhs)
            }
        }

        impl<R: LimbRadix> num_traits::CheckedRem for $number<R> {
            fn checked_rem(&self, rhs: &Self) -> Option<Self> {
                (!rhs.is_zero()).then(|| self % rhs)
            }
        }

        impl<R: LimbRadix> num_traits::CheckedEuclid for $number<R> {
            fn checked_div_euclid(&self, rhs: &Self) -> Option<Self> {
                (!rhs.is_zero()).then(|| num_traits::Euclid::div_euclid(self, rhs))
            }

            fn checked_rem_euclid(&self, rhs: &Self) -> Option<Self> {
                (!rhs.is_zero()).then(|| num_traits::Euclid::rem_euclid(self, rhs))
            }
        }

        impl num_traits::CheckedShl for $number<$crate::Binary> {
            fn checked_shl(&self, count: u32) -> Option<Self> {
                self.try_shl(count.into()).ok()
            }
        }

        impl num_traits::CheckedShr for $number<$crate::Binary> {
            fn checked_shr(&self, count: u32) -> Option<Self> {
                Some(self >> count)
            }
        }

        impl<R: LimbRadix> num_traits::MulAdd for $number<R> {
            type Output = Self;

            fn mul_add(self, factor: Self, term: Self) -> Self {
                self * factor + term
            }
        }

        shared_traits!(@pow $number: u8 u16 u32 u64 usize);
    };
    (@pow $number:ident: $($exponent:ty)+) => {$(
        impl<R: LimbRadix> num_traits::Pow<$exponent> for &$number<R> {
            type Output = $number<R>;

            #[track_caller]
            fn pow(self, exponent: $exponent) -> $number<R> {
                $number::pow(self, exponent as u64)
            }
        }

        impl<R: LimbRadix> num_traits::Pow<$exponent> for $number<R> {
            type Output = Self;

            #[track_caller]
            fn pow(self, exponent: $exponent) -> Self {
                $number::pow(&self, exponent as u64)
            }
        }
    )+};
}
pub(crate) use shared_traits;

/// Implements the formatting traits, which treat width, fill, sign and `#` as the primitives do.
macro_rules! forward_formats {
    ($number:ident) => {
        forward_formats!($number: Debug 10 "" false, Display 10 "" false, Binary 2 "0b" false,
            Octal 8 "0o" false, LowerHex 16 "0x" false, UpperHex 16 "0x" true);
    };
    ($number:ident: $($trait:ident $base:literal $prefix:literal $upper:literal),+) => {$(
        impl<R: LimbRadix> std::fmt::$trait for $number<R> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let (negative, magnitude) = self.sign_and_magnitude();
                magnitude.with_text($base, $upper, |digits| f.pad_integral(!negative, $prefix, digits))
            }
        }
    )+};
}
pub(crate) use forward_formats;

/// Derives `TryFrom` for each primitive integer from `ToPrimitive`.
macro_rules! try_into_primitives {
    ($number:ident) => {
        $crate::impl_macros::try_into_primitives!($number:
            u8 to_u8, u16 to_u16, u32 to_u32, u64 to_u64, u128 to_u128, usize to_usize,
            i8 to_i8, i16 to_i16, i32 to_i32, i64 to_i64, i128 to_i128, isize to_isize);
    };
    ($number:ident: $($primitive:ident $method:ident),+) => {$(
        impl<R: LimbRadix> TryFrom<&$number<R>> for $primitive {
            type Error = $crate::Error;

            #[inline]
            fn try_from(value: &$number<R>) -> Result<Self, Self::Error> {
                match num_traits::ToPrimitive::$method(value) {
                    Some(value) => Ok(value),
                    None => Err($crate::Error::DoesNotFit { target: stringify!($primitive) }),
                }
            }
        }

        impl<R: LimbRadix> TryFrom<$number<R>> for $primitive {
            type Error = $crate::Error;

            #[inline]
            fn try_from(value: $number<R>) -> Result<Self, Self::Error> {
                Self::try_from(&value)
            }
        }
    )+};
}
pub(crate) use try_into_primitives;
