//! The libraries that have a safe interface. Each takes √2 as the root of 2·100ⁿ.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::monty::MontgomeryRepr;
use dashu_int::ops as dashu;
use malachite::base::num::arithmetic::traits as arithmetic;
use malachite::base::num::conversion::traits::{FromStringBase, ToStringBase};

use crate::Library;
use crate::serve::Digits;

#[cfg(feature = "gmp")]
impl Library for rug::Integer {
    fn version() -> String {
        use gmp_mpfr_sys::gmp::{VERSION, VERSION_MINOR, VERSION_PATCHLEVEL};
        format!("{VERSION}.{VERSION_MINOR}.{VERSION_PATCHLEVEL}")
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_digits(limbs, rug::integer::Order::Lsf)
    }

    fn to_limbs(&self) -> Vec<u64> {
        self.to_digits(rug::integer::Order::Lsf)
    }

    fn sum(&self, other: &Self) -> Self {
        Self::from(self + other)
    }

    fn mul(&self, other: &Self) -> Self {
        Self::from(self * other)
    }

    fn square(&self) -> Self {
        self.square_ref().into()
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem_ref(divisor).into()
    }

    fn sqrt_rem(&self) -> (Self, Self) {
        self.sqrt_rem_ref().into()
    }

    fn gcd(&self, other: &Self) -> Self {
        self.gcd_ref(other).into()
    }

    fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
        let power = self.pow_mod_ref(exponent, modulus);
        power.expect("the exponent is not negative").into()
    }

    fn print(&self) -> Vec<u8> {
        self.to_string_radix(10).into_bytes()
    }

    fn parse(digits: &Digits) -> Self {
        Self::from_str_radix(digits.as_str(), 10).expect("decimal digits")
    }

    fn sqrt2(places: u32) -> Vec<u8> {
        let square = Self::from(Self::u_pow_u(25, places)) << (2 * places + 1);
        square.sqrt().print()
    }
}

impl Library for malachite::Natural {
    fn version() -> String {
        "0.14.0".into()
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_limbs_asc(limbs)
    }

    fn to_limbs(&self) -> Vec<u64> {
        self.to_limbs_asc()
    }

    fn sum(&self, other: &Self) -> Self {
        self + other
    }

    fn mul(&self, other: &Self) -> Self {
        self * other
    }

    fn square(&self) -> Self {
        arithmetic::Square::square(self)
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        arithmetic::DivMod::div_mod(self, divisor)
    }

    fn sqrt_rem(&self) -> (Self, Self) {
        arithmetic::SqrtRem::sqrt_rem(self)
    }

    fn gcd(&self, other: &Self) -> Self {
        arithmetic::Gcd::gcd(self, other)
    }

    fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
        arithmetic::ModPow::mod_pow(self, exponent, modulus)
    }

    fn print(&self) -> Vec<u8> {
        self.to_string_base(10).into_bytes()
    }

    fn parse(digits: &Digits) -> Self {
        Self::from_string_base(10, digits.as_str()).expect("decimal digits")
    }

    fn sqrt2(places: u32) -> Vec<u8> {
        let places = u64::from(places);
        let square = arithmetic::Pow::pow(Self::from(25_u8), places) << (2 * places + 1);
        arithmetic::FloorSqrt::floor_sqrt(square).print()
    }
}

impl Library for UBig {
    fn version() -> String {
        "0.6.4 with fma-ntt".into()
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_words(limbs)
    }

    fn to_limbs(&self) -> Vec<u64> {
        self.as_words().to_vec()
    }

    fn sum(&self, other: &Self) -> Self {
        self + other
    }

    fn mul(&self, other: &Self) -> Self {
        self * other
    }

    fn square(&self) -> Self {
        self.sqr()
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        dashu::DivRem::div_rem(self, divisor)
    }

    fn sqrt_rem(&self) -> (Self, Self) {
        dashu::SquareRootRem::sqrt_rem(self)
    }

    fn gcd(&self, other: &Self) -> Self {
        dashu::Gcd::gcd(self, other)
    }

    fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
        if dashu::BitTest::bit(modulus, 0) {
            let ring = MontgomeryRepr::new_with_spectra(modulus.clone());
            ring.reduce(self.clone()).pow(exponent).residue()
        } else {
            let ring = ConstDivisor::new(modulus.clone());
            ring.reduce(self.clone()).pow(exponent).residue()
        }
    }

    fn print(&self) -> Vec<u8> {
        self.to_string().into_bytes()
    }

    fn parse(digits: &Digits) -> Self {
        Self::from_str_radix(digits.as_str(), 10).expect("decimal digits")
    }

    fn sqrt2(places: u32) -> Vec<u8> {
        let places = places as usize;
        let square = Self::from(25_u8).pow(places) << (2 * places + 1);
        dashu::SquareRoot::sqrt(&square).print()
    }
}
