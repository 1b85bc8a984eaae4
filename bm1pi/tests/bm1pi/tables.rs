//! Lists and tables on standard input, as spreadsheets, NumPy and Octave save them.

use crate::command::{output, run};

/// 3+2i and −1−2i.
const BOTH: &str = "1001\n11101001\n";

#[track_caller]
fn assert_noted(arguments: &str, table: &str, results: &str, remark: &str) {
    let (code, out, error) = run(arguments, table);
    assert_eq!((code, out.as_str()), (0, results), "{table:?}: {error}");
    assert!(
        error.starts_with("note: ") && error.contains(remark),
        "{table:?}: {error}"
    );
}

#[track_caller]
fn assert_refused(arguments: &str, table: &str, results: &str, cause: &str) {
    let (code, out, error) = run(arguments, table);
    assert_eq!((code, out.as_str()), (2, results), "{table:?}: {error}");
    assert!(error.contains(cause), "{table:?}: {error}");
}

#[test]
fn saved_tables_are_read_in_silence() {
    for table in [
        "re,im\n3,2\n-1,-2\n",
        "im,re\n2,3\n-2,-1\n",
        "\"Real part\";\"Imaginary part\";\r\n3,0;2,00;\r\n;;\r\n-1,0;−2;\r\n",
        "\"real\npart\",\"imaginary\npart\"\n\"3\",\"2\"\n-1, -2",
        "\t\t\n\tx\ty\n\t3\t2\n\t-1\t-2\n",
        ",3,2\n,-1,-2\n",
        "3+2i;\n-1-2i;\n",
        "3,\t2\n-1-2i\n",
        "３，２\n-1,-2\n",
        // NumPy's savetxt
        "3.000000000000000000e+00 2.000000000000000000e+00\n-1.000000000000000000e+00 -2.000000000000000000e+00\n",
        " (3.000000000000000000e+00+2.000000000000000000e+00j)\n (-1.000000000000000000e+00-2.000000000000000000e+00j)\n",
        "# imag real\n2 3\n-2 -1\n",
        "# re im\n3.000,2.000\n-1.000,-2.000\n",
        " (3.000+2.000j)\n (-1.000-2.000j)\n",
        // Octave's save, save -ascii and disp
        "# Created by Octave 9.2.0, Mon Jan 06 10:00:00 2025 UTC <a@b>\n# name: z\n# type: complex matrix\n# rows: 2\n# columns: 1\n (3,2)\n (-1,-2)\n\n\n",
        "# name: m\n# type: matrix\n# rows: 2\n# columns: 2\n 3 2\n -1 -2\n",
        " 3.00000000e+00 2.00000000e+00\n -1.00000000e+00 -2.00000000e+00\n",
        "   3.0000 + 2.0000i\n  -1.0000 - 2.0000i\n",
    ] {
        assert_eq!(output("to-bm1pi", table), BOTH, "{table:?}");
    }
    assert_eq!(
        output("to-bm1pi", "re;im\n1.000,00;1,000,000\n"),
        output("to-bm1pi 1000+1000000i", "")
    );
    for table in [
        "1001.0\n11.0\n",
        "1.001000000000000000e+03\n1.100000000000000000e+01\n",
        "\"1001\",\n\"11\",\n",
    ] {
        assert_eq!(output("to-cartesian", table), "3+2i\n0+1i\n", "{table:?}");
    }
}

#[test]
fn what_is_passed_over_is_named() {
    for (table, remark) in [
        ("z =\n\n   3 + 2i\n  -1 - 2i\n", "line 1 was passed over"),
        ("Run 3 of 2024\n\nre,im\n3,2\n-1,-2\n", "line 1 was"),
        (
            "sep=;\nRows;2\nim;re\n(V);(V)\n2;3\n-2;-1\n",
            "lines 1 to 4 were",
        ),
        ("实部,虚部\n3,2\n-1,-2\n", "line 1 was"),
        ("re,im\n(-),(-)\n3,2\n-1,-2\n", "line 2 was"),
        ("Values;\n3;2\n-1;-2\n", "line 1 was"),
        ("i,re,im\n0,3,2\n1,-1,-2\n", "--column 2,3"),
        ("name,im,re\n\"a, b\",2,3\nc;d,-2,-1\n", "--column 3,2"),
        (",0,1\n0,3,2\n1,-1,-2\n", "--column 2,3"),
        (",0\n0,(3+2j)\n1,(-1-2j)\n", "--column 2,"),
        (
            "3,2\n# 5,5\n-1,-2\n",
            "line 2: it was passed over as a comment",
        ),
    ] {
        assert_noted("to-bm1pi", table, BOTH, remark);
    }
    assert_noted(
        "to-cartesian",
        "n,pattern\n10,1001\n",
        "3+2i\n",
        "--column 2",
    );
}

