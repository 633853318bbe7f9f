//! The steps of `g3_parse/2`: starting, running until a method must be asked, and taking its answer.

use std::ops::Range;
use std::sync::Arc;

use super::matcher;
use super::object::Object;
use super::workspace::{Entry, Facts, Field, Workspace};
use crate::load::g3::{self, Grammar};
use crate::machine::Machine;
use crate::term::{Cell, Exception, Result, atom};

/// `'$g3_start'/3`. The workspace is also the value of a backtrackable global, for [`current`].
pub(super) fn start(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let grammar = g3::grammar(m)?;
    let words = m.heap.list(args[0])?;
    let outer = m.backtrackable(grammar.workspace).unwrap_or(Cell::NIL);
    let workspace = Workspace::new(&mut m.heap, &grammar, words.len(), args[1] == Cell::TRUE, outer);
    workspace.field(Field::Words).set(m, args[0]);
    m.set_backtrackable(grammar.workspace, workspace.term);
    let name = m.atoms.intern("word");
    for (at, word) in words.into_iter().enumerate() {
        let malformed =
            || Exception::expected("word", word).because("a word is word(Class, Surface, Features)");
        let [class, surface, features] = m.heap.matches(word, name).ok_or_else(malformed)?;
        let class = class.as_atom().ok_or_else(|| Exception::expected("atom", class))?;
        if surface.is_var() || surface.is_compound() {
            return Err(Exception::expected("atomic", surface));
        } else if m.heap.skip_list(features).1 != Cell::NIL {
            return Err(Exception::expected("list", features));
        }
        let (from, to) = (Cell::size(at), Cell::size(at + 1));
        let object = Object { from, to, class, origin: surface, parts: Cell::NIL, features, serial: at };
        let (object, class) = (object.write(&mut m.heap, &grammar), grammar.classes.id(class));
        let facts = Facts { object, serial: at, from: at, to: at + 1, class, rule: 0, chain: 0 };
        let entry = Entry::new(&mut m.heap, &facts, &[]);
        workspace.add(m, &grammar, entry);
    }
    Ok(m.unify(args[2], workspace.term))
}

fn resume(m: &mut Machine, term: Cell) -> Result<(Arc<Grammar>, Workspace)> {
    let grammar = g3::grammar(m)?;
    let stale =
        || Exception::error("system_error", &[], None).because("the grammar was reloaded during the parse");
    let workspace = Workspace::read(&m.heap, &grammar, term).ok_or_else(stale)?;
    Ok((grammar, workspace))
}

/// `'$g3_run'/3`. The request is `ask(Method, Candidates)` or `done(Objects)`.
pub(super) fn run(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (grammar, workspace) = resume(m, args[0])?;
    let mut candidates: Vec<Entry> = workspace.field(Field::Candidates).entries(&m.heap).collect();
    let mut methods =
        workspace.field(Field::Method).number(&m.heap)..workspace.field(Field::MethodsEnd).number(&m.heap);
    let request = loop {
        if let Some(request) = ask(m, &grammar, workspace, &candidates, methods) {
            break request;
        }
        candidates.sort_unstable_by_key(|entry| entry.facts(&m.heap).serial);
        for &candidate in &candidates {
            apply(m, &grammar, workspace, candidate);
        }
        let Some(round) = next_round(m, &grammar, workspace)? else {
            m.set_backtrackable(grammar.workspace, workspace.field(Field::Outer).get(&m.heap));
            let objects = workspace.valid_objects(&mut m.heap);
            break m.compound("done", &[objects]);
        };
        (candidates, methods) = round;
    };
    let mut events = Vec::new();
    if workspace.is_traced(&m.heap) {
        events = m.heap.list(workspace.field(Field::Events).get(&m.heap))?;
        workspace.field(Field::Events).set(m, Cell::NIL);
    }
    let events = m.heap.list_of(events.into_iter().rev());
    Ok(m.unify(args[1], events) && m.unify(args[2], request))
}

/// The candidates and the methods of the first group that has anything new, in this stage or a later one.
fn next_round(
    m: &mut Machine,
    grammar: &Grammar,
    workspace: Workspace,
) -> Result<Option<(Vec<Entry>, Range<usize>)>> {
    let current = workspace.field(Field::Stage);
    for stage in current.number(&m.heap)..grammar.stage_count {
        current.set_number(m, stage);
        for group in &grammar.groups {
            let candidates = matcher::candidates(m, grammar, workspace, group)?;
            if !candidates.is_empty() {
                return Ok(Some((candidates, group.methods.clone())));
            }
        }
        m.count_inference()?;
    }
    Ok(None)
}

