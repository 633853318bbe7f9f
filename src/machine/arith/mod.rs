//! Evaluating arithmetic expressions.

mod functions;
mod integers;
mod random;

use std::cmp::Ordering;

use hashbrown::HashMap;
use smallvec::SmallVec;

pub(crate) use functions::FUNCTIONS;
use functions::{Context, Evaluate, Function};
pub(crate) use random::Random;

use super::Machine;
use crate::store::code::Orderings;
use crate::term::{Atom, Atoms, Cell, Exception, Functor, Number, Result, Tag, atom};

/// Each evaluable functor's place in [`FUNCTIONS`].
pub(crate) struct Functions(HashMap<Functor, u8>);

impl Functions {
    pub(super) fn new(atoms: &mut Atoms) -> Functions {
        let functors =
            FUNCTIONS.iter().map(|function| Functor::new(atoms.intern(function.name), function.arity()));
        Functions(functors.zip(0..).collect())
    }

    pub(super) fn find(&self, functor: Functor) -> Option<u8> {
        self.0.get(&functor).copied()
    }
}

#[inline(always)]
pub(crate) fn ordering_bit(ordering: Ordering) -> Orderings {
    1 << (ordering as i8 + 1)
}

/// The orderings that satisfy the arithmetic comparison of this name.
pub(crate) const fn orderings(name: Atom) -> Option<Orderings> {
    Some(match name {
        atom::LESS => 0b001,
        atom::ARITH_EQUAL => 0b010,
        atom::LESS_EQUAL => 0b011,
        atom::GREATER => 0b100,
        atom::ARITH_UNEQUAL => 0b101,
        atom::GREATER_EQUAL => 0b110,
        _ => return None,
    })
}

impl Machine {
    pub(crate) fn evaluate(&mut self, expression: Cell) -> Result<Number> {
        if let Some(number) =
            self.small_value(expression, 4).map(Number::Int).or_else(|| self.heap.number(expression))
        {
            return Ok(number);
        }
        // A functor cell among the pending stands for applying the function of that number.
        let mut pending: SmallVec<[Cell; 16]> = SmallVec::from_slice(&[expression]);
        let mut values: SmallVec<[Number; 8]> = SmallVec::new();
        let mut steps = 0usize;
        while let Some(cell) = pending.pop() {
            if cell.tag() == Tag::Functor {
                let arity = FUNCTIONS[cell.address()].arity();
                let mut operand = |wanted| if wanted { values.pop() } else { None }.unwrap_or(Number::Int(0));
                let (b, a) = (operand(arity > 1), operand(arity > 0));
                values.push(self.compute(cell.address() as u8, &a, &b)?);
            } else if let Some(number) = self.heap.number(cell) {
                values.push(number);
            } else if let Some(c) = self.lone_character(cell) {
                values.push(Number::Int(u32::from(c).into()));
            } else {
                let functor = self.heap.functor(cell).ok_or_else(Exception::instantiation)?;
                let Some(function) = self.functions.find(functor) else {
                    return Err(Exception::type_error("evaluable", self.heap.indicator(functor)));
                };
                pending.push(Cell::pointer(Tag::Functor, function.into()));
                pending.extend(self.heap.args(cell).iter().rev().copied());
            }
            steps += 1;
            if steps.is_multiple_of(1 << 16) {
                self.budget.check()?;
                if steps == 1 << 16 && !self.heap.is_acyclic(expression) {
                    return Err(Exception::representation("acyclic_term"));
                }
            }
        }
        values.pop().ok_or_else(Exception::instantiation)
    }

    /// Old programs write "a" for the character's code.
    fn lone_character(&self, text: Cell) -> Option<char> {
        let [item, Cell::NIL] = self.heap.matches(text, atom::DOT)? else { return None };
        let code = item.as_int().and_then(|code| char::from_u32(code.try_into().ok()?));
        code.or_else(|| self.atoms.as_char(item.as_atom()?))
    }

    /// The value of a sum or product of small integers, nested at most this deep.
    fn small_value(&self, expression: Cell, depth: u8) -> Option<i64> {
        let expression = self.resolve(expression);
        if expression.tag() != Tag::Struct {
            return expression.as_int();
        }
        let (name, &[a, b]) = self.heap.callable(expression)? else { return None };
        let operate = match name {
            atom::PLUS => i64::checked_add,
            atom::MINUS => i64::checked_sub,
            atom::STAR => i64::checked_mul,
            _ => return None,
        };
        let depth = depth.checked_sub(1)?;
        operate(self.small_value(a, depth)?, self.small_value(b, depth)?)
    }

