//! Reading a `.g3` file: G3's own forms here, and ordinary clauses through Prolog's reader.

use std::ops::Range;

use super::scanner::{Mistake, Scanned, Scanner};
use super::source::{Mention, Set, SetMethod, Source};
use super::source_mut;
use crate::machine::Machine;
use crate::store::Place;
use crate::syntax::{self, Position, ReadTerm, SyntaxError, Token};
use crate::term::{Atom, Cell, atom};

/// Finding where a mistake ends can take a pass over the file, so there is a last one.
const MAX_MISTAKES: usize = 100;

/// What starts at the current token.
enum Form {
    SetStart,
    SetEnd,
    Method,
    Order,
    Rule,
    Clause,
}

/// A rule set whose `}` is still to come.
struct OpenSet {
    set: usize,
    position: Position,
    /// How many mistakes there were before it. A later one may have taken its `}`.
    mistakes: usize,
}

/// Gives the loader the clauses of a file, and declares the rest to the machine as it goes.
pub(crate) struct Reader<'a> {
    pub(super) text: &'a str,
    pub(super) file: u32,
    pub(super) scanner: Scanner<'a>,
    /// Where the current form starts.
    pub(super) start: usize,
    form_position: Position,
    /// The last position asked for, from which the next is counted.
    position: Position,
    open: Vec<OpenSet>,
    /// The set of the current run of rules outside any `ruleset`.
    loose: Option<usize>,
    /// The clause of the current form.
    pub(super) ready: Option<ReadTerm>,
    /// The messages that guards send.
    pub(super) messages: Vec<Mention>,
    pub(super) has_classes: bool,
    mistakes: usize,
}

impl<'a> Reader<'a> {
    /// Forgets what an earlier version of the file declared.
    pub(crate) fn new(m: &mut Machine, text: &'a str, file: u32) -> Reader<'a> {
        *source_mut(m, file) = Source::new(file);
        Reader {
            text,
            file,
            scanner: Scanner::new(
                text,
                if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 },
            ),
            start: 0,
            form_position: Position::START,
            position: Position::START,
            open: Vec::new(),
            loose: None,
            ready: None,
            messages: Vec::new(),
            has_classes: false,
            mistakes: 0,
        }
    }

    /// The next clause or directive, or `None` at the end. After an error, reading can go on.
    /// While `skipping` the false branch of an `:- if`, it reads only directives.
    pub(crate) fn read(
        &mut self,
        m: &mut Machine,
        module: Atom,
        skipping: bool,
    ) -> Result<Option<ReadTerm>, SyntaxError> {
        while self.scanner.token() != Token::EndOfText {
            if skipping && !self.scanner.is(":-") {
                self.scanner.skip_line();
                continue;
            }
            self.start = self.scanner.start();
            self.form_position = self.locate(self.start);
            let outcome = if self.mistakes < MAX_MISTAKES {
                self.form(m, module)
            } else {
                self.scanner = Scanner::new(self.text, self.text.len());
                Err(Mistake { at: self.start, message: "too many mistakes: the rest is not read".into() })
            };
            if let Err(Mistake { at, message }) = outcome {
                self.mistakes += 1;
                return Err(error(self.locate(at), message));
            } else if let Some(clause) = self.ready.take() {
                return Ok(Some(clause));
            }
        }
        match std::mem::take(&mut self.open).pop() {
            Some(set) if set.mistakes == self.mistakes => {
                Err(error(set.position, "this rule set has no closing `}`".into()))
            }
            _ => Ok(None),
        }
    }

    fn form(&mut self, m: &mut Machine, module: Atom) -> Scanned<()> {
        let at_start = self.scanner.clone();
        let outcome = match self.classify() {
            Form::Clause => return self.clause(m, module),
            Form::SetStart => return self.start_set(m),
            Form::SetEnd => return self.end_set(m),
            Form::Method => self.method(m, module),
            Form::Order => self.order(m),
            Form::Rule => self.add_rule(m, module),
        };
        outcome.inspect_err(|_| {
            self.scanner = at_start;
            self.scanner.skip_line();
        })
    }

