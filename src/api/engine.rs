//! The engine, and how one is made.

use std::fmt;
use std::path::Path;

use super::{Answer, Answers, CancelHandle, Console, Error, Goal, Limits, Reply, Term, foreign};
use crate::load::{Diagnostic, Severity};
use crate::machine::{Machine, Query};
use crate::stream::Streams;
use crate::term::{Cell, Functor, Result as Raised, atom};
use crate::{builtins, load};

/// A knowledge base and its provers.
///
/// An engine shares nothing with the rest of the process, and is `Send`. A clone is cheap: the two share
/// what is loaded, and neither sees the other's later changes. To answer queries on several threads,
/// give each a clone.
pub struct Engine {
    pub(super) machine: Machine,
    /// Kept here, and not in [`Answers`], so that even a leaked one leaves no query open.
    pub(super) open: Option<Query>,
    pub(super) limits: Limits,
    pub(super) cancel: CancelHandle,
    print_diagnostics: bool,
}

/// Settings for a new [`Engine`], from [`Engine::builder`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    sandbox: bool,
    capture_output: bool,
    print_diagnostics: bool,
    limits: Limits,
}

impl Builder {
    /// Keeps Prolog code from the world outside the engine. Whatever would touch files or the
    /// environment, or halt, raises a permission error, and output is captured. Set [`Builder::limits`]
    /// too before running code that you do not trust.
    pub fn sandbox(self, sandbox: bool) -> Builder {
        Builder { sandbox, ..self }
    }

    /// Keeps standard output and standard error for [`Engine::take_output`] and
    /// [`Engine::take_messages`], and makes standard input empty.
    pub fn capture_output(self, capture_output: bool) -> Builder {
        Builder { capture_output, ..self }
    }

    /// Has [`Engine::consult_file`] and [`Engine::consult_str`] print each error and warning on standard error
    /// as they meet it, as `consult/1` does, and not return it. [`Engine::load_errors`] counts the errors.
    pub fn print_diagnostics(self, print_diagnostics: bool) -> Builder {
        Builder { print_diagnostics, ..self }
    }

    /// Bounds each query that sets no bounds of its own, and each loading of a program.
    pub fn limits(self, limits: Limits) -> Builder {
        Builder { limits, ..self }
    }

    /// Makes the engine.
    pub fn build(self) -> Engine {
        let mut machine = builtins::machine();
        machine.settings.sandbox = self.sandbox;
        if self.sandbox || self.capture_output {
            *machine.state() = Streams::captured();
        }
        Engine::of(machine, self.limits, self.print_diagnostics)
    }
}

impl Engine {
    /// An engine with no program, which uses the standard streams of the process.
    pub fn new() -> Engine {
        Engine::builder().build()
    }

    /// Starts on an engine with other settings.
    pub fn builder() -> Builder {
        Builder::default()
    }

    fn of(machine: Machine, limits: Limits, print_diagnostics: bool) -> Engine {
        Engine { cancel: CancelHandle::new(&machine.budget), machine, open: None, limits, print_diagnostics }
    }

    /// Loads a program, and returns its warnings. `name` stands for its file in messages, and a second text
    /// of the same name replaces the first.
    ///
    /// # Errors
    /// If it has mistakes, each of which [`Error::diagnostics`] gives with its place. The rest is loaded.
    pub fn consult_str(&mut self, name: &str, source: &str) -> Result<Vec<Diagnostic>, Error> {
        self.load(|m| load::consult_text(m, name, source))
    }

    /// Like [`Engine::consult_str`], for a file in any encoding that `consult/1` reads. A sandbox allows this,
    /// and confines the file's directives.
    pub fn consult_file(&mut self, path: impl AsRef<Path>) -> Result<Vec<Diagnostic>, Error> {
        self.load(|m| load::consult_file(m, path.as_ref()))
    }

    pub(super) fn load(
        &mut self,
        work: impl FnOnce(&mut Machine) -> Raised<()>,
    ) -> Result<Vec<Diagnostic>, Error> {
        let (limits, prints) = (self.limits, self.print_diagnostics);
        let m = self.begin();
        limits.start(&mut m.budget);
        let (outcome, diagnostics) = if prints { (work(m), Vec::new()) } else { load::collecting(m, work) };
        let outcome = outcome.map_err(|error| Error::raised(m, error).in_loading());
        match outcome.and(self.console().flush()) {
            Err(error) => Err(error.with_diagnostics(diagnostics)),
            Ok(()) if diagnostics.iter().any(|found| found.severity() == Severity::Error) => {
                Err(Error::load(diagnostics))
            }
            Ok(()) => Ok(diagnostics),
        }
    }

    /// How many errors this engine has met in the programs that it has loaded, from Rust or from Prolog.
    pub fn load_errors(&mut self) -> usize {
        load::errors_reported(&mut self.machine)
    }

