//! Variants raced on the same inputs over a range of sizes.

use std::cell::RefCell;
use std::ops::RangeInclusive;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::function::{self, Function, Kind, Socket};
use super::variant::Check;
use super::{Axis, Context, Detail, Fault, Inputs, Rng, Runner, Sizes};
use super::{Variant, VariantInfo, Verdict};

/// What records keep of a sweep.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SweepInfo {
    pub name: String,
    /// What the size is.
    pub axis: Axis,
    /// Whether the size is an amount of work, so that time has an exponent in it.
    pub grows: bool,
    /// Times are recorded for one of this many values.
    pub values_per_call: u64,
    /// The series that speed-ups are stated against; otherwise the first.
    pub baseline: Option<String>,
}

/// The inputs of one size, from which each variant's runner is made.
pub trait Trial {
    fn runner(&self, variant: usize, context: &Context) -> Result<Box<dyn Runner>, Fault>;

    /// The variant's operation counts for each input.
    fn counts(&self, variant: usize) -> Vec<Vec<Detail>>;
}

/// How a sweep is to be run.
pub struct Plan {
    pub sizes: Sizes,
    /// The sizes that `--sizes` may ask for.
    pub allowed: RangeInclusive<u64>,
    /// A bound on the memory that all variants together need for each unit of size.
    pub bytes_per_size: u64,
    /// A number of samples that the case insists on.
    pub samples: Option<usize>,
    inputs: Option<usize>,
    least_total_size: u64,
}

/// A [`Workload`] with its types erased.
pub struct Sweep {
    pub info: SweepInfo,
    pub plan: Plan,
    pub variants: Vec<VariantInfo>,
    /// The kind of function that a user may add.
    pub takes: Option<Kind>,
    add_function: AddFunction,
    trial: Box<dyn Fn(u64, usize, Rng) -> Box<dyn Trial>>,
}

type AddFunction = Box<dyn Fn(&Rc<Function>) -> Option<VariantInfo>>;

impl Sweep {
    /// Adds `function` as the last variant if the sweep takes its kind.
    pub fn add_function(&mut self, function: &Rc<Function>) {
        self.variants.extend((self.add_function)(function));
    }

    /// Generates the inputs of one size. They depend on `size` and `seed` alone.
    pub fn trial(&self, size: u64, seed: u64) -> Box<dyn Trial> {
        // Several inputs keep the branch predictor from learning one; long ones need no help.
        let inputs = self.plan.inputs.unwrap_or(match size {
            _ if !self.info.grows => 8,
            ..=1024 => 8,
            1025..=16_384 => 2,
            _ => 1,
        });
        let inputs = inputs.max((self.plan.least_total_size / size.max(1)) as usize);
        let rng = Rng::with_seed(seed ^ size.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        (self.trial)(size, inputs, rng)
    }
}

type Generate<I> = Box<dyn Fn(u64, &mut Rng) -> I>;

/// Builds a [`Sweep`] whose inputs are `I` and whose answers are `A`.
pub struct Workload<I, A> {
    info: SweepInfo,
    plan: Plan,
    generate: Generate<I>,
    check: Check<I, A>,
    details: fn(&A) -> Vec<Detail>,
    variants: Vec<Variant<I, A>>,
    socket: Option<Rc<Socket<I, A>>>,
}

impl<I: 'static, A: 'static> Workload<I, A> {
    /// `generate` makes one input of a size. `check` runs untimed after every sample, so an
    /// expensive expected answer belongs in the input.
    pub fn new(
        name: &str,
        axis: Axis,
        sizes: Sizes,
        generate: impl Fn(u64, &mut Rng) -> I + 'static,
        check: impl Fn(&I, &A) -> Verdict + 'static,
    ) -> Self {
        Self {
            info: SweepInfo {
                name: name.into(),
                axis,
                grows: true,
                values_per_call: 1,
                baseline: None,
            },
            plan: Plan {
                sizes,
                allowed: 1..=1_000_000_000,
                bytes_per_size: 256,
                samples: None,
                inputs: None,
                least_total_size: 0,
            },
            generate: Box::new(generate),
            check: Rc::new(check),
            details: |_| Vec::new(),
            variants: Vec::new(),
            socket: None,
        }
    }

