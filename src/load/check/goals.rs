//! The goals that a body may call, and the built-ins that they lead to.

use hashbrown::HashSet;

use crate::chart::calls::resolve;
use crate::machine::{Builtin, Machine};
use crate::store::{Definition, PredId, Predicate};
use crate::term::{Atom, Cell, Functor, Result, Stored, atom};

/// The predicates whose goal the chart proves.
const CHART_CALLERS: &[&str] =
    &["abduce", "chart", "chart_count", "chart_edges", "chart_inside", "chart_proof", "why", "why_not"];

/// A goal in a stored term.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) module: Atom,
    pub(super) term: Cell,
    /// How many arguments the call adds.
    extra: usize,
    /// It is a grammar body, as under `phrase/2`.
    pub(super) is_grammar: bool,
    pub(super) is_charted: bool,
    /// It stands before `$`.
    pub(super) is_assumable: bool,
}

impl Goal {
    pub(super) fn new(module: Atom, term: Cell) -> Goal {
        Goal { module, term, extra: 0, is_grammar: false, is_charted: false, is_assumable: false }
    }

    fn argument(self, term: Cell, extra: usize) -> Goal {
        Goal { term, extra, is_grammar: false, is_assumable: false, ..self }
    }
}

/// The goals of a body from left to right, those in goal arguments too, each with its predicate. A goal
/// that is not known until it runs has none.
pub(super) fn calls(m: &mut Machine, term: &Stored, body: Goal) -> Result<Vec<(Goal, Option<PredId>)>> {
    let (mut found, mut pending) = (Vec::new(), vec![body]);
    // A term that an expansion has made may share its parts, or be cyclic.
    let (mut steps, mut seen) = (0, HashSet::new());
    while let Some(goal) = pending.pop() {
        m.count_inference()?;
        steps += 1;
        if steps > term.cells().len() && !seen.insert((goal.term, goal.module, goal.extra)) {
            continue;
        }
        let Some((name, args)) = term.callable(goal.term) else {
            found.push((goal, None));
            continue;
        };
        let (part, is_body) = (|term| Goal { term, ..goal }, goal.extra == 0 || goal.is_grammar);
        match (name, args) {
            (atom::COMMA | atom::SEMICOLON | atom::BAR | atom::ARROW | atom::SOFT_ARROW, &[a, b])
                if is_body =>
            {
                pending.extend([part(b), part(a)]);
            }
            (atom::NOT, &[negated]) if is_body => pending.push(part(negated)),
            (atom::CUT, []) if is_body => {}
            (atom::DOLLAR, &[assumed, _]) if is_body => {
                pending.push(Goal { is_assumable: true, ..part(assumed) })
            }
            (atom::DOT, [_, _]) | (atom::NIL, []) if goal.is_grammar => {}
            (atom::CURLY, &[inner]) if goal.is_grammar => pending.push(goal.argument(inner, 0)),
            (atom::COLON, &[prefix, inner]) => match prefix.as_atom() {
                Some(module) => pending.push(Goal { module, ..part(inner) }),
                None => found.push((goal, None)),
            },
            _ if args.len() + goal.extra > Machine::MAX_ARITY => found.push((goal, None)),
            _ => {
                let pred = resolve(m, goal.module, Functor::new(name, args.len() + goal.extra));
                found.push((goal, Some(pred)));
                for argument in goal_arguments(m, term, goal, pred).into_iter().rev() {
                    match argument {
                        Some(argument) => pending.push(argument),
                        None => found.push((goal, None)),
                    }
                }
            }
        }
    }
    Ok(found)
}

