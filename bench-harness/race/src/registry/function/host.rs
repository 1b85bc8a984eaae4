//! The process that holds a function: `bench-harness HOST KIND LIMB-BYTES LIBRARY SYMBOL`.

use std::collections::HashMap;
use std::error::Error;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, BufReader, BufWriter, Write};
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver};
use std::thread;

use super::guards::Guarded;
use super::job::{Job, MARK, Reply};
use super::kind::Kind;
use crate::arch::{self, Entry, LoadError};
use crate::registry::process::wire::{self, Request};
use crate::registry::process::{cores, tree};

/// Recursive algorithms often keep their scratch on the stack. Only what is used costs memory.
const STACK_BYTES: usize = 64 << 20;

/// The function has a thread of its own, so that this one sees the harness leave even while the
/// function loops. Both sleep between requests.
pub fn main(words: &[OsString]) -> ExitCode {
    tree::take_root();
    // Shrinking a crash repeats it hundreds of times.
    #[cfg(unix)]
    {
        use rustix::process::{Resource, Rlimit, setrlimit};
        let (current, maximum) = (Some(0), Some(0));
        let _ = setrlimit(Resource::Core, Rlimit { current, maximum });
    }
    let Ok(stdin) = private(io::stdin()) else {
        return ExitCode::FAILURE;
    };
    let (sender, requests) = mpsc::channel();
    let words = words.to_vec();
    let caller = thread::Builder::new().name("function".into());
    let started = caller.stack_size(STACK_BYTES).spawn(move || {
        if let Err(error) = serve(&words, &requests) {
            eprintln!("{error}");
        }
        std::process::exit(1)
    });
    if let Err(error) = started {
        eprintln!("{error}");
        return ExitCode::FAILURE;
    }
    let mut stdin = BufReader::new(stdin);
    while let Ok(request) = Request::read(&mut stdin) {
        let _ = sender.send(request);
    }
    tree::end_own()
}

fn serve(words: &[OsString], requests: &Receiver<(u64, Request)>) -> Result<(), Box<dyn Error>> {
    const INTERNAL: &str = "this command is internal to bench-harness";
    let [kind, limb_bytes, library, symbol] = words else {
        return Err(INTERNAL.into());
    };
    let kind = kind.to_str().and_then(Kind::named).ok_or(INTERNAL)?;
    let limb_bytes = limb_bytes.to_str().ok_or(INTERNAL)?.parse()?;
    let mut replies = BufWriter::new(private(io::stdout())?);
    let mut send = |reply: Reply| {
        arch::flush_c_streams();
        replies.write_all(MARK)?;
        wire::write_message(&mut replies, &reply.encode())?;
        replies.flush()
    };
    let loaded = load(library, symbol.to_str().ok_or(INTERNAL)?);
    send(Reply {
        complaint: loaded.as_ref().err().cloned().unwrap_or_default(),
        ..Reply::default()
    })?;
    let Ok(entry) = loaded else {
        return Ok(());
    };
    let mut points = HashMap::new();
    for (point, request) in requests {
        match request {
            Request::Load(inputs) => {
                let job = Job::decode(inputs).ok_or(INTERNAL)?;
                points.insert(point, Guarded::new(job, kind, limb_bytes)?);
            }
            Request::Time(batch) => {
                cores::move_to(batch.core);
                send(points.get_mut(&point).ok_or(INTERNAL)?.time(&entry, batch))?;
            }
            Request::Forget => drop(points.remove(&point)),
        }
    }
    Ok(())
}

fn load(library: &OsStr, symbol: &str) -> Result<Entry, String> {
    if cfg!(target_endian = "big") {
        return Err("functions need a little-endian processor".into());
    }
    Entry::load(library, symbol).map_err(|error| match error {
        LoadError::Library(cause) => format!(
            "cannot load the library: {cause}; build it with `cc -shared -fPIC`, or as a Rust cdylib"
        ),
        LoadError::Symbol => format!(
            "the library has no symbol {symbol:?}; in C it must not be static, \
             C++ needs extern \"C\", and Rust #[unsafe(no_mangle)]"
        ),
    })
}

/// A standard stream without its buffer, and safe from a function that closes it.
#[cfg(not(windows))]
fn private(stream: impl std::os::fd::AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}

#[cfg(windows)]
fn private(stream: impl std::os::windows::io::AsHandle) -> io::Result<File> {
    stream.as_handle().try_clone_to_owned().map(File::from)
}
