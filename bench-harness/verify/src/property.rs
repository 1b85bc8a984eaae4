//! What is checked, and on which inputs.

use std::rc::Rc;

use super::draw::Draw;
use super::input::Input;
use super::trial::Check;
use race::registry::function::Function;

/// The crates that have properties.
pub const CRATES: [&str; 5] = ["radix", "fixedpoint", "bm1pi", "matrix", "sqrt2"];

/// Cases that aim at no landmark are mostly shorter than this many limbs.
const SHORT: usize = 40;
/// The others are no longer than this.
const MEDIUM: usize = 600;

/// What the answers are held against.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Against {
    Oracle,
    Definition,
    Laws,
    KnownValues,
    Vectors,
}

impl Against {
    pub fn name(self) -> &'static str {
        match self {
            Self::Oracle => "num-bigint",
            Self::Definition => "definition",
            Self::Laws => "laws",
            Self::KnownValues => "known values",
            Self::Vectors => "vectors",
        }
    }
}

#[derive(Clone)]
pub struct Generator {
    pub generate: fn(&mut Draw) -> Input,
    /// The lengths to aim beside, ascending.
    pub landmarks: Vec<usize>,
    /// One case is run for this many of the other properties'.
    pub rarity: u64,
}

impl Generator {
    /// Even cases walk through the landmarks: on each, one above and one below. Odd cases take a
    /// random length.
    pub fn input(&self, seed: u64, case: u64) -> Input {
        let mut draw = Draw::new(mix(mix(seed) ^ case), 0);
        let (step, landmarks) = (case / 2, self.landmarks.len() as u64);
        draw.length = if case.is_multiple_of(2) {
            let landmark = self.landmarks[(step / 3 % landmarks) as usize];
            [landmark, landmark + 1, landmark - 1][(step % 3) as usize]
        } else {
            let most = draw.pick(&[4, SHORT, SHORT, MEDIUM]);
            draw.up_to(most.min(self.landmarks[self.landmarks.len() - 1]))
        };
        (self.generate)(&mut draw)
    }
}

/// Keeps neighbouring seeds and cases unrelated.
fn mix(seed: u64) -> u64 {
    fastrand::Rng::with_seed(seed).u64(..)
}

#[derive(Clone)]
pub enum Source {
    Drawn(Generator),
    Listed(Rc<[Input]>),
}

#[derive(Clone)]
pub struct Property {
    /// `CRATE/WHAT`.
    pub name: String,
    pub(super) against: Against,
    pub(super) source: Source,
    pub(super) check: Check,
    /// A user's function, which is tried in place of `check`.
    pub(super) function: Option<Rc<Function>>,
}

impl Property {
    pub(super) fn oracle(
        name: impl Into<String>,
        landmarks: Vec<usize>,
        generate: fn(&mut Draw) -> Input,
        check: Check,
    ) -> Self {
        let source = Source::Drawn(Generator {
            generate,
            landmarks,
            rarity: 1,
        });
        Self {
            name: name.into(),
            against: Against::Oracle,
            source,
            check,
            function: None,
        }
    }

    pub(super) fn laws(
        name: impl Into<String>,
        landmarks: Vec<usize>,
        generate: fn(&mut Draw) -> Input,
        check: Check,
    ) -> Self {
        Self {
            against: Against::Laws,
            ..Self::oracle(name, landmarks, generate, check)
        }
    }

    pub(super) fn known(
        name: impl Into<String>,
        inputs: impl IntoIterator<Item = Input>,
        check: Check,
    ) -> Self {
        let source = Source::Listed(inputs.into_iter().collect());
        Self {
            name: name.into(),
            against: Against::KnownValues,
            source,
            check,
            function: None,
        }
    }

    /// For a costly property: it runs one case where the others run `rarity`.
    pub(super) fn one_in(mut self, rarity: u64) -> Self {
        if let Source::Drawn(generator) = &mut self.source {
            generator.rarity = rarity;
        }
        self
    }

    /// Whether `name` is that of the property or of its crate.
    pub fn is_named(&self, name: &str) -> bool {
        self.name == name || self.name.split('/').next() == Some(name)
    }

    /// How many cases there are, unless they are drawn without end.
    pub fn listed_cases(&self) -> Option<u64> {
        match &self.source {
            Source::Drawn(_) => None,
            Source::Listed(inputs) => Some(inputs.len() as u64),
        }
    }

    /// Case number `case`, from 0. It depends on nothing else, not even on the CPU.
    pub(super) fn input(&self, seed: u64, case: u64) -> Option<Input> {
        match &self.source {
            Source::Drawn(generator) => {
                let seed = self
                    .name
                    .bytes()
                    .fold(seed, |seed, byte| mix(seed ^ u64::from(byte)));
                Some(generator.input(seed, case))
            }
            Source::Listed(inputs) => inputs.get(usize::try_from(case).ok()?).cloned(),
        }
    }
}
