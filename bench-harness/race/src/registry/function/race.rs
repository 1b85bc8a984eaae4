//! A function as one more series of a sweep.

use std::rc::Rc;
use std::time::Duration;

use super::child::Mishap;
use super::examine::{Finding, examine};
use super::job::{Job, Layout};
use super::kind::WIDE_BYTES;
use super::loaded::Function;
use super::socket::Socket;
use crate::registry::process::cores;
use crate::registry::process::wire::{Batch, Message};
use crate::registry::{Fault, Inputs, Runner, Sample, Variant};

/// The user's series is the point of the run, so it may go on where one of ours would stop.
const BUDGET_FACTOR: f64 = 8.0;
/// Above this, num-bigint takes too long to say what a wrong answer should have been.
const ORACLE_BYTES: usize = 200_000;
/// A longer call is not made once more for the sake of its registers.
const WATCHED_SECONDS: f64 = 0.01;
/// A message and the records show this many limbs of an array.
const SHOWN_LIMBS: usize = 4;

pub fn variant<I: 'static, A: 'static>(
    socket: &Rc<Socket<I, A>>,
    function: &Rc<Function>,
) -> Variant<I, A> {
    let (socket, function) = (Rc::clone(socket), Rc::clone(function));
    let name = function.spec.name.clone();
    let start = move |inputs: Rc<Inputs<I, A>>, _: &_| {
        let first = &inputs.values[0];
        let operands = (socket.operands)(first, function.limb_bytes);
        Ok(Box::new(Racer {
            point: function.new_point(),
            limit: function.limit(&operands, (socket.conversions)(first)),
            call_seconds: 0.0,
            function: Rc::clone(&function),
            inputs: Box::new((Rc::clone(&socket), inputs)),
        }) as Box<dyn Runner>)
    };
    let variant = Variant::custom(name, start);
    variant.own().budget_factor(BUDGET_FACTOR)
}

/// A sweep's inputs and check on bare bytes, so that one racer is compiled for all sweeps.
trait Plugged {
    fn count(&self) -> usize;
    fn conversions(&self) -> u64;
    fn operands(&self, input: usize, limb_bytes: usize) -> Message;
    fn judge(&self, input: usize, outputs: &[Vec<u8>], seconds: f64) -> Result<Sample, Fault>;
}

impl<I, A> Plugged for (Rc<Socket<I, A>>, Rc<Inputs<I, A>>) {
    fn count(&self) -> usize {
        self.1.values.len()
    }

    fn conversions(&self) -> u64 {
        let (socket, inputs) = self;
        (socket.conversions)(&inputs.values[0])
    }

    fn operands(&self, input: usize, limb_bytes: usize) -> Message {
        let (socket, inputs) = self;
        (socket.operands)(&inputs.values[input], limb_bytes)
    }

    fn judge(&self, input: usize, outputs: &[Vec<u8>], seconds: f64) -> Result<Sample, Fault> {
        let (socket, inputs) = self;
        inputs.judge(input, &(socket.answer)(outputs), seconds)
    }
}

struct Racer {
    function: Rc<Function>,
    inputs: Box<dyn Plugged>,
    point: u64,
    /// For one call.
    limit: Duration,
    /// In the latest sample.
    call_seconds: f64,
}

impl Racer {
    fn operands(&self, input: usize) -> Message {
        self.inputs.operands(input, self.function.limb_bytes)
    }

    fn job(&self) -> Job {
        let inputs = 0..self.inputs.count();
        Job {
            inputs: inputs.map(|input| self.operands(input)).collect(),
            conversions: self.inputs.conversions(),
            layout: Layout::Aligned,
            zeroed: false,
        }
    }

    /// The operands of each single call that `input` stands for.
    fn single_calls(&self, input: usize) -> Vec<Message> {
        let operands = self.operands(input);
        if self.function.kind.has_limbs() {
            return vec![operands];
        }
        let value = |at: usize| {
            let part = |array: &Vec<u8>| array[at..at + WIDE_BYTES].to_vec();
            operands.iter().map(part).collect()
        };
        let starts = (0..operands[0].len()).step_by(WIDE_BYTES);
        let mut calls: Vec<Message> = starts.map(value).collect();
        calls.dedup();
        calls
    }

    /// A sample is many calls. This makes them again one by one, to find the input at fault.
    fn blame(&self, input: Option<usize>, problem: &str) -> Fault {
        let function = &self.function;
        function.forget(self.point);
        let suspects = input.map_or(0..self.inputs.count(), |input| input..input + 1);
        let calls: Vec<Message> = suspects.flat_map(|each| self.single_calls(each)).collect();
        let has_oracle = calls[0][0].len() <= ORACLE_BYTES;
        let repeated = calls.iter().filter(|_| has_oracle).find_map(|operands| {
            let limit = function.limit(operands, 1);
            let mut layouts = [Layout::Aligned, Layout::Watched].into_iter();
            layouts.find_map(|layout| examine(function, operands, layout, limit).err())
        });
        let mut finding = match repeated {
            Some(finding) => *finding,
            None if has_oracle => Finding::unrepeated(&calls[0], problem),
            None => Finding::new(&calls[0], problem),
        };
        finding.consider_width(function);
        let lines = finding.lines(function, SHOWN_LIMBS).into_iter();
        let lines: String = (lines.map(|(label, text)| format!("; {label}: {text}"))).collect();
        Fault::Failed(finding.problem + &lines)
    }
}

impl Runner for Racer {
    fn warm_up(&mut self) -> Result<Sample, Fault> {
        for _ in 1..self.inputs.count() {
            self.sample(1)?;
        }
        let last = self.sample(1)?;
        // A register that is not restored could be the one that counts the calls.
        if last.seconds < WATCHED_SECONDS {
            let job = Job::single(&self.single_calls(0)[0], Layout::Watched);
            let watched = self.function.call(job, self.limit);
            watched.map_err(|mishap| self.blame(Some(0), &mishap.to_string()))?;
        }
        Ok(last)
    }

    fn sample(&mut self, calls: u64) -> Result<Sample, Fault> {
        self.warmed_sample(0, calls)
    }

    fn warmed_sample(&mut self, warming: u64, timed: u64) -> Result<Sample, Fault> {
        let batch = |core| Batch {
            warming,
            timed,
            core,
        };
        let others = Duration::from_secs_f64(10.0 * self.call_seconds * (warming + timed) as f64);
        let (job, limit) = (|| self.job(), self.limit + others);
        let reply = cores::lend(|core| self.function.time(self.point, job, batch(core), limit));
        let count = self.inputs.count();
        let known = |input: &usize| *input < count;
        let reply = reply.map_err(|mishap: Mishap| {
            self.blame(mishap.input.filter(known), &mishap.to_string())
        })?;
        let seconds = reply.nanoseconds as f64 / 1e9;
        self.call_seconds = seconds / timed as f64;
        if reply.outputs.is_empty() {
            let details = Vec::new();
            return Ok(Sample { seconds, details });
        }
        if !known(&reply.input) || reply.outputs.len() != self.function.kind.outputs().len() {
            return Err(self.blame(None, "it garbled the reply of its process"));
        }
        let judged = self.inputs.judge(reply.input, &reply.outputs, seconds);
        judged.map_err(|fault| self.blame(Some(reply.input), &fault.to_string()))
    }
}

impl Drop for Racer {
    fn drop(&mut self) {
        self.function.forget(self.point);
    }
}
