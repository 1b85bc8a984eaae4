//! Multiplication by one limb, on the best back end. Each function returns the limb that leaves
//! the top. A loop of many rows chooses its kernel once, by [`with_rows`].

use super::{ADD, combine_arrays};
use crate::arch::{
    Backend, InPlace, Kernels, Overwrite, Pass, PortableRows, Rows, append, with_backend, with_rows,
};
use crate::limb_radix::Radix;
use crate::takeover::{Takeover, takeover};
use crate::{Binary, Engine, Limb, thresholds};

/// `acc = acc · factor + carry`.
#[must_use]
#[inline]
pub(crate) fn mul_limb_assign<R: Radix>(acc: &mut [Limb], factor: Limb, carry: Limb) -> Limb {
    scale::<R>(Engine::auto(), InPlace(acc), factor, carry)
}

/// `out = a · factor`, for equal lengths.
#[must_use]
#[inline]
pub(crate) fn mul_limb_into<R: Radix>(out: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
    debug_assert_eq!(out.len(), a.len());
    scale::<R>(Engine::auto(), Overwrite(out, a), factor, 0)
}

/// Appends `a · factor` to `out`, which has room for it.
#[must_use]
#[inline]
pub(crate) fn mul_limb_onto<R: Radix>(
    engine: Engine,
    out: &mut Vec<Limb>,
    a: &[Limb],
    factor: Limb,
) -> Limb {
    append(
        out,
        a,
        #[inline(always)]
        |pass| scale::<R>(engine, pass, factor, 0),
    )
}

/// `a · factor + carry`, in registers.
#[inline(always)]
pub(crate) fn mul_limb_array<R: Radix, const N: usize>(
    mut a: [Limb; N],
    factor: Limb,
    mut carry: Limb,
) -> ([Limb; N], Limb) {
    // With every product made first, one chain of carries joins them.
    let mut highs = [0; N];
    for i in 0..N {
        highs[i] = carry;
        (a[i], carry) = R::mul_add(a[i], factor, 0, 0);
    }
    let (limbs, overflow) = combine_arrays::<R, ADD, N>(a, highs, false);
    (limbs, carry + Limb::from(overflow))
}

#[inline(always)]
fn scale<R: Radix>(engine: Engine, pass: impl Pass, factor: Limb, carry: Limb) -> Limb {
    let len = pass.source().len();
    if !R::IS_BINARY || len < thresholds::BLOCKED_SCALE {
        return PortableRows::<R>::NEW.scale(pass, factor, carry);
    }
    if len < thresholds::simd_scale(engine.isa()) {
        return with_rows!(R, engine, rows => one_row(rows, pass, factor, carry));
    }
    in_vectors::<R>(engine, pass, factor, carry)
}

#[inline(always)]
fn in_vectors<R: Radix>(engine: Engine, mut pass: impl Pass, factor: Limb, carry: Limb) -> Limb {
    with_backend!(engine.cpu(), cpu => cpu.vectorize(#[inline(always)] move || {
        let (start, carry) = cpu.scale_vectors(&mut pass, factor, carry);
        PortableRows::<R>::NEW.scale_from(pass, start, factor, carry)
    }))
}

#[inline(never)]
fn one_row(rows: impl Rows, pass: impl Pass, factor: Limb, carry: Limb) -> Limb {
    rows.scale(pass, factor, carry)
}

pub(crate) const SCALE_TAKEOVERS: &[Takeover] = &[
    takeover!(
        "times a limb: blocks over a plain loop",
        2..=32,
        |blocks, engine, out, a, b| {
            let pass = Overwrite(&mut out[1..=b.len()], b);
            out[0] = match blocks {
                true => with_rows!(Binary, engine, rows => one_row(rows, pass, a[0], 0)),
                false => PortableRows::<Binary>::NEW.scale(pass, a[0], 0),
            };
        }
    ),
    takeover!(
        "times a limb: vectors over blocks",
        8..=128,
        |vectors, engine, out, a, b| {
            let pass = Overwrite(&mut out[1..=b.len()], b);
            out[0] = match vectors {
                true => in_vectors::<Binary>(engine, pass, a[0], 0),
                false => with_rows!(Binary, engine, rows => one_row(rows, pass, a[0], 0)),
            };
        }
    ),
];
