//! Operator-precedence parsing, with an explicit stack of the constructs still open.

use hashbrown::HashMap;

use super::error::{Mistake, Parsed};
use super::lexer::{Lexer, Token};
use super::operators::{DECLARATION_PRIORITY, Operator};
use super::{DoubleQuotes, Fixity, Specifier, Syntax};
use crate::term::{Atom, Atoms, Cell, Heap, Number, atom};

const ARGUMENT_PRIORITY: u16 = 999;
/// The priority of an operator that stands as an atom: it cannot be an operand without brackets.
const BARE_OPERATOR: u16 = 1201;
/// With more variables than this, a clause looks them up by hashing.
const FEW_VARIABLES: usize = 16;

/// What the term being read may be.
#[derive(Clone, Copy)]
struct Context {
    max_priority: u16,
    /// A comma or a bar ends an argument, whatever the priority.
    in_argument: bool,
}

const TOP: Context = Context { max_priority: 1200, in_argument: false };

/// A construct that waits for a term. The numbers are where its items start in `Scratch::items`.
#[derive(Clone, Copy)]
enum Open {
    Prefix(Atom, u16),
    Infix(Atom, u16, Cell),
    Arguments(Atom, usize),
    List(usize),
    Tail(usize),
    Round,
    Curly,
}

/// Buffers that are kept from one clause to the next.
#[derive(Default)]
pub(super) struct Scratch<'a> {
    open: Vec<(Open, Context)>,
    items: Vec<Cell>,
    pub(super) variables: Vec<(&'a str, Cell, usize)>,
    variable_index: HashMap<&'a str, usize>,
}

pub(super) struct Parser<'r, 'a> {
    lexer: &'r mut Lexer<'a>,
    scratch: &'r mut Scratch<'a>,
    heap: &'r mut Heap,
    atoms: &'r mut Atoms,
    syntax: &'r Syntax,
    context: Context,
}

/// A finished term with its priority, or `None` when another must be read first.
type Step = Parsed<Option<(Cell, u16)>>;

impl<'r, 'a> Parser<'r, 'a> {
    pub(super) fn new(
        lexer: &'r mut Lexer<'a>,
        scratch: &'r mut Scratch<'a>,
        heap: &'r mut Heap,
        atoms: &'r mut Atoms,
        syntax: &'r Syntax,
    ) -> Self {
        scratch.open.clear();
        scratch.items.clear();
        scratch.variables.clear();
        if !scratch.variable_index.is_empty() {
            scratch.variable_index = HashMap::new();
        }
        Parser { lexer, scratch, heap, atoms, syntax, context: TOP }
    }

    /// Reads a term from the current token up to a stop, or to the end of the text if `stop_optional`.
    pub(super) fn clause(&mut self, stop_optional: bool) -> Parsed<Cell> {
        loop {
            let mut step = self.primary()?;
            while let Some((term, priority)) = step {
                step = if let Some((op, name)) = self.following_operator(priority) {
                    self.apply(op, name, term)?
                } else if let Some((open, outer)) = self.scratch.open.pop() {
                    self.context = outer;
                    self.close(open, term, priority)?
                } else if self.lexer.token == Token::End
                    || stop_optional && self.lexer.token == Token::EndOfText
                {
                    return Ok(term);
                } else {
                    return Err(self.unexpected("an operator or the final `.`"));
                };
            }
        }
    }

    #[inline(always)]
    fn enter(&mut self, open: Open, inner: Context) -> Step {
        self.scratch.open.push((open, self.context));
        self.context = inner;
        Ok(None)
    }

    /// Passes the bracket or separator before an argument.
    #[inline(always)]
    fn enter_argument(&mut self, open: Open) -> Step {
        self.lexer.advance()?;
        let max_priority = if self.lexer.strict { ARGUMENT_PRIORITY } else { TOP.max_priority };
        self.enter(open, Context { max_priority, in_argument: true })
    }

