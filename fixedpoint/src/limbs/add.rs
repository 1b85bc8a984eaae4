//! Addition and subtraction, scalar and SIMD.
//!
//! Each function returns the carry or borrow out of the top limb, and panics if its second
//! operand is longer than its first.

use crate::arch::{Cpu, InPlace, Lanes, Overwrite, Pass, append, carry_step, with_backend};
use crate::limb_radix::Radix;
use crate::{AddAlgorithm, Engine, Isa, Limb, thresholds};

/// `acc += rhs`.
#[must_use]
#[inline]
pub(crate) fn add_assign<R: Radix>(engine: Engine, acc: &mut [Limb], rhs: &[Limb]) -> bool {
    assign::<R, ADD>(engine, acc, rhs)
}

/// `acc -= rhs`.
#[must_use]
#[inline]
pub(crate) fn sub_assign<R: Radix>(engine: Engine, acc: &mut [Limb], rhs: &[Limb]) -> bool {
    assign::<R, SUB>(engine, acc, rhs)
}

/// Short operands get a function that calls nothing, and so saves few registers.
#[inline(always)]
fn assign<R: Radix, const ADDS: bool>(engine: Engine, acc: &mut [Limb], rhs: &[Limb]) -> bool {
    #[inline(always)]
    fn body<R: Radix, const ADDS: bool>(engine: Engine, acc: &mut [Limb], rhs: &[Limb]) -> bool {
        let (low, high) = acc.split_at_mut(rhs.len());
        let carry = combine::<R, ADDS, false>(engine, InPlace(low), rhs);
        ripple::<R, ADDS>(high, carry.into())
    }

    #[inline]
    fn short<R: Radix, const ADDS: bool>(acc: &mut [Limb], rhs: &[Limb]) -> bool {
        body::<R, ADDS>(Engine::auto().with_add(AddAlgorithm::Scalar), acc, rhs)
    }

    #[inline(never)]
    fn any<R: Radix, const ADDS: bool>(engine: Engine, acc: &mut [Limb], rhs: &[Limb]) -> bool {
        body::<R, ADDS>(engine, acc, rhs)
    }

    match is_short::<R>(engine, rhs) {
        true => short::<R, ADDS>(acc, rhs),
        false => any::<R, ADDS>(engine, acc, rhs),
    }
}

/// `acc = minuend - acc`, for equal lengths.
#[must_use]
#[inline]
pub(crate) fn sub_from<R: Radix>(engine: Engine, acc: &mut [Limb], minuend: &[Limb]) -> bool {
    combine::<R, SUB, true>(engine, InPlace(acc), minuend)
}

/// `out = a + b`, with `out` as long as `a`.
#[must_use]
#[inline]
pub(crate) fn add_into<R: Radix>(engine: Engine, out: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    overwrite::<R, ADD>(engine, out, a, b)
}

/// `out = a - b`, with `out` as long as `a`.
#[must_use]
#[inline]
pub(crate) fn sub_into<R: Radix>(engine: Engine, out: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
    overwrite::<R, SUB>(engine, out, a, b)
}

#[inline]
fn overwrite<R: Radix, const ADDS: bool>(
    engine: Engine,
    out: &mut [Limb],
    a: &[Limb],
    b: &[Limb],
) -> bool {
    let ((low, high), (a, above)) = (out.split_at_mut(b.len()), a.split_at(b.len()));
    if !above.is_empty() {
        high.copy_from_slice(above);
    }
    let carry = combine::<R, ADDS, false>(engine, Overwrite(low, a), b);
    ripple::<R, ADDS>(high, carry.into())
}

/// Fills the empty `out`, which has room for `a`, with `a + b` if `ADDS` and else with `a - b`.
#[must_use]
#[inline(always)]
pub(crate) fn combine_onto<R: Radix, const ADDS: bool>(
    engine: Engine,
    out: &mut Vec<Limb>,
    a: &[Limb],
    b: &[Limb],
) -> bool {
    let (a, above) = a.split_at(b.len());
    let carry = append(
        out,
        a,
        #[inline(always)]
        |pass| combine::<R, ADDS, false>(engine, pass, b),
    );
    if above.is_empty() {
        return carry;
    }
    append(out, above, |pass| pass.copy());
    ripple::<R, ADDS>(&mut out[b.len()..], carry.into())
}

/// `a + b` if `ADDS`, else `a - b`, in registers.
#[inline(always)]
pub(crate) fn combine_arrays<R: Radix, const ADDS: bool, const N: usize>(
    mut a: [Limb; N],
    b: [Limb; N],
    mut carry: bool,
) -> ([Limb; N], bool) {
    for i in 0..N {
        (a[i], carry) = step::<R, ADDS>(a[i], b[i], carry);
    }
    (a, carry)
}

/// `|a - b|` in registers, and whether `b` is the greater.
#[inline(always)]
pub(crate) fn array_distance<R: Radix, const N: usize>(
    a: [Limb; N],
    b: [Limb; N],
) -> ([Limb; N], bool) {
    match combine_arrays::<R, SUB, N>(a, b, false) {
        (wrapped, true) => (combine_arrays::<R, SUB, N>([0; N], wrapped, false).0, true),
        difference => difference,
    }
}

/// `acc += limb`, stopping where the carry does.
#[must_use]
#[inline]
pub fn add_limb<R: Radix>(acc: &mut [Limb], limb: Limb) -> bool {
    ripple::<R, ADD>(acc, limb)
}

/// `acc -= limb`, stopping where the borrow does.
#[must_use]
#[inline]
pub fn sub_limb<R: Radix>(acc: &mut [Limb], limb: Limb) -> bool {
    ripple::<R, SUB>(acc, limb)
}

