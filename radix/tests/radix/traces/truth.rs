//! Every line of a trace is true as it reads: a reader who knows only the page checks each one.

use std::iter::Peekable;
use std::str::Chars;

use num_bigint::BigInt;
use proptest::prelude::*;
use radix::{
    Base, ConvertAlgorithm, DivAlgorithm, Expansion, Format, MulAlgorithm, Signed, SubAlgorithm,
    Tail, Trace,
};
use serde_json::Value;

use crate::oracle::{self, base};

/// Reads numbers and arithmetic in the base of a page.
#[derive(Clone, Copy)]
struct Reader(Base);

type Text<'a> = Peekable<Chars<'a>>;

impl Reader {
    fn number(self, text: &str) -> BigInt {
        oracle::value(&Signed::parse(text, self.0).expect(text))
    }

    /// A numerator and a denominator.
    fn fraction(self, text: &str) -> [BigInt; 2] {
        let x = Expansion::parse(text, self.0).expect(text);
        let up_to = |places: usize| {
            let scale = oracle::power(self.0, places);
            let fraction = oracle::horner(self.0, &x.places()[..places]);
            [oracle::natural(x.whole()) * &scale + fraction, scale]
        };
        let ([all, scale], [head, head_scale]) = match x.tail() {
            Tail::Repeats(len) => (up_to(x.places().len()), up_to(x.places().len() - len)),
            _ => return up_to(x.places().len()),
        };
        [all - head, scale - head_scale]
    }

    fn value(self, formula: &str) -> BigInt {
        let formula = formula.replace(' ', "");
        let text = &mut formula.chars().peekable();
        let value = self.sum(text);
        assert_eq!(text.next(), None, "{formula}");
        value
    }

    fn sum(self, text: &mut Text) -> BigInt {
        let mut sum = self.product(text);
        while let Some(sign) = text.next_if(|c| "+−".contains(*c)) {
            sum += self.product(text) * if sign == '+' { 1 } else { -1 };
        }
        sum
    }

    fn product(self, text: &mut Text) -> BigInt {
        let mut product = self.factor(text);
        while let Some(operator) = text.next_if(|c| "×÷".contains(*c)) {
            let factor = self.factor(text);
            if operator == '×' {
                product *= factor;
            } else {
                let floor = text.peek() == Some(&'⌋');
                assert!(floor || &product % &factor == BigInt::ZERO, "not exact");
                product /= factor;
            }
        }
        product
    }

    fn factor(self, text: &mut Text) -> BigInt {
        match text.next_if(|c| "−(⌊".contains(*c)) {
            Some('−') => -self.factor(text),
            Some(_) => (self.sum(text), text.next()).0,
            None => {
                let digit = || text.next_if(|c| c.is_ascii_alphanumeric() || *c == ':');
                self.number(&std::iter::from_fn(digit).collect::<String>())
            }
        }
    }

    /// Checks each clause that has a relation in it, and returns how many there are.
    fn relations(self, text: &str) -> usize {
        if let Some((division, remainder)) = text.split_once(", remainder ") {
            let (x, rest) = division.split_once(" ÷ ").unwrap();
            let (y, quotient) = rest.split_once(" = ").unwrap();
            assert!(self.value(remainder).magnitude() < self.value(y).magnitude());
            return self.relations(&format!("{x} = {quotient} × {y} + {remainder}"));
        }
        let holds = |clause: &str| {
            let relation = clause.chars().find(|c| "<=>".contains(*c))?;
            let (left, right) = clause.trim_start_matches(" then").split_once(relation)?;
            let order = self.value(left).cmp(&self.value(right));
            assert_eq!(
                ['<', '=', '>'][(order as i8 + 1) as usize],
                relation,
                "{text}"
            );
            Some(())
        };
        // Karatsuba's definitions name no numbers. They are checked on its table.
        let clauses = text.split([',', '.']).filter(|_| !text.starts_with("low"));
        clauses.filter_map(holds).count()
    }

