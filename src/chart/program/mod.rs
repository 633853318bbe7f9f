//! The part of the knowledge base that charts have needed, analysed and compiled for matching.

mod discover;
mod index;
mod keys;
mod outputs;
mod rules;

use std::sync::Arc;

use hashbrown::HashMap;

pub(crate) use index::{Key, RuleIndex};

use super::graph::BitSet;
use super::terms::{Bank, Frozen, Signature, Term};
use super::{Cost, Mode};
use crate::store::{Place, PredId};
use crate::term::{Atom, AtomMarks, Functor};

pub(crate) type NodeId = u32;
pub(crate) type RuleId = u32;
pub(crate) type StepId = u32;

/// Who proves a predicate's goals.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Kind {
    /// The chart, from compiled rules.
    Rules,
    /// The store's indexes: these are ground facts, dynamic or many.
    Facts,
    Machine,
    Undefined,
}

/// A predicate, or a body that was called as a goal.
pub(crate) struct Node {
    pub(crate) pred: Option<PredId>,
    pub(crate) module: Atom,
    pub(crate) functor: Functor,
    pub(crate) kind: Kind,
    /// The argument whose value is a goal's position. None if goals are keyed on the whole call.
    pub(crate) head_argument: Option<usize>,
    /// The argument by which [`Node::index`] finds rules: the head argument, used as a position or not.
    pub(crate) index_argument: usize,
    /// The other arguments that a position may not forget, unless the caller left them free.
    pub(crate) demanded: u64,
    /// The arguments that every answer grounds, if the head argument is ground.
    grounded: u64,
    /// Declared by `table`: with a mode for each argument, or none at all.
    pub(crate) table: Option<Arc<[Mode]>>,
    pub(crate) abducibles: Vec<(Frozen, Cost)>,
    pub(crate) rules: Vec<RuleId>,
    pub(crate) index: RuleIndex,
    /// The chain rules whose first goal this is, in order of their heads' nodes.
    pub(crate) chains: Vec<Chain>,
    /// Its facts and non-chain rules whose head argument is a variable.
    pub(crate) unkeyed: Vec<RuleId>,
    /// The first goals of its chain rules, and the heads of those whose first goal it is.
    pub(crate) corners: Vec<NodeId>,
    parents: Vec<NodeId>,
    pub(crate) traits: Traits,
    pub(crate) component: u32,
    /// With whether the machine makes the call.
    pub(crate) callees: Vec<(NodeId, bool)>,
    pub(crate) callers: Vec<NodeId>,
}

/// What is true of a predicate or of something that it reaches.
#[derive(Clone, Copy, Default)]
pub(crate) struct Traits {
    pub(crate) effects: bool,
    /// It calls goals not known in advance, so any change to the program may change its answers.
    pub(crate) volatile: bool,
    /// It is declared or left-recursive, or has costs or hypotheses.
    pub(crate) needs_chart: bool,
    /// It has a cut, or calls a built-in other than `=`.
    pub(crate) computes: bool,
    /// It recurses without computing or taking terms apart, so that only the chart is sure to end.
    pub(crate) may_loop: bool,
    /// It recurses by computing or by taking terms apart: a loop, which no table would shorten.
    pub(crate) procedural: bool,
    pub(crate) cuts: bool,
    passes_goals: bool,
}

impl Node {
    pub(crate) fn modes(&self) -> Option<&Arc<[Mode]>> {
        self.table.as_ref().filter(|modes| !modes.is_empty())
    }
}

pub(crate) struct Rule {
    pub(crate) node: NodeId,
    pub(crate) head: Term,
    pub(crate) signature: Signature,
    pub(crate) vars: u32,
    /// Its steps, the last of which is [`Op::Finish`].
    pub(crate) steps: std::ops::Range<StepId>,
    pub(crate) is_chain: bool,
    /// Its first step is a guard whose success cuts the rules after it.
    pub(crate) commits: bool,
    pub(crate) place: Place,
}

/// A chain rule, with what tells quickly that an edge cannot start it.
#[derive(Clone, Copy)]
pub(crate) struct Chain {
    pub(crate) signature: Signature,
    pub(crate) parent: NodeId,
    pub(crate) step: StepId,
    pub(crate) lookahead: Option<Lookahead>,
}

/// The goal after this one is for `node`, at the position that is this goal's argument `arg`.
#[derive(Clone, Copy)]
pub(crate) struct Lookahead {
    pub(crate) arg: u16,
    pub(crate) node: NodeId,
}

