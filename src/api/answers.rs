//! A query under way.

use std::fmt;
use std::iter::FusedIterator;
use std::time::Instant;

use super::term::{Importer, read};
use super::{Answer, CancelHandle, Console, Engine, Error, Limits, Term};
use crate::builtins::tools::trace;
use crate::term::{Cell, atom};

/// What [`Engine::query`] takes: text, with or without a final stop, or a [`Term`].
pub trait Goal: private::Sealed {}

mod private {
    pub enum Form<'a> {
        Text(&'a str),
        Term(&'a super::Term),
    }

    pub trait Sealed {
        fn form(&self) -> Form<'_>;
    }
}

use private::{Form, Sealed};

impl<T: Sealed + ?Sized> Goal for T {}

impl Sealed for str {
    fn form(&self) -> Form<'_> {
        Form::Text(self)
    }
}

impl Sealed for String {
    fn form(&self) -> Form<'_> {
        Form::Text(self)
    }
}

impl Sealed for Term {
    fn form(&self) -> Form<'_> {
        Form::Term(self)
    }
}

impl<T: Sealed + ?Sized> Sealed for &T {
    fn form(&self) -> Form<'_> {
        (**self).form()
    }
}

enum Stage {
    Ready(Cell),
    /// With the time at which the last answer was given, if time is limited.
    Running(Option<Instant>),
    Refused(Error),
    Ended,
}

/// The answers to a query, each found when it is asked for. An error is the last item.
///
/// Dropping this ends the query: clean-up goals run, and all that it built is freed.
#[must_use = "a query does not run until its answers are asked for"]
pub struct Answers<'a> {
    engine: &'a mut Engine,
    importer: Importer,
    /// The variables that [`Answers::wrap_goal`] has added.
    results: Vec<Cell>,
    limits: Limits,
    stage: Stage,
}

impl<'a> Answers<'a> {
    pub(super) fn new(engine: &'a mut Engine, goal: impl Goal) -> Result<Answers<'a>, Error> {
        let limits = engine.limits;
        let m = engine.begin();
        let mut importer = Importer::default();
        let goal = match goal.form() {
            Form::Term(term) => importer.import(&mut m.heap, &mut m.atoms, term),
            Form::Text(text) => {
                let goal;
                (goal, importer) = read(text, &mut m.heap, &mut m.atoms, &m.syntax)?;
                // A query is often pasted with its prompt.
                m.heap.matches(goal, atom::QUERY).map_or(goal, |[goal]| goal)
            }
        };
        Ok(Answers { engine, importer, results: Vec::new(), limits, stage: Stage::Ready(goal) })
    }

    /// Gives a variable of the query a value. The value is data: it is never read as Prolog text.
    ///
    /// If the query has no such variable, or has already started, its next item is an error.
    pub fn bind(mut self, variable: &str, value: impl Into<Term>) -> Answers<'a> {
        if !self.is_ready() {
            return self;
        }
        let Some(var) = self.importer.variable(variable) else {
            self.stage =
                Stage::Refused(Error::usage(format!("the query has no variable {variable} to bind")));
            return self;
        };
        let m = &mut self.engine.machine;
        let value = self.importer.import(&mut m.heap, &mut m.atoms, &value.into());
        if !m.unify(var, value) {
            self.stage = Stage::Ready(atom::FAIL.into());
        }
        self
    }

    /// Bounds the query, which must not have started.
    pub fn limits(mut self, limits: Limits) -> Answers<'a> {
        if self.is_ready() {
            self.limits = limits.or(self.limits);
        }
        self
    }

    fn is_ready(&mut self) -> bool {
        if matches!(self.stage, Stage::Running(_) | Stage::Ended) {
            self.stage = Stage::Refused(Error::usage("a query cannot be changed once it has started"));
        }
        matches!(self.stage, Stage::Ready(_))
    }

    /// The next answer, if there is one, after which the query ends.
    pub fn first(mut self) -> Result<Option<Answer>, Error> {
        let answer = self.next().transpose()?;
        self.engine.end_query()?;
        Ok(answer)
    }

    /// Whether there may be another item. It does no search, so `true` is no promise.
    pub fn may_have_more(&self) -> bool {
        !matches!(self.stage, Stage::Ended)
    }

    /// A handle that stops this query and no other, even before it starts.
    pub fn cancel_handle(&self) -> CancelHandle {
        self.engine.cancel.for_latest_query()
    }

    /// The engine's standard streams, for use between answers.
    pub fn console(&mut self) -> Console<'_> {
        self.engine.console()
    }

    /// Makes the goal the first argument of another, whose own variables are no part of the answers.
    pub(super) fn wrap_goal(&mut self, name: &str, others: &[Term]) {
        if self.is_ready()
            && let Stage::Ready(goal) = &mut self.stage
        {
            let (m, mut importer, mut args) = (&mut self.engine.machine, Importer::default(), vec![*goal]);
            args.extend(others.iter().map(|term| importer.import(&mut m.heap, &mut m.atoms, term)));
            *goal = m.compound(name, &args);
            self.results = importer.variables().iter().map(|&(_, var)| var).collect();
        }
    }

    /// The next answer, with the values of the variables that [`Answers::wrap_goal`] has added.
    pub(super) fn next_with_results(&mut self) -> Option<Result<(Answer, Vec<Term>), Error>> {
        let found = self.advance();
        let settled = if self.may_have_more() { self.console().flush() } else { self.engine.end_query() };
        let item = found.and_then(|found| settled.map(|()| found));
        if item.is_err() {
            self.stage = Stage::Ended;
        }
        item.transpose()
    }

    fn advance(&mut self) -> Result<Option<(Answer, Vec<Term>)>, Error> {
        let Engine { machine: m, open, .. } = &mut *self.engine;
        match std::mem::replace(&mut self.stage, Stage::Ended) {
            Stage::Ended => return Ok(None),
            Stage::Refused(error) => return Err(error),
            Stage::Ready(goal) => {
                self.limits.start(&mut m.budget);
                let goal = trace::query_goal(m, goal);
                *open = Some(m.open(goal));
            }
            Stage::Running(paused) => {
                let extended = m.budget.deadline.zip(paused);
                m.budget.deadline =
                    extended.and_then(|(deadline, paused)| deadline.checked_add(paused.elapsed()));
            }
        }
        let Some(query) = open else { return Ok(None) };
        if !m.budget.check().and_then(|()| m.next_answer(query)).map_err(|error| Error::raised(m, error))? {
            return Ok(None);
        }
        let answer = Answer::read(m, self.importer.variables(), &self.results)?;
        if m.has_alternatives(query) {
            self.stage = Stage::Running(self.limits.time.map(|_| Instant::now()));
        }
        Ok(Some(answer))
    }
}

impl Iterator for Answers<'_> {
    type Item = Result<Answer, Error>;

    fn next(&mut self) -> Option<Result<Answer, Error>> {
        Some(self.next_with_results()?.map(|(answer, _)| answer))
    }
}

impl FusedIterator for Answers<'_> {}

impl Drop for Answers<'_> {
    fn drop(&mut self) {
        // Nobody is left to hear of a clean-up goal's error.
        let _ = self.engine.end_query();
    }
}

impl fmt::Debug for Answers<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answers").field("limits", &self.limits).finish_non_exhaustive()
    }
}
