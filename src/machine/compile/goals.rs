//! A clause body as the compiler sees it: goals sorted by kind, each with its set of variables.

use crate::machine::Machine;
use crate::machine::arith::orderings;
use crate::store::code::{Orderings, TypeTest};
use crate::store::{Definition, PredId};
use crate::term::{Atom, Cell, Functor, Stored, atom};

/// A set of the variables that occur more than once in a clause, by number.
pub(super) type Vars = u128;

const MAX_NESTING: usize = 48;

pub(super) struct Goal<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) vars: Vars,
}

pub(super) enum Kind<'a> {
    Call(PredId, &'a [Cell]),
    Builtin(u16, &'a [Cell]),
    Unify(Cell, Cell),
    Is(Cell, Cell),
    Compare(Orderings, Cell, Cell),
    Identical(bool, Cell, Cell),
    Type(TypeTest, Cell),
    Cut,
    Fail,
    /// A disjunction, which commits to `then` as `commit` says.
    Branch {
        commit: Commit,
        condition: Vec<Goal<'a>>,
        then: Vec<Goal<'a>>,
        otherwise: Vec<Goal<'a>>,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Commit {
    Never,
    Hard,
    Soft,
}

impl Goal<'_> {
    /// Whether the goal binds nothing and leaves no choice, so that its failure can be a jump.
    pub(super) fn is_test(&self) -> bool {
        matches!(self.kind, Kind::Compare(..) | Kind::Identical(..) | Kind::Type(..))
    }

    pub(super) fn keeps_registers(&self) -> bool {
        match &self.kind {
            Kind::Call(..) => false,
            Kind::Branch { commit, condition, then, otherwise } => {
                is_guard(*commit, condition) && then.iter().chain(otherwise).all(Goal::keeps_registers)
            }
            _ => true,
        }
    }
}

/// Whether a condition needs no choice point.
pub(super) fn is_guard(commit: Commit, condition: &[Goal]) -> bool {
    commit != Commit::Never && condition.iter().all(Goal::is_test)
}

pub(super) fn vars_of(goals: &[Goal]) -> Vars {
    goals.iter().fold(0, |vars, goal| vars | goal.vars)
}

/// The variables of a clause, numbered.
pub(super) struct Numbering<'a> {
    pub(super) term: &'a Stored,
    /// By the address of the variable's cell. A variable that occurs once has no number.
    numbers: Vec<Option<u8>>,
}

impl<'a> Numbering<'a> {
    /// None if the variables are too many for a set.
    pub(super) fn new(term: &'a Stored) -> Option<Self> {
        let (mut numbers, mut met) = (vec![None; term.cells().len()], vec![false; term.cells().len()]);
        let (mut pending, mut count) = (vec![term.root()], 0u8);
        while let Some(cell) = pending.pop() {
            pending.extend_from_slice(term.args(cell));
            if cell.is_var()
                && std::mem::replace(&mut met[cell.address()], true)
                && numbers[cell.address()].is_none()
            {
                numbers[cell.address()] = Some(Some(count).filter(|&n| u32::from(n) < Vars::BITS)?);
                count += 1;
            }
        }
        Some(Numbering { term, numbers })
    }

    /// The number of a cell that is a repeated variable.
    pub(super) fn number(&self, cell: Cell) -> Option<usize> {
        if cell.is_var() { self.numbers[cell.address()].map(usize::from) } else { None }
    }

    pub(super) fn vars_in(&self, cells: &[Cell]) -> Vars {
        let one =
            |&cell: &Cell| self.number(cell).map_or_else(|| self.vars_in(self.term.args(cell)), |n| 1 << n);
        cells.iter().map(one).fold(0, |a, b| a | b)
    }

