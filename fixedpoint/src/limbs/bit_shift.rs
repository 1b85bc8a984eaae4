//! Shifts of binary limbs by 1 to 63 bits. No limb waits for another, so the loops vectorise.

use crate::arch::{Backend, Cpu, extend_within, with_backend};
use crate::{Limb, thresholds};

/// The limb of `high · 2^64 + low` that starts `offset` bits up.
#[inline(always)]
fn window(low: Limb, high: Limb, offset: u32) -> Limb {
    low >> offset | high << (Limb::BITS - offset)
}

/// The high limb of `(high · 2^64 + low) << bits`, for 0 to 63 bits.
#[inline(always)]
pub(crate) fn shifted_up(low: Limb, high: Limb, bits: u32) -> Limb {
    (((u128::from(high) << 64 | u128::from(low)) << (bits % 64)) >> 64) as Limb
}

/// The low limb of `(high · 2^64 + low) >> bits`, for 0 to 63 bits.
#[inline(always)]
pub(crate) fn shifted_down(low: Limb, high: Limb, bits: u32) -> Limb {
    ((u128::from(high) << 64 | u128::from(low)) >> (bits % 64)) as Limb
}

/// Runs a loop over `len` limbs, compiled for the widest vectors if it is long.
#[inline(always)]
pub(crate) fn widely<T>(len: usize, work: impl FnOnce() -> T) -> T {
    if len < thresholds::WIDE_SHIFT {
        return work();
    }
    with_backend!(Cpu::best(), cpu => cpu.vectorize(work))
}

/// `out = a << bits`, for equal lengths above zero; returns the bits that leave the top.
#[must_use]
#[inline]
pub(crate) fn shl_into(out: &mut [Limb], a: &[Limb], bits: u32) -> Limb {
    out[0] = a[0] << bits;
    widely(
        a.len(),
        #[inline(always)]
        move || {
            for ((out, &low), &high) in out[1..].iter_mut().zip(a).zip(&a[1..]) {
                *out = window(low, high, Limb::BITS - bits);
            }
        },
    );
    a[a.len() - 1] >> (Limb::BITS - bits)
}

/// Appends `a >> bits` to `out`, which has room for it. `a` is not empty.
#[inline(always)]
pub(crate) fn shr_onto(out: &mut Vec<Limb>, a: &[Limb], bits: u32) {
    debug_assert!(out.capacity() - out.len() >= a.len());
    widely(
        a.len(),
        #[inline(always)]
        move || {
            let pairs = a.iter().zip(&a[1..]);
            extend_within(out, pairs.map(|(&low, &high)| window(low, high, bits)));
            extend_within(out, [a[a.len() - 1] >> bits].into_iter());
        },
    );
}

/// `acc <<= bits`; returns the bits that leave the top.
#[must_use]
#[inline]
pub(crate) fn shl_assign(acc: &mut [Limb], bits: u32) -> Limb {
    widely(
        acc.len(),
        #[inline(always)]
        move || {
            let mut low = 0;
            for limb in acc {
                (*limb, low) = (window(low, *limb, Limb::BITS - bits), *limb);
            }
            low >> (Limb::BITS - bits)
        },
    )
}

/// `acc >>= bits`.
#[inline]
pub(crate) fn shr_assign(acc: &mut [Limb], bits: u32) {
    widely(
        acc.len(),
        #[inline(always)]
        move || {
            let Some(top) = acc.len().checked_sub(1) else {
                return;
            };
            for index in 0..top {
                acc[index] = window(acc[index], acc[index + 1], bits);
            }
            acc[top] >>= bits;
        },
    );
}
