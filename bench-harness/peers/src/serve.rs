//! Times one operation on request. The protocol is described in `wire`.

use std::io;

use crate::wire::{self, Message, answer_requests};
use crate::{Library, listings};

/// Decimal digits, ready for Rust and for C.
pub struct Digits(String);

impl Digits {
    fn new(bytes: &[u8]) -> Self {
        Self(String::from_utf8_lossy(bytes).into_owned() + "\0")
    }

    pub fn as_str(&self) -> &str {
        &self.0[..self.0.len() - 1]
    }

    #[cfg(feature = "flint")]
    pub fn as_ptr(&self) -> *const std::ffi::c_char {
        self.0.as_ptr().cast()
    }
}

pub fn serve<L: Library>(operation: &str) -> io::Result<()> {
    let number = |bytes: &[u8]| L::from_limbs(&wire::to_limbs(bytes));
    let one = |message: Message| number(&message[0]);
    let two = |message: Message| (number(&message[0]), number(&message[1]));
    let three = |message: Message| [0, 1, 2].map(|part| number(&message[part]));
    let bytes = |number: L| wire::to_bytes(&number.to_limbs());
    let single = |number: L| vec![bytes(number)];
    let pair = |(first, second): (L, L)| vec![bytes(first), bytes(second)];
    match operation {
        "add" => answer_requests(two, |(a, b)| a.sum(b), single),
        "mul" => answer_requests(two, |(a, b)| a.mul(b), single),
        "square" => answer_requests(one, L::square, single),
        "div" => answer_requests(two, |(a, b)| a.div_rem(b), pair),
        "sqrt" => answer_requests(one, L::sqrt_rem, pair),
        "gcd" => answer_requests(two, |(a, b)| a.gcd(b), single),
        "modpow" => answer_requests(three, |[a, e, m]| a.modpow(e, m), single),
        "print" => answer_requests(one, L::print, |text| vec![text]),
        "parse" => answer_requests(|message| Digits::new(&message[0]), L::parse, single),
        "program" => {
            let read = |message: Message| {
                let program = listings::find::<L>(&String::from_utf8_lossy(&message[2]));
                let operands = [0, 1].map(|part| number(&message[part]));
                (
                    program.expect("a program of this version"),
                    wire::to_limbs(&message[3])[0],
                    operands,
                )
            };
            answer_requests(
                read,
                |(program, size, operands)| program(*size, operands),
                single,
            )
        }
        _ => Err(crate::usage()),
    }
}