    /// Under each rule stands the sum, or the product, of the lines above it.
    fn grid(self, rows: &[Vec<String>], rules: &[usize]) {
        let width = rows[0].len() - 2;
        let value = |row: &[String]| -> BigInt {
            let negative = row[..=width].iter().any(|cell| cell == "−");
            let digit = |sum: BigInt, cell: &String| match cell.as_str() {
                "" | "+" | "−" => sum * self.0.get(),
                digit => sum * self.0.get() + self.number(digit),
            };
            row[1..=width].iter().fold(BigInt::ZERO, digit) * if negative { -1 } else { 1 }
        };
        let blanks = |row: &[String]| {
            row[1..=width]
                .iter()
                .rev()
                .take_while(|c| c.is_empty())
                .count()
        };
        let unit = |row: &[String]| oracle::power(self.0, blanks(row));
        let is_carries =
            |row: &&Vec<String>| matches!(row[width + 1].get(..4), Some("carr" | "borr"));
        let last = &rows[rows.len() - 1];

        if let Some(divisor) = rows[1][0].strip_suffix(" )") {
            let (quotient, dividend) = (value(&rows[0]), value(&rows[1]));
            assert_eq!(quotient * self.number(divisor) + value(last), dividend);
            let mut above = &dividend / unit(&rows[2]) * unit(&rows[2]);
            for (index, row) in rows.iter().enumerate().skip(2) {
                let note = &row[width + 1];
                let (words, formula) = note.split_once(": ").unwrap_or((note, note));
                if let Some(digit) = words.strip_prefix("bring down ") {
                    assert_eq!(digit, rows[1][width - blanks(row)]);
                    above += self.number(digit) * unit(row);
                } else if !rules.contains(&index) {
                    above += value(row);
                }
                if formula.contains(['×', '+']) {
                    assert_eq!(
                        (self.value(formula) * unit(row)).magnitude(),
                        value(row).magnitude()
                    );
                }
                if rules.contains(&index) || words.starts_with("bring down") {
                    assert_eq!(value(row), above, "line {index}");
                }
                if rules.contains(&index) {
                    assert_eq!(note == "negative", above < BigInt::ZERO);
                }
            }
            return;
        }
        let lines: Vec<&Vec<String>> = rows.iter().filter(|row| !is_carries(row)).collect();
        let (x, y) = (value(lines[0]), value(lines[1]));
        if lines[1][0] == "×" {
            assert_eq!(&x * y, value(last));
            let partials = &lines[2..lines.len() - 1];
            let sum: BigInt = partials.iter().map(|row| value(row)).sum();
            assert!(partials.is_empty() || sum == value(last));
            for row in partials
                .iter()
                .filter(|row| row[width + 1].starts_with('×'))
            {
                assert_eq!(
                    &x * self.value(&format!("1{}", row[width + 1])) * unit(row),
                    value(row)
                );
            }
            return;
        }
        let carry_in = u8::from(rows.iter().filter(is_carries).any(|row| row[width] == "1"));
        let places = last[1..=width]
            .iter()
            .filter(|cell| !cell.is_empty())
            .count();
        let lost = match last[width + 1].as_str() {
            "without the carry" => 1,
            "with the borrow" => -1,
            _ => 0,
        };
        assert_eq!(
            x + y + carry_in,
            value(last) + oracle::power(self.0, places) * lost
        );
    }

    /// The cells of a row agree as their headings say.
    fn row(self, header: &[String], row: &[String], to: Reader) {
        let header: Vec<&str> = header.iter().map(String::as_str).collect();
        let at = |column: usize| self.value(&row[column]);
        match header[..] {
            [
                "column",
                "products",
                "carry in",
                "sum",
                "digit",
                "carry out",
            ] => {
                assert_eq!(at(1) + at(2), at(3));
                assert_eq!(at(5) * self.0.get() + at(4), at(3));
            }
            ["depth", _, _, "low", "high", "cross", "middle", "product"] => {
                let halves =
                    |cell: &str| cell.split('|').map(|n| self.number(n)).collect::<Vec<_>>();
                let joint = if self.0.get() > 36 { ":" } else { "" };
                let whole = |column: usize| self.number(&row[column].replace('|', joint));
                let (x, y) = (halves(&row[1]), halves(&row[2]));
                let cross = (&x[0] + &x[1]) * (&y[0] + &y[1]);
                let middle = at(5) - at(3) - at(4);
                let expected = [
                    &x[1] * &y[1],
                    &x[0] * &y[0],
                    cross,
                    middle,
                    whole(1) * whole(2),
                ];
                assert_eq!([3, 4, 5, 6, 7].map(at), expected);
            }
            ["number", by, "remainder", ..] => {
                assert_eq!(at(1) * self.value(&by.replace('÷', "")) + at(2), at(0));
                assert_eq!(to.number(&row[row.len() - 1]), at(2));
            }
            ["digit", "step", "value so far"] => {
                assert_eq!(to.value(&row[1]), to.number(&row[2]));
                assert_eq!(to.value(row[1].rsplit('+').next().unwrap()), at(0));
            }
            ["fraction", by, "digit"] => {
                let ([a, b], [c, d]) = (self.fraction(&row[0]), self.fraction(&row[1]));
                assert_eq!(a * self.value(&by.replace('×', "")) * d, c * b);
                assert_eq!(
                    to.number(&row[2]),
                    self.number(row[1].split('.').next().unwrap())
                );
            }
            ["position", ..] => row.iter().for_each(|cell| _ = self.relations(cell)),
            _ => panic!("no check for {header:?}"),
        }
    }
}

