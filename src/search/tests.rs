//! Every search against brute force, on seeded random graphs.

use std::convert::Infallible;

use super::feasible::feasible_tree;
use super::subproblem::Subproblem;
use super::{Arc, Bound, Fills, Graph, Options, Outcome, Search, Tree, beam_tree};

const BOUNDS: [Bound; 3] = [Bound::MaxTree, Bound::Penalty, Bound::Projective];

struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % limit
    }

    /// Weights are small integers, so that sums are exact and ties are common.
    fn arcs(&mut self, root: usize, most_per_node: usize) -> Vec<Arc> {
        let mut arcs = Vec::new();
        for dependent in (0..root).rev() {
            for _ in 0..=self.below(most_per_node) {
                let case = self.below(2) as u32;
                arcs.push(Arc {
                    dependent,
                    head: dependent + 1 + self.below(root - dependent),
                    fills: [Fills::Nothing, Fills::Head(case), Fills::Dependent(case)][self.below(3)],
                    weight: self.below(20) as f64 - 10.0,
                });
            }
        }
        arcs
    }
}

fn score(arcs: &[Arc], tree: &[usize], exclusive: &[(usize, usize)], crossing: Option<f64>) -> Option<f64> {
    let mut score = 0.0;
    for (position, &i) in tree.iter().enumerate() {
        score += arcs[i].weight;
        for &j in &tree[position + 1..] {
            let (left, right) = (arcs[i], arcs[j]);
            let same_case = match (left.fills, right.fills) {
                (Fills::Head(a), Fills::Head(b)) => a == b && left.head == right.head,
                (Fills::Head(a), Fills::Dependent(b)) => a == b && left.head == right.dependent,
                _ => false,
            };
            if same_case || exclusive.contains(&(i, j)) || exclusive.contains(&(j, i)) {
                return None;
            }
            if right.dependent < left.head && left.head < right.head {
                score -= crossing?;
            }
        }
    }
    Some(score)
}

fn brute_force(arcs: &[Arc], exclusive: &[(usize, usize)], crossing: Option<f64>) -> Vec<(f64, Vec<usize>)> {
    let mut trees = vec![Vec::new()];
    for node in 0..arcs.iter().map(|arc| arc.head).max().unwrap_or(0) {
        let choices = || (0..arcs.len()).filter(|&i| arcs[i].dependent == node);
        trees = trees.iter().flat_map(|tree| choices().map(|i| [&tree[..], &[i]].concat())).collect();
    }
    let scored = trees.into_iter().filter_map(|tree| Some((score(arcs, &tree, exclusive, crossing)?, tree)));
    ranked(scored.collect())
}

fn ranked(mut trees: Vec<(f64, Vec<usize>)>) -> Vec<(f64, Vec<usize>)> {
    trees.sort_by(|a, b| b.partial_cmp(a).unwrap());
    trees
}

fn beam(arcs: &[Arc], width: usize) -> Option<Tree> {
    let Ok(tree) = beam_tree(&Graph::new(arcs, &[])?, width, |_| Ok::<(), Infallible>(()));
    tree
}

#[test]
fn every_bound_gives_all_trees_in_order() {
    let mut random = Random(1);
    for round in 0..1500 {
        let arcs = random.arcs(1 + round % 7, 4);
        let pairs = random.below(4);
        let exclusive: Vec<_> =
            (0..pairs).map(|_| (random.below(arcs.len()), random.below(arcs.len()))).collect();
        let crossing = [None, None, Some(0.0), Some(3.0)][random.below(4)];
        let expected = brute_force(&arcs, &exclusive, crossing);
        for bound in BOUNDS {
            let options = Options { bound, crossing, ..Options::default() };
            let found: Vec<Tree> = Search::new(Graph::new(&arcs, &exclusive).unwrap(), options).collect();
            assert!(found.is_sorted_by(|a, b| a.score >= b.score), "{options:?} {arcs:?}");
            assert!(found.iter().all(|tree| tree.optimal));
            let found = ranked(found.into_iter().map(|tree| (tree.score, tree.arcs)).collect());
            assert_eq!(found, expected, "{options:?} {arcs:?} {exclusive:?}");
        }
    }
}

