//! Den's three procedures (his figure 6), and the agenda that drives them.

use std::ops::Range;

use smallvec::SmallVec;

use super::{
    Bucket, BucketId, EdgeId, Goal, Keep, NONE, Owner, Path, Position, Prover, Request, Task, Waiter,
};
use crate::chart::graph::BitSet;
use crate::chart::program::{Chain, Key, Lookahead, NodeId, RuleId};
use crate::chart::terms::{Bound, Frozen, Signature, Term};
use crate::term::Result;

/// The bottom-up filter at one argument of a finished edge, kept while rule after rule asks for it.
struct Ahead {
    edge: Term,
    arg: u16,
    position: Option<u32>,
}

impl Prover<'_> {
    /// Works until the agenda is empty, `work` is reached, or the machine is needed.
    pub(crate) fn run(&mut self, work: u64) -> Result<Option<Request>> {
        let mut request = None;
        while self.chart.work < work && request.is_none() {
            self.count_work()?;
            if !self.chart.agenda.is_on_queue() && !self.chart.offers.is_empty() {
                self.chart.settle(&mut self.world.bank);
            }
            let Some(task) = self.chart.agenda.pop() else {
                break;
            };
            request = match task {
                Task::Edge(edge) if self.chart.edge(edge).step().is_some() => self.resume(edge)?,
                Task::Edge(edge) => {
                    let (Owner::Bucket(bucket) | Owner::Position(bucket)) = self.chart.edge(edge).owner();
                    if self.chart.edge(edge).answers(bucket) {
                        self.chart.buckets[bucket as usize].finished.push(edge);
                    }
                    self.use_finished(bucket).map(|()| None)?
                }
                Task::Answers(bucket) => self.use_finished(bucket).map(|()| None)?,
                Task::Join(bucket, answer) => {
                    self.world.unifier.reset(answer.vars);
                    self.join(bucket, answer.term.at(0))
                }
                Task::Release(bucket) => {
                    self.chart.agenda.release(bucket);
                    None
                }
            };
        }
        self.chart.settle(&mut self.world.bank);
        self.world.unifier.check_acyclic().map(|()| request)
    }

    /// The position that is a ground value, made if it is new.
    #[inline]
    pub(super) fn position(&mut self, value: Term) -> u32 {
        let (chart, world) = (&mut *self.chart, &mut *self.world);
        let at = *chart.by_value.entry(value).or_insert_with(|| {
            chart.positions.push(Position { value, wanted: BitSet::default(), viable: 0, nodes: 0 });
            chart.positions.len() as u32 - 1
        });
        let (position, nodes) = (&mut chart.positions[at as usize], world.program.nodes.len() as u32);
        if position.nodes != nodes {
            (position.viable, position.nodes) = (world.program.viable_at(&world.bank, value), nodes);
        }
        at
    }

    /// The ground value of a goal's head argument.
    #[inline]
    pub(super) fn head_value(&mut self, node: NodeId, goal: Bound) -> Option<Term> {
        let world = &mut *self.world;
        let value = world.unifier.arg(&world.bank, goal, world.program.node(node).head_argument?);
        let value =
            if value.term.is_open() { world.unifier.freeze(&mut world.bank, value).term } else { value.term };
        value.is_ground().then_some(value)
    }

    /// Whether a predicate can have any edge at a position.
    #[inline]
    pub(super) fn is_viable(&self, position: u32, node: NodeId) -> bool {
        let position = &self.chart.positions[position as usize];
        self.chart.options.keep == Keep::Edges
            || self.world.program.viable[position.viable as usize].contains(node)
    }

    /// Where a goal is looked for: at the position with this value, or else under its whole call.
    #[inline]
    pub(crate) fn shared_value(&mut self, node: NodeId, goal: Bound) -> Option<Term> {
        let options = self.chart.options;
        let value = self.head_value(node, goal).filter(|_| !options.top_down && options.depth.is_none())?;
        let world = &mut *self.world;
        let own = world.program.node(node);
        let is_free = own.demanded == 0 || {
            let call = world.unifier.freeze(&mut world.bank, goal).term;
            own.leaves_free(&world.bank, call)
        };
        is_free.then_some(value)
    }

    /// Procedure 1: finds the bucket for a goal, and introduces what is new there. It overwrites the unifier.
    pub(super) fn open(&mut self, node: NodeId, goal: Bound, depth: u32) -> Result<BucketId> {
        if let Some(value) = self.shared_value(node, goal) {
            let position = self.position(value);
            self.want(position, node)?;
            return Ok(self.bucket_at(position, node));
        }
        let call = self.call_key(node, goal);
        let (new, chart) = (self.chart.buckets.len() as BucketId, &mut *self.chart);
        let bucket = *chart.by_call.entry((call.term, node, depth)).or_insert(new);
        if bucket == new {
            chart.agenda.begin(bucket);
            chart.buckets.push(Bucket::new(node, None, call, depth));
            self.introduce(bucket, 0)?;
        }
        Ok(bucket)
    }

    #[inline]
    pub(super) fn bucket_at(&mut self, position: u32, node: NodeId) -> BucketId {
        let chart = &mut *self.chart;
        *chart.by_position.entry((position, node)).or_insert_with(|| {
            let call = Frozen { term: chart.positions[position as usize].value, vars: 0 };
            chart.buckets.push(Bucket::new(node, Some(position), call, NONE));
            chart.buckets.len() as BucketId - 1
        })
    }

    /// Widens a position's top-down filter, and lets in what it had held back.
    fn want(&mut self, at: u32, node: NodeId) -> Result<()> {
        let position = &mut self.chart.positions[at as usize];
        if position.wanted.contains(node) {
            return Ok(());
        }
        let (program, value, before) = (&mut self.world.program, position.value, position.wanted.bytes());
        let viable = (self.chart.options.keep != Keep::Edges).then_some(position.viable);
        let new = program.want(&mut position.wanted, node, viable);
        self.chart.other_bytes += position.wanted.bytes() - before;

        let keyed = program
            .entries
            .keyed(Key::of(&self.world.bank, value))
            .filter(|&rule| new.contains(program.rule(rule).node));
        let unkeyed = new.iter().flat_map(|node| program.node(node).unkeyed.iter().copied());
        let mut entries: SmallVec<[RuleId; 16]> = keyed.chain(unkeyed).collect();
        entries.sort_unstable();
        for rule in entries {
            self.count_work()?;
            let world = &mut *self.world;
            let rule = world.program.rule(rule);
            let (own, start) =
                (world.bank.arg(rule.head, world.program.node(rule.node).index_argument), rule.steps.start);
            world.unifier.reset(rule.vars);
            if world.unifier.unify(&world.bank, own.at(0), value.at(0)) {
                self.advance(start, Path::new(Owner::Position(at), NONE, NONE, start))?;
            }
        }
        if before == 0 {
            return Ok(());
        }
        for parent in new.iter() {
            for corner in 0..self.world.program.node(parent).corners.len() {
                let corner = self.world.program.node(parent).corners[corner];
                let Some(&bucket) =
                    self.chart.by_position.get(&(at, corner)).filter(|_| !new.contains(corner))
                else {
                    continue;
                };
                let chains = &self.world.program.node(corner).chains;
                let chains = chains.partition_point(|c| c.parent < parent)
                    ..chains.partition_point(|c| c.parent <= parent);
                for finished in 0..self.chart.bucket(bucket).used as usize {
                    let Bucket { finished: edges, signatures, .. } = self.chart.bucket(bucket);
                    let (signature, edge) = (signatures[finished], edges[finished]);
                    self.start_chains(at, corner, chains.clone(), signature, edge)?;
                }
            }
        }
        Ok(())
    }

    /// Applies a predicate's rules, from `first` on, to a whole call.
    pub(super) fn introduce(&mut self, bucket: BucketId, first: RuleId) -> Result<()> {
        let Bucket { node, call, depth, .. } = *self.chart.bucket(bucket);
        let (bank, own) = (&self.world.bank, self.world.program.node(node));
        if depth == 0 && own.pred.is_some() {
            return Ok(());
        }
        let signature = Signature::of(bank, bank.args(call.term).iter().copied());
        let key = (!own.index.is_empty()).then(|| Key::of(bank, bank.arg(call.term, own.index_argument)));
        let fits =
            |&rule: &RuleId| rule >= first && !self.world.program.rule(rule).signature.clashes(signature);
        let mut rules: SmallVec<[RuleId; 16]> = match key.filter(|key| key.is_complete()) {
            Some(key) => own.index.keyed(key).chain(own.index.unkeyed()).filter(fits).collect(),
            None => own.rules.iter().copied().filter(fits).collect(),
        };
        rules.sort_unstable();
        for rule in rules {
            self.count_work()?;
            let world = &mut *self.world;
            let rule = world.program.rule(rule);
            let (start, commits) = (rule.steps.start, rule.commits);
            world.unifier.reset(rule.vars);
            let call = world.unifier.thaw(call);
            if world.unifier.unify(&world.bank, rule.head.at(0), call) {
                let path = Path::new(Owner::Bucket(bucket), NONE, NONE, start);
                if !commits {
                    self.advance(start, path)?;
                } else if self.pass_guard(start, path)? {
                    break;
                }
            }
        }
        Ok(())
    }

    /// An active edge waits on its goal, and combines with the finished edges there (procedure 3).
    pub(super) fn wait(&mut self, edge: EdgeId, node: NodeId, goal: Goal) -> Result<()> {
        let (world, own) = (&*self.world, *self.chart.edge(edge));
        let step = own.progress().0;
        let args = world
            .bank
            .args(goal.term.term)
            .iter()
            .map(|arg| world.unifier.resolve(arg.at(goal.term.offset)).term);
        let waiter = Waiter {
            signature: Signature::of(&world.bank, args),
            edge,
            lookahead: world.program.step(step).lookahead,
        };
        let bucket = self.open(node, goal.term, self.depth_below(own.owner()))?;
        self.chart.buckets[bucket as usize].waiting.push(waiter);
        self.combine(waiter, bucket, 0..self.chart.bucket(bucket).used as usize, &mut Ahead::of(Term::NIL))
    }

    /// How many clause applications the goals of a rule may have.
    #[inline]
    pub(super) fn depth_below(&self, owner: Owner) -> u32 {
        match owner {
            Owner::Bucket(bucket) if self.chart.options.depth.is_some() => {
                let bucket = self.chart.bucket(bucket);
                bucket.depth - u32::from(self.world.program.node(bucket.node).pred.is_some())
            }
            _ => NONE,
        }
    }

    /// A bucket's new finished edges start chain rules (procedure 2), and combine with the edges that wait.
    fn use_finished(&mut self, id: BucketId) -> Result<()> {
        let bucket = &mut self.chart.buckets[id as usize];
        let new = bucket.used as usize..bucket.finished.len();
        bucket.used = new.end as u32;
        let (node, waiting) = (bucket.node, bucket.waiting.len());
        if let Some(position) = bucket.position {
            for at in new.clone() {
                let edge = self.chart.bucket(id).finished[at];
                let args = self.world.bank.args(self.chart.edge(edge).goal().term);
                let signature = Signature::of(&self.world.bank, args.iter().copied());
                self.chart.buckets[id as usize].signatures.push(signature);
                self.start_chains(
                    position,
                    node,
                    0..self.world.program.node(node).chains.len(),
                    signature,
                    edge,
                )?;
            }
        }
        let mut ahead = Ahead::of(Term::NIL);
        (0..waiting)
            .try_for_each(|at| self.combine(self.chart.bucket(id).waiting[at], id, new.clone(), &mut ahead))
    }

    fn start_chains(
        &mut self,
        position: u32,
        node: NodeId,
        chains: Range<usize>,
        signature: Signature,
        edge: EdgeId,
    ) -> Result<()> {
        let goal = self.chart.edge(edge).goal();
        let mut ahead = Ahead::of(goal.term);
        for at in chains {
            let Chain { signature: own, parent, step, lookahead } = self.world.program.node(node).chains[at];
            if own.clashes(signature)
                || !self.chart.positions[position as usize].wanted.contains(parent)
                || !self.may_go_on(&mut ahead, lookahead)
            {
                continue;
            }
            self.count_work()?;
            let world = &mut *self.world;
            let first = world.program.step(step);
            world.unifier.reset(world.program.rule(first.rule).vars);
            let next = first.next;
            if world.unifier.match_answer(&world.bank, first.goal.at(0), goal) {
                self.advance(next, Path::new(Owner::Position(position), NONE, edge, step))?;
            }
        }
        Ok(())
    }

    /// Whether the goal after the one that an edge matches can start where that edge says.
    #[inline(always)]
    fn may_go_on(&mut self, ahead: &mut Ahead, lookahead: Option<Lookahead>) -> bool {
        let Some(Lookahead { arg, node }) = lookahead else { return true };
        if ahead.arg != arg {
            let value = self.world.bank.arg(ahead.edge, arg.into());
            (ahead.arg, ahead.position) = (arg, value.is_ground().then(|| self.position(value)));
        }
        ahead.position.is_none_or(|position| self.is_viable(position, node))
    }

    /// Takes a waiting edge on by each of these finished edges of its bucket that its goal matches.
    #[inline(always)]
    fn combine(
        &mut self,
        waiter: Waiter,
        bucket: BucketId,
        range: Range<usize>,
        ahead: &mut Ahead,
    ) -> Result<()> {
        let mut loaded = None;
        for at in range {
            let Bucket { finished, signatures, .. } = self.chart.bucket(bucket);
            if signatures.get(at).is_some_and(|signature| signature.clashes(waiter.signature)) {
                continue;
            }
            let (child, own) = (finished[at], *self.chart.edge(finished[at]));
            if ahead.edge != own.goal().term {
                *ahead = Ahead::of(own.goal().term);
            }
            if !own.answers(bucket) || !self.may_go_on(ahead, waiter.lookahead) {
                continue;
            }
            self.count_work()?;
            let (step, owner, goal, mark) = match loaded {
                Some(loaded) => loaded,
                None => {
                    let (step, owner) = self.load(waiter.edge);
                    *loaded.insert((step, owner, self.goal(step, 0)?.term, self.world.unifier.mark()))
                }
            };
            self.world.unifier.undo(mark);
            if self.world.unifier.match_answer(&self.world.bank, goal, own.goal()) {
                self.advance(step + 1, Path::new(owner, waiter.edge, child, step))?;
            }
        }
        Ok(())
    }
}

impl Ahead {
    #[inline(always)]
    fn of(edge: Term) -> Ahead {
        Ahead { edge, arg: u16::MAX, position: None }
    }
}