/// `to` is the new base of a conversion, whose closing line the tests of conversion check.
fn check(trace: &Trace, to: Option<Base>) {
    let page: Value = trace.render(Format::Json).parse().unwrap();
    let reader = Reader(base(page["base"].as_u64().unwrap()));
    let mut relations = 0;
    for block in page["blocks"].as_array().unwrap() {
        let field = |name: &str| block[name].clone();
        if let Some(text) = block["text"].as_str() {
            relations += if to.is_none() {
                reader.relations(text)
            } else {
                1
            };
            continue;
        }
        let rows: Vec<Vec<String>> = serde_json::from_value(field("rows")).unwrap();
        let header: Vec<String> = serde_json::from_value(field("header")).unwrap();
        let rules: Vec<usize> = serde_json::from_value(field("rules_above")).unwrap();
        if header.is_empty() {
            reader.grid(&rows, &rules);
            continue;
        }
        for row in &rows {
            reader.row(&header, row, to.map_or(reader, Reader));
        }
    }
    assert!(relations > 0, "the closing line was not read");
}

#[test]
#[should_panic = "line 3"]
fn a_digit_brought_down_onto_a_negative_result_is_caught() {
    let lines = [
        "||0|6|quotient",
        "7 )||4|3|",
        "|−|7||",
        "|−|2|7|negative",
        "|||1|",
    ];
    let rows = lines.map(|line| line.split('|').map(String::from).collect());
    Reader(Base::DECIMAL).grid(&rows, &[1, 3]);
}

proptest! {
    #![proptest_config(oracle::config(150))]

    #[test]
    fn every_line_of_arithmetic_is_true((x, y) in oracle::pairs(3)) {
        let [a, b] = [&x, &y].map(Signed::magnitude);
        let width = a.as_slice().len().max(b.as_slice().len()).max(1);
        let mut traces = vec![Trace::add(&x, &y)?, Trace::compare(&x, &y)?, Trace::add_fixed(a, b, width)?];
        for &algorithm in SubAlgorithm::ALL {
            traces.extend([Trace::sub(&x, &y, algorithm)?, Trace::sub_fixed(a, b, width, algorithm)?]);
        }
        for &algorithm in MulAlgorithm::ALL {
            traces.push(Trace::mul(&x, &y, algorithm)?);
        }
        let quick = |&&algorithm: &&DivAlgorithm| a.base().get() <= 60 || algorithm == DivAlgorithm::Long;
        for &algorithm in DivAlgorithm::ALL.iter().filter(quick).filter(|_| !b.is_zero()) {
            traces.push(Trace::div_rem(&x, &y, algorithm)?);
        }
        traces.iter().for_each(|trace| check(trace, None));
    }

    #[test]
    fn every_line_of_a_conversion_is_true((x, y) in oracle::pairs(2), to in oracle::bases(), repeats: bool) {
        let [whole, places] = [&x, &y].map(Signed::magnitude);
        let typed = if repeats { format!("{whole}.({places})") } else { format!("{whole}.{places}") };
        let x = Expansion::parse(&typed, whole.base())?;
        for &algorithm in ConvertAlgorithm::ALL {
            check(&Trace::convert(&x, to, 6, algorithm)?, Some(to));
        }
    }
}
