//! The vectors of short numbers, of which each thread keeps a few for reuse: the allocator takes
//! longer to lend one than a product of four limbs takes to fill it.
//!
//! A block has room for a multiple of eight limbs. A thread keeps under 30 KiB of them.

use crate::Limb;
use std::alloc::{Layout, alloc, handle_alloc_error};
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

/// The capacities of blocks are the multiples of `STEP` up to `MAX_BLOCK`.
const STEP: usize = 8;
pub(crate) const MAX_BLOCK: usize = 136;

/// The most idle blocks of one capacity.
const DEPTH: usize = 3;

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
    static KEEPER: Keeper = {
        empty_shelves(DEPTH);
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
        empty_shelves(0);
    }
}

/// Frees every idle block, and leaves `room` on each shelf.
#[allow(unsafe_code)]
fn empty_shelves(room: usize) {
    SHELVES.with(|shelves| {
        for (index, shelf) in shelves.iter().enumerate() {
            while let Some(block) = shelf.pop() {
                // SAFETY: the shelf owned the block, which has this capacity, and has let it go.
                unsafe { free(block, STEP * (index + 1)) };
            }
            shelf.room.set(room);
        }
    });
}

/// Runs `work` on the shelf for `capacity`, if there is one.
#[inline(always)]
fn with_shelf<T>(capacity: usize, work: impl FnOnce(&Shelf) -> Option<T>) -> Option<T> {
    // The rotation makes a huge index of a capacity that is no multiple of the step.
    let index = capacity.wrapping_sub(STEP).rotate_right(STEP.ilog2());
    SHELVES.with(|shelves| work(shelves.get(index)?))
}

/// Frees the calling thread's idle blocks.
pub(crate) fn release_blocks() {
    // While the thread is ending, they may be gone already.
    let _ = KEEPER.try_with(|_| empty_shelves(DEPTH));
}

/// An empty vector with room for at least `len` limbs.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn room_for(len: usize) -> Vec<Limb> {
    if !(1..=MAX_BLOCK).contains(&len) {
        return super::with_capacity(len);
    }
    let capacity = len.next_multiple_of(STEP);
    // SAFETY: the global allocator gave the block for `capacity` limbs, and nothing else owns it.
    unsafe { Vec::from_raw_parts(take(capacity), 0, capacity) }
}

/// `len` zero limbs, for `len` from 1 to [`MAX_BLOCK`].
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn zeroed_block(len: usize) -> Vec<Limb> {
    assert!((1..=MAX_BLOCK).contains(&len));
    let mut limbs = room_for(len);
    let start = limbs.as_mut_ptr();
    // SAFETY: the capacity is `len` rounded up to the step, and each branch clears at least `len`
    // limbs within it. The constant lengths need no call.
    unsafe {
        start.write_bytes(0, STEP);
        if len > 2 * STEP {
            start.write_bytes(0, len);
        } else if len > STEP {
            start.add(STEP).write_bytes(0, STEP);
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

/// Blocks pass through the calls as bare pointers, so that their vectors can stay in registers.
#[inline]
fn take(capacity: usize) -> *mut Limb {
    with_shelf(capacity, Shelf::pop).unwrap_or_else(|| allocate(capacity))
}

#[cold]
#[inline(never)]
#[allow(unsafe_code)]
fn allocate(capacity: usize) -> *mut Limb {
    assert!((1..=MAX_BLOCK).contains(&capacity));
    // A thread's first block opens its shelves, unless it is ending.
    let _ = KEEPER.try_with(|_| ());
    let layout = Layout::array::<Limb>(capacity).expect("a block is short");
    // SAFETY: the layout is not empty.
    let block = unsafe { alloc(layout) };
    if block.is_null() {
        handle_alloc_error(layout);
    }
    block.cast()
}

/// # Safety
/// The arguments are the parts of a vector that the caller gives up.
#[inline]
#[allow(unsafe_code)]
unsafe fn give(block: *mut Limb, capacity: usize) {
    // SAFETY: the caller gives the block up, to the shelf for its capacity or else to the allocator.
    unsafe {
        with_shelf(capacity, |shelf| shelf.push(block)).unwrap_or_else(|| free(block, capacity))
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
    fn a_used_block_comes_back_cleared_and_without_an_allocation() {
        for len in 1..=MAX_BLOCK {
            let mut used = room_for(len);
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
            for capacity in (0..300).flat_map(|capacity| [capacity; 9]) {
                recycle(Vec::with_capacity(capacity));
            }
        });
        assert!((28_000..30 << 10).contains(&kept.bytes_current));
        assert_eq!(measure(release_blocks).bytes_current, -kept.bytes_current);
    }

    #[test]
    fn closed_shelves_keep_nothing() {
        recycle(room_for(9));
        let closing = measure(|| drop(Keeper));
        assert!(closing.bytes_current <= -128);
        assert_eq!(measure(|| recycle(room_for(9))).bytes_current, 0);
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
