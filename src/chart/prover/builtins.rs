//! Deterministic built-ins, called from the chart: the commonest on its own terms, the rest through the heap.

use smallvec::SmallVec;

use super::Prover;
use crate::chart::World;
use crate::chart::terms::{Bound, Term};
use crate::machine::arith::{ordering_bit, orderings};
use crate::store::Definition;
use crate::term::{Cell, Result, atom};

impl Prover<'_> {
    /// Runs a conjunction of the system's inline built-ins.
    pub(super) fn run_inline_goals(&mut self, goals: Bound) -> Result<bool> {
        let mut pending: SmallVec<[Bound; 4]> = SmallVec::from_slice(&[goals]);
        while let Some(goal) = pending.pop() {
            match self.world.bank.callable(goal.term) {
                Some((atom::COMMA, &[a, b])) => pending.extend([b.at(goal.offset), a.at(goal.offset)]),
                Some((atom::COLON, &[_, inner])) => pending.push(inner.at(goal.offset)),
                Some((atom::TRUE, [])) => {}
                _ => {
                    if !self.run_inline(None, goal)? {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }

    /// Runs an inline built-in: this one, or else the system's for the goal.
    pub(super) fn run_inline(&mut self, id: Option<u16>, goal: Bound) -> Result<bool> {
        if let Some(holds) = self.world.shortcut(goal) {
            return Ok(holds);
        }
        let (m, World { bank, unifier, .. }) = (&mut *self.m, &mut *self.world);
        let system =
            || m.store.find(atom::SYSTEM, bank.functor(goal.term)?).map(|pred| m.store[pred].definition);
        let Some(Definition::Builtin(id)) = id.map(Definition::Builtin).or_else(system) else {
            return Ok(false);
        };
        let (top, frozen) = (m.heap.top(), unifier.freeze(bank, goal));
        unifier.check_acyclic()?;
        let copy = bank.export(&mut m.heap, frozen);
        let args: SmallVec<[Cell; 8]> = m.heap.args(copy).iter().map(|&arg| m.heap.resolve(arg)).collect();
        let mut holds = m.run_builtin(id, &args)?;
        if holds && frozen.vars > 0 {
            let solved = unifier.thaw(bank.import(&m.heap, copy)?);
            holds = unifier.unify(bank, goal, solved);
        }
        m.heap.cells.truncate(top);
        Ok(holds)
    }
}

impl World {
    /// The outcome of a unification, a test or small-integer arithmetic. None if the machine must decide.
    #[inline]
    fn shortcut(&mut self, goal: Bound) -> Option<bool> {
        let (name, args) = self.bank.callable(goal.term)?;
        let arg = |at: usize| self.unifier.resolve(args[at].at(goal.offset));
        match (name, args.len()) {
            (atom::VAR | atom::NONVAR, 1) => Some(arg(0).term.as_var().is_some() == (name == atom::VAR)),
            (atom::EQUALS, 2) => {
                let (a, b) = (arg(0), arg(1));
                Some(self.unifier.unify(&self.bank, a, b))
            }
            (atom::IS, 2) => {
                let (result, value) = (arg(0), Term::constant(Cell::int(self.small_value(arg(1), 0)?)));
                Some(self.unifier.unify(&self.bank, result, value.at(0)))
            }
            (atom::IDENTICAL | atom::NOT_IDENTICAL | atom::NOT_UNIFIABLE, 2) => {
                let (a, b) = (arg(0).term, arg(1).term);
                (a.is_ground() && b.is_ground()).then_some((a == b) == (name == atom::IDENTICAL))
            }
            (_, 2) => {
                let holds = orderings(name)?;
                Some(
                    ordering_bit(self.small_value(arg(0), 0)?.cmp(&self.small_value(arg(1), 0)?)) & holds
                        != 0,
                )
            }
            _ => None,
        }
    }

    fn small_value(&self, expression: Bound, depth: usize) -> Option<i64> {
        let expression = self.unifier.resolve(expression);
        if let Some(value) = expression.term.as_int() {
            return Some(value);
        }
        let (name, &[a, b]) = self.bank.callable(expression.term).filter(|_| depth < 8)? else { return None };
        let (a, b) = (
            self.small_value(a.at(expression.offset), depth + 1)?,
            self.small_value(b.at(expression.offset), depth + 1)?,
        );
        let value = match name {
            atom::PLUS => a + b,
            atom::MINUS => a - b,
            atom::STAR => a.checked_mul(b)?,
            atom::INT_DIVIDE => a.checked_div(b)?,
            atom::MOD if b > 0 => a.rem_euclid(b),
            atom::MIN => a.min(b),
            atom::MAX => a.max(b),
            _ => return None,
        };
        Cell::fits(value).then_some(value)
    }
}
