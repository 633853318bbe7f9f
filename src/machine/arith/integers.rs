//! Functions of integers alone, and the bound on their size.

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::functions::Context;
use crate::term::{Exception, Number, Result};

/// No integer has more bits than this, since one multiplication cannot be interrupted.
const MAX_BITS: u64 = 1 << 24;

pub(super) fn as_big(number: &Number) -> Option<Cow<'_, BigInt>> {
    match number {
        Number::Big(big) => Some(Cow::Borrowed(big)),
        _ => number.to_big().map(Cow::Owned),
    }
}

fn integer<'a>(context: &mut Context, number: &'a Number) -> Result<Cow<'a, BigInt>> {
    as_big(number).ok_or_else(|| context.type_error("integer", number))
}

/// The size of a big integer; 0 for any other number.
pub(super) fn bits(number: &Number) -> u64 {
    if let Number::Big(big) = number { big.bits() } else { 0 }
}

/// Refuses a result of this size before it is computed.
pub(super) fn afford(context: &Context, bits: u64) -> Result<()> {
    match bits {
        0..4096 => Ok(()),
        4096..=MAX_BITS => context.0.check_memory(bits as usize / 2),
        _ => {
            Err(Exception::resource("integer_size")
                .because(format!("an integer has at most {MAX_BITS} bits")))
        }
    }
}

pub(super) fn bitwise(
    context: &mut Context,
    a: &Number,
    b: &Number,
    operation: fn(&BigInt, &BigInt) -> BigInt,
) -> Result<Number> {
    Ok(operation(&*integer(context, a)?, &*integer(context, b)?).into())
}

pub(super) fn dividing(
    context: &mut Context,
    a: &Number,
    b: &Number,
    operation: fn(&BigInt, &BigInt) -> BigInt,
) -> Result<Number> {
    let (a, b) = (integer(context, a)?, integer(context, b)?);
    if b.is_zero() { Err(Exception::evaluation("zero_divisor")) } else { Ok(operation(&a, &b).into()) }
}

/// Euclid's algorithm, which unlike the library's can be interrupted.
pub(super) fn gcd(context: &mut Context, a: &Number, b: &Number) -> Result<Number> {
    let (mut a, mut b) = (integer(context, a)?.abs(), integer(context, b)?.abs());
    while !b.is_zero() {
        context.0.budget.check()?;
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
    Ok(a.into())
}

pub(super) fn shift(context: &mut Context, a: &Number, by: &Number, left: bool) -> Result<Number> {
    let (a, by) = (integer(context, a)?, integer(context, by)?);
    let distance = by.magnitude().to_u64().unwrap_or(u64::MAX);
    if left == by.is_negative() || a.is_zero() {
        return Ok((&*a >> distance.min(a.bits())).into());
    }
    afford(context, a.bits().saturating_add(distance))?;
    Ok((&*a << distance).into())
}

pub(super) fn power(context: &mut Context, base: &Number, exponent: &Number) -> Result<Number> {
    let (big, exponent) = (integer(context, base)?, integer(context, exponent)?);
    if big.magnitude().is_one() {
        return Ok(if exponent.is_even() { Number::Int(1) } else { base.clone() });
    }
    match (big.is_zero(), exponent.is_negative()) {
        (true, true) => Err(Exception::evaluation("zero_divisor")),
        (true, false) => Ok(Number::Int(exponent.is_zero().into())),
        (false, true) => Err(context.type_error("float", base)),
        (false, false) => {
            let exponent = exponent.to_u32().unwrap_or(u32::MAX);
            let bits_each = base.to_f64().abs().log2().min(big.bits() as f64);
            afford(context, (bits_each * f64::from(exponent)) as u64)?;
            Ok(big.pow(exponent).into())
        }
    }
}

fn positive<'a>(context: &mut Context, number: &'a Number) -> Result<Cow<'a, BigInt>> {
    Some(integer(context, number)?)
        .filter(|big| big.is_positive())
        .ok_or_else(|| Exception::evaluation("undefined"))
}

pub(super) fn most_significant_bit(context: &mut Context, number: &Number) -> Result<Number> {
    Ok(Number::Int(positive(context, number)?.bits() as i64 - 1))
}

/// From 0 to one less than `bound`. The spare bits make the bias negligible.
pub(super) fn random(context: &mut Context, bound: &Number) -> Result<Number> {
    if let Number::Int(bound @ 1..=0xFFFF_FFFF) = *bound {
        return Ok(Number::Int((context.0.random.bits() % bound as u64) as i64));
    }
    let bound = positive(context, bound)?;
    let digits = (0..bound.bits() / 32 + 3).map(|_| context.0.random.bits() as u32).collect();
    Ok((BigInt::from(BigUint::new(digits)) % &*bound).into())
}
