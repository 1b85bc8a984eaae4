//! Integers as the bytes of their two's complement.

use super::Integer;
use crate::Natural;
use num_traits::{FromBytes, ToBytes};

impl Integer {
    /// The fewest bytes of the two's complement that show the sign, least significant first.
    /// There is always one.
    ///
    /// ```
    /// use fixedpoint::Integer;
    ///
    /// assert_eq!(Integer::from(-129).to_le_bytes(), [0x7f, 0xff]);
    /// assert_eq!(Integer::from(128).to_le_bytes(), [0x80, 0]);
    /// ```
    #[must_use]
    #[doc(alias = "to_signed_bytes_le")]
    pub fn to_le_bytes(&self) -> Vec<u8> {
        let mut bytes = match self.negative {
            true => (&self.magnitude - 1u8).to_le_bytes(),
            false => self.magnitude.to_le_bytes(),
        };
        if bytes.last().is_none_or(|&top| top >= 0x80) {
            bytes.push(0);
        }
        if self.negative {
            bytes.iter_mut().for_each(|byte| *byte = !*byte);
        }
        bytes
    }

    /// [`Self::to_le_bytes`], most significant first.
    #[must_use]
    #[doc(alias = "to_signed_bytes_be")]
    pub fn to_be_bytes(&self) -> Vec<u8> {
        let mut bytes = self.to_le_bytes();
        bytes.reverse();
        bytes
    }

    /// The integer with this two's complement, least significant byte first: zero for none.
    #[must_use]
    #[doc(alias = "from_signed_bytes_le")]
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        Self::from_complement(Natural::from_le_bytes(bytes), bytes.len())
    }

    /// [`Self::from_le_bytes`], most significant first.
    #[must_use]
    #[doc(alias = "from_signed_bytes_be")]
    pub fn from_be_bytes(bytes: &[u8]) -> Self {
        Self::from_complement(Natural::from_be_bytes(bytes), bytes.len())
    }

    fn from_complement(pattern: Natural, bytes: usize) -> Self {
        let bits = 8 * bytes as u64;
        match bits > 0 && pattern.bit(bits - 1) {
            true => Self::from_parts(true, (Natural::ONE << bits) - pattern),
            false => pattern.into(),
        }
    }
}

impl ToBytes for Integer {
    type Bytes = Vec<u8>;

    fn to_be_bytes(&self) -> Vec<u8> {
        self.to_be_bytes()
    }

    fn to_le_bytes(&self) -> Vec<u8> {
        self.to_le_bytes()
    }
}

impl FromBytes for Integer {
    type Bytes = [u8];

    fn from_be_bytes(bytes: &[u8]) -> Self {
        Self::from_be_bytes(bytes)
    }

    fn from_le_bytes(bytes: &[u8]) -> Self {
        Self::from_le_bytes(bytes)
    }
}
