//! Copying terms to and from a heap. Shared parts stay shared, so the work is linear in their size.

use std::sync::Arc;

use hashbrown::{HashMap, HashSet};
use smallvec::SmallVec;

use super::{Node, Repr, Term};
use crate::term::{Atom, Atoms, Cell, Cells, Functor, Heap, Number, View};

/// Up to this many variables are found by a scan, which is faster than hashing them.
const FEW_VARIABLES: usize = 8;

/// Puts terms on a heap. Those that one importer puts there share their variables.
#[derive(Clone, Default)]
pub(crate) struct Importer {
    /// In order of appearance.
    variables: Vec<(Arc<str>, Cell)>,
    later_variables: HashMap<Arc<str>, Cell>,
}

impl Importer {
    pub(crate) fn variables(&self) -> &[(Arc<str>, Cell)] {
        &self.variables
    }

    pub(crate) fn variable(&self, name: &str) -> Option<Cell> {
        let early = self.variables.iter().take(FEW_VARIABLES).find(|(known, _)| **known == *name);
        early.map(|&(_, cell)| cell).or_else(|| self.later_variables.get(name).copied())
    }

    pub(crate) fn declare(&mut self, name: Arc<str>, cell: Cell) {
        if self.variables.len() >= FEW_VARIABLES {
            self.later_variables.insert(name.clone(), cell);
        }
        self.variables.push((name, cell));
    }

    pub(crate) fn import(&mut self, heap: &mut Heap, atoms: &mut Atoms, term: &Term) -> Cell {
        let root = heap.var().address();
        let mut pending: SmallVec<[(usize, &Term); 8]> = SmallVec::from_slice(&[(root, term)]);
        let mut shared: HashMap<*const Node, Cell> = HashMap::new();
        // Each place to fill holds a fresh variable until then.
        while let Some((at, term)) = pending.pop() {
            heap.cells[at] = match &term.0 {
                Repr::Var(name) if &**name == "_" => continue,
                Repr::Var(name) => self.variable(name).unwrap_or_else(|| {
                    self.declare(name.clone(), heap.cells[at]);
                    heap.cells[at]
                }),
                Repr::Atom(name) => atoms.intern(name).into(),
                Repr::Int(value) => heap.integer(*value),
                Repr::Big(value) => heap.put_number(&Number::Big((**value).clone())),
                Repr::Float(value) => heap.float(*value),
                Repr::Compound(node) => shared.get(&Arc::as_ptr(node)).copied().unwrap_or_else(|| {
                    let cell = heap.skeleton(Functor::new(atoms.intern(&node.name), node.args.len()));
                    pending.extend(heap.arg_range(cell).zip(&node.args).rev());
                    if at != root && !node.has_anonymous && Arc::strong_count(node) > 1 {
                        shared.insert(Arc::as_ptr(node), cell);
                    }
                    cell
                }),
            };
        }
        heap.cells[root]
    }
}

/// Takes terms off a heap. Where a term contains itself, a variable stands for it.
pub(crate) struct Exporter<'a> {
    cells: &'a Cells,
    atoms: &'a Atoms,
    given: &'a [(Arc<str>, Cell)],
    /// Of variables and of cyclic terms. Filled from `given` when the first is met.
    names: HashMap<Cell, Arc<str>>,
    taken: HashSet<&'a str>,
    invented: usize,
    texts: HashMap<Atom, Arc<str>>,
    /// `None` while a compound's arguments are being copied.
    copies: HashMap<Cell, Option<Term>>,
    cyclic: Vec<Cell>,
    /// `None` once the copies have outgrown their room.
    bytes_left: Option<usize>,
}

