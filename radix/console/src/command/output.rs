//! Output to standard output, or to a file that is written whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::Failure;
use super::draft::Draft;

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
    /// keeps the permissions of the file that it replaces, and its owner where the system allows.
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
                return Self::stream(path);
            }
            let Ok(target) = fs::read_link(&path) else {
                break;
            };
            path = folder(&path).join(target);
        }
        let old = match fs::metadata(&path) {
            Ok(old) if !old.is_file() && !old.is_dir() => return Self::stream(path),
            // Refuses a folder, and a protected file, which a rename would not respect.
            Ok(old) => File::options()
                .append(true)
                .open(&path)
                .map(|_| Some(old))?,
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        // `file_name` sees through a last "/" or "/.", and a rename does not.
        let name = path.file_name().map(|name| name.as_encoded_bytes());
        if !name.is_some_and(|name| path.as_os_str().as_encoded_bytes().ends_with(name)) {
            return Err(io::Error::other("that names a folder; give a file's name"));
        }
        let draft = Draft::new(folder(&path)).map_err(|error| {
            io::Error::other(format!("no file can be made in its folder: {error}"))
        })?;
        if let Some(old) = old
            && !system::may_replace(&old, &fs::metadata(folder(&path))?, draft.file())?
        {
            return Err(io::Error::other(
                "it is another user's, in a folder where only the owner may replace a file; \
                 choose another name",
            ));
        }
        Ok(Self::File(path))
    }

    fn stream(path: PathBuf) -> io::Result<Self> {
        // To open a pipe would wait for its reader, and to close it would end the reader's input.
        if !system::is_pipe(&fs::metadata(&path)?) {
            File::options().append(true).open(&path)?;
        }
        Ok(Self::Stream(path))
    }
}

fn folder(path: &Path) -> &Path {
    let parent = path.parent().filter(|parent| *parent != Path::new(""));
    parent.unwrap_or(Path::new("."))
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let draft = Draft::new(folder(path))?;
    if let Ok(old) = fs::metadata(path) {
        system::hand_over(draft.file(), &old);
        draft.file().set_permissions(old.permissions())?;
    }
    buffered(draft.file(), fill)?;
    draft.rename(path)
}

#[cfg(unix)]
mod system {
    use std::os::unix::fs::{FileTypeExt, MetadataExt, fchown};

    use super::{File, Metadata, io};

    pub fn is_pipe(file: &Metadata) -> bool {
        file.file_type().is_fifo()
    }

    /// In a sticky folder only root, and the owners of the file and the folder, may.
    pub fn may_replace(old: &Metadata, folder: &Metadata, ours: &File) -> io::Result<bool> {
        let user = ours.metadata()?.uid();
        Ok(folder.mode() & 0o1000 == 0 || [0, old.uid(), folder.uid()].contains(&user))
    }

    /// Only root may give a file away, and others only to a group of their own.
    pub fn hand_over(new: &File, old: &Metadata) {
        let _ = fchown(new, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(new, None, Some(old.gid())));
    }
}

#[cfg(not(unix))]
mod system {
    use super::{File, Metadata, io};

    pub fn is_pipe(_: &Metadata) -> bool {
        true
    }

    pub fn may_replace(_: &Metadata, _: &Metadata, _: &File) -> io::Result<bool> {
        Ok(true)
    }

    pub fn hand_over(_: &File, _: &Metadata) {}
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
        for name in ["", "missing/digits", "new/", "new/.", &"long".repeat(100)] {
            let path = &folder.path().join(name);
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
    fn links_owners_permissions_and_devices_survive() {
        use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("file"), folder.path().join("link"));
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        symlink("file", &link).unwrap();
        // Only root can give the file away; for others it stays their own.
        let _ = chown(&file, Some(1234), Some(5678));
        let owner = || fs::metadata(&file).map(|m| (m.uid(), m.gid())).unwrap();
        let old_owner = owner();
        write(&link, "new").unwrap();
        assert_eq!(owner(), old_owner);
        assert!(link.is_symlink());
        assert_eq!(fs::read_to_string(&file).unwrap(), "new");
        assert_eq!(
            fs::metadata(&file).unwrap().permissions().mode() & 0o777,
            0o640
        );

        assert!(Output::new(Some(Path::new("/dev/fd/999"))).is_err());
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
