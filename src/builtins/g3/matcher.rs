//! Finding a round's candidates, semi-naively: only matches with a part that is new to their rule.
//!
//! Each match is found once, from its leftmost new part, by looking left among old objects and right
//! among all. A neighbour comes from the index of positions, and a remote part from that of classes.

use smallvec::SmallVec;

use super::loops;
use super::object::{Object, describe_rule};
use super::workspace::{Entry, Facts, Field, Slot, Workspace};
use crate::load::g3::{Grammar, Group};
use crate::machine::Machine;
use crate::term::{Cell, Exception, Fault, Functor, Result, atom};

/// How many objects are looked at between checks of the limits.
const CHECK_INTERVAL: usize = 1 << 12;
/// The heap that a candidate takes, roughly.
const CANDIDATE_BYTES: usize = 256;

#[derive(Clone, Copy)]
struct Part {
    /// Start, end and serial: the order of candidates.
    key: (usize, usize, usize),
    entry: Entry,
}

struct Match {
    rule: usize,
    parts: SmallVec<[Part; 2]>,
}

struct Search<'a> {
    m: &'a Machine,
    grammar: &'a Grammar,
    workspace: Workspace,
    rule: usize,
    /// The element of the leftmost new part, and the serial from which parts are new.
    anchor: usize,
    mark: usize,
    parts: SmallVec<[Part; 4]>,
    found: Vec<Match>,
    steps: usize,
}

/// The new candidates of a group's open sets that pass their guards: by rule, and then from the left.
pub(super) fn candidates(
    m: &mut Machine,
    grammar: &Grammar,
    workspace: Workspace,
    group: &Group,
) -> Result<Vec<Entry>> {
    let mut serial = workspace.field(Field::Serial).number(&m.heap);
    let stage = workspace.field(Field::Stage).number(&m.heap);
    let open = || group.sets.clone().filter(|&set| grammar.sets[set].stages.contains(&stage));
    let Some(oldest) =
        open().map(|set| workspace.mark(set).number(&m.heap)).min().filter(|&mark| mark < serial)
    else {
        return Ok(Vec::new());
    };
    let (parts, found) = (SmallVec::new(), Vec::new());
    let mut search = Search { m, grammar, workspace, rule: 0, anchor: 0, mark: 0, parts, found, steps: 0 };
    search.new_objects(group, stage, oldest)?;
    let mut found = search.found;
    for set in open() {
        workspace.mark(set).set_number(m, serial);
    }
    found.sort_unstable_by(|a, b| {
        a.rule
            .cmp(&b.rule)
            .then_with(|| a.parts.iter().map(|part| part.key).cmp(b.parts.iter().map(|part| part.key)))
    });
    let mut entries = Vec::with_capacity(found.len());
    for found in &found {
        if let Some(entry) = candidate(m, grammar, workspace, found, serial)? {
            entries.push(entry);
            serial += 1;
        }
    }
    workspace.field(Field::Serial).set_number(m, serial);
    Ok(entries)
}

impl Search<'_> {
    fn new_objects(&mut self, group: &Group, stage: usize, oldest: usize) -> Result<()> {
        let (heap, grammar) = (&self.m.heap, self.grammar);
        let rules = &grammar.sets[group.sets.start].rules;
        for entry in self.workspace.field(Field::Objects).entries(heap) {
            let Facts { serial, from, to, class, .. } = entry.facts(heap);
            if serial < oldest {
                break;
            }
            let Some(class) = class.filter(|_| entry.is_valid(heap)) else { continue };
            let uses = &grammar.uses(class).elements;
            let uses = &uses[uses.partition_point(|&(rule, _)| rule < rules.start)..];
            for &(number, anchor) in uses.iter().take_while(|&&(rule, _)| rule < rules.end) {
                let rule = &grammar.rules[number];
                (self.rule, self.anchor, self.mark) =
                    (number, anchor, self.workspace.mark(rule.set).number(heap));
                let may_have_old_parts = anchor == 0 || self.mark > 0;
                let lacks_a_class = || {
                    rule.elements
                        .iter()
                        .any(|element| self.workspace.of_class(element.class).get(heap) == Cell::NIL)
                };
                if serial >= self.mark
                    && may_have_old_parts
                    && grammar.sets[rule.set].stages.contains(&stage)
                    && !(rule.is_remote && lacks_a_class())
                {
                    self.parts.clear();
                    self.parts.resize(rule.elements.len(), Part { key: (from, to, serial), entry });
                    self.extend_left(anchor)?;
                }
            }
        }
        Ok(())
    }

    /// Finds the parts before element `at`, and then those after the anchor.
    fn extend_left(&mut self, at: usize) -> Result<()> {
        if at == 0 {
            return self.extend_right(self.anchor + 1);
        }
        let elements = &self.grammar.rules[self.rule].elements;
        let (start, mark) = (self.parts[at].key.0, self.mark);
        let index = if elements[at].remote {
            self.workspace.of_class(elements[at - 1].class)
        } else {
            self.workspace.ending_at(start)
        };
        let fits = |facts: &Facts| facts.to <= start && facts.serial < mark;
        self.each(index, at - 1, fits, |search| search.extend_left(at - 1))
    }

    /// Finds the parts from element `at` on.
    fn extend_right(&mut self, at: usize) -> Result<()> {
        let Some(element) = self.grammar.rules[self.rule].elements.get(at) else {
            self.found.push(Match { rule: self.rule, parts: SmallVec::from_slice(&self.parts) });
            return Ok(());
        };
        let end = self.parts[at - 1].key.1;
        let index = if element.remote {
            self.workspace.of_class(element.class)
        } else {
            self.workspace.starting_at(end)
        };
        self.each(index, at, |facts| facts.from >= end, |search| search.extend_right(at + 1))
    }

    /// Goes on with each object of an index that can be element `at`.
    fn each(
        &mut self,
        index: Slot,
        at: usize,
        fits: impl Fn(&Facts) -> bool,
        go_on: impl Fn(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let (heap, grammar) = (&self.m.heap, self.grammar);
        let wanted = grammar.rules[self.rule].elements[at].class;
        for entry in index.entries(heap) {
            self.steps += 1;
            if self.steps.is_multiple_of(CHECK_INTERVAL) {
                self.m.budget.check()?;
                check_memory(self.m, grammar, self.rule, self.found.len())?;
            }
            let facts = entry.facts(heap);
            if fits(&facts)
                && entry.is_valid(heap)
                && facts.class.is_some_and(|class| grammar.classes.is_a(class, wanted))
            {
                self.parts[at] = Part { key: (facts.from, facts.to, facts.serial), entry };
                go_on(self)?;
            }
        }
        Ok(())
    }
}

