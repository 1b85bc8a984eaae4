//! Other people's test vectors: BoringSSL's blocks of `Key = hex`, and the OEIS's b-files.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use numerals::is_blank;

use super::input::Input;
use super::number::{BINARY, Number};
use super::properties::claims::Claim;
use super::property::{Against, Property};

/// The textbook algorithms that check a vector are quadratic.
const MAX_DIGITS: usize = 100_000;
const MAX_SHIFT: u64 = 1_000_000;
const MAX_PELL_INDEX: u64 = 250_000;
const MAX_CASES: usize = 1_000_000;

/// The key that names a BoringSSL block, the claim that it makes, and its numbers in order.
const BLOCKS: [(&str, Claim, &[&str]); 10] = [
    ("Sum", Claim::Sum, &["A", "B", "Sum"]),
    ("Product", Claim::Product, &["A", "B", "Product"]),
    ("Square", Claim::Product, &["A", "A", "Square"]),
    (
        "Quotient",
        Claim::Quotient,
        &["A", "B", "Quotient", "Remainder"],
    ),
    ("LShift1", Claim::LeftShift, &["A", "LShift1"]),
    ("LShift", Claim::LeftShift, &["A", "LShift", "N"]),
    ("RShift", Claim::RightShift, &["A", "RShift", "N"]),
    ("GCD", Claim::Gcd, &["A", "B", "GCD", "LCM"]),
    ("ModExp", Claim::ModularPower, &["A", "E", "M", "ModExp"]),
    ("ModInv", Claim::ModularInverse, &["A", "M", "ModInv"]),
];

const SEQUENCES: [(&str, Claim); 5] = [
    ("000129", Claim::Pell),
    ("066321", Claim::Pattern),
    ("256441", Claim::PatternOfNegative),
    ("318438", Claim::RealPart),
    ("318439", Claim::ImaginaryPart),
];

/// A line, without its comment, and its number.
type Line<'a> = (usize, &'a str);

/// The cases read so far.
#[derive(Debug, Default)]
pub struct Vectors {
    claims: BTreeMap<Claim, Vec<Input>>,
    /// What was passed over, and why.
    pub unread: Vec<String>,
}

impl Vectors {
    /// Reads one file. A b-file is known by the sequence number in its name, and a BoringSSL file
    /// by its content. An error gives the line.
    pub fn read(&mut self, name: &str, text: &str) -> Result<(), String> {
        let lines = (1..)
            .zip(any_lines(text))
            .filter(|(_, line)| !line.trim_start_matches(is_blank).starts_with('#'))
            .map(|(at, line)| {
                (
                    at,
                    line.split('#').next().unwrap_or("").trim_matches(is_blank),
                )
            });
        let sequence = SEQUENCES.iter().find(|(number, _)| name.contains(number));
        let is_pair = |line: &str| {
            line.split_once('=')
                .is_some_and(|(key, _)| key.trim().chars().all(char::is_alphanumeric))
        };
        let before = (self.cases(), self.unread.len());
        if let Some(&(_, claim)) = sequence {
            lines
                .filter(|(_, line)| !line.is_empty())
                .try_for_each(|line| self.term(name, claim, line))?;
        } else if lines
            .clone()
            .find(|(_, line)| !line.is_empty())
            .is_some_and(|(_, line)| is_pair(line))
        {
            self.blocks(name, lines)?;
        }
        if before == (self.cases(), self.unread.len()) {
            self.unread.push(format!(
                "{name:?}: it has no BoringSSL blocks and no terms of a known sequence"
            ));
        }
        Ok(())
    }

    pub fn cases(&self) -> usize {
        self.claims.values().map(Vec::len).sum()
    }

    pub fn properties(&self) -> Vec<Property> {
        let claims = self.claims.iter();
        let known = claims.flat_map(|(claim, inputs)| claim.properties("vectors", inputs));
        known
            .map(|property| Property {
                against: Against::Vectors,
                ..property
            })
            .collect()
    }

