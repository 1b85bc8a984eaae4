//! Digits of √2: the four classic variants, and the fast methods against other libraries.

use fixedpoint::{Engine, Isa};
use num_bigint::BigUint;
use sqrt2::{Digits, Method, Request};

use super::numbers::{self, NUM_BIGINT};
use crate::registry::process::{Peer, external, own_process};
use crate::registry::{Axis, Case, Chart, Detail, External, PEAK_MEMORY, Panel, Scale, Sizes};
use crate::registry::{Variant, Verdict, View, Workload, ensure, geometric, linear};

/// The budget factor of a whole process: enough for GMP to reach 10⁸ places in a full run.
pub const PATIENCE: f64 = 100.0;
/// Up to here num-bigint gives the expected digits.
const ORACLE_PLACES: u64 = 20_000;

struct Places {
    count: u64,
    /// The digits after the point, or why they could not be had.
    digits: Result<Vec<u8>, String>,
}

impl Places {
    fn new(count: u64) -> Self {
        let digits = Self::compute(count);
        Self { count, digits }
    }

    fn compute(count: u64) -> Result<Vec<u8>, String> {
        if count <= ORACLE_PLACES {
            let root = (BigUint::from(100_u8).pow(count as u32) * 2_u8).sqrt();
            return Ok(root.to_string().into_bytes().split_off(1));
        }
        let text = sqrt2::digits(count).map_err(|error| error.to_string())?;
        let proved = sqrt2::verify(&text, 10, Engine::auto());
        fixedpoint::release_scratch();
        ensure(proved, "our own digits do not square to 2")?;
        Ok(text.into_bytes().split_off(2))
    }

    /// Allows a title, a decimal comma, blanks between the digits, and more places than asked.
    fn check(&self, output: &[u8]) -> Verdict {
        let expected = self.digits.as_ref()?;
        if output
            .strip_prefix(b"1.")
            .is_some_and(|places| places.starts_with(expected))
        {
            return Ok(());
        }
        let text = radix::text::decode(output);
        let start = ["1.4", "1,4", "1.", "1,"]
            .iter()
            .find_map(|start| text.find(start));
        let Some(start) = start else {
            let is_whole_part = expected.is_empty() && text.trim() == "1";
            return ensure(
                is_whole_part,
                "it should print 1. and then n decimal places",
            );
        };
        let mut printed = text[start + 2..].chars().filter(|c| !c.is_whitespace());
        for (place, &digit) in (1..).zip(expected) {
            let digit = char::from(digit);
            match printed.next().filter(char::is_ascii_digit) {
                Some(found) if found == digit => {}
                Some(found) => {
                    let hint = if place == self.count {
                        "; truncate, do not round"
                    } else {
                        ""
                    };
                    return Err(format!(
                        "place {place} is {found} and should be {digit}{hint}"
                    ));
                }
                None => return Err(format!("it printed {} places of {}", place - 1, self.count)),
            }
        }
        Ok(())
    }
}

fn workload<A: 'static>(
    name: &str,
    axis: Axis,
    sizes: Sizes,
    check: fn(&Places, &A) -> Verdict,
) -> Workload<Places, A> {
    Workload::new(name, axis, sizes, |count, _| Places::new(count), check)
        .inputs(1)
        .allowed_sizes(0..=1_000_000_000)
        .bytes_per_size(16)
}

fn processes(axis: Axis, sizes: Sizes) -> Workload<Places, Vec<u8>> {
    workload("process", axis, sizes, |places, output: &Vec<u8>| {
        places.check(output)
    })
}

fn patiently(
    variants: impl IntoIterator<Item = Variant<Places, Vec<u8>>>,
) -> impl Iterator<Item = Variant<Places, Vec<u8>>> {
    variants
        .into_iter()
        .map(|variant| variant.budget_factor(PATIENCE))
}

pub fn variants(externals: &[External]) -> Case {
    let summary = "Computes √2 from the Pell matrix and a bit-by-bit division, in the four classic \
        variants, as far as decimal text.";
    let axis = Axis::linear("Decimal places");
    let sizes =
        Sizes::new(linear(0, 20_000, 2500), linear(0, 20_000, 2000)).criterion([2000, 20_000]);
    let classic = |&variant: &sqrt2::Variant| {
        let compute = move |places: &Places| Request::new(places.count).variant(variant).compute();
        Variant::new(variant, compute).budget_factor(numbers::CONTENDER)
    };
    type Computed = Result<Digits, sqrt2::Error>;
    let check = |places: &Places, digits: &Computed| match digits {
        Ok(digits) => places.check(digits.to_string().as_bytes()),
        Err(error) => Err(error.to_string()),
    };
    let phases = |digits: &Computed| {
        let timings = digits.iter().flat_map(Digits::timings);
        timings
            .map(|&(phase, time)| Detail::phase(phase, time))
            .collect()
    };
    let sweep = workload("classic", axis.clone(), sizes, check)
        .details(phases)
        .variants(sqrt2::Variant::ALL.iter().map(classic));
    let means = || Panel::new("classic").mean();
    let classic_panels = [
        means().title("Time"),
        (means()
            .title("Speed relative to plain")
            .speed_up_over(["plain"]))
        .scales(Scale::Linear, Scale::Log),
    ];
    let phase_panels = [
        Panel::new("classic").view(View::Phases).title("All phases"),
        Panel::new("classic")
            .metric("phase:power", "Time")
            .title("The matrix power alone"),
    ];
    let case = Case::new("sqrt2-variants", summary)
        .taking_externals(variants)
        .sweep(sweep)
        .chart(Chart::new(
            "sqrt2-variants",
            "√2 by the four classic variants",
            classic_panels,
        ))
        .chart(Chart::new(
            "sqrt2-variants-phases",
            "Where the classic variants spend their time",
            phase_panels,
        ));
    if externals.is_empty() {
        return case;
    }
    let own = |variant: &sqrt2::Variant| own_process(variant.name(), &["variant", variant.name()]);
    // Many programs refuse zero places, so these sizes leave it out.
    let sweep = processes(axis, Sizes::always(linear(2500, 20_000, 2500)))
        .variants(patiently(sqrt2::Variant::ALL.iter().map(own)))
        .variants(patiently(externals.iter().map(external)));
    let chart = Chart::new(
        "sqrt2-variants-process",
        "√2 as a whole process",
        [Panel::new("process").mean()],
    );
    case.sweep(sweep).chart(chart)
}

