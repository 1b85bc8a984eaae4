//! One call under every guard, and an account of what is wrong with it.

use std::time::Duration;

use super::child::{Cause, Mishap};
use super::job::{Job, Layout};
use super::kind::Kind;
use super::loaded::Function;
use super::oracle::{self, UNWRITTEN, element};
use super::socket::arguments;
use crate::registry::ensure;
use crate::registry::process::wire::Message;

/// Longer operands are not tried against a fence, which takes a call for each array.
const FENCED_BYTES: usize = 4096;

/// What a function got wrong on one input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub operands: Message,
    pub problem: String,
    /// The outputs that it gave, if they are wrong.
    pub found: Message,
    pub expected: Message,
    pub hint: Option<&'static str>,
    pub is_hang: bool,
}

impl Finding {
    pub fn new(operands: &[Vec<u8>], problem: impl ToString) -> Self {
        Self {
            operands: operands.to_vec(),
            problem: problem.to_string(),
            found: Message::new(),
            expected: Message::new(),
            hint: None,
            is_hang: false,
        }
    }

    /// For calls that failed together. `operands` are those of the first.
    pub fn unrepeated(operands: &[Vec<u8>], problem: impl ToString) -> Self {
        Self {
            hint: Some("this input is the first of several calls, none of which fails alone"),
            ..Self::new(operands, problem)
        }
    }

    /// A forgotten `--limb-bits` looks like any other fault, so this tries the other width.
    pub fn consider_width(&mut self, function: &Function) {
        let is_right = |function: &Function| {
            let numbers = [vec![0xfd; 24], vec![0xfb; 16]];
            let operands = arguments(function.kind, function.limb_bytes, numbers);
            let limit = function.limit(&operands, 1);
            examine(function, &operands, Layout::Aligned, limit).is_ok()
        };
        if function.kind.has_limbs()
            && !self.is_hang
            && !is_right(function)
            && function.with_other_limbs().as_ref().is_some_and(is_right)
        {
            self.hint = Some(match function.limb_bytes {
                8 => "it seems to have 32-bit limbs; give --limb-bits 32",
                _ => "it seems to have 64-bit limbs; leave out --limb-bits 32",
            });
        }
    }

    /// The input and the answers as labelled lines, with at most `shown` limbs of an array.
    pub fn lines(&self, function: &Function, shown: usize) -> Vec<(&'static str, String)> {
        let show = |name, bytes: &Vec<u8>| oracle::show(name, bytes, function.limb_bytes, shown);
        let operands = function.kind.inputs().iter().zip(&self.operands);
        let mut lines: Vec<_> =
            (operands.map(|(&name, bytes)| (name, show(name, bytes)))).collect();
        for (label, outputs) in [("expected", &self.expected), ("found", &self.found)] {
            let named = function.kind.outputs().iter().zip(outputs);
            let named = named.map(|(name, bytes)| format!("{name} = {}", show(name, bytes)));
            if !outputs.is_empty() {
                lines.push((label, Vec::from_iter(named).join(", ")));
            }
        }
        lines.extend(self.hint.map(|hint| ("hint", hint.to_owned())));
        lines
    }
}

/// Calls `function` on `operands`, laid out as `layout` says, and holds it against the oracle.
pub fn examine(
    function: &Function,
    operands: &[Vec<u8>],
    layout: Layout,
    limit: Duration,
) -> Result<(), Box<Finding>> {
    let expected = oracle::expected(function.kind, function.limb_bytes, operands);
    let passes = |job| {
        function
            .call(job, limit)
            .is_ok_and(|found| found == expected)
    };
    let job = Job::single(operands, layout);
    let mut finding = match function.call(job.clone(), limit) {
        Ok(found) if found == expected => return Ok(()),
        Ok(found) => {
            let is_right_on_zeros = passes(Job {
                zeroed: true,
                ..job
            });
            let mut finding = Finding::new(operands, difference(function, &found, &expected));
            finding.hint = is_right_on_zeros
                .then_some("it is right if its output starts as zeros, which it may not assume");
            finding.found = found;
            finding
        }
        Err(mishap) => {
            let needs_alignment =
                matches!((&mishap.cause, layout), (Cause::Ended(_), Layout::Awkward))
                    && passes(Job::single(operands, Layout::Aligned));
            let mut finding = Finding::new(operands, describe(function, &mishap, layout));
            finding.hint = needs_alignment
                .then_some("it is right on arrays aligned to 64 bytes; use unaligned vector loads");
            finding.is_hang = matches!(mishap.cause, Cause::Hung(_));
            finding
        }
    };
    finding.expected = expected;
    Err(Box::new(finding))
}

