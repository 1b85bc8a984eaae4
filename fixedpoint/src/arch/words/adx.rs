//! Rows by `mulx`, which leaves the flags alone, and two carry chains that run side by side.
//!
//! ```text
//!   low₀    low₁    low₂                 adox joins the halves of the products, in one flag
//!   carry   high₀   high₁   high₂
//!   acc₀    acc₁    acc₂                 adcx adds the accumulator, in the other
//! ```
//!
//! The assembly is straight code for a block of a constant length. Loops and bounds stay in Rust.

use crate::Limb;
use crate::arch::{Pass, Rows, STRIP};
use std::arch::{asm, is_x86_feature_detected};
use std::sync::atomic::{AtomicBool, Ordering};

/// Proof that the CPU has ADX and BMI2.
#[derive(Clone, Copy)]
pub(crate) struct Adx(());

const MUL: u8 = 0;
const ADD_MUL: u8 = 1;
const SUB_MUL: u8 = 2;

/// Runs `$start`, then `$step` after the product of each of `$len` limbs, then `$end`. A step has
/// its product in `low` and `\high`, the limb carried in `\carry`, and its offset in `8*\limb`.
macro_rules! straight_row {
    ($len:ident, $acc:ident, $a:ident, $factor:ident, $carry:ident;
        $($start:literal)*; $($step:literal)*; $($end:literal)*) => {
        asm!(
            ".macro hippasus_step limb, carry, high",
            ".if \\limb < {len}",
            "mulx \\high, {low}, [{a} + 8*\\limb]",
            $($step,)*
            "mov [{acc} + 8*\\limb], {low}",
            ".endif",
            ".endm",
            $($start,)*
            // The two registers take turns to hold the high half.
            ".irp even, 0, 2, 4, 6, 8, 10, 12, 14",
            "hippasus_step \\even, {carry}, {other}",
            "hippasus_step (\\even+1), {other}, {carry}",
            ".endr",
            ".purgem hippasus_step",
            ".if {len} & 1",
            "mov {carry}, {other}",
            ".endif",
            $($end,)*
            len = const $len,
            acc = in(reg) $acc,
            a = in(reg) $a,
            carry = inout(reg) $carry,
            other = out(reg) _,
            low = out(reg) _,
            in("rdx") $factor,
            options(nostack),
        )
    };
}

/// [`Rows::step`] on the named registers of `$sum`, given the columns above the fourth.
macro_rules! strip_step {
    ($width:ident, $sum:ident, $a:ident, $factor:ident, $addend:ident;
        $($register:ident $index:literal)+; $($column:literal)+) => {
        asm!(
            // A register's old limb has been added to the one below, so it takes the high half.
            ".macro hippasus_column limb, below, here, above",
            ".if \\limb < {width}",
            "mulx \\here, {low}, [{a} + 8*\\limb]",
            "adcx \\below, {low}",
            ".if \\limb + 1 < {width}",
            "adox \\here, \\above",
            ".else",
            "mov {low:e}, 0",
            "adox \\here, {low}",
            "adcx \\here, {low}",
            ".endif",
            ".endif",
            ".endm",
            "xor {low:e}, {low:e}",
            "adox {lowest}, {s0}",
            "hippasus_column 0, {lowest}, {s0}, {s1}",
            "hippasus_column 1, {s0}, {s1}, {s2}",
            "hippasus_column 2, {s1}, {s2}, {s3}",
            "hippasus_column 3, {s2}, {s3}, {s4}",
            $($column,)+
            ".purgem hippasus_column",
            width = const $width,
            a = in(reg) $a.as_ptr(),
            lowest = inout(reg) $addend,
            $($register = inout(reg) $sum[$index],)+
            low = out(reg) _,
            in("rdx") $factor,
            options(pure, readonly, nostack),
        )
    };
}

/// The longest block.
const BLOCK: usize = 16;

/// Every short product asks, so the answer is kept where one load finds it.
static FOUND: AtomicBool = AtomicBool::new(false);

impl Adx {
    /// The token, if [`Self::detect`] has given one.
    #[inline(always)]
    pub(super) fn found() -> Option<Self> {
        FOUND.load(Ordering::Relaxed).then_some(Self(()))
    }

