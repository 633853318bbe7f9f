//! Calls of predicates that nothing defines.

use super::survey::Survey;
use super::{Finding, Suggest, name};
use crate::machine::{Machine, Unknown};

/// A suggestion compares with every known name, so only the first mistakes of a large program get one.
const MAX_COMPARISONS: usize = 500_000;

/// What `kakari parse` defines for each sentence.
const FACTS_OF_A_PARSE: &[(&str, usize)] = &[("depends", 3), ("sentence", 2), ("pair", 3)];

pub(super) fn find(m: &Machine, survey: &Survey, suggest: Suggest) -> Vec<Finding> {
    if m.settings.unknown == Unknown::Fail {
        return Vec::new();
    }
    let mut missing: Vec<_> = survey.missing.iter().collect();
    missing.retain(|&(&pred, calls)| {
        let functor = m.store[pred].functor;
        let is_supplied = FACTS_OF_A_PARSE.contains(&(m.atoms.text(functor.name()), functor.arity()));
        !survey.expected.contains(&functor) && (calls.in_grammar || !is_supplied)
    });
    missing.sort_unstable_by_key(|&(&pred, calls)| (calls.place, pred));
    let suggestions = 1 + MAX_COMPARISONS / m.store.ids().count();
    let findings = missing.into_iter().enumerate().map(|(rank, (&pred, calls))| {
        let own = &m.store[pred];
        let mut message = format!("unknown procedure {}", name(m, pred));
        if calls.count > 1 {
            message += &format!(", called in {} places", calls.count);
        }
        if rank < suggestions
            && let Some(suggestion) = suggest(m, own.module, own.functor)
        {
            message += &format!("; {suggestion}");
        }
        Finding { goal: Some(own.functor), ..Finding::warning(calls.place, message) }
    });
    findings.collect()
}
