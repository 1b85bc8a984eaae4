//! The squarings of the Pell matrix, as the `matrix` crate does them, with their products counted.

use std::cell::Cell;

use console::Failure;
use fixedpoint::Natural;
use matrix::{Arithmetic, Compact, Doubling, Full, Operators, PellForm, Powering};
use worksheet::{Align, Sheet, Table, Term, subscript, superscript};

use super::{Base, check_length, counted};

/// A matrix with longer entries is too wide to print as one.
const MAX_ENTRY_DIGITS: usize = 16;

/// The working for Pell number `n`, which has about `digits` digits.
pub fn pell_number(n: u64, base: u32, digits: u64) -> Result<Sheet, Failure> {
    check_length(digits, "digits")?;
    let base = Base(base);
    let mut sheet = base.sheet(&format!("Pell number {n} by repeated squaring"));
    let counting = Counting::default();
    let pell: Natural = matrix::pell_with(n, &counting);
    let products = counting.0.get();

    let mut powers = Powers::of::<Doubling<Natural>>(n / 2);
    let (h, p) = {
        let Full([[previous, current], _]) = powers.last();
        (base.show(&(previous + current), 0), base.show(current, 0))
    };
    powers.wanted = n;
    powers.write(&mut sheet, base);
    let last = match n % 4 {
        0 | 2 => format!("2𝐻𝑃 = 2 × {h} × {p}"),
        1 => format!("2𝐻(𝐻 + 𝑃) − 1 = 2 × {h} × ({h} + {p}) − 1"),
        _ => format!("2𝐻(𝐻 + 𝑃) + 1 = 2 × {h} × ({h} + {p}) + 1"),
    };
    let digits = base.point(&pell, 0);
    sheet
        .text(format!(
            "The last bit is {}. Only one entry is wanted, which takes {}: $𝑥({n}) = {last}$.",
            n % 2,
            counted(products - powers.products(), "product")
        ))
        .text(format!(
            "$𝑥({n}) = {digits}$, by {} in all.",
            counted(products, "product")
        ))
        .data("operation", "pell")
        .data("algorithm", Powering::RepeatedSquaring.name())
        .data("n", n)
        .data("products", products)
        .data("result", [digits]);
    Ok(sheet)
}

/// A form of the matrix, and how a trace presents it.
pub(super) trait Form: PellForm<Natural> + Clone {
    const RULES: &str;
    const HEADINGS: &[&str];
    /// What it stores, under those headings.
    fn stored(power: &Full<Natural>) -> Vec<Natural>;
}

impl Form for Doubling<Natural> {
    const RULES: &str = "Keep $𝑃 = 𝑥(𝑛)$ and $𝐻 = 𝑥(𝑛) + 𝑥(𝑛−1)$. A squaring gives \
        $2𝐻² − (−1)ⁿ$ and $2𝐻𝑃$, by two products. A step by $𝑀$ gives $𝐻 + 2𝑃$ and $𝐻 + 𝑃$, by none.";
    const HEADINGS: &[&str] = &["$𝐻$", "$𝑃$"];

    fn stored(Full([[previous, current], _]): &Full<Natural>) -> Vec<Natural> {
        vec![previous + current, current.clone()]
    }
}

impl Form for Compact<Natural> {
    const RULES: &str = "Keep only the top row. A squaring takes four products, and a step by \
        $𝑀$ takes none.";
    const HEADINGS: &[&str] = &["$𝑥(𝑛−1)$", "$𝑥(𝑛)$"];

    fn stored(Full([top, _]): &Full<Natural>) -> Vec<Natural> {
        top.to_vec()
    }
}

impl Form for Full<Natural> {
    const RULES: &str = "Keep all four entries. A squaring takes eight products, and a step by \
        $𝑀$ takes none.";
    const HEADINGS: &[&str] = &["$𝑥(𝑛−1)$", "$𝑥(𝑛)$", "$𝑥(𝑛+1)$"];

    fn stored(Full([[previous, current], [_, next]]): &Full<Natural>) -> Vec<Natural> {
        vec![previous.clone(), current.clone(), next.clone()]
    }
}

#[derive(Clone)]
struct Power {
    n: u64,
    squared: bool,
    matrix: Full<Natural>,
    /// From the start.
    products: u64,
}

/// Each power on the way to one, from the identity.
pub(super) struct Powers {
    all: Vec<Power>,
    /// The index whose bits are being followed.
    wanted: u64,
    rules: &'static str,
    headings: &'static [&'static str],
    stored: fn(&Full<Natural>) -> Vec<Natural>,
}

impl Powers {
    pub fn of<F: Form>(n: u64) -> Self {
        Self {
            all: Logged::<F>::power(n, Powering::RepeatedSquaring, &Operators).log,
            wanted: n,
            rules: F::RULES,
            headings: F::HEADINGS,
            stored: F::stored,
        }
    }

