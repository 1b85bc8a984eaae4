//! Memory that is kept between operations, because fresh pages cost more than the arithmetic on
//! them: idle buffers, and tables. All but the shortest buffers belong to the process, not to a thread.

use crate::arch::memory::{LINE, aligned_limbs, eager_len, limbs_before_boundary};
use crate::arch::memory::{catch_refusal, refuse, zeroed_limbs};
use crate::arch::{MAX_BLOCK, Recycled, release_blocks, zeroed_block};
use crate::{Error, Isa, Limb};
use std::ops::{Deref, DerefMut, Range};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Buffers up to this many limbs serve strips and base cases. They are pooled apart, so that
/// they never take or displace a long one.
const SHORT: usize = 1 << 15;

/// All pools together keep at most this many idle limbs (1 GiB), besides any [`Reservation`].
const MAX_IDLE: usize = 1 << 27;

/// Threads take the pools of short buffers in turn, so that they seldom meet at a lock.
static SHORT_POOLS: [Pool; 64] = [const { Pool::new(8 * SHORT, 16) }; 64];
static LONG_POOL: Pool = Pool::new(MAX_IDLE - SHORT_POOLS.len() * 8 * SHORT, 128);

/// The longest table so far for each instruction set.
static TABLES: [Mutex<Option<Table>>; Isa::ALL.len()] =
    [const { Mutex::new(None) }; Isa::ALL.len()];

pub(crate) type Table = Arc<Buffer>;

/// Idle buffers, shortest first. No two pools share a cache line.
#[repr(align(128))]
struct Pool {
    idle: Mutex<Vec<Buffer>>,
    max_limbs: usize,
    /// What is kept beyond `max_limbs` for computations under way.
    reserved: AtomicUsize,
    max_buffers: usize,
}

impl Pool {
    const fn new(max_limbs: usize, max_buffers: usize) -> Self {
        Self {
            idle: Mutex::new(Vec::new()),
            max_limbs,
            reserved: AtomicUsize::new(0),
            max_buffers,
        }
    }

    /// This thread's pool for buffers of `len` limbs.
    #[inline]
    fn of(len: usize) -> &'static Self {
        static THREADS: AtomicUsize = AtomicUsize::new(0);
        thread_local!(static TURN: usize = THREADS.fetch_add(1, Ordering::Relaxed));
        if len > SHORT {
            &LONG_POOL
        } else {
            &SHORT_POOLS[TURN.with(|turn| turn % SHORT_POOLS.len())]
        }
    }

    /// The shortest buffer of `len` limbs or more. Failing that the longest is freed, so that
    /// growing sizes do not pile up.
    #[inline]
    fn take(&self, len: usize) -> Option<Buffer> {
        let mut idle = lock(&self.idle);
        if let Some(index) = idle.iter().position(|buffer| buffer.len() >= len) {
            return Some(idle.remove(index));
        }
        let longest = idle.pop();
        drop((idle, longest));
        None
    }

    #[inline]
    fn keep(&self, buffer: Buffer) {
        let mut idle = lock(&self.idle);
        if idle.len() < self.max_buffers && self.has_room(&idle, buffer.limbs.len()) {
            let index = idle.partition_point(|other| other.len() < buffer.len());
            idle.insert(index, buffer);
        }
    }

    #[inline]
    fn has_room(&self, idle: &[Buffer], limbs: usize) -> bool {
        let held: usize = idle.iter().map(|buffer| buffer.limbs.len()).sum();
        held + limbs <= self.max_limbs + self.reserved.load(Ordering::Relaxed)
    }

    fn reserve(&self, limbs: usize) -> Reservation<'_> {
        self.reserved.fetch_add(limbs, Ordering::Relaxed);
        Reservation { pool: self, limbs }
    }
}

/// While this lives, its buffers are kept between operations however long they are.
#[must_use]
pub struct Reservation<'a> {
    pool: &'a Pool,
    limbs: usize,
}

impl Reservation<'static> {
    /// Sets aside a buffer of each of these lengths.
    pub(crate) fn new(lens: impl Iterator<Item = usize>) -> Self {
        let buffers: Vec<_> = lens.map(eager_len).map(Scratch::new).collect();
        LONG_POOL.reserve(buffers.iter().map(|each| each.buffer.limbs.len()).sum())
    }
}

