//! The part of a chart's forest that some goals use, as a hypergraph.
//!
//! Hypotheses that could ever merge form a *class*. A class is a vertex too, with no arcs into it.

use hashbrown::HashMap;

use crate::chart::graph::{Components, Partition};
use crate::chart::prover::{EdgeId, How, NONE, Prover};
use crate::chart::terms::Frozen;
use crate::chart::{Cost, World};
use crate::term::{Functor, Result};

pub(super) type Vertex = u32;

/// Past this many pairs, the hypotheses of one predicate are taken as one class without trying them.
const MAX_PAIRS: usize = 1 << 20;

/// A way to a vertex from its tails.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub(super) head: Vertex,
    /// The chart's derivation, or [`NONE`].
    pub(super) derivation: u32,
    pub(super) cost: Cost,
    tails: (u32, u32),
}

pub(super) struct Class {
    pub(super) functor: Option<Functor>,
    /// No hypothesis of the class costs less.
    pub(super) floor: f64,
    /// All its leaves cost the same.
    pub(super) uniform: bool,
    /// Some leaf has variables.
    pub(super) is_open: bool,
}

/// The classes are the first vertices.
#[derive(Default)]
pub(super) struct Forest {
    pub(super) classes: Vec<Class>,
    pub(super) class_of_leaf: Vec<u32>,
    /// The edge that each vertex stands for, or [`NONE`].
    pub(super) edges: Vec<EdgeId>,
    vertex_of: Vec<Vertex>,
    pub(super) arcs: Vec<Arc>,
    arcs_of: Vec<(u32, u32)>,
    tails: Vec<Vertex>,
    /// The vertices before this one have their arcs.
    expanded: usize,
    pub(super) has_variables: bool,
}

impl Forest {
    pub(super) fn new(prover: &mut Prover) -> Result<Forest> {
        let mut forest = Forest { vertex_of: vec![NONE; prover.chart.edges.len()], ..Forest::default() };
        forest.classify(prover)?;
        forest.expanded = forest.classes.len();
        (forest.edges, forest.arcs_of) = (vec![NONE; forest.expanded], vec![(0, 0); forest.expanded]);
        Ok(forest)
    }

    fn classify(&mut self, prover: &mut Prover) -> Result<()> {
        let (mut numbers, mut terms) = (HashMap::new(), Vec::<Frozen>::new());
        let mut by_functor: HashMap<Option<Functor>, Vec<u32>> = HashMap::new();
        for leaf in prover.chart.all_leaves() {
            self.class_of_leaf.push(match leaf.how {
                How::Assumed(_) | How::AssumedHere(_) => *numbers.entry(leaf.goal).or_insert_with(|| {
                    by_functor
                        .entry(prover.world.bank.functor(leaf.goal.term))
                        .or_default()
                        .push(terms.len() as u32);
                    terms.push(leaf.goal);
                    terms.len() as u32 - 1
                }),
                _ => NONE,
            });
        }
        let mut sets = Partition::new(terms.len());
        for group in by_functor.values() {
            let open: Vec<u32> =
                group.iter().copied().filter(|&term| terms[term as usize].vars > 0).collect();
            self.has_variables |= !open.is_empty();
            let too_many = open.len() * group.len() > MAX_PAIRS;
            for &a in open.iter().take(if too_many { 1 } else { usize::MAX }) {
                prover.m.budget.check()?;
                for &b in group {
                    if sets.find(a) != sets.find(b)
                        && (too_many || unifiable(prover.world, terms[a as usize], terms[b as usize]))
                    {
                        sets.join(a, b);
                    }
                }
            }
        }
        let mut class_of_set = vec![NONE; terms.len()];
        for (class, leaf) in self.class_of_leaf.iter_mut().zip(prover.chart.all_leaves()) {
            let (How::Assumed(cost) | How::AssumedHere(cost)) = leaf.how else { continue };
            let known = &mut class_of_set[sets.find(*class) as usize];
            if *known == NONE {
                *known = self.classes.len() as u32;
                self.classes.push(Class {
                    functor: prover.world.bank.functor(leaf.goal.term),
                    floor: cost.value,
                    uniform: true,
                    is_open: false,
                });
            }
            *class = *known;
            let own = &mut self.classes[*class as usize];
            own.is_open |= leaf.goal.vars > 0;
            (own.floor, own.uniform) = (own.floor.min(cost.value), own.uniform && own.floor == cost.value);
        }
        Ok(())
    }

    pub(super) fn len(&self) -> usize {
        self.edges.len()
    }

