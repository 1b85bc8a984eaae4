//! A processor that has no kernels of its own.

backends!();
