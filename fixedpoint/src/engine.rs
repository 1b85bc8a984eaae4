//! The choice of algorithms, instruction set and threads for an operation.

use crate::arch::Cpu;
use crate::{AddAlgorithm, ConvertAlgorithm, DivAlgorithm, Error, GcdAlgorithm, Isa, MulAlgorithm};

/// Says how arithmetic is done. Every choice gives the same answers.
///
/// A named algorithm is used all the way down: a Newton division under
/// [`MulAlgorithm::Schoolbook`] does each of its products by schoolbook.
///
/// ```
/// use fixedpoint::{Engine, Isa, MulAlgorithm};
///
/// let engine = Engine::auto().with_mul(MulAlgorithm::Karatsuba).with_isa(Isa::Portable)?;
/// assert_eq!(engine.isa(), Isa::Portable);
/// # Ok::<(), fixedpoint::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Engine {
    /// `None` stands for the best, so that short operands never pay for detection.
    cpu: Option<Cpu>,
    threaded: bool,
    pub(crate) add: AddAlgorithm,
    pub(crate) mul: MulAlgorithm,
    pub(crate) div: DivAlgorithm,
    pub(crate) convert: ConvertAlgorithm,
    pub(crate) gcd: GcdAlgorithm,
    /// Fills one word, which is copied in one load. `repr(align)` would bar packed structs.
    filler: u8,
}

impl Engine {
    /// The fastest algorithms on the best instruction set. Long products use the current rayon pool.
    #[inline]
    pub const fn auto() -> Self {
        Self {
            cpu: None,
            threaded: true,
            add: AddAlgorithm::Auto,
            mul: MulAlgorithm::Auto,
            div: DivAlgorithm::Auto,
            convert: ConvertAlgorithm::Auto,
            gcd: GcdAlgorithm::Auto,
            filler: 0,
        }
    }

    /// Uses the kernels of `isa`.
    ///
    /// # Errors
    /// If the CPU lacks that instruction set.
    pub fn with_isa(self, isa: Isa) -> Result<Self, Error> {
        let cpu = Cpu::detect(isa).ok_or(Error::UnsupportedIsa(isa))?;
        Ok(Self {
            cpu: Some(cpu),
            ..self
        })
    }

    /// Adds and subtracts by `add`.
    pub const fn with_add(self, add: AddAlgorithm) -> Self {
        Self { add, ..self }
    }

    /// Multiplies and squares by `mul`.
    pub const fn with_mul(self, mul: MulAlgorithm) -> Self {
        Self { mul, ..self }
    }

    /// Divides by `div`.
    pub const fn with_div(self, div: DivAlgorithm) -> Self {
        Self { div, ..self }
    }

    /// Converts between bases by `convert`.
    pub const fn with_convert(self, convert: ConvertAlgorithm) -> Self {
        Self { convert, ..self }
    }

    /// Finds greatest common divisors and modular inverses by `gcd`.
    pub const fn with_gcd(self, gcd: GcdAlgorithm) -> Self {
        Self { gcd, ..self }
    }

    /// Stays on the calling thread, and never starts a rayon pool.
    pub const fn single_threaded(self) -> Self {
        Self {
            threaded: false,
            ..self
        }
    }

    /// The instruction set in use.
    #[must_use]
    #[inline]
    pub fn isa(self) -> Isa {
        self.cpu().isa()
    }

    /// How many threads long operations use. Unless the engine is single-threaded, asking
    /// starts rayon's global pool.
    #[must_use]
    pub fn threads(self) -> usize {
        if self.threaded {
            crate::arch::threads::available()
        } else {
            1
        }
    }

    /// Whether the portable kernels were asked for by name.
    #[inline]
    #[allow(
        dead_code,
        reason = "only a processor with scalar kernels of its own asks"
    )]
    pub(crate) fn names_portable(self) -> bool {
        matches!(self.cpu, Some(Cpu::Portable(_)))
    }

    #[inline]
    pub(crate) fn cpu(self) -> Cpu {
        self.cpu.unwrap_or_else(Cpu::best)
    }
}

impl Default for Engine {
    fn default() -> Self {
        Self::auto()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_engine_is_one_word_at_any_address() {
        assert_eq!((size_of::<Engine>(), align_of::<Engine>()), (8, 1));
    }

    /// Every engine gives the same answers, so no test of answers would see a choice get lost.
    #[test]
    fn an_engine_keeps_each_choice() {
        for &isa in Isa::ALL.iter().filter(|isa| isa.is_supported()) {
            let engine = (Engine::auto().with_isa(isa).unwrap())
                .with_add(AddAlgorithm::Scalar)
                .with_mul(MulAlgorithm::Karatsuba)
                .with_div(DivAlgorithm::Newton)
                .with_convert(ConvertAlgorithm::Schoolbook)
                .with_gcd(GcdAlgorithm::Lehmer)
                .single_threaded();
            assert_eq!((engine.isa(), engine.threaded), (isa, false));
            assert_eq!(engine.gcd, GcdAlgorithm::Lehmer);
            assert_eq!(engine.add, AddAlgorithm::Scalar);
            assert_eq!(engine.mul, MulAlgorithm::Karatsuba);
            assert_eq!(engine.div, DivAlgorithm::Newton);
            assert_eq!(engine.convert, ConvertAlgorithm::Schoolbook);
        }
    }
}