    fn compute(&mut self, function: u8, a: &Number, b: &Number) -> Result<Number> {
        let evaluate = &FUNCTIONS[usize::from(function)].evaluate;
        if matches!(a, Number::Big(_)) {
            // One step on huge numbers can take longer than a whole tick.
            self.budget.check()?;
        }
        let result = match evaluate {
            Evaluate::Constant(constant) => Ok(constant(self)),
            Evaluate::Unary(function) => function(&mut Context(self), a),
            Evaluate::Real(function) => functions::real(a).and_then(|a| functions::checked(function(a))),
            Evaluate::Binary(function) => function(&mut Context(self), a, b),
        };
        result.inspect_err(|_| {
            let function = &FUNCTIONS[usize::from(function)];
            self.culprit = Some(Functor::new(self.atoms.intern(function.name), function.arity()));
        })
    }

    pub(crate) fn evaluate_to_cell(&mut self, expression: Cell) -> Result<Cell> {
        if matches!(expression.tag(), Tag::Int | Tag::Boxed) {
            return Ok(expression);
        }
        let value = self.evaluate(expression)?;
        Ok(self.heap.put_number(&value))
    }

    /// Applies a function to resolved expressions. One of a single argument takes it twice.
    #[inline(never)]
    pub(super) fn apply(&mut self, function: u8, a: Cell, b: Cell) -> Result<Cell> {
        let declared = &FUNCTIONS[usize::from(function)];
        if let (Some(a), Some(b), Some(exact)) = (a.as_int(), b.as_int(), &declared.exact)
            && let Some(result) = (exact.small)(a, b)
        {
            return Ok(self.heap.integer(result));
        }
        self.short_cut(declared, a, b).map_or_else(|| self.apply_generally(function, a, b), Ok)
    }

    /// The result, if the processor's own numbers give it.
    fn short_cut(&mut self, function: &Function, a: Cell, b: Cell) -> Option<Cell> {
        if let Some(exact) = &function.exact {
            let result = (exact.wide)(self.heap.as_wide(a)?, self.heap.as_wide(b)?)?;
            return Some(self.heap.wide(result));
        }
        let (a, b) = (self.heap.as_real(a)?, self.heap.as_real(b)?);
        let result =
            if let Evaluate::Real(real) = function.evaluate { real(a) } else { function.real?(a, b) };
        result.is_finite().then(|| self.heap.float(result))
    }

    #[inline(never)]
    fn apply_generally(&mut self, function: u8, a: Cell, b: Cell) -> Result<Cell> {
        let a = self.evaluate(a)?;
        let b =
            if FUNCTIONS[usize::from(function)].arity() == 2 { self.evaluate(b)? } else { Number::Int(0) };
        let value = self.compute(function, &a, &b)?;
        let cell = self.heap.put_number(&value);
        self.notice_growth();
        Ok(cell)
    }

    /// `+`, `-` or `*`, when the instruction's own case of small integers does not hold.
    #[inline(never)]
    pub(super) fn apply_operator(&mut self, name: Atom, a: Cell, b: Cell) -> Result<Cell> {
        let has_float = a.tag() != Tag::Int || b.tag() != Tag::Int;
        let reals = self.heap.as_real(a).zip(self.heap.as_real(b)).filter(|_| has_float);
        let (function, result) = match name {
            atom::PLUS => (0, reals.map(|(a, b)| a + b)),
            atom::MINUS => (1, reals.map(|(a, b)| a - b)),
            _ => (2, reals.map(|(a, b)| a * b)),
        };
        if let Some(result) = result.filter(|result| result.is_finite()) {
            return Ok(self.heap.float(result));
        }
        let big = match name {
            atom::PLUS => self.heap.add_bigs(a, b),
            atom::STAR => self.heap.scale_big(a, b),
            _ => None,
        };
        self.notice_growth();
        big.map_or_else(|| self.apply(function, a, b), Ok)
    }

    /// Evaluates two expressions and compares their values.
    #[inline(never)]
    pub(crate) fn compare_values(&mut self, holds: Orderings, a: Cell, b: Cell) -> Result<bool> {
        let ordering = match (self.heap.as_float(a), self.heap.as_float(b)) {
            (Some(a), Some(b)) => a.partial_cmp(&b),
            _ if a.tag() == Tag::Int && b.tag() == Tag::Int => Some(a.as_int().cmp(&b.as_int())),
            _ => self.evaluate(a)?.compare(&self.evaluate(b)?),
        };
        Ok(ordering
            .map_or(Some(holds) == orderings(atom::ARITH_UNEQUAL), |order| ordering_bit(order) & holds != 0))
    }
}
