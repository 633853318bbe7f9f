//! Goals that ground facts answer: through the store's indexes, or from a copy grouped for the join.

use std::ops::Range;

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::{How, Path, Prover};
use crate::chart::World;
use crate::chart::program::StepId;
use crate::chart::terms::{Bank, Bound, Term};
use crate::store::{Clause, PredId};
use crate::term::{AtomMarks, Cell, Result};

/// The copies that a chart has made, by predicate and the one argument that goals bind.
#[derive(Default)]
pub(super) struct Relations {
    by_argument: HashMap<(PredId, usize), Relation>,
    /// The arguments of fact after fact.
    rows: Vec<Term>,
}

#[derive(Default)]
struct Relation {
    /// The store's generation, since which there have been this many goals.
    generation: u64,
    goals: usize,
    by_value: HashMap<Term, Range<u32>>,
}

impl Relations {
    pub(super) fn bytes(&self) -> usize {
        3 * size_of_val(&self.rows[..])
    }

    pub(super) fn mark_atoms(&self, marks: &mut AtomMarks) {
        self.rows.iter().for_each(|term| term.mark_atom(marks));
    }
}

#[inline]
fn argument(bank: &mut Bank, fact: &Clause, cell: Cell) -> Result<Term> {
    Ok(if cell.is_pointer() { bank.import(&fact.term, cell)?.term } else { Term::constant(cell) })
}

impl Prover<'_> {
    /// Goes on from each fact that matches a goal.
    pub(super) fn each_fact(&mut self, at: StepId, pred: PredId, goal: Bound, path: Path) -> Result<()> {
        let Some(rows) = self.rows_for(pred, goal)? else {
            return self.each_stored_fact(at, pred, goal, path);
        };
        let arity = self.world.bank.args(goal.term).len();
        for row in rows.step_by(arity) {
            self.with_fact(at, goal, path, |prover, number| {
                Ok(prover.chart.relations.rows[row as usize + number])
            })?;
        }
        Ok(())
    }

    #[inline(always)]
    fn with_fact(
        &mut self,
        at: StepId,
        goal: Bound,
        mut path: Path,
        argument: impl Fn(&mut Self, usize) -> Result<Term>,
    ) -> Result<()> {
        self.alternative(|prover| {
            for number in 0..prover.world.bank.args(goal.term).len() {
                let (own, World { bank, unifier, .. }) = (argument(prover, number)?, &mut *prover.world);
                if !unifier.match_ground(bank, bank.arg(goal.term, number).at(goal.offset), own) {
                    return Ok(());
                }
            }
            prover.note(at, goal, How::Solved, &mut path);
            prover.advance(at + 1, path)
        })
    }

    /// The copied facts for a goal with one ground argument. They are copied once there have been
    /// more such goals than facts, so copying never costs more than the goals did.
    #[inline]
    fn rows_for(&mut self, pred: PredId, goal: Bound) -> Result<Option<Range<u32>>> {
        let World { bank, unifier, .. } = &mut *self.world;
        let args = bank.args(goal.term).iter().map(|arg| unifier.resolve(arg.at(goal.offset)).term);
        let mut bound = args.enumerate().filter(|(_, arg)| arg.as_var().is_none());
        let (Some((key, value)), None) = (bound.next().filter(|(_, arg)| arg.is_ground()), bound.next())
        else {
            return Ok(None);
        };
        let (Relations { by_argument, rows }, generation) =
            (&mut self.chart.relations, self.m.store.generation());
        let (relation, facts) = (by_argument.entry((pred, key)).or_default(), self.m.store[pred].clauses());
        if relation.generation != generation {
            *relation = Relation { generation, ..Relation::default() };
        }
        relation.goals += 1;
        if relation.by_value.is_empty() {
            if relation.goals <= facts.len() + 64 {
                return Ok(None);
            }
            let keyed =
                facts.iter().map(|(_, fact)| Ok((argument(bank, fact, fact.head_args()[key])?, fact)));
            let mut keyed: Vec<(Term, &Clause)> = keyed.collect::<Result<_>>()?;
            keyed.sort_by_key(|(value, _)| value.bits());
            for (value, fact) in keyed {
                let start = rows.len() as u32;
                for &cell in fact.head_args() {
                    rows.push(argument(bank, fact, cell)?);
                }
                relation.by_value.entry(value).or_insert(start..start).end = rows.len() as u32;
            }
        }
        Ok(Some(relation.by_value.get(&value).cloned().unwrap_or_default()))
    }

    fn each_stored_fact(&mut self, at: StepId, pred: PredId, goal: Bound, path: Path) -> Result<()> {
        let (heap, World { bank, unifier, .. }) = (&mut self.m.heap, &mut *self.world);
        let top = heap.top();
        let args = (0..bank.args(goal.term).len()).map(|at| match unifier.arg(bank, goal, at) {
            arg if arg.term.as_var().is_some() => heap.var(),
            arg => arg.term.as_constant().unwrap_or_else(|| unifier.export(bank, heap, arg)),
        });
        let args: SmallVec<[Cell; 8]> = args.collect();
        let (mut cursor, generation) =
            (self.m.store[pred].clauses().select(heap, &args), self.m.store.generation());
        while let Some(slot) =
            self.m.store[pred].clauses().advance(&mut cursor, generation, &self.m.heap, &args)
        {
            self.with_fact(at, goal, path, |prover, number| {
                let fact = &prover.m.store[pred].clauses()[slot];
                argument(&mut prover.world.bank, fact, fact.head_args()[number])
            })?;
        }
        self.m.heap.cells.truncate(top);
        Ok(())
    }
}
