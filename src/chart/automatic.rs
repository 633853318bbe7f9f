//! Which predicates the chart proves without being told: those that are plainly left-recursive.

use hashbrown::{HashMap, HashSet};

use super::calls::Calls;
use super::declarations::{Prover, declared};
use super::graph::Components;
use crate::machine::{Machine, State};
use crate::store::{Definition, Plan, PredId, top_key};
use crate::term::{Atom, Cell, Functor, Stored, atom};

/// How far the searches for an empty expansion, and for a clause that matches, go before they guess.
const MAX_NULLABLE_DEPTH: usize = 8;
const MAX_CLAUSES_SEARCHED: usize = 64;

/// What has been found so far. Every predicate in it is watched.
#[derive(Clone, Default)]
struct Findings {
    /// The plain leftmost calls of each predicate.
    leftmost: HashMap<PredId, Vec<PredId>>,
    on_cycle: HashSet<PredId>,
    nullable: HashMap<PredId, bool>,
    /// Whether each predicate that a cycle reaches is, with all that it reaches, free of side effects.
    pure: HashMap<PredId, bool>,
}

#[derive(Clone, Default)]
struct Automatic(std::sync::Arc<Findings>);

impl State for Automatic {
    fn fork(&self) -> Self {
        self.clone()
    }
}

/// Whether calls to a predicate go to the chart.
pub(crate) fn delegates(m: &mut Machine, pred: PredId) -> bool {
    if declared(m, pred).is_some_and(|declared| declared.prover != Prover::Undeclared) {
        return true;
    }
    m.settings.auto_chart && is_left_recursive(m, pred) && is_pure(m, pred)
}

/// Whether a predicate is on a cycle of plain leftmost calls, with side effects or without.
pub(crate) fn is_left_recursive(m: &mut Machine, pred: PredId) -> bool {
    if m.store.is_library(m.store[pred].module) || m.store[pred].functor.arity() == 0 {
        return false;
    }
    if !m.state::<Automatic>().0.leftmost.contains_key(&pred) {
        with_findings(m, |m, findings| findings.explore(m, pred));
    }
    m.state::<Automatic>().0.on_cycle.contains(&pred)
}

fn with_findings<T>(m: &mut Machine, work: impl FnOnce(&mut Machine, &mut Findings) -> T) -> T {
    m.with_state(|m, Automatic(findings)| work(m, std::sync::Arc::make_mut(findings)))
}

fn is_pure(m: &mut Machine, pred: PredId) -> bool {
    if let Some(&pure) = m.state::<Automatic>().0.pure.get(&pred) {
        return pure;
    }
    // Every predicate reached gets its verdict, so that a long cycle is walked only once.
    let (mut callers, mut pending) = (HashMap::<_, _>::from([(pred, Vec::new())]), vec![pred]);
    let mut impure = Vec::new();
    while let Some(next) = pending.pop() {
        let calls = Calls::of(m, next);
        if calls.effects || calls.deep_cuts && is_left_recursive(m, next) {
            impure.push(next);
        }
        for &(callee, _) in &calls.callees {
            callers
                .entry(callee)
                .or_insert_with(|| {
                    pending.push(callee);
                    Vec::new()
                })
                .push(next);
        }
        m.store[next].watch_rules = true;
    }
    with_findings(m, |m, findings| {
        // Erasing a rule may end a cycle.
        findings.on_cycle.iter().for_each(|&member| m.store[member].watch_clauses = true);
        findings.pure.extend(callers.keys().map(|&reached| (reached, true)));
        while let Some(next) = impure.pop() {
            findings.pure.insert(next, false);
            impure.extend(callers.remove(&next).into_iter().flatten());
        }
        findings.pure[&pred]
    })
}

/// Forgets the findings that a change may have overturned, so that the next calls decide again.
pub(super) fn changed(m: &mut Machine, pred: PredId, added: Option<&Stored>) {
    let findings = &m.state::<Automatic>().0;
    let (on_cycle, judged_pure) = (findings.on_cycle.contains(&pred), findings.pure.contains_key(&pred));
    let (explored, had_calls) =
        findings.leftmost.get(&pred).map_or((false, false), |calls| (true, !calls.is_empty()));
    let stale = match added {
        Some(rule) if rule.functor(rule.root()) == Some(Functor::CLAUSE) => {
            judged_pure
                || explored
                    && with_findings(m, |m, findings| {
                        let calls = findings.leftmost_calls(m, pred, rule);
                        calls.iter().any(|callee| !findings.leftmost[&pred].contains(callee))
                    })
        }
        Some(_) => false,
        None => on_cycle || had_calls && !m.store[pred].dynamic,
    };
    if stale {
        for &pred in std::mem::take(m.state::<Automatic>()).0.leftmost.keys() {
            m.store.set_plan(pred, Plan::Unprepared);
        }
    }
}

