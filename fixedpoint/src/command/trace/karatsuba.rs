//! Karatsuba's multiplication on digits, with every split shown.
//!
//! The engine splits at limbs, and only operands of hundreds of digits. This run splits at digits
//! and goes down to single ones, so that an example fits a page.

use crate::command::Job;
use crate::command::exact::{Answer, Exact};
use crate::command::operand::Typed;
use crate::fixed::Ratio;
use crate::{Binary, Integer, Natural};
use console::Failure;
use worksheet::{Sheet, Table, superscript};

pub(super) fn sheet(job: &Job, operands: &[Typed], base: u32) -> Result<(Sheet, Answer), Failure> {
    let (a, b) = (
        operands[0].value::<Binary>(job)?,
        operands[1].value::<Binary>(job)?,
    );
    let (x, y) = (a.numerator.magnitude(), b.numerator.magnitude());
    let mut splits = Splits {
        base,
        rows: Vec::new(),
    };
    let product = splits.multiply(x, y, 0);

    let mut sheet = Sheet::working(format!("Karatsuba multiplication in base {base}"));
    let [x, y, digits] = [x, y, &product].map(|number| number.to_str_radix(base));
    sheet.text(format!(
        "Without signs and points, the digits give ${x} × {y} = {digits}$."
    ));
    if splits.rows.is_empty() {
        sheet.text("A factor has only one digit, so there is nothing to split.");
    } else {
        sheet.text(
            "$low = 𝑥₀𝑦₀$, $high = 𝑥₁𝑦₁$, $cross = (𝑥₀ + 𝑥₁)(𝑦₀ + 𝑦₁)$, \
             $middle = cross − low − high$, $product = high × shift² + middle × shift + low$.",
        );
        let header = [
            "depth",
            "$𝑥₁|𝑥₀$",
            "$𝑦₁|𝑦₀$",
            "shift",
            "low",
            "high",
            "cross",
            "middle",
            "product",
        ];
        sheet.table(Table::new(header).keyed_by(3).with_rows(splits.rows));
    }

    let negative = a.numerator.is_negative() != b.numerator.is_negative();
    let ratio = Ratio::new(Integer::from_parts(negative, product), a.scale * b.scale);
    Ok((sheet, Exact::from(ratio).answer(job)?))
}

struct Splits {
    base: u32,
    /// Each split comes before those of its three products.
    rows: Vec<Vec<String>>,
}

impl Splits {
    fn multiply(&mut self, x: &Natural, y: &Natural, depth: usize) -> Natural {
        let base = self.base;
        let spell = |number: &Natural| number.to_str_radix(base);
        let (x_len, y_len) = (spell(x).len(), spell(y).len());
        if x_len.min(y_len) == 1 {
            return x * y;
        }
        let half = x_len.max(y_len).div_ceil(2);
        let shift = Natural::from(base).pow(half as u64);
        let ((x1, x0), (y1, y0)) = (x.div_rem(&shift), y.div_rem(&shift));
        let row = self.rows.len();
        self.rows.push(vec![
            depth.to_string(),
            format!("{}|{:0>half$}", spell(&x1), spell(&x0)),
            format!("{}|{:0>half$}", spell(&y1), spell(&y0)),
            // Like every number of the row, the base is written in itself.
            format!("10{}", superscript(half as i64)),
        ]);

        let low = self.multiply(&x0, &y0, depth + 1);
        let high = self.multiply(&x1, &y1, depth + 1);
        let cross = self.multiply(&(x0 + x1), &(y0 + y1), depth + 1);
        let middle = &cross - &low - &high;
        let product = (&high * &shift + &middle) * &shift + &low;
        self.rows[row].extend([&low, &high, &cross, &middle, &product].map(spell));
        product
    }
}
