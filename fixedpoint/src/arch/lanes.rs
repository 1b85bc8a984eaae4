//! Vectors of limbs, and addition with carry look-ahead across their lanes.

use super::Backend;
use crate::Limb;
use crate::limb_radix::Radix;
use bytemuck::Pod;

/// Wrapping 64-bit arithmetic on every lane. A mask has bit `i` set for lane `i`.
pub(crate) trait Lanes: Backend {
    type Vector: Pod;
    const LANES: usize = size_of::<Self::Vector>() / size_of::<Limb>();

    fn splat(self, limb: Limb) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn less(self, a: Self::Vector, b: Self::Vector) -> u32;
    fn equal(self, a: Self::Vector, b: Self::Vector) -> u32;
    /// Adds `limb` to the lanes in `mask`, whose higher bits are ignored.
    fn add_where(self, a: Self::Vector, mask: u32, limb: Limb) -> Self::Vector;
    /// The full products of the first `LANES` of `halves` with `factor`.
    fn mul_halves(self, halves: &[u32], factor: u32) -> Self::Vector;
    /// Every lane shifted right by 32 bits.
    fn high_halves(self, a: Self::Vector) -> Self::Vector;

    #[inline(always)]
    fn load(self, limbs: &[Limb]) -> Self::Vector {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&limbs[..Self::LANES]))
    }

    /// The next vector of a binary sum if `ADDS`, and else of a difference, if the back end has a
    /// short way and no lane would pass a carry on. The top lane of `carries` goes in and comes out.
    #[inline(always)]
    fn combine_unless_chained<const ADDS: bool>(
        self,
        _a: Self::Vector,
        _b: Self::Vector,
        _carries: &mut Self::Vector,
    ) -> Option<Self::Vector> {
        None
    }

    #[inline(always)]
    fn top_lane(self, vector: Self::Vector) -> Limb {
        bytemuck::cast_slice(&[vector])[Self::LANES - 1]
    }

    /// Adds two numbers of `LANES` digits and `carry`, which becomes the carry out.
    #[inline(always)]
    fn add_digits<R: Radix>(
        self,
        a: Self::Vector,
        b: Self::Vector,
        carry: &mut u32,
    ) -> Self::Vector {
        let (sum, max) = (self.add(a, b), self.splat(R::MAX));
        let generate = if R::IS_BINARY {
            self.less(sum, a)
        } else {
            self.less(max, sum)
        };
        let carries = look_ahead(generate, self.equal(sum, max), *carry);
        *carry = carries >> Self::LANES;
        let sum = self.add_where(sum, carries, 1);
        if R::IS_BINARY {
            sum
        } else {
            self.add_where(sum, carries >> 1, !R::MAX)
        }
    }

    /// Subtracts `b` and `borrow`, which becomes the borrow out.
    #[inline(always)]
    fn sub_digits<R: Radix>(
        self,
        a: Self::Vector,
        b: Self::Vector,
        borrow: &mut u32,
    ) -> Self::Vector {
        let borrows = look_ahead(self.less(a, b), self.equal(a, b), *borrow);
        *borrow = borrows >> Self::LANES;
        let difference = self.add_where(self.sub(a, b), borrows, Limb::MAX);
        if R::IS_BINARY {
            difference
        } else {
            self.add_where(difference, borrows >> 1, R::BASE as Limb)
        }
    }
}

/// The mask of lanes that receive a carry, with the carry out as its next bit.
///
/// Adding the masks runs each generated carry through the propagating lanes above it, so the
/// cost is the same for the longest chain as for none.
#[inline(always)]
fn look_ahead(generate: u32, propagate: u32, carry_in: u32) -> u32 {
    ((generate << 1) + propagate + carry_in) ^ propagate
}
