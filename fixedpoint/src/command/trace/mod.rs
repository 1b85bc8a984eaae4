//! Worked steps. The result under a trace is the one that the traced run found.

mod division;
mod karatsuba;
mod staircase;

use super::operand::Typed;
use super::{Job, Operation};
use crate::{DivAlgorithm, MulAlgorithm};
use console::Failure;
use worksheet::Sheet;

/// Digits in an operand, written without an exponent.
const MAX_DIGITS: u64 = 100;
/// Quotient bits, and places of the result.
const MAX_STEPS: u64 = 5_000;

pub(super) fn sheet(job: &Job, operands: &[Typed]) -> Result<Sheet, Failure> {
    let (operation, operator, traced, named) = match job.operation {
        Operation::Div => (
            "div",
            "÷",
            DivAlgorithm::Bitwise.name(),
            job.engine.div.name(),
        ),
        _ => (
            "mul",
            "×",
            MulAlgorithm::Karatsuba.name(),
            job.engine.mul.name(),
        ),
    };
    if named != traced && named != "auto" {
        return Err(Failure::Input(format!(
            "--trace shows only the {traced} algorithm; drop --algorithm {named}, or see the \
             textbook algorithms with `radix {operation} --trace`"
        )));
    }
    let spelled = operands.iter().map(spell).collect::<Result<Vec<_>, _>>()?;
    if job.options.places > Some(MAX_STEPS) {
        return Err(too_long(MAX_STEPS, "places"));
    }

    // The working is in the base of the operands, if they agree on one.
    let base = match operands {
        [a, b] if a.base == b.base => a.base,
        _ => job.options.from,
    };
    let (mut sheet, result) = match job.operation {
        Operation::Div => division::sheet(job, operands, base)?,
        _ => karatsuba::sheet(job, operands, base)?,
    };

    let [a, b] = [0, 1].map(|index| match operands[index].base {
        own if own == base => spelled[index].clone(),
        own => format!("{}$ (base {own}) $", spelled[index]),
    });
    let b = if operands[1].negative {
        format!("({b})")
    } else {
        b
    };
    let (to, mode) = (job.options.to, job.options.round);
    let equation = |relation| {
        // The name of a base interrupts the formula, and brings its own blank.
        let formula = format!("${a} {operator} {b} {relation} {}$", result.text);
        formula
            .replace(" $ ", " $")
            .replace(" $)", "$)")
            .replace('-', "−")
    };
    let in_base = if to == base {
        String::new()
    } else {
        format!(" in base {to}")
    };
    sheet.text(match result.exact {
        true => format!("{}{in_base}", equation("=")),
        false => format!("{}{in_base}, rounded {mode}", equation("≈")),
    });
    sheet
        .data("operation", operation)
        .data("algorithm", traced)
        .data("base", base)
        .data("operands", spelled)
        .data("to", to)
        .data("round", mode.name())
        .data("exact", result.exact)
        .data("result", [result.text]);
    Ok(sheet)
}

/// The operand in its own base, without an exponent.
fn spell(operand: &Typed) -> Result<String, Failure> {
    let (len, shift) = (operand.digits.len() as u64, operand.exponent.unsigned_abs());
    let written = if operand.exponent < 0 {
        len.max(shift)
    } else {
        len + shift
    };
    if written > MAX_DIGITS {
        return Err(too_long(MAX_DIGITS, "digits an operand"));
    }
    let (digits, shift) = (String::from_utf8_lossy(&operand.digits), shift as usize);
    let sign = if operand.negative { "-" } else { "" };
    if operand.exponent >= 0 {
        return Ok(format!("{sign}{digits:0>1}{}", "0".repeat(shift)));
    }
    let padded = format!("{digits:0>0$}", shift + 1);
    let (whole, fraction) = padded.split_at(padded.len() - shift);
    Ok(format!("{sign}{whole}.{fraction}"))
}

fn too_long(limit: u64, unit: &str) -> Failure {
    Failure::Input(format!(
        "too long to trace: the limit is {limit} {unit}; use fewer, or drop --trace"
    ))
}
