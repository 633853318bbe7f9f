//! Reading one file, with those that it includes, term by term.

use std::sync::Arc;

use hashbrown::HashMap;

use super::diagnostic::{Site, report};
use super::directives::Condition;
use super::loader::{Frame, Initialization, Origin, Tolerated};
use super::messages::abbreviate;
use super::{Diagnostic, Loader, Severity, check, dcg, describe_ball, g3};
use crate::machine::Machine;
use crate::store::{Definition, End, Place, PredId};
use crate::syntax::{Position, ReadTerm, Reader};
use crate::term::{Atom, Cell, Exception, Functor, Result, Stop, atom};

/// How many files may be open within one another.
const MAX_DEPTH: usize = 50;
/// How many terms are read between looks at the limits.
const TICK: usize = 256;

/// A term's place in the text being read.
#[derive(Clone, Copy)]
pub(super) struct At<'a> {
    name: &'a Arc<str>,
    text: &'a str,
    file: u32,
    position: Position,
}

impl At<'_> {
    pub(super) fn site(self) -> Site {
        Site::new(self.name, self.text, self.position)
    }

    pub(super) fn place(self) -> Place {
        Place { file: self.file, line: self.position.line as u32, column: self.position.column as u32 }
    }

    fn warn(self, m: &mut Machine, message: String) {
        report(m, Diagnostic::new(Severity::Warning, self.site(), message));
    }
}

/// The loading of one file.
pub(super) struct Unit {
    pub(super) module: Atom,
    /// Ours: its clauses have no places, and nothing of the user's applies to it.
    pub(super) is_library: bool,
    /// Its index among the loaded files.
    pub(super) record: Option<usize>,
    /// Where it declared its module.
    pub(super) header: Option<Site>,
    pub(super) conditions: Vec<Condition>,
    /// The predicates given clauses so far, and whether those were found scattered.
    pub(super) defined: HashMap<PredId, bool>,
    last: Option<PredId>,
    /// `term_expansion/2`, and the end of a file.
    expansion: Option<Functor>,
    end_of_file: Cell,
}

impl Unit {
    pub(super) fn new(module: Atom, is_library: bool) -> Unit {
        Unit {
            module,
            is_library,
            record: None,
            header: None,
            conditions: Vec::new(),
            defined: HashMap::new(),
            last: None,
            expansion: None,
            end_of_file: Cell::NIL,
        }
    }

    /// Reads the text, and then runs its initialization goals.
    pub(super) fn load(mut self, m: &mut Machine, origin: Origin, text: &str) -> Result<()> {
        self.expansion = (!self.is_library).then(|| Functor::new(m.atoms.intern_pinned("term_expansion"), 2));
        self.end_of_file = m.atoms.intern_pinned("end_of_file").into();
        let tolerated = m.state::<Loader>().tolerated;
        let outcome = self.within(m, &origin, |unit, m| {
            unit.read(m, &origin, text)?;
            unit.check_exports(m);
            initialize(m)
        });
        m.state::<Loader>().tolerated = tolerated;
        if let Some(index) = self.record {
            m.state::<Loader>().program_mut().files[index].predicates = self.defined.into_keys().collect();
        }
        outcome
    }

    /// Does `work` with a file as the one being loaded. Goals that it leaves deferred pass to the outer file.
    pub(super) fn within(
        &mut self,
        m: &mut Machine,
        origin: &Origin,
        work: impl FnOnce(&mut Unit, &mut Machine) -> Result<()>,
    ) -> Result<()> {
        let frames = &mut m.state::<Loader>().frames;
        if frames.len() > MAX_DEPTH && !self.is_library {
            return Err(Exception::resource("nested_files"));
        }
        let (site, place) = Default::default();
        frames.push(Frame {
            path: origin.path.clone(),
            module: self.module,
            site,
            place,
            initializations: Vec::new(),
        });
        let outcome = work(self, m);
        let frames = &mut m.state::<Loader>().frames;
        if let (Some(inner), Some(outer), Ok(())) = (frames.pop(), frames.last_mut(), &outcome) {
            outer.initializations.extend(inner.initializations);
        }
        outcome
    }

