//! Memory that is kept between operations, because fresh pages cost more than the arithmetic on
//! them: idle buffers, and tables. All of it belongs to the process, and none to a thread.

use crate::arch::memory::{aligned_limbs, catch_refusal, refuse, zeroed_limbs};
use crate::arch::{MAX_BLOCK, release_blocks, zeroed_block};
use crate::{Error, Isa, Limb};
use std::ops::{Deref, DerefMut, Range};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Buffers up to this many limbs serve strips and base cases. They are pooled apart, so that
/// they never take or displace a long one.
const SHORT: usize = 1 << 15;

/// All pools together keep at most this many idle limbs (1 GiB).
const MAX_IDLE: usize = 1 << 27;

/// Threads take the pools of short buffers in turn, so that they seldom meet at a lock.
static SHORT_POOLS: [Pool; 64] = [const { Pool::new(8 * SHORT, 16) }; 64];
static LONG_POOL: Pool = Pool::new(MAX_IDLE - SHORT_POOLS.len() * 8 * SHORT, 128);

/// The longest table so far for each instruction set.
static TABLES: [Mutex<Option<Table>>; Isa::ALL.len()] =
    [const { Mutex::new(None) }; Isa::ALL.len()];

pub(crate) type Table = Arc<Vec<Limb>>;

/// Idle buffers, shortest first. No two pools share a cache line.
#[repr(align(128))]
struct Pool {
    idle: Mutex<Vec<Buffer>>,
    max_limbs: usize,
    max_buffers: usize,
}

impl Pool {
    const fn new(max_limbs: usize, max_buffers: usize) -> Self {
        Self {
            idle: Mutex::new(Vec::new()),
            max_limbs,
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
        let held: usize = idle.iter().map(|buffer| buffer.limbs.len()).sum();
        if idle.len() < self.max_buffers && buffer.limbs.len() <= self.max_limbs - held {
            let index = idle.partition_point(|other| other.len() < buffer.len());
            idle.insert(index, buffer);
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
/// A thread also keeps under 30 KiB for short numbers, which it frees when it calls this or ends.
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

/// The table kept for `isa`. If it has under `len` limbs, `extend` first makes a longer one of it.
pub(crate) fn table(isa: Isa, len: usize, extend: impl FnOnce(&[Limb]) -> Vec<Limb>) -> Table {
    let mut slot = lock(&TABLES[isa as usize]);
    match &*slot {
        Some(table) if table.len() >= len => Arc::clone(table),
        shorter => {
            let table = extend(shorter.as_deref().map_or(&[], Vec::as_slice));
            Arc::clone(slot.insert(Arc::new(table)))
        }
    }
}

/// Runs `work`. If it is refused working memory or a long vector, on any thread, it is abandoned.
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
pub(crate) fn zeroed_vec(len: usize) -> Vec<Limb> {
    match len {
        1..=MAX_BLOCK => zeroed_block(len),
        _ => zeroed_limbs(len),
    }
}

#[derive(Default)]
struct Buffer {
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

    fn len(&self) -> usize {
        self.aligned.len()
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
        let buffer = Pool::of(len).take(len).unwrap_or_else(|| Buffer::new(len));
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
        if buffer.len() > 0 {
            Pool::of(buffer.len()).keep(buffer);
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
                drop(table(Isa::Portable, 100, |_| vec![1; 100]));
            };
            let kept = measure(take_all).bytes_current;
            assert!((5 * SHORT..5 * SHORT + 1000).contains(&(kept as usize / 8)));
            assert_eq!(measure(take_all).count_total, 0);
            assert_eq!(Pool::of(SHORT + 1).take(0).unwrap().len(), SHORT + 1);
            assert_eq!(
                *table(Isa::Portable, 101, |known| known.repeat(2)),
                [1; 200]
            );
            release_scratch();
            assert_eq!(measure(take_all).bytes_current, kept);
        });
    }

    #[test]
    fn a_narrowed_buffer_shows_only_its_part() {
        let mut scratch = Scratch::new(6);
        scratch.copy_from_slice(&[0, 1, 2, 3, 4, 5]);
        assert_eq!(*scratch.narrowed(1..5).narrowed(2..4), [3, 4]);
    }
}
