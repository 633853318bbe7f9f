//! What a predicate's clauses call, through control constructs and goal arguments too.

use crate::machine::Machine;
use crate::store::{Definition, PredId, Predicate};
use crate::term::{Atom, Cell, Functor, Stored, atom};

#[derive(Default)]
pub(crate) struct Calls {
    /// Each predicate with clauses, or with none yet, and whether the machine makes the call: from a
    /// condition, a negation or a goal argument.
    pub(crate) callees: Vec<(PredId, bool)>,
    /// It calls a built-in with side effects.
    pub(crate) effects: bool,
    /// It calls a goal that is not known until it runs, or a closure.
    pub(crate) unknown: bool,
    /// It calls such a goal outside any condition, so that the chart could prove it.
    pub(crate) passes_goals: bool,
    /// It uses `$` or `cost/1`.
    pub(crate) costs: bool,
    /// It calls some built-in other than `=`.
    pub(crate) computes: bool,
    pub(crate) cuts: bool,
    /// It has a cut inside a disjunction, which the chart cannot take.
    pub(crate) deep_cuts: bool,
}

/// A goal, and how the clause comes to call it.
#[derive(Clone, Copy)]
struct Site {
    module: Atom,
    goal: Cell,
    extra: usize,
    by_machine: bool,
    in_branch: bool,
}

/// The predicate that a call reaches, or the undefined entry that a definition would fill.
pub(crate) fn resolve(m: &mut Machine, module: Atom, functor: Functor) -> PredId {
    // A library of ours that fails to load shows its error when the goal runs.
    m.lookup(module, functor).ok().flatten().unwrap_or_else(|| m.store.entry(&mut m.atoms, module, functor))
}

/// Whether this is the system's own predicate of that name, and not the user's.
pub(crate) fn is_ours(m: &Machine, pred: PredId, name: Atom) -> bool {
    m.store[pred].functor.name() == name && m.store.is_library(m.store[pred].module)
}

impl Calls {
    pub(crate) fn of(m: &mut Machine, pred: PredId) -> Calls {
        let mut calls = Calls::default();
        let rules: Vec<(Stored, Cell)> =
            m.store[pred].clauses().rules().map(|rule| (rule.term.clone(), rule.body())).collect();
        for (term, body) in rules {
            calls.add_body(m, m.store[pred].module, &term, body);
        }
        // A library's unknown goals are its goal arguments, which its callers account for.
        calls.unknown &= !m.store.is_library(m.store[pred].module);
        calls.callees.sort_unstable();
        calls.callees.dedup();
        calls
    }

    pub(crate) fn add_body(&mut self, m: &mut Machine, module: Atom, term: &Stored, body: Cell) {
        let mut pending = vec![Site { module, goal: body, extra: 0, by_machine: false, in_branch: false }];
        // A body with shared parts may be far larger than its cells.
        let mut steps_left = 4 * term.cells().len() + (1 << 16);
        while let Some(site) = pending.pop() {
            let Some((name, args)) = term.callable(site.goal).filter(|_| steps_left > 0) else {
                self.unknown = true;
                self.passes_goals |= !site.by_machine;
                continue;
            };
            steps_left -= 1;
            let part = |goal| Site { goal, ..site };
            let test = |goal| Site { goal, by_machine: true, ..site };
            let branch = |goal| Site { goal, in_branch: true, ..site };
            match (name, args) {
                (atom::COMMA, &[a, b]) => pending.extend([part(a), part(b)]),
                (atom::SEMICOLON | atom::BAR, &[a, b]) => pending.extend([branch(a), branch(b)]),
                (atom::ARROW | atom::SOFT_ARROW, &[a, b]) => pending.extend([test(a), branch(b)]),
                (atom::NOT, &[goal]) => pending.push(test(goal)),
                // The goal of `bagof/3`, and the body of a lambda.
                (atom::CARET | atom::SHIFT_RIGHT, &[_, goal]) if site.by_machine => {
                    pending.push(Site { goal, extra: 0, ..site });
                }
                (atom::CURLY, &[goal]) if site.extra == 2 => pending.push(Site { goal, extra: 0, ..site }),
                (atom::DOT | atom::NIL, _) if site.extra == 2 => {}
                (atom::COLON, &[prefix, goal]) => match prefix.as_atom() {
                    Some(module) => pending.push(Site { module, goal, ..site }),
                    None => self.unknown = true,
                },
                (atom::DOLLAR, &[goal, _]) => {
                    self.costs = true;
                    pending.push(part(goal));
                }
                (atom::CUT, []) => {
                    self.cuts |= !site.by_machine;
                    self.deep_cuts |= site.in_branch && !site.by_machine;
                }
                _ if args.len() + site.extra > Machine::MAX_ARITY => {}
                _ => self.add_goal(m, site, Functor::new(name, args.len() + site.extra), args, &mut pending),
            }
        }
    }

    fn add_goal(
        &mut self,
        m: &mut Machine,
        site: Site,
        functor: Functor,
        args: &[Cell],
        pending: &mut Vec<Site>,
    ) {
        let pred = resolve(m, site.module, functor);
        let mut goal_argument = |at: usize, extra: usize, by_machine: bool| match args.get(at) {
            Some(&goal) => pending.push(Site {
                goal,
                extra,
                by_machine: by_machine || site.by_machine,
                in_branch: false,
                ..site
            }),
            None => self.unknown = true,
        };
        if is_ours(m, pred, atom::PHRASE) {
            return goal_argument(0, 2, false);
        }
        match m.store[pred].definition {
            Definition::Call => goal_argument(0, functor.arity() - 1, false),
            Definition::Builtin(id) => {
                let builtin = m.builtin(id);
                if builtin.modes.contains(':') {
                    let modes = builtin.modes.split(',').enumerate();
                    modes
                        .filter(|(_, mode)| mode.trim().starts_with(':'))
                        .for_each(|(at, _)| goal_argument(at, 0, true));
                }
                self.effects |= builtin.effects;
                self.unknown |= builtin.name == "clause";
                self.costs |= builtin.name == "cost";
                self.computes |= functor.name() != atom::EQUALS;
            }
            Definition::Foreign(_) | Definition::Control | Definition::Link(_) => {
                (self.computes, self.unknown) = (true, true)
            }
            Definition::Clauses | Definition::Undefined => {
                // The user's own meta-predicates count as calling the unknown.
                for (at, &mode) in m.store[pred].meta.iter().flat_map(|meta| meta.iter()).enumerate() {
                    if let Some(extra) = mode.filter(|&extra| extra != Predicate::NOT_A_GOAL) {
                        goal_argument(at, extra.into(), true);
                    }
                }
                self.callees.push((pred, site.by_machine));
            }
        }
    }
}
