//! What is refused before the work starts. Sizes are in bits.

use crate::arch::threads::{THREAD_BYTES, start_threads};
use crate::convert::is_linear;
use crate::{ConvertAlgorithm, DivAlgorithm, Engine, GcdAlgorithm, LimbRadix, MulAlgorithm};
use console::{Failure, Memory, ThreadsFlag, available_memory, format_bytes, threads_that_fit};
use std::cell::OnceCell;
use std::f64::consts::LOG10_2;

/// Decimal digits in any number on the way to the result.
const MAX_DIGITS: f64 = 1e10;
/// Bytes from a pipe or device. Its length is not known ahead, so an endless one is read this far.
const MAX_STREAM_BYTES: u64 = 110_000_000;
/// Limb operations by a named slow algorithm: up to about an hour.
const MAX_STEPS: f64 = 1e12;
/// Peak memory over the size of the longest number, text apart: in linear work, in long products
/// and quotients, and in a change of base. Each is above the peak measured at 10⁷ digits and more.
const LINEAR_COPIES: f64 = 10.0;
const PRODUCT_COPIES: f64 = 24.0;
const CONVERSION_COPIES: f64 = 44.0;
/// A factor or divisor of fewer bits takes no transforms.
const SHORT_BITS: f64 = 2e3;
/// Less than this is taken to be there, so that short runs do not ask the system.
const SMALL_BYTES: f64 = 4e6;

pub(super) struct Limits {
    bits_per_character: f64,
    threads: ThreadsFlag,
    memory: OnceCell<Option<Memory>>,
}

impl Limits {
    pub fn new(to: u32, threads: ThreadsFlag) -> Self {
        let limits = Self {
            bits_per_character: f64::from(to).log2(),
            threads,
            memory: OnceCell::new(),
        };
        // A product too short to ask for memory would start a thread for each core.
        if threads.threads.is_some() {
            limits.memory();
        }
        limits
    }

    fn memory(&self) -> Option<Memory> {
        *(self.memory).get_or_init(|| memory_beside_threads(self.threads.wanted()))
    }

    /// The most bytes to read for an operand.
    pub fn operand_bytes(&self, argument: &str) -> u64 {
        let is_file = |path| std::fs::metadata(path).is_ok_and(|file| file.is_file());
        let limit = match argument.strip_prefix('@') {
            Some(path) if is_file(path) => MAX_DIGITS as u64,
            None if argument != "-" => return MAX_STREAM_BYTES,
            _ => MAX_STREAM_BYTES,
        };
        // The bytes, their text and its digits are held at once, beside the other operand.
        self.memory()
            .map_or(limit, |memory| limit.min(memory.bytes / 6))
    }

    /// Admits linear work on a number of `bits`.
    pub fn number(&self, bits: f64) -> Result<(), Failure> {
        self.admit(bits, LINEAR_COPIES)
    }

    /// Admits a product or dividend of `bits`, whose shorter factor or divisor has `by_bits`.
    pub fn scaled(&self, bits: f64, by_bits: f64) -> Result<(), Failure> {
        match by_bits > SHORT_BITS {
            true => self.admit(bits, PRODUCT_COPIES),
            false => self.number(bits),
        }
    }

    fn admit(&self, bits: f64, copies: f64) -> Result<(), Failure> {
        const MEND: &str = "use smaller operands or exponents, or fewer --places";
        let digits = bits * LOG10_2;
        if digits > MAX_DIGITS {
            let digits = match digits < 1e300 {
                true => format!("about {digits:.1e}"),
                false => "over 1e300".to_owned(),
            };
            return Err(Failure::Input(format!(
                "too large: the exact calculation needs a number of {digits} decimal digits, and \
                 the limit is {MAX_DIGITS:e}; {MEND}"
            )));
        }
        let bytes = bits / 8.0 * copies + 2.0 * bits / self.bits_per_character;
        if bytes > SMALL_BYTES
            && let Some(memory) = self.memory()
            && bytes > memory.bytes as f64
        {
            let bytes = format_bytes(bytes as u64);
            return Err(Failure::Input(format!(
                "too large: the calculation needs about {bytes} of memory, and {memory} is left; {MEND}"
            )));
        }
        Ok(())
    }

    pub fn product(&self, engine: Engine, a_bits: f64, b_bits: f64) -> Result<(), Failure> {
        self.scaled(a_bits + b_bits, a_bits.min(b_bits))?;
        admit_steps(product_steps(engine.mul, a_bits, b_bits), engine.mul.name())
    }

    /// Admits `count` products of two numbers of `bits`, as a power takes.
    pub fn products(&self, engine: Engine, bits: f64, count: f64) -> Result<(), Failure> {
        self.scaled(2.0 * bits, bits)?;
        let fastest = count * 2.0 * limbs(bits) * (1.0 + limbs(bits).log2());
        if fastest > MAX_STEPS {
            return Err(Failure::Input(format!(
                "too slow: the power needs about {fastest:.1e} limb operations, and the limit is \
                 {MAX_STEPS:e}; use a shorter exponent"
            )));
        }
        admit_steps(
            count * product_steps(engine.mul, bits, bits),
            engine.mul.name(),
        )
    }

    pub fn gcd(&self, engine: Engine, a_bits: f64, b_bits: f64) -> Result<(), Failure> {
        let (long, short) = (a_bits.max(b_bits), a_bits.min(b_bits));
        self.scaled(long + short, short)?;
        let steps_a_limb = match engine.gcd {
            GcdAlgorithm::Auto | GcdAlgorithm::HalfGcd => 0.0,
            GcdAlgorithm::Euclid | GcdAlgorithm::Binary => 64.0,
            GcdAlgorithm::Lehmer => 2.0,
        };
        admit_steps(steps_a_limb * limbs(short).powi(2), engine.gcd.name())
    }

