//! The `sqrt2` command, run as a user runs it.

mod check;
mod print;
mod trace;

use assert_cmd::Command;

/// The exit code, standard output and standard error of a run.
#[derive(Debug, PartialEq, Eq)]
struct Outcome(i32, String, String);

fn outcome(command: &mut Command) -> Outcome {
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome(output.status.code().expect("no signal"), out, err)
}

fn sqrt2(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sqrt2"));
    command.args(arguments.split_whitespace());
    command
}

/// The output of a run that succeeds in silence.
fn printed(arguments: &str) -> String {
    let Outcome(code, out, err) = outcome(&mut sqrt2(arguments));
    assert_eq!((code, err.as_str()), (0, ""), "{arguments}");
    out
}

/// Runs a shell script in which `$0` is the command.
#[cfg(target_os = "linux")]
fn script(text: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", text, env!("CARGO_BIN_EXE_sqrt2")]);
    command
}

#[track_caller]
fn assert_refused(command: &mut Command, cause: &str) {
    let Outcome(code, out, err) = outcome(command);
    assert_eq!((code, out.as_str()), (2, ""), "{err}");
    assert!(err.contains(cause), "{err}");
}
