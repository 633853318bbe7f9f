//! Interned terms. Variables are numbers, so two terms frozen alike are equal exactly when variants.

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

use crate::term::{Atom, AtomMarks, Cell, Functor, Tag};

/// An atom or small integer as on the heap, a variable's number, or the address of a node in a [`Bank`].
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Term(pub(super) Cell);

/// The tags of nodes without variables and with. A boxed number keeps its own.
const GROUND: Tag = Tag::Struct;
const OPEN: Tag = Tag::List;

impl Term {
    pub(crate) const NIL: Term = Term(Cell::NIL);

    #[inline(always)]
    pub(crate) const fn var(number: u32) -> Term {
        Term(Cell::pointer(Tag::Ref, number as usize))
    }

    /// An atom or a small integer.
    #[inline(always)]
    pub(crate) const fn constant(cell: Cell) -> Term {
        debug_assert!(!cell.is_pointer());
        Term(cell)
    }

    #[inline(always)]
    pub(crate) fn as_var(self) -> Option<u32> {
        self.0.is_var().then_some(self.0.address() as u32)
    }

    #[inline(always)]
    pub(crate) fn as_constant(self) -> Option<Cell> {
        (!self.0.is_pointer()).then_some(self.0)
    }

    #[inline(always)]
    pub(crate) fn as_int(self) -> Option<i64> {
        self.0.as_int()
    }

    #[inline(always)]
    pub(crate) fn is_ground(self) -> bool {
        !matches!(self.0.tag(), Tag::Ref | OPEN)
    }

    /// Whether this is a compound with variables.
    #[inline(always)]
    pub(crate) fn is_open(self) -> bool {
        self.0.tag() == OPEN
    }

    #[inline(always)]
    pub(crate) fn is_compound(self) -> bool {
        self.0.is_compound()
    }

    #[inline(always)]
    pub(crate) fn bits(self) -> u64 {
        self.0.bits()
    }

    /// Folds this term into a hash.
    #[inline(always)]
    pub(crate) fn mix(self, hash: u64) -> u64 {
        let product = u128::from(hash ^ self.bits()) * 0x9E37_79B9_7F4A_7C15;
        product as u64 ^ (product >> 64) as u64
    }
}

/// A term whose variables are numbered from 0 in order of appearance, and how many they are.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Frozen {
    pub(crate) term: Term,
    pub(crate) vars: u32,
}

/// A few bits of each bound argument of a goal: goals whose signatures clash cannot unify.
#[derive(Clone, Copy, Default)]
pub(crate) struct Signature {
    known: u64,
    bits: u64,
}

impl Signature {
    #[inline]
    pub(crate) fn of(bank: &Bank, args: impl ExactSizeIterator<Item = Term>) -> Signature {
        let width = (64 / args.len().max(1)).clamp(2, 16);
        let (mut signature, field) = (Signature::default(), (1 << width) - 1);
        for (arg, shift) in args.zip((0..=64 - width).step_by(width)) {
            if let Some(key) = bank.top_key(arg) {
                signature.known |= field << shift;
                signature.bits |= ((key.bits() >> 32 ^ key.bits() >> 3) & field) << shift;
            }
        }
        signature
    }

    #[inline(always)]
    pub(crate) fn clashes(self, other: Signature) -> bool {
        (self.bits ^ other.bits) & self.known & other.known != 0
    }
}

/// Nodes, each a functor cell and then its arguments.
#[derive(Default)]
pub(crate) struct Bank {
    cells: Vec<Term>,
    /// Each node's address, with enough of its hash to move it.
    table: HashTable<(u32, u32)>,
}

