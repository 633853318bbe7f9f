//! Checking a program without running it.
//!
//! A warning is given only where the mistake is certain, or nearly so. What depends on how a predicate
//! is called is a note.

mod goals;
mod loops;
mod reading;
mod sites;
mod strategies;
mod survey;
mod undefined;
mod unreachable;

use std::path::Path;

pub(super) use reading::{Checking, confined, declarations};
pub use strategies::ChartPredicate;

use self::survey::Survey;
use super::diagnostic::report;
use super::{Loader, Severity, abbreviate, consult_file};
use crate::machine::Machine;
use crate::store::{Place, PredId};
use crate::stream::Streams;
use crate::term::{Atom, Functor, Result, atom};

/// What a module may have meant by a predicate that is not there.
pub(crate) type Suggest = fn(&Machine, Atom, Functor) -> Option<String>;

struct Finding {
    /// The clause or the directive.
    place: Place,
    /// The goal in it to point at.
    goal: Option<Functor>,
    severity: Severity,
    message: String,
}

impl Finding {
    fn warning(place: Place, message: String) -> Finding {
        Finding { place, goal: None, severity: Severity::Warning, message }
    }

    fn note(place: Place, message: String) -> Finding {
        Finding { severity: Severity::Note, ..Finding::warning(place, message) }
    }
}

/// Loads the files, reports their mistakes, and returns the predicates that the chart will prove.
/// The machine is good for nothing else afterwards.
pub(crate) fn check(m: &mut Machine, files: &[&Path], suggest: Suggest) -> Result<Vec<ChartPredicate>> {
    *m.state() = Streams::captured();
    m.settings.keep_atoms = true;
    m.state::<Loader>().checking = Some(Checking::default());
    files.iter().try_for_each(|file| consult_file(m, file))?;
    let Checking { texts, directives } = m.state::<Loader>().checking.take().unwrap_or_default();

    let survey = Survey::new(m, &directives)?;
    let charted = strategies::find(m, &survey)?;
    let mut findings = undefined::find(m, &survey, suggest);
    findings.extend(unreachable::clauses(m, &survey)?);
    findings.extend(unreachable::predicates(m, &survey, &directives));
    findings.extend(loops::find(m, &survey, &charted)?);
    for diagnostic in sites::locate(m, &texts, findings) {
        report(m, diagnostic);
    }
    strategies::describe(m, &charted)
}

/// `name/2`, `module:name/2` or, for a nonterminal, `name//0`.
fn name(m: &Machine, pred: PredId) -> String {
    let own = &m.store[pred];
    let (name, arity) = (abbreviate(m, own.functor.name().into()), own.functor.arity());
    let module =
        if own.module == atom::USER { String::new() } else { abbreviate(m, own.module.into()) + ":" };
    match arity.checked_sub(2).filter(|_| own.nonterminal) {
        Some(written) => format!("{module}{name}//{written}"),
        None => format!("{module}{name}/{arity}"),
    }
}

fn first_place(m: &Machine, pred: PredId) -> Place {
    m.store[pred].clauses().iter().next().map(|(_, clause)| clause.place).unwrap_or_default()
}
