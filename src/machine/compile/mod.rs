//! The clause compiler.

mod clause;
mod goals;
mod guards;
mod registers;
mod switch;
mod terms;

use std::sync::Arc;

use super::Machine;
use crate::store::code::{Code, Instr};
use crate::store::{Clause, ClauseTable, PredId, top_key};
use crate::term::{Cell, Stored};

/// How many clauses are compiled together at most, and how many of them a first argument may leave.
const MAX_CLAUSES: usize = 256;
const MAX_ALIKE: usize = 64;
/// A clause of more cells than this is interpreted. That bounds the compiler's recursion and registers.
const MAX_CLAUSE_CELLS: usize = 1500;

impl Machine {
    /// Compiles some of a predicate's clauses, with switches to choose among them.
    pub(super) fn compile(&mut self, pred: PredId, clauses: &[Clause]) -> Arc<Code> {
        let mut instrs = Vec::new();
        let mut sources: Vec<Box<Stored>> = Vec::new();
        let mut starts = Vec::new();
        for clause in clauses {
            starts.push(instrs.len());
            let source = Box::new(clause.term.clone());
            let code = is_small(&clause.term).then(|| clause::compile(self, pred, clause)).flatten();
            let term = std::ptr::from_ref(&*source) as usize;
            instrs.extend(code.unwrap_or_else(|| vec![Instr::Interpret { pred, term }]));
            sources.push(source);
        }
        let entry = switch::emit(&mut instrs, clauses, &starts, self.store[pred].functor.arity());
        Arc::new(Code::new(instrs, entry, sources))
    }
}

/// Whether a static predicate is quicker compiled as a whole than called through its table.
pub(super) fn suits_switches(table: &ClauseTable) -> bool {
    if table.len() <= MAX_ALIKE || table.len() > MAX_CLAUSES {
        return table.len() <= MAX_ALIKE;
    }
    let key = |(_, clause): (_, &Clause)| top_key(&clause.term, *clause.head_args().first()?);
    let keys: Vec<Option<Cell>> = table.iter().map(key).collect();
    keys.iter().all(|key| keys.iter().filter(|&other| other.is_none() || other == key).count() <= MAX_ALIKE)
}

/// Whether the term is small even when shared parts count each time.
fn is_small(term: &Stored) -> bool {
    let (mut pending, mut size) = (vec![term.root()], 0);
    while let Some(cell) = pending.pop() {
        let args = term.arg_range(term.resolve(cell));
        size += args.len();
        if size > MAX_CLAUSE_CELLS {
            return false;
        }
        pending.extend_from_slice(&term.0[args]);
    }
    true
}
