//! The ordinary clauses that mean something to a grammar, and the checks that need the whole file.

use hashbrown::HashSet;

use super::grammar::STANDARD_MESSAGES;
use super::scanner::{Mistake, Scanned, Scanner};
use super::source::{Callee, ClassMethod, Mention, Problem};
use super::{Reader, link, source_mut};
use crate::machine::Machine;
use crate::syntax::{Position, ReadTerm};
use crate::term::{Atom, Cell, Functor, atom};

impl Reader<'_> {
    /// Takes note of `class(Sub, Super)` and `Class:Method`, and passes every clause on.
    pub(super) fn declare(&mut self, m: &mut Machine, module: Atom, read: ReadTerm) -> Scanned<()> {
        let mut clause = read.term;
        let [head, body] = m.heap.matches(clause, atom::NECK).unwrap_or([clause, Cell::TRUE]);
        if let Some(classes) = m.heap.matches::<2>(head, atom::CLASS) {
            let ([Some(sub), Some(parent)], Cell::TRUE) = (classes.map(Cell::as_atom), body) else {
                return Err(self.refusal("class/2 must be a fact about two atoms: class(Sub, Super)"));
            };
            if std::mem::replace(&mut self.has_classes, true) {
                let sub = Mention { name: m.atoms.pin(sub), place: self.place(self.start) };
                let parent = m.atoms.pin(parent);
                source_mut(m, self.file).subclasses.push((sub, parent));
            } else {
                // The directive goes first, and the fact is read again.
                self.scanner = Scanner::new(self.text, self.start);
                clause = scatter_classes(m);
            }
        } else if let Some([class, method]) = m.heap.matches(head, atom::COLON)
            && class != Cell::atom(atom::USER)
        {
            let head = self.class_method(m, module, class, method)?;
            clause = if body == Cell::TRUE { head } else { m.heap.compound(atom::NECK, &[head, body]) };
        }
        self.ready = Some(self.generated(clause, self.start, read.variables));
        Ok(())
    }

    /// Declares a method, and returns its head as that of the predicate `'Class:method'`.
    fn class_method(&mut self, m: &mut Machine, module: Atom, class: Cell, method: Cell) -> Scanned<Cell> {
        let class = match class.as_atom() {
            None if Scanner::new(self.text, self.start).is("_") => None,
            None => return Err(self.refusal("a method belongs to a class, which is an atom, or to `_`")),
            Some(name) => Some(m.atoms.pin(name)),
        };
        let Some((name, args @ [_, ..])) = m.heap.callable(method) else {
            return Err(self.refusal("a method's first argument is its object: Class:method(Me)"));
        };
        let (message, args) = (Functor::new(m.atoms.pin(name), args.len() - 1), args.to_vec());
        let name = format!("{}:{}", class.map_or("_", |class| m.atoms.text(class)), m.atoms.text(name));
        let callee = Callee { module, name: m.atoms.intern_pinned(&name) };
        source_mut(m, self.file).class_methods.push(ClassMethod { class, message, callee });
        Ok(m.heap.compound(callee.name, &args))
    }

    fn refusal(&self, message: &str) -> Mistake {
        Mistake { at: self.start, message: message.into() }
    }

    /// The mistakes that show once all the file's clauses are loaded, in the order of their lines.
    pub(crate) fn finish(self, m: &mut Machine) -> Vec<(Position, String)> {
        let mut problems = self.unknown_set_methods(m);
        match link(m) {
            Err(found) => problems.extend(found),
            Ok(grammar) => {
                let mut known: HashSet<Atom> = grammar.messages().map(Functor::name).collect();
                known.extend(STANDARD_MESSAGES);
                let unknown = self.messages.iter().filter(|message| !known.contains(&message.name));
                problems.extend(unknown.map(|&Mention { name, place }| Problem {
                    place,
                    message: format!("unknown method {}: no class defines it", m.quote(name.into())),
                }));
            }
        }
        problems.retain(|problem| problem.place.file == self.file);
        problems.sort_by_key(|problem| (problem.place.line, problem.place.column));
        let mut position = Position::START;
        let mut starts = self.text.char_indices().map(|(at, _)| at);
        let located = |Problem { place, message }| {
            let (line, column) = (place.line as usize, place.column as usize);
            while (position.line, position.column) < (line, column)
                && let Some(at) = starts.next()
            {
                position.advance(self.text, at);
            }
            (position, message)
        };
        problems.into_iter().map(located).collect()
    }

    fn unknown_set_methods(&self, m: &mut Machine) -> Vec<Problem> {
        let methods = source_mut(m, self.file).set_methods.clone();
        let unknown = methods.iter().filter_map(|method| {
            let closure = method.closure.functor(method.closure.root())?;
            let called = Functor::new(closure.name(), closure.arity() + 2);
            m.lookup(method.module, called).ok()?.is_none().then(|| {
                let name = m.quote(called.name().into());
                let message =
                    format!("unknown method {name}: there is no predicate {name}/{}", called.arity());
                Problem { place: method.place, message }
            })
        });
        unknown.collect()
    }
}

/// The directive that lets facts of `class/2` stand anywhere in any file.
fn scatter_classes(m: &mut Machine) -> Cell {
    let class = m.heap.indicator(Functor::new(atom::CLASS, 2));
    let both = ["multifile", "discontiguous"].map(|name| m.compound(name, &[class]));
    let goal = m.heap.compound(atom::COMMA, &both);
    m.heap.compound(atom::NECK, &[goal])
}
