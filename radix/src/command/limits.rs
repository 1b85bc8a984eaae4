//! What is refused before any work starts.

use console::Failure;
use radix::{Base, Digits, DivAlgorithm, MulAlgorithm};

/// Digits in an operand, a width, a range or a fraction.
pub const MAX_DIGITS: u64 = 1_000_000;
/// Bytes in an operand's file: room for that many of the widest digits, in UTF-16.
pub const MAX_BYTES: u64 = 32_000_000;
/// Digit steps in one calculation: some seconds of work.
const MAX_WORK: f64 = 1e9;

pub const CONVERT_INSTEAD: &str = "for long numbers use `fixedpoint convert`";
pub const FIXEDPOINT_INSTEAD: &str = "for long numbers use the `fixedpoint` command";

/// `digits` as a length, if it is within the limit.
pub fn length(what: &str, digits: u64, mend: &str) -> Result<usize, Failure> {
    if digits > MAX_DIGITS {
        return Err(Failure::Input(format!(
            "{what} is too long: {digits} digits, and the limit is {MAX_DIGITS}; {mend}"
        )));
    }
    Ok(digits as usize)
}

fn work(steps: f64, mend: &str) -> Result<(), Failure> {
    if steps > MAX_WORK {
        return Err(Failure::Input(format!(
            "the input is too long: it needs about {steps:.1e} digit steps, and the limit is \
             {MAX_WORK:e}; {mend}"
        )));
    }
    Ok(())
}

pub fn product(x: &Digits, y: &Digits, algorithm: MulAlgorithm) -> Result<(), Failure> {
    let (m, n) = (x.digit_count() as f64, y.digit_count() as f64);
    let steps = match algorithm {
        // Recursion to single digits makes each of its products cost about 40 steps.
        MulAlgorithm::Karatsuba => 40.0 * m.max(n) * m.min(n).powf(3_f64.log2() - 1.0),
        _ => m * n,
    };
    work(steps, "for long numbers use `fixedpoint mul`")
}

pub fn quotient(x: &Digits, y: &Digits, algorithm: DivAlgorithm) -> Result<(), Failure> {
    let (m, n) = (x.digit_count() as f64, y.digit_count() as f64);
    let one_pass = (m - n + 1.0) * (n + 1.0);
    work(one_pass, "for long numbers use `fixedpoint div`")?;
    // A base that the algorithm refuses gets the library's own message.
    if algorithm == DivAlgorithm::Long || x.base().get() > algorithm.max_base() {
        return Ok(());
    }
    work(one_pass * x.base().get() as f64, "use --algorithm long")
}

pub fn exponent(exponent: &Digits) -> Result<u64, Failure> {
    let fitting = exponent.to_u128().and_then(|times| times.try_into().ok());
    fitting.ok_or_else(|| Failure::input("an exponent does not fit 64 bits; give a smaller one"))
}

/// The last squaring is most of the work.
pub fn power(x: &Digits, times: u64) -> Result<(), Failure> {
    let top = f64::from(x.digit(x.digit_count() - 1).max(1));
    let digits = (x.digit_count() - 1) as f64 + top.log(x.base().get() as f64);
    work((digits * times as f64 / 2.0).powi(2), FIXEDPOINT_INSTEAD)
}

/// Each place is found twice, and takes a few passes over the divisor.
pub fn expansion(dividend: &Digits, divisor: &Digits, places: usize) -> Result<(), Failure> {
    quotient(dividend, divisor, DivAlgorithm::Long)?;
    let steps = 4.0 * places as f64 * divisor.digit_count() as f64;
    work(steps, &format!("lower --places, or {CONVERT_INSTEAD}"))
}

/// For `whole` digits before the point and `fraction` after it, to at most `places` places.
pub fn conversion(
    whole: usize,
    fraction: usize,
    from: Base,
    to: Base,
    places: usize,
) -> Result<(), Failure> {
    let new_digits = whole as f64 * (from.get() as f64).log(to.get() as f64);
    let whole_steps = whole as f64 * new_digits / 2.0;
    work(whole_steps, CONVERT_INSTEAD)?;
    let steps = whole_steps + fraction as f64 * places as f64;
    work(steps, &format!("lower --places, or {CONVERT_INSTEAD}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ones(len: usize) -> Digits {
        Digits::new(Base::DECIMAL, vec![1; len]).unwrap()
    }

    #[test]
    fn a_length_may_reach_the_limit() {
        assert_eq!(length("it", 1_000_000, "").ok(), Some(1_000_000));
        assert!(length("it", 1_000_001, "").is_err());
    }

    #[test]
    fn a_product_may_take_a_billion_steps() {
        let fits = |m, n, algorithm| product(&ones(m), &ones(n), algorithm).is_ok();
        assert!(fits(100_000, 10_000, MulAlgorithm::Rows));
        assert!(!fits(100_001, 10_000, MulAlgorithm::Rows));
        // Each piece of 2^10 digits takes 3^10 products of 40 steps: 423.4 pieces fit.
        assert!(fits(423 << 10, 1 << 10, MulAlgorithm::Karatsuba));
        assert!(!fits(1 << 10, 424 << 10, MulAlgorithm::Karatsuba));
    }

    #[test]
    fn a_quotient_may_take_a_billion_steps() {
        // A row for each digit of the quotient, one digit longer than the divisor.
        let fits = |rows: usize, row_len: usize, algorithm| {
            quotient(&ones(rows + row_len - 2), &ones(row_len - 1), algorithm).is_ok()
        };
        assert!(fits(100_000, 10_000, DivAlgorithm::Long));
        assert!(!fits(100_001, 10_000, DivAlgorithm::Long));
        assert!(fits(10_000, 10_000, DivAlgorithm::Restoring));
        assert!(!fits(10_001, 10_000, DivAlgorithm::Restoring));
    }
}
