//! Which predicates the chart will prove, and how.

use std::fmt;

use super::goals::side_effect;
use super::survey::Survey;
use super::{first_place, name, sites};
use crate::chart::{self, Strategy};
use crate::machine::Machine;
use crate::store::PredId;
use crate::term::Result;

/// A predicate that the chart will prove.
///
/// It displays as `FILE:LINE:COLUMN: NAME: ` and then how it is proved, with the reason if not head-driven.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChartPredicate {
    place: Option<String>,
    name: String,
    head_argument: Option<usize>,
    account: String,
}

impl ChartPredicate {
    /// Its indicator, such as `path/2` or `np//1`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its head argument, counted from 1, if it is head-driven.
    pub fn head_argument(&self) -> Option<usize> {
        self.head_argument
    }
}

impl fmt::Display for ChartPredicate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.place.iter().try_for_each(|place| write!(f, "{place}: "))?;
        write!(f, "{}: {}", self.name, self.account)
    }
}

pub(super) fn find(m: &mut Machine, survey: &Survey) -> Result<Vec<(PredId, Strategy)>> {
    let mut roots = Vec::new();
    for &pred in &survey.preds {
        m.budget.check()?;
        if survey.charted.contains(&pred) || survey.costed.contains(&pred) || chart::delegates(m, pred) {
            roots.push(pred);
        }
    }
    let mut found = chart::strategies(m, &roots)?;
    found.sort_by_key(|&(pred, _)| first_place(m, pred));
    Ok(found)
}

/// Leaves out plain facts, which are looked up in the same way by any strategy.
pub(super) fn describe(m: &mut Machine, charted: &[(PredId, Strategy)]) -> Result<Vec<ChartPredicate>> {
    let mut described = Vec::new();
    for (pred, strategy) in charted {
        let own = &m.store[*pred];
        if own.clauses().has_rules() || own.nonterminal || chart::delegates(m, *pred) {
            let head_argument = match strategy {
                Strategy::HeadDriven { argument, .. } => Some(argument + 1),
                _ => None,
            };
            let (place, account) = (m.store.describe(first_place(m, *pred)), account(m, *pred, strategy)?);
            described.push(ChartPredicate { place, name: name(m, *pred), head_argument, account });
        }
    }
    Ok(described)
}

fn account(m: &mut Machine, pred: PredId, strategy: &Strategy) -> Result<String> {
    let reason = match strategy {
        Strategy::HeadDriven { argument, demands } => return Ok(head_driven(m, pred, *argument, demands)),
        Strategy::Table => "a table is keyed on the whole call",
        Strategy::Effects => &side_effect(m, pred)?.unwrap_or_else(|| "it has side effects".into()),
        Strategy::Cut => "it has a cut",
        Strategy::DeepCut => "it has a cut inside a disjunction, so its clauses run depth-first",
        Strategy::NoArguments => "it has no arguments",
        Strategy::ManyArguments => "it has more than 64 arguments",
        Strategy::Conditional => "it calls itself through a negation, a condition or a goal argument",
    };
    Ok(format!("not head-driven: {reason}"))
}

fn head_driven(m: &Machine, pred: PredId, head_argument: usize, demands: &[chart::Demand]) -> String {
    let own = &m.store[pred];
    let argument = |at: usize| match own.functor.arity() - at {
        2 if own.nonterminal => "its input".into(),
        1 if own.nonterminal => "the rest".into(),
        _ => format!("argument {}", at + 1),
    };
    let mut text = format!("head-driven on {}", argument(head_argument));
    for (index, group) in demands.chunk_by(|a, b| a.clause == b.clause).enumerate() {
        let arguments: Vec<String> = group.iter().map(|demand| argument(demand.argument)).collect();
        let cause = group[0].clause.map_or_else(
            || "the recursion builds on".into(),
            |place| {
                format!("the clause {} tests or builds on", sites::nearby(m, place, first_place(m, pred)))
            },
        );
        let lead = if index == 0 { "; not if a call binds" } else { ", or" };
        text += &format!("{lead} {}, which {cause}", arguments.join(" or "));
    }
    text
}
