//! Conversion between limbs and text, and between the limb radices.
//!
//! Text is read and written in *chunks*: as many digits as fit a word. Chunks become limbs by
//! products, and limbs become chunks by divisions. Decimal text needs no division at all:
//! binary limbs are joined, as chunks, into decimal limbs.

mod bit_fields;
mod chunk;
mod join;
mod powers;
mod schoolbook;
mod split;
mod table;
#[cfg(test)]
mod tests;
mod values;

pub(crate) use chunk::{digit_letter, digit_value};
pub(crate) use values::{fields, from_fields, from_values, to_values};

use crate::limb_radix::Radix;
use crate::{Binary, ConvertAlgorithm, Decimal, Engine, Limb, LimbRadix, Natural, NaturalIn};
use crate::{limbs, thresholds};
use chunk::Chunking;
use smallvec::{SmallVec, smallvec};

/// Chunks, lowest first.
type Chunks = SmallVec<[Limb; 16]>;

/// Room for the digits of any `u128`.
pub(crate) const SHORT_TEXT: usize = 128;

/// Whether digits in `base` can be read straight off limbs of radix `R`.
pub(crate) fn is_linear<R: LimbRadix>(base: u32) -> bool {
    if R::IS_BINARY {
        base.is_power_of_two()
    } else {
        base == 10
    }
}

/// The ASCII digits of `limbs`, which has no high zeros, in a base from 2 to 36.
pub(crate) fn to_text<R: LimbRadix>(engine: Engine, limbs: &[Limb], base: u32) -> Vec<u8> {
    if limbs.is_empty() {
        return vec![b'0'];
    }
    match (R::IS_BINARY, base) {
        (false, 10) => decimal_text(engine, limbs),
        (false, _) => to_text::<Binary>(
            engine,
            change_radix::<R, Binary>(engine, limbs).limbs(),
            base,
        ),
        (true, _) if base.is_power_of_two() => {
            let mut text = blank_text(bit_fields::text_len(limbs, base));
            bit_fields::write(&mut text, limbs, base);
            text
        }
        (true, 10)
            if engine.convert != ConvertAlgorithm::Schoolbook && limbs.len() <= table::MAX_LEN =>
        {
            limbs::with_buffer(table::decimal_len(limbs.len()), |decimal| {
                table::to_decimal(decimal, limbs);
                decimal_text(engine, limbs::significant(decimal))
            })
        }
        (true, 10) if engine.convert != ConvertAlgorithm::Schoolbook => {
            decimal_text(engine, change_radix::<R, Decimal>(engine, limbs).limbs())
        }
        (true, _) => {
            let chunking = Chunking::of(base);
            let mut chunks: Chunks = smallvec![0; chunking.count_for(limbs.len())];
            if recurses(engine, limbs.len(), thresholds::SPLIT) {
                split::to_chunks(engine, &mut chunks, limbs, chunking);
            } else {
                schoolbook::to_chunks(&mut chunks, limbs, chunking);
            }
            chunking.text(limbs::significant(&chunks))
        }
    }
}

#[inline]
fn blank_text(len: usize) -> Vec<u8> {
    let mut text = crate::arch::with_capacity(len);
    text.resize(len, b'0');
    text
}

fn decimal_text(engine: Engine, limbs: &[Limb]) -> Vec<u8> {
    let (low, top) = limbs.split_at(limbs.len() - 1);
    let mut head = [0; 18];
    limbs::write_decimal_limbs(engine, top, &mut head);
    let head = &head[17 - top[0].ilog10() as usize..];
    let mut text = blank_text(head.len() + 18 * low.len());
    text[..head.len()].copy_from_slice(head);
    limbs::write_decimal_limbs(engine, low, &mut text[head.len()..]);
    text
}

