//! The evaluable functors.

use std::cmp::Ordering;
use std::f64::consts;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed};

use super::integers::{self, bitwise, dividing};
use crate::machine::Machine;
use crate::term::{Exception, Number, Result};

/// What a function needs of the machine: a heap for the culprit of an error, and the limits.
pub(super) struct Context<'a>(pub(super) &'a mut Machine);

impl Context<'_> {
    pub(super) fn type_error(&mut self, expected: &str, culprit: &Number) -> Exception {
        Exception::type_error(expected, self.0.heap.put_number(culprit))
    }
}

type Unary = fn(&mut Context, &Number) -> Result<Number>;
type Binary = fn(&mut Context, &Number, &Number) -> Result<Number>;

pub(super) enum Evaluate {
    Constant(fn(&mut Machine) -> Number),
    Unary(Unary),
    Real(fn(f64) -> f64),
    Binary(Binary),
}

pub(crate) struct Function {
    pub(crate) name: &'static str,
    pub(super) evaluate: Evaluate,
    pub(super) exact: Option<Exact>,
    /// A short cut for floats and small integers, unless its result is not finite.
    pub(super) real: Option<fn(f64, f64) -> f64>,
}

/// Short cuts for integers of one word and of two, which may decline.
pub(super) struct Exact {
    pub(super) small: fn(i64, i64) -> Option<i64>,
    pub(super) wide: fn(i128, i128) -> Option<i128>,
}

macro_rules! exact {
    ($function:expr) => {
        Exact { small: $function, wide: $function }
    };
}

impl Function {
    pub(crate) const fn arity(&self) -> usize {
        match self.evaluate {
            Evaluate::Constant(_) => 0,
            Evaluate::Unary(_) | Evaluate::Real(_) => 1,
            Evaluate::Binary(_) => 2,
        }
    }

    const fn exact(self, exact: Exact) -> Function {
        Function { exact: Some(exact), ..self }
    }

    const fn real(self, real: fn(f64, f64) -> f64) -> Function {
        Function { real: Some(real), ..self }
    }
}

const fn constant(name: &'static str, value: fn(&mut Machine) -> Number) -> Function {
    Function { name, evaluate: Evaluate::Constant(value), exact: None, real: None }
}

const fn unary(name: &'static str, function: Unary) -> Function {
    Function { name, evaluate: Evaluate::Unary(function), exact: None, real: None }
}

const fn of_real(name: &'static str, function: fn(f64) -> f64) -> Function {
    Function { name, evaluate: Evaluate::Real(function), exact: None, real: None }
}

const fn binary(name: &'static str, function: Binary) -> Function {
    Function { name, evaluate: Evaluate::Binary(function), exact: None, real: None }
}

