//! The steps of the library's bitwise division.

use super::staircase::{self, Step};
use super::{MAX_STEPS, too_long};
use crate::command::exact::{Answer, Exact};
use crate::command::operand::Typed;
use crate::command::{Job, refusal};
use crate::div::bitwise;
use crate::fixed::{Rest, Scale, Truncated};
use crate::{Binary, Natural};
use console::Failure;
use worksheet::{Sheet, Table, superscript};

pub(super) fn sheet(job: &Job, operands: &[Typed], base: u32) -> Result<(Sheet, Answer), Failure> {
    let values = operands.iter().map(|operand| operand.value::<Binary>(job));
    let exact = Exact::of(job, values.collect::<Result<_, _>>()?)?;
    let (ratio, to) = (&exact.ratio, job.options.to);
    let places = match job.options.places {
        Some(places) => places,
        None => (exact.answer(job)?.text.split_once('.'))
            .map_or(0, |(_, fraction)| fraction.len() as u64),
    };
    let whole = |scale: Scale, value| scale.times(value).map_err(refusal);
    let numerator = whole(ratio.scale.numerator(), ratio.numerator.magnitude())?;
    let divisor = whole(ratio.scale.denominator(), &ratio.denominator)?;
    let dividend = whole(Scale::power(to, places), &numerator)?;
    if dividend.bit_len() >= divisor.bit_len() + MAX_STEPS {
        return Err(too_long(MAX_STEPS, "quotient bits"));
    }

    let mut steps = Vec::new();
    let (quotient, remainder) =
        bitwise::div_rem(job.engine, &dividend, &divisor, |position, bit, rest| {
            let remainder = Natural::from_limbs(rest);
            steps.push(Step {
                position,
                bit,
                remainder,
            });
        });
    let [quotient, remainder] = [quotient, remainder].map(Natural::from_limb_vec);

    let spell = |number: &Natural| number.to_str_radix(base);
    let mut sheet = Sheet::working(format!("Bitwise division, written in base {base}"));
    let problem = format!(
        "Without signs and points, this is ${} ÷ {}$",
        spell(&numerator),
        spell(&divisor)
    );
    // In a power of two the quotient's bits are the result's own. Otherwise they count units.
    let (point, scaled) = match to.is_power_of_two() || places == 0 {
        true => (places * u64::from(to.ilog2()), false),
        false => (0, true),
    };
    sheet.text(match scaled {
        true => format!(
            "{problem}. To {places} places in base {to} that is ${} ÷ {}$, in units of the last place.",
            spell(&dividend),
            spell(&divisor)
        ),
        false => format!("{problem}, down to the bit of weight $2{}$.", superscript(-(point as i64))),
    });

    if let (Some(first), Some(last)) = (steps.first(), steps.last()) {
        let start = &dividend >> (first.position + 1);
        staircase::draw(&mut sheet, [&dividend, &divisor, &start], &steps);
        sheet.text(format!(
            "Bit by bit, in base {base}: the remainder starts as ${}$. Each step doubles it, adds \
             the dividend's next bit, and subtracts the divisor if it fits.",
            spell(&start)
        ));
        let mut table = Table::new([
            "weight",
            "next bit",
            "doubled",
            "compare",
            "quotient bit",
            "remainder",
        ])
        .keyed_by(1);
        for Step {
            position,
            bit,
            remainder: rest,
        } in &steps
        {
            table.row([
                format!("2{}", superscript(*position as i64 - point as i64)),
                u8::from(dividend.bit(*position)).to_string(),
                if *bit {
                    spell(&(rest + &divisor))
                } else {
                    spell(rest)
                },
                format!("{} {}", if *bit { "≥" } else { "<" }, spell(&divisor)),
                u8::from(*bit).to_string(),
                spell(rest),
            ]);
        }
        sheet.table(table);
        if last.position > 0 {
            sheet.text("Nothing is left, so all further bits are 0.");
        }
        if scaled {
            sheet.text(format!(
                "The bits ${quotient:b}$ are ${}$ units.",
                spell(&quotient)
            ));
        }
    } else {
        sheet.text("The divisor does not fit once, so every bit is 0.");
    }

    let truncated = Truncated::quotient(quotient, &remainder, Rest::Zero, &divisor);
    Ok((sheet, exact.written(job, truncated, places)?))
}
