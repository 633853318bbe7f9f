//! Building terms.

use std::ops::Deref;

use super::{Atom, Atoms, Cell, Cells, Functor, Tag, atom};

/// A growing run of cells. Terms are read through [`Cells`], to which it dereferences.
#[derive(Default, Clone)]
pub(crate) struct Heap {
    pub(crate) cells: Vec<Cell>,
}

impl Deref for Heap {
    type Target = Cells;

    #[inline(always)]
    fn deref(&self) -> &Cells {
        Cells::new(&self.cells)
    }
}

impl Heap {
    #[inline(always)]
    pub(crate) fn top(&self) -> usize {
        self.cells.len()
    }

    #[inline(always)]
    pub(crate) fn var(&mut self) -> Cell {
        let var = Cell::pointer(Tag::Ref, self.top());
        self.cells.push(var);
        var
    }

    /// Adds unbound variables, and returns the first one's address.
    pub(crate) fn vars(&mut self, count: usize) -> usize {
        let first = self.top();
        self.cells.extend((first..first + count).map(|at| Cell::pointer(Tag::Ref, at)));
        first
    }

    /// Starts a compound of at least one argument. The caller pushes the arguments next.
    #[inline]
    pub(crate) fn open(&mut self, functor: Functor) -> Cell {
        if functor == Functor::LIST {
            return Cell::pointer(Tag::List, self.top());
        }
        self.cells.push(functor.cell());
        Cell::pointer(Tag::Struct, self.top() - 1)
    }

    /// `name(args...)`, or the atom if there are no arguments.
    #[inline]
    pub(crate) fn compound(&mut self, name: Atom, args: &[Cell]) -> Cell {
        if args.is_empty() {
            return Cell::atom(name);
        }
        let term = self.open(Functor::new(name, args.len()));
        self.cells.extend_from_slice(args);
        term
    }

    /// The most general term with this functor.
    pub(crate) fn skeleton(&mut self, functor: Functor) -> Cell {
        if functor.arity() == 0 {
            return Cell::atom(functor.name());
        }
        let term = self.open(functor);
        self.vars(functor.arity());
        term
    }

    /// `Name/Arity`.
    pub(crate) fn indicator(&mut self, functor: Functor) -> Cell {
        self.compound(atom::SLASH, &[functor.name().into(), Cell::size(functor.arity())])
    }

    pub(crate) fn list_with_tail(&mut self, items: impl IntoIterator<Item = Cell>, tail: Cell) -> Cell {
        let start = self.top();
        for item in items {
            let next = Cell::pointer(Tag::List, self.top() + 2);
            self.cells.extend([item, next]);
        }
        match self.cells[start..].last_mut() {
            Some(last) => *last = tail,
            None => return tail,
        }
        Cell::pointer(Tag::List, start)
    }

    pub(crate) fn list_of(&mut self, items: impl IntoIterator<Item = Cell>) -> Cell {
        self.list_with_tail(items, Cell::NIL)
    }

    /// A list of one-character atoms.
    pub(crate) fn chars(&mut self, atoms: &mut Atoms, text: &str) -> Cell {
        self.list_of(text.chars().map(|c| atoms.intern_char(c).into()))
    }

    pub(crate) fn codes(&mut self, text: &str) -> Cell {
        self.list_of(text.chars().map(|c| Cell::size(c as usize)))
    }
}
