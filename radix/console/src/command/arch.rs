//! The one system call that no safe wrapper offers.
#![allow(unsafe_code)]

use std::{mem, ptr};

/// Whether `signal` is neither ignored nor handled.
pub(super) fn has_default_action(signal: libc::c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, a C struct of integers and nullable pointers. With
    // a null new action the call changes nothing, and only writes the present one to `action`.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &raw mut action) == 0
            && action.sa_sigaction == libc::SIG_DFL
    }
}
