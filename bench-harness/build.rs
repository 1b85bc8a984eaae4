//! Tells the harness which compiler and commit it was built from, for its records.

use std::env;
use std::path::Path;
use std::process::Command;

fn output(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).output().ok()?;
    let text = String::from_utf8(output.stdout).ok()?;
    output.status.success().then(|| text.trim().to_owned())
}

fn commit() -> Option<String> {
    // An unpacked crate may lie inside someone else's repository.
    output("git", &["ls-files", "--error-unmatch", "build.rs"])?;
    let log = output("git", &["rev-parse", "--git-path", "logs/HEAD"])?;
    let crates = [
        "radix",
        "fixedpoint",
        "bm1pi",
        "matrix",
        "sqrt2",
        "bench-harness",
        "bench-harness/race",
    ];
    let sources = crates.map(|name| format!("../{name}/src"));
    for path in sources
        .iter()
        .chain([&log])
        .filter(|path| Path::new(path).exists())
    {
        println!("cargo::rerun-if-changed={path}");
    }
    let mut status = vec!["--no-optional-locks", "status", "--porcelain", "--"];
    status.extend(sources.iter().map(String::as_str));
    let modified = if output("git", &status)?.is_empty() {
        ""
    } else {
        "-modified"
    };
    Some(output("git", &["rev-parse", "--short=12", "HEAD"])? + modified)
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let compiler = env::var("RUSTC")
        .ok()
        .and_then(|rustc| output(&rustc, &["--version"]));
    let facts = [
        ("COMPILER", compiler),
        ("COMMIT", commit()),
        ("PROFILE", env::var("PROFILE").ok()),
    ];
    for (name, value) in facts {
        let value = value.as_deref().unwrap_or("unknown");
        println!("cargo::rustc-env=HIPPASUS_{name}={value}");
    }
}
