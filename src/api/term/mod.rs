//! Terms as Rust values, which belong to no engine.

mod convert;
mod json;
mod text;
mod transfer;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use hashbrown::HashSet;
use num_bigint::BigInt;
use smallvec::SmallVec;

pub use convert::FromTerm;
pub(super) use json::object as json_object;
pub(super) use text::{Style, read};
pub(crate) use transfer::{Exporter, Importer};

use super::Error;
use crate::term::Number;

/// Walks over terms lighter than this need no guard against shared parts.
const LIGHT: u64 = 1 << 12;
/// A heavier term has too long a text. With shared parts, a small term can be that heavy.
const MAX_WEIGHT: u64 = 1 << 28;

/// A Prolog term. It is immutable, cheap to clone, and independent of any engine.
///
/// Text converts to an atom, and a vector to a list. Variables are equal when their names are.
/// No operation on a term uses the native stack, however deep the term is.
///
/// ```
/// use kakari::Term;
///
/// let term = Term::compound("fare", [Term::from("高松"), Term::from([220, 110]), Term::var("Note")]);
/// assert_eq!(term.to_string(), "fare(高松, [220, 110], Note)");
/// assert_eq!(term.arg::<Vec<u32>>(1)?, [220, 110]);
/// assert_eq!(term, "fare(高松, [220,110], Note)".parse()?);
/// # Ok::<(), kakari::Error>(())
/// ```
#[derive(Clone)]
pub struct Term(Repr);

#[derive(Clone)]
enum Repr {
    Var(Arc<str>),
    Atom(Arc<str>),
    Int(i64),
    Big(Arc<BigInt>),
    Float(f64),
    Compound(Arc<Node>),
}

struct Node {
    name: Arc<str>,
    args: SmallVec<[Term; 2]>,
    /// Roughly the bytes of its text, in which a shared part counts each time.
    weight: u64,
    is_list: bool,
    /// Each use of such a term has variables of its own.
    has_anonymous: bool,
}

