//! Runs the page "Your own work" as its reader does: each line of each `sh` block, in a shell.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use super::read;

#[test]
fn the_page_leads_to_its_figures_and_its_failure() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = tempfile::tempdir().unwrap();
    for entry in fs::read_dir(package.join("examples/own")).unwrap() {
        let entry = entry.unwrap();
        fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
    }
    let binaries = Path::new(env!("CARGO_BIN_EXE_bench-harness")).with_file_name("");
    let others = env::var_os("PATH").unwrap();
    let path = env::join_paths([binaries].into_iter().chain(env::split_paths(&others))).unwrap();

    let page = read(package, "../docs/your-own-work.md");
    let blocks: Vec<&str> = page.split("```").skip(1).step_by(2).collect();
    let mut failures = 0;
    for (index, block) in blocks.iter().enumerate() {
        let Some(script) = block.strip_prefix("sh\n") else {
            continue;
        };
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).current_dir(&folder);
        let output = shell
            .env("PATH", &path)
            .env("HIPPASUS_PEERS", "")
            .output()
            .unwrap();
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        // A `text` block shows the failure of the block before it.
        let failure = blocks
            .get(index + 1)
            .and_then(|next| next.strip_prefix("text\n"));
        assert_eq!(
            output.status.code(),
            Some(failure.is_some().into()),
            "{script}{said}"
        );
        assert!(said.contains(failure.unwrap_or_default()), "{script}{said}");
        failures += usize::from(failure.is_some());
    }
    assert_eq!(failures, 1);
    for (chart, series) in [
        ("figure/charts/to-carthesian-all-ones", "my Horner"),
        ("timings/charts/imported", "my Karatsuba"),
    ] {
        assert!(page.contains(&format!("`{chart}.pdf`")));
        assert!(read(folder.path(), &format!("{chart}.pdf")).starts_with("%PDF"));
        assert!(read(folder.path(), &format!("{chart}.svg")).contains(series));
    }
}
