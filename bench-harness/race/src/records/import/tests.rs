//! What each format becomes. The samples are the output of hyperfine 1.15 and Google Benchmark 1.7.

use super::*;
use crate::records::Records;

fn milliseconds() -> Options {
    Options {
        unit: "ms".parse().ok(),
        ..Options::default()
    }
}

/// The one record of these named files, and all the notes.
fn import(files: &[(&str, &str)], options: &Options) -> Result<(Records, String), String> {
    let source = |&(name, text): &(&str, &str)| Ok(read(text, options)?.named(name.into()));
    let sources: Vec<Source> = files.iter().map(source).collect::<Result<_, String>>()?;
    let mut notes: Vec<String> = sources.iter().flat_map(|each| each.notes.clone()).collect();
    let records = assemble(&sources, "imported", &[], &[], &mut notes)?.remove(0);
    Ok((records, notes.join("\n")))
}

/// Each point as `series@size=samples`, with the samples as `show` gives them.
fn points(records: &Records, show: fn(&[f64]) -> String) -> String {
    let mut points = Vec::new();
    for (key, track) in &records.tracks {
        for (size, values) in track.values() {
            let size = if key.sweep == "bars" {
                String::new()
            } else {
                format!("@{size}")
            };
            points.push(format!("{}{size}={}", key.series, show(&values)));
        }
    }
    points.join(" ")
}

fn in_milliseconds(values: &[f64]) -> String {
    let rounded = values.iter().map(|value| (value * 1e9).round() / 1e6);
    Vec::from_iter(rounded.map(|value| value.to_string())).join("|")
}

fn counted(values: &[f64]) -> String {
    values.len().to_string()
}

#[track_caller]
fn table(text: &str, options: &Options) -> (String, String) {
    let (records, notes) =
        import(&[("file", text)], options).unwrap_or_else(|error| panic!("{text}: {error}"));
    (points(&records, in_milliseconds), notes)
}

#[test]
fn one_table_reads_alike_however_it_is_saved() {
    for text in [
        "n,a,b\n0,0,1.5\n2000,3,4",
        "\u{feff}sep=;\r\nn;a;b\r\n0;0;1,5\r\n2.000;3;4\r\n;;\r\n",
        "My results,,\n,,\nn,a (ms),b (µs)\n0,0,1500\n\"2,000\",3,\"4,000.0\"\nTotal,3,5501.5\n",
        ",n,a,b\n0,0.0,0.0,1.5\n1,2e+03,3.0,4.0\n",
        ",a,b\n0,0,1.5\n2000,3,4",
        "n\ta\tb\r\tms\ts\r0\t0\t0.0015\r2k\t3\t0.004\r",
        "# n a b\n0    0 1.5\n2000 3 4 ms\n",
        "| n | a | b |\n|--:|---|---|\n| 0 | 0 | 1.5 |\n| 2 000 | 3 | 4 |",
        "series,size,time\na,0,0\nb,0,1.5\nseries,size,time\na,2000,3\nb,2000,4",
        "time_s,stddev,run,n,algorithm\n0,9,1,0,a\n.0015,9,1,0,b\n.003,9,1,2000,a\n.004,9,1,2000,b",
        "name, n, time, unit\n\"a\", 0, 0, s\nb, 0, 1500, us\n\"a\", 2000, 3, ms\nb, 2000, 4e6, ns",
        ",Time (s),Time (s)\nalgorithm,a,b\nn,,\n0,0,0.0015\n2000,0.003,0.004",
        ",,t_s,t_s\n,,mean,std\nname,n,,\na,0,0,9\na,2000,.003,9\nb,0,.0015,9\nb,2000,.004,9",
        "n,\x1b[1;32ma_ms\x1b[0m,b_ms\n,ms,ms\n0,0,1.5\n2000,3,4",
        "name,n,time\na,0,0\nb,0,1.5\na,2000,3\nb,2000,4\nTotal,4000,8.5",
        "algorithm,0,2000\na,0,3\nb,1.5,4",
        "a,0,0\nb,0,1.5\na,2000,3\nb,2000,4",
    ] {
        let (points, _) = table(text, &milliseconds());
        assert_eq!(points, "a@0=0 a@2000=3 b@0=1.5 b@2000=4", "{text}");
    }
}

