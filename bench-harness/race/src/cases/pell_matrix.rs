//! The Pell matrix: one squaring in each form, and whole powers.

use fixedpoint::Natural;
use matrix::{Arithmetic, Compact, Doubling, Full, PellForm, Powering, Symmetric};
use num_bigint::BigUint;

use super::numbers::{NUM_BIGINT, ONE_THREAD, PRIME, decimal_residue, from_big, residue};
use super::root_two::PATIENCE;
use crate::registry::process::{external, own_process};
use crate::registry::{
    Axis, Case, Chart, External, Panel, Scale, Sizes, Variant, Verdict, Workload,
};
use crate::registry::{ensure, geometric, linear};

const FORMS: [&str; 4] = ["full", "symmetric", "compact", "doubling"];
/// Each step of the recurrence adds log₂(1 + √2) bits.
const STEPS_PER_LIMB: f64 = 64.0 / 1.271_553;

/// num-bigint by reference, so that it pays for no copies.
struct BigArithmetic;

impl Arithmetic<BigUint> for BigArithmetic {
    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a + b
    }

    fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a - b
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b
    }
}

/// An exponent, and the residues of x(n−1), x(n) and x(n+1) for the power that is to come out.
struct Power {
    n: u64,
    expected: [u128; 3],
}

impl Power {
    /// The recurrence itself, modulo the prime, so that the check shares no formula with a form.
    fn new(n: u64, result: u64) -> Self {
        let step = |[_, current, next]: [u128; 3], _| [current, next, (2 * next + current) % PRIME];
        let expected = (0..result).fold([1, 0, 1], step);
        Self { n, expected }
    }

    fn check(&self, Full(entries): &Full<Natural>) -> Verdict {
        let [previous, current, next] = self.expected;
        let residues = entries.as_flattened().iter().map(residue);
        ensure(
            residues.eq([previous, current, current, next]),
            "an entry is wrong modulo 2⁶⁴ − 59",
        )
    }
}

fn from_big_matrix(power: Doubling<BigUint>) -> Full<Natural> {
    let Full(entries) = power.into_full(&BigArithmetic);
    Full(entries.map(|row| row.each_ref().map(from_big)))
}

fn squaring<F: PellForm<Natural> + 'static>(name: &str) -> Variant<Power, Full<Natural>> {
    Variant::prepared(
        name,
        |power: &Power| F::power(power.n, Powering::RepeatedSquaring, &ONE_THREAD),
        |_, matrix| matrix.square(&ONE_THREAD),
        |_, square| square.into_full(&ONE_THREAD),
    )
}

pub fn mul() -> Case {
    let summary = "Squares a power of the Pell matrix in each form, which takes 8, 5, 4 or 2 big \
        multiplications. num-bigint uses the doubling form.";
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        |power: &Power| Doubling::power(power.n, Powering::RepeatedSquaring, &BigArithmetic),
        |_, matrix| matrix.square(&BigArithmetic),
        |_, square| from_big_matrix(square),
    );
    let generate = |limbs: u64, _: &mut _| {
        let n = (limbs as f64 * STEPS_PER_LIMB) as u64;
        Power::new(n, 2 * n)
    };
    let sizes = Sizes::new(geometric(1, 10_000, 2), geometric(1, 100_000, 3));
    let sweep = Workload::new(
        "square",
        Axis::log("Entry length (64-bit limbs)"),
        sizes,
        generate,
        Power::check,
    )
    .inputs(1)
    .allowed_sizes(1..=1_000_000)
    .bytes_per_size(800)
    .variants([
        squaring::<Full<_>>("full"),
        squaring::<Symmetric<_>>("symmetric"),
        squaring::<Compact<_>>("compact"),
        squaring::<Doubling<_>>("doubling"),
        num_bigint.peer(),
    ]);
    let gain = Panel::new("square")
        .only(FORMS)
        .speed_up_over(["full"])
        .label("Speed-up over the full form");
    let panels = [
        Panel::new("square").title("Time"),
        gain.title("Speed relative to the full form")
            .scales(Scale::Log, Scale::Linear),
    ];
    Case::new("matrix-mul", summary)
        .sweep(sweep)
        .chart(Chart::new("matrix-mul", "Squaring the Pell matrix", panels))
}

