//! Allocation of long limb vectors. Page faults are a large share of a short run, so the system
//! is asked for huge pages. A refusal never aborts: it can be caught as an error.

use crate::{Error, Limb};
use std::alloc::{Layout, alloc, alloc_zeroed};
use std::cell::Cell;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// Lengths in limbs.
pub(crate) const LINE: usize = 8;
const HUGE_PAGE: usize = 1 << 18;

thread_local! {
    /// Whether [`catch_refusal`] is among this thread's callers.
    static CATCHING: Cell<bool> = const { Cell::new(false) };
}

/// The bytes that the allocator refused, on their way up the stack.
struct Refusal(u64);

/// Runs `work`, or stops it at the first allocation here that is refused and returns its bytes.
///
/// The refusal unwinds, so that no kernel pays for it. Where panics abort, so does this.
pub(crate) fn catch_refusal<T>(work: impl FnOnce() -> T) -> Result<T, u64> {
    let outer = CATCHING.replace(true);
    let outcome = catch_unwind(AssertUnwindSafe(work));
    CATCHING.set(outer);
    outcome.map_err(|panic| match panic.downcast::<Refusal>() {
        Ok(refusal) => refusal.0,
        Err(other) => resume_unwind(other),
    })
}

/// Returns to [`catch_refusal`] in silence, or else panics.
#[cold]
pub(crate) fn refuse(bytes: u64) -> ! {
    if cfg!(panic = "unwind") && CATCHING.get() {
        resume_unwind(Box::new(Refusal(bytes)));
    }
    Error::OutOfMemory { bytes }.panic()
}

#[cold]
fn refuse_items<T>(count: usize) -> ! {
    refuse((count as u64).saturating_mul(size_of::<T>() as u64))
}

/// `len` zero limbs, on huge pages if the vector is long and the system offers them.
///
/// # Panics
/// If the memory is refused.
#[inline]
#[must_use]
pub(crate) fn zeroed_limbs(len: usize) -> Vec<Limb> {
    on_huge_pages(zeroed(len))
}

/// `vec![0; len]`, which touches no fresh page, but without its abort.
#[inline]
#[allow(unsafe_code)]
fn zeroed(len: usize) -> Vec<Limb> {
    // SAFETY: these are the parts of a vector whose limbs the allocator has zeroed.
    unsafe { Vec::from_raw_parts(allocate::<Limb, true>(len), len, len) }
}

/// The pointer of a vector with room for exactly `count` items.
#[inline(always)]
#[allow(unsafe_code)]
pub(super) fn allocate<T, const ZEROED: bool>(count: usize) -> *mut T {
    let layout = Layout::array::<T>(count).unwrap_or_else(|_| refuse_items::<T>(count));
    if layout.size() == 0 {
        return std::ptr::dangling_mut();
    }
    // SAFETY: the layout is not empty.
    let items = unsafe {
        if ZEROED {
            alloc_zeroed(layout)
        } else {
            alloc(layout)
        }
    };
    if items.is_null() {
        refuse_items::<T>(count);
    }
    items.cast()
}

/// An empty vector with room for `capacity` items, like [`zeroed_limbs`] in all else.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn with_capacity<T>(capacity: usize) -> Vec<T> {
    // SAFETY: these are the parts of an empty vector.
    on_huge_pages(unsafe { Vec::from_raw_parts(allocate::<T, false>(capacity), 0, capacity) })
}

/// Gives `limbs` room for `len`: at least twice what it has, or failing that just enough.
pub(super) fn enlarge(limbs: &mut Vec<Limb>, len: usize) {
    let more = len - limbs.len();
    if limbs.try_reserve(more).is_err() && limbs.try_reserve_exact(more).is_err() {
        refuse_items::<Limb>(len);
    }
}

#[inline(always)]
fn on_huge_pages<T>(mut vector: Vec<T>) -> Vec<T> {
    if vector.capacity() * size_of::<T>() >= 2 * HUGE_PAGE * size_of::<Limb>() {
        ask_for_huge_pages(&mut vector);
    }
    vector
}

