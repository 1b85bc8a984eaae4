//! Digit patterns as typed and printed.

use std::io::{self, Write};

use bm1pi::{Bm1pi, parse_part};
use clap::ValueEnum;
use fixedpoint::Natural;
use numerals::{Base, Doubt, ParseErrorKind, Position, Syntax, is_blank, is_minus};

/// The lowest bit of each of eight bytes.
const LOW_BITS: u64 = u64::from_le_bytes([1; 8]);
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
/// Multiplying by Σ 2⁹ᵏ moves bit 8k to bit 63 − k, and bit 7 − k to bit 8k + 7, with no carries.
const DIAGONAL: u64 = 0x8040_2010_0804_0201;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Notation {
    /// The digits themselves: 11101001
    #[default]
    Bits,
    /// The digits as a binary number, in decimal: 233
    Decimal,
    /// Four digits to a character: e9
    Hex,
}

impl Notation {
    fn base(self) -> Base {
        match self {
            Self::Bits => Base::BINARY,
            Self::Decimal => Base::DECIMAL,
            Self::Hex => Base::HEXADECIMAL,
        }
    }

    /// A pattern of any length, with whatever separators or prefix the shared reader takes.
    pub fn read(self, typed: &str) -> Result<Bm1pi, String> {
        match self.read_plain(typed) {
            Some(bits) => Ok(Bm1pi::from_pattern(bits)),
            None => self.read_with_doubts(typed).map(|(number, _)| number),
        }
    }

    /// [`read`](Self::read), with the likely mistakes in `typed`.
    pub fn read_with_doubts(self, typed: &str) -> Result<(Bm1pi, Vec<Doubt>), String> {
        if let Some(tab) = inner_tab(typed) {
            return Err(format!(
                "a tab parts two cells at {}; give one pattern, or pipe a table to to-cartesian --column N",
                Position::locate(typed, tab)
            ));
        }
        // A spreadsheet quotes its cells. A blank in the quote's place keeps the positions.
        let unquoted = typed
            .strip_prefix('"')
            .and_then(|rest| rest.trim_end().strip_suffix('"'));
        let unquoted = unquoted.map(|inner| format!(" {inner}"));
        let typed = unquoted.as_deref().unwrap_or(typed);
        let syntax = Syntax::integer(self.base()).any_prefix();
        let numeral = numerals::read(typed, syntax);
        // Programs take a column of patterns for decimal numbers, and save 1001.0 or 1.001e+03.
        if numeral.is_err() && self != Self::Hex && typed.len() < 100 {
            match parse_part(typed) {
                Ok(number) if typed.contains(['.', ',']) && !number.is_negative() => {
                    if let Some(bits) = self.read_plain(&number.to_string()) {
                        return Ok((Bm1pi::from_pattern(bits), Vec::new()));
                    }
                }
                Err(error) if typed.contains("e+") || typed.contains("E+") => {
                    return Err(error.to_string());
                }
                _ => {}
            }
        }
        let numeral = numeral.map_err(|error| match error.kind() {
            ParseErrorKind::InvalidDigit { digit, base } if *base == Base::BINARY => format!(
                "'{digit}' at {} is not a digit; use 0 and 1, or pass --input decimal or --input hex",
                error.position()
            ),
            _ => error.to_string(),
        })?;
        if let Some(minus) = typed.find(is_minus) {
            let at = Position::locate(typed, minus);
            return Err(format!(
                "digits have no sign, but one stands at {at}; remove it (−1 is 11101)"
            ));
        }
        Natural::from_digits(numeral.digits(), numeral.base().max_digit() + 1)
            .map(|pattern| {
                (
                    Bm1pi::from_pattern(pattern),
                    numerals::doubts(typed, &numeral, syntax),
                )
            })
            .map_err(|error| error.to_string())
    }

    /// The usual line of a stream: nothing but digits, and no more than 128 bits.
    fn read_plain(self, typed: &str) -> Option<u128> {
        if self != Self::Bits {
            return u128::from_str_radix(typed, self.base().max_digit() + 1).ok();
        }
        if !(1..=128).contains(&typed.len()) {
            return None;
        }
        let mut padded = [b'0'; 128];
        padded[128 - typed.len()..].copy_from_slice(typed.as_bytes());
        let mut bytes = [0; 16];
        for (byte, &characters) in bytes.iter_mut().zip(padded.as_chunks().0) {
            let digits = u64::from_le_bytes(characters) ^ ZEROS;
            if digits & !LOW_BITS != 0 {
                return None;
            }
            *byte = (digits.wrapping_mul(DIAGONAL) >> 56) as u8;
        }
        Some(u128::from_be_bytes(bytes))
    }

    pub fn format(self, number: &Bm1pi) -> String {
        number.pattern().to_str_radix(self.base().max_digit() + 1)
    }

    pub fn write_line(self, out: &mut impl Write, bits: u128) -> io::Result<()> {
        match self {
            Self::Decimal => writeln!(out, "{bits}"),
            Self::Hex => writeln!(out, "{bits:x}"),
            Self::Bits => {
                let mut line = [b'\n'; 129];
                for (characters, byte) in line.as_chunks_mut().0.iter_mut().zip(bits.to_be_bytes())
                {
                    let digits = u64::from(byte).wrapping_mul(DIAGONAL) >> 7 & LOW_BITS;
                    *characters = (digits + ZEROS).to_le_bytes();
                }
                out.write_all(&line[bits.leading_zeros().min(127) as usize..])
            }
        }
    }
}

/// The offset of a tab that has digits on both sides in its line.
fn inner_tab(text: &str) -> Option<usize> {
    let mut start = 0;
    text.split_inclusive(['\n', '\r']).find_map(|line| {
        start += line.len();
        let rest = line.trim_start_matches(is_blank);
        Some(start - rest.len() + rest.trim_end_matches(is_blank).find('\t')?)
    })
}