fn powering<F: PellForm<Natural> + 'static>(
    name: &str,
    powering: Powering,
) -> Variant<Power, Full<Natural>> {
    Variant::prepared(
        name,
        |_| (),
        move |power: &Power, ()| F::power(power.n, powering, &ONE_THREAD),
        |(), matrix| matrix.into_full(&ONE_THREAD),
    )
}

fn power_workload<A: 'static>(name: &str, check: fn(&Power, &A) -> Verdict) -> Workload<Power, A> {
    let sizes =
        Sizes::new(linear(0, 10_000, 1000), linear(0, 10_000, 500)).criterion([1000, 10_000]);
    Workload::new(
        name,
        Axis::linear("Exponent n"),
        sizes,
        |n, _| Power::new(n, n),
        check,
    )
    .inputs(1)
    .allowed_sizes(0..=100_000_000)
    .bytes_per_size(16)
}

pub fn pow(externals: &[External]) -> Case {
    let summary = "Raises the Pell matrix to the power n: by the recurrence, by repeated \
        multiplication, and by repeated squaring in each form. num-bigint uses the doubling form.";
    let num_bigint = Variant::prepared(
        NUM_BIGINT,
        |_| (),
        |power: &Power, ()| Doubling::power(power.n, Powering::RepeatedSquaring, &BigArithmetic),
        |(), matrix| from_big_matrix(matrix),
    );
    let sweep = power_workload("power", Power::check).variants([
        powering::<Compact<_>>("recurrence", Powering::Recurrence),
        powering::<Full<_>>("repeated-multiplication", Powering::RepeatedMultiplication),
        powering::<Full<_>>("full", Powering::RepeatedSquaring),
        powering::<Symmetric<_>>("symmetric", Powering::RepeatedSquaring),
        powering::<Compact<_>>("compact", Powering::RepeatedSquaring),
        powering::<Doubling<_>>("doubling", Powering::RepeatedSquaring),
        num_bigint.peer(),
    ]);
    let panels = [
        Panel::new("power").title("Three ways to a power").only([
            "recurrence",
            "repeated-multiplication",
            "full",
        ]),
        Panel::new("power")
            .title("Repeated squaring in each form")
            .only(FORMS.into_iter().chain([NUM_BIGINT])),
    ];
    let case = Case::new("matrix-pow", summary)
        .taking_externals(pow)
        .sweep(sweep)
        .chart(Chart::new(
            "matrix-pow",
            "Powers of the Pell matrix",
            panels,
        ));
    if externals.is_empty() {
        return case;
    }
    let processes = power_workload("process", |power, output: &Vec<u8>| {
        check_printed(power, output)
    })
    .variant(own_process("doubling", &["pell"]).budget_factor(PATIENCE))
    .variants(
        externals
            .iter()
            .map(|each| external(each).budget_factor(PATIENCE)),
    );
    let title = "The nth Pell number, as a whole process";
    case.sweep(processes).chart(Chart::new(
        "matrix-pow-process",
        title,
        [Panel::new("process")],
    ))
}

fn check_printed(power: &Power, output: &[u8]) -> Verdict {
    let text = radix::text::decode(output);
    let digits: Vec<u8> = text
        .bytes()
        .filter(|byte| !byte.is_ascii_whitespace())
        .collect();
    let is_numeral = !digits.is_empty() && digits.iter().all(u8::is_ascii_digit);
    ensure(
        is_numeral,
        "it should print the Pell number x(n) in decimal, and nothing else",
    )?;
    ensure(
        decimal_residue(&digits) == power.expected[1],
        "that is not x(n), where x(0) = 0 and x(1) = 1",
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_right_power_passes() {
        let power = Power::new(10, 10);
        let matrix =
            |corner| Full([[985_u32, 2378], [2378, corner]].map(|row| row.map(Natural::from)));
        assert!(power.check(&matrix(5741)).is_ok());
        assert!(power.check(&matrix(5742)).is_err());
        assert!(check_printed(&power, b"2378\r\n").is_ok());
        assert!(check_printed(&power, b"985\n").is_err());
        assert!(check_printed(&Power::new(0, 0), b"").is_err());
    }
}
