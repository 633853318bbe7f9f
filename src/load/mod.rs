//! Consulting programs: files, directives, modules, expansion, and what is reported on the way.
//!
//! A mistake in a program is reported and loading goes on. These functions fail only when a file cannot
//! be read at all, memory runs out or the query is stopped.

mod check;
mod consult;
pub(crate) mod dcg;
mod diagnostic;
mod directives;
mod files;
pub(crate) mod g3;
pub(crate) mod library;
mod loader;
mod messages;
mod modules;
mod source;
mod specs;

pub use check::ChartPredicate;
pub(crate) use check::check;
pub(crate) use consult::term_expansion;
pub use diagnostic::{Diagnostic, Severity};
pub(crate) use diagnostic::{collecting, errors_reported, report_at, report_here};
use files::consult_library;
pub(crate) use files::{When, consult_file, consult_text, load_spec, make};
pub(crate) use loader::{Loader, Program, current_place};
pub(crate) use messages::{abbreviate, describe_ball};
pub(crate) use modules::{Imports, export, import};
pub(crate) use source::file_error;
pub(crate) use specs::{each_indicator, each_item, text_of};
