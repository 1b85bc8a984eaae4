//! Composing figures, and setting them in LaTeX.

use std::fs;
use std::path::Path;
use std::process::Command;

use super::{fails, read, succeeds};

const AWKWARD: &str = r#"n,"--x ""q"" ł μ",[a]_b%c&d#$ {x} \y ~^,* ./sort --fast -n /a/very/long/path/to/some/input_file_name.txt
0,0,2,3
10,1,4,9
100,10,90,80
1000,100,9000,700
"#;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn import(dir: &Path, name: &str, csv: &str) {
    fs::write(dir.join("times.csv"), csv).unwrap();
    succeeds(
        dir,
        &format!("import times.csv --unit ms --formats tables --out {name}"),
    );
}

#[test]
fn two_folders_become_one_figure_with_its_float_and_a_chart_of_the_change() {
    let dir = tempfile::tempdir().unwrap();
    let dir = dir.path();
    import(dir, "before", "n,a,b\n1,2,5\n10,20,50\n100,200,500\n");
    import(dir, "after", "n,a,b\n1,1,5\n10,10,50\n100,100,500\n");
    succeeds(
        dir,
        "plot before Tuned=after --series a --label a=Mine --range 10.. --title Sorting --x-label Keys \
         --name sort --size column --formats svg,pdf,tables --out paper",
    );
    let svg = read(dir, "paper/charts/sort.svg");
    for text in [
        "Mine (before)",
        "Mine (Tuned)",
        "Sorting",
        "Keys",
        "width=\"240pt\"",
    ] {
        assert!(svg.contains(text), "{text}");
    }
    assert!(
        read(dir, "paper/tables/sort-sizes-time.md")
            .ends_with("| Mine (Tuned) | 10.0 ms | 100 ms |\n")
    );
    let float = read(dir, "paper/snippets/figure-sort.tex");
    assert!(float.contains("charts/sort.pdf") && float.contains("imported from a table"));
    fails(dir, "plot before --series c", 2, r#"choose from "a", "b""#);

    succeeds(dir, "compare before after --chart change.svg");
    assert!(read(dir, "change.svg").contains("new / old"));
    fails(
        dir,
        "compare before after --chart change.jpg",
        2,
        ".svg, .png or .pdf",
    );
}

#[test]
#[ignore = "needs pdflatex and beamer"]
fn every_table_and_awkward_name_fits_its_page() {
    let dir = tempfile::tempdir().unwrap();
    let dir = dir.path();
    import(dir, "awkward", AWKWARD);
    let reference = root().join("results/reference");
    let reference = shlex::try_quote(reference.to_str().unwrap()).unwrap();
    for (size, class, [before, after]) in [
        ("column", "[twocolumn]{article}", ["", "\\clearpage"]),
        ("paper", "{article}", ["", "\\clearpage"]),
        (
            "slide",
            "{beamer}",
            ["\\begin{frame}{Title}", "\\end{frame}"],
        ),
    ] {
        let sized = format!("--size {size} --out {size}");
        succeeds(dir, &format!("plot {reference} {sized} --formats tables"));
        succeeds(dir, &format!("plot awkward {sized} --formats pdf,tables"));
        let mut text =
            format!("\\documentclass{class}\\usepackage{{graphicx}}\\begin{{document}}\n");
        for entry in fs::read_dir(dir.join(size).join("snippets")).unwrap() {
            let name = entry.unwrap().file_name().into_string().unwrap();
            text += &format!("{before}\\input{{{size}/snippets/{name}}}{after}\n");
        }
        assert!(text.lines().count() > 50);
        fs::write(dir.join("all.tex"), text + "\\end{document}\n").unwrap();
        let mut pdflatex = Command::new("pdflatex");
        let run = pdflatex
            .args(["-interaction=nonstopmode", "all.tex"])
            .current_dir(dir)
            .output();
        let (status, log) = (
            run.expect("pdflatex is installed").status,
            read(dir, "all.log"),
        );
        let is_fault = |line: &&str| {
            ["! ", "Overfull", "too large", "Missing character"]
                .iter()
                .any(|sign| line.contains(sign))
        };
        let faults: Vec<&str> = log.lines().filter(is_fault).collect();
        assert!(status.success() && faults.is_empty(), "{size}: {faults:#?}");
    }
}