fn check_memory(m: &Machine, grammar: &Grammar, rule: usize, candidates: usize) -> Result<()> {
    let cause = || format!("too many candidates for {}", describe_rule(m, grammar, rule));
    m.check_memory(candidates * CANDIDATE_BYTES).map_err(|error| error.because(cause()))
}

/// The entry of a match, if it passes its guard.
fn candidate(
    m: &mut Machine,
    grammar: &Grammar,
    workspace: Workspace,
    found: &Match,
    serial: usize,
) -> Result<Option<Entry>> {
    let rule = &grammar.rules[found.rule];
    if serial.is_multiple_of(CHECK_INTERVAL) {
        check_memory(m, grammar, found.rule, 0)?;
    }
    m.count_inference()?;
    let top = m.heap.top();
    let entries: SmallVec<[Entry; 4]> = found.parts.iter().map(|part| part.entry).collect();
    let parts: SmallVec<[Cell; 4]> = entries.iter().map(|entry| entry.facts(&m.heap).object).collect();
    let (from, to) = (found.parts[0].key.0, found.parts[parts.len() - 1].key.1);
    let features = if rule.has_features { m.heap.var() } else { Cell::NIL };
    let object = Object {
        from: Cell::size(from),
        to: Cell::size(to),
        class: grammar.classes.name(rule.class),
        origin: Cell::size(found.rule),
        parts: m.heap.list_of(parts.iter().copied()),
        features,
        serial,
    }
    .write(&mut m.heap, grammar);

    if let Some(guard) = rule.guard {
        let goal = m.heap.open(Functor::new(guard.name, 2 + parts.len()));
        m.heap.cells.extend([object, features].iter().chain(&parts));
        let goal = m.qualified(guard.module, goal);
        let passed = prove(m, goal, features);
        if !passed.map_err(|error| blame(m, grammar, found.rule, error))? {
            m.heap.cells.truncate(top);
            return Ok(None);
        }
    }
    let chain = if let [only] = entries[..] { only.facts(&m.heap).chain + 1 } else { 0 };
    let facts = Facts { object, serial, from, to, class: Some(rule.class), rule: found.rule, chain };
    let entry = Entry::new(&mut m.heap, &facts, &entries);
    loops::check(m, grammar, workspace, entry, &entries)?;
    Ok(Some(entry))
}

/// Proves a guard once. Its bindings are kept only if there are features to take from them.
fn prove(m: &mut Machine, guard: Cell, features: Cell) -> Result<bool> {
    let mut query = m.open(guard);
    match m.next_answer(&mut query) {
        Ok(true) if features != Cell::NIL => {
            m.commit(query)?;
            let is_list = m.heap.skip_list(features).1 == Cell::NIL;
            if is_list { Ok(true) } else { Err(Exception::type_error("list", features)) }
        }
        Ok(passed) => {
            m.discard(query);
            Ok(passed)
        }
        Err(error) => m.commit(query).and(Err(error)),
    }
}

/// Adds the rule to the message of an error that its guard has raised.
#[cold]
fn blame(m: &mut Machine, grammar: &Grammar, rule: usize, error: Exception) -> Exception {
    let note = format!("in the guard of {}", describe_rule(m, grammar, rule));
    let Fault::Ball(ball) = *error.0 else { return error.because(note) };
    let Some([formal, context]) = m.heap.matches(ball, atom::ERROR) else { return error };
    let Some([culprit, said]) = m.heap.matches(context, atom::CONTEXT) else { return error };
    let message = match said.as_atom() {
        Some(said) => m.atom(&format!("{}, {note}", m.atoms.text(said))),
        None if said.is_var() => m.atom(&note),
        None => return error,
    };
    let context = m.heap.compound(atom::CONTEXT, &[culprit, message]);
    Exception::ball(m.heap.compound(atom::ERROR, &[formal, context]))
}
