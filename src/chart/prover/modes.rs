//! Tables with modes, which keep one answer for each value of their indexed arguments.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::edge_set::Found;
use super::packing::hash;
use super::requests::Purpose;
use super::{BucketId, Chart, NONE, Owner, Path, Prover, Request, Task};
use crate::chart::program::NodeId;
use crate::chart::terms::{Bound, Frozen, Term};
use crate::chart::{Mode, World};
use crate::term::atom;

type Args = SmallVec<[Bound; 8]>;

/// An answer's frozen arguments, and the search for the table's answer with the same indexed ones.
struct Rival {
    args: SmallVec<[Term; 8]>,
    vars: u32,
    found: Found,
}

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
    pub(super) fn offer_best(&mut self, bucket: BucketId, answer: Bound) {
        if self.modes_of(bucket).iter().any(|mode| matches!(mode, Mode::Join(_))) {
            // The machine can be asked only from the agenda.
            let answer = self.world.unifier.freeze(&mut self.world.bank, answer);
            self.chart.agenda.add_urgent(Task::Join(bucket, answer));
        } else {
            self.join(bucket, answer);
        }
    }

    fn modes_of(&self, bucket: BucketId) -> &[Mode] {
        self.world.program.node(self.chart.bucket(bucket).node).table.as_deref().unwrap_or_default()
    }

    /// Combines an answer with the table's, or asks the machine to.
    pub(super) fn join(&mut self, bucket: BucketId, new: Bound) -> Option<Request> {
        let rival = self.rival(bucket, new);
        let Some(old) = rival.found.twin else {
            self.keep_best(bucket, new.term, &rival);
            return None;
        };
        let old = self.chart.edge(old).goal();
        if self.stands(bucket, self.world.bank.args(old.term), &rival.args) {
            return None;
        }
        let (node, mark) = (self.chart.bucket(bucket).node, self.world.unifier.mark());
        let old = self.world.unifier.thaw(old);
        let (joined, goals) = self.joined(node, old, new);
        let joined = self.build(self.world.program.node(node).functor.name(), &joined);
        let request = goals
            .into_iter()
            .reduce(|first, second| self.build(atom::COMMA, &[first, second]))
            .map(|goals| {
                let once = self.build(atom::ONCE, &[goals]);
                let terms = self.build(atom::MINUS, &[once, joined]);
                let terms = self.world.unifier.freeze(&mut self.world.bank, terms);
                Request { terms, asker: node, purpose: Purpose::Join(bucket) }
            });
        if request.is_none() {
            self.replace(bucket, joined);
        }
        self.world.unifier.undo(mark);
        request
    }

    /// Whether an old answer plainly needs no change for a new one.
    fn stands(&self, bucket: BucketId, old: &[Term], new: &[Term]) -> bool {
        self.modes_of(bucket).iter().zip(old.iter().zip(new)).all(|(mode, (old, new))| {
            match (mode, old.as_int().zip(new.as_int())) {
                (Mode::Index | Mode::First, _) => true,
                (Mode::Min, Some((old, new))) => old <= new,
                (Mode::Max, Some((old, new))) => old >= new,
                _ => false,
            }
        })
    }

    fn rival(&mut self, bucket: BucketId, answer: Bound) -> Rival {
        let (Chart { known, edges, buckets, .. }, World { bank, unifier, program, .. }) =
            (&mut *self.chart, &mut *self.world);
        let modes = program.node(buckets[bucket as usize].node).table.as_deref().unwrap_or_default();
        let places =
            |indexed: bool| (0..modes.len()).filter(move |&at| matches!(modes[at], Mode::Index) == indexed);
        let mut args = SmallVec::from_elem(Term::NIL, modes.len());
        // The indexed arguments go first, so that the others have no say in their variables' numbers.
        for at in places(true).chain(places(false)) {
            args[at] = unifier.freeze_part(bank, bank.arg(answer.term, at).at(answer.offset));
        }
        let found = known.find(hash(bucket.into(), places(true).map(|at| args[at])), |twin| {
            let twin = &edges[twin as usize];
            twin.answers(bucket) && places(true).all(|at| bank.arg(twin.goal().term, at) == args[at])
        });
        Rival { args, vars: unifier.end_freezing(), found }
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

    /// Puts a joined answer in the place of the table's.
    pub(super) fn replace(&mut self, bucket: BucketId, joined: Bound) {
        let rival = self.rival(bucket, joined);
        self.keep_best(bucket, joined.term, &rival);
    }

    fn keep_best(&mut self, bucket: BucketId, head: Term, rival: &Rival) {
        let (chart, bank) = (&mut *self.chart, &mut self.world.bank);
        if let Some(old) = rival.found.twin.map(|old| &mut chart.edges[old as usize]) {
            if bank.args(old.goal().term) == &rival.args[..] {
                return;
            }
            old.mark_replaced();
        }
        let answer = Frozen { term: bank.row(head, &rival.args), vars: rival.vars };
        chart.add_finished(rival.found, bucket, answer, Path::new(Owner::Bucket(bucket), NONE, NONE, 0));
    }
}
