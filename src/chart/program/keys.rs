//! Which arguments a position may forget, and which rules are chain rules.
//!
//! Bottom-up proof forgets all of a goal but its head argument. That is wrong where a body tests or
//! computes with another argument, and endless where a cycle builds on one. Those arguments are
//! *demanded*: a goal that binds one is keyed on its whole call.

use hashbrown::HashMap;

use super::{Kind, NodeId, Op, Program, Rule, RuleId};
use crate::chart::graph::Partition;
use crate::chart::terms::{Bank, Term};
use crate::term::atom;

/// An argument that still deepens after this many rounds is taken to deepen for ever.
const GROWTH_ROUNDS: usize = 40;

/// What is known of a rule's variables at one of its steps, given a ground head argument.
struct Flow<'a> {
    bank: &'a Bank,
    ground: Vec<bool>,
    /// The head's arguments in which each variable stands, the head argument aside.
    in_head: Vec<u64>,
    /// Variables that earlier goals may have tied together.
    tied: Partition,
    demanded: u64,
}

impl Flow<'_> {
    fn is_ground(&self, term: Term) -> bool {
        let mut ground = true;
        self.bank.each_var(term, |var, _| ground &= self.ground[var as usize]);
        ground
    }

    fn make_ground(&mut self, term: Term) {
        self.bank.each_var(term, |var, _| self.ground[var as usize] = true);
    }

    /// The outcome depends on how far this term is bound.
    fn test(&mut self, term: Term) {
        self.bank.each_var(term, |var, _| {
            self.demanded |= self.in_head[var as usize];
            if !self.ground[var as usize] {
                let set = self.tied.find(var);
                for other in (0..self.ground.len() as u32).filter(|&other| self.tied.find(other) == set) {
                    self.demanded |= self.in_head[other as usize];
                }
            }
        });
    }

    fn tie(&mut self, goal: Term) {
        let mut first = None;
        self.bank.each_var(goal, |var, _| {
            if !self.ground[var as usize] {
                self.tied.join(*first.get_or_insert(var), var);
            }
        });
    }
}

impl Program {
    pub(super) fn choose_keys(&mut self, bank: &Bank, first_node: NodeId, first_rule: RuleId) {
        self.demand_growing_arguments(bank, first_rule);
        // Callees mostly come after their callers. A node is looked at again when a callee changes.
        let mut pending: Vec<NodeId> = (first_node..self.nodes.len() as NodeId).collect();
        let mut is_pending = vec![true; pending.len()];
        while let Some(id) = pending.pop() {
            is_pending[(id - first_node) as usize] = false;
            let node = self.node(id);
            let (mut demanded, mut grounded) = (node.demanded, node.grounded);
            let must_forget = self.must_forget(bank, id);
            for &rule in &node.rules {
                let (own_demanded, own_grounded) = self.follow(bank, self.rule(rule), must_forget);
                (demanded, grounded) = (demanded | own_demanded, grounded & own_grounded);
            }
            if (demanded, grounded) != (node.demanded, node.grounded) {
                let idle = |&caller: &NodeId| {
                    !std::mem::replace(&mut is_pending[(caller - first_node) as usize], true)
                };
                pending.splice(0..0, node.callers.iter().copied().filter(idle));
                (self.nodes[id as usize].demanded, self.nodes[id as usize].grounded) = (demanded, grounded);
            }
        }
        for id in first_rule as usize..self.rules.len() {
            self.rules[id].is_chain = self.is_chain(bank, &self.rules[id]);
        }
    }

    pub(crate) fn must_forget(&self, bank: &Bank, node: NodeId) -> bool {
        self.node(node).rules.iter().any(|&rule| self.deepens_goal(bank, self.rule(rule)))
    }

    /// Whether a rule recurses at the same position with a deeper goal, as one that gathers complements
    /// does. Keyed on whole calls, that never ends.
    fn deepens_goal(&self, bank: &Bank, rule: &Rule) -> bool {
        let (first, node) = (self.step(rule.steps.start), self.node(rule.node));
        if first.op != Op::Call(rule.node) || node.head_argument.is_none() {
            return false;
        }
        let (own, called) = (bank.args(rule.head), bank.args(first.goal));
        let mut deepens = false;
        for (own, &called) in own.iter().zip(called) {
            bank.each_var(called, |var, depth| deepens |= depth > 0 && own.as_var() == Some(var));
        }
        deepens && own[node.index_argument] == called[node.index_argument]
    }