/// Stops at the first of these methods whose set has a candidate, if there is one.
fn ask(
    m: &mut Machine,
    grammar: &Grammar,
    workspace: Workspace,
    candidates: &[Entry],
    methods: Range<usize>,
) -> Option<Cell> {
    let (number, offered) = methods.clone().find_map(|number| {
        let rules = &grammar.set_of(&grammar.set_methods[number]).rules;
        let facts = candidates.iter().map(|entry| entry.facts(&m.heap));
        let offered: Vec<Cell> =
            facts.filter(|facts| rules.contains(&facts.rule)).map(|facts| facts.object).collect();
        (!offered.is_empty()).then_some((number, offered))
    })?;
    let waiting = m.heap.list_of(candidates.iter().map(|entry| entry.0));
    workspace.field(Field::Candidates).set(m, waiting);
    workspace.field(Field::Method).set_number(m, number);
    workspace.field(Field::MethodsEnd).set_number(m, methods.end);
    let method = &grammar.set_methods[number];
    let closure = m.heap.load(&method.closure);
    let request = [m.heap.compound(atom::COLON, &[method.module.into(), closure]), m.heap.list_of(offered)];
    if workspace.is_traced(&m.heap) {
        let set = grammar.set_of(method).name.map_or(Cell::NIL, Cell::atom);
        workspace.note(m, "asked", &[set, closure, request[1]]);
    }
    Some(m.compound("ask", &request))
}

/// `'$g3_choose'/2`: keeps the candidates that the waiting method chose, in its order, and those of other sets.
pub(super) fn choose(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (grammar, workspace) = resume(m, args[0])?;
    let number = workspace.field(Field::Method).number(&m.heap);
    let Some(method) = grammar.set_methods.get(number) else { return Ok(false) };
    let rules = &grammar.set_of(method).rules;
    let waiting = workspace.field(Field::Candidates).entries(&m.heap);
    let (mut offered, mut kept): (Vec<Entry>, Vec<Entry>) =
        waiting.partition(|entry| rules.contains(&entry.facts(&m.heap).rule));
    offered.sort_unstable_by_key(|entry| entry.facts(&m.heap).serial);
    let mut is_chosen = vec![false; offered.len()];

    if m.heap.skip_list(args[1]).1 != Cell::NIL {
        return Err(Exception::type_error("list", args[1]).because(returned(m, &grammar, number, "no list")));
    }
    for chosen in m.heap.list(args[1])? {
        let object = Object::read(&m.heap, &grammar, chosen);
        let at = object.and_then(|object| {
            offered.binary_search_by_key(&object.serial, |entry| entry.facts(&m.heap).serial).ok()
        });
        // It may be a copy, as from findall/3.
        let Some(at) = at.filter(|&at| m.can_unify(chosen, offered[at].facts(&m.heap).object)) else {
            let what = object
                .map(|object| object.describe(m, &grammar))
                .transpose()?
                .unwrap_or_else(|| m.quote(chosen));
            let cause = returned(m, &grammar, number, &format!("{what}, which was no candidate"));
            return Err(Exception::domain("candidate", chosen).because(cause));
        };
        if !std::mem::replace(&mut is_chosen[at], true) {
            kept.push(offered[at]);
        }
    }
    if workspace.is_traced(&m.heap) {
        let closure = m.heap.load(&method.closure);
        for (entry, _) in offered.iter().zip(is_chosen).filter(|(_, is_chosen)| !is_chosen) {
            workspace.note(m, "dropped", &[entry.facts(&m.heap).object, closure]);
        }
    }
    let kept = m.heap.list_of(kept.iter().map(|entry| entry.0));
    workspace.field(Field::Candidates).set(m, kept);
    workspace.field(Field::Method).set_number(m, number + 1);
    Ok(true)
}

fn returned(m: &mut Machine, grammar: &Grammar, method: usize, what: &str) -> String {
    let method = &grammar.set_methods[method];
    let closure = m.heap.load(&method.closure);
    let place = m.store.describe(method.place).unwrap_or_default();
    format!("the method {} at {place} returned {what}", m.quote(closure))
}

/// Makes a candidate an object, unless one of its parts has been invalidated in this round.
fn apply(m: &mut Machine, grammar: &Grammar, workspace: Workspace, candidate: Entry) {
    let Facts { object, rule, .. } = candidate.facts(&m.heap);
    let elements = &grammar.rules[rule].elements;
    let mut parts = (0..elements.len()).map(|at| candidate.part(&m.heap, at));
    if let Some(gone) = parts.find(|part| !part.is_valid(&m.heap)) {
        return workspace.note(m, "skipped", &[object, gone.facts(&m.heap).object]);
    }
    workspace.add(m, grammar, candidate);
    workspace.note(m, "made", &[object]);
    for (at, _) in elements.iter().enumerate().filter(|(_, element)| element.invalidates) {
        let part = candidate.part(&m.heap, at);
        part.invalidate(m);
        workspace.note(m, "invalidated", &[part.facts(&m.heap).object]);
    }
}

/// `'$g3_current'/2`: the `words` or the valid `objects` of the innermost parse in progress, if there is one.
pub(super) fn current(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let key = g3::grammar(m)?.workspace;
    let Some(term) = m.backtrackable(key).filter(|&term| term != Cell::NIL) else { return Ok(false) };
    let (_, workspace) = resume(m, term)?;
    let wants_words = args[0] == m.atom("words");
    let list = if wants_words {
        workspace.field(Field::Words).get(&m.heap)
    } else {
        workspace.valid_objects(&mut m.heap)
    };
    Ok(m.unify(args[1], list))
}