    pub(super) fn read(&mut self, m: &mut Machine, origin: &Origin, text: &str) -> Result<()> {
        let file = if self.is_library { 0 } else { m.store.file_number(&origin.name) };
        if let Some(checking) = m.state::<Loader>().checking.as_mut().filter(|_| !self.is_library) {
            checking.texts.insert(file, text.into());
        }
        let mut at = At { name: &origin.name, text, file, position: Position::START };
        let (mut reader, open_conditions) = (Reader::new(text).script(), self.conditions.len());
        let mut grammar = g3::is_grammar(&origin.name).then(|| g3::Reader::new(m, text, file));
        for count in 1.. {
            if count % TICK == 0 {
                m.budget.check()?;
                m.check_memory(0)?;
            }
            let top = m.heap.top();
            m.atoms.loading = true;
            let read = match &mut grammar {
                Some(grammar) => grammar.read(m, self.module, self.is_skipping()),
                None => reader.read(&mut m.heap, &mut m.atoms, &m.syntax),
            };
            m.atoms.loading = false;
            match read {
                Ok(Some(read)) if read.term != self.end_of_file || self.is_skipping() => {
                    at.position = read.position();
                    self.term(m, &read, at).or_else(|error| report_exception(m, at.site(), error))?;
                }
                Ok(_) => break,
                Err(_) if self.is_skipping() => {}
                Err(error) => report(m, Diagnostic::syntax(&origin.name, text, &error)),
            }
            m.heap.cells.truncate(top);
        }
        self.close_conditions(m, open_conditions);
        for (position, message) in grammar.map(|grammar| grammar.finish(m)).unwrap_or_default() {
            report(m, Diagnostic::new(Severity::Error, At { position, ..at }.site(), message));
        }
        self.expand(m, self.end_of_file, at).or_else(|error| report_exception(m, at.site(), error))
    }

    fn term(&mut self, m: &mut Machine, read: &ReadTerm, at: At<'_>) -> Result<()> {
        let directive = directive(m, read.term);
        if directive.map_or(Ok(false), |goal| self.conditional(m, goal, at))? || self.is_skipping() {
            return Ok(());
        }
        let is_singleton = |(name, _, count): &&(String, Cell, usize)| *count == 1 && !name.starts_with('_');
        let names: Vec<&str> =
            read.variables.iter().filter(is_singleton).map(|variable| &*variable.0).collect();
        if !names.is_empty() && directive.is_none() && !self.tolerated(m).singletons {
            at.warn(
                m,
                format!("singleton variable{}: {}", if names.len() > 1 { "s" } else { "" }, names.join(", ")),
            );
        }
        self.expand(m, read.term, at)
    }

    fn tolerated(&self, m: &mut Machine) -> Tolerated {
        if self.is_library {
            Tolerated { singletons: true, discontiguous: true }
        } else {
            m.state::<Loader>().tolerated
        }
    }

    /// Tells built-ins where the goal about to run stands.
    pub(super) fn publish(&self, m: &mut Machine, at: At<'_>) {
        if let Some(frame) = m.state::<Loader>().frames.last_mut() {
            (frame.site, frame.place, frame.module) = (at.site(), at.place(), self.module);
        }
    }

    fn expand(&mut self, m: &mut Machine, term: Cell, at: At<'_>) -> Result<()> {
        if self.expansion.is_none_or(|hook| m.store.visible(self.module, hook).is_none()) {
            return self.add(m, term, at);
        }
        self.publish(m, at);
        let expanded = term_expansion(m, self.module, term)?;
        for term in m.heap.list(expanded).unwrap_or_else(|_| vec![expanded]) {
            self.add(m, term, at).or_else(|error| report_exception(m, at.site(), error))?;
        }
        Ok(())
    }

    fn add(&mut self, m: &mut Machine, term: Cell, at: At<'_>) -> Result<()> {
        if let Some(goal) = directive(m, term) {
            return self.directive(m, goal, at);
        }
        if term == self.end_of_file {
            return Ok(());
        }
        let (module, mut clause) = m.strip_module(self.module, term);
        let is_grammar = m.heap.matches::<2>(clause, atom::DCG_ARROW).is_some();
        if is_grammar {
            clause = dcg::translate_rule(&mut m.heap, clause)?;
        }
        let (pred, stored) = m.prepare_clause(module, clause).map_err(|error| explain(m, clause, error))?;
        if self.last != Some(pred) {
            self.enter(m, pred, at);
        }
        m.store[pred].nonterminal |= is_grammar;
        m.add_clause(pred, stored, at.place(), End::Back);
        Ok(())
    }

