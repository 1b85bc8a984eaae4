//! Bitwise division as it is written by hand: in binary, each subtraction under its bits.

use crate::Natural;
use worksheet::Sheet;
use worksheet::paper::{Line, grid};

/// A staircase moves one place to the right at each step. After this many it starts again at the
/// left, so that its width does not grow with the quotient.
const FLIGHT: usize = 16;
/// A longer divisor fits no page, and its steps would fill the memory.
const MAX_DIVISOR_BITS: u64 = 128;

/// What the division reports of one quotient bit.
pub(super) struct Step {
    pub position: u64,
    pub bit: bool,
    pub remainder: Natural,
}

/// `start` is the remainder before the first of the `steps`.
pub(super) fn draw(sheet: &mut Sheet, [dividend, divisor, start]: [&Natural; 3], steps: &[Step]) {
    if divisor.bit_len() > MAX_DIVISOR_BITS {
        sheet.text(format!(
            "No staircase is drawn, as the divisor has over {MAX_DIVISOR_BITS} bits."
        ));
        return;
    }
    sheet.text(format!(
        "In binary, where the divisor is ${divisor:b}$: bring down bits until it fits, and subtract."
    ));
    let mut start = start;
    for (index, steps) in steps.chunks(FLIGHT).enumerate() {
        if index > 0 {
            sheet.text("Go on from that remainder, with the dividend's next bits:");
        }
        sheet.table(grid(flight([dividend, divisor, start], steps)));
        start = &steps[steps.len() - 1].remainder;
    }
}

/// A whole division in itself: of `start` followed by the bits that these steps bring down.
fn flight([dividend, divisor, start]: [&Natural; 3], steps: &[Step]) -> Vec<Line> {
    let next_bit = |step: &Step| u8::from(dividend.bit(step.position));
    let high = (0..start.bit_len()).map(|place| u8::from(start.bit(place)));
    let mut head = Line::new(steps.iter().rev().map(next_bit).chain(high)).ruled();
    // A long divisor in the margin would double the width.
    if divisor.bit_len() <= FLIGHT as u64 {
        head = head.lead(&format!("{divisor:b} )"));
    }
    let quotient = Line::new(steps.iter().rev().map(|step| u8::from(step.bit)));
    let mut lines = vec![quotient.note("quotient"), head];
    let mut brought = String::new();
    for (place, step) in (0..steps.len()).rev().zip(steps) {
        brought += &next_bit(step).to_string();
        if !step.bit && place > 0 {
            continue;
        }
        let line = |number: &Natural| Line::new(format!("{number:b}").chars().rev()).shift(place);
        // Until the first subtraction, the bits stand in the dividend's line.
        if lines.len() > 2 {
            let before = match step.bit {
                true => &step.remainder + divisor,
                false => step.remainder.clone(),
            };
            lines.push(line(&before).note(format!("bring down ${brought}$")));
        }
        brought.clear();
        if step.bit {
            lines.extend([line(divisor).sign("−"), line(&step.remainder).ruled()]);
        }
    }
    lines
}
