//! Fixed-point numbers and the command, against exact rational arithmetic on num-bigint.

/// Runs a test that is generic over the limb radix on both.
macro_rules! both_radices {
    ($($test:ident)+) => {
        mod binary {
            $(#[test] fn $test() { super::$test::<fixedpoint::Binary>() })+
        }
        mod decimal {
            $(#[test] fn $test() { super::$test::<fixedpoint::Decimal>() })+
        }
    };
}

mod arithmetic;
#[cfg(feature = "cli")]
mod command;
mod float;
mod oracle;
mod porting;
mod powers;
mod stored;
mod text;
mod values;
