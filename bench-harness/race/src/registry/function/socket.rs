//! How a sweep's inputs become a function's arguments, and its outputs the sweep's answers.

use bm1pi::Complex;
use fixedpoint::Natural;

use super::kind::Kind;
use super::oracle::{part_bytes, part_values, wide_bytes, wide_values};
use crate::registry::process::wire::{self, Message};

type Operands<I> = Box<dyn Fn(&I, usize) -> Message>;

/// The place for a user's function in a sweep with inputs `I` and answers `A`.
pub struct Socket<I, A> {
    pub(in crate::registry) kind: Kind,
    /// From an input and the bytes of a limb.
    pub(super) operands: Operands<I>,
    /// How many calls of the function one input stands for.
    pub(super) conversions: Box<dyn Fn(&I) -> u64>,
    pub(super) answer: fn(&[Vec<u8>]) -> A,
}

type Pair = [Natural; 2];
type Value = Complex<i128>;

pub fn add<I: 'static>(operands: fn(&I) -> &Pair) -> Socket<I, Natural> {
    on_limbs(Kind::Add, operands, |outputs| natural(&outputs[0]))
}

pub fn mul<I: 'static>(operands: fn(&I) -> &Pair) -> Socket<I, Natural> {
    on_limbs(Kind::Mul, operands, |outputs| natural(&outputs[0]))
}

/// The answer is the quotient and the remainder.
pub fn div<I: 'static>(operands: fn(&I) -> &Pair) -> Socket<I, Pair> {
    let answer = |outputs: &[Vec<u8>]| [natural(&outputs[0]), natural(&outputs[1])];
    on_limbs(Kind::Div, operands, answer)
}

pub fn to_carthesian<I: 'static>(patterns: fn(&I) -> &[u128]) -> Socket<I, Vec<Value>> {
    Socket {
        kind: Kind::ToCarthesian,
        operands: Box::new(move |input, _| vec![wide_bytes(patterns(input).iter().copied())]),
        conversions: Box::new(move |input| patterns(input).len() as u64),
        answer: |outputs| part_values(outputs).collect(),
    }
}

pub fn to_bm1pi<I: 'static>(values: fn(&I) -> &[Value]) -> Socket<I, Vec<u128>> {
    Socket {
        kind: Kind::ToBm1pi,
        operands: Box::new(move |input, _| part_bytes(values(input))),
        conversions: Box::new(move |input| values(input).len() as u64),
        answer: |outputs| wide_values(&outputs[0]).collect(),
    }
}

/// The input is a number of repetitions, which go through `copies` copies of the 128 ones.
pub fn all_ones(copies: usize) -> Socket<usize, Vec<Value>> {
    let ones = move |repetitions: usize| wide_bytes(vec![u128::MAX; copies.min(repetitions)]);
    Socket {
        kind: Kind::ToCarthesian,
        operands: Box::new(move |&repetitions, _| vec![ones(repetitions)]),
        conversions: Box::new(|&repetitions| repetitions as u64),
        answer: |outputs| part_values(outputs).collect(),
    }
}

/// The same for `value`, which is that of the 128 ones.
pub fn all_ones_to_bm1pi(copies: usize, value: Value) -> Socket<usize, Vec<u128>> {
    let parts = move |repetitions: usize| part_bytes(&vec![value; copies.min(repetitions)]);
    Socket {
        kind: Kind::ToBm1pi,
        operands: Box::new(move |&repetitions, _| parts(repetitions)),
        conversions: Box::new(|&repetitions| repetitions as u64),
        answer: |outputs| wide_values(&outputs[0]).collect(),
    }
}

fn on_limbs<I: 'static, A>(
    kind: Kind,
    operands: fn(&I) -> &Pair,
    answer: fn(&[Vec<u8>]) -> A,
) -> Socket<I, A> {
    let operands = move |input: &I, limb_bytes| {
        let numbers = operands(input).each_ref();
        let numbers = numbers.map(|number| wire::to_bytes(number.limbs()));
        arguments(kind, limb_bytes, numbers)
    };
    Socket {
        kind,
        operands: Box::new(operands),
        conversions: Box::new(|_| 1),
        answer,
    }
}

/// Pads or trims two little-endian numbers to what the header promises a function of `kind`.
pub fn arguments(kind: Kind, limb_bytes: usize, [mut a, mut b]: [Vec<u8>; 2]) -> Message {
    if kind == Kind::Div {
        let zeros = b.iter().rev().take_while(|&&byte| byte == 0).count();
        b.truncate((b.len() - zeros).next_multiple_of(limb_bytes));
    }
    let (a_len, b_len) = (a.len().max(limb_bytes), b.len().max(limb_bytes));
    let longer = a_len.max(b_len);
    a.resize(if kind == Kind::Mul { a_len } else { longer }, 0);
    b.resize(if kind == Kind::Add { longer } else { b_len }, 0);
    vec![a, b]
}

fn natural(bytes: &[u8]) -> Natural {
    // An odd number of 32-bit limbs.
    let mut bytes = bytes.to_vec();
    bytes.resize(bytes.len().next_multiple_of(8), 0);
    Natural::from_limb_vec(wire::to_limbs(&bytes))
}