    fn add(
        &mut self,
        claim: Claim,
        mut input: Input,
        name: &str,
        line: usize,
    ) -> Result<(), String> {
        if self.cases() >= MAX_CASES {
            return Err(format!(
                "line {line}: the limit is {MAX_CASES} cases; split the folder"
            ));
        }
        input.origin = Some(format!("{name:?}, line {line}"));
        self.claims.entry(claim).or_default().push(input);
        Ok(())
    }

    fn term(&mut self, name: &str, claim: Claim, (at, line): Line) -> Result<(), String> {
        let mut words = line.split(is_blank).filter(|word| !word.is_empty());
        let (Some(index), Some(term), None) = (words.next(), words.next(), words.next()) else {
            return Err(format!(
                "line {at}: a b-file has an index and a term on each line"
            ));
        };
        let most = if claim == Claim::Pell {
            MAX_PELL_INDEX
        } else {
            u64::MAX
        };
        let input = Input::of([Number::from_big(BINARY, &number((at, term), 10)?)]);
        self.add(
            claim,
            input.with("n", count((at, index), 10, most)?),
            name,
            at,
        )
    }

    fn blocks<'a>(
        &mut self,
        name: &str,
        lines: impl Iterator<Item = Line<'a>>,
    ) -> Result<(), String> {
        let mut block = BTreeMap::new();
        let mut others = 0;
        for (at, line) in lines.chain([(0, "")]) {
            if let Some((key, value)) = line.split_once('=') {
                if block.insert(key.trim(), (at, value.trim())).is_some() {
                    return Err(format!(
                        "line {at}: the block has this key already; put a blank line between blocks"
                    ));
                }
            } else if !line.is_empty() {
                return Err(format!(
                    "line {at}: write `Key = hexadecimal number`, or start a comment with #"
                ));
            } else if !block.is_empty() {
                others += usize::from(!self.block(name, &std::mem::take(&mut block))?);
            }
        }
        if others > 0 {
            self.unread
                .push(format!("blocks of other operations in {name:?}: {others}"));
        }
        Ok(())
    }

    /// Returns whether the block is of an operation that the crates have.
    fn block(&mut self, name: &str, block: &BTreeMap<&str, Line>) -> Result<bool, String> {
        let start = block.values().map(|&(at, _)| at).min().unwrap_or(0);
        let Some(&(kind, claim, keys)) = BLOCKS.iter().find(|(kind, ..)| block.contains_key(kind))
        else {
            return Ok(false);
        };
        let mut input = if kind == "LShift1" {
            Input::default().with("shift", 1)
        } else {
            Input::default()
        };
        for &key in keys {
            let lacking =
                || format!("line {start}: this {kind} block has no {key}; is the file cut short?");
            let &value = block.get(key).ok_or_else(lacking)?;
            match key {
                "N" => input = input.with("shift", count(value, 16, MAX_SHIFT)?),
                _ => input
                    .numbers
                    .push(Number::from_big(BINARY, &number(value, 16)?)),
            }
        }
        let divisor = match claim {
            Claim::Quotient | Claim::ModularInverse => input.numbers.get(1),
            Claim::ModularPower => input.numbers.get(2),
            _ => None,
        };
        if divisor.is_some_and(Number::is_zero) {
            return Err(format!(
                "line {start}: this block divides by zero; remove it"
            ));
        }
        self.add(claim, input, name, start).map(|()| true)
    }
}

/// Lines that end in LF, CR LF or CR.
fn any_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().flat_map(|line| line.split('\r'))
}

fn number((at, text): Line, base: u32) -> Result<BigInt, String> {
    if text.len() > MAX_DIGITS {
        return Err(format!(
            "line {at}: the limit is {MAX_DIGITS} digits a number"
        ));
    }
    BigInt::parse_bytes(text.as_bytes(), base).ok_or_else(|| {
        let shown: String = text.chars().take(40).collect();
        format!("line {at}: {shown:?} is not a whole number in base {base}")
    })
}

fn count(line: Line, base: u32, most: u64) -> Result<u64, String> {
    let count = number(line, base)?.to_u64().filter(|&count| count <= most);
    count.ok_or_else(|| {
        format!(
            "line {}: an index or shift must be from 0 to {most}",
            line.0
        )
    })
}