    /// Passes the last token of a term of priority 0.
    #[inline(always)]
    fn finish(&mut self, term: Cell) -> Step {
        self.lexer.advance()?;
        Ok(Some((term, 0)))
    }

    #[inline(always)]
    fn primary(&mut self) -> Step {
        let term = match self.lexer.token {
            Token::Name => return self.name(),
            Token::Functor => {
                let name = self.atoms.intern(self.lexer.text());
                return self.arguments(name);
            }
            Token::Number => self.heap.put_number(&self.lexer.number),
            Token::Variable => self.variable(),
            Token::DoubleQuoted => match self.syntax.double_quotes {
                DoubleQuotes::Chars => self.heap.chars(self.atoms, self.lexer.text()),
                DoubleQuotes::Codes => self.heap.codes(self.lexer.text()),
                DoubleQuotes::Atom => self.atoms.intern(self.lexer.text()).into(),
            },
            Token::BackQuoted => self.heap.codes(self.lexer.text()),
            Token::Punct(b'(') => {
                self.lexer.advance()?;
                return self.enter(Open::Round, TOP);
            }
            Token::Punct(b'[') => {
                self.enter_argument(Open::List(self.scratch.items.len()))?;
                return self.empty_brackets(b']', atom::NIL);
            }
            Token::Punct(b'{') => {
                self.lexer.advance()?;
                self.enter(Open::Curly, TOP)?;
                return self.empty_brackets(b'}', atom::CURLY);
            }
            Token::Punct(_) | Token::End | Token::EndOfText => return Err(self.unexpected("a term")),
        };
        self.finish(term)
    }

    /// Passes a functor and its bracket.
    #[inline(always)]
    fn arguments(&mut self, name: Atom) -> Step {
        self.lexer.skip_bracket();
        self.enter_argument(Open::Arguments(name, self.scratch.items.len()))
    }

    /// `[]` or `{}`, if the bracket just opened is closed at once.
    fn empty_brackets(&mut self, closer: u8, name: Atom) -> Step {
        if self.lexer.token != Token::Punct(closer) {
            return Ok(None);
        }
        self.context = self.scratch.open.pop().map_or(TOP, |(_, outer)| outer);
        if self.lexer.name_or_functor() == Token::Functor {
            self.arguments(name)
        } else {
            self.finish(name.into())
        }
    }

    fn variable(&mut self) -> Cell {
        let name = self.lexer.spelling();
        if name == "_" {
            return self.heap.var();
        }
        let Scratch { variables, variable_index, .. } = &mut *self.scratch;
        let known = variables.iter().take(FEW_VARIABLES).position(|variable| variable.0 == name);
        let index = known.unwrap_or_else(|| match variables.len() {
            next @ ..FEW_VARIABLES => next,
            next => *variable_index.entry(name).or_insert(next),
        });
        if index == variables.len() {
            variables.push((name, self.heap.var(), 0));
        }
        variables[index].2 += 1;
        variables[index].1
    }

    /// An atom, a negative number or a prefix operator.
    #[inline(always)]
    fn name(&mut self) -> Step {
        let (name, start, end) = (self.atoms.intern(self.lexer.text()), self.lexer.start, self.lexer.end);
        self.lexer.advance()?;
        let alone = ends_term(self.lexer.token);
        if alone && !self.lexer.strict {
            return Ok(Some((name.into(), 0)));
        }
        if name == atom::MINUS
            && self.lexer.token == Token::Number
            && (self.lexer.strict || self.lexer.start == end)
        {
            let negative = self.heap.put_number(&negate(&self.lexer.number));
            return self.finish(negative);
        }
        let roles = self.syntax.operators.roles(self.atoms.text(name));
        if let [Some(op), ..] = roles
            && !alone
            && self.operand_follows(op)
        {
            let limit = self.context.max_priority;
            if op.priority > limit && self.lexer.strict {
                return Err(clash(start, self.atoms.text(name)));
            }
            let inner = Context { max_priority: op.right().min(limit), ..self.context };
            return self.enter(Open::Prefix(name, op.priority.min(limit)), inner);
        }
        // The words of declarations are not the standard's operators, so standard text may use them freely.
        let bare = self.lexer.strict && roles.iter().flatten().any(|op| op.priority != DECLARATION_PRIORITY);
        Ok(Some((name.into(), if bare { BARE_OPERATOR } else { 0 })))
    }

