//! One case of a property. All properties share this form, and so one shrinker.

use super::number::Number;

/// A count, such as a shift or a base.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub name: &'static str,
    pub value: u64,
    /// Shrinking goes no lower.
    pub least: u64,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Input {
    pub numbers: Vec<Number>,
    pub parameters: Vec<Parameter>,
    /// Where a listed case comes from.
    pub origin: Option<String>,
}

impl Input {
    pub fn of(numbers: impl Into<Vec<Number>>) -> Self {
        Self {
            numbers: numbers.into(),
            ..Self::default()
        }
    }

    pub fn with(self, name: &'static str, value: u64) -> Self {
        self.with_least(name, value, 0)
    }

    pub fn with_least(mut self, name: &'static str, value: u64, least: u64) -> Self {
        self.parameters.push(Parameter { name, value, least });
        self
    }

    /// The first `N` numbers.
    pub fn numbers<const N: usize>(&self) -> &[Number; N] {
        self.numbers
            .first_chunk()
            .expect("the source gives what the check takes")
    }

    pub fn get(&self, name: &str) -> u64 {
        let found = self.parameters.iter().find(|each| each.name == name);
        found.expect("the source gives what the check takes").value
    }

    /// The length of all the numbers together.
    pub fn limbs(&self) -> usize {
        self.numbers.iter().map(Number::len).sum()
    }
}
