//! What the transform asks of a back end: lazy arithmetic on vectors of residues.
//!
//! A residue is of *class k* if its magnitude is at most `k·p`. The vector back ends take at most
//! class 8, and the transform's schedule of reductions is made to keep that bound.
//!
//! | Back end | Holds a residue as | A product is of class |
//! |---|---|---|
//! | AVX-512 | the low 52 bits of a lane, unsigned | 2 |
//! | AVX2, NEON | a signed double | 0.75 |
//! | portable | an `i64`, which has room for class 512 | 1.1 |

use super::{Backend, Modulus};
use crate::limb_radix::Radix;
use crate::{Isa, Limb};
use bytemuck::Pod;

/// The transform stops at polynomials of this many coefficients and multiplies them directly.
/// That costs about the same as three more layers, and needs no shuffles between lanes.
pub(crate) const LEAF: usize = 8;

/// Coefficients in the eight leaves that a back end multiplies in one call.
pub(crate) const TWIG: usize = 8 * LEAF;

/// A fixed multiplier and its quotient by the modulus, in a back end's own format.
pub(crate) type Factor = [u64; 2];

/// A back end and a modulus.
#[derive(Clone, Copy)]
pub(crate) struct Field<B> {
    pub cpu: B,
    pub modulus: Modulus,
}

impl<B: Backend> Backend for Field<B> {
    #[inline(always)]
    fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
        self.cpu.vectorize(work)
    }

    #[inline(always)]
    fn prefetch_line(self, line: *const Limb) {
        self.cpu.prefetch_line(line);
    }
}

pub(crate) trait Residues: Backend {
    type Vector: Pod + Send + Sync;
    const LANES: usize = size_of::<Self::Vector>() / size_of::<Limb>();
    const ISA: Isa;
    /// Leaf products come out divided by 2 to this power.
    const LEAF_SHIFT: u32;
    /// Whether the registers hold sixteen vectors and the work on them.
    const HOLDS_TWO_COLUMNS: bool = false;

    /// Prepares `value < p` for use as a multiplier.
    fn factor(self, value: u64) -> Factor;
    /// The first `LANES` limbs, as class 2.
    fn residues(self, limbs: &[Limb]) -> Self::Vector;
    /// The same residues in `0..p`, where they are also valid in the other fields.
    fn canonical(self, x: Self::Vector) -> Self::Vector;

    /// Canonical residues with the bits of plain integers.
    #[inline(always)]
    fn integers(self, x: Self::Vector) -> Self::Vector {
        x
    }

    fn add(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    /// `x - y` for `y` of class `K`; the class of `x` grows by `K`.
    fn sub<const K: u64>(self, x: Self::Vector, y: Self::Vector) -> Self::Vector;
    fn mul(self, x: Self::Vector, factor: Factor) -> Self::Vector;
    /// The same residues as class 1.1.
    fn reduce(self, x: Self::Vector) -> Self::Vector;

    /// A reduction that only a back end with products of class 2 needs.
    #[inline(always)]
    fn tame(self, x: Self::Vector) -> Self::Vector {
        x
    }

    /// `x ± factor · y`; the class of `x` grows by that of a product.
    #[inline(always)]
    fn butterfly(
        self,
        x: Self::Vector,
        y: Self::Vector,
        factor: Factor,
    ) -> (Self::Vector, Self::Vector) {
        let product = self.mul(y, factor);
        (self.add(x, product), self.sub::<2>(x, product))
    }

    /// Copies the second slice of each pair to the first, which will not be read soon. A back end
    /// may write past the caches. Otherwise it fetches what follows, to be overwritten next.
    #[inline(always)]
    fn stream<'a>(self, pairs: impl Iterator<Item = (&'a mut [Self::Vector], &'a [Self::Vector])>) {
        for (to, from) in pairs {
            to.copy_from_slice(from);
            self.prefetch(to.as_ptr_range().end.cast(), to.len() * Self::LANES);
        }
    }

    /// Multiplies one [`TWIG`] of `a` by one of `b`, giving class 2. Leaves `2i` and `2i + 1`
    /// are taken modulo `x^8 - roots[i]` and `x^8 + roots[i]`.
    fn leaf_products(
        self,
        out: &mut [Self::Vector],
        a: &[Self::Vector],
        b: &[Self::Vector],
        roots: &[Factor; 4],
    );

    /// Writes the digits of `Σ (v₀ + p₀·v₁ + p₀p₁·v₂)[j] · BASE^j` and returns the carry out.
    /// The `v` are integers below 2^49, and the lengths are one multiple of [`LEAF`].
    #[inline(always)]
    fn carry<R: Radix>(
        self,
        out: &mut [Limb],
        [v0, v1, v2]: [&[u64]; 3],
        weights: &Weights,
    ) -> u128 {
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
        // The carry is kept in three parts, so that no division waits for the one before.
        let (mut upper, mut high, mut carry) = (0, 0, false);
        for (((out, &v0), &v1), &v2) in out.iter_mut().zip(v0).zip(v1).zip(v2) {
            let column = u128::from(v0)
                + product(v1, weights.values[0])
                + product(v2, weights.values[1])
                + upper;
            let (low, next_high) = R::split(column);
            (*out, carry) = R::add_carry(low, high, carry);
            (upper, high) = (product(v2, weights.values[2]), next_high);
        }
        upper + u128::from(high) + u128::from(carry)
    }
}

/// The weights of the mixed-radix digits in one base.
pub(crate) struct Weights {
    /// `p₀`, then the low and high digit of `p₀p₁`.
    pub values: [u64; 3],
    /// Each value times `2^52 / BASE`, rounded down.
    #[allow(dead_code, reason = "only AVX-512 reads them")]
    pub fractions: [u64; 3],
}

impl Weights {
    pub(crate) const fn new<R: Radix>(p0: u64, p1: u64) -> Self {
        let product = p0 as u128 * p1 as u128;
        let (first, low, high) = (p0 as u128, product % R::BASE, product / R::BASE);
        Self {
            values: [first as u64, low as u64, high as u64],
            fractions: [
                ((first << 52) / R::BASE) as u64,
                ((low << 52) / R::BASE) as u64,
                ((high << 52) / R::BASE) as u64,
            ],
        }
    }
}
