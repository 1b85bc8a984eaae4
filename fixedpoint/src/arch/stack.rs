//! Writing memory that holds nothing yet, as on the stack, and only the part of it that is used.

use crate::Limb;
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

/// Appends as many of `limbs` as `out` has room for. Unlike a vector's own loop, this is always
/// inlined, and so is compiled for the caller's instruction set.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn extend_within(out: &mut Vec<Limb>, limbs: impl Iterator<Item = Limb>) {
    let mut len = out.len();
    for (slot, limb) in out.spare_capacity_mut().iter_mut().zip(limbs) {
        slot.write(limb);
        len += 1;
    }
    // SAFETY: the limbs from the old length up to `len` have just been written.
    unsafe { out.set_len(len) };
}

/// Copies `limbs` to the start of `room`, if they fit, and returns the copy.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn copied_into<'a>(
    room: &'a mut [MaybeUninit<Limb>],
    limbs: &[Limb],
) -> Option<&'a mut [Limb]> {
    let (start, len) = (
        room.get_mut(..limbs.len())?.as_mut_ptr().cast::<Limb>(),
        limbs.len(),
    );
    // SAFETY: `room` is borrowed alone, and has a slot for each limb, which the runs cover.
    unsafe {
        in_runs(
            len,
            #[inline(always)]
            |from, count| {
                start
                    .add(from)
                    .copy_from_nonoverlapping(limbs.as_ptr().add(from), count);
            },
        );
        Some(std::slice::from_raw_parts_mut(start, len))
    }
}

/// Calls `run(start, count)` on runs within `0..len` that cover it. A few limbs get two runs of a
/// constant length, which may overlap: copying or clearing those needs neither a loop nor a call.
#[inline(always)]
pub(super) fn in_runs(len: usize, run: impl Fn(usize, usize)) {
    macro_rules! both_ends {
        ($count:literal) => {{
            run(0, $count);
            run(len - $count, $count);
        }};
    }
    match len {
        9.. => run(0, len),
        5.. => both_ends!(4),
        2.. => both_ends!(2),
        _ => run(0, len),
    }
}
