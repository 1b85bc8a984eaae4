//! One, two or three layers of the transform in a single pass over memory.
//!
//! Forward, values come and go as class 8. Inverse, they come and go as class 2, and each layer
//! doubles them. Classes in the comments are those of the tightest back end, AVX-512; in doubles
//! a forward pass leaves class 2.8, and products are small enough to skip every `tame`.

use super::ahead::Ahead;
use super::twiddles::Twiddles;
use crate::arch::{Factor, LEAF, Residues, TWIG};
use std::cell::Cell;

/// The factors of a node, its children and its grandchildren.
type Family<'a> = (&'a [Factor; 1], &'a [Factor; 2], &'a [Factor; 4]);

/// The values of one column, of which a pass uses the first `WAYS`.
type Column<F> = [<F as Residues>::Vector; 8];

/// A pass in one direction, over blocks of `WAYS` (2, 4 or 8) equal parts. It has two stages, so
/// that one column can begin before the last is finished.
pub(super) trait Direction {
    fn factors<'a, F: Residues, const N: usize>(
        twiddles: &Twiddles<'a, F>,
        node: usize,
    ) -> &'a [Factor; N];
    fn begin<F: Residues, const WAYS: usize>(field: F, x: &mut Column<F>, factors: Family);
    fn finish<F: Residues, const WAYS: usize>(field: F, x: &mut Column<F>, factors: Family);

    /// Generations that the pass does not reach may lie beyond the table, and are those of node 0.
    #[inline(always)]
    fn family<'a, F: Residues, const WAYS: usize>(
        twiddles: &Twiddles<'a, F>,
        node: usize,
    ) -> Family<'a> {
        (
            Self::factors(twiddles, node),
            Self::factors(twiddles, if WAYS > 2 { node } else { 0 }),
            Self::factors(twiddles, if WAYS > 4 { node } else { 0 }),
        )
    }
}

pub(super) struct Forward;
pub(super) struct Inverse;

impl Direction for Forward {
    #[inline(always)]
    fn factors<'a, F: Residues, const N: usize>(
        twiddles: &Twiddles<'a, F>,
        node: usize,
    ) -> &'a [Factor; N] {
        twiddles.forward(node)
    }

    #[inline(always)]
    fn begin<F: Residues, const WAYS: usize>(field: F, x: &mut Column<F>, (own, ..): Family) {
        // The upper half goes straight to the multiplier. The lower starts at class 1.1 and
        // gains 2 in each layer.
        x[0] = field.reduce(x[0]);
        for x in &mut x[1..WAYS / 2] {
            *x = field.tame(*x);
        }
        split(field, &mut x[..WAYS], own);
    }

    #[inline(always)]
    fn finish<F: Residues, const WAYS: usize>(
        field: F,
        x: &mut Column<F>,
        (_, children, grandchildren): Family,
    ) {
        if WAYS > 2 {
            split(field, &mut x[..WAYS], children);
        }
        if WAYS > 4 {
            split(field, &mut x[..WAYS], grandchildren);
        }
    }
}

/// One forward layer: `x` is one block for each factor.
#[inline(always)]
fn split<F: Residues, const BLOCKS: usize>(
    field: F,
    x: &mut [F::Vector],
    factors: &[Factor; BLOCKS],
) {
    let half = x.len() / BLOCKS / 2;
    for pair in 0..x.len() / 2 {
        let i = pair / half * half + pair;
        (x[i], x[i + half]) = field.butterfly(x[i], x[i + half], factors[pair / half]);
    }
}

/// Undoes a butterfly, times two. The inputs are of class `K`, their sum of class `2K`.
#[inline(always)]
fn join<F: Residues, const K: u64>(
    field: F,
    x: &mut [F::Vector; 8],
    (i, j): (usize, usize),
    factor: Factor,
) {
    (x[i], x[j]) = (
        field.add(x[i], x[j]),
        field.mul(field.sub::<K>(x[j], x[i]), factor),
    );
}

