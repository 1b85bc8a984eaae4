//! A user's function under the generators that our own arithmetic gets.

use std::rc::Rc;
use std::time::{Duration, Instant};

use bm1pi::Complex;
use num_traits::ToPrimitive;

use super::draw::Draw;
use super::input::Input;
use super::number::Number;
use super::property::{Against, Property};
use super::shrink::shrink;
use super::trial::{Fault, Tally};
use race::registry::function::{Finding, Function, Kind, oracle};
use race::registry::function::{arguments, convert_all, examine_closely};
use race::registry::process::wire::Message;

/// A failure shows this many limbs or runs of an array.
const SHOWN_LIMBS: usize = 16;
/// Shrinking settles for what it has after this long, as each hang or crash is slow.
const SHRINKING_TIME: Duration = Duration::from_secs(20);
/// While a hang is shrunk, a call gets such a share of its time limit, but at least the next.
/// In haste a busy machine can pass for a hang, and then shrinking starts again with less.
const HASTES: [u32; 3] = [40, 4, 1];
const LEAST_HASTY_LIMIT: Duration = Duration::from_millis(50);
/// The parameters that count limbs of zeros above each operand.
const HIGH_ZEROS: [&str; 2] = ["zeros above a", "zeros above b"];
/// The parameter that seeds a conversion's crowd: uniformly random numbers, tried after the case's
/// own. Only they reach every entry of a table.
const CROWD_SEED: &str = "crowd";
const CROWD: usize = 256;
/// One case in this many is long enough for Toom's and Fourier's methods.
const LONG_RARITY: usize = 100;

fn crate_of(kind: Kind) -> &'static str {
    if kind.has_limbs() {
        "fixedpoint"
    } else {
        "bm1pi"
    }
}

/// The kinds that these crates, properties, cases or kinds stand for. No name stands for all.
pub fn kinds_named(names: &[&str]) -> Vec<Kind> {
    let stands_for = |name: &str, kind: Kind| {
        let bare = name
            .trim_start_matches(crate_of(kind))
            .trim_start_matches('/');
        let bare = bare
            .trim_start_matches("binary-")
            .trim_end_matches("-all-ones");
        name == crate_of(kind) || Kind::named(bare) == Some(kind)
    };
    let is_named =
        |&kind: &Kind| names.is_empty() || names.iter().any(|name| stands_for(name, kind));
    Kind::ALL.into_iter().filter(is_named).collect()
}

pub fn property_of(function: Rc<Function>) -> Property {
    let kind = function.kind;
    let generate = match (kind, function.limb_bytes) {
        (Kind::ToCarthesian, _) => pattern,
        (Kind::ToBm1pi, _) => value,
        (Kind::Add | Kind::Mul, 4) => pair::<32>,
        (Kind::Add | Kind::Mul, _) => pair::<64>,
        (Kind::Div, 4) => division::<32>,
        (Kind::Div, _) => division::<64>,
    };
    // Its thresholds are unknown, so every short length is one.
    let (against, landmarks) = match kind.has_limbs() {
        true => {
            let longer = [48, 50, 64, 80, 96, 100, 128, 192, 256, 512];
            (Against::Oracle, (1..=40).chain(longer).collect())
        }
        false => (Against::Definition, (1..=128).collect()),
    };
    let name = format!("{kind}:{}", function.spec.name);
    Property {
        against,
        function: Some(function),
        ..Property::oracle(name, landmarks, generate, |_, _| Ok(()))
    }
}

/// A number in base 2, so that generators and shrinking work on single digits.
fn pattern(draw: &mut Draw) -> Input {
    let full = draw.up_to(3) == 0;
    let digits = if full { 128 } else { draw.length.min(128) };
    Input::of([draw.natural(2, digits)]).with(CROWD_SEED, draw.rng.u64(..))
}

/// The value of such a pattern, or parts that have long runs of bits themselves.
fn value(draw: &mut Draw) -> Input {
    let bits = draw.length.div_ceil(2);
    let lengths = [bits, draw.spread(bits)];
    let lengths = [draw.pick(&lengths), draw.pick(&lengths)];
    let parts = Input::of(lengths.map(|bits| draw.integer(2, bits)));
    if draw.rng.bool() && oracle::pattern_of(value_in(&parts)).is_some() {
        return parts.with(CROWD_SEED, draw.rng.u64(..));
    }
    input_for(Kind::ToBm1pi, pattern_in(&pattern(draw))).with(CROWD_SEED, draw.rng.u64(..))
}

/// What a conversion is given for the number with these digits.
fn input_for(kind: Kind, pattern: u128) -> Input {
    let z = oracle::value_of(pattern);
    match kind {
        Kind::ToCarthesian => Input::of([Number::from_big(2, &pattern.into())]),
        _ => Input::of([z.re, z.im].map(|part| Number::from_big(2, &part.into()))),
    }
}

/// Now and then, makes the length one of these powers of two, or up to twice that.
fn lengthen(draw: &mut Draw, powers: &[usize]) {
    if draw.up_to(LONG_RARITY - 1) == 0 {
        let power = draw.pick(powers);
        draw.length = power + draw.spread(power);
    }
}

fn pair<const BITS: u32>(draw: &mut Draw) -> Input {
    lengthen(draw, &[1024, 2048]);
    let numbers = draw.pair(1 << BITS);
    with_high_zeros(numbers, draw)
}

