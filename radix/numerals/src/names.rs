//! Enums whose members have stable names, for flags and records.

/// Declares a public, non-exhaustive enum with `ALL`, `name`, `Display` and `FromStr`.
///
/// After the enum's name come what a message calls it and the error of `FromStr`, which needs the
/// function `unknown_name` shown here. That function may be private.
///
/// ```
/// #[derive(Debug, PartialEq)]
/// pub struct Unknown(String);
///
/// impl Unknown {
///     fn unknown_name(kind: &'static str, name: &str, known: &'static [&'static str]) -> Self {
///         Self(format!("no {kind} {name}; choose {}", known.join(" or ")))
///     }
/// }
///
/// numerals::named_enum! {
///     /// Which way to round.
///     Round, "rounding", Unknown {
///         /// Toward −∞.
///         Floor = "floor",
///         /// Toward +∞.
///         Ceiling = "ceiling",
///     }
/// }
///
/// assert_eq!("floor".parse(), Ok(Round::Floor));
/// assert_eq!(Round::ALL[1].to_string(), "ceiling");
/// assert_eq!("up".parse::<Round>().unwrap_err().0, "no rounding up; choose floor or ceiling");
/// ```
#[macro_export]
macro_rules! named_enum {
    (
        $(#[$meta:meta])*
        $name:ident, $kind:literal, $error:ty {
            $($(#[$member_meta:meta])* $member:ident = $text:literal,)+
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$member_meta])* $member,)+
        }

        impl $name {
            /// Every member.
            pub const ALL: &'static [Self] = &[$(Self::$member),+];

            /// The name that commands, records and `FromStr` use.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$member => $text,)+
                }
            }
        }

        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.name())
            }
        }

        impl ::core::str::FromStr for $name {
            type Err = $error;

            fn from_str(text: &str) -> ::core::result::Result<Self, $error> {
                match text {
                    $($text => Ok(Self::$member),)+
                    _ => Err(<$error>::unknown_name($kind, text, &[$($text),+])),
                }
            }
        }
    };
}
