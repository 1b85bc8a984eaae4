//! The vectors of short numbers, of which each thread keeps a few for reuse: the allocator takes
//! longer to lend one than a product of four limbs takes to fill it.
//!
//! A block has room for a multiple of eight limbs. That would waste memory in a table of numbers,
//! so few new vectors are made as blocks: a loop soon has enough. A thread keeps under 32 KiB of them.

use crate::Limb;
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

/// The capacities of blocks are the multiples of `STEP` up to `MAX_BLOCK`.
const STEP: usize = 8;
pub(crate) const MAX_BLOCK: usize = 136;

/// One new vector in so many is a block. It is prime, so that no length in a loop gets them all.
const RATION: u8 = 251;

/// The most idle blocks of one capacity. A formula on short numbers has many temporaries.
fn depth(capacity: usize) -> usize {
    (128 / capacity).max(3)
}

/// A stack of idle blocks of one capacity, which it owns. The first limb of each points to the next.
struct Shelf {
    top: Cell<*mut Limb>,
    /// How many more it may take: none unless the thread's [`Keeper`] will free them.
    room: Cell<usize>,
}

/// Opens the shelves, and empties and closes them as the thread ends. They have no destructor of
/// their own, so that no use of one has to ask whether it has run. A system without native
/// thread-locals may drop the shelves first, and then loses their blocks.
struct Keeper;

thread_local! {
    /// Shelf i has the capacity `STEP · (i + 1)`.
    static SHELVES: [Shelf; MAX_BLOCK / STEP] = const { [const { Shelf::closed() }; MAX_BLOCK / STEP] };
    static UNTIL_BLOCK: Cell<u8> = const { Cell::new(0) };
    static KEEPER: Keeper = {
        empty_shelves(true);
        Keeper
    };
}

impl Shelf {
    const fn closed() -> Self {
        Self {
            top: Cell::new(std::ptr::null_mut()),
            room: Cell::new(0),
        }
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    fn pop(&self) -> Option<*mut Limb> {
        let block = NonNull::new(self.top.get())?;
        // SAFETY: the shelf owns the block, and `push` has written a pointer to its start.
        self.top.set(unsafe { block.cast().read() });
        self.room.set(self.room.get() + 1);
        Some(block.as_ptr())
    }

    /// # Safety
    /// The block has this shelf's capacity, and the caller gives it up if this succeeds.
    #[inline(always)]
    #[allow(unsafe_code)]
    unsafe fn push(&self, block: *mut Limb) -> Option<()> {
        self.room.set(self.room.get().checked_sub(1)?);
        // SAFETY: the block is ours, and has the room and alignment for a pointer.
        unsafe { block.cast::<*mut Limb>().write(self.top.replace(block)) };
        Some(())
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        empty_shelves(false);
    }
}

/// Frees every idle block, and leaves the shelves `open` or closed.
#[allow(unsafe_code)]
fn empty_shelves(open: bool) {
    SHELVES.with(|shelves| {
        for (index, shelf) in shelves.iter().enumerate() {
            let capacity = STEP * (index + 1);
            while let Some(block) = shelf.pop() {
                // SAFETY: the shelf owned the block, which has this capacity, and has let it go.
                unsafe { free(block, capacity) };
            }
            shelf.room.set(if open { depth(capacity) } else { 0 });
        }
    });
}

/// Frees the calling thread's idle blocks.
pub(crate) fn release_blocks() {
    // While the thread is ending, they may be gone already.
    let _ = KEEPER.try_with(|_| empty_shelves(true));
}

/// An empty vector with room for at least `len` limbs.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn room_for(len: usize) -> Vec<Limb> {
    idle_room_for(len).unwrap_or_else(|| {
        let (limbs, capacity) = allocate(len);
        // SAFETY: these are the parts of an empty vector with that room, which nothing else owns.
        unsafe {
            std::hint::assert_unchecked(capacity >= len);
            Vec::from_raw_parts(limbs, 0, capacity)
        }
    })
}

/// The same from an idle block, if there is one. With no call to outlive, the caller's values can
/// stay in any register.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn idle_room_for(len: usize) -> Option<Vec<Limb>> {
    let index = len.wrapping_sub(1) / STEP;
    let block = SHELVES.with(|shelves| shelves.get(index)?.pop())?;
    // SAFETY: the global allocator gave the block for this shelf's capacity, which is `len`
    // rounded up, and nothing else owns it.
    unsafe {
        std::hint::assert_unchecked(len <= STEP * (index + 1));
        Some(Vec::from_raw_parts(block, 0, STEP * (index + 1)))
    }
}

/// `len` zero limbs, for `len` from 1 to [`MAX_BLOCK`].
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn zeroed_block(len: usize) -> Vec<Limb> {
    assert!((1..=MAX_BLOCK).contains(&len));
    let mut limbs = room_for(len);
    let start = limbs.as_mut_ptr();
    // SAFETY: each branch clears at least `len` limbs, within the capacity. The constant lengths
    // need no call.
    unsafe {
        match limbs.capacity() {
            STEP => start.write_bytes(0, STEP),
            capacity if capacity == 2 * STEP => start.write_bytes(0, 2 * STEP),
            _ => start.write_bytes(0, len),
        }
        limbs.set_len(len);
    }
    limbs
}