/// Two inverse layers on the four values from `at`, which end as class 8, 4, 2 and 2.
#[inline(always)]
fn join_four<F: Residues>(
    field: F,
    x: &mut [F::Vector; 8],
    at: usize,
    own: Factor,
    children: [Factor; 2],
) {
    join::<F, 2>(field, x, (at, at + 1), children[0]);
    join::<F, 2>(field, x, (at + 2, at + 3), children[1]);
    join::<F, 4>(field, x, (at, at + 2), own);
    join::<F, 2>(field, x, (at + 1, at + 3), own);
}

impl Direction for Inverse {
    #[inline(always)]
    fn factors<'a, F: Residues, const N: usize>(
        twiddles: &Twiddles<'a, F>,
        node: usize,
    ) -> &'a [Factor; N] {
        twiddles.inverse(node)
    }

    #[inline(always)]
    fn begin<F: Residues, const WAYS: usize>(
        field: F,
        x: &mut Column<F>,
        ([own], [c1, c0], [g3, g2, g1, g0]): Family,
    ) {
        if WAYS == 2 {
            join::<F, 2>(field, x, (0, 1), *own);
        } else if WAYS == 4 {
            join_four(field, x, 0, *own, [*c0, *c1]);
        } else {
            join_four(field, x, 0, *c0, [*g0, *g1]);
            join_four(field, x, 4, *c1, [*g2, *g3]);
        }
    }

    #[inline(always)]
    fn finish<F: Residues, const WAYS: usize>(field: F, x: &mut Column<F>, (&[own], ..): Family) {
        x[0] = field.reduce(x[0]);
        if WAYS == 4 {
            x[1] = field.tame(x[1]);
        } else if WAYS == 8 {
            x[4] = field.reduce(x[4]);
            join::<F, 2>(field, x, (2, 6), own);
            join::<F, 2>(field, x, (3, 7), own);
            join::<F, 4>(field, x, (1, 5), own);
            join::<F, 2>(field, x, (0, 4), own);
            (x[0], x[1], x[2], x[3]) = (
                field.tame(x[0]),
                field.reduce(x[1]),
                field.tame(x[2]),
                field.tame(x[3]),
            );
        }
    }
}

