//! Depth-first branch and bound over a forest, from some goals down to their hypotheses.

mod dominance;
mod merging;
mod record;

use hashbrown::HashMap;
use smallvec::SmallVec;

use self::dominance::Rivals;
use super::best::Best;
use super::bounds::Landmarks;
use super::forest::{Arc, Vertex};
use super::space::Space;
use super::stamp;
use super::stores::Stores;
use crate::chart::prover::{How, NONE, Prover};
use crate::chart::terms::{Bound, Frozen, Term};
use crate::chart::{Cost, World};
use crate::term::Result;

/// Something still to be explained. Tasks form lists that share their tails.
#[derive(Clone, Copy)]
struct Task {
    /// A class, for a hypothesis to be made or merged.
    vertex: Vertex,
    /// The goal or the hypothesis. For an active edge, only the offset of its rule's variables.
    term: Bound,
    /// What the hypothesis costs, or what the goal would in the weighted model.
    cost: Cost,
    /// The entry of the log that made it, and for a hypothesis its leaf or its place in a stored explanation.
    parent: u32,
    leaf: u32,
    next: u32,
    /// Of this and all after it: a lower bound on what they add, the highest rank of a class, and a hash.
    bound: f64,
    horizon: u32,
    hash: u64,
}

/// How one task was done.
#[derive(Clone, Copy)]
struct Entry {
    task: Task,
    way: Way,
    before: State,
    marks: (crate::chart::terms::Mark, u32),
}

#[derive(Clone, Copy)]
enum Way {
    Untried,
    /// The arc or the stored explanation of this number.
    Number(u32),
    /// Merged into this hypothesis, whose cost it replaced.
    Merged(u32, Cost),
    Made(u32),
}

#[derive(Clone, Copy, Default)]
struct State {
    clause_cost: Cost,
    /// What the hypotheses cost as they stand.
    paid: f64,
    /// The floors of the hypotheses so far, and the weight of the landmarks that they miss.
    floors: f64,
    missed: f64,
    /// Hashes of the observations' answers, and of the hypotheses.
    answers: u64,
    set: u64,
    newest_shared: u32,
}

#[derive(Clone, Copy)]
struct Hypothesis {
    term: Bound,
    class: u32,
    cost: Cost,
    /// The one before it in its class.
    earlier: u32,
    /// The one before it that is not private, and the least rank among all those and itself.
    older_shared: u32,
    least_rank: u32,
}

pub(super) struct Search<'a, 'p> {
    prover: &'a mut Prover<'p>,
    space: &'a mut Space,
    landmarks: &'a Landmarks,
    stores: &'a mut Stores,
    best: &'a mut Best,
    goals: Vec<Bound>,
    tasks: Vec<Task>,
    log: Vec<Entry>,
    state: State,
    hypotheses: Vec<Hypothesis>,
    latest: HashMap<u32, u32>,
    hits: Vec<u32>,
    rivals: Rivals,
    /// The goals are whole observations, and not one edge.
    is_whole: bool,
}

impl<'a, 'p> Search<'a, 'p> {
    pub(super) fn new(
        prover: &'a mut Prover<'p>,
        space: &'a mut Space,
        landmarks: &'a Landmarks,
        stores: &'a mut Stores,
        best: &'a mut Best,
    ) -> Self {
        Search {
            prover,
            space,
            landmarks,
            stores,
            best,
            goals: Vec::new(),
            tasks: Vec::new(),
            log: Vec::new(),
            state: State { missed: landmarks.total(), newest_shared: NONE, ..State::default() },
            hypotheses: Vec::new(),
            latest: HashMap::new(),
            hits: vec![0; landmarks.weights.len()],
            rivals: Rivals::default(),
            is_whole: true,
        }
    }

    /// Searches for explanations of goals, each a vertex, its term and its cost. False if `steps` ran out.
    pub(super) fn run(mut self, goals: &[(Vertex, Frozen, Cost)], steps: &mut u64) -> Result<bool> {
        self.prover.world.unifier.reset(0);
        self.is_whole = goals.iter().all(|&(vertex, ..)| self.space.forest.edges[vertex as usize] == NONE);
        let mut pending = NONE;
        for &(vertex, goal, cost) in goals {
            let term = self.prover.world.unifier.thaw(goal);
            self.goals.push(term);
            pending = self.push(pending, vertex, term, cost, NONE, NONE);
        }
        loop {
            if self.is_promising(pending) {
                match self.tasks.get(pending as usize) {
                    None => self.record()?,
                    Some(&task) => {
                        let marks = (self.prover.world.unifier.mark(), self.tasks.len() as u32);
                        self.log.push(Entry { task, way: Way::Untried, before: self.state, marks });
                    }
                }
            }
            pending = loop {
                let Some(left) = steps.checked_sub(1).filter(|_| !self.log.is_empty()) else {
                    return Ok(self.log.is_empty());
                };
                *steps = left;
                if steps.is_multiple_of(1024) {
                    let own = size_of_val(&self.log[..]) + size_of_val(&self.tasks[..]) + self.rivals.bytes();
                    self.prover.check_limits(
                        own + self.space.forest.bytes() + self.best.bytes + self.stores.bytes,
                    )?;
                }
                if let Some(pending) = self.next_way()? {
                    break pending;
                }
            };
        }
    }

