//! Stopping rules that feed each other for ever.
//!
//! A rule with several elements makes something wider than each of them, so only rules of one element
//! can go on without end. A chain of them that has gone round a cycle is *lapped*. That is no mistake
//! yet, since a guard or a method may end it, so it is given an allowance.

use std::collections::{BTreeMap, BTreeSet};

use super::object::describe_rule;
use super::workspace::{Entry, Field, Workspace};
use crate::load::g3::Grammar;
use crate::machine::Machine;
use crate::term::{Exception, Result};

/// How much further a lapped chain may go.
const MAX_CHAIN: usize = 1000;
/// How many candidates lapped objects may be part of. It stops chains that branch, and never grow long.
const MAX_CANDIDATES: usize = 100_000;
const MAX_CANDIDATES_PER_WORD: usize = 20;

pub(super) fn check(
    m: &mut Machine,
    grammar: &Grammar,
    workspace: Workspace,
    entry: Entry,
    parts: &[Entry],
) -> Result<()> {
    let is_lapped = |part: &&Entry| part.facts(&m.heap).chain > grammar.unary_rule_count;
    let Some(&lapped) = parts.iter().find(is_lapped) else { return Ok(()) };
    let count = workspace.field(Field::LapCount).number(&m.heap) + 1;
    workspace.field(Field::LapCount).set_number(m, count);
    let words = workspace.field(Field::WordCount).number(&m.heap);
    if entry.facts(&m.heap).chain <= grammar.unary_rule_count + MAX_CHAIN
        && count <= MAX_CANDIDATES + MAX_CANDIDATES_PER_WORD * words
    {
        return Ok(());
    }
    let rules: Vec<String> = cycle(m, lapped).map(|rule| describe_rule(m, grammar, rule)).collect();
    let verb = if rules.len() == 1 { "this rule feeds itself" } else { "these rules feed each other" };
    Err(Exception::resource("rule_applications").because(format!("{verb} for ever: {}", rules.join(", "))))
}

/// The rules that a chain has used between two uses of some rule.
fn cycle(m: &Machine, lapped: Entry) -> impl Iterator<Item = usize> {
    let chain = std::iter::successors(Some(lapped), |entry| {
        Some(entry.part(&m.heap, 0)).filter(|part| part.facts(&m.heap).chain > 0)
    });
    let rules: Vec<usize> = chain.map(|entry| entry.facts(&m.heap).rule).collect();
    let mut counts = BTreeMap::new();
    for &rule in &rules {
        *counts.entry(rule).or_insert(0) += 1;
    }
    let repeats = |rule: &usize| counts[rule] > 1;
    let ends = rules.iter().position(repeats).zip(rules.iter().rposition(repeats));
    let between: BTreeSet<usize> =
        ends.map_or(&[][..], |(first, last)| &rules[first..last]).iter().copied().collect();
    between.into_iter()
}
