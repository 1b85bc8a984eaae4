//! The vectors of short numbers, of which each thread keeps a few for reuse: the allocator takes
//! longer to lend one than a product of four limbs takes to fill it.
//!
//! A block is such a vector's memory. Its room is never rounded up, so a table of numbers takes no
//! more than plain vectors would. A thread keeps under 256 KiB of idle ones.

use super::append;
use super::memory::allocate;
use super::stack::{copied_into, in_runs};
use crate::Limb;
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

/// The greatest capacity that is kept. Beyond it the arithmetic outweighs the allocator.
pub(crate) const MAX_BLOCK: usize = 136;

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
    /// Shelf i has the capacity i + 1.
    static SHELVES: [Shelf; MAX_BLOCK] = const { [const { Shelf::closed() }; MAX_BLOCK] };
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

    /// An idle block, if there is one. A shelf that is empty and has no room is closed.
    #[inline(always)]
    fn lend(&self) -> Option<*mut Limb> {
        let block = self.pop();
        if block.is_none() {
            super::seldom();
            if self.room.get() == 0 {
                call_keeper();
            }
        }
        block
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
        for (capacity, shelf) in (1..).zip(shelves) {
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

/// An empty vector with room for `len` limbs.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn room_for(len: usize) -> Vec<Limb> {
    #[inline(never)]
    fn unshelved(len: usize) -> *mut Limb {
        ManuallyDrop::new(super::with_capacity(len)).as_mut_ptr()
    }

    let block = match SHELVES.with(|shelves| shelves.get(len.wrapping_sub(1)).map(Shelf::lend)) {
        Some(Some(idle)) => idle,
        Some(None) => allocate::<Limb, false>(len),
        None => unshelved(len),
    };
    // SAFETY: the global allocator gave the block for exactly `len` limbs, and nothing else owns it.
    unsafe { Vec::from_raw_parts(block, 0, len) }
}

/// A thread's first block opens its shelves, unless the thread is ending.
#[cold]
#[inline(never)]
fn call_keeper() {
    let _ = KEEPER.try_with(|_| ());
}

/// `len` zero limbs, in a block.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn zeroed_block(len: usize) -> Vec<Limb> {
    let mut limbs = room_for(len);
    let start = limbs.as_mut_ptr();
    // SAFETY: the runs cover the first `len` limbs, for which there is room.
    unsafe {
        in_runs(
            len,
            #[inline(always)]
            |from, count| start.add(from).write_bytes(0, count),
        );
        limbs.set_len(len);
    }
    limbs
}

/// `limbs.to_vec()`, in a block if it is short and on huge pages if it is long.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn copied(limbs: &[Limb]) -> Vec<Limb> {
    /// Out of line, as numbers are copied in many places. Only the pointer is returned, so that no
    /// vector passes through memory.
    #[inline(never)]
    fn copy(limbs: &[Limb]) -> *mut Limb {
        let mut copy = ManuallyDrop::new(room_for(limbs.len()));
        copied_into(copy.spare_capacity_mut(), limbs);
        copy.as_mut_ptr()
    }

    // SAFETY: the pointer is that of a vector with room for exactly these limbs, which it holds.
    unsafe { Vec::from_raw_parts(copy(limbs), limbs.len(), limbs.len()) }
}

/// A vector whose block may be kept for [`room_for`] when it is dropped.
pub(crate) struct Recycled(ManuallyDrop<Vec<Limb>>);

impl Recycled {
    #[inline(always)]
    pub(crate) fn new(limbs: Vec<Limb>) -> Self {
        Self(ManuallyDrop::new(limbs))
    }

    #[inline(always)]
    pub(crate) fn into_vec(self) -> Vec<Limb> {
        std::mem::take(&mut ManuallyDrop::new(self).0)
    }

    /// Appends a limb, as a vector does.
    #[inline(always)]
    pub(crate) fn push(&mut self, limb: Limb) {
        self.make_room(self.len() + 1);
        self.0.push(limb);
    }

    /// Appends zeros up to `len` limbs, if there are fewer.
    #[inline(always)]
    pub(crate) fn pad(&mut self, len: usize) {
        if self.len() < len {
            self.make_room(len);
            self.0.resize(len, 0);
        }
    }

    /// Appends limbs, as a vector does.
    #[inline(always)]
    pub(crate) fn extend_from_slice(&mut self, limbs: &[Limb]) {
        self.make_room(self.len() + limbs.len());
        self.0.extend_from_slice(limbs);
    }

    #[inline(always)]
    fn make_room(&mut self, len: usize) {
        if self.capacity() < len {
            self.grow(len);
        }
    }

