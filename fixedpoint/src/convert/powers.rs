//! The powers of a base at which a recursive conversion cuts its number.

use super::{is_tabled, joined_len, schoolbook, table};
use crate::{Engine, Limb, LimbRadix, NaturalIn};

/// `base^chunks = body · B^zeros`, for the limb base B. An even base leaves many low zeros in
/// binary limbs, and no product or division need touch them.
pub(super) struct Power<R: LimbRadix> {
    pub chunks: usize,
    pub body: NaturalIn<R>,
    pub zeros: usize,
}

/// The powers that halve `count` chunks, again and again, into pieces of at most `max_leaf`.
/// Each is the square of the one before.
pub(super) fn ladder<R: LimbRadix>(
    engine: Engine,
    base: u128,
    count: usize,
    max_leaf: usize,
) -> Vec<Power<R>> {
    let levels = count.div_ceil(max_leaf).next_power_of_two().ilog2() as usize;
    let mut powers: Vec<Power<R>> = Vec::with_capacity(levels);
    for _ in 0..levels {
        let (chunks, value, zeros) = match powers.last() {
            Some(last) => (
                2 * last.chunks,
                last.body.square_with(engine),
                2 * last.zeros,
            ),
            None => {
                let leaf = count.div_ceil(1 << levels);
                let fill = |out: &mut [Limb]| {
                    if is_tabled::<R>(base) {
                        return table::write_power(out, leaf);
                    }
                    let mut unit: Vec<Limb> = vec![0; leaf + 1];
                    unit[leaf] = 1;
                    schoolbook::from_chunks::<R>(out, &unit, base);
                };
                (leaf, NaturalIn::build(joined_len::<R>(leaf + 1), fill), 0)
            }
        };
        let fresh = value.limbs().iter().take_while(|&&limb| limb == 0).count();
        let body = match fresh {
            0 => value,
            _ => NaturalIn::from_valid_limbs(&value.limbs()[fresh..]),
        };
        powers.push(Power {
            chunks,
            body,
            zeros: zeros + fresh,
        });
    }
    powers
}