/// Writes `value` into `room`, in base 10 or a power of two, and returns its digits.
pub(crate) fn to_short_text(room: &mut [u8; SHORT_TEXT], value: u128, base: u32) -> &mut [u8] {
    if value == 0 {
        room[0] = b'0';
        return &mut room[..1];
    }
    if base != 10 {
        let number = Natural::from(value);
        let text = &mut room[..bit_fields::text_len(number.limbs(), base)];
        bit_fields::write(text, number.limbs(), base);
        return text;
    }
    let (low, upper) = Decimal::split_long(0, value);
    let (middle, high) = Decimal::split(upper);
    let decimal = [low, middle, high];
    let decimal = limbs::significant(&decimal);
    let text = &mut room[..18 * decimal.len()];
    limbs::write_decimal_limbs(Engine::auto(), decimal, text);
    &mut text[17 - decimal[decimal.len() - 1].ilog10() as usize..]
}

/// The value of `text`, which holds only ASCII digits of a base from 2 to 36.
pub(crate) fn from_text<R: LimbRadix>(engine: Engine, text: &[u8], base: u32) -> NaturalIn<R> {
    let text = &text[text.iter().take_while(|&&digit| digit == b'0').count()..];
    let chunking = Chunking::of(base);
    if text.len() <= chunking.digits {
        return chunk::read(text, base).into();
    }
    if text.len() <= 2 * chunking.digits {
        let (high, low) = text.split_at(text.len() - chunking.digits);
        let [high, low] = [high, low].map(|digits| u128::from(chunk::read(digits, base)));
        return (high * u128::from(chunking.power) + low).into();
    }
    if !R::IS_BINARY && base == 10 {
        return NaturalIn::build(text.len().div_ceil(18), |out| {
            for (limb, digits) in out.iter_mut().zip(text.rchunks(18)) {
                *limb = chunk::read(digits, 10);
            }
        });
    }
    if R::IS_BINARY && base.is_power_of_two() {
        let len = bit_fields::limb_len(text, base);
        return NaturalIn::build(len, |out| bit_fields::read(out, text, base));
    }
    let chunks: Chunks = text
        .rchunks(chunking.digits)
        .map(|digits| chunk::read(digits, base))
        .collect();
    from_chunks(engine, &chunks, chunking.power.into())
}

/// The value of `limbs` in radix `From`, on limbs of radix `To`.
pub(crate) fn change_radix<From: LimbRadix, To: LimbRadix>(
    engine: Engine,
    limbs: &[Limb],
) -> NaturalIn<To> {
    if From::BASE == To::BASE {
        return NaturalIn::from_valid_limbs(limbs);
    }
    from_chunks(engine, limbs, From::BASE)
}

/// The sum of `chunks[i] · base^i`, for `base ≤ 2^64`.
fn from_chunks<R: LimbRadix>(engine: Engine, chunks: &[Limb], base: u128) -> NaturalIn<R> {
    NaturalIn::build(joined_len::<R>(chunks.len()), |out| {
        // Binary limbs always gain, from the table at the leaves.
        let threshold = if base == Binary::BASE {
            0
        } else {
            thresholds::join(engine.isa())
        };
        if recurses(engine, chunks.len(), threshold) {
            join::from_chunks::<R>(engine, out, chunks, base);
        } else {
            schoolbook::from_chunks::<R>(out, chunks, base);
        }
    })
}

/// Whether chunks in `base` become limbs of radix `R` by the table.
const fn is_tabled<R: Radix>(base: u128) -> bool {
    base == Binary::BASE && !R::IS_BINARY
}

/// Limbs enough for the value of `count` chunks.
const fn joined_len<R: Radix>(count: usize) -> usize {
    if R::IS_BINARY {
        count
    } else {
        table::decimal_len(count)
    }
}

fn recurses(engine: Engine, len: usize, threshold: usize) -> bool {
    match engine.convert {
        ConvertAlgorithm::Auto => len >= threshold,
        ConvertAlgorithm::Schoolbook => false,
        ConvertAlgorithm::DivideAndConquer => true,
    }
}

/// Runs both halves of a piece of `len` limbs, on two threads if that pays.
fn both(engine: Engine, len: usize, low: impl FnOnce() + Send, high: impl FnOnce() + Send) {
    if len >= thresholds::THREADED_CONVERT && engine.threads() > 1 {
        crate::arch::threads::join(engine.threads(), low, high);
    } else {
        low();
        high();
    }
}
