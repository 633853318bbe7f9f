//! One pass over the user's clauses and directives, for what the checks need to know of their calls.

use hashbrown::{HashMap, HashSet};

use super::goals::{Goal, calls, rules};
use super::reading::Directive;
use crate::machine::Machine;
use crate::store::{Definition, Place, PredId};
use crate::term::{Atom, Cell, Functor, Result, Stored, atom};

/// The first call of a predicate that has no definition, and how many there are.
pub(super) struct Missing {
    pub(super) place: Place,
    pub(super) count: usize,
    /// Whether some call is from a grammar.
    pub(super) in_grammar: bool,
}

#[derive(Default)]
pub(super) struct Survey {
    /// The predicates that the user's clauses define.
    pub(super) preds: Vec<PredId>,
    pub(super) callers: HashMap<PredId, Vec<PredId>>,
    pub(super) missing: HashMap<PredId, Missing>,
    /// What the program asserts, retracts or asks the existence of, in any module.
    pub(super) expected: HashSet<Functor>,
    /// The predicates that some goal hands to the chart.
    pub(super) charted: HashSet<PredId>,
    /// Those whose clauses use `$` or `cost/1`.
    pub(super) costed: HashSet<PredId>,
}

impl Survey {
    pub(super) fn new(m: &mut Machine, directives: &[Directive]) -> Result<Survey> {
        let is_users = |&pred: &PredId| {
            m.store[pred].definition == Definition::Clauses && !m.store.is_library(m.store[pred].module)
        };
        let mut survey = Survey { preds: m.store.ids().filter(is_users).collect(), ..Survey::default() };
        for pred in survey.preds.clone() {
            for (rule, body, place) in rules(m, pred) {
                survey.add(m, Some(pred), &rule, Goal::new(m.store[pred].module, body), place)?;
            }
        }
        for Directive { module, goal, place } in directives {
            survey.add(m, None, goal, Goal::new(*module, goal.root()), *place)?;
        }
        Ok(survey)
    }

    /// These predicates, and all that call them.
    pub(super) fn with_callers(&self, mut pending: Vec<PredId>) -> HashSet<PredId> {
        let mut found = HashSet::new();
        while let Some(pred) = pending.pop() {
            if found.insert(pred) {
                pending.extend(self.callers.get(&pred).into_iter().flatten());
            }
        }
        found
    }

    fn add(
        &mut self,
        m: &mut Machine,
        caller: Option<PredId>,
        term: &Stored,
        body: Goal,
        place: Place,
    ) -> Result<()> {
        for (goal, pred) in calls(m, term, body)? {
            let Some(pred) = pred else { continue };
            let own = &m.store[pred];
            self.costed.extend(caller.filter(|_| goal.is_assumable));
            if m.store.is_library(own.module) {
                let (name, args) = (m.atoms.text(own.functor.name()), term.args(goal.term));
                self.costed.extend(caller.filter(|_| name == "cost"));
                self.expected.extend(expected(term, name, args));
            } else if own.definition != Definition::Undefined {
                self.charted.extend(goal.is_charted.then_some(pred));
                self.callers.entry(pred).or_default().extend(caller);
            } else if !goal.is_assumable {
                let missing =
                    self.missing.entry(pred).or_insert(Missing { place, count: 0, in_grammar: false });
                missing.place = missing.place.min(place);
                missing.count += 1;
                missing.in_grammar |=
                    goal.is_grammar || caller.is_some_and(|caller| m.store[caller].nonterminal);
            }
        }
        Ok(())
    }
}

/// The predicate that a call of this built-in shows to be defined, or looked for, as the program runs.
fn expected(term: &Stored, builtin: &str, args: &[Cell]) -> Option<Functor> {
    let inside =
        |cell: Cell, name: Atom, at: usize| term.matches::<2>(cell, name).map_or(cell, |pair| pair[at]);
    let first = inside(*args.first()?, atom::COLON, 1);
    match (builtin, args) {
        ("assert" | "asserta" | "assertz" | "retract" | "retractall" | "predicate_property", _) => {
            term.functor(inside(inside(first, atom::NECK, 0), atom::COLON, 1))
        }
        ("current_predicate", &[_, head]) => term.functor(inside(head, atom::COLON, 1)),
        ("current_predicate" | "dynamic" | "abducible", _) => match term.matches(first, atom::SLASH) {
            Some([name, arity]) => {
                let arity =
                    usize::try_from(arity.as_int()?).ok().filter(|&arity| arity <= Machine::MAX_ARITY)?;
                Some(Functor::new(inside(name, atom::COLON, 1).as_atom()?, arity))
            }
            None => term.functor(first),
        },
        _ => None,
    }
}
