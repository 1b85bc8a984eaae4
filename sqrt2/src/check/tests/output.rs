//! What programs print round their digits.

use super::*;

fn verdict(text: &str) -> String {
    let report = checked(text, None);
    assert!(!report.is_correct(), "{text}: {report}");
    report.to_string()
}

#[test]
fn the_number_is_found_in_real_output() {
    for (text, places) in [
        ("0.14142135623730950488e1", 19),
        ("  0.14142135623D+01\n", 10),
        ("x = .14142\\\n135623e1;", 10),
        ("14.142135623E-1", 10),
        ("0.14142135623 × 10^1", 10),
        ("14142135623e-10", 10),
        ("1.4142135623e+00 in 3 steps", 10),
        ("1.4142135623730950488`20.", 19),
        ("\u{1b}[1;32m1.41421\u{1b}[0m35623\u{1b}(B\u{1b}[m\n", 10),
        ("１．４１４２１", 5),
        ("     1\t1.\n     2\t41421\n     3\t35623\n", 10),
        (
            "     9\tRoot\r\n       \r\n    10\t1.41421\r\n    11\t35623",
            10,
        ),
        ("     1\t1\n     2\t4\n     3\t1\n     4\t4\n     5\t2\n", 4),
        ("$ cat -n out\n     1\t1.41421\n     2\t35623\n$ ", 10),
        ("```\n     1\t1.41421\n     2\t35623\n```\n", 10),
        ("1.41421\n 35623\t73095\n", 15),
        ("# 1.41421\n# 35623\n", 10),
        ("Out[1]= 1.41421\\\n \n>    35623\n", 10),
        (
            "f64: 1.4142135623730951\nf32: 1.41421354\n1.41421356237309504880",
            20,
        ),
        (
            "x = 1.4142135623\nx^2 = 1.9999999997\nsquared: 2.00000000000000000000001",
            10,
        ),
        (
            "1.4142135623\nepoch 1703123456789\n12345678 bytes\nof 10,000,000 digits",
            10,
        ),
        ("n,value,seconds\n10,1.4142135623,0.002", 10),
        ("n,value,steps\n5,1.41421,3\n10,1.4142135623,4\n", 10),
        ("value,steps\r\n1.4142135623,4\r\n", 10),
        ("n;value;s\n10;1,4142135623;0,002", 10),
        ("\"n\",\"value\"\n\"10\",\"1.4142135623\"\n\"0\",\"1\"", 10),
        ("10\t1.4142135623\t7", 10),
        ("| 10 | 1.4142135623 | 7 |", 10),
        ("5 1.41421 0.001\n10 1.4142135623 0.002", 10),
        (
            "[12:00:01 INFO] 1.41421\n[12:00:02 INFO] 35623\n[12:00:02 INFO] done",
            10,
        ),
        ("expected: 1.4142135623\ngot: 1.4142135623\n", 10),
        ("about 1.414214, or\n1.4142135623\nhex: 0x1.6a09e6", 10),
        (
            "%I A002193\n%S A002193 1,4,1,4,2,\n%T A002193 1,3,5,6,2\n%O A002193 1,2",
            9,
        ),
        (
            "1.4142135623\ntime: 0.00012345678901234567 s, 1234567890123456 cycles",
            10,
        ),
        (
            "1.4142135623\nsha1: 0123456789012345678901234567890123456abc",
            10,
        ),
        (
            "1: 1.5\n2: 1.41666666666666\n3: 1.41421568627450\n4: 1.41421356237468\n5: 1.41421356237309",
            14,
        ),
    ] {
        let report = checked(text, None);
        assert!(report.is_correct(), "{text}: {report}");
        assert_eq!(report.correct_places, places, "{text}");
    }
}

#[test]
fn a_wrong_copy_is_named_wherever_it_stands() {
    let long = expected(100, 10);
    for (text, start) in [
        (
            "expected: 1.4142135623\ngot: 1.4142135999",
            "place 8 is wrong, on line 2",
        ),
        (
            "got: 1.4142135999\nexpected: 1.4142135623",
            "place 8 is wrong, on line 1",
        ),
        ("1.4142135623 1.4142135999", "place 8 is wrong, on line 1"),
        (
            "1.4142135623\ngot: 14142135629",
            "place 10 is wrong, on line 2",
        ),
        (
            "1.4142135623\n0.14142135999e1",
            "place 8 is wrong, on line 2",
        ),
        (
            "1.4142135623\n2.4142135623",
            "the integer part is wrong, on line 2",
        ),
        ("1.4142135623\n0x1.6a09e7777", "place 6 is wrong, on line 2"),
        (
            "n,value\n5,1.41429\n10,1.4142135623",
            "place 5 is wrong, on line 2",
        ),
        (
            &format!("got 1.41421\n35999\nnot {long}"),
            "place 8 is wrong, on line 2",
        ),
        (
            &format!("{long}\n{}\n1.41429", "text\n".repeat(60_000)),
            "place 5 is wrong, on line 60003",
        ),
        (
            "1.5\n1.4166\n1.4142156\n1.4142135629",
            "place 10 is wrong, on line 4",
        ),
        (
            "%S A002193 1,4,1,4,2,\n%T A002193 1,3,5,6,9",
            "place 9 is wrong, on line 2",
        ),
        ("log: 1.41421\nlog: 35629", "place 10 is wrong, on line 2"),
        ("1.4142135623 × 10^5", "the integer part is wrong"),
        ("0.14142135623e2", "the integer part is wrong"),
    ] {
        let verdict = verdict(text);
        assert!(verdict.starts_with(start), "{text:.80}: {verdict}");
    }
    assert!(verdict("41421356237309514880").contains("without \"1.\"\nplace 16 is wrong"));
}

#[test]
fn what_looks_like_more_digits_is_never_passed_over() {
    for rest in [
        "nan9999999999999999999",
        "got: NaN",
        "got: 1.7320508075",
        "the rest: 9999999999999999",
        "the rest is 99999 99999 99999",
        "and then 73095",
        "last digits: 9999999999",
        "99999999 done",
        "shared 999999999999999999999999",
        "square root: 1.9999999999",
        "time 999999999999999999999999",
        "1.30950488016887242096980785",
        "page 2 of 1.2345: 99999999999999999999",
    ] {
        let verdict = verdict(&format!("1.4142135623\n{rest}\n"));
        assert!(verdict.contains("line 2"), "{rest}: {verdict}");
    }
    assert_eq!(
        verdict("got: nan\nexpected: 1.4142"),
        "line 1 looks like more digits or another result, and could not be checked\n\
         without it, 4 places are correct in base 10"
    );
}

#[test]
fn a_number_that_starts_too_late_names_the_limit() {
    for line in ["some words\n", "load: 0.5\n"] {
        let error = check(&(line.repeat(30_000) + "1.4142135623")).unwrap_err();
        assert!(error.to_string().contains("256 KiB"), "{error}");
    }
}

#[test]
fn a_margin_of_line_numbers_hides_no_wrong_digit_and_no_lost_line() {
    let wrong = verdict("     1\t1.\n     2\t41421\n     3\t35723\n");
    assert!(wrong.starts_with("place 8 is wrong, on line 3"), "{wrong}");
    verdict("     1\t1.\n     2\t41421\n     4\t35623\n");
    verdict("     1\t1.41421\n35623\n     2\t73095\n");
    verdict("     1\t1.41421\n 35624\t35623\n");
}
