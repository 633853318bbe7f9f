//! Code that picks a predicate's candidate clauses, by a small decision tree over any of its arguments.

use hashbrown::HashMap;

use crate::store::code::Instr;
use crate::store::{Clause, first_key, top_key};
use crate::term::{Cell, Functor};

/// How many switches a call passes at most, and how many columns are considered for them.
const MAX_DEPTH: usize = 4;
const MAX_COLUMNS: usize = 8;

/// An argument, or the first element of one known to be a list.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Column {
    arg: usize,
    first_element: bool,
}

struct Tree<'a> {
    code: &'a mut Vec<Instr>,
    clauses: &'a [Clause],
    starts: &'a [usize],
    arity: usize,
    chains: HashMap<Vec<usize>, usize>,
}

/// Appends the switches to the clauses' code, and returns where a call enters.
pub(super) fn emit(code: &mut Vec<Instr>, clauses: &[Clause], starts: &[usize], arity: usize) -> usize {
    let all: Vec<usize> = (0..clauses.len()).collect();
    let mut tree = Tree { code, clauses, starts, arity, chains: HashMap::new() };
    let columns = (0..arity).map(|arg| Column { arg, first_element: false });
    let keyed = |&column: &Column| all.iter().any(|&clause| tree.key(clause, column).is_some());
    let columns: Vec<Column> = columns.filter(keyed).take(MAX_COLUMNS).collect();
    tree.node(&all, &columns, 0)
}

impl Tree<'_> {
    fn key(&self, clause: usize, column: Column) -> Option<Cell> {
        let (term, arg) = (&self.clauses[clause].term, self.clauses[clause].head_args()[column.arg]);
        if column.first_element { first_key(term, arg) } else { top_key(term, arg) }
    }

    /// Whether a column can rule out one of these clauses while it keeps another.
    fn tells_apart(&self, candidates: &[usize], column: Column) -> bool {
        let differs =
            |column| candidates.iter().any(|&c| self.key(c, column) != self.key(candidates[0], column));
        differs(column)
            || !column.first_element
                && self.key(candidates[0], column) == Some(Functor::LIST.cell())
                && differs(Column { first_element: true, ..column })
    }

    fn node(&mut self, candidates: &[usize], columns: &[Column], depth: usize) -> usize {
        let useful = (candidates.len() > 1 && depth < MAX_DEPTH && self.code.len() < 1 << 14)
            .then(|| columns.iter().position(|&column| self.tells_apart(candidates, column)));
        let Some(at) = useful.flatten() else { return self.chain(candidates) };
        let (column, rest) = (columns[at], &columns[at + 1..]);
        let branch = |tree: &mut Self, key: Option<Cell>, columns: &[Column]| {
            let matches = |&clause: &usize| tree.key(clause, column).is_none_or(|own| Some(own) == key);
            let kept: Vec<usize> = candidates.iter().copied().filter(matches).collect();
            tree.node(&kept, columns, depth + 1)
        };
        let inside = (!column.first_element).then_some(Column { first_element: true, ..column });
        let list = branch(self, Some(Functor::LIST.cell()), &[inside.as_slice(), rest].concat());
        let mut keys: Vec<Cell> = candidates.iter().filter_map(|&clause| self.key(clause, column)).collect();
        keys.retain(|&key| key != Functor::LIST.cell());
        keys.sort_unstable_by_key(|key| key.bits());
        keys.dedup();
        let cases: Vec<usize> = keys.iter().map(|&key| branch(self, Some(key), rest)).collect();
        let (other, var) = (branch(self, None, rest), self.node(candidates, rest, depth + 1));

        let start = self.code.len();
        let (var, list) = (self.offset(var), self.offset(list));
        let Column { arg, first_element } = column;
        self.code.push(Instr::Switch { first_element, reg: arg as u16, cases: keys.len() as u16, var, list });
        for (key, target) in keys.into_iter().zip(cases) {
            self.code.push(Instr::Case { to: self.offset(target), key });
        }
        self.code.push(Instr::Jump { to: self.offset(other) });
        start
    }

    /// Code that tries these clauses in turn.
    fn chain(&mut self, candidates: &[usize]) -> usize {
        if let [only] = candidates {
            return self.starts[*only];
        }
        if let Some(&start) = self.chains.get(candidates) {
            return start;
        }
        let start = self.code.len();
        self.chains.insert(candidates.to_vec(), start);
        for (at, &clause) in candidates.iter().enumerate() {
            let clause = self.offset(self.starts[clause]);
            self.code.push(match at {
                0 => Instr::Try { arity: self.arity as u16, clause },
                _ if at + 1 < candidates.len() => Instr::Retry { clause },
                _ => Instr::Trust { clause },
            });
        }
        if candidates.is_empty() {
            self.code.push(Instr::Fail);
        }
        start
    }

    /// The jump from the next instruction.
    fn offset(&self, target: usize) -> i32 {
        target as i32 - self.code.len() as i32
    }
}
