//! Unification by structure sharing (Boyer and Moore 1972): a term is never copied to be renamed.
//! It is paired with the offset at which its variables start.

use hashbrown::{HashMap, HashSet};

use super::transfer::cyclic;
use super::{Bank, Frozen, Term};
use crate::term::{Cell, Functor, Result, Tag};

/// After this many nodes a walk may have met sharing or a cycle, and starts to remember.
const LONG_WALK: usize = 1 << 12;
const UNNUMBERED: u32 = u32::MAX;
const UNBOUND: Term = Term(Cell::pointer(Tag::Mark, 0));

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Bound {
    pub(crate) term: Term,
    pub(crate) offset: u32,
}

impl Term {
    #[inline(always)]
    pub(crate) fn at(self, offset: u32) -> Bound {
        Bound { term: self, offset }
    }
}

#[derive(Clone, Copy)]
struct Variable {
    value: Term,
    offset: u32,
    /// Its number in what is being frozen.
    number: u32,
}

const FRESH: Variable = Variable { value: UNBOUND, offset: 0, number: UNNUMBERED };

/// A state to go back to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    variables: u32,
    trail: u32,
}

#[derive(Default)]
pub(crate) struct Unifier {
    variables: Vec<Variable>,
    trail: Vec<u32>,
    numbered: Vec<u32>,
    pairs: Vec<(Bound, Bound)>,
    open: Vec<(Bound, usize)>,
    done: Vec<Term>,
    /// The nodes frozen so far, while several terms are frozen together.
    frozen: Option<HashMap<Bound, Option<Term>>>,
    /// Set when a cyclic term was frozen: what came of that is nonsense.
    met_cycle: bool,
}

impl Unifier {
    /// Starts afresh with this many variables at offset 0.
    #[inline]
    pub(crate) fn reset(&mut self, vars: u32) {
        self.variables.clear();
        self.trail.clear();
        self.fresh(vars);
    }

    /// Adds unbound variables, and returns their offset.
    #[inline]
    pub(crate) fn fresh(&mut self, vars: u32) -> u32 {
        let offset = self.variables.len();
        self.variables.extend(std::iter::repeat_n(FRESH, vars as usize));
        offset as u32
    }

    /// A renamed instance of a frozen term.
    #[inline]
    pub(crate) fn thaw(&mut self, frozen: Frozen) -> Bound {
        frozen.term.at(self.fresh(frozen.vars))
    }

    /// Binds a variable that is unbound and newer than any mark.
    #[inline(always)]
    pub(crate) fn set(&mut self, var: u32, value: Bound) {
        self.variables[var as usize] =
            Variable { value: value.term, offset: value.offset, number: UNNUMBERED };
    }

    #[inline(always)]
    pub(crate) fn mark(&self) -> Mark {
        Mark { variables: self.variables.len() as u32, trail: self.trail.len() as u32 }
    }

    #[inline]
    pub(crate) fn undo(&mut self, mark: Mark) {
        for &var in &self.trail[mark.trail as usize..] {
            self.variables[var as usize].value = UNBOUND;
        }
        self.trail.truncate(mark.trail as usize);
        self.variables.truncate(mark.variables as usize);
    }

    /// Whether a variable older than the mark has been bound since.
    pub(crate) fn has_bound_since(&self, mark: Mark) -> bool {
        self.trail[mark.trail as usize..].iter().any(|&var| var < mark.variables)
    }

    /// Follows bindings. An unbound variable comes back with its offset added in.
    #[inline(always)]
    pub(crate) fn resolve(&self, mut bound: Bound) -> Bound {
        while let Some(var) = bound.term.as_var() {
            let Variable { value, offset, .. } = self.variables[(var + bound.offset) as usize];
            if value == UNBOUND {
                return Term::var(var + bound.offset).at(0);
            }
            bound = value.at(offset);
        }
        bound
    }

    /// A resolved argument of a resolved compound.
    #[inline(always)]
    pub(crate) fn arg(&self, bank: &Bank, compound: Bound, number: usize) -> Bound {
        self.resolve(bank.arg(compound.term, number).at(compound.offset))
    }

    /// A failure may leave bindings: undo them.
    #[inline]
    pub(crate) fn unify(&mut self, bank: &Bank, a: Bound, b: Bound) -> bool {
        self.pairs.clear();
        if !self.unify_tops(a, b) {
            return false;
        }
        let (mut steps, mut seen) = (0, None);
        while let Some((a, b)) = self.pairs.pop() {
            steps += 1;
            if steps > LONG_WALK && !seen.get_or_insert_with(HashSet::new).insert((a, b)) {
                continue;
            }
            let ((functor, left), (other, right)) = (bank.parts(a.term), bank.parts(b.term));
            if functor != other
                || !left.iter().zip(right).all(|(x, y)| self.unify_tops(x.at(a.offset), y.at(b.offset)))
            {
                return false;
            }
        }
        true
    }

