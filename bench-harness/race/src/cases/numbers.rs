//! What the big-number cases share: operands, rivals, and checks that use none of our arithmetic.

use fixedpoint::{Engine, Isa, Natural};
use num_bigint::BigUint;

use crate::registry::process::{Codec, Peer, wire};
use crate::registry::{
    Axis, Chart, Panel, Rng, Scale, Sizes, Variant, Verdict, View, ensure, geometric,
};

pub const AUTO: &str = "auto";
pub const AUTO_AVX2: &str = "auto, avx2";
pub const NUM_BIGINT: &str = "num-bigint";
pub const ONE_THREAD: Engine = Engine::auto().single_threaded();
/// Lets the fast libraries reach the largest sizes.
pub const CONTENDER: f64 = 16.0;

/// The sweep of a long operand against short ones, and the long one's limbs.
pub const UNBALANCED: &str = "unbalanced";
pub const LONG_LIMBS: u64 = 1000;

/// The lengths of the short operand. The long one stays, so they are no amount of work.
pub fn unbalanced_sizes() -> Sizes {
    Sizes::new([1, 3, 10, 32, 100], geometric(1, 500, 4)).criterion([1, 10])
}

pub fn operand_length() -> Axis {
    Axis::log("Operand length (64-bit limbs)")
}

/// A random number of exactly `limbs` limbs.
pub fn random(limbs: u64, rng: &mut Rng) -> Natural {
    let limb = |index| rng.u64(u64::from(index == limbs)..);
    Natural::from_limb_vec((1..=limbs).map(limb).collect())
}

pub fn to_big(number: &Natural) -> BigUint {
    BigUint::from_bytes_le(&to_wire(number))
}

pub fn from_big(number: &BigUint) -> Natural {
    Natural::from_limb_vec(number.to_u64_digits())
}

pub fn to_wire(number: &Natural) -> Vec<u8> {
    wire::to_bytes(number.limbs())
}

pub fn from_wire(bytes: &[u8]) -> Natural {
    Natural::from_limb_vec(wire::to_limbs(bytes))
}

pub fn one_from_wire(parts: &[Vec<u8>]) -> Option<Natural> {
    let [number] = parts else { return None };
    Some(from_wire(number))
}

pub fn two_from_wire(parts: &[Vec<u8>]) -> Option<[Natural; 2]> {
    let [first, second] = parts else { return None };
    Some([from_wire(first), from_wire(second)])
}

/// The prime 2⁶⁴ − 59. A wrong answer passes a check modulo it with a chance of about 2⁻⁶⁴.
pub const PRIME: u128 = (1 << 64) - 59;

pub fn residue(number: &Natural) -> u128 {
    // 2⁶⁴ ≡ 59, and each fold leaves less than 2⁶⁵.
    let fold = |high: u128, &limb: &u64| {
        let sum = high * 59 + u128::from(limb);
        (sum >> 64) * 59 + u128::from(sum as u64)
    };
    number.limbs().iter().rev().fold(0, fold) % PRIME
}

/// The residue of a number written in ASCII decimal digits.
pub fn decimal_residue(digits: &[u8]) -> u128 {
    digits.chunks(19).fold(0, |high, chunk| {
        let low = chunk
            .iter()
            .fold(0, |high, digit| 10 * high + u64::from(digit - b'0'));
        (high * 10_u128.pow(chunk.len() as u32) + u128::from(low)) % PRIME
    })
}

/// Checks that `a·b + c = total`, modulo [`PRIME`].
pub fn check_product([a, b, c]: [&Natural; 3], total: &Natural) -> Verdict {
    let holds = (residue(a) * residue(b) + residue(c)) % PRIME == residue(total);
    ensure(holds, "it is wrong modulo 2⁶⁴ − 59")
}

