//! Arguments that only carry a structure out, such as a grammar's parse tree.
//!
//! Edges that differ in one would never pack, and there would be an edge for every tree. A chart that
//! keeps its derivations can leave such an argument unbound, since rebuilding a proof fills it in.

use std::sync::Arc;

use super::{NodeId, Op, Program, Rule};
use crate::chart::graph::BitSet;
use crate::chart::terms::{Bank, Term};

/// A goal's argument that is a variable which no other goal has, and where the head has that variable.
struct Passing {
    callee: NodeId,
    bit: u64,
    caller: NodeId,
    /// The head's arguments. None if the goal's argument is no such variable.
    into: Option<u64>,
    wraps: bool,
}

impl Program {
    /// For each node below a goal, a bit for each argument that can be left out. None if there are none.
    pub(crate) fn outputs(&mut self, bank: &Bank, root: NodeId, goal: Term) -> Option<Arc<[u64]>> {
        let args = bank.args(goal).iter().take(64).enumerate();
        let free = args.fold(0, |set, (at, &arg)| set | u64::from(bank.is_lone_var(goal, arg)) << at);
        if !self.outputs.contains_key(&(root, free)) {
            let found = self.find_outputs(bank, root, free);
            self.filter_bytes += found.as_deref().map_or(0, size_of_val);
            self.outputs.insert((root, free), found);
        }
        self.outputs[&(root, free)].clone()
    }

    fn find_outputs(&self, bank: &Bank, root: NodeId, free: u64) -> Option<Arc<[u64]>> {
        let rules = |node: NodeId| self.node(node).rules.iter().map(|&rule| self.rule(rule));
        let ops = |node: NodeId| rules(node).flat_map(|rule| rule.steps.clone()).map(|at| self.step(at).op);
        let reached = BitSet::closure([root], |node| ops(node).filter_map(Op::callee));
        if reached.iter().flat_map(ops).any(|op| op == Op::Meta) {
            return None;
        }
        let passings: Vec<Passing> =
            reached.iter().flat_map(rules).flat_map(|rule| self.passings(bank, rule)).collect();
        let may_have = |node: &super::Node| {
            node.functor.arity() <= 64 && node.modes().is_none() && node.abducibles.is_empty()
        };
        let mut outputs: Vec<u64> =
            self.nodes.iter().map(|node| if may_have(node) { u64::MAX } else { 0 }).collect();
        outputs[root as usize] &= free;
        let is_output =
            |outputs: &[u64], passing: &Passing| outputs[passing.callee as usize] & passing.bit != 0;
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for passing in &passings {
                if is_output(&outputs, passing)
                    && passing.into.is_none_or(|into| into & !outputs[passing.caller as usize] != 0)
                {
                    outputs[passing.callee as usize] ^= passing.bit;
                    changed = true;
                }
            }
        }
        // Only recursion makes the structures many.
        let component = |node: NodeId| self.node(node).component;
        let grows = |passing: &&Passing| {
            passing.wraps
                && is_output(&outputs, passing)
                && component(passing.callee) == component(passing.caller)
        };
        let growing =
            BitSet::closure(passings.iter().filter(grows).map(|passing| component(passing.callee)), |_| {
                std::iter::empty()
            });
        let kept =
            (0..).zip(&outputs).map(|(node, &set)| if growing.contains(component(node)) { set } else { 0 });
        growing.iter().next().map(|_| kept.collect())
    }

    fn passings(&self, bank: &Bank, rule: &Rule) -> Vec<Passing> {
        // For each variable: its uses in the body, the head's arguments that have it, and whether one wraps it.
        let mut vars = vec![(0, 0, false); rule.vars as usize];
        for (at, &arg) in bank.args(rule.head).iter().enumerate() {
            bank.each_var(arg, |var, depth| {
                let (_, into, wraps) = &mut vars[var as usize];
                (*into, *wraps) = (*into | 1 << at.min(63), *wraps || depth > 0);
            });
        }
        let body = (rule.steps.start..rule.steps.end - 1).map(|at| self.step(at));
        for term in body.clone().flat_map(|step| [step.goal].into_iter().chain(step.assume)) {
            bank.each_var(term, |var, _| vars[var as usize].0 += 1);
        }
        let mut passings = Vec::new();
        for (step, callee) in body.filter_map(|step| Some((step, step.op.callee()?))) {
            passings.extend(bank.args(step.goal).iter().take(64).enumerate().map(|(at, arg)| {
                let var = arg
                    .as_var()
                    .map(|var| vars[var as usize])
                    .filter(|var| var.0 == 1 && step.assume.is_none());
                Passing {
                    callee,
                    bit: 1 << at,
                    caller: rule.node,
                    into: var.map(|var| var.1),
                    wraps: var.is_some_and(|var| var.2),
                }
            }));
        }
        passings
    }
}
