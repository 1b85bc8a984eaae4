//! Variants that run in another process.

pub mod cores;
mod peers;
mod server;
pub mod tree;
mod whole;
pub mod wire;

use std::env;
use std::path::{Path, PathBuf};

pub use peers::{Codec, Peer, Peers};
pub use whole::{LAUNCH, Outcome, WORK, external, own_process, whole_process};

/// The file that running `program` would start, by the system's rules for paths and `PATH`.
pub fn find_program(program: &Path) -> Option<PathBuf> {
    let existing = |path: PathBuf| {
        let with_suffix = path.with_extension(env::consts::EXE_EXTENSION);
        let candidates = [Some(path), cfg!(windows).then_some(with_suffix)];
        candidates.into_iter().flatten().find(|path| path.is_file())
    };
    if program.components().count() > 1 {
        return existing(program.to_owned());
    }
    env::split_paths(&env::var_os("PATH")?).find_map(|folder| existing(folder.join(program)))
}
