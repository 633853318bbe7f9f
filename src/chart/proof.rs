//! Proof trees, read off the forest one at a time.

use smallvec::SmallVec;

use super::World;
use super::program::{Op, StepId};
use super::prover::{EdgeId, How, Keep, NONE, Options, Prover, Root};
use super::session::{Progress, Session, delegate_to_session};
use super::terms::{Bound, Exporter};
use crate::machine::{Generator, Machine, Next};
use crate::term::{Atom, Cell, Result, atom};

/// How much a chart works between looks for a first answer.
const QUANTUM: u64 = 4096;

/// One goal of a proof. Its subproofs are a range of the same list.
pub(crate) struct ProofNode {
    pub(crate) goal: Bound,
    /// The forest's leaf, for a goal that has no edge.
    pub(crate) leaf: Option<u32>,
    /// For a leaf, how many derivations were chosen before the one that it belongs to.
    pub(crate) choice: usize,
    pub(crate) children: std::ops::Range<usize>,
    shown: Shown,
}

#[derive(Clone, Copy, PartialEq)]
enum Shown {
    Whole,
    /// It is a body or a library's own business, so its subproofs take its place.
    Subproofs,
    /// It is a condition, so its goals do.
    Conjuncts,
}

/// What proved one step of a rule.
#[derive(Clone, Copy)]
enum Part {
    Edge(EdgeId),
    Leaf(u32, usize),
}

impl Prover<'_> {
    /// Rebuilds the proof of `goal` by an edge, in the unifier. `choose` gives the derivation of each
    /// edge: of a finished one, then of the active ones behind it, and then of its subproofs from the left.
    pub(crate) fn rebuild(
        &mut self,
        goal: Bound,
        edge: EdgeId,
        mut choose: impl FnMut(&Self, EdgeId) -> u32,
    ) -> Result<Vec<ProofNode>> {
        let mut nodes = vec![ProofNode { goal, leaf: None, choice: 0, children: 0..0, shown: Shown::Whole }];
        let (mut pending, mut chosen) = (vec![(0, edge)], 0);
        while let Some((at, mut edge)) = pending.pop() {
            self.count_work()?;
            if at % 4096 == 4095 {
                self.check_limits(4 * size_of_val(&nodes[..]))?;
            }
            let mut parts: SmallVec<[(StepId, Part); 8]> = SmallVec::new();
            let start = loop {
                let (number, chart) = (choose(self, edge), &*self.chart);
                let (derivation, start) = (chart.derivation(number), chart.start_of(number));
                parts.extend(
                    chart.leaves(number).map(|leaf| (chart.leaf(leaf).step, Part::Leaf(leaf, chosen))),
                );
                chosen += 1;
                parts.extend((derivation.child != NONE).then_some((start, Part::Edge(derivation.child))));
                if derivation.from == NONE {
                    break start;
                }
                edge = derivation.from;
            };
            let World { bank, unifier, program, .. } = &mut *self.world;
            let rule = program.rule_at(start);
            let offset = unifier.fresh(rule.vars);
            unifier.unify(bank, rule.head.at(offset), nodes[at].goal);
            let node = program.node(rule.node);
            if node.pred.is_none() {
                nodes[at].shown = Shown::Subproofs;
            }
            // Of `maplist/2` and its like, only the goals that they were given are of interest.
            let is_plumbing = !node.traits.needs_chart
                && self.m.store.is_library(node.module)
                && node.pred.is_some_and(|pred| !self.m.store[pred].nonterminal);

            let mut children: SmallVec<[(u32, Part, Bound, Shown); 8]> = SmallVec::new();
            for &(step, part) in parts.iter().rev() {
                let goal = self.goal(step, offset)?;
                let proved = match part {
                    Part::Edge(edge) => self.chart.edge(edge).goal(),
                    Part::Leaf(leaf, _) => self.chart.leaf(leaf).goal,
                };
                let World { bank, unifier, program, .. } = &mut *self.world;
                let proved = unifier.thaw(proved);
                unifier.unify(bank, goal.term, proved);
                let shown = match program.step(step).op {
                    Op::Meta => Shown::Whole,
                    _ if is_plumbing => Shown::Subproofs,
                    Op::If(_) => Shown::Conjuncts,
                    _ => Shown::Whole,
                };
                children.push((program.step(step).order, part, goal.term, shown));
            }
            let mut places: SmallVec<[usize; 8]> = (0..children.len()).collect();
            places.sort_by_key(|&child| children[child].0);
            let (first, stacked) = (nodes.len(), pending.len());
            nodes[at].children = first..first + children.len();
            for (place, &child) in (first..).zip(&places) {
                let (_, part, goal, shown) = children[child];
                let (leaf, choice) = match part {
                    Part::Leaf(leaf, choice) => (Some(leaf), choice),
                    Part::Edge(edge) => {
                        pending.push((place, edge));
                        (None, 0)
                    }
                };
                nodes.push(ProofNode { goal, leaf, choice, children: 0..0, shown });
            }
            // Subproofs are chosen in the order in which their goals ran.
            pending[stacked..].sort_by_key(|&(place, _)| std::cmp::Reverse(places[place - first]));
        }
        Ok(nodes)
    }

    /// Puts proofs on the heap, with other terms that share their variables. Returns the proof of each
    /// root, and those terms. `hypothesis` makes the term for an assumed goal, given its node's number.
    pub(crate) fn export_proofs(
        &mut self,
        proofs: &[Vec<ProofNode>],
        others: &[Bound],
        mut hypothesis: impl FnMut(&mut Machine, (usize, usize), Cell) -> Cell,
    ) -> (Vec<Vec<Cell>>, Vec<Cell>) {
        let (m, World { bank, unifier, .. }) = (&mut *self.m, &mut *self.world);
        let goals = proofs.iter().flatten().map(|node| node.goal);
        let terms = unifier.freeze_all(bank, others.iter().copied().chain(goals));
        let (first_var, mut exporter) = (m.heap.vars(unifier.end_freezing() as usize), Exporter::default());
        let mut cells = terms
            .into_iter()
            .map(|term| exporter.export(bank, &mut m.heap, term, first_var))
            .collect::<Vec<_>>()
            .into_iter();
        let others = cells.by_ref().take(others.len()).collect();
        let proof = m.atoms.intern("proof");
        let roots = proofs.iter().enumerate().map(|(number, nodes)| {
            let goals: Vec<Cell> = cells.by_ref().take(nodes.len()).collect();
            // Children come after their parents, so going backwards needs no recursion.
            let mut built: Vec<SmallVec<[Cell; 1]>> = vec![SmallVec::new(); nodes.len()];
            for (at, node) in nodes.iter().enumerate().rev() {
                let below: SmallVec<[Cell; 1]> =
                    node.children.clone().flat_map(|child| std::mem::take(&mut built[child])).collect();
                built[at] = match node.leaf.map(|leaf| self.chart.leaf(leaf).how) {
                    Some(How::Assumed(_) | How::AssumedHere(_)) => {
                        SmallVec::from([hypothesis(m, (number, at), goals[at])])
                    }
                    _ if node.shown == Shown::Conjuncts => conjuncts(m, goals[at])
                        .into_iter()
                        .map(|goal| m.heap.compound(proof, &[goal, Cell::NIL]))
                        .collect(),
                    _ if node.shown == Shown::Subproofs => below,
                    _ => {
                        let below = m.heap.list_of(below);
                        SmallVec::from([m.heap.compound(proof, &[goals[at], below])])
                    }
                };
            }
            built.swap_remove(0).into_vec()
        });
        (roots.collect(), others)
    }
}

