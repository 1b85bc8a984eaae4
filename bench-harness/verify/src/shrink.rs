//! From a failing input to a simple one that still fails.

use super::input::Input;
use super::number::Number;

/// Edits are tried on halves, quarters and so on, down to this many pieces.
const MOST_PIECES: usize = 128;
/// Bounds the tries, each weighted by its length. A count repeats where a time would not.
const EFFORT: usize = 4_000_000;
const EFFORT_OF_A_TRY: usize = 200;
/// An input this short also loses its needless bits.
const POLISHED_LIMBS: usize = 8;

/// Takes the first simpler input that `fails`, again and again, until none does.
pub fn shrink<F>(
    mut input: Input,
    mut fault: F,
    mut fails: impl FnMut(&Input) -> Option<F>,
) -> (Input, F) {
    let mut spent = 0;
    loop {
        let affordable = |candidate: &Input| {
            spent += EFFORT_OF_A_TRY + candidate.limbs();
            spent <= EFFORT
        };
        let simpler = candidates(&input)
            .take_while(affordable)
            .find_map(|candidate| fails(&candidate).map(|fault| (candidate, fault)));
        match simpler {
            Some(found) => (input, fault) = found,
            None => return (input, fault),
        }
    }
}

type Step = Box<dyn Fn(&mut Input)>;

#[derive(Clone, Copy)]
enum Edit {
    Remove,
    Zero,
    One,
    Halve,
    Decrement,
    KeepTopBit,
    ClearLowBit,
}

/// Inputs that are shorter, or as long and smaller, with the boldest first.
pub fn candidates(input: &Input) -> impl Iterator<Item = Input> + use<> {
    let mut steps: Vec<Step> = Vec::new();
    for (index, parameter) in input.parameters.iter().enumerate() {
        let excess = parameter.value - parameter.least;
        for step in (0..64)
            .map(|halvings| excess >> halvings)
            .take_while(|&step| step > 0)
        {
            steps.push(Box::new(move |input| input.parameters[index].value -= step));
        }
    }
    for (index, number) in input.numbers.iter().enumerate() {
        if number.negative {
            steps.push(Box::new(move |input| input.numbers[index].negative = false));
        }
    }
    // Many faults need operands of like length, so they first lose their low limbs together.
    let shortest = input.numbers.iter().map(Number::len).min().unwrap_or(0);
    for cut in (1..usize::BITS)
        .map(|halvings| shortest >> halvings)
        .take_while(|&cut| cut > 0)
    {
        steps.push(Box::new(move |input| {
            input
                .numbers
                .iter_mut()
                .for_each(|number| apply(Edit::Remove, number, 0, cut));
        }));
    }
    let mut edits = vec![
        Edit::Remove,
        Edit::Zero,
        Edit::One,
        Edit::Halve,
        Edit::Decrement,
    ];
    if input.limbs() <= POLISHED_LIMBS {
        edits.extend([Edit::KeepTopBit, Edit::ClearLowBit]);
    }
    for edit in edits {
        for (index, number) in input.numbers.iter().enumerate() {
            for (start, end) in pieces(number.len()) {
                steps.push(Box::new(move |input| {
                    apply(edit, &mut input.numbers[index], start, end)
                }));
            }
        }
    }
    let input = input.clone();
    // Runs of equal limbs make many edits alike.
    let mut previous = input.clone();
    steps.into_iter().filter_map(move |step| {
        let mut candidate = input.clone();
        step(&mut candidate);
        let is_new = candidate != input && candidate != previous;
        previous.clone_from(&candidate);
        is_new.then_some(candidate)
    })
}

/// The whole, its halves, its quarters and so on; then the two end limbs.
fn pieces(len: usize) -> Vec<(usize, usize)> {
    let mut pieces = Vec::new();
    let mut width = len;
    while width > 0 && len.div_ceil(width) <= MOST_PIECES {
        pieces.extend(
            (0..len)
                .step_by(width)
                .map(|start| (start, len.min(start + width))),
        );
        width /= 2;
    }
    if len > MOST_PIECES {
        pieces.extend([(0, 1), (len - 1, len)]);
    }
    pieces
}

fn apply(edit: Edit, number: &mut Number, start: usize, end: usize) {
    let mut limbs = std::mem::take(&mut number.limbs);
    let piece = &mut limbs[start..end];
    match edit {
        Edit::Remove => drop(limbs.drain(start..end)),
        Edit::Zero => piece.fill(0),
        Edit::One => piece.iter_mut().for_each(|limb| *limb = 1.min(*limb)),
        Edit::KeepTopBit => (piece.iter_mut())
            .for_each(|limb| *limb = limb.checked_ilog2().map_or(0, |top| 1 << top)),
        Edit::ClearLowBit => (piece.iter_mut()).for_each(|limb| *limb &= limb.wrapping_sub(1)),
        Edit::Halve => piece.iter_mut().for_each(|limb| *limb /= 2),
        // Only small limbs: a large one would creep down for ever.
        Edit::Decrement => piece
            .iter_mut()
            .filter(|limb| (1..16).contains(*limb))
            .for_each(|limb| *limb -= 1),
    }
    *number = Number::new(number.negative, number.base, limbs);
}