    fn latest(&self) -> &Power {
        self.all.last().expect("the identity is logged")
    }

    pub fn last(&self) -> &Full<Natural> {
        &self.latest().matrix
    }

    fn products(&self) -> u64 {
        self.latest().products
    }

    pub fn write(&self, sheet: &mut Sheet, base: Base) {
        let header = [&["bit", "step", "$𝑛$"], self.headings, &["products"]].concat();
        let mut table = Table::new(header).keyed_by(3);
        table.align(1, Align::Left);
        for (index, power) in self.all.iter().enumerate() {
            let stepped = self.all.get(index + 1).is_some_and(|next| !next.squared);
            let (bit, step) = match (power.n, power.squared) {
                (0, _) if stepped => continue,
                (0, _) => ("", "start"),
                (1, _) => ("1", "start"),
                (_, true) => (if stepped { "1" } else { "0" }, "square"),
                (_, false) => ("", "$× 𝑀$"),
            };
            let entries = (self.stored)(&power.matrix).into_iter();
            let start = [bit.into(), step.into(), power.n.to_string()].into_iter();
            let entries = entries.map(|entry| base.show(&entry, 0));
            table.row(start.chain(entries).chain([power.products.to_string()]));
        }

        let matrix =
            |rows: [[&str; 2]; 2]| Term::Matrix(rows.map(|r| r.map(String::from).into()).into());
        let wanted = self.wanted;
        sheet
            .text("The powers of $𝑀$ hold the Pell numbers $𝑥(𝑛) = 2𝑥(𝑛−1) + 𝑥(𝑛−2)$:")
            .equation(vec![
                Term::Formula("𝑀 =".into()),
                matrix([["0", "1"], ["1", "2"]]),
                Term::Formula("$and $𝑀ⁿ =".into()),
                matrix([["𝑥(𝑛−1)", "𝑥(𝑛)"], ["𝑥(𝑛)", "𝑥(𝑛+1)"]]),
            ])
            .text(format!(
                "{} Follow the bits of ${wanted} = {wanted:b}{}$ from the top, and count the \
                 products so far:",
                self.rules,
                subscript(2)
            ))
            .table(table);
        let Power {
            n, matrix: last, ..
        } = self.latest();
        let entries = (last.0.each_ref()).map(|row| row.each_ref().map(|n| base.show(n, 0)));
        if *n == wanted && entries[1][1].len() <= MAX_ENTRY_DIGITS {
            let name = Term::Formula(format!("𝑀{} =", superscript(*n as i64)));
            sheet.equation(vec![name, Term::Matrix(entries.map(Vec::from).into())]);
        }
    }
}

/// Arithmetic that counts its products.
#[derive(Default)]
struct Counting(Cell<u64>);

impl Arithmetic<Natural> for Counting {
    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        a + b
    }

    fn sub(&self, a: &Natural, b: &Natural) -> Natural {
        a - b
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        self.0.set(self.0.get() + 1);
        a * b
    }
}

/// A form that remembers how it was reached, so that the library's own loop can be watched.
struct Logged<F> {
    form: F,
    log: Vec<Power>,
}

impl<F: Form> Logged<F> {
    fn index(&self) -> u64 {
        self.log.last().map_or(0, |power| power.n)
    }

    fn then(&self, n: u64, squared: bool, operation: impl FnOnce(&F, &Counting) -> F) -> Self {
        let counting = Counting(Cell::new(self.log.last().map_or(0, |power| power.products)));
        let form = operation(&self.form, &counting);
        let power = Power {
            n,
            squared,
            matrix: form.clone().into_full(&Operators),
            products: counting.0.get(),
        };
        let log = [self.log.as_slice(), &[power]].concat();
        Self { form, log }
    }
}

impl<F: Form> PellForm<Natural> for Logged<F> {
    fn identity() -> Self {
        let (form, log) = (F::identity(), Vec::new());
        Self { form, log }.then(0, false, |form, _| form.clone())
    }

    fn step(self, _: &impl Arithmetic<Natural>) -> Self {
        self.then(self.index() + 1, false, |form, by| form.clone().step(by))
    }

    fn multiply(&self, other: &Self, _: &impl Arithmetic<Natural>) -> Self {
        let n = self.index() + other.index();
        self.then(n, false, |form, by| form.multiply(&other.form, by))
    }

    fn square(&self, _: &impl Arithmetic<Natural>) -> Self {
        self.then(2 * self.index(), true, |form, by| form.square(by))
    }

    fn into_pell(self) -> Natural {
        self.form.into_pell()
    }

    fn into_full(self, by: &impl Arithmetic<Natural>) -> Full<Natural> {
        self.form.into_full(by)
    }
}