#[test]
fn backjumping_skips_no_solution() {
    let mut random = Random(2);
    for _ in 0..3000 {
        let arcs = random.arcs(8, 3);
        let exclusive = [(random.below(arcs.len()), random.below(arcs.len()))];
        let graph = Graph::new(&arcs, &exclusive).unwrap();
        let found = feasible_tree(&graph, &Subproblem::new(&graph, None), usize::MAX);
        let all = brute_force(&arcs, &exclusive, None);
        match found.map(|chosen| graph.tree(&chosen, None, false)) {
            Some(tree) => assert!(all.contains(&(tree.score, tree.arcs))),
            None => assert_eq!(all, []),
        }
    }
}

#[test]
fn a_narrow_beam_is_well_formed_and_a_wide_one_exact() {
    let mut random = Random(3);
    for _ in 0..1000 {
        let arcs = random.arcs(6, 4);
        let all = brute_force(&arcs, &[], None);
        assert_eq!(beam(&arcs, usize::MAX).map(|tree| tree.score), all.first().map(|best| best.0));
        match beam(&arcs, 1 + random.below(3)) {
            Some(tree) => assert!(all.contains(&(tree.score, tree.arcs))),
            None => assert_eq!(all, []),
        }
    }
}

#[test]
fn a_search_cut_short_ends_with_a_new_well_formed_tree() {
    let mut random = Random(4);
    let mut unproved = 0;
    for round in 0..1000 {
        let arcs = random.arcs(6, 5);
        let mut all = brute_force(&arcs, &[], None);
        let options = Options { bound: BOUNDS[round % 3], crossing: None, max_subproblems: 1 + round % 4 };
        let found: Vec<Tree> = Search::new(Graph::new(&arcs, &[]).unwrap(), options).collect();
        assert_eq!(found.is_empty(), all.is_empty());
        for (rank, tree) in found.iter().enumerate() {
            assert!(if tree.optimal { tree.score == all[0].0 } else { rank + 1 == found.len() });
            all.remove(all.iter().position(|other| other.1 == tree.arcs).expect("a new tree"));
            unproved += usize::from(!tree.optimal);
        }
    }
    assert!(unproved > 100);
}

#[test]
fn giving_up_is_told_apart_from_having_no_tree() {
    let outcome = |dependents: usize| {
        let arc =
            |dependent, case| Arc { dependent, head: dependents, fills: Fills::Head(case), weight: 1.0 };
        let pigeons = (0..dependents).flat_map(|d| (1..dependents as u32).map(move |case| arc(d, case)));
        let graph = Graph::new(&pigeons.collect::<Vec<_>>(), &[]).unwrap();
        let mut search = Search::new(graph, Options { max_subproblems: 200, ..Options::default() });
        std::iter::repeat_with(|| search.step()).flatten().next()
    };
    assert_eq!(outcome(4), Some(Outcome::Exhausted));
    assert_eq!(outcome(12), Some(Outcome::GaveUp));
}

#[test]
fn a_node_without_an_arc_leaves_no_graph() {
    let arc = |dependent, head| Arc { dependent, head, fills: Fills::Nothing, weight: 0.0 };
    assert!(Graph::new(&[arc(1, 2)], &[]).is_none());
    assert!(Graph::new(&[arc(0, usize::MAX)], &[]).is_none());
    assert_eq!(Search::new(Graph::new(&[], &[]).unwrap(), Options::default()).count(), 1);
}

#[test]
fn long_chains_and_stars_need_no_square_table() {
    let root = 100_000;
    for star in [false, true] {
        let head = |dependent| if star { root } else { dependent + 1 };
        let arc = |dependent| Arc { dependent, head: head(dependent), fills: Fills::Nothing, weight: 1.0 };
        let graph = Graph::new(&(0..root).map(arc).collect::<Vec<_>>(), &[]).unwrap();
        let scores: Vec<f64> = Search::new(graph, Options::default()).map(|tree| tree.score).collect();
        assert_eq!(scores, [root as f64]);
    }
}
