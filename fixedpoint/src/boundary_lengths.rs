//! The lengths at which the code changes course, so that tests can aim beside them.

use crate::div::few_limbs::FEW_LIMBS;
use crate::ntt::Plan;
use crate::{Binary, Engine, Isa, LimbRadix, thresholds};

/// Every threshold of every instruction set, in limbs, ascending. It is the same on every CPU.
#[must_use]
pub fn threshold_lengths<R: LimbRadix>() -> Vec<usize> {
    let mut lengths = vec![
        thresholds::SYMMETRIC_SQUARE,
        thresholds::KARATSUBA_OVER_SCHOOLBOOK,
        thresholds::ALWAYS_SCHOOLBOOK,
        thresholds::ALWAYS_SCHOOLBOOK_SQUARE,
        thresholds::WIDE_SHIFT,
        thresholds::limb_reciprocal::<R>(),
        thresholds::UNREDUCED_DIVISION,
        thresholds::HENSEL_DIVISION,
        thresholds::PAIRED_DIGITS,
        thresholds::NEGATED_DIVISOR,
        thresholds::BLOCKED_SCALE,
        thresholds::DECIMAL_TABLE,
        thresholds::FOLDED_REMAINDER,
        thresholds::WIDE_FOLDS,
        thresholds::HALVED_QUOTIENT,
        FEW_LIMBS + 1,
        crate::natural::FEW + 1,
        thresholds::ALWAYS_ROWS,
        thresholds::JOIN_LEAF,
        thresholds::SPLIT,
        thresholds::SPLIT_LEAF,
        thresholds::THREADED_CONVERT,
        thresholds::HALF_GCD_OVER_LEHMER,
    ];
    for &isa in Isa::ALL {
        for mul in [thresholds::mul::<R>(isa), thresholds::square::<R>(isa)] {
            lengths.extend([
                mul.simd_schoolbook,
                mul.thin_simd,
                mul.karatsuba,
                mul.transform,
            ]);
        }
        let div = thresholds::div::<R>(isa);
        lengths.extend([
            div.vectors,
            div.vectors_end,
            div.recursive,
            div.recursive_quotient,
            div.newton,
            div.shared_reciprocal,
        ]);
        lengths.extend([
            thresholds::simd_add::<R>(isa),
            thresholds::simd_scale(isa),
            thresholds::karatsuba_root(isa),
        ]);
        lengths.push(thresholds::truncated_quotient(isa));
        lengths.push(thresholds::montgomery_digits(isa));
        lengths.push(thresholds::join(isa));
        lengths.push(thresholds::half_gcd(isa));
        lengths.push(thresholds::shared_transform(isa));
        lengths.push(thresholds::modular_reciprocal(isa));
    }
    lengths.retain(|&length| length != usize::MAX);
    lengths.sort_unstable();
    lengths.dedup();
    lengths
}

/// The lengths of the products, up to `longest` limbs, that just fill a truncated transform.
#[must_use]
pub fn transform_lengths<R: LimbRadix>(longest: usize) -> Vec<usize> {
    let engine = Engine::auto().single_threaded();
    let next = |&limbs: &usize| Plan::new::<R>(engine, limbs + 1, 1).map(Plan::limbs);
    std::iter::successors(next(&0), next)
        .take_while(|&limbs| limbs <= longest)
        .collect()
}

/// The longest binary operands that the transform takes a whole limb to a coefficient.
#[must_use]
pub fn packing_length() -> usize {
    let engine = Engine::auto().single_threaded();
    let plan = Plan::new::<Binary>(engine, 2, 1).expect("one limb by one has a plan");
    plan.max_terms()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_threshold_is_left_out() {
        let listing = include_str!("boundary_lengths.rs");
        let names = include_str!("thresholds.rs").lines().filter_map(|line| {
            let name = line.strip_prefix("pub(crate) const ")?;
            name.trim_start_matches("fn ").split([':', '<', '(']).next()
        });
        let (listed, missing): (Vec<_>, Vec<_>) =
            names.partition(|name| listing.contains(&format!("thresholds::{name}")));
        assert!(!listed.is_empty() && missing.is_empty(), "{missing:?}");
        let lengths = threshold_lengths::<Binary>();
        assert!(lengths.contains(&thresholds::mul::<Binary>(Isa::Avx2).transform));
        assert!(!lengths.contains(&usize::MAX));
    }

    #[test]
    fn transform_lengths_step_by_rows() {
        assert_eq!(transform_lengths::<Binary>(256), [64, 128, 192, 256]);
        assert!(transform_lengths::<Binary>(4096).ends_with(&[3840, 4096]));
        assert!((500_000..1 << 19).contains(&packing_length()));
    }
}
