//! The semantic dependency graph.

use std::ops::Range;

/// An arc's place in [`Graph::arcs`].
pub(super) type ArcId = usize;

/// Which case an arc fills. Cases are numbered by the caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fills {
    Nothing,
    /// A case of the head, as an argument does.
    Head(u32),
    /// A case of the dependent, as the noun that a relative clause modifies does.
    Dependent(u32),
}

/// A possible dependency. The head lies to the right of the dependent, and the weight is finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Arc {
    pub dependent: usize,
    pub head: usize,
    pub fills: Fills,
    pub weight: f64,
}

impl Arc {
    /// The predicate and the case of it that this arc fills.
    pub(super) fn slot(&self) -> Option<(usize, u32)> {
        match self.fills {
            Fills::Nothing => None,
            Fills::Head(case) => Some((self.head, case)),
            Fills::Dependent(case) => Some((self.dependent, case)),
        }
    }

    pub(super) fn crosses(&self, other: &Arc) -> bool {
        let (left, right) = if self.dependent < other.dependent { (self, other) } else { (other, self) };
        left.dependent < right.dependent && right.dependent < left.head && left.head < right.head
    }

    pub(super) fn shares_slot(&self, other: &Arc) -> bool {
        self.fills != Fills::Nothing && self.slot() == other.slot()
    }
}

/// A tree that a search found.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tree {
    /// For each dependent in turn, the index of its arc among those given to [`Graph::new`].
    pub arcs: Vec<usize>,
    /// The sum of the weights, less any penalties for crossing.
    pub score: f64,
    /// Whether it is proved that no tree still to come is heavier.
    pub optimal: bool,
}

/// Arcs, grouped for search.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    /// In order of dependent, then head, then falling weight.
    pub(super) arcs: Vec<Arc>,
    /// Where the caller had each arc.
    given_at: Vec<usize>,
    /// The arcs of link `l` are `link_starts[l]..link_starts[l + 1]`. A *link* is a pair of nodes with
    /// all the arcs between them.
    link_starts: Vec<ArcId>,
    /// The links of dependent `d` are `node_starts[d]..node_starts[d + 1]`.
    node_starts: Vec<usize>,
    /// Exclusive pairs, both ways round, sorted.
    exclusive: Vec<(ArcId, ArcId)>,
}

impl Graph {
    /// Groups `arcs`, whose rightmost head is the root. No tree may hold both arcs of an `exclusive` pair
    /// of indices. Returns `None` if a node before the root has no arc, since there is then no tree.
    pub(crate) fn new(arcs: &[Arc], exclusive: &[(usize, usize)]) -> Option<Graph> {
        debug_assert!(arcs.iter().all(|arc| arc.dependent < arc.head && arc.weight.is_finite()));
        let mut given_at: Vec<usize> = (0..arcs.len()).collect();
        given_at.sort_by(|&a, &b| {
            let (a, b) = (&arcs[a], &arcs[b]);
            (a.dependent, a.head).cmp(&(b.dependent, b.head)).then(b.weight.total_cmp(&a.weight))
        });
        let arcs: Vec<Arc> = given_at.iter().map(|&index| arcs[index]).collect();

        let (mut link_starts, mut node_starts) = (Vec::new(), Vec::new());
        let mut previous = None;
        for (id, arc) in arcs.iter().enumerate() {
            if arc.dependent > node_starts.len() {
                return None;
            } else if arc.dependent == node_starts.len() {
                node_starts.push(link_starts.len());
            }
            if previous.replace((arc.dependent, arc.head)) != Some((arc.dependent, arc.head)) {
                link_starts.push(id);
            }
        }
        if arcs.iter().any(|arc| arc.head > node_starts.len()) {
            return None;
        }
        node_starts.push(link_starts.len());
        link_starts.push(arcs.len());
        let exclusive = renumber(exclusive, &given_at);
        Some(Graph { arcs, given_at, link_starts, node_starts, exclusive })
    }

    /// The last node, which is also the number of arcs in a tree.
    pub(super) fn root(&self) -> usize {
        self.node_starts.len() - 1
    }

    pub(super) fn link_count(&self) -> usize {
        self.link_starts.len() - 1
    }

    pub(super) fn links_from(&self, dependent: usize) -> Range<usize> {
        self.node_starts[dependent]..self.node_starts[dependent + 1]
    }

    /// The arcs of a link, heaviest first.
    pub(super) fn arcs_of(&self, link: usize) -> Range<ArcId> {
        self.link_starts[link]..self.link_starts[link + 1]
    }

    pub(super) fn arcs_from(&self, dependent: usize) -> Range<ArcId> {
        let links = self.links_from(dependent);
        self.link_starts[links.start]..self.link_starts[links.end]
    }

    pub(super) fn farthest_head(&self, dependent: usize) -> usize {
        self.arcs[self.arcs_from(dependent).end - 1].head
    }

    /// The arcs declared exclusive with `arc`.
    pub(super) fn excluded_by(&self, arc: ArcId) -> impl Iterator<Item = ArcId> {
        let start = self.exclusive.partition_point(|pair| pair.0 < arc);
        self.exclusive[start..].iter().take_while(move |pair| pair.0 == arc).map(|pair| pair.1)
    }

    /// Whether two arcs of different dependents conflict for a reason other than crossing.
    pub(super) fn clash(&self, a: ArcId, b: ArcId) -> bool {
        self.arcs[a].shares_slot(&self.arcs[b]) || self.exclusive.binary_search(&(a, b)).is_ok()
    }

    /// Scores `chosen`, one arc for each dependent, charging `crossing` for each pair that crosses.
    pub(super) fn tree(&self, chosen: &[ArcId], crossing: Option<f64>, optimal: bool) -> Tree {
        let mut score = chosen.iter().fold(0.0, |sum, &id| sum + self.arcs[id].weight);
        if let Some(penalty) = crossing {
            let crossed_by = |arc: &Arc| {
                let inside = &chosen[arc.dependent + 1..arc.head];
                inside.iter().filter(|&&id| self.arcs[id].head > arc.head).count()
            };
            score -= penalty * chosen.iter().map(|&id| crossed_by(&self.arcs[id])).sum::<usize>() as f64;
        }
        Tree { arcs: chosen.iter().map(|&id| self.given_at[id]).collect(), score, optimal }
    }
}

fn renumber(pairs: &[(usize, usize)], given_at: &[usize]) -> Vec<(ArcId, ArcId)> {
    if pairs.is_empty() {
        return Vec::new();
    }
    let mut ids = vec![0; given_at.len()];
    for (id, &index) in given_at.iter().enumerate() {
        ids[index] = id;
    }
    let distinct = pairs.iter().filter(|(a, b)| a != b);
    let mut pairs: Vec<_> = distinct.flat_map(|&(a, b)| [(ids[a], ids[b]), (ids[b], ids[a])]).collect();
    pairs.sort_unstable();
    pairs
}
