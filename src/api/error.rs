//! Errors as values.

use std::fmt;

use super::Term;
use super::term::Exporter;
use crate::builtins::tools::suggest;
use crate::load::{Diagnostic, describe_ball};
use crate::machine::Machine;
use crate::syntax::SyntaxError;
use crate::term::{Exception, Stop};

/// What went wrong. It displays as an English message, and the engine that gave it stays usable.
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    message: String,
    term: Option<Term>,
    diagnostics: Vec<Diagnostic>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A program has mistakes. The rest of it has been loaded. See [`Error::diagnostics`].
    Load,
    /// The text of a query or a term is malformed. See [`Error::diagnostics`].
    Syntax,
    /// A goal raised an exception that nothing caught. See [`Error::term`].
    Exception,
    /// A term is not of the type asked for.
    Conversion,
    /// The library was asked for something that it cannot do, such as a variable that a query lacks.
    Usage,
    /// Reading or writing failed.
    Io,
    /// The time limit passed.
    TimeLimit,
    /// The memory limit was reached, and nothing caught the `resource_error`.
    MemoryLimit,
    /// The inference limit passed.
    InferenceLimit,
    /// A [`CancelHandle`](crate::CancelHandle) stopped the query.
    Cancelled,
    /// The program called `halt`, with this status. The process goes on: ending it is up to the caller.
    Halt(i32),
}

/// How deeply a message shows a term.
const SHOWN_DEPTH: usize = 12;

impl Error {
    pub(super) fn of_kind(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error(Box::new(Details { kind, message: message.into(), term: None, diagnostics: Vec::new() }))
    }

    fn with_term(mut self, term: Term) -> Error {
        self.0.term = Some(term);
        self
    }

    /// An error for a registered closure to return. Prolog sees `error(system_error, context(_, Message))`.
    pub fn new(message: impl fmt::Display) -> Error {
        Error::of_kind(ErrorKind::Exception, message.to_string())
    }

    /// An error for a registered closure to return, which throws `ball` as `throw/1` does.
    pub fn throw(ball: impl Into<Term>) -> Error {
        let ball = ball.into();
        Error::new(format_args!("unhandled exception: {ball:.SHOWN_DEPTH$}")).with_term(ball)
    }

    /// A failed conversion. Prolog sees `type_error(Kind, Found)`, or an instantiation error.
    pub fn expected(kind: &str, found: &Term) -> Error {
        let (shown, formal) = if found.is_var() {
            ("an unbound variable".into(), Term::atom("instantiation_error"))
        } else {
            (
                format!("{found:.SHOWN_DEPTH$}"),
                Term::compound("type_error", [Term::atom(kind), found.clone()]),
            )
        };
        let message = format!("expected {}, found {shown}", kind.replace('_', " "));
        Error::of_kind(ErrorKind::Conversion, message)
            .with_term(Term::compound("error", [formal, Term::var("_")]))
    }

    pub(super) fn usage(message: impl Into<String>) -> Error {
        Error::of_kind(ErrorKind::Usage, message)
    }

    pub(super) fn too_large(message: &str) -> Error {
        Error::of_kind(ErrorKind::MemoryLimit, message)
    }

    pub(super) fn syntax(text: &str, error: &SyntaxError) -> Error {
        let diagnostic = Diagnostic::syntax("query", text, error);
        Error::of_kind(ErrorKind::Syntax, diagnostic.to_string()).with_diagnostics(vec![diagnostic])
    }

    pub(super) fn load(diagnostics: Vec<Diagnostic>) -> Error {
        let lines: Vec<String> = diagnostics.iter().map(Diagnostic::to_string).collect();
        Error::of_kind(ErrorKind::Load, lines.join("\n")).with_diagnostics(diagnostics)
    }

    pub(super) fn with_diagnostics(mut self, diagnostics: Vec<Diagnostic>) -> Error {
        self.0.diagnostics = diagnostics;
        self
    }

    /// The loader lets an exception out only when it cannot read the file.
    pub(super) fn in_loading(mut self) -> Error {
        if self.0.kind == ErrorKind::Exception {
            self.0.kind = ErrorKind::Io;
        }
        self
    }

    /// Says which variable's value the error is about.
    pub(super) fn about(mut self, variable: &str) -> Error {
        self.0.message = format!("{variable}: {}", self.0.message);
        self
    }

    /// Call this while the exception's cells are still on the heap.
    pub(super) fn raised(m: &mut Machine, exception: Exception) -> Error {
        let ball = match m.ball(exception) {
            Ok(ball) => ball,
            Err(stop) => {
                let mut error = Error::stopped(stop);
                if let Some(note) = m.budget.note.take() {
                    error.0.message = format!("{}: {note}", error.0.message);
                }
                return error;
            }
        };
        let mut message = describe_ball(m, ball);
        if let Some(suggestion) = suggest::for_ball(m, ball) {
            message = format!("{message}; {suggestion}");
        }
        let term = Exporter::new(&m.heap, &m.atoms, &[]).within(m.budget.memory_bytes).export(ball);
        let resource = term.matches("error").and_then(|[formal, _]| formal.matches("resource_error"));
        let is_memory = resource.is_some_and(|[resource]| resource.as_atom() == Some("memory"));
        Error::of_kind(if is_memory { ErrorKind::MemoryLimit } else { ErrorKind::Exception }, message)
            .with_term(term)
    }

    fn stopped(stop: Stop) -> Error {
        match stop {
            Stop::Halt(status) => {
                Error::of_kind(ErrorKind::Halt(status), format!("halted with status {status}"))
            }
            Stop::Interrupted => Error::of_kind(ErrorKind::Cancelled, "interrupted"),
            Stop::TimeLimit => Error::of_kind(ErrorKind::TimeLimit, "time limit exceeded"),
            Stop::InferenceLimit => Error::of_kind(ErrorKind::InferenceLimit, "inference limit exceeded"),
        }
    }

    /// The kind of error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The exception as Prolog sees it, such as `error(type_error(integer, a), Context)`. Any part that
    /// does not fit the memory limit is the atom `...`.
    pub fn term(&self) -> Option<&Term> {
        self.0.term.as_ref()
    }

    /// Each error and warning that was met in the text, with its place.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0.diagnostics
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

/// The message as it is, since this is what `unwrap` and a failing `main` show.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind())
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Error {
        match error.kind() {
            // The status of a process that SIGPIPE ends: `kakari ... | head` has nobody left to write for.
            std::io::ErrorKind::BrokenPipe => Error::stopped(Stop::Halt(141)),
            _ => Error::of_kind(ErrorKind::Io, error.to_string()),
        }
    }
}
