//! Kernels for particular instruction sets, and the crate's only `unsafe`.
//!
//! A kernel leaves this module only as a `Decoder` or `Encoder`, and only after the CPU has
//! reported every feature that it uses. Each `target` lists its own.

#[cfg(all(target_arch = "x86_64", not(hippasus_portable)))]
#[path = "x86/mod.rs"]
mod target;
#[cfg(all(
    target_arch = "aarch64",
    target_endian = "little",
    not(hippasus_portable)
))]
#[path = "arm/mod.rs"]
mod target;
#[cfg(any(
    hippasus_portable,
    not(any(
        target_arch = "x86_64",
        all(target_arch = "aarch64", target_endian = "little")
    ))
))]
#[path = "other.rs"]
mod target;

pub(crate) use target::{DECODERS, ENCODERS, decode_fastest};

/// The variants that a target has kernels for, each with the way to ask the CPU for it.
pub(crate) struct Kernels<Variant: 'static, Kernel: 'static>(&'static [(Variant, Detect<Kernel>)]);

type Detect<Kernel> = fn() -> Option<Kernel>;

impl<Variant: PartialEq, Kernel> Kernels<Variant, Kernel> {
    pub(crate) fn contains(&self, variant: Variant) -> bool {
        self.0.iter().any(|(each, _)| *each == variant)
    }

    /// The kernel, if this build has it and this CPU can run it.
    pub(crate) fn detect(&self, variant: Variant) -> Option<Kernel> {
        let (_, detect) = self.0.iter().find(|(each, _)| *each == variant)?;
        detect()
    }
}