    fn classify(&self) -> Form {
        let (first, mut next) = (&self.scanner, self.scanner.peek());
        if first.is("}") {
            return Form::SetEnd;
        } else if first.is("method") && next.is("{") {
            return Form::Method;
        }
        let has_arguments = next.is("(");
        let (arguments, is_closed) = (next.peek(), has_arguments && next.bracketed("(", ")").is_ok());
        let is_head = next.is(":-") || next.is(":") || next.is("-->") && self.open.is_empty();
        let is_fact = next.token() == Token::End && (is_closed || !has_arguments);
        if next.is_arrow() {
            Form::Rule
        } else if first.is("ruleset") && !is_head && !is_fact {
            Form::SetStart
        } else if first.is("order") && has_arguments && (!is_head || next.follows_line_end()) {
            // `order(pizza).` is a fact, and a `:-` on the line after `order(a, b)` starts a directive.
            if (is_fact || is_head) && !lists_names(arguments) { Form::Clause } else { Form::Order }
        } else if self.open.is_empty() || is_head || is_fact || first.is(":-") {
            Form::Clause
        } else {
            Form::Rule
        }
    }

    /// Reads `ruleset(Name) :: {`. The set opens even if that is misspelt, so that its rules are checked.
    fn start_set(&mut self, m: &mut Machine) -> Scanned<()> {
        self.scanner.advance();
        let mut name = None;
        let outcome = self.scanner.expect("(").and_then(|()| {
            name = Some(self.name(m, "the name of a rule set")?.name);
            self.close(")")?;
            ["::", "{"].into_iter().try_for_each(|spelling| self.scanner.expect(spelling))
        });
        while outcome.is_err() && !self.scanner.accept("{") && !self.scanner.follows_line_end() {
            self.scanner.advance();
        }
        let set = self.add_set(m, name);
        self.open.push(OpenSet { set, position: self.form_position, mistakes: self.mistakes });
        self.loose = None;
        outcome
    }

    fn add_set(&mut self, m: &mut Machine, name: Option<Atom>) -> usize {
        let source = source_mut(m, self.file);
        let rules = source.rules.len()..source.rules.len();
        source.sets.push(Set { name, parent: self.open.last().map(|open| open.set), rules });
        source.sets.len() - 1
    }

    fn end_set(&mut self, m: &mut Machine) -> Scanned<()> {
        self.scanner.advance();
        self.scanner.accept(".");
        let stray = || Mistake { at: self.start, message: "this `}` closes no rule set".into() };
        let set = self.open.pop().ok_or_else(stray)?.set;
        let source = source_mut(m, self.file);
        if let Some(outer) = self.open.last() {
            source.sets[outer.set].rules.end = source.sets[set].rules.end;
        }
        Ok(())
    }

    fn add_rule(&mut self, m: &mut Machine, module: Atom) -> Scanned<()> {
        if self.open.is_empty() && self.loose.is_none() {
            self.loose = Some(self.add_set(m, None));
        }
        let set = self.open.last().map(|open| open.set).or(self.loose).unwrap_or_default();
        let rule = self.rule(m, module, set)?;
        let source = source_mut(m, self.file);
        source.rules.push(rule);
        source.sets[set].rules.end = source.rules.len();
        Ok(())
    }

    /// Reads `method { Closure, ... }`.
    fn method(&mut self, m: &mut Machine, module: Atom) -> Scanned<()> {
        let set = self.open.last().ok_or_else(|| self.scanner.mistake("a method belongs in a rule set"))?.set;
        self.scanner.advance();
        let mut item = self.scanner.peek();
        let bytes = self.scanner.bracketed("{", "}")?;
        self.scanner.accept(".");
        let term = self.term(m, bytes)?.term;
        let mut rest = m.heap.matches(term, atom::CURLY).map(|[closures]| closures);
        loop {
            let pair = rest.and_then(|rest| m.heap.matches(rest, atom::COMMA));
            let closure =
                pair.map(|[first, _]| first).or(rest).map(|closure| m.strip_module(module, closure));
            let Some((module, closure)) = closure.filter(|&(_, closure)| m.heap.functor(closure).is_some())
            else {
                return Err(item.unexpected("the name of a method"));
            };
            let (closure, place) = (m.heap.store(closure), self.place(item.start()));
            let module = m.atoms.pin(module);
            source_mut(m, self.file).set_methods.push(SetMethod { set, module, closure, place });
            let Some([_, others]) = pair else { return Ok(()) };
            rest = Some(others);
            while item.start() < self.scanner.previous_end && !item.accept(",") {
                if !item.is("(") || item.bracketed("(", ")").is_err() {
                    item.advance();
                }
            }
        }
    }