    /// The head's arguments that a rule demands, and those that it grounds. If it `must_forget`, it
    /// demands nothing for a pure goal, whose answers do not depend on what is bound.
    pub(crate) fn follow(&self, bank: &Bank, rule: &Rule, must_forget: bool) -> (u64, u64) {
        let (node, args, vars) = (self.node(rule.node), bank.args(rule.head), rule.vars as usize);
        if !(1..=64).contains(&args.len()) || node.pred.is_none() {
            return (0, 0);
        }
        let (ground, in_head, tied) = (vec![false; vars], vec![0; vars], Partition::new(vars));
        let mut flow = Flow { bank, ground, in_head, tied, demanded: 0 };
        flow.make_ground(args[node.index_argument]);
        for (at, &arg) in args.iter().enumerate() {
            bank.each_var(arg, |var, _| {
                flow.in_head[var as usize] |= u64::from(!flow.ground[var as usize]) << at
            });
        }
        for step in rule.steps.clone().map(|at| self.step(at)) {
            let goal_args = bank.args(step.goal);
            let mut grounded = 0;
            match (step.op, bank.callable(step.goal)) {
                (Op::Finish | Op::Jump | Op::Fork(_) | Op::Fail, _) => continue,
                (Op::Call(callee), _) => {
                    let callee = self.node(callee);
                    let located =
                        goal_args.get(callee.index_argument).is_some_and(|&arg| flow.is_ground(arg));
                    let forgets = located && (callee.head_argument.is_some() || callee.kind == Kind::Facts);
                    let tested =
                        if forgets { callee.demanded | 1 << callee.index_argument.min(63) } else { u64::MAX };
                    if callee.traits.computes || !must_forget {
                        selected(goal_args, tested).for_each(|arg| flow.test(arg));
                    }
                    let may_assume = step.assume.is_some() || !callee.abducibles.is_empty();
                    grounded = match callee.kind {
                        Kind::Facts if !may_assume => u64::MAX,
                        Kind::Rules if located && !may_assume => callee.grounded,
                        _ => 0,
                    };
                }
                (Op::Unify, _) if goal_args.iter().any(|&side| flow.is_ground(side)) => grounded = u64::MAX,
                // It may take apart what a recursive call goes on with.
                (Op::Unify, _)
                    if !must_forget
                        && step.next + 1 < rule.steps.end
                        && goal_args.iter().any(|side| side.is_open()) =>
                {
                    flow.test(step.goal);
                }
                (Op::Unify, _) => {}
                (Op::Inline(_), Some((atom::IS, &[_, expression]))) => {
                    flow.test(expression);
                    grounded = u64::MAX;
                }
                _ => flow.test(step.goal),
            }
            step.assume.inspect(|&cost| flow.test(cost));
            if !step.conditional {
                selected(goal_args, grounded).for_each(|arg| flow.make_ground(arg));
            }
            flow.tie(step.goal);
        }
        let grounded = args.iter().enumerate().map(|(at, &arg)| u64::from(flow.is_ground(arg)) << at);
        (flow.demanded, grounded.fold(0, |a, b| a | b))
    }

    /// Finds the arguments that recursion builds on, by Bellman and Ford's test for a gaining cycle.
    fn demand_growing_arguments(&mut self, bank: &Bank, first_rule: RuleId) {
        // From an argument of a recursive goal to one of the head: how much deeper a variable gets.
        let mut gains: HashMap<[(NodeId, usize); 2], i64> = HashMap::new();
        for rule in &self.rules[first_rule as usize..] {
            let Some(head_argument) = self.node(rule.node).head_argument else { continue };
            let mut in_head: Vec<(u32, usize, u32)> = Vec::new();
            for (at, &arg) in bank.args(rule.head).iter().enumerate() {
                bank.each_var(arg, |var, depth| in_head.push((var, at, depth)));
            }
            in_head.sort_unstable();
            for step in rule.steps.clone().map(|at| self.step(at)) {
                let Op::Call(callee) = step.op else { continue };
                if self.node(callee).component != self.node(rule.node).component {
                    continue;
                }
                for (from, &arg) in bank.args(step.goal).iter().enumerate() {
                    bank.each_var(arg, |var, depth| {
                        let start = in_head.partition_point(|own| own.0 < var);
                        let places = in_head[start..].iter().take_while(|own| own.0 == var);
                        if places.clone().all(|&(_, to, _)| to != head_argument) {
                            for &(_, to, own_depth) in places {
                                let gain = gains.entry([(callee, from), (rule.node, to)]).or_insert(i64::MIN);
                                *gain = (i64::from(own_depth) - i64::from(depth)).max(*gain);
                            }
                        }
                    });
                }
            }
        }
        let mut depths: HashMap<(NodeId, usize), i64> = HashMap::new();
        for round in 0..2 * GROWTH_ROUNDS {
            let mut deepened = false;
            for (&[from, to], gain) in &gains {
                let depth = depths.get(&from).unwrap_or(&0) + gain;
                if depth > *depths.get(&to).unwrap_or(&0) {
                    depths.insert(to, depth);
                    self.nodes[to.0 as usize].demanded |= u64::from(round >= GROWTH_ROUNDS) << to.1;
                    deepened = true;
                }
            }
            if !deepened {
                break;
            }
        }
    }

    /// A chain rule shares its head argument with its first goal, and leaves that goal's demanded arguments free.
    fn is_chain(&self, bank: &Bank, rule: &Rule) -> bool {
        let first = self.step(rule.steps.start);
        let (Op::Call(corner), None) = (first.op, first.assume) else { return false };
        let (node, corner) = (self.node(rule.node), self.node(corner));
        let (Some(own), Some(other)) = (node.head_argument, corner.head_argument) else { return false };
        bank.arg(rule.head, own) == bank.arg(first.goal, other)
            && corner.abducibles.is_empty()
            && corner.leaves_free(bank, first.goal)
    }
}

impl super::Node {
    /// Whether each demanded argument of a goal is a variable that appears nowhere else in it.
    pub(crate) fn leaves_free(&self, bank: &Bank, goal: Term) -> bool {
        selected(bank.args(goal), self.demanded).all(|arg| bank.is_lone_var(goal, arg))
    }
}

fn selected(args: &[Term], set: u64) -> impl Iterator<Item = Term> {
    args.iter().enumerate().filter(move |&(at, _)| set >> at.min(63) & 1 == 1).map(|(_, &arg)| arg)
}
