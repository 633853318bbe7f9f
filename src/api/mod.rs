//! All that is public.

mod answer;
mod answers;
mod check;
mod console;
mod engine;
mod error;
mod foreign;
#[cfg(feature = "ja")]
mod japanese;
mod limits;
mod proof;
#[cfg(feature = "serde")]
mod serde;
mod term;
#[cfg(feature = "train")]
mod training;

pub use answer::Answer;
pub use answers::{Answers, Goal};
pub use check::Report;
pub use console::{Console, clause_end};
pub use engine::{Builder, Engine};
pub use error::{Error, ErrorKind};
pub use foreign::{Reply, Row};
#[cfg(feature = "ja")]
pub use japanese::Reading;
pub use limits::{CancelHandle, Limits};
pub use proof::{Abduction, Explanation, Proof, Step};
pub use term::{FromTerm, Term, TermKind};