/// Applies a pass to `count` columns, where `place(index)` gives the cells and the factors of each.
///
/// A column of eight is a chain too long for the processor to look past. If the back end has the
/// registers, the next column begins before this one is finished.
#[inline(always)]
fn columns<'a, F: Residues + 'a, D: Direction, const WAYS: usize>(
    field: F,
    count: usize,
    ahead: &mut Ahead,
    place: impl Fn(usize) -> ([&'a Cell<F::Vector>; WAYS], Family<'a>),
) {
    let overlaps = F::HOLDS_TWO_COLUMNS && WAYS == 8;
    if !overlaps {
        let fetching = !ahead.is_done();
        for index in 0..count {
            if fetching && index % (8 / WAYS) == 0 {
                ahead.fetch(field);
            }
            let place = place(index);
            finish::<F, D, WAYS>(field, place, begin::<F, D, WAYS>(field, place));
        }
        return;
    }
    let mut last = place(0);
    let mut begun = begin::<F, D, WAYS>(field, last);
    ahead.fetch(field);
    for index in 1..count {
        ahead.fetch(field);
        let next = place(index);
        let x = begin::<F, D, WAYS>(field, next);
        finish::<F, D, WAYS>(field, last, begun);
        (last, begun) = (next, x);
    }
    finish::<F, D, WAYS>(field, last, begun);
}

#[inline(always)]
fn begin<F: Residues, D: Direction, const WAYS: usize>(
    field: F,
    (cells, factors): ([&Cell<F::Vector>; WAYS], Family),
) -> Column<F> {
    let mut x = [cells[0].get(); 8];
    for (x, cell) in x.iter_mut().zip(cells) {
        *x = cell.get();
    }
    D::begin::<F, WAYS>(field, &mut x, factors);
    x
}

#[inline(always)]
fn finish<F: Residues, D: Direction, const WAYS: usize>(
    field: F,
    (cells, factors): ([&Cell<F::Vector>; WAYS], Family),
    mut x: Column<F>,
) {
    D::finish::<F, WAYS>(field, &mut x, factors);
    for (cell, x) in cells.into_iter().zip(x) {
        cell.set(x);
    }
}

/// Applies the layers below `node` to `block`.
#[inline(always)]
pub(super) fn block_pass<F: Residues, D: Direction, const WAYS: usize>(
    twiddles: &Twiddles<F>,
    block: &mut [F::Vector],
    node: usize,
    ahead: &mut Ahead,
) {
    // Copies cannot alias the data, so they stay in registers.
    let (&own, &children, &grandchildren) = D::family::<F, WAYS>(twiddles, node);
    let (stride, mut rest) = (
        block.len() / WAYS,
        Cell::from_mut(block).as_slice_of_cells(),
    );
    let mut parts = [rest; WAYS];
    for part in &mut parts {
        (*part, rest) = rest.split_at(stride);
    }
    columns::<F, D, WAYS>(
        twiddles.field,
        stride,
        ahead,
        #[inline(always)]
        |column| {
            let mut cells = [&parts[0][column]; WAYS];
            for (cell, part) in cells.iter_mut().zip(parts) {
                *cell = &part[column];
            }
            (cells, (&own, &children, &grandchildren))
        },
    );
}

/// The same for twigs that are one column each, the first being `node`.
fn twigs_pass<F: Residues, D: Direction>(
    twiddles: &Twiddles<F>,
    data: &mut [F::Vector],
    node: usize,
    ahead: &mut Ahead,
) {
    twiddles.field.vectorize(
        #[inline(always)]
        move || {
            let twiddles = *twiddles;
            let twigs = Cell::from_mut(data).as_slice_of_cells().as_chunks().0;
            columns::<F, D, 8>(
                twiddles.field,
                twigs.len(),
                ahead,
                #[inline(always)]
                |index| {
                    (
                        twigs[index].each_ref(),
                        D::family::<F, 8>(&twiddles, node + index),
                    )
                },
            );
        },
    );
}

/// Applies `log2(ways)` layers to each block of `block_len` vectors, the first being `node`.
pub(super) fn pass<F: Residues, D: Direction>(
    twiddles: &Twiddles<F>,
    data: &mut [F::Vector],
    block_len: usize,
    ways: usize,
    node: usize,
    ahead: &mut Ahead,
) {
    #[inline(always)]
    fn blocks<F: Residues, D: Direction, const WAYS: usize>(
        twiddles: &Twiddles<F>,
        data: &mut [F::Vector],
        block_len: impl Fn() -> usize,
        node: usize,
        ahead: &mut Ahead,
    ) {
        twiddles.field.vectorize(
            #[inline(always)]
            move || {
                // A copy cannot alias the data, so its constants stay in registers.
                let (twiddles, mut node, mut data) = (*twiddles, node, data);
                while let Some((block, rest)) = data.split_at_mut_checked(block_len()) {
                    block_pass::<F, D, WAYS>(&twiddles, block, node, ahead);
                    (node, data) = (node + 1, rest);
                }
            },
        );
    }
    match ways {
        2 => blocks::<F, D, 2>(twiddles, data, move || block_len, node, ahead),
        4 => blocks::<F, D, 4>(twiddles, data, move || block_len, node, ahead),
        _ if block_len != TWIG / F::LANES => {
            blocks::<F, D, 8>(twiddles, data, move || block_len, node, ahead)
        }
        // The last pass has the shortest inner loop, and gains most from a constant length.
        _ if const { F::LANES == LEAF } => twigs_pass::<F, D>(twiddles, data, node, ahead),
        _ => blocks::<F, D, 8>(twiddles, data, || TWIG / F::LANES, node, ahead),
    }
}
