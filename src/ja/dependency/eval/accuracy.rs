//! Accuracy from given bunsetsu: overall, by label and by sentence length.

use std::collections::BTreeMap;
use std::fmt;

use super::Tally;
use crate::ja::treebank::Annotated;
use crate::ja::{Label, Link};

/// The longest sentence of each row of the table by length, but the last.
const LENGTHS: [usize; 5] = [3, 6, 9, 14, 19];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Tallies {
    arcs: Tally,
    labelled: Tally,
    sentences: Tally,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct ByLabel {
    /// Of the gold arcs with the label: those with the right head, and those with the label as well.
    heads: Tally,
    recall: Tally,
    precision: Tally,
}

/// How well a parser found a treebank's heads and labels. It displays as tables.
///
/// The last bunsetsu of a sentence has no arc, and a sentence of one bunsetsu is not counted.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Accuracy {
    overall: Tallies,
    by_length: [Tallies; LENGTHS.len() + 1],
    by_label: BTreeMap<Label, ByLabel>,
}

impl Accuracy {
    /// Counts a sentence, given the link found for each bunsetsu. Any that is missing is wrong.
    pub(crate) fn add(&mut self, gold: &Annotated, found: &[Link]) {
        let links = &gold.tree.links;
        if links.len() < 2 {
            return;
        }
        let row = LENGTHS.partition_point(|&longest| longest < links.len());
        let mut is_whole = true;
        for (index, link) in links[..links.len() - 1].iter().enumerate() {
            let Link { head, mut label, .. } = found.get(index).copied().unwrap_or(Link::ROOT);
            if !gold.has_roles && matches!(label, Label::Case(_) | Label::Gap(_)) {
                label = Label::Mod;
            }
            let has_head = head == link.head;
            let has_both = has_head && label == link.label;
            is_whole &= has_head;
            for tallies in [&mut self.overall, &mut self.by_length[row]] {
                tallies.arcs.add(has_head);
                tallies.labelled.add(has_both);
            }
            let of_gold = self.by_label.entry(link.label).or_default();
            of_gold.heads.add(has_head);
            of_gold.recall.add(has_both);
            if head.is_some() {
                self.by_label.entry(label).or_default().precision.add(has_both);
            }
        }
        self.overall.sentences.add(is_whole);
        self.by_length[row].sentences.add(is_whole);
    }

    /// The percentage of bunsetsu with the right head.
    pub fn arcs(&self) -> f64 {
        self.overall.arcs.percent()
    }

    /// The percentage of bunsetsu with the right head and label.
    pub fn labelled(&self) -> f64 {
        self.overall.labelled.percent()
    }

    /// The percentage of sentences in which every head is right.
    pub fn sentences(&self) -> f64 {
        self.overall.sentences.percent()
    }
}

impl fmt::Display for Accuracy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tallies { arcs, labelled, sentences } = self.overall;
        for (name, tally) in [("arcs", arcs), ("labelled", labelled), ("sentences", sentences)] {
            writeln!(f, "{name:<12}{:>7.2}  ({} of {})", tally.percent(), tally.right, tally.total)?;
        }
        let cell =
            |tally: Tally| if tally.total == 0 { "-".into() } else { format!("{:.2}", tally.percent()) };
        let mut row =
            |name: &str, [a, b, c, d]: [&str; 4]| writeln!(f, "{name:<12}{a:>7}{b:>11}{c:>11}{d:>11}");
        row("\nlabel       ", ["gold", "head", "precision", "recall"])?;
        for (label, &ByLabel { heads, recall, precision }) in &self.by_label {
            row(
                &label.to_string(),
                [&heads.total.to_string(), &cell(heads), &cell(precision), &cell(recall)],
            )?;
        }
        row("\nbunsetsu    ", ["gold", "arcs", "labelled", "sentences"])?;
        let mut shortest = 2;
        for (index, &Tallies { arcs, labelled, sentences }) in self.by_length.iter().enumerate() {
            let name = match LENGTHS.get(index) {
                Some(longest) => format!("{}-{longest}", std::mem::replace(&mut shortest, longest + 1)),
                None => format!("{shortest}+"),
            };
            if sentences.total > 0 {
                row(&name, [&sentences.total.to_string(), &cell(arcs), &cell(labelled), &cell(sentences)])?;
            }
        }
        Ok(())
    }
}
