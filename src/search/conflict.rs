//! Finds the conflicts in a tree, in one pass from left to right.

use hashbrown::HashMap;

use super::graph::{ArcId, Graph};

/// Scratch space for [`Conflicts::find`].
#[derive(Debug, Default)]
pub(super) struct Conflicts {
    pairs: Vec<(ArcId, ArcId)>,
    /// Whether each dependent's arc is still free to be paired.
    unpaired: Vec<bool>,
    /// The arcs that pass over the current node, innermost last.
    open: Vec<ArcId>,
    fillers: HashMap<(usize, u32), ArcId>,
}

impl Conflicts {
    /// Conflicting pairs of the arcs in `tree` that are not forced: none only if there is none. No two
    /// pairs share an arc, so the costs of resolving them add up.
    pub fn find(&mut self, graph: &Graph, tree: &[ArcId], forced: &[Option<ArcId>]) -> &[(ArcId, ArcId)] {
        let Conflicts { pairs, unpaired, open, fillers } = self;
        pairs.clear();
        open.clear();
        fillers.clear();
        unpaired.clear();
        unpaired.resize(tree.len(), false);
        for (node, &id) in tree.iter().enumerate().filter(|&(node, _)| forced[node].is_none()) {
            let arc = &graph.arcs[id];
            let available = |other: &ArcId| {
                let dependent = graph.arcs[*other].dependent;
                unpaired[dependent] && tree[dependent] == *other
            };
            while open.pop_if(|other| graph.arcs[*other].head <= node || !available(other)).is_some() {}
            let crossed = open.last().copied().filter(|&other| graph.arcs[other].head < arc.head);
            let rival = crossed
                .or_else(|| fillers.get(&arc.slot()?).copied().filter(available))
                .or_else(|| graph.excluded_by(id).find(available));
            if let Some(rival) = rival {
                unpaired[graph.arcs[rival].dependent] = false;
                pairs.push((rival, id));
            } else {
                unpaired[node] = true;
                open.push(id);
                fillers.extend(arc.slot().map(|slot| (slot, id)));
            }
        }
        pairs
    }
}
