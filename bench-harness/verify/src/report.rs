//! The table of a run, and each failure with the command that repeats it.

use worksheet::{Align, Format, Sheet, Table};

use super::backends::Backends;
use super::function::options_for;
use super::input::Input;
use super::property::{Against, Property};
use super::trial::{Fault, Tally};

/// A longer value is shown by its two ends.
const SHOWN_CHARACTERS: usize = 400;

pub struct Failure {
    pub case: u64,
    /// The length of the input before it was shrunk.
    pub drawn_limbs: usize,
    pub input: Input,
    pub fault: Fault,
}

/// A property stops at its first failure.
pub struct Outcome<'a> {
    pub property: &'a Property,
    pub cases: u64,
    pub tally: Tally,
    pub failure: Option<Failure>,
}

pub struct Report<'a> {
    pub(super) seed: u64,
    pub(super) backends: &'a Backends,
    pub(super) outcomes: Vec<Outcome<'a>>,
}

impl Report<'_> {
    pub fn failures(&self) -> usize {
        self.outcomes
            .iter()
            .filter(|outcome| outcome.failure.is_some())
            .count()
    }

    /// `vectors` is the folder of test vectors, quoted for a shell, and `unread` tells what in it
    /// was not used.
    pub fn render(&self, vectors: Option<&str>, unread: &[String]) -> String {
        let mut table = Table::new([
            "Property", "Against", "Cases", "Variants", "Answers", "Result",
        ]);
        for column in [0, 1, 5] {
            table.align(column, Align::Left);
        }
        for Outcome {
            property,
            cases,
            tally,
            failure,
        } in &self.outcomes
        {
            table.row([
                property.name.as_str(),
                property.against.name(),
                &cases.to_string(),
                &tally.variants.len().to_string(),
                &tally.answers.to_string(),
                if failure.is_some() { "FAILED" } else { "ok" },
            ]);
        }
        let sheet = Sheet::new("").table(table).render(Format::Text);
        let mut text = format!("\n{}", sheet.trim_start_matches('\n'));

        let is_ours = |outcome: &Outcome| outcome.property.function.is_none();
        if self.outcomes.iter().all(is_ours) {
            text += &self.back_ends(unread);
        }
        for outcome in &self.outcomes {
            if let Some(failure) = &outcome.failure {
                let vectors = vectors.filter(|_| outcome.property.against == Against::Vectors);
                text += &self.explain(outcome.property, failure, vectors);
            }
        }
        let cases: u64 = self.outcomes.iter().map(|outcome| outcome.cases).sum();
        let (failed, all) = (self.failures(), self.outcomes.len());
        text + &format!(
            "\nProperties: {} passed, {failed} failed. Cases: {cases}.\n",
            all - failed
        )
    }

    fn back_ends(&self, unread: &[String]) -> String {
        let isas: Vec<&str> = self.backends.isas.iter().map(|isa| isa.name()).collect();
        let pools = self.backends.pools.iter();
        let threads: String = pools
            .map(|pool| format!(", {}", pool.current_num_threads()))
            .collect();
        let mut text = format!("\nBack ends: {}. Threads: 1{threads}.\n", isas.join(", "));
        for skipped in self.backends.skipped.iter().chain(unread) {
            text += &format!("Skipped {skipped}.\n");
        }
        text
    }

    fn explain(&self, property: &Property, failure: &Failure, vectors: Option<&str>) -> String {
        let Failure {
            case,
            drawn_limbs,
            input,
            fault,
        } = failure;
        let (name, function) = (&property.name, property.function.as_deref());
        let (seed, case) = (self.seed, case + 1);
        let mut text = format!("\nFAILED {name}, case {case}: {}\n", fault.variant);
        let mut line = |label: &str, value: &str| text += &format!("  {label:9} {value}\n");
        if let Some(origin) = &input.origin {
            line("from", origin);
        }
        if function.is_none() && input.limbs() < *drawn_limbs {
            line(
                "shrunk",
                &format!("from {drawn_limbs} limbs to {}", input.limbs()),
            );
        }
        // A function's evidence has its arguments, as it was given them.
        let none = Input::default();
        let input = if function.is_some() { &none } else { input };
        for (letter, number) in ('a'..).zip(&input.numbers) {
            let length = if number.len() > 2 {
                format!(" ({} limbs)", number.len())
            } else {
                String::new()
            };
            line(
                &letter.to_string(),
                &(abridged(&format!("{number:?}")) + &length),
            );
        }
        for parameter in &input.parameters {
            line(parameter.name, &parameter.value.to_string());
        }
        for (label, value) in &fault.evidence {
            line(label, &abridged(value));
        }
        let vectors = vectors
            .map(|folder| format!(" --vectors={folder}"))
            .unwrap_or_default();
        let subject = function.map_or(name.clone(), options_for);
        line(
            "repeat",
            &format!("bench-harness verify {subject} --seed {seed} --only-case {case}{vectors}"),
        );
        text
    }
}

fn abridged(text: &str) -> String {
    if text.len() <= SHOWN_CHARACTERS {
        return text.into();
    }
    let is_boundary = |&at: &usize| text.is_char_boundary(at);
    let head = (0..=SHOWN_CHARACTERS / 2).rfind(is_boundary).unwrap_or(0);
    let tail = (text.len() - SHOWN_CHARACTERS / 2..).find(is_boundary);
    let tail = tail.unwrap_or(text.len());
    format!("{}…{}", &text[..head], &text[tail..])
}