#[test]
fn what_is_left_out_or_guessed_is_noted() {
    for (text, expected, note) in [
        (
            "n,a,b\n1,2,NaN\n2,,3",
            "a@1=2 b@2=3",
            "\"line 2, b\", \"line 3, a\"",
        ),
        ("n,time,memory\n1,2,9\n1,3,8", "time@1=2|3", "\"memory\""),
        (
            "threads,a\n1,2",
            "a@1=2",
            "\"threads\" is taken as the size",
        ),
        (
            "repetitions,a,b\n100,1,2\n200,3,4",
            "a@100=1 a@200=3 b@100=2 b@200=4",
            "\"repetitions\" is taken as the size",
        ),
        ("run,time\n1,5\n2,6", "time=5|6", "\"run\""),
        ("n;a\n1;1,234", "a@1=1.234", "--decimal point"),
        ("n\ta\n1\t1,234", "a@1=1234", "--decimal comma"),
        ("x,a\n0.5,1\n0.75,2", "a@50=1 a@75=2", "units of 0.01"),
        (
            "hello\n{\"results\": [{\"command\": \"a\", \"times\": [1]}]}",
            "a=1000",
            "before the JSON",
        ),
        ("n,a,a\n1,2,3", "a@1=2 a (2)@1=3", "numbered"),
        ("Title\nname,time\nx,1\ny,2", "x=1 y=2", "\"1: Title\""),
    ] {
        let (points, notes) = table(text, &milliseconds());
        assert_eq!(points, expected);
        assert!(notes.contains(note), "{text}: {notes}");
    }
}

#[test]
fn rows_that_differ_are_never_pooled() {
    let text = "name,compiler,n,time_ms\na,gcc,1,2\na,clang,1,3";
    assert_eq!(
        table(text, &Options::default()).0,
        "a, clang@1=3 a, gcc@1=2"
    );
    let text = "name,threads,n,time_ms\na,1,8,2\na,2,8,3";
    let mut options = Options::default();
    assert!(read(text, &options).unwrap_err().contains("lines 2 and 3"));
    options.series_columns = vec!["name".into(), "2".into()];
    assert_eq!(
        table(text, &options).0,
        "a, threads = 1@8=2 a, threads = 2@8=3"
    );
}

#[test]
fn a_column_that_may_be_times_is_not_taken_for_the_size() {
    let (text, mut options) = ("plain,simd\n2.5,1\n2.25,1.5", milliseconds());
    assert!(
        read(text, &options)
            .unwrap_err()
            .contains("--size-column none")
    );
    for text in ["run,a,b\n1,10,5\n2,11,6", "test,a,b\nx,12,1\nx,11,2\ny,3,4"] {
        assert!(read(text, &options).unwrap_err().contains("the size?"));
    }
    assert_eq!(
        table("test,gcc,clang\nfib,120,100\nsort,300,280", &options).0,
        "fib, clang=100 fib, gcc=120 sort, clang=280 sort, gcc=300"
    );
    options.size_column = Some("none".into());
    assert_eq!(table(text, &options).0, "plain=2.5|2.25 simd=1|1.5");
}

