//! The layout of one transform: a matrix whose columns are transformed first, then its rows.

use super::packing::Packing;
use super::primes::{PRIMES, ROOT_BITS};
use super::recursion::BATCH;
use crate::Engine;
use crate::arch::{LEAF, TWIG};
use crate::limb_radix::Radix;

/// The roots of unity reach this many coefficients.
const MAX_LEN: usize = LEAF << ROOT_BITS;

/// Shorter transforms stay on one thread. On a virtual machine, waking another for each pass
/// made them up to three times slower.
const THREADED_LEN: usize = 1 << 18;

/// Up to here the three primes' matrices stay in cache, and strips would only add copying.
const IN_PLACE_LEN: usize = 1 << 18;

/// Two rows of this length, and the two that are fetched meanwhile, fit a second-level cache.
const CACHED_ROW: usize = 1 << 15;

/// Columns go through the cache in strips of this width.
pub(super) const STRIP: usize = TWIG;

/// Lengths count coefficients.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    pub(super) engine: Engine,
    pub(super) packing: Packing,
    /// Products are modulo `x^len - 1`; a power of two.
    pub(super) len: usize,
    /// How much of the transform is computed: whole rows, and more than half.
    pub(super) used: usize,
    pub(super) row_len: usize,
    pub(super) threads: usize,
    /// Whether the columns are transformed where they lie, all at once, and not by strips.
    pub(super) in_place: bool,
}

impl Plan {
    /// For whole products of up to `limbs` limbs whose shorter operand has up to `short` limbs.
    /// `None` if no transform is long or exact enough.
    pub(crate) fn new<R: Radix>(engine: Engine, limbs: usize, short: usize) -> Option<Self> {
        let packing = Packing::choose::<R>(short)?;
        // Each operand may end in a part-filled coefficient, but the top product takes none.
        let coefficients = packing.coefficients(limbs);
        (coefficients <= MAX_LEN).then(|| Self::of(engine, packing, coefficients))
    }

    fn of(engine: Engine, packing: Packing, coefficients: usize) -> Self {
        let coefficients = coefficients.max(TWIG);
        let len = coefficients.next_power_of_two();
        // More rows waste less on rounding up and keep a row in cache; fewer cost less to visit.
        let rows = if len < 1 << 16 {
            16
        } else {
            (len / CACHED_ROW).clamp(128, 512)
        };
        let row_len = (len / rows).max(TWIG);
        let threads = if len >= THREADED_LEN {
            engine.threads()
        } else {
            1
        };
        let used = coefficients.next_multiple_of(row_len);
        Self {
            engine,
            packing,
            len,
            used,
            row_len,
            threads,
            in_place: len <= IN_PLACE_LEN && threads == 1,
        }
    }

    /// A plan with the same packing for whole products of `limbs` limbs, at most [`Self::limbs`].
    pub(crate) fn shortened(self, limbs: usize) -> Self {
        Self::of(self.engine, self.packing, self.packing.coefficients(limbs))
    }

    /// The shortest plan with the same packing that wraps round at `limbs` limbs or more.
    /// Its products are modulo `B^n - 1`, where `n` is its [`Self::limbs`].
    pub(crate) fn cyclic(self, limbs: usize) -> Self {
        Self::of(
            self.engine,
            self.packing,
            self.packing.coefficients(limbs).next_power_of_two(),
        )
    }

    /// The most limbs that a product can have.
    pub(crate) fn limbs(self) -> usize {
        self.packing.limbs(self.used)
    }

    /// The most coefficients that the shorter operand can have.
    pub(crate) fn max_terms(self) -> usize {
        self.packing.max_terms()
    }

    /// The length of a spectrum, or of a product under way.
    pub(crate) fn words(self) -> usize {
        PRIMES.len() * self.matrix_len()
    }

    /// The room for one prime. The column transforms need the unused rows too.
    pub(super) fn matrix_len(self) -> usize {
        if self.in_place { self.len } else { self.used }
    }

    /// Whether the product of operands of these lengths, in limbs, is exact: it fits or the
    /// plan is cyclic, and no coefficient can reach the product of the primes.
    pub(crate) fn is_exact(self, a: usize, b: usize) -> bool {
        let fits = a + b <= self.limbs() || self.used == self.len;
        let (a, b) = (self.packing.coefficients(a), self.packing.coefficients(b));
        // A digit of one operand meets the other once for each time that the other wraps round.
        let terms = a
            .saturating_mul(b.div_ceil(self.len))
            .min(b.saturating_mul(a.div_ceil(self.len)));
        fits && terms <= self.packing.max_terms()
    }

    /// How many rows are transformed together.
    pub(super) fn rows_in_batch(self) -> usize {
        BATCH.div_ceil(self.row_len)
    }

    /// The columns that one task takes: whole strips, and a few tasks a thread for balance.
    pub(super) fn task_width(self) -> usize {
        let tasks = if self.threads == 1 {
            1
        } else {
            (4 * self.threads).next_power_of_two()
        };
        (self.row_len / tasks).max(STRIP)
    }
}
