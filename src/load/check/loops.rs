//! Left recursion that the chart does not take over, so that depth-first search goes round it for ever.

use hashbrown::{HashMap, HashSet};

use super::goals::{rules, side_effect};
use super::survey::Survey;
use super::{Finding, first_place, name};
use crate::chart::calls::resolve;
use crate::chart::graph::Components;
use crate::chart::{self, Strategy};
use crate::machine::Machine;
use crate::store::{Place, PredId, top_key};
use crate::term::{Cell, Result, Stored, atom};

/// How many predicates of a cycle a message names.
const MAX_NAMED: usize = 4;

/// How many other rules a goal is tried against. One way round is proof enough, and a grammar has very many.
const MAX_TRIED: usize = 64;

/// A rule, with a goal that may be the first that it calls.
struct Corner {
    pred: PredId,
    rule: Stored,
    place: Place,
    goal: Cell,
    callee: PredId,
}

pub(super) fn find(m: &mut Machine, survey: &Survey, charted: &[(PredId, Strategy)]) -> Result<Vec<Finding>> {
    // What leads to a hypothesis is there to be called under `abduce`.
    let is_abducible =
        |m: &mut Machine, pred| chart::declared(m, pred).is_some_and(|d| !d.abducibles.is_empty());
    let abducibles = survey.preds.iter().copied().filter(|&pred| is_abducible(m, pred));
    let mut exempt = survey.with_callers(abducibles.chain(survey.costed.iter().copied()).collect());
    exempt.extend(charted.iter().filter(|(_, how)| !matches!(how, Strategy::DeepCut)).map(|&(pred, _)| pred));
    let suspects: Vec<PredId> = survey.preds.iter().copied().filter(|pred| !exempt.contains(pred)).collect();

    let (mut findings, mut settled) = (Vec::new(), HashSet::new());
    let corners = corners(m, &suspects);
    for cycle in certain_cycles(m, &corners)? {
        let first = &corners[cycle[0] as usize];
        let mut preds: Vec<PredId> = cycle.iter().map(|&at| corners[at as usize].pred).collect();
        preds.dedup();
        if preds.iter().any(|pred| !settled.contains(pred)) {
            let message =
                format!("{} will not end: {}", recursion(m, &preds), why_depth_first(m, first.pred)?);
            findings.push(Finding {
                goal: first.rule.functor(first.goal),
                ..Finding::warning(first.place, message)
            });
        }
        settled.extend(preds);
    }

    // The rest end if their arguments are bound, if a cut comes in time, or if a constant in the goal sends it
    // to other rules. Only the first is worth a note.
    let passes_variables = |corner: &&Corner| corner.rule.args(corner.goal).iter().all(|arg| arg.is_var());
    let (open, steered): (Vec<&Corner>, Vec<&Corner>) = corners.iter().partition(passes_variables);
    let [open, steered] =
        [open, steered].map(|some| some.iter().map(|corner| corner.pred).collect::<HashSet<_>>());
    let mut doubtful = suspects;
    doubtful.retain(|&pred| chart::is_left_recursive(m, pred));
    for preds in groups(survey, &doubtful) {
        let has_cut = |&pred: &PredId| rules(m, pred).iter().any(|(rule, ..)| has_cut(rule));
        let is_steered = |pred: &PredId| steered.contains(pred) && !open.contains(pred);
        if !preds.iter().any(|pred| settled.contains(pred) || is_steered(pred) || has_cut(pred)) {
            let message = format!("{} may not end: {}", recursion(m, &preds), why_depth_first(m, preds[0])?);
            findings.push(Finding::note(first_place(m, preds[0]), message));
        }
    }
    Ok(findings)
}

/// The sets of these predicates that call one another.
fn groups(survey: &Survey, preds: &[PredId]) -> Vec<Vec<PredId>> {
    let numbers: HashMap<PredId, u32> = preds.iter().copied().zip(0..).collect();
    let callers = |at: u32| survey.callers.get(&preds[at as usize]).into_iter().flatten();
    let components =
        Components::new(preds.len(), |at| callers(at).filter_map(|pred| numbers.get(pred).copied()));
    components.groups().map(|group| group.iter().rev().map(|&at| preds[at as usize]).collect()).collect()
}

fn recursion(m: &Machine, preds: &[PredId]) -> String {
    let names: Vec<String> = preds.iter().take(MAX_NAMED).map(|&pred| name(m, pred)).collect();
    let others = preds.len() - names.len();
    let others = if others > 0 { format!(" and {others} more") } else { String::new() };
    format!("the left recursion of {}{others}", names.join(", "))
}

fn why_depth_first(m: &mut Machine, pred: PredId) -> Result<String> {
    let reason = match side_effect(m, pred)? {
        Some(effect) => effect,
        None if !m.settings.auto_chart => "auto_chart is off".into(),
        None if m.store[pred].functor.arity() == 0 => "it has no arguments".into(),
        None if rules(m, pred).iter().any(|(rule, ..)| has_cut(rule)) => "it has a cut".into(),
        None => "it builds up an argument or takes one apart".into(),
    };
    Ok(format!("{reason}, so it runs depth-first"))
}

