//! Tables with modes, which keep one answer for each value of their indexed arguments.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::requests::Purpose;
use super::{BucketId, Edge, NONE, Owner, Path, Prover, REPLACED, Request, Task};
use crate::chart::program::NodeId;
use crate::chart::terms::{Bound, Frozen, Term};
use crate::chart::{Mode, World};
use crate::term::atom;

type Args = SmallVec<[Bound; 8]>;

impl Prover<'_> {
    /// A goal as its table is keyed: whole, but for the arguments that have a mode.
    #[inline]
    pub(crate) fn call_key(&mut self, node: NodeId, goal: Bound) -> Frozen {
        let World { bank, unifier, program, .. } = &mut *self.world;
        let own = program.node(node);
        let Some(modes) = own.modes() else { return unifier.freeze(bank, goal) };
        let free = unifier.fresh(modes.len() as u32);
        let args = modes.iter().zip(0..).map(|(mode, at)| {
            let arg = if *mode == Mode::Index {
                bank.arg(goal.term, at as usize).at(goal.offset)
            } else {
                Term::var(at).at(free)
            };
            unifier.freeze_part(bank, arg)
        });
        let args: SmallVec<[Term; 8]> = args.collect();
        Frozen { term: bank.node(own.functor, &args), vars: unifier.end_freezing() }
    }

    /// Takes a new answer into a table, in which it may replace an older one.
    pub(super) fn offer(&mut self, bucket: BucketId, answer: Frozen) {
        let modes = self.world.program.node(self.chart.bucket(bucket).node).modes();
        if modes.is_some_and(|modes| modes.iter().any(|mode| matches!(mode, Mode::Join(_)))) {
            // The machine can be asked only from the agenda.
            self.chart.urgent.push(Task::Join(bucket, answer));
        } else {
            self.join(bucket, answer);
        }
    }

    /// Combines an answer with the table's, or asks the machine to.
    pub(super) fn join(&mut self, bucket: BucketId, answer: Frozen) -> Option<Request> {
        let (node, mark) = (self.chart.bucket(bucket).node, self.world.unifier.mark());
        let new = self.world.unifier.thaw(answer);
        let key = self.call_key(node, new).term;
        let mut request = None;
        if let Some(&old) = self.chart.best.get(&(bucket, key)) {
            let old = self.world.unifier.thaw(self.chart.edge(old).goal());
            let (joined, goals) = self.joined(node, old, new);
            let joined = self.build(self.world.program.node(node).functor.name(), &joined);
            match goals.into_iter().reduce(|first, second| self.build(atom::COMMA, &[first, second])) {
                Some(goals) => {
                    let once = self.build(atom::ONCE, &[goals]);
                    let terms = self.build(atom::MINUS, &[once, joined]);
                    let terms = self.world.unifier.freeze(&mut self.world.bank, terms);
                    request = Some(Request { terms, asker: node, purpose: Purpose::Join(bucket) });
                }
                None => {
                    let joined = self.world.unifier.freeze(&mut self.world.bank, joined);
                    self.keep_best(bucket, key, joined);
                }
            }
        } else {
            self.keep_best(bucket, key, answer);
        }
        self.world.unifier.undo(mark);
        request
    }

    /// The arguments of two answers combined, and the goals that must compute some of them.
    fn joined(&mut self, node: NodeId, old: Bound, new: Bound) -> (Args, Args) {
        let (mut args, mut goals) = (Args::new(), Args::new());
        let modes = self.world.program.node(node).modes().cloned().unwrap_or_default();
        for (at, mode) in modes.iter().enumerate() {
            let [old, new] = [old, new].map(|answer| self.world.unifier.arg(&self.world.bank, answer, at));
            let order = matches!(mode, Mode::Min | Mode::Max).then(|| self.compare(new, old));
            let World { bank, unifier, .. } = &mut *self.world;
            args.push(match mode {
                Mode::Index => {
                    unifier.unify(bank, old, new);
                    old
                }
                Mode::Last => new,
                Mode::Min if order == Some(Ordering::Less) => new,
                Mode::Max if order == Some(Ordering::Greater) => new,
                Mode::First | Mode::Min | Mode::Max => old,
                Mode::Join(goal) => {
                    let goal =
                        bank.import(goal, goal.root()).map_or(Term::NIL.at(0), |goal| unifier.thaw(goal));
                    let joined = Term::var(0).at(unifier.fresh(1));
                    goals.push(self.build(atom::CALL, &[goal, old, new, joined]));
                    joined
                }
            });
        }
        (args, goals)
    }

    /// The standard order, but numbers by value whatever their type.
    fn compare(&mut self, a: Bound, b: Bound) -> Ordering {
        if let (Some(a), Some(b)) = (a.term.as_int(), b.term.as_int()) {
            return a.cmp(&b);
        }
        let (heap, World { bank, unifier, .. }) = (&mut self.m.heap, &mut *self.world);
        let top = heap.top();
        let [a, b] = [a, b].map(|term| unifier.export(bank, heap, term));
        let by_value = heap.number(a).zip(heap.number(b)).and_then(|(a, b)| a.compare(&b));
        let order = by_value.unwrap_or_else(|| heap.compare(&self.m.atoms, a, b));
        heap.cells.truncate(top);
        order
    }

    /// Takes the answer that the machine has joined.
    pub(super) fn replace(&mut self, bucket: BucketId, joined: Frozen) {
        self.world.unifier.reset(joined.vars);
        let key = self.call_key(self.chart.bucket(bucket).node, joined.term.at(0)).term;
        self.keep_best(bucket, key, joined);
    }

    fn keep_best(&mut self, bucket: BucketId, key: Term, answer: Frozen) {
        let chart = &mut *self.chart;
        if let Some(&old) = chart.best.get(&(bucket, key)) {
            if chart.edge(old).goal() == answer {
                return;
            }
            chart.edges[old as usize].step = REPLACED;
        }
        let edge =
            chart.push(Edge::finished(bucket, answer), Path::new(Owner::Bucket(bucket), NONE, NONE, 0));
        chart.best.insert((bucket, key), edge);
        self.schedule_finished(bucket, edge);
    }
}
