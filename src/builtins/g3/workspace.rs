//! A parse in progress. It lives on the heap and changes by trailed assignment, so that backtracking
//! into a method restores it, and the collector and the memory limit know all about it.

use crate::load::g3::{ClassId, Grammar};
use crate::machine::Machine;
use crate::term::{Cell, Functor, Heap, Tag, atom};

/// An argument of some term here, by its address. Only a collection moves it.
#[derive(Clone, Copy)]
pub(super) struct Slot(usize);

impl Slot {
    pub(super) fn get(self, heap: &Heap) -> Cell {
        heap.cells[self.0]
    }

    pub(super) fn number(self, heap: &Heap) -> usize {
        self.get(heap).address()
    }

    pub(super) fn set(self, m: &mut Machine, value: Cell) {
        m.assign(self.0, value);
    }

    pub(super) fn set_number(self, m: &mut Machine, value: usize) {
        self.set(m, Cell::size(value));
    }

    /// Adds to the front of the list here.
    pub(super) fn push(self, m: &mut Machine, item: Cell) {
        let list = m.heap.list_with_tail([item], self.get(&m.heap));
        self.set(m, list);
    }

    /// The list here, as entries.
    pub(super) fn entries(self, heap: &Heap) -> impl Iterator<Item = Entry> {
        let mut list = self.get(heap);
        std::iter::from_fn(move || {
            let at = (list.tag() == Tag::List).then(|| list.address())?;
            list = heap.cells[at + 1];
            Some(Entry(heap.cells[at]))
        })
    }
}

/// What the parse knows of a word, an object or a candidate. No goal of the user's can reach it.
#[derive(Clone, Copy)]
pub(super) struct Entry(pub(super) Cell);

/// The fields of an [`Entry`] that never change.
pub(super) struct Facts {
    pub(super) object: Cell,
    pub(super) serial: usize,
    pub(super) from: usize,
    pub(super) to: usize,
    /// None for a word that the grammar says nothing about.
    pub(super) class: Option<ClassId>,
    /// Meaningless for a word.
    pub(super) rule: usize,
    /// How many rules of one element in a row have made it.
    pub(super) chain: usize,
}

impl Entry {
    const VALID: usize = 7;
    const PARTS: usize = 8;

    pub(super) fn new(heap: &mut Heap, facts: &Facts, parts: &[Entry]) -> Entry {
        let entry = heap.open(Functor::new(atom::DOLLAR, Entry::PARTS + parts.len()));
        heap.cells.extend([facts.object, facts.class.map_or(Cell::NIL, Cell::size)]);
        heap.cells.extend([facts.serial, facts.from, facts.to, facts.rule, facts.chain].map(Cell::size));
        heap.cells.push(Cell::TRUE);
        heap.cells.extend(parts.iter().map(|part| part.0));
        Entry(entry)
    }

    fn field(self, at: usize) -> Slot {
        Slot(self.0.address() + 1 + at)
    }

    #[inline]
    pub(super) fn facts(self, heap: &Heap) -> Facts {
        let fields = &heap.cells[self.field(0).0..][..Entry::VALID];
        let number = |at: usize| fields[at].address();
        let (serial, from, to, rule, chain) = (number(2), number(3), number(4), number(5), number(6));
        let class = fields[1].as_int().map(|class| class as usize);
        Facts { object: fields[0], serial, from, to, class, rule, chain }
    }

    pub(super) fn is_valid(self, heap: &Heap) -> bool {
        self.field(Entry::VALID).get(heap) == Cell::TRUE
    }

    pub(super) fn invalidate(self, m: &mut Machine) {
        self.field(Entry::VALID).set(m, Cell::NIL);
    }

    pub(super) fn part(self, heap: &Heap, at: usize) -> Entry {
        Entry(self.field(Entry::PARTS + at).get(heap))
    }
}

#[derive(Clone, Copy)]
pub(super) enum Field {
    /// The grammar's, when the parse started.
    Version,
    WordCount,
    /// As they were given.
    Words,
    Stage,
    /// The next object's serial.
    Serial,
    /// The entries of all objects, newest first.
    Objects,
    /// The entries of this round's candidates that no method has dropped.
    Candidates,
    /// The round's next method, and the end of its methods.
    Method,
    MethodsEnd,
    /// What the trace has yet to show, newest first, or `false`.
    Events,
    /// How many candidates have had a part that came round a cycle of rules.
    LapCount,
    /// The parse whose guard or method started this one.
    Outer,
    /// Where the indexes start.
    Count,
}

