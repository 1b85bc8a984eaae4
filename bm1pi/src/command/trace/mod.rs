//! The working of a conversion, as a textbook sets it out.

mod bytes;

use bm1pi::{Bm1pi, DecodeVariant, EncodeVariant, Gaussian, format_gaussian};
use console::note;
use fixedpoint::{Integer, Natural};
use worksheet::{Sheet, Table, superscript};

use super::{arguments::Base, pattern::Notation};

/// The working of `to-cartesian`: that of `variant` if it has one, and else the sum of powers.
pub fn decoding(number: &Bm1pi, base: Base, variant: DecodeVariant) -> Sheet {
    match (variant, number.to_bits()) {
        (DecodeVariant::Horner, _) => return horner(number, base),
        (DecodeVariant::BytePattern | DecodeVariant::SseMatrix, Ok(bits)) => {
            return bytes::matrix_product(bits, base, variant);
        }
        (DecodeVariant::Auto | DecodeVariant::BitSum, _) => {}
        _ => note(format_args!(
            "the trace shows the sum of powers, not {variant}; horner has a trace of its own, as \
             have byte-pattern and sse-matrix up to 128 digits"
        )),
    }
    sum_of_powers(number, base)
}

/// The working of `to-bm1pi`, which is that of repeated division whatever the `variant`.
pub fn encoding(value: &Gaussian, base: Base, variant: EncodeVariant, notation: Notation) -> Sheet {
    if !matches!(variant, EncodeVariant::Auto | EncodeVariant::Division) {
        note(format_args!(
            "the trace shows repeated division, not {variant}"
        ));
    }
    division_table(value, base, notation)
}

/// With true minus signs, which LaTeX needs.
fn typeset(text: impl ToString) -> String {
    text.to_string().replace('-', "−")
}

fn show(z: &Gaussian) -> String {
    typeset(format_gaussian(z)).replace('i', "𝑖")
}

fn name(base: Base) -> &'static str {
    match base {
        Base::MinusOnePlusI => "−1+𝑖",
        Base::MinusOneMinusI => "−1−𝑖",
    }
}

fn beta(base: Base) -> Gaussian {
    base.reflect(Gaussian::new(Integer::from(-1), Integer::from(1)))
}

/// The power of each digit that is 1, and the running sum.
fn sum_of_powers(number: &Bm1pi, base: Base) -> Sheet {
    let mut table = Table::new(["$𝑘$", "digit", "$βᵏ$", "sum"]).keyed_by(2);
    let mut power = Gaussian::from(Integer::from(1));
    let mut sum = Gaussian::default();
    let mut terms = Vec::new();
    for place in 0..number.digit_count().max(1) {
        let digit = number.digit(place);
        if digit {
            sum += &power;
            terms.push(format!("β{}", superscript(place as i64)));
        }
        table.row([
            place.to_string(),
            u8::from(digit).to_string(),
            show(&power),
            show(&sum),
        ]);
        power *= beta(base);
    }
    terms.reverse();
    let terms = if terms.is_empty() {
        "0".to_owned()
    } else {
        terms.join(" + ")
    };
    let mut sheet = Sheet::working(format!(
        "${number}$ in base ${}$ as a sum of powers",
        name(base)
    ));
    sheet
        .text(format!(
            "Digit $𝑘$, counted from the right, has the weight $βᵏ$, where $β = {}$.",
            name(base)
        ))
        .table(table)
        .text(format!("${number} = {terms} = {}$", show(&sum)))
        .data("result", format_gaussian(&sum));
    sheet
}

/// Horner's rule, from the leading digit down.
fn horner(number: &Bm1pi, base: Base) -> Sheet {
    let mut table = Table::new(["digit", "$β ×$ sum", "new sum"]).keyed_by(1);
    let mut sum = Gaussian::default();
    for place in (0..number.digit_count().max(1)).rev() {
        let digit = u8::from(number.digit(place));
        sum *= beta(base);
        let product = show(&sum);
        sum.re += Integer::from(digit);
        table.row([digit.to_string(), product, show(&sum)]);
    }
    let base = name(base);
    let mut sheet = Sheet::working(format!("${number}$ in base ${base}$ by Horner's rule"));
    sheet
        .text(format!(
            "The sum starts as $0$. For each digit from the left, multiply it by $β = {base}$ and \
             add the digit."
        ))
        .table(table)
        .text(format!("${number} = {}$", show(&sum)))
        .data("result", format_gaussian(&sum));
    sheet
}

/// Repeated division by the base, one row for each digit.
fn division_table(value: &Gaussian, base: Base, notation: Notation) -> Sheet {
    let mut table = Table::new([
        "real",
        "imaginary",
        "$2 ×$ quotient",
        "correction",
        "remainder",
    ])
    .keyed_by(2);
    // 2/β is the conjugate of β.
    let two_over_beta = beta(base).conj();
    let mut z = value.clone();
    let mut pattern = Natural::default();
    for place in 0.. {
        let twice_quotient = &z * &two_over_beta;
        let remainder = u8::from(twice_quotient.re.is_odd());
        let correction = -two_over_beta.scale(remainder.into());
        table.row([
            typeset(&z.re),
            typeset(&z.im),
            show(&twice_quotient),
            if remainder == 1 {
                show(&correction)
            } else {
                "0".to_owned()
            },
            remainder.to_string(),
        ]);
        pattern.set_bit(place, remainder == 1);
        z = (twice_quotient + correction).unscale(2.into());
        if z == Gaussian::default() {
            break;
        }
    }
    let number = Bm1pi::from_pattern(pattern);
    let mut sheet = Sheet::working(format!(
        "${}$ in base ${}$ by repeated division",
        show(value),
        name(base)
    ));
    let (doubled, correction) = match base {
        Base::MinusOnePlusI => ("(𝑚 − 𝑛) − (𝑛 + 𝑚)𝑖", "1+𝑖"),
        Base::MinusOneMinusI => ("−(𝑛 + 𝑚) + (𝑛 − 𝑚)𝑖", "1−𝑖"),
    };
    sheet
        .text(format!("Twice the quotient of $𝑛 + 𝑚𝑖$ by ${}$ is ${doubled}$.", name(base)))
        .text(format!(
            "If its parts are odd, the remainder is 1 and the correction ${correction}$ makes them even."
        ))
        .text("Half of the corrected value starts the next row.")
        .table(table)
        .text(format!("The remainders from the bottom up: ${} = {number}$", show(value)))
        .data("result", notation.format(&number));
    if notation != Notation::Bits {
        let name = if notation == Notation::Hex {
            "hexadecimal"
        } else {
            "decimal"
        };
        sheet.text(format!(
            "That pattern in {name}: ${}$",
            notation.format(&number)
        ));
    }
    sheet
}
