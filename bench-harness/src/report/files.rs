//! Writing the report's files.

use std::fs;
use std::path::Path;

use console::{Failure, Output};

/// Writes a file whole or not at all, and makes its folder.
pub fn save(path: &Path, bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)
            .map_err(|error| Failure::run(format!("cannot create {folder:?}: {error}")))?;
    }
    Output::new(Some(path))?.write(|out| out.write_all(bytes.as_ref()))
}
