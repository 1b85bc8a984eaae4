//! The size past which a result is refused.

use crate::convert::is_linear;
use crate::scratch::fallibly;
use crate::{Error, LimbRadix, release_scratch};

/// The most limbs that a product, power or shift may have: 2^32, which is 32 GiB, or over
/// 7·10^10 decimal digits. On 32-bit targets it is 2^26.
///
/// Past it, the `try_` methods return [`Error::TooLarge`] and the operators panic. Below it,
/// they first ask the allocator for the result and its working memory, so that a refusal
/// is an [`Error::OutOfMemory`] and not an abort.
pub const MAX_LIMBS: usize = 1 << if usize::BITS >= 64 { 32 } else { 26 };

/// Work on less than this many limbs (128 KiB) is not checked.
pub(super) const ALWAYS_AVAILABLE: usize = 1 << 14;

/// Work beyond a plain copy may start threads, whose heaps take address space too.
const THREAD_HEAPS: u64 = 256 << 20;

/// Returns `len` if a result of `len` limbs is allowed, and `copies` of it can be allocated.
#[inline]
pub(crate) fn check_size(len: u64, copies: u64) -> Result<usize, Error> {
    if len.saturating_mul(copies) >= ALWAYS_AVAILABLE as u64 {
        check_large(len, copies)?;
    }
    Ok(len as usize)
}

/// The most limbs that a division holds at once. A long dividend is taken in pieces of twice the
/// divisor's length.
#[inline]
pub(super) fn for_division(len: usize, divisor_len: usize) -> u64 {
    3 * len as u64 + 20 * len.min(2 * divisor_len) as u64
}

/// The same for the square root of `len` limbs.
#[inline]
pub(super) fn for_root(len: usize) -> u64 {
    20 * len as u64
}

/// The same for printing `len` limbs. Each has at most 64 / log₂ `base` digits, a byte apiece.
#[inline]
pub(super) fn for_text<R: LimbRadix>(len: usize, base: u32) -> u64 {
    let conversion = if is_linear::<R>(base) { 0 } else { 36 };
    u64::from(8u32.div_ceil(base.ilog2()) + conversion) * len as u64
}

/// Runs `work`, which holds up to `limbs` limbs at once, unless the system refuses them.
#[inline]
pub(crate) fn within_memory<T>(limbs: u64, work: impl FnOnce() -> T) -> Result<T, Error> {
    if limbs < ALWAYS_AVAILABLE as u64 {
        return Ok(work());
    }
    check_bytes(8 * limbs, true)?;
    fallibly(work)
}

#[cold]
fn check_large(len: u64, copies: u64) -> Result<(), Error> {
    if len > MAX_LIMBS as u64 {
        return Err(Error::TooLarge { limbs: len });
    }
    check_bytes((len * 8).saturating_mul(copies), copies > 1)
}

#[cold]
fn check_bytes(bytes: u64, threaded: bool) -> Result<(), Error> {
    let threads = if threaded { bytes.min(THREAD_HEAPS) } else { 0 };
    let bytes = bytes.saturating_add(threads);
    // Idle working memory is part of what there is.
    if !is_granted(bytes) {
        release_scratch();
        if !is_granted(bytes) {
            return Err(Error::OutOfMemory { bytes });
        }
    }
    Ok(())
}

fn is_granted(bytes: u64) -> bool {
    let mut probe = Vec::<u8>::new();
    let granted = usize::try_from(bytes).is_ok_and(|bytes| probe.try_reserve_exact(bytes).is_ok());
    // The optimiser may drop an allocation that nothing looks at, and call it a success.
    std::hint::black_box(&probe);
    granted
}