    fn push(&mut self, next: u32, vertex: Vertex, term: Bound, cost: Cost, parent: u32, leaf: u32) -> u32 {
        let (bound, horizon, hash) =
            self.tasks.get(next as usize).map_or((0.0, 0, 0), |next| (next.bound, next.horizon, next.hash));
        let horizon = self.space.rank.get(vertex as usize).map_or(0, |&rank| rank.max(horizon));
        let own = if self.space.forest.is_class(vertex) { term.term } else { Term::var(vertex) };
        let (bound, hash) = (bound + self.space.least(vertex), stamp(own, hash ^ cost.value.to_bits()));
        self.tasks.push(Task { vertex, term, cost, parent, leaf, next, bound, horizon, hash });
        self.tasks.len() as u32 - 1
    }

    fn is_promising(&mut self, pending: u32) -> bool {
        let (state, task) = (self.state, self.tasks.get(pending as usize));
        if !self.best.admits(
            state.clause_cost.value + state.floors + state.missed + task.map_or(0.0, |task| task.bound),
        ) {
            return false;
        }
        let forest = &self.space.forest;
        let is_comparable = !forest.has_variables && (!self.space.has_outputs || self.best.enough == 1);
        let choice = task.copied().filter(|task| is_comparable && forest.arcs_of(task.vertex).len() > 1);
        choice.is_none_or(|task| !self.is_dominated(task))
    }

    /// Undoes the newest entry and tries its next way. Returns the tasks then pending, if that works.
    fn next_way(&mut self) -> Result<Option<u32>> {
        let at = self.log.len() - 1;
        let Entry { task, way, before, marks } = self.log[at];
        self.prover.world.unifier.undo(marks.0);
        self.tasks.truncate(marks.1 as usize);
        self.state = before;
        if self.space.forest.is_class(task.vertex) {
            return self.assume(task, way);
        }
        let number = if let Way::Number(last) = way { last + 1 } else { 0 };
        self.log[at].way = Way::Number(number);
        if self.is_stored(at) {
            return self.reuse(task, number);
        }
        match self.space.forest.arcs_of(task.vertex).get(number as usize) {
            Some(&arc) if number > 0 || !self.repeats(task) => self.derive(task, arc),
            _ => Ok(self.log.pop().and(None)),
        }
    }

    /// Whether an entry takes its explanations from the stores.
    fn is_stored(&self, entry: usize) -> bool {
        let vertex = self.log[entry].task.vertex;
        entry > 0
            && (self.stores.has_summary(vertex)
                || self.stores.on_cycles && self.space.is_on_cycle(self.prover, vertex))
    }

    /// Whether a goal on a cycle lies below itself, which no cheapest explanation needs.
    fn repeats(&self, task: Task) -> bool {
        let components = &self.space.components;
        let above = std::iter::successors(self.log.get(task.parent as usize), |entry| {
            self.log.get(entry.task.parent as usize)
        });
        let mut cycle = above
            .map(|entry| entry.task.vertex)
            .take_while(|&up| components.of[up as usize] == components.of[task.vertex as usize]);
        !self.stores.on_cycles
            && self.space.is_on_cycle(self.prover, task.vertex)
            && cycle.any(|up| up == task.vertex)
    }

