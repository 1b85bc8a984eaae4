//! Working limbs for the length of one call: on the stack, unless they are many.

use crate::Limb;
use crate::arch::{copied, copied_into, filled, zeroed_limbs};
use std::mem::MaybeUninit;

/// Under a page, so that a frame needs no probe.
const STACK_LIMBS: usize = 448;

/// So few limbs are cleared without a call.
const FEW_LIMBS: usize = 16;

/// Lends `len` zero limbs to `work`.
#[inline(always)]
pub(crate) fn with_buffer<T>(len: usize, work: impl FnOnce(&mut [Limb]) -> T) -> T {
    let (mut stack, mut heap) = ([MaybeUninit::uninit(); STACK_LIMBS], None);
    work(match len {
        ..=FEW_LIMBS => &mut filled(&mut stack[..FEW_LIMBS], |_| 0)[..len],
        _ if len <= STACK_LIMBS => filled(&mut stack[..len], |_| 0),
        _ => heap.insert(zeroed_limbs(len)),
    })
}

/// Lends a copy of `limbs` to `work`.
#[inline(always)]
pub(crate) fn with_copy<T>(limbs: &[Limb], work: impl FnOnce(&mut [Limb]) -> T) -> T {
    let (mut stack, mut heap) = ([MaybeUninit::uninit(); STACK_LIMBS], None);
    work(match copied_into(&mut stack, limbs) {
        Some(copy) => copy,
        None => heap.insert(copied(limbs)),
    })
}
