//! Certified digits, kept as limbs and turned into text a piece at a time.

use std::fmt;
use std::io::{self, Write};
use std::time::Duration;

use fixedpoint::kernels::write_decimal_limbs;
use fixedpoint::{Engine, Limb};

use crate::{Layout, Phase};

/// Text is made in pieces that stay in the second-level cache: a whole number of decimal limbs.
const PIECE: usize = 18 * 14_000;

/// Limbs are little-endian, with the integer limb on top and the guard still in place.
#[derive(Clone)]
pub(crate) enum Store {
    Decimal(Vec<Limb>),
    /// For a base that is a power of two.
    Binary(Vec<Limb>),
    /// The integer digit and the places, with no point.
    Text(String),
}

/// √2, truncated. It prints as `1.` and its places, or as `1` if it has none.
#[derive(Clone)]
pub struct Digits {
    pub(crate) store: Store,
    pub(crate) places: usize,
    pub(crate) base: u32,
    pub(crate) engine: Engine,
    pub(crate) timings: Vec<(Phase, Duration)>,
}

impl Digits {
    /// How many digits follow the point.
    #[must_use]
    pub fn places(&self) -> u64 {
        self.places as u64
    }

    /// The base of the digits.
    #[must_use]
    pub fn base(&self) -> u32 {
        self.base
    }

    /// How long each phase of the computation took: zero on a target that has no clock.
    #[must_use]
    pub fn timings(&self) -> &[(Phase, Duration)] {
        &self.timings
    }

    /// Writes the digits and a newline, in large pieces and constant memory.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_to(&self, mut out: impl Write, layout: Layout) -> io::Result<()> {
        out.write_all(self.head().as_bytes())?;
        let mut spaced = Vec::new();
        self.try_for_each_piece(0, self.places, |before, piece| {
            out.write_all(layout.arrange(before, piece, &mut spaced))
        })?;
        out.write_all(b"\n")
    }

    fn head(&self) -> &'static str {
        if self.places == 0 { "1" } else { "1." }
    }

    /// Visits the places after `from` up to `to` as ASCII, with the count of places before each piece.
    pub(crate) fn try_for_each_piece<E>(
        &self,
        from: usize,
        to: usize,
        mut visit: impl FnMut(usize, &[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut buffer = vec![0; PIECE.min(to - from)];
        (from..to).step_by(PIECE).try_for_each(|before| {
            let piece = &mut buffer[..PIECE.min(to - before)];
            self.fill(before, piece);
            visit(before, piece)
        })
    }

    /// Fills `out` with the places that follow the first `before`, as ASCII.
    pub(crate) fn fill(&self, before: usize, out: &mut [u8]) {
        assert!(
            before + out.len() <= self.places,
            "guard digits are not certified"
        );
        match &self.store {
            Store::Decimal(limbs) => {
                fill_decimal(self.engine, &limbs[..limbs.len() - 1], before, out)
            }
            Store::Binary(limbs) => {
                let bits = self.base.ilog2() as usize;
                fill_binary(&limbs[..limbs.len() - 1], bits, before, out);
            }
            Store::Text(text) => out.copy_from_slice(&text.as_bytes()[1 + before..][..out.len()]),
        }
    }
}

fn fill_decimal(engine: Engine, fraction: &[Limb], mut before: usize, mut out: &mut [u8]) {
    while !out.is_empty() {
        let (end, skip) = (fraction.len() - before / 18, before % 18);
        let whole_limbs = out.len() / 18;
        let written = if skip == 0 && whole_limbs > 0 {
            write_decimal_limbs(
                engine,
                &fraction[end - whole_limbs..end],
                &mut out[..18 * whole_limbs],
            );
            18 * whole_limbs
        } else {
            let (mut text, len) = ([0; 18], out.len().min(18 - skip));
            write_decimal_limbs(engine, &fraction[end - 1..end], &mut text);
            out[..len].copy_from_slice(&text[skip..][..len]);
            len
        };
        before += written;
        out = &mut out[written..];
    }
}

fn fill_binary(fraction: &[Limb], bits: usize, before: usize, out: &mut [u8]) {
    const SYMBOLS: &[u8; 32] = b"0123456789abcdefghijklmnopqrstuv";
    let per_word = 64 / bits;
    for (index, text) in out.chunks_mut(per_word).enumerate() {
        let bits_before = (before + index * per_word) * bits;
        let top = fraction.len() - 1 - bits_before / 64;
        let next = top.checked_sub(1).map_or(0, |below| fraction[below]);
        let pair = u128::from(fraction[top]) << 64 | u128::from(next);
        let mut word = (pair << (bits_before % 64) >> 64) as u64;
        for symbol in text {
            *symbol = SYMBOLS[(word >> (64 - bits)) as usize % 32];
            word <<= bits;
        }
    }
}

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.head())?;
        self.try_for_each_piece(0, self.places, |_, piece| {
            f.write_str(str::from_utf8(piece).expect("digits are ASCII"))
        })
    }
}

impl fmt::Debug for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Digits")
            .field("places", &self.places)
            .field("base", &self.base)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Request;
    use crate::testing::expected;

    #[test]
    fn any_stretch_of_places_can_be_had() {
        for base in [2, 4, 7, 8, 10, 16, 32] {
            let digits = Request::new(150).base(base).compute().unwrap();
            assert_eq!((digits.places(), digits.base()), (150, base));
            let expected = expected(150, base);
            for before in 0..=150 {
                for len in 0..=150 - before {
                    let mut out = vec![0; len];
                    digits.fill(before, &mut out);
                    assert_eq!(out, expected.as_bytes()[2 + before..][..len]);
                }
            }
        }
    }

    #[test]
    fn a_layout_carries_on_from_piece_to_piece() {
        let digits = Request::new(2 * PIECE as u64 + 5).compute().unwrap();
        let layout = Layout::new().group(11).line(47);
        let mut written = Vec::new();
        digits.write_to(&mut written, layout).unwrap();

        let text = digits.to_string();
        let lines = text.as_bytes()[2..].chunks(47);
        let lines = lines.map(|line| line.chunks(11).collect::<Vec<_>>().join(&b' '));
        let body = lines.collect::<Vec<_>>().join(&b'\n');
        assert!(written == [b"1.\n", &body[..], b"\n"].concat());
        assert_eq!(layout.bytes(digits.places()), written.len() as u64);
    }
}
