//! Writing terms, from a stack of what is still to be written.

use std::fmt::Write;

use hashbrown::HashMap;

use super::chars::{is_alphanumeric, is_symbol};
use super::{Fixity, Operator, Operators, variable_letter, write_atom, write_float};
use crate::term::{Atom, Atoms, Cell, Cells, Exception, Number, Result, Tag, View, atom};

const ARGUMENT_PRIORITY: u16 = 999;
/// A term that takes more steps than this is checked for cycles.
const UNCHECKED_STEPS: usize = 4096;

#[derive(Clone, Debug)]
pub(crate) struct WriteOptions {
    pub(crate) quoted: bool,
    pub(crate) ignore_ops: bool,
    /// Writes `'$VAR'(0)` as `A`.
    pub(crate) numbervars: bool,
    /// Writes `...` for what lies deeper, or further along a list. Only so can a cyclic term be written.
    pub(crate) max_depth: Option<usize>,
    /// A term of higher priority gets brackets. So does an operator as an atom, but at 999 and 1200.
    pub(crate) priority: u16,
    /// A space after each comma, as in source text.
    pub(crate) spacing: bool,
    /// Names for unbound variables. Any other is written as `_` and a number.
    pub(crate) variable_names: HashMap<Cell, String>,
    /// Longer output is a resource error: a small term with shared parts can have an enormous text.
    pub(crate) max_bytes: usize,
}

impl WriteOptions {
    pub(crate) fn write() -> WriteOptions {
        WriteOptions {
            quoted: false,
            ignore_ops: false,
            numbervars: true,
            max_depth: None,
            priority: 1200,
            spacing: false,
            variable_names: HashMap::new(),
            max_bytes: 1 << 28,
        }
    }

    pub(crate) fn writeq() -> WriteOptions {
        WriteOptions { quoted: true, ..WriteOptions::write() }
    }

    pub(crate) fn canonical() -> WriteOptions {
        WriteOptions { ignore_ops: true, numbervars: false, ..WriteOptions::writeq() }
    }
}

/// Where a term stands.
#[derive(Clone, Copy)]
enum Place {
    /// Alone, or as an argument, with the highest priority allowed.
    Free(u16),
    LeftOf(Operator),
    RightOf(Operator),
}

/// The numbers are depths, but for the index of the next argument.
enum Task {
    Term(Cell, Place, usize),
    Arguments(Cell, usize, usize),
    ListRest(Cell, usize),
    Operator(Atom, Operator),
    Close(char),
}

struct Writer<'a> {
    out: &'a mut String,
    /// Where our output starts: what comes before is not ours to keep apart from.
    start: usize,
    cells: &'a Cells,
    atoms: &'a Atoms,
    operators: &'a Operators,
    options: &'a WriteOptions,
    tasks: Vec<Task>,
    /// Where the last prefix operator ended. A bracket there would make it a functor.
    prefix_end: usize,
}

/// Appends the text of a term. On an error, `out` is left as it was.
pub(crate) fn write_term(
    out: &mut String,
    cells: &Cells,
    atoms: &Atoms,
    operators: &Operators,
    term: Cell,
    options: &WriteOptions,
) -> Result<()> {
    let start = out.len();
    let mut writer =
        Writer { out, start, cells, atoms, operators, options, tasks: Vec::new(), prefix_end: usize::MAX };
    writer.run(term).inspect_err(|_| out.truncate(start))
}

