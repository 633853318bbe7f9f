//! A logic-programming engine for language: ISO Prolog, a head-driven chart on which left recursion ends,
//! abduction with costs, and Japanese dependency parsing. Start at [`Engine`].
//!
#![doc = include_str!("../docs/rust.md")]
#![warn(missing_docs)]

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

#[cfg(feature = "ja")]
pub use api::Reading;
pub use api::{
    Abduction, Answer, Answers, Builder, CancelHandle, Console, Engine, Error, ErrorKind, Explanation,
    FromTerm, Goal, Limits, Proof, Reply, Report, Row, Step, Term, TermKind, clause_end,
};
pub use load::{ChartPredicate, Diagnostic, Severity};
