//! Chunks to limbs by divide and conquer: `high · base^k + low`. O(M(n) log n) time.

use super::powers::{Power, ladder};
use super::{both, is_tabled, joined_len, schoolbook, table};
use crate::mul::Prepared;
use crate::scratch::Scratch;
use crate::{Engine, Limb, LimbRadix, limbs, thresholds};

/// A power, transformed once for all the products of its level.
struct Level<'a, R: LimbRadix> {
    power: &'a Power<R>,
    factor: Prepared<'a, R>,
}

/// Sets `out`, of [`joined_len`] zero limbs, to the sum of `chunks[i] · base^i`.
pub(super) fn from_chunks<R: LimbRadix>(
    engine: Engine,
    out: &mut [Limb],
    chunks: &[Limb],
    base: u128,
) {
    let max_leaf = match is_tabled::<R>(base) {
        true => table::MAX_LEN,
        false => thresholds::JOIN_LEAF,
    };
    let powers = ladder::<R>(engine, base, chunks.len(), max_leaf);
    let levels = powers.iter().map(|power| {
        // The top level has one product, and nothing to share.
        let shared = 2 * power.chunks < chunks.len();
        let body = power.body.limbs();
        let other_len = if shared { body.len() + power.zeros } else { 0 };
        Level {
            power,
            factor: Prepared::new(engine, body.into(), other_len),
        }
    });
    join(engine, out, chunks, base, &levels.collect::<Vec<_>>());
}

fn join<R: LimbRadix>(
    engine: Engine,
    out: &mut [Limb],
    chunks: &[Limb],
    base: u128,
    levels: &[Level<R>],
) {
    let Some((Level { power, factor }, lower)) = levels.split_last() else {
        return match is_tabled::<R>(base) {
            true => table::to_decimal(out, chunks),
            false => schoolbook::from_chunks::<R>(out, chunks, base),
        };
    };
    if chunks.len() <= power.chunks {
        return join(engine, out, chunks, base, lower);
    }
    let (low_chunks, high_chunks) = chunks.split_at(power.chunks);
    let high_len = joined_len::<R>(high_chunks.len());
    let mut high = Scratch::new(high_len);
    high.fill(0);
    let low = &mut out[..joined_len::<R>(low_chunks.len())];
    both(
        engine,
        chunks.len(),
        || join(engine, low, low_chunks, base, lower),
        || join(engine, &mut high, high_chunks, base, lower),
    );
    let high = limbs::significant(&high);
    let mut product = Scratch::new(high.len() + factor.limbs().len());
    factor.mul_into(&mut product, high);
    let carry = limbs::add_assign::<R>(
        engine,
        &mut out[power.zeros..],
        limbs::significant(&product),
    );
    debug_assert!(!carry);
}