/// A body goal that may be the first to run, and what is known on the way to it.
#[derive(Clone)]
struct Walk {
    goals: Vec<(Atom, Cell)>,
    /// In a grammar rule, the variables that are its input, with nothing read yet.
    input: Vec<Cell>,
    /// The variables that guards on the way may have computed.
    computed: Vec<Cell>,
}

impl Findings {
    /// Finds the cycles among all that a predicate's leftmost calls reach.
    fn explore(&mut self, m: &mut Machine, root: PredId) {
        let (mut preds, mut numbers) = (vec![root], HashMap::<_, _>::from([(root, 0u32)]));
        let mut at = 0;
        while let Some(&pred) = preds.get(at) {
            at += 1;
            m.store[pred].watch_rules = true;
            let mut callees: Vec<PredId> =
                rules_of(m, pred).iter().flat_map(|rule| self.leftmost_calls(m, pred, rule)).collect();
            callees.sort_unstable();
            callees.dedup();
            for &callee in callees.iter().filter(|&callee| !self.leftmost.contains_key(callee)) {
                numbers.entry(callee).or_insert_with(|| {
                    preds.push(callee);
                    preds.len() as u32 - 1
                });
            }
            self.leftmost.insert(pred, callees);
        }
        let arcs = |at: u32| {
            self.leftmost[&preds[at as usize]].iter().filter_map(|callee| numbers.get(callee).copied())
        };
        let cyclic = Components::new(preds.len(), arcs).cyclic;
        self.on_cycle.extend(preds.iter().zip(cyclic).filter(|(_, cyclic)| *cyclic).map(|(&pred, _)| pred));
    }

    fn leftmost_calls(&mut self, m: &mut Machine, pred: PredId, rule: &Stored) -> Vec<PredId> {
        let mut found = Vec::new();
        self.walk(m, pred, rule, 0, &mut found);
        found
    }

    /// Collects a clause's plain leftmost calls, and says whether it is a grammar rule that may read nothing.
    fn walk(
        &mut self,
        m: &mut Machine,
        pred: PredId,
        clause: &Stored,
        depth: usize,
        found: &mut Vec<PredId>,
    ) -> bool {
        let [head, body] = clause.matches(clause.root(), atom::NECK).unwrap_or([clause.root(), Cell::TRUE]);
        let lists = clause.args(head).last_chunk().filter(|_| m.store[pred].nonterminal).copied();
        let input = lists.map(|[input, _]| input).into_iter().filter(|input| input.is_var()).collect();
        let mut walks = vec![Walk { goals: vec![(m.store[pred].module, body)], input, computed: Vec::new() }];
        let (mut nullable, mut steps) = (false, 0);
        'walks: while let Some(mut walk) = walks.pop() {
            while let Some((module, goal)) = walk.goals.pop() {
                steps += 1;
                let Some((name, args)) = clause.callable(goal).filter(|_| steps < 4 * clause.cells().len())
                else {
                    continue 'walks;
                };
                match (name, args) {
                    (atom::TRUE, []) => {}
                    (atom::COMMA, &[a, b]) => walk.goals.extend([(module, b), (module, a)]),
                    (atom::DOLLAR, &[goal, _]) => walk.goals.push((module, goal)),
                    (atom::COLON, &[prefix, goal]) if prefix.as_atom().is_some() => {
                        walk.goals.push((prefix.name(), goal))
                    }
                    (atom::SEMICOLON, &[a, b]) if clause.matches::<2>(a, atom::ARROW).is_none() => {
                        walks
                            .push(Walk { goals: [&walk.goals[..], &[(module, b)]].concat(), ..walk.clone() });
                        walk.goals.push((module, a));
                    }
                    (atom::EQUALS, &[a, b])
                        if a.is_var() && b.is_var() && args.iter().any(|v| walk.input.contains(v)) =>
                    {
                        walk.input.extend([a, b]);
                    }
                    (atom::CUT | atom::SEMICOLON | atom::ARROW | atom::SOFT_ARROW, _) => continue 'walks,
                    _ if self.passes(m, clause, head, (module, goal), &mut walk, depth, found) => {}
                    _ => continue 'walks,
                }
            }
            nullable |= lists.is_some_and(|[_, rest]| walk.input.contains(&rest));
        }
        nullable
    }

    /// Notes a call if it is plain, and says whether a grammar rule may get past it with its input unread.
    #[allow(clippy::too_many_arguments)]
    fn passes(
        &mut self,
        m: &mut Machine,
        clause: &Stored,
        head: Cell,
        (module, goal): (Atom, Cell),
        walk: &mut Walk,
        depth: usize,
        found: &mut Vec<PredId>,
    ) -> bool {
        let Some(functor) = clause.functor(goal).filter(|functor| functor.arity() <= Machine::MAX_ARITY)
        else {
            return false;
        };
        let callee =
            m.store.visible(module, functor).unwrap_or_else(|| m.store.entry(&mut m.atoms, module, functor));
        let is_users = matches!(m.store[callee].definition, Definition::Clauses | Definition::Undefined)
            && !m.store.is_library(m.store[callee].module);
        let lists = clause.args(goal).last_chunk().filter(|[input, _]| walk.input.contains(input)).copied();
        if lists.is_none() && !walk.input.is_empty() {
            let vars = clause.variables(goal);
            walk.computed.extend(vars.iter().filter(|var| !clause.args(head).contains(var)));
            return !vars.iter().any(|var| walk.input.contains(var));
        }
        // A cut after a recursive call needs that call's answers in order.
        let is_plain = is_users
            && functor.arity() > 0
            && if lists.is_some() {
                walk.computed.is_empty()
                    || !clause.variables(goal).iter().any(|var| walk.computed.contains(var))
            } else {
                keeps_depths(clause, head, goal)
            }
            && !walk.goals.iter().any(|&(_, rest)| has_cut(clause, rest))
            && may_reach_a_rule(m, callee, clause, goal);
        found.extend(is_plain.then_some(callee));
        walk.input.extend(lists.map(|[_, rest]| rest));
        lists.is_some() && is_users && self.is_nullable(m, callee, depth + 1)
    }

    fn is_nullable(&mut self, m: &mut Machine, pred: PredId, depth: usize) -> bool {
        if let Some(&known) = self.nullable.get(&pred) {
            return known;
        }
        if depth > MAX_NULLABLE_DEPTH || !m.store[pred].nonterminal {
            return false;
        }
        self.nullable.insert(pred, false);
        let reads_nothing_first = |args: &[Cell]| args.last_chunk().is_some_and(|[input, _]| input.is_var());
        let clauses =
            m.store[pred].clauses().iter().filter(|(_, clause)| reads_nothing_first(clause.head_args()));
        let mut clauses: Vec<Stored> = clauses.map(|(_, clause)| clause.term.clone()).collect();
        clauses.sort_by_key(|clause| clause.cells().len());
        let nullable = clauses.iter().any(|clause| self.walk(m, pred, clause, depth, &mut Vec::new()));
        self.nullable.insert(pred, nullable);
        nullable
    }
}

