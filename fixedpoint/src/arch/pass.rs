//! Where a linear kernel reads its first operand and writes its result.

use super::copied_into;
use crate::Limb;
use std::mem::MaybeUninit;

/// One pass over an operand, from the low limbs up, with a result of the same length.
///
/// # Safety
/// Both of [`Pass::pointers`] are valid for as many limbs as [`Pass::source`] has.
#[allow(unsafe_code)]
pub(crate) unsafe trait Pass {
    /// The operand. Limbs that have been `put` are not read again.
    fn source(&self) -> &[Limb];

    /// Writes the result from limb `start`, which is where the last `put` ended.
    fn put(&mut self, start: usize, limbs: &[Limb]);

    /// Where the whole result goes, and where the operand is: one place, or two that do not
    /// overlap. For assembly, in place of `put`.
    ///
    /// # Safety
    /// The caller writes every limb of the result, and cannot unwind before it has.
    #[allow(dead_code, reason = "only some processors have assembly")]
    unsafe fn pointers(&mut self) -> (*mut Limb, *const Limb);
}

/// The result replaces the operand.
pub(crate) struct InPlace<'a>(pub &'a mut [Limb]);

/// The result overwrites the first slice.
pub(crate) struct Overwrite<'a>(pub &'a mut [Limb], pub &'a [Limb]);

/// The result goes into a vector's spare capacity, which need not be zeroed first.
pub(crate) struct Append<'a> {
    room: &'a mut [MaybeUninit<Limb>],
    source: &'a [Limb],
    /// How many limbs of `room` are written: once for the kernel's registers, and once for
    /// [`append`], which never sees the pass again.
    written: usize,
    reported: &'a mut usize,
}

/// Lends `kernel` a pass over `source` whose result lengthens `out`.
///
/// # Panics
/// If `out` has no room for as many limbs as `source` has.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn append<T>(
    out: &mut Vec<Limb>,
    source: &[Limb],
    kernel: impl FnOnce(Append) -> T,
) -> T {
    let mut written = 0;
    let result = kernel(Append {
        room: &mut out.spare_capacity_mut()[..source.len()],
        source,
        written: 0,
        reported: &mut written,
    });
    // SAFETY: a pass reports only limbs that are written, from the start of the spare capacity.
    unsafe { out.set_len(out.len() + written) };
    result
}

impl Append<'_> {
    /// Makes the result a copy of the operand.
    #[inline(always)]
    pub(crate) fn copy(self) {
        *self.reported = copied_into(self.room, self.source).map_or(0, |copy| copy.len());
    }
}

// SAFETY: both pointers are those of the operand.
#[allow(unsafe_code)]
unsafe impl Pass for InPlace<'_> {
    #[inline(always)]
    fn source(&self) -> &[Limb] {
        self.0
    }

    #[inline(always)]
    fn put(&mut self, start: usize, limbs: &[Limb]) {
        self.0[start..][..limbs.len()].copy_from_slice(limbs);
    }

    #[inline(always)]
    unsafe fn pointers(&mut self) -> (*mut Limb, *const Limb) {
        let limbs = self.0.as_mut_ptr();
        (limbs, limbs)
    }
}

// SAFETY: `pointers` checks that the first slice is as long as the operand.
#[allow(unsafe_code)]
unsafe impl Pass for Overwrite<'_> {
    #[inline(always)]
    fn source(&self) -> &[Limb] {
        self.1
    }

    #[inline(always)]
    fn put(&mut self, start: usize, limbs: &[Limb]) {
        self.0[start..][..limbs.len()].copy_from_slice(limbs);
    }

    #[inline(always)]
    unsafe fn pointers(&mut self) -> (*mut Limb, *const Limb) {
        (self.0[..self.1.len()].as_mut_ptr(), self.1.as_ptr())
    }
}

// SAFETY: `append` cuts the room to the length of the operand.
#[allow(unsafe_code)]
unsafe impl Pass for Append<'_> {
    #[inline(always)]
    fn source(&self) -> &[Limb] {
        self.source
    }

    #[inline(always)]
    fn put(&mut self, _start: usize, limbs: &[Limb]) {
        let end = self.written + limbs.len();
        for (slot, &limb) in self.room[self.written..end].iter_mut().zip(limbs) {
            slot.write(limb);
        }
        (self.written, *self.reported) = (end, end);
    }

    #[inline(always)]
    unsafe fn pointers(&mut self) -> (*mut Limb, *const Limb) {
        *self.reported = self.room.len();
        (self.room.as_mut_ptr().cast(), self.source.as_ptr())
    }
}