#[test]
fn a_reading_that_may_be_a_mistake_gets_a_note() {
    assert_noted("to-cartesian", "1110 1001\n", "-1-2i\n", "--column");
    assert_noted(
        "to-bm1pi",
        "3 2\n1\n",
        "1001\n1\n",
        "line 2: it has one cell",
    );
    assert_noted(
        "to-bm1pi",
        "12,345\n",
        &output("to-bm1pi 12+345i", ""),
        "thousands",
    );
    assert_noted(
        "norm -",
        "10\n01\n",
        "13\n",
        "2 lines were read as one number",
    );
}

#[test]
fn a_column_is_chosen_by_number_or_heading() {
    assert_eq!(output("to-cartesian --column 1", "1001\t11\n"), "3+2i\n");
    assert_eq!(output("to-cartesian --column 2", "1001 11\n"), "0+1i\n");
    let table = "who,B,a,sum\nx,2,3,3+2i\n,-2,-1,-1-2i\n";
    assert_eq!(output("to-bm1pi --column a,b", table), BOTH);
    assert_eq!(output("to-bm1pi --column SUM", table), BOTH);
    assert_noted("to-bm1pi --column 3,2", table, BOTH, "line 1 was");
    assert_eq!(
        output("to-bm1pi --column 2", " (1+0j)  (3+2j)\n 1 + 0i  -1 - 2i\n"),
        BOTH
    );
    assert_refused(
        "to-bm1pi --column c",
        table,
        "",
        "\"who\", \"b\", \"a\", \"sum\"",
    );
    assert_refused("to-bm1pi --column 0", "3,2\n", "", "from 1");
    assert_refused("to-cartesian --column 1,2", "1,1\n", "", "one column");
}

#[test]
fn no_cell_is_joined_or_dropped() {
    for (table, results, cause) in [
        (
            "3\t2\n\t5\n",
            "1001\n",
            "line 2 has an empty cell, in column 1",
        ),
        (
            "3\t2\n5\t\n",
            "1001\n",
            "line 2 has an empty cell, in column 2",
        ),
        ("\t5\n3\t2\n", "", "line 1 has an empty cell"),
        ("\t0\n3\t2\n", "", "line 1 has an empty cell"),
        (",3,2\n3,2,\n", "1001\n", "line 2 has an empty cell"),
        ("re,im\n3,2\n5\n", "1001\n", "line 3 has an empty cell"),
        (
            "re,im,\n3,2,\n1,234,5\n",
            "1001\n",
            "line 3: it has 3 cells",
        ),
        (
            "n re im\n0 3 2\n1 5\n",
            "1001\n",
            "line 3 has an empty cell",
        ),
        ("3\t-2i\n", "", "line 1: it has 2 cells"),
        ("1,3,2\n", "", "line 1: it has 3 cells"),
        ("a,3,2\nb,1,1\n", "", "line 1: it has 3 cells"),
        ("3+2i 1+1i\n", "", "line 1: it has 2 cells"),
        ("1 000\n", "", "thousands"),
        ("3,000;2,000\n", "", "ambiguous"),
        ("3,5;2\n", "", "not whole"),
        ("re,im\n3,x\n1,1\n", "", "line 2: 'x' at position 3"),
        (
            "name,re,im\nann,3.5,2.5\nbo,1,1\n",
            "",
            "line 2: a fraction",
        ),
        (
            "re,im\nNaN,NaN\n1,1\n",
            "",
            "line 2: \"NaN\" stands for no number",
        ),
        (
            "name,re,im\nann,,\nbo,1,1\n",
            "",
            "line 2 has an empty cell",
        ),
        (
            "re im n\n3 2 0\n5 1\n",
            "1001\n",
            "line 3: the first row has 3 cells",
        ),
        ("3.000\t2.000\n", "", "unless the point parts thousands"),
        ("#N/A\n1\n", "", "line 1: "),
        ("   1.0e+03 *\n\n   3.0000 + 2.0000i\n", "", "line 1: "),
        ("3,2\nre,im\n", "1001\n", "line 2: "),
        ("no numbers\n", "", "no line holds a value"),
        ("1\n\"3,2\n1\n", "1\n", "line 2: a quote is not closed"),
        (
            "# type: int32 matrix\n# ndims: 2\n 2 1\n  3\n  2\n",
            "",
            "csvwrite",
        ),
    ] {
        assert_refused("to-bm1pi", table, results, cause);
    }
    for (table, cause) in [
        (
            "1001\t11\n",
            "line 1: it has 2 cells; choose one with --column",
        ),
        ("1,001\n", "it has 2 cells"),
        ("# columns: 2\n 1001 11\n", "it has 2 cells"),
        ("1O01\n1\n", "line 1: 'O'"),
        ("1E+11\n", "rounded"),
        ("1.000000000000000000e+16\n", "rounded"),
    ] {
        assert_refused("to-cartesian", table, "", cause);
    }
}
