//! Algorithms as values: a caller names one and gets that one, all the way down.

use crate::Error;

numerals::named_enum! {
    /// How to add and subtract.
    AddAlgorithm, "addition algorithm", Error {
        /// The fastest for the length.
        Auto = "auto",
        /// One limb at a time, rippling the carry.
        Scalar = "scalar",
        /// One vector at a time, with carry look-ahead across its lanes.
        Simd = "simd",
    }
}

numerals::named_enum! {
    /// How to multiply and square.
    MulAlgorithm, "multiplication algorithm", Error {
        /// The fastest for the lengths.
        Auto = "auto",
        /// Halve one operand and double the other: one addition a bit.
        Peasant = "peasant",
        /// Every limb by every limb, O(n²).
        Schoolbook = "schoolbook",
        /// Every digit by every digit in vector registers, O(n²).
        SimdSchoolbook = "simd-schoolbook",
        /// Three half-size products, O(n^1.585), down to a scalar schoolbook base case.
        Karatsuba = "karatsuba",
        /// An exact number-theoretic transform over three primes, O(n log n).
        Transform = "transform",
    }
}

numerals::named_enum! {
    /// How to divide.
    DivAlgorithm, "division algorithm", Error {
        /// The fastest for the lengths.
        Auto = "auto",
        /// One quotient bit at a time: double, compare, subtract.
        Bitwise = "bitwise",
        /// One quotient limb at a time, O(n²).
        Long = "long",
        /// Long division on digits half a divisor long, each found recursively, O(M(n) log n).
        Recursive = "recursive",
        /// By a reciprocal from Newton's iteration, in the time of a few products.
        Newton = "newton",
    }
}

numerals::named_enum! {
    /// How to convert between bases.
    ConvertAlgorithm, "conversion algorithm", Error {
        /// The fastest for the length.
        Auto = "auto",
        /// Repeated division one way and Horner's rule the other, O(n²).
        Schoolbook = "schoolbook",
        /// Split at a power of the base and recurse.
        DivideAndConquer = "divide-and-conquer",
    }
}

numerals::named_enum! {
    /// How to find a greatest common divisor, and with it a modular inverse.
    GcdAlgorithm, "gcd algorithm", Error {
        /// The fastest for the lengths.
        Auto = "auto",
        /// One division a step, O(n²).
        Euclid = "euclid",
        /// Stein's subtractions and shifts, O(n²).
        Binary = "binary",
        /// Euclid's steps, found from the top words and applied a word's worth at a time, O(n²).
        Lehmer = "lehmer",
        /// Euclid's steps, found recursively from the top half, O(M(n) log n), down to Lehmer's.
        HalfGcd = "half-gcd",
    }
}
