//! Prints the Bernoulli numbers up to an index, exactly, with num-rational on our integers.
//!
//! ```sh
//! cargo run --release --example rational -- 200
//! ```

use fixedpoint::Integer;
use num_integer::binomial;
use num_rational::Ratio;
use std::error::Error;
use std::io::{self, Write};

type Rational = Ratio<Integer>;

/// B(n) from those before it: the sum of C(n + 1, k)·B(k) over k from 0 to n is zero.
fn next_bernoulli(earlier: &[Rational]) -> Rational {
    let count = Integer::from(earlier.len() + 1);
    let terms = (earlier.iter().enumerate())
        .map(|(index, number)| number * binomial(count.clone(), index.into()));
    -terms.sum::<Rational>() / count
}

fn main() -> Result<(), Box<dyn Error>> {
    let typed = std::env::args().nth(1).unwrap_or_else(|| "30".into());
    let last: usize = typed.parse().map_err(|_| "usage: rational LAST_INDEX")?;
    let mut numbers = vec![Rational::from(Integer::ONE)];
    while numbers.len() <= last {
        numbers.push(next_bernoulli(&numbers));
    }
    for (index, number) in numbers.iter().enumerate() {
        if !number.numer().is_zero() {
            writeln!(io::stdout(), "B({index}) = {number}")?;
        }
    }
    Ok(())
}