fn has_cut(rule: &Stored) -> bool {
    rule.cells().contains(&atom::CUT.into())
}

fn corners(m: &mut Machine, preds: &[PredId]) -> Vec<Corner> {
    let mut corners = Vec::new();
    for &pred in preds {
        for (rule, body, place) in rules(m, pred) {
            let mut pending = vec![body];
            for _ in rule.cells() {
                let Some(goal) = pending.pop() else { break };
                match rule.callable(goal) {
                    Some((atom::COMMA | atom::ARROW | atom::SOFT_ARROW | atom::NOT, &[first, ..])) => {
                        pending.push(first)
                    }
                    Some((atom::SEMICOLON, &[left, right])) => {
                        let commits =
                            matches!(rule.callable(left), Some((atom::ARROW | atom::SOFT_ARROW, _)));
                        pending.extend(
                            [right].into_iter().filter(|_| !commits && !has_cut(&rule)).chain([left]),
                        );
                    }
                    _ => {
                        let functor =
                            rule.functor(goal).filter(|functor| functor.arity() <= Machine::MAX_ARITY);
                        let callee = functor.map(|functor| resolve(m, m.store[pred].module, functor));
                        corners.extend(callee.map(|callee| Corner {
                            pred,
                            rule: rule.clone(),
                            place,
                            goal,
                            callee,
                        }));
                    }
                }
            }
        }
    }
    // Only those on a cycle of predicates need a closer look.
    let mut callees = vec![Vec::new(); m.store.ids().count()];
    corners.iter().for_each(|corner| callees[corner.pred.index()].push(corner.callee.0));
    let component = Components::new(callees.len(), |pred| callees[pred as usize].iter().copied()).of;
    corners.retain(|corner| component[corner.pred.index()] == component[corner.callee.index()]);
    corners
}

/// The cycles of corners in which each goal is sure to enter the next one's rule, whatever the bindings.
fn certain_cycles(m: &mut Machine, corners: &[Corner]) -> Result<Vec<Vec<u32>>> {
    let mut by_pred: HashMap<PredId, Vec<u32>> = HashMap::new();
    corners.iter().zip(0..).for_each(|(corner, at)| by_pred.entry(corner.pred).or_default().push(at));
    // A rule with a cut may keep a call from those after it.
    for (&pred, own) in &mut by_pred {
        let rules = rules(m, pred);
        if let Some(last) = rules.iter().position(|(rule, ..)| has_cut(rule)) {
            let open: HashSet<&Stored> = rules[..=last].iter().map(|(rule, ..)| rule).collect();
            own.retain(|&at| open.contains(&corners[at as usize].rule));
        }
    }
    let mut arcs = Vec::new();
    for (corner, own) in corners.iter().zip(0..) {
        m.budget.check()?;
        let (call, open) = (Call::new(corner), by_pred.get(&corner.callee).map_or(&[][..], Vec::as_slice));
        let tried = open.iter().copied().take(MAX_TRIED).chain(open.binary_search(&own).map(|_| own));
        arcs.push(tried.filter(|&at| call.enters(&corners[at as usize].rule)).collect::<Vec<_>>());
    }
    let components = Components::new(corners.len(), |at| arcs[at as usize].iter().copied());
    let cycles = components.groups().filter(|group| components.cyclic[group[0] as usize]).map(|group| {
        let mut cycle = group.to_vec();
        cycle.sort_unstable();
        cycle
    });
    Ok(cycles.collect())
}

fn head(rule: &Stored) -> Cell {
    rule.args(rule.root())[0]
}

/// The first goal of a rule.
struct Call<'a> {
    rule: &'a Stored,
    goal: Cell,
    /// The variables that may have values: those of the head, and those that stand twice in the goal.
    bound: HashSet<Cell>,
}

impl<'a> Call<'a> {
    fn new(Corner { rule, goal, .. }: &'a Corner) -> Call<'a> {
        let (mut bound, mut met) = (HashSet::from_iter(rule.variables(head(rule))), HashSet::new());
        let _ = rule.each_variable(*goal, |variable| {
            bound.extend((!met.insert(variable)).then_some(variable));
            std::ops::ControlFlow::Continue(())
        });
        Call { rule, goal: *goal, bound }
    }

    /// Whether the goal unifies with a rule's head whatever values its variables have.
    fn enters(&self, other: &Stored) -> bool {
        let (mut pending, mut values) = (vec![(self.goal, head(other))], HashMap::new());
        for _ in other.cells() {
            let Some((given, own)) = pending.pop() else { return true };
            let (given, own) = (self.rule.resolve(given), other.resolve(own));
            if given.is_var() && !self.bound.contains(&given) {
                continue;
            } else if own.is_var() {
                if *values.entry(own).or_insert(given) != given {
                    return false;
                }
            } else if top_key(self.rule, given) == top_key(other, own) {
                let parts = self.rule.cells()[self.rule.arg_range(given)].iter().copied();
                pending.extend(parts.zip(other.cells()[other.arg_range(own)].iter().copied()));
            } else {
                return false;
            }
        }
        false
    }
}
