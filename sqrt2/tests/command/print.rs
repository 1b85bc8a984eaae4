use std::fs;

use fixedpoint::Isa;

use super::*;

const FIFTY: &str = "1.41421356237309504880168872420969807856967187537694\n";

#[test]
fn prints_truncated_places() {
    assert_eq!(printed("0"), "1\n");
    assert_eq!(printed("7"), "1.4142135\n");
    assert_eq!(printed("10 --base 16"), "1.6a09e667f3\n");
    assert_eq!(printed("12 --group 3 --line 9"), "1.\n414 213 562\n373\n");
    for route in ["newton", "pell", "pell --variant plain"] {
        assert_eq!(printed(&format!("50 --method {route}")), FIFTY);
    }
    for variant in ["plain", "compact", "karatsuba", "simd"] {
        assert_eq!(printed(&format!("50 --variant {variant}")), FIFTY);
    }
}

#[test]
fn places_may_be_typed_in_any_usual_way() {
    for places in ["10000", "10_000", "10,000", "1e4", "10k", "0.01M"] {
        let text = printed(places);
        assert!(text.len() == 10_003 && text.ends_with("5873258351\n"));
    }
}

#[test]
fn threads_change_no_digit() {
    let one = printed("2M --threads 1");
    assert_eq!(&one[999_992..1_000_002], "9048412043");
    assert!(one == printed("2M --threads 3 --method pell"));
}

#[test]
fn an_instruction_set_is_used_or_refused() {
    let expected = printed("30000 --isa auto");
    for isa in Isa::ALL {
        let arguments = format!("30000 --isa {isa}");
        if isa.is_supported() {
            assert!(printed(&arguments) == expected);
        } else {
            assert_refused(&mut sqrt2(&arguments), isa.name());
        }
    }
}

#[test]
fn verifying_and_timing_report_on_standard_error() {
    let cases = [
        ("50", "iterate certify"),
        ("50 --method pell --group 7", "power divide certify"),
        (
            "50 --variant simd --base 3 --line 8",
            "power divide certify convert",
        ),
    ];
    for (arguments, phases) in cases {
        let Outcome(code, out, err) = outcome(&mut sqrt2(&format!("{arguments} --verify --time")));
        assert_eq!((code, out), (0, printed(arguments)));
        let words: Vec<_> = err.lines().filter_map(|l| l.split(' ').next()).collect();
        assert_eq!(
            words.join(" "),
            format!("verified: {phases} verify write total")
        );
    }
}

#[test]
fn prints_pell_numbers() {
    assert_eq!(printed("pell 0"), "0\n");
    assert_eq!(printed("pell 10 --base 16"), "94a\n");
    assert_eq!(
        printed("pell 1e2"),
        "66992092050551637663438906713182313772\n"
    );
}

#[test]
fn bad_requests_are_refused_with_their_cause() {
    let cases = [
        ("", "Usage"),
        ("--base 2", "PLACES"),
        ("-5", "negative"),
        ("1.5", "whole number"),
        ("many", "1e6"),
        ("1e30", "too large"),
        ("1e18", "1000000000000000000 places"),
        ("pell 1e17", "Pell number"),
        ("1e8 --variant plain", "days"),
        ("5 16", "only one"),
        ("chek root.txt", "similar subcommand exists: 'check'"),
        ("pel 5", "'pell'"),
        ("5 --base 37", "2 to 36"),
        ("5 --threads 0", "1 to 1024"),
        ("5 --group 0", "1 or more"),
        ("5 --isa mmx", "portable"),
        ("5 --method newton --variant simd", "leave out"),
    ];
    for (arguments, cause) in cases {
        assert_refused(&mut sqrt2(arguments), cause);
    }
}

#[test]
fn completions_know_the_flags() {
    let script = printed("completions bash");
    assert!(script.contains("--variant") && script.contains("karatsuba"));
}

#[test]
fn a_file_is_replaced_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("root.txt");
    fs::write(&path, "old").unwrap();
    let written = outcome(sqrt2("50 -o").arg(&path));
    assert_eq!(written, Outcome(0, String::new(), String::new()));
    assert_eq!(fs::read_to_string(&path).unwrap(), FIFTY);
    assert_eq!(outcome(sqrt2("50 -o").arg(path.join("below"))).0, 1);
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("root.txt");
    fs::write(&path, "old").unwrap();
    let mut limited = script("trap '' XFSZ; ulimit -f 8; exec \"$0\" 100000 -o \"$1\"");
    let Outcome(code, _, err) = outcome(limited.arg(&path));
    assert!(code == 1 && err.contains("cannot write"), "{err}");
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn an_address_space_limit_is_heeded() {
    for arguments in ["4e8", "1e8 --verify", "pell 1e9"] {
        let mut limited = script(&format!("ulimit -v 500000; exec \"$0\" {arguments}"));
        assert_refused(&mut limited, "(address-space limit) is available");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn threads_are_counted_and_give_way_to_a_limit() {
    let limited = |kib: u32| script(&format!("ulimit -d {kib}; exec \"$0\" 4M --threads 64"));
    assert_refused(&mut limited(20_000), "on 64 threads, or ");
    // The stacks of 64 threads alone are twice this.
    let Outcome(code, out, err) = outcome(&mut limited(64_000));
    assert_eq!((code, err.as_str()), (0, ""));
    assert_eq!(&out[999_992..1_000_002], "9048412043");
}

#[test]
fn an_output_is_taken_as_typed_or_refused_before_the_work() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments| outcome(sqrt2(arguments).current_dir(&folder));
    for arguments in ["50 -o -5.txt", "50 --output -5.txt"] {
        assert_eq!(run(arguments).0, 0);
        assert_eq!(
            fs::read_to_string(folder.path().join("-5.txt")).unwrap(),
            FIFTY
        );
    }
    // This work would take most of an hour.
    let Outcome(code, _, err) = run("5M --variant plain -o new/");
    assert!(code == 1 && err.contains("names a folder"), "{err}");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_pipe_is_no_error() {
    let piped = outcome(&mut script("(\"$0\" 300000; echo $? >&2) | head -c 5"));
    assert_eq!(piped, Outcome(0, "1.414".into(), "0\n".into()));
}
