//! Long division by a back end's own kernel, and the correction that it may leave.

use crate::arch::{Kernels, with_backend};
use crate::{Binary, Engine, Limb, limbs};

/// Sets `remainder`, which is as long as `divisor`, and as many low limbs of the quotient as
/// `quotient` has: at most one more than `dividend` has over `divisor`.
///
/// # Panics
/// If the back end has no kernel for the divisor's length.
#[inline(always)]
pub(crate) fn div_rem(
    engine: Engine,
    quotient: &mut [Limb],
    remainder: &mut [Limb],
    dividend: &[Limb],
    divisor: &[Limb],
) {
    let sure = with_backend!(engine.cpu(), cpu => {
        let kernel = cpu.vector_division(divisor).expect("the thresholds keep to the kernels");
        kernel(cpu, quotient, remainder, dividend, divisor)
    });
    if !sure {
        settle(engine, quotient, remainder, divisor);
    }
}

/// Has the contract of [`super::long::div_rem`].
#[inline(never)]
pub(super) fn in_place(engine: Engine, quotient: &mut [Limb], rest: &mut [Limb], divisor: &[Limb]) {
    limbs::with_buffer(divisor.len(), |remainder| {
        div_rem(engine, quotient, remainder, rest, divisor);
        limbs::copy_padded(rest, remainder);
    });
}

/// The remainder may have lost a top bit. But it is near the divisor, so the top bit of their
/// difference is its sign.
#[inline(never)]
fn settle(engine: Engine, quotient: &mut [Limb], remainder: &mut [Limb], divisor: &[Limb]) {
    let _ = limbs::sub_assign::<Binary>(engine, remainder, divisor);
    let _ = match remainder[remainder.len() - 1] >> 63 {
        0 => limbs::add_limb::<Binary>(quotient, 1),
        _ => limbs::add_assign::<Binary>(engine, remainder, divisor),
    };
}
