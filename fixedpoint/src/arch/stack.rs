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

/// Copies `items` to the start of `room`, if they fit, and returns the copy.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn copied_into<'a, T: Copy>(
    room: &'a mut [MaybeUninit<T>],
    items: &[T],
) -> Option<&'a mut [T]> {
    let start = room.get_mut(..items.len())?.as_mut_ptr().cast::<T>();
    // SAFETY: `room` is borrowed alone, and has a slot for each item, which is written here.
    unsafe {
        start.copy_from_nonoverlapping(items.as_ptr(), items.len());
        Some(std::slice::from_raw_parts_mut(start, items.len()))
    }
}
