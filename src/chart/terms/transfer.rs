//! Moving terms between the machine's cells and the bank.

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::{Bank, Bound, Frozen, Term, Unifier};
use crate::term::{Cell, Cells, Exception, Functor, Heap, Result, Tag};

/// How many variables are quicker to search than to hash.
const FEW: usize = 64;

impl Bank {
    /// Interns a term, numbering its variables. A cyclic term is refused.
    pub(crate) fn import(&mut self, cells: &Cells, term: Cell) -> Result<Frozen> {
        let (mut few, mut many): (SmallVec<[Cell; 32]>, HashMap<Cell, u32>) = Default::default();
        let mut number = |var: Cell| match few.iter().position(|&known| known == var) {
            Some(number) => number as u32,
            None if few.len() < FEW => {
                few.push(var);
                few.len() as u32 - 1
            }
            None => {
                let next = (FEW + many.len()) as u32;
                *many.entry(var).or_insert(next)
            }
        };
        // Each unfinished compound, with the number of arguments done. Those wait in `done`.
        let mut open: SmallVec<[(Cell, usize); 8]> = SmallVec::new();
        let mut done: SmallVec<[Term; 64]> = SmallVec::new();
        // A walk longer than there are cells has met sharing or a cycle, and starts to remember.
        let (mut steps, mut seen): (usize, Option<HashMap<Cell, Term>>) = (0, None);
        let mut next = Some(term);
        loop {
            if let Some(cell) = next.take().map(|cell| cells.resolve(cell)) {
                steps += 1;
                if steps == (cells.0.len() + 2).min(1 << 22) {
                    seen = Some(cells.is_acyclic(term).then(HashMap::new).ok_or_else(cyclic)?);
                }
                match seen.as_ref().and_then(|seen| seen.get(&cell)) {
                    _ if cell.is_var() => done.push(Term::var(number(cell))),
                    _ if !cell.is_pointer() => done.push(Term(cell)),
                    Some(&known) => done.push(known),
                    None => open.push((cell, 0)),
                }
            }
            let Some((cell, count)) = open.last_mut() else { break };
            let args = &cells.0[cells.arg_range(*cell)];
            if let Some(&arg) = args.get(*count) {
                (next, *count) = (Some(arg), *count + 1);
                continue;
            }
            let (cell, start) = (*cell, done.len() - args.len());
            let node = match cell.tag() {
                Tag::List => self.node(Functor::LIST, &done[start..]),
                Tag::Boxed => self.boxed(cells.0[cell.address()].functor(), &done[start..]),
                _ => self.node(cells.0[cell.address()].functor(), &done[start..]),
            };
            seen.as_mut().map(|seen| seen.insert(cell, node));
            open.pop();
            done.truncate(start);
            done.push(node);
        }
        Ok(Frozen { term: done[0], vars: (few.len() + many.len()) as u32 })
    }

    /// Puts a frozen term on the heap, with fresh variables.
    pub(crate) fn export(&self, heap: &mut Heap, frozen: Frozen) -> Cell {
        let first_var = heap.vars(frozen.vars as usize);
        Exporter::default().export(self, heap, frozen.term, first_var)
    }
}

pub(super) fn cyclic() -> Exception {
    Exception::representation("acyclic_term").because("the chart cannot hold a cyclic term")
}

/// Puts terms on the heap. Once they are many, each node is built once and shared.
#[derive(Default)]
pub(crate) struct Exporter {
    nodes: usize,
    built: HashMap<(Term, usize), Cell>,
}

impl Exporter {
    /// Variable N of the term is the heap's cell `first_var + N`.
    pub(crate) fn export(&mut self, bank: &Bank, heap: &mut Heap, term: Term, first_var: usize) -> Cell {
        let mut pending: SmallVec<[(Term, usize); 8]> = SmallVec::new();
        let root = self.place(bank, heap, term, first_var, &mut pending);
        while let Some((node, at)) = pending.pop() {
            for (&arg, at) in bank.parts(node).1.iter().zip(at..) {
                heap.cells[at] = self.place(bank, heap, arg, first_var, &mut pending);
            }
        }
        root
    }

    /// The cell for a term. A new node's arguments are left to be filled.
    fn place(
        &mut self,
        bank: &Bank,
        heap: &mut Heap,
        term: Term,
        first_var: usize,
        pending: &mut SmallVec<[(Term, usize); 8]>,
    ) -> Cell {
        if let Some(var) = term.as_var() {
            return Cell::pointer(Tag::Ref, first_var + var as usize);
        }
        if let Some(constant) = term.as_constant() {
            return constant;
        }
        let mut build = || {
            let functor = bank.parts(term).0;
            let cell = heap.open(functor);
            pending.push((term, heap.top()));
            heap.cells.resize(heap.top() + functor.arity(), Cell::NIL);
            if term.is_compound() { cell } else { Cell::pointer(Tag::Boxed, cell.address()) }
        };
        self.nodes += 1;
        if self.nodes < FEW {
            return build();
        }
        *self.built.entry((term, if term.is_ground() { 0 } else { first_var })).or_insert_with(build)
    }
}

impl Unifier {
    /// Puts a term on the heap as it now stands.
    pub(crate) fn export(&mut self, bank: &mut Bank, heap: &mut Heap, term: Bound) -> Cell {
        let frozen = self.freeze(bank, term);
        bank.export(heap, frozen)
    }
}