    /// Replaces a task by the tails of an arc.
    fn derive(&mut self, task: Task, arc: Arc) -> Result<Option<u32>> {
        let (entry, mut pending) = (self.log.len() as u32 - 1, task.next);
        self.state.clause_cost = self.state.clause_cost.plus(arc.cost);
        // The cheap part of the bound first: most arcs end here.
        let tails = self.space.forest.tails(&arc).iter().map(|&tail| self.space.least(tail)).sum::<f64>();
        let rest = self.tasks.get(pending as usize).map_or(0.0, |next| next.bound);
        if !self
            .best
            .admits(self.state.clause_cost.value + self.state.floors + self.state.missed + tails + rest)
        {
            return Ok(None);
        }
        if arc.derivation == NONE {
            let answer = self.space.forest.tails(&arc)[0];
            self.state.answers ^= stamp(Term::var(answer), task.vertex.into());
            return Ok(self.subgoal(pending, answer, task.term, task.cost, entry));
        }
        let (chart, World { bank, unifier, program, .. }) = (&*self.prover.chart, &mut *self.prover.world);
        let (derivation, start) = (chart.derivation(arc.derivation), chart.start_of(arc.derivation));
        let mut offset = task.term.offset;
        if chart.edge(self.space.forest.edges[task.vertex as usize]).step().is_none() {
            offset = unifier.fresh(program.rule_at(start).vars);
            if !unifier.unify(bank, program.rule_at(start).head.at(offset), task.term) {
                return Ok(None);
            }
        }
        if let Some(from) = chart.edges.get(derivation.from as usize) {
            let (carried, own) = (program.carried(start), unifier.fresh(from.progress().2));
            let mut values = carried.iter().zip(chart.values(from, carried.len()));
            if !values.all(|(&var, value)| unifier.unify(bank, Term::var(var).at(offset), value.at(own))) {
                return Ok(None);
            }
            pending = self.include(
                pending,
                self.space.forest.vertex(derivation.from),
                Term::NIL.at(offset),
                task.cost,
                entry,
            );
        }
        if derivation.child != NONE {
            let goal = self.prover.goal(start, offset)?.term;
            let cost = self.space.goal_cost(self.prover, derivation, task.cost);
            let Some(more) =
                self.subgoal(pending, self.space.forest.vertex(derivation.child), goal, cost, entry)
            else {
                return Ok(None);
            };
            pending = more;
        }
        let leaves: SmallVec<[u32; 4]> = self.prover.chart.leaves(arc.derivation).collect();
        for &number in leaves.iter().rev() {
            let leaf = *self.prover.chart.leaf(number);
            let goal = self.prover.goal(leaf.step, offset)?.term;
            if !self.unify(goal, leaf.goal) {
                return Ok(None);
            }
            if let How::Assumed(_) | How::AssumedHere(_) = leaf.how {
                let (class, cost) = (
                    self.space.forest.class_of_leaf[number as usize],
                    self.space.leaf_cost(leaf.how, task.cost),
                );
                pending = self.push(
                    pending,
                    class,
                    if leaf.goal.vars == 0 { leaf.goal.term.at(0) } else { goal },
                    cost,
                    entry,
                    number,
                );
            }
        }
        Ok(Some(pending))
    }

    fn unify(&mut self, goal: Bound, with: Frozen) -> bool {
        let World { bank, unifier, .. } = &mut *self.prover.world;
        let with = unifier.thaw(with);
        unifier.unify(bank, goal, with)
    }

    fn subgoal(&mut self, pending: u32, vertex: Vertex, goal: Bound, cost: Cost, parent: u32) -> Option<u32> {
        let edge = self.prover.chart.edge(self.space.forest.edges[vertex as usize]);
        self.unify(goal, edge.goal()).then(|| self.include(pending, vertex, goal, cost, parent))
    }

    /// Adds a task for an edge. One with no hypothesis below it is just its least cost.
    fn include(&mut self, pending: u32, vertex: Vertex, term: Bound, cost: Cost, parent: u32) -> u32 {
        if self.space.varies[vertex as usize] {
            return self.push(pending, vertex, term, cost, parent, NONE);
        }
        self.state.clause_cost = self.state.clause_cost.plus(self.space.least_cost(vertex));
        pending
    }

    /// Replaces a task by the hypotheses of one explanation stored for it.
    fn reuse(&mut self, task: Task, number: u32) -> Result<Option<u32>> {
        let Some(stored) = self.stores.explanations(task.vertex, task.cost)?.get(number as usize) else {
            return Ok(self.log.pop().and(None));
        };
        let (terms, hypotheses) = (stored.terms, stored.hypotheses.clone());
        self.state.clause_cost = self.state.clause_cost.plus(stored.clause_cost);
        let World { bank, unifier, .. } = &mut *self.prover.world;
        let terms = unifier.thaw(terms);
        if !unifier.unify(bank, task.term, unifier.arg(bank, terms, 0)) {
            return Ok(None);
        }
        let entry = self.log.len() as u32 - 1;
        Ok(Some(hypotheses.into_iter().zip(0..).fold(task.next, |pending, ((class, cost), at)| {
            let term = self.prover.world.unifier.arg(&self.prover.world.bank, terms, at as usize + 1);
            self.push(pending, class, term, cost, entry, at)
        })))
    }
}
