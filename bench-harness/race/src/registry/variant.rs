//! One way to do a sweep's work: one series in its charts.

use std::hint::black_box;
use std::rc::Rc;
use std::time::Instant;

use super::{Context, Detail, Fault, Runner, Sample, Unit, Verdict};

pub(super) type Check<I, A> = Rc<dyn Fn(&I, &A) -> Verdict>;
type Start<I, A> = Box<dyn Fn(Rc<Inputs<I, A>>, &Context) -> Result<Box<dyn Runner>, Fault>>;
type Counter<I> = Box<dyn Fn(&I) -> u64>;

/// The inputs that all variants share at one size, and the judge of their answers.
pub struct Inputs<I, A> {
    pub size: u64,
    /// At least one.
    pub values: Vec<I>,
    pub(super) check: Check<I, A>,
    pub(super) details: fn(&A) -> Vec<Detail>,
}

impl<I, A> Inputs<I, A> {
    /// Makes a sample of `seconds` if `answer` is right for input number `index`.
    pub fn judge(&self, index: usize, answer: &A, seconds: f64) -> Result<Sample, Fault> {
        (self.check)(&self.values[index], answer).map_err(Fault::Wrong)?;
        let details = (self.details)(answer);
        Ok(Sample { seconds, details })
    }
}

/// What is known of a variant without running it.
#[derive(Clone, Debug)]
pub struct VariantInfo {
    pub name: String,
    /// Whether it is someone else's code.
    pub peer: bool,
    /// Whether it is the user's own work.
    pub own: bool,
    missing: bool,
    /// The library of `hippasus-peers` that it needs.
    library: Option<&'static str>,
    pub max_size: u64,
    pub criterion_max_size: u64,
    pub budget_factor: f64,
    /// Whether it may be tried at smaller sizes than were asked for, to foretell its time.
    pub probed: bool,
}

impl VariantInfo {
    /// Whether this machine has what it needs.
    pub fn can_run(&self, context: &Context) -> bool {
        let is_built = |library| {
            context
                .peers
                .iter()
                .any(|peers| peers.versions.contains_key(library))
        };
        !self.missing && self.library.is_none_or(is_built)
    }
}

/// A named way from an input `I` to an answer `A`.
pub struct Variant<I, A> {
    pub(super) info: VariantInfo,
    pub(super) start: Start<I, A>,
    counters: Vec<(&'static str, Counter<I>)>,
}

impl<I: 'static, A: 'static> Variant<I, A> {
    /// Times `run`. Its input and its result are hidden from the optimiser.
    pub fn new(name: impl ToString, run: impl Fn(&I) -> A + 'static) -> Self {
        Self::prepared(
            name,
            |_| (),
            move |input, ()| run(input),
            |(), answer| answer,
        )
    }

    /// Times `run` alone. Before that, `prepare` turns each input into the variant's own types or
    /// buffers; after it, `answer` turns the result into what the check reads.
    pub fn prepared<P: 'static, O: 'static>(
        name: impl ToString,
        prepare: impl Fn(&I) -> P + 'static,
        run: impl Fn(&I, &mut P) -> O + 'static,
        answer: impl Fn(&P, O) -> A + 'static,
    ) -> Self {
        let steps = Rc::new((run, answer));
        Self::custom(name, move |inputs, _| {
            Ok(Box::new(InProcess {
                states: inputs.values.iter().map(&prepare).collect(),
                steps: Rc::clone(&steps),
                inputs,
                next: 0,
            }))
        })
    }

    /// A variant that brings its own [`Runner`], as subprocesses do.
    pub fn custom(
        name: impl ToString,
        start: impl Fn(Rc<Inputs<I, A>>, &Context) -> Result<Box<dyn Runner>, Fault> + 'static,
    ) -> Self {
        Self {
            info: VariantInfo {
                name: name.to_string(),
                peer: false,
                own: false,
                missing: false,
                library: None,
                max_size: u64::MAX,
                criterion_max_size: u64::MAX,
                budget_factor: 1.0,
                probed: true,
            },
            start: Box::new(start),
            counters: Vec::new(),
        }
    }

    /// A variant that cannot run here, and is reported as missing for `reason`.
    pub fn missing(name: impl ToString, reason: impl ToString) -> Self {
        let fault = Fault::Missing(reason.to_string());
        let mut variant = Self::custom(name, move |_, _| Err(fault.clone()));
        variant.info.missing = true;
        variant
    }

    /// Marks it as someone else's code.
    pub fn peer(mut self) -> Self {
        self.info.peer = true;
        self
    }

    /// Marks it as the user's own work.
    pub fn own(mut self) -> Self {
        self.info.own = true;
        self
    }

    /// Marks it as a library of `hippasus-peers`.
    pub fn library(mut self, library: &'static str) -> Self {
        self.info.library = Some(library);
        self.peer()
    }

    /// Also records `count`, untimed, for each input, as the metric `metric`.
    pub fn count(mut self, metric: &'static str, count: impl Fn(&I) -> u64 + 'static) -> Self {
        self.counters.push((metric, Box::new(count)));
        self
    }

    /// Leaves out larger sizes. Not needed for mere slowness where time grows with size: the time
    /// budget sees to that.
    pub fn up_to(mut self, size: u64) -> Self {
        self.info.max_size = size;
        self
    }

    /// Leaves out larger sizes under criterion, which has no time budget.
    pub fn criterion_up_to(mut self, size: u64) -> Self {
        self.info.criterion_max_size = size;
        self
    }

    /// Lets a call take `factor` times the run's budget, so that a contender reaches the end.
    pub fn budget_factor(mut self, factor: f64) -> Self {
        self.info.budget_factor = factor;
        self
    }

    /// Runs it only at the sizes asked for. It needs a time limit of its own.
    pub fn unprobed(mut self) -> Self {
        self.info.probed = false;
        self
    }

    pub(super) fn counts(&self, input: &I) -> Vec<Detail> {
        let detail = |(metric, count): &(&str, Counter<I>)| Detail {
            metric: (*metric).into(),
            value: count(input) as f64,
            unit: Unit::Count,
        };
        self.counters.iter().map(detail).collect()
    }
}

struct InProcess<I, A, P, Steps> {
    inputs: Rc<Inputs<I, A>>,
    states: Vec<P>,
    steps: Rc<Steps>,
    next: usize,
}

impl<I, A, P, O, Run, Answer> Runner for InProcess<I, A, P, (Run, Answer)>
where
    Run: Fn(&I, &mut P) -> O,
    Answer: Fn(&P, O) -> A,
{
    fn warm_up(&mut self) -> Result<Sample, Fault> {
        for _ in 1..self.states.len() {
            self.sample(1)?;
        }
        self.sample(1)
    }

    fn sample(&mut self, calls: u64) -> Result<Sample, Fault> {
        let (run, answer) = &*self.steps;
        let (values, states) = (&self.inputs.values[..], &mut self.states[..]);
        let count = values.len();
        let after = |index: usize| if index + 1 == count { 0 } else { index + 1 };
        let mut index = self.next;
        let start = Instant::now();
        for _ in 1..calls {
            black_box(&run(
                black_box(&values[index]),
                black_box(&mut states[index]),
            ));
            index = after(index);
        }
        let last = black_box(run(
            black_box(&values[index]),
            black_box(&mut states[index]),
        ));
        let seconds = start.elapsed().as_secs_f64();
        self.next = after(index);
        self.inputs
            .judge(index, &answer(&states[index], last), seconds)
    }
}
