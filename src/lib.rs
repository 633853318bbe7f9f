//! A logic-programming engine for language.

mod abduce;
mod api;
mod atomic;
mod builtins;
mod chart;
mod draw;
mod encoding;
#[cfg(feature = "ja")]
pub mod ja;
mod load;
mod machine;
mod maxent;
mod search;
mod store;
mod stream;
mod syntax;
mod term;

pub use api::{
    Answer, Answers, Builder, CancelHandle, Console, Engine, Error, ErrorKind, FromTerm, Goal, Limits, Reply,
    Row, Term, TermKind, clause_end,
};
pub use load::{Diagnostic, Severity};
