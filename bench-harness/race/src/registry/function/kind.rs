//! The signatures that a function may have.

use std::fmt;

/// What a function computes, and so how it is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    ToCarthesian,
    ToBm1pi,
    Add,
    Mul,
    Div,
}

/// The size of `__int128`.
pub const WIDE_BYTES: usize = 16;

/// What `bench-harness header` prints.
pub const HEADER: &str = include_str!("hippasus.h");

impl Kind {
    pub const ALL: [Self; 5] = [
        Self::ToCarthesian,
        Self::ToBm1pi,
        Self::Add,
        Self::Mul,
        Self::Div,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::ToCarthesian => "to-carthesian",
            Self::ToBm1pi => "to-bm1pi",
            Self::Add => "add",
            Self::Mul => "mul",
            Self::Div => "div",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase().replace('_', "-");
        let name = name.replace("cartesian", "carthesian");
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    /// The names of `kinds`, for a message.
    pub fn list(kinds: &[Self]) -> String {
        let names: Vec<&str> = kinds.iter().map(|kind| kind.name()).collect();
        names.join(", ")
    }

    /// Whether its operands are arrays of limbs. The others convert one 128-bit value a call.
    pub fn has_limbs(self) -> bool {
        matches!(self, Self::Add | Self::Mul | Self::Div)
    }

    /// The header's names for the operands.
    pub fn inputs(self) -> &'static [&'static str] {
        match self {
            Self::ToCarthesian => &["digits"],
            Self::ToBm1pi => &["real", "imag"],
            Self::Add | Self::Mul | Self::Div => &["a", "b"],
        }
    }

    pub fn outputs(self) -> &'static [&'static str] {
        match self {
            Self::ToCarthesian => &["real", "imag"],
            Self::ToBm1pi => &["digits"],
            Self::Add | Self::Mul => &["out"],
            Self::Div => &["quotient", "remainder"],
        }
    }

    /// The bytes of each output, for these operands.
    pub fn output_bytes(self, operands: &[Vec<u8>], limb_bytes: usize) -> Vec<usize> {
        let (a, b) = (operands[0].len(), operands.get(1).map_or(0, Vec::len));
        match self {
            Self::ToCarthesian => vec![a, a],
            Self::ToBm1pi => vec![a],
            Self::Add => vec![a + limb_bytes],
            Self::Mul => vec![a + b],
            Self::Div => vec![a - b + limb_bytes, b],
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