fn rules_of(m: &Machine, pred: PredId) -> Vec<Stored> {
    m.store[pred].clauses().rules().map(|rule| rule.term.clone()).collect()
}

fn has_cut(clause: &Stored, mut goals: Cell) -> bool {
    while let Some([first, rest]) = clause.matches(goals, atom::COMMA) {
        if first == atom::CUT.into() {
            return true;
        }
        goals = rest;
    }
    goals == atom::CUT.into()
}

/// Whether each variable that the head passes to the goal lies equally deep in both.
fn keeps_depths(clause: &Stored, head: Cell, goal: Cell) -> bool {
    let depths = |term: Cell| {
        let (mut deepest, mut pending) = (HashMap::new(), vec![(term, 0usize)]);
        for _ in 0..4 * clause.cells().len() {
            let Some((cell, depth)) = pending.pop() else { break };
            if cell.is_var() {
                deepest.entry(cell).and_modify(|most: &mut usize| *most = depth.max(*most)).or_insert(depth);
            }
            pending
                .extend(clause.args(cell).iter().filter(|arg| arg.is_pointer()).map(|&arg| (arg, depth + 1)));
        }
        deepest
    };
    let is_flat = |term: Cell| !clause.args(term).iter().any(|arg| arg.is_compound());
    if is_flat(head) && is_flat(goal) {
        return true;
    }
    let in_head = depths(head);
    depths(goal).iter().all(|(var, depth)| in_head.get(var).is_none_or(|own| own == depth))
}

/// Whether the goal's constants leave it any rule of the callee: `p(a, X) :- p(b, X)` alone is no recursion.
fn may_reach_a_rule(m: &Machine, callee: PredId, clause: &Stored, goal: Cell) -> bool {
    let table = m.store[callee].clauses();
    let matches = |rule: &crate::store::Clause| {
        let keys = rule.head_args().iter().zip(clause.args(goal));
        keys.filter_map(|(&own, &given)| top_key(&rule.term, own).zip(top_key(clause, given)))
            .all(|(a, b)| a == b)
    };
    m.store[callee].dynamic
        || !table.has_rules()
        || table.len() > MAX_CLAUSES_SEARCHED
        || table.iter().any(|(_, rule)| rule.is_rule() && matches(rule))
}