fn division<const BITS: u32>(draw: &mut Draw) -> Input {
    lengthen(draw, &[1024]);
    draw.length = draw.length.max(1);
    let [dividend, mut divisor] = draw.division(1 << BITS);
    if divisor.is_zero() {
        divisor = draw.natural(1 << BITS, 1);
    }
    with_high_zeros([dividend, divisor], draw)
}

fn with_high_zeros(numbers: [Number; 2], draw: &mut Draw) -> Input {
    let magnitudes = numbers.map(|number| Number::new(false, number.base, number.limbs));
    let mut input = Input::of(magnitudes);
    for name in HIGH_ZEROS {
        let zeros = if draw.up_to(7) == 0 {
            1 + draw.spread(draw.length)
        } else {
            0
        };
        input = input.with(name, zeros as u64);
    }
    input
}

fn pattern_in(input: &Input) -> u128 {
    let pattern = input.numbers[0].big().to_u128();
    pattern.expect("at most 128 digits")
}

fn value_in(input: &Input) -> Complex<i128> {
    let part = |number: &Number| number.big().to_i128().expect("at most 65 bits");
    Complex::new(part(&input.numbers[0]), part(&input.numbers[1]))
}

/// The function's operands, unless shrinking has left the inputs that it must take.
fn operands(function: &Function, input: &Input) -> Option<Message> {
    let (kind, limb_bytes) = (function.kind, function.limb_bytes);
    let bytes = |operand: usize| {
        let zeros = std::iter::repeat_n(&0, input.get(HIGH_ZEROS[operand]) as usize);
        let limbs = input.numbers[operand].limbs.iter().chain(zeros);
        (limbs.flat_map(|limb| limb.to_le_bytes().into_iter().take(limb_bytes))).collect()
    };
    match kind {
        Kind::ToCarthesian => Some(vec![oracle::wide_bytes([pattern_in(input)])]),
        Kind::ToBm1pi => {
            let z = value_in(input);
            oracle::pattern_of(z).map(|_| oracle::part_bytes(&[z]))
        }
        Kind::Div if input.numbers[1].is_zero() => None,
        _ => Some(arguments(kind, limb_bytes, [0, 1].map(bytes))),
    }
}

/// What is wrong with `function` on `input`, within a share of its time limit.
fn examine(function: &Function, input: &Input, haste: u32) -> Option<Finding> {
    let operands = operands(function, input)?;
    let limit = function.limit(&operands, 1);
    let limit = (limit / haste).max(LEAST_HASTY_LIMIT).min(limit);
    let examined = examine_closely(function, &operands, limit);
    examined.err().map(|finding| *finding)
}

fn try_crowd(function: &Function, seed: u64) -> Option<(Input, Finding)> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let pattern = |index| rng.u128(..) >> if index % 4 == 0 { rng.u32(..128) } else { 0 };
    let patterns: Vec<u128> = (0..CROWD).map(pattern).collect();
    let problem = convert_all(function, &patterns).err()?;
    let inputs = (patterns.iter()).map(|&pattern| input_for(function.kind, pattern));
    let fails = |input| examine(function, &input, 1).map(|finding| (input, finding));
    inputs.clone().find_map(fails).or_else(|| {
        let first = inputs.clone().next()?;
        let finding = Finding::unrepeated(&operands(function, &first)?, problem);
        Some((first, finding))
    })
}

/// If `function` fails on `input`, a simple input on which it does, and how.
pub(super) fn try_function(
    function: &Function,
    input: Input,
    tally: &mut Tally,
) -> Option<(Input, Fault)> {
    tally.variants.insert(function.spec.symbol.clone());
    tally.answers += 1;
    let (input, first) = match examine(function, &input, 1) {
        Some(finding) => (input, finding),
        None if function.kind.has_limbs() => return None,
        None => {
            tally.answers += CROWD as u64;
            try_crowd(function, input.get(CROWD_SEED))?
        }
    };

    let began = Instant::now();
    let simplify = |&haste: &u32| {
        let fails = |input: &Input| {
            let has_time = began.elapsed() < SHRINKING_TIME;
            let finding = has_time.then(|| examine(function, input, haste))??;
            // Each step from a hang would take as long again.
            (first.is_hang || !finding.is_hang).then_some(finding)
        };
        let (simple, finding) = shrink(input.clone(), first.clone(), fails);
        let confirmed = match finding.is_hang && simple != input {
            true => examine(function, &simple, 1)?,
            false => finding,
        };
        Some((simple, confirmed))
    };
    let hastes: &[u32] = if first.is_hang { &HASTES } else { &[1] };
    let simplified = hastes.iter().find_map(simplify);
    let (input, mut finding) = simplified.unwrap_or((input, first));
    finding.consider_width(function);
    let fault = Fault {
        evidence: finding.lines(function, SHOWN_LIMBS),
        variant: finding.problem,
    };
    Some((input, fault))
}

/// The options that name `function` again, quoted for a shell.
pub(super) fn options_for(function: &Function) -> String {
    let spec = function.spec.to_string().replace('\'', r"'\''");
    let mut options = format!("--function '{spec}'");
    if function.limb_bytes != 8 {
        options += &format!(" --limb-bits {}", 8 * function.limb_bytes);
    }
    if let Some(limit) = function.time_limit {
        options += &format!(" --time-limit {}", limit.as_secs_f64());
    }
    options
}
