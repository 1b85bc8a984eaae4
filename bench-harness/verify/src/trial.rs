//! Running the variants of one case, and judging their answers.

use std::collections::BTreeSet;
use std::fmt::{Debug, Display};
use std::panic::{AssertUnwindSafe, catch_unwind};

use fixedpoint::Engine;
use num_bigint::BigInt;

use super::backends::Backends;
use super::input::Input;
use super::number::Number;

/// Well below the length from which any operation takes a second thread.
const THREADED_LIMBS: usize = 1000;

/// A wrong answer or a panic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub variant: String,
    /// Labelled lines.
    pub evidence: Vec<(&'static str, String)>,
}

pub type Verdict = Result<(), Fault>;

pub type Check = fn(&Input, &mut Trial) -> Verdict;

/// If an answer is wrong, what it should have been.
pub type Judgement = Result<(), String>;

/// What a property has run.
#[derive(Debug, Default)]
pub struct Tally {
    pub variants: BTreeSet<String>,
    pub answers: u64,
}

/// A named choice of algorithms.
pub type Route = (String, Engine);

pub struct Trial<'a> {
    pub backends: &'a Backends,
    tally: &'a mut Tally,
    limbs: usize,
    /// The variant that is running, to be blamed for a panic.
    variant: String,
}

impl<'a> Trial<'a> {
    pub fn run(
        check: Check,
        input: &Input,
        backends: &'a Backends,
        tally: &'a mut Tally,
    ) -> Verdict {
        let mut trial = Self {
            backends,
            tally,
            limbs: input.limbs(),
            variant: "the preparation".into(),
        };
        catch_unwind(AssertUnwindSafe(|| check(input, &mut trial))).unwrap_or_else(|payload| {
            let text = payload.downcast_ref::<String>().map(String::as_str);
            let text = text
                .or(payload.downcast_ref::<&str>().copied())
                .unwrap_or("no message");
            Err(Fault {
                variant: trial.variant,
                evidence: vec![("panic", text.into())],
            })
        })
    }

    /// For work that is longer than its input: it decides whether thread counts matter.
    pub fn works_on(&mut self, limbs: usize) {
        self.limbs = limbs;
    }

    fn begin(&mut self, variant: &dyn Display) {
        self.variant = variant.to_string();
        self.tally.answers += 1;
        if !self.tally.variants.contains(&self.variant) {
            self.tally.variants.insert(self.variant.clone());
        }
    }

    fn verdict(&self, answer: &dyn Debug, judgement: Judgement) -> Verdict {
        judgement.map_err(|expected| Fault {
            variant: self.variant.clone(),
            evidence: vec![("found", format!("{answer:?}")), ("expected", expected)],
        })
    }

    pub fn check<T: Debug>(
        &mut self,
        variant: impl Display,
        run: impl FnOnce() -> T,
        judge: impl FnOnce(&T) -> Judgement,
    ) -> Verdict {
        self.begin(&variant);
        let answer = run();
        self.verdict(&answer, judge(&answer))
    }

    pub fn expect<T: Debug + PartialEq>(
        &mut self,
        variant: impl Display,
        expected: &T,
        run: impl FnOnce() -> T,
    ) -> Verdict {
        self.check(variant, run, |answer| same(answer, expected))
    }

    /// Runs each route on each instruction set and, if the work is long, each thread count.
    pub fn on_engines<T: Debug + PartialEq + Send>(
        &mut self,
        routes: &[Route],
        run: &(dyn Fn(Engine) -> T + Sync),
        judge: &dyn Fn(&T) -> Judgement,
    ) -> Verdict {
        let backends = self.backends;
        let pools = if self.limbs >= THREADED_LIMBS {
            &backends.pools[..]
        } else {
            &[]
        };
        // The oracle is the slow part, and need not see the same answer twice.
        let mut accepted = None;
        for (name, engine) in routes {
            for &isa in &backends.isas {
                let engine = engine.with_isa(isa).expect("it was detected");
                for pool in [None].into_iter().chain(pools.iter().map(Some)) {
                    let answer = if let Some(pool) = pool {
                        self.begin(&format_args!(
                            "{name} on {isa}, {} threads",
                            pool.current_num_threads()
                        ));
                        pool.install(|| run(engine))
                    } else {
                        self.begin(&format_args!("{name} on {isa}, 1 thread"));
                        run(engine.single_threaded())
                    };
                    if accepted.as_ref() != Some(&answer) {
                        self.verdict(&answer, judge(&answer))?;
                        accepted = Some(answer);
                    }
                }
            }
        }
        Ok(())
    }

    /// Checks that the two `sides` of a law are equal on every engine.
    pub fn law<T: Debug + PartialEq + Send>(
        &mut self,
        law: &str,
        sides: &(dyn Fn(Engine) -> [T; 2] + Sync),
    ) -> Verdict {
        self.on_engines(&automatic(law), sides, &equal_sides)
    }
}

pub fn automatic(name: impl Display) -> [Route; 1] {
    [(name.to_string(), Engine::auto())]
}

pub fn equal_sides<T: PartialEq>([left, right]: &[T; 2]) -> Judgement {
    holds(left == right, "two equal sides")
}

pub fn same<T: Debug + PartialEq>(answer: &T, expected: &T) -> Judgement {
    if answer == expected {
        Ok(())
    } else {
        Err(format!("{expected:?}"))
    }
}

pub fn holds(condition: bool, expected: &str) -> Judgement {
    if condition {
        Ok(())
    } else {
        Err(expected.into())
    }
}

pub fn canonical(answer: &Number) -> Judgement {
    holds(
        answer.is_canonical(),
        "limbs below the base, no high zero and no negative zero",
    )
}

/// Accepts `expected` alone, in its one stored form.
pub fn is(expected: BigInt) -> impl Fn(&Number) -> Judgement {
    move |answer| {
        canonical(answer)?;
        if answer.big() == expected {
            return Ok(());
        }
        Err(format!("{:?}", Number::from_big(answer.base, &expected)))
    }
}

pub fn are<const N: usize>(expected: [BigInt; N]) -> impl Fn(&[Number; N]) -> Judgement {
    move |answers| {
        answers.iter().try_for_each(canonical)?;
        if answers.iter().map(Number::big).eq(expected.iter().cloned()) {
            return Ok(());
        }
        Err(format!(
            "{:?}",
            expected
                .each_ref()
                .map(|each| Number::from_big(answers[0].base, each))
        ))
    }
}
