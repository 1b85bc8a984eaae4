//! Output to standard output, or to a file that is written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::Failure;

/// Where a result goes.
#[derive(Debug)]
pub struct Output(Target);

#[derive(Debug)]
enum Target {
    Stdout,
    /// A device, pipe or open descriptor, which a rename would destroy or miss.
    Stream(PathBuf),
    File(PathBuf),
}

impl Output {
    /// Standard output.
    pub fn stdout() -> Self {
        Self(Target::Stdout)
    }

    /// The file at `path`, or standard output for `None` and `-`.
    ///
    /// Call it before the work: it fails now if the file cannot be written, and leaves no trace.
    pub fn new(path: Option<&Path>) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self::stdout());
        };
        Target::find(path)
            .map(Self)
            .map_err(|error| Failure::writing(format_args!("{path:?}"), &error))
    }

    /// Runs `fill` on a buffered writer. A file gets its name only once it is complete, and
    /// keeps the permissions of the file that it replaces.
    pub fn write(self, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        let (path, outcome) = match &self.0 {
            Target::Stdout => return Ok(buffered(io::stdout().lock(), fill)?),
            Target::Stream(path) => {
                let stream = File::options().append(true).open(path);
                (path, stream.and_then(|stream| buffered(stream, fill)))
            }
            Target::File(path) => (path, replace(path, fill)),
        };
        outcome.map_err(|error| Failure::writing(format_args!("{path:?}"), &error))
    }
}

impl Target {
    fn find(path: &Path) -> io::Result<Self> {
        // A link is followed, so that its target is replaced and the link stays.
        let mut path = path.to_owned();
        for _ in 0..40 {
            if path == Path::new("/dev/stdout") {
                return Ok(Self::Stdout);
            }
            if path.starts_with("/dev/fd") || path.starts_with("/proc") {
                return Ok(Self::Stream(path));
            }
            let Ok(target) = fs::read_link(&path) else {
                break;
            };
            path = folder(&path).join(target);
        }
        match fs::metadata(&path) {
            Ok(old) if !old.is_file() && !old.is_dir() => return Ok(Self::Stream(path)),
            // Refuses a folder, and a protected file, which a rename would not respect.
            Ok(_) => drop(File::options().append(true).open(&path)?),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            Err(error) => return Err(error),
        }
        draft_beside(&path)?;
        Ok(Self::File(path))
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new("."))
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    // Opened here and not by tempfile, so that it has a new file's usual permissions and
    // errors do not name the draft.
    tempfile::Builder::new()
        .prefix(".hippasus-")
        .suffix(".part")
        .make_in(folder(path), |draft| File::create_new(draft))
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    // A file-size limit should fail the write, and not kill us with the draft left lying.
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Default::default())?;
    let draft = draft_beside(path)?;
    let old = fs::metadata(path).ok();
    if let Some(old) = &old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    buffered(draft.as_file(), fill)?;
    if old.is_some() {
        // Some file systems report a full disk only now; the old file must outlive that.
        draft.as_file().sync_data()?;
    }
    draft.persist(path)?;
    Ok(())
}

fn buffered(
    sink: impl Write,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(1 << 16, sink);
    fill(&mut writer)?;
    writer.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn write(path: &Path, text: &str) -> Result<(), Failure> {
        Output::new(Some(path))?.write(|out| out.write_all(text.as_bytes()))
    }

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("digits");
        write(&path, "old").unwrap();
        let failure = Output::new(Some(&path)).unwrap().write(|out| {
            out.write_all(&[b'1'; 100_000])?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert_eq!(failure.unwrap_err().exit_code(), 1);
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn an_impossible_path_fails_before_the_work() {
        let folder = tempfile::tempdir().unwrap();
        for path in [folder.path(), &folder.path().join("missing/digits")] {
            let message = Output::new(Some(path)).unwrap_err().to_string();
            assert!(
                message.starts_with(&format!("cannot write {path:?}")),
                "{message}"
            );
        }
    }

    #[test]
    fn a_closed_pipe_is_no_failure() {
        let failure = Output::stdout().write(|_| Err(io::ErrorKind::BrokenPipe.into()));
        assert_eq!(failure.unwrap_err().exit_code(), 0);
    }

    #[cfg(unix)]
    #[test]
    fn links_permissions_and_devices_survive() {
        use std::os::unix::fs::{PermissionsExt, symlink};

        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("file"), folder.path().join("link"));
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        symlink("file", &link).unwrap();
        write(&link, "new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(&file).unwrap(), "new");
        assert_eq!(
            fs::metadata(&file).unwrap().permissions().mode() & 0o777,
            0o640
        );

        let target = |path: &str| Output::new(Some(Path::new(path))).unwrap().0;
        assert!(matches!(
            [target("-"), target("/dev/stdout")],
            [Target::Stdout, Target::Stdout]
        ));
        assert!(matches!(
            [target("/dev/null"), target("/dev/fd/1")],
            [Target::Stream(_), Target::Stream(_)]
        ));
    }
}