/// A vector whose block may be kept for [`room_for`] when it is dropped.
pub(crate) struct Recycled(ManuallyDrop<Vec<Limb>>);

impl Recycled {
    #[inline(always)]
    pub(crate) fn new(limbs: Vec<Limb>) -> Self {
        Self(ManuallyDrop::new(limbs))
    }
}

impl Deref for Recycled {
    type Target = Vec<Limb>;

    #[inline(always)]
    fn deref(&self) -> &Vec<Limb> {
        &self.0
    }
}

impl DerefMut for Recycled {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Vec<Limb> {
        &mut self.0
    }
}

impl Drop for Recycled {
    #[inline(always)]
    #[allow(unsafe_code)]
    fn drop(&mut self) {
        // SAFETY: these are the parts of a vector that is never used or dropped again.
        unsafe { give(self.as_mut_ptr(), self.capacity()) }
    }
}

/// The parts of a new vector. They are returned in registers, as the vector would not be.
#[cold]
#[inline(never)]
fn allocate(len: usize) -> (*mut Limb, usize) {
    let mut capacity = len;
    if len <= MAX_BLOCK {
        let count = UNTIL_BLOCK.get();
        UNTIL_BLOCK.set(count.checked_sub(1).unwrap_or(RATION - 1));
        if count == 0 {
            // A thread's first block opens its shelves, unless it is ending.
            let _ = KEEPER.try_with(|_| ());
            capacity = len.next_multiple_of(STEP);
        }
    }
    let mut limbs = ManuallyDrop::new(super::with_capacity(capacity));
    (limbs.as_mut_ptr(), limbs.capacity())
}

/// # Safety
/// The arguments are the parts of a vector that the caller gives up.
#[inline]
#[allow(unsafe_code)]
unsafe fn give(block: *mut Limb, capacity: usize) {
    // The rotation makes a huge index of a capacity that is no multiple of the step.
    let index = capacity.wrapping_sub(STEP).rotate_right(STEP.ilog2());
    // SAFETY: the caller gives the block up, to the shelf for its capacity or else to the allocator.
    unsafe {
        let shelved = SHELVES.with(|shelves| shelves.get(index)?.push(block));
        shelved.unwrap_or_else(|| free(block, capacity))
    }
}

/// # Safety
/// As for [`give`].
#[cold]
#[inline(never)]
#[allow(unsafe_code)]
unsafe fn free(block: *mut Limb, capacity: usize) {
    // SAFETY: the parts are a vector's, and its limbs need no dropping.
    drop(unsafe { Vec::from_raw_parts(block, 0, capacity) });
}

#[cfg(test)]
mod tests {
    use super::*;
    use allocation_counter::measure;

    fn recycle(limbs: Vec<Limb>) {
        drop(Recycled::new(limbs));
    }

    #[test]
    fn few_new_vectors_have_spare_room() {
        release_blocks();
        let capacities: Vec<_> = (0..600).map(|_| room_for(3).capacity()).collect();
        let blocks: Vec<_> = (0..600).filter(|&i| capacities[i] != 3).collect();
        assert_eq!((blocks[1] - blocks[0], capacities[blocks[0]]), (251, STEP));
    }

    #[test]
    fn a_used_block_comes_back_cleared_and_without_an_allocation() {
        release_blocks();
        for len in 1..=MAX_BLOCK {
            assert!(zeroed_block(len).iter().eq(&vec![0; len]));
            let mut used = Vec::with_capacity(len.next_multiple_of(STEP));
            used.resize(used.capacity(), 7);
            recycle(used);
            let reuse = measure(|| {
                let limbs = zeroed_block(len);
                assert!(limbs.len() == len && limbs.iter().all(|&limb| limb == 0));
                recycle(limbs);
            });
            assert_eq!(reuse.count_total, 0);
        }
    }

    #[test]
    fn a_thread_keeps_little_and_can_release_it() {
        release_blocks();
        let kept = measure(|| {
            for capacity in (0..300).flat_map(|capacity| [capacity; 20]) {
                recycle(Vec::with_capacity(capacity));
            }
        });
        assert!((31_000..32 << 10).contains(&kept.bytes_current));
        assert_eq!(measure(release_blocks).bytes_current, -kept.bytes_current);
    }

    #[test]
    fn closed_shelves_keep_nothing() {
        release_blocks();
        recycle(Vec::with_capacity(2 * STEP));
        let closing = measure(|| drop(Keeper));
        assert!(closing.bytes_current <= -128);
        assert_eq!(
            measure(|| recycle(Vec::with_capacity(STEP))).bytes_current,
            0
        );
    }

    #[test]
    fn a_thread_that_is_ending_can_still_make_and_drop_numbers() {
        struct Late(Vec<Limb>);
        impl Drop for Late {
            fn drop(&mut self) {
                recycle(std::mem::take(&mut self.0));
                assert_eq!(zeroed_block(9), [0; 9]);
                release_blocks();
            }
        }
        thread_local!(static LATE: Late = Late(Vec::with_capacity(STEP)));
        let ending = std::thread::spawn(|| LATE.with(|_| recycle(room_for(9))));
        assert!(ending.join().is_ok());
    }
}