    /// The goals of a body, or None if it nests too deeply or calls what has too many arguments.
    pub(super) fn goals(
        &self,
        m: &mut Machine,
        module: Atom,
        body: Cell,
        depth: usize,
    ) -> Option<Vec<Goal<'a>>> {
        let (mut goals, mut pending) = (Vec::new(), vec![(module, body)]);
        while let Some((module, goal)) = pending.pop() {
            match self.term.callable(goal)? {
                (atom::TRUE, []) => {}
                (atom::COMMA, &[a, b]) => pending.extend([(module, b), (module, a)]),
                (atom::COLON, &[inner, goal]) if inner.as_atom().is_some() && is_body(self.term, goal) => {
                    pending.push((inner.name(), goal));
                }
                _ if depth > MAX_NESTING => return None,
                _ => goals
                    .push(Goal { kind: self.kind(m, module, goal, depth + 1)?, vars: self.vars_in(&[goal]) }),
            }
        }
        Some(goals)
    }

    fn kind(&self, m: &mut Machine, module: Atom, goal: Cell, depth: usize) -> Option<Kind<'a>> {
        let term = self.term;
        let fail = Cell::atom(atom::FAIL);
        if let Some((atom::FORALL, &[condition, action])) = term.callable(goal)
            && [condition, action].iter().all(|&part| is_body(term, part))
            && m.store
                .visible(module, Functor::new(atom::FORALL, 2))
                .is_some_and(|pred| m.store[pred].module == atom::SYSTEM)
        {
            let mut counterexample = self.goals(m, module, condition, depth)?;
            let action = self.goals(m, module, action, depth + 1)?;
            counterexample.push(Goal { vars: vars_of(&action), kind: negation(action) });
            return Some(negation(counterexample));
        }
        let mut branch = |commit, condition, then, otherwise| {
            let [condition, then, otherwise] =
                [condition, then, otherwise].map(|b| self.goals(m, module, b, depth));
            Some(Kind::Branch { commit, condition: condition?, then: then?, otherwise: otherwise? })
        };
        let (name, args) = term.callable(goal)?;
        Some(match (name, args) {
            (atom::CUT, []) => Kind::Cut,
            (atom::FAIL | atom::FALSE, []) => Kind::Fail,
            (atom::SEMICOLON, &[left, right]) => match term.callable(left)? {
                (atom::ARROW, &[condition, then]) => branch(Commit::Hard, condition, then, right)?,
                (atom::SOFT_ARROW, &[condition, then]) => branch(Commit::Soft, condition, then, right)?,
                _ => branch(Commit::Never, Cell::TRUE, left, right)?,
            },
            (atom::ARROW, &[condition, then]) => branch(Commit::Hard, condition, then, fail)?,
            (atom::SOFT_ARROW, &[condition, then]) => branch(Commit::Soft, condition, then, fail)?,
            (atom::NOT, &[goal]) if is_body(term, goal) => branch(Commit::Hard, goal, fail, Cell::TRUE)?,
            (atom::ONCE, &[goal]) if is_body(term, goal) => branch(Commit::Hard, goal, Cell::TRUE, fail)?,
            (atom::EQUALS, &[a, b]) => Kind::Unify(a, b),
            (atom::IS, &[a, b]) => Kind::Is(a, b),
            (atom::IDENTICAL | atom::NOT_IDENTICAL, &[a, b]) => {
                Kind::Identical(name == atom::IDENTICAL, a, b)
            }
            _ => match (args, orderings(name), TypeTest::named(name)) {
                (&[a, b], Some(holds), _) => Kind::Compare(holds, a, b),
                (&[a], _, Some(test)) => Kind::Type(test, a),
                _ if args.len() > Machine::MAX_ARITY => return None,
                _ => call(m, module, Functor::new(name, args.len()), args),
            },
        })
    }
}

fn negation(condition: Vec<Goal<'_>>) -> Kind<'_> {
    Kind::Branch {
        commit: Commit::Hard,
        condition,
        then: vec![Goal { kind: Kind::Fail, vars: 0 }],
        otherwise: Vec::new(),
    }
}

fn call<'a>(m: &mut Machine, module: Atom, functor: Functor, args: &'a [Cell]) -> Kind<'a> {
    // Only what nobody can redefine is bound now.
    if let Some(system) = m.store.find(atom::SYSTEM, functor)
        && let Definition::Builtin(id) = m.store[system].definition
        && m.builtin(id).inline
        && (m.store[system].core || m.store.is_library(module))
        && args.len() <= 5
    {
        return Kind::Builtin(id, args);
    }
    Kind::Call(m.store.entry(&mut m.atoms, module, functor), args)
}

/// Whether every goal of a term is known to be callable.
fn is_body(term: &Stored, body: Cell) -> bool {
    let mut pending = vec![body];
    while let Some(goal) = pending.pop() {
        match term.callable(goal) {
            None => return false,
            Some((atom::COMMA | atom::SEMICOLON | atom::ARROW | atom::SOFT_ARROW, &[a, b])) => {
                pending.extend([a, b])
            }
            Some(_) => {}
        }
    }
    true
}
