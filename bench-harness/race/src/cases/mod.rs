//! The registry: every case, in the order of the report.

mod add;
mod bm1pi;
mod convert;
mod div;
mod mul;
mod number_theory;
mod numbers;
mod pell_matrix;
mod programs;
mod radix;
mod root_two;

use crate::registry::Case;

/// Every case.
pub fn all() -> Vec<Case> {
    vec![
        root_two::peers(&[]),
        root_two::variants(&[]),
        add::case(),
        mul::case(),
        div::div(),
        div::sqrt(),
        convert::case(),
        number_theory::gcd(),
        number_theory::modpow(),
        programs::case(),
        pell_matrix::mul(),
        pell_matrix::pow(&[]),
        bm1pi::to_carthesian(),
        bm1pi::to_carthesian_all_ones(),
        bm1pi::to_bm1pi(),
        radix::mul(),
        radix::div(),
    ]
}

/// The place of the case `name` in a report.
pub fn order(name: &str) -> usize {
    all().iter().take_while(|case| case.name != name).count()
}

#[cfg(test)]
mod tests {
    use crate::registry::{Context, Fault};

    #[test]
    fn every_variant_answers_rightly_at_its_first_sizes() {
        for case in super::all() {
            for sweep in &case.sweeps {
                for &size in sweep.plan.sizes.quick.iter().take(3) {
                    let trial = sweep.trial(size, 1);
                    for (index, variant) in sweep.variants.iter().enumerate() {
                        if size > variant.max_size {
                            continue;
                        }
                        let runner = trial.runner(index, &Context::default());
                        match runner.and_then(|mut runner| runner.warm_up()) {
                            Ok(_) => drop(trial.counts(index)),
                            Err(Fault::Missing(_)) => {}
                            Err(fault) => {
                                panic!("{}, {} at {size}: {fault}", case.name, variant.name)
                            }
                        }
                    }
                }
            }
        }
    }

    #[test]
    #[cfg(feature = "records")]
    fn every_case_is_within_the_limits_of_a_record() {
        use crate::records::{Machine, Manifest, Method};
        for case in super::all() {
            let manifest = Manifest::of(&case, 0, Method::default(), Machine::default());
            assert_eq!(manifest.validate(), Ok(()), "{}", case.name);
        }
    }

    #[test]
    fn charts_name_sweeps_and_series_that_exist() {
        for case in super::all() {
            assert_eq!(case.charts[0].name, case.name);
            for panel in case.charts.iter().flat_map(|chart| chart.panels()) {
                let sweep = case
                    .sweeps
                    .iter()
                    .find(|sweep| sweep.info.name == panel.sweep);
                let sweep = sweep.unwrap_or_else(|| panic!("{}: no {}", case.name, panel.sweep));
                for name in panel.series.iter().chain(&sweep.info.baseline) {
                    let known = sweep.variants.iter().any(|variant| variant.name == *name);
                    let kernels = ["sse", "avx", "pext", "neon"];
                    let is_for_one_architecture =
                        kernels.iter().any(|kernel| name.contains(kernel));
                    assert!(
                        known || is_for_one_architecture,
                        "{}: no series {name}",
                        case.name
                    );
                }
            }
        }
    }
}
