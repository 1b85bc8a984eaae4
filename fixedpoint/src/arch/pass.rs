//! Where a linear kernel reads its first operand and writes its result.

use crate::Limb;

/// One pass over an operand, from the low limbs up, with a result of the same length.
pub(crate) trait Pass {
    /// The operand. Limbs that have been `put` are not read again.
    fn source(&self) -> &[Limb];

    /// Writes the result from limb `start`, which is where the last `put` ended.
    fn put(&mut self, start: usize, limbs: &[Limb]);
}

/// The result replaces the operand.
pub(crate) struct InPlace<'a>(pub &'a mut [Limb]);

/// The result overwrites the first slice.
pub(crate) struct Overwrite<'a>(pub &'a mut [Limb], pub &'a [Limb]);

/// The result goes into the vector's spare capacity, which need not be zeroed first.
pub(crate) struct Append<'a>(pub &'a mut Vec<Limb>, pub &'a [Limb]);

impl Pass for InPlace<'_> {
    #[inline(always)]
    fn source(&self) -> &[Limb] {
        self.0
    }

    #[inline(always)]
    fn put(&mut self, start: usize, limbs: &[Limb]) {
        self.0[start..][..limbs.len()].copy_from_slice(limbs);
    }
}

impl Pass for Overwrite<'_> {
    #[inline(always)]
    fn source(&self) -> &[Limb] {
        self.1
    }

    #[inline(always)]
    fn put(&mut self, start: usize, limbs: &[Limb]) {
        self.0[start..][..limbs.len()].copy_from_slice(limbs);
    }
}

impl Pass for Append<'_> {
    #[inline(always)]
    fn source(&self) -> &[Limb] {
        self.1
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    fn put(&mut self, _start: usize, limbs: &[Limb]) {
        // `extend_from_slice` could reallocate, and that call would spill the kernel's registers.
        let len = self.0.len();
        for (slot, &limb) in self.0.spare_capacity_mut()[..limbs.len()]
            .iter_mut()
            .zip(limbs)
        {
            slot.write(limb);
        }
        // SAFETY: that many limbs of the spare capacity have just been written.
        unsafe { self.0.set_len(len + limbs.len()) };
    }
}
