//! The heaviest tree without crossings, by dynamic programming.
//!
//! Cell `(first, head)` holds the best subtree of `head` that covers `first..=head`. If `k` is the leftmost
//! dependent of `head`, that is cell `(first, k)`, the arc from `k`, and cell `(k + 1, head)`. A row thus
//! reads only itself and later rows, and is only read as far as the node before it has arcs.

use super::graph::{ArcId, Graph};

/// The table takes at most 64 MB.
const MAX_CELLS: usize = 1 << 22;

#[derive(Clone, Copy, Debug)]
struct Cell {
    weight: f64,
    /// The arc from the leftmost dependent.
    arc: ArcId,
}

const EMPTY: Cell = Cell { weight: f64::NEG_INFINITY, arc: 0 };

/// The table, kept from one subproblem to the next.
#[derive(Debug)]
pub(super) struct Table {
    cells: Vec<Cell>,
    row_starts: Vec<usize>,
    spans: Vec<(usize, usize)>,
}

impl Table {
    /// Returns `None` for a graph with too many long arcs.
    pub fn new(graph: &Graph) -> Option<Table> {
        let mut row_starts = Vec::with_capacity(graph.root() + 2);
        row_starts.push(0);
        for first in 0..=graph.root() {
            let last = if first == 0 { graph.root() } else { graph.farthest_head(first - 1) };
            row_starts.push(row_starts[first] + last + 1 - first);
        }
        let size = row_starts[graph.root() + 1];
        (size <= MAX_CELLS).then(|| Table { cells: vec![EMPTY; size], row_starts, spans: Vec::new() })
    }

    /// Recomputes the first `stale_rows` rows from `best`, the heaviest arc left of each link. Rows
    /// after the last dependent whose arcs changed are shared with the previous subproblem.
    pub fn update(&mut self, graph: &Graph, best: &[Option<(ArcId, f64)>], stale_rows: usize) {
        for first in (0..stale_rows).rev() {
            let (earlier, later) = self.cells.split_at_mut(self.row_starts[first + 1]);
            let later_start = earlier.len();
            let row = &mut earlier[self.row_starts[first]..];
            row.fill(EMPTY);
            row[0].weight = 0.0;
            let last = first + row.len() - 1;
            for dependent in first..last {
                let left = row[dependent - first].weight;
                if left == f64::NEG_INFINITY {
                    continue;
                }
                let right = &later[self.row_starts[dependent + 1] - later_start..];
                for &(arc, weight) in best[graph.links_from(dependent)].iter().flatten() {
                    let head = graph.arcs[arc].head;
                    if head > last {
                        break;
                    }
                    let weight = left + weight + right[head - dependent - 1].weight;
                    if weight > row[head - first].weight {
                        row[head - first] = Cell { weight, arc };
                    }
                }
            }
        }
    }

    /// Writes the best tree to `tree` and returns its weight, if there is one.
    pub fn read(&mut self, graph: &Graph, tree: &mut [ArcId]) -> Option<f64> {
        let weight = self.cells[graph.root()].weight;
        if weight == f64::NEG_INFINITY {
            return None;
        }
        self.spans.push((0, graph.root()));
        while let Some((first, head)) = self.spans.pop() {
            if first < head {
                let arc = self.cells[self.row_starts[first] + head - first].arc;
                let dependent = graph.arcs[arc].dependent;
                tree[dependent] = arc;
                self.spans.extend([(first, dependent), (dependent + 1, head)]);
            }
        }
        Some(weight)
    }
}
