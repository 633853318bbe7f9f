//! Running a goal from Rust, and unwinding to a `catch/3` or to that caller.

use super::choice::{ANSWER, CATCH, EXHAUSTED};
use super::dispatch::Step;
use super::{Machine, Pc};
use crate::term::{Atom, Cell, Exception, Fault, Result, Stop, Stored, atom};

/// How deeply built-ins may run queries within queries, since each takes native stack.
const MAX_NESTING: usize = 100;

/// An open query. Queries nest: only the newest may be stepped, and each must be ended, by
/// [`Machine::commit`] or [`Machine::discard`]. Cells made before it was opened stay where they are.
#[must_use]
pub(crate) struct Query {
    /// Its own choice point, which saves the registers of whatever was running.
    choice: usize,
    goal: Option<Cell>,
}

/// The rest of what was running when a query opened.
pub(super) struct Outer {
    pub(super) choice: usize,
    pub(super) resume: Pc,
    cut_barrier: usize,
    context: Atom,
    pub(super) heap_barrier: usize,
}

impl Machine {
    /// Opens a query on a goal of the user's module.
    pub(crate) fn open(&mut self, goal: Cell) -> Query {
        let Machine { resume, cut_barrier, context, heap_barrier, .. } = *self;
        let choice = self.choices.len();
        self.push_choice(Pc(&EXHAUSTED), if self.queries.is_empty() { 0 } else { self.registers_used });
        self.queries.push(Outer { choice, resume, cut_barrier, context, heap_barrier });
        Query { choice, goal: Some(goal) }
    }

    /// Finds the next answer. After an error the bindings are undone and the ball is on the heap.
    pub(crate) fn next_answer(&mut self, query: &mut Query) -> Result<bool> {
        if self.queries.len() > MAX_NESTING {
            return Err(Exception::resource("nested_queries"));
        }
        let mut step = Step::Fail;
        if let Some(goal) = query.goal.take() {
            // An empty frame of its own keeps the collector out of the outer query's.
            self.allocate(0);
            (self.continuation, self.regs[0]) = (Pc(&ANSWER[1]), goal);
            step = Step::Call(self.helpers.call);
            if self.queries.len() == 1 {
                self.budget.next_tick = self.budget.next_tick.min(self.budget.last_inference);
            }
        }
        loop {
            match self.run(step) {
                Ok(found) => return Ok(found),
                Err(exception) => step = self.unwind(exception, query.choice)?,
            }
        }
    }

    /// Whether another answer is possible.
    pub(crate) fn has_alternatives(&self, query: &Query) -> bool {
        self.choices.len() > query.choice + 1
    }

    /// Ends a query and keeps its bindings. Only a clean-up goal can make this fail.
    pub(crate) fn commit(&mut self, query: Query) -> Result<()> {
        let outcome = self.cut(query.choice + 1);
        self.leave();
        outcome
    }

    /// Ends a query, undoing its bindings and dropping all that it built, any ball too.
    pub(crate) fn discard(&mut self, query: Query) {
        // Nobody is left to tell of a clean-up goal's error.
        let _ = self.cut(query.choice + 1);
        self.backtrack();
        self.leave();
    }

    fn leave(&mut self) {
        let Some(outer) = self.queries.pop() else { return };
        let choice = self.choices[outer.choice];
        let saved = &self.saved[choice.saved..];
        self.regs[..saved.len()].copy_from_slice(saved);
        self.truncate_choices(outer.choice);
        (self.frame, self.continuation) = (choice.frame, choice.continuation);
        (self.resume, self.cut_barrier, self.context) = (outer.resume, outer.cut_barrier, outer.context);
        self.heap_barrier = outer.heap_barrier;
        if self.queries.is_empty() {
            self.trail.clear();
            self.undo.clear();
            self.backtrackable.clear();
        }
    }

    /// Proves a goal once, keeping its bindings. It takes native stack: where a built-in can, it
    /// should end with [`Machine::then_call`] or a generator instead.
    pub(crate) fn once(&mut self, goal: Cell) -> Result<bool> {
        let mut query = self.open(goal);
        let found = self.next_answer(&mut query);
        let closed = self.commit(query);
        found.and_then(|found| closed.map(|()| found))
    }

    /// The ball that an exception throws, on the heap.
    pub(crate) fn ball(&mut self, exception: Exception) -> std::result::Result<Cell, Stop> {
        let culprit = self.culprit.take().filter(|functor| !self.atoms.text(functor.name()).starts_with('$'));
        let culprit = culprit.map(|functor| self.heap.indicator(functor));
        exception.into_term(&mut self.heap, &mut self.atoms, culprit)
    }

    /// Drops choice points down to a `catch/3` that takes the exception, and returns how that goes on.
    fn unwind(&mut self, exception: Exception, barrier: usize) -> Result<Step> {
        self.sequel = None;
        let mut ball: std::result::Result<Stored, Stop> =
            self.ball(exception).map(|ball| self.heap.store(ball));
        loop {
            let is_active_catch = |&at: &usize| {
                self.choices[at].alternative == Pc(&CATCH) && self.resolve(self.saved_by(at)[1]).is_var()
            };
            let catch = ball
                .as_ref()
                .ok()
                .and_then(|_| (barrier + 1..self.choices.len()).rev().find(is_active_catch));
            let keep = catch.unwrap_or(barrier) + 1;
            // Each clean-up goal runs in the state from before its call, with the memory that frees.
            while keep < self.attached.guarded {
                self.truncate_choices(self.attached.guarded);
                self.backtrack();
                self.budget.grant_grace();
                let kept = ball.as_ref().map(|ball| self.heap.load(ball));
                if let Err(Exception(fault)) = self.cut(self.attached.guarded - 1)
                    && let (Fault::Stop(stop), Ok(_)) = (*fault, kept)
                {
                    ball = Err(stop);
                }
            }
            self.truncate_choices(keep);
            self.backtrack();
            self.schedule.after_unwinding(self.heap.top());
            if catch.is_none() {
                return Err(ball.map_or_else(Exception::from, |ball| Exception::ball(self.heap.load(&ball))));
            }
            let [catcher, state] = [self.regs[0], self.regs[1]];
            self.pop_choice();
            if let Ok(ball) = ball.as_ref().map(|ball| self.heap.load(ball))
                && self.unify_or_undo(catcher, ball)
            {
                self.unify(state, Cell::atom(atom::ERROR));
                return Ok(Step::Go(self.continuation));
            }
        }
    }
}