    pub fn division(
        &self,
        engine: Engine,
        quotient_bits: f64,
        divisor_bits: f64,
    ) -> Result<(), Failure> {
        let long = limbs(quotient_bits) * limbs(divisor_bits);
        let steps = match engine.div {
            DivAlgorithm::Auto | DivAlgorithm::Recursive | DivAlgorithm::Newton => 0.0,
            DivAlgorithm::Bitwise => 128.0 * long,
            DivAlgorithm::Long => long,
        };
        admit_steps(steps, engine.div.name())
    }

    /// Admits a conversion between limbs of radix `R` and digits in `base`.
    pub fn conversion<R: LimbRadix>(
        &self,
        engine: Engine,
        bits: f64,
        base: u32,
    ) -> Result<(), Failure> {
        if is_linear::<R>(base) {
            return self.number(bits);
        }
        self.admit(bits, CONVERSION_COPIES)?;
        match engine.convert {
            ConvertAlgorithm::Schoolbook => admit_steps(limbs(bits).powi(2), "schoolbook"),
            _ => Ok(()),
        }
    }
}

/// Starts as many of the `wanted` threads as fit a quarter of the memory, and gives what is left.
fn memory_beside_threads(wanted: usize) -> Option<Memory> {
    let memory = available_memory();
    let for_numbers = memory.map_or(0, |memory| memory.bytes / 4 * 3);
    let threads = start_threads(threads_that_fit(wanted, for_numbers, THREAD_BYTES));
    memory.map(|memory| {
        let each = THREAD_BYTES + memory.bytes_per_thread().unwrap_or(0);
        let bytes = memory.bytes.saturating_sub((threads as u64 - 1) * each);
        Memory { bytes, ..memory }
    })
}

/// 0 for the algorithms whose products are bound by memory and not by time.
fn product_steps(algorithm: MulAlgorithm, a_bits: f64, b_bits: f64) -> f64 {
    let (long, short) = (limbs(a_bits.max(b_bits)), limbs(a_bits.min(b_bits)));
    match algorithm {
        MulAlgorithm::Auto | MulAlgorithm::Transform => 0.0,
        MulAlgorithm::Peasant => 128.0 * short * (long + short),
        MulAlgorithm::Schoolbook | MulAlgorithm::SimdSchoolbook => long * short,
        MulAlgorithm::Karatsuba => 8.0 * long * short.powf(3f64.log2() - 1.0),
    }
}

fn limbs(bits: f64) -> f64 {
    (bits / 64.0).max(1.0)
}

fn admit_steps(steps: f64, algorithm: &str) -> Result<(), Failure> {
    if steps > MAX_STEPS {
        return Err(Failure::Input(format!(
            "too slow: {algorithm} needs about {steps:.1e} limb operations here, and the limit is \
             {MAX_STEPS:e}; drop --algorithm"
        )));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const AUTO: Engine = Engine::auto();

    fn limits(memory: fn() -> Option<Memory>) -> Limits {
        Limits {
            memory: memory().into(),
            ..Limits::new(16, ThreadsFlag::default())
        }
    }

    fn sixty_megabytes() -> Option<Memory> {
        Some(Memory {
            bytes: 60_000_000,
            limit: "cgroup limit",
        })
    }

    #[test]
    fn an_operand_may_take_a_sixth_of_the_memory() {
        let operand_bytes = |memory| limits(memory).operand_bytes("-");
        assert_eq!(operand_bytes(sixty_megabytes), 10_000_000);
        assert_eq!(operand_bytes(|| None), MAX_STREAM_BYTES);
    }

    #[test]
    fn numbers_must_fit_the_memory_with_their_copies_and_text() {
        let limits = limits(sixty_megabytes);
        // With its hexadecimal text a bit takes 1.75 bytes, or 3.5 in a long product.
        assert!(limits.number(34e6).is_ok() && limits.number(35e6).is_err());
        assert!(limits.product(AUTO, 34e6, 64.0).is_ok());
        assert!(limits.product(AUTO, 9e6, 8e6).is_ok() && limits.product(AUTO, 9e6, 9e6).is_err());
    }

    #[test]
    fn slow_algorithms_are_admitted_up_to_their_steps() {
        let fits = |mul, long: f64, short: f64| {
            limits(|| None)
                .product(AUTO.with_mul(mul), 64.0 * short, 64.0 * long)
                .is_ok()
        };
        for (mul, short, most) in [
            (MulAlgorithm::Peasant, 5e4, 106_250.0),
            (MulAlgorithm::Schoolbook, 1e5, 1e7),
            // 8 steps for each of the 3^16 products in a piece of 2^16 limbs.
            (MulAlgorithm::Karatsuba, 65_536.0, 1.903e8),
        ] {
            assert!(fits(mul, 0.99 * most, short), "{mul:?}");
            assert!(!fits(mul, 1.01 * most, short), "{mul:?}");
        }
        for (div, most) in [(DivAlgorithm::Bitwise, 78_125.0), (DivAlgorithm::Long, 1e7)] {
            let limits = limits(|| None);
            let fits = |quotient: f64| {
                limits
                    .division(AUTO.with_div(div), 64.0 * quotient, 64e5)
                    .is_ok()
            };
            assert!(fits(0.99 * most) && !fits(1.01 * most), "{div:?}");
        }
    }
}