/// One variant on one thread for each algorithm, with the automatic choice last. Criterion takes
/// the slow ones up to `criterion_limit`.
pub fn algorithms<T: Copy + ToString, I: 'static, A: 'static>(
    all: &[T],
    criterion_limit: u64,
    choose: fn(Engine, T) -> Engine,
    run: impl Fn(&I, Engine) -> A + Copy + 'static,
) -> Vec<Variant<I, A>> {
    let variant = |&algorithm: &T| {
        let engine = choose(ONE_THREAD, algorithm);
        let run = move |input: &I| run(input, engine);
        match algorithm.to_string().as_str() {
            // Told apart from the method for √2, which has that name and a colour of its own.
            "newton" => Variant::new("newton-reciprocal", run).budget_factor(CONTENDER),
            name @ (AUTO | "transform" | "half-gcd" | "divide-and-conquer") => {
                Variant::new(name, run).budget_factor(CONTENDER)
            }
            name => Variant::new(name, run).criterion_up_to(criterion_limit),
        }
    };
    let mut all = all.to_vec();
    all.sort_by_key(|algorithm| algorithm.to_string() == AUTO);
    all.iter().map(variant).collect()
}

/// The automatic choice as an x86 processor without AVX-512 runs it.
pub fn kept_to_avx2<I: 'static, A: 'static>(
    run: impl Fn(&I, Engine) -> A + 'static,
) -> Option<Variant<I, A>> {
    Isa::Avx2
        .is_native()
        .then(|| match ONE_THREAD.with_isa(Isa::Avx2) {
            Ok(engine) => Variant::new(AUTO_AVX2, move |input: &I| run(input, engine)),
            Err(error) => Variant::missing(AUTO_AVX2, error),
        })
}

/// The automatic choice on one thread: at its best, and kept to AVX2.
pub fn automatic<I: 'static, A: 'static>(
    run: impl Fn(&I, Engine) -> A + Copy + 'static,
) -> Vec<Variant<I, A>> {
    let best = Variant::new(AUTO, move |input: &I| run(input, ONE_THREAD));
    let best = best.budget_factor(CONTENDER);
    [best].into_iter().chain(kept_to_avx2(run)).collect()
}

/// Each library in `bench-harness/peers`, on one thread.
pub fn peers<I: 'static, A: 'static>(codec: fn() -> Codec<I, A>) -> [Variant<I, A>; 4] {
    Peer::SINGLE_THREADED.map(|peer| peer.operation(codec()).budget_factor(CONTENDER))
}

/// The series of all other libraries on one thread.
pub fn rivals() -> impl Iterator<Item = &'static str> {
    let peers = Peer::SINGLE_THREADED.map(|peer| peer.series);
    [NUM_BIGINT].into_iter().chain(peers)
}

/// The automatic choice and the other libraries.
pub fn libraries(panel: Panel) -> Panel {
    panel.only([AUTO].into_iter().chain(rivals()))
}

/// How many times as fast the automatic choice is as the best other library at each size.
pub fn against_rivals(sweep: &str) -> Panel {
    let panel = Panel::new(sweep).only([AUTO]).speed_up_over(rivals());
    panel.scales(Scale::Log, Scale::Linear)
}

/// The automatic choice and the peers in `times`, and beside that its speed-up.
pub fn race_chart(name: &str, title: &str, times: Panel) -> Chart {
    let speed_up = against_rivals(&times.sweep).title("Speed-up");
    Chart::new(name, title, [libraries(times).title("Time"), speed_up])
}

pub fn time_per_limb(sweep: &str) -> Panel {
    Panel::new(sweep).view(View::PerSize).label("Time per limb")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn residues_agree_with_num_bigint() {
        let mut rng = Rng::with_seed(1);
        for number in [
            random(1, &mut rng),
            random(50, &mut rng),
            Natural::from_limbs(&[u64::MAX; 9]),
        ] {
            let big = to_big(&number);
            assert_eq!(BigUint::from(residue(&number)), &big % PRIME);
            assert_eq!(
                decimal_residue(big.to_string().as_bytes()),
                residue(&number)
            );
        }
    }

    #[test]
    fn a_product_that_is_one_bit_off_fails() {
        let mut rng = Rng::with_seed(2);
        let [a, b, c] = [7, 7, 3].map(|limbs| random(limbs, &mut rng));
        let mut total = to_big(&a) * to_big(&b) + to_big(&c);
        assert!(check_product([&a, &b, &c], &from_big(&total)).is_ok());
        total.set_bit(300, !total.bit(300));
        assert!(check_product([&a, &b, &c], &from_big(&total)).is_err());
    }
}