/// A vector, and a range of at least `len` limbs in it that starts on a cache line.
pub(crate) fn aligned_limbs(len: usize) -> (Vec<Limb>, Range<usize>) {
    // Clearing a huge page costs less than faulting in half of one by small pages.
    let huge = (len + HUGE_PAGE / 2) / HUGE_PAGE * HUGE_PAGE;
    let alignment = if huge > 0 { HUGE_PAGE } else { LINE };
    let mut limbs = zeroed(len.max(huge) + alignment);
    let start = limbs_before_boundary(&limbs, alignment);
    if huge > 0 {
        ask_for_huge_pages(&mut limbs);
    }
    (limbs, start..start + len.max(huge))
}

/// `len`, or enough more to get a huge page if it fills a quarter of one. On a virtual machine
/// that saves time, but it takes eight times the address space, so a caller must choose it.
pub(crate) fn eager_len(len: usize) -> usize {
    if len < HUGE_PAGE / 4 {
        len
    } else {
        len.max(HUGE_PAGE)
    }
}

/// How many of `limbs` lie before the next multiple of `alignment` limbs.
#[inline]
pub(crate) fn limbs_before_boundary(limbs: &[Limb], alignment: usize) -> usize {
    distance_to_boundary(limbs, alignment) / size_of::<Limb>()
}

/// The bytes from the start of `items` to the next multiple of `alignment` limbs.
fn distance_to_boundary<T>(items: &[T], alignment: usize) -> usize {
    items.as_ptr().addr().wrapping_neg() % (alignment * size_of::<Limb>())
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
#[cold]
fn ask_for_huge_pages<T>(vector: &mut Vec<T>) {
    const BYTES: usize = HUGE_PAGE * size_of::<Limb>();
    let start = distance_to_boundary(vector, HUGE_PAGE);
    let len = (vector.capacity() * size_of::<T>()).saturating_sub(start) / BYTES * BYTES;
    let pages = vector.as_mut_ptr().wrapping_byte_add(start);
    // SAFETY: the range is whole pages within the vector's allocation, and this advice never
    // changes their contents. A refusal only costs speed, so the result is ignored.
    unsafe { libc::madvise(pages.cast(), len, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages<T>(_: &mut Vec<T>) {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_buffer_is_rounded_to_huge_pages_and_wastes_no_more() {
        let half = HUGE_PAGE / 2;
        for (len, expected, alignment) in [
            (1, 1, LINE),
            (half - 1, half - 1, LINE),
            (half, HUGE_PAGE, HUGE_PAGE),
            (3 * half - 1, 3 * half - 1, HUGE_PAGE),
            (3 * half, 2 * HUGE_PAGE, HUGE_PAGE),
        ] {
            let (limbs, range) = aligned_limbs(len);
            assert_eq!((range.len(), limbs.len()), (expected, expected + alignment));
            assert_eq!(limbs[range].as_ptr().addr() % (8 * alignment), 0);
        }
    }

    #[test]
    fn an_eager_length_takes_a_huge_page_from_a_quarter_of_one() {
        let lens = [HUGE_PAGE / 4 - 1, HUGE_PAGE / 4, HUGE_PAGE + 1];
        assert_eq!(lens.map(eager_len), [lens[0], HUGE_PAGE, lens[2]]);
    }

    #[test]
    fn only_a_refusal_is_caught_and_only_by_the_nearest_caller() {
        let nested = catch_refusal(|| {
            assert_eq!(catch_refusal(|| refuse_items::<u32>(3)), Err(12));
            refuse(5)
        });
        assert_eq!(nested, Err(5));
        let other = catch_unwind(|| catch_refusal(|| panic!("no refusal")));
        assert_eq!(other.unwrap_err().downcast_ref(), Some(&"no refusal"));
        assert!(catch_unwind(|| refuse(5)).unwrap_err().is::<String>());
    }
}