    /// Reads `order(Name, Name, ...)`.
    fn order(&mut self, m: &mut Machine) -> Scanned<()> {
        self.scanner.advance();
        let mut names = Vec::new();
        while self.scanner.accept(if names.is_empty() { "(" } else { "," }) {
            names.push(self.name(m, "the name of a rule set")?);
        }
        if names.len() < 2 {
            return Err(self.scanner.unexpected("`,` and a second rule set"));
        }
        self.close(")")?;
        self.scanner.accept(".");
        source_mut(m, self.file).orders.extend(names.windows(2).map(|pair| [pair[0], pair[1]]));
        Ok(())
    }

    fn clause(&mut self, m: &mut Machine, module: Atom) -> Scanned<()> {
        let mut reader = syntax::Reader::new(&self.text[self.start..]);
        let read = reader.read(&mut m.heap, &mut m.atoms, &m.syntax);
        let at_start =
            std::mem::replace(&mut self.scanner, Scanner::new(self.text, self.start + reader.byte_offset()));
        match read {
            Ok(Some(read)) => self.declare(m, module, read),
            Ok(None) => Ok(()),
            Err(error) => {
                self.resume_at_set(at_start);
                Err(Mistake { at: self.start + error.byte_offset, message: error.message })
            }
        }
    }

    /// Prolog's reader has skipped to the next stop. A rule set has none, so goes back to any on the way.
    fn resume_at_set(&mut self, mut skipped: Scanner<'a>) {
        while skipped.start() < self.scanner.previous_end {
            skipped.advance();
            if skipped.is("ruleset") && skipped.follows_line_end() {
                self.scanner = skipped;
                return;
            }
        }
    }

    pub(super) fn name(&mut self, m: &mut Machine, wanted: &str) -> Scanned<Mention> {
        let Some(name) = self.scanner.name() else {
            let mut mistake = self.scanner.unexpected(wanted);
            if self.scanner.token() == Token::Variable {
                mistake.message += " (quote a name that starts with a capital)";
            }
            return Err(mistake);
        };
        let mention = Mention { name: m.atoms.intern_pinned(name), place: self.place(self.scanner.start()) };
        self.scanner.advance();
        Ok(mention)
    }

    /// Passes a closing bracket, whose absence is the mistake of the line before.
    pub(super) fn close(&mut self, bracket: &str) -> Scanned<()> {
        if !self.scanner.is(bracket) && self.scanner.follows_line_end() {
            return Err(self.scanner.missing(&format!("`{bracket}`")));
        }
        self.scanner.expect(bracket)
    }

    /// The Prolog term in these bytes.
    pub(super) fn term(&self, m: &mut Machine, bytes: Range<usize>) -> Scanned<ReadTerm> {
        syntax::read_term_text(&self.text[bytes.clone()], &mut m.heap, &mut m.atoms, &m.syntax)
            .map_err(|error| Mistake { at: bytes.start + error.byte_offset, message: error.message })
    }

    /// A clause as if it had been read at this byte.
    pub(super) fn generated(
        &mut self,
        term: Cell,
        at: usize,
        variables: Vec<(String, Cell, usize)>,
    ) -> ReadTerm {
        let Position { line, column, byte_offset } = self.locate(at);
        ReadTerm { term, variables, line, column, byte_offset }
    }

    /// The position of a byte in the current form, or after it.
    fn locate(&mut self, at: usize) -> Position {
        if at < self.position.byte_offset {
            self.position = self.form_position;
        }
        self.position.advance(self.text, at);
        self.position
    }

    pub(super) fn place(&mut self, at: usize) -> Place {
        let Position { line, column, .. } = self.locate(at);
        Place { file: self.file, line: line as u32, column: column as u32 }
    }
}

/// Whether the arguments from this token on are two or more atoms.
fn lists_names(mut scanner: Scanner<'_>) -> bool {
    let mut names = 0;
    while scanner.name().is_some() && scanner.token() == Token::Name {
        names += 1;
        scanner.advance();
        scanner.accept(",");
    }
    names > 1 && scanner.is(")")
}

fn error(position: Position, message: String) -> SyntaxError {
    SyntaxError { message, line: position.line, column: position.column, byte_offset: position.byte_offset }
}