/// The first three are the operators that have instructions of their own, in that order.
pub(crate) static FUNCTIONS: &[Function] = &[
    binary("+", |_, a, b| mixed(a, b, i64::checked_add, |a, b| a + b, |a, b| a + b))
        .exact(exact!(|a, b| a.checked_add(b))),
    binary("-", |_, a, b| mixed(a, b, i64::checked_sub, |a, b| a - b, |a, b| a - b))
        .exact(exact!(|a, b| a.checked_sub(b))),
    binary("*", |c, a, b| {
        integers::afford(c, integers::bits(a) + integers::bits(b))?;
        mixed(a, b, i64::checked_mul, |a, b| a * b, |a, b| a * b)
    })
    .exact(exact!(|a, b| a.checked_mul(b))),
    binary("/", |_, a, b| divide(a, b)).real(|a, b| a / b),
    binary("//", |c, a, b| dividing(c, a, b, |a, b| a / b)).exact(exact!(|a, b| a.checked_div(b))),
    binary("rem", |c, a, b| dividing(c, a, b, |a, b| a % b)).exact(exact!(|a, b| a.checked_rem(b))),
    binary("mod", |c, a, b| dividing(c, a, b, BigInt::mod_floor))
        .exact(exact!(|a, b| (b != 0).then(|| a.mod_floor(&b)))),
    binary("div", |c, a, b| dividing(c, a, b, BigInt::div_floor))
        .exact(exact!(|a, b| (b != 0).then(|| Integer::div_floor(&a, &b)))),
    binary("min", |_, a, b| Ok(if a.compare(b) == Some(Ordering::Greater) { b } else { a }.clone()))
        .exact(exact!(|a, b| Some(a.min(b)))),
    binary("max", |_, a, b| Ok(if a.compare(b) == Some(Ordering::Less) { b } else { a }.clone()))
        .exact(exact!(|a, b| Some(a.max(b)))),
    binary("gcd", integers::gcd).exact(exact!(|a, b| Some(a.gcd(&b)))),
    binary("/\\", |c, a, b| bitwise(c, a, b, |a, b| a & b)).exact(exact!(|a, b| Some(a & b))),
    binary("\\/", |c, a, b| bitwise(c, a, b, |a, b| a | b)).exact(exact!(|a, b| Some(a | b))),
    binary("xor", |c, a, b| bitwise(c, a, b, |a, b| a ^ b)).exact(exact!(|a, b| Some(a ^ b))),
    binary("<<", |c, a, b| integers::shift(c, a, b, true))
        .exact(exact!(|a, b| (0..63).contains(&b).then(|| a.checked_mul(1 << b))?)),
    binary(">>", |c, a, b| integers::shift(c, a, b, false))
        .exact(exact!(|a, b| (0..64).contains(&b).then(|| a >> b))),
    binary("^", |c, a, b| match (a, b) {
        (Number::Float(_), _) | (_, Number::Float(_)) => real_power(a, b),
        _ => integers::power(c, a, b),
    }),
    binary("**", |c, a, b| match (a, b) {
        (Number::Float(_), _) | (_, Number::Float(_)) => real_power(a, b),
        _ if b.to_f64() < 0.0 => real_power(a, b),
        _ => integers::power(c, a, b),
    }),
    binary("atan2", |_, a, b| arc_tangent(a, b)),
    binary("atan", |_, a, b| arc_tangent(a, b)),
    binary("copysign", |_, a, b| checked(real(a)?.copysign(real(b)?))),
    binary("log", |_, base, a| checked(logarithm(a, f64::ln)? / logarithm(base, f64::ln)?)),
    unary("-", |_, a| mixed(a, a, |a, _| a.checked_neg(), |a, _| -a, |a, _| -a))
        .exact(exact!(|a, _| Some(-a))),
    unary("+", |_, a| Ok(a.clone())),
    unary("abs", |_, a| mixed(a, a, |a, _| a.checked_abs(), |a, _| a.abs(), |a, _| a.abs()))
        .exact(exact!(|a, _| Some(a.abs()))),
    unary("sign", |_, a| {
        mixed(a, a, |a, _| Some(a.signum()), |a, _| a.signum(), |a, _| if a == 0.0 { a } else { a.signum() })
    }),
    unary("\\", |c, a| bitwise(c, a, a, |a, _| !a)).exact(exact!(|a, _| Some(!a))),
    unary("succ", |c, a| bitwise(c, a, a, |a, _| a + 1)),
    unary("msb", integers::most_significant_bit),
    unary("random", integers::random),
    unary("truncate", |_, a| to_integer(a, f64::trunc)),
    unary("integer", |_, a| to_integer(a, f64::round)),
    unary("round", |_, a| to_integer(a, f64::round)),
    unary("ceiling", |_, a| to_integer(a, f64::ceil)),
    unary("floor", |_, a| to_integer(a, f64::floor)),
    unary("float", |_, a| real(a).map(Number::Float)).real(|a, _| a),
    unary("log", |_, a| logarithm(a, f64::ln).map(Number::Float)).real(|a, _| a.ln()),
    unary("log2", |_, a| logarithm(a, f64::log2).map(Number::Float)),
    unary("log10", |_, a| logarithm(a, f64::log10).map(Number::Float)),
    of_real("float_integer_part", f64::trunc),
    of_real("float_fractional_part", f64::fract),
    of_real("sqrt", f64::sqrt),
    of_real("exp", f64::exp),
    of_real("sin", f64::sin),
    of_real("cos", f64::cos),
    of_real("tan", f64::tan),
    of_real("cot", |a| a.tan().recip()),
    of_real("asin", f64::asin),
    of_real("acos", f64::acos),
    of_real("atan", f64::atan),
    of_real("sinh", f64::sinh),
    of_real("cosh", f64::cosh),
    of_real("tanh", f64::tanh),
    of_real("asinh", f64::asinh),
    of_real("acosh", f64::acosh),
    of_real("atanh", f64::atanh),
    constant("pi", |_| Number::Float(consts::PI)),
    constant("e", |_| Number::Float(consts::E)),
    constant("inf", |_| Number::Float(f64::INFINITY)),
    constant("nan", |_| Number::Float(f64::NAN)),
    constant("epsilon", |_| Number::Float(f64::EPSILON)),
    constant("max_integer", |_| Number::Int(i64::MAX)),
    constant("min_integer", |_| Number::Int(i64::MIN)),
    constant("max_tagged_integer", |_| Number::Int(crate::term::Cell::MAX_INT)),
    constant("min_tagged_integer", |_| Number::Int(crate::term::Cell::MIN_INT)),
    constant("random_float", |m| Number::Float(m.random.float())),
    constant("cputime", |m| Number::Float(m.budget.started.elapsed().as_secs_f64())),
    constant("realtime", |_| {
        Number::Int(std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs() as i64))
    }),
];

