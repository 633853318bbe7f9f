//! Code that picks a predicate's candidate clauses, by a small decision tree over any of its arguments.

use hashbrown::HashMap;

use super::guards::{Guard, Knowledge, Question};
use crate::store::code::{Instr, Operand, Outcome, Probe};
use crate::store::{Clause, first_key, top_key};
use crate::term::{Cell, Functor};

/// How many switches a call passes at most, and how many columns are considered for them.
const MAX_DEPTH: usize = 4;
const MAX_COLUMNS: usize = 8;
/// How many answers a call collects at most, and among how many clauses that is worth the code.
const MAX_ANSWERS: usize = 5;
const MAX_PROBED: usize = 8;
/// Past this many instructions, the tree stops growing.
const MAX_CODE: usize = 1 << 14;

/// An argument, or the first element of one known to be a list.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Column {
    arg: usize,
    first_element: bool,
}

struct Tree<'a> {
    code: &'a mut Vec<Instr>,
    clauses: &'a [Clause],
    guards: &'a [Guard<'a>],
    starts: &'a [usize],
    arity: usize,
    chains: HashMap<Vec<usize>, usize>,
}

/// Appends the switches to the clauses' code, and returns where a call enters.
pub(super) fn emit(code: &mut Vec<Instr>, clauses: &[Clause], starts: &[usize], arity: usize) -> usize {
    if let [only] = starts {
        return *only;
    }
    let guards: Vec<Guard> = clauses.iter().map(Guard::new).collect();
    let all: Vec<usize> = (0..clauses.len()).collect();
    let mut tree = Tree { code, clauses, guards: &guards, starts, arity, chains: HashMap::new() };
    let columns = (0..arity).map(|arg| Column { arg, first_element: false });
    let keyed = |&column: &Column| all.iter().any(|&clause| tree.key(clause, column).is_some());
    let columns: Vec<Column> = columns.filter(keyed).take(MAX_COLUMNS).collect();
    tree.node(&all, &columns, &Knowledge::default(), 0)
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

    /// Code that chooses among these clauses, after `depth` switches.
    fn node(&mut self, candidates: &[usize], columns: &[Column], known: &Knowledge, depth: usize) -> usize {
        let guards = self.guards;
        let mut candidates: Vec<usize> =
            candidates.iter().copied().filter(|&c| !guards[c].is_ruled_out(known)).collect();
        if let Some(last) = candidates.iter().position(|&c| guards[c].commits(known)) {
            candidates.truncate(last + 1);
        }
        if candidates.len() < 2 || self.code.len() >= MAX_CODE {
            return self.chain(&candidates);
        }
        let column = columns
            .iter()
            .position(|&column| self.tells_apart(&candidates, column))
            .filter(|_| depth < MAX_DEPTH);
        let stumped = known.answers.iter().any(|&(_, outcome)| outcome == Outcome::UNKNOWN);
        let may_probe = !stumped && known.answers.len() < MAX_ANSWERS && candidates.len() <= MAX_PROBED;
        // Between two clauses, a test usually tells more than the arguments left, which are often outputs.
        let early = candidates
            .iter()
            .find_map(|&c| guards[c].leading_question(known))
            .filter(|_| candidates.len() == 2);
        let late = || guards[candidates[0]].question(known).filter(|_| column.is_none());
        match (may_probe.then(|| early.or_else(late)).flatten(), column) {
            (Some(question), _) => self.probe(&candidates, columns, known, depth, question),
            (None, Some(at)) => self.switch(&candidates, &columns[at..], known, depth + 1),
            (None, None) => self.chain(&candidates),
        }
    }

    fn probe(
        &mut self,
        candidates: &[usize],
        columns: &[Column],
        known: &Knowledge,
        depth: usize,
        question: Question,
    ) -> usize {
        let Question(probe, key) = question;
        let mut targets: Vec<usize> = Vec::new();
        for outcome in probe.outcomes() {
            // An unknown outcome, or an unbound argument, tells more than the tests do.
            let first_plain = if matches!(probe, Probe::Class(_)) { Outcome::ATOM } else { Outcome::LESS };
            let alike = |&earlier: &u8| {
                candidates.iter().all(|&c| self.guards[c].treats_alike(question, Outcome(earlier), outcome))
            };
            let target = match (first_plain.0..outcome.0).find(alike) {
                Some(earlier) => targets[usize::from(earlier)],
                None => {
                    let mut known = known.clone();
                    known.answers.push((question, outcome));
                    self.node(candidates, columns, &known, depth)
                }
            };
            targets.push(target);
        }
        let start = self.code.len();
        self.code.push(Instr::Probe { probe });
        for target in targets {
            self.code.push(Instr::Case { to: self.offset(target), key });
        }
        start
    }

    /// Switches on the first of these columns.
    fn switch(&mut self, candidates: &[usize], columns: &[Column], known: &Knowledge, depth: usize) -> usize {
        let (column, rest) = (columns[0], &columns[1..]);
        let (mut matched, mut unbound) = (known.clone(), known.clone());
        if !column.first_element {
            matched.matched.push(column.arg);
            unbound
                .answers
                .extend(Operand::argument(column.arg).map(|arg| (Question::class_of(arg), Outcome::UNBOUND)));
        }
        let branch = |tree: &mut Self, key: Option<Cell>, columns: &[Column]| {
            let matches = |&clause: &usize| tree.key(clause, column).is_none_or(|own| Some(own) == key);
            let kept: Vec<usize> = candidates.iter().copied().filter(matches).collect();
            tree.node(&kept, columns, &matched, depth)
        };
        let inside = (!column.first_element).then_some(Column { first_element: true, ..column });
        let list = branch(self, Some(Functor::LIST.cell()), &[inside.as_slice(), rest].concat());
        let mut keys: Vec<Cell> = candidates.iter().filter_map(|&clause| self.key(clause, column)).collect();
        keys.retain(|&key| key != Functor::LIST.cell());
        keys.sort_unstable_by_key(|key| key.bits());
        keys.dedup();
        let cases: Vec<usize> = keys.iter().map(|&key| branch(self, Some(key), rest)).collect();
        let (other, var) = (branch(self, None, rest), self.node(candidates, rest, &unbound, depth));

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
