//! The many forms of an operator, from the two that do the work.

/// From `&T op &T` and `T op= &T`, derives the forms on values, which reuse their memory.
macro_rules! forward_operator {
    ([$($generics:tt)*] $type:ty, $trait:ident $method:ident, $assign_trait:ident $assign:ident
        $(, $commutative:ident)?) => {
        impl<$($generics)*> $assign_trait<$type> for $type {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, rhs: $type) {
                self.$assign(&rhs);
            }
        }

        impl<$($generics)*> $trait<&$type> for $type {
            type Output = $type;

            #[inline(always)]
            #[track_caller]
            fn $method(mut self, rhs: &$type) -> $type {
                // A fresh result is written where it is wanted. One in place must then be moved.
                if self.is_inline() {
                    return $trait::$method(&self, rhs);
                }
                self.$assign(rhs);
                $crate::arch::moved_by_words(self)
            }
        }

        impl<$($generics)*> $trait<$type> for $type {
            type Output = $type;

            #[inline(always)]
            #[track_caller]
            fn $method(self, rhs: $type) -> $type {
                self.$method(&rhs)
            }
        }

        impl<$($generics)*> $trait<$type> for &$type {
            type Output = $type;

            #[inline(always)]
            #[track_caller]
            fn $method(self, rhs: $type) -> $type {
                $crate::impl_macros::forward_operator!(@reversed self $method rhs $($commutative)?)
            }
        }
    };
    (@reversed $lhs:ident $method:ident $rhs:ident commutative) => { $rhs.$method($lhs) };
    (@reversed $lhs:ident $method:ident $rhs:ident) => { $lhs.$method(&$rhs) };
}
pub(crate) use forward_operator;

/// Derives `+ - * / %` on values, and with each primitive on either side, and `Sum` and `Product`.
macro_rules! forward_arithmetic {
    ($number:ident: $($primitive:ty)+) => {
        forward_arithmetic!(@each $number, Add add, AddAssign add_assign commutative: $($primitive)+);
        forward_arithmetic!(@each $number, Sub sub, SubAssign sub_assign: $($primitive)+);
        forward_arithmetic!(@each $number, Mul mul, MulAssign mul_assign commutative: $($primitive)+);
        forward_arithmetic!(@each $number, Div div, DivAssign div_assign: $($primitive)+);
        forward_arithmetic!(@each $number, Rem rem, RemAssign rem_assign: $($primitive)+);

        impl<R: LimbRadix, T> std::iter::Sum<T> for $number<R>
        where
            Self: Add<T, Output = Self>,
        {
            fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
                terms.fold(Self::ZERO, Add::add)
            }
        }

        impl<R: LimbRadix, T> std::iter::Product<T> for $number<R>
        where
            Self: Mul<T, Output = Self>,
        {
            fn product<I: Iterator<Item = T>>(factors: I) -> Self {
                let len = |part: &Self| part.limbs().len();
                $crate::impl_macros::balanced_product(factors, Self::ONE, len, |a, b| a * b)
            }
        }
    };
    (@each $number:ident, $trait:ident $method:ident,
        $assign_trait:ident $assign:ident $($commutative:ident)?: $($primitive:ty)+) => {
        $crate::impl_macros::forward_operator!(
            [R: LimbRadix] $number<R>, $trait $method, $assign_trait $assign $(, $commutative)?
        );
        $crate::impl_macros::primitive_operands!(
            $number, $trait $method, $assign_trait $assign: $($primitive)+
        );
    };
}
pub(crate) use forward_arithmetic;

/// Multiplies partial products of like lengths, so that n factors cost O(M(n) log n), where
/// one running product would cost O(n²).
pub(crate) fn balanced_product<N: Clone + std::ops::Mul<T, Output = N>, T>(
    factors: impl Iterator<Item = T>,
    one: N,
    len: impl Fn(&N) -> usize,
    multiply: impl Fn(&N, &N) -> N,
) -> N {
    /// Factors join one running product until it has this many limbs.
    const RUN: usize = 32;
    // Each part is over twice as long as the next.
    let mut parts: Vec<N> = Vec::new();
    let mut run = one.clone();
    for factor in factors {
        run = run * factor;
        if len(&run) >= RUN {
            while let Some(part) = parts.pop_if(|part| len(part) <= 2 * len(&run)) {
                run = multiply(&part, &run);
            }
            parts.push(std::mem::replace(&mut run, one.clone()));
        }
    }
    (parts.iter().rev()).fold(run, |product, part| multiply(part, &product))
}

