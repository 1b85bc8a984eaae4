//! Pasted forms and calculations. The first byte chooses the base and the syntax.
#![no_main]

use numerals::{Base, Comma, Formula, Syntax, read_formula};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, bytes @ ..] = bytes else { return };
    let typed = &*String::from_utf8_lossy(bytes);
    let base = Base::new([10, 10, 10, 10, 2, 16, 36, 60][usize::from(choice % 8)]).unwrap();
    let comma = [Comma::Auto, Comma::Decimal, Comma::Thousands][usize::from(choice >> 4) % 3];
    let syntax = match choice & 8 {
        0 => Syntax::fractional(base),
        _ => Syntax::integer(base),
    };
    let syntax = syntax.any_prefix().repeating().comma(comma);
    let read = read_formula::<u32>(typed, syntax);
    if let Ok(numeral) = numerals::read_wide(typed, syntax) {
        assert_eq!(read.as_ref().unwrap().0, Formula::Numeral(numeral));
    }
    if let Ok(narrow) = read_formula::<u8>(typed, syntax) {
        assert_eq!(
            format!("{narrow:?}"),
            format!("{:?}", read.as_ref().unwrap())
        );
    }
    match read {
        Ok((formula, doubts)) => {
            assert_sound(&formula);
            assert!(doubts.iter().all(|doubt| !doubt.to_string().is_empty()));
        }
        Err(error) => {
            assert!(typed.is_char_boundary(error.position().offset));
            assert!(error.to_string().contains("position"));
        }
    }
});

/// What the commands rely on when they work it out.
fn assert_sound(formula: &Formula<u32>) {
    match formula {
        Formula::Operation(_, pair) => pair.iter().for_each(assert_sound),
        Formula::Numeral(numeral) => {
            let digits = numeral.digits();
            assert!(*digits.iter().max().unwrap() <= numeral.base().max_digit());
            assert!(numeral.repeating_len() <= numeral.fraction_len());
            assert!(numeral.fraction_len() <= digits.len());
        }
    }
}
