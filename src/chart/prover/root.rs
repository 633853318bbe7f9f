//! Starting a chart on a goal from outside.

use super::{BucketId, Goal, Keep, NONE, Prover, Schedule};
use crate::chart::World;
use crate::chart::program::{Kind, NodeId, Op};
use crate::chart::terms::{Frozen, Term};
use crate::term::{Atom, Exception, Result};

/// A goal that a chart was asked, and the bucket in which its answers gather.
#[derive(Clone, Copy)]
pub(crate) struct Root {
    pub(crate) goal: Frozen,
    pub(crate) bucket: BucketId,
}

impl Prover<'_> {
    /// The node that proves a goal asked from outside: the predicate's own, or else a body that calls it.
    pub(crate) fn root_node(&mut self, module: Atom, goal: Term) -> Result<NodeId> {
        let world = &mut *self.world;
        let functor = world.bank.functor(goal).ok_or_else(Exception::instantiation)?;
        if let Some(pred) = self.m.lookup(module, functor)?
            && !super::meta::is_control(functor)
        {
            let node = world.ensure(self.m, pred)?;
            let (own, options) = (world.program.node(node), self.chart.options);
            let by_caller = options.abduce && !own.abducibles.is_empty()
                || options.keep != Keep::Answers && own.modes().is_some();
            if own.kind == Kind::Rules && !by_caller && !self.m.store.is_library(own.module) {
                return Ok(node);
            }
        }
        world.program.ensure_body(self.m, &mut world.bank, module, goal)
    }

    pub(crate) fn ask(&mut self, node: NodeId, goal: Frozen) -> Result<Root> {
        self.chart.agenda.schedule = match self.chart.options.keep {
            _ if self.world.program.node(node).modes().is_some() => Schedule::Local,
            Keep::Answers => Schedule::Sweep,
            _ => Schedule::Queue,
        };
        if self.chart.options.drop_outputs {
            self.find_outputs(node, goal)?;
        }
        self.world.unifier.reset(goal.vars);
        let bucket = self.open(node, goal.term.at(0), self.chart.options.depth.unwrap_or(NONE))?;
        Ok(Root { goal, bucket })
    }

    fn find_outputs(&mut self, mut node: NodeId, goal: Frozen) -> Result<()> {
        self.world.unifier.reset(goal.vars);
        let (own, mut term) = (self.world.program.node(node), goal.term.at(0));
        // A body may be just one call, as `phrase/2` is.
        if own.pred.is_none() {
            let Goal { op: Op::Call(inner), term: call, .. } = self.unwrap(own.module, term)? else {
                return Ok(());
            };
            (node, term) = (inner, call);
        }
        let World { bank, unifier, program, .. } = &mut *self.world;
        if program.node(node).pred.is_some() {
            let call = unifier.freeze(bank, term).term;
            self.chart.outputs = program.outputs(bank, node, call);
        }
        Ok(())
    }
}
