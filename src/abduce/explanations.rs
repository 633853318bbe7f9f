//! `abduce/3,4`: growing the chart, and giving each explanation as terms.

use hashbrown::{HashMap, HashSet};

use super::parts::Parts;
use super::space::Space;
use super::{Explanation, frontier};
use crate::chart::graph::Partition;
use crate::chart::proof::{conjuncts, whole_proof};
use crate::chart::prover::{Chart, Keep, Options, Prover, Root};
use crate::chart::terms::{Bound, Term};
use crate::chart::{Cost, Progress, Session};
use crate::machine::{Generator, Machine, Next};
use crate::term::{Atom, AtomMarks, Cell, Exception, Fault, Result, atom};

/// How much the chart works before its forest is first searched, finished or not. Then it doubles.
const FIRST_QUOTA: u64 = 1 << 10;
/// With a proof asked for, so few observations are kept as one goal, and so in their order.
const FEW: usize = 16;

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub(crate) module: Atom,
    pub(crate) depth: Option<u32>,
    pub(crate) max_cost: f64,
    pub(crate) weighted: bool,
    pub(crate) proof: bool,
    /// The steps of the first try. Tests make them few, so that small problems use every device.
    pub(crate) patience: Option<u64>,
}

pub(crate) struct Explanations {
    session: Session,
    settings: Settings,
    roots: Vec<Root>,
    quota: u64,
    /// Set once an unfinished forest has been searched: what has been given, and the bound on what is not in it.
    given: Option<HashSet<Term>>,
    unseen: f64,
    /// The cost of the cheapest explanation that such a forest held, though it could not be given.
    unproved: f64,
    parts: Option<Parts>,
}

impl Explanations {
    pub(crate) fn new(m: &mut Machine, settings: Settings) -> Explanations {
        let options =
            Options { keep: Keep::Proofs, abduce: true, depth: settings.depth, ..Options::default() };
        // A depth makes the forest finite.
        let quota = if settings.depth.is_some() { u64::MAX } else { FIRST_QUOTA };
        Explanations {
            session: Session::new(m, options),
            settings,
            roots: Vec::new(),
            quota,
            given: None,
            unseen: 0.0,
            unproved: f64::INFINITY,
            parts: None,
        }
    }

    /// The goal's conjuncts, in groups that share no variable.
    fn observations(&self, m: &mut Machine, goal: Cell) -> Vec<Cell> {
        let goals = conjuncts(m, goal);
        let may_cut = |&goal: &Cell| {
            matches!(
                m.heap.callable(goal),
                Some((atom::CUT | atom::SEMICOLON | atom::ARROW | atom::SOFT_ARROW, _))
            )
        };
        if goals.len() < 2 || goals.iter().any(may_cut) || self.settings.proof && goals.len() < FEW {
            return vec![goal];
        }
        let (mut sets, mut first_use) = (Partition::new(goals.len()), HashMap::new());
        for (number, &goal) in (0..).zip(&goals) {
            m.heap
                .variables(goal)
                .into_iter()
                .for_each(|var| sets.join(number, *first_use.entry(var).or_insert(number)));
        }
        let mut groups: Vec<Option<Cell>> = vec![None; goals.len()];
        for (number, &goal) in goals.iter().enumerate().rev() {
            let group = &mut groups[sets.find(number as u32) as usize];
            *group = Some(group.map_or(goal, |rest| m.heap.compound(atom::COMMA, &[goal, rest])));
        }
        groups.into_iter().flatten().collect()
    }