    #[inline(always)]
    pub(super) fn detect() -> Option<Self> {
        #[cold]
        #[inline(never)]
        fn look() -> bool {
            let found = is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2");
            if found {
                FOUND.store(true, Ordering::Relaxed);
            }
            found
        }
        Self::found().or_else(|| look().then_some(Self(())))
    }

    /// The first `N` limbs of a row, with the limb that is carried or borrowed in and out.
    ///
    /// # Safety
    /// `a` has `N` limbs to read. `acc` has `N` to write, and to read unless `KIND` is `MUL`.
    #[inline(always)]
    #[allow(unsafe_code)]
    unsafe fn block<const KIND: u8, const N: usize>(
        self,
        acc: *mut Limb,
        a: *const Limb,
        factor: Limb,
        mut carry: Limb,
    ) -> Limb {
        const { assert!(N <= BLOCK) };
        // SAFETY: the token proves ADX and BMI2. The code touches only the limbs that the caller
        // vouches for, the flags, and the registers named as outputs.
        unsafe {
            match KIND {
                MUL => straight_row!(N, acc, a, factor, carry;
                    "xor {low:e}, {low:e}";
                    "adc {low}, \\carry";
                    "adc {carry}, 0"),
                ADD_MUL => straight_row!(N, acc, a, factor, carry;
                    "xor {low:e}, {low:e}";
                    "adox {low}, \\carry" "adcx {low}, [{acc} + 8*\\limb]";
                    "mov {low:e}, 0" "adox {carry}, {low}" "adcx {carry}, {low}"),
                // `sbb` would spoil the other flag, so this adds the complement, and one.
                _ => straight_row!(N, acc, a, factor, carry;
                    "xor {low:e}, {low:e}" "stc";
                    "adox {low}, \\carry" "not {low}" "adcx {low}, [{acc} + 8*\\limb]";
                    "mov {low:e}, 0" "adox {carry}, {low}" "sbb {carry}, -1"),
            }
        }
        carry
    }

    /// # Safety
    /// As for [`Self::block`], with `len` limbs.
    #[inline(always)]
    #[allow(unsafe_code)]
    unsafe fn row<const KIND: u8>(
        self,
        (mut acc, mut a): (*mut Limb, *const Limb),
        mut len: usize,
        factor: Limb,
        mut carry: Limb,
    ) -> Limb {
        macro_rules! last_block {
            ($($len:literal)+) => {
                match len {
                    $($len => self.block::<KIND, $len>(acc, a, factor, carry),)+
                    _ => carry,
                }
            };
        }
        // SAFETY: the blocks follow each other, and have `len` limbs together.
        unsafe {
            while len >= BLOCK {
                carry = self.block::<KIND, BLOCK>(acc, a, factor, carry);
                (acc, a, len) = (acc.add(BLOCK), a.add(BLOCK), len - BLOCK);
            }
            last_block!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
        }
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    fn accumulate<const KIND: u8>(self, acc: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
        debug_assert_eq!(acc.len(), a.len());
        let pointers = (acc[..a.len()].as_mut_ptr(), a.as_ptr());
        // SAFETY: both slices have this length.
        unsafe { self.row::<KIND>(pointers, a.len(), factor, 0) }
    }
}

impl Rows for Adx {
    #[inline(always)]
    #[allow(unsafe_code)]
    fn scale(self, mut pass: impl Pass, factor: Limb, carry: Limb) -> Limb {
        let len = pass.source().len();
        // SAFETY: the operand and the result have this length, and the row writes all of it.
        unsafe { self.row::<MUL>(pass.pointers(), len, factor, carry) }
    }

    #[inline(always)]
    fn add_mul(self, acc: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
        self.accumulate::<ADD_MUL>(acc, a, factor)
    }