    /// Whether the current token starts the operand of `prefix`, which otherwise is itself an operand.
    fn operand_follows(&self, prefix: Operator) -> bool {
        if !matches!(self.lexer.token, Token::Name | Token::Functor) {
            return true;
        }
        let [also_prefix, infix, postfix] = self.syntax.operators.roles(self.lexer.text());
        if infix.or(postfix).is_none() {
            return true;
        }
        let is_sign = self.lexer.text() == "-"
            && self.lexer.source[self.lexer.end..].starts_with(|c: char| c.is_ascii_digit());
        if also_prefix.is_some_and(|inner| inner.priority <= prefix.right())
            || is_sign
            || self.lexer.token == Token::Functor
        {
            let limit = if self.context.in_argument { ARGUMENT_PRIORITY } else { TOP.max_priority };
            let fits = prefix.priority <= limit.min(self.context.max_priority);
            return !prefix.quiet && (fits || prefix.priority != DECLARATION_PRIORITY);
        }
        // `dynamic mod/2` against `dynamic = 2`: the token after decides.
        let mut ahead = Lexer::new(&self.lexer.source[self.lexer.end..]);
        infix.is_some()
            && ahead.advance().is_ok()
            && !prefix.quiet
            && (ends_term(ahead.token)
                || matches!(ahead.spelling(), "/" | "//")
                    && ahead.advance().is_ok()
                    && ahead.token == Token::Number)
    }

    /// The current token as an infix or postfix operator.
    #[inline(always)]
    fn operator(&self) -> Option<(Operator, &str)> {
        let name = match self.lexer.token {
            Token::Name | Token::Functor if self.lexer.text() != "," => self.lexer.text(),
            Token::Punct(b',') if !self.context.in_argument => ",",
            Token::Punct(b'|') if !self.context.in_argument => "|",
            _ => return None,
        };
        let [_, infix, postfix] = self.syntax.operators.roles(name);
        Some((infix.or(postfix)?, name))
    }

    /// The operator that takes the term just read, of this priority, as its left operand.
    #[inline(always)]
    fn following_operator(&mut self, priority: u16) -> Option<(Operator, Atom)> {
        let (op, name) = self.operator()?;
        if op.priority > self.context.max_priority && !self.continues_tower(op, name) || priority > op.left()
        {
            return None;
        }
        Some(match self.lexer.token {
            Token::Punct(byte) => (op, Atom::ascii(byte)),
            _ => (op, self.atoms.intern(self.lexer.text())),
        })
    }

    /// A tower of powers has one reading in mathematics, though `**` is `xfx`.
    fn continues_tower(&self, op: Operator, name: &str) -> bool {
        op.specifier == Specifier::Xfx
            && name == "**"
            && !self.lexer.strict
            && matches!(self.scratch.open.last(), Some((Open::Infix(outer, ..), _)) if self.atoms.text(*outer) == name)
    }

    fn apply(&mut self, op: Operator, name: Atom, left: Cell) -> Step {
        self.lexer.advance()?;
        if op.specifier.fixity() == Fixity::Postfix {
            return Ok(Some((self.heap.compound(name, &[left]), op.priority)));
        }
        self.enter(Open::Infix(name, op.priority, left), Context { max_priority: op.right(), ..self.context })
    }

