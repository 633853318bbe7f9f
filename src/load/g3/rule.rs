//! Reading one rule, and making a clause of its guard.

use std::ops::Range;

use hashbrown::HashMap;

use super::Reader;
use super::scanner::{Mistake, Scanned, Scanner};
use super::source::{Callee, Element, Mention, Rule};
use crate::machine::Machine;
use crate::syntax::{ReadTerm, Token};
use crate::term::{Atom, Cell, Tag, atom};

/// The matcher recurses over a rule's elements.
const MAX_ELEMENTS: usize = 64;

/// The variables of a rule, which its head, its elements and its guard share.
#[derive(Default)]
struct Variables {
    all: Vec<(String, Cell, usize)>,
    by_name: HashMap<String, usize>,
    /// Those that stand for elements.
    parts: Vec<usize>,
}

impl Variables {
    /// Makes `var`, which occurs `count` times, the variable of this name.
    fn join(&mut self, m: &mut Machine, name: &str, var: Cell, count: usize) {
        let at = *self.by_name.entry_ref(name).or_insert(self.all.len());
        if at == self.all.len() {
            self.all.push((name.to_owned(), var, 0));
        }
        self.all[at].2 += count;
        m.unify(self.all[at].1, var);
    }

    fn adopt(&mut self, m: &mut Machine, read: ReadTerm) -> Cell {
        for (name, var, count) in read.variables {
            self.join(m, &name, var, count);
        }
        read.term
    }
}

impl Reader<'_> {
    /// Reads `Head -> Elements { Guard }`.
    pub(super) fn rule(&mut self, m: &mut Machine, module: Atom, set: usize) -> Scanned<Rule> {
        let mut variables = Variables::default();
        let Mention { name: class, place } = self.name(m, "a class")?;
        let (me, features) = self.head_arguments(m, &mut variables)?;
        if self.scanner.follows_line_end() {
            return Err(self.scanner.missing("`->`"));
        } else if !self.scanner.is_arrow() {
            return Err(self.scanner.unexpected("`->`"));
        }
        self.scanner.advance();

        let (mut elements, mut arguments) = (Vec::new(), vec![me, features.unwrap_or(Cell::NIL)]);
        while elements.is_empty() || !self.at_end_of_elements() {
            if elements.len() == MAX_ELEMENTS {
                return Err(self.scanner.mistake(format!("a rule has at most {MAX_ELEMENTS} elements")));
            }
            let remote = !elements.is_empty() && self.scanner.is_gap();
            if remote {
                self.scanner.advance();
            }
            let part = m.heap.var();
            elements.push(self.element(m, remote, part, &mut variables)?);
            arguments.push(part);
        }

        let mut guard_start = self.start;
        let mut body = None;
        if self.scanner.is("{") {
            guard_start = self.scanner.start();
            body = self.guard(m, &mut variables)?;
        }
        self.scanner.accept(".");
        let guard = (body.is_some() || features.is_some()).then(|| {
            let name =
                m.atoms.intern_pinned(&format!("$guard {}:{}:{}", place.file, place.line, place.column));
            let head = m.heap.compound(name, &arguments);
            let clause = m.heap.compound(atom::NECK, &[head, body.unwrap_or(Cell::TRUE)]);
            let clause = self.generated(clause, guard_start, variables.all);
            self.ready = Some(clause);
            Callee { module, name }
        });
        Ok(Rule { class, elements, guard, has_features: features.is_some(), set, place })
    }

    fn at_end_of_elements(&self) -> bool {
        let scanner = &self.scanner;
        scanner.follows_line_end()
            || matches!(scanner.token(), Token::Punct(b'{' | b'}') | Token::End)
            || scanner.is("method") && scanner.peek().is("{")
    }

    /// Reads `(Me)` or `(Me, Features)`, if it is there.
    fn head_arguments(
        &mut self,
        m: &mut Machine,
        variables: &mut Variables,
    ) -> Scanned<(Cell, Option<Cell>)> {
        if !self.scanner.is("(") {
            return Ok((m.heap.var(), None));
        }
        let bytes = self.scanner.bracketed("(", ")")?;
        let read = self.term(m, bytes.clone())?;
        let term = variables.adopt(m, read);
        match m.heap.matches(term, atom::COMMA) {
            None if term.is_var() => Ok((term, None)),
            Some([me, features]) if me.is_var() && (features.is_var() || is_list(features)) => {
                Ok((me, Some(features)))
            }
            _ => {
                let message =
                    "expected a variable for the new object, and perhaps a list of its features".into();
                Err(Mistake { at: bytes.start + 1, message })
            }
        }
    }

    /// Reads `Class` or `Class(Variable)`, perhaps in square brackets.
    fn element(
        &mut self,
        m: &mut Machine,
        remote: bool,
        part: Cell,
        variables: &mut Variables,
    ) -> Scanned<Element<Atom>> {
        if self.scanner.follows_line_end() {
            return Err(self.scanner.missing("a class"));
        }
        if self.scanner.is(",") {
            return Err(self
                .scanner
                .mistake("found `,`, but only spaces or `...` stand between a rule's elements"));
        }
        let invalidates = self.scanner.accept("[");
        let class = self.name(m, "a class")?.name;
        let is_named = self.element_variable(m, part, variables)?;
        if invalidates {
            self.close("]")?;
            if !is_named {
                self.element_variable(m, part, variables)?;
            }
        }
        Ok(Element { class, invalidates, remote })
    }

    fn element_variable(&mut self, m: &mut Machine, part: Cell, variables: &mut Variables) -> Scanned<bool> {
        if self.scanner.follows_line_end() || !self.scanner.accept("(") {
            return Ok(false);
        }
        let name = self.scanner.spelling();
        if self.scanner.token() != Token::Variable {
            return Err(self.scanner.unexpected("a variable for the object"));
        } else if name != "_" {
            if variables.by_name.get(name).is_some_and(|&at| variables.parts.contains(&at)) {
                return Err(self.scanner.mistake(format!("{name} already stands for another element")));
            }
            variables.join(m, name, part, 1);
            variables.parts.push(variables.by_name[name]);
        }
        self.scanner.advance();
        self.close(")").map(|()| true)
    }

    /// Reads `{ Goal }`, where the goal may be missing.
    fn guard(&mut self, m: &mut Machine, variables: &mut Variables) -> Scanned<Option<Cell>> {
        let bytes = self.scanner.bracketed("{", "}")?;
        let read = self.term(m, bytes.clone())?;
        let term = variables.adopt(m, read);
        self.note_messages(m, bytes);
        Ok(m.heap.matches(term, atom::CURLY).map(|[goal]| goal))
    }

    /// Notes each `Variable::name`, to see at the end of the file whether any class answers it.
    fn note_messages(&mut self, m: &mut Machine, bytes: Range<usize>) {
        let mut scanner = Scanner::new(self.text, bytes.start);
        while scanner.start() < bytes.end {
            let is_variable = scanner.token() == Token::Variable;
            scanner.advance();
            if is_variable
                && scanner.accept("::")
                && let Some(name) = scanner.name()
            {
                let message =
                    Mention { name: m.atoms.intern_pinned(name), place: self.place(scanner.start()) };
                self.messages.push(message);
            }
        }
    }
}

fn is_list(term: Cell) -> bool {
    term == Cell::NIL || term.tag() == Tag::List
}
