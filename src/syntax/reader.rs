//! Reading a text clause by clause.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::error::{Mistake, Parsed};
use super::lexer::{Lexer, Token};
use super::parser::{Parser, Scratch, negate};
use super::{Operators, Position, SyntaxError};
use crate::term::{Atoms, Cell, Heap, Number};

/// What `"text"` stands for.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub(crate) enum DoubleQuotes {
    #[default]
    Chars,
    Codes,
    Atom,
}

impl DoubleQuotes {
    pub(crate) fn from_name(name: &str) -> Option<DoubleQuotes> {
        [DoubleQuotes::Chars, DoubleQuotes::Codes, DoubleQuotes::Atom]
            .into_iter()
            .find(|kind| kind.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        ["chars", "codes", "atom"][self as usize]
    }
}

/// All that a program can change about how text is read.
#[derive(Clone, Default)]
pub(crate) struct Syntax {
    pub(crate) operators: Operators,
    pub(crate) double_quotes: DoubleQuotes,
    /// A backslash in quotes stands for itself, as it did before the standard.
    pub(crate) plain_backslash: bool,
    /// What `char_conversion/2` has defined, and whether that is in force.
    pub(crate) conversions: Arc<BTreeMap<char, char>>,
    pub(crate) converting: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct ReadTerm {
    pub(crate) term: Cell,
    /// Each named variable with its number of occurrences, in order of appearance.
    pub(crate) variables: Vec<(String, Cell, usize)>,
    /// Where the first token starts.
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) byte_offset: usize,
}

impl ReadTerm {
    pub(crate) fn position(&self) -> Position {
        Position { byte_offset: self.byte_offset, line: self.line, column: self.column }
    }
}

pub(crate) struct Reader<'a> {
    lexer: Lexer<'a>,
    scratch: Scratch<'a>,
    /// The start of the last clause.
    position: Position,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(text: &'a str) -> Reader<'a> {
        Reader { lexer: Lexer::new(text), scratch: Scratch::default(), position: Position::START }
    }

    /// Refuses the extensions that programs written for other systems rely on.
    pub(crate) fn strict(mut self) -> Reader<'a> {
        self.lexer.strict = true;
        self
    }

    /// Passes over a first line that starts with `#!`.
    pub(crate) fn script(mut self) -> Reader<'a> {
        let text = self.lexer.source;
        if text.starts_with("#!") {
            self.lexer.end = text.find(['\n', '\r']).unwrap_or(text.len());
        }
        self
    }

    /// How much of the text has been read.
    pub(crate) fn byte_offset(&self) -> usize {
        self.lexer.end
    }

    /// The next clause, or `None` at the end. After an error, the reader stands at the next clause.
    pub(crate) fn read(
        &mut self,
        heap: &mut Heap,
        atoms: &mut Atoms,
        syntax: &Syntax,
    ) -> Result<Option<ReadTerm>, SyntaxError> {
        let top = heap.top();
        self.parse(heap, atoms, syntax, false).map_err(|mistake| {
            heap.cells.truncate(top);
            self.lexer.skip_clause();
            self.locate(mistake)
        })
    }

    /// The one term that the text holds, with or without a final stop.
    pub(crate) fn read_only(
        mut self,
        heap: &mut Heap,
        atoms: &mut Atoms,
        syntax: &Syntax,
    ) -> Result<ReadTerm, SyntaxError> {
        let read = self.parse(heap, atoms, syntax, true).and_then(|read| {
            self.lexer.advance()?;
            match (read, self.lexer.token) {
                (Some(read), Token::EndOfText) => Ok(read),
                (Some(_), _) => Err(Mistake::at(self.lexer.start, "more text follows the final `.`")),
                (None, _) => Err(Mistake::at(self.lexer.start, "expected a term, but the text ends")),
            }
        });
        read.map_err(|mistake| self.locate(mistake))
    }

    fn locate(&self, mistake: Mistake) -> SyntaxError {
        mistake.locate(self.lexer.source, self.position)
    }

    fn parse(
        &mut self,
        heap: &mut Heap,
        atoms: &mut Atoms,
        syntax: &Syntax,
        stop_optional: bool,
    ) -> Parsed<Option<ReadTerm>> {
        self.lexer.escapes = !syntax.plain_backslash;
        self.lexer.conversions = syntax.converting.then(|| syntax.conversions.clone());
        let first = self.lexer.advance();
        self.position.advance(self.lexer.source, self.lexer.start);
        first?;
        if self.lexer.token == Token::EndOfText {
            return Ok(None);
        }
        let term =
            Parser::new(&mut self.lexer, &mut self.scratch, heap, atoms, syntax).clause(stop_optional)?;
        let variables =
            self.scratch.variables.iter().map(|&(name, var, n)| (name.to_owned(), var, n)).collect();
        let Position { line, column, byte_offset } = self.position;
        Ok(Some(ReadTerm { term, variables, line, column, byte_offset }))
    }
}

/// The one term that `text` holds, with or without a final stop.
pub(crate) fn read_term_text(
    text: &str,
    heap: &mut Heap,
    atoms: &mut Atoms,
    syntax: &Syntax,
) -> Result<ReadTerm, SyntaxError> {
    Reader::new(text).read_only(heap, atoms, syntax)
}

/// The number that `text` spells, as `number_chars/2` reads it: layout and a sign may come first, and
/// nothing after.
pub(crate) fn read_number(text: &str) -> Option<Number> {
    let mut lexer = Lexer::new(text);
    lexer.advance().ok()?;
    let sign = lexer.spelling();
    if matches!(sign, "-" | "+") {
        lexer.advance().ok()?;
    }
    (lexer.token == Token::Number && lexer.end == text.len())
        .then(|| if sign == "-" { negate(&lexer.number) } else { lexer.number })
}
