//! Products of small matrices of long numbers. Each entry is transformed once, however many
//! products it is in, and each result is transformed back once.

use crate::ntt::{self, Plan, Spectrum};
use crate::takeover::{Takeover, takeover};
use crate::{Binary, Engine, Limb, MulAlgorithm, Natural, mul, thresholds};

/// Two entries of a row or a column.
pub(super) type Pair<'a> = [&'a [Limb]; 2];

/// The products of each of `rows` with each of `columns`, row after row.
pub(super) fn matrix_product(engine: Engine, rows: &[Pair], columns: &[Pair]) -> Vec<Natural> {
    let shares = match engine.mul {
        MulAlgorithm::Auto => {
            longest(rows).min(longest(columns)) >= thresholds::shared_transform(engine.isa())
        }
        named => named == MulAlgorithm::Transform,
    };
    product_that(shares, engine, rows, columns)
}

pub(crate) const TAKEOVERS: &[Takeover] = &[takeover!(
    "matrices: shared transforms over products",
    40..=600,
    |shares, engine, out, a, b| {
        let [p, q, r, s] = [0, 1, 2, 3].map(|index| &a[index * b.len()..][..b.len()]);
        let entries = product_that(shares, engine, &[[p, q], [r, s]], &[[b, r], [s, b]]);
        out[0] = entries
            .iter()
            .fold(0, |bits, entry| bits ^ entry.limbs()[0]);
    }
)];

fn longest(pairs: &[Pair]) -> usize {
    let lens = pairs.as_flattened().iter().map(|entry| entry.len());
    lens.max().unwrap_or(0)
}

fn product_that(shares: bool, engine: Engine, rows: &[Pair], columns: &[Pair]) -> Vec<Natural> {
    let (a, b) = (longest(rows), longest(columns));
    let (len, short) = (a + b + 1, a.min(b));
    match shares.then(|| Plan::new::<Binary>(engine, len, 2 * short + 2)) {
        Some(Some(plan)) => {
            let [rows, columns] = [rows, columns].map(|pairs| {
                let spectra = |pair: &Pair| pair.map(|entry| Spectrum::new(plan, entry));
                pairs.iter().map(spectra).collect::<Vec<_>>()
            });
            entries(&rows, &columns, len, ntt::dot)
        }
        _ => {
            let mut second = vec![0; len];
            entries(rows, columns, len, |row, column, out| {
                let [first_len, second_len] = [0, 1].map(|i| row[i].len() + column[i].len());
                mul::mul::<Binary>(engine, &mut out[..first_len], row[0], column[0]);
                mul::mul::<Binary>(engine, &mut second[..second_len], row[1], column[1]);
                let carry = crate::limbs::add_assign::<Binary>(engine, out, &second[..second_len]);
                debug_assert!(!carry);
            })
        }
    }
}

fn entries<T>(
    rows: &[T],
    columns: &[T],
    len: usize,
    mut dot: impl FnMut(&T, &T, &mut [Limb]),
) -> Vec<Natural> {
    let pairs = (rows.iter()).flat_map(|row| columns.iter().map(move |column| (row, column)));
    let entry = |(row, column)| Natural::build(len, |out| dot(row, column, out));
    pairs.map(entry).collect()
}