    /// Doubles the room at least, if there is the memory. A short number changes blocks, as
    /// reallocating takes far longer.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, len: usize) {
        let capacity = len.max(2 * self.capacity());
        if capacity > MAX_BLOCK {
            return super::memory::enlarge(self, len);
        }
        let mut limbs = room_for(capacity);
        append(&mut limbs, self, |pass| pass.copy());
        *self = Self::new(limbs);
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

/// # Safety
/// The arguments are the parts of a vector that the caller gives up.
#[inline]
#[allow(unsafe_code)]
unsafe fn give(block: *mut Limb, capacity: usize) {
    // SAFETY: the caller gives the block up, to the shelf for its capacity or else to the allocator.
    unsafe {
        let shelved = SHELVES.with(|shelves| shelves.get(capacity.wrapping_sub(1))?.push(block));
        shelved.unwrap_or_else(|| free(block, capacity))
    }
}

/// # Safety
/// As for [`give`].
#[inline(always)]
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
    fn a_used_block_comes_back_cleared_without_an_allocation_or_spare_room() {
        release_blocks();
        for len in 1..=MAX_BLOCK + 2 {
            recycle(vec![7; len]);
            let reuse = measure(|| {
                let limbs = zeroed_block(len);
                assert_eq!((limbs.len(), limbs.capacity()), (len, len));
                assert!(limbs.iter().all(|&limb| limb == 0));
                recycle(limbs);
            });
            assert_eq!(reuse.count_total, u64::from(len > MAX_BLOCK));
        }
    }

    #[test]
    fn copies_are_exact_in_new_and_in_used_blocks() {
        release_blocks();
        for len in 0..MAX_BLOCK as Limb + 3 {
            for first in [1, 1000] {
                let limbs = Vec::from_iter(first..first + len);
                let copy = copied(&limbs);
                assert_eq!((&copy, copy.capacity()), (&limbs, limbs.len()));
                recycle(copy);
            }
        }
    }

    #[test]
    fn a_vector_doubles_as_it_grows_and_a_short_one_reuses_blocks() {
        let grow = |len: usize| {
            let mut limbs = Recycled::new(copied(&[1, 2, 3]));
            (4..=len).for_each(|limb| limbs.push(limb as Limb));
            limbs.pad(2);
            limbs.pad(len + 2);
            assert!(limbs.iter().copied().eq((1..=len as Limb).chain([0, 0])));
            limbs.capacity()
        };
        release_blocks();
        assert_eq!([200, 95, 94, 5, 4, 3].map(grow), [384, 192, 96, 12, 6, 6]);
        assert_eq!(measure(|| _ = grow(94)).count_total, 0);
    }

    #[test]
    fn a_new_thread_keeps_its_first_block() {
        let second = || {
            recycle(room_for(9));
            measure(|| recycle(room_for(9))).count_total
        };
        assert_eq!(std::thread::spawn(second).join().unwrap(), 0);
    }

    #[test]
    fn growth_that_is_refused_can_be_caught_and_changes_nothing() {
        let (mut limbs, len) = (Recycled::new(copied(&[1, 2, 3])), usize::MAX / 8);
        let refusal = crate::arch::memory::catch_refusal(|| limbs.pad(len));
        assert_eq!((refusal, &limbs[..]), (Err(8 * len as u64), &[1, 2, 3][..]));
    }

    #[test]
    fn a_thread_keeps_little_and_can_release_it() {
        release_blocks();
        let kept = measure(|| {
            for capacity in (0..300).flat_map(|capacity| [capacity; 200]) {
                recycle(Vec::with_capacity(capacity));
            }
        });
        assert!((240_000..256 << 10).contains(&kept.bytes_current));
        assert_eq!(measure(release_blocks).bytes_current, -kept.bytes_current);
    }

    #[test]
    fn closed_shelves_keep_nothing() {
        release_blocks();
        recycle(Vec::with_capacity(16));
        let closing = measure(|| drop(Keeper));
        assert!(closing.bytes_current <= -128);
        assert_eq!(measure(|| recycle(Vec::with_capacity(8))).bytes_current, 0);
    }

    #[test]
    fn a_thread_that_is_ending_can_still_make_and_drop_numbers() {
        struct Late(Vec<Limb>);
        impl Drop for Late {
            fn drop(&mut self) {
                recycle(std::mem::take(&mut self.0));
                assert_eq!(room_for(9).capacity(), 9);
                release_blocks();
            }
        }
        thread_local!(static LATE: Late = Late(Vec::with_capacity(8)));
        let ending = std::thread::spawn(|| LATE.with(|_| recycle(room_for(9))));
        assert!(ending.join().is_ok());
    }
}
