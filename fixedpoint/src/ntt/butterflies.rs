//! One, two or three layers of the transform in a single pass over memory.
//!
//! Forward, values come and go as class 8. Inverse, they come and go as class 2, and each layer
//! doubles them. Classes in the comments are those of the tightest back end, AVX-512; in doubles
//! a forward pass leaves class 2.8, and products are small enough to skip every `tame`.

use super::twiddles::Twiddles;
use crate::arch::{Factor, Residues, TWIG};

/// The factors of a node, its children and its grandchildren.
type Family = (Factor, [Factor; 2], [Factor; 4]);

/// A pass in one direction, over blocks of `WAYS` (2, 4 or 8) equal parts.
pub(super) trait Direction {
    fn factors<F: Residues, const WAYS: usize>(twiddles: &Twiddles<F>, node: usize) -> Family;
    fn apply<F: Residues, const WAYS: usize>(field: F, x: &mut [F::Vector; 8], factors: &Family);
}

pub(super) struct Forward;
pub(super) struct Inverse;

impl Direction for Forward {
    #[inline(always)]
    fn factors<F: Residues, const WAYS: usize>(twiddles: &Twiddles<F>, node: usize) -> Family {
        let [own] = *twiddles.forward(node);
        (
            own,
            if WAYS > 2 {
                *twiddles.forward(node)
            } else {
                [own; 2]
            },
            if WAYS > 4 {
                *twiddles.forward(node)
            } else {
                [own; 4]
            },
        )
    }

    #[inline(always)]
    fn apply<F: Residues, const WAYS: usize>(
        field: F,
        x: &mut [F::Vector; 8],
        (own, children, grandchildren): &Family,
    ) {
        // The upper half goes straight to the multiplier. The lower starts at class 1.1 and
        // gains 2 in each layer.
        x[0] = field.reduce(x[0]);
        for x in &mut x[1..WAYS / 2] {
            *x = field.tame(*x);
        }
        split(field, &mut x[..WAYS], &[*own]);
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
    fn factors<F: Residues, const WAYS: usize>(twiddles: &Twiddles<F>, node: usize) -> Family {
        let [own] = twiddles.inverse(node);
        (
            own,
            if WAYS > 2 {
                twiddles.inverse(node)
            } else {
                [own; 2]
            },
            if WAYS > 4 {
                twiddles.inverse(node)
            } else {
                [own; 4]
            },
        )
    }

    #[inline(always)]
    fn apply<F: Residues, const WAYS: usize>(
        field: F,
        x: &mut [F::Vector; 8],
        &(own, children, [g0, g1, g2, g3]): &Family,
    ) {
        if WAYS == 2 {
            join::<F, 2>(field, x, (0, 1), own);
            x[0] = field.reduce(x[0]);
        } else if WAYS == 4 {
            join_four(field, x, 0, own, children);
            (x[0], x[1]) = (field.reduce(x[0]), field.tame(x[1]));
        } else {
            join_four(field, x, 0, children[0], [g0, g1]);
            join_four(field, x, 4, children[1], [g2, g3]);
            (x[0], x[4]) = (field.reduce(x[0]), field.reduce(x[4]));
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

/// Applies the layers below `node` to `block`.
#[inline(always)]
pub(super) fn block_pass<F: Residues, D: Direction, const WAYS: usize>(
    twiddles: &Twiddles<F>,
    block: &mut [F::Vector],
    node: usize,
) {
    let (field, factors, stride) = (
        twiddles.field,
        D::factors::<F, WAYS>(twiddles, node),
        block.len() / WAYS,
    );
    let (mut parts, mut rest): ([&mut [F::Vector]; 8], _) = (Default::default(), block);
    for part in &mut parts[..WAYS] {
        (*part, rest) = rest.split_at_mut(stride);
    }
    let parts = &mut parts[..WAYS];
    for column in 0..stride {
        let mut x = [parts[0][column]; 8];
        for (x, part) in x.iter_mut().zip(&*parts) {
            *x = part[column];
        }
        D::apply::<F, WAYS>(field, &mut x, &factors);
        for (x, part) in x.iter().zip(&mut *parts) {
            part[column] = *x;
        }
    }
}

/// Applies `log2(ways)` layers to each block of `block_len` vectors, the first being `node`.
pub(super) fn pass<F: Residues, D: Direction>(
    twiddles: &Twiddles<F>,
    data: &mut [F::Vector],
    block_len: usize,
    ways: usize,
    node: usize,
) {
    #[inline(always)]
    fn blocks<F: Residues, D: Direction, const WAYS: usize>(
        twiddles: &Twiddles<F>,
        data: &mut [F::Vector],
        block_len: impl Fn() -> usize,
        node: usize,
    ) {
        twiddles.field.vectorize(
            #[inline(always)]
            move || {
                // A copy cannot alias the data, so its constants stay in registers.
                let (twiddles, mut node, mut data) = (*twiddles, node, data);
                while let Some((block, rest)) = data.split_at_mut_checked(block_len()) {
                    block_pass::<F, D, WAYS>(&twiddles, block, node);
                    (node, data) = (node + 1, rest);
                }
            },
        );
    }
    match ways {
        2 => blocks::<F, D, 2>(twiddles, data, move || block_len, node),
        4 => blocks::<F, D, 4>(twiddles, data, move || block_len, node),
        // The last pass has the shortest inner loop, and gains most from a constant length.
        _ if block_len == TWIG / F::LANES => {
            blocks::<F, D, 8>(twiddles, data, || TWIG / F::LANES, node)
        }
        _ => blocks::<F, D, 8>(twiddles, data, move || block_len, node),
    }
}
