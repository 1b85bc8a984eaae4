//! The arithmetic operators of natural numbers.

use super::NaturalIn;
use crate::impl_macros::{forward_arithmetic, operator};
use crate::{Engine, LimbRadix};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Rem, RemAssign, Sub, SubAssign};

const AUTO: Engine = Engine::auto();

operator!(NaturalIn, Add add, AddAssign add_assign, |a, b| a.add_with(b, AUTO), a.add_assign_with(b, AUTO));
operator!(NaturalIn, Sub sub, SubAssign sub_assign, |a, b| a.sub_with(b, AUTO), a.sub_assign_with(b, AUTO));
operator!(NaturalIn, Mul mul, MulAssign mul_assign, |a, b| a.mul_with(b, AUTO), a.scale(b));
operator!(NaturalIn, Div div, DivAssign div_assign, |a, b| a.quotient(b), a.divide_assign(b));
operator!(NaturalIn, Rem rem, RemAssign rem_assign, |a, b| a.remainder(b), a.rem_assign_by(b));
forward_arithmetic!(NaturalIn: u8 u16 u32 u64 u128 usize);
