//! FLINT, through its C interface.

use std::ffi::CStr;
use std::mem::MaybeUninit;

use flint3_sys as flint;

use crate::Library;
use crate::listings::Number;
use crate::serve::Digits;

/// Always a valid, non-negative `fmpz` that this value owns. The word 0 is a valid zero.
#[derive(Default)]
pub struct Fmpz(flint::fmpz);

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: the integer is valid and is not used again.
        unsafe { flint::fmpz_clear(&mut self.0) }
    }
}

impl Library for Fmpz {
    fn version() -> String {
        "3.6 with fft_small".into()
    }

    fn use_threads(threads: u16) {
        // SAFETY: the count is positive, and no FLINT work is under way.
        unsafe { flint::flint_set_num_threads(threads.max(1).into()) }
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        let mut number = Self::default();
        if !limbs.is_empty() {
            // SAFETY: it reads `limbs.len()` limbs, at least one.
            unsafe { flint::fmpz_set_ui_array(&mut number.0, limbs.as_ptr(), limbs.len() as _) }
        }
        number
    }

    fn to_limbs(&self) -> Vec<u64> {
        // SAFETY: the buffer has at least one limb and room for the whole non-negative number.
        unsafe {
            let mut limbs = vec![0; flint::fmpz_size(&self.0).max(1) as usize];
            flint::fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as _, &self.0);
            limbs
        }
    }

    fn sum(&self, other: &Self) -> Self {
        let mut sum = Self::default();
        sum.set_sum(self, other);
        sum
    }

    fn mul(&self, other: &Self) -> Self {
        let mut product = Self::default();
        // SAFETY: all three integers are valid.
        unsafe { flint::fmpz_mul(&mut product.0, &self.0, &other.0) }
        product
    }

    /// FLINT squares when both factors are one integer.
    fn square(&self) -> Self {
        self.mul(self)
    }

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (mut quotient, mut rest) = (Self::default(), Self::default());
        // SAFETY: all four integers are valid; FLINT aborts on a zero divisor.
        unsafe { flint::fmpz_tdiv_qr(&mut quotient.0, &mut rest.0, &self.0, &divisor.0) }
        (quotient, rest)
    }

    fn sqrt_rem(&self) -> (Self, Self) {
        let (mut root, mut rest) = (Self::default(), Self::default());
        // SAFETY: all three integers are valid, and the operand is not negative.
        unsafe { flint::fmpz_sqrtrem(&mut root.0, &mut rest.0, &self.0) }
        (root, rest)
    }

    fn gcd(&self, other: &Self) -> Self {
        let mut gcd = Self::default();
        // SAFETY: all three integers are valid.
        unsafe { flint::fmpz_gcd(&mut gcd.0, &self.0, &other.0) }
        gcd
    }

    fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
        let mut power = Self::default();
        // SAFETY: all four integers are valid; FLINT aborts on a zero modulus.
        unsafe { flint::fmpz_powm(&mut power.0, &self.0, &exponent.0, &modulus.0) }
        power
    }

    fn print(&self) -> Vec<u8> {
        // SAFETY: FLINT writes at most `fmpz_sizeinbase` digits, a sign and a NUL, so the
        // length up to that NUL is initialised and within the capacity.
        unsafe {
            let mut text = Vec::<u8>::with_capacity(flint::fmpz_sizeinbase(&self.0, 10) + 2);
            let start = flint::fmpz_get_str(text.as_mut_ptr().cast(), 10, &self.0);
            text.set_len(CStr::from_ptr(start).count_bytes());
            text
        }
    }

    fn parse(digits: &Digits) -> Self {
        let mut number = Self::default();
        // SAFETY: `Digits` ends in a NUL.
        let status = unsafe { flint::fmpz_set_str(&mut number.0, digits.as_ptr(), 10) };
        assert_eq!(status, 0, "decimal digits");
        number
    }

    /// Twice Newton's 1/√2 in limbs of 10¹⁹, which needs no conversion. Two limbs are a guard.
    fn sqrt2(places: u32) -> Vec<u8> {
        const LIMB_DIGITS: usize = 19;
        let fraction = places as usize / LIMB_DIGITS + 3;
        let mut limbs = vec![0_u64; fraction + 1];
        let mut text = vec![0_u8; LIMB_DIGITS * limbs.len() + 2];
        let mut radix = MaybeUninit::<flint::radix_struct>::zeroed();
        // SAFETY: `radix` is initialised before use. The root and the sum write `fraction`
        // limbs, and the text of `fraction + 1` limbs fits with its NUL.
        unsafe {
            let (radix, root, len) = (radix.as_mut_ptr(), limbs.as_mut_ptr(), fraction as _);
            flint::radix_init(radix, 10, 0);
            flint::radix_rsqrt_1_approx(root, 2, len, radix);
            *root.add(fraction) = flint::radix_add(root, root, len, root, len, radix);
            flint::radix_get_str_decimal(text.as_mut_ptr().cast(), root, len + 1, 0, radix);
        }
        text.truncate(places as usize + 1);
        text
    }
}

impl Clone for Fmpz {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        // SAFETY: both integers are valid.
        unsafe { flint::fmpz_set(&mut copy.0, &self.0) }
        copy
    }
}

impl PartialEq for Fmpz {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: both integers are valid.
        unsafe { flint::fmpz_equal(&self.0, &other.0) != 0 }
    }
}

/// Methods that are each one call, whose first argument is `self`, which `$this` points to.
macro_rules! in_place {
    ($this:ident; $($method:ident($($name:ident: $type:ty),+) = $call:ident($($argument:expr),+);)+) => {$(
        fn $method(&mut self, $($name: $type),+) {
            let $this = &raw mut self.0;
            // SAFETY: every integer is valid, and FLINT lets a result be an operand too. It aborts
            // on a zero divisor, and no program subtracts below zero.
            unsafe { flint::$call($this, $($argument),+) }
        }
    )+};
}

impl Number for Fmpz {
    fn of(word: u64) -> Self {
        let mut number = Self::default();
        // SAFETY: the integer is valid.
        unsafe { flint::fmpz_set_ui(&mut number.0, word) }
        number
    }

    fn word(&self) -> u64 {
        // SAFETY: the integer is valid.
        unsafe { flint::fmpz_get_ui(&self.0) }
    }

    in_place! {
        this;
        add(term: &Self) = fmpz_add(this, &term.0);
        multiply(factor: &Self) = fmpz_mul(this, &factor.0);
        scale(factor: u64) = fmpz_mul_ui(this, factor);
        reduce(modulus: &Self) = fmpz_mod(this, &modulus.0);
        add_scaled(term: &Self, factor: u64) = fmpz_addmul_ui(&term.0, factor);
        sub_scaled(term: &Self, factor: u64) = fmpz_submul_ui(&term.0, factor);
        set_sum(a: &Self, b: &Self) = fmpz_add(&a.0, &b.0);
        set_difference(a: &Self, b: &Self) = fmpz_sub(&a.0, &b.0);
        set_product(a: &Self, b: &Self) = fmpz_mul(&a.0, &b.0);
        set_quotient(a: &Self, b: &Self) = fmpz_tdiv_q(&a.0, &b.0);
        set_remainder(a: &Self, b: &Self) = fmpz_mod(&a.0, &b.0);
        set_shifted_down(a: &Self, bits: u32) = fmpz_tdiv_q_2exp(&a.0, bits.into());
    }
}