impl Writer<'_> {
    fn run(&mut self, root: Cell) -> Result<()> {
        self.term(root, Place::Free(self.options.priority), 1);
        let mut steps = 0;
        while let Some(task) = self.tasks.pop() {
            steps += 1;
            if steps == UNCHECKED_STEPS && self.options.max_depth.is_none() && !self.cells.is_acyclic(root) {
                return Err(Exception::representation("acyclic_term").because("a cyclic term has no text"));
            }
            if self.out.len() - self.start + self.tasks.len() * size_of::<Task>() > self.options.max_bytes {
                return Err(Exception::resource("memory").because("the text of the term is too long"));
            }
            match task {
                Task::Term(term, place, depth) => self.term(term, place, depth),
                Task::Arguments(term, index, depth) => self.argument(term, index, depth),
                Task::ListRest(rest, depth) => self.list_rest(rest, depth),
                Task::Operator(name, op) => self.operator(name, op),
                Task::Close(bracket) => self.out.push(bracket),
            }
        }
        Ok(())
    }

    /// Writes a token, apart from the last if the two would otherwise read as one.
    fn token(&mut self, write: impl FnOnce(&mut String)) {
        let at = self.out.len();
        write(self.out);
        if let Some(last) = self.out[self.start..at].chars().next_back()
            && let Some(first) = self.out[at..].chars().next()
            && (is_alphanumeric(last) && is_alphanumeric(first)
                || is_symbol(last) && is_symbol(first)
                || first == '\'' && (last == '\'' || last.is_ascii_digit())
                || first == '(' && at == self.prefix_end)
        {
            self.out.insert(at, ' ');
        }
    }

    fn text(&mut self, text: &str) {
        self.token(|out| out.push_str(text));
    }

    fn name(&mut self, name: Atom) {
        let text = self.atoms.text(name);
        if self.options.quoted { self.token(|out| write_atom(out, text)) } else { self.text(text) }
    }

    fn comma(&mut self) {
        self.out.push_str(if self.options.spacing { ", " } else { "," });
    }

    fn bracket(&mut self) {
        self.text("(");
        self.tasks.push(Task::Close(')'));
    }

    fn too_deep(&self, depth: usize) -> bool {
        self.options.max_depth.is_some_and(|max| depth > max)
    }

    fn term(&mut self, term: Cell, place: Place, depth: usize) {
        if self.too_deep(depth) {
            return self.text("...");
        }
        match self.cells.view(term) {
            View::Var(var) => match self.options.variable_names.get(&var) {
                Some(name) => self.text(name),
                None => self.token(|out| _ = write!(out, "_{}", var.address())),
            },
            View::Number(Number::Int(i)) => self.token(|out| _ = write!(out, "{i}")),
            View::Number(Number::Big(b)) => self.token(|out| _ = write!(out, "{b}")),
            View::Number(Number::Float(f)) => self.token(|out| write_float(out, f)),
            View::Atom(name) => {
                let operand = !matches!(place, Place::Free(ARGUMENT_PRIORITY | 1200..));
                if operand && self.roles(name).next().is_some() {
                    self.bracket();
                }
                self.name(name);
            }
            View::Compound(name, args) => self.compound(term, name, args, place, depth),
        }
    }

    fn compound(&mut self, term: Cell, name: Atom, args: &[Cell], place: Place, depth: usize) {
        if let (atom::VAR_FUNCTOR, &[number], true) = (name, args, self.options.numbervars)
            && let Some(n @ 0..) = self.cells.resolve(number).as_int()
        {
            return self.text(&variable_letter(n as usize));
        }
        match (name, args) {
            (atom::DOT, &[head, tail]) if !self.options.ignore_ops => {
                self.out.push('[');
                self.element(head, tail, depth);
            }
            (atom::CURLY, &[inner]) if !self.options.ignore_ops => {
                self.out.push('{');
                self.tasks.extend([Task::Close('}'), Task::Term(inner, Place::Free(1200), depth + 1)]);
            }
            _ => match self.principal_operator(name, args.len()) {
                Some(op) => self.operation(name, op, args, place, depth + 1),
                None => {
                    self.name(name);
                    self.out.push('(');
                    self.tasks.push(Task::Arguments(term, 0, depth + 1));
                }
            },
        }
    }

    fn roles(&self, name: Atom) -> impl Iterator<Item = Operator> {
        self.operators.roles(self.atoms.text(name)).into_iter().flatten().filter(|op| !op.quiet)
    }

    fn principal_operator(&self, name: Atom, arity: usize) -> Option<Operator> {
        if self.options.ignore_ops || arity > 2 {
            return None;
        }
        self.roles(name).filter(|op| (op.specifier.fixity() == Fixity::Infix) == (arity == 2)).last()
    }

    fn operation(&mut self, name: Atom, op: Operator, args: &[Cell], place: Place, depth: usize) {
        if needs_brackets(op, place) {
            self.bracket();
        }
        let fixity = op.specifier.fixity();
        let right = args[args.len() - 1];
        if fixity == Fixity::Prefix {
            self.name(name);
            self.prefix_end = self.out.len();
            if name == atom::MINUS && self.starts_with_digit(right, Place::RightOf(op)) {
                self.bracket();
            }
        }
        if fixity != Fixity::Postfix {
            self.tasks.push(Task::Term(right, Place::RightOf(op), depth));
        }
        if fixity != Fixity::Prefix {
            self.tasks.extend([Task::Operator(name, op), Task::Term(args[0], Place::LeftOf(op), depth)]);
        }
    }

    /// Whether a minus sign before this term would be read as part of a number.
    fn starts_with_digit(&self, mut term: Cell, mut place: Place) -> bool {
        for _ in 0..=self.cells.0.len() {
            match self.cells.view(term) {
                View::Number(number) => return number.to_f64().is_sign_positive(),
                View::Compound(name, args) => match self.principal_operator(name, args.len()) {
                    Some(op) if op.specifier.fixity() != Fixity::Prefix && !needs_brackets(op, place) => {
                        (term, place) = (args[0], Place::LeftOf(op));
                    }
                    _ => break,
                },
                _ => break,
            }
        }
        false
    }

    /// An infix or postfix operator.
    fn operator(&mut self, name: Atom, op: Operator) {
        match name {
            atom::COMMA => self.comma(),
            atom::BAR => self.out.push('|'),
            _ => {
                self.name(name);
                if op.specifier.fixity() == Fixity::Infix && self.out.ends_with(is_alphanumeric) {
                    self.out.push(' ');
                }
            }
        }
    }

    fn argument(&mut self, term: Cell, index: usize, depth: usize) {
        let Some(&arg) = self.cells.args(term).get(index) else { return self.out.push(')') };
        if index > 0 {
            self.comma();
        }
        self.tasks.push(Task::Arguments(term, index + 1, depth));
        self.term(arg, Place::Free(ARGUMENT_PRIORITY), depth);
    }

    fn element(&mut self, head: Cell, tail: Cell, depth: usize) {
        self.tasks.push(Task::ListRest(tail, depth + 1));
        self.tasks.push(Task::Term(head, Place::Free(ARGUMENT_PRIORITY), depth + 1));
    }

    fn list_rest(&mut self, rest: Cell, depth: usize) {
        let rest = self.cells.resolve(rest);
        if rest == Cell::NIL {
            self.out.push(']');
        } else if rest.tag() != Tag::List {
            self.out.push('|');
            self.tasks.extend([Task::Close(']'), Task::Term(rest, Place::Free(ARGUMENT_PRIORITY), depth)]);
        } else if self.too_deep(depth + 1) {
            self.out.push_str("|...]");
        } else {
            self.comma();
            self.element(self.cells.0[rest.address()], self.cells.0[rest.address() + 1], depth);
        }
    }
}

fn needs_brackets(op: Operator, place: Place) -> bool {
    match place {
        Place::Free(max) => op.priority > max,
        Place::RightOf(outer) => op.priority > outer.right(),
        // `fy 1 yfx 2` reads as `fy (1 yfx 2)`.
        Place::LeftOf(outer) => {
            op.priority > outer.left()
                || op.specifier.fixity() != Fixity::Postfix && op.right() >= outer.priority
        }
    }
}