    fn step(&mut self, m: &mut Machine, args: &[Cell]) -> Result<Next> {
        let (module, goal) = m.strip_module(self.settings.module, args[0]);
        if self.roots.is_empty() {
            m.body(goal)?;
            let observations = self.observations(m, goal);
            self.session.chart.options.drop_outputs = observations.len() == 1;
            for observation in observations {
                self.roots.push(self.session.ask(m, module, observation)?);
            }
            self.quota = self.quota.saturating_mul(self.roots.len() as u64);
        }
        loop {
            if let Some(parts) = &mut self.parts {
                if let Some(cost) = self.session.with(m, |prover| parts.next(prover))? {
                    return self.give(m, goal, args, cost);
                }
                if self.unseen > self.settings.max_cost || self.unseen.is_infinite() {
                    return Ok(Next::Done);
                }
                let most = self.settings.max_cost;
                self.unproved = self.session.with(m, |prover| parts.next_cost_within(prover, most))?;
                self.given = self.parts.take().map(|mut parts| parts.parts.swap_remove(0).given);
            }
            if let Progress::Needs(request) = self.session.run(m, self.quota)? {
                return Ok(request);
            }
            self.quota = self.quota.saturating_mul(2);
            self.search_forest(m)?;
            if let Some(parts) = self.parts.take_if(|parts| parts.space.has_outputs && parts.space.has_cycles)
            {
                // Round a cycle the outputs are endless, and only an unfinished forest can give them in turn.
                self.given = parts.parts.into_iter().next().map(|part| part.given);
                *self.session.chart =
                    Chart::new(Options { drop_outputs: false, ..self.session.chart.options });
                self.roots = vec![self.session.ask(m, module, goal)?];
            }
        }
    }

    fn search_forest(&mut self, m: &mut Machine) -> Result<()> {
        let (settings, roots, is_finished) = (self.settings, &self.roots, self.session.chart.is_finished());
        let has_answers =
            roots.iter().all(|root| !self.session.chart.bucket(root.bucket).finished.is_empty());
        // Most charts finish soon. Until one has worked for long, only an answer makes it worth a look.
        let is_early = self.session.chart.work < 64 * FIRST_QUOTA;
        if !is_finished
            && (!has_answers && (is_early || settings.max_cost.is_infinite()) || is_early && roots.len() > 1)
        {
            return Ok(());
        }
        self.session.with(m, |prover| {
            self.unseen =
                if is_finished { f64::INFINITY } else { frontier::bound(prover, roots, settings.weighted)? };
            let given = self.given.take().or_else(|| (!is_finished).then(HashSet::new));
            self.parts = Some(Parts::new(
                Space::new(prover, roots, settings)?,
                settings.max_cost.min(self.unseen),
                given,
            ));
            Ok(())
        })
    }

    fn give(&mut self, m: &mut Machine, goal: Cell, args: &[Cell], cost: Cost) -> Result<Next> {
        let (observations, Some(parts)) = (self.observations(m, goal), &self.parts) else {
            return Ok(Next::Done);
        };
        let roots = parts.parts.iter().map(|part| &part.roots[..]);
        let chosen: Vec<(&[usize], &Explanation)> = roots.zip(parts.chosen()).collect();
        let (answers, hypotheses, proofs) =
            self.session.with(m, |prover| export(prover, &chosen, observations.len()))?;
        let (hypotheses, cost) = (m.heap.list_of(hypotheses), m.heap.put_number(&cost.number()));
        let mut unified = observations.iter().zip(answers).all(|(&asked, answer)| m.unify(asked, answer));
        if self.settings.proof {
            let proof = whole_proof(m, goal, &proofs);
            let name = m.atoms.intern("proof");
            let wanted: Vec<[Cell; 1]> =
                m.heap.list(args[3])?.into_iter().filter_map(|option| m.heap.matches(option, name)).collect();
            unified &= wanted.into_iter().all(|[wanted]| m.unify(wanted, proof));
        }
        Ok(Next::after(unified && m.unify(args[1], hypotheses) && m.unify(args[2], cost), true))
    }

    /// Adds to a limit's error how far the search had got.
    fn with_progress(&self, m: &mut Machine, error: Exception) -> Exception {
        let (best, bound) = self.parts.as_ref().map_or((f64::INFINITY, self.unseen), Parts::progress);
        let best = best.min(self.unproved);
        let best = if best.is_finite() {
            format!("the best cost found is {best}, not proved the least")
        } else {
            "no explanation is found yet".into()
        };
        let note = format!("abduction stopped early: {best}; the lower bound is {}", bound.min(self.unseen));
        match &*error.0 {
            Fault::Stop(_) => {
                m.budget.note = Some(note);
                error
            }
            Fault::Error { name: "resource_error", .. } => error.because(note),
            _ => error,
        }
    }
}

