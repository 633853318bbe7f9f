//! Trains the analyser and the chunker.
//!
//! The lexicon holds every word of the treebanks, so a model fitted naively would never meet an
//! unknown word and would trust counts that include the sentence in hand. The sentences are
//! therefore dealt into *folds*, and each sees the lexicon and its counts as the other folds make
//! them. Later stages learn from what an analyser finds in sentences it was not trained on
//! (jackknifing).

mod chunker;
mod costs;
mod example;
mod learner;
mod tables;
mod vocabulary;

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::iter::{IntoParallelIterator, ParallelIterator};

use self::costs::Layout;
use self::example::Example;
use self::tables::Tables;
use self::vocabulary::Vocabulary;
use super::{Analyser, Scratch};
use crate::ja::sentence::{Sentence, Span};
use crate::ja::tag::Pos;
use crate::ja::treebank::TreebankError;

const FOLDS: usize = 12;
/// How many analysers are trained for jackknifing, each without its share of the folds.
const JACKKNIVES: usize = 4;
const EPOCHS: usize = 8;

pub(crate) struct Trained {
    pub analyser: Analyser,
    /// Each sentence with its own bunsetsu, and the morphemes of an analyser that never saw it.
    pub retagged: Vec<Sentence>,
}

/// Neighbouring sentences share a fold, since a document repeats its rare words.
fn fold_of(index: usize, sentences: usize) -> usize {
    index / (sentences / 200).clamp(1, 64) % FOLDS
}

/// Trains on treebank sentences and a folder of `mecab-jumandic` CSV files.
/// `progress` hears how many steps are done, and of how many.
pub(crate) fn train(
    gold: &[&Sentence],
    dictionary: Option<&Path>,
    progress: &(dyn Fn(usize, usize) + Sync),
) -> Result<Trained, TreebankError> {
    let done = AtomicUsize::new(0);
    let step =
        || progress(done.fetch_add(1, Ordering::Relaxed) + 1, (JACKKNIVES + 1) * EPOCHS + 2 * FOLDS + 1);
    let in_fold = |fold| (0..gold.len()).filter(move |&index| fold_of(index, gold.len()) == fold);

    let vocabulary = Vocabulary::collect(gold, dictionary)?;
    let (mut analyser, mut tables) = Tables::build(vocabulary)
        .map_err(|cause| TreebankError::new(dictionary.unwrap_or(Path::new("treebank")), None, cause))?;
    tables.count_matches(&mut analyser, gold);
    let layout = Layout::new(&analyser, gold.iter().map(|sentence| sentence.tokens.len()).sum());

    let mut examples = Vec::new();
    for fold in 0..FOLDS {
        layout.install(&vec![0.0; layout.size], &tables, Some(fold), &mut analyser);
        for index in in_fold(fold) {
            let shortened = without_full_stop(gold[index]).filter(|_| index % 8 == 0);
            for sentence in [gold[index]].into_iter().chain(&shortened) {
                examples.extend(Example::new(sentence, fold, &analyser, &tables, &layout));
            }
        }
        step();
    }
    // The last weights leave out no fold.
    let weights: Vec<Vec<f32>> = (0..=JACKKNIVES)
        .into_par_iter()
        .map(|left_out| {
            let examples: Vec<_> =
                examples.iter().filter(|example| example.fold % JACKKNIVES != left_out).collect();
            costs::fit(examples, &layout, &tables, &step)
        })
        .collect();
    drop(examples);

    let (mut retagged, mut found) =
        (vec![Sentence::default(); gold.len()], vec![Sentence::default(); gold.len()]);
    let mut scratch = Scratch::default();
    for fold in 0..FOLDS {
        layout.install(&weights[fold % JACKKNIVES], &tables, Some(fold), &mut analyser);
        for index in in_fold(fold) {
            found[index].text.clone_from(&gold[index].text);
            analyser.tokenise(
                &mut found[index],
                Span::new(0, gold[index].text.len()),
                &[],
                None,
                &mut scratch,
            );
            retagged[index] = retag(gold[index], &analyser, &mut scratch);
        }
        step();
    }
    layout.install(&weights[JACKKNIVES], &tables, None, &mut analyser);
    analyser.chunker = chunker::train(gold, &found, &analyser);
    step();
    Ok(Trained { analyser, retagged })
}

/// Treebank sentences nearly always end in a full stop, and what people type often does not.
fn without_full_stop(sentence: &Sentence) -> Option<Sentence> {
    let last = sentence.tokens.last().filter(|last| last.tag.pos == Pos::FullStop)?;
    let mut shortened = sentence.clone();
    shortened.text.truncate(last.surface.start as usize);
    shortened.tokens.pop();
    Some(shortened)
}

/// The sentence with the analyser's morphemes, or with its own where those cannot fill its bunsetsu.
fn retag(gold: &Sentence, analyser: &Analyser, scratch: &mut Scratch) -> Sentence {
    let mut sentence = Sentence::default();
    if !analyser.reanalyse(gold, &mut sentence, scratch) {
        sentence.clone_from(gold);
        analyser.annotate(&mut sentence);
    }
    sentence
}
