//! The answers of a goal, each once: from a finished table, or as a chart finds them.

use std::sync::Arc;

use hashbrown::HashSet;

use super::World;
use super::program::NodeId;
use super::prover::{Chart, Options, Prover, Root};
use super::session::{Progress, Session, delegate_to_session};
use super::terms::{Exporter, Frozen, Term};
use crate::machine::{Generator, Machine, Next};
use crate::term::{Atom, Cell, Result};

/// How much a chart works between looks at its answers. Most finish within it, and so can be kept.
const QUANTUM: u64 = 4096;
/// A declared table is finished before it answers, as in SWI-Prolog, unless it grows past this many answers.
const STREAM_FROM: usize = 1 << 17;

pub(crate) struct Answers {
    session: Session,
    module: Atom,
    state: Option<Asked>,
}

struct Asked {
    goal: Frozen,
    node: NodeId,
    /// The call under which the answers are kept, which may be more general than the goal.
    call: Term,
    source: Source,
    given: usize,
    /// The instances given, where different answers to the call may be one answer to the goal.
    seen: HashSet<Term>,
}

enum Source {
    Table(Arc<[Frozen]>),
    Chart { root: Root, since: u64, bank_bytes: usize, stream_from: usize },
}

impl Answers {
    pub(crate) fn new(m: &mut Machine, module: Atom) -> Answers {
        Answers { session: Session::new(m, Options::default()), module, state: None }
    }
}

impl Generator for Answers {
    fn next(&mut self, m: &mut Machine, args: &[Cell]) -> Result<Next> {
        let asked = match &mut self.state {
            Some(asked) => asked,
            None => {
                self.state.insert(self.session.with(m, |prover| Asked::new(prover, self.module, args[0]))?)
            }
        };
        loop {
            if !self.session.is_waiting()
                && asked.may_give(&self.session.chart)
                && let Some(next) = self.session.with(m, |prover| asked.give(prover, args[0]))
            {
                return Ok(next);
            }
            if let Progress::Needs(request) = self.session.run(m, self.session.chart.work + QUANTUM)? {
                return Ok(request);
            }
            if self.session.chart.is_finished() {
                self.session.with(m, |prover| asked.publish(prover));
            }
        }
    }

    delegate_to_session!();
}

impl Asked {
    fn new(prover: &mut Prover, module: Atom, goal: Cell) -> Result<Asked> {
        let bank_bytes = prover.world.bank.bytes();
        let (module, goal) = prover.import_goal(module, goal)?;
        let node = prover.root_node(module, goal.term)?;
        prover.world.unifier.reset(goal.vars);
        let call = match prover.shared_value(node, goal.term.at(0)) {
            Some(value) => prover.world.goal_at(node, value),
            None => prover.call_key(node, goal.term.at(0)).term,
        };
        let source = match prover.world.table(node, call) {
            Some(answers) => Source::Table(answers.clone()),
            None => {
                let table = prover.world.program.node(node).table.as_ref();
                // With modes, any answer may yet be replaced.
                let stream_from =
                    table.map_or(0, |modes| if modes.is_empty() { STREAM_FROM } else { usize::MAX });
                Source::Chart {
                    since: prover.world.clock,
                    root: prover.ask(node, goal)?,
                    bank_bytes,
                    stream_from,
                }
            }
        };
        Ok(Asked { goal, node, call, source, given: 0, seen: HashSet::new() })
    }

    /// Whether there may be an answer to give before the chart works on.
    #[inline]
    fn may_give(&self, chart: &Chart) -> bool {
        let Source::Chart { root, stream_from, .. } = self.source else { return true };
        let found = chart.bucket(root.bucket).finished.len();
        let is_settled =
            self.goal.vars == 0 && stream_from == STREAM_FROM && chart.work > 64 * STREAM_FROM as u64;
        found > self.given && (found > stream_from || is_settled)
    }