#[test]
fn errors_name_the_place_and_the_mend() {
    for (text, complaint) in [
        ("n,plain\n1,2", "what unit is \"plain\" in? Give --unit"),
        (
            "n,t_s\n1,2\n\n2,fast\n3,4",
            "line 4: \"fast\" in \"t_s\" is no time",
        ),
        ("n,t_s\n1,-2", "line 2: \"-2\""),
        ("n,t_s\n1,1e99", "is no time"),
        ("n,t_s\n-1,2", "is no size"),
        ("n,t_s\n1,2,5", "line 2: it has 3 cells"),
        ("n;t_s\n1;2,5\n2;2.5", "write all numbers one way"),
        ("n,t_s\n", "no numbers"),
        (
            "sweep,series,metric,size,calls,value,unit\na,b,time,1,1,1,s",
            "bench-harness plot",
        ),
        ("{\"results\": [{\"command\": \"a\"", "cut short"),
        ("{\"results\": []}", "no times"),
        (
            "Benchmark  Time  CPU  Iterations\nf 1 ns 1 ns 9",
            "--benchmark_out",
        ),
        (
            "Benchmark 1: true\n  Time (mean ± σ): 1 ms",
            "--export-json",
        ),
        ("[{}]", "neither hyperfine's"),
        ("PK\x03\x04\0\0", "save a workbook as CSV"),
    ] {
        let error = read(text, &Options::default()).unwrap_err();
        assert!(error.contains(complaint), "{text}: {error}");
    }
}

#[test]
fn several_files_become_one_comparison_of_distinct_series() {
    let files = [
        ("old", "n,a_ms,b_ms\n1,1,2"),
        ("new", "n,a_ms\n1,3"),
        ("other", "n,c_ms\n1,4"),
        ("bare", "n,time_ms\n1,5"),
    ];
    let (records, _) = import(&files, &Options::default()).unwrap();
    let expected = "bare@1=5 c@1=4 new: a@1=3 old: a@1=1 old: b@1=2";
    assert_eq!(points(&records, in_milliseconds), expected);
    assert_eq!(records.manifest.machine, Default::default());
}

#[test]
fn a_point_with_too_many_samples_keeps_its_quantiles() {
    let rows: String = (0..=20_000).map(|time| format!("1,{time}\n")).collect();
    let (records, notes) = import(&[("", &format!("n,t_s\n{rows}"))], &Options::default()).unwrap();
    let ends = |values: &[f64]| format!("{:?}", [values[0], values[5000], values[9999]]);
    assert_eq!(points(&records, ends), "time@1=[0.0, 10001.0, 20000.0]");
    assert!(notes.contains("quantiles"));
}

#[test]
fn a_large_suite_is_imported_whole() {
    let rows: String = (0..300).map(|index| format!("f{index},1\n")).collect();
    let (records, _) = import(&[("", &format!("name,t_s\n{rows}"))], &Options::default()).unwrap();
    assert_eq!(records.tracks.len(), 300);
}

#[test]
fn whatever_is_imported_from_a_damaged_file_opens_again() {
    const PIECES: [&str; 16] = [
        ",", ";", "\t", "\n", "\"", "'", " ", "#", "(ms)", "µ", "0", "1e-9", "2^63", "-", "n",
        "Total",
    ];
    let seeds = [
        "n,a_ms,b (µs)\n0,0,1.5\n2000,3,4",
        "name;n;time\na;1;2,5\nb;1;3\na;2;4",
        ",t_s,t_s\nname,a,b\nn,,\n1,2,3",
        "algorithm,1,20\na,1,2\nb,3,4",
        "command,mean,stddev,median,parameter_n\nseq 1,1,1,1,1\nseq 21,1,1,1,21",
        "name,iterations,real_time,cpu_time,time_unit\nf/8/n:2,5,2,9,ms\nf_BigO,,1,1,N",
    ];
    let (mut rng, mut imported) = (fastrand::Rng::with_seed(1), 0);
    for seed in seeds.iter().cycle().take(3000) {
        let mut pieces: Vec<String> = seed.chars().map(String::from).collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..pieces.len() - 2);
            pieces.splice(
                at..at + rng.usize(..3),
                rng.choice(PIECES).map(String::from),
            );
        }
        let text = pieces.concat();
        let Ok((records, _)) = import(&[("file", &text)], &milliseconds()) else {
            continue;
        };
        let mut csv = Vec::new();
        crate::records::samples::write(&records, &mut csv).unwrap();
        let json = serde_json::to_string(&records.manifest).unwrap();
        let again = Records::parse(&json, &String::from_utf8(csv).unwrap());
        let again = again.unwrap_or_else(|error| panic!("{text:?}: {error:?}"));
        assert_eq!(
            points(&again, counted),
            points(&records, counted),
            "{text:?}"
        );
        imported += 1;
    }
    assert!(imported > 500, "{imported}");
}