    pub(super) fn is_class(&self, vertex: Vertex) -> bool {
        (vertex as usize) < self.classes.len()
    }

    /// A vertex that stands for no edge, whose arcs the caller gives.
    pub(super) fn add_vertex(&mut self) -> Vertex {
        self.edges.push(NONE);
        self.arcs_of.push((0, 0));
        self.len() as Vertex - 1
    }

    /// An edge's vertex, which gets its arcs from [`Forest::expand`].
    pub(super) fn include(&mut self, edge: EdgeId) -> Vertex {
        if self.vertex(edge) == NONE {
            self.vertex_of[edge as usize] = self.add_vertex();
            *self.edges.last_mut().unwrap_or(&mut 0) = edge;
        }
        self.vertex(edge)
    }

    #[inline]
    pub(super) fn vertex(&self, edge: EdgeId) -> Vertex {
        self.vertex_of[edge as usize]
    }

    /// The arcs into one vertex must be added one after another.
    pub(super) fn add_arc(&mut self, head: Vertex, derivation: u32, cost: Cost, tails: &[Vertex]) {
        let (start, number) = (self.tails.len() as u32, self.arcs.len() as u32);
        self.tails.extend_from_slice(tails);
        self.arcs.push(Arc { head, derivation, cost, tails: (start, self.tails.len() as u32) });
        let arcs = &mut self.arcs_of[head as usize];
        *arcs = (if arcs.0 == arcs.1 { number } else { arcs.0 }, number + 1);
    }

    /// Adds all that the included edges were derived from.
    pub(super) fn expand(&mut self, prover: &Prover) -> Components {
        let (chart, mut tails) = (&*prover.chart, Vec::new());
        while let Some(&edge) = self.edges.get(self.expanded) {
            for number in (edge != NONE).then(|| chart.derivations(edge)).into_iter().flatten() {
                let (derivation, mut cost) = (chart.derivation(number), Cost::default());
                tails.clear();
                for leaf in chart.leaves(number) {
                    match chart.leaf(leaf).how {
                        How::Paid(paid) => cost = cost.plus(paid),
                        How::Solved => {}
                        How::Assumed(_) | How::AssumedHere(_) => {
                            tails.push(self.class_of_leaf[leaf as usize])
                        }
                    }
                }
                tails.extend(
                    [derivation.child, derivation.from]
                        .into_iter()
                        .filter(|&part| part != NONE)
                        .map(|part| self.include(part)),
                );
                self.add_arc(self.expanded as Vertex, number, cost, &tails);
            }
            self.expanded += 1;
        }
        Components::new(self.len(), |vertex| self.below(vertex))
    }

    #[inline]
    pub(super) fn arcs_of(&self, vertex: Vertex) -> &[Arc] {
        let (start, end) = self.arcs_of[vertex as usize];
        &self.arcs[start as usize..end as usize]
    }

    /// Puts each vertex's arcs in order of an estimate.
    pub(super) fn sort_arcs(&mut self, estimate: impl Fn(Cost, &[Vertex]) -> f64) {
        let value = |arc: &Arc| estimate(arc.cost, &self.tails[arc.tails.0 as usize..arc.tails.1 as usize]);
        for &(start, end) in &self.arcs_of {
            self.arcs[start as usize..end as usize].sort_by(|a, b| value(a).total_cmp(&value(b)));
        }
    }

    #[inline]
    pub(super) fn tails(&self, arc: &Arc) -> &[Vertex] {
        &self.tails[arc.tails.0 as usize..arc.tails.1 as usize]
    }

    pub(super) fn below(&self, vertex: Vertex) -> impl Iterator<Item = Vertex> {
        self.arcs_of(vertex).iter().flat_map(|arc| self.tails(arc)).copied()
    }

    /// Whether each vertex is one of some, or has one below it.
    pub(super) fn above(&self, components: &Components, is_one: impl Fn(Vertex) -> bool) -> Vec<bool> {
        let mut above = vec![false; self.len()];
        let any = (0..self.len() as Vertex).any(&is_one);
        for group in components.groups().filter(|_| any) {
            let own = group
                .iter()
                .any(|&vertex| is_one(vertex) || self.below(vertex).any(|tail| above[tail as usize]));
            group.iter().for_each(|&vertex| above[vertex as usize] = own);
        }
        above
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.arcs[..]) + size_of_val(&self.tails[..]) + 64 * self.len()
    }
}

fn unifiable(World { bank, unifier, .. }: &mut World, a: Frozen, b: Frozen) -> bool {
    unifier.reset(a.vars);
    let b = unifier.thaw(b);
    unifier.unify(bank, a.term.at(0), b)
}
