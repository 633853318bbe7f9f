//! A logic-programming engine for language.

mod encoding;
#[cfg(feature = "ja")]
pub mod ja;
mod maxent;
mod search;
mod syntax;
mod term;