    #[inline(always)]
    fn sub_mul(self, acc: &mut [Limb], a: &[Limb], factor: Limb) -> Limb {
        self.accumulate::<SUB_MUL>(acc, a, factor)
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    fn step<const WIDTH: usize>(
        self,
        sum: &mut [Limb; STRIP],
        a: &[Limb],
        factor: Limb,
        mut addend: Limb,
    ) -> Limb {
        const { assert!(1 <= WIDTH && WIDTH <= STRIP) };
        let a = &a[..WIDTH];
        // SAFETY: the token proves ADX and BMI2. The code reads limbs 0 to WIDTH - 1 of `a`, and
        // changes only the flags and the registers named as outputs.
        unsafe {
            // A narrow strip leaves three more registers to its caller.
            if WIDTH <= 5 {
                strip_step!(WIDTH, sum, a, factor, addend; s0 0 s1 1 s2 2 s3 3 s4 4;
                    "hippasus_column 4, {s3}, {s4}, {s4}");
            } else {
                strip_step!(WIDTH, sum, a, factor, addend; s0 0 s1 1 s2 2 s3 3 s4 4 s5 5 s6 6 s7 7;
                    "hippasus_column 4, {s3}, {s4}, {s5}"
                    "hippasus_column 5, {s4}, {s5}, {s6}"
                    "hippasus_column 6, {s5}, {s6}, {s7}"
                    "hippasus_column 7, {s6}, {s7}, {s7}");
            }
        }
        addend
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    fn first_step<const WIDTH: usize>(self, a: &[Limb], factor: Limb) -> (Limb, [Limb; STRIP]) {
        let (a, mut sum) = (&a[..WIDTH], [0; STRIP]);
        const { assert!(2 <= WIDTH && WIDTH <= 5) };
        let lowest;
        let mut highs = [0; 5];
        // SAFETY: the token proves BMI2. The code reads limbs 0 to WIDTH - 1 of `a`, and changes
        // only the flags and the registers named as outputs.
        unsafe {
            asm!(
                ".macro hippasus_column limb, add, below, here",
                ".if \\limb < {width}",
                "mulx \\here, {low}, [{a} + 8*\\limb]",
                "\\add \\below, {low}",
                ".elseif \\limb == {width}",
                "adc \\below, 0",
                ".endif",
                ".endm",
                "mulx {s0}, {lowest}, [{a}]",
                "hippasus_column 1, add, {s0}, {s1}",
                "hippasus_column 2, adc, {s1}, {s2}",
                "hippasus_column 3, adc, {s2}, {s3}",
                "hippasus_column 4, adc, {s3}, {s4}",
                "hippasus_column 5, adc, {s4}, {s4}",
                ".purgem hippasus_column",
                width = const WIDTH,
                a = in(reg) a.as_ptr(),
                lowest = out(reg) lowest,
                s0 = out(reg) highs[0],
                s1 = out(reg) highs[1],
                s2 = out(reg) highs[2],
                s3 = out(reg) highs[3],
                s4 = out(reg) highs[4],
                low = out(reg) _,
                in("rdx") factor,
                options(pure, readonly, nostack),
            );
        }
        sum[..WIDTH].copy_from_slice(&highs[..WIDTH]);
        (lowest, sum)
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    fn add_diagonal<const N: usize>(self, out: &mut [Limb], a: &[Limb], mut carry: Limb) -> Limb {
        const { assert!(1 <= N && N <= 8) };
        let (out, a) = (&mut out[..2 * N], &a[..N]);
        // SAFETY: the token proves ADX and BMI2. The code reads N limbs of `a`, reads and writes
        // twice as many of `out`, and changes only the flags and the registers named as outputs.
        unsafe {
            asm!(
                ".irp limb, 0, 1, 2, 3, 4, 5, 6, 7",
                ".if \\limb < {len}",
                "mov rdx, [{a} + 8*\\limb]",
                "mulx {high}, {low}, rdx",
                // A square has room for any carry. Then one flag doubles, and the other adds.
                ".if \\limb == 0",
                "add {low}, {carry}",
                "adc {high}, 0",
                "xor {carry:e}, {carry:e}",
                ".endif",
                "mov rdx, [{out} + 16*\\limb]",
                "adcx rdx, rdx",
                "adox rdx, {low}",
                "mov [{out} + 16*\\limb], rdx",
                "mov rdx, [{out} + 16*\\limb + 8]",
                "adcx rdx, rdx",
                "adox rdx, {high}",
                "mov [{out} + 16*\\limb + 8], rdx",
                ".endif",
                ".endr",
                "mov {low:e}, 0",
                "adcx {carry}, {low}",
                "adox {carry}, {low}",
                len = const N,
                out = in(reg) out.as_mut_ptr(),
                a = in(reg) a.as_ptr(),
                carry = inout(reg) carry,
                low = out(reg) _,
                high = out(reg) _,
                out("rdx") _,
                options(nostack),
            );
        }
        carry
    }
}
