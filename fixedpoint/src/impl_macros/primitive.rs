//! Primitive integers, and references to them, as operands.

/// A primitive integer or a reference to one. It cannot be named outside the crate.
///
/// One implementation for all of them lets `(&x * 2).abs()` find its type before the literal does.
pub trait Primitive: Copy {
    /// The integer's type.
    type Value;

    /// The integer.
    fn value(self) -> Self::Value;
}

macro_rules! primitives {
    ($($primitive:ty)+) => {$(
        impl Primitive for $primitive {
            type Value = $primitive;

            #[inline]
            fn value(self) -> $primitive {
                self
            }
        }

        impl Primitive for &$primitive {
            type Value = $primitive;

            #[inline]
            fn value(self) -> $primitive {
                *self
            }
        }
    )+};
}

primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// Derives an operator with a primitive on either side, from its form on two numbers.
macro_rules! primitive_operands {
    ($number:ident, $trait:ident $method:ident, $assign_trait:ident $assign:ident: $($primitive:ty)+) => {
        impl<R: LimbRadix, T: $crate::impl_macros::Primitive> $assign_trait<T> for $number<R>
        where
            $number<R>: From<T::Value>,
        {
            #[inline(always)]
            #[track_caller]
            fn $assign(&mut self, rhs: T) {
                $assign_trait::<&Self>::$assign(self, &Self::from(rhs.value()));
            }
        }

        $crate::impl_macros::primitive_operands!(@sides $number, $trait $method, $number<R>: $($primitive)+);
        $crate::impl_macros::primitive_operands!(@sides $number, $trait $method, &$number<R>: $($primitive)+);
    };
    (@sides $number:ident, $trait:ident $method:ident, $big:ty: $($primitive:ty)+) => {
        impl<R: LimbRadix, T: $crate::impl_macros::Primitive> $trait<T> for $big
        where
            $number<R>: From<T::Value>,
        {
            type Output = $number<R>;

            #[inline(always)]
            #[track_caller]
            fn $method(self, rhs: T) -> $number<R> {
                $trait::<&$number<R>>::$method(self, &$number::<R>::from(rhs.value()))
            }
        }

        $(
            $crate::impl_macros::primitive_operands!(@left $number, $trait $method, $big, $primitive);
            $crate::impl_macros::primitive_operands!(@left $number, $trait $method, $big, &$primitive);
        )+
    };
    (@left $number:ident, $trait:ident $method:ident, $big:ty, $primitive:ty) => {
        impl<R: LimbRadix> $trait<$big> for $primitive {
            type Output = $number<R>;

            #[inline(always)]
            #[track_caller]
            fn $method(self, rhs: $big) -> $number<R> {
                let value = $crate::impl_macros::Primitive::value(self);
                $trait::$method(&$number::<R>::from(value), rhs)
            }
        }
    };
}
pub(crate) use primitive_operands;
