//! Clauses that a cut keeps every call from, and predicates that nothing can call.

use hashbrown::{HashMap, HashSet};

use super::reading::Directive;
use super::survey::Survey;
use super::{Finding, first_place, name, sites};
use crate::load::{Loader, g3};
use crate::machine::Machine;
use crate::store::{Clause, Place, PredId};
use crate::term::{Atom, Cell, Result, Stored, Tag, atom};

/// The predicates that the system calls in any module.
const HOOKS: &[&str] = &["contradiction", "term_expansion"];

/// A head in prefix order. Its variables are numbered as they first appear.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Symbol {
    Variable(usize),
    /// A constant, or a functor with so many terms after it.
    Other(Cell, usize),
}

/// None for a head that shared parts make larger than its cells.
fn symbols(clause: &Clause) -> Option<Vec<Symbol>> {
    let (term, mut symbols, mut numbers) = (&clause.term, Vec::new(), HashMap::new());
    let mut pending = vec![clause.head()];
    while let Some(cell) = pending.pop().map(|cell| term.resolve(cell)) {
        let (parts, next) = (&term.cells()[term.arg_range(cell)], numbers.len());
        symbols.push(match crate::store::top_key(term, cell) {
            Some(key) => Symbol::Other(key, parts.len()),
            None => Symbol::Variable(*numbers.entry(cell).or_insert(next)),
        });
        pending.extend(parts.iter().rev());
        if symbols.len() > term.cells().len() {
            return None;
        }
    }
    Some(symbols)
}

/// A discrimination tree of heads (McCune 1992), which finds a generalization without trying each one.
#[derive(Default)]
struct Heads {
    children: HashMap<(usize, Symbol), usize>,
    ends: HashMap<usize, Place>,
}

impl Heads {
    fn insert(&mut self, head: &[Symbol], place: Place) {
        let end = head.iter().fold(0, |node, &symbol| {
            let new = self.children.len() + 1;
            *self.children.entry((node, symbol)).or_insert(new)
        });
        self.ends.entry(end).or_insert(place);
    }

    fn generalization(&self, m: &mut Machine, head: &[Symbol]) -> Result<Option<Place>> {
        // Where the term that starts at each symbol ends.
        let mut ends = vec![0; head.len()];
        for (at, symbol) in head.iter().enumerate().rev() {
            let parts = if let Symbol::Other(_, parts) = *symbol { parts } else { 0 };
            ends[at] = (0..parts).fold(at + 1, |next, _| ends[next]);
        }
        // A node, how much of the head it has matched, and the values of the variables on the way to it.
        let mut pending = vec![(0, 0, Vec::<&[Symbol]>::new())];
        while let Some((node, at, values)) = pending.pop() {
            m.count_inference()?;
            let Some(&symbol) = head.get(at) else { return Ok(self.ends.get(&node).copied()) };
            let (term, child) = (&head[at..ends[at]], |symbol| self.children.get(&(node, symbol)).copied());
            for (number, _) in values.iter().enumerate().filter(|(_, value)| **value == term) {
                pending.extend(child(Symbol::Variable(number)).map(|next| (next, ends[at], values.clone())));
            }
            let fresh = child(Symbol::Variable(values.len()));
            pending.extend(fresh.map(|next| (next, ends[at], [&values[..], &[term]].concat())));
            if matches!(symbol, Symbol::Other(..)) {
                pending.extend(child(symbol).map(|next| (next, at + 1, values)));
            }
        }
        Ok(None)
    }
}

fn cuts_at_once(clause: &Clause) -> bool {
    let first = |&goal: &Cell| clause.term.matches(goal, atom::COMMA).map(|[first, _]| first);
    std::iter::successors(Some(clause.body()), first).last() == Some(atom::CUT.into())
}

/// The clauses whose heads are instances of an earlier one that cuts at once.
pub(super) fn clauses(m: &mut Machine, survey: &Survey) -> Result<Vec<Finding>> {
    let mut findings = Vec::new();
    for &pred in &survey.preds {
        let table = m.store[pred].clauses();
        if m.store[pred].dynamic || !table.has_rules() {
            continue;
        }
        let clauses = table.iter().map(|(_, clause)| clause).skip_while(|clause| !cuts_at_once(clause));
        let mut committing = Heads::default();
        for clause in clauses.cloned().collect::<Vec<_>>() {
            let Some(head) = symbols(&clause) else { continue };
            if let Some(earlier) = committing.generalization(m, &head)? {
                let (name, earlier) = (name(m, pred), sites::nearby(m, earlier, clause.place));
                let message = format!(
                    "this clause of {name} is unreachable: the one {earlier} matches first, and cuts"
                );
                findings.push(Finding::warning(clause.place, message));
            } else if cuts_at_once(&clause) {
                committing.insert(&head, clause.place);
            }
        }
    }
    Ok(findings)
}

/// A module's private predicates whose names nothing reachable so much as mentions. Any mention counts,
/// since a goal may be passed as data. Other files may still call one by its module, so these are notes.
pub(super) fn predicates(m: &mut Machine, survey: &Survey, directives: &[Directive]) -> Vec<Finding> {
    let program = m.state::<Loader>().program.clone();
    let exported: HashSet<_> =
        program.exports.iter().flat_map(|(&module, all)| all.iter().map(move |&one| (module, one))).collect();
    let is_private = |&pred: &PredId| {
        let (own, file) = (&m.store[pred], m.store.file_name(first_place(m, pred)));
        // A module that exports nothing is there to be called by its name.
        program.exports.get(&own.module).is_some_and(|exports| !exports.is_empty())
            && !exported.contains(&(own.module, own.functor))
            && !own.dynamic
            && !program.multifile.contains(&pred)
            && !HOOKS.contains(&m.atoms.text(own.functor.name()))
            && file.is_some_and(|file| !g3::is_grammar(file))
    };
    let (private, public): (Vec<PredId>, Vec<PredId>) =
        survey.preds.iter().partition(|pred| is_private(pred));
    let mut unmentioned: HashMap<Atom, Vec<PredId>> = HashMap::new();
    for pred in private {
        unmentioned.entry(m.store[pred].functor.name()).or_default().push(pred);
    }
    let terms = |pred: PredId| m.store[pred].clauses().iter().map(|(_, clause)| &clause.term);
    let mut pending: Vec<&Stored> = public.into_iter().flat_map(terms).collect();
    pending.extend(directives.iter().map(|directive| &directive.goal));
    while let Some(term) = pending.pop().filter(|_| !unmentioned.is_empty()) {
        let names = term.cells().iter().filter(|cell| matches!(cell.tag(), Tag::Atom | Tag::Struct));
        for functor in names.filter_map(|&cell| term.functor(cell)) {
            pending.extend(unmentioned.remove(&functor.name()).into_iter().flatten().flat_map(terms));
        }
    }
    let finding = |pred| {
        let message = format!("{} is unreachable: it is not exported, and nothing calls it", name(m, pred));
        Finding::note(first_place(m, pred), message)
    };
    unmentioned.into_values().flatten().map(finding).collect()
}