    pub fn variant(self, variant: Variant<I, A>) -> Self {
        self.variants([variant])
    }

    pub fn variants(mut self, variants: impl IntoIterator<Item = Variant<I, A>>) -> Self {
        self.variants.extend(variants);
        self
    }

    /// Lets `--function` add a series.
    pub fn takes(mut self, socket: Socket<I, A>) -> Self {
        self.socket = Some(Rc::new(socket));
        self
    }

    /// The sizes that `--sizes` may ask for; 1 to 10⁹ unless set.
    pub fn allowed_sizes(mut self, allowed: RangeInclusive<u64>) -> Self {
        self.plan.allowed = allowed;
        self
    }

    /// Says that the size is a parameter, such as a base, and no amount of work. `--sizes` then
    /// leaves the sweep alone, and no time is foretold or exponent fitted.
    pub fn parameter(mut self) -> Self {
        self.info.grows = false;
        self.bytes_per_size(0)
    }

    /// See [`Plan::bytes_per_size`]; 256 unless set.
    pub fn bytes_per_size(mut self, bytes: u64) -> Self {
        self.plan.bytes_per_size = bytes;
        self
    }

    /// One call works on `values` values, and the time is recorded for one.
    pub fn values_per_call(mut self, values: u64) -> Self {
        self.info.values_per_call = values;
        self
    }

    /// Rotates more inputs at small sizes, until their sizes add up to `total`.
    pub fn inputs_totalling(mut self, total: u64) -> Self {
        self.plan.least_total_size = total;
        self
    }

    /// Rotates this many inputs at every size.
    pub fn inputs(mut self, inputs: usize) -> Self {
        self.plan.inputs = Some(inputs.max(1));
        self
    }

    /// Takes exactly this many samples at each point.
    pub fn samples(mut self, samples: usize) -> Self {
        self.plan.samples = Some(samples);
        self
    }

    /// Names the series that speed-ups are stated against.
    pub fn baseline(mut self, series: &str) -> Self {
        self.info.baseline = Some(series.into());
        self
    }

    /// Reads further figures, such as phase times, from each checked answer.
    pub fn details(self, details: fn(&A) -> Vec<Detail>) -> Self {
        Self { details, ..self }
    }
}

impl<I: 'static, A: 'static> From<Workload<I, A>> for Sweep {
    fn from(workload: Workload<I, A>) -> Self {
        let infos = workload.variants.iter().map(|each| each.info.clone());
        let infos = infos.collect();
        let variants = Rc::new(RefCell::new(workload.variants));
        let (socket, extended) = (workload.socket, Rc::clone(&variants));
        let (generate, check, details) = (workload.generate, workload.check, workload.details);
        Self {
            info: workload.info,
            plan: workload.plan,
            variants: infos,
            takes: socket.as_ref().map(|socket| socket.kind),
            add_function: Box::new(move |function| {
                let socket = socket.as_ref().filter(|each| each.kind == function.kind)?;
                let variant = function::variant(socket, function);
                let info = variant.info.clone();
                extended.borrow_mut().push(variant);
                Some(info)
            }),
            trial: Box::new(move |size, count, mut rng| {
                let inputs = Inputs {
                    size,
                    values: (0..count).map(|_| generate(size, &mut rng)).collect(),
                    check: Rc::clone(&check),
                    details,
                };
                Box::new(TypedTrial {
                    inputs: Rc::new(inputs),
                    variants: Rc::clone(&variants),
                })
            }),
        }
    }
}

struct TypedTrial<I, A> {
    inputs: Rc<Inputs<I, A>>,
    variants: Rc<RefCell<Vec<Variant<I, A>>>>,
}

impl<I: 'static, A: 'static> Trial for TypedTrial<I, A> {
    fn runner(&self, variant: usize, context: &Context) -> Result<Box<dyn Runner>, Fault> {
        (self.variants.borrow()[variant].start)(Rc::clone(&self.inputs), context)
    }

    fn counts(&self, variant: usize) -> Vec<Vec<Detail>> {
        let counts = |input| self.variants.borrow()[variant].counts(input);
        self.inputs.values.iter().map(counts).collect()
    }
}
