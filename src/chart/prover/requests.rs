//! Goals that the chart hands to the machine, and what it does with their answers.

use std::sync::Arc;

use super::{BucketId, EdgeId, Goal, Keep, NONE, Owner, Path, Prover, Schedule};
use crate::chart::World;
use crate::chart::program::{NodeId, Op, StepId};
use crate::chart::terms::{Bound, Frozen, Term};
use crate::term::{Result, atom};

/// The machine is to prove `Goal`, and give back each instance of `Template`.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    /// `Goal - Template`.
    pub(crate) terms: Frozen,
    pub(crate) asker: NodeId,
    pub(super) purpose: Purpose,
}

#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Step(EdgeId),
    Join(BucketId),
}

impl Prover<'_> {
    /// The answers to a call that an earlier chart has finished.
    #[inline]
    pub(super) fn finished_table(&mut self, node: NodeId, goal: Bound) -> Option<Arc<[Frozen]>> {
        let own = self.world.program.node(node);
        let usable = own.modes().is_some() || own.table.is_some() && self.chart.options.keep == Keep::Answers;
        if !usable || !self.world.has_tables(node) {
            return None;
        }
        let call = self.call_key(node, goal);
        self.world.table(node, call.term).cloned()
    }

    /// Whether a call to a predicate that the chart could prove is better left to the machine.
    pub(super) fn is_for_machine(&self, at: StepId, node: NodeId) -> bool {
        let program = &self.world.program;
        let (caller, callee) = (program.node(program.rule_at(at).node), program.node(node));
        if callee.modes().is_some() {
            // Only its own recursion may see answers that are not yet the best.
            return self.chart.agenda.schedule != Schedule::Local || caller.component != callee.component;
        }
        let is_helper =
            !callee.traits.needs_chart && callee.pred.is_some_and(|pred| !self.m.store[pred].nonterminal);
        // Tables for each turn of a loop would cost much, and gain nothing.
        let is_loop = caller.table.is_some() && callee.traits.procedural
            || callee.traits.cuts && !callee.traits.may_loop;
        self.chart.options.keep == Keep::Answers && is_helper && is_loop && !callee.traits.volatile
    }

    pub(super) fn request(&mut self, edge: EdgeId, goal: Goal) -> Request {
        let module = Term::constant(goal.module.into()).at(0);
        let (inner, first_only, may_loop) = match goal.op {
            Op::Not(condition) => {
                (self.world.unifier.arg(&self.world.bank, goal.term, 0), true, condition.may_loop)
            }
            Op::If(condition) => {
                let is_ground = self.world.unifier.freeze(&mut self.world.bank, goal.term).vars == 0;
                (goal.term, !condition.all_answers, condition.may_loop && is_ground)
            }
            _ => (goal.term, false, false),
        };
        let mut call = if goal.module == atom::USER && !may_loop {
            inner
        } else {
            self.build(atom::COLON, &[module, inner])
        };
        if may_loop {
            call = self.build(atom::CHART, &[call]);
            call = self.build(atom::COLON, &[Term::constant(atom::SYSTEM.into()).at(0), call]);
        }
        if first_only {
            call = self.build(atom::ONCE, &[call]);
        }
        let terms = self.build(atom::MINUS, &[call, goal.term]);
        let World { bank, unifier, program, .. } = &mut *self.world;
        let asker = program.rule_at(self.chart.edge(edge).progress().0).node;
        Request { terms: unifier.freeze(bank, terms), asker, purpose: Purpose::Step(edge) }
    }

    /// Goes on with the machine's answers to a request.
    pub(crate) fn answer(&mut self, request: Request, answers: &[Frozen]) -> Result<()> {
        let edge = match request.purpose {
            Purpose::Step(edge) => edge,
            Purpose::Join(bucket) => {
                for joined in answers {
                    self.world.unifier.reset(joined.vars);
                    self.replace(bucket, joined.term.at(0));
                }
                return Ok(());
            }
        };
        let (at, owner) = self.load(edge);
        let (goal, path) = (self.goal(at, 0)?, Path::new(owner, edge, NONE, at));
        match (goal.op, answers) {
            (Op::Not(_), []) => {
                self.each_answer(at, goal.term, &[Frozen { term: Term::var(0), vars: 1 }], path)
            }
            (Op::Not(_), _) => Ok(()),
            (Op::If(condition), []) => match (condition.otherwise, owner) {
                (Some(otherwise), _) => self.advance(otherwise, path),
                (None, Owner::Bucket(bucket)) => self.introduce(bucket, self.world.program.step(at).rule + 1),
                (None, Owner::Position(_)) => Ok(()),
            },
            _ => self.each_answer(at, goal.term, answers, path),
        }
    }
}
