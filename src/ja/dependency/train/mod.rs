//! Trains the dependency model. The same input gives the same bytes.

mod example;
mod layer;
mod linear;
mod lstm;
mod network;
mod random;
mod table;

use std::sync::atomic::{AtomicUsize, Ordering};

use self::example::Example;
use self::random::Random;
use super::model::{Model, Weights};
use super::spec::{Spec, Use};
use super::template::Features;
use super::worker::MAX_BLOCK;
use crate::ja::tag::Pos;
use crate::ja::treebank::Annotated;
use crate::ja::{Sentence, Tree};

/// Whether every bunsetsu but the last has a head to its right, and the last has none.
pub(crate) fn is_head_final(tree: &Tree) -> bool {
    let last = tree.links.len().saturating_sub(1);
    let is_rightward = |index, head| index < head && head <= last;
    tree.links
        .iter()
        .enumerate()
        .all(|(index, link)| link.head.map_or(index == last, |head| is_rightward(index, head)))
}

/// Whether a head-final tree has an arc, and is short enough to be parsed whole.
fn is_usable(tree: &Tree) -> bool {
    (2..=MAX_BLOCK).contains(&tree.links.len())
}

/// Refuses a treebank with nothing to learn from.
pub(crate) fn check_treebank(treebank: &[Annotated]) -> Result<(), String> {
    let message =
        || format!("nothing to train on: no sentence is a head-final tree of 2 to {MAX_BLOCK} bunsetsu");
    treebank.iter().any(|gold| is_usable(&gold.tree)).then_some(()).ok_or_else(message)
}

/// Reports the first fault in templates or rules.
pub(crate) fn check(spec: &Spec) -> Result<(), String> {
    Features::compile(spec).map(drop)
}

/// Trains on `treebank`, whose trees are head-final. `retagged` is empty, or has each sentence again, with the
/// same bunsetsu, as the analyser tags it. `progress` is told the work done and the total.
pub(crate) fn train(
    spec: &Spec,
    treebank: &[Annotated],
    retagged: &[Sentence],
    progress: &(dyn Fn(usize, usize) + Sync),
) -> Result<Model, String> {
    let features = Features::compile(spec)?;
    let examples = examples(treebank, retagged);
    let has_network = !features.of(Use::Bunsetsu).is_empty() || !features.of(Use::Pair).is_empty();
    let total = examples.len() * (linear::EPOCHS + if has_network { network::EPOCHS } else { 0 });
    let done = AtomicUsize::new(0);
    let advance = || {
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        if done.is_multiple_of(1000) || done == total {
            progress(done, total);
        }
    };
    let corpus = Corpus { spec, features: &features, examples: &examples, advance: &advance };
    let (network, (arcs, labels)) =
        rayon::join(|| has_network.then(|| network::train(&corpus)), || linear::train(&corpus, has_network));
    Model::new(spec.clone(), Weights { arcs, labels, network })
}

fn examples(treebank: &[Annotated], retagged: &[Sentence]) -> Vec<Example> {
    // Beside sentences with case roles, those without would teach that arguments are `mod`.
    let any_roles = treebank.iter().any(|gold| gold.has_roles);
    let example = |(index, gold): (usize, &Annotated)| {
        let again = retagged.get(index).filter(|again| again.chunks.len() == gold.sentence.chunks.len());
        let shortened = again.filter(|_| index % 4 == 0).and_then(without_full_stop);
        let taggings: Vec<_> = [&gold.sentence].into_iter().chain(shortened.as_ref().or(again)).collect();
        Example::new(&taggings, &gold.tree, gold.has_roles || !any_roles)
    };
    treebank.iter().enumerate().filter(|(_, gold)| is_usable(&gold.tree)).map(example).collect()
}

/// People often leave out the full stop that nearly every treebank sentence has.
fn without_full_stop(sentence: &Sentence) -> Option<Sentence> {
    let [_, .., last] = sentence.chunk_tokens(sentence.chunks.len() - 1) else { return None };
    let mut shortened = (last.tag.pos == Pos::FullStop).then(|| sentence.clone())?;
    shortened.chunks.last_mut()?.end -= 1;
    Some(shortened)
}

/// What both trainers work from.
struct Corpus<'a> {
    spec: &'a Spec,
    features: &'a Features,
    examples: &'a [Example],
    /// Called for each example visited.
    advance: &'a (dyn Fn() + Sync),
}

/// Where a visit to an example stands in training.
struct Schedule {
    /// Alternates for each example from one epoch to the next.
    tagging: usize,
    /// The visits so far, with this one, and the share of all that are still to come.
    done: usize,
    remaining: f32,
}

impl Corpus<'_> {
    fn frequent(&self, feeds: Use) -> Vec<(u32, f32)> {
        example::frequent(self.features, feeds, self.spec.cutoffs[feeds as usize], self.examples)
    }

    /// Visits every example `epochs` times, in a new order each time.
    fn run(&self, epochs: usize, mut visit: impl FnMut(&Example, Schedule)) {
        let mut random = Random(0);
        let mut order: Vec<usize> = (0..self.examples.len()).collect();
        let total = epochs * order.len();
        for epoch in 0..epochs {
            random.shuffle(&mut order);
            for (before, &index) in (epoch * order.len()..).zip(&order) {
                let remaining = (total - before) as f32 / total as f32;
                visit(
                    &self.examples[index],
                    Schedule { tagging: index + epoch, done: before + 1, remaining },
                );
                (self.advance)();
            }
        }
    }
}
