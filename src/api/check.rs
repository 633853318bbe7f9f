//! Checking programs without running them.

use std::path::Path;

use super::{Engine, Error};
use crate::builtins::tools::suggest;
use crate::load::{self, ChartPredicate, Diagnostic};

/// What [`Engine::check`] has found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The errors, warnings and notes, by file and line.
    pub diagnostics: Vec<Diagnostic>,
    /// The predicates that the chart will prove, by file and line.
    pub chart: Vec<ChartPredicate>,
}

impl Engine {
    /// Loads files into a clone of this engine, running only their declarations, and reports their mistakes,
    /// as `kakari check` does. What this engine defines, by clauses or by closures, counts as defined.
    ///
    /// # Errors
    /// If a file cannot be read, or a limit or a cancellation stops the check. Mistakes in the files are in the report.
    pub fn check(&mut self, files: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Report, Error> {
        let files: Vec<_> = files.into_iter().collect();
        let files: Vec<&Path> = files.iter().map(AsRef::as_ref).collect();
        let m = &mut self.begin().fork();
        m.budget.interrupt = self.machine.budget.interrupt.clone();
        self.limits.start(&mut m.budget);
        let (outcome, mut diagnostics) = load::collecting(m, |m| load::check(m, &files, suggest::for_call));
        diagnostics.sort_by(|a, b| (a.file(), a.line(), a.column()).cmp(&(b.file(), b.line(), b.column())));
        match outcome {
            Ok(chart) => Ok(Report { diagnostics, chart }),
            Err(error) => Err(Error::raised(m, error).in_loading().with_diagnostics(diagnostics)),
        }
    }
}