    /// Asks a query, given as text or as a [`Term`]. Nothing runs until an answer is asked for.
    ///
    /// # Errors
    /// If the text is malformed. Any other error comes among the answers.
    pub fn query(&mut self, goal: impl Goal) -> Result<Answers<'_>, Error> {
        Answers::new(self, goal)
    }

    /// The first answer to a query, if it has any.
    pub fn once(&mut self, goal: impl Goal) -> Result<Option<Answer>, Error> {
        self.query(goal)?.first()
    }

    /// Reads a query, or any term, with the program's operators. Any engine can then be asked it,
    /// any number of times, without reading it again.
    ///
    /// ```
    /// let mut engine = kakari::Engine::new();
    /// let double = engine.prepare("Y is 2 * X")?;
    /// for x in 0..3 {
    ///     let answer = engine.query(&double)?.bind("X", x).first()?.expect("it has an answer");
    ///     assert_eq!(answer.get::<i32>("Y")?, 2 * x);
    /// }
    /// # Ok::<(), kakari::Error>(())
    /// ```
    pub fn prepare(&self, text: &str) -> Result<Term, Error> {
        Term::parse(text, &self.machine.syntax)
    }

    /// Adds a clause at the end of a dynamic predicate, as `assertz/1` does.
    pub fn assert(&mut self, clause: impl Into<Term>) -> Result<(), Error> {
        self.once(Term::compound("assertz", [clause])).map(drop)
    }

    /// Defines the predicate `name/arity` by a closure, in place of any definition that it has.
    ///
    /// The closure is given the call's arguments, and returns a [`Reply`]: whether the call succeeds,
    /// or its answers. A panic in it becomes a Prolog exception. Clones of the engine share it.
    ///
    /// ```
    /// use kakari::Engine;
    ///
    /// let mut engine = Engine::new();
    /// engine.register("open_now", 1, |_| vec![["図書館"], ["駅"]])?;
    /// engine.register("even", 1, |args| Ok(args[0].get::<i64>()? % 2 == 0))?;
    /// engine.register("square", 2, |_| (1..).map(|n: u64| (n, n * n)))?;
    ///
    /// let answer = engine.once("open_now(Place), square(_, S), S > 5, even(S)")?.expect("it has an answer");
    /// assert_eq!(answer.to_string(), "Place = 図書館, S = 16");
    /// # Ok::<(), kakari::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the predicate is part of the ISO core, or has more than 1024 arguments.
    pub fn register<Case, R: Reply<Case>>(
        &mut self,
        name: &str,
        arity: usize,
        closure: impl Fn(&[Term]) -> R + Send + Sync + 'static,
    ) -> Result<(), Error> {
        let m = self.begin();
        let functor = Functor::new(m.atoms.intern(name), arity.min(Functor::MAX_ARITY));
        let pred = m.definable(atom::USER, functor).map_err(|error| Error::raised(m, error))?;
        m.store[pred].dynamic = false;
        m.define_foreign(pred, foreign::wrap(closure));
        Ok(())
    }

    /// Replaces the limits given to [`Builder::limits`].
    pub fn set_limits(&mut self, limits: Limits) {
        self.limits = limits;
    }

    /// A handle that stops whichever query, or loading, is under way. Clones have handles of their own.
    pub fn cancel_handle(&self) -> CancelHandle {
        self.cancel.clone()
    }

    /// The engine's standard streams.
    pub fn console(&mut self) -> Console<'_> {
        Console(&mut self.machine)
    }

    /// Takes what the program has written to standard output, if the engine captures it.
    pub fn take_output(&mut self) -> String {
        self.console().take_output()
    }

    /// Takes what the program has written to standard error, if the engine captures it.
    pub fn take_messages(&mut self) -> String {
        self.console().take_messages()
    }

    /// The name and arity of every predicate that a query can call, sorted.
    pub fn predicates(&self) -> Vec<(String, usize)> {
        builtins::tools::catalogue::callable(&self.machine, atom::USER)
    }

    /// The machine, with nothing left of earlier work.
    pub(super) fn begin(&mut self) -> &mut Machine {
        if self.open.is_some() {
            let _ = self.end_query();
        }
        self.machine.heap.cells.clear();
        self.cancel.begin_query();
        &mut self.machine
    }

    pub(super) fn end_query(&mut self) -> Result<(), Error> {
        /// What a heap may keep of its room between queries.
        const KEPT_CELLS: usize = (16 << 20) / size_of::<Cell>();

        let Some(query) = self.open.take() else { return Ok(()) };
        let m = &mut self.machine;
        let closed = m.commit(query).map_err(|error| Error::raised(m, error));
        m.heap.cells.clear();
        m.heap.cells.shrink_to(KEPT_CELLS);
        closed.and(self.console().flush())
    }
}

impl Default for Engine {
    fn default() -> Engine {
        Engine::new()
    }
}

impl Clone for Engine {
    fn clone(&self) -> Engine {
        Engine::of(self.machine.fork(), self.limits, self.print_diagnostics)
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sandbox = &self.machine.settings.sandbox;
        f.debug_struct("Engine")
            .field("sandbox", sandbox)
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}
