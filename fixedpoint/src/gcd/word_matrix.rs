//! About a word's worth of Euclid's steps, found from the top two words of a pair.
//!
//! The steps are taken in two runs on single words, each of which stops above 2³³ and so has a
//! matrix whose rows sum to less than 2³¹.
//!
//! The bound. Count the true numbers in units of the last bit of a run's words. They differ from
//! the words by an error in [0, 1) in the first run. In the second, the first matrix has spread
//! the dropped fractions to ±2³¹, and the unit is 2³³ or more, so the error is in (−¼, 1¼). A run
//! multiplies it to less than 1½·2³¹ < 2³². So the true numbers end above `floor` + 2³² units,
//! which is 2⁶⁵ or more of the two words' unit, and the rows of both runs' product sum to less
//! than 2¹²⁸/2⁶⁵ = 2⁶³.

use crate::Limb;

const RUN_FLOOR: u64 = 1 << 33;

/// A matrix M as in [`Reduction`](super::Reduction). Each row sums to less than 2⁶³.
#[derive(Clone, Copy)]
pub(super) struct WordMatrix([[Limb; 2]; 2]);

impl WordMatrix {
    /// Steps that keep any pair with these top bits above `floor`, in the same unit, if there
    /// are some. The greater has its top bit set, and `floor` is below 2¹²⁷.
    #[inline(always)]
    pub fn find([a, b]: [u128; 2], floor: u128) -> Option<Self> {
        let run_at = |a: u128, b: u128, shift: u32| {
            let floor = ((floor >> shift) as u64).saturating_add(RUN_FLOOR);
            Self::run((a >> shift) as u64, (b >> shift) as u64, floor)
        };
        let first = run_at(a, b, 64)?;
        let [[m00, m01], [m10, m11]] = first.0.map(|row| row.map(u128::from));
        let (a, b) = (
            m11.wrapping_mul(a).wrapping_sub(m01.wrapping_mul(b)),
            m00.wrapping_mul(b).wrapping_sub(m10.wrapping_mul(a)),
        );
        // Both are above 2⁶⁴·(2³³ − 2³¹) > 2⁹⁶.
        let shift = 64 - (((a | b) >> 64) as u64).leading_zeros();
        Some(run_at(a, b, shift).map_or(first, |second| first.then(second)))
    }

    /// Euclid's divisions, for as long as their remainders are at least `floor`.
    #[inline(always)]
    fn run(mut a: u64, mut b: u64, floor: u64) -> Option<Self> {
        if a.min(b) < floor {
            return None;
        }
        // A column is two halves of a word, so that one product updates both rows.
        const IDENTITY: (u64, u64) = (1, 1 << 32);
        let swapped = a < b;
        let (mut left, mut right) = IDENTITY;
        if swapped {
            (a, b, left, right) = (b, a, right, left);
        }
        loop {
            let (quotient, rest) = (a / b, a % b);
            if rest < floor {
                break;
            }
            (a, right) = (rest, right + quotient * left);
            let (quotient, rest) = (b / a, b % a);
            if rest < floor {
                break;
            }
            (b, left) = (rest, left + quotient * right);
        }
        if swapped {
            (left, right) = (right, left);
        }
        let low = |column: u64| column & u64::from(u32::MAX);
        let matrix = Self([[low(left), low(right)], [left >> 32, right >> 32]]);
        ((left, right) != IDENTITY).then_some(matrix)
    }

    #[inline(always)]
    fn then(self, Self([top, bottom]): Self) -> Self {
        Self((self.0).map(|[x, y]| [x * top[0] + y * bottom[0], x * top[1] + y * bottom[1]]))
    }

    /// Takes the steps: multiplies the pair, of equal lengths, by the inverse.
    #[inline(always)]
    pub fn reduce(self, a: &mut [Limb], b: &mut [Limb]) {
        let [[m00, m01], [m10, m11]] = self.0;
        // −m·y is m·!y + m, less a multiple of the lengths' power of the base.
        let mut carries = [m01, m10];
        for (a, b) in a.iter_mut().zip(b) {
            (*a, *b) = (
                dot([m11, m01], [*a, !*b], &mut carries[0]),
                dot([m00, m10], [*b, !*a], &mut carries[1]),
            );
        }
        debug_assert_eq!(carries, [m01, m10]);
    }

    /// Multiplies a row, of equal lengths, by this matrix, and returns the limbs above it.
    #[inline(always)]
    pub fn extend(self, left: &mut [Limb], right: &mut [Limb]) -> [Limb; 2] {
        let [[m00, m01], [m10, m11]] = self.0;
        let mut carries = [0; 2];
        for (left, right) in left.iter_mut().zip(right) {
            (*left, *right) = (
                dot([m00, m10], [*left, *right], &mut carries[0]),
                dot([m01, m11], [*left, *right], &mut carries[1]),
            );
        }
        carries
    }
}

/// One limb of a sum of two products, whose factors are below 2⁶³.
#[inline(always)]
fn dot(factors: [Limb; 2], limbs: [Limb; 2], carry: &mut Limb) -> Limb {
    let product = |i: usize| u128::from(factors[i]) * u128::from(limbs[i]);
    let sum = product(0) + product(1) + u128::from(*carry);
    *carry = (sum >> 64) as Limb;
    sum as Limb
}