macro_rules! sample {
    ($name:literal) => {
        [(
            "",
            include_str!(concat!("../../../../tests/samples/import/", $name, ".json")),
        )]
    };
}

#[test]
fn hyperfine_gives_a_series_for_each_command_as_it_was_typed() {
    let usual = Options::default();
    let shape = |files: [(&str, &str); 1]| points(&import(&files, &usual).unwrap().0, counted);
    assert_eq!(shape(sample!("hyperfine-plain")), "sleep 0.01=3 true=3");
    let at = |name: &str, sizes: [u32; 3]| sizes.map(|size| format!("{name}@{size}=3")).join(" ");
    let both = |names: [&str; 2], sizes| names.map(|name| at(name, sizes)).join(" ");
    assert_eq!(
        shape(sample!("hyperfine-one")),
        both(["head -c {n} /dev/zero", "seq 10 {n}"], [1, 10, 100_000])
    );
    let piped =
        ["md5sum", "sha1sum"].map(|tool| format!("sh -c 'head -c {{n}} /dev/zero | {tool}'"));
    assert_eq!(
        shape(sample!("hyperfine-several")),
        both([&piped[0], &piped[1]], [0, 1000, 100_000])
    );
    let (records, notes) = import(&sample!("hyperfine-decimal"), &usual).unwrap();
    assert_eq!(
        points(&records, counted),
        both(["false", "sleep {delay}"], [1, 2, 3])
    );
    assert!(notes.contains("exited with a failure: \"false\"") && notes.contains("of 0.001"));
}

#[test]
fn the_tools_own_tables_are_read_as_their_json_is() {
    let hyperfine = "command,mean,stddev,median,user,system,min,max,parameter_n\n\
        seq 1,9,9,0.002,9,9,9,9,1\nseq 20,9,9,0.003,9,9,9,9,20";
    let usual = Options::default();
    assert_eq!(table(hyperfine, &usual).0, "seq {n}@1=2 seq {n}@20=3");
    let google = "name,iterations,real_time,cpu_time,time_unit,label\nBM_mean,7,1,9,ms,\n\
        f/8,5,2,9,ms,\nf/8,5,4,9,ms,\nf/8_mean,2,3,9,ms,\nf/8_stddev,2,1,0,ms,\nf_BigO,,1,1,N,";
    assert_eq!(table(google, &usual).0, "BM_mean=1 f@8=2|4");
}

#[test]
fn google_benchmark_gives_its_repetitions_and_accounts_for_the_other_rows() {
    let (records, notes) = import(&sample!("google-benchmark"), &Options::default()).unwrap();
    assert_eq!(
        points(&records, counted),
        "BM_plain/real_time/threads:2=1 BM_grid<int>/ways:2@100=1 BM_grid<int>/ways:2@1000=1 \
         BM_linear@1=1 BM_linear@100=1 BM_linear@1000=1 BM_repeated@0=3 BM_summary@1000=1"
    );
    for note in [
        "BM_broken: no input",
        "BM_linear_BigO",
        "\"misses\"",
        "4 aggregate",
        "BM_summary",
    ] {
        assert!(notes.contains(note), "{note}: {notes}");
    }
    let row = |unit| {
        format!(r#"{{"name": "f/1", "real_time": 2, "cpu_time": 1, "time_unit": "{unit}"}}"#)
    };
    let text = format!(
        r#"{{"benchmarks": [{}]}}"#,
        ["us", "ms", "s"].map(row).join(",")
    );
    let mut options = Options::default();
    assert_eq!(table(&text, &options).0, "f@1=0.002|2|2000");
    options.time_columns.push("cpu_time".into());
    assert_eq!(table(&text, &options).0, "f@1=0.001|1|1000");
}
