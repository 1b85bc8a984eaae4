//! Ending a child with all that it started: a process group on Unix, a job on Windows.

use std::io;
use std::process::{self, Child, Command, ExitStatus};

/// Makes the child the root of a tree of its own. On Unix, Ctrl-C then reaches the harness alone.
pub fn apart(command: &mut Command) -> &mut Command {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    command
}

/// Ends a child that was started [`apart`] and has not been waited for.
pub fn end(child: &mut Child) -> io::Result<ExitStatus> {
    // Either fails only if it has ended already.
    #[cfg(unix)]
    {
        use rustix::process::{Pid, Signal, kill_process_group};
        let _ = kill_process_group(Pid::from_child(child), Signal::KILL);
    }
    let _ = child.kill();
    child.wait()
}

/// For the child, before it starts anything: its tree is to end when it does.
pub fn take_root() {
    #[cfg(windows)]
    {
        let mut limits = win32job::ExtendedLimitInfo::new();
        // Without a job, the process itself can still be ended.
        if let Ok(job) = win32job::Job::create_with_limit_info(limits.limit_kill_on_job_close())
            && job.assign_current_process().is_ok()
        {
            // The system closes the handle when this process ends, in whatever way.
            std::mem::forget(job);
        }
    }
}

/// For the child: ends itself and its tree.
pub fn end_own() -> ! {
    #[cfg(unix)]
    {
        use rustix::process::{Signal, getpgrp, getpid, kill_current_process_group};
        // The harness made this process the leader of a new group. Any other group is not ours.
        if getpgrp() == getpid() {
            let _ = kill_current_process_group(Signal::KILL);
        }
    }
    process::exit(0)
}
