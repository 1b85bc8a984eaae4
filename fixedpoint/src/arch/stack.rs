//! Short working memory on the stack, of which only the part in use is ever written.

use std::mem::MaybeUninit;

/// Sets each slot of `room` to `item(index)`, and returns the items.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn filled<T: Copy>(
    room: &mut [MaybeUninit<T>],
    mut item: impl FnMut(usize) -> T,
) -> &mut [T] {
    for (index, slot) in room.iter_mut().enumerate() {
        slot.write(item(index));
    }
    // SAFETY: every slot has just been written, and `MaybeUninit<T>` is laid out as `T` is.
    unsafe { std::slice::from_raw_parts_mut(room.as_mut_ptr().cast(), room.len()) }
}
