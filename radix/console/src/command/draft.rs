//! The hidden file that a result is written to before it gets its name.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use tempfile::NamedTempFile;

/// Where drafts lie. Whoever makes one holds the lock, so that a signal cannot miss it.
fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A file that is removed when it is dropped, or when a signal ends the process.
pub(super) struct Draft {
    file: NamedTempFile,
    _listed: Listed,
}

struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        drafts().retain(|path| *path != self.0);
    }
}

impl Draft {
    pub fn new(folder: &Path) -> io::Result<Self> {
        static WATCH: Once = Once::new();
        // Without a watcher the result is still written whole or not at all.
        WATCH.call_once(|| drop(watch_signals()));
        let mut drafts = drafts();
        // Opened here and not by tempfile, so that it has a new file's usual permissions and
        // errors do not name the draft.
        let file = tempfile::Builder::new()
            .prefix(".hippasus-")
            .suffix(".part")
            .make_in(folder, |draft| File::create_new(draft))?;
        drafts.push(file.path().to_owned());
        let _listed = Listed(file.path().to_owned());
        Ok(Self { file, _listed })
    }

    pub fn file(&self) -> &File {
        self.file.as_file()
    }

    pub fn rename(self, path: &Path) -> io::Result<()> {
        // Some file systems report a full disk only now, and a crash must not leave the name on
        // an empty file.
        self.file().sync_all()?;
        self.file.persist(path)?;
        Ok(())
    }
}

/// Removes the drafts, and lets no other be made while `end` ends the process.
#[cfg(any(unix, windows))]
fn remove_drafts_and(end: impl FnOnce()) {
    let drafts = drafts();
    for path in drafts.iter() {
        let _ = fs::remove_file(path);
    }
    end();
}

#[cfg(unix)]
fn watch_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ};
    use signal_hook::{flag, iterator::Signals, low_level::emulate_default_handler};

    // A file-size limit should fail the write, and not kill us.
    flag::register(SIGXFSZ, Default::default())?;
    let mut signals = Signals::new([0; 0])?;
    let watched = signals.handle();
    let watch = move || {
        for signal in &mut signals {
            remove_drafts_and(|| drop(emulate_default_handler(signal)));
        }
    };
    // The thread comes first: a signal that is caught and never read would end nothing.
    let watcher = std::thread::Builder::new().stack_size(1 << 17);
    watcher.spawn(watch)?;
    // One that is ignored, as under `nohup`, or that has a handler, stays as it is.
    [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU]
        .into_iter()
        .filter(|&signal| super::arch::has_default_action(signal))
        .try_for_each(|signal| watched.add_signal(signal))
}

#[cfg(windows)]
fn watch_signals() -> io::Result<()> {
    const STATUS_CONTROL_C_EXIT: i32 = 0xC000_013A_u32.cast_signed();
    ctrlc::set_handler(|| remove_drafts_and(|| std::process::exit(STATUS_CONTROL_C_EXIT)))
        .map_err(io::Error::other)
}

#[cfg(not(any(unix, windows)))]
fn watch_signals() -> io::Result<()> {
    Ok(())
}
