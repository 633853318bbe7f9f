//! What the G-tree and the search contribute.

use std::convert::Infallible;
use std::fmt;
use std::time::{Duration, Instant};

use super::{Accuracy, Tally};
use crate::ja::Tree;
use crate::ja::dependency::gtree::GTree;
use crate::ja::dependency::profile::Profile;
use crate::ja::dependency::{Arc, Model, Strategy, Worker};
use crate::ja::treebank::Annotated;
use crate::search::{self, Bound, Fills, Graph, Options, Search, beam_tree};

const STRATEGIES: [Strategy; 5] =
    [Strategy::Beam(1), Strategy::Beam(2), Strategy::Beam(5), Strategy::Beam(11), Strategy::Exact];
const BOUNDS: [(&str, Bound); 3] =
    [("max_tree", Bound::MaxTree), ("penalty", Bound::Penalty), ("projective", Bound::Projective)];

/// The gold arcs that the G-tree keeps, and the pairs of bunsetsu that it removes.
pub(crate) fn gtree_coverage(model: &Model, treebank: &[Annotated]) -> (Tally, Tally) {
    let (mut kept, mut removed, mut gtree) = (Tally::default(), Tally::default(), GTree::default());
    for Annotated { sentence, tree, .. } in treebank {
        let profiles: Vec<_> = (0..tree.links.len()).map(|chunk| Profile::new(sentence, chunk)).collect();
        gtree.fill(&model.features.rules, &profiles);
        for (dependent, link) in tree.links.iter().enumerate() {
            link.head.into_iter().for_each(|head| kept.add(gtree.allows(dependent, head)));
            (dependent + 1..profiles.len()).for_each(|head| removed.add(!gtree.allows(dependent, head)));
        }
    }
    (kept, removed)
}

#[derive(Debug, Default)]
struct Outcome {
    accuracy: Accuracy,
    /// The sentences for which the heaviest tree was found.
    optimal: Tally,
}

#[derive(Debug, Default)]
struct Effort {
    subproblems: usize,
    most: usize,
    /// The sentences that took at most five subproblems, the paper's measure.
    within_five: Tally,
    time: Duration,
}

/// Each search on the whole graph of every sentence. It displays as tables.
#[derive(Debug, Default)]
pub(crate) struct SearchReport {
    /// For each strategy, with the case constraint and without.
    outcomes: [[Outcome; 2]; STRATEGIES.len()],
    efforts: [Effort; BOUNDS.len()],
    /// The time of the parser itself, which builds only as much of the graph as it needs.
    parsing: Duration,
}

impl SearchReport {
    pub fn new(model: &Model, treebank: &[Annotated]) -> SearchReport {
        let (mut report, mut worker, mut tree) =
            (SearchReport::default(), Worker::default(), Tree::default());
        for gold in treebank {
            report.add(gold, &worker.graph(model, &gold.sentence));
        }
        let start = Instant::now();
        treebank.iter().for_each(|gold| worker.best(model, &gold.sentence, Strategy::Exact, &mut tree));
        report.parsing = start.elapsed();
        report
    }

    fn add(&mut self, gold: &Annotated, arcs: &[Arc]) -> Option<()> {
        let with_cases: Vec<_> = arcs.iter().map(Arc::for_search).collect();
        let without: Vec<_> =
            with_cases.iter().map(|&arc| search::Arc { fills: Fills::Nothing, ..arc }).collect();
        for ((_, bound), effort) in BOUNDS.into_iter().zip(&mut self.efforts) {
            let start = Instant::now();
            let mut search =
                Search::new(Graph::new(&with_cases, &[])?, Options { bound, ..Options::default() });
            search.next();
            effort.time += start.elapsed();
            effort.subproblems += search.subproblems();
            effort.most = effort.most.max(search.subproblems());
            effort.within_five.add(search.subproblems() <= 5);
        }
        for (column, candidates) in [with_cases, without].iter().enumerate() {
            let graph = Graph::new(candidates, &[])?;
            let best = Search::new(graph.clone(), Options::default()).next()?;
            for (strategy, outcomes) in STRATEGIES.into_iter().zip(&mut self.outcomes) {
                let tree = match strategy {
                    Strategy::Exact => best.clone(),
                    Strategy::Beam(width) => {
                        beam_tree(&graph, width, |_| Ok::<(), Infallible>(())).ok()??
                    }
                };
                let found: Vec<_> = tree.arcs.iter().map(|&index| arcs[index].link()).collect();
                outcomes[column].accuracy.add(gold, &found);
                outcomes[column].optimal.add(tree.score >= best.score);
            }
        }
        Some(())
    }
}

impl fmt::Display for SearchReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:12}{:>30}{:>30}", "", "with the case constraint", "without it")?;
        writeln!(
            f,
            "{:12}{}",
            "search",
            format!("{:>10}{:>10}{:>10}", "arcs", "labelled", "heaviest").repeat(2)
        )?;
        for (strategy, outcomes) in STRATEGIES.into_iter().zip(&self.outcomes) {
            match strategy {
                Strategy::Exact => write!(f, "{:12}", "exact")?,
                Strategy::Beam(width) => write!(f, "beam {width:<7}")?,
            }
            for Outcome { accuracy, optimal } in outcomes {
                write!(
                    f,
                    "{:>10.2}{:>10.2}{:>10.2}",
                    accuracy.arcs(),
                    accuracy.labelled(),
                    optimal.percent()
                )?;
            }
            writeln!(f)?;
        }
        let sentences = self.efforts[0].within_five.total.max(1) as f64;
        let microseconds = |time: Duration| time.as_secs_f64() * 1e6 / sentences;
        writeln!(
            f,
            "\n{:12}{:>12}{:>10}{:>12}{:>14}",
            "bound", "subproblems", "most", "at most 5", "µs/sentence"
        )?;
        for ((name, _), Effort { subproblems, most, within_five, time }) in
            BOUNDS.into_iter().zip(&self.efforts)
        {
            let (mean, few) = (*subproblems as f64 / sentences, within_five.percent());
            writeln!(f, "{name:12}{mean:>12.2}{most:>10}{few:>12.2}{:>14.1}", microseconds(*time))?;
        }
        writeln!(
            f,
            "\nfeatures, scores and exact search together: {:.1} µs/sentence",
            microseconds(self.parsing)
        )
    }
}