#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub(crate) op: Op,
    pub(crate) goal: Term,
    /// The cost after `$`.
    pub(crate) assume: Option<Term>,
    pub(crate) module: Atom,
    pub(crate) rule: RuleId,
    pub(crate) next: StepId,
    /// Its place in the clause as written.
    pub(crate) order: u32,
    /// Whether it lies in a branch, and so may not run.
    pub(crate) conditional: bool,
    /// Whether edges here are likely to have twins, and so are worth looking up.
    pub(crate) packs: bool,
    pub(crate) lookahead: Option<Lookahead>,
    /// Where branches start: the whole disjunction as written, and the step after it.
    pub(crate) construct: Option<(Term, StepId)>,
    /// The variables that an edge here carries, as a range of [`Program::carried`].
    carried: (u32, u32),
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) enum Op {
    Call(NodeId),
    /// A goal that is known only when it runs: `call/N` or `phrase/2,3`.
    Meta,
    Unify,
    /// A deterministic built-in with no side effects.
    Inline(u16),
    /// Any other goal, for the machine to prove.
    Machine,
    Cost,
    /// Goes on both at the next step and at this one.
    Fork(StepId),
    If(Condition),
    Not(Condition),
    Jump,
    Fail,
    Finish,
}

impl Op {
    pub(crate) fn callee(self) -> Option<NodeId> {
        if let Op::Call(node) = self { Some(node) } else { None }
    }
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) struct Condition {
    /// Where to go if the goal fails. None for a guard before a cut: to the predicate's later rules.
    pub(crate) otherwise: Option<StepId>,
    /// It is a conjunction of `=` and inline built-ins, which need no machine.
    pub(crate) inline: bool,
    pub(crate) all_answers: bool,
    /// It calls what may loop depth-first, so the chart proves it where the order of answers is no matter.
    pub(crate) may_loop: bool,
}

#[derive(Default)]
pub(crate) struct Program {
    pub(crate) nodes: Vec<Node>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) steps: Vec<Step>,
    carried: Vec<u32>,
    by_pred: HashMap<PredId, NodeId>,
    by_body: HashMap<(Atom, Term), NodeId>,
    /// The facts and non-chain rules of all head-driven predicates, by their head argument.
    pub(crate) entries: RuleIndex,
    /// The top-down filter: for a predicate, all that a chain of first goals leads down to.
    descendants: HashMap<NodeId, BitSet>,
    /// The bottom-up filter: the predicates that can have an edge at a position, by the position's key.
    viable_by_key: HashMap<Key, u32>,
    pub(crate) viable: Vec<BitSet>,
    /// The predicates that themselves call goals not known in advance.
    pub(crate) volatile: Vec<NodeId>,
    /// By a goal's predicate and its free arguments.
    outputs: HashMap<(NodeId, u64), Option<Arc<[u64]>>>,
    components: u32,
    filter_bytes: usize,
}

impl Program {
    #[inline(always)]
    pub(crate) fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }

    #[inline(always)]
    pub(crate) fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id as usize]
    }

    #[inline(always)]
    pub(crate) fn step(&self, id: StepId) -> &Step {
        &self.steps[id as usize]
    }

    #[inline(always)]
    pub(crate) fn rule_at(&self, step: StepId) -> &Rule {
        self.rule(self.step(step).rule)
    }

    #[inline(always)]
    pub(crate) fn carried(&self, step: StepId) -> &[u32] {
        let (start, end) = self.step(step).carried;
        &self.carried[start as usize..end as usize]
    }

    pub(crate) fn known(&self, pred: PredId) -> Option<NodeId> {
        self.by_pred.get(&pred).copied()
    }

    /// Adds to `wanted` the predicates that can lead to a goal for `node`, and returns the new ones.
    pub(crate) fn want(&mut self, wanted: &mut BitSet, node: NodeId, viable: Option<u32>) -> BitSet {
        let below = self.descendants.entry(node).or_insert_with(|| {
            let below = BitSet::closure([node], |node| self.nodes[node as usize].corners.iter().copied());
            self.filter_bytes += below.bytes();
            below
        });
        wanted.absorb(below, viable.map(|set| &self.viable[set as usize]))
    }

    /// Which set in [`Program::viable`] belongs to a position.
    pub(crate) fn viable_at(&mut self, bank: &Bank, value: Term) -> u32 {
        let key = self.entries.nearest(Key::of(bank, value));
        *self.viable_by_key.entry(key).or_insert_with(|| {
            let keyed = self.entries.keyed(key).map(|rule| self.rules[rule as usize].node);
            let unkeyed = self.entries.unkeyed().map(|rule| self.rules[rule as usize].node);
            let set = BitSet::closure(keyed.chain(unkeyed), |node| {
                self.nodes[node as usize].parents.iter().copied()
            });
            self.filter_bytes += set.bytes();
            self.viable.push(set);
            self.viable.len() as u32 - 1
        })
    }

    pub(crate) fn bytes(&self) -> usize {
        let parts =
            size_of_val(&self.nodes[..]) + size_of_val(&self.rules[..]) + size_of_val(&self.steps[..]);
        2 * parts + size_of_val(&self.carried[..]) + self.filter_bytes
    }

    pub(crate) fn mark_atoms(&self, marks: &mut AtomMarks) {
        for step in &self.steps {
            step.goal.mark_atom(marks);
            step.assume.inspect(|cost| cost.mark_atom(marks));
            marks.atom(step.module);
        }
    }
}