/// The same, awkwardly aligned, then watched, and then with each array against a fence. A fence
/// shows what guard bytes cannot: a read past the end, or a write there that changes nothing.
pub fn examine_closely(
    function: &Function,
    operands: &[Vec<u8>],
    limit: Duration,
) -> Result<(), Box<Finding>> {
    let kind = function.kind;
    let is_short = operands.iter().all(|each| each.len() <= FENCED_BYTES);
    let arrays = 0..kind.inputs().len() + kind.outputs().len();
    let fences = arrays.filter(|_| kind.has_limbs() && is_short);
    let mut layouts = [Layout::Awkward, Layout::Watched]
        .into_iter()
        .chain(fences.map(Layout::Fenced));
    layouts.try_for_each(|layout| examine(function, operands, layout, limit))
}

/// Calls a conversion on many numbers in one request. An error does not say which is at fault.
pub fn convert_all(function: &Function, patterns: &[u128]) -> Result<(), String> {
    let digits = vec![oracle::wide_bytes(patterns.iter().copied())];
    let parts = oracle::expected(Kind::ToCarthesian, 0, &digits);
    let (operands, expected) = match function.kind {
        Kind::ToCarthesian => (digits, parts),
        _ => (parts, digits),
    };
    let job = Job {
        conversions: patterns.len() as u64,
        ..Job::single(&operands, Layout::Aligned)
    };
    let limit = function.limit(&operands, job.conversions);
    let found = function.call(job, limit);
    ensure(
        found.map_err(|mishap| mishap.to_string())? == expected,
        "wrong answer",
    )
}

fn describe(function: &Function, mishap: &Mishap, layout: Layout) -> String {
    let (Cause::Ended(_), Layout::Fenced(array)) = (&mishap.cause, layout) else {
        return mishap.to_string();
    };
    let name = [function.kind.inputs(), function.kind.outputs()].concat()[array];
    format!("it reads or writes past the end of {name}: with no memory there, {mishap}")
}

/// Names the first limb or value that is wrong.
fn difference(function: &Function, found: &Message, expected: &Message) -> String {
    let outputs = function
        .kind
        .outputs()
        .iter()
        .zip(found.iter().zip(expected));
    for (name, (found, expected)) in outputs {
        let has_limbs = function.kind.has_limbs();
        let unit = if has_limbs {
            function.limb_bytes
        } else {
            expected.len()
        };
        let mut pairs = found.chunks(unit).zip(expected.chunks(unit)).enumerate();
        let Some((index, (found, expected))) = pairs.find(|(_, (a, b))| a != b) else {
            continue;
        };
        let is_unwritten = found.iter().all(|&byte| byte == UNWRITTEN);
        let (found, expected) = (element(found), element(expected));
        return match (has_limbs, is_unwritten) {
            (true, true) => format!("wrong answer: it did not write {name}[{index}]"),
            (true, false) => {
                format!("wrong answer: {name}[{index}] is {found:#x} and should be {expected:#x}")
            }
            (false, true) => format!("wrong answer: it did not write *{name}"),
            (false, false) => format!("wrong answer in {name}"),
        };
    }
    "wrong answer".into()
}