/// The goals that a call passes to its predicate. `None` stands for one that cannot be told.
fn goal_arguments(m: &Machine, term: &Stored, goal: Goal, pred: PredId) -> Vec<Option<Goal>> {
    let (own, args) = (&m.store[pred], term.args(goal.term));
    let name = if m.store.is_library(own.module) { m.atoms.text(own.functor.name()) } else { "" };
    let is_charted = goal.is_charted || CHART_CALLERS.contains(&name);
    let at = |at: usize, extra: usize| Some(Goal { is_charted, ..goal.argument(*args.get(at)?, extra) });
    match (name, own.definition) {
        ("phrase" | "phrase_from_file", _) => vec![at(0, 2).map(|body| Goal { is_grammar: true, ..body })],
        ("chart", _) if args.first().is_some_and(|&first| is_declaration(term, first)) => Vec::new(),
        (">>", _) => {
            let parameters =
                args.first().map(|&all| term.matches(all, atom::SLASH).map_or(all, |[_, own]| own));
            let count = parameters.and_then(|list| term.list(list).ok()).map(|list| list.len());
            vec![count.and_then(|count| at(1, (own.functor.arity() - 2).saturating_sub(count)))]
        }
        ("apply", _) => vec![args.get(1).and_then(|&list| at(0, term.list(list).ok()?.len()))],
        (_, Definition::Call) => vec![at(0, own.functor.arity() - 1)],
        (_, Definition::Builtin(id)) => {
            let modes = m.builtin(id).modes.split(',').enumerate();
            modes.filter(|(_, mode)| mode.trim() == ":Goal").map(|(place, _)| at(place, 0)).collect()
        }
        _ => {
            let modes = own.meta.iter().flat_map(|modes| modes.iter()).enumerate();
            let modes = modes.filter_map(|(place, &mode)| Some((place, mode?)));
            // The declaration does not keep `//` apart from 2, and a closure reads the same either way.
            let argument = |(place, extra): (usize, u8)| {
                at(place, extra.into()).map(|closure| Goal { is_grammar: extra == 2, ..closure })
            };
            modes.filter(|&(_, extra)| extra != Predicate::NOT_A_GOAL).map(argument).collect()
        }
    }
}

/// Whether the argument of `chart/1` is predicate indicators, and not a goal.
fn is_declaration(term: &Stored, argument: Cell) -> bool {
    let first = term.matches(argument, atom::COMMA).map_or(argument, |[first, _]| first);
    let first = term.matches(first, atom::COLON).map_or(first, |[_, plain]| plain);
    matches!(term.callable(first), Some((atom::SLASH | atom::INT_DIVIDE | atom::DOT, [_, _])))
}

/// Where a search of all that a goal may lead to has come.
pub(super) enum Reached {
    Builtin(&'static Builtin),
    /// A goal that is not known until it runs, a closure, or an undefined predicate.
    Unknown,
}

/// Searches all that some predicates may lead to, breadth first, until `stops` says so. Returns the
/// predicate that the search stopped at, or for a part of a library the one by which the user called it.
pub(super) fn search(
    m: &mut Machine,
    starts: impl IntoIterator<Item = Option<PredId>>,
    mut stops: impl FnMut(Reached) -> bool,
) -> Result<Option<Option<PredId>>> {
    let mut queue: Vec<_> = starts.into_iter().map(|pred| (pred, pred)).collect();
    let (mut seen, mut next): (HashSet<_>, _) = (queue.iter().map(|&(pred, _)| pred).collect(), 0);
    while let Some(&(pred, entrance)) = queue.get(next) {
        next += 1;
        let reached = match pred.map(|pred| (pred, m.store[pred].definition)) {
            Some((_, Definition::Builtin(id))) => Reached::Builtin(m.builtin(id)),
            Some((_, Definition::Call | Definition::Control)) => continue,
            Some((pred, Definition::Clauses)) => {
                let module = m.store[pred].module;
                let is_library = m.store.is_library(module);
                for (rule, body, _) in rules(m, pred) {
                    let callees =
                        calls(m, &rule, Goal::new(module, body))?.into_iter().map(|(_, callee)| callee);
                    // A library's unknown goals are its goal arguments, which its callers account for.
                    let new =
                        callees.filter(|callee| (callee.is_some() || !is_library) && seen.insert(*callee));
                    queue.extend(new.map(|callee| (callee, if is_library { entrance } else { callee })));
                }
                continue;
            }
            _ => Reached::Unknown,
        };
        if stops(reached) {
            return Ok(Some(entrance));
        }
    }
    Ok(None)
}

/// "it calls write/1", if a predicate has such a side effect.
pub(super) fn side_effect(m: &mut Machine, pred: PredId) -> Result<Option<String>> {
    let culprit = search(m, [Some(pred)], |reached| matches!(reached, Reached::Builtin(own) if own.effects))?;
    Ok(culprit.flatten().map(|culprit| {
        let indicator = m.heap.indicator(m.store[culprit].functor);
        format!("it has side effects, by {}", m.quote(indicator))
    }))
}

/// Each rule of a predicate, with its body and its place.
pub(super) fn rules(m: &Machine, pred: PredId) -> Vec<(Stored, Cell, crate::store::Place)> {
    m.store[pred].clauses().rules().map(|rule| (rule.term.clone(), rule.body(), rule.place)).collect()
}
