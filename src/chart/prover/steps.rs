//! Taking a rule from one edge to the next: through every step that needs no waiting.

use super::{EdgeId, Goal, How, Keep, Owner, Path, Prover, Request};
use crate::chart::program::{Kind, NodeId, Op, StepId};
use crate::chart::terms::{Bound, Frozen, Term};
use crate::chart::{Cost, World};
use crate::term::Result;

/// A rule with more alternatives open than this goes on from the agenda.
const MAX_NESTING: usize = 32;

impl Prover<'_> {
    /// Puts an active edge's values in its rule's variables, at offset 0.
    #[inline]
    pub(crate) fn load(&mut self, edge: EdgeId) -> (StepId, Owner) {
        let (edge, World { program, unifier, .. }) = (self.chart.edge(edge), &mut *self.world);
        let (step, _, own_vars) = edge.progress();
        let (carried, vars) = (program.carried(step), program.rule_at(step).vars);
        unifier.reset(vars + own_vars);
        for (&var, value) in carried.iter().zip(self.chart.values(edge, carried.len())) {
            unifier.set(var, value.at(vars));
        }
        (step, edge.owner())
    }

    /// Goes on from a step. It leaves bindings in the unifier.
    #[inline]
    pub(super) fn advance(&mut self, mut at: StepId, mut path: Path) -> Result<()> {
        loop {
            let step = self.world.program.step(at);
            match step.op {
                Op::Finish => {
                    self.finish(at, path);
                    return Ok(());
                }
                Op::Jump => at = step.next,
                _ => {
                    let goal = self.goal(at, 0)?;
                    if self.chart.options.keep == Keep::Edges
                        || self.nesting > MAX_NESTING
                        || self.must_wait(at, goal)
                    {
                        self.park(at, path);
                        return Ok(());
                    }
                    let Some(next) = self.take(at, goal, &mut path)? else { return Ok(()) };
                    at = next;
                }
            }
        }
    }

    /// Takes an active edge from the agenda.
    pub(super) fn resume(&mut self, edge: EdgeId) -> Result<Option<Request>> {
        let (at, owner) = self.load(edge);
        let (goal, mut path) = (self.goal(at, 0)?, Path::new(owner, edge, super::NONE, at));
        if self.may_assume(at, goal) {
            self.assume(at, goal, path)?;
        }
        match goal.op {
            Op::Call(node) if self.world.program.node(node).kind == Kind::Rules => {
                if let Some(answers) = self.finished_table(node, goal.term) {
                    self.each_answer(at, goal.term, &answers, path)?;
                } else if self.is_for_machine(at, node) {
                    return Ok(Some(self.request(edge, goal)));
                } else {
                    self.wait(edge, node, goal)?;
                }
            }
            _ if self.needs_machine(goal) => return Ok(Some(self.request(edge, goal))),
            _ => {
                if let Some(next) = self.take(at, goal, &mut path)? {
                    self.advance(next, path)?;
                }
            }
        }
        Ok(None)
    }

    fn needs_machine(&self, goal: Goal) -> bool {
        match goal.op {
            Op::Call(node) => self.world.program.node(node).kind == Kind::Machine,
            Op::If(condition) | Op::Not(condition) => !condition.inline,
            op => op == Op::Machine,
        }
    }

    #[inline]
    fn may_assume(&self, at: StepId, goal: Goal) -> bool {
        let is_abducible = |node: NodeId| !self.world.program.node(node).abducibles.is_empty();
        self.chart.options.abduce
            && (self.world.program.step(at).assume.is_some()
                || matches!(goal.op, Op::Call(node) if is_abducible(node)))
    }

    /// Whether a step needs an active edge. A call that cannot succeed needs none: taking it fails.
    #[inline]
    fn must_wait(&mut self, at: StepId, goal: Goal) -> bool {
        match goal.op {
            _ if self.may_assume(at, goal) => true,
            Op::Call(node) if self.world.program.node(node).kind == Kind::Rules => {
                let position = self.head_value(node, goal.term).map(|value| self.position(value));
                position.is_none_or(|position| self.is_viable(position, node))
            }
            _ => self.needs_machine(goal),
        }
    }

    /// Takes a step that needs no waiting, and returns where to go on, if anywhere.
    fn take(&mut self, at: StepId, goal: Goal, path: &mut Path) -> Result<Option<StepId>> {
        let holds = match goal.op {
            Op::Unify => {
                let World { bank, unifier, .. } = &mut *self.world;
                let [a, b] = [0, 1].map(|side| bank.arg(goal.term.term, side).at(goal.term.offset));
                unifier.unify(bank, a, b)
            }
            Op::Inline(id) => self.run_inline(Some(id), goal.term)?,
            Op::Not(_) => {
                let mark = self.world.unifier.mark();
                let holds = self.run_inline_goals(self.world.unifier.arg(&self.world.bank, goal.term, 0))?;
                self.world.unifier.undo(mark);
                !holds
            }
            Op::If(condition) => {
                let mark = self.world.unifier.mark();
                if !self.run_inline_goals(goal.term)? {
                    self.world.unifier.undo(mark);
                    return Ok(condition.otherwise);
                }
                true
            }
            Op::Fork(other) => {
                self.alternative(|prover| prover.advance(at + 1, *path))?;
                return Ok(Some(other));
            }
            Op::Cost if self.chart.options.abduce => {
                let paid = self.world.unifier.freeze(&mut self.world.bank, goal.term);
                if !self.chart.reuse_leaf(path, at, paid) {
                    let cost = self.cost(at, self.world.unifier.arg(&self.world.bank, goal.term, 0))?;
                    self.chart.add_leaf(path, at, paid, How::Paid(cost));
                }
                return Ok(Some(at + 1));
            }
            Op::Cost => true,
            Op::Call(node) => return self.look_up(at, node, goal, *path).map(|()| None),
            Op::Fail | Op::Meta | Op::Machine | Op::Jump | Op::Finish => false,
        };
        if holds {
            self.note(at, goal.term, How::Solved, path);
        }
        Ok(holds.then_some(at + 1))
    }

    /// Follows one of several ways on, and undoes its bindings.
    #[inline]
    pub(super) fn alternative(&mut self, follow: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.count_work()?;
        let mark = self.world.unifier.mark();
        self.nesting += 1;
        follow(self)?;
        self.nesting -= 1;
        self.world.unifier.undo(mark);
        Ok(())
    }

    /// Adds a leaf to the path, if proofs are kept.
    #[inline]
    pub(super) fn note(&mut self, step: StepId, goal: Bound, how: How, path: &mut Path) {
        if self.chart.options.keep >= Keep::Proofs {
            let goal = self.world.unifier.freeze(&mut self.world.bank, goal);
            self.chart.add_leaf(path, step, goal, how);
        }
    }

    /// Goes on from a step whose goal is an instance of `answer`.
    #[inline]
    fn with_answer(
        &mut self,
        at: StepId,
        goal: Bound,
        answer: Frozen,
        how: How,
        mut path: Path,
    ) -> Result<()> {
        self.alternative(|prover| {
            let World { bank, unifier, .. } = &mut *prover.world;
            if unifier.match_answer(bank, goal, answer) {
                prover.note(at, goal, how, &mut path);
                prover.advance(at + 1, path)?;
            }
            Ok(())
        })
    }

    pub(super) fn each_answer(
        &mut self,
        at: StepId,
        goal: Bound,
        answers: &[Frozen],
        path: Path,
    ) -> Result<()> {
        answers.iter().try_for_each(|&answer| self.with_answer(at, goal, answer, How::Solved, path))
    }

    /// Goes on from each way to assume a goal.
    fn assume(&mut self, at: StepId, goal: Goal, path: Path) -> Result<()> {
        if let Some(cost) = self.world.program.step(at).assume {
            let cost = self.cost(at, cost.at(0))?;
            self.chart.weights.insert(path.from, cost);
            self.with_answer(
                at,
                goal.term,
                Frozen { term: Term::var(0), vars: 1 },
                How::AssumedHere(cost),
                path,
            )?;
        }
        let Op::Call(node) = goal.op else { return Ok(()) };
        for declaration in 0..self.world.program.node(node).abducibles.len() {
            let (pattern, cost) = self.world.program.node(node).abducibles[declaration];
            let World { bank, unifier, .. } = &mut *self.world;
            let (mark, renamed) = (unifier.mark(), unifier.thaw(pattern));
            if unifier.unify(bank, goal.term, renamed) {
                let least = self.chart.declared_costs.entry(path.from).or_insert(cost);
                *least = if cost.value < least.value { cost } else { *least };
            }
            unifier.undo(mark);
            self.with_answer(at, goal.term, pattern, How::Assumed(cost), path)?;
        }
        Ok(())
    }

    fn cost(&mut self, at: StepId, term: Bound) -> Result<Cost> {
        let (top, World { bank, unifier, program, .. }) = (self.m.heap.top(), &mut *self.world);
        let term = unifier.export(bank, &mut self.m.heap, term);
        let cost = Cost::read(self.m, term, program.rule_at(at).place)?;
        self.m.heap.cells.truncate(top);
        Ok(cost)
    }

    /// Takes a call that no rule answers.
    fn look_up(&mut self, at: StepId, node: NodeId, goal: Goal, path: Path) -> Result<()> {
        let own = self.world.program.node(node);
        match (own.kind, own.pred) {
            (Kind::Facts, Some(pred)) if self.depth_below(path.owner) > 0 => {
                self.each_fact(at, pred, goal.term, path)
            }
            (Kind::Undefined, Some(pred)) if !self.may_assume(at, goal) => self.m.unknown_procedure(pred),
            _ => Ok(()),
        }
    }

    /// Tries the guard of a rule with a cut. Says whether the predicate's later rules are settled.
    pub(super) fn pass_guard(&mut self, at: StepId, mut path: Path) -> Result<bool> {
        let goal = self.goal(at, 0)?;
        if self.needs_machine(goal) {
            self.park(at, path);
            return Ok(true);
        }
        let Some(next) = self.take(at, goal, &mut path)? else { return Ok(false) };
        self.advance(next, path).map(|()| true)
    }
}