impl<'a> Exporter<'a> {
    /// Variables take the names given, or else `_A`, `_B` and so on.
    pub(crate) fn new(cells: &'a Cells, atoms: &'a Atoms, given: &'a [(Arc<str>, Cell)]) -> Exporter<'a> {
        let (names, taken, texts, copies) = Default::default();
        Exporter {
            cells,
            atoms,
            given,
            names,
            taken,
            invented: 0,
            texts,
            copies,
            cyclic: Vec::new(),
            bytes_left: Some(usize::MAX),
        }
    }

    /// Bounds the copies, which take about ten times the room of their cells. Compounds past it become `...`.
    pub(crate) fn within(self, bytes: usize) -> Exporter<'a> {
        Exporter { bytes_left: Some(bytes), ..self }
    }

    pub(crate) fn is_cut_short(&self) -> bool {
        self.bytes_left.is_none()
    }

    fn make_room(&mut self, arity: usize) -> bool {
        let bytes = size_of::<Node>() + (arity + 1) * size_of::<Term>();
        self.bytes_left = self.bytes_left.and_then(|left| left.checked_sub(bytes));
        !self.is_cut_short()
    }

    pub(crate) fn export(&mut self, root: Cell) -> Term {
        if let Some(atom) = self.cells.resolve(root).as_atom() {
            return Term::atom(self.atoms.text(atom));
        }
        let mut pending: SmallVec<[(Cell, bool); 8]> = SmallVec::from_slice(&[(root, false)]);
        let mut done: SmallVec<[Term; 4]> = SmallVec::new();
        while let Some((cell, has_arguments)) = pending.pop() {
            let cell = self.cells.resolve(cell);
            let term = match self.cells.view(cell) {
                View::Var(var) => Term(Repr::Var(self.name(var))),
                View::Atom(name) => Term(Repr::Atom(self.text(name))),
                View::Number(number) => Term::number(number),
                View::Compound(name, args) if has_arguments => {
                    let term = Term::node(self.text(name), done.drain(done.len() - args.len()..).collect());
                    self.copies.insert(cell, Some(term.clone()));
                    term
                }
                View::Compound(_, args) => match self.copies.get(&cell).cloned() {
                    Some(Some(copy)) => copy,
                    Some(None) => {
                        self.cyclic.push(cell);
                        Term(Repr::Var(self.name(cell)))
                    }
                    None if !self.make_room(args.len()) => Term::atom("..."),
                    None => {
                        self.copies.insert(cell, None);
                        pending.push((cell, true));
                        pending.extend(args.iter().rev().map(|&arg| (arg, false)));
                        continue;
                    }
                },
            };
            done.push(term);
        }
        done.swap_remove(0)
    }

    /// The name and value of each variable that stands for a cyclic term.
    pub(crate) fn cycles(&self) -> Vec<(Arc<str>, Term)> {
        let mut seen = HashSet::new();
        let distinct = self.cyclic.iter().filter(|&&cell| seen.insert(cell));
        distinct.filter_map(|cell| Some((self.names[cell].clone(), self.copies[cell].clone()?))).collect()
    }

    /// An importer that takes the exported variables back to where they came from.
    pub(crate) fn into_importer(self) -> Importer {
        let mut importer = Importer::default();
        for (cell, name) in self.names {
            importer.declare(name, cell);
        }
        importer
    }

    fn text(&mut self, atom: Atom) -> Arc<str> {
        self.texts.entry(atom).or_insert_with(|| self.atoms.text(atom).into()).clone()
    }

    fn name(&mut self, cell: Cell) -> Arc<str> {
        if self.names.is_empty() {
            // Of several names for one variable the last wins, unless an answer would hide it.
            for hidden in [true, false] {
                let given = self.given.iter().filter(|(name, _)| name.starts_with('_') == hidden);
                self.names.extend(given.map(|(name, var)| (self.cells.resolve(*var), name.clone())));
            }
            self.taken.extend(self.given.iter().map(|(name, _)| &**name));
        }
        let invent = || loop {
            let (letter, round) = (char::from(b'A' + (self.invented % 26) as u8), self.invented / 26);
            self.invented += 1;
            let name = if round == 0 { format!("_{letter}") } else { format!("_{letter}{round}") };
            if !self.taken.contains(name.as_str()) {
                return name.into();
            }
        };
        self.names.entry(cell).or_insert_with(invent).clone()
    }
}