/// The proof of a goal, from those of its parts. A single goal's is its own, even through `phrase/2`.
pub(crate) fn whole_proof(m: &mut Machine, goal: Cell, parts: &[Cell]) -> Cell {
    if let [only] = parts {
        return *only;
    }
    let parts = m.heap.list_of(parts.iter().copied());
    m.compound("proof", &[goal, parts])
}

/// The goals of a conjunction on the heap, but for `true`.
pub(crate) fn conjuncts(m: &Machine, body: Cell) -> Vec<Cell> {
    let (mut goals, mut pending) = (Vec::new(), vec![body]);
    while let Some(goal) = pending.pop() {
        match m.heap.matches(goal, atom::COMMA) {
            Some([a, b]) => pending.extend([b, a]),
            None => goals.extend(Some(m.heap.resolve(goal)).filter(|&goal| goal != Cell::TRUE)),
        }
    }
    goals
}

/// `chart_proof/2`. The first proof comes as soon as there is an answer, and the rest from the finished chart.
pub(crate) struct Proofs {
    session: Session,
    module: Atom,
    root: Option<Root>,
    /// Which of the root's finished edges is being proved.
    answer: usize,
    /// The derivations chosen for the last proof, which the next one advances like an odometer.
    choices: Vec<u32>,
}

impl Proofs {
    pub(crate) fn new(m: &mut Machine) -> Proofs {
        let session =
            Session::new(m, Options { keep: Keep::Proofs, drop_outputs: true, ..Options::default() });
        Proofs { session, module: m.context, root: None, answer: 0, choices: Vec::new() }
    }

    /// Moves on to a finished edge that answers the goal, if there is one yet.
    fn find_answer(&mut self, m: &mut Machine, root: Root) -> Option<EdgeId> {
        self.session.with(m, |prover| {
            loop {
                let &edge = prover.chart.bucket(root.bucket).finished.get(self.answer)?;
                if prover.world.instance(root.goal, prover.chart.edge(edge).goal()).is_some() {
                    return Some(edge);
                }
                self.answer += 1;
            }
        })
    }
}

impl Generator for Proofs {
    fn next(&mut self, m: &mut Machine, args: &[Cell]) -> Result<Next> {
        let root = self.root.map_or_else(|| self.session.ask(m, self.module, args[0]), Ok)?;
        self.root = Some(root);
        while self.session.is_waiting()
            || !self.session.chart.is_finished()
                && (!self.choices.is_empty() || self.find_answer(m, root).is_none())
        {
            if let Progress::Needs(request) = self.session.run(m, self.session.chart.work + QUANTUM)? {
                return Ok(request);
            }
        }
        while let Some(last) = self.choices.pop() {
            self.choices.extend(self.session.chart.next_derivation(last));
            self.answer += usize::from(self.choices.is_empty());
            if self.session.chart.next_derivation(last).is_some() {
                break;
            }
        }
        let Some(edge) = self.find_answer(m, root) else { return Ok(Next::Done) };
        let (choices, mut used) = (&mut self.choices, 0);
        self.session.with(m, |prover| {
            prover.world.unifier.reset(root.goal.vars);
            let nodes = prover.rebuild(root.goal.term.at(0), edge, |prover, edge| {
                if used == choices.len() {
                    choices.extend(prover.chart.derivations(edge).next());
                }
                used += 1;
                choices[used - 1]
            })?;
            let (proofs, goal) = prover.export_proofs(&[nodes], &[root.goal.term.at(0)], |_, _, goal| goal);
            prover.world.unifier.check_acyclic()?;
            let m = &mut *prover.m;
            let (proof, (_, asked)) =
                (whole_proof(m, goal[0], &proofs[0]), m.strip_module(atom::USER, args[0]));
            Ok(Next::after(m.unify(asked, goal[0]) && m.unify(args[1], proof), true))
        })
    }

    delegate_to_session!();
}