    /// Gives a finished term to the construct that waited for it.
    #[inline(always)]
    fn close(&mut self, open: Open, term: Cell, priority: u16) -> Step {
        let closed = match (open, self.lexer.token) {
            (Open::Prefix(..) | Open::Infix(..), _) if priority == BARE_OPERATOR => {
                return Err(Mistake::at(self.lexer.start, "an operator needs brackets to be an operand"));
            }
            (Open::Prefix(name, priority), _) => {
                return Ok(Some((self.heap.compound(name, &[term]), priority)));
            }
            (Open::Infix(name, priority, left), _) => {
                return Ok(Some((self.heap.compound(name, &[left, term]), priority)));
            }
            (Open::Arguments(..) | Open::List(_), Token::Punct(b',')) => {
                self.scratch.items.push(term);
                return self.enter_argument(open);
            }
            (Open::List(first), Token::Punct(b'|')) => {
                self.scratch.items.push(term);
                return self.enter_argument(Open::Tail(first));
            }
            (Open::Arguments(name, first), Token::Punct(b')')) => {
                self.scratch.items.push(term);
                self.heap.compound(name, self.scratch.items.drain(first..).as_slice())
            }
            (Open::List(first), Token::Punct(b']')) => {
                self.scratch.items.push(term);
                self.heap.list_of(self.scratch.items.drain(first..))
            }
            (Open::Tail(first), Token::Punct(b']')) => {
                self.heap.list_with_tail(self.scratch.items.drain(first..), term)
            }
            (Open::Round, Token::Punct(b')')) => term,
            (Open::Curly, Token::Punct(b'}')) => self.heap.compound(atom::CURLY, &[term]),
            (Open::Arguments(..), _) => return Err(self.unexpected("an operator, `,` or `)`")),
            (Open::List(_), _) => return Err(self.unexpected("an operator, `,`, `|` or `]`")),
            (Open::Tail(_), _) => return Err(self.unexpected("`]` after the tail of the list")),
            (Open::Round, _) => return Err(self.unexpected("an operator or `)`")),
            (Open::Curly, _) => return Err(self.unexpected("an operator or `}`")),
        };
        self.finish(closed)
    }

    #[cold]
    fn unexpected(&self, wanted: &str) -> Mistake {
        let Lexer { source, start, token, .. } = *self.lexer;
        if matches!(token, Token::Name | Token::Functor)
            && let Some((_, name)) = self.operator()
        {
            return clash(start, name);
        }
        let before = source[..start].trim_end();
        let found = match token {
            Token::End => "the `.` that ends the clause".to_owned(),
            Token::EndOfText => {
                return Mistake::at(before.len(), format!("expected {wanted}, but the text ends"));
            }
            _ => format!("`{}`", self.lexer.spelling().chars().take(40).collect::<String>()),
        };
        let gap = &source[before.len()..start];
        let after_word = before.ends_with(super::chars::is_alphanumeric);
        let hint = match token {
            Token::Punct(b'(') if after_word && gap.is_empty() => " (only an atom can have arguments)",
            Token::Punct(b'(') if after_word => " (no space may stand between a name and its bracket)",
            Token::Name | Token::Functor if gap.ends_with(['\n', '\r']) => {
                " (is a `.` or `,` missing before it?)"
            }
            _ => "",
        };
        Mistake::at(start, format!("expected {wanted}, found {found}{hint}"))
    }
}

#[inline(always)]
fn ends_term(token: Token) -> bool {
    matches!(token, Token::Punct(b')' | b']' | b'}' | b',' | b'|') | Token::End | Token::EndOfText)
}

fn clash(at: usize, operator: &str) -> Mistake {
    Mistake::at(at, format!("operator priority clash at `{operator}`: add brackets"))
}

/// The negative of a number token, which is never negative itself.
pub(super) fn negate(number: &Number) -> Number {
    match number {
        Number::Int(i) => Number::Int(-i),
        Number::Big(b) => Number::from(-b),
        Number::Float(f) => Number::Float(-f),
    }
}
