//! A clause body as the compiler sees it: goals sorted by kind, each with its set of variables.

use crate::machine::Machine;
use crate::machine::arith::orderings;
use crate::store::code::{Orderings, TypeTest};
use crate::store::{Clause, Definition, PredId, top_key};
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
    Arg(u16, [Cell; 3]),
    Unify(Cell, Cell),
    /// Unifies a variable with a pattern that only its top key can keep from matching.
    Match(Cell, Cell),
    /// Whether a variable could match a pattern with this top key.
    Fits(Cell, Cell),
    Is(Cell, Cell),
    Compare(Orderings, Cell, Cell),
    Identical(bool, Cell, Cell),
    Precedes(Orderings, Cell, Cell),
    Apart(Cell, Cell),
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
        use Kind::{Apart, Compare, Fits, Identical, Precedes, Type};
        matches!(self.kind, Compare(..) | Identical(..) | Precedes(..) | Apart(..) | Fits(..) | Type(..))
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
    /// The variables of the head and of the goals sorted so far.
    met: Vars,
}

impl<'a> Numbering<'a> {
    /// None if the variables are too many for a set.
    pub(super) fn new(clause: &'a Clause) -> Option<Self> {
        let term = &clause.term;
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
        let numbering = Numbering { term, numbers, met: 0 };
        Some(Numbering { met: numbering.vars_in(clause.head_args()), ..numbering })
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
        &mut self,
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
                _ => {
                    let (kind, vars) = (self.kind(m, module, goal, depth + 1)?, self.vars_in(&[goal]));
                    self.met |= vars;
                    goals.push(Goal { kind, vars });
                }
            }
        }
        Some(goals)
    }

    fn kind(&mut self, m: &mut Machine, module: Atom, goal: Cell, depth: usize) -> Option<Kind<'a>> {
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
            let (mut condition, mut then) = (condition?, then?);
            self.postpone_match(&mut condition, &mut then);
            Some(Kind::Branch { commit, condition, then, otherwise: otherwise? })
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
            (atom::EQUALS, &[a, b]) if self.is_shallow(a, b) => Kind::Match(a, b),
            (atom::EQUALS, &[a, b]) => Kind::Unify(a, b),
            (atom::NOT_UNIFIABLE, &[a, b]) => Kind::Apart(a, b),
            (atom::BEFORE, &[a, b]) => Kind::Precedes(0b001, a, b),
            (atom::NOT_AFTER, &[a, b]) => Kind::Precedes(0b011, a, b),
            (atom::AFTER, &[a, b]) => Kind::Precedes(0b100, a, b),
            (atom::NOT_BEFORE, &[a, b]) => Kind::Precedes(0b110, a, b),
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

    /// Whether `var` is a variable, and `pattern` a constant or a compound of new and distinct variables.
    fn is_shallow(&self, var: Cell, pattern: Cell) -> bool {
        let mut met = self.met | self.vars_in(&[var]);
        let mut is_new = |&part: &Cell| {
            let own = self.vars_in(&[part]);
            met ^= own;
            part.is_var() && met & own == own
        };
        var.is_var()
            && (!pattern.is_pointer()
                || pattern.is_compound() && self.term.args(pattern).iter().all(&mut is_new))
    }

    /// Makes a guard of a condition that ends in a [`Kind::Match`], by leaving the bindings to `then`.
    fn postpone_match(&self, condition: &mut [Goal<'a>], then: &mut Vec<Goal<'a>>) {
        if let [tests @ .., last] = condition
            && let Kind::Match(var, pattern) = last.kind
            && let Some(key) = top_key(self.term, pattern)
            && tests.iter().all(Goal::is_test)
        {
            let test = Goal { kind: Kind::Fits(var, key), vars: self.vars_in(&[var]) };
            then.insert(0, std::mem::replace(last, test));
        }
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
        return match (functor.name(), args) {
            (atom::ARG, &[n, term, part]) => Kind::Arg(id, [n, term, part]),
            _ => Kind::Builtin(id, args),
        };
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
