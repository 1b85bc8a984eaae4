//! One number of any length, against a digit at a time on num-bigint.

use bm1pi::{Bm1pi, Complex, Gaussian};
use fixedpoint::{Integer, Natural};
use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Zero;

use crate::registry::{Axis, Rng, Sizes, Sweep, Variant, Verdict, Workload, ensure, geometric};

pub const SWEEP: &str = "any-length";

/// Answers are compared with the definition modulo this prime.
const MODULUS: i64 = (1 << 61) - 1;
/// The digit-at-a-time routes are quadratic.
const LONGEST_CRITERION_LOOP: u64 = 10_000;

struct Input {
    number: Bm1pi,
    value: Gaussian,
    /// Whether `value` agrees with the sum of powers.
    value_is_right: bool,
}

fn input(digits: u64, rng: &mut Rng) -> Input {
    let limbs = (0..digits.div_ceil(64)).map(|_| rng.u64(..)).collect();
    let mut pattern = Natural::from_limb_vec(limbs).low_digits(digits);
    pattern.set_bit(digits - 1, true);
    let (mut re, mut im) = (0, 0);
    for place in (0..digits).rev() {
        (re, im) = (
            (i64::from(pattern.bit(place)) - re - im) % MODULUS,
            (re - im) % MODULUS,
        );
    }
    let number = Bm1pi::from_pattern(pattern);
    let value = number.to_gaussian();
    let agrees = |part: &Integer, residue: i64| ((to_peer(part) - residue) % MODULUS).is_zero();
    let value_is_right = agrees(&value.re, re) && agrees(&value.im, im);
    Input {
        number,
        value,
        value_is_right,
    }
}

fn to_peer(n: &Integer) -> BigInt {
    let sign = if n.is_negative() {
        Sign::Minus
    } else {
        Sign::Plus
    };
    BigInt::from_bytes_le(sign, &n.magnitude().to_le_bytes())
}

fn from_peer(n: &BigInt) -> Integer {
    Integer::from_parts(
        n.sign() == Sign::Minus,
        Natural::from_limb_vec(n.to_u64_digits().1),
    )
}

fn workload<A: PartialEq + 'static>(expected: fn(&Input) -> &A) -> Workload<Input, A> {
    let sizes = Sizes::new(
        geometric(100, 10_000_000, 1),
        geometric(100, 100_000_000, 2),
    );
    let check = move |input: &Input, answer: &A| -> Verdict {
        let holds = input.value_is_right && answer == expected(input);
        ensure(holds, "it differs from the sum of powers")
    };
    Workload::new(SWEEP, Axis::log("Length (digits)"), sizes, input, check).bytes_per_size(2)
}

fn peer_horner(input: &Input, (): &mut ()) -> Complex<BigInt> {
    let (mut re, mut im) = (BigInt::zero(), BigInt::zero());
    for place in (0..input.number.digit_count()).rev() {
        let sum = &re + &im;
        (re, im) = (u8::from(input.number.digit(place)) - sum, re - im);
    }
    Complex::new(re, im)
}

fn peer_division(_: &Input, z: &mut Complex<BigInt>) -> BigUint {
    let Complex { mut re, mut im } = z.clone();
    let mut pattern = BigUint::zero();
    let mut place = 0;
    while !(re.is_zero() && im.is_zero()) {
        if re.bit(0) != im.bit(0) {
            pattern.set_bit(place, true);
            re -= 1;
        }
        let difference = &im - &re;
        (re, im) = (difference >> 1, -((re + im) >> 1_u8));
        place += 1;
    }
    pattern
}

pub fn decoding() -> Sweep {
    let answer = |(): &(), z: Complex<BigInt>| Gaussian::new(from_peer(&z.re), from_peer(&z.im));
    let peer = Variant::prepared("num-bigint", |_| (), peer_horner, answer);
    workload(|input| &input.value)
        .variant(peer.peer().criterion_up_to(LONGEST_CRITERION_LOOP))
        .variant(Variant::new("linear", |input: &Input| {
            input.number.to_gaussian()
        }))
        .into()
}

pub fn encoding() -> Sweep {
    let prepare = |input: &Input| Complex::new(to_peer(&input.value.re), to_peer(&input.value.im));
    let peer = Variant::prepared("num-bigint", prepare, peer_division, |_, pattern| {
        Bm1pi::from_pattern(Natural::from_limb_vec(pattern.to_u64_digits()))
    });
    workload(|input| &input.number)
        .variant(peer.peer().criterion_up_to(LONGEST_CRITERION_LOOP))
        .variant(Variant::new("linear", |input: &Input| {
            Bm1pi::from_gaussian(&input.value)
        }))
        .into()
}
