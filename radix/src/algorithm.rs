//! Algorithms as values.

use numerals::named_enum;

use crate::Error;

named_enum! {
    /// How to subtract. Both take O(n) digit operations.
    #[derive(Default)]
    #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
    SubAlgorithm, "algorithm", Error {
        /// Ripple a borrow from the lowest digit up
        #[default]
        Borrow = "borrow",
        /// Add the B's complement and drop the carry
        Complement = "complement",
    }
}

named_enum! {
    /// How to multiply n digits by m.
    #[derive(Default)]
    #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
    MulAlgorithm, "algorithm", Error {
        /// One partial product for each multiplier digit that is not zero; O(nm)
        #[default]
        Rows = "rows",
        /// Sum the products of each column, then carry once (Comba); O(nm)
        Columns = "columns",
        /// Three half-size products for four, down to single digits; O(n^1.585)
        Karatsuba = "karatsuba",
    }
}

named_enum! {
    /// How to find each quotient digit. For a divisor of m digits, `Long` takes O(m) digit
    /// operations for one, and the others O(Bm).
    #[derive(Default)]
    #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
    DivAlgorithm, "algorithm", Error {
        /// Try B − 1, B − 2, … until the multiple fits
        Trial = "trial",
        /// Raise the digit and compare, then subtract once
        NonPerforming = "non-performing",
        /// Subtract until negative, then add back
        Restoring = "restoring",
        /// Subtract until negative, and let the next position make up for it
        NonRestoring = "non-restoring",
        /// Estimate from the top digits, correct, and rarely add back (Knuth's D)
        #[default]
        Long = "long",
    }
}

named_enum! {
    /// How to take a whole number to another base. Both take O(n²) digit operations.
    #[derive(Default)]
    #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
    ConvertAlgorithm, "algorithm", Error {
        /// Divide by the new base again and again, working in the old one
        #[default]
        Division = "division",
        /// Multiply by the old base and add the next digit, working in the new one
        Horner = "horner",
    }
}

impl DivAlgorithm {
    /// The greatest base that the algorithm accepts.
    pub const fn max_base(self) -> u64 {
        match self {
            Self::Long => crate::Base::MAX.get(),
            _ => 1 << 16,
        }
    }
}