pub fn peers(externals: &[External]) -> Case {
    let summary = "Prints √2 as a whole process, from start to exit. A series runs on one thread \
        and the best instruction set unless its name says otherwise.";
    let method = |name: &str, method: Method, isa: Isa, threads| match Engine::auto().with_isa(isa)
    {
        Ok(_) => own_process(name, &["method", method.name(), isa.name(), threads]),
        Err(error) => Variant::missing(name, error),
    };
    let ours = Method::ALL.iter().flat_map(|&each| {
        let threaded = format!("{each}, all threads");
        [
            method(each.name(), each, Isa::best(), "one"),
            method(&threaded, each, Isa::best(), "all"),
        ]
    });
    let fastest = Method::default();
    let back_ends = [Isa::Avx2, Isa::Portable]
        .into_iter()
        .filter(|isa| isa.is_native())
        .map(|isa| method(&format!("{fastest}, {isa}"), fastest, isa, "one"));
    let libraries = Peer::SINGLE_THREADED
        .into_iter()
        .chain([Peer::FLINT_THREADED]);
    let sizes = Sizes::new(
        geometric(10_000, 10_000_000, 1),
        geometric(10_000, 100_000_000, 1),
    );
    let sweep = processes(
        Axis::log("Decimal places"),
        sizes.criterion([10_000, 1_000_000]),
    )
    .samples(5)
    .baseline("gmp")
    .variants(patiently(ours.chain(back_ends)))
    .variant(
        own_process(NUM_BIGINT, &[NUM_BIGINT])
            .peer()
            .budget_factor(4.0)
            .criterion_up_to(10_000),
    )
    .variants(patiently(libraries.map(Peer::sqrt2)))
    .variants(patiently(externals.iter().map(external)));

    let every_series = [
        Panel::new("process").title("Time"),
        Panel::new("process")
            .metric(PEAK_MEMORY, "Peak memory")
            .title("Memory"),
    ];
    let libraries = || [fastest.name()].into_iter().chain(numbers::rivals());
    let panels = every_series.clone().map(|panel| panel.only(libraries()));
    let one_thread = Method::ALL
        .iter()
        .map(Method::to_string)
        .chain([format!("{fastest}, avx2"), format!("{fastest}, portable")]);
    let speed_up = |title| {
        Panel::new("process")
            .title(title)
            .scales(Scale::Log, Scale::Linear)
    };
    let threaded = Method::ALL
        .iter()
        .map(|each| format!("{each}, all threads"));
    let ratios = [
        speed_up("One thread")
            .only(one_thread)
            .speed_up_over(numbers::rivals()),
        speed_up("All threads")
            .only(threaded)
            .speed_up_over(numbers::rivals().chain([Peer::FLINT_THREADED.series])),
    ];
    let bars = every_series.map(|panel| panel.view(View::Bars));
    Case::new("sqrt2-peers", summary)
        .taking_externals(peers)
        .sweep(sweep)
        .chart(Chart::new(
            "sqrt2-peers",
            "√2 against other libraries, as a whole process",
            panels,
        ))
        .chart(Chart::new(
            "sqrt2-peers-largest",
            "√2 to the most places measured, as a whole process",
            bars,
        ))
        .chart(Chart::new(
            "sqrt2-peers-speed-up",
            "√2 against other libraries: the speed-up of each method",
            ratios,
        ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn output_may_be_laid_out_freely() {
        let utf16: Vec<u8> = "\u{feff}1.41421\r\n"
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        let outputs: [&[u8]; 5] = [
            b"1.41421\n",
            b"1.41421356",
            b"v1.0: 1,41 42\r\n1 (2 ms)",
            b"1.\n41421",
            &utf16,
        ];
        for output in outputs {
            assert_eq!(Places::new(5).check(output), Ok(()));
        }
        assert_eq!(Places::new(0).check(b"1\n"), Ok(()));
    }

    #[test]
    fn wrong_output_is_told_what_is_wrong() {
        let complaint =
            |count, output: &str| Places::new(count).check(output.as_bytes()).unwrap_err();
        assert_eq!(complaint(5, "1.41521"), "place 3 is 5 and should be 4");
        assert_eq!(
            complaint(6, "1.414214"),
            "place 6 is 4 and should be 3; truncate, do not round"
        );
        assert_eq!(complaint(5, "1.414\n"), "it printed 3 places of 5");
        assert!(complaint(0, "").contains("should print 1."));
    }

    #[test]
    fn long_expected_digits_continue_the_oracles() {
        let (short, long) = (
            Places::compute(ORACLE_PLACES),
            Places::compute(ORACLE_PLACES + 1),
        );
        assert_eq!(long.unwrap()[..ORACLE_PLACES as usize], short.unwrap());
    }
}