impl Drop for Reservation<'_> {
    fn drop(&mut self) {
        let mut idle = lock(&self.pool.idle);
        self.pool.reserved.fetch_sub(self.limbs, Ordering::Relaxed);
        while !self.pool.has_room(&idle, 0) {
            idle.pop();
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Frees all the memory that has been kept between operations, whichever threads did them.
///
/// The process keeps up to 1 GiB of working memory, so that its next long product need not wait
/// for fresh pages, and the tables of its longest transform. Operations under way keep what they hold.
/// A thread also keeps under 256 KiB for short numbers, which it frees when it calls this or ends.
pub fn release_scratch() {
    release_blocks();
    release_buffers();
    TABLES.iter().for_each(|table| *lock(table) = None);
}

fn release_buffers() {
    for pool in SHORT_POOLS.iter().chain([&LONG_POOL]) {
        let idle = std::mem::take(&mut *lock(&pool.idle));
        drop(idle);
    }
}

/// The table kept for `isa`. If it has under `len` limbs, `extend` first fills one of `len` from it.
pub(crate) fn table(isa: Isa, len: usize, extend: impl FnOnce(&[Limb], &mut [Limb])) -> Table {
    let mut slot = lock(&TABLES[isa as usize]);
    match &*slot {
        Some(table) if table.len() >= len => Arc::clone(table),
        shorter => {
            let (mut limbs, room) = aligned_limbs(len);
            let aligned = room.start..room.start + len;
            let known = shorter.as_deref().map_or(&[][..], Buffer::as_slice);
            extend(known, &mut limbs[aligned.clone()]);
            Arc::clone(slot.insert(Arc::new(Buffer { limbs, aligned })))
        }
    }
}

/// Runs `work`. If it is refused working memory or a long vector, on any thread, it is abandoned.
/// A number that it was changing in place is then fit only to be dropped.
///
/// # Errors
/// [`Error::OutOfMemory`], and then nothing idle is kept.
#[inline]
pub fn fallibly<T>(work: impl FnOnce() -> T) -> Result<T, Error> {
    catch_refusal(work).map_err(|bytes| {
        release_scratch();
        Error::OutOfMemory { bytes }
    })
}

/// `len` zero limbs to keep.
#[inline(always)]
#[must_use]
pub fn zeroed_vec(len: usize) -> Vec<Limb> {
    match len {
        1..=MAX_BLOCK => zeroed_block(len),
        _ => zeroed_limbs(len),
    }
}

#[derive(Default)]
pub(crate) struct Buffer {
    limbs: Vec<Limb>,
    aligned: Range<usize>,
}

impl Buffer {
    #[cold]
    fn new(len: usize) -> Self {
        let len = if len > SHORT {
            len
        } else {
            len.next_power_of_two()
        };
        // Idle buffers are part of the memory there is.
        let allocate = || catch_refusal(|| aligned_limbs(len));
        let granted = allocate().or_else(|_| {
            release_buffers();
            allocate()
        });
        let (limbs, aligned) = granted.unwrap_or_else(|bytes| refuse(bytes));
        Self { limbs, aligned }
    }

    /// In one of the thread's blocks: a pool's lock would take longer than the work.
    #[inline]
    fn in_block(len: usize) -> Self {
        let limbs = zeroed_block(len + LINE - 1);
        let start = limbs_before_boundary(&limbs, LINE);
        Self {
            limbs,
            aligned: start..start + len,
        }
    }

    fn len(&self) -> usize {
        self.aligned.len()
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> &[Limb] {
        &self.limbs[self.aligned.clone()]
    }
}

/// Limbs with arbitrary contents, aligned to a cache line.
#[derive(Default)]
pub struct Scratch {
    buffer: Buffer,
    range: Range<usize>,
}

impl Scratch {
    /// # Panics
    /// If the memory is refused.
    #[must_use]
    pub fn new(len: usize) -> Self {
        let buffer = match len <= MAX_BLOCK - (LINE - 1) {
            true => Buffer::in_block(len),
            false => Pool::of(len).take(len).unwrap_or_else(|| Buffer::new(len)),
        };
        let range = buffer.aligned.start..buffer.aligned.start + len;
        Self { buffer, range }
    }

    /// Keeps only `part`, which may leave it unaligned.
    pub(crate) fn narrowed(mut self, part: Range<usize>) -> Self {
        assert!(part.end <= self.len());
        self.range = self.range.start + part.start..self.range.start + part.end;
        self
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let buffer = std::mem::take(&mut self.buffer);
        match buffer.limbs.len() <= MAX_BLOCK {
            true => drop(Recycled::new(buffer.limbs)),
            false => Pool::of(buffer.len()).keep(buffer),
        }
    }
}

impl Deref for Scratch {
    type Target = [Limb];

    #[inline]
    fn deref(&self) -> &[Limb] {
        &self.buffer.limbs[self.range.clone()]
    }
}

impl DerefMut for Scratch {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Limb] {
        &mut self.buffer.limbs[self.range.clone()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_scratch_starts_a_cache_line_and_is_reused() {
        for len in 0..MAX_BLOCK + 2 {
            let all = [(); 3].map(|()| Scratch::new(len));
            for scratch in &all {
                assert_eq!((scratch.as_ptr().addr() % 64, scratch.len()), (0, len));
            }
        }
        let reuse = allocation_counter::measure(|| drop(Scratch::new(100)));
        assert_eq!(reuse.count_total, 0);
    }

    #[test]
    fn scratch_is_aligned() {
        for len in [1, 1000, SHORT + 1, 1 << 18] {
            let scratch = Scratch::new(len);
            assert_eq!((scratch.len(), scratch.as_ptr().addr() % 64), (len, 0));
        }
    }

    #[test]
    fn a_pool_gives_the_best_fit_and_keeps_its_bounds() {
        let lens = |pool: &Pool| Vec::from_iter(lock(&pool.idle).iter().map(Buffer::len));
        let pool = Pool::new(1000, 3);
        for len in [256, 512, 256, 64, 8, 16] {
            pool.keep(Buffer::new(len));
        }
        assert_eq!(lens(&pool), [64, 256, 512]);
        assert_eq!(pool.take(65).map(|buffer| buffer.len()), Some(256));
        assert!(pool.take(513).is_none());
        assert_eq!(lens(&pool), [64]);
        let short: usize = SHORT_POOLS.iter().map(|pool| pool.max_limbs).sum();
        assert_eq!(8 * (short + LONG_POOL.max_limbs), 1 << 30);
    }

    #[test]
    fn a_reservation_lifts_a_pools_bound_while_it_lives() {
        let lens = |pool: &Pool| Vec::from_iter(lock(&pool.idle).iter().map(Buffer::len));
        // A buffer takes eight more limbs, to align itself.
        let pool = Pool::new(72, 9);
        let (first, second) = (pool.reserve(136), pool.reserve(520));
        for len in [256, 64, 128, 256, 8] {
            pool.keep(Buffer::new(len));
        }
        assert_eq!(lens(&pool), [8, 64, 128, 256]);
        drop(first);
        assert_eq!(lens(&pool), [8, 64, 128, 256]);
        drop(second);
        assert_eq!(lens(&pool), [8]);
        assert!(Reservation::new([SHORT + 1, 2 * SHORT].into_iter()).limbs > 9 * SHORT);
    }

    #[test]
    #[cfg(target_pointer_width = "64")]
    fn refused_memory_is_an_error_or_else_a_panic() {
        let len = 1 << 55;
        let refused =
            |error| matches!(error, Some(Error::OutOfMemory { bytes }) if bytes / 8 >= len as u64);
        assert!(refused(fallibly(|| Scratch::new(len)).err()));
        assert!(refused(fallibly(|| zeroed_limbs(len)).err()));
        assert!(refused(
            fallibly(|| crate::arch::with_capacity::<Limb>(len)).err()
        ));
        let panic = std::panic::catch_unwind(|| zeroed_limbs(len)).unwrap_err();
        assert!(panic.downcast_ref::<String>().unwrap().contains("refuses"));
    }

    #[test]
    fn a_thread_that_is_ending_can_still_take_and_release_memory() {
        struct Late;
        impl Drop for Late {
            fn drop(&mut self) {
                assert_eq!(Scratch::new(9).len(), 9);
                release_scratch();
            }
        }
        thread_local!(static LATE: Late = const { Late });
        let ending = std::thread::spawn(|| LATE.with(|_| drop(Scratch::new(9))));
        assert!(ending.join().is_ok());
    }

    #[test]
    #[cfg(all(target_os = "linux", target_arch = "x86_64"))]
    fn buffers_and_tables_are_kept_until_they_are_released() {
        use allocation_counter::measure;
        crate::testing::alone(|| {
            let take_all = || {
                drop([9, SHORT, SHORT + 1, 3 * SHORT].map(Scratch::new));
                drop(table(Isa::Portable, 100, |_, table| table.fill(1)));
            };
            let kept = measure(take_all).bytes_current;
            assert!((5 * SHORT..5 * SHORT + 1000).contains(&(kept as usize / 8)));
            assert_eq!(measure(take_all).count_total, 0);
            assert_eq!(Pool::of(SHORT + 1).take(0).unwrap().len(), SHORT + 1);
            let longer = table(Isa::Portable, 101, |known, table| {
                table[1..].copy_from_slice(known);
            });
            assert_eq!(longer.as_slice(), [&[0][..], &[1; 100]].concat());
            assert_eq!(longer.as_slice().as_ptr().addr() % 64, 0);
            drop(longer);
            release_scratch();
            assert_eq!(measure(take_all).bytes_current, kept);

            // Two spectra of three matrices each, and one result.
            release_scratch();
            let engine = crate::Engine::auto().single_threaded();
            crate::mul::Prepared::<crate::Decimal>::reserve(engine, 1 << 18, 1);
            let idle = Vec::from_iter(lock(&LONG_POOL.idle).iter().map(Buffer::len));
            assert_eq!(idle, [1 << 18, 3 << 18, 3 << 18]);
        });
    }

    #[test]
    fn a_narrowed_buffer_shows_only_its_part() {
        let mut scratch = Scratch::new(6);
        scratch.copy_from_slice(&[0, 1, 2, 3, 4, 5]);
        assert_eq!(*scratch.narrowed(1..5).narrowed(2..4), [3, 4]);
    }
}
