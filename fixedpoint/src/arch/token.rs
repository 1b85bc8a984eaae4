//! Declares a target's back ends, and the token and intrinsics of each.

/// Declares `Cpu` and `with_backend!` over the tokens given, fastest first, and `Portable`.
/// A token has the name of its [`Isa`](crate::Isa).
macro_rules! backends {
    ($($token:ident),*) => {
        /// One of the back ends.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Cpu {
            Portable($crate::arch::Portable),
            $($token($token),)*
        }

        impl Cpu {
            /// The instruction sets that this build has kernels for, fastest first.
            pub(crate) const NATIVE: &[$crate::Isa] =
                &[$($crate::Isa::$token,)* $crate::Isa::Portable];

            pub(crate) fn detect(isa: $crate::Isa) -> Option<Self> {
                match isa {
                    $crate::Isa::Portable => Some(Self::Portable($crate::arch::Portable)),
                    $($crate::Isa::$token => $token::detect().map(Self::$token),)*
                    #[allow(unreachable_patterns)]
                    _ => None,
                }
            }

            #[inline]
            pub(crate) fn isa(self) -> $crate::Isa {
                match self {
                    Self::Portable(_) => $crate::Isa::Portable,
                    $(Self::$token(_) => $crate::Isa::$token,)*
                }
            }
        }

        /// Evaluates `$body` with `$name` bound to the back end that `$cpu` holds.
        macro_rules! with_backend {
            ($cpu:expr, $name:ident => $body:expr) => {
                match $cpu {
                    $crate::arch::Cpu::Portable($name) => $body,
                    $($crate::arch::Cpu::$token($name) => $body,)*
                }
            };
        }
        pub(crate) use with_backend;
    };
}

/// Makes intrinsics methods of a token. Only those that take no pointer, and that the token's
/// features cover, may be listed.
#[allow(unused_macros)]
macro_rules! intrinsics {
    ($(fn $name:ident $(<const $imm:ident: $imm_type:ty>)? ($($arg:ident: $type:ty),*) -> $result:ty = $intrinsic:ident;)*) => {$(
        #[inline(always)]
        #[allow(unsafe_code)]
        fn $name $(<const $imm: $imm_type>)? (self, $($arg: $type),*) -> $result {
            // SAFETY: the intrinsic touches only registers, and `self` exists only if `detect`
            // found the features that it needs.
            unsafe { $crate::arch::target::intrinsics::$intrinsic $(::<$imm>)? ($($arg),*) }
        }
    )*};
}

/// One list of features serves both detection and code generation, so they cannot disagree.
///
/// The target supplies `intrinsics`, `is_detected!` and `prefetch_line`.
#[allow(unused_macros)]
macro_rules! token {
    (
        $(#[$meta:meta])*
        struct $token:ident: $($feature:tt),+;
        $($intrinsics:tt)*
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) struct $token(());

        impl $token {
            pub(crate) fn detect() -> Option<Self> {
                ($($crate::arch::target::is_detected!($feature))&&+).then_some(Self(()))
            }

            intrinsics!($($intrinsics)*);
        }

        impl $crate::arch::Backend for $token {
            #[inline(always)]
            #[allow(unsafe_code)]
            fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
                $(#[target_feature(enable = $feature)])+
                fn enabled<T>(work: impl FnOnce() -> T) -> T {
                    work()
                }
                // SAFETY: `self` exists only if `detect` found every feature enabled here.
                unsafe { enabled(work) }
            }

            #[inline(always)]
            fn prefetch_line(self, line: *const $crate::Limb) {
                $crate::arch::target::prefetch_line(line);
            }
        }
    };
}
