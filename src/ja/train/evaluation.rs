//! The figures that `kakari eval` prints.

use std::fmt;

use super::{TrainingError, Treebank};
use crate::ja::analyser::Scratch;
use crate::ja::dependency::eval::{Accuracy, SearchReport, Tally, gtree_coverage};
use crate::ja::dependency::{self, Strategy, Worker};
use crate::ja::model::Model;
use crate::ja::sentence::Span;
use crate::ja::treebank::Annotated;
use crate::ja::{Label, Sentence, Tree};

/// Scores a model against a treebank.
#[derive(Debug)]
pub struct Evaluation<'a> {
    model: &'a Model,
    sentences: Vec<Annotated>,
    strategy: Strategy,
}

impl<'a> Evaluation<'a> {
    /// An evaluation with exact search.
    pub fn new(model: &'a Model, treebank: &Treebank) -> Evaluation<'a> {
        Evaluation { model, sentences: treebank.annotated(&model.analyser), strategy: Strategy::Exact }
    }

    /// Uses the backward beam of this width instead, if one is given.
    pub fn beam(self, width: Option<usize>) -> Evaluation<'a> {
        Evaluation { strategy: width.map_or(Strategy::Exact, Strategy::Beam), ..self }
    }

    /// The accuracy from the treebank's own morphemes and bunsetsu. `advance` is called for each sentence.
    pub fn accuracy(&self, advance: impl FnMut()) -> Accuracy {
        self.accuracy_of(&self.model.dependency, advance)
    }

    /// The accuracy with the same weights, if the templates that [`Templates::without`](super::Templates::without)
    /// leaves out never fire. A model trained without them would lose less.
    ///
    /// # Errors
    ///
    /// If a name matches no template.
    pub fn accuracy_without(&self, names: &str) -> Result<Accuracy, TrainingError> {
        Ok(self.accuracy_of(&self.model.dependency.without(names).map_err(TrainingError)?, || {}))
    }

    fn accuracy_of(&self, model: &dependency::Model, mut advance: impl FnMut()) -> Accuracy {
        let (mut accuracy, mut worker, mut tree) = (Accuracy::default(), Worker::default(), Tree::default());
        for gold in &self.sentences {
            worker.best(model, &gold.sentence, self.strategy, &mut tree);
            accuracy.add(gold, &tree.links);
            advance();
        }
        accuracy
    }

    /// A line on how many right arcs the G-tree keeps, and how many candidates it removes.
    pub fn gtree(&self) -> impl fmt::Display + use<> {
        let (kept, removed) = gtree_coverage(&self.model.dependency, &self.sentences);
        let share = |tally: Tally| format!("{:.2}% ({} of {})", tally.percent(), tally.right, tally.total);
        format!("G-tree: keeps {} of gold arcs, removes {} of candidates", share(kept), share(removed))
    }

    /// Tables that compare beam widths with exact search, and the three bounds with each other.
    pub fn searches(&self) -> impl fmt::Display + use<> {
        SearchReport::new(&self.model.dependency, &self.sentences)
    }

    /// A line with the F1 of bunsetsu, arcs and labelled arcs from raw text, matched by their spans.
    pub fn raw_text(&self) -> impl fmt::Display + use<> {
        let (mut worker, mut scratch) = (Worker::default(), Scratch::default());
        let (mut sentence, mut tree) = (Sentence::default(), Tree::default());
        let mut tallies = [Tally::default(); 3];
        for gold in &self.sentences {
            sentence.clear();
            sentence.text.push_str(&gold.sentence.text);
            let whole = Span::new(0, sentence.text.len());
            self.model.analyser.tokenise(&mut sentence, whole, &[], None, &mut scratch);
            self.model.analyser.chunk(&mut sentence, &mut scratch);
            worker.best(&self.model.dependency, &sentence, self.strategy, &mut tree);
            let (right, found) =
                (items(&gold.sentence, &gold.tree, true), items(&sentence, &tree, gold.has_roles));
            // With both lists counted, the share that is in the other list is the F1.
            for (tally, (right, found)) in tallies.iter_mut().zip(right.iter().zip(&found)) {
                tally.right += 2 * found.iter().filter(|item| right.binary_search(item).is_ok()).count();
                tally.total += right.len() + found.len();
            }
        }
        let [bunsetsu, arcs, labelled] = tallies.map(Tally::percent);
        format!("raw text: bunsetsu F1 {bunsetsu:.2}, arcs F1 {arcs:.2}, labelled F1 {labelled:.2}")
    }
}

/// A bunsetsu's span, in characters other than white space, and what is asked of its arc.
type Item = ([usize; 2], Option<[usize; 2]>, Option<Label>);

/// The bunsetsu, arcs and labelled arcs of a parse, each in order.
fn items(sentence: &Sentence, tree: &Tree, keeps_roles: bool) -> [Vec<Item>; 3] {
    let mut end = 0;
    let span = |chunk| {
        let (start, text) = (end, &sentence.text[sentence.chunk_span(chunk).range()]);
        end += text.chars().filter(|c| !c.is_whitespace()).count();
        [start, end]
    };
    let spans: Vec<_> = (0..tree.links.len()).map(span).collect();
    let label = |label| match label {
        Label::Case(_) | Label::Gap(_) if !keeps_roles => Label::Mod,
        _ => label,
    };
    let arcs = || {
        spans.iter().zip(&tree.links).filter_map(|(&span, link)| Some((span, spans[link.head?], link.label)))
    };
    [
        spans.iter().map(|&span| (span, None, None)).collect(),
        arcs().map(|(span, head, _)| (span, Some(head), None)).collect(),
        arcs().map(|(span, head, found)| (span, Some(head), Some(label(found)))).collect(),
    ]
}
