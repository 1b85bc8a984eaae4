//! A function that can be called, whatever it did last time.

use std::cell::{Cell, RefCell};
use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use super::child::{Cause, Child, Mishap};
use super::job::{HOST, Job, Reply};
use super::kind::{Kind, WIDE_BYTES};
use super::spec::Spec;
use crate::registry::process::wire::{Batch, Message};

/// The time limit for the shortest input, unless the user gives one.
const LEAST_LIMIT_SECONDS: f64 = 3.0;
const GREATEST_LIMIT_SECONDS: f64 = 60.0;
/// What the limit grows by for a product of two limbs: enough for division a bit at a time.
const SECONDS_A_STEP: f64 = 1e-6;

/// A user's function, and the one process that holds it for all its points.
pub struct Function {
    pub spec: Spec,
    pub kind: Kind,
    pub limb_bytes: usize,
    /// The limit on one call, if the user gave one.
    pub time_limit: Option<Duration>,
    harness: PathBuf,
    library: PathBuf,
    /// Started again after a mishap.
    child: RefCell<Option<Child>>,
    points_made: Cell<u64>,
}

impl Function {
    /// Loads the function in a process of the program `harness`. An error names what is missing.
    pub fn load(
        spec: &Spec,
        kind: Kind,
        limb_bits: u32,
        time_limit: Option<Duration>,
        harness: &Path,
    ) -> Result<Self, String> {
        let blame = |cause: &str| format!("{:?}: {cause}", spec.library);
        // The system does not look for a bare name in this folder, but it has places of its own.
        let typed = Path::new(&spec.library);
        let library = match path::absolute(typed) {
            Ok(path) if path.exists() => path,
            _ if typed.components().count() == 1 => typed.to_owned(),
            _ => return Err(blame("there is no such library; give the path of the file")),
        };
        let function = Self {
            spec: Spec {
                kind: Some(kind),
                ..spec.clone()
            },
            kind,
            limb_bytes: limb_bits as usize / 8,
            time_limit,
            harness: harness.to_owned(),
            library,
            child: RefCell::default(),
            points_made: Cell::default(),
        };
        let child = function.start().map_err(|mishap| match mishap.cause {
            Cause::Other(_) => blame(&mishap.to_string()),
            _ => blame(&format!("while it was being loaded, {mishap}")),
        })?;
        function.child.replace(Some(child));
        Ok(function)
    }

    /// The same symbol, taken to have limbs of the other width.
    pub(super) fn with_other_limbs(&self) -> Option<Self> {
        let bits = if self.limb_bytes == 8 { 32 } else { 64 };
        Self::load(&self.spec, self.kind, bits, self.time_limit, &self.harness).ok()
    }

    fn start(&self) -> Result<Child, Mishap> {
        let mut command = Command::new(&self.harness);
        command.args([HOST, self.kind.name(), &self.limb_bytes.to_string()]);
        command.arg(&self.library).arg(&self.spec.symbol);
        // A panic's message is shown, and its backtrace would be slow to make and cut off.
        command.env("RUST_BACKTRACE", "0");
        Child::start(command)
    }

    /// How long one call on `operands` may take. A conversion's call has `conversions` of them.
    pub fn limit(&self, operands: &[Vec<u8>], conversions: u64) -> Duration {
        let limbs = |operand: usize| (operands[operand].len() / self.limb_bytes) as f64;
        let steps = match self.kind {
            Kind::ToCarthesian | Kind::ToBm1pi => (8 * WIDE_BYTES) as f64 * conversions as f64,
            Kind::Add => limbs(0),
            Kind::Mul | Kind::Div => limbs(0) * limbs(1),
        };
        let seconds = (LEAST_LIMIT_SECONDS + steps * SECONDS_A_STEP).min(GREATEST_LIMIT_SECONDS);
        self.time_limit.unwrap_or(Duration::from_secs_f64(seconds))
    }

    /// A number by which the process knows a job, until it is told to [`Self::forget`] it.
    pub fn new_point(&self) -> u64 {
        self.points_made.replace(self.points_made.get() + 1)
    }

    /// Times a batch of a point's calls. `job` is called if the process does not hold it.
    pub fn time(
        &self,
        point: u64,
        job: impl FnOnce() -> Job,
        batch: Batch,
        limit: Duration,
    ) -> Result<Reply, Mishap> {
        // A mishap drops the process, as its memory may be damaged.
        let mut child = self.child.take().map_or_else(|| self.start(), Ok)?;
        let reply = child.time(point, job, batch, limit)?;
        self.child.replace(Some(child));
        Ok(reply)
    }

    pub fn forget(&self, point: u64) {
        if let Some(child) = &mut *self.child.borrow_mut() {
            child.forget(point);
        }
    }

    /// The outputs of one call.
    pub fn call(&self, job: Job, limit: Duration) -> Result<Message, Mishap> {
        let point = self.new_point();
        let reply = self.time(
            point,
            || job,
            Batch {
                warming: 0,
                timed: 1,
                core: None,
            },
            limit,
        );
        self.forget(point);
        Ok(reply?.outputs)
    }
}
