//! The command, as a user runs it.

mod bad_input;
mod comparing;
mod docs;
#[cfg(unix)]
mod external;
mod figures;
#[cfg(unix)]
mod functions;
mod import;
mod noise;
#[cfg(unix)]
mod own_work;
mod verify;
mod workflow;

use std::path::Path;

use assert_cmd::Command;

struct Ran {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

/// Runs the command in `folder`, without peers. `line` is split as a shell would split it.
fn harness(folder: &Path, line: &str) -> Ran {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bench-harness"));
    command.current_dir(folder).env("HIPPASUS_PEERS", "");
    let output = command.args(shlex::split(line).unwrap()).output().unwrap();
    Ran {
        code: output.status.code(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

#[track_caller]
fn succeeds(folder: &Path, line: &str) -> Ran {
    let ran = harness(folder, line);
    assert_eq!(ran.code, Some(0), "{line}: {}", ran.stderr);
    ran
}

#[track_caller]
fn fails(folder: &Path, line: &str, code: i32, complaint: &str) {
    let ran = harness(folder, line);
    assert_eq!(ran.code, Some(code), "{line}: {}", ran.stderr);
    assert!(ran.stderr.contains(complaint), "{line}: {}", ran.stderr);
}

fn read(folder: &Path, name: &str) -> String {
    String::from_utf8_lossy(&std::fs::read(folder.join(name)).unwrap()).into_owned()
}