/// The top of a [`Term`], for matching on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TermKind<'a> {
    /// An unbound variable, with its name.
    Var(&'a str),
    /// An atom. The empty list is the atom `[]`.
    Atom(&'a str),
    /// An integer that fits 64 bits.
    Integer(i64),
    /// A larger integer. The term displays as its digits, and may convert to `i128` or `f64`.
    BigInteger,
    /// A float.
    Float(f64),
    /// A name and at least one argument. A list is nested `'.'/2`: see [`Term::as_list`].
    Compound(&'a str, &'a [Term]),
}

impl Term {
    /// The atom with this text.
    pub fn atom(name: impl AsRef<str>) -> Term {
        Term(Repr::Atom(name.as_ref().into()))
    }

    /// The variable with this name. Each one named `_` is a different variable.
    pub fn var(name: impl AsRef<str>) -> Term {
        Term(Repr::Var(name.as_ref().into()))
    }

    /// `name(args...)`, or the atom if there are no arguments.
    pub fn compound(name: impl AsRef<str>, args: impl IntoIterator<Item = impl Into<Term>>) -> Term {
        Term::node(name.as_ref().into(), args.into_iter().map(Into::into).collect())
    }

    /// The list of these items.
    pub fn list(items: impl IntoIterator<Item = impl Into<Term>>) -> Term {
        let (dot, items): (Arc<str>, Vec<Term>) = (".".into(), items.into_iter().map(Into::into).collect());
        items.into_iter().rfold(Term::atom("[]"), |rest, item| Term::node(dot.clone(), [item, rest].into()))
    }

    /// The list of a text's characters, which is what `"text"` means and what a grammar reads.
    pub fn chars(text: impl AsRef<str>) -> Term {
        Term::list(text.as_ref().chars())
    }

    fn node(name: Arc<str>, args: SmallVec<[Term; 2]>) -> Term {
        if args.is_empty() {
            return Term(Repr::Atom(name));
        }
        let weight = args.iter().fold(name.len() as u64 + 2, |sum, arg| sum.saturating_add(arg.weight()));
        let is_list = &*name == "." && args.len() == 2 && args[1].is_list();
        let has_anonymous = args.iter().any(|arg| match &arg.0 {
            Repr::Compound(node) => node.has_anonymous,
            _ => arg.kind() == TermKind::Var("_"),
        });
        Term(Repr::Compound(Arc::new(Node { name, args, weight, is_list, has_anonymous })))
    }

    pub(super) fn number(number: Number) -> Term {
        Term(match number {
            Number::Int(value) => Repr::Int(value),
            Number::Big(value) => Repr::Big(Arc::new(value)),
            Number::Float(value) => Repr::Float(value),
        })
    }

    fn weight(&self) -> u64 {
        match &self.0 {
            Repr::Var(name) | Repr::Atom(name) => name.len() as u64 + 2,
            Repr::Int(_) | Repr::Float(_) => 4,
            Repr::Big(value) => value.bits() / 3,
            Repr::Compound(node) => node.weight,
        }
    }

    /// Refuses a term that would take too long to walk part by part.
    pub(super) fn check_size(&self) -> Result<(), Error> {
        if self.weight() <= MAX_WEIGHT {
            Ok(())
        } else {
            Err(Error::too_large("the term is too large to write out"))
        }
    }

    /// What the term is.
    pub fn kind(&self) -> TermKind<'_> {
        match &self.0 {
            Repr::Var(name) => TermKind::Var(name),
            Repr::Atom(name) => TermKind::Atom(name),
            Repr::Int(value) => TermKind::Integer(*value),
            Repr::Big(_) => TermKind::BigInteger,
            Repr::Float(value) => TermKind::Float(*value),
            Repr::Compound(node) => TermKind::Compound(&node.name, &node.args),
        }
    }

    /// Whether this is an unbound variable.
    pub fn is_var(&self) -> bool {
        matches!(self.0, Repr::Var(_))
    }

    /// Whether this is a list that ends in `[]`.
    pub fn is_list(&self) -> bool {
        match &self.0 {
            Repr::Compound(node) => node.is_list,
            _ => self.as_atom() == Some("[]"),
        }
    }

    /// The text of an atom.
    pub fn as_atom(&self) -> Option<&str> {
        self.name().filter(|_| self.args().is_empty())
    }

    /// The items of a list that ends in `[]`.
    pub fn as_list(&self) -> Option<Vec<&Term>> {
        let cells = std::iter::successors(Some(self), |cell| cell.args().get(1));
        self.is_list().then(|| cells.filter_map(|cell| cell.args().first()).collect())
    }

    /// The name of an atom or a compound.
    pub fn name(&self) -> Option<&str> {
        match self.kind() {
            TermKind::Atom(name) | TermKind::Compound(name, _) => Some(name),
            _ => None,
        }
    }

    /// The arguments of a compound. Any other term has none.
    pub fn args(&self) -> &[Term] {
        if let Repr::Compound(node) = &self.0 { &node.args } else { &[] }
    }

    /// The arguments, if the term is `name/N`.
    pub fn matches<const N: usize>(&self, name: &str) -> Option<&[Term; N]> {
        self.args().try_into().ok().filter(|_| self.name() == Some(name))
    }

    /// The term as a Rust value.
    pub fn get<T: FromTerm>(&self) -> Result<T, Error> {
        T::from_term(self)
    }

    /// An argument, counted from 0, as a Rust value.
    pub fn arg<T: FromTerm>(&self, index: usize) -> Result<T, Error> {
        self.args()
            .get(index)
            .ok_or_else(|| Error::expected(&format!("term_with_argument_{index}"), self))?
            .get()
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.args);
        while let Some(Term(repr)) = pending.pop() {
            if let Repr::Compound(node) = repr
                && let Some(mut node) = Arc::into_inner(node)
            {
                pending.append(&mut node.args);
            }
        }
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        let mut pending: SmallVec<[(&Term, &Term); 8]> = SmallVec::from_slice(&[(self, other)]);
        let mut compared = HashSet::new();
        while let Some((a, b)) = pending.pop() {
            let same = match (&a.0, &b.0) {
                (Repr::Compound(a), Repr::Compound(b)) => {
                    let pair = (Arc::as_ptr(a), Arc::as_ptr(b));
                    let may_recur = a.weight >= LIGHT && Arc::strong_count(a) + Arc::strong_count(b) > 2;
                    if pair.0 != pair.1 && (!may_recur || compared.insert(pair)) {
                        pending.extend(a.args.iter().zip(&b.args).rev());
                    }
                    a.name == b.name && a.args.len() == b.args.len() && a.weight == b.weight
                }
                (Repr::Big(a), Repr::Big(b)) => a == b,
                (Repr::Float(a), Repr::Float(b)) => a.to_bits() == b.to_bits(),
                _ => a.kind() == b.kind(),
            };
            if !same {
                return false;
            }
        }
        true
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.weight().hash(state);
        let mut pending: SmallVec<[&Term; 8]> = SmallVec::from_slice(&[self]);
        // The weight stands for whatever lies past the bound.
        for _ in 0..LIGHT {
            let Some(term) = pending.pop() else { break };
            match &term.0 {
                Repr::Var(name) | Repr::Atom(name) => name.hash(state),
                Repr::Int(value) => value.hash(state),
                Repr::Big(value) => value.hash(state),
                Repr::Float(value) => value.to_bits().hash(state),
                Repr::Compound(node) => node.name.hash(state),
            }
            pending.extend(term.args().iter().take(LIGHT as usize).rev());
        }
    }
}