#[inline(always)]
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Bank {
    /// `name(args...)`, or the atom.
    pub(crate) fn compound(&mut self, name: Atom, args: &[Term]) -> Term {
        if args.is_empty() { Term(name.into()) } else { self.node(Functor::new(name, args.len()), args) }
    }

    #[inline]
    pub(crate) fn node(&mut self, functor: Functor, args: &[Term]) -> Term {
        let (mut hash, mut ground) = (functor.cell().bits(), true);
        for arg in args {
            (hash, ground) = (arg.mix(hash.rotate_left(17)), ground & arg.is_ground());
        }
        let (hash, cells) = (hash as u32, &mut self.cells);
        let is_same = |&(at, own): &(u32, u32)| {
            let at = at as usize;
            own == hash && cells[at].0 == functor.cell() && cells[at + 1..][..args.len()].iter().eq(args)
        };
        let at = match self.table.entry(widen(hash), is_same, |&(_, hash)| widen(hash)) {
            Entry::Occupied(entry) => entry.get().0 as usize,
            Entry::Vacant(entry) => {
                entry.insert((cells.len() as u32, hash));
                cells.push(Term(functor.cell()));
                cells.extend(args.iter().copied());
                cells.len() - args.len() - 1
            }
        };
        Term(Cell::pointer(if ground { GROUND } else { OPEN }, at))
    }

    /// A goal with other arguments, not interned: a chart has its own table of finished edges. It is
    /// tagged as if it had variables, so that nothing compares it by its address.
    #[inline]
    pub(crate) fn row(&mut self, goal: Term, args: &[Term]) -> Term {
        if args.is_empty() {
            return goal;
        }
        let at = self.cells.len();
        self.cells.push(self.cells[goal.0.address()]);
        self.cells.extend(args.iter().copied());
        Term(Cell::pointer(OPEN, at))
    }

    pub(super) fn boxed(&mut self, functor: Functor, digits: &[Term]) -> Term {
        Term(Cell::pointer(Tag::Boxed, self.node(functor, digits).0.address()))
    }

    #[inline(always)]
    pub(super) fn at(&self, address: usize) -> Term {
        self.cells[address]
    }

    /// The functor and the arguments of a node: a compound or a boxed number.
    #[inline(always)]
    pub(super) fn parts(&self, node: Term) -> (Functor, &[Term]) {
        let at = node.0.address();
        let functor = self.cells[at].0.functor();
        (functor, &self.cells[at + 1..at + 1 + functor.arity()])
    }

    #[inline(always)]
    pub(crate) fn args(&self, term: Term) -> &[Term] {
        if term.is_compound() { self.parts(term).1 } else { &[] }
    }

    /// An argument of a compound, counted from 0.
    #[inline(always)]
    pub(crate) fn arg(&self, compound: Term, number: usize) -> Term {
        self.cells[compound.0.address() + 1 + number]
    }

    pub(crate) fn callable(&self, term: Term) -> Option<(Atom, &[Term])> {
        let name = if term.is_compound() { self.parts(term).0.name() } else { term.0.as_atom()? };
        Some((name, self.args(term)))
    }

    pub(crate) fn functor(&self, term: Term) -> Option<Functor> {
        self.callable(term).map(|(name, args)| Functor::new(name, args.len()))
    }

    /// The constant or the functor. None for a variable.
    #[inline(always)]
    pub(crate) fn top_key(&self, term: Term) -> Option<Cell> {
        match term.0.tag() {
            Tag::Ref => None,
            GROUND | OPEN | Tag::Boxed => Some(self.cells[term.0.address()].0),
            _ => Some(term.0),
        }
    }

    /// Visits each occurrence of a variable, with its depth in the term.
    pub(crate) fn each_var(&self, term: Term, mut visit: impl FnMut(u32, u32)) {
        if let Some(var) = term.as_var() {
            return visit(var, 0);
        }
        let mut pending: smallvec::SmallVec<[(Term, u32); 8]> =
            term.is_open().then_some((term, 1)).into_iter().collect();
        // A shared part is visited twice, which shows that its variables repeat, and then no more.
        let (mut steps, mut seen) = (0, None);
        while let Some((node, depth)) = pending.pop() {
            steps += 1;
            if steps > 1 << 16 {
                let visits: &mut u8 =
                    seen.get_or_insert_with(hashbrown::HashMap::new).entry(node).or_default();
                *visits = visits.saturating_add(1);
                if *visits > 2 {
                    continue;
                }
            }
            for &arg in self.args(node) {
                match arg.as_var() {
                    Some(var) => visit(var, depth),
                    None if arg.is_open() => pending.push((arg, depth + 1)),
                    None => {}
                }
            }
        }
    }

    /// Whether a part of a term is a variable that appears nowhere else in it.
    pub(crate) fn is_lone_var(&self, term: Term, part: Term) -> bool {
        let mut occurrences = 0;
        part.as_var().inspect(|&lone| self.each_var(term, |var, _| occurrences += usize::from(var == lone)));
        occurrences == 1
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + 9 * self.table.capacity()
    }

    pub(crate) fn mark_atoms(&self, marks: &mut AtomMarks) {
        self.cells.iter().for_each(|term| term.mark_atom(marks));
    }
}

impl Term {
    /// Marks this term's name, if it is an atom. A node's atoms are marked with its bank.
    pub(crate) fn mark_atom(self, marks: &mut AtomMarks) {
        marks.cells(&[self.0]);
    }
}