    /// Keeps the finished chart's tables, and goes on from the goal's.
    fn publish(&mut self, prover: &mut Prover) {
        let Source::Chart { root, since, bank_bytes, .. } = self.source else { return };
        let (world, chart) = (&mut *prover.world, &*prover.chart);
        let mut tabled = None;
        for (id, bucket) in (0..).zip(&chart.buckets) {
            if id != root.bucket && world.program.node(bucket.node).table.is_some() {
                world.publish(bucket.node, bucket.call.term, chart.table(id), since);
                tabled = Some(bucket.node);
            }
        }
        let (own, node) = (chart.table(root.bucket), world.program.node(self.node));
        tabled = node.table.as_ref().map(|_| self.node).or(tabled);
        // Without a declaration, only what is sure to come out the same again is kept.
        if node.table.is_some() || node.pred.is_some() && !node.traits.effects && !node.traits.volatile {
            world.publish(self.node, self.call, own.clone(), since);
        }
        tabled.inspect(|&node| {
            world.retain_bank(node, world.bank.bytes().saturating_sub(bank_bytes) + chart.bytes() / 4)
        });
        self.source = Source::Table(own);
        *prover.chart = Default::default();
    }

    /// Binds the goal to its next answer. None if the chart must work on first.
    fn give(&mut self, prover: &mut Prover, goal: Cell) -> Option<Next> {
        loop {
            let (answer, more) = match &self.source {
                Source::Table(answers) if self.given == answers.len() => return Some(Next::Done),
                Source::Table(answers) => (answers[self.given], self.given + 1 < answers.len()),
                Source::Chart { root, .. } => {
                    let &edge = prover.chart.bucket(root.bucket).finished.get(self.given)?;
                    (prover.chart.edge(edge).goal(), true)
                }
            };
            self.given += 1;
            if let Some(answer) = self.instance(prover.world, answer) {
                let more = more && self.goal.vars > 0;
                return Some(Next::after(bind(prover, self.goal, goal, answer), more));
            }
        }
    }

    /// The goal as an answer to the call instantiates it, if that is new.
    fn instance(&mut self, world: &mut World, answer: Frozen) -> Option<Frozen> {
        if self.call == self.goal.term {
            return Some(answer);
        }
        let instance = world.instance(self.goal, answer)?;
        self.seen.insert(instance.term).then_some(instance)
    }
}

/// Unifies a goal on the heap with an instance of its frozen copy, leaving out the arguments that were ground.
fn bind(prover: &mut Prover, frozen: Frozen, goal: Cell, answer: Frozen) -> bool {
    let (m, bank) = (&mut *prover.m, &prover.world.bank);
    let (_, goal) = m.strip_module(m.context, goal);
    let (first_var, mut exporter) = (m.heap.vars(answer.vars as usize), None::<Exporter>);
    let args = bank.args(frozen.term).iter().zip(bank.args(answer.term)).zip(m.heap.arg_range(goal));
    args.filter(|((asked, _), _)| !asked.is_ground()).all(|((_, &value), at)| {
        let value = value
            .as_constant()
            .unwrap_or_else(|| exporter.get_or_insert_default().export(bank, &mut m.heap, value, first_var));
        m.unify(m.heap.cells[at], value)
    })
}

impl World {
    /// The most general goal for a predicate at a position.
    fn goal_at(&mut self, node: NodeId, value: Term) -> Term {
        let node = self.program.node(node);
        let mut args: Vec<Term> = (0..node.functor.arity() as u32 - 1).map(Term::var).collect();
        args.insert(node.index_argument, value);
        self.bank.node(node.functor, &args)
    }

    /// What two terms unify to. It overwrites the unifier.
    pub(crate) fn instance(&mut self, goal: Frozen, answer: Frozen) -> Option<Frozen> {
        self.unifier.reset(goal.vars);
        let answer = self.unifier.thaw(answer);
        self.unifier
            .unify(&self.bank, goal.term.at(0), answer)
            .then(|| self.unifier.freeze(&mut self.bank, goal.term.at(0)))
    }
}

impl Prover<'_> {
    /// The finished edges that answer a root's goal.
    pub(crate) fn answer_edges(&mut self, root: Root) -> Vec<u32> {
        let (world, chart) = (&mut *self.world, &*self.chart);
        chart
            .answers(root.bucket)
            .filter(|&edge| world.instance(root.goal, chart.edge(edge).goal()).is_some())
            .collect()
    }
}
