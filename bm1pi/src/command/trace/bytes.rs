//! Decoding a byte at a time, as the product of three matrices.
//!
//! Every number here is what the named kernel returns for a part of the pattern. Where the CPU
//! lacks that kernel, another gives the same numbers.

use bm1pi::{Bm1pi, Complex, DecodeVariant, Decoder};
use worksheet::{Sheet, Table, Term, superscript};

use super::{Base, name, typeset};

const BYTES: usize = 16;

/// The equation filled in, and then the order in which `variant` adds up the bytes.
pub(super) fn matrix_product(bits: u128, base: Base, variant: DecodeVariant) -> Sheet {
    let decoder = Decoder::new(variant).unwrap_or_default();
    let value = |bits: u128| base.reflect(decoder.decode(bits));
    let show = |bits: u128| typeset(format_args!("{}{:+}𝑖", value(bits).re, value(bits).im));
    let parts = |values: &[Complex<i128>]| {
        let row = |part: fn(&Complex<i128>) -> i128| values.iter().map(part).map(typeset).collect();
        Term::Matrix(vec![row(|z| z.re), row(|z| z.im)])
    };
    let bytes = bits.to_le_bytes();
    let powers: Vec<_> = (0..8).map(|place| value(1 << place)).collect();
    let digits = |place: u8| bytes.map(|byte| (byte >> place & 1).to_string()).into();
    let weight = |byte: usize| format!("16{}", superscript(byte as i64));

    let number = Bm1pi::from_pattern(bits);
    let mut sheet = Sheet::working(format!("${number}$ in base ${}$ by {variant}", name(base)));
    sheet
        .text(format!(
            "With $β = {}$, $β⁸ = 16$, so byte $𝑘$ has the weight $16ᵏ$. The first matrix holds the \
             real and the imaginary parts of $β⁰$ to $β⁷$. Column $𝑘$ of the second is byte $𝑘$, \
             lowest digit on top.",
            name(base)
        ))
        .equation(vec![
            parts(&powers),
            Term::Matrix((0..8).map(digits).collect()),
            Term::Matrix((0..BYTES).map(|byte| vec![weight(byte)]).collect()),
            Term::Formula("=".into()),
            parts(&[value(bits)]),
        ]);

    // The matrix kernels work on all 16 bytes. The scalar one starts at the highest that is not 0.
    let (group, used, method) = match variant {
        DecodeVariant::BytePattern => (
            1,
            BYTES - bits.leading_zeros() as usize / 8,
            "From the highest byte that is not zero, multiply the sum by $16$ and add the byte's \
             value, which is the first matrix times its column.",
        ),
        _ => (
            4,
            BYTES,
            "The first matrix times a column is that byte's value. Four values, weighted by $16³$ \
             down to $16⁰$, make a group. From the top, multiply the sum by $16⁴$ and add the group.",
        ),
    };
    let headings = ["$𝑘$", "byte", "value", "sum"];
    let mut values = Table::new(&headings[..if group == 1 { 4 } else { 3 }]).keyed_by(1);
    let mut groups = Table::new(["bytes", "group", "sum"]).keyed_by(1);
    for index in (0..used).rev() {
        let (byte, from_here) = (bytes[index], bits >> (8 * index));
        let cells = [index.to_string(), format!("{byte:08b}"), show(byte.into())];
        if group == 1 {
            values.row(cells.into_iter().chain([show(from_here)]));
        } else if byte != 0 {
            values.row(cells);
        }
        if group > 1 && index % group == 0 {
            let range = format!("{}$ to ${index}", index + group - 1);
            groups.row([range, show((from_here as u32).into()), show(from_here)]);
        }
    }
    let z = value(bits);
    sheet
        .text(method)
        .table(values)
        .table(groups)
        .text(format!("${number} = {}$", show(bits)))
        .data("result", format!("{}{:+}i", z.re, z.im));
    sheet
}