    /// Starts on a run of clauses for a predicate.
    fn enter(&mut self, m: &mut Machine, pred: PredId, at: At<'_>) {
        self.last = Some(pred);
        let is_first = !self.defined.contains_key(&pred);
        let warned = self.defined.entry(pred).or_insert(false);
        if *warned || self.is_library || m.store[pred].dynamic {
            return;
        }
        let program = &m.state::<Loader>().program;
        let [multifile, discontiguous, imported] =
            [&program.multifile, &program.discontiguous, &program.imported].map(|set| set.contains(&pred));
        let earlier =
            m.store[pred].clauses().iter().next().and_then(|(_, clause)| m.store.describe(clause.place));
        let complaint = match (m.store[pred].definition, earlier) {
            _ if multifile => return,
            (_, Some(earlier)) if !is_first => {
                *warned = true;
                if discontiguous || self.tolerated(m).discontiguous {
                    return;
                }
                format!("is discontiguous: its first clause is at {earlier}")
            }
            (_, Some(earlier)) => {
                m.redefine(pred, Definition::Clauses);
                format!("is redefined: its clauses at {earlier} are replaced, since it is not multifile")
            }
            (Definition::Link(source), _) if imported => {
                m.state::<Loader>().program_mut().imported.remove(&pred);
                format!("overrides the one imported from {}", m.atoms.text(m.store[source].module))
            }
            (Definition::Foreign(_), _) => "is redefined: it was a Rust predicate".into(),
            _ => return,
        };
        if !m.atoms.text(m.store[pred].functor.name()).starts_with('$') {
            let name = m.indicator(pred);
            at.warn(m, format!("{} {complaint}", abbreviate(m, name)));
        }
    }
}

fn directive(m: &Machine, term: Cell) -> Option<Cell> {
    match m.heap.callable(term)? {
        (atom::NECK | atom::QUERY, &[goal]) => Some(m.heap.resolve(goal)),
        _ => None,
    }
}

/// A clause for `,/2` is nearly always a slip of punctuation.
fn explain(m: &Machine, clause: Cell, error: Exception) -> Exception {
    let [head, _] = m.heap.matches(clause, atom::NECK).unwrap_or([clause; 2]);
    if m.heap.functor(head) == Some(Functor::COMMA) {
        error.because("is a `.` typed for a `,`, or the reverse?")
    } else {
        error
    }
}

/// A copy of what the module's or the user's `term_expansion/2` makes of a term, or else the term.
pub(crate) fn term_expansion(m: &mut Machine, module: Atom, term: Cell) -> Result<Cell> {
    let hook = Functor::new(m.atoms.intern_pinned("term_expansion"), 2);
    if m.store.visible(module, hook).is_none() {
        return Ok(term);
    }
    let result = m.heap.var();
    let goal = m.heap.compound(hook.name(), &[term, result]);
    let goal = m.qualified(module, goal);
    let found = check::confined(m, goal, |m| run(m, goal, |m| m.heap.store(result)))?;
    Ok(found.map_or(term, |stored| m.heap.load(&stored)))
}

/// Proves a goal once, takes what is wanted from the answer, and undoes it.
pub(super) fn run<T>(m: &mut Machine, goal: Cell, take: impl FnOnce(&mut Machine) -> T) -> Result<Option<T>> {
    let mut query = m.open(goal);
    let outcome = match m.next_answer(&mut query) {
        Ok(found) => Ok(found.then(|| take(m))),
        Err(error) => Err(m.ball(error).map(|ball| m.heap.store(ball))),
    };
    m.discard(query);
    outcome.map_err(|ball| ball.map_or_else(Exception::from, |ball| Exception::ball(m.heap.load(&ball))))
}

/// Runs a directive's goal, and warns if it fails.
pub(super) fn run_goal(m: &mut Machine, goal: Cell, site: impl FnOnce() -> Site) -> Result<bool> {
    let proved = run(m, goal, |_| ())?.is_some();
    if !proved {
        report(
            m,
            Diagnostic::new(Severity::Warning, site(), format!("the goal failed: {}", abbreviate(m, goal))),
        );
    }
    Ok(proved)
}

/// Reports an exception, or passes it on if it stops the query.
fn report_exception(m: &mut Machine, site: Site, error: Exception) -> Result<()> {
    let ball = m.ball(error)?;
    report(m, Diagnostic::new(Severity::Error, site, describe_ball(m, ball)));
    Ok(())
}

/// Runs the goals that the file has deferred, and last any main goal.
fn initialize(m: &mut Machine) -> Result<()> {
    for main in [false, true] {
        while let Some(frame) = m.state::<Loader>().frames.last_mut()
            && let Some(index) = frame.initializations.iter().position(|next| next.is_main == main)
        {
            let Initialization { goal, site, .. } = frame.initializations.remove(index);
            frame.site = site.clone();
            let (top, goal) = (m.heap.top(), m.heap.load(&goal));
            let proved = run_goal(m, goal, || site.clone())
                .or_else(|error| report_exception(m, site, error).map(|()| false))?;
            m.heap.cells.truncate(top);
            if main && !m.settings.sandbox {
                return Err(
                    Stop::Halt(if m.state::<Loader>().errors > 0 { 2 } else { i32::from(!proved) }).into()
                );
            }
        }
    }
    Ok(())
}
