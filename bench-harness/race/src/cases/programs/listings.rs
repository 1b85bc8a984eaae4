//! Small whole programs, written once for every library. `hippasus-peers` includes this file too.

use std::mem::swap;

/// A library's natural numbers. Results go into variables that exist already, so that a library
/// can reuse their memory.
pub trait Number: Clone + PartialEq {
    fn of(word: u64) -> Self;
    /// For a number that fits a word.
    fn word(&self) -> u64;
    fn add(&mut self, term: &Self);
    fn multiply(&mut self, factor: &Self);
    fn scale(&mut self, factor: u64);
    fn reduce(&mut self, modulus: &Self);
    fn add_scaled(&mut self, term: &Self, factor: u64);
    fn sub_scaled(&mut self, term: &Self, factor: u64);
    fn set_sum(&mut self, a: &Self, b: &Self);
    fn set_difference(&mut self, a: &Self, b: &Self);
    fn set_product(&mut self, a: &Self, b: &Self);
    fn set_quotient(&mut self, a: &Self, b: &Self);
    fn set_remainder(&mut self, a: &Self, b: &Self);
    fn set_shifted_down(&mut self, a: &Self, bits: u32);
}

/// The methods of [`Number`] as its operators have them. `$operand` makes one of a word.
macro_rules! by_operators {
    () => {
        by_operators!(std::convert::identity);

        fn add_scaled(&mut self, term: &Self, factor: u64) {
            *self += term * factor;
        }

        fn sub_scaled(&mut self, term: &Self, factor: u64) {
            *self -= term * factor;
        }
    };
    ($operand:expr) => {
        fn of(word: u64) -> Self {
            word.into()
        }

        fn word(&self) -> u64 {
            self.try_into().expect("the number fits a word")
        }

        fn add(&mut self, term: &Self) {
            *self += term;
        }

        fn multiply(&mut self, factor: &Self) {
            *self *= factor;
        }

        fn scale(&mut self, factor: u64) {
            *self *= $operand(factor);
        }

        fn reduce(&mut self, modulus: &Self) {
            *self %= modulus;
        }

        fn set_sum(&mut self, a: &Self, b: &Self) {
            *self = a + b;
        }

        fn set_difference(&mut self, a: &Self, b: &Self) {
            *self = a - b;
        }

        fn set_product(&mut self, a: &Self, b: &Self) {
            *self = a * b;
        }

        fn set_quotient(&mut self, a: &Self, b: &Self) {
            *self = a / b;
        }

        fn set_remainder(&mut self, a: &Self, b: &Self) {
            *self = a % b;
        }

        fn set_shifted_down(&mut self, a: &Self, bits: u32) {
            *self = a >> bits as usize;
        }
    };
}
pub(crate) use by_operators;

/// Takes a size, and two numbers for the programs that start from some.
pub type Program<N> = fn(u64, &[N; 2]) -> N;

pub fn find<N: Number>(name: &str) -> Option<Program<N>> {
    Some(match name {
        "spigot" => |digits, _| spigot(digits),
        "factorial" => |n, _| factorial(n),
        "fibonacci" => |n, _| fibonacci(n),
        "euclid" => |_, [a, b]| euclid(a.clone(), b.clone()),
        "squarings" => |_, [start, modulus]| squarings(start.clone(), modulus),
        "logistic" => |steps, [start, _]| logistic(start.clone(), steps),
        "splitting" => |terms, _| splitting(0, terms).0,
        _ => return None,
    })
}

/// The first digits of π, by Gibbons's spigot. What is left of π lies from `low / unit` to
/// `(low + width) / unit`, and a digit is known when both have one whole part.
fn spigot<N: Number>(mut count: u64) -> N {
    let [mut low, mut width, mut unit, one] = [3, 1, 1, 1].map(N::of);
    let [mut digits, mut high, mut whole] = [0; 3].map(N::of);
    let mut term = 0;
    while count > 0 {
        term += 1;
        low.scale(2 * term + 1);
        low.add_scaled(&width, term - 1);
        unit.scale(2 * term + 1);
        width.scale(term);
        whole.set_quotient(&low, &unit);
        let digit = whole.word();
        high.set_sum(&low, &width);
        whole.set_quotient(&high, &unit);
        if whole.word() == digit {
            low.sub_scaled(&unit, digit);
            low.scale(10);
            width.scale(10);
            digits.scale(10);
            digits.add_scaled(&one, digit);
            count -= 1;
        }
    }
    digits
}

fn factorial<N: Number>(n: u64) -> N {
    let mut product = N::of(1);
    (2..=n).for_each(|factor| product.scale(factor));
    product
}

fn fibonacci<N: Number>(n: u64) -> N {
    let (mut this, mut next) = (N::of(0), N::of(1));
    for _ in 0..n {
        this.add(&next);
        swap(&mut this, &mut next);
    }
    this
}

fn euclid<N: Number>(mut a: N, mut b: N) -> N {
    let zero = N::of(0);
    while b != zero {
        a.reduce(&b);
        swap(&mut a, &mut b);
    }
    a
}

pub const SQUARINGS: u32 = 100;

fn squarings<N: Number>(mut x: N, modulus: &N) -> N {
    let mut square = N::of(0);
    for _ in 0..SQUARINGS {
        square.set_product(&x, &x);
        x.set_remainder(&square, modulus);
    }
    x
}

/// x ← 3.9·x·(1 − x), with 256 bits after the point.
fn logistic<N: Number>(mut x: N, steps: u64) -> N {
    let [mut one, mut rate, mut narrow, mut wide] = [1, 0, 0, 0].map(N::of);
    (0..8).for_each(|_| one.scale(1 << 32));
    wide.add_scaled(&one, 39);
    rate.set_quotient(&wide, &N::of(10));
    for _ in 0..steps {
        narrow.set_difference(&one, &x);
        wide.set_product(&x, &narrow);
        narrow.set_shifted_down(&wide, 256);
        wide.set_product(&rate, &narrow);
        x.set_shifted_down(&wide, 256);
    }
    x
}

/// The sum of `first! / k!` for k above `first` and up to `last`, as a numerator and a
/// denominator. From 0, it tends to e − 1.
fn splitting<N: Number>(first: u64, last: u64) -> (N, N) {
    if last - first == 1 {
        return (N::of(1), N::of(last));
    }
    let middle = first.midpoint(last);
    let (mut numerator, mut denominator) = splitting::<N>(first, middle);
    let later = splitting(middle, last);
    numerator.multiply(&later.1);
    numerator.add(&later.0);
    denominator.multiply(&later.1);
    (numerator, denominator)
}
