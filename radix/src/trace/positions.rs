//! The table under a division: how each quotient digit was found.

use worksheet::{Align, Table};

use crate::{Base, Digit, DivAlgorithm, spell};

/// What happened at one quotient position.
#[derive(Default)]
pub(super) struct Position {
    pub index: usize,
    pub start: String,
    /// Empty if the divisor has one digit, so that nothing is estimated.
    pub estimate: String,
    pub corrections: Vec<String>,
    /// Digit, multiple and verdict.
    pub tries: Vec<[String; 3]>,
    pub subtractions: usize,
    pub restoring: Vec<String>,
    pub digit: Digit,
}

/// One line a position, or for the algorithms that try digits, one line a try.
pub(super) fn table(positions: &[Position], algorithm: DivAlgorithm, base: Base) -> Table {
    let estimates = positions.iter().any(|p| !p.estimate.is_empty());
    let middle: &[&str] = match algorithm {
        DivAlgorithm::Trial | DivAlgorithm::NonPerforming => &["try", "multiple", "verdict"],
        DivAlgorithm::Restoring | DivAlgorithm::NonRestoring => &["subtractions", "restoring step"],
        DivAlgorithm::Long if estimates => &["estimate", "corrected to", "add back"],
        DivAlgorithm::Long => &[],
    };
    let mut table =
        Table::new([&["position", "remainder"], middle, &["digit"]].concat()).keyed_by(1);
    let listed = |items: &[String]| match items {
        [] => "$no$".into(),
        _ => items.join("$, then $"),
    };
    for position in positions {
        let restoring = listed(&position.restoring);
        let lines: Vec<Vec<String>> = match algorithm {
            DivAlgorithm::Trial | DivAlgorithm::NonPerforming => {
                table.align(4, Align::Left);
                position.tries.iter().map(Vec::from).collect()
            }
            DivAlgorithm::Long if estimates => {
                let corrections = listed(&position.corrections);
                vec![vec![position.estimate.clone(), corrections, restoring]]
            }
            DivAlgorithm::Long => vec![Vec::new()],
            _ => vec![vec![position.subtractions.to_string(), restoring]],
        };
        let last = lines.len() - 1;
        let mut start = [position.index.to_string(), position.start.clone()];
        for (number, line) in lines.into_iter().enumerate() {
            let digit = (number == last).then(|| spell::digit(base, position.digit));
            table.row(
                std::mem::take(&mut start)
                    .into_iter()
                    .chain(line)
                    .chain(digit),
            );
        }
    }
    table
}
