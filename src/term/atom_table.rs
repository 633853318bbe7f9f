//! The atom table: a permanent part for program text, and a collected part for atoms made at run time.

use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::sync::Arc;

use hashbrown::{DefaultHashBuilder, HashTable};
use string_interner::backend::StringBackend;
use string_interner::symbol::SymbolU32;
use string_interner::{StringInterner, Symbol};

use super::atom::{ASCII_ATOMS, KNOWN};
use super::{Atom, Cell, Tag};

/// Set in the number of an atom that may be collected.
const TRANSIENT: u32 = 1 << 31;
/// What the tables spend on an atom besides its text.
const OVERHEAD_BYTES: usize = 48;

/// Both parts are shared between clones until one of them writes.
#[derive(Clone)]
pub(crate) struct Atoms {
    permanent: Arc<StringInterner<StringBackend<SymbolU32>>>,
    transient: Arc<Transient>,
    permanent_bytes: usize,
    /// While set, new atoms are permanent, which is smaller and faster. The loader sets it to read a file.
    pub(crate) loading: bool,
}

#[derive(Clone, Default)]
struct Transient {
    slots: Vec<Slot>,
    table: HashTable<u32>,
    hasher: DefaultHashBuilder,
    free: Vec<u32>,
    bytes: usize,
}

#[derive(Clone, Default)]
struct Slot {
    text: Box<str>,
    pinned: bool,
}

impl Default for Atoms {
    fn default() -> Self {
        let mut permanent = StringInterner::with_capacity(1024);
        for byte in 0..ASCII_ATOMS as u8 {
            permanent.get_or_intern(char::from(byte).encode_utf8(&mut [0; 4]));
        }
        for text in KNOWN {
            permanent.get_or_intern(text);
        }
        Atoms {
            permanent: Arc::new(permanent),
            transient: Arc::default(),
            permanent_bytes: 0,
            loading: false,
        }
    }
}

impl Atoms {
    /// The atom with this text, if there is one.
    pub(crate) fn get(&self, text: &str) -> Option<Atom> {
        if let [byte] = text.as_bytes() {
            return Some(Atom::ascii(*byte));
        }
        match self.permanent.get(text) {
            Some(symbol) => Some(Atom(symbol.to_usize() as u32)),
            None => self.transient.get(text),
        }
    }

    /// The atom with this text. It lasts while a term or a [`AtomMarks`] root refers to it.
    pub(crate) fn intern(&mut self, text: &str) -> Atom {
        if let Some(atom) = self.get(text) {
            return atom;
        }
        // A permanent table that a clone shares is left alone, since writing would copy it.
        if self.loading
            && self.permanent_bytes + text.len() < TRANSIENT as usize
            && let Some(permanent) = Arc::get_mut(&mut self.permanent)
        {
            self.permanent_bytes += text.len() + OVERHEAD_BYTES / 2;
            return Atom(permanent.get_or_intern(text).to_usize() as u32);
        }
        Arc::make_mut(&mut self.transient).insert(text)
    }

    pub(crate) fn intern_char(&mut self, c: char) -> Atom {
        if c.is_ascii() { Atom::ascii(c as u8) } else { self.intern(c.encode_utf8(&mut [0; 4])) }
    }

    /// Keeps an atom for good: for those that Rust tables hold, such as operators and aliases.
    pub(crate) fn pin(&mut self, atom: Atom) -> Atom {
        let slot = (atom.0 & !TRANSIENT) as usize;
        if atom.0 & TRANSIENT != 0 && !self.transient.slots[slot].pinned {
            Arc::make_mut(&mut self.transient).slots[slot].pinned = true;
        }
        atom
    }

    pub(crate) fn intern_pinned(&mut self, text: &str) -> Atom {
        let atom = self.intern(text);
        self.pin(atom)
    }

    pub(crate) fn text(&self, atom: Atom) -> &str {
        if atom.0 & TRANSIENT != 0 {
            return &self.transient.slots[(atom.0 & !TRANSIENT) as usize].text;
        }
        SymbolU32::try_from_usize(atom.0 as usize).and_then(|s| self.permanent.resolve(s)).unwrap_or_default()
    }

    /// The order of two atoms' texts.
    #[inline]
    pub(crate) fn order(&self, a: Atom, b: Atom) -> Ordering {
        if a == b || a.max(b).0 < ASCII_ATOMS { a.cmp(&b) } else { self.text(a).cmp(self.text(b)) }
    }

    /// The character of a one-character atom.
    pub(crate) fn as_char(&self, atom: Atom) -> Option<char> {
        if atom.0 < ASCII_ATOMS {
            return Some(char::from(atom.0 as u8));
        }
        let mut chars = self.text(atom).chars();
        chars.next().filter(|_| chars.next().is_none())
    }

    pub(crate) fn bytes(&self) -> usize {
        self.permanent_bytes + self.transient.bytes
    }

    pub(crate) fn collectable_bytes(&self) -> usize {
        self.transient.bytes
    }

    /// Starts a collection: mark every root, then [`Atoms::sweep`].
    pub(crate) fn marks(&self) -> AtomMarks {
        AtomMarks(self.transient.slots.iter().map(|slot| slot.pinned).collect())
    }

    pub(crate) fn sweep(&mut self, marks: &AtomMarks) {
        let Transient { slots, table, free, bytes, .. } = Arc::make_mut(&mut self.transient);
        table.retain(|&mut index| {
            let live = marks.0[index as usize];
            if !live {
                *bytes -= std::mem::take(&mut slots[index as usize]).text.len() + OVERHEAD_BYTES;
                free.push(index);
            }
            live
        });
    }
}

impl Transient {
    fn get(&self, text: &str) -> Option<Atom> {
        if self.table.is_empty() {
            return None;
        }
        let found = self.table.find(self.hasher.hash_one(text), |&i| *self.slots[i as usize].text == *text);
        found.map(|index| Atom(index | TRANSIENT))
    }

    fn insert(&mut self, text: &str) -> Atom {
        let Transient { slots, table, hasher, free, bytes } = self;
        let index = free.pop().unwrap_or_else(|| {
            slots.push(Slot::default());
            slots.len() as u32 - 1
        });
        slots[index as usize].text = text.into();
        table.insert_unique(hasher.hash_one(text), index, |&i| hasher.hash_one(&*slots[i as usize].text));
        *bytes += text.len() + OVERHEAD_BYTES;
        Atom(index | TRANSIENT)
    }
}

/// The atoms found to be in use during a collection.
pub(crate) struct AtomMarks(Vec<bool>);

impl AtomMarks {
    pub(crate) fn atom(&mut self, atom: Atom) {
        if let Some(mark) = self.0.get_mut((atom.0 ^ TRANSIENT) as usize) {
            *mark = true;
        }
    }

    /// Marks the names in these cells. Stale cells do no harm, so no pointer is followed.
    pub(crate) fn cells(&mut self, cells: &[Cell]) {
        for cell in cells {
            if matches!(cell.tag(), Tag::Atom | Tag::Functor) {
                self.atom(cell.name());
            }
        }
    }
}