    /// Unifies a resolved goal with a renamed answer to it.
    #[inline(always)]
    pub(crate) fn match_answer(&mut self, bank: &Bank, goal: Bound, answer: Frozen) -> bool {
        if answer.vars > 0 || !goal.term.is_open() {
            let answer = self.thaw(answer);
            return self.unify(bank, goal, answer);
        }
        bank.parts(goal.term)
            .1
            .iter()
            .zip(bank.args(answer.term))
            .all(|(arg, &value)| self.match_ground(bank, arg.at(goal.offset), value))
    }

    /// Unifies a term with a ground one.
    #[inline(always)]
    pub(crate) fn match_ground(&mut self, bank: &Bank, term: Bound, value: Term) -> bool {
        let term = self.resolve(term);
        match term.term.as_var() {
            Some(var) => {
                self.set(var, value.at(0));
                self.trail.push(var);
                true
            }
            None if term.term.is_open() => self.unify(bank, term, value.at(0)),
            None => term.term == value,
        }
    }

    /// Unifies two terms, but for the arguments of compounds, which it leaves in `pairs`.
    #[inline(always)]
    fn unify_tops(&mut self, a: Bound, b: Bound) -> bool {
        let (a, b) = (self.resolve(a), self.resolve(b));
        let (var, value) = match (a.term.as_var(), b.term.as_var()) {
            (Some(x), Some(y)) if x == y => return true,
            (Some(x), Some(y)) if x < y => (y, a),
            (Some(x), _) => (x, b),
            (_, Some(y)) => (y, a),
            _ if a.term.is_ground() && b.term.is_ground() => return a.term == b.term,
            _ if a.term.is_compound() && b.term.is_compound() => {
                self.pairs.push((a, b));
                return true;
            }
            _ => return false,
        };
        self.set(var, value);
        self.trail.push(var);
        true
    }

    /// Interns a term as it now stands.
    #[inline]
    pub(crate) fn freeze(&mut self, bank: &mut Bank, bound: Bound) -> Frozen {
        let term = self.freeze_part(bank, bound);
        Frozen { term, vars: self.end_freezing() }
    }

    /// Interns one of several terms that share their variables' numbers, until [`Unifier::end_freezing`].
    #[inline(always)]
    pub(crate) fn freeze_part(&mut self, bank: &mut Bank, bound: Bound) -> Term {
        let bound = self.resolve(bound);
        if bound.term.is_open() { self.freeze_compound(bank, bound) } else { self.freeze_leaf(bound.term) }
    }

    /// Like [`Unifier::freeze_part`] for each term, in time linear in all of them though they share parts.
    pub(crate) fn freeze_all(&mut self, bank: &mut Bank, terms: impl Iterator<Item = Bound>) -> Vec<Term> {
        self.frozen = Some(HashMap::new());
        let terms = terms.map(|term| self.freeze_part(bank, term)).collect();
        self.frozen = None;
        terms
    }

    /// How many variables have been numbered so far.
    pub(crate) fn numbered(&self) -> u32 {
        self.numbered.len() as u32
    }

    /// Returns how many variables were numbered.
    #[inline]
    pub(crate) fn end_freezing(&mut self) -> u32 {
        let count = self.numbered.len() as u32;
        for var in self.numbered.drain(..) {
            self.variables[var as usize].number = UNNUMBERED;
        }
        count
    }

    #[inline(always)]
    fn freeze_leaf(&mut self, term: Term) -> Term {
        let Some(var) = term.as_var() else { return term };
        let number = &mut self.variables[var as usize].number;
        if *number == UNNUMBERED {
            *number = self.numbered.len() as u32;
            self.numbered.push(var);
        }
        Term::var(*number)
    }

    fn freeze_compound(&mut self, bank: &mut Bank, root: Bound) -> Term {
        // A node maps to None while it is being frozen.
        let (mut steps, mut seen) = (0, self.frozen.take());
        let together = seen.is_some();
        let (mut node, mut count) = (root, 0);
        'nodes: loop {
            let functor: Functor = bank.parts(node.term).0;
            while count < functor.arity() {
                let arg = self.resolve(bank.at(node.term.0.address() + 1 + count).at(node.offset));
                count += 1;
                if !arg.term.is_open() {
                    let leaf = self.freeze_leaf(arg.term);
                    self.done.push(leaf);
                    continue;
                }
                steps += 1;
                if together || steps > LONG_WALK {
                    let seen = seen.get_or_insert_default();
                    if let Some(&known) = seen.get(&arg) {
                        self.met_cycle |= known.is_none();
                        self.done.push(known.unwrap_or(Term::NIL));
                        continue;
                    }
                    seen.insert(arg, None);
                }
                self.open.push((node, count));
                (node, count) = (arg, 0);
                continue 'nodes;
            }
            let start = self.done.len() - count;
            let term = bank.node(functor, &self.done[start..]);
            self.done.truncate(start);
            let Some(parent) = self.open.pop() else {
                self.frozen = seen.filter(|_| together);
                return term;
            };
            seen.as_mut().map(|seen| seen.insert(node, Some(term)));
            self.done.push(term);
            (node, count) = parent;
        }
    }

    /// Raises an error if a cyclic term has been frozen since the last check.
    #[inline]
    pub(crate) fn check_acyclic(&mut self) -> Result<()> {
        if std::mem::take(&mut self.met_cycle) { Err(cyclic()) } else { Ok(()) }
    }
}