/// Replaces each limb by its distance from the greatest: `acc = B^len - 1 - acc`.
#[inline]
pub(crate) fn complement<R: Radix>(acc: &mut [Limb]) {
    acc.iter_mut().for_each(|limb| *limb = R::MAX - *limb);
}

pub(crate) const ADD: bool = true;
pub(crate) const SUB: bool = false;

#[inline(always)]
fn step<R: Radix, const ADDS: bool>(a: Limb, b: Limb, carry: bool) -> (Limb, bool) {
    if R::IS_BINARY {
        carry_step::<ADDS>(a, b, carry)
    } else if ADDS {
        R::add_carry(a, b, carry)
    } else {
        R::sub_borrow(a, b, carry)
    }
}

#[inline]
fn ripple<R: Radix, const ADDS: bool>(acc: &mut [Limb], mut pending: Limb) -> bool {
    for limb in acc {
        let carry;
        (*limb, carry) = step::<R, ADDS>(*limb, pending, false);
        if !carry {
            return false;
        }
        pending = 1;
    }
    pending != 0
}

/// Whether the scalar loop is chosen for `other` without asking what the processor has: no vectors
/// take over sooner than those of AVX-512.
#[inline(always)]
pub(crate) fn is_short<R: Radix>(engine: Engine, other: &[Limb]) -> bool {
    engine.add == AddAlgorithm::Auto && other.len() < thresholds::simd_add::<R>(Isa::Avx512)
}

/// The back end that is to add `other`, or none for the scalar loop.
#[inline(always)]
pub(super) fn vectors_for<R: Radix>(engine: Engine, other: &[Limb]) -> Option<Cpu> {
    match engine.add {
        _ if is_short::<R>(engine, other) => None,
        AddAlgorithm::Auto => {
            Some(engine.cpu()).filter(|cpu| other.len() >= thresholds::simd_add::<R>(cpu.isa()))
        }
        AddAlgorithm::Scalar => None,
        AddAlgorithm::Simd => Some(engine.cpu()),
    }
}

/// Adds or subtracts `other`, which is as long as the pass, or subtracts from it if `SWAPS`.
#[inline(always)]
fn combine<R: Radix, const ADDS: bool, const SWAPS: bool>(
    engine: Engine,
    pass: impl Pass,
    other: &[Limb],
) -> bool {
    if let Some(cpu) = vectors_for::<R>(engine, other) {
        with_backend!(cpu, cpu => simd::<R, ADDS, SWAPS, _>(cpu, pass, other))
    } else {
        scalar::<R, ADDS, SWAPS>(pass, other, 0, false)
    }
}

/// Works from limb `start` up, in blocks within which the carry stays in the processor's flag.
#[inline(always)]
fn scalar<R: Radix, const ADDS: bool, const SWAPS: bool>(
    mut pass: impl Pass,
    other: &[Limb],
    mut start: usize,
    mut carry: bool,
) -> bool {
    assert!(pass.source().len() == other.len());
    macro_rules! block {
        ($len:literal) => {{
            let read = |limbs: &[Limb]| <[Limb; $len]>::try_from(&limbs[start..][..$len]).unwrap();
            let (a, b) = (read(pass.source()), read(other));
            let (a, b) = if SWAPS { (b, a) } else { (a, b) };
            let block;
            (block, carry) = combine_arrays::<R, ADDS, $len>(a, b, carry);
            pass.put(start, &block);
            start += $len;
        }};
    }
    while other.len() - start >= 8 {
        block!(8);
    }
    if other.len() - start >= 4 {
        block!(4);
    }
    if other.len() - start >= 2 {
        block!(2);
    }
    if start < other.len() {
        block!(1);
    }
    debug_assert_eq!(start, other.len());
    carry
}

#[inline(always)]
fn simd<R: Radix, const ADDS: bool, const SWAPS: bool, L: Lanes>(
    cpu: L,
    mut pass: impl Pass,
    other: &[Limb],
) -> bool {
    /// The limbs that share one check of bounds: whole vectors of every back end.
    const BLOCK: usize = 8;
    cpu.vectorize(
        #[inline(always)]
        move || {
            assert!(pass.source().len() == other.len());
            let mut start = 0;
            macro_rules! operands {
                ($own:expr, $other:expr) => {{
                    let (a, b) = (cpu.load(&$own), cpu.load(&$other));
                    if SWAPS { (b, a) } else { (a, b) }
                }};
            }
            let mut carries = cpu.splat(0);
            'blocks: while R::IS_BINARY && other.len() - start >= BLOCK {
                let (own, other) = (&pass.source()[start..][..BLOCK], &other[start..][..BLOCK]);
                let (mut block, mut next) = ([0; BLOCK], carries);
                for at in (0..BLOCK).step_by(L::LANES) {
                    let (a, b) = operands!(own[at..], other[at..]);
                    let Some(digits) = cpu.combine_unless_chained::<ADDS>(a, b, &mut next) else {
                        break 'blocks;
                    };
                    block[at..][..L::LANES].copy_from_slice(bytemuck::cast_slice(&[digits]));
                }
                pass.put(start, &block);
                (start, carries) = (start + BLOCK, next);
            }
            // Where one chain is, more are likely: look-ahead takes the rest.
            let mut carry = cpu.top_lane(carries) as u32;
            while other.len() - start >= L::LANES {
                let (a, b) = operands!(pass.source()[start..], other[start..]);
                let digits = match ADDS {
                    true => cpu.add_digits::<R>(a, b, &mut carry),
                    false => cpu.sub_digits::<R>(a, b, &mut carry),
                };
                pass.put(start, bytemuck::cast_slice(&[digits]));
                start += L::LANES;
            }
            scalar::<R, ADDS, SWAPS>(pass, other, start, carry != 0)
        },
    )
}