/// The fields, and then the indexes: entries by start, by end and by class, and a mark for each set.
#[derive(Clone, Copy)]
pub(super) struct Workspace {
    pub(super) term: Cell,
    positions: usize,
    classes: usize,
}

impl Workspace {
    pub(super) fn new(
        heap: &mut Heap,
        grammar: &Grammar,
        word_count: usize,
        trace: bool,
        outer: Cell,
    ) -> Workspace {
        let (positions, classes) = (word_count + 1, grammar.class_count());
        let mut fields = [Cell::size(0); Field::Count as usize];
        for (field, value) in [
            (Field::Version, Cell::size(grammar.version)),
            (Field::WordCount, Cell::size(word_count)),
            (Field::Serial, Cell::size(word_count)),
            (Field::Objects, Cell::NIL),
            (Field::Candidates, Cell::NIL),
            (Field::Events, if trace { Cell::NIL } else { atom::FALSE.into() }),
            (Field::Outer, outer),
        ] {
            fields[field as usize] = value;
        }
        let lists = 2 * positions + classes;
        let term = heap.open(Functor::new(grammar.workspace, fields.len() + lists + grammar.sets.len()));
        heap.cells.extend(fields);
        heap.cells.resize(heap.top() + lists, Cell::NIL);
        heap.cells.resize(heap.top() + grammar.sets.len(), Cell::size(0));
        Workspace { term, positions, classes }
    }

    /// None unless the term is a parse with this version of the grammar.
    pub(super) fn read(heap: &Heap, grammar: &Grammar, term: Cell) -> Option<Workspace> {
        let (name, args) = heap.callable(term)?;
        let positions = args.get(Field::WordCount as usize)?.address() + 1;
        (name == grammar.workspace && args[Field::Version as usize] == Cell::size(grammar.version))
            .then(|| Workspace { term, positions, classes: grammar.class_count() })
    }

    pub(super) fn field(self, field: Field) -> Slot {
        Slot(self.term.address() + 1 + field as usize)
    }

    fn index(self, at: usize) -> Slot {
        Slot(self.field(Field::Count).0 + at)
    }

    pub(super) fn starting_at(self, position: usize) -> Slot {
        self.index(position)
    }

    pub(super) fn ending_at(self, position: usize) -> Slot {
        self.index(self.positions + position)
    }

    /// Kept only for the classes in remote rules.
    pub(super) fn of_class(self, class: ClassId) -> Slot {
        self.index(2 * self.positions + class)
    }

    /// The serial from which objects are new to a set's own rules.
    pub(super) fn mark(self, set: usize) -> Slot {
        self.index(2 * self.positions + self.classes + set)
    }

    pub(super) fn add(self, m: &mut Machine, grammar: &Grammar, entry: Entry) {
        self.field(Field::Objects).push(m, entry.0);
        let Facts { from, to, class: Some(class), .. } = entry.facts(&m.heap) else { return };
        let uses = grammar.uses(class);
        if !uses.elements.is_empty() {
            self.starting_at(from).push(m, entry.0);
            self.ending_at(to).push(m, entry.0);
        }
        for &class in &uses.sought {
            self.of_class(class).push(m, entry.0);
        }
    }

    /// The list of the valid objects, oldest first.
    pub(super) fn valid_objects(self, heap: &mut Heap) -> Cell {
        let valid = self.field(Field::Objects).entries(heap).filter(|entry| entry.is_valid(heap));
        let objects: Vec<Cell> = valid.map(|entry| entry.facts(heap).object).collect();
        heap.list_of(objects.into_iter().rev())
    }

    pub(super) fn is_traced(self, heap: &Heap) -> bool {
        self.field(Field::Events).get(heap) != Cell::atom(atom::FALSE)
    }

    /// Adds an event to the trace, if there is one.
    pub(super) fn note(self, m: &mut Machine, name: &str, args: &[Cell]) {
        if self.is_traced(&m.heap) {
            let event = m.compound(name, args);
            self.field(Field::Events).push(m, event);
        }
    }
}
