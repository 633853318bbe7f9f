//! The tagged word that every term is made of.

use super::{Atom, atom};

/// What a [`Cell`] holds, in its low three bits.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u8)]
pub(crate) enum Tag {
    /// The address of another cell. An unbound variable holds its own.
    Ref,
    /// The address of a functor cell, which its arguments follow.
    Struct,
    /// The address of a head cell, which the tail follows. `'.'/2` is never a `Struct`.
    List,
    /// A float or a big integer, laid out as a structure of small integers so that it needs no
    /// case of its own in copying, unifying or collecting.
    Boxed,
    Atom,
    /// A 61-bit integer. A `Boxed` integer never fits one.
    Int,
    /// A scratch value that a walk leaves in a variable, and removes before it returns.
    Mark,
    Functor,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[repr(transparent)]
pub(crate) struct Cell(u64);

/// A name and an arity.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[repr(transparent)]
pub(crate) struct Functor(Cell);

impl Functor {
    pub(crate) const MAX_ARITY: usize = (1 << 29) - 1;
    pub(crate) const LIST: Functor = Functor::new(atom::DOT, 2);
    pub(crate) const COMMA: Functor = Functor::new(atom::COMMA, 2);
    pub(crate) const CLAUSE: Functor = Functor::new(atom::NECK, 2);
    pub(crate) const QUALIFIED: Functor = Functor::new(atom::COLON, 2);

    #[inline(always)]
    pub(crate) const fn new(name: Atom, arity: usize) -> Functor {
        debug_assert!(arity <= Functor::MAX_ARITY);
        Functor(Cell((name.0 as u64) << 32 | (arity as u64) << 3 | Tag::Functor as u64))
    }

    #[inline(always)]
    pub(crate) const fn name(self) -> Atom {
        self.0.name()
    }

    #[inline(always)]
    pub(crate) const fn arity(self) -> usize {
        (self.0.0 as u32 >> 3) as usize
    }

    #[inline(always)]
    pub(crate) const fn cell(self) -> Cell {
        self.0
    }
}

impl Cell {
    pub(crate) const NIL: Cell = Cell::atom(atom::NIL);
    pub(crate) const TRUE: Cell = Cell::atom(atom::TRUE);
    pub(crate) const MIN_INT: i64 = -(1 << 60);
    pub(crate) const MAX_INT: i64 = (1 << 60) - 1;

    #[inline(always)]
    pub(crate) const fn pointer(tag: Tag, address: usize) -> Cell {
        Cell((address as u64) << 3 | tag as u64)
    }

    #[inline(always)]
    pub(crate) const fn atom(atom: Atom) -> Cell {
        Cell((atom.0 as u64) << 32 | Tag::Atom as u64)
    }

    /// An integer known to fit. For any other, use [`super::Heap::integer`].
    #[inline(always)]
    pub(crate) const fn int(value: i64) -> Cell {
        debug_assert!(Cell::fits(value));
        Cell((value << 3) as u64 | Tag::Int as u64)
    }

    /// A length or an index, which always fits.
    #[inline(always)]
    pub(crate) const fn size(value: usize) -> Cell {
        Cell::int(value as i64)
    }

    #[inline(always)]
    pub(crate) const fn fits(value: i64) -> bool {
        (value << 3) >> 3 == value
    }

    #[inline(always)]
    pub(crate) const fn tag(self) -> Tag {
        match self.0 & 7 {
            0 => Tag::Ref,
            1 => Tag::Struct,
            2 => Tag::List,
            3 => Tag::Boxed,
            4 => Tag::Atom,
            5 => Tag::Int,
            6 => Tag::Mark,
            _ => Tag::Functor,
        }
    }

    /// Whether this is a variable. Dereference first.
    #[inline(always)]
    pub(crate) const fn is_var(self) -> bool {
        self.0 & 7 == 0
    }

    #[inline(always)]
    pub(crate) const fn is_pointer(self) -> bool {
        self.0 & 4 == 0
    }

    #[inline(always)]
    pub(crate) const fn is_compound(self) -> bool {
        matches!(self.tag(), Tag::Struct | Tag::List)
    }

    #[inline(always)]
    pub(crate) const fn address(self) -> usize {
        (self.0 >> 3) as usize
    }

    #[inline(always)]
    pub(crate) const fn as_atom(self) -> Option<Atom> {
        if matches!(self.tag(), Tag::Atom) { Some(self.name()) } else { None }
    }

    #[inline(always)]
    pub(crate) const fn as_int(self) -> Option<i64> {
        if matches!(self.tag(), Tag::Int) { Some(self.0 as i64 >> 3) } else { None }
    }

    /// The name in an atom or functor cell.
    #[inline(always)]
    pub(crate) const fn name(self) -> Atom {
        Atom((self.0 >> 32) as u32)
    }

    /// This cell, known to be a functor.
    #[inline(always)]
    pub(crate) const fn functor(self) -> Functor {
        Functor(self)
    }

    /// This cell after its term has moved up by `distance` cells (down, if that wraps).
    #[inline(always)]
    pub(crate) const fn shifted(self, distance: usize) -> Cell {
        if self.is_pointer() { Cell(self.0.wrapping_add((distance as u64) << 3)) } else { self }
    }

    #[inline(always)]
    pub(crate) const fn bits(self) -> u64 {
        self.0
    }

    #[inline(always)]
    pub(crate) const fn from_bits(bits: u64) -> Cell {
        Cell(bits)
    }
}

impl From<Atom> for Cell {
    fn from(atom: Atom) -> Cell {
        Cell::atom(atom)
    }
}
