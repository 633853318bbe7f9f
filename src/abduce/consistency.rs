//! Whether hypotheses make `contradiction` provable.
//!
//! They are added as facts to a fork of the machine, so that negation and aggregation see them too.

use hashbrown::HashMap;

use crate::chart::graph::BitSet;
use crate::chart::prover::Prover;
use crate::chart::terms::{Bound, Exporter, Term};
use crate::machine::Machine;
use crate::store::{Definition, End, Place, PredId};
use crate::term::{Atom, Cell, Exception, Fault, Functor, Result, Tag, atom};

pub(super) struct Constraints {
    fork: Box<Machine>,
    module: Atom,
    contradiction: Atom,
    skolem: Atom,
    /// The predicates that the constraints reach. None if they may reach any.
    reached: Option<HashMap<Functor, PredId>>,
    /// More hypotheses never undo a contradiction, so a part of a set can be judged.
    pub(super) monotonic: bool,
    /// Nor does binding a variable.
    logical: bool,
    verdicts: HashMap<Vec<Term>, bool>,
}

impl Constraints {
    /// None if the module sees no `contradiction` clause.
    pub(super) fn new(prover: &mut Prover, module: Atom) -> Result<Option<Constraints>> {
        let m = &mut *prover.m;
        let Some(contradiction) = m.atoms.get("contradiction") else { return Ok(None) };
        let pred = m.store.visible(module, Functor::new(contradiction, 0));
        let Some(pred) = pred.filter(|&pred| m.store[pred].clauses().len() > 0) else { return Ok(None) };
        let root = prover.world.ensure(m, pred)?;
        let program = &prover.world.program;
        let nodes =
            BitSet::closure([root], |node| program.node(node).callees.iter().map(|&(callee, _)| callee));
        let (nodes, traits) = (nodes.iter().map(|node| program.node(node)), program.node(root).traits);
        let users: Vec<_> = nodes.filter(|node| !m.store.is_library(node.module)).collect();
        let has_tests = users
            .iter()
            .any(|node| node.traits.cuts || node.callees.iter().any(|&(_, by_machine)| by_machine));
        let reached: HashMap<Functor, PredId> =
            users.iter().filter_map(|node| Some((node.functor, node.pred?))).collect();

        let skolem = m.atoms.intern_pinned("$skolem");
        let mut fork = Box::new(m.fork());
        fork.settings.keep_atoms = true;
        for &pred in reached.values() {
            if fork.store[pred].definition == Definition::Undefined {
                fork.make_dynamic(pred);
            }
        }
        Ok(Some(Constraints {
            fork,
            module,
            contradiction,
            skolem,
            reached: (!traits.volatile).then_some(reached),
            monotonic: !has_tests && !traits.volatile,
            logical: !traits.computes,
            verdicts: HashMap::new(),
        }))
    }

    pub(super) fn concern(&self, functor: Option<Functor>) -> bool {
        self.reached
            .as_ref()
            .is_none_or(|reached| functor.is_some_and(|functor| reached.contains_key(&functor)))
    }

    /// Whether hypotheses are consistent. If they are not yet `complete`, whether they may still be.
    pub(super) fn allow(
        &mut self,
        prover: &mut Prover,
        hypotheses: impl Iterator<Item = Bound>,
        complete: bool,
    ) -> Result<bool> {
        let world = &mut *prover.world;
        let concerned: Vec<Bound> =
            hypotheses.filter(|term| self.concern(world.bank.functor(term.term))).collect();
        let mut facts: Vec<Term> =
            concerned.into_iter().map(|term| world.unifier.freeze_part(&mut world.bank, term)).collect();
        let vars = world.unifier.end_freezing();
        facts.retain(|fact| complete || self.logical || fact.is_ground());
        facts.sort_unstable_by_key(|fact| fact.bits());
        if let Some(&verdict) = self.verdicts.get(&facts) {
            return Ok(verdict);
        }
        let before = self.fork.budget.inferences;
        let verdict = !self.prove(prover, &facts, vars).map_err(|error| self.carry_over(prover.m, error))?;
        prover.m.budget.inferences += self.fork.budget.inferences - before + facts.len() as u64;
        if self.verdicts.len() * facts.len() > 1 << 20 {
            self.verdicts.clear();
        }
        self.verdicts.insert(facts, verdict);
        Ok(verdict)
    }

    fn prove(&mut self, prover: &Prover, facts: &[Term], vars: u32) -> Result<bool> {
        let (fork, budget) = (&mut *self.fork, &prover.m.budget);
        (fork.budget.deadline, fork.budget.interrupt) = (budget.deadline, budget.interrupt.clone());
        fork.budget.last_inference =
            fork.budget.inferences.saturating_add(budget.last_inference.saturating_sub(budget.inferences));
        fork.heap.cells.clear();
        let first_var = fork.heap.vars(vars as usize);
        for var in 0..vars as usize {
            fork.heap.cells[first_var + var] = fork.heap.compound(self.skolem, &[Cell::size(var)]);
        }
        let mut added = Vec::new();
        for &fact in facts {
            let fact = Exporter::default().export(&prover.world.bank, &mut fork.heap, fact, first_var);
            let reached = self
                .reached
                .as_ref()
                .zip(fork.heap.functor(fact))
                .and_then(|(reached, functor)| reached.get(&functor));
            let (pred, clause) =
                fork.prepare_clause(reached.map_or(self.module, |&pred| fork.store[pred].module), fact)?;
            fork.make_dynamic(pred);
            fork.add_clause(pred, clause, Place::default(), End::Front);
            added.push(pred);
        }
        let goal = fork.heap.compound(atom::COLON, &[self.module.into(), self.contradiction.into()]);
        let goal = fork.heap.compound(atom::CHART, &[goal]);
        let goal = fork.heap.compound(atom::COLON, &[atom::SYSTEM.into(), goal]);
        let proved = fork.once(goal)?;
        for pred in added {
            let first = fork.store[pred].clauses().iter().map(|(slot, _)| slot).next();
            first.inspect(|&slot| fork.erase(pred, slot));
        }
        Ok(proved)
    }

    /// An exception of the fork's, in the machine's own cells and atoms.
    fn carry_over(&mut self, m: &mut Machine, error: Exception) -> Exception {
        let ball = match self.fork.ball(error) {
            Ok(ball) => self.fork.heap.store(ball),
            Err(stop) => return Exception(Box::new(Fault::Stop(stop))),
        };
        let mut name = |cell: Cell| m.atoms.intern(self.fork.atoms.text(cell.name()));
        let cells = ball.cells().iter().map(|&cell| match cell.tag() {
            Tag::Atom => name(cell).into(),
            Tag::Functor => Functor::new(name(cell), cell.functor().arity()).cell(),
            _ => cell,
        });
        let cells: Vec<Cell> = cells.collect();
        Exception::ball(m.heap.load_cells(&cells))
    }
}
