//! Where runners come from: this program, or another build of it.

use super::Settings;
use crate::records::Records;
use crate::registry::{Case, Context, Fault, Runner, Sweep, Trial};

/// One size of one sweep.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub case: &'a Case,
    pub sweep: &'a Sweep,
    /// Where the case and the sweep stand in a subject's records.
    pub index: (usize, usize),
    pub size: u64,
}

/// The inputs of a place, ready to be run.
pub struct Opened {
    /// One for each variant that was asked for.
    pub runners: Vec<Result<Box<dyn Runner>, Fault>>,
    /// For operation counts, where the inputs are in this process.
    pub trial: Option<Box<dyn Trial>>,
}

pub trait Build {
    fn open(&mut self, place: Place, variants: &[usize]) -> Opened;

    /// Starts a round. Returns whether the runners of earlier rounds are now useless.
    fn begin_round(&mut self, _round: u32) -> bool {
        false
    }
}

/// The code in this process.
pub struct ThisBuild {
    seed: u64,
    context: Context,
}

impl ThisBuild {
    pub fn new(settings: &Settings) -> Self {
        Self {
            seed: settings.seed,
            context: settings.context.clone(),
        }
    }
}

impl Build for ThisBuild {
    fn open(&mut self, place: Place, variants: &[usize]) -> Opened {
        let trial = place.sweep.trial(place.size, self.seed);
        let runner = |&variant: &usize| trial.runner(variant, &self.context);
        Opened {
            runners: variants.iter().map(runner).collect(),
            trial: Some(trial),
        }
    }
}

/// A build, and its records of each case.
pub struct Subject {
    pub(super) build: Box<dyn Build>,
    pub records: Vec<Records>,
}

impl Subject {
    pub fn new(build: impl Build + 'static, records: Vec<Records>) -> Self {
        let build = Box::new(build);
        Self { build, records }
    }
}