/// Derives `& | ^` from `bitwise` and `bitwise_assign`, and the shifts.
macro_rules! forward_bit_operators {
    ($type:ty) => {
        const _: () = {
            use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign};
            use $crate::impl_macros::forward_shifts;

            forward_bit_operators!($type, BitAnd bitand, BitAndAssign bitand_assign);
            forward_bit_operators!($type, BitOr bitor, BitOrAssign bitor_assign);
            forward_bit_operators!($type, BitXor bitxor, BitXorAssign bitxor_assign);
            forward_shifts!($type);
        };
    };
    ($type:ty, $trait:ident $method:ident, $assign_trait:ident $assign:ident) => {
        impl $trait<&$type> for &$type {
            type Output = $type;

            #[inline]
            fn $method(self, rhs: &$type) -> $type {
                self.bitwise(rhs, Limb::$method)
            }
        }

        impl $assign_trait<&$type> for $type {
            #[inline]
            fn $assign(&mut self, rhs: &$type) {
                self.bitwise_assign(rhs, Limb::$method);
            }
        }

        $crate::impl_macros::forward_operator!([] $type, $trait $method, $assign_trait $assign, commutative);
    };
}
pub(crate) use forward_bit_operators;

/// Derives `<<` and `>>` by each primitive from `shl_digits`, `shr_digits` and their forms in place.
macro_rules! forward_shifts {
    ($type:ty) => {
        forward_shifts!($type: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    };
    ($type:ty: $($count:ty)+) => {$(
        forward_shifts!(@one $type, $count, Shl shl shl_digits, ShlAssign shl_assign shl_bits_assign);
        forward_shifts!(@one $type, $count, Shr shr shr_digits, ShrAssign shr_assign shr_bits_assign);
        forward_shifts!(@one $type, &$count, Shl shl shl_digits, ShlAssign shl_assign shl_bits_assign);
        forward_shifts!(@one $type, &$count, Shr shr shr_digits, ShrAssign shr_assign shr_bits_assign);
    )+};
    (@one $type:ty, $count:ty, $trait:ident $method:ident $work:ident,
        $assign_trait:ident $assign:ident $work_in_place:ident) => {
        impl std::ops::$trait<$count> for &$type {
            type Output = $type;

            #[inline(always)]
            #[track_caller]
            fn $method(self, count: $count) -> $type {
                self.$work($crate::impl_macros::shift_count(count))
            }
        }

        impl std::ops::$trait<$count> for $type {
            type Output = $type;

            #[inline(always)]
            #[track_caller]
            fn $method(mut self, count: $count) -> $type {
                let count = $crate::impl_macros::shift_count(count);
                // Up to a product of a few limbs, a fresh result is faster than moving whole limbs.
                if self.is_inline() || count >= 64 && self.limbs().len() <= 2 * $crate::natural::FEW {
                    return self.$work(count);
                }
                self.$work_in_place(count);
                $crate::arch::moved_by_words(self)
            }
        }

        impl std::ops::$assign_trait<$count> for $type {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, count: $count) {
                self.$work_in_place($crate::impl_macros::shift_count(count));
            }
        }
    };
}
pub(crate) use forward_shifts;

/// A count past `u64::MAX` acts as that does: no number is so long.
#[inline]
#[track_caller]
pub(crate) fn shift_count(count: impl super::Primitive<Value: num_traits::PrimInt>) -> u64 {
    let count = count.value();
    assert!(
        count >= num_traits::zero(),
        "a shift count is negative; shift the other way"
    );
    num_traits::ToPrimitive::to_u64(&count).unwrap_or(u64::MAX)
}

/// Implements `&T op &T` and `T op= &T`, each from an expression in the named operands.
macro_rules! operator {
    ($number:ident, $trait:ident $method:ident, $assign_trait:ident $assign:ident,
        |$a:ident, $b:ident| $value:expr, $in_place:expr) => {
        impl<R: LimbRadix> $trait<&$number<R>> for &$number<R> {
            type Output = $number<R>;

            #[inline(always)]
            #[track_caller]
            fn $method(self, $b: &$number<R>) -> $number<R> {
                let $a = self;
                $value
            }
        }

        impl<R: LimbRadix> $assign_trait<&$number<R>> for $number<R> {
            #[inline(always)]
            #[track_caller]
            fn $assign(&mut self, $b: &$number<R>) {
                let $a = self;
                $in_place;
            }
        }
    };
}
pub(crate) use operator;