/// The answer to each observation, the hypotheses, and the proofs of the observations if they were kept.
fn export(
    prover: &mut Prover,
    chosen: &[(&[usize], &Explanation)],
    count: usize,
) -> Result<(Vec<Cell>, Vec<Cell>, Vec<Cell>)> {
    prover.world.unifier.reset(0);
    let (mut terms, mut costs, mut proofs) = (vec![Term::NIL.at(0); count], Vec::new(), Vec::new());
    let mut hypothesis_at: HashMap<(usize, usize), usize> = HashMap::new();
    for &(roots, explanation) in chosen {
        let whole = prover.world.unifier.thaw(explanation.terms);
        let own: Vec<Bound> =
            prover.world.bank.args(whole.term).iter().map(|term| term.at(whole.offset)).collect();
        roots.iter().zip(&own).for_each(|(&root, &answer)| terms[root] = answer);
        for (&root, choices) in roots.iter().zip(&explanation.proofs) {
            let mut derivations = choices.iter().map(|choice| choice.derivation);
            let nodes =
                prover.rebuild(terms[root], choices[0].edge, |_, _| derivations.next().unwrap_or(0))?;
            for (at, node) in nodes.iter().enumerate() {
                let assumed = node
                    .leaf
                    .and_then(|leaf| choices[node.choice].assumed.iter().find(|assumed| assumed.0 == leaf));
                if let Some(&(_, number)) = assumed {
                    prover.world.unifier.unify(
                        &prover.world.bank,
                        node.goal,
                        own[roots.len() + number as usize],
                    );
                    hypothesis_at.insert((proofs.len(), at), costs.len() + number as usize);
                }
            }
            proofs.push((root, nodes));
        }
        terms.extend_from_slice(&own[roots.len()..]);
        costs.extend(explanation.hypotheses.iter().map(|&(_, cost)| cost));
    }
    // A hypothesis is paid for at its first use, reading the proof from the top left.
    let mut paid_at: HashMap<usize, (usize, usize)> = HashMap::new();
    for (number, (_, nodes)) in proofs.iter().enumerate() {
        let mut pending = vec![0];
        while let Some(at) = pending.pop() {
            hypothesis_at
                .get(&(number, at))
                .map(|&hypothesis| paid_at.entry(hypothesis).or_insert((number, at)));
            pending.extend(nodes[at].children.clone().rev());
        }
    }
    let (order, nodes): (Vec<usize>, Vec<_>) = proofs.into_iter().unzip();
    let (built, mut cells) =
        prover.export_proofs(&nodes, &terms, |m, place, goal| match hypothesis_at.get(&place) {
            Some(hypothesis) if paid_at[hypothesis] == place => {
                let cost = m.heap.put_number(&costs[*hypothesis].number());
                m.compound("assumed", &[goal, cost])
            }
            _ => m.compound("merged", &[goal]),
        });
    let mut built: Vec<(usize, Vec<Cell>)> = order.into_iter().zip(built).collect();
    built.sort_by_key(|&(root, _)| root);
    let hypotheses = cells.split_off(count);
    Ok((cells, hypotheses, built.into_iter().flat_map(|(_, proofs)| proofs).collect()))
}

impl Generator for Explanations {
    fn next(&mut self, m: &mut Machine, args: &[Cell]) -> Result<Next> {
        self.step(m, args).map_err(|error| self.with_progress(m, error))
    }

    fn receive(&mut self, m: &mut Machine, template: Cell) -> Result<()> {
        self.session.receive(m, template)
    }

    fn close(self: Box<Self>, m: &mut Machine) {
        self.session.close(m);
    }

    fn bytes(&self) -> usize {
        self.session.bytes() + self.parts.as_ref().map_or(0, Parts::bytes)
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        self.session.mark_atoms(marks);
    }
}