/// A float result, or the standard's error for one that is not finite.
pub(super) fn checked(value: f64) -> Result<Number> {
    match value {
        _ if value.is_nan() => Err(Exception::evaluation("undefined")),
        _ if value.is_infinite() => Err(Exception::evaluation("float_overflow")),
        _ => Ok(Number::Float(value)),
    }
}

pub(super) fn real(number: &Number) -> Result<f64> {
    let value = number.to_f64();
    if matches!(number, Number::Big(_)) { checked(value).map(|_| value) } else { Ok(value) }
}

/// An operation on two numbers, in floats if either is one.
#[inline]
fn mixed(
    a: &Number,
    b: &Number,
    small: fn(i64, i64) -> Option<i64>,
    big: fn(&BigInt, &BigInt) -> BigInt,
    float: fn(f64, f64) -> f64,
) -> Result<Number> {
    if let (Number::Int(a), Number::Int(b)) = (a, b)
        && let Some(result) = small(*a, *b)
    {
        return Ok(Number::Int(result));
    }
    if let (Some(a), Some(b)) = (integers::as_big(a), integers::as_big(b)) {
        return Ok(big(&a, &b).into());
    }
    let (a, b) = (real(a)?, real(b)?);
    let result = float(a, b);
    // An infinity that the program brought in is no overflow.
    if result.is_infinite() && (a.is_infinite() || b.is_infinite()) {
        Ok(Number::Float(result))
    } else {
        checked(result)
    }
}

/// Always a float, as the standard has it.
fn divide(a: &Number, b: &Number) -> Result<Number> {
    if b.to_f64() == 0.0 {
        let undefined = matches!(a, Number::Float(a) if *a == 0.0);
        return Err(Exception::evaluation(if undefined { "undefined" } else { "zero_divisor" }));
    }
    // Integers too large for floats may still have a quotient that is one.
    let excess = integers::bits(a).max(integers::bits(b)).saturating_sub(1000);
    if excess > 0
        && let (Some(a), Some(b)) = (integers::as_big(a), integers::as_big(b))
    {
        return checked(Number::from(&*a >> excess).to_f64() / Number::from(&*b >> excess).to_f64());
    }
    checked(real(a)? / real(b)?)
}

fn real_power(a: &Number, b: &Number) -> Result<Number> {
    let (a, b) = (real(a)?, real(b)?);
    if a == 0.0 && b < 0.0 { Err(Exception::evaluation("zero_divisor")) } else { checked(a.powf(b)) }
}

fn arc_tangent(y: &Number, x: &Number) -> Result<Number> {
    let (y, x) = (real(y)?, real(x)?);
    checked(if y == 0.0 && x == 0.0 { f64::NAN } else { y.atan2(x) })
}

fn logarithm(number: &Number, log: fn(f64) -> f64) -> Result<f64> {
    let excess = integers::bits(number).saturating_sub(1000);
    let value = match number {
        Number::Big(big) => Number::from(big >> excess).to_f64(),
        _ => number.to_f64(),
    };
    if value > 0.0 {
        Ok(log(value) + excess as f64 * log(2.0))
    } else {
        Err(Exception::evaluation("undefined"))
    }
}

fn to_integer(number: &Number, round: fn(f64) -> f64) -> Result<Number> {
    match number {
        Number::Float(value) if value.abs() < 1e18 => Ok(Number::Int(round(*value) as i64)),
        Number::Float(value) => {
            BigInt::from_f64(*value).map(Number::from).ok_or_else(|| Exception::evaluation("undefined"))
        }
        _ => Ok(number.clone()),
    }
}
