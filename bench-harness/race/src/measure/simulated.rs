//! A machine whose clock, neighbours and interrupts are made up, so that no test is timed.

use std::cell::RefCell;
use std::rc::Rc;

use crate::measure::build::{Build, Opened, Place};
use crate::measure::{Gauge, Settings, Subject, ThisBuild, Watcher, run};
use crate::records::{self, Manifest, Method, Readings, Records};
use crate::registry::{Axis, Case, Fault, Rng, Runner, Sample, Sizes, Variant, Workload, ensure};

pub struct Call {
    pub series: &'static str,
    pub size: u64,
    pub at: f64,
}

pub struct State {
    pub now: f64,
    /// How many times as slow everything is, all the time.
    pub drift: f64,
    /// The share of the time in which a neighbour slows all but the clock loop.
    pub busy_share: f64,
    /// Whether it always does so by a half, and not by a fifth to 2.5 times.
    pub is_steady: bool,
    /// Whether the clock wanders by a tenth, and interrupts come.
    pub is_noisy: bool,
    pub log: Vec<Call>,
    pub live_sizes: u64,
    pub most_live_sizes: u64,
    seed: u64,
    rng: Rng,
}

impl State {
    fn clock(&self) -> f64 {
        let wander = if self.is_noisy {
            0.05 * (7.0 * self.now).sin()
        } else {
            0.0
        };
        self.drift * (1.0 + wander)
    }

    /// Spells of half a second.
    fn contention(&self) -> f64 {
        let spell = (self.now / 0.5) as u64;
        let mut rng = Rng::with_seed((self.seed << 32 | spell).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        match (rng.f64() < self.busy_share, self.is_steady) {
            (false, _) => 1.0,
            (true, true) => 1.5,
            (true, false) => 1.2 + 1.3 * rng.f64(),
        }
    }

    fn spend(&mut self, seconds: f64) -> f64 {
        let mut taken = seconds * self.clock() * self.contention();
        if self.is_noisy {
            taken *= 1.0 + 0.01 * self.rng.f64();
            taken += if self.rng.f64() < 0.03 { 3e-4 } else { 0.0 };
        }
        self.now += taken;
        taken
    }
}

#[derive(Clone)]
pub struct Machine(pub Rc<RefCell<State>>);

impl Machine {
    pub fn quiet() -> Self {
        Self(Rc::new(RefCell::new(State {
            now: 0.0,
            drift: 1.0,
            busy_share: 0.0,
            is_steady: false,
            is_noisy: false,
            log: Vec::new(),
            live_sizes: 0,
            most_live_sizes: 0,
            seed: 0,
            rng: Rng::with_seed(0),
        })))
    }

    pub fn noisy(seed: u64) -> Self {
        let machine = Self::quiet();
        let mut state = machine.0.borrow_mut();
        (state.seed, state.rng) = (seed, Rng::with_seed(seed));
        (state.is_noisy, state.busy_share) = (true, 0.5);
        drop(state);
        machine
    }

    /// A variant whose call takes `cost(size)` seconds on the undisturbed machine.
    pub fn variant(
        &self,
        series: &'static str,
        cost: impl Fn(f64) -> f64 + 'static,
    ) -> Variant<u64, u64> {
        let machine = self.clone();
        Variant::custom(series, move |inputs, _| {
            let mut state = machine.0.borrow_mut();
            state.live_sizes += inputs.size;
            state.most_live_sizes = state.most_live_sizes.max(state.live_sizes);
            let (size, call_seconds) = (inputs.size, cost(inputs.size as f64));
            Ok(Box::new(Simulated {
                series,
                size,
                call_seconds,
                machine: machine.clone(),
            }))
        })
    }

    pub fn measure(&self, workload: Workload<u64, u64>, settings: &Settings) -> Records {
        self.watch(workload, settings, &mut ())
    }

    pub fn watch(
        &self,
        workload: Workload<u64, u64>,
        settings: &Settings,
        watcher: &mut dyn Watcher,
    ) -> Records {
        let cases = [Case::new("test", "").sweep(workload)];
        let mut subjects = [Subject::new(
            ThisBuild::new(settings),
            vec![empty(&cases[0])],
        )];
        run(&cases, settings, &mut subjects, &mut self.clone(), watcher).unwrap();
        subjects[0].records.remove(0)
    }

    /// The old records and the new.
    pub fn pair(&self, old: Workload<u64, u64>, new: Workload<u64, u64>) -> [Records; 2] {
        let (settings, cases) = (Settings::new(false), [Case::new("test", "").sweep(new)]);
        let mut records = empty(&cases[0]);
        records.manifest.pairing = Some(1);
        let other = OtherBuild(Case::new("test", "").sweep(old), ThisBuild::new(&settings));
        let mut subjects = [
            Subject::new(ThisBuild::new(&settings), vec![records.clone()]),
            Subject::new(other, vec![records]),
        ];
        run(&cases, &settings, &mut subjects, &mut self.clone(), &mut ()).unwrap();
        [1, 0].map(|subject| subjects[subject].records.remove(0))
    }
}

fn empty(case: &Case) -> Records {
    Records::new(Manifest::of(
        case,
        0,
        Method::default(),
        records::Machine::default(),
    ))
}

impl Gauge for Machine {
    fn now(&self) -> f64 {
        self.0.borrow().now
    }

    fn wait_until(&mut self, moment: f64) {
        let mut state = self.0.borrow_mut();
        state.now = state.now.max(moment);
    }

    fn read(&mut self) -> Readings {
        let mut state = self.0.borrow_mut();
        state.now += 3e-5;
        let (clock, shared) = (
            4000.0 * state.clock(),
            4000.0 * state.clock() * state.contention(),
        );
        Readings {
            clock: clock as u32,
            scalar: shared as u32,
            vector: shared as u32,
            memory: 2000,
        }
    }
}

struct OtherBuild(Case, ThisBuild);

impl Build for OtherBuild {
    fn open(&mut self, place: Place, variants: &[usize]) -> Opened {
        self.1.open(
            Place {
                sweep: &self.0.sweeps[0],
                ..place
            },
            variants,
        )
    }
}

struct Simulated {
    series: &'static str,
    size: u64,
    call_seconds: f64,
    machine: Machine,
}

impl Runner for Simulated {
    fn warm_up(&mut self) -> Result<Sample, Fault> {
        self.sample(1)
    }

    fn sample(&mut self, calls: u64) -> Result<Sample, Fault> {
        let mut state = self.machine.0.borrow_mut();
        let (series, size, at) = (self.series, self.size, state.now);
        state.log.push(Call { series, size, at });
        let seconds = state.spend(self.call_seconds * calls as f64);
        Ok(Sample {
            seconds,
            details: Vec::new(),
        })
    }
}

impl Drop for Simulated {
    fn drop(&mut self) {
        self.machine.0.borrow_mut().live_sizes -= self.size;
    }
}

/// The sweep `s`, whose answer is twice its input.
pub fn doubling(
    sizes: impl Into<Vec<u64>>,
    variants: impl IntoIterator<Item = Variant<u64, u64>>,
) -> Workload<u64, u64> {
    let check = |&n: &u64, &answer: &u64| ensure(answer == 2 * n, "not double");
    Workload::new(
        "s",
        Axis::log("n"),
        Sizes::always(sizes),
        |size, rng| size + rng.u64(..2),
        check,
    )
    .variants(variants)
}

pub fn lasting(seconds: f64) -> Settings {
    Settings {
        seconds: Some(seconds),
        ..Settings::new(false)
    }
}
