//! Slice-level kernels for the other Hippasus crates. Not part of the stable interface.

pub use crate::arch::threads::{THREAD_BYTES, start_threads};
pub use crate::boundary_lengths::{packing_length, threshold_lengths, transform_lengths};
pub use crate::div::newton::Reciprocal;
pub use crate::div::{Division, starting_with as div_starting_with};
pub use crate::limbs::{add_limb, double, significant, sub_limb, write_decimal_limbs};
pub use crate::limbs::{add_times, shift_down};
pub use crate::modular::{Reduction, power_by as modpow_by};
pub use crate::mul::{GUARD, Prepared, starting_with as mul_starting_with};
pub use crate::root::starting_with as sqrt_starting_with;
pub use crate::scratch::{Reservation, Scratch, fallibly, zeroed_vec};
pub use crate::takeover::{Side, Takeover};

/// The thresholds that no choice of algorithms can put to the test.
pub fn takeovers() -> impl Iterator<Item = &'static Takeover> {
    use crate::{div, gcd, limbs, mul};
    let lists = [
        limbs::SCALE_TAKEOVERS,
        mul::schoolbook::TAKEOVERS,
        div::takeovers::TAKEOVERS,
        gcd::TAKEOVERS,
    ];
    lists.into_iter().flatten()
}

/// Whether `engine` has a kernel of vector division for this divisor, which is not empty.
#[must_use]
pub fn divides_in_vectors(engine: crate::Engine, divisor: &[crate::Limb]) -> bool {
    use crate::arch::{Kernels, with_backend};
    with_backend!(engine.cpu(), cpu => cpu.vector_division(divisor).is_some())
}

#[cfg(test)]
mod tests {
    use crate::Binary;
    use crate::testing::{engines, operand};

    /// A side that did less work than the other would win for nothing.
    #[test]
    fn both_sides_of_a_takeover_give_one_answer() {
        for (takeover, engine) in
            super::takeovers().flat_map(|takeover| engines().map(move |engine| (takeover, engine)))
        {
            for len in [*takeover.lengths.start(), *takeover.lengths.end()] {
                let (a, b) = (
                    operand::<Binary>(4 * len + 150, 0),
                    operand::<Binary>(len, 4),
                );
                let [first, second] = takeover.sides.map(|side| {
                    let mut out = vec![0; a.len()];
                    side(engine, &mut out, &a, &b);
                    out
                });
                assert!(first == second && first[0] != 0, "{}", takeover.name);
            }
        }
    }
}
